import numpy as np
import pytest

import workbench as wb

PAIRS = [("DCT-3", "DST-3"), ("DCT-4", "DST-4"), ("DCT-5", "DCT-6"), ("DCT-7", "DST-8")]
PAIRS += [("DCT-8", "DST-7"), ("DST-5", "DST-6")]
PAIRS += [(name, name) for name in ("DCT-1", "DCT-2", "DST-1", "DST-2")]


@pytest.mark.parametrize(("first", "second"), PAIRS)
def test_the_pairs_of_table_9(first, second):
    assert wb.dual(wb.model(first, 5)).name == second
    assert wb.dual(wb.model(second, 2**20)).name == first


@pytest.mark.parametrize(
    "model",
    [
        wb.model("DFT", 4),
        wb.model("Legendre", 5),
        wb.model("DCT-4", 4, r="1/3"),
        wb.derive("t[k+2] + 3t[k-1]", 5, "s[-1] = 2s[1]", "HA"),
        wb.tensor(wb.model("DCT-3", 2), wb.model("DCT-7", 3)),
    ],
    ids=repr,
)
def test_the_dual_is_the_model_reversed(model):
    mirrored = wb.dual(model)
    for phi, other in zip(model.shift_matrices, mirrored.shift_matrices, strict=True):
        assert np.array_equal(np.asarray(phi)[::-1, ::-1], np.asarray(other))
    assert wb.dual(mirrored) == model


def test_a_model_without_boundaries_has_no_dual():
    with pytest.raises(wb.InputError, match="two boundaries"):
        wb.dual(wb.from_matrix([[1, 2], [3, 4]]))
