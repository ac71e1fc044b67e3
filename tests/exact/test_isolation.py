"""Real zeros from floating-point estimates, against FLINT's root finder, mpmath and LAPACK."""

import pickle

import mpmath
import numpy as np
import pytest
import sympy
from flint import arb, arb_poly, fmpq, fmpq_poly, fmpz_poly
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import eigvalsh_tridiagonal

import workbench as wb
from workbench.exact import Polynomial, Rational, roots_of
from workbench.exact.isolation import RealZeros, point_of
from workbench.precision import working_precision

X, T20 = fmpq_poly([0, 1]), fmpq_poly(fmpz_poly.chebyshev_t(20))


def real_zeros(p):
    return RealZeros.of(lambda: arb_poly(p), p.degree())


@pytest.mark.parametrize(
    "p",
    [
        T20 - fmpq(1, 3),
        T20(X - 10**6) + fmpq(1, 7),
        T20(X * 10**400) - fmpq(1, 3),
        (T20 - fmpq(1, 3)) * (X - 1000),
        T20 - 1 + fmpq(1, 10**16),
        fmpq_poly(fmpz_poly.swinnerton_dyer(5)),
    ],
    ids=["plain", "far", "tiny", "outlier", "pairs", "radicals"],
)
def test_each_ball_holds_the_zero_that_flint_finds(p):
    zeros = real_zeros(p)
    with working_precision(2000):
        expected = sorted((z.real for z, _ in p.complex_roots()), reverse=True)
        for bits in (1, 60, 300):
            for k, zero in enumerate(expected):
                ball = zeros.ball(k, bits)
                assert ball.contains(zero) and not ball.contains(zero + zeros.gaps[k] / 2**bits * 2)
                assert all(abs(z - zero) > zeros.gaps[k] for z in expected if z is not zero)


@pytest.mark.parametrize(
    "p",
    [T20 - 2, T20 - 1, T20 - 1 - fmpq(1, 10**60), T20 * (X**2 + fmpq(1, 10**90)), X**20 - X - 1],
    ids=["complex", "repeated", "barely complex", "one pair", "sparse"],
)
def test_zeros_that_are_not_all_real_and_simple_are_not_certified(p):
    assert real_zeros(p) is None


def test_wrong_estimates_are_not_certified():
    def near(*estimates):
        return RealZeros.near(lambda: arb_poly([0, -1, 0, 1]), [arb(x) for x in estimates])

    assert near(1.0001, 0, -1).ball(0, 100).contains(1)
    assert not any([near(1, 1, -1), near(1.0001, 0.9999, -1), near(-1, 0, 1), near(1, 0)])
    assert not near(1, 0.4, -1)


@pytest.mark.parametrize(("sign", "real"), [(1, 20), (-1, 2)])
def test_zeros_too_close_for_floats_are_still_told_apart(sign, real):
    p = T20 - 1 + fmpq(sign, 10**60) + X / 10**70
    assert sum(root.value.is_real for root in roots_of(Polynomial(p))) == real


@given(st.integers(-(2**200), 2**200), st.integers(-260, 0))
def test_a_short_point_is_near_its_ball(mantissa, scale):
    with working_precision(600):
        ball = arb((mantissa, -200)) + arb(0, 1.3 * 2.0**scale)
        point = point_of(ball)
        assert point.is_exact() and abs(point - ball.mid()) <= 2 * ball.rad()


@pytest.mark.parametrize(("a", "b"), [("1/2", "0"), ("3", "-5/4"), ("2", "2"), ("sqrt(2)", "0")])
def test_the_zeros_of_a_long_model(a, b):
    n = 40
    zeros = wb.derive("space", n, f"s[-1] = {a}*s[0]", f"s[n] = {b}*s[n-1]").zeros
    a, b = sympy.S(a), sympy.S(b)
    diagonal = np.r_[float(a), np.zeros(n - 2), float(b)] / 2
    expected = eigvalsh_tridiagonal(diagonal, np.full(n - 1, 0.5))[::-1]
    assert abs(np.array(zeros, float) - expected).max() < 1e-14
    with mpmath.workdps(120):
        x = mpmath.mpf(sympy.N(pickle.loads(pickle.dumps(zeros[7])), 100))
        terms = zip((0, 1, 2), (1, -a - b, a * b), strict=True)
        p = sum(mpmath.mpf(sympy.N(c, 120)) * mpmath.chebyu(n - j, x) for j, c in terms)
        assert abs(p) < 1e-95


def test_a_real_zero_has_the_number_that_sympy_gives_it():
    model = wb.derive("space", 17, "s[-1] = s[0]/2")
    for k in (0, 5, 16):
        assert model.zeros[k] == sympy.CRootOf(model.polynomial, 16 - k)
        assert model.zeros[k] != sympy.CRootOf(model.polynomial, (17 - k) % 17)


@given(st.lists(st.sampled_from([0, 1, -1]) | st.fractions(-5, 5, max_denominator=4), max_size=14))
def test_a_polynomial_is_written_as_sympy_would_write_it(coefficients):
    found = Polynomial(map(Rational, coefficients)).to_sympy()
    expected = sympy.Add(*(sympy.Rational(c) * wb.x**i for i, c in enumerate(coefficients)))
    assert found == expected and found.args == expected.args and hash(found) == hash(expected)
