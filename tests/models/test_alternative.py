"""The alternative space model (Section XI)."""

import numpy as np
import pytest
import sympy

import workbench as wb


def test_shift_matrix_has_a_and_its_reciprocal_in_the_corners():
    twice = [[0, 1, 0, "a"], [1, 0, 1, 0], [0, 1, 0, 1], ["1/a", 0, 1, 0]]
    model = wb.model("alternative", 4, a="a")
    assert model.shift_matrix * 2 == wb.matrix(twice)
    assert model.subs({"a": 1}) == wb.derive("space", 4, "periodic", "periodic")


@pytest.mark.parametrize(
    ("n", "a", "name", "m"),
    [(8, 1, "DCT-1", 5), (8, -1, "DCT-3", 4), (7, 1, "DCT-5", 4), (7, -1, "DCT-7", 4)],
)
def test_the_algebra_is_that_of_a_dct(n, a, name, m):
    model = wb.model("alternative", n, a=a)
    powers = [np.linalg.matrix_power(np.asarray(model.shift_matrix), i).ravel() for i in range(n)]
    assert np.linalg.matrix_rank(powers) == m == len(model.frequencies)
    assert model.algebra == wb.model(name, m)
    assert not model.is_regular


@pytest.mark.parametrize("a", [2, "I", "-1/3"])
def test_other_weights_generate_everything(a):
    model = wb.model("alternative", 5, a=a)
    assert model.algebra.n == 5
    assert model.is_regular
    assert not model.is_symmetric
    assert wb.verify(model).status == "checked"


def test_freedom_in_the_transform():
    model = wb.model("alternative", 6)
    for name in ("DFT", "RDFT", "DHT", "DHT-2", "QDFT"):
        assert model.is_fourier_transform(wb.model(name, 6).fourier())
    for name in ("DFT-3", "DCT-2"):
        assert not model.is_fourier_transform(wb.model(name, 6).fourier())
    assert not wb.model("alternative", 5).is_fourier_transform(wb.model("QDFT", 5).fourier())
    assert not model.is_fourier_transform(np.ones((6, 6)))
    generic = model.generic_fourier()
    values = sympy.diag(*(sympy.cos(sympy.pi * k / 3) for k in range(6)))
    assert len(generic.parameters) == 10
    assert generic @ model.shift_matrix == wb.matrix(values) @ generic


def test_refusals():
    with pytest.raises(wb.InputError, match="a ≠ 0"):
        wb.model("alternative", 4, a=0)
    with pytest.raises(wb.InputError, match="stands for the shift"):
        wb.model("alternative", 3).filter_matrix("(x + 1/x)/2")
