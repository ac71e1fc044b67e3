"""Models at the edge of the method, where a formula might say more than is true."""

import numpy as np
import pytest
import sympy

import workbench as wb
from tests.general.numpy_oracle import compare, shift_matrix, value

a, k, l, n = sympy.symbols("a k l n")
STAGGERED = "t[k-1] + (-1)^k*t[k] + t[k+1]"


@pytest.mark.parametrize(
    ("arguments", "count"),
    [
        ((STAGGERED, "2m+1", "periodic", "periodic"), 2),
        (("cycle(1, 2)*t[k-1] + cycle(2, 1)*t[k+1]", "2m+1", "periodic", "periodic"), 1),
        ((STAGGERED, "2m+1", "s[-1] = -2*s[0] + s[n-1]", "s[n] = -2*s[n-1]"), 4),
        (("time", "n", None, "s[n] = 2*s[n-1] + s[0]"), 1),
        (("time", "n", None, "s[n] = s[0] - 3*s[1]"), 1),
    ],
)
def test_outliers_are_where_numpy_finds_eigenvalues_at_a_large_size(arguments, count):
    model = wb.derive(*arguments)
    eigenvalues = np.linalg.eigvals(shift_matrix(model, 81, {}))
    near = [sum(abs(eigenvalues - complex(o.eigenvalue)) < 1e-4) for o in model.outliers]
    assert near == [outlier.count for outlier in model.outliers]
    assert sum(near) == count


@pytest.mark.parametrize(
    "arguments",
    [
        ("t[k-1] + 2t[k+1]", "n", "s[-1] = 5s[0]", "s[n] = s[0]"),
        ("space", "n", "s[-1] = (1 + 1/n)*s[0]"),
        ("k*t[k-1] + t[k+1]", "n"),
    ],
)
def test_outliers_that_are_not_located_are_not_said_to_be_absent(arguments):
    model = wb.derive(*arguments)
    assert model.to_dict()["outliers"] == "undecided"
    with pytest.raises(wb.Undecided):
        _ = model.outliers


def test_a_complex_end_gets_no_weights():
    with pytest.raises(wb.Undecided, match="not real"):
        wb.orthogonalize(wb.derive("space", "n", "s[-1] = I*s[0]"))


def test_a_formula_that_may_be_zero_over_zero_says_so():
    assert "0/0" in wb.derive(STAGGERED, "2m+1", "periodic", "periodic").to_text()


@pytest.mark.parametrize("position", [12, 500])
def test_a_pattern_is_compared_past_a_late_exception(position):
    model = wb.derive(f"k*t[k-1] + delta(k, {position})*t[k] + (n-1-k)*t[k+1]", "n")
    with pytest.raises(wb.Undecided):
        _ = model.spectrum


def test_the_ehrenfest_urn():
    model = wb.derive("k/(n-1)*t[k-1] + (1 - k/(n-1))*t[k+1]", "n")
    assert sympy.cancel(model.spectrum[0].eigenvalue - (1 - 2 * k / (n - 1))) == 0
    compare(model, 5)


def test_values_at_which_zeros_meet_are_left_out():
    valid = wb.derive("space", "n", "HS", "s[n] = -s[n-1] + a*s[0]").valid
    assert [bool(valid.subs({n: 4, a: at})) for at in (-2, 1, 2)] == [False, True, False]


def test_conditions_that_are_void_in_turn_leave_every_row():
    model = wb.derive("t[k-1] + t[k+1]", "n", "s[-1] = s[n-1]", "s[n] = -s[0]")
    rows = [[value(b.row, at | {l: i}) for i in range(5)] for b, at in compare(model, 5)]
    assert np.linalg.matrix_rank(np.array(rows)) == 5
    assert model.proof.status == "proved"


@pytest.mark.parametrize(
    "arguments",
    [
        ("(1 + g)*t[k-1] + (1 - g)*t[k+1]", "n"),
        ("p*t[k-1] + (1 - p)*t[k+1]", "n", "HS", "HS"),
        ("cos(g)*t[k-1] + sin(g)*t[k+1]", "n"),
        ("t[k-1] + 2t[k+1]", "n", "HS", "HS"),
        ("t[k-1]/3 + 2/3*t[k+1]", "n", "WS", "WS"),
        ("space", "n", "HS", "s[n] = -s[n-1] + s[0]/2"),
        ("space", "n", "HS", "s[n] = -s[n-1] + a*s[0]"),
    ],
)
def test_roots_and_arcs_do_not_stop_the_proof(arguments):
    model = wb.derive(*arguments)
    assert wb.derivation(model).status == model.proof.status == "proved"
    compare(model, 4, dict.fromkeys(map(str, model.free_symbols), "1/3"))


def test_a_proof_gives_its_cases_in_words():
    chain = wb.derive("cycle(w, v)*t[k-1] + cycle(v, w)*t[k+1]", "2m+1")
    assert "F[k, l] = ((-v/w)**floor(l/2) if Mod(l, 2) = 0, else 0)" in str(chain.proof)


@pytest.mark.parametrize(
    "arguments", [("k*t[k-1] + (1 + k^2)*t[k+1]", "n"), ("k*t[k-1] + cycle(1, 2)*t[k+1]", "2m")]
)
def test_weights_that_are_a_product_are_proved(arguments):
    assert wb.orthogonalize(wb.derive(*arguments)).proof.status == "proved"


@pytest.mark.parametrize(
    "arguments",
    [
        ("n*t[k-1] + t[k+1]", "n"),
        ("(n^2 + n)*t[k-1] - 2n^2*t[k] + (n^2 - n/2)*t[k+1]", "n"),
        ("space", "n", "s[-1] = n*s[0]", "s[n] = s[n-1]/n"),
    ],
)
@pytest.mark.slow
def test_the_size_may_stand_in_the_base_of_a_power(arguments):
    model = wb.derive(*arguments)
    assert wb.derivation(model).status == model.proof.status == "proved"
    compare(model, 4)
