"""exp, cos and sin of parameters and of plain numbers, and parameters with labels."""

import pickle
import random

import numpy as np
import pytest
import sympy

import workbench as wb
from workbench.exact import number

IDENTITIES = [
    ("cos(a)^2 + sin(a)^2", "1", "cos(a)^2 - sin(a)^2"),
    ("sin(a + b)", "sin(a)*cos(b) + cos(a)*sin(b)", "sin(a - b)"),
    ("2*cos(a/2)^2", "1 + cos(a)", "2*cos(a/3)^2"),
    ("exp(a/2)*exp(a/3)", "exp(5*a/6)", "exp(a/2)*exp(I*a/3)"),
    ("cos(a + pi/3)", "cos(a)/2 - sqrt(3)*sin(a)/2", "cos(a - pi/3)"),
    ("exp(I*pi*a)^2", "exp(2*I*pi*a)", "1"),
    ("tan(2*a*b)", "2*tan(a*b)/(1 - tan(a*b)^2)", "tan(2*a)"),
    ("sin(0.6)", "2*sin(0.3)*cos(0.3)", "sin(0.6) + 10^(-60)"),
    ("exp(pi)*exp(1)", "exp(pi + 1)", "exp(pi + 1 + 10^(-3))"),
]


@pytest.mark.parametrize(("left", "right", "near_miss"), IDENTITIES)
def test_an_identity_holds_and_its_near_miss_does_not(left, right, near_miss):
    assert number(left) == number(right)
    assert number(near_miss) != number(right)


def test_a_root_that_is_an_exponential_only_on_one_branch_is_undecided():
    with pytest.raises(wb.Undecided):
        bool(number("sqrt(exp(a)) - exp(a/2)"))


@pytest.mark.parametrize(
    "text",
    [
        "cos(a)", "sin(a)**2", "cos(a)*cos(b)", "cos(a + b)", "cos(a + pi/5)", "exp(-I*phi)",
        "1/(sin(a) + 1)", "exp(g) + exp(-g)", "exp(-J/T)", "cos(3/10)", "exp(1)", "exp(g)*sin(a)",
    ],
)  # fmt: skip
def test_a_value_comes_back_as_it_was_written(text):
    assert repr(number(text)) == text


@pytest.mark.slow
def test_random_expressions_keep_their_values():
    chance, (a, b) = random.Random(0), sympy.symbols("a b")
    angles = [a, b, a / 2, a - b, 2 * a + sympy.pi / 3, a * b, sympy.Rational(1, 3), sympy.I * b]
    point = {a: 0.7 - 0.2j, b: -1.3 + 0.4j}

    def factor():
        return chance.choice([sympy.cos, sympy.sin, sympy.exp])(chance.choice(angles))

    for _ in range(25):
        given = (factor() * factor() + a * factor()) / (2 + factor())
        written = sympy.lambdify([a, b], number(given).to_sympy())
        assert written(*point.values()) == pytest.approx(complex(given.subs(point)))


def test_a_real_angle_gives_a_unit():
    phi = sympy.Symbol("phi", real=True)
    real, free = wb.matrix([[sympy.exp(sympy.I * phi)]]), wb.matrix([["exp(I*phi)"]])
    assert real @ real.H == [[1]] != free @ free.H


@pytest.mark.parametrize("value", ["pi/3", 0.3, "2*b", "I*b"])
def test_subs_agrees_with_numpy(value):
    model = wb.derive("cos(a)*t[k-1] + t[k+1]", 3, "s[-1] = exp(I*a)*s[0]").subs({"a": value})
    model = model.subs({"b": 0.25}) if model.free_symbols else model
    a = {"pi/3": np.pi / 3, 0.3: 0.3, "2*b": 0.5, "I*b": 0.25j}[value]
    phi = np.eye(3, k=-1) + np.cos(a) * (np.eye(3, k=1) + np.diag([np.exp(1j * a), 0, 0]))
    found = np.sort_complex([complex(z) for z in model.eigenvalues])
    np.testing.assert_allclose(found, np.sort_complex(np.linalg.eigvals(phi)))


def test_a_twisted_ring_verifies_and_pickles():
    model = wb.derive("time", 3, right="s[n] = exp(I*phi)*s[0]")
    assert wb.verify(model)
    assert pickle.loads(pickle.dumps(model.fourier())) == model.fourier()


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ("cos(cos(a))", "out of reach"),
        ("exp(1/(a + b))", "out of reach"),
        ("cos(a) + cos(0.1234567*a)", "common part"),
        (sympy.sin(sympy.pi * sympy.Symbol("m", integer=True) / 2), "integer symbol"),
        ("e^2", "Euler"),
        ("a_k", "not a known sequence"),
        ("t_Lx", "unknown name"),
    ],
)
def test_refusals_name_the_cause(given, cause):
    with pytest.raises((wb.InputError, wb.LimitExceeded), match=cause):
        number(given)


def test_a_label_makes_a_parameter_and_an_index_a_mark():
    model = wb.derive(r"t_L t_{k-1} + t_\mathrm{R}*t_{k+1}", 3, r"s_{-1} = \alpha_{left} s_0")
    assert sorted(map(str, model.free_symbols)) == ["alpha_left", "t_L", "t_R"]
    assert wb.derive(str(model.shift), 3, str(model.left)) == model
    assert model.subs({"t_L": 1, "t_R": 1, "alpha_{left}": 1}).name == "DCT-8"


def test_the_index_of_a_polynomial_is_no_label():
    with pytest.raises(wb.InputError, match="must be an integer"):
        wb.model("DCT-2", 3).filter_matrix("T_p")
