"""Claims that break one hypothesis of an argument, and would pass if it went unchecked."""

import pytest
import sympy

import workbench as wb
from workbench.display import words
from workbench.notation import parse_claim
from workbench.proof import deciding, sampling
from workbench.proof.posing import posed

ALTERNATING = "sum((-1)**(j*m), j, 0, 2*n + 1)"


@pytest.fixture
def unguarded(monkeypatch):
    """Leave the argument to itself, without the second look."""
    monkeypatch.setattr(sampling, "contradiction", lambda problem: None)


@pytest.mark.parametrize(
    ("claim", "counterexample"),
    [
        # A cofactor is a polynomial, whatever has cancelled and however it is written.
        ("x**2/x = 0 mod x**2", {}),
        ("T[n]*T[m]/T[m] = 0 mod T[m]", {"m": 1, "n": 0}),
        ("(x + I)*T[n] = 0 mod n*T[n]", {"n": 0}),
        ("x*T[n](y)/U[2](y) = 0 mod (y - 1)*x", {"n": 0}),
        # 0**(1 - m) divides by zero for some m only.
        ("n**(1 - m) = 1 for 0 <= n <= 1", {"m": 0, "n": 0}),
        ("x**(-n) = 1 mod x for n <= 0", {"n": -1}),
        # The power form of this sum is 0, but only for odd m.
        (f"{ALTERNATING}/({ALTERNATING} + (-1)**m - 1) = 0 for n >= 0", {"m": 0, "n": 0}),
        (f"1/{ALTERNATING} = 1 for n >= 0", {"m": 0, "n": 0}),
        # e is no integer.
        ("cos(2*pi*e) = 1", {}),
        ("(-1)**(2*e*n) = 1 for 1 <= n <= 2", {"n": 1}),
        # A counterexample lies in the range.
        ("n = 7 for n >= pi", {"n": 4}),
        ("n*(n - 1) = 0 for n**2 <= sqrt(2)", {"n": -1}),
    ],
)
def test_the_claim_is_refuted(unguarded, claim, counterexample):
    proof = wb.prove(claim)
    assert (proof.status, proof.counterexample) == ("refuted", counterexample)


@pytest.mark.parametrize(
    "claim",
    [
        "x**(-n) = 1 mod x",  # n >= 0 and -n >= 0 would leave only n = 0
        "n = 1 for 0 <= n <= 1, T[n](2) >= 2",  # false only outside its range
    ],
)
def test_the_claim_gets_no_verdict(unguarded, claim):
    assert wb.prove(claim).status == "undecided"


def test_a_range_that_is_false_is_refused():
    with pytest.raises(wb.InputError, match="range is empty"):
        wb.prove("1 = 2 for 0 >= 1")


def test_sympy_symbols_mean_what_they_were_declared_to(unguarded):
    assert wb.prove(sympy.Eq(sympy.cos(2 * sympy.pi * sympy.Dummy("t")), 1)).status == "refuted"
    n = sympy.Symbol("n", positive=True)
    assert wb.prove(sympy.Eq(n**2, 1)).counterexample == {"n": 2}


def test_a_rewriting_leaves_out_the_zeros_of_a_new_denominator():
    assert words.text(wb.rewrite("sum(a**k, k, 0, n)").proof.valid).endswith("a - 1 != 0")


def test_a_chain_is_claimed_where_all_its_links_are():
    proof = wb.prove("n + 1 = 1 + n = sum(1, k, 0, n)")
    assert words.text(proof.valid) == "for every integer n with n >= -1"


def contradiction(text):
    return sampling.contradiction(*posed(parse_claim(text)))


@pytest.mark.parametrize(
    ("true", "false"),
    [
        ("T[n](m) = T[-n](m)", "T[n](m) = T[n](0)"),
        ("diff(C[n], a) = x*U[n-1]", "diff(C[n], b) = x*U[n-1]"),
        ("sum(U[2k], k, 0, n) = U[n]**2", "sum(U[2k], k, 0, n) = U[n]"),
        ("T[n](cos(theta)) = cos(n*theta)", "W[n](cos(theta)) = cos(n*theta)"),
        ("V[n+j] = V[n-1-j] mod V[n] - V[n-1]", "V[n+j] = V[n-j] mod V[n] - V[n-1]"),
        ("n*x/n = 0 mod n*x", "x = 0 mod n*x"),
        ("sqrt(n**2) = n for n >= 0", "sqrt(n**2) = n"),
    ],
)
def test_the_second_look_tells_a_near_miss_from_the_truth(true, false):
    assert contradiction(true) is None
    assert contradiction(false) is not None


def test_a_faulty_argument_is_withdrawn(monkeypatch):
    true = wb.prove("T[n] = T[-n]")
    monkeypatch.setattr(deciding, "by_power_form", lambda problem, ring, is_brief: true)
    proof = wb.prove("U[n] = U[-n]")
    assert proof.status == "undecided"
    assert "n = 1 contradict" in proof.reason
