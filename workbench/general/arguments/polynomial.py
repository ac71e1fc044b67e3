"""From the recurrence and the two conditions to p, for a three-term shift.

Every equation between marks is proved with the shown formula put in for them. The power of ρ that
all of its terms share is left out, and ρ**cells is the letter R.
"""

from __future__ import annotations

from collections.abc import Iterator

import sympy

from workbench.display import Equation, Words
from workbench.display.words import listed
from workbench.exact import ONE, x
from workbench.general.arguments.opening import Marks, p, recurrences
from workbench.general.arguments.step import Step, holds
from workbench.models.formulas import written
from workbench.models.formulas.problem import Relation
from workbench.models.formulas.rows import Cell, Solution
from workbench.models.formulas.three_term import ThreeTerm
from workbench.proof import Proof
from workbench.proof.steps import fact


class Lines:
    """What the lines of one argument share: the names, and the two things that a row must obey."""

    def __init__(self, formulas: ThreeTerm) -> None:
        self.formulas, self.problem, self.transfer = formulas, formulas.problem, formulas.transfer
        self.marks = Marks(self.problem, "P" if formulas.has_basis else "y")
        self.i, self.rho = self.marks.i, written.tidy(self.transfer.rho)
        self.z = x if self.transfer.z_written == x else self.problem.letters.z

    def written(self, formula: sympy.Expr) -> sympy.Expr:
        """Return a formula as the reader sees it: with z, unless z is x."""
        return self.formulas.brief(self.formulas.shown(formula))

    def holds(self, left: sympy.Expr, right: sympy.Expr | int = 0) -> Proof:
        """Prove an equation in x, with z written out."""
        z = self.problem.letters.z
        if self.transfer.period == 1 and self.transfer.z_written.has(
            *self.problem.size.free_symbols, z
        ):
            # The prover takes no size in the argument of a polynomial, so z is the variable.
            (point,) = self.transfer.points(x)
            return holds(self.problem, *sympy.Tuple(left, right).xreplace({x: point, z: x}))
        return holds(self.problem, *sympy.Tuple(left, right).xreplace({z: self.transfer.z_written}))

    def value(self, cell: Cell, i: sympy.Expr | int, offset: int) -> sympy.Expr:
        """Return the mark at an offset from the start of cell i, over ρ**i."""
        cells, place = divmod(offset, self.transfer.period)
        return self.rho**cells * cell[place].xreplace({self.i: sympy.S.Zero + i + cells})

    def condition(self, cell: Cell, relation: Relation) -> sympy.Expr:
        """Return what a condition says is zero."""
        ends = (0, ONE, relation.near), (self.problem.cells, self.formulas.R, relation.far)
        return written.combination(
            (c * R, self.value(cell, i, l)) for i, R, terms in ends for l, c in terms.items()
        )

    def recurrence(self, cell: Cell, point: sympy.Expr = x) -> Iterator[Proof]:
        """Prove that a formula obeys the recurrence."""
        for place, stencil in enumerate(self.problem.stencils):
            moved = ((c, self.value(cell, self.i, place + j)) for j, c in stencil.items())
            yield self.holds(point * cell[place], written.combination(moved))

    def equations(self, cell: Cell) -> Words:
        """Return the formula of each place in a cell."""
        power = self.rho**self.i
        sides = ((self.marks.in_cell(at), self.written(power * y)) for at, y in enumerate(cell))
        return listed(map(Equation, sides), ";  ")

    @property
    def determinant(self) -> sympy.Expr:
        """The determinant of the two conditions, from the shown formula of p."""
        return written.times(self.formulas.R / self.formulas.scale, self.formulas.bracket)


def to_polynomial(lines: Lines) -> Iterator[Step]:
    """Yield the steps from the recurrence to p."""
    formulas = lines.formulas
    reason = (
        "x stands for the shift, and each mark is a polynomial in x"
        if formulas.has_basis
        else "a row y of the transform obeys this at its eigenvalue x"
    )
    yield from recurrences(lines.marks, reason)
    if lines.z != x or lines.rho != 1:
        yield _as_chebyshev(lines)
    yield from _by_basis(lines) if formulas.has_basis else _by_determinant(lines)
    if formulas.factors is not None:
        product = lines.written(formulas.power * formulas.factors)
        premise = lines.holds(formulas.bracket, formulas.factors)
        yield Step.shown_by("p", Equation((p, product)), "as a product", [premise])


def _as_chebyshev(lines: Lines) -> Step:
    transfer, marks, l = lines.transfer, lines.marks, lines.problem.letters.l
    period, rho = transfer.period, transfer.rho
    terms = [(2 * lines.rho * lines.z, marks[l]), (written.tidy(-rho * rho), marks[l - period])]
    statement: Words = Equation((marks[l + period], marks.sum(terms)))
    if lines.z != x:
        statement = statement, ", where ", Equation((lines.z, transfer.z_written))

    def is_right(place: int) -> bool:
        trio = (transfer.mark(place + step) for step in (period, 0, -period))
        return all(
            u == transfer.z * v * (2 * rho) - w * rho**2 for u, v, w in zip(*trio, strict=True)
        )

    premise = fact("It holds at each place of one period", all(map(is_right, range(period))))
    reason = "Chebyshev's recurrence" + ", up to powers of a constant" * (rho != 1)
    return Step.shown_by("recurrence", statement, reason, [premise])


def _by_basis(lines: Lines) -> Iterator[Step]:
    formulas, marks, (left, right) = lines.formulas, lines.marks, lines.formulas.conditions
    cell = formulas.solutions[0].primitive().polynomials(lines.i, lines.problem.letters.z)
    start = marks.condition(left), ", and ", Equation((marks[0], 1))
    yield Step("left condition", start, "the left condition fixes the start")
    premises = [
        *lines.recurrence(cell),
        lines.holds(lines.condition(cell, left)),
        lines.holds(lines.value(cell, 0, 0), 1),
    ]
    reason = "this obeys the recurrence, and has that start"
    yield Step.shown_by("basis", lines.equations(cell), reason, premises)
    definition = Equation((p, marks.sum(marks.terms(right))))
    yield Step("right condition", definition, "the right condition says that this is zero")
    premise = lines.holds(lines.condition(cell, right), written.times(formulas.R, formulas.bracket))
    statement = Equation((p, lines.written(formulas.power * formulas.bracket)))
    yield Step.shown_by("p", statement, "by the formula of the basis", [premise])


def _by_determinant(lines: Lines) -> Iterator[Step]:
    formulas, marks, transfer = lines.formulas, lines.marks, lines.transfer
    yield Step("left condition", marks.condition(formulas.conditions[0]), "this fixes no start")

    # The solutions that begin with (y_(-1), y_0) = (1, 0) and (0, 1).
    starts = Relation({0: -ONE}, {}), Relation({-1: ONE}, {})
    z = lines.problem.letters.z
    first, second = (
        Solution.obeying(transfer, s, ONE, True).polynomials(lines.i, z) for s in starts
    )
    premises = [*lines.recurrence(first), *lines.recurrence(second)]
    for cell, values in ((first, (1, 0)), (second, (0, 1))):
        premises += [lines.holds(lines.value(cell, 0, l), values[l + 1]) for l in (-1, 0)]
    general = [marks[-1] * u + marks[0] * v for u, v in zip(first, second, strict=True)]
    yield Step.shown_by("basis", lines.equations(general), "the general solution", premises)

    yield Step("right condition", marks.condition(formulas.conditions[1]), "a second equation")
    (a, b), (c, d) = ([lines.condition(y, e) for y in (first, second)] for e in formulas.conditions)
    statement = Equation((p, lines.written(formulas.power * formulas.bracket)))
    reason = (
        "the determinant of the two equations in ",
        marks[-1],
        " and ",
        marks[0],
        ", made monic",
    )
    yield Step.shown_by("p", statement, reason, [lines.holds(a * d - b * c, lines.determinant)])
