"""The switch to every n, the Derivation tab, and a transform that is given by its entry."""

import numpy as np
import pytest
import sympy

import workbench as wb
from workbench.display import Equation, words
from workbench.general.model import GeneralModel

ROBIN = "s[-1] = a*s[0]"


def robin_matrix(n, a):
    return (np.eye(n, k=1) + np.eye(n, k=-1) + np.diag([a, *[0] * (n - 2), 1])) / 2


def equations(user):
    pieces = (piece for line in user.explorer._panel.lines for piece in words.pieces(line.words))
    return [piece for piece in pieces if isinstance(piece, Equation)]


def test_the_switch_gives_the_general_model_and_back(explore):
    user = explore(view="Shift matrix")
    user["every n"] = True
    assert user.explorer.result == wb.model("DCT-2", "n")
    assert user.reads("python") == 'wb.model("DCT-2", "n")'
    assert r"U_{n - 1}" in user.reads("headline")
    user["Size n"] = 3
    assert r"Shown at \(n = 3\)" in user.reads("text")
    user["every n"] = False
    assert user.explorer.result == wb.model("DCT-2", 3)


@pytest.mark.parametrize(
    "python",
    [
        'wb.derive("space", "n", left="s[-1] = a*s[0]", right="s[n] = b*s[n-1]")',
        'wb.derive("cycle(w, v)*t[k-1] + cycle(v, w)*t[k+1]", "2m+1")',
        'wb.derive("t[k-1] + t[k+1]", "N", "HS", "HA")',
        'wb.model("DCT-4", "n", r="1/3")',
        'wb.model("DFT-2", "n")',
        'wb.model("Jacobi", "n", alpha=1, beta=2)',
    ],
)
def test_a_general_model_opens_as_it_is_and_the_python_line_rebuilds_it(explore, python):
    model = eval(python)  # noqa: S307
    user = explore(model)
    assert user["every n"]
    assert user.explorer.result == model == user.run_python()


def test_the_overview_has_the_secular_equation_that_numpy_solves(explore):
    user = explore(wb.derive("space", "n", ROBIN, "HS"))
    for heading in ("basis", "algebra", "outliers", "band edges", "special values"):
        assert heading in user.reads("text")
    user["a"] = "1/2"
    assert "outside the band" not in user.reads("text")
    (secular,) = (each.sides[0] for each in equations(user) if "cos" in str(each))
    at = sympy.lambdify("theta", secular.subs("n", 7))
    assert np.allclose(at(np.arccos(np.linalg.eigvalsh(robin_matrix(7, 0.5)))), 0)
    assert not np.allclose(at(np.arccos(np.linalg.eigvalsh(robin_matrix(7, 0.55)))), 0)


def test_each_tab_has_formulas_or_says_its_size(explore):
    user = explore(wb.model("DST-1", "n"))
    user["Size n"] = 3
    for view, shown in {
        "Extension": "period",
        "Spectrum": r"\cos",
        "Basis": "U_{l}",
    }.items():
        user.open(view)
        assert r"Drawn at \(n = 3\)" in user.reads("text")
        assert shown in user.reads("text")
    user.open("Graph")
    assert "$U_{n-1}$" in user.labels
    for form, shown in {"orthogonal": "D_k", "polynomial": "U_{l}", "unscaled": r"\sin"}.items():
        user["Form"] = form
        assert shown in user.reads("text")


def test_the_size_tells_where_a_period_ends(explore):
    user = explore(wb.derive("cycle(2, 1)*t[k-1] + cycle(1, 2)*t[k+1]", 5), view="Shift matrix")
    user["every n"] = True
    assert str(user.explorer.result.n) == "2*m + 1"
    user["Size n"] = 6
    assert str(user.run_python().n) == "2*m"


def test_a_shift_with_no_general_model_says_so_beside_the_switch(explore):
    user = explore(wb.derive("t[k-2] + t[k+1]", 4), view="Shift matrix")
    user["every n"] = True
    assert "At a fixed n" in user.error("every n")
    assert user.explorer.result.n == 4
    user["Shift"] = "space"
    assert (user.error("every n"), user.reads("python")) == ("", 'wb.model("DCT-2", "n")')


def test_a_value_that_comes_back_derives_nothing_again(explore, monkeypatch):
    user = explore(wb.derive("space", "n", ROBIN, "s[n] = 5*s[n-1]/7"), view="Shift matrix")
    derived, checked = [], GeneralModel.checked
    monkeypatch.setattr(GeneralModel, "checked", lambda m: derived.append(m) or checked(m))
    for value in ("1/2", "3/5", "1/2", "", "3/5"):
        user["a ="] = value
    user["Size n"] = 5
    assert [str(model.left) for model in derived] == ["s[-1] = 1/2*s[0]", "s[-1] = 3/5*s[0]"]


@pytest.mark.slow
def test_a_derivation_says_what_is_proved_and_what_is_only_checked(explore):
    user = explore(wb.model("DST-1", 3), view="Derivation")
    for is_general, status in ((False, "Checked:"), (True, "Proved:")):
        user["every n"] = is_general
        text, steps = user.reads("text"), wb.derivation(user.explorer.result).steps
        assert text.startswith(status)
        for each in ("proved", "checked"):
            assert text.count(f"({each})") == sum(step.status == each for step in steps)
        assert text.replace("–", "-").isascii()


def test_a_derivation_is_exported_whole(explore):
    user = explore(wb.model("DST-1", 3), view="Derivation")
    name, data = user.download("Save LaTeX")
    assert name == "dst-1-derivation.tex"
    assert data.decode().strip() == wb.derivation(wb.model("DST-1", 3)).to_latex()


def test_a_guessed_spectrum_is_not_passed_off_as_proved(explore):
    user = explore(wb.derive("k*t[k-1] + (n-1-k)*t[k+1]", "n"))
    assert "not proved" in user.reads("text")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("shift", "left", "right", "phi"),
    [
        ("space", ROBIN, "HS", robin_matrix(32, 0.3)),
        ("time", None, "s[n] = a*s[0]", np.eye(32, k=-1) + 0.3 * np.eye(32, k=31)),
    ],
    ids=["Robin", "time"],
)
def test_a_transform_with_a_free_parameter_is_one_formula(explore, shift, left, right, phi):
    user = explore(wb.derive(shift, 32, left, right), view="Transform")
    user["a ="] = ""
    assert len(user.reads("text")) < 400
    entry = equations(user)[0].sides[1]
    (zero,) = entry.atoms(sympy.Indexed)
    entry = entry.xreplace({zero: sympy.Symbol("x")}).subs("a", sympy.Rational(3, 10))
    columns = [sympy.lambdify("x", entry.subs("l", l).doit(), "mpmath") for l in range(32)]
    alpha = sorted(np.linalg.eigvals(phi), key=lambda z: z.real)[14]
    row = np.array([complex(column(alpha)) for column in columns])
    assert np.allclose(row @ phi, alpha * row)
