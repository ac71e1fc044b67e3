import networkx as nx
import numpy as np
import pytest

import workbench as wb
from workbench.widgets.model.transform import transform_panel
from workbench.widgets.panel import Rounded


def test_it_opens_on_the_dct_2(explore):
    user = explore()
    assert user.reads("headline").splitlines() == [
        r"DCT-2 \(n = 8\); the extension is monomial, with period 16",
        r"\(p(x) = 2 \left(x - 1\right) U_{7}\)",
    ]
    assert user.reads("python") == 'wb.model("DCT-2", 8)'
    assert {"$V_{7}$", "$k = 7$"} <= set(user.labels)


def test_typing_and_picking_follow_each_other(explore):
    user = explore(view="Graph")
    before = user.picture
    user["right rule"] = "s[n]=-s[n-1]"
    assert user.reads("headline").startswith("DCT-4")
    assert (user["Right"][:2], user["right rule"]) == ("HA", "s[n]=-s[n-1]")
    assert user.picture != before
    user["Left"] = "WS: even about the end sample"
    user["Size n"] = 5
    assert user["left rule"] == "s[-1] = s[1]"
    assert user.reads("python") == 'wb.model("DCT-7", 5)'
    user["left rule"] = "s[-1] = 3*s[1]"
    assert user["Left"] == "your own"
    assert user.reads("headline").startswith("Unnamed model")


def test_every_shift_of_the_menu_gives_the_model_of_its_python_line(explore):
    user, names = explore(wb.model("DST-1", 4), view="Shift matrix"), {}
    for shift in reversed(user.control("Shift").options[:-1]):
        user["Shift"] = shift
        assert user.reads("status") == ""
        assert user.run_python() == user.explorer.result
        assert user.explorer.result == wb.derive(
            user["q·t[k] ="].replace("p", "(1/4)"), 4, user["left rule"] or None, user["right rule"]
        )
        names[shift] = user.explorer.result.name
    assert (names["time"], names["space"], names["Hermite"]) == ("DFT", "DCT-2", "Hermite")


@pytest.mark.parametrize(
    ("label", "typed", "reason"),
    [
        ("q·t[k] =", "t[k+1] + *2", "expected a number"),
        ("q·t[k] =", "t[k+1000]", "limit"),
        ("left rule", "reflect", "WS in NumPy"),
        ("right rule", "s[n] = s[n+1]", "s[n"),
        ("right rule", "<img src=x onerror=alert(1)>", "<img src=x"),
    ],
)
def test_an_error_stands_beside_its_field_and_the_result_stays(explore, label, typed, reason):
    user = explore(view="Graph")
    good, shown = user[label], (user.reads("headline"), user.picture, user.reads("python"))
    user[label] = typed
    user["Size n"] = 7
    assert reason in user.error(label)
    assert not user.error("Size n")
    assert not any(
        "<img" in str(getattr(w, "value", "")) for w in user.widgets if w is not user.control(label)
    )
    assert (user.reads("headline"), user.picture, user.reads("python")) == shown
    assert user.reads("status") == "showing the last good result"
    user[label] = good
    assert (user.error(label), user.reads("status")) == ("", "")
    assert user.reads("python") == 'wb.model("DCT-2", 7)'


def test_every_half_typed_text_is_a_model_or_an_error(explore):
    user = explore(wb.model("DCT-2", 4), view="Shift matrix")
    for label, text in (("q·t[k] =", "a*t_{k-1} + t[k+1]/2"), ("right rule", "s[n] = -b*s[n-2]")):
        for end in range(len(text) + 1):
            user[label] = text[:end]
            assert "Stopped" not in user.error(label) + user.reads("text")
    expected = wb.derive("t[k-1]/4 + t[k+1]/2", 4, "HS", "s[n] = -s[n-2]/4")
    assert user.explorer.result == expected


def test_a_size_that_the_model_lacks_is_blamed_on_the_size(explore):
    user = explore("DCT-1", view="Shift matrix")
    user["Size n"] = 1
    assert "needs n >= 2" in user.error("Size n")


def test_a_parameter_slides_is_typed_or_stays_free(explore):
    user = explore(wb.derive("space", 2, left="s[-1] = a*s[0]"), view="Shift matrix")
    user["a"] = "1"
    assert (user["a ="], user.explorer.result.name) == ("1", "DCT-8")
    user["a ="] = "1/3"
    assert (user["a"], user["a ="]) == ("1/3", "1/3")
    assert user.control("a").position == pytest.approx(1 / 3)
    assert r"\frac{1}{6} & \frac{1}{2}" in user.reads("text")
    user["a ="] = "z"
    assert "must be a number" in user.error("a =")
    user["a ="] = ""
    assert "2 a x" in user.reads("headline")
    user["left rule"] = "HS"
    assert "a =" not in [getattr(w, "description", None) for w in user.widgets]


@pytest.mark.parametrize("name", ["DHT-3", "DFT-2", "Jacobi(1, 2)", "DCT-4(1/3)"])
def test_a_given_model_keeps_its_name_at_another_size(explore, name):
    user = explore(wb.model(name, 3), view="Shift matrix")
    user["Size n"] = 4
    assert user.explorer.result.name == name
    assert user.run_python() == wb.model(name, 4)


def test_a_model_without_boundaries_is_shown_as_it_is(explore):
    user = explore(wb.from_graph(nx.star_graph(3)), view="Spectrum")
    assert r"$\sqrt{3}$" in user.labels
    user.open("Transform")
    assert "a choice" in user.reads("text")


def test_each_view(explore):
    user = explore(wb.model("DCT-5", 2))
    for view, label in (
        ("Extension", "$s_{1}$"),
        ("Spectrum", r"$-\frac{1}{2}$"),
        ("Basis", "$k = 1$"),
        ("Overview", "the rows of the transform"),
    ):
        user.open(view)
        assert label in user.labels
    user.open("Transform")
    assert user.picture is None
    assert r"1 & 1 \\ 1 & - \frac{1}{2}" in user.reads("text")


def test_choosing_a_form_opens_the_transform(explore):
    user = explore(wb.model("DCT-2", 2), view="Shift matrix")
    user["Form"] = "polynomial"
    assert r"1 & 1 \\ 1 & -1" in user.reads("text")


def test_long_entries_are_rounded_and_marked(explore):
    user = explore(wb.model("Legendre", 5), view="Transform")
    nodes = np.polynomial.legendre.leggauss(5)[0][::-1]
    first = " & ".join(f"{v:.4g}" for v in np.polynomial.legendre.legvander(nodes, 4)[0])
    assert rf"\approx \left[\begin{{array}}{{ccccc}}{first} \\" in user.reads("text")


def test_rounding_removes_noise_and_keeps_small_columns():
    rounded = Rounded(np.array([[1, 1e-17, 2e15], [1, -2e-5, 3]]))
    assert r"1 & 0 & 2\cdot 10^{15} \\ 1 & -2\cdot 10^{-5} & 3" in rounded.to_latex()


def test_a_long_polynomial_is_elided_above_and_whole_in_its_tab(explore):
    user = explore(wb.derive("t[k-1] + k*t[k] + t[k+1]", 12), view="Shift matrix")
    assert r"\dots" in user.reads("headline")
    assert "x^{7}" not in user.reads("headline")
    assert "x^{7}" in user.reads("text")


def test_a_long_graph_does_not_shrink_the_overview(explore):
    user = explore(wb.model("DCT-2", 20))
    assert "$k = 0$" in user.labels
    assert "$V_{0}$" not in user.labels
    assert "graph is too large" in user.reads("text")


def test_a_view_that_does_not_exist_says_why(explore):
    user = explore(wb.derive("time", 5), view="Transform")
    assert user.reads("text").startswith("No Fourier transform")
    user.open("Overview")
    assert "No Fourier transform" in user.reads("text")
    assert "$x^{4}$" in user.labels


def test_the_weights_of_the_orthogonal_form_do_what_is_said_of_them():
    model = wb.derive("time", 3, right="s[n] = 2*s[0]")  # No scaling makes this shift symmetric.
    assert "make the rows orthogonal" in repr(transform_panel(model, "orthogonal").lines)
    rows = np.array(model.fourier("unscaled").to_sympy(), complex)
    gram = rows * [complex(weight) for weight in model.exact_column_weights] @ rows.conj().T
    assert np.allclose(gram, np.diag(np.diag(gram)))
