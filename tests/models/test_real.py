"""The RDFTs and DHTs against the paper's formulas and NumPy's FFT."""

import numpy as np
import pytest

import workbench as wb

OFFSETS = {1: (0, 0), 2: (0, 0.5), 3: (0.5, 0), 4: (0.5, 0.5)}
SIZES = (1, 2, 3, 4, 5, 8)


def angles(kind, n):
    a, c = OFFSETS[kind]
    return 2 * np.pi * np.outer(np.arange(n) + a, np.arange(n) + c) / n


@pytest.mark.parametrize("kind", OFFSETS)
@pytest.mark.parametrize("n", SIZES)
def test_entries_are_the_papers(kind, n):
    last_cosine = {1: n / 2, 2: (n - 1) / 2, 3: (n - 1) / 2, 4: n / 2 - 1}[kind]
    theta = angles(kind, n)
    rdft = np.where(np.arange(n)[:, None] <= last_cosine, np.cos(theta), -np.sin(theta))
    assert np.allclose(wb.model(f"RDFT-{kind}", n).fourier(), rdft)
    assert np.allclose(wb.model(f"DHT-{kind}", n).fourier(), np.cos(theta) + np.sin(theta))


def test_hartley_of_a_signal():
    assert wb.model("DHT", 4).fourier() @ [1, 2, 3, 5] == wb.matrix([11, -5, -3, 1])


@pytest.mark.parametrize("stem", ["RDFT", "DHT"])
@pytest.mark.parametrize("kind", OFFSETS)
@pytest.mark.parametrize("n", [5, 6])
def test_relation_to_the_dft_is_x_shaped(stem, kind, n):
    model = wb.model(f"{stem}-{kind}", n)
    assert np.allclose(np.asarray(model.x_matrix) @ np.exp(-1j * angles(kind, n)), model.fourier())
    for matrix in (model.x_matrix, model.block_response([3, 1, 4])):
        assert all(i == j or (i + j + (kind > 2)) % n == 0 for i, j in matrix.entries())
    assert wb.verify(model).status == "checked"


@pytest.mark.parametrize("kind", OFFSETS)
@pytest.mark.parametrize("n", [4, 5])
def test_orthogonal_forms_only_rescale_rows(kind, n):
    for stem in ("RDFT", "DHT"):
        model = wb.model(f"{stem}-{kind}", n)
        F = np.asarray(model.fourier())
        Q = model.fourier("orthogonal")
        assert np.allclose(Q, F / np.linalg.norm(F, axis=1, keepdims=True))
        assert wb.matrix(np.eye(n)) == Q @ Q.T


def test_components_fuse_over_the_reals():
    model, x = wb.model("DFT", 6, field="R"), wb.x
    assert model == wb.model("RDFT", 6) != wb.model("DFT", 6)
    assert model != wb.model("DHT", 6)
    assert [c.polynomial for c in model.components] == [x - 1, x**2 - x + 1, x**2 + x + 1, x + 1]
    assert model.blocks == ((0,), (1, 5), (2, 4), (3,))


def test_a_dtt_is_the_same_over_the_reals():
    assert wb.model("DST-7", 5, field="real") == wb.model("DST-7", 5)


def test_fields_that_are_not_offered():
    with pytest.raises(wb.InputError, match="Unknown field"):
        wb.model("DFT", 4, field="Z")
    with pytest.raises(wb.InputError, match="not offered over R"):
        wb.model("hexagonal", 3, field="R")
