import numpy as np
import pytest
import scipy.linalg
from sympy.combinatorics import AbelianGroup, DihedralGroup

import workbench as wb
from workbench.models import DTT_NAMES

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    ("name", "n"),
    [
        *(("hexagonal", side) for side in (1, 2, 3)),
        *(("quincunx", side) for side in (2, 4, 6)),
        *(("QDFT", n) for n in (1, 8, 15)),
        *((f"alternative({a})", n) for a in (1, -1, 32, "I") for n in (2, 5)),
        ("Gegenbauer(1)", 4),
    ],
)
def test_the_other_named_models_give_the_exact_transform(name, n, assert_as_exact):
    assert_as_exact(wb.model(name, n))


@pytest.mark.parametrize("name", [*DTT_NAMES, "DFT-3", "DCT-4(1/3)", "DCT-3(2/3)"])
def test_rational_models_give_the_exact_transform(name, assert_as_exact):
    assert_as_exact(wb.model(name, 7, field="Q"))


def test_the_qdft_follows_its_recursion(no_exact_matrix):
    expected = np.eye(1)
    for half in 2 ** np.arange(7):
        butterflies = np.kron([[1, 1], [1, -1]], np.eye(half))
        expected = scipy.linalg.block_diag(expected, np.eye(half)) @ butterflies
    assert np.array_equal(wb.transform(wb.model("QDFT", 128), np.eye(128), 0), expected)


def test_groups(assert_as_exact):
    assert_as_exact(wb.from_group(AbelianGroup(2, 3)))
    assert_as_exact(wb.from_group(DihedralGroup(3)))
    walsh = wb.transform(wb.from_group(AbelianGroup(2, 2, 2)), np.eye(8))
    assert walsh.dtype == float
    assert np.array_equal(walsh, scipy.linalg.hadamard(8))
