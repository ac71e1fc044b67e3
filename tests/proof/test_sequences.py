"""Sequences that a recurrence defines: the classical families, and the user's own."""

import pickle

import pytest
import sympy

import workbench as wb
from workbench.polynomials import CLASSICAL
from workbench.proof import prover

FIBONACCI = "F[n+1] = F[n] + F[n-1], F[0] = 0, F[1] = 1"
x = sympy.Symbol("x")
n = sympy.Symbol("n", integer=True, nonnegative=True)


@pytest.mark.parametrize("name", CLASSICAL)
def test_a_family_has_the_members_that_sympy_gives_it(name):
    definition = CLASSICAL[name].definition
    theirs = sympy.assoc_laguerre if name == "laguerre" else getattr(sympy, name)
    values = [sympy.Rational(2 + place, 7) for place in range(len(definition.variables) - 1)]
    for index in range(5):
        ours = definition.node(index, 0, *values, x).doit()
        assert sympy.expand(ours - theirs(index, *values, x)) == 0


def test_sympy_polynomials_may_stand_in_a_claim():
    after, this = sympy.hermite(n + 1, x), sympy.hermite(n, x)
    derivative = sympy.Derivative(this, x)
    assert wb.prove(sympy.Eq(after, 2 * x * this - derivative)).status == "proved"
    assert wb.prove(sympy.Eq(after, 2 * x * this + derivative)).counterexample == {"n": 1}


@pytest.mark.parametrize(
    "claim",
    [
        "x*diff(L[n], x, 2) + (1-x)*diff(L[n], x) + n*L[n] = 0",
        "jacobi(n, a, b, -x) = (-1)^n*jacobi(n, b, a, x)",
        "(x-y)*sum((2k+1)*P[k](x)*P[k](y), k, 0, n)"
        " = (n+1)*(P[n+1](x)*P[n](y) - P[n](x)*P[n+1](y))",
        r"L_n^{(\alpha)}(x) = L_n^{(\alpha+1)}(x) - L_{n-1}^{(\alpha+1)}(x)",
        r"\left.\frac{dP_n}{dx}\right|_{x=1} = \tfrac{1}{2} n (n+1)",
        "(1-x^2)*diff(T[n],x,k+2) = (2k+1)*x*diff(T[n],x,k+1) - (n^2-k^2)*diff(T[n],x,k)"
        " for 0<=k<=2",
    ],
)
def test_a_formula_of_the_handbooks_is_proved_and_a_near_miss_is_not(claim):
    assert wb.prove(claim).status == "proved"
    assert wb.prove(claim.replace(" = ", " = 1 + ", 1)).status == "refuted"


def test_a_letter_without_a_range_starts_where_its_members_do():
    assert wb.prove("diff(H[n], x) = 2*n*H[n-1]").to_dict()["valid"].endswith("n >= 1")
    assert wb.prove("diff(H[n], x) = 2*n*H[n-1] for n >= 0").status == "proved"
    assert wb.prove("L[n]' - L[n-1]' = -L[n-1] for 0 <= n <= 3").status == "undecided"


def test_a_leading_coefficient_that_vanishes_far_out_is_minded():
    given = "s[n+1] = (n - 70)*s[n], s[0] = 1"
    assert wb.prove("s[n] = 0 for n >= 71", given=given).status == "proved"
    assert wb.prove("s[n] = 0 for n >= 70", given=given).counterexample == {"n": 70}
    assert wb.prove("binomial(0, n - 80) = 0 for n >= 0").counterexample == {"n": 80}


@pytest.mark.parametrize(
    ("claim", "given", "condition"),
    [
        # At a = 0 this recurrence makes every member 1.
        ("F[2] = 0", "a*F[n+1] = F[n] - F[n-1], F[0] = 1, F[1] = 1", "where a != 0,"),
        ("a*F[1] = 1", "F[n+1] = F[n]/a, F[0] = 1", "where a != 0,"),
        ("a*F[0] = 1", "F[n+1] = F[n], F[0] = 1/a", "where a != 0,"),
        ("a*F[n] = n", "F[n+1] = F[n] + 1/a, F[0] = 0", "with a != 0,"),
        ("(y - 1)*F[1](y) = 1", "F[n+1] = F[n]/(x - 1), F[0] = 1", "where y - 1 != 0,"),
        ("F[n]*rf(a, n) = 1", "(n + a)*F[n+1] = F[n], F[0] = 1", "a + k != 0 for 0 <= k <= n - 1"),
        ("F[k]*rf(a, k) = 1", "(n + a)*F[n+1] = F[n], F[0] = 1", "a + j != 0 for 0 <= j <= k - 1"),
        ("F[n]*rf(a, n) = F[0]", "(n + a)*F[n+1] = F[n], F[0] = k", "a + j != 0 for 0 <= j"),
        ("a*F[-1] = -1", "F[n+1] = F[n] + a**n, F[0] = 0", "a != 0"),
    ],
)
def test_a_claim_is_made_only_where_its_sequences_are_defined(claim, given, condition):
    proof = wb.prove(claim, given=given)
    assert proof.status == "proved"
    assert condition in proof.to_dict()["valid"]
    assert wb.prove(proof.formula).status == "proved"
    assert wb.prove(f"{claim} + 1", given=given).status == "refuted"


@pytest.mark.parametrize(
    ("claim", "given"),
    [
        ("F[0](1) = 1", "F[n+1] = F[n]/(x - 1), F[0] = 1"),
        ("F[2](0) = 1", "F[n+1] = F[n] + x**n, F[0] = 0"),
        ("F[n]*factorial(n) = a**n", "(n + 1)*F[n+1] = a*F[n], F[0] = 1"),
    ],
)
def test_a_division_that_is_not_reached_leaves_nothing_out(claim, given):
    proof = wb.prove(claim, given=given)
    assert proof.status == "proved"
    assert "!=" not in proof.to_dict()["valid"]


def test_a_member_beyond_a_division_by_zero_is_refused():
    with pytest.raises(wb.InputError, match="divides by zero"):
        wb.prove("F[2](0) = 0", given="x*F[n+1] = F[n] - F[n-1], F[0] = 1, F[1] = 1")


def test_a_proof_shows_its_definitions_and_survives_a_pickle():
    proof = wb.prove("F[-n] = (-1)^(n+1)*F[n]", given=FIBONACCI)
    assert "given F[n + 2] = F[n + 1] + F[n], F[0] = 0, F[1] = 1" in proof.to_text()
    assert pickle.loads(pickle.dumps(proof)).to_latex() == proof.to_latex()


def test_an_own_sequence_takes_the_place_of_a_classical_one():
    lucas = f"{FIBONACCI}, L[n+1] = L[n] + L[n-1], L[0] = 2, L[1] = 1"
    assert wb.prove("F[2n] = F[n]*L[n]", given=lucas).status == "proved"
    assert wb.prove("F[2n] = F[n]*L[n]", given=FIBONACCI).status == "refuted"


@pytest.mark.parametrize(
    ("given", "advice"),
    [
        (None, "Define it with given"),
        (5, "must be text"),
        ("F[n+1] = F[n] + F[n-1]", "no sequence has a first value"),
        ("F[n+1] = F[n] + F[n-1], F[0] = 0", "2 consecutive first values"),
        ("F[n+1] = F[n]^2, F[0] = 2", "must be linear"),
        ("(n-5)*F[n+1] = F[n], F[0] = 1", "n = 5"),
    ],
)
def test_a_definition_that_defines_nothing_is_refused(given, advice):
    with pytest.raises(wb.InputError, match=advice):
        wb.prove("F[n] = 1", given=given)


def test_a_claim_that_runs_out_of_time_is_undecided(monkeypatch):
    monkeypatch.setattr(prover, "_SECONDS", -1.0)
    proof = wb.prove("P[n](1) = 1")
    assert proof.status == "undecided"
    assert "time" in proof.reason
