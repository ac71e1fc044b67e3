import mpmath
import networkx as nx
import numpy as np
import pytest
import scipy.special
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import LinAlgWarning

import workbench as wb

pytestmark = pytest.mark.filterwarnings("error")

FAMILIES = [
    "Legendre", "Hermite", "Laguerre", "Gegenbauer(3/2)", "Jacobi(1/2,2)", "Krawtchouk(1/10)",
    "Hahn(1,2)", "discrete Chebyshev",
]  # fmt: skip


def matrix_of(model, form="orthogonal"):
    return wb.transform(model, np.eye(model.n), 0, form)


@pytest.mark.parametrize("name", FAMILIES)
def test_classical_families_give_the_exact_transform(name, assert_as_exact):
    for n in (1, 2, 5):
        assert_as_exact(wb.model(name, n))


@pytest.mark.parametrize(
    "arguments",
    [
        ("space", 5, "s[-1] = s[0]/2", "HS"),
        ("space", 6, "periodic", "periodic"),
        ("space", 5, "antiperiodic", "antiperiodic"),
        ("space", 4, "s[-1] = s[n-1]", None),
        ("time", 5, None, "s[n] = 32 s[0]"),
        ("time", 4, None, "s[n] = I*s[0]"),
        ("time", 4, None, "s[n] = s[0] + s[n-1]"),
        ("time", 4, None, None),
        ("-t[k-1] + 2t[k] - t[k+1]", 5, "WS", "HA"),
        ("3t[k-1] + 3t[k+1]", 5, "WS", "HA"),
        ("t[k+1] - t[k-1]", 5, None, None),
        ("t[k+1] - t[k-1]", 6, "periodic", "periodic"),
        ("I*t[k+1] - I*t[k-1]", 4, None, None),
        ("t[k+2]", 6, None, "periodic"),
        ("(t[k-2] + t[k+2])/2", 6, "HS", "HS"),
        ("(t[k-2] + t[k+2])/2", 6, "WS", "WA"),
    ],
)
def test_derived_models_give_the_exact_transform(arguments, assert_as_exact):
    assert_as_exact(wb.derive(*arguments))


@pytest.mark.parametrize("basis", [None, "U", ["2", "x", "x^2"], ["x^2", "1 + x", "x"]])
@pytest.mark.parametrize("p", ["x^3 - x", "x^3 - 8", "(x - 1)^2 (x + 1)"])
def test_a_chosen_basis_scales_the_rows(p, basis, assert_as_exact):
    assert_as_exact(wb.from_polynomial(p, basis))


@pytest.mark.parametrize(
    "graph",
    [nx.star_graph(4), nx.petersen_graph(), nx.Graph([(0, 1), (0, 2)]), nx.empty_graph(3)],
)
def test_symmetric_graphs_get_the_exact_choice_of_basis(graph, assert_as_exact):
    assert_as_exact(wb.from_matrix(nx.to_numpy_array(graph)))


def test_random_matrices_give_the_exact_transform(assert_as_exact):
    @settings(max_examples=15)
    @given(st.lists(st.sampled_from([0, 0, 1, -1, 2]), min_size=16, max_size=16), st.booleans())
    def check(entries, is_symmetric):
        A = np.reshape(entries, (4, 4))
        assert_as_exact(wb.from_matrix(np.triu(A) + np.triu(A, 1).T if is_symmetric else A))

    check()


@pytest.mark.parametrize(
    ("name", "n"),
    [
        *((name, 1000) for name in ("Krawtchouk(1/10)", "Hahn(1,2)", "Hermite", "Laguerre")),
        ("Krawtchouk(1/10)", 32),
        ("discrete Chebyshev", 64),
    ],
)
def test_orthogonal_transforms_stay_orthogonal(name, n, no_exact_matrix):
    Q = matrix_of(wb.model(name, n))
    assert np.abs(Q @ Q.T - np.eye(n)).max() < 1e-12


@pytest.mark.parametrize(
    ("name", "rule"),
    [("Legendre", scipy.special.roots_legendre), ("Hermite", scipy.special.roots_hermite)],
)
def test_the_first_column_holds_the_gauss_weights(name, rule):
    weights = rule(100)[1][::-1]
    first = matrix_of(wb.model(name, 100))[:, 0]
    assert np.allclose(first, np.sqrt(weights / weights.sum()), 0, 1e-13)


def test_signs_are_right_where_the_first_entry_underflows():
    n, model = 600, wb.model("Laguerre", 600)
    Q = matrix_of(model)
    assert abs(Q[0, 0]) < 1e-200
    zeros = np.linalg.eigvalsh(np.diag(2.0 * np.arange(n) + 1) - np.diag(np.arange(1, n), -1))
    for k in (0, 1, 300):
        zero, values = mpmath.mpf(zeros[-1 - k]), [0, 1]  # Its exponents do not overflow.
        for l in range(peak := int(np.abs(Q[k]).argmax())):
            values.append(((2 * l + 1 - zero) * values[-1] - l * values[-2]) / (l + 1))
        assert (Q[k, peak] > 0) == (values[-1] > 0)


def test_every_entry_of_a_polynomial_transform_is_accurate(stated_condition):
    model = wb.model("Krawtchouk", 32, p="1/10")
    exact = np.asarray(model.fourier())
    with pytest.warns(LinAlgWarning, match="ill-conditioned") as caught:
        assert np.allclose(matrix_of(model, "unscaled"), exact, 1e-9, 1e-9)
    condition = np.linalg.norm(exact, 2) * np.linalg.norm(np.asarray(model.fourier().inv()), 2)
    assert stated_condition(caught) == pytest.approx(condition, rel=0.1)


def test_a_vandermonde_matrix_warns_with_its_condition_number(stated_condition):
    model = wb.from_polynomial("*".join(f"(x - {zero})" for zero in range(1, 10)))
    expected = np.vander(np.arange(9.0, 0, -1), increasing=True)
    with pytest.warns(LinAlgWarning, match="ill-conditioned") as caught:
        assert np.allclose(matrix_of(model, "unscaled"), expected, 1e-6)
    assert stated_condition(caught) == pytest.approx(np.linalg.cond(expected), rel=0.1)


def test_eigenvalues_that_nearly_coincide_are_reported():
    wilkinson = np.diag(abs(np.arange(-10, 11))) + np.eye(21, k=1) + np.eye(21, k=-1)
    with pytest.warns(LinAlgWarning, match="nearly coincide"):
        matrix_of(wb.from_matrix(wilkinson))


def test_a_long_ring_needs_no_dense_matrix(no_exact_matrix):
    n = 20_000
    wave = np.sin(2 * np.pi * 3 * np.arange(n) / n)
    spectrum = wb.transform(wb.derive("space", n, "periodic", "periodic"), wave)
    assert spectrum.dtype == float
    assert np.allclose(spectrum, np.eye(1, n, 6) * n / 2)


def test_what_floating_point_cannot_hold_is_refused():
    with pytest.raises(wb.LimitExceeded, match=r"overflows.*orthogonal"):
        matrix_of(wb.model("Hermite", 400), "unscaled")
    with pytest.raises(wb.LimitExceeded, match="8,192"):
        wb.transform(wb.model("Legendre", 10_000), np.ones(10_000))
    with pytest.raises(wb.NoFourierTransform):
        wb.transform(wb.derive("time", 300), np.ones(300))


def test_a_row_whose_first_entry_is_tiny_is_scaled_by_the_recurrence():
    # The largest zero is near 100, so that its row of powers spans 22 orders of magnitude.
    model = wb.derive("time", 12, right="s[n] = 100 s[n-1] + s[0]")
    with pytest.warns(LinAlgWarning, match="ill-conditioned"):
        assert np.allclose(matrix_of(model, "unscaled"), np.asarray(model.fourier()), 1e-9, 0)


def test_rows_that_cannot_be_scaled_reliably_are_reported():
    with pytest.warns(LinAlgWarning, match="scale and sign"):
        matrix_of(wb.derive("t[k-2] + t[k-1] + k*t[k] + t[k+1] + t[k+2]", 60))
