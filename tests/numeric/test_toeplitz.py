"""Boundaries of one's own, against mpmath's eigenvalues, LAPACK and the exact transform."""

import tracemalloc

import mpmath
import numpy as np
import pytest
import scipy.fft
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import LinAlgWarning, eigh_tridiagonal

import workbench as wb
from workbench.numeric.toeplitz.ends import normal_form

pytestmark = pytest.mark.filterwarnings("error")


def noise(*shape):
    return np.random.default_rng(0).normal(size=shape)


def matrix_of(model, form="orthogonal"):
    assert normal_form(model) is not None
    return wb.transform(model, np.eye(model.n), 0, form)


def space(n, left, right):
    return wb.derive("space", n, f"s[-1] = {left}", f"s[n] = {right}")


def precise(model, digits=60):
    """Return the polynomial and the orthogonal form, from the shift matrix and the recurrence."""
    n, phi = model.n, model.shift_matrix.to_sympy()
    with mpmath.workdps(digits):
        phi = mpmath.matrix(sympy.N(phi, digits).tolist())
        root_e = [mpmath.mpf(1)]
        for l in range(n - 1):
            root_e.append(root_e[-1] * mpmath.sqrt(phi[l + 1, l] / phi[l, l + 1]))
        symmetric = mpmath.diag(root_e) ** -1 * phi * mpmath.diag(root_e)
        polynomial, orthogonal = [], []
        for zero in sorted(mpmath.eigsy(symmetric, eigvals_only=True), reverse=True):
            row = [mpmath.mpf(1)]
            for l in range(n - 1):
                earlier = phi[l - 1, l] * row[l - 1] if l else 0
                row.append(((zero - phi[l, l]) * row[l] - earlier) / phi[l + 1, l])
            scaled = mpmath.matrix([v * e for v, e in zip(row, root_e, strict=True)])
            polynomial.append(row)
            orthogonal.append(list(scaled / mpmath.norm(scaled)))
    return np.array(polynomial, float), np.array(orthogonal, float)


@pytest.mark.parametrize("n", [2, 3, 4, 7])
@pytest.mark.parametrize(
    ("shift", "left", "right"),
    [
        ("space", "s[-1] = s[0]/2", "s[n] = -3/10*s[n-1]"),
        ("space", "WS", "s[n] = -3*s[n-1]"),
        ("2t[k-1] + t[k] + 3t[k+1]", "s[-1] = s[0]/2 + s[1]/3", "HA"),
        ("-t[k-1] + 2t[k] - t[k+1]", "s[-1] = 2*s[0]", "s[n] = s[n-1] - s[n-2]/2"),
    ],
)
def test_every_form_is_the_exact_one(shift, left, right, n, assert_as_exact):
    assert_as_exact(wb.derive(shift, n, left, right))


@pytest.mark.slow
def test_random_shifts_and_conditions_against_mpmath():
    loops = st.fractions(-3, 3, max_denominator=4)
    sides = st.fractions("1/2", 2, max_denominator=3)
    links = st.sampled_from([0, 0, 1, 4, "-9/10", "1/3"])

    @settings(max_examples=60)
    @given(st.integers(3, 9), st.sampled_from([1, -1]), sides, loops, sides, *[loops, links] * 2)
    def check(n, sign, a, b, c, p, q, p2, q2):
        model = wb.derive(
            f"({sign * a})*t[k-1] + ({b})*t[k] + ({sign * c})*t[k+1]",
            n,
            f"s[-1] = ({p})*s[0] + ({q})*({c / a})*s[1]",
            f"s[n] = ({p2})*s[n-1] + ({q2})*({a / c})*s[n-2]",
        )
        polynomial, orthogonal = precise(model)
        assert abs(matrix_of(model) - orthogonal).max() < 1e-13
        if model.name is None and np.linalg.cond(polynomial) < 1e6:
            largest = abs(polynomial).max(axis=1, keepdims=True)
            assert (abs(matrix_of(model, "polynomial") - polynomial) < 1e-12 * largest).all()
            back = wb.transform(model, polynomial, 0, "polynomial", inverse=True)
            assert abs(back - np.eye(n)).max() < 1e-8

    check()


@pytest.mark.parametrize(
    ("left", "right"),
    [
        # An eigenvalue is on the edge of the band, or just beside it.
        ("(1 + 1/n)*s[0]", "0"),
        ("(1 + 1/n + 10^(-12))*s[0]", "0"),
        ("-(1 + 1/n - 10^(-12))*s[0]", "0"),
        ("(n + 1)/(n - 1)*s[0]", "(n + 1)/(n - 1)*s[n-1]"),
        ("(1 + 10^(-20))*s[0]", "-s[n-1]"),
        # Two outliers agree to more digits than a float has.
        ("30*s[0]", "30*s[n-1]"),
        ("-30*s[0]", "-(30 + 10^(-19))*s[n-1]"),
        ("(30 + 10^(-30))*s[0]", "30*s[n-1]"),
        ("30*s[0]", "29*s[n-1] + 30*s[n-2]"),
        ("30*s[0]", "(29 + 10^(-19))*s[n-1] + 30*s[n-2]"),
        # Four outliers; an irrational condition.
        ("8*s[1]", "8*s[n-2]"),
        ("sqrt(2)*s[0]", "cos(pi/7)*s[n-1] + s[n-2]/pi"),
    ],
)
def test_rows_that_rounding_would_spoil(left, right):
    model = space(16, left, right)
    assert abs(matrix_of(model) - precise(model, 100)[1]).max() < 1e-13


def test_the_oracle_tells_a_tie_from_a_near_one():
    tie, near = (space(16, "30*s[0]", f"(30 + {gap})*s[n-1]") for gap in (0, "10^(-19)"))
    assert abs(matrix_of(tie) - precise(near, 100)[1]).max() > 0.1


@pytest.mark.parametrize(("gap", "share"), [("0", None), ("10^(-70)", 0), ("-10^(-70)", 1)])
def test_outliers_whose_coupling_underflows(gap, share):
    """Alone, the two ends have the rows 2⁻ˡ and 2ˡ, whose end entry the right one divides by √3."""
    n = 2000
    model = space(n, "2*s[0]", f"(1 + {gap})*s[n-1] + 2*s[n-2]")
    left = 0.5 ** np.arange(n)
    right = left[::-1] / np.r_[np.ones(n - 1), 3**0.5]
    left, right = left / np.linalg.norm(left), right / np.linalg.norm(right)
    expected = {
        None: [(left + right) / 2**0.5, (left - right) / 2**0.5],
        0: [right, left],
        1: [left, -right],
    }[share]
    found = wb.transform(model, np.eye(2, n), form="orthogonal", inverse=True)
    assert abs(found - expected).max() < 1e-14


@pytest.mark.parametrize(("a", "b"), [(0.5, -0.3), (1.001, -1), (1.25, -0.999)])
@pytest.mark.parametrize("n", [257, 600])
def test_the_fft_against_lapack(a, b, n, no_exact_matrix):
    vectors = eigh_tridiagonal(np.r_[a, np.zeros(n - 2), b], np.ones(n - 1))[1].T[::-1]
    Q = vectors * np.sign(vectors[:, :1])
    model, data = space(n, f"{a}*s[0]", f"{b}*s[n-1]"), noise(2, n, 3) + 1j * noise(3, n, 2).T
    for form, F in [("orthogonal", Q), ("unscaled", Q / Q[:, :1])]:
        for inverse, matrix in [(False, F), (True, np.linalg.inv(F))]:
            expected = matrix @ data
            found = wb.transform(model, data, 1, form, inverse)
            assert abs(found - expected).max() < 1e-9 * abs(expected).max()


def test_a_second_difference_between_mirrors_is_scipys_dst():
    n = 5000
    model = wb.derive("-t[k-1] + 2t[k] - t[k+1]", n, "HA", "HA")
    expected = scipy.fft.dst(noise(n), 2, norm="ortho")[::-1]
    assert abs(wb.transform(model, noise(n), form="orthogonal") - expected).max() < 1e-13


@pytest.mark.parametrize(
    ("left", "right"),
    [("s[0]/2", "-3/10*s[n-1]"), ("-2*s[0]", "-2*s[n-1]"), ("(1 + 2/n)*s[0]", "s[n-1]")],
)
def test_a_long_signal_takes_linear_memory(left, right, no_exact_matrix):
    n = 2**16 - 1
    model, data = space(n, left, right), noise(n)
    wb.transform(space(4, left, right), noise(4))  # Loading SciPy takes memory too.
    tracemalloc.start()
    spectrum = wb.transform(model, data, form="orthogonal")
    back = wb.transform(model, spectrum, form="orthogonal", inverse=True)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert abs(back - data).max() < 1e-13
    assert peak < 80 * data.nbytes
    # The shift becomes a diagonal matrix whose entries decrease.
    shifted = wb.apply_filter(model, "x", wb.transform(model, np.ones(n), 0, "orthogonal", True))
    zeros = wb.transform(model, shifted, form="orthogonal")
    assert np.diff(zeros).max() < 1e-12
    shifted = wb.transform(model, wb.apply_filter(model, "x", data), form="orthogonal")
    assert abs(shifted - zeros * spectrum).max() < 1e-11


def test_each_axis_of_a_tensor_model_has_its_own_boundaries():
    across, down = space(300, "s[0]/2", "-s[n-1]/3"), space(5, "s[1]/2", "2*s[n-1]")
    model, image = wb.tensor(across, down), noise(300, 2, 5).astype("f4")
    expected = np.einsum("ia,abc,kc->ibk", matrix_of(across), image, precise(down)[1])
    found = wb.transform(model, image, (0, 2), "orthogonal")
    assert found.dtype == np.float32 and abs(found - expected).max() < 1e-5
    assert wb.transform(across, np.empty((0, 300))).shape == (0, 300)


@pytest.mark.parametrize(
    ("shift", "left", "right"),
    [
        ("space", "s[-1] = s[2]/2", None),
        ("space", "s[-1] = I*s[0]/2", None),
        ("space", "s[-1] = s[0] - 3*s[1]", None),
        ("space", "s[-1] = s[0]/3 - s[1]", None),
        ("space", "s[-1] = s[0]/2", "s[n] = s[0]/3"),
        ("t[k-1] - 2t[k+1]", "s[-1] = s[0]/2", None),
    ],
)
def test_other_models_go_the_dense_way(shift, left, right, assert_as_exact):
    assert_as_exact(wb.derive(shift, 4, left, right))
    with pytest.raises(wb.LimitExceeded, match=r"8,192.*two nearest marks"):
        wb.transform(wb.derive(shift, 10_000, left, right), np.ones(10_000))


@pytest.mark.slow
@pytest.mark.parametrize(
    "arguments", [("space", 30, None, "s[n] = 3*s[n-1]"), ("t[k-1] + 9t[k+1]", 30, "HS", None)]
)
def test_rows_that_grow_are_reported_and_then_refused(arguments, stated_condition):
    shift, n, left, right = arguments
    polynomial, _ = precise(wb.derive(*arguments))
    with pytest.warns(LinAlgWarning, match="ill-conditioned") as caught:
        assert np.allclose(matrix_of(wb.derive(*arguments), "unscaled"), polynomial, 1e-9, 1e-13)
    inverse = np.array((mpmath.matrix(polynomial) ** -1).tolist(), float)
    actual = np.linalg.norm(polynomial, 2) * np.linalg.norm(inverse, 2)
    assert actual / n < stated_condition(caught) < actual * n
    with pytest.raises(wb.LimitExceeded, match=r"overflows.*orthogonal"):
        wb.transform(wb.derive(shift, 1000, left, right), np.ones(1000))


def test_a_size_past_the_limit_is_refused_at_once():
    n = 2**22 + 1
    with pytest.raises(wb.LimitExceeded, match="boundaries of its own"):
        wb.transform(space(n, "s[0]/2", "0"), np.broadcast_to(1.0, n))
