from fractions import Fraction

import numpy as np
import pytest

from workbench.numeric.fast.trigonometric import dtt, sinusoids, skew_dtt
from workbench.trigonometric import DTT, MIRRORS

# Table IX's boundaries, and a, b and d of Table VIII's cos or sin (k + a)(l + b)π/(n + d).
DTTS = {
    "DCT-1": ("WS", "WS", 0, 0, -1),
    "DCT-2": ("HS", "HS", 0, 0.5, 0),
    "DCT-3": ("WS", "WA", 0.5, 0, 0),
    "DCT-4": ("HS", "HA", 0.5, 0.5, 0),
    "DCT-5": ("WS", "HS", 0, 0, -0.5),
    "DCT-6": ("HS", "WS", 0, 0.5, -0.5),
    "DCT-7": ("WS", "HA", 0.5, 0, -0.5),
    "DCT-8": ("HS", "WA", 0.5, 0.5, 0.5),
    "DST-1": ("WA", "WA", 1, 1, 1),
    "DST-2": ("HA", "HA", 1, 0.5, 0),
    "DST-3": ("WA", "WS", 0.5, 1, 0),
    "DST-4": ("HA", "HS", 0.5, 0.5, 0),
    "DST-5": ("WA", "HA", 1, 1, 0.5),
    "DST-6": ("HA", "WA", 1, 0.5, 0.5),
    "DST-7": ("WA", "HS", 0.5, 1, 0.5),
    "DST-8": ("HA", "WS", 0.5, 0.5, -0.5),
}


def between_mirrors(name):
    return DTT(*(MIRRORS[end] for end in DTTS[name][:2]))


def applied(matrix, data, form, inverse):
    return dtt(matrix, form, inverse, data.dtype)(data)


def printed(name, n, rows):
    _, _, a, b, d = DTTS[name]
    trig = np.cos if name.startswith("DCT") else np.sin
    return trig(np.outer(rows + a, np.arange(n) + b) * np.pi / (n + d))


# 2n ± 1 are smooth at 13, and have large prime factors at 156 and at 8210, which is long too.
# So have n ± 1 at 312. At 810 all four are prime, and just long enough for the convolution.
@pytest.mark.parametrize("n", [2, 3, 4, 5, 13, 156, 312, 810, 8210])
@pytest.mark.parametrize("name", DTTS)
def test_every_route_gives_table_viii(name, n):
    data = np.random.default_rng(n).normal(size=(2, n))
    matrix, rows = (
        sinusoids(between_mirrors(name), n),
        np.unique(np.linspace(0, n - 1, 15, dtype=int)),
    )
    expected = data @ printed(name, n, rows).T
    assert np.abs(applied(matrix, data, "unscaled", False)[:, rows] - expected).max() < 1e-12 * n
    single = applied(matrix, data.astype("f4"), "unscaled", False)
    assert single.dtype == np.float32
    assert np.abs(single[:, rows] - expected).max() < 1e-5 * n**0.5
    for form in ["polynomial", "unscaled", "orthogonal"]:
        spectrum = applied(matrix, data, form, False)
        assert np.abs(applied(matrix, spectrum, form, True) - data).max() < 1e-13
    assert np.allclose(np.linalg.norm(spectrum, axis=1), np.linalg.norm(data, axis=1), 1e-13, 0)


@pytest.mark.parametrize("n", [1, 2, 3, 8, 101])
@pytest.mark.parametrize("r", ["1/3", "1/2", "9/10"])
@pytest.mark.parametrize("name", ["DCT-3", "DST-3", "DCT-4", "DST-4"])
def test_skew_transforms_follow_definition_25(name, r, n):
    r = Fraction(r)
    angles = np.sort(np.arccos(np.cos((float(r) + 2 * np.arange(n)) * np.pi / n)))
    trig = np.cos if name.startswith("DCT") else np.sin
    unscaled = trig(np.outer(angles, np.arange(n) + DTTS[name][3]))
    kind = between_mirrors(name).skewed(r)
    for form, expected in [("unscaled", unscaled), ("polynomial", unscaled / unscaled[:, :1])]:
        assert np.allclose(
            skew_dtt(kind, n, form, False, np.dtype(float))(np.eye(n)), expected.T, 1e-8, 1e-8
        )
        assert np.allclose(
            skew_dtt(kind, n, form, True, np.dtype(float))(expected.T), np.eye(n), 0, 1e-8
        )
