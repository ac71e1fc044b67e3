"""The table, the prover, the grid, the chain and the field."""

import re

import networkx as nx
import numpy as np
import pytest
import sympy

import workbench as wb

TABLE_IX = """DCT-1 DCT-3 DCT-5 DCT-7  DST-3 DST-1 DST-7 DST-5
              DCT-6 DCT-8 DCT-2 DCT-4  DST-8 DST-6 DST-4 DST-2"""


def marked(user, mark):
    return {w.description for w in user.widgets if mark in w._dom_classes}


def test_each_button_of_the_table_gives_its_transform(explore):
    user = explore(wb.model("DCT-2", 2), topic="table", view="Group")
    buttons = [w.description for w in user.part("table").children if hasattr(w, "click")]
    assert buttons == TABLE_IX.split()
    for name in buttons:
        user.click(name)
        assert user.reads("headline").startswith(name)
        assert user.reads("text").count("Proved:") == 3
        assert user.run_python() == wb.model(name, 2)


def test_the_dual_the_group_and_the_orthogonal_form(explore):
    user = explore(topic="table")
    user.click("DCT-3")
    user["Size n"] = 3
    assert r"p(x) = T_{n}" in user.reads("headline")
    assert r"period \(4 n\)" in user.reads("text")
    assert marked(user, "wb-dual") == {"DST-3"}
    assert marked(user, "wb-kin") == {"DCT-3", "DST-3", "DCT-4", "DST-4"}
    user.open("Dual")
    assert "gives the DST-3" in user.reads("text")
    assert r"Proved: \(\left(-1\right)^{k} \cos" in user.reads("text")
    assert {"$T_{2}$", "$U_{2}$"} <= set(user.labels)
    user.open("Orthogonal form")
    for step in (
        "Christoffel–Darboux",
        r"in column \(0\)",
        r"\operatorname{diag}\left(1, 2, 2\right)",
    ):
        assert step in user.reads("text")


def test_the_prover_proves_refutes_and_keeps_its_last_answer(explore):
    user = explore(topic="prover")
    user["Claim"] = "T[2n] = 2T[n]^2 - 1"
    assert user.reads("headline").startswith(r"Proved: \(T_{2 n} = 2 {T_{n}}^{2} - 1\)")
    assert user.reads("text").count("\n") > 2
    user["Claim"] = "T[2n] = 2T[n]^2 - n"
    assert user.reads("headline").startswith("Refuted:")
    assert r"Counterexample: \(n = 0\)" in user.reads("text")
    user["Claim"] = "T[2n"
    assert user.error("Claim")
    assert user.run_python().counterexample == {"n": 0}


def test_the_prover_takes_a_sequence(explore):
    user = explore(topic="prover")
    user["Given"] = "s[n+1] = 2s[n]"
    assert "first value" in user.error("Given")
    user["Given"] = "s[n+1] = 2s[n], s[0] = 1"
    user["Claim"] = "s[n] = 2^n"
    assert user.reads("headline").startswith("Proved")
    assert user.run_python().status == "proved"


def test_the_examples_of_the_prover(explore):
    user = explore(topic="prover")
    for example in reversed(user.control("Example").options[:-1]):
        user["Example"] = example
        assert not user.error("Claim")
        assert user.reads("headline").startswith("Refuted" if "false" in example else "Proved")


def test_a_model_for_each_axis_or_a_lattice(explore):
    user = explore(topic="grid")
    user["Down"], user["Columns"], user["Rows"] = "DFT", 2, 3
    assert user.reads("headline").startswith("DCT-2 × DFT 2 × 3 marks")
    assert user.run_python() == wb.tensor(wb.model("DCT-2", 2), wb.model("DFT", 3))
    user.open("Basis images")
    assert "imaginary part" in user.labels
    user["Lattice"] = "hexagonal"
    user["Side"] = 3
    assert user.reads("headline").startswith("hexagonal side 3, 9 marks")
    assert "$k = 8$" in user.labels
    user["Lattice"] = "quincunx"
    assert user.reads("python") == 'wb.model("quincunx", 4)'


def test_an_unnamed_axis_is_kept(explore):
    axis = wb.derive("space", 3, right="s[n] = 2*s[0]")
    user = explore(wb.tensor(axis, wb.model("DCT-2", 2)))
    user["Down"] = "DST-1"
    assert user.explorer.result == wb.tensor(axis, wb.model("DST-1", 2))


def test_stepping_a_chain(explore):
    user = explore(topic="markov")
    user["States"], user["Steps"] = 4, 2
    assert r"2 steps: \(\frac{1}{2}\), \(\frac{1}{4}\), \(\frac{1}{4}\), \(0\)" in user.reads(
        "headline"
    )
    assert user.labels.count("0.25") == 2
    user["Start at"] = "3"
    assert user.run_python() == tuple(map(sympy.Rational, ("0", "1/4", "1/4", "1/2")))
    user.open("History")
    discs = [shape for shape in user.explorer._panel.scene.shapes if shape.layer == 3]
    assert len(discs) == 1 + 2 + 3
    user["Start at"] = "every state alike"
    assert user.run_python() == (sympy.Rational(1, 4),) * 4


def test_the_long_run_of_each_walker(explore):
    user, seen = explore(topic="markov", view="Long run"), {}
    user["States"] = 4
    user["Start at"] = "1"
    for walker in reversed(user.control("Walker").options):
        user["Walker"] = walker
        assert sum(user.run_python()) == 1
        seen[walker.split()[0]] = user.reads("headline") + user.reads("text")
    assert "period 2" in seen["bounces"]
    assert "Limit: none" in seen["bounces"]
    assert "2 closed classes" in seen["absorbed"]
    assert r"Limit: \(\frac{2}{3}\), \(0\), \(0\), \(\frac{1}{3}\)" in seen["absorbed"]
    assert r"average: \(\frac{1}{8}\), \(\frac{3}{8}\)" in seen["Ehrenfest's"]


def test_a_given_chain_keeps_its_state_names(explore):
    user = explore(wb.markov_chain(nx.DiGraph([("sun", "rain"), ("rain", "$x"), ("$x", "sun")])))
    user["Start at"], user["Steps"] = "rain", 1
    assert {"sun: 0.00", "rain: 0.00", "$x: 1.00"} <= set(user.labels)
    assert user.run_python() == (0, 0, 1)


def test_moving_the_weight_of_a_field(explore):
    user = explore(wb.model("DST-1", 2), topic="field")
    samples = user.picture
    user["a"] = "1/2"
    assert user.picture != samples
    assert "case 1" in user.reads("headline")
    assert "-1 < a < 1" in user.reads("headline")
    assert np.allclose(
        np.asarray(user.run_python().covariance), np.linalg.inv([[1, -0.5], [-0.5, 1]])
    )
    user.open("Covariance")
    assert "1.33" in user.labels
    user.open("KLT")
    assert "DST-1 is a KLT" in user.reads("text")
    assert user.reads("text").endswith("≈ 2, 0.667")
    user["a"] = "1"
    assert "singular" in user.error("a")
    user["a ="] = "2"
    assert "case 2" in user.reads("headline")


def test_a_seed_gives_other_samples(explore):
    user = explore(wb.model("DCT-2", 3), topic="field")
    first = user.picture
    user["Seed"] = 1
    assert user.picture != first
    user["Seed"] = 0
    assert user.picture == first


@pytest.mark.parametrize(
    "build",
    [
        lambda: wb.gmrf(wb.model("DCT-1", 4), ["1/5", "1/7"], variance=3),
        lambda: wb.gmrf(wb.model("DCT-1", 3), "1/5", symmetrize=False),
        lambda: wb.gmrf([[0, "1/2"], [0, 0]]),
    ],
)
def test_a_given_field_is_the_one_on_show(explore, build):
    field = build()
    user = explore(field, view="KLT")
    assert user.explorer.result.covariance == field.covariance == user.run_python().covariance
    assert bool(re.search("is a KLT", user.reads("text"))) == (field.case == 1)
