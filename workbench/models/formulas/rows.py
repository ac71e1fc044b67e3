"""The solution of a three-term recurrence that obeys one condition, and its values at the zeros.

The solution for the condition e is y_l = det(e, y_l), since then e itself gives det(e, e) = 0. The
other condition gives the determinant of the two, which is p. So at a zero of p this solution is a
row of the transform, unless it is zero altogether.

Everything here is a list of P formulas, one for each place in a cell, in the number i of the cell
and without the factor ρ**i.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

import sympy

from workbench.exact import ONE, ZERO, Number, Polynomial, X, x
from workbench.models.formulas import written
from workbench.models.formulas.problem import Relation
from workbench.models.formulas.transfer import Pair, Transfer, common_factor
from workbench.models.formulas.waves import Waves
from workbench.notation import U

Cell = list[sympy.Expr]


@dataclass(frozen=True, eq=False)
class Solution:
    """For each place in a cell, one sequence in i and one in i - cells."""

    transfer: Transfer
    near: tuple[Pair, ...]
    far: tuple[Pair, ...]
    misses: tuple[Number, Number] = (ZERO, ZERO)
    """What the left and the right condition give, in multiples of determinant/divisor."""
    divisor: Polynomial = field(default_factory=lambda: X**0)

    @staticmethod
    def obeying(transfer: Transfer, condition: Relation, R: Number, is_left: bool) -> Solution:
        """Return the solution that obeys a condition. R stands for ρ**cells."""
        scale = R if condition.near else ONE
        places = range(transfer.period)
        near = tuple(transfer.sequence(condition.near, {place: ONE}) for place in places)
        far = tuple(transfer.sequence(condition.far, {place: scale}) for place in places)
        miss = scale / R
        return Solution(transfer, near, far, (ZERO, miss) if is_left else (-miss, ZERO))

    def plus(self, other: Solution) -> Solution:
        """Return the sum of two solutions."""
        near, far = map(Pair.plus, self.near, other.near), map(Pair.plus, self.far, other.far)
        left, right = (u + v for u, v in zip(self.misses, other.misses, strict=True))
        return Solution(self.transfer, tuple(near), tuple(far), (left, right))

    @cached_property
    def content(self) -> Polynomial:
        """The common factor, scaled so that a solution which begins with a constant begins with 1."""
        pairs = (*self.near, *self.far)
        common = common_factor(part for pair in pairs for part in pair)
        first = next(part for pair in pairs for part in pair if part)
        return common * first.leading

    def primitive(self) -> Solution:
        """Return the solution without its common factor."""
        near, far = (tuple(p.over(self.content) for p in part) for part in (self.near, self.far))
        return Solution(self.transfer, near, far, self.misses, self.content)

    def _parts(self, place: int, i: sympy.Expr) -> Iterator[tuple[Pair, sympy.Expr]]:
        cells = self.transfer.problem.cells
        for pair, index in ((self.near[place], i), (self.far[place], i - cells)):
            if pair:
                yield pair, index

    def _cell(self, i: sympy.Expr, write: Callable[[Pair, sympy.Expr], sympy.Expr]) -> Cell:
        places = range(self.transfer.period)
        return [sympy.Add(*(write(*part) for part in self._parts(place, i))) for place in places]

    @cached_property
    def waves(self) -> Waves | None:
        """The solution as one sum of waves, if the coefficients are constant and the ends apart."""
        parts = list(self._parts(0, sympy.S.Zero))
        return self._waves(parts[0][0], "TVWU") if self.transfer.period == 1 == len(parts) else None

    def _waves(self, pair: Pair, kinds: str) -> Waves | None:
        first, second = (written.in_powers_of(part, self.transfer.z) for part in pair)
        return None if first is None or second is None else Waves.of(first, second, Polynomial(), kinds)

    @property
    def _kinds(self) -> str:
        return "U" if self.waves is None else self.waves.kind

    def polynomials(self, i: sympy.Expr, z: sympy.Expr, point: sympy.Expr = x) -> Cell:
        """Return the solution in Chebyshev form, at x = point and that value of z."""

        def write(pair: Pair, index: sympy.Expr) -> sympy.Expr:
            if (waves := self._waves(pair, self._kinds)) is not None:
                return waves.polynomial(index, z)
            first, second = (written.factored(part).xreplace({x: point}) for part in pair)
            return first * U(index, z) + second * U(index - 1, z)

        return self._cell(i, write)

    def scaling(self, theta: sympy.Expr) -> sympy.Expr:
        """Return the f(θ) by which ``trigonometric`` exceeds the solution."""
        return sympy.sin(theta) if self.waves is None else self.waves.scaling(theta)

    def trigonometric(self, i: sympy.Expr, theta: sympy.Expr, point: sympy.Expr = x) -> Cell:
        """Return f(θ) times the solution, at x = point and z = cos θ."""

        def write(pair: Pair, index: sympy.Expr) -> sympy.Expr:
            if (waves := self._waves(pair, self._kinds)) is not None:
                return waves.wave(index, theta)
            first, second = (written.factored(part).xreplace({x: point}) for part in pair)
            return first * sympy.sin((index + 1) * theta) + second * sympy.sin(index * theta)

        return self._cell(i, write)

    def vanishes_at(self, point: Number) -> bool:
        """Whether every coefficient is zero at this x."""
        return not any(part(point) for pair in (*self.near, *self.far) for part in pair)

    def at(self, i: sympy.Expr, point: Number) -> Cell:
        """Return the solution at one x: linear in i at an edge of the band, a power if it is one."""
        z = self.transfer.z(point).simplified()

        def write(pair: Pair, index: sympy.Expr) -> sympy.Expr:
            first, second = (part(point).simplified() for part in pair)
            if z * z == 1:
                # U_i(±1) is (±1)**i·(i + 1).
                linear = written.times(first + second * z, index) + written.tidy(first)
                return z.to_sympy() ** index * linear
            if second and not first * first + 2 * z * first * second + second * second:
                return written.times(first, written.tidy(-first / second) ** index)
            members = U(index, written.tidy(z)), U(index - 1, written.tidy(z))
            return written.combination(zip((first, second), members, strict=True))

        return self._cell(i, write)
