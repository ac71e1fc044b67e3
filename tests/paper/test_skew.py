"""Base changes that begin or end at a skew DTT."""

from functools import reduce
from itertools import product
from operator import matmul

import numpy as np
import pytest

import workbench as wb

NAMES = ("DCT-3", "DST-3", "DCT-4", "DST-4")


@pytest.mark.parametrize(
    ("source", "target"),
    [
        *((f"{a}(1/3)", f"{b}(1/3)") for a, b in product(NAMES, repeat=2)),
        ("DCT-3(1/3)", "DST-4(3/4)"),
        ("DCT-4", "DCT-4(1/5)"),
        ("DST-3(1/5)", "DCT-1"),
    ],
)
def test_base_changes_multiply_out(source, target):
    relation = wb.base_change(wb.model(source, 5), target)
    assert relation.target.name == target
    assert np.allclose(reduce(matmul, map(np.asarray, relation.factors)), relation.target.fourier())
    assert relation.proof.status == "proved"
    assert relation.additions <= 5 * 6
