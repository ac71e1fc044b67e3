import pickle
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse
import sympy
from hypothesis import given
from hypothesis import strategies as st

import workbench as wb
from workbench.exact import ExactMatrix

ENTRIES = [0, 0, 1, -2, "1/3", "I", "cos(pi/7)", "sin(pi/5)", "sqrt(3)", 10**20]


def matrices(n=3):
    row = st.lists(st.sampled_from(ENTRIES), min_size=n, max_size=n)
    return st.lists(row, min_size=n, max_size=n).map(wb.matrix)


def precise(matrix):
    return matrix.to_sympy().evalf(70)


def is_close(ours, theirs):
    return max(abs(entry) for entry in (precise(ours) - theirs).expand()) < 1e-20


@given(matrices(), matrices())
def test_arithmetic_agrees_with_high_precision(a, b):
    assert is_close(a @ b, precise(a) * precise(b))
    assert is_close(a - b.H, precise(a) - precise(b).H)


@given(matrices(2))
def test_inverse(a):
    if a.rank() == 2:
        assert a @ a.inv() == ExactMatrix.identity(2)
    else:
        with pytest.raises(wb.InputError, match="singular"):
            a.inv()


@given(matrices())
def test_cayley_hamilton(a):
    assert a.substituted_into(a.characteristic_polynomial()).is_zero()


@pytest.mark.parametrize("scale", [1, 2**20 + 1, 2**22 + 1, 2**31 + 1, 2**62 + 1, 10**40 + 1])
def test_machine_integers_never_overflow(scale):
    F = wb.model("DFT", 15).fourier() * scale
    assert F @ F.H == ExactMatrix.identity(15) * (15 * scale**2)
    assert F @ F.H != ExactMatrix.identity(15) * (15 * scale**2 + 1)


def test_the_128_point_dct_is_orthogonal():
    Q = wb.model("DCT-2", 128).fourier("orthogonal")
    assert (Q @ Q.T).to_sympy() == sympy.eye(128)


def test_a_difference_of_ten_to_the_minus_thirty_is_seen():
    Q = wb.model("DST-7", 8).fourier("orthogonal")
    nudge = sympy.zeros(8)
    nudge[3, 5] = sympy.Rational(1, 10**30)
    assert Q + nudge != Q
    assert (Q + nudge) @ Q.T != sympy.eye(8)
    assert (Q + nudge - nudge) @ Q.T == sympy.eye(8)


def test_the_product_of_two_different_transforms():
    a, b = wb.model("DCT-4", 12).fourier(), wb.model("DST-7", 12).fourier("polynomial")
    np.testing.assert_allclose(np.asarray(a @ b), np.asarray(a) @ np.asarray(b), atol=1e-11)


def test_every_source_gives_the_same_matrix():
    expected = wb.matrix([[Fraction(1, 10), 0], [0, 2]])
    dense = np.array([[0.1, 0], [0, 2]])
    for source in (dense, scipy.sparse.csr_array(dense), [["0.1", "0"], [0, "√4"]]):
        assert wb.matrix(source) == expected
    assert pickle.loads(pickle.dumps(expected)) == expected
    assert expected[0, 0] == sympy.Rational(1, 10)
    assert np.asarray(expected).dtype == float


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([[1, 2], [3]], "Row 1 has 1 entries"),
        ([], "at least one row"),
        ([[1, "__import__('os')"]], r"Entry \[0, 1\]"),
        (5, "list of rows"),
    ],
)
def test_bad_matrices(rows, message):
    with pytest.raises(wb.InputError, match=message):
        wb.matrix(rows)
