"""The arguments for a shift whose coefficients depend on the position."""

from __future__ import annotations

from collections.abc import Iterator

import sympy

from workbench.display import Equation
from workbench.exact import x
from workbench.general.arguments.opening import p
from workbench.general.arguments.step import Step
from workbench.general.arguments.zeros import eigenvalues, entry
from workbench.general.varying import Triangular, Varying
from workbench.proof import Proof, check
from workbench.proof.steps import fact


def triangular(formulas: Triangular) -> Iterator[Step]:
    """Yield p and its zeros, which are the diagonal."""
    problem, (branch,) = formulas.problem, formulas.spectrum
    is_triangular = max(problem.shift.coefficients, default=0) <= 0
    premise = fact(
        "No mark moves to a later one",
        is_triangular and all(len(e) == 1 for e in problem.left.equations),
    )
    reason = "the shift matrix is triangular"
    yield Step.shown_by("p", Equation((p, formulas.polynomial)), reason, [premise])
    yield Step.shown_by("zeros", eigenvalues([branch], problem), "its diagonal", [premise])
    if branch.row is not None:
        premise = fact("No mark moves at all", problem.shift.coefficients.keys() <= {0})
        yield Step.shown_by(
            "transform", entry(branch, problem), "the marks are the rows", [premise]
        )


def varying(formulas: Varying) -> Iterator[Step]:
    """Yield the recurrence, its start, p, and the zeros if they follow a pattern."""
    problem, P, n = formulas.problem, formulas.P, formulas.problem.size
    recurrence = formulas.recurrence(problem.letters.l)
    reason = "x stands for the shift, and each mark is a polynomial in x; this is for l ≥ 1"
    left, right = recurrence.sides
    premise = _by_definition(formulas, left, right, problem.letters.l + 1)
    yield Step.shown_by("recurrence", recurrence, reason, [premise])

    first, second = (P(l).doit() for l in (0, 1))
    before = -sum(c * P(l).doit() for l, c in formulas.start[0].items() if l >= 0)
    moved = sum(
        formulas.coefficient(j, 0) * y for j, y in ((-1, before), (0, first), (1, second)) if y != 0
    )
    premise = fact("The shift of t₀ is x", sympy.cancel(moved - x) == 0)
    reason = "the left condition, put into the shift of t₀"
    yield Step.shown_by("left condition", formulas.definitions[1], reason, [premise])
    yield Step(
        "basis",
        Equation((sympy.IndexedBase("t")[problem.letters.l], formulas.basis)),
        "which these two lines define",
    )

    near, far = formulas.end
    after = -sum(c * P(at) for at, c in (*near.items(), *((n + j, c) for j, c in far.items() if j)))
    yield Step(
        "right condition",
        Equation((sympy.IndexedBase("t")[n], sympy.S.One * after)),
        "in that basis",
    )
    a, b, c = (formulas.coefficient(j, n - 1) for j in (-1, 0, 1))
    miss = (x - b) * P(n - 1) - a * P(n - 2) - c * after
    premise = _by_definition(formulas, miss, (c if c != 0 else 1) * formulas.polynomial, n)
    reason = "what the shift of the last mark leaves over"
    yield Step.shown_by("p", Equation((p, formulas.polynomial)), reason, [premise])

    if formulas.has_spectrum:
        pattern, (branch,) = formulas.pattern, formulas.spectrum
        sizes = sorted(pattern.polynomials)
        premise = check("These are the zeros of p", pattern.is_right_at, n=sizes)
        reason = f"a pattern that is checked from n = {sizes[0]} to {sizes[-1]}, and not proved"
        yield Step.shown_by("zeros", eigenvalues([branch], problem), reason, [premise])
        yield Step.shown_by("transform", entry(branch, problem), "the basis at the zero", [premise])


def _by_definition(
    formulas: Varying, left: sympy.Expr, right: sympy.Expr, top: sympy.Expr
) -> Proof:
    """Prove an equation by writing its highest member as the definition does."""
    definition = formulas.definition
    a, b, c = (each.subs(definition.position, top - 2) for each in definition.coefficients)
    lower = -(a * formulas.P(top - 2) + b * formulas.P(top - 1))
    difference = sympy.expand(left - right)
    if difference.has(formulas.P(top)):
        difference = difference.xreplace({formulas.P(top): lower / c})
    members = {member: sympy.Dummy() for member in difference.atoms(definition.node)}
    return fact(Equation((left, right)), sympy.cancel(difference.xreplace(members)) == 0)
