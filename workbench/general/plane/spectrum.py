"""The spectrum of a stencil on a rectangle of any size.

Row (p, q) of the transform is a function of k times a function of l. Between mirrors and on a ring
each is a wave, whose frequency ``trigonometric`` gives for a size that is a symbol. A flip or a
twist only moves the frequencies round the ring that it closes, by an amount that depends on the
other wave. A line with other conditions brings the branches of its own model for every n.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import sympy

from workbench import stored
from workbench.display import Displayable, Equation, Words, words
from workbench.display.words import listed
from workbench.general.model import GeneralModel
from workbench.models.plane.axes import Taps
from workbench.models.plane.facts import response
from workbench.models.plane.stencil import POSITIONS
from workbench.trigonometric import DFT, DTT


@dataclass(frozen=True, repr=False)
class PlaneBranch(Displayable):
    """Eigenvalues of a model for every shape that share one formula.

    Attributes
    ----------
    eigenvalue : sympy.Expr
        The formula, in the two ``indices``.
    row : sympy.Expr or None
        The entry of the transform at the mark (k, l), or None if no formula is known.
    count : sympy.Expr
        How many eigenvalues these are.
    indices : tuple of sympy.Symbol
        One for each axis. Along an axis with no closed form, the index is an angle.
    counts : tuple of sympy.Expr
        How many values each index takes.
    equations : tuple
        For each axis, None in closed form, and otherwise what is zero at its angles.

    See Also
    --------
    GeneralPlane.spectrum : lists the branches.

    Examples
    --------
    >>> (branch,) = wb.derive("t[k-1,l] + t[k+1,l] + t[k,l-1] + t[k,l+1]", ("n", "m")).spectrum
    >>> branch.indices, branch.counts
    ((p, q), (n, m))
    >>> branch.eigenvalue
    2*cos(pi*(q + 1)/(m + 1)) + 2*cos(pi*(p + 1)/(n + 1))
    """

    eigenvalue: sympy.Expr
    indices: tuple[sympy.Symbol, ...]
    counts: tuple[sympy.Expr, ...]
    row: sympy.Expr | None
    equations: tuple[sympy.Expr | None, ...]

    def __reduce__(self) -> stored.Call:
        return stored.call("PlaneBranch", **vars(self))

    @property
    def count(self) -> sympy.Expr:
        """How many eigenvalues these are."""
        return sympy.Mul(*self.counts)

    def sentence(self) -> Words:
        """Return the eigenvalues, and the range of each index."""
        ranges: list[Words] = []
        for index, count, equation in zip(self.indices, self.counts, self.equations, strict=True):
            if equation is not None:
                ranges.append(("the ", count, " angles ", index, " with ", Equation((equation, 0))))
            elif count != 1 or self.eigenvalue.has(index):
                ranges.append(("0 ≤ ", index, " < ", count))
        return self.eigenvalue, (" for ", listed(ranges)) if ranges else ", once"

    def to_text(self) -> str:
        return words.text(self.sentence())

    def to_latex(self) -> str:
        return words.math(self.sentence())

    def to_dict(self) -> dict[str, object]:
        """Return the formulas as text."""

        def plain(part: object) -> object:
            if isinstance(part, tuple):
                return list(map(plain, part))
            return None if part is None else words.text(part)

        return {name: plain(part) for name, part in (vars(self) | {"count": self.count}).items()}

    def __repr__(self) -> str:
        return f"<PlaneBranch: {self.to_text()}>"


class Factor(NamedTuple):
    """What one axis gives to a branch: a wave with its ``angle``, or else a ``zero`` of its p."""

    index: sympy.Symbol
    count: sympy.Expr
    row: sympy.Expr | None
    is_ring: bool
    angle: sympy.Expr | None = None
    """In multiples of π."""
    zero: sympy.Expr | None = None
    equation: sympy.Expr | None = None


def wave(
    kind: DTT | DFT, axis: int, index: sympy.Symbol, size: sympy.Expr, moved: sympy.Expr | int = 0
) -> Factor:
    """Return the rows of a named transform. ``moved``·π is added to the phase round a ring."""
    angle = kind.angle(index, size) + moved / size
    position = POSITIONS[axis] + kind.basis.offset
    if isinstance(kind, DFT):
        row = sympy.exp(-sympy.I * sympy.pi * sympy.factor(-angle) * position)
    else:
        row = kind.left.wave_of(sympy.pi * sympy.factor(angle) * position)
    return Factor(index, size, row, isinstance(kind, DFT), angle)


def even_and_odd_waves(wrap: int, axis: int, index: sympy.Symbol, size: sympy.Expr) -> Factor:
    """Return the real rows of a ring that are even and odd in turn about its middle."""
    parity = sympy.Mod(index, 2)
    # A ring that changes the sign has half a wave more, and its even rows are the sines.
    is_sine = parity if wrap > 0 else 1 - parity
    angle = (index + is_sine) / size
    row = sympy.cos(sympy.pi * angle * (POSITIONS[axis] + sympy.S.Half) - sympy.pi * is_sine / 2)
    return Factor(index, size, row, False, angle)


def factors_of(
    line: GeneralModel, axis: int, index: sympy.Symbol, angle: sympy.Symbol
) -> Iterator[Factor]:
    """Yield the branches of a line, in the letters of this axis."""
    letters = line.problem.letters
    renamed = {POSITIONS[0]: index, letters.l: POSITIONS[axis], letters.theta: angle}
    for branch in line.spectrum:
        row, zero, equation = (
            None if part is None else part.xreplace(renamed)
            for part in (branch.row, branch.eigenvalue, branch.equation)
        )
        own = index if equation is None else angle
        yield Factor(own, branch.count, row, line.shift.is_time, zero=zero, equation=equation)


def branch(taps: Taps, first: Factor, second: Factor) -> PlaneBranch:
    """Return the eigenvalues and the rows that two factors give together."""
    zeros = {axis: f.zero for axis, f in enumerate((first, second)) if f.zero is not None}
    return PlaneBranch(
        response(taps, (first.angle, second.angle), (first.is_ring, second.is_ring), zeros),
        (first.index, second.index),
        (first.count, second.count),
        None if first.row is None or second.row is None else first.row * second.row,
        (first.equation, second.equation),
    )
