"""A case is proved, or left out in words, or it leaves the claim undecided."""

import itertools
import random
from fractions import Fraction

import pytest
import sympy

import workbench as wb
from workbench.display import words
from workbench.notation import parse_claim
from workbench.proof import check
from workbench.proof.posing import posed


@pytest.mark.parametrize(
    "claim", ["sum(k^(-m), k, n, n) = 1 for 0 <= n <= 1", "n^(-m) = 1 for 0 <= n <= 1"]
)
def test_a_case_that_divides_by_zero_for_some_letters_is_still_searched(claim):
    assert wb.prove(claim).counterexample == {"m": -1, "n": 0}


@pytest.mark.parametrize(
    ("claim", "place"),
    [
        ("sum(1/(k*(k+1)), k, 0, n-1) = 7*n for 0 <= n <= 100", "n = 1, ..., 100,"),
        ("n*(n - 1)*sum(1/k, k, 0, n - 1) = 0 for 0 <= n <= 1", "n = 1,"),
        ("sum((k - n)/(k - n), k, 0, 1) = 2", "n = 0, 1,"),
        ("sum(k/k, k, n, 2) = 3 - n for 0 <= n <= 2", "n = 0,"),
    ],
)
def test_a_term_that_divides_by_zero_is_reported(claim, place):
    proof = wb.prove(claim)
    assert proof.status == "undecided"
    assert f"divides by zero at {place}" in proof.reason


@pytest.mark.parametrize(
    "claim",
    [
        "sum(1/(k*(k+1)), k, 0, n-1) = 7*n for 1 <= n <= 100",
        "sum(m/(k - n), k, 0, 3) = 1 for 0 <= m <= 0, 0 <= n <= 0",
        "n*(n - 1)/(n*(n - 1)) = 1 for 0 <= n <= 1",
        "(1 + (-1)^n)/(1 + (-1)^n) = (1 - (-1)^n)/(1 - (-1)^n)",
        "0/(T[2](1) - 1) = 0",
        "sum(k/(T[k](1) - 1), k, 0, 0) = 0",
        "T[n] = T[-n] for m > n, n > m",
    ],
)
def test_a_claim_with_no_case_left_is_refused(claim):
    with pytest.raises(wb.InputError, match="range is empty"):
        wb.prove(claim)


@pytest.mark.parametrize(
    ("claim", "status", "valid"),
    [
        ("x/x = 1", "proved", "where x != 0"),
        ("0*tan(x) = 0", "proved", "where cos(x) != 0"),
        ("sum(k/k, k, 1, 5) = 5", "proved", ""),
        ("sum(a^k, k, -1, 0) = (a + 1)/a", "proved", "where a != 0"),
        ("a^n*a = a^(n+1)", "proved", "for every integer n with a != 0 unless n >= 0 and n >= -1"),
        ("n^m/n^m = 1 for m >= 0", "proved", "for all integers m, n with m >= 0, n**m != 0"),
        ("T[n] = T[-n] = U[n] for n >= 2", "refuted", "for every integer n with n >= 2"),
        ("T[n] <= 1/n for n > 1", "undecided", "for every integer n with n > 1, n != 0"),
        ("T[n] = 1 for x > 0", "undecided", "for every integer n with x > 0"),
    ],
)
def test_every_verdict_shows_its_whole_range(claim, status, valid):
    proof = wb.prove(claim)
    assert (proof.status, words.text(proof.valid)) == (status, valid)


def test_a_rewriting_keeps_a_pole_that_cancels():
    assert words.text(wb.rewrite("n*T[n]/n").proof.valid).endswith("n != 0")
    with pytest.raises(wb.InputError, match="divides by zero"):
        wb.rewrite("(T[n] - T[-n])/(T[n] - T[-n])")


def test_a_check_is_never_promoted_to_a_proof():
    sample = check("n < 9", lambda n: n < 9, n=range(3))
    assert check("n < 9", lambda m: sample, m=[0]).status == "checked"
    with pytest.raises(TypeError, match="either"):
        check("n < 9", lambda n: n < 9, [{"n": 0}], n=[9])


def formula(rng, depth, letters):
    """Return text, and a function that computes it with fractions and cancels nothing."""
    if depth == 0:
        atom = rng.choice([*letters, *letters, "0", "1", "2"])
        return atom, lambda at: Fraction(at.get(atom, atom))
    form = rng.choice(["-", "*", "/", "/", "cancel", "power", "sum"])
    if form == "sum" and "k" not in letters:
        (p, f), low = formula(rng, depth - 1, "kkmn"), rng.choice([-1, 0, 1])
        text = f"sum({p}, k, {low}, n)"
        return text, lambda at: sum(f(at | {"k": k}) for k in range(low, at["n"] + 1))
    (p, f), (q, g) = formula(rng, depth - 1, letters), formula(rng, depth - 1, letters)
    sign = rng.choice([1, -1])
    return {
        "*": (f"({p}*{q})", lambda at: f(at) * g(at)),
        "/": (f"({p}/{q})", lambda at: Fraction(f(at)) / g(at)),
        "cancel": (f"({p}*{q}/{q})", lambda at: Fraction(f(at)) * g(at) / g(at)),
        "power": (f"({p}^({sign}*m))", lambda at: Fraction(f(at)) ** (sign * at["m"])),
    }.get(form, (f"({p} - {q})", lambda at: f(at) - g(at)))


def is_left_out(problem, at):
    """Return whether an exclusion that ``valid`` lists applies."""
    values = {sympy.Symbol(name): value for name, value in at.items()}
    zeros = [*problem.divisors]
    zeros += [p.base for p in problem.poles if not p.sums and p.exponent.subs(values) < 0]
    return any(each.subs(values).doit() == 0 for each in zeros)


def judge(rng):
    """Return the verdict on a random claim, once each of its cases agrees with it."""
    text, left = formula(rng, rng.choice([1, 2, 2]), "mn")
    other, right = rng.choice([(text, left), formula(rng, 0, "mn")])
    claim = f"{text} = {other} for -1 <= m <= 1, 0 <= n <= 2"
    cases = [{"m": m, "n": n} for m, n in itertools.product(range(-1, 2), range(3))]

    def holds(at):
        try:
            return left(at) == right(at)
        except ZeroDivisionError:
            return None

    try:
        proof = wb.prove(claim)
    except wb.InputError as error:
        if "range is empty" in str(error):
            assert all(holds(at) is None for at in cases), claim
        return "refused"
    if proof.status == "refuted":
        assert holds(proof.counterexample) is False, claim
    if proof.status == "proved":
        (problem,) = posed(parse_claim(claim))
        assert all(holds(at) or is_left_out(problem, at) for at in cases), claim
    return proof.status


def test_random_claims_with_poles_get_the_verdict_of_fractions():
    rng = random.Random(0)
    assert {judge(rng) for _ in range(100)} >= {"proved", "refuted", "refused"}
