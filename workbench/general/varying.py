"""A shift whose coefficients depend on the position: p and the basis by their recurrence.

The marks are the polynomials P_l that x·P_l = a_l·P_(l-1) + b_l·P_l + c_l·P_(l+1) defines, from the
start that the left condition gives. The right condition makes p a combination of the last of them.
No method finds the zeros of every such p, so ``guessing`` looks for a pattern.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import sympy

from workbench.display import Equation, Words
from workbench.errors import Undecided
from workbench.exact import Number, x
from workbench.general.guessing import Pattern, pattern_of
from workbench.general.sizes import Sizes
from workbench.models import LineModel
from workbench.models.core.shift import POSITION as k
from workbench.models.core.shift import SIZE
from workbench.models.formulas import Branch, Formulas, Problem, Spectrum, written
from workbench.notation.cycles import Periodic
from workbench.notation.recurrent import Definition


def coefficient(problem: Problem, offset: int, at: sympy.Expr | int, least: int = 0) -> sympy.Expr:
    """Return the coefficient of t[k + offset], at a position that is ``least`` or more."""
    given = problem.shift.coefficients.get(offset, sympy.S.Zero).xreplace({SIZE: problem.size})
    if sympy.S(at).is_Integer:
        return sympy.factor(given.subs(k, at))
    if given.has(Periodic):  # The size tells where in its cycle a mark near the end is.
        whole = {letter: sympy.Dummy(integer=True) for letter in problem.size.free_symbols}
        placed = given.subs(k, at).xreplace(whole)
        return sympy.factor(placed.xreplace({dummy: letter for letter, dummy in whole.items()}))
    # This settles the cases of a coefficient that is special at the first positions.
    beyond = sympy.Dummy(integer=True, nonnegative=True)
    return sympy.factor(given.subs(k, least + beyond).subs(beyond, at - least))


@dataclass(frozen=True, eq=False)
class Triangular(Formulas):
    """A shift that never moves a mark on, and whose left end is cut off."""

    @cached_property
    def diagonal(self) -> sympy.Expr:
        """The coefficient of t[k]."""
        return coefficient(self.problem, 0, k)

    @property
    def polynomial(self) -> sympy.Expr:
        if not self.diagonal.has(k):
            return (x - self.diagonal) ** self.problem.size
        return sympy.Product(x - self.diagonal, (k, 0, self.problem.size - 1))

    @cached_property
    def spectrum(self) -> Spectrum:
        row = None if self.problem.reach[0] else sympy.KroneckerDelta(k, self.problem.letters.l)
        return Spectrum([Branch(self.diagonal, self.problem.size, row)])

    @property
    def divisors(self) -> list[Number]:
        return self.problem.divisors_of_conditions

    @property
    def provisos(self) -> list[sympy.Expr]:
        below = (
            part
            for c in self.problem.shift.coefficients.values()
            for part in _factors(sympy.denom(sympy.factor(c)))
        )
        unsure = (
            part
            for part in below
            if not part.xreplace({k: sympy.Dummy(nonnegative=True)}).is_positive
        )
        size = self.problem.size
        return [
            sympy.Product(part.subs(SIZE, size), (k, 0, size - 1))
            if part.has(k)
            else part.subs(SIZE, size)
            for part in unsure
        ]


@dataclass(frozen=True, eq=False)
class Varying(Formulas):
    """The formulas of a shift that reaches the next mark, and no further than the one before."""

    at: Callable[[int], LineModel]
    sizes: Sizes

    def __post_init__(self) -> None:
        near, far = self.start
        if max(self.problem.reach) > 1 or not self.problem.reach[1]:
            raise Undecided(
                "Where the coefficients depend on k, the shift must have t[k+1], and beside it "
                "only t[k] and t[k-1]."
            )
        if far or max(near, default=0) > 1 or len(self.problem.equations) > 2:
            raise Undecided(
                "Where the coefficients depend on k, the left condition may name only s[0] and "
                "s[1], so that each mark is a polynomial in x."
            )
        if self.first_column[1] == 0:
            raise Undecided("The shift does not lead from t[0] to t[1], which cuts the line.")
        _ = self.provisos

    def coefficient(self, offset: int, at: sympy.Expr | int, least: int = 1) -> sympy.Expr:
        """Return a, b or c at a position, which unless it is a number is no first one."""
        return coefficient(self.problem, offset, at, least)

    def _condition(self, end: int) -> tuple[dict[int, sympy.Expr], dict[int, sympy.Expr]]:
        """Return the terms of the condition for s[-1] or s[n], by position and from n."""
        terms = self.problem.equations.get((end, end - 1), {}).items()
        near, far = ({b: written.tidy(c) for (a, b), c in terms if a == side} for side in (0, 1))
        return near, far

    @cached_property
    def start(self) -> tuple[dict[int, sympy.Expr], dict[int, sympy.Expr]]:
        """The left condition."""
        return self._condition(0)

    @cached_property
    def end(self) -> tuple[dict[int, sympy.Expr], dict[int, sympy.Expr]]:
        """The right condition."""
        return self._condition(1)

    @cached_property
    def first_column(self) -> tuple[sympy.Expr, sympy.Expr]:
        """What q·t_0 has of t_0 and of t_1."""
        near = self.start[0]
        a = self.coefficient(-1, 0) if near.keys() - {-1} else 0
        stay, move = (sympy.factor(self.coefficient(j, 0) - a * near.get(j, 0)) for j in (0, 1))
        return stay, move

    @cached_property
    def definition(self) -> Definition:
        """The recurrence of the basis."""
        a, b, c = (self.coefficient(j, k + 1) for j in (-1, 0, 1))
        stay, move = self.first_column
        initial = sympy.S.One, (x - stay) / move
        letters = sympy.Tuple(a, b, c, *initial).free_symbols - {k, x}
        variables = (*sorted(letters, key=str), x)
        return Definition(
            self.problem.fresh("P").name, k, (a, b - x, c), sympy.S.Zero, 0, initial, variables
        )

    def P(self, index: sympy.Expr | int) -> sympy.Expr:
        """Return a polynomial of the basis."""
        return self.definition.member(index)

    def recurrence(self, at: sympy.Expr) -> Equation:
        """Return what the shift says at a position other than the first."""
        moved = (self.coefficient(j, at) * self.P(at + j) for j in (-1, 0, 1))
        return Equation((x * self.P(at), sympy.Add(*moved)))

    @property
    def definitions(self) -> list[Words]:
        first = (Equation((self.P(l), value)) for l, value in enumerate(self.definition.initial))
        return [self.recurrence(self.problem.letters.l), (next(first), ", ", next(first))]

    @property
    def basis(self) -> sympy.Expr:
        return self.P(self.problem.letters.l)

    @cached_property
    def last_coefficient(self) -> sympy.Expr:
        """What q·t_(n-1) has of t_n. Where it is zero, the right condition says nothing."""
        return self.coefficient(1, self.problem.size - 1)

    @cached_property
    def polynomial(self) -> sympy.Expr:
        n, (near, far) = self.problem.size, self.end
        if self.last_coefficient == 0:
            a, b = (self.coefficient(j, n - 1) for j in (-1, 0))
            return (x - b) * self.P(n - 1) - a * self.P(n - 2)
        terms = [*near.items(), *((n + offset, c) for offset, c in far.items())]
        return sympy.Add(*(c * self.P(index) for index, c in terms))

    @cached_property
    def pattern(self) -> Pattern:
        """The eigenvalues that some sizes suggest, and the sizes at which they are right."""
        return pattern_of(self.problem, self.at, self.sizes.from_on(self.least))

    @cached_property
    def spectrum(self) -> Spectrum:
        value = self.pattern.eigenvalue
        return Spectrum([Branch(value, self.problem.size, self.basis.xreplace({x: value}))])

    @property
    def least(self) -> int:
        return max(self.problem.least, 2)

    @property
    def divisors(self) -> list[Number]:
        return self.problem.divisors_of_conditions

    @cached_property
    def provisos(self) -> list[sympy.Expr]:
        ends = [*sympy.fraction(self.first_column[1]), sympy.denom(self.first_column[0])]
        ends += [sympy.numer(self.last_coefficient)] if self.last_coefficient != 0 else []
        found = [part for each in ends for part in _factors(each) if not self._is_never_zero(part)]
        # The recurrence divides by each c_l but the last, and by every denominator.
        denominators = [sympy.denom(self.coefficient(j, k)) for j in (-1, 0, 1)]
        for values, margin in (([sympy.numer(self.coefficient(1, k))], 2), (denominators, 1)):
            for part in (part for value in values for part in _factors(value)):
                if part.free_symbols == {k} and _has_positive_whole_zero(part):
                    raise Undecided(
                        f"The factor {part} is zero at a position, which cuts the line."
                    )
                if not self._is_never_zero(part, margin):
                    span = k, 1, self.problem.size - margin
                    found.append(sympy.Product(part, span) if part.has(k) else part)
        return list(dict.fromkeys(found))

    def _is_never_zero(self, value: sympy.Expr, margin: int = 1) -> bool:
        """Whether a factor is seen not to vanish, for 1 ≤ k ≤ n - margin."""
        before, after = (sympy.Dummy(integer=True, nonnegative=True) for _ in range(2))
        size, sizes = 1 + before + after + margin, self.sizes
        placed = value.xreplace({k: 1 + before, sizes.letter: (size - sizes.rest) / sizes.step})
        return placed.expand().is_nonzero is True or (
            value.free_symbols == {k} and value.is_polynomial()
        )


def _factors(value: sympy.Expr) -> Iterator[sympy.Expr]:
    bases = (part.as_base_exp()[0] for part in sympy.Mul.make_args(value))
    return (base for base in bases if base.free_symbols)


def _has_positive_whole_zero(value: sympy.Expr) -> bool:
    zeros = sympy.roots(value, k, filter="Z") if value.is_polynomial() else {}
    return any(zero > 0 for zero in zeros)


def by_position(problem: Problem, at: Callable[[int], LineModel], sizes: Sizes) -> Formulas:
    """Return the formulas of a shift whose coefficients do not repeat, or that does not move."""
    is_cut_off = all(len(equation) == 1 for equation in problem.left.equations)
    if (
        not problem.reach[1]
        and is_cut_off
        and (problem.right.name == "zero" or not problem.right.equations)
    ):
        return Triangular(problem)
    return Varying(problem, at, sizes)
