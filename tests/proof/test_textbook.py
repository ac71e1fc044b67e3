"""Each textbook law is true at concrete values that meet its hypotheses, and its near miss is not.

The kernel takes these laws on trust, so one false law would prove anything.
"""

import cmath
import itertools
import math
import random
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import sympy
from numpy.polynomial import Chebyshev, Polynomial
from scipy.linalg import schur

from tests.proof.interpreter import (
    DEGREES,
    INTEGERS,
    NODES,
    NUMBERS,
    ODD,
    WEIGHTS,
    Basis,
    X,
    columns,
    holds,
    is_regular,
    is_zero,
    multiples,
    name_of,
    padded,
    polynomial,
    value,
)
from workbench.display import Equation
from workbench.proof import logic, textbook
from workbench.proof.logic.grammar import require_meaning
from workbench.proof.logic.statements import free_letters

SIZES = (-1, 0, 1, 2, 3)
INSTANCES = 12  # of each size
TRIES = 40  # for each instance

_MODULES = [each for each in vars(textbook).values() if hasattr(each, "FACTS")]
_NAMES = {id(law): name for each in _MODULES for name, law in vars(each).items()}
LAWS = {_NAMES[id(law)]: law for laws in textbook.LAWS.values() for law in laws}

# Values

POLYNOMIALS = [
    polynomial(each)
    for each in (0, 1, -2j, X, 2 * X - 1, X**2, X**2 + 1, (X - 1) ** 2 * (X + 2), 1j * X**3 - X + 2)
]


def a_vector(rng, size):
    """Return one in which entries often repeat."""
    return np.array(rng.choices(rng.sample(NUMBERS, 3), k=size), complex)


def a_matrix(rng, size):
    real, imaginary = (
        columns([rng.choices(range(-2, 3), k=size) for _ in range(size)], size) for _ in "ri"
    )
    general, scaling = real + 1j * imaginary, np.diag(a_vector(rng, size))
    unitary, orthogonal = np.linalg.qr(general)[0], np.linalg.qr(real)[0]
    jordan = rng.choice(NUMBERS) * np.eye(size) + np.eye(size, k=1)
    singular = general * (np.arange(size) > 0)
    normal = unitary @ scaling @ unitary.conj().T
    symmetric = orthogonal @ scaling.real @ orthogonal.T
    kinds = general, general, real, scaling, unitary, jordan, singular, normal, symmetric, 0 * real
    return rng.choice(kinds) + 0j


def a_sequence(rng):
    return cache(lambda *place: rng.choice(NUMBERS))


def a_value(letter, rng, size):
    if letter.is_Symbol:
        return rng.choice(INTEGERS if letter.name in "jklmn" else NUMBERS)
    if letter.args:
        return rng.choice(POLYNOMIALS) if letter.head.takes == ("point",) else a_sequence(rng)
    return {"matrix": a_matrix, "vector": a_vector}.get(letter.head.gives, lambda *_: None)(
        rng, size
    )


def with_zeros(zeros):
    return polynomial(math.prod(X - zero for zero in zeros))


def interpolant(points, values):
    table = dict(zip(points, values, strict=True))
    lagrange = {point: with_zeros(table.keys() - {point}) for point in table}
    return polynomial(sum(table[point] * f / f(point) for point, f in lagrange.items()))


def top(f, rng):
    """Return a degree that f does not exceed, and the coefficient there."""
    degree = rng.choice([-2, -1, 0]) if is_zero(f) else f.degree() + rng.choice([0, 0, 1])
    return degree, f.coef[degree] if degree == f.degree() else 0


@cache
def orthogonal_family(place):
    """Return P, mu and beta by Gram and Schmidt, in a scaling that changes its sign."""
    weight, members = WEIGHTS[place], []
    for k in DEGREES:
        shares = (weight @ (NODES**k * f(NODES)) / (weight @ f(NODES) ** 2) * f for f in members)
        members.append((1, -2, 0.5)[(k + place) % 3] * (X**k - sum(shares)))
    return {
        "P[]()": lambda k, point: members[k](point) if k >= 0 else ODD + point,
        "mu[]": lambda k: weight @ members[k](NODES) ** 2 if k >= 0 else ODD,
        "beta[]": lambda k: members[k].coef[k] if k >= 0 else 0,
        "weight": weight,
    }


# Hypotheses that chance would seldom meet. Each function gives new values to some letters.


def in_a_family(world, rng):
    family = orthogonal_family(rng.randrange(len(WEIGHTS)))
    zeros = polynomial(family["P[]()"](max(world.get("n", 1), 1), X)).roots()
    return family | {"y": rng.choice(zeros)}


def in_an_algebra(world, rng, *, is_separable=True):
    size = max(world["n"], 0)
    zeros = rng.sample(NUMBERS, size) if is_separable else a_vector(rng, size)
    p = rng.choice([1, -2, 1j]) * with_zeros(zeros)
    members = [Polynomial(row) + rng.choice([0, 1]) * p for row in a_matrix(rng, size)]
    near = world.get("f()", X) + p * rng.choice(POLYNOMIALS)
    return {
        "p()": p,
        "alpha": np.array(zeros, complex),
        "b": Basis(p, members),
        "g()": rng.choice([near, rng.choice(POLYNOMIALS)]),
    }


def in_any_algebra(world, rng):
    return in_an_algebra(world, rng, is_separable=False)


def with_tops(**names):
    """Fit the degree and the coefficient that each polynomial is said to begin with."""

    def fit(world, rng):
        tops = (zip(pair, top(world[f"{f}()"], rng), strict=True) for f, pair in names.items())
        return dict(itertools.chain(*tops))

    return fit


def with_distinct_zeros(world, rng, rest=None):
    zeros = rng.sample(NUMBERS, max(world["n"], 0))
    sequence = dict(enumerate(zeros))
    f = with_zeros(zeros) * (world["c"] if rest is None else rest)
    return {"f()": f, "alpha[]": lambda k: sequence.get(k, ODD)}


def by_entries(world, _):
    def entries(A):
        return lambda k, l: A[k, l] if 0 <= min(k, l) <= max(k, l) < len(A) else -ODD

    return {f"{name.lower()}[,]": entries(world[name]) for name in "AB" if name in world}


def at_roots(world, rng):
    n, a = max(world["n"], 1), world["a"]
    roots = [(a + 0j) ** (1 / n) * cmath.exp(2j * math.pi * k / n) for k in range(n)]
    factor = rng.choice([X**n - a, X - roots[0]])
    return {"g()": world["f()"] + factor * rng.choice(POLYNOMIALS), "points": NUMBERS + roots}


def inverse(A):
    return np.linalg.inv(A) if is_regular(A) else A


def copied(new, old):
    return lambda world, rng: {new: world[old]}


FITTED = {
    "SAME_TERMS": lambda w, _: {"g[]": lambda k: w["f[]"](k) if 0 <= k < w["n"] else ODD},
    "COMMON_FACTOR": lambda w, _: {
        "f[]": lambda j: w["c"] * w["g[]"](j) if w["m"] <= j <= w["n"] else ODD
    },
    "EVALUATION": copied("g()", "f()"),
    "SAME_AT_COSINES": copied("g()", "f()"),
    "CONGRUENCE": lambda w, rng: {"f()": w["g()"] + w["f()"] * rng.choice([w["p()"], 1])},
    "LEADING_SUM": with_tops(f="nc", g="nd"),
    "LEADING_PRODUCT": with_tops(f="mc", g="nd"),
    "NO_HIGHER_TERM": with_tops(f="mc"),
    "ONE_COEFFICIENT": lambda w, rng: with_tops(f="nc")(w, rng) | {"d": w["f()"].coef[-1]},
    "LINEAR_FACTORS": with_distinct_zeros,
    "DISTINCT_FACTORS": lambda w, rng: with_distinct_zeros(w, rng, w["f()"]),
    "SAME_AT_ROOTS": at_roots,
    "COSINE": lambda w, _: {"f()": Chebyshev.basis(abs(w["j"])).convert(kind=Polynomial)},
    **dict.fromkeys(["THREE_TERMS", "NORMS", "SEPARATED_ZEROS"], in_a_family),
    **dict.fromkeys(["SAME_ENTRIES", "SAME_DIAGONAL"], copied("v", "u")),
    **dict.fromkeys(["SAME_ACTION", "SAME_CELLS"], copied("B", "A")),
    **dict.fromkeys(["ONE_SIDED_INVERSE", "DIAGONAL_INVERSE"], lambda w, _: {"B": inverse(w["A"])}),
    **dict.fromkeys(["CELLS_OF_PRODUCT", "CELLS_OF_ADJOINT"], by_entries),
    "BETWEEN_DIAGONALS": lambda w, _: {"A": w["A"] * np.equal.outer(w["v"], w["u"])},
    "EIGENVALUES": lambda w, _: {"A": inverse(w["S"]) @ np.diag(w["u"]) @ w["S"]},
    "INTERTWINING": lambda w, _: {"B": w["S"] @ w["A"] @ inverse(w["S"])},
    **dict.fromkeys(["EVERY_VECTOR", "FILTERING"], in_any_algebra),
    **dict.fromkeys(
        ["TRANSFORMING", "DISTINCT_ZEROS", "INVERTIBLE", "SAME_VALUES", "INTERPOLATING_BASIS"],
        in_an_algebra,
    ),
}

# What each "there is" promises


def quotient(f, p):
    return [polynomial(0) if is_zero(p) else polynomial(f) // polynomial(p)]


def bezout(world):
    system = np.hstack([multiples(world[name], 4, 8) for name in ("f()", "g()")])
    return map(Polynomial, np.split(np.linalg.lstsq(system, padded(1, 8))[0], 2))


def recurrence(world):
    P, weight = world["P[]()"], world["weight"]

    def share(step):
        def coefficient(k):
            return weight @ (NODES * P(k, NODES) * P(k + step, NODES)) / world["mu[]"](k + step)

        return lambda k: coefficient(k) if k + step >= 0 else 0

    return map(share, (-1, 0, 1))


def rotation(world):
    G, plane = np.eye(world["n"]), [world["k"], world["l"]]
    if plane[0] != plane[1]:
        G[np.ix_(plane, plane)] = [[0.6, 0.8], [-0.8, 0.6]]
    return [G]


def eigenvectors(A):
    triangle, vectors = schur(A) if A.size else (A, A)
    return vectors.conj().T, np.diag(triangle)


def places(world):
    return range(world["n"])


WITNESSES = {
    "DIVISION": lambda w: divmod(w["m"], w["n"]),
    "CONGRUENCE": lambda w: quotient(w["f()"] - w["g()"], w["p()"]),
    "REMAINDER": lambda w: quotient(w["f()"], X - w["a"]),
    "DISTINCT_FACTORS": lambda w: quotient(w["f()"], with_zeros(map(w["alpha[]"], places(w)))),
    "BEZOUT": bezout,
    "THREE_TERMS": recurrence,
    "SOME_VECTOR": lambda w: [np.array([w["d[]"](k) for k in places(w)])],
    "SOME_MATRIX": lambda w: [np.array([[w["a[,]"](k, l) for l in places(w)] for k in places(w)])],
    "DIAGONAL_OF": lambda w: [np.diag(w["A"])],
    "ADJOINT_OF_DIAGONAL": lambda w: [w["u"].conj()],
    "EIGENVALUES": lambda w: [next((k for k in places(w) if w["u"][k] == w["c"]), 0)],
    "ROTATION": rotation,
    "SPECTRAL_THEOREM": lambda w: eigenvectors(w["A"]),
    "REAL_SPECTRAL_THEOREM": lambda w: eigenvectors(w["A"].real),
    "EVERY_VECTOR": lambda w: [
        polynomial(sum(c * f for f, c in zip(w["b"].members, w["v"], strict=True)))
    ],
    "SOME_ALGEBRA": lambda w: [with_zeros(places(w)), np.array(places(w))],
    "INTERPOLATION": lambda w: [interpolant(w["u"], w["v"])],
    "INTERPOLATING_BASIS": lambda w: [
        Basis(w["p()"], [interpolant(w["alpha"], column) for column in w["S"].T])
    ],
}


def opened(law):
    return law if isinstance(law, logic.ForAll) else logic.implies(law)


@cache
def instances(name):
    """Return worlds that meet the hypotheses: for a law about matrices, some of each size."""
    law, rng, worlds = opened(LAWS[name]), random.Random(name), []
    has_size = sympy.Symbol("n") in free_letters(law)

    def attempt(size):
        world = {"n": size} | {name_of(e): a_value(e, rng, max(size, 0)) for e in law.letters}
        if has_size:  # a place is mostly inside, or just outside
            world |= {each: rng.randint(-1, max(size, 0)) for each in world.keys() & {"k", "l"}}
        return world | (FITTED[name](world, rng) if name in FITTED else {})

    for size in SIZES:
        wanted = 1 if has_size and size < 1 else INSTANCES
        tried = (attempt(size) for _ in range(wanted * TRIES))
        met = (each for each in tried if all(holds(h, each) for h in law.hypotheses))
        found = list(itertools.islice(met, wanted))
        assert found or size < 1, f"No instance of size {size} meets the hypotheses of {name}."
        worlds += found
    return worlds


def failures(name, conclusion):
    return (each for each in instances(name) if not holds(conclusion, each, WITNESSES.get(name)))


def near_misses(statement):
    """Yield the conclusion with one sign changed, or with a part denied that has no sign."""
    match statement:
        case logic.AllOf(parts):
            for at, part in enumerate(parts):
                yield from (
                    logic.all_of(*parts[:at], e, *parts[at + 1 :]) for e in near_misses(part)
                )
        case logic.ForAll(conclusion=conclusion):
            yield from (replace(statement, conclusion=each) for each in near_misses(conclusion))
        case logic.Exists(body=body):
            yield from (replace(statement, body=each) for each in near_misses(body))
        case logic.Iff(left, right):
            yield from (logic.Iff(each, right) for each in near_misses(left))
        case Equation((left, right), "=") if left != 0 and right != 0:
            yield replace(statement, sides=(left, -right))
        case logic.Notion((f, " has the top coefficient " as said, c, *rest)) if c != 0:
            yield logic.Notion((f, said, -c, *rest))
        case _:
            yield logic.Not(statement)


@pytest.mark.parametrize("name", LAWS)
def test_a_law_is_true_and_each_near_miss_is_false(name):
    require_meaning(LAWS[name])
    conclusion = opened(LAWS[name]).conclusion
    assert next(failures(name, conclusion), None) is None
    assert [each for each in near_misses(conclusion) if not any(failures(name, each))] == []


def test_every_law_is_tested_and_nothing_is_kept_for_one_that_is_gone():
    assert {*LAWS.values()} == textbook.NAME_OF_LAW.keys()
    assert FITTED.keys() | WITNESSES.keys() <= LAWS.keys()


def test_the_matrices_include_the_awkward_ones():
    matrices = [each["A"] for each in instances("ADJOINT_OF_PRODUCT") if each["n"] > 1]
    assert any(A.any() and not is_regular(A) for A in matrices)
    assert any(not is_zero(A @ A.conj().T - A.conj().T @ A) for A in matrices)
    assert any(A.any() and len({*np.linalg.eigvals(A).round(4)}) < len(A) for A in matrices)


def test_what_the_interpreter_does_not_know_is_an_error():
    with pytest.raises(KeyError):
        holds(logic.Notion((sympy.S.One, " is lucky")), {})
    with pytest.raises(KeyError):
        value(logic.Head("luck(#1)", "", ("number",), is_fixed=True)(1), {})
