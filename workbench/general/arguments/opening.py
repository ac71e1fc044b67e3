"""The lines with which every derivation begins: what is given, and what the marks are called."""

from __future__ import annotations

from collections.abc import Iterator

import sympy

from workbench.display import Equation, Formula, Words, linear_combination
from workbench.exact import Vector, x
from workbench.general.arguments.step import Step
from workbench.models.formulas import Problem, written
from workbench.models.formulas.problem import Relation

p = Formula("p(x)", "p(x)")


def alpha(problem: Problem) -> Formula | sympy.Symbol:
    """Return the name of an eigenvalue."""
    return problem.fresh("alpha") if "alpha" in problem.taken else Formula("α", r"\alpha")


class Marks:
    """A letter with an index, for the marks of a problem, and the given equations in it."""

    def __init__(self, problem: Problem, letter: str) -> None:
        self.problem, self.base = problem, sympy.IndexedBase(problem.fresh(letter))
        self.period = problem.period or 1
        self.i = problem.letters.l if self.period == 1 else problem.letters.i

    def __getitem__(self, index: sympy.Expr | int) -> sympy.Expr:
        return self.base[index]

    def in_cell(self, place: int) -> sympy.Expr:
        """Return the mark at a place of cell i."""
        return self[self.period * self.i + place]

    def sum(self, terms: list[tuple[sympy.Expr, sympy.Expr]]) -> Formula:
        """Return a combination of marks, in the order given."""
        from_text = [(c, str(mark)) for c, mark in terms]
        from_latex = [(c, sympy.latex(mark)) for c, mark in terms]
        return Formula(linear_combination(from_text), linear_combination(from_latex, as_latex=True))

    def terms(self, relation: Relation) -> list[tuple[sympy.Expr, sympy.Expr]]:
        """Return the terms of a condition, from its outermost mark inwards."""
        start = self.period * self.problem.cells
        near = [(written.tidy(c), self[l]) for l, c in sorted(relation.near.items())]
        far = [(written.tidy(c), self[start + l]) for l, c in sorted(relation.far.items())]
        return [*near, *far] if -1 in relation.near else [*reversed(far), *reversed(near)]

    def condition(self, relation: Relation) -> Equation:
        """Return a condition, solved for its outermost mark."""
        (_, outermost), *others = self.terms(relation)
        return Equation((outermost, self.sum([(-c, mark) for c, mark in others])))

    def recurrence(self, place: int, stencil: Vector) -> Equation:
        """Return what the shift says at one place of a cell."""
        terms = [(written.tidy(c), self.in_cell(place + j)) for j, c in sorted(stencil.items())]
        return Equation((self.sum([(x, self.in_cell(place))]), self.sum(terms)))


def given(problem: Problem) -> Iterator[Step]:
    """Yield the shift."""
    first, last = Formula("t₀", "t_0"), sympy.IndexedBase("t")[problem.size - 1]
    yield Step("shift", problem.shift.action(), ("on the marks from ", first, " to ", last))


def recurrences(marks: Marks, reason: Words) -> Iterator[Step]:
    """Yield the recurrence, at each place of a cell."""
    for place, stencil in enumerate(marks.problem.stencils):
        yield Step("recurrence", marks.recurrence(place, stencil), "" if place else reason)
