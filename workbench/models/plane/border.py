"""The marks outside the rectangle, in terms of those inside.

A mark beyond a side is moved across it by that side's condition, until only marks inside are left.
A mark beyond a corner can cross either side first. Unless both ways give the same, the conditions
describe no surface, and are refused.

Deeper than its equations go, a side continues as the line across it does, if the shift is a filter
on such a line. Failing that, a name keeps its meaning at every depth.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from math import lcm

import sympy

from workbench import display, limits
from workbench.errors import InputError, Undecided
from workbench.exact import ONE, Number, Rational, Vector, combination, number
from workbench.models.core.extension import NoExtension, order_of_unit, power
from workbench.models.line import LineModel
from workbench.models.plane.edges import Edge, Gluing
from workbench.models.plane.stencil import SIZES, Point, Stencil, oriented
from workbench.trigonometric import DTT, MIRRORS

Terms = list[tuple[Number, Point]]


@dataclass(frozen=True, eq=False)
class Border:
    """The four sides of a rectangle, and along each axis the line that the shift has there."""

    shift: Stencil
    shape: Point
    edges: tuple[Edge, ...]
    lines: tuple[LineModel | None, ...]
    _known: dict[Point, Vector] = field(default_factory=dict)

    def __getitem__(self, point: Point) -> Vector:
        """Return the mark at any position, by the row-major places of the marks inside."""
        return self._mark(point, ())

    def _mark(self, point: Point, waiting: tuple[Point, ...]) -> Vector:
        (k, l), (n, m) = point, self.shape
        if 0 <= k < n and 0 <= l < m:
            return {k * m + l: ONE}
        if point not in self._known:
            axis = int(0 <= k < n)
            limits.PLANE_CROSSINGS.check(len(waiting))
            if point in waiting:
                raise self._edge(axis, point).error(
                    f"at {n} × {m} the conditions leave s[{k},{l}] open: they never lead from it "
                    "to the marks inside."
                )
            self._known[point] = self._through(axis, point, waiting)
        return self._known[point]

    def _through(self, axis: int, point: Point, waiting: tuple[Point, ...] = ()) -> Vector:
        """Return the mark, crossing the side of this axis first."""
        terms = self.crossed(axis, point)
        return combination((c, self._mark(at, (*waiting, point))) for c, at in terms)

    def _edge(self, axis: int, point: Point) -> Edge:
        return self.edges[2 * axis + (point[axis] >= 0)]

    # Crossing one side.

    def crossed(self, axis: int, point: Point) -> Terms:
        """Return what the side of this axis makes of a mark that lies beyond it."""
        edge, size = self._edge(axis, point), self.shape[axis]
        across, along = oriented(axis, *point)
        depth = -across if across < 0 else across - size + 1
        if seam := self.seams[axis]:
            turns, across = divmod(across, size)
            return [self._round(seam, turns, axis, across, along)]
        if depth <= len(edge.equations):
            return self._by_equation(edge, depth, along)
        if (line := self.line_across(axis)) is not None:
            terms = line.exact_extension(across).items()
            return [(c, oriented(axis, at, along)) for at, c in terms]
        if edge.gluing is not None:
            inner = across - edge.direction * size
            return [self._round(edge.gluing, 1, axis, inner, along)]
        if edge.name == "zero":
            return []
        if mirror := MIRRORS.get(edge.name or ""):
            opposite = MIRRORS.get(self.edges[2 * axis + (across < 0)].name or "")
            if opposite and size > 1:
                mirrors = DTT(*oriented(across >= 0, mirror, opposite))
                image, sign = mirrors.reflected(across, size)
            else:
                image, sign = depth - mirror.lag, mirror.sign
                image = image if across < 0 else size - 1 - image
            return [(Rational(sign), oriented(axis, image, along))] if sign else []
        raise NoExtension(
            f"There is no s[{point[0]},{point[1]}]: the {edge.side} condition does not reach that "
            "far, and the shift is no filter on a line that would go on."
        )

    def line_across(self, axis: int) -> LineModel | None:
        """Return the line along this axis, if it continues the marks just as the sides do."""
        line, ends = self.lines[axis], self.edges[2 * axis : 2 * axis + 2]
        if line is None or (self.seams[axis] and line.shift.is_time):
            return line
        # Where a flip exchanges the two sides, a line with a direction would tell them apart.
        is_reversed = any(edge.is_flipped for edge in self.edges if edge.axis != axis)
        if is_reversed and line.shift != line.shift.mirrored(line.n):
            return None
        # A line knows nothing of a condition that its shift does not need.
        is_told = all(len(edge.equations) <= line.shift.reach(edge.direction) for edge in ends)
        is_mirrored = line.shift.is_space and all(edge.name in MIRRORS for edge in ends)
        return line if (is_told or is_mirrored) and not self.seams[axis] else None

    @cached_property
    def seams(self) -> tuple[Gluing | None, ...]:
        """For each axis, the gluing of its far side, if the near side undoes it."""
        return seams_of(self.edges, self.shape)

    def _round(
        self, gluing: Gluing, turns: int, axis: int, across: int, along: int
    ) -> tuple[Number, Point]:
        """Return where so many crossings of a seam lead."""
        offset = self._integer(gluing.offset)
        if gluing.sign > 0:
            along += turns * offset
        elif turns % 2:
            along = offset - along
        return power(number(gluing.factor, self._sizes), turns), oriented(axis, across, along)

    def _by_equation(self, edge: Edge, depth: int, along: int) -> Terms:
        values = self._sizes | {edge.along: Rational(along)}
        (_, lead), *others = edge.equations[depth - 1].items()
        if not (divisor := -number(lead, values)):
            raise edge.error(f"at {edge.along} = {along} this does not give its outermost mark.")
        here = {edge.along: along}
        return [
            (number(c, values) / divisor, (self._integer(k, here), self._integer(l, here)))
            for (k, l), c in others
        ]

    @cached_property
    def _sizes(self) -> dict[sympy.Symbol, Number]:
        return dict(zip(SIZES, map(Rational, self.shape), strict=True))

    def _integer(self, index: sympy.Expr, more: dict[sympy.Symbol, int] | None = None) -> int:
        values = {sympy.S.One: 1, **dict(zip(SIZES, self.shape, strict=True)), **(more or {})}
        return sum(int(c) * values[v] for v, c in index.as_coefficients_dict().items() if c)

    # What the conditions must satisfy.

    def check(self) -> None:
        """Refuse conditions that leave a mark open, or that disagree at a corner."""
        for edge in self.edges:
            self._check_range(edge)
            last = self.shape[1 - edge.axis] - 1
            for across, along in product(self._layers(edge), {0, last}):
                self[oriented(edge.axis, across, along)]
        if all(edge.straight for edge in self.edges):
            return  # Each side moves one index only, so the order cannot matter.
        for first, second in product(self.edges[:2], self.edges[2:]):
            for corner in product(self._layers(first), self._layers(second)):
                self._check_corner(first, second, (corner[0], corner[1]))

    def _layers(self, edge: Edge) -> Iterator[int]:
        return (self._integer(edge.beyond(d + 1)) for d in range(len(edge.equations)))

    def _check_range(self, edge: Edge) -> None:
        """Refuse an equation that asks for a mark which no equation gives."""
        axis, size = edge.axis, self.shape[edge.axis]
        if edge.name or edge.is_glued:
            return
        low, high = (len(each.equations) for each in self.edges[2 * axis : 2 * axis + 2])
        for depth, along in product(range(len(edge.equations)), {0, self.shape[1 - axis] - 1}):
            for _, point in self._by_equation(edge, depth + 1, along):
                if not -low <= point[axis] < size + high:
                    raise edge.error(
                        f"s[{point[0]},{point[1]}] is out of range at "
                        f"{self.shape[0]} × {self.shape[1]}."
                    )

    def _check_corner(self, first: Edge, second: Edge, corner: Point) -> None:
        is_reached = any(
            i * first.direction > 0 and j * second.direction > 0 for i, j in self.shift.coefficients
        )
        try:
            one, other = self._through(0, corner), self._through(1, corner)
        except NoExtension:
            if is_reached:
                raise
            return
        if one == other:
            return
        advice = ""
        if any(edge.is_flipped for edge in (first, second)):
            advice = " A flip needs the same condition on the two sides that it exchanges."
        elif any(edge.twist != 0 for edge in (first, second)):
            advice = " A twist needs the other two sides to be glued without one."
        raise InputError(
            f"The conditions disagree at the {second.side} {first.side} corner: "
            f"s[{corner[0]},{corner[1]}] is {self._written(one)} by the {first.side} one, and "
            f"{self._written(other)} by the {second.side} one.{advice}"
        )

    def _written(self, mark: Vector) -> str:
        names = ("s[{},{}]".format(*divmod(at, self.shape[1])) for at in mark)
        values = (c.to_sympy() for c in mark.values())
        return display.linear_combination(list(zip(values, names, strict=True)))

    # The extension as a whole.

    def is_monomial(self) -> bool:
        """Decide whether every mark that exists is a multiple of one mark inside."""
        for edge in self.edges:
            limits.SPARSE_SIZE.check(length := self.shape[1 - edge.axis])
            places = product(self._layers(edge), [0] if edge.straight else range(length))
            if any(len(self[oriented(edge.axis, *place)]) > 1 for place in places):
                return False
        return all(line.is_monomial for line in map(self.line_across, (0, 1)) if line)

    def period(self, axis: int) -> int | None:
        """Return the least P with which the marks repeat along an axis, or None."""
        ends, size = self.edges[2 * axis : 2 * axis + 2], self.shape[axis]
        if seam := self.seams[axis]:
            return self._period_of_seam(axis, seam)
        if line := self.line_across(axis):
            return line.period
        low, high = (MIRRORS.get(edge.name or "") for edge in ends)
        if low and high:
            return int(DTT(low, high).period(size)) if size > 1 else self._least_return(axis, 8)
        if any(edge.name == "zero" or not (edge.name or edge.is_glued) for edge in ends):
            return None  # The marks end, or are zero from some place on.
        raise Undecided("No period of this extension was found, nor ruled out.")

    def _period_of_seam(self, axis: int, seam: Gluing) -> int | None:
        if (order := order_of_unit(number(seam.factor, self._sizes))) is None:
            return None
        if seam.sign > 0 and self._integer(seam.offset):
            if self.seams[1 - axis] is None or (other := self.period(1 - axis)) is None:
                return None
            return self._least_return(axis, lcm(order, other))
        return self._least_return(axis, lcm(order, 2))

    def _least_return(self, axis: int, turns: int) -> int | None:
        """Return the least number of widths, among the divisors, after which the marks return."""
        size, length = self.shape[axis], self.shape[1 - axis]
        starts = list(product({0, 1}, {0, min(1, length - 1), length - 1}))
        for count in sympy.divisors(turns):
            with suppress(NoExtension):
                if all(
                    self[oriented(axis, k + count * size, l)] == self[oriented(axis, k, l)]
                    for k, l in starts
                ):
                    return int(count * size)
        return None


def seams_of(edges: Sequence[Edge], shape: Sequence[object]) -> tuple[Gluing | None, ...]:
    """Return for each axis the gluing of the far side, if the near one undoes it or is silent."""
    return _seam(edges[0], edges[1], shape), _seam(edges[2], edges[3], shape)


def _seam(near: Edge, far: Edge, shape: Sequence[object]) -> Gluing | None:
    sizes = dict(zip(SIZES, map(sympy.S.One.__mul__, shape), strict=True))
    found = [
        Gluing(each.factor.xreplace(sizes), each.sign, each.offset.xreplace(sizes))
        for each in (near.gluing and near.gluing.inverse, far.gluing)
        if each
    ]
    if len(found) < sum(bool(edge.equations) for edge in (near, far)) or not found:
        return None
    first, last = found[0], found[-1]
    is_undone = first[1:] == last[1:] and number(first.factor) == number(last.factor)
    return last if is_undone else None
