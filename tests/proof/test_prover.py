"""Verdicts, ranges, cofactors and counterexamples of typed claims."""

import pickle

import pytest
import sympy
from sympy import cos, pi, sin

import workbench as wb
from workbench.display import words
from workbench.notation import C, Chebyshev, T, U, V, W
from workbench.proof import Equation, identity

a, b, j, k, l, n, theta, u, x = sympy.symbols("a b j k l n theta u x")


@pytest.mark.parametrize(
    "claim",
    [
        "V[n] - V[n-1] = 2*(x-1)*U[n-1]",
        "T_{-n} = T_n = (U_n − U_{n−2})/2",
        "T[m](T[n]) = T[m*n]",
        "U[m*n-1] = U[m-1](T[n])*U[n-1]",
        "T[n](2x^2 - 1) = T[2n]",
        "V[n](-x) = (-1)**n*W[n]",
        "W[n](1) = 2n + 1",
        "T[2n+1](0) = 0",
        "T[n+6](1/2) = T[n](1/2)",
        "T[n](5/4) = (2**n + 2**(-n))/2",
        "T[n+1](x+y) + T[n-1](x+y) = 2(x+y)*T[n](x+y)",
        "U[n+1](k) + U[n-1](k) = 2k*U[n](k)",
        "diff(T[n], x) = n*U[n-1]",
        "(1 - x^2)*diff(T[n], x, 2) - x*diff(T[n], x) + n^2*T[n] = 0",
        "T[n]''(1) = n^2*(n^2 - 1)/3",
        "diff(C[n], a) = x*U[n-1]",
        "sum(U[2*k], k, 0, n) = U[n]**2",
        "sum(U[2k], k, 0, 5000) = U[5000]**2",
        "sum(k^3, k, 1, n) = sum(k, k, 1, n)^2",
        "sum(sum(U[2j], j, 0, k), k, 0, n) = sum(U[k]^2, k, 0, n)",
        "2(x-y)*sum(U[k]*U[k](y), k, 0, n) = U[n+1]*U[n](y) - U[n]*U[n+1](y)",
        "2*U[m-1]*sum(T[k*m], k, 0, n) = U[m*n+m-1] + U[m*n-1] + U[m-1]",
        "U[n](cos(theta))*sin(theta) = sin((n+1)*theta)",
        "T[n](cos((k + 1/2)*pi/n)) = 0",
        "(-1)**(n^2) = (-1)**n",
        "(1+I)**(8n) = 16**n",
        "sqrt(2)*sqrt(3)*T[n] = sqrt(6)*T[-n]",
        "n*(n-1)*T[n] = 0 for 0 <= n <= 1",
    ],
)
def test_true_claims_are_proved(claim):
    assert wb.prove(claim).status == "proved"


@pytest.mark.parametrize(
    ("claim", "counterexample"),
    [
        ("V[n] - V[n-1] = 2*(x+1)*U[n-1]", {"n": 1}),
        ("T[m]*T[n] = T[m+n]", {"m": 1, "n": 1}),
        ("T[n^2] = T[n]", {"n": 2}),
        ("sum(U[2*k], k, 0, n) = U[n]*U[n+1]", {"n": 0}),
        ("sum(k, k, 0, n) = k", {"k": 0, "n": 1}),
        ("T[n] = T[-n] = U[n]", {"n": 1}),
        ("T[2] = x", {"x": 0}),
        ("T[n] = 0 for n >= 7", {"n": 7}),
        ("n = 0 for n <= -3", {"n": -3}),
        ("diff(T[n], x, 12) = 0", {"n": 12}),
        # The power forms agree wherever their own denominators are not zero.
        ("U[n-1](cos(k*pi/n)) = 0", {"k": 0, "n": 1}),
        ("sum((-1)**(k*m), k, 0, 2n-1) = 0", {"m": 0, "n": 1}),
        ("sum(T[k](cos(2*pi*m/n)), k, 0, n-1) = 0", {"m": 0, "n": 1}),
        ("T[n] = 0 mod n*T[n]", {"n": 0}),
        ("T[2n+k] = T[k] mod T[n]", {"k": 0, "n": 1}),
        ("T[n](y) = 0 mod U[n](y)", {"n": 2}),
        ("x**n = 0 mod x**(n+1)", {"n": 0}),
        ("x**(5-n) = 0 mod x", {"n": 5}),
        ("x^2 + 1 + n = 0 mod x - I", {"n": 1}),
        # A power u**n is not geometric in a letter on which u depends.
        ("T[n](m) = T[n](0)", {"m": 1, "n": 1}),
        ("T[n](x + m) = T[n] mod x - 1", {"m": 1, "n": 1}),
        ("T[n](n) = T[n](n + n*(n-1)*(n-2)*(n-3)*(n-4))", {"n": 5}),
        ("n = 0 for n > 1/2", {"n": 1}),
        ("m*n = 1 for m >= n + 5", {"m": 5, "n": 0}),
        ("sqrt(n^2) = n", {"n": -1}),
    ],
)
def test_false_claims_come_with_their_smallest_counterexample(claim, counterexample):
    proof = wb.prove(claim)
    assert (proof.status, proof.counterexample) == ("refuted", counterexample)


@pytest.mark.parametrize(("count", "modulo"), [(51, None), (120, None), (51, "T[n+1]")])
def test_a_long_run_of_true_cases_proves_nothing(count, modulo):
    vanishing = "*".join(f"(n - {i})" for i in range(count))
    assert wb.prove(f"T[-n] + {vanishing} = T[n]", modulo).counterexample == {"n": count}


@pytest.mark.parametrize(
    ("claim", "modulo", "cofactor"),
    [
        ("C[n+j] = C[n-2-j]", "C[n] - C[n-2]", U(j)),
        ("C[n+j] = -C[n-j]", "C[n]", 2 * T(j)),
        ("V[n+j] = V[n-1-j]", "V[n] - V[n-1]", W(j)),
        ("C[n+j] = -C[n-1-j]", "C[n] + C[n-1]", V(j)),
        ("x**(n+k) = a*x**k", "x**n - a", x**k),
        ("T[3] = 0", "x", 4 * x**2 - 3),
        ("T[n] = 1", "x - 1", (T(n) - 1) / (x - 1)),
    ],
)
def test_a_congruence_shows_its_cofactor(claim, modulo, cofactor):
    proof = wb.prove(claim, modulo)
    assert (proof.status, proof.cofactor) == ("proved", cofactor)


@pytest.mark.parametrize(
    "claim",
    [
        "T[2*m*n + k] = (-1)**m*T[k] mod T[n]",
        "U[m*n - 1] = 0 mod U[n-1]",
        "x**(m*n + k) = x**k mod x**n - 1",
        "T[n] = T[n](y) mod x - y",
        "(T[n] - 1)*U[k] = 0 mod (x - 1)*U[k]",
        "x^2 + 1 = 0 mod x - I",
    ],
)
def test_congruences_that_need_induction_or_division(claim):
    assert wb.prove(claim).status == "proved"


@pytest.mark.parametrize(
    ("claim", "reason"),
    [
        ("sum(binomial(n, k), k, 0, n) = 2^n for 0 <= n", "binomial sum"),
        ("sqrt(x^2) = x", "every branch"),
        ("T[n/2]^2 = (1 + T[n])/2", "integer coefficients"),
        ("T[n] <= 1", "not inequalities"),
        ("1/x = x**(n-1) mod x**n - 1", "between polynomials"),
        ("acos(cos(x)) = x", "no power form"),
        ("n = 0 mod 2", "not between integers"),
        ("sum(1, k, 5, 2) = 0", "runs backwards"),
        ("sum(sum(1, j, 2, k), k, 0, n) = n*(n-1)/2", "runs backwards"),
        ("sum(k/k, k, 0, n) = n + 1", "divides by k"),
        ("sum((k^2 - 1)/(k - 1), k, 0, n) = (n+1)*(n+2)/2", "divides by k - 1"),
        ("sum(U[2k-1]/U[k-1], k, 0, n) = 2*sum(T[k], k, 0, n)", "divides by U"),
    ],
)
def test_what_is_out_of_reach_is_undecided_with_the_reason(claim, reason):
    proof = wb.prove(claim)
    assert proof.status == "undecided"
    assert reason in proof.reason


@pytest.mark.parametrize(
    ("claim", "valid"),
    [
        ("T[n] = T[-n]", "for every integer n"),
        ("diff(T[n], x)/n = U[n-1]", "for every integer n with n != 0"),
        ("n/n = 1", "for every integer n with n != 0"),
        ("sum(1, k, n, 5) = 6 - n", "for every integer n with n <= 6"),
        (
            "sum(sum(1, j, k, 3), k, 0, n) = (n+1)*(8-n)/2",
            "for every integer n with n >= -1, n <= 4",
        ),
        ("x**(n+1) = 0 mod x", "for every integer n with n >= 0"),
    ],
)
def test_the_range_names_what_the_claim_needs(claim, valid):
    assert words.text(wb.prove(claim).valid) == valid


@pytest.mark.parametrize(
    ("claim", "modulo"),
    [
        ("T[x] = 1", None),
        ("diff(T[n], n) = 0", None),
        ("C[a] = 1", None),
        ("1/(T[1] - x) = 1", None),
        ("T[n] = 0 mod x", "x"),
        ("T[n] = 0", [1]),
        ("sum(1, k, 0, n) + sum(1, k, n + 5, 0) = -3", None),
        (5, None),
    ],
)
def test_malformed_claims_are_refused(claim, modulo):
    with pytest.raises(wb.InputError):
        wb.prove(claim, modulo)


@pytest.mark.parametrize(
    "claim",
    [
        "9**9**9 = 1",
        "T[10**9] = 1",
        "(" * 10_000 + "x",
        "sum(k**500, k, 0, n) = 0",
        "(T[j] + T[k] + T[l] + T[m] + T[n])**30 = 0",
    ],
    ids=lambda claim: claim[:20],
)
def test_claims_past_a_limit_are_refused(claim):
    with pytest.raises(wb.LimitExceeded, match="The limit on"):
        wb.prove(claim)


def value(expression, at):
    """Evaluate with SymPy's own Chebyshev polynomials."""

    def explicit(node):
        i, z = node.index, node.argument
        second = sympy.chebyshevu(i, z) + {"V": -1, "W": 1}.get(node.kind, 0) * sympy.chebyshevu(
            i - 1, z
        )
        return sympy.chebyshevt(i, z) if node.kind == "T" else second

    return expression.subs(at).doit().replace(lambda e: isinstance(e, Chebyshev), explicit)


def equations(proof):
    parts = proof.claim if isinstance(proof.claim, tuple) else [proof.claim]
    yield parts[-1]
    for step in proof.steps:
        yield from equations(step)


@pytest.mark.parametrize(
    "claim",
    [
        "V[n] - V[n-1] = 2*(x-1)*U[n-1]",
        "W[n](-x)*T[k] = (-1)**n*(V[n+k] + V[n-k])/2",
        "sum(U[2*k], k, 0, n) = U[n]**2",
        "2*sum(T[k], k, 0, n) - 1 = W[n]",
    ],
)
def test_every_step_is_a_true_equation(claim):
    shown = list(equations(wb.prove(claim)))
    at = {u: 3, x: sympy.Rational(5, 3), n: 4, k: 2}
    assert len(shown) > 3
    for equation in shown:
        assert isinstance(equation, Equation)
        assert value(equation.sides[0], at) == value(equation.sides[1], at), equation


def test_a_sum_is_proved_by_induction():
    base, step = wb.prove("sum(U[2*k], k, 0, n) = U[n]**2").steps
    assert words.text(base.claim) == "Base, n = 0: U[0] = U[0]**2"
    assert words.text(step.claim) == "Step: U[2*n + 2] + U[n]**2 = U[n + 1]**2"


def test_a_proof_pickles():
    proof = wb.prove("V[n+j] = V[n-1-j]", "V[n] - V[n-1]")
    assert pickle.loads(pickle.dumps(proof)).to_markdown() == proof.to_markdown()


def test_sympy_equations_are_claims_too():
    assert wb.prove(sympy.Eq(T(2 * n) / 2, T(n) ** 2 - 0.5)).status == "proved"


def test_an_identity_on_a_grid_of_angles():
    grid = {theta: (k + sympy.S.Half) * pi / n}
    assert identity(sin(theta * (n - l)), (-1) ** k * cos(theta * l), where=grid)
    assert not identity(sin(theta * (n - l)), cos(theta * l), where=grid)


def test_a_geometric_sum_on_a_grid_needs_its_ratio_to_differ_from_one():
    total = sympy.Sum(cos(pi * k * (l + sympy.S.Half) / n), (l, 0, n - 1))
    assert identity(total, 0, nonzero=[sin(pi * k / (2 * n))])
    assert identity(total, 0).counterexample == {"k": 0, "n": 1}


def test_the_general_sequence_can_be_specialised():
    assert identity(C(n), V(n), where={a: 2, b: -1})
    assert identity(C(n), W(n), where={a: 2, b: -1}, given=[n > 2]).counterexample == {"n": 3}
