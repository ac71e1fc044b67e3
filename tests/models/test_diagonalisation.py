"""Shifts that are a filter on a DTT or a DFT, against NumPy and the published formulas."""

import pickle
from itertools import product

import numpy as np
import pytest
import scipy.fft
import sympy

import workbench as wb
from workbench.models import LineModel

MIRRORS = ("WS", "WA", "HS", "HA")
STRANG = "-t[k-1] + 2t[k] - t[k+1]"
TOEPLITZ = "a*t[k-1] + b*t[k] + c*t[k+1]"
BEAM = "t[k-2] - 4t[k-1] + 6t[k] - 4t[k+1] + t[k+2]"

MODELS = {
    "Strang": ((STRANG, 8, "WS", "HA"), "DCT-7"),
    "Toeplitz": (("2t[k-1] + t[k] + 3t[k+1]", 7), "DST-1"),
    "imaginary": (("t[k-1] + t[k] - 4t[k+1]", 5), "DST-1"),
    "Yueh": (("2t[k-1] + t[k] + 3t[k+1]", 7, None, "s[n] = -sqrt(6)/3*s[n-1]"), "DST-5"),
    "Hatano-Nelson": (("t[k-1] + 2t[k+1]", 7, "periodic", "periodic"), "DFT"),
    "antiperiodic": (("t[k-2] + t[k+2]", 8, "antiperiodic", "antiperiodic"), "DFT-3"),
    "twisted": (("t[k-1] + 2t[k+1]", 6, "s[-1] = s[n-1]/3", "s[n] = 3s[0]"), "DFT"),
    "twisted, repeated": (("t[k+2]", 6, None, ["s[n] = I*s[0]", "s[n+1] = I*s[1]"]), "DFT"),
    "beam": ((BEAM, 8, "WA", "WA"), "DST-1"),
    "not monotone": (("t[k-2] + t[k-1] + t[k+1] + t[k+2]", 8, "HS", "HA"), "DCT-4"),
    "repeated": (("t[k-2] + t[k+2]", 7, "WS", "WS"), "DCT-1"),
    "wide, rescaled": (
        ("16t[k-2] + t[k+2]", 6, "s[-1] = 0, s[-2] = -s[0]/4", "s[n] = 0, s[n+1] = -4s[n-1]"),
        "DST-1",
    ),
}  # fmt: skip
each_model = pytest.mark.parametrize(("arguments", "name"), MODELS.values(), ids=MODELS)


def assert_spectrum(model, expected=None):
    assert not any(value.has(sympy.CRootOf) or "Zero" in str(value) for value in model.eigenvalues)
    if expected is None:
        expected = np.linalg.eigvals(np.asarray(model.shift_matrix))
    found = [complex(value) for value in model.eigenvalues]
    np.testing.assert_allclose(np.poly(found), np.poly(expected), rtol=1e-8, atol=1e-6)


@pytest.mark.parametrize(("left", "right"), list(product(MIRRORS, repeat=2)))
def test_the_second_difference_has_the_dtt_of_its_mirrors(left, right):
    model, name = wb.derive(STRANG, 6, left, right), wb.derive("space", 6, left, right).name
    assert model.name is None
    assert f"the {name} diagonalises" in model.to_text()
    assert wb.identify(model).name == wb.identify(wb.from_matrix(model.shift_matrix)).name == name
    assert_spectrum(model)


@each_model
def test_the_spectrum_and_the_transform(arguments, name):
    model = wb.derive(*arguments)
    assert wb.identify(model).name == name
    assert_spectrum(model)
    F, phi = np.asarray(model.fourier()), np.asarray(model.shift_matrix)
    values = np.array([complex(value) for value in model.eigenvalues])
    np.testing.assert_allclose(F @ phi, values[:, None] * F, atol=1e-9)
    assert wb.from_matrix(model.shift_matrix).fourier() == model.fourier()


class Unrecognised(LineModel):
    diagonalisation = None


@pytest.mark.parametrize("key", ["Strang", "imaginary", "beam", "repeated", "wide, rescaled"])
def test_the_rows_are_those_of_the_general_route(key):
    model = wb.derive(*MODELS[key][0])
    general = Unrecognised(model.n, model.shift, model.left, model.right)
    for form in ("polynomial", "orthogonal"):
        np.testing.assert_allclose(model.fourier(form), general.fourier(form), atol=1e-10)


@each_model
@pytest.mark.parametrize("form", ["unscaled", "orthogonal"])
@pytest.mark.slow
def test_floating_point_has_the_same_rows(arguments, name, form):
    model = wb.derive(*arguments)
    F = np.asarray(model.fourier(form))
    np.testing.assert_allclose(wb.transform(model, np.eye(model.n), 0, form), F, atol=1e-9)
    np.testing.assert_allclose(wb.transform(model, F, 0, form, True), np.eye(model.n), atol=1e-9)


@pytest.mark.parametrize("key", ["Strang", "Toeplitz", "Yueh", "twisted", "not monotone"])
def test_identify_gives_the_order_and_the_scalings(key):
    arguments, name = MODELS[key]
    model = wb.derive(*arguments)
    found = pickle.loads(pickle.dumps(wb.identify(model)))
    rows, columns = (np.array(s, complex) for s in (found.row_scaling, found.column_scaling))
    G = np.asarray(wb.model(name, model.n).fourier())[list(found.order)]
    assert (found.name, found.is_exact) == (name, True)
    np.testing.assert_allclose(rows[:, None] * G * columns, model.fourier(), atol=1e-10)


@pytest.mark.slow
def test_identify_takes_any_model():
    assert wb.identify(wb.model("Legendre", 5)).name == "Legendre"
    robin = wb.identify(wb.derive("space", 4, "s[-1] = 3s[0]"))
    assert (robin.name, robin.is_exact) == (None, True)
    assert wb.identify(wb.derive(STRANG, 10**9, "HS", "HS")).name == "DCT-2"


@pytest.mark.slow
def test_free_parameters_and_their_values():
    model, (a, b, c) = wb.derive(TOEPLITZ, 6), sympy.symbols("a b c")
    assert str(model.eigenvalues[0]) == "b + 2*sqrt(a*c)*cos(pi/7)"
    assert "b + 2*sqrt(a*c)*cos(pi*(k + 1)/7)" in model.to_text()
    assert wb.from_matrix(model.shift_matrix).eigenvalues == model.eigenvalues
    assert wb.verify(model).status == "checked"
    for values in ({a: 2, b: 1, c: 5}, {a: -2, b: 0, c: -3}, {a: -1, b: 1, c: sympy.I}):
        assert_spectrum(model.subs(values), [complex(z.subs(values)) for z in model.eigenvalues])
        assert_spectrum(model.subs(values))


def test_a_mirror_may_spell_the_root_in_its_own_way():
    model = wb.derive(TOEPLITZ, 4, right="s[n] = -sqrt(a/c)*s[n-1]")
    values = {"a": -2, "b": 1, "c": -3}
    assert wb.identify(model).name == "DST-5"
    expected = np.linalg.eigvals(np.asarray(model.subs(values).shift_matrix))
    np.testing.assert_allclose(
        sorted(float(z.subs(values)) for z in model.eigenvalues), sorted(expected)
    )


def test_a_flux_through_a_ring():
    model = wb.derive("t[k-1] + t[k+1]", 5, "s[-1] = exp(-I*phi)*s[n-1]", "s[n] = exp(I*phi)*s[0]")
    assert str(model.eigenvalues[0]) == "2*cos(phi/5)"
    assert_spectrum(model.subs({"phi": 0.3}), 2 * np.cos((0.3 + 2 * np.pi * np.arange(5)) / 5))


def test_the_normalized_laplacian_of_a_path():
    corner, half = "-1/sqrt(2)", "-1/2"
    steps = [corner, half, half, corner]
    rows = [
        [1 if i == j else steps[min(i, j)] if abs(i - j) == 1 else 0 for j in range(5)]
        for i in range(5)
    ]
    model = wb.from_matrix(rows)
    assert wb.identify(model).name == "DCT-1"
    np.testing.assert_allclose(wb.transform(model, np.eye(5), 0), model.fourier(), atol=1e-12)
    assert wb.verify(model)


def test_a_filter_on_a_skew_dtt():
    skew = wb.model("DCT-4", 6, r="1/3")
    model = wb.from_matrix(skew.filter_matrix("2 - 2x"))
    assert wb.identify(model).name == skew.name
    assert_spectrum(model)


def test_a_quadratic_eigenvalue_stays_a_square_root():
    squares = {i * i % 13 for i in range(1, 13)}
    paley = wb.from_matrix([[int((i - j) % 13 in squares) for i in range(13)] for j in range(13)])
    assert paley.eigenvalues[1] == (sympy.sqrt(13) - 1) / 2


@pytest.mark.parametrize(
    "arguments",
    [
        (STRANG, 8, "s[-1] = 1.001*s[0]", "HS"),
        ("2t[k-1] + t[k] + 3t[k+1]", 7, None, "HA"),
        ("t[k-1] + 2t[k+1]", 7, "periodic", "antiperiodic"),
        (BEAM, 8, "zero", "WA"),
        (BEAM + " + t[k+1]", 8, "WA", "WA"),
    ],
)
def test_a_near_miss_is_not_recognised(arguments):
    model = wb.derive(*arguments)
    assert model.diagonalisation is wb.from_matrix(model.shift_matrix).diagonalisation is None


def test_one_wrong_entry_anywhere_is_seen():
    phi = np.asarray(wb.derive(STRANG, 7, "WA", "WA").shift_matrix).astype(int)
    for cell in product(range(7), repeat=2):
        changed = phi.copy()
        changed[cell] += 7
        assert wb.from_matrix(changed).diagonalisation is None


def test_a_large_transform_keeps_its_order_where_the_spectrum_is_flat():
    n = 2**16 - 1
    data = np.random.default_rng(0).normal(size=n)
    found = wb.transform(wb.derive(BEAM, n, "WA", "WA"), data, form="orthogonal")
    np.testing.assert_allclose(found, scipy.fft.dst(data, 1, norm="ortho")[::-1], atol=1e-10)


def test_a_large_twisted_ring_is_diagonalised():
    n, twist = 10_000, np.exp(0.3j)
    model = wb.derive("t[k-1] + 2t[k+1]", n, "s[-1] = exp(-0.3I)*s[n-1]", "s[n] = exp(0.3I)*s[0]")
    data, first = np.random.default_rng(0).normal(size=n), np.eye(1, n)[0]

    def shifted(s):
        return np.r_[s[1:], s[0] / twist] + 2 * np.r_[twist * s[-1], s[:-1]]

    expected = wb.transform(model, shifted(first)) * wb.transform(model, data)
    np.testing.assert_allclose(wb.transform(model, shifted(data)), expected, atol=1e-7)


def test_a_rescaling_that_overflows_is_refused():
    model = wb.derive("4t[k-1] + t[k+1]", 20_000)
    with pytest.raises(wb.LimitExceeded, match="overflows"):
        wb.transform(model, np.ones(model.n))


@pytest.mark.parametrize("key", ["Toeplitz", "twisted", "repeated", "antiperiodic"])
def test_the_fast_algorithm_is_inherited(key):
    model = wb.derive(*MODELS[key][0])
    algorithm = wb.fast_algorithm(model)
    assert algorithm.steps[0].rule == "filter"
    product = np.linalg.multi_dot([np.asarray(factor) for factor in algorithm.factors])
    np.testing.assert_allclose(product, model.fourier(), atol=1e-10)


@pytest.mark.slow
def test_the_second_difference_costs_no_more_than_its_dct():
    own, named = (
        wb.fast_algorithm(m) for m in (wb.derive(STRANG, 32, "HS", "HS"), wb.model("DCT-2", 32))
    )
    assert own.additions + own.multiplications <= named.additions + named.multiplications
