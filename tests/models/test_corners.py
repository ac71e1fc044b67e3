"""Models at the edges: algebraic entries, parameters, huge coefficients and odd input."""

import pickle

import numpy as np
import pytest
import sympy
from sympy import I, Rational, cos, sqrt

import workbench as wb
from workbench import x
from workbench.notation import T

a, b = sympy.symbols("a b")


def at(value, **values):
    """Return a matrix or a list of SymPy values as floats, after SymPy's own substitution."""
    plain = sympy.Matrix(value.to_sympy() if hasattr(value, "to_sympy") else value)
    return np.array(plain.subs(values).evalf(), dtype=complex)


def test_conjugate_eigenvalues_may_have_different_jordan_blocks():
    r = sqrt(2)
    model = wb.from_matrix(sympy.diag(sympy.Matrix([[r, 1], [0, r]]), -r, -r))
    assert [(c.eigenvalue, c.dimension) for c in model.components] == [(r, 2), (-r, 1), (-r, 1)]
    assert model.minimal_polynomial == sympy.expand((x - r) ** 2 * (x + r))
    assert not model.is_regular


def test_a_parameter_beside_an_algebraic_number_leaves_plain_eigenvalues():
    c = wb.matrix([["cos(pi/5)"]])[0, 0]
    model = wb.from_matrix([[0, 0, 0], [1 - a + c, a - 1, 1 - a + c], [c, 0, c]])
    assert set(model.eigenvalues) == {0, a - 1, c}
    assert model.fourier() @ model.shift_matrix == sympy.diag(*model.eigenvalues) @ model.fourier()


@pytest.mark.parametrize("shift", ["a*t[k+1] + b*t[k-1]", "a*t[k+1] + b*t[k]"])
def test_the_eigenvalues_of_a_ring_match_its_rows_at_every_value(shift):
    model = wb.derive(shift, 7, "periodic", "periodic")
    F, Q = model.fourier(), model.fourier("orthogonal")
    for values in ({"a": -3, "b": 1}, {"a": 1, "b": 2 * I}):
        diagonal = np.diag(at(model.eigenvalues, **values).ravel())
        np.testing.assert_allclose(
            at(F, **values) @ at(model.shift_matrix, **values), diagonal @ at(F, **values)
        )
    assert sympy.eye(7) == Q @ Q.H


def test_an_orthogonal_form_with_parameters_is_never_guessed():
    with pytest.raises(wb.Undecided):
        wb.from_matrix([[0, -a, 0], [a, 0, -b], [0, b, 0]]).fourier("orthogonal")
    with pytest.raises(wb.InputError, match="No orthogonal form"):
        wb.from_matrix(a * sympy.Matrix([[0, 2 * I], [2 * I, 5]])).fourier("orthogonal")
    rotation = wb.from_matrix([[0, -a], [a, 0]])
    assert set(rotation.eigenvalues) == {I * a, -I * a}
    Q = rotation.fourier("orthogonal")
    assert sympy.eye(2) == Q @ Q.H


def test_values_reach_the_polynomial_that_the_user_gave():
    model = wb.from_polynomial("b x^2 - a").subs({"a": 12, "b": 3})
    assert (model.polynomial, model.zeros) == (3 * x**2 - 12, (2, -2))
    assert wb.from_polynomial("a T_3", "T").subs({"a": 2}).name == "DCT-3"
    with pytest.raises(wb.InputError, match="degree"):
        wb.from_polynomial("b x^2 + x - 1").subs({"b": 0})


def test_a_vanishing_coefficient_takes_its_condition_with_it():
    assert wb.derive("a*t[k-1] + t[k+1]", 3, right="periodic").subs({"a": 0}).name == "DFT"
    wide = wb.derive("a*(t[k-2] + t[k+2]) + t[k-1] + t[k+1]", 5, "zero", "HS")
    assert wide.subs({"a": 0}).name == "DST-7"


def test_a_filter_means_what_sympy_means():
    model = wb.model("DCT-2", 3)
    assert model.filter_matrix(sympy.Symbol("x", real=True)) == model.shift_matrix
    assert model.filter_matrix(T(3).diff(x)) == model.filter_matrix(12 * x**2 - 3)
    assert model.frequency_response(T(3).diff(x)) == (9, 0, 0)
    assert wb.from_polynomial(T(3).diff(x)).polynomial == 12 * x**2 - 3
    legendre = wb.model("Legendre", 6)
    assert legendre.frequency_response(x - legendre.zeros[0])[0] == 0


@pytest.mark.parametrize("name", ["DCT-2", "DST-7", "DCT-4(1/3)", "DST-3(1/4)", "DFT-3"])
@pytest.mark.parametrize("gain", [1, 3])
def test_the_closed_form_of_p_continues_the_basis(name, gain):
    model = wb.from_matrix(gain * wb.model(name, 4).shift_matrix)
    last = sympy.Matrix([model.basis]) * model.shift_matrix.to_sympy()[:, -1]
    step = model.shift.coefficients[1]
    assert model.name == name
    assert sympy.expand(x * model.basis[-1] - last[0] - step * model.polynomial) == 0


def test_a_long_transform_has_its_polynomial_without_its_basis():
    assert wb.model("DFT", 5000).polynomial == x**5000 - 1
    with pytest.raises(wb.LimitExceeded):
        _ = wb.model("DCT-2", 5000).basis


def test_coefficients_beyond_floating_point():
    assert wb.from_polynomial("x^2 - 10^400").zeros == (10**200, -(10**200))
    assert wb.derive("time", 2, right="s[n] = 10^400*s[0]").period is None
    assert wb.derive("space", 2, "WS", "s[n] = 10^400*s[0]").name is None
    ring = wb.derive("10^400*sqrt(2)*(t[k-2] + t[k+2])", 5, "periodic", "periodic")
    assert [len(rows) for rows in ring.eigenspaces] == [1, 2, 2]


def test_the_plane_of_a_quincunx_factor_keeps_letters_of_its_own():
    model = wb.tensor(wb.model("DFT", 2), wb.model("quincunx", 2))
    letters = sympy.symbols("x x_1 y_1")
    assert sympy.Tuple(*model.polynomial).free_symbols == set(letters)
    for zero in model.zeros:
        assert not any(p.subs(dict(zip(letters, zero, strict=True))) for p in model.polynomial)


def test_unusual_models_pickle_rebuild_and_compare():
    infinite = wb.infinite("space", "HS")
    assert infinite.eigenvalue == cos(infinite.omega)
    assert pickle.loads(pickle.dumps(infinite)) == infinite
    mirrored = wb.dual(wb.model("Jacobi", 3, alpha="-1/2", beta="-1/2"))
    assert eval(mirrored.to_python()) == mirrored  # noqa: S307
    assert wb.model("DCT-2", 2**29) != wb.model("DFT", 2**29)


def test_a_model_whose_extension_stops_still_verifies():
    model = wb.derive("(k + 1)*t[k-1] + t[k+2]", 1, "HS")
    assert wb.verify(model).status == "checked"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: wb.from_polynomial("x^2 - n"), "n the size"),
        (lambda: wb.from_matrix([[1]], labels=5), "labels"),
        (lambda: wb.from_matrix([[1]], labels=[[1]]), "labels"),
        (lambda: wb.derive("space", 3, "s[-1] = a*s[0]").subs([("a", 1)]), "dict"),
        (lambda: wb.derive("space", 3, "s[-1] = s[0]/a").subs({"a": 0}), "divides by zero"),
        (lambda: wb.model("DCT-2", 3).filter_matrix(np.array(Rational(1, 2))), "Expected"),
        (lambda: wb.chebyshev("T", sympy.Symbol("theta"), form="closed"), "another letter"),
        (lambda: wb.derive("space", 3, "s[-1] = a*s[0]").extension(5000), "limit"),
        (lambda: wb.derive("space", 3, "s[-1] = s[0]/3").extension(150_000), "limit"),
        (lambda: wb.derive("time", 3, right="s[n] = (a + 1)*s[0]").extension(10**5), "limit"),
        (lambda: wb.model("alternative", 50_000).generic_fourier(), "limit"),
        (lambda: wb.infinite("Legendre").mark(10_000), "limit"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(wb.WorkbenchError, match=message):
        call()
