"""Separable models against NumPy's Kronecker product and SciPy's two-dimensional DCT."""

import pickle
from functools import reduce

import numpy as np
import pytest
import scipy.fft
import scipy.ndimage
import sympy

import workbench as wb

BLOCK = np.arange(20).reshape(4, 5) ** 2 % 11


def test_two_dimensional_dct():
    Q = wb.tensor(wb.model("DCT-2", 4), wb.model("DCT-2", 5)).fourier("orthogonal")
    assert np.allclose(
        np.asarray(Q @ BLOCK.ravel()).ravel(), scipy.fft.dctn(BLOCK, norm="ortho").ravel()
    )


def test_filtering_an_image():
    model = wb.tensor(wb.model("DCT-2", 4), wb.model("DCT-2", 5))
    expected = scipy.ndimage.laplace(BLOCK, mode="reflect").ravel().tolist()
    assert list(model.convolve("2x + 2y - 4", BLOCK)) == expected
    assert model.filter_matrix([[-4, 2], [2, 0]]) == model.filter_matrix("2x + 2y - 4")


def test_mixed_factors():
    parts = wb.model("DFT", 3), wb.model("DST-7", 2), wb.model("Legendre", 2)
    model = wb.tensor(wb.tensor(*parts[:2]), parts[2])
    assert model.factors == parts
    assert np.allclose(model.fourier(), reduce(np.kron, (np.asarray(p.fourier()) for p in parts)))
    middle = np.kron(np.kron(np.eye(3), parts[1].shift_matrix), np.eye(2))
    assert np.allclose(model.shift_matrices[1], middle)
    assert model.fourier() @ model.fourier().inv() == wb.matrix(np.eye(12))
    assert model.labels[3] == (0, 1, 1)
    assert model == pickle.loads(pickle.dumps(model)) != wb.tensor(*parts[::-1])
    assert wb.verify(model).status == "checked"


def test_a_large_product_stays_factored():
    model = wb.model("DCT-2 x DFT", 64)
    assert model.eigenvalues[64 + 32] == (wb.model("DCT-2", 64).eigenvalues[1], -1)
    assert model.period == (128, 64)
    assert model.extension((-1, 70)) == {(0, 6): 1}
    assert "DCT-2 ⊗ DFT" in model.to_text()
    assert model.to_latex().isascii()
    assert "shift_matrices" not in vars(model)


def test_many_shifts_and_clashing_names():
    model = wb.tensor(*[wb.model("DFT", 2)] * 4)
    assert model.filter_matrix(model.variables[3]) == model.shift_matrices[3]
    assert model.filter_matrix("x4") == model.shift_matrices[3]
    weighted = wb.derive("time", 2, right="s[n] = y s[0]")
    assert sympy.Symbol("y") not in wb.tensor(weighted, weighted).variables


def test_a_factor_without_a_transform():
    model = wb.tensor(wb.derive("time", 2), wb.model("DFT", 2))
    assert [component.dimension for component in model.components] == [2, 2]
    with pytest.raises(wb.NoFourierTransform):
        model.fourier()


@pytest.mark.parametrize("arguments", [(), ("DFT",), (wb.infinite("time"),)])
def test_only_finite_models_are_factors(arguments):
    with pytest.raises(wb.InputError, match="finite models"):
        wb.tensor(*arguments)
