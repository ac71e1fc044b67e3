"""Infinite models against NumPy's series arithmetic and the closed forms of Table XVI."""

import pickle

import numpy as np
import pytest
import sympy
from numpy.polynomial import Hermite, Legendre, Polynomial, chebyshev

import workbench as wb

x = wb.x
H, S = [2, -1, 3], [3, 1, 4, 1, 5]


def dense(samples):
    return [float(samples.get(k, 0)) for k in range(max(samples) + 1)]


def test_time():
    model = wb.infinite("time")
    assert dense(model.convolve(H, S)) == np.convolve(H, S).tolist()
    assert (
        model.convolve("1/x^2 + 1", {0: 5}) == model.convolve({-2: 1, 0: 1}, [5]) == {-2: 5, 0: 5}
    )
    assert model.transform({-1: 2, 3: 1}) == 2 / x + x**3
    spectrum = [complex(model.fourier(S).subs(model.omega, 2 * np.pi * k / 5)) for k in range(5)]
    assert np.allclose(spectrum, np.fft.fft(S))
    assert model.k_fold_shift(-2) == x**-2


def test_t_transform():
    model = wb.infinite("space", left="s[-1] = s[1]")
    assert model.name == "T-transform"
    assert dense(model.convolve(H, S)) == chebyshev.chebmul(H, S).tolist()


@pytest.mark.parametrize(
    ("left", "kind", "image", "wave", "offset"),
    [
        ("WS", "T", {3: 1}, np.cos, 0),
        ("WA", "U", {1: -1}, np.sin, 1),
        ("HS", "V", {2: 1}, np.cos, 0.5),
        ("HA", "W", {2: -1}, np.sin, 0.5),
    ],
)
def test_c_transforms(left, kind, image, wave, offset):
    model = wb.infinite("space", left)
    assert model == wb.model(f"{kind}-transform", "inf") == pickle.loads(pickle.dumps(model))
    assert model.extension(-3) == image
    assert model.mark(4) == wb.chebyshev(kind, 4)
    expected = np.dot(S, wave(0.7 * (np.arange(5) + offset))) / wave(0.7 * offset)
    assert np.isclose(float(model.fourier(S).subs(model.omega, 0.7)), expected)
    assert wb.verify(model).status == "checked"


def test_a_general_left_condition_is_not_monomial():
    model, b = wb.infinite("space", "s[-1] = b s[0]"), sympy.Symbol("b")
    assert model.name == "C-transform"
    assert model.extension(-2) == {0: b**2 - 1, 1: b}


def test_alternative_space_model():
    model = wb.infinite("space")
    assert model.is_two_sided
    assert model.convolve("T_3", [2]) == {-3: 1, 3: 1}
    assert model.frequency_response("T_3") == sympy.cos(3 * model.omega)
    assert model.fourier({1: 1}) == sympy.exp(-sympy.I * model.omega)
    assert wb.verify(model).status == "checked"


@pytest.mark.parametrize(("name", "series"), [("Legendre", Legendre), ("Hermite", Hermite)])
def test_p_transforms(name, series):
    model = wb.infinite(name)
    product = Polynomial(H).convert(kind=series) * series(S)
    assert np.allclose(dense(model.convolve(H, S)), product.coef)
    assert np.isclose(float(model.transform(S).subs(x, 0.3)), series(S)(0.3))
    point = float(model.eigenvalue.subs(model.omega, 0.7))
    assert np.isclose(float(model.fourier(S).subs(model.omega, 0.7)), series(S)(point))
    assert wb.verify(model).status == "checked"
    with pytest.raises(wb.InputError, match="no 3-fold"):
        model.k_fold_shift(3)


def test_k_fold_shift_with_drift():
    model = wb.infinite("t[k-1]/4 + t[k] + t[k+1]/2")
    expected = {6: sympy.Rational(1, 32), 14: sympy.Rational(1, 2)}
    assert model.convolve(model.k_fold_shift(4), {10: 1}) == expected


def test_a_wide_shift_filters_but_has_no_polynomials():
    model = wb.infinite("t[k-2] + t[k+2]", "HS")
    assert model.shifted(0) == {1: 1, 2: 1}
    assert "not polynomials" in model.to_text()
    assert wb.verify(model).status == "checked"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: wb.infinite("space", "periodic"), "no right end"),
        (lambda: wb.infinite("Krawtchouk"), "size n"),
        (lambda: wb.infinite("time", "HS"), "does not lead to the left"),
        (lambda: wb.infinite("time", "zero").extension(-1), "There is no"),
        (lambda: wb.infinite("space").convolve("1/x", [1]), "stands for the shift"),
        (lambda: wb.infinite("time").convolve("1/(1 - x)", [1]), "finitely many taps"),
        (lambda: wb.infinite("time").transform("x"), "list or a dict"),
        (lambda: wb.model("z-transform", 8), "inf"),
        (lambda: wb.model("DCT-2", "inf"), "Unknown infinite model"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(wb.InputError, match=message):
        call()
