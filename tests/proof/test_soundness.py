"""Random claims, true ones and near misses, judged again by direct expansion.

The oracle runs the three-term recurrence on FLINT's polynomials in x. It shares nothing with the
prover: each claim is built twice, as text and as a function of the letters.
"""

import itertools
import random
from functools import cache
from typing import NamedTuple

import pytest
from flint import fmpq, fmpq_poly

import workbench as wb

X = fmpq_poly([0, 1])
FIRST = {"T": X, "U": 2 * X, "V": 2 * X - 1, "W": 2 * X + 1}
GRID = [{"k": k, "n": n} for k, n in itertools.product(range(-2, 6), repeat=2)]


@cache
def chebyshev(kind, n):
    if n in (0, 1):
        return FIRST[kind] if n else X**0
    step = -1 if n > 1 else 1
    return 2 * X * chebyshev(kind, n + step) - chebyshev(kind, n + 2 * step)


class Term(NamedTuple):
    text: str
    at: object  # a function from the values of the letters to an integer or a polynomial

    def __add__(self, other):
        return Term(f"({self.text} + {other.text})", lambda v: self.at(v) + other.at(v))

    def __sub__(self, other):
        return Term(f"({self.text} - {other.text})", lambda v: self.at(v) - other.at(v))

    def __mul__(self, other):
        return Term(f"{self.text}*{other.text}", lambda v: self.at(v) * other.at(v))


def whole(value):
    return Term(f"({value})", lambda v: value)


def letter(name):
    return Term(name, lambda v: v[name])


def node(kind, index, argument=None):
    if argument is None:
        return Term(f"{kind}[{index.text}]", lambda v: chebyshev(kind, index.at(v)))
    return Term(
        f"{kind}[{index.text}]({argument.text})",
        lambda v: chebyshev(kind, index.at(v))(argument.at(v) * X**0),
    )


def sign(index):
    return Term(f"(-1)**{index.text}", lambda v: -1 if index.at(v) % 2 else 1)


def derivative(term):
    return Term(f"diff({term.text}, x)", lambda v: (term.at(v) * X**0).derivative())


def total(term, lower, upper):
    """Sum over j. A reversed range counts negatively, as the prover's closed forms do."""

    def at(v):
        first, stop = lower.at(v), upper.at(v) + 1
        values = (term.at(v | {"j": j}) for j in range(min(first, stop), max(first, stop)))
        return sum(values, 0 * X) * (1 if first <= stop else -1)

    return Term(f"sum({term.text}, j, {lower.text}, {upper.text})", at)


x, zero, one, two = Term("x", lambda v: X), whole(0), whole(1), whole(2)
j, k, n = map(letter, "jkn")


def index(rng, letters=(k, n)):
    result = whole(rng.randint(-2, 2))
    for each in rng.sample(letters, rng.randint(1, len(letters))):
        result += whole(rng.choice([1, 1, 2, -1])) * each
    return result


def point(rng):
    half = Term("(1/2)", lambda v: fmpq(1, 2))
    return rng.choice([one, whole(-1), zero, half, two, zero - x, x + one, node("T", two)])


def factor(rng):
    kind, i = rng.choice("TUVW"), index(rng)
    plain = node(kind, i)
    return rng.choice([plain, plain, node(kind, i, point(rng)), derivative(plain), sign(i), i, x])


def law(rng, slip):
    """Return the sides of a known identity. A ``slip`` other than 0 moves one index."""
    kind, p, q, z = rng.choice("TUVW"), index(rng), index(rng), point(rng)
    off = p + whole(slip)
    summand = node(kind, index(rng, (j,)) + rng.choice([zero, k])) * rng.choice([one, j, sign(j)])
    shifted = Term(summand.text.replace("j", "(j+1)"), lambda v: summand.at(v | {"j": v["j"] + 1}))

    def summand_at(place):
        text = summand.text.replace("j", place.text)
        return Term(text, lambda v: summand.at(v | {"j": place.at(v)}))

    return rng.choice(
        [
            (node(kind, off + one, z) + node(kind, p - one, z), two * z * node(kind, p, z)),
            (two * node("T", q) * node(kind, off), node(kind, p + q) + node(kind, p - q)),
            (node("V", off) - node("V", p - one), two * (x - one) * node("U", p - one)),
            (node("W", off, zero - x), sign(p) * node("V", p)),
            (node("T", k, node("T", n + whole(slip))), node("T", k * n)),
            (
                node("U", k * n - one),
                node("U", k - one, node("T", n)) * node("U", n + whole(slip - 1)),
            ),
            (derivative(node("T", off)), p * node("U", p - one)),
            (node("U", off, one), p + one),
            (total(node("U", two * j), zero, n + whole(slip)), node("U", n) * node("U", n)),
            (total(shifted - summand, zero, n), summand_at(n + whole(1 + slip)) - summand_at(zero)),
        ]
    )


def holds(left, right, modulus, values):
    difference = (left.at(values) - right.at(values)) * X**0
    divisor = 0 if modulus is None else modulus.at(values) * X**0
    return (difference if divisor == 0 else difference % divisor) == 0


def judge(left, right, modulus=None):
    """Return the prover's status, once the oracle agrees with it."""
    text = f"{left.text} = {right.text}"
    proof = wb.prove(text, None if modulus is None else modulus.text)
    failures = [values for values in GRID if not holds(left, right, modulus, values)]
    natural = [sum(values.values()) for values in failures if min(values.values()) >= 0]
    if proof.status == "refuted":
        found = {name: proof.counterexample.get(name, 0) for name in "kn"}
        assert not holds(left, right, modulus, found), text
        assert sum(found.values()) <= min(natural, default=99), text
    else:
        assert not (failures if proof.status == "proved" else natural), text
    return proof.status


@pytest.mark.parametrize("seed", range(2))
def test_identities_get_the_verdict_of_direct_expansion(seed):
    rng, statuses = random.Random(seed), []
    for _ in range(30):
        slip = rng.choice([0, 0, 1, -1])
        left, right = law(rng, slip)
        scale, extra = factor(rng), factor(rng)
        statuses.append(judge(scale * (left + extra), scale * right + extra * scale))
        assert slip or statuses[-1] == "proved"
    assert set(statuses) == {"proved", "refuted"}


def test_points_that_depend_on_a_letter_get_the_verdict_of_direct_expansion():
    rng, statuses = random.Random(0), []
    for _ in range(12):
        kind, each = rng.choice("TUVW"), rng.choice([k, n])
        z = rng.choice([each, x + each, x * each, sign(each) + x, node("U", each)])
        moved = z + rng.choice([zero, each, each * (each - one) * (each - two)])
        statuses.append(judge(node(kind, n, z), node(kind, n, moved)))
    assert {"proved", "refuted"} <= set(statuses)


def test_congruences_get_the_verdict_of_division():
    rng, statuses = random.Random(0), []
    for _ in range(30):
        kind, lag, parity = rng.choice("TUVW"), rng.randint(0, 2), whole(rng.choice([1, -1]))
        boundary = node(kind, n) + parity * node(kind, n - whole(lag))
        modulus = rng.choice([boundary, boundary, x, x - one, x * x - one, n * boundary])
        image = node(
            rng.choice([kind, kind, kind, "T"]), n - k - whole(lag + rng.choice([0, 0, 1]))
        )
        scale = rng.choice([one, one, factor(rng), modulus])
        statuses.append(judge(scale * node(kind, n + k), zero - scale * parity * image, modulus))
    assert {"proved", "refuted"} <= set(statuses)
    assert statuses.count("undecided") <= 1
