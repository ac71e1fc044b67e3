import networkx as nx
import numpy as np
import pytest
import scipy.fft
import scipy.linalg
import scipy.ndimage
import sympy

import workbench as wb
from workbench.models import DTT_NAMES

R = sympy.Rational


def ring(n):
    return nx.to_numpy_array(nx.cycle_graph(n), dtype=int)


def is_diagonal(M):
    return np.allclose(M, np.diag(np.diag(M)))


@pytest.mark.parametrize(
    ("A", "case", "potential"),
    [
        ([[0, 0.5], [0.5, 0]], 1, lambda S: S),
        ([[0, 2], [2, 0]], 2, lambda S: S @ S),
        ([[0, 0, 0], [2, 0, 1], [0, 3, 0]], 3, lambda S: S.T @ S),
    ],
)
def test_the_three_cases(A, case, potential):
    field = wb.gmrf(A, variance=3)
    expected = potential(np.eye(len(A)) - A) / 3
    assert field.case == case
    assert np.allclose(np.asarray(field.potential), expected)
    assert np.allclose(np.asarray(field.covariance), np.linalg.inv(expected))
    F = np.asarray(field.klt())
    assert np.allclose(F @ F.T, np.eye(len(A)))
    assert np.allclose(F @ np.linalg.inv(expected) @ F.T, np.diag(np.array(field.variances, float)))
    covariance = np.cov(field.sample(40_000, seed=1).T)
    assert np.linalg.norm(covariance @ expected - np.eye(len(A))) < 0.1


def test_a_field_of_order_three_is_a_stencil_with_the_models_extension():
    field = wb.gmrf(wb.model("DCT-2", 6), [0.3, -0.1, 0.05])
    taps = [0.05, -0.1, 0.3, 0, 0.3, -0.1, 0.05]
    stencil = scipy.ndimage.correlate1d(np.eye(6), taps, axis=0, mode="reflect")
    assert np.allclose(np.asarray(field.matrix), stencil)


@pytest.mark.parametrize("name", DTT_NAMES)
def test_every_dtt_is_a_klt_once_the_field_is_symmetric(name):
    model = wb.model(name, 5)
    field, Q = wb.gmrf(model, ["1/5", "1/7"]), model.fourier("orthogonal")
    assert field.klt() == Q and field.is_klt(name)
    assert is_diagonal(np.asarray(Q) @ np.asarray(field.covariance) @ np.asarray(Q).T)
    needs_scaling = name in ("DCT-1", "DCT-3", "DCT-5", "DCT-6", "DCT-7", "DST-3", "DST-8")
    assert wb.gmrf(model, "1/5", symmetrize=False).is_klt(name) != needs_scaling
    assert not field.is_klt("DFT")


@pytest.mark.parametrize("n", [5, 6])
def test_the_dft_and_its_real_forms_are_klts_of_periodic_fields(n):
    for field in (wb.gmrf(ring(n), ["1/5", "1/9"]), wb.gmrf(wb.model("DFT", n), "1/2")):
        assert all(map(field.is_klt, ["DFT", "RDFT", "DHT"]))
        assert not field.is_klt("DCT-2")
        assert field.every_klt_is_fourier == (field.case != 3)


def test_a_klt_must_be_unitary():
    model = wb.model("DCT-2", 4)
    assert not wb.gmrf(model, "1/4").is_klt(model.fourier())


def test_a_klt_need_not_be_a_fourier_transform():
    collapsed = wb.gmrf([[1, 1], [1, 1]])
    assert collapsed.is_klt([[1, 0], [0, 1]]) and not collapsed.every_klt_is_fourier
    assert wb.gmrf([[0, 2], [2, 0]]).every_klt_is_fourier


@pytest.mark.parametrize("n", range(2, 9))
def test_the_definite_range_of_the_dct_2_field(n):
    found = wb.gmrf(wb.model("DCT-2", n), "a").definite_range
    assert found.left_open and found.right_open and found.sup == R(1, 2)
    if n == 2:
        assert found.inf == -sympy.oo
    else:
        assert wb.matrix([found.inf]) == wb.matrix([-1 / (2 * sympy.cos(sympy.pi / n))])


def test_the_definite_range_of_rings_and_of_higher_orders():
    a = sympy.Symbol("a")
    assert wb.gmrf(a * sympy.Matrix(ring(6))).definite_range == sympy.Interval.open(
        -R(1, 2), R(1, 2)
    )
    assert wb.gmrf(ring(3), "1/4").definite_range == sympy.Interval.open(-1, R(1, 2))
    model = wb.model("DST-7", 5)
    found = wb.gmrf(model, ["1/5", "b"]).definite_range
    for end, inward in ((found.inf, 1e-6), (found.sup, -1e-6)):
        cases = [wb.gmrf(model, ["1/5", float(end) + step]).case for step in (inward, -inward)]
        assert cases == [1, 2]
    assert wb.gmrf(model, ["a", 5]).definite_range == sympy.S.EmptySet


def test_a_free_parameter_leaves_the_case_open():
    a = sympy.Symbol("a")
    with pytest.raises(wb.Undecided, match="case=1"):
        _ = wb.gmrf([[0, a], [a, 0]]).covariance
    covariance = wb.gmrf([[0, a], [a, 0]], case=1).covariance
    assert covariance * (1 - a**2) == wb.matrix([[1, a], [a, 1]])
    assert "depending on the parameters" in str(wb.gmrf([[0, a], [a, 0]]))


def test_whether_a_transform_is_a_klt_may_depend_on_the_case():
    A, identity = [[1, "a"], ["a", 1]], [[1, 0], [0, 1]]
    assert [wb.gmrf(A, case=case).is_klt(identity) for case in (1, 2)] == [False, True]
    with pytest.raises(wb.Undecided, match="case 2 but not"):
        wb.gmrf(A).is_klt(identity)


def test_rows_inside_one_eigenspace_must_be_orthogonal():
    assert not wb.gmrf([[0, 0], [0, 0]]).is_klt([[1, 0], ["3/5", "4/5"]])


def test_a_field_on_a_grid():
    model = wb.tensor(wb.model("DCT-2", 3), wb.model("DCT-1", 3))
    field = wb.gmrf(model, "1/5")
    assert field.definite_range.sup == R(1, 4)
    assert field.is_klt(model) and field.klt() == model.fourier("orthogonal")


def autoregression(r, n):
    """The field with the covariance r**abs(i - j), up to a factor."""
    A = r * sympy.Matrix(np.eye(n, k=-1, dtype=int))
    A[0, 0] = 1 - sympy.sqrt(1 - r**2)
    return wb.gmrf(A)


def test_the_dct_2_is_the_klt_of_an_autoregression_only_in_a_limit():
    r = sympy.Symbol("r")
    Q = wb.model("DCT-2", 3).fourier("orthogonal")
    image = Q @ sympy.Matrix(3, 3, lambda i, j: r ** abs(i - j)) @ Q.T
    assert sympy.expand(image[0, 2] - sympy.sqrt(2) * r * (r - 1) / 3) == 0
    assert not autoregression(R(3, 5), 3).is_klt(Q)


def test_coding_gains_of_an_autoregression():
    field, covariance = autoregression(R(19, 20), 8), scipy.linalg.toeplitz(0.95 ** np.arange(8))
    Q = scipy.fft.dct(np.eye(8), axis=0, norm="ortho")
    gain = field.coding_gain("DCT-2")
    assert gain.transform == pytest.approx(-10 * np.log10(np.diag(Q @ covariance @ Q.T)).mean())
    assert gain.klt == pytest.approx(-10 * 7 / 8 * np.log10(1 - 0.95**2))
    assert gain.loss == pytest.approx(gain.klt - gain.transform)
    assert field.coding_gain(np.arange(1, 9)[:, None] * Q) == pytest.approx(gain)
    assert field.coding_gain(np.eye(8)).transform == pytest.approx(0, abs=1e-9)
    # Differences have small variances, but undoing them amplifies the error.
    assert field.coding_gain(np.eye(8) - 0.95 * np.eye(8, k=-1)).loss > 3


def test_samples_follow_their_seed():
    field = wb.gmrf(wb.model("DCT-2", 5), 0.4)
    assert field.sample(seed=1).shape == (5,)
    assert np.array_equal(field.sample(3, seed=1), field.sample(3, seed=1))
    assert not np.array_equal(field.sample(3, seed=1), field.sample(3, seed=2))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: wb.gmrf(wb.model("DCT-2", 4), "1/2"), "I - A is singular"),
        (lambda: wb.gmrf(wb.model("DFT", 4), -1), "I - A is singular"),
        (lambda: wb.gmrf([[0, "I"], ["I", 0]]), "not real"),
        (lambda: wb.gmrf(wb.model("DCT-2", 4)), "needs the weight"),
        (lambda: wb.gmrf([[0]], []), "empty"),
        (lambda: wb.gmrf([[0]], variance=0), "positive"),
        (lambda: wb.gmrf([[0]], case=2), "case=2 does not hold"),
        (lambda: wb.gmrf(wb.model("DFT", 4), 2).definite_range, "not symmetric"),
        (lambda: wb.gmrf([[0]]).coding_gain(np.eye(2)), "is 2 × 2"),
        (lambda: wb.gmrf(ring(3), 2).coding_gain(np.ones((3, 3))), "singular"),
        (lambda: wb.gmrf([[0]]).sample(-1), "number of samples"),
        (lambda: wb.gmrf([[0]]).sample(seed=-1), "seed"),
    ],
)
def test_bad_input_is_explained(call, message):
    with pytest.raises(wb.InputError, match=message):
        call()


def test_the_case_of_a_large_graph_needs_no_exact_eigenvalues():
    assert wb.gmrf(nx.grid_2d_graph(23, 23), 0.25).case == 1


@pytest.mark.parametrize("offset", ["1/10^3", "1/10^30"])
def test_the_case_is_exact_at_the_edge_of_definiteness(offset):
    star = [[0, 1, 1, 1, 1], *[[1, 0, 0, 0, 0]] * 4]  # Its largest eigenvalue is 2.
    assert [wb.gmrf(star, f"1/2 {sign} {offset}").case for sign in "-+"] == [1, 2]
    with pytest.raises(wb.InputError, match="singular"):
        wb.gmrf(star, "1/2")


def test_a_rounded_klt_is_not_declared_to_be_none():
    field = wb.gmrf(wb.model("DCT-2", 4), "1/4")
    with pytest.raises(wb.Undecided, match="rounding"):
        field.is_klt(np.asarray(field.klt()))
    assert not field.is_klt(np.eye(4))


def test_odd_arguments_get_an_error_of_ours():
    field = wb.gmrf(wb.model("DCT-2", 2), "1/4")
    with pytest.raises(wb.InputError):
        field.coding_gain(np.array([["a", "b"], ["c", "d"]]))
    with pytest.raises(wb.InputError, match="1, 2 or 3"):
        wb.gmrf(wb.model("DCT-2", 2), "a", case=7)
