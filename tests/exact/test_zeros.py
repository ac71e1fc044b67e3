from math import prod

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from workbench.exact import Polynomial, X, number, roots_of
from workbench.polynomials import read_polynomial


def zeros(text):
    return [str(root.value) for root in roots_of(read_polynomial(text))]


@given(st.lists(st.integers(-4, 4), min_size=1, max_size=5))
def test_zeros_agree_with_numpy(lower):
    roots = roots_of(Polynomial([*lower, 1]))
    values = [complex(root.value) for root in roots for _ in range(root.multiplicity)]
    np.testing.assert_allclose(np.poly(values), [1, *reversed(lower)], atol=1e-9)
    assert all(not Polynomial([*lower, 1])(root.value) for root in roots)


@pytest.mark.parametrize(
    ("polynomial", "expected"),
    [
        ("T_4", ["cos(pi/8)", "cos(3*pi/8)", "-cos(3*pi/8)", "-cos(pi/8)"]),
        ("x^4 - 1", ["1", "-I", "-1", "I"]),
        ("x^3 - 5x^2 + 6x - 1", ["2*cos(2*pi/7) + 2", "2 - 2*cos(3*pi/7)", "2 - 2*cos(pi/7)"]),
        ("x^2 - x - 3", ["1/2 + sqrt(13)/2", "1/2 - sqrt(13)/2"]),
        ("(x - a)(x - a)", ["a"]),
    ],
)
def test_closed_forms_and_their_order(polynomial, expected):
    assert zeros(polynomial) == expected


def test_a_near_cosine_is_not_called_one():
    assert all("cos" not in zero for zero in zeros("T_4 + 10^(-30)"))


def test_multiplicities_over_an_extension_field():
    p = read_polynomial("(x - sqrt(2))^2 (x^2 - 2) (x - cos(pi/7))")
    assert [root.multiplicity for root in roots_of(p)] == [3, 1, 1]


def test_symmetric_functions_of_zeros_need_no_splitting_field():
    values = [root.value for root in roots_of(X**5 - X - 1)]
    assert prod(values) == 1
    assert sum(value**4 for value in values) == 4
    assert sum(value**4 for value in values[1:]) != 4


def test_a_zero_gives_any_number_of_digits():
    zero = roots_of(X**5 - X - 1)[0].value.to_sympy()
    x = sympy.Symbol("x")
    assert abs(zero.evalf(80) - sympy.nsolve(x**5 - x - 1, x, 1.2, prec=90)) < 1e-78
    assert number(zero) == number(sympy.CRootOf(x**5 - x - 1, 0))
