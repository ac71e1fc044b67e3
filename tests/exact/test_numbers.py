"""One contract for every kind of number, with mpmath (through SymPy) as the oracle."""

import pickle
from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import workbench as wb
from workbench.exact import X, angle_of_cosine, cos_pi, exp_pi, number, root, roots_of, sqrt

x, a = sympy.symbols("x a")
pi = sympy.pi

ATOMS = [
    sympy.Rational(-3, 7),
    sympy.I,
    sympy.cos(pi / 7),
    sympy.sin(2 * pi / 9),
    sympy.exp(2 * sympy.I * pi / 15),
    sympy.sqrt(2),
    sympy.sqrt(15),
    sympy.cbrt(2),
    sympy.sqrt(1 + sympy.sqrt(2)),
    sympy.CRootOf(x**5 - x - 1, 0),
    pi,
]
expressions = st.recursive(
    st.sampled_from(ATOMS),
    lambda parts: st.builds(sympy.Add, parts, parts) | st.builds(sympy.Mul, parts, parts),
    max_leaves=3,
)


def is_close(value, expression):
    return abs(complex(value) - complex(sympy.N(expression, 30))) < 1e-12 * (
        1 + abs(complex(value))
    )


@given(expressions, expressions)
def test_arithmetic_agrees_with_high_precision(left, right):
    u, v = number(left), number(right)
    assert is_close(u + v, left + right)
    assert is_close(u * v, left * right)
    assert is_close(u.conjugate(), sympy.conjugate(sympy.N(left, 30)))
    if v:
        assert is_close(u / v, left / right)


@given(expressions, expressions, expressions)
def test_field_laws_are_decided_and_near_misses_are_seen(first, second, third):
    u, v, w = map(number, (first, second, third))
    assert (u + v) * w == u * w + v * w
    assert (u + v) * w != u * w + v * w + Fraction(1, 10**30)
    assert not u or u * u.inverse() == 1


@given(expressions)
def test_a_number_survives_sympy_and_pickle(expression):
    value = number(expression)
    assert number(value.to_sympy()) == value
    assert pickle.loads(pickle.dumps(value)) == value


@pytest.mark.parametrize(
    "zero",
    [
        "cos(2pi/7) + cos(4pi/7) + cos(6pi/7) + 1/2",
        "cos(pi/5) - (1 + sqrt(5))/4",
        "2cos(pi/8) - sqrt(2 + sqrt(2))",
        "sqrt(5 + 2sqrt(6)) - sqrt(2) - sqrt(3)",
        "tan(3pi/11) + 4sin(2pi/11) - sqrt(11)",
        "(2^(1/3) - 1)^(1/3) - (1/9)^(1/3) + (2/9)^(1/3) - (4/9)^(1/3)",
        "(a^2 - 1)/(a - 1) - a - 1",
    ],
)
def test_hidden_zeros(zero):
    assert not number(zero)
    assert number(f"{zero} + 10^(-30)")
    assert number(f"{zero} - 10^(-300)").simplified()


def test_a_near_integer_is_not_one():
    pisot = roots_of(X**3 - X - 1)[0].value ** 400
    perrin = [3, 0, 2]
    while len(perrin) <= 400:
        perrin.append(perrin[-2] + perrin[-3])
    assert pisot != perrin[400]
    assert abs(complex(pisot - perrin[400])) < 1e-20


def test_signs():
    assert number("sqrt(2) - 1.4142135623730950488016887242096980785696").sign() == 1
    assert number("sqrt(2) - 1.4142135623730950488016887242096980785697").sign() == -1
    with pytest.raises(wb.Undecided, match="parameters"):
        number("a").sign()


def test_roots_are_principal():
    assert is_close(root(number(-8), 3), sympy.root(-8, 3))
    assert is_close(sqrt(number("-1 - I")), sympy.sqrt(-1 - sympy.I))


def test_cosines_stay_cosines():
    assert str(cos_pi(Fraction(1, 8)).to_sympy()) == "cos(pi/8)"
    assert angle_of_cosine(number("sqrt(2 + sqrt(2))/2")) == Fraction(1, 8)
    assert angle_of_cosine(number("cos(pi/8) + 10^(-30)")) is None


@pytest.mark.parametrize("bad", [float("nan"), None, sympy.log(2), "cos(cos(1))", "1/0"])
def test_what_is_not_an_exact_number_is_refused(bad):
    with pytest.raises(wb.InputError):
        number(bad)


@pytest.mark.parametrize("p", [3, 5, 7, 11])
def test_the_shortest_vanishing_sum_is_zero_and_one_term_less_is_not(p):
    turn = exp_pi(Fraction(1, 52))
    roots = [turn * exp_pi(Fraction(2 * k, p)) for k in range(p)]
    assert not sum(roots)
    assert sum(roots[1:])
    assert (sum(roots[1:]) / turn).as_fraction() == -1
