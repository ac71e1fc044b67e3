"""The derivations for a shift whose coefficients depend on the position."""

from __future__ import annotations

from collections.abc import Iterator

import sympy

from workbench.display import Equation
from workbench.general.arguments.filled import Shown, method_of
from workbench.general.arguments.opening import p
from workbench.general.arguments.step import Step
from workbench.general.arguments.zeros import eigenvalues, entry
from workbench.general.varying import Triangular, Varying
from workbench.proof import Proof, check


def triangular(formulas: Triangular, shown: Shown) -> Iterator[Step]:
    """Yield p and its zeros, which are the diagonal."""
    problem, (branch,), proof = formulas.problem, shown.spectrum, method_of(formulas, shown).proof()
    yield Step("p", Equation((p, shown.polynomial)), "the shift matrix is triangular", proof)
    yield Step("zeros", eigenvalues((branch,), problem), "its diagonal", proof)
    if branch.row is not None:
        yield Step("transform", entry(branch, problem), "the marks are the rows", proof)


def varying(formulas: Varying, shown: Shown) -> Iterator[Step]:
    """Yield the recurrence, its start, p, and the zeros if they follow a pattern."""
    problem, P, n = formulas.problem, formulas.P, formulas.problem.size
    t, l, proof = sympy.IndexedBase("t"), problem.letters.l, method_of(formulas, shown).proof()
    reason = "x stands for the shift, and each mark is a polynomial in x; this is for l ≥ 1"
    yield Step("recurrence", formulas.recurrence(l), reason, proof)
    reason = "the left condition, put into the shift of t₀"
    yield Step("left condition", formulas.definitions[1], reason, proof)
    yield Step("basis", Equation((t[l], shown.basis)), "which these two lines define")
    near, far = formulas.end
    after = -sum(c * P(at) for at, c in (*near.items(), *((n + j, c) for j, c in far.items() if j)))
    yield Step("right condition", Equation((t[n], sympy.S.One * after)), "in that basis")
    reason = "what the shift of the last mark leaves over"
    yield Step("p", Equation((p, shown.polynomial)), reason, proof)

    if shown.spectrum:
        sizes, premise = sorted(formulas.pattern.polynomials), pattern_check(formulas)
        reason = f"a pattern that is checked from n = {sizes[0]} to {sizes[-1]}, and not proved"
        yield Step.shown_by("zeros", eigenvalues(shown.spectrum, problem), reason, [premise])
        row = entry(shown.spectrum[0], problem)
        yield Step.shown_by("transform", row, "the basis at the zero", [premise])


def pattern_check(formulas: Varying) -> Proof:
    """Compare the pattern of the eigenvalues with p, at some sizes."""
    pattern = formulas.pattern
    return check("These are the zeros of p", pattern.is_right_at, n=sorted(pattern.polynomials))
