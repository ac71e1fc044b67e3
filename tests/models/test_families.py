"""The classical families against SciPy, NumPy and their hypergeometric sums."""

from math import comb

import mpmath
import numpy as np
import pytest
import scipy.special as special
import sympy
from sympy import Rational, factorial, rf

import workbench as wb
from workbench.models.families import FAMILIES

JACOBI = [(0.5, 1.5), (0.5, -0.5), (-0.5, -0.5), (-0.25, -0.75), (0, 0)]
CONTINUOUS = [
    ("Legendre", (), special.eval_legendre, special.roots_legendre),
    ("Hermite", (), special.eval_hermite, special.roots_hermite),
    ("Laguerre", (0,), special.eval_genlaguerre, special.roots_genlaguerre),
    ("Laguerre", (1.5,), special.eval_genlaguerre, special.roots_genlaguerre),
    *(("Gegenbauer", (a,), special.eval_gegenbauer, special.roots_gegenbauer) for a in (1, 0.25)),
    *(("Jacobi", values, special.eval_jacobi, special.roots_jacobi) for values in JACOBI),
]


@pytest.mark.filterwarnings("ignore:invalid value")  # SciPy's own 0/0 at α + β = -1
@pytest.mark.parametrize(("name", "values", "evaluate", "rule"), CONTINUOUS)
@pytest.mark.parametrize("n", [1, 5])
def test_against_scipy(name, values, evaluate, rule, n):
    model = wb.model(name, n, **dict(zip(FAMILIES[name].ranges, values, strict=True)))
    nodes, weights = (part[::-1] for part in rule(n, *values))
    assert np.allclose(np.array(model.gauss_rule(17), dtype=float), [nodes, weights])
    assert np.allclose(model.fourier(), evaluate(np.arange(n), *values, nodes[:, None]))
    for offset, floats in model.shift.floats(n).items():
        exact = [complex(model.shift.at(k, n).get(offset, 0)) for k in range(n)]
        assert np.allclose(floats, exact)


def hypergeometric(above, below, z, terms):
    def term(i):
        return sympy.prod(rf(a, i) for a in above) / sympy.prod(rf(b, i) for b in below)

    return sum(term(i) * z**i / factorial(i) for i in range(terms + 1))


def test_krawtchouk():
    model, p = wb.model("Krawtchouk", 6, p=0.1), Rational(1, 10)
    points = range(5, -1, -1)
    rows = [[hypergeometric((-l, -t), (-5,), 1 / p, l) for l in range(6)] for t in points]
    assert model.fourier() == wb.matrix(rows)
    binomial = tuple(comb(5, t) * p**t * (1 - p) ** (5 - t) for t in points)
    assert model.gauss_rule() == (tuple(points), binomial)


@pytest.mark.parametrize(("a", "b"), JACOBI)
def test_hahn(a, b):
    a, b, points = Rational(a), Rational(b), range(4, -1, -1)
    model = wb.model("Hahn", 5, alpha=a, beta=b)
    rows = [
        [hypergeometric((-l, l + a + b + 1, -t), (a + 1, -4), 1, l) for l in range(5)]
        for t in points
    ]
    assert model.fourier() == wb.matrix(rows)
    weights = tuple(sympy.binomial(a + t, t) * sympy.binomial(b + 4 - t, 4 - t) for t in points)
    assert model.gauss_rule().weights == weights


def test_discrete_chebyshev():
    model = wb.model("discrete Chebyshev", 4)
    assert model.fourier().T == wb.matrix(
        [[1, 1, 1, 1], [3, 1, -1, -3], [6, -6, -6, 6], [6, -18, 18, -6]]
    )
    assert model.gauss_rule().weights == (1, 1, 1, 1)


def test_a_hundred_digits():
    nodes, weights = wb.model("Legendre", 12).gauss_rule(100)
    with mpmath.workdps(120):
        moment = sum(
            mpmath.mpf(w) * mpmath.mpf(t) ** 22 for t, w in zip(nodes, weights, strict=True)
        )
        assert abs(moment - mpmath.mpf(2) / 23) < 1e-99
    assert nodes[0] == sympy.N(wb.model("Legendre", 12).zeros[0], 100)


def test_gauss_jacobi_transform_against_numpy():
    nodes, weights = (part[::-1] for part in np.polynomial.legendre.leggauss(7))
    values = np.polynomial.legendre.legvander(nodes, 6) * np.sqrt(np.arange(7) + 0.5)
    assert np.allclose(
        wb.model("Legendre", 7).fourier("orthogonal"), np.sqrt(weights)[:, None] * values
    )


@pytest.mark.parametrize("name", FAMILIES)
def test_verifies(name):
    assert wb.verify(wb.model(name, 4)).status == "checked"


def test_free_parameters():
    model = wb.model("Jacobi", 3, alpha="a", beta="b")
    a, b = sympy.symbols("a b")
    assert sympy.expand(model.basis[2] - sympy.jacobi(2, a, b, wb.x)) == 0
    assert model.subs({"a": "1/2", "b": "-1/2"}) == wb.model("Jacobi(1/2, -1/2)", 3)


@pytest.mark.parametrize(
    ("name", "parameters", "message"),
    [
        ("Krawtchouk", {"p": 1}, "0 < p < 1"),
        ("Laguerre", {"alpha": -1}, "alpha > -1"),
        ("Laguerre", {"alpha": "I"}, "alpha > -1"),
        ("Gegenbauer", {"alpha": 0}, "no basis"),
        ("Jacobi", {"alpha": "n"}, "another letter"),
        ("Hermite", {"alpha": 1}, "no parameters"),
    ],
)
def test_bad_parameters(name, parameters, message):
    with pytest.raises(wb.InputError, match=message):
        wb.model(name, 4, **parameters)
