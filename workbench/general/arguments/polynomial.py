"""From the recurrence and the two conditions to p, for a three-term shift."""

from __future__ import annotations

from collections.abc import Iterator

import sympy

from workbench.display import Equation, Words
from workbench.display.words import listed
from workbench.exact import x
from workbench.general.arguments.filled import Shown, determinant_of, solutions_of
from workbench.general.arguments.opening import Marks, p, recurrences
from workbench.general.arguments.step import Step
from workbench.general.methods.determinant import Basis, Relation
from workbench.general.methods.letters import as_integers
from workbench.general.methods.line import Line
from workbench.models.formulas import written
from workbench.models.formulas.three_term import ThreeTerm


def to_polynomial(formulas: ThreeTerm, shown: Shown) -> Iterator[Step]:
    """Yield the steps from the recurrence to p."""
    determinant, (left, right) = determinant_of(formulas, shown), formulas.conditions
    start = determinant.start
    marks = Marks(formulas.problem, "P" if isinstance(start, Basis) else "y")
    reason: Words = (
        "x stands for the shift, and each mark is a polynomial in x"
        if isinstance(start, Basis)
        else "a row y of the transform obeys this at its eigenvalue x"
    )
    yield from recurrences(marks, reason)
    if formulas.transfer.z_written != x or formulas.transfer.rho != 1:
        yield _as_chebyshev(formulas, marks, determinant.line)

    if isinstance(start, Basis):
        condition = marks.condition(left), ", and ", Equation((marks[0], 1))
        yield Step("left condition", condition, "the left condition fixes the start")
        basis = _by_places(formulas, marks, start.basis)
        yield Step("basis", basis, "this obeys the recurrence, and has that start", start.proof())
        definition = Equation((p, marks.sum(marks.terms(right))))
        yield Step("right condition", definition, "the right condition says that this is zero")
        reason = "by the formula of the basis"
    else:
        yield Step("left condition", marks.condition(left), "this fixes no start")
        general = marks[-1] * start.sequences[0] + marks[0] * start.sequences[1]
        yield Step(
            "basis", _by_places(formulas, marks, general), "the general solution", start.proof()
        )
        yield Step("right condition", marks.condition(right), "a second equation")
        unknowns = marks[-1], " and ", marks[0]
        reason = "the determinant of the two equations in ", unknowns, ", made monic"
    for form, why in zip(determinant.forms, (reason, "as a product"), strict=False):
        yield Step("p", Equation((p, formulas.brief(form))), why, determinant.proof())


def _by_places(formulas: ThreeTerm, marks: Marks, sequence: sympy.Expr) -> Words:
    """Return a formula in l at each place of a cell."""
    cell, l = map(marks.in_cell, range(marks.period)), formulas.problem.letters.l
    values = ((y, as_integers(sequence.xreplace({l: y.indices[0]}), [marks.i])) for y in cell)
    return listed((Equation((y, formulas.brief(value))) for y, value in values), ";  ")


def _as_chebyshev(formulas: ThreeTerm, marks: Marks, line: Line) -> Step:
    transfer, l = formulas.transfer, line.l
    period, rho, square = transfer.period, written.tidy(transfer.rho), written.tidy(transfer.rho**2)
    z = x if transfer.z_written == x else formulas.problem.letters.z
    terms = {0: 2 * rho * z, -period: -square}
    statement: Words = Equation(
        (marks[l + period], marks.sum([(c, marks[l + j]) for j, c in terms.items()]))
    )
    if z != x:
        statement = statement, ", where ", Equation((z, transfer.z_written))
    zero = tuple(
        (sympy.S(j), formulas.shown(sympy.S(c))) for j, c in (terms | {period: -1}).items()
    )
    reason = "Chebyshev's recurrence" + ", up to powers of a constant" * (rho != 1)
    return Step(
        "recurrence", statement, reason, Relation(line, solutions_of(formulas, line), zero).proof()
    )
