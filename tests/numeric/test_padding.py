import numpy as np
import pytest
import scipy.ndimage

import workbench as wb
from workbench.models import DTT_NAMES


@pytest.mark.parametrize(
    ("boundary", "expected"),
    [
        ("WS", [3, 2, 1, 2, 3, 2, 1]),
        ("HS", [2, 1, 1, 2, 3, 3, 2]),
        ("HA", [-2, -1, 1, 2, 3, -3, -2]),
        ("WA", [-1, 0, 1, 2, 3, 0, -3]),
        ("periodic", [2, 3, 1, 2, 3, 1, 2]),
    ],
)
def test_the_named_boundaries(boundary, expected):
    model = wb.derive("space", 3, boundary, boundary)
    assert wb.pad(model, [1, 2, 3], 2).tolist() == expected
    assert wb.pad(model, [1, 2, 3], 0).tolist() == [1, 2, 3]


@pytest.mark.parametrize(
    ("name", "numpy_mode", "scipy_mode"),
    [("DCT-1", "reflect", "mirror"), ("DCT-2", "symmetric", "reflect"), ("DFT", "wrap", "wrap")],
)
def test_widths_far_beyond_n_agree_with_numpy_and_scipy(name, numpy_mode, scipy_mode):
    model, data = wb.model(name, 5), np.random.default_rng(0).normal(size=(5, 2)).astype("f4")
    padded = wb.pad(model, data, (300_001, 17), axis=0)
    assert padded.dtype == np.float32
    assert np.array_equal(padded, np.pad(data, [(300_001, 17), (0, 0)], numpy_mode))
    moved = scipy.ndimage.correlate1d(data, np.eye(7)[0], axis=0, mode=scipy_mode)
    assert np.array_equal(wb.pad(model, data, 3, axis=0)[:5], moved)


@pytest.mark.parametrize(
    "model",
    [
        *(wb.model(name, n) for name in DTT_NAMES for n in (1, 3) if (name, n) != ("DCT-1", 1)),
        wb.model("DFT-4", 3),
        wb.model("DST-4", 3, r="1/5"),
        wb.derive("time", 3, right="s[n] = 2*I*s[0]"),
        wb.derive("time", 3, right="s[n] = s[0] + s[1]"),
        wb.derive("space", 3, "s[-1] = s[0]/2"),
        wb.derive("t[k-2] + t[k+1]", 3, "antiperiodic", "antiperiodic"),
    ],
    ids=repr,
)
def test_padding_is_the_exact_extension(model):
    marks = [model.extension(k) for k in range(-15, model.n + 16)]
    expected = [[complex(mark.get(l, 0)) for l in range(model.n)] for mark in marks]
    assert np.allclose(wb.pad(model, np.eye(model.n), (15, 16), axis=0), expected, 1e-13, 1e-13)


def test_a_nan_does_not_reach_the_zero_on_a_mirror():
    assert wb.pad(wb.model("DST-1", 2), [np.nan, 1], 1)[0] == 0


def test_a_tensor_model_pads_each_axis_in_its_own_way(no_exact_matrix):
    model, image = wb.tensor(wb.model("DCT-2", 2), wb.model("DFT", 3)), np.arange(6).reshape(2, 3)
    expected = np.pad(np.pad(image, [(1, 4), (0, 0)], "symmetric"), [(0, 0), (0, 2)], "wrap")
    assert np.array_equal(wb.pad(model, image, [(1, 4), (0, 2)]), expected)
    assert np.array_equal(wb.pad(model, image.T, [(1, 4), (0, 2)], axis=(1, 0)), expected.T)


@pytest.mark.parametrize("width", [-1, 1.5, "2", None, (1, 2, 3), [(1, 2), (3,)]])
def test_a_bad_width_is_explained(width):
    with pytest.raises(wb.InputError, match="The width must be"):
        wb.pad(wb.model("DCT-2", 2), [1, 2], width)


def test_what_has_no_extension_is_refused():
    with pytest.raises(wb.InputError, match="n >= 2"):
        wb.pad(wb.derive("space", 1, "WS", "WS"), [1], 2)
    with pytest.raises(wb.InputError, match="no boundary conditions"):
        wb.pad(wb.from_matrix([[1, 2], [3, 4]]), [1, 2], 1)
    with pytest.raises(wb.InputError, match="grows past floating point"):
        wb.pad(wb.derive("time", 1, right="s[n] = 10 s[0]"), [1], 400)
    with pytest.raises(wb.LimitExceeded):
        wb.pad(wb.model("DCT-2", 2), [1, 2], 10**30)
