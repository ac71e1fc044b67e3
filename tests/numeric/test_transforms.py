import tracemalloc

import numpy as np
import pytest
import scipy.fft
import sympy
from scipy.linalg import LinAlgWarning

import workbench as wb
from workbench.models import DTT_NAMES, FORMS, SKEW_NAMES

pytestmark = pytest.mark.filterwarnings("error")

PERIODIC = [f"{stem}-{kind}" for stem in ("DFT", "RDFT", "DHT") for kind in (1, 2, 3, 4)]
FAST = [*DTT_NAMES, *PERIODIC, *(f"{name}(1/3)" for name in SKEW_NAMES)]


def noise(*shape):
    return np.random.default_rng(0).normal(size=shape)


@pytest.mark.parametrize("name", FAST)
def test_fast_families_give_the_exact_transform(name, assert_as_exact):
    for n in (1, 2, 5, 6)[name == "DCT-1" :]:
        assert_as_exact(wb.model(name, n))


def test_the_comparison_sees_another_transform(assert_as_exact, monkeypatch):
    transform = wb.transform
    monkeypatch.setattr(wb, "transform", lambda _, *rest: transform(wb.model("DCT-6", 4), *rest))
    with pytest.raises(AssertionError):
        assert_as_exact(wb.model("DCT-2", 4))


@pytest.mark.parametrize("kind", [1, 2, 3, 4])
@pytest.mark.parametrize("stem", ["dct", "dst"])
def test_types_1_to_4_are_scipys(stem, kind):
    data, model = noise(3, 100, 2) + 1j * noise(2, 100, 3).T, wb.model(f"{stem}{kind}", 100)
    forward, backward = getattr(scipy.fft, stem), getattr(scipy.fft, f"i{stem}")
    for inverse, function in [(False, forward), (True, backward)]:
        expected = function(data, kind, axis=1, norm="ortho")
        assert np.allclose(wb.transform(model, data, 1, "orthogonal", inverse), expected, 0, 1e-13)
    halved = data.copy()
    halved[:, {"dct1": [0, -1], "dct3": [0], "dst3": [-1]}.get(f"{stem}{kind}", [])] /= 2
    assert np.allclose(2 * wb.transform(model, halved, 1), forward(data, kind, axis=1), 0, 1e-12)


@pytest.mark.parametrize(
    ("name", "form", "data", "expected"),
    [
        ("DST-2", "orthogonal", [1, -1, 1, -1], [0, 0, 0, 2]),
        ("DCT-1", "orthogonal", [1, 1, 1], [1 + 0.5**0.5, 0, 1 - 0.5**0.5]),
        ("DHT", "unscaled", [1, 2, 3, 5], [11, -5, -3, 1]),
        ("DST-1", "unscaled", [7], [7]),
    ],
)
def test_values_that_other_tools_get_wrong(name, form, data, expected):
    assert np.allclose(wb.transform(wb.model(name, len(data)), data, form=form), expected)


@pytest.mark.parametrize("name", ["DCT-2", "DST-7", "DFT-4", "RDFT-3", "DHT-2", "DST-4(1/3)"])
def test_a_long_transform_takes_linear_memory_and_no_exact_matrix(name, no_exact_matrix):
    n = 2**15
    model, data = wb.model(name, n), noise(n)
    tracemalloc.start()
    back = wb.transform(model, wb.transform(model, data), inverse=True)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert np.abs(back - data).max() < 1e-12
    assert peak < 60 * data.nbytes


@pytest.mark.parametrize("dtype", ["f4", "f8", "c8", "c16"])
@pytest.mark.parametrize(
    "name", ["DCT-3", "DST-5", "DFT-4", "RDFT", "DHT", "DCT-4(1/3)", "Hermite"]
)
def test_precision_is_kept_and_the_input_left_alone(name, dtype):
    model = wb.model(name, 4)
    data = (noise(4, 3) + (1j * noise(3, 4).T if dtype[0] == "c" else 0)).astype(dtype)
    data.flags.writeable = False
    expected = np.result_type(dtype, "c8") if name == "DFT-4" else np.dtype(dtype)
    for form in FORMS[: 2 if "(" in name else 3]:
        matrix = np.asarray(model.fourier(form))
        for inverse in (False, True):
            result = wb.transform(model, data, 0, form, inverse)
            assert result.dtype == expected
            assert np.allclose(
                result, np.linalg.matrix_power(matrix, 1 - 2 * inverse) @ data, 0, 1e-4
            )
        assert wb.transform(model, np.empty((0, 4), dtype), form=form).shape == (0, 4)


def test_other_kinds_of_numbers_are_read():
    model = wb.model("DFT", 2)
    assert wb.transform(model, np.array([200, 100], "u1")).tolist() == [300, 100]
    assert wb.transform(model, [sympy.Rational(1, 2), sympy.I]).tolist() == [0.5 + 1j, 0.5 - 1j]
    assert wb.transform(model, np.array([1, 2], ">f4")).dtype == np.complex64


def test_a_tensor_model_takes_one_axis_for_each_factor():
    model = wb.tensor(wb.model("DCT-2", 3), wb.model("Legendre", 2), wb.model("DFT", 4))
    data = noise(5, 3, 2, 4)
    for form in FORMS:
        expected = data.reshape(5, -1) @ np.asarray(model.fourier(form)).T
        assert np.allclose(wb.transform(model, data.reshape(5, -1), form=form), expected)
        expected = expected.reshape(data.shape)
        assert np.allclose(wb.transform(model, data, form=form), expected)
        assert np.allclose(wb.transform(model, data.T, (2, 1, 0), form), expected.T)
        assert np.allclose(wb.transform(model, expected, form=form, inverse=True), data)


def test_an_image_transform_is_scipys(no_exact_matrix):
    model, image = wb.tensor(wb.model("DCT-2", 300), wb.model("DCT-2", 200)), noise(300, 200, 3)
    expected = scipy.fft.dctn(image, axes=(0, 1), norm="ortho")
    assert np.allclose(wb.transform(model, image, (0, 1), "orthogonal"), expected)


@pytest.mark.parametrize("r", ["1/9000", "8999/9000"])
@pytest.mark.parametrize("form", ["unscaled", "polynomial"])
@pytest.mark.parametrize("name", SKEW_NAMES)
def test_a_very_skew_transform_warns_in_single_precision(name, form, r, stated_condition):
    model = wb.model(name, 16, r=r)
    actual = np.linalg.cond(wb.transform(model, np.eye(16), form=form))
    with pytest.warns(LinAlgWarning) as caught:
        wb.transform(model, np.ones(16, "f4"), form=form)
    assert actual / 3 < stated_condition(caught) < 3 * actual
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ([1, 2, 3], {}, r"takes 4 samples, but data of shape \(3,\) have 3"),
        ([1, 2, 3, 4], {"axis": 1}, "no axis 1"),
        ([1, 2, 3, 4], {"axis": 0.5}, "no axis 0.5"),
        (np.ones((2, 2)), {"axis": (0, 1)}, "one axis for each factor"),
        ([1, 2, 3, 4], {"form": "ortho"}, 'Did you mean "orthogonal"'),
        ([1, 2, 3, None], {}, "array of numbers"),
        ([[1, 2, 3, 4], [1]], {}, "rectangular"),
        (list("1234"), {}, "must be numbers"),
        (4, {}, "not a single number"),
        (np.ma.masked_equal([1, 2, 3, 4], 2), {}, "masked"),
    ],
)
def test_bad_input_is_explained(data, options, message):
    with pytest.raises(wb.InputError, match=message):
        wb.transform(wb.model("DCT-2", 4), data, **options)


def test_the_model_must_be_one_and_have_no_free_parameter():
    with pytest.raises(wb.InputError, match=r"wb\.model"):
        wb.transform("DCT-2", [1, 2])
    with pytest.raises(wb.InputError, match="a is free"):
        wb.transform(wb.derive("time", 2, right="s[n] = a*s[0]"), [1, 2])
