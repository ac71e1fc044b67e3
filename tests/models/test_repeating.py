"""Closed forms of a matrix whose columns repeat, against NumPy and the published formulas."""

import pickle
import random
import re

import numpy as np
import pytest
import sympy

import workbench as wb
from workbench.display.legend import UNSOLVED
from workbench.exact import Rational, X, number, roots_of, x
from workbench.models import LineModel
from workbench.models.core.closed_forms import ClosedForms
from workbench.notation import U, V

SSH = "cycle(w, v)*t[k-1] + cycle(v, w)*t[k+1]"
LINES = (
    "s[-1] = 2s[0] - s[1], s[-2] = 2s[0] - s[2]",
    "s[n] = 2s[n-1] - s[n-2], s[n+1] = 2s[n-1] - s[n-3]",
)
MODELS = {
    "SSH": (SSH, 9),
    "SSH ring": (SSH, 10, "periodic", "periodic"),
    "two atoms": ("t[k-1] + cycle(v, w)*t[k] + t[k+1]", 6),
    "biased walk": ("v*t[k-1] + w*t[k+1]", 7, "HS", "HS"),
    "corner": ("space", 6, "WS", "s[n] = v*s[0]/w"),
    "one way": ("v*t[k] + t[k+1]", 7, None, "s[n] = w*s[2]"),
    "back": ("v*t[k] + t[k-1]", 7, "s[-1] = w*s[n-3]"),
    "wide": ("t[k-2] + v*t[k-1] + w*t[k] + v*t[k+1] + t[k+2]", 8, *LINES),
}
v, w, a = sympy.symbols("v w a")


def assert_are_eigenvalues(values, model):
    assert not any(value.has(*UNSOLVED) for value in values)
    expected = np.poly(np.asarray(model.shift_matrix))
    np.testing.assert_allclose(np.poly(list(map(complex, values))), expected, atol=1e-8, rtol=1e-9)


def fact(model, label):
    return re.search(f"^{label} +(.*)$", model.to_text(), re.MULTILINE)[1]


@pytest.mark.parametrize("key", MODELS)
def test_the_closed_form_holds_on_every_branch(key):
    model = wb.derive(*MODELS[key])
    assert wb.from_matrix(model.shift_matrix).eigenvalues == model.eigenvalues
    for values in ({v: 2, w: 3}, {v: -5, w: 2}, {v: -2, w: -3}, {v: 1 + sympy.I, w: 2}):
        assert_are_eigenvalues([z.subs(values) for z in model.eigenvalues], model.subs(values))
    at_values = model.subs({v: 2, w: 3})
    assert_are_eigenvalues(at_values.eigenvalues, at_values)


def test_govers_formula():
    cosines = [sympy.cos(sympy.pi * (k + 1) / 7) for k in range(6)]
    upper = [sympy.sqrt(v**2 + w**2 + 2 * v * w * c) for c in cosines]
    assert wb.derive(SSH, 13).eigenvalues == (*upper, 0, *(-z for z in reversed(upper)))


class Unsuggested(LineModel):
    closed_forms = ClosedForms()


@pytest.mark.parametrize("key", ["SSH", "SSH ring", "corner"])
@pytest.mark.slow
def test_the_order_and_the_rows_are_those_without_closed_forms(key):
    model = wb.derive(*MODELS[key]).subs({v: 1, w: 3})
    plain = Unsuggested(model.n, model.shift, model.left, model.right)
    assert any(value.has(*UNSOLVED) for value in plain.eigenvalues)
    np.testing.assert_allclose(model.fourier(), plain.fourier(), atol=1e-9)
    np.testing.assert_allclose(*(np.array(m.eigenvalues, float) for m in (model, plain)))


@pytest.mark.parametrize("key", ["SSH ring", "corner"])
@pytest.mark.slow
def test_the_eigenvalues_can_be_read_again(key):
    model = wb.derive(*MODELS[key])
    F = pickle.loads(pickle.dumps(model.fourier()))
    assert F @ model.shift_matrix == sympy.diag(*model.eigenvalues) @ model.fourier()
    assert F @ model.shift_matrix != sympy.diag(*model.eigenvalues[::-1]) @ F


def test_a_repeated_eigenvalue_with_parameters_has_its_rows_in_echelon_form():
    model = wb.derive(*MODELS["SSH ring"])
    # Column 1 of F·φ = λ·F says that v·F[k, 0] + w·F[k, 2] = λ·F[k, 1].
    assert model.fourier()[1:3, :3] == [[1, 0, -v / w], [0, 1, model.eigenvalues[1] / w]]


def test_one_root_in_two_spellings():
    def root(cosine):
        return number(f"sqrt(v^2 + w^2 + 2*v*w*({cosine}))")

    own = number(wb.derive(SSH, 9).eigenvalues[0])
    assert own == root("(1 + sqrt(5))/4")
    assert own != root("(1 + sqrt(5))/4 + 10^-60") and own != -root("(1 + sqrt(5))/4")


def test_k_and_n_are_parameters_in_a_matrix():
    k, n = sympy.symbols("k n")
    springs = wb.derive(SSH, 9)
    renamed = wb.from_matrix(springs.shift_matrix.to_sympy().subs({v: k, w: n}))
    assert set(renamed.eigenvalues) == {z.xreplace({v: k, w: n}) for z in springs.eigenvalues}


def test_a_matrix_that_nearly_repeats_has_no_closed_form():
    phi = np.asarray(wb.derive(SSH, 9).subs({v: 1, w: 2}).shift_matrix).astype(int)
    for cell in ((0, 0), (3, 4), (8, 7)):
        changed = phi.copy()
        changed[cell] += 5
        values = wb.from_matrix(changed).eigenvalues
        assert any(value.has(*UNSOLVED) for value in values)
        np.testing.assert_allclose(np.poly(np.array(values, float)), np.poly(changed), atol=1e-7)


def test_a_guess_that_is_nearly_a_zero_is_refused():
    p = X**4 - 10 * X**2 + 23
    right = [number(f"{s}sqrt(5 {t} sqrt(2))") for s in "+-" for t in "+-"]
    near = [zero + Rational(1, 10**200) for zero in right]
    for guesses, is_closed in (
        (right, True),
        (near, False),
        (right[:3], False),
        (right[:1] * 4, False),
    ):
        values = [root.value.to_sympy() for root in roots_of(p, guesses.copy)]
        assert [not value.has(*UNSOLVED) for value in values] == [is_closed] * 4


def test_a_guess_that_is_a_zero_on_one_branch_only_is_refused():
    one = number(sympy.sqrt(a**2) / a)
    shifted = (X - 1) ** 3 - number(a)
    cubes = [number(f"1 + a^(1/3)*exp({2 * k}*pi*I/3)") for k in range(3)]
    assert not any(r.value.to_sympy().has(*UNSOLVED) for r in roots_of(shifted, cubes.copy))
    wrong = [one * z for z in cubes]
    assert all(r.value.to_sympy().has(*UNSOLVED) for r in roots_of(shifted, wrong.copy))


@pytest.mark.parametrize(
    ("arguments", "p"),
    [
        (("space", 8, "HS", "s[n] = a*s[n-1]"), "V[8] - a*V[7]"),
        (("space", 8, "s[-1] = a*s[0]", "s[n] = b*s[n-1]"), "U[8] - (a + b)*U[7] + a*b*U[6]"),
        (("space", 9, "s[-1] = 2s[0] - s[1]", "s[n] = 2s[n-1] - s[n-2]"), "(x - 1)**2*U[7]/128"),
        (("t[k-1] + cycle(1, 0, 0)*t[k] + t[k+1]", 14), "(x**2 - x - 1)*U[4](z)"),
    ],
)
def test_p_shows_in_chebyshev_form(arguments, p):
    assert fact(wb.derive(*arguments), "algebra") == f"p(x) = {p}"


def test_a_matrix_shows_its_own_multiple_of_p():
    model = wb.from_matrix(wb.derive("space", 8, "s[-1] = 3s[0]").shift_matrix)
    assert fact(model, "algebra") == "p(x) = U[8]/2 - 3*U[7]/2"
    assert sympy.expand(sympy.chebyshevu(8, x) - 3 * sympy.chebyshevu(7, x)) == 2 * model.polynomial
    assert fact(model, "basis").startswith("1, U[1] - 3, U[2] - 3*U[1], ")


def test_the_argument_gives_way_to_a_parameter():
    model = wb.derive("z*t[k-1] + z*t[k+1]", 8, "s[-1] = 3s[0]")
    assert fact(model, "algebra") == "p(x) = U[8](zz) - 3*U[7](zz)"
    assert fact(model, "where") == "zz = x/(2*z)"


def test_a_chebyshev_form_that_is_nearly_right_is_refused():
    class Misled(ClosedForms):
        def __init__(self, slip):
            self.slip = slip

        def suggested_polynomial(self):
            return 3 * V(8) - 3 * a * V(7 - self.slip)

        def suggested_member(self, l):
            return U(l) - U(l - 1) + self.slip * l * (l - 7)

    model, l = wb.derive("space", 8, "HS", "s[n] = a*s[n-1]"), sympy.Symbol("l")
    p, basis = model.exact_polynomial, model.exact_basis
    right, wrong = Misled(0), Misled(1)
    assert sympy.expand(right.polynomial(p)) == V(8) - a * V(7)
    assert right.member(3, basis[3]) == right.basis(l, basis).subs(l, 3) == U(3) - U(2)
    assert wrong.polynomial(p) is wrong.member(3, basis[3]) is wrong.basis(l, basis) is None


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(60))
def test_random_shifts_of_period_two(seed):
    choose = random.Random(seed).choice
    values = ["1", "2", "-1", "1/2", "-3", "sqrt(2)"]
    shift = " + ".join(f"cycle({choose(values)}, {choose(values)})*t[k{j:+}]" for j in (-1, 0, 1))
    arguments = choose([(9,), (11,), (10, "periodic", "periodic"), (8, *["antiperiodic"] * 2)])
    model = wb.derive(shift, *arguments)
    assert_are_eigenvalues(model.eigenvalues, model)
