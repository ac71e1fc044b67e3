"""A shift and two conditions, read for a size that may be a symbol.

The size is n = period·cells + rest, where only ``cells`` holds the letter. A mark is then either
near, at a fixed position, or far, at a fixed distance from the start of the cell after the last.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from math import lcm
from typing import NamedTuple

import sympy

from workbench import limits
from workbench.errors import Undecided
from workbench.exact import Echelon, Number, Vector, number
from workbench.models.core.boundary import Boundary, Equation, Index, index_text
from workbench.models.core.shift import POSITION, SIZE, Shift
from workbench.models.formulas.written import denominator
from workbench.notation.cycles import Periodic


class Relation(NamedTuple):
    """Σ near[i]·y_i + Σ far[i]·y_(period·cells + i) = 0."""

    near: Vector
    far: Vector


class Letters(NamedTuple):
    """The names that the formulas introduce. Each gives way to a parameter of the same name."""

    l: sympy.Symbol
    theta: sympy.Symbol
    z: sympy.Symbol
    rho: sympy.Symbol
    i: sympy.Symbol
    """The number of a cell."""
    R: sympy.Symbol
    """rho**cells, which the algebra treats as one more parameter."""


@dataclass(frozen=True, eq=False)
class Problem:
    """What is given. ``size`` is an integer, or is linear in one letter."""

    shift: Shift
    left: Boundary
    right: Boundary
    size: sympy.Expr
    reserved: frozenset[str] = frozenset()
    """Names that are in use outside this problem."""

    def mirrored(self) -> Problem:
        """Return the problem as seen from the other end."""
        return Problem(
            self.shift.mirrored(self.size), self.right.mirrored(), self.left.mirrored(), self.size
        )

    @property
    def parameters(self) -> frozenset[sympy.Symbol]:
        """The free parameters."""
        return self.shift.free_symbols | self.left.free_symbols | self.right.free_symbols

    @cached_property
    def taken(self) -> frozenset[str]:
        """The names that have a meaning already."""
        return self.reserved.union(map(str, self.parameters | self.size.free_symbols))

    def fresh(self, stem: str) -> sympy.Symbol:
        """Return a symbol whose name is not taken."""
        names = (f"{stem}_{number}" if number else stem for number in count())
        return sympy.Symbol(next(name for name in names if name not in self.taken))

    @cached_property
    def letters(self) -> Letters:
        """The names of the column, the angle and the rest."""
        return Letters(*map(self.fresh, Letters._fields))

    # The shift

    @property
    def reach(self) -> tuple[int, int]:
        """How far the shift moves a mark to the left, and to the right."""
        return self.shift.reach(-1), self.shift.reach(1)

    @cached_property
    def period(self) -> int | None:
        """After how many positions the coefficients repeat; None if they are not seen to."""
        coefficients = sympy.Tuple(*self.shift.coefficients.values())
        longest = lcm(*(len(cycle.values) for cycle in coefficients.atoms(Periodic)))
        k, n = (sympy.Dummy(integer=True) for _ in range(2))

        def at(offset: int) -> list[sympy.Expr]:
            return [c.xreplace({POSITION: k + offset, SIZE: n}).expand() for c in coefficients]

        lengths = range(1, max(longest, limits.GENERAL_PERIOD.maximum) + 1)
        return next((length for length in lengths if at(length) == at(0)), None)

    @cached_property
    def _division(self) -> tuple[sympy.Expr, int]:
        period = self.period
        if period is None:
            raise Undecided("The coefficients of the shift do not repeat.")
        limits.GENERAL_PERIOD.check(period, "A fixed n has no such limit.")
        constant, growing = self.size.as_coeff_Add()
        if growing != 0 and growing.as_coeff_Mul()[0] % period:
            sizes = ", ".join(f'"{period}m{f"+{r}" if r else ""}"' for r in range(period))
            raise Undecided(
                f"The coefficients have the period {period}, so the answer depends on n modulo "
                f"{period}. Give the size as one of {sizes}."
            )
        return growing / period + constant // period, int(constant) % period

    @property
    def cells(self) -> sympy.Expr:
        """The number of whole periods in the size."""
        return self._division[0]

    @property
    def rest(self) -> int:
        """The number of marks after the last whole period."""
        return self._division[1]

    def value(self, coefficient: sympy.Expr, position: int = 0) -> Number:
        """Return a coefficient at this size. The letter of the size becomes a parameter."""
        letters = {sympy.Dummy(integer=True): letter for letter in self.size.free_symbols}
        size = self.size.xreplace({letter: whole for whole, letter in letters.items()})
        placed = coefficient.xreplace({POSITION: sympy.Integer(position), SIZE: size})
        return number(placed.expand().xreplace(letters) if letters else placed).simplified()

    @cached_property
    def stencils(self) -> tuple[Vector, ...]:
        """For each position in one period, the coefficients that are not zero, by offset."""
        _ = self._division
        terms = self.shift.coefficients.items()
        return tuple(
            {j: value for j, c in terms if (value := self.value(c, position))}
            for position in range(self.period or 0)
        )

    # The conditions

    def _solved(self, boundary: Boundary) -> dict[Index, dict[Index, Number]]:
        """Return, for each mark outside, the equation in which it has the coefficient 1."""
        marks = {index for equation in boundary.equations for index in equation}
        for a, b in marks:
            if a not in (0, 1):
                raise Undecided(f"s[{index_text((a, b))}] is near neither end.")
            limits.GENERAL_DEPTH.check(abs(b), "A fixed n has no such limit.")
        order = sorted(marks, reverse=boundary.side == "right")
        system = Echelon(
            {order.index(index): self.value(c) for index, c in equation.items()}
            for equation in boundary.equations
        )
        return {
            order[pivot]: {order[at]: c for at, c in row.items()}
            for pivot, row in system.rows.items()
        }

    @cached_property
    def equations(self) -> dict[Index, dict[Index, Number]]:
        """The conditions of both ends, each solved for its outermost mark."""
        return self._solved(self.left) | self._solved(self.right)

    @property
    def outside(self) -> list[Index]:
        """The marks outside that the shift reaches, from the left to the right."""
        back, on = self.reach
        return [*((0, -j) for j in range(back, 0, -1)), *((1, j) for j in range(on))]

    def relation(self, mark: Index) -> Relation:
        """Return the condition that defines a mark outside."""
        terms = self.equations[mark].items()
        near = {b: c for (a, b), c in terms if a == 0}
        return Relation(near, {b + self.rest: c for (a, b), c in terms if a == 1})

    def condition(self, mark: Index) -> Boundary:
        """Return that condition alone, as the boundary of a narrower shift."""
        equation: Equation = {index: c.to_sympy() for index, c in self.equations[mark].items()}
        return Boundary("right" if mark[0] else "left", (equation,))

    @property
    def spare_relations(self) -> Iterator[Relation]:
        """The conditions for marks that the shift does not reach. "zero" is no such condition."""
        for a, b in self.equations:
            is_reached = b < self.reach[1] if a else -b <= self.reach[0]
            is_void = not self.reach[a] and (self.left, self.right)[a].name == "zero"
            if not is_reached and not is_void:
                yield self.relation((a, b))

    @cached_property
    def least(self) -> int:
        """The least size that holds every mark which the conditions take to be inside."""
        equations = (*self.left.equations, *self.right.equations)
        return max([1, *(-b if a else b + 1 for equation in equations for a, b in equation)])

    @cached_property
    def divisors(self) -> list[Number]:
        """What must not be zero, for the shift and the conditions to be what they are."""
        ends = {-self.reach[0], self.reach[1]} - {0}
        values = [c for stencil in self.stencils for j, c in stencil.items() if j in ends]
        given = [c for stencil in self.stencils for c in stencil.values()]
        return [*values, *map(denominator, given), *self.divisors_of_conditions]

    @cached_property
    def divisors_of_conditions(self) -> list[Number]:
        """What solving the conditions for the marks outside has divided by."""
        values = [denominator(c) for terms in self.equations.values() for c in terms.values()]
        for boundary, outermost in ((self.left, min), (self.right, max)):
            values += [self.value(equation[outermost(equation)]) for equation in boundary.equations]
        return values


class CutLine(Undecided):
    """A coefficient of t[k-1] or t[k+1] is zero once in each period."""
