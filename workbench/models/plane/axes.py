"""Whether a stencil is a filter along one axis, and on which line.

Cut the stencil into slices across the other axis. Each slice is a shift on a line. The stencil is a
filter along the axis if all slices are polynomials in one shift, under the conditions of that axis:

- Between sides that are glued, any slice is one in the time shift and its inverse.
- A symmetric slice is one in the space shift. If it is wider than that, the sides must be mirrors.
- Slices that are multiples of each other, apart from their centres, are linear in any one of them.

None of this depends on the size, so it serves the models for every size too.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

import sympy

from workbench.exact import ONE, ZERO, Number, Vector
from workbench.models.core import names
from workbench.models.core.boundary import Boundary
from workbench.models.core.shift import POSITION, Shift
from workbench.models.line import LineModel, derive
from workbench.models.plane.edges import Edge, Gluing
from workbench.models.plane.stencil import POSITIONS, Point, Stencil, oriented
from workbench.trigonometric import MIRRORS

Taps = Mapping[Point, Number]


@dataclass(frozen=True)
class Axis:
    """A line of any size, and how to read the taps of a filter on it off a slice."""

    shift: Shift
    left: Boundary
    right: Boundary
    readings: Mapping[int, tuple[int, Number]]
    """The coefficient at each of these offsets, times a factor, is the tap of a k-fold shift."""

    def line(self, n: int) -> LineModel:
        """Return the line of this size."""
        return derive(self.shift, n, self.left, self.right)

    def between(self, left: str | Boundary, right: str | Boundary) -> Axis:
        """Return the axis with other conditions."""
        return replace(
            self,
            left=Boundary.read(left, "left", self.shift.reach(-1)),
            right=Boundary.read(right, "right", self.shift.reach(1)),
        )


def taps_of(terms: Taps, first: Axis, second: Axis) -> dict[Point, Number]:
    """Return the coefficient of each product of two k-fold shifts."""
    taps = {}
    for (i, j), c in terms.items():
        if i in first.readings and j in second.readings:
            (a, one), (b, other) = first.readings[i], second.readings[j]
            taps[a, b] = (c * one * other).simplified()
    return taps


def written(tap: Number) -> sympy.Expr:
    """Return a coefficient as an author would: (n + 1)², and not its expansion."""
    return sympy.factor(tap.to_sympy()) if tap.parameters else tap.to_sympy()


def ring(terms: Taps, axis: int, factor: sympy.Expr) -> Axis:
    """Return the time shift with s[n] = factor·s[0]."""
    closing = Boundary("right", ({(1, 0): sympy.S.One, (0, 0): -factor},)).substituted({})
    readings = {at[axis]: (at[axis], ONE) for at in terms}
    return Axis(names.TIME, Boundary("left", ()), closing, readings)


def space(terms: Taps, axis: int, left: str | Boundary, right: str | Boundary) -> Axis:
    """Return the space shift, whose k-fold shift T_k is half of two opposite marks."""
    readings = {i: (i, 2 * ONE if i else ONE) for i in (at[axis] for at in terms) if i >= 0}
    ends = Boundary.read(left, "left", 1), Boundary.read(right, "right", 1)
    return Axis(names.SPACE, *ends, readings)


def is_symmetric(terms: Taps, axis: int) -> bool:
    """Whether reversing this axis leaves the stencil as it is."""
    return all(
        c == terms.get(oriented(axis, -at[axis], at[1 - axis]), ZERO) for at, c in terms.items()
    )


def axis_of(terms: Taps, near: Edge, far: Edge, seam: Gluing | None) -> Axis | None:
    """Return the line on which a constant stencil is a filter between two sides, if any."""
    axis = near.axis
    if seam is not None:
        is_plain = seam.sign > 0 and seam.offset == 0
        return ring(terms, axis, seam.factor) if is_plain else None
    left, right = near.straight, far.straight
    if left is None or right is None:
        return None
    if is_symmetric(terms, axis):
        is_narrow = all(abs(at[axis]) <= 1 for at in terms)
        if is_narrow or (left.name in MIRRORS and right.name in MIRRORS):
            return space(terms, axis, _nearest(left, 1), _nearest(right, 1))
    slices: dict[int, Vector] = {}
    for at in sorted(terms, key=lambda at: abs(at[1 - axis])):
        if at[axis]:
            slices.setdefault(at[1 - axis], {})[at[axis]] = terms[at]
    first, *others = slices.values()
    pivot = max(first)
    for other in others:
        if other.keys() != first.keys():
            return None
        if any(other[i] * first[pivot] != c * other[pivot] for i, c in first.items()):
            return None
    shift = Shift({i: first[i].to_sympy() for i in sorted(first)})
    readings = {0: (0, ONE), pivot: (1, first[pivot].inverse())}
    return _own_line(shift, left, right, readings)


def summands(stencil: Stencil, edges: tuple[Edge, ...]) -> tuple[Axis, Axis] | None:
    """Return two lines whose shifts add up to a stencil that varies with the position, if any.

    The stencil must be a cross, with each arm depending on its own position only.
    """
    arms: tuple[dict[int, sympy.Expr], ...] = {}, {}
    for (i, j), c in stencil.coefficients.items():
        if i and j:
            return None
        if i or j:
            arms[bool(j)][i + j] = c
        else:
            arms[0][0], arms[1][0] = sympy.expand(c).as_independent(POSITIONS[1], as_Add=True)
    axes = []
    for axis, arm in enumerate(arms):
        left, right = (edge.straight for edge in edges[2 * axis : 2 * axis + 2])
        terms = {i: c for i, c in sorted(arm.items()) if c != 0}
        is_own = not any(c.has(POSITIONS[1 - axis]) for c in terms.values())
        if left is None or right is None or not (terms and is_own):
            return None
        shift = Shift({i: c.xreplace({POSITIONS[axis]: POSITION}) for i, c in terms.items()})
        axes.append(_own_line(shift, left, right, {}))
    return axes[0], axes[1]


def _own_line(
    shift: Shift, left: Boundary, right: Boundary, readings: Mapping[int, tuple[int, Number]]
) -> Axis:
    return Axis(shift, _nearest(left, shift.reach(-1)), _nearest(right, shift.reach(1)), readings)


def _nearest(end: Boundary, reach: int) -> Boundary:
    """Return the equations that a shift of this reach needs."""
    return Boundary(end.side, end.equations[:reach], end.name if reach and end.equations else None)
