"""The 16 DTTs and the DFTs, against SciPy and against the paper's formulas."""

import numpy as np
import pytest
import scipy.fft
import scipy.ndimage
import sympy

import workbench as wb
from workbench.models import DTT_NAMES

SPACE = "(t[k-1] + t[k+1])/2"
LEFT = ["s[-1] = s[1]", "s[-1] = 0", "s[-1] = s[0]", "s[-1] = -s[0]"]
RIGHT = ["s[n] = s[n-2]", "s[n] = 0", "s[n] = s[n-1]", "s[n] = -s[n-1]"]
TABLE_IX = [
    ["DCT-1", "DCT-3", "DCT-5", "DCT-7"],
    ["DST-3", "DST-1", "DST-7", "DST-5"],
    ["DCT-6", "DCT-8", "DCT-2", "DCT-4"],
    ["DST-8", "DST-6", "DST-4", "DST-2"],
]
TABLE_VI = [
    [(2, -2), (4, 0), (2, -1), (4, -2)],
    [(4, 0), (2, 2), (4, 2), (2, 1)],
    [(2, -1), (4, 2), (2, 0), (4, 0)],
    [(4, -2), (2, 1), (4, 0), (2, 0)],
]
# The entry is wave((k + a)(l + b)π/(n + c)).
TABLE_VIII = {
    "DCT-1": (0, 0, -1), "DCT-2": (0, 0.5, 0), "DCT-3": (0.5, 0, 0), "DCT-4": (0.5, 0.5, 0),
    "DCT-5": (0, 0, -0.5), "DCT-6": (0, 0.5, -0.5), "DCT-7": (0.5, 0, -0.5),
    "DCT-8": (0.5, 0.5, 0.5),
    "DST-1": (1, 1, 1), "DST-2": (1, 0.5, 0), "DST-3": (0.5, 1, 0), "DST-4": (0.5, 0.5, 0),
    "DST-5": (1, 1, 0.5), "DST-6": (1, 0.5, 0.5), "DST-7": (0.5, 1, 0.5),
    "DST-8": (0.5, 0.5, -0.5),
}  # fmt: skip


@pytest.mark.parametrize("i", range(4))
@pytest.mark.parametrize("j", range(4))
def test_each_pair_of_conditions_is_named_and_periodic(i, j):
    model = wb.derive(SPACE, 7, left=LEFT[i], right=RIGHT[j])
    assert model.name == TABLE_IX[i][j]
    assert model == wb.model(model.name, 7)
    assert model.is_monomial
    assert model.period == 7 * TABLE_VI[i][j][0] + TABLE_VI[i][j][1]
    assert wb.from_matrix(model.shift_matrix).name == model.name


@pytest.mark.parametrize("name", DTT_NAMES)
@pytest.mark.parametrize("n", [1, 2, 3, 8])
def test_entries_are_those_of_table_viii(name, n):
    if (name, n) == ("DCT-1", 1):
        with pytest.raises(wb.InputError, match="needs n >= 2"):
            wb.model(name, n)
        return
    a, b, c = TABLE_VIII[name]
    wave = np.cos if name.startswith("DCT") else np.sin
    expected = wave(np.outer(np.arange(n) + a, np.arange(n) + b) * np.pi / (n + c))
    model = wb.model(name, n)
    np.testing.assert_allclose(np.asarray(model.fourier()), expected, atol=1e-13)
    assert model.fourier() @ model.shift_matrix == sympy.diag(*model.eigenvalues) @ model.fourier()


@pytest.mark.parametrize("name", DTT_NAMES)
def test_the_closed_form_is_what_the_general_route_gives(name):
    """A negated shift matrix has no name, so its zeros come from factoring p."""
    named = wb.model(name, 5)
    backwards = wb.matrix(np.eye(5)[::-1])
    general = wb.from_matrix(-named.shift_matrix)
    for model in (general, wb.derive(f"-{SPACE}", 5, named.left, named.right)):
        assert model.name is None
        assert model.eigenvalues == tuple(-value for value in reversed(named.eigenvalues))
        assert backwards @ model.fourier() == named.fourier("polynomial")
        assert backwards @ model.fourier("orthogonal") == named.fourier("orthogonal")
        Q = model.fourier("orthogonal")
        assert (Q @ Q.T).to_sympy() == sympy.eye(5)


def test_free_coefficients_keep_the_closed_form():
    a, b = sympy.symbols("a b")
    model = wb.derive("a t[k-1] + b t[k] + a t[k+1]", 8, "HS", "HS")
    assert str(model.zeros[1]) == str(2 * a * wb.model("DCT-2", 8).zeros[1] + b)
    assert model.fourier("orthogonal") == wb.model("DCT-2", 8).fourier("orthogonal")


@pytest.mark.parametrize("kind", [1, 2, 3, 4])
@pytest.mark.parametrize("n", [2, 5, 8])
def test_types_1_to_4_against_scipy(kind, n):
    for letters, function in (("DCT", scipy.fft.dct), ("DST", scipy.fft.dst)):
        ours = wb.model(f"{letters}-{kind}", n).fourier("orthogonal")
        theirs = function(np.eye(n), type=kind, norm="ortho", axis=0)
        np.testing.assert_allclose(np.asarray(ours), theirs, atol=1e-13)


@pytest.mark.parametrize(("kind", "c", "d"), [(1, 0, 0), (2, 0, 0.5), (3, 0.5, 0), (4, 0.5, 0.5)])
def test_the_four_dfts(kind, c, d):
    expected = np.exp(-2j * np.pi * np.outer(np.arange(6) + c, np.arange(6) + d) / 6)
    model = wb.model(f"DFT-{kind}", 6)
    np.testing.assert_allclose(np.asarray(model.fourier()), expected, atol=1e-13)
    np.testing.assert_allclose(
        np.asarray(model.fourier("orthogonal")), expected / 6**0.5, atol=1e-13
    )
    assert (model == wb.model("DFT", 6)) == (kind == 1)


@pytest.mark.parametrize(
    ("condition", "mode"),
    [("WS", "mirror"), ("HS", "reflect"), ("periodic", "wrap"), ("zero", "constant")],
)
@pytest.mark.parametrize("n", [2, 3, 7])
def test_shift_matrices_against_ndimage(condition, mode, n):
    model = wb.derive("t[k-2] + 2t[k-1] + 3t[k] + 5t[k+1] + 7t[k+2]", n, condition, condition)
    stencil = scipy.ndimage.correlate1d(np.eye(n), [1, 2, 3, 5, 7], axis=0, mode=mode)
    np.testing.assert_array_equal(np.asarray(model.shift_matrix).T, stencil)


def test_small_cases():
    half, root = sympy.S.Half, sympy.sqrt(2) / 2
    assert wb.model("DCT-5", 2).fourier() == [[1, 1], [1, -half]]
    assert wb.model("DST-1", 1).fourier() == [[1]]
    assert wb.model("DST-2", 4).fourier("orthogonal") @ [1, -1, 1, -1] == [0, 0, 0, 2]
    assert wb.model("DCT-1", 3).fourier("orthogonal") @ [1, 1, 1] == [1 + root, 0, 1 - root]
    assert wb.model("DCT-1", 5).convolve("x", [3, 1, 4, 1, 5]) == (half, 5, 1, 7, half)


def test_polynomial_and_basis_are_the_papers():
    model = wb.model("DCT-2", 8)
    assert model.polynomial == sympy.expand(2 * (wb.x - 1) * sympy.chebyshevu(7, wb.x))
    assert model.basis == tuple(wb.chebyshev("V", l) for l in range(8))
    assert "2*(x - 1)*U[7]" in str(model)
    assert wb.model("DCT-3", 1).polynomial == wb.x


@pytest.mark.parametrize("spelling", ["dct2", "DCT-II", "dct_2", "DCT type 2", " Dct–ii "])
def test_spellings(spelling):
    assert wb.model(spelling, 4).name == "DCT-2"


def test_a_huge_model_costs_nothing_until_a_matrix_is_asked_for():
    model = wb.model("DCT-2", 10**6)
    assert model == wb.derive(SPACE, 10**6, "HS", "HS") != wb.model("DCT-4", 10**6)
    assert "DCT-2" in str(model)
    with pytest.raises(wb.LimitExceeded, match="dense exact matrix"):
        model.fourier()
