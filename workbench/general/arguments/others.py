"""The derivations for the time shift, for its mirror image, and for filters."""

from __future__ import annotations

from collections.abc import Iterator

import sympy

from workbench.display import Equation, Formula, Words
from workbench.exact import x
from workbench.general.arguments.filled import Shown, determinant_of, method_of, narrow_method
from workbench.general.arguments.opening import Marks, p, recurrences
from workbench.general.arguments.step import Step
from workbench.general.arguments.zeros import counted, eigenvalues, entry
from workbench.general.methods.rows import Rows
from workbench.models.formulas.filters import Filtered
from workbench.models.formulas.one_way import Mirrored, OneWay


def one_way(formulas: OneWay, shown: Shown) -> Iterator[Step]:
    """Yield the steps from the recurrence to p."""
    marks, determinant = Marks(formulas.problem, "P"), determinant_of(formulas, shown)
    yield from recurrences(marks, "x stands for the shift, and each mark is a polynomial in x")
    yield Step("left condition", Equation((marks[0], 1)), "the shift needs no left condition")
    basis = Equation((marks[determinant.line.l], shown.basis))
    yield Step("basis", basis, "this obeys the recurrence", determinant.start.proof())
    definition = Equation((p, marks.sum(marks.terms(formulas.condition))))
    yield Step("right condition", definition, "the right condition says that this is zero")
    statement = Equation((p, determinant.polynomial))
    yield Step("p", statement, "by the formula of the basis", determinant.proof())


def one_way_zeros(formulas: OneWay, shown: Shown) -> Iterator[Step]:
    """Yield the zeros, and then the rows."""
    problem, rows = formulas.problem, narrow_method(formulas, shown)
    assert isinstance(rows, Rows)
    for branch in rows.branches:
        if branch.angle is None:
            reason = "a zero that does not move with n"
        elif branch.equation is None:
            reason = "the zeros lie on a circle"
        else:
            reason = "the secular equation; θ is complex"
        yield Step("zeros", eigenvalues((branch,), problem), reason, rows.zeros.proof())
    yield counted(rows.zeros)
    for branch in rows.branches:
        statement = entry(branch, problem), " at ", Equation((x, branch.eigenvalue))
        yield Step("transform", statement, "the basis at the zero", rows.proof())


def turned_back(formulas: Mirrored, shown: Shown) -> Iterator[Step]:
    """Yield the rows with the marks in their own order."""
    method = method_of(formulas, shown)
    for branch in shown.spectrum:
        if branch.row is not None:
            statement = entry(branch, formulas.problem), " at ", Equation((x, branch.eigenvalue))
            yield Step("transform", statement, "with the marks in their own order", method.proof())


def as_filter(formulas: Filtered, shown: Shown) -> Step:
    """Return the step that writes the stencil as a polynomial in a narrow shift."""
    shift, y = formulas.base.problem.shift, formulas.problem.fresh("y")
    action = Formula(
        f"{y} t[k] = {shift.to_text()}", rf"{sympy.latex(y)} \diamond t_k = {shift.to_latex()}"
    )
    statement: Words = Equation((sympy.Symbol("q"), formulas.response(y))), ", where ", action
    reason = (
        "its extension obeys every condition; x and p in the next lines belong to this narrow shift"
    )
    return Step("shift", statement, reason, method_of(formulas, shown).proof())


def responses(formulas: Filtered, shown: Shown) -> Iterator[Step]:
    """Yield the eigenvalues of the wide shift."""
    proof, reason = (
        method_of(formulas, shown).proof(),
        "the eigenvalues of q, which has the same rows",
    )
    return (Step("transform", ("q has ", b.sentence()), reason, proof) for b in shown.spectrum)
