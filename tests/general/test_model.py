"""The general model as a user meets it: its names, its refusals, its pictures and its commands."""

import json
import pickle

import pytest
import sympy
from matplotlib.figure import Figure

import workbench as wb

k, l, n, x = sympy.symbols("k l n x")
ROBIN = "space", "n", "s[-1] = a*s[0]", "s[n] = b*s[n-1]"
SSH = "cycle(w, v)*t[k-1] + cycle(v, w)*t[k+1]"


@pytest.mark.parametrize("name", ["DCT-1", "DST-7", "DCT-4(1/3)", "DFT", "DFT-2", "DFT-3", "DFT-4"])
def test_a_named_model_has_the_rows_of_its_transform(name):
    general = wb.model(name, "n")
    (branch,) = general.spectrum
    rows = [[branch.row.subs({n: 4, k: i, l: j}) for j in range(4)] for i in range(4)]
    assert general.name == name
    assert general.at(4) == wb.model(name, 4)
    assert general.period.subs(n, 4) == general.at(4).period
    F = general.at(4).fourier()
    if name.endswith("(1/3)"):  # The angles of a skew DTT run on past π, where its rows turn over.
        rows = [rows[0], [-entry for entry in rows[3]], rows[1], [-entry for entry in rows[2]]]
    assert wb.matrix(rows) == F


def test_a_size_may_be_a_symbol_or_linear_text():
    N = sympy.Symbol("N", integer=True, positive=True)
    assert wb.model("DST-1", N).polynomial.subs(N, 2).doit() == 4 * x**2 - 1
    assert wb.derive(SSH, "2m + 1").at(5) == wb.derive(SSH, 5)
    with pytest.raises(wb.InputError, match="not of the form 2\\*m \\+ 1"):
        wb.derive(SSH, "2m+1").at(4)


def test_what_the_formulas_leave_out_is_stated():
    model = wb.derive("a*t[k-1] + t[k+1]", "n", "s[-1] = b*s[1]", "s[n] = s[n-3]")
    a, b = sympy.symbols("a b")
    assert model.valid == sympy.And(n >= 3, sympy.Ne(a, 0), sympy.Ne(a * b + 1, 0))
    assert model.small_sizes.keys() == {1, 2}
    assert wb.model("DCT-1", "n").small_sizes == {1: None}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((SSH, "n"), '"2m", "2m\\+1"'),
        (("t[k-2] + t[k+2]", "n"), "not seen to be a polynomial"),
        (("cycle(0, 1)*t[k-1] + t[k+1]", "2m"), "cuts the line"),
        (("k*t[k-1] + t[k+1]", "n", "s[-1] = s[3]"), "only s\\[0\\] and s\\[1\\]"),
        (("t[k-1] + (k - 3)*t[k+1]", "n"), "cuts the line"),
    ],
)
def test_what_is_out_of_reach_points_to_a_fixed_size(arguments, cause):
    with pytest.raises(wb.Undecided, match=f"{cause}.*At a fixed n"):
        wb.derive(*arguments)


def test_zeros_without_a_pattern_are_undecided_though_p_is_known():
    model = wb.model("Legendre", "n")
    assert sympy.expand(model.polynomial.subs(n, 4).doit()) == sympy.legendre(4, x)
    assert model.to_dict()["spectrum"] == "undecided"
    with pytest.raises(wb.Undecided, match="no pattern"):
        _ = model.spectrum


@pytest.mark.parametrize("name", ["RDFT", "DHT", "hexagonal", "DCT-2 x DCT-2"])
def test_a_model_of_another_kind_is_not_passed_off_as_a_line(name):
    with pytest.raises(wb.Undecided, match="fixed n"):
        wb.model(name, "n")


@pytest.mark.parametrize("size", ["k", "2n", "n^2", "n + m", "-n", "a"])
def test_a_bad_size_is_refused(size):
    with pytest.raises(wb.InputError):
        wb.derive("space", size, "s[-1] = a*s[0]")


def test_a_parameter_keeps_its_name_and_ours_give_way():
    model = wb.derive("space", "n", "s[-1] = theta*s[0]", "s[n] = l*s[n-1]")
    assert str(model.basis.free_symbols - {x}) in ("{theta, l_1}", "{l_1, theta}")
    assert model.proof.status == "proved"


@pytest.mark.parametrize("arguments", [ROBIN, (SSH, "2m+1"), ("k*t[k-1] + t[k+1]", "n", "HS")])
def test_the_dual_is_the_dual_at_each_size(arguments):
    model = wb.derive(*arguments)
    backwards = range(4, -1, -1)
    assert wb.dual(model).at(5).shift_matrix == model.at(5).shift_matrix.take(backwards, backwards)


def test_weights_that_are_not_positive_are_refused():
    with pytest.raises(wb.Undecided, match="not positive"):
        wb.orthogonalize(wb.derive("t[k-1] - t[k+1]", "n"))


@pytest.mark.parametrize("model", [ROBIN, (SSH, "2m+1"), ("k*t[k-1] + (n-1-k)*t[k+1]", "n")])
def test_a_model_and_its_parts_pickle(model):
    model = wb.derive(*model)
    for each in (model, model.spectrum, model.basis, model.outliers, model.proof):
        assert pickle.loads(pickle.dumps(each)) == each


def test_the_graph_shows_both_ends():
    ax = wb.draw(wb.derive(*ROBIN), ax=Figure().subplots())
    labels = {text.get_text() for text in ax.texts}
    assert {"$t_{0}$", "$t_{n-1}$", r"$\frac{a}{2}$", r"$\frac{b}{2}$"} <= labels
    with pytest.raises(wb.InputError, match=r"model\.at\(8\)"):
        wb.draw(wb.derive(*ROBIN), "spectrum")


def test_the_commands_take_a_letter(command, tmp_path):
    status, output, _ = command("derive", SSH, "2m+1", "--format", "json")
    assert (status, json.loads(output)["status"]) == (0, "proved")
    figure = tmp_path / "ends.svg"
    status, output, _ = command("show", "DCT-2", "n", "--steps", "--figure", str(figure))
    assert status == 0
    assert "P[l] = V[l]" in output
    assert figure.exists()
    assert "cos(pi*k/(2*n))**2" in command("show", "DCT-2", "n", "--form", "orthogonal")[1]
    status, _, message = command("derive", SSH, "n")
    assert status == 3
    assert "Traceback" not in message
