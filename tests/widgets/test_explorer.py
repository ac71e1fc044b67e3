"""What all explorers share."""

import io
from types import SimpleNamespace
from xml.etree import ElementTree

import ipywidgets
import pytest
import sympy
from matplotlib import pyplot
from PIL import Image

import workbench as wb
from workbench import models
from workbench.proof import outline
from workbench.widgets import lifetime
from workbench.widgets.model import one_size
from workbench.widgets.panel import Line, Tabular, proof_lines, to_html, to_latex
from workbench.widgets.still import lines_scene

TOPICS = ["model", "table", "prover", "grid", "markov", "field"]
INPUTS = (
    ipywidgets.Text,
    ipywidgets.Dropdown,
    ipywidgets.IntSlider,
    ipywidgets.SelectionSlider,
    ipywidgets.Button,
)


@pytest.mark.parametrize("topic", TOPICS)
def test_labels_static_picture_export_and_closing(
    explore, open_widgets, topic, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    before = open_widgets()
    user = explore(topic=topic)
    labels = [w.description for w in user.widgets if isinstance(w, INPUTS)]
    assert all(labels)
    assert len(set(labels)) == len(labels)
    still = Image.open(io.BytesIO(user.explorer._repr_mimebundle_()["image/png"]))
    assert 600 < still.width < 1000
    assert still.convert("L").getextrema()[0] < 60
    assert ElementTree.fromstring(user.download("Save SVG")[1]).tag.endswith("svg")
    assert b"\\" in user.download("Save LaTeX")[1]
    assert list(tmp_path.iterdir()) == []
    user.explorer.close()
    assert open_widgets() == before


def test_an_export_is_named_after_the_result_and_the_tab(explore):
    user = explore(wb.model("DCT-5", 2), view="transform")
    name, data = user.download("Save LaTeX")
    assert (name, user.reads("status")) == ("dct-5-transform.tex", "downloaded dct-5-transform.tex")
    assert rb"1 & 1 \\ 1 & - \frac{1}{2}" in data


def test_only_the_open_view_is_computed(explore, monkeypatch):
    asked, draw = [], one_size.scene_of
    monkeypatch.setattr(one_size, "scene_of", lambda m, view: asked.append(view) or draw(m, view))
    user = explore(view="Graph")
    user["Size n"] = 3
    user["Shift"] = "time"
    assert asked == ["graph"] * 3
    assert not {"unscaled_transform", "exact_spectra"} & vars(user.explorer.result).keys()


def test_a_slider_moved_50_times_leaves_one_picture(explore, open_widgets):
    user = explore(wb.model("DCT-2", 2), view="Graph")
    before = open_widgets(), pyplot.get_fignums(), user.picture
    for move in range(1, 51):
        user["Size n"] = 2 + move % 2
    user["left rule"] = "s[-1] = a*s[0]"
    user["left rule"] = "s[-1] = s[0]"
    assert (open_widgets(), pyplot.get_fignums(), user.picture) == before


def test_a_cell_run_25_times_leaves_only_its_last_explorers(explore, open_widgets, monkeypatch):
    def run(cell, request):
        message = {"metadata": {"cellId": cell}, "header": {"msg_id": request}}
        monkeypatch.setattr(lifetime, "get_ipython", lambda: SimpleNamespace(parent_header=message))
        return [explore("x = x", topic="prover").explorer for _ in range(2)]

    other, first = run("other", "first"), run("this", "second")
    before = open_widgets()
    for request in range(25):
        last = run("this", str(request))
    assert open_widgets() == before
    assert [e.comm is not None for e in (*other, *first, *last)] == [1, 1, 0, 0, 1, 1]


def test_an_interrupted_update_does_not_pass_for_a_new_result(explore, monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    user = explore(view="Shift matrix")
    monkeypatch.setattr(models, "derive", interrupt)
    with pytest.raises(KeyboardInterrupt):
        user["Size n"] = 9
    assert "KeyboardInterrupt" in user.error("Size n")
    assert user.reads("status") == "showing the last good result"


def test_the_picture_of_a_proof_has_its_claim(explore):
    user = explore("T[2*n] = 2*T[n]**2 - 1", topic="prover")
    svg = user.download("Save SVG")[1].decode()  # Matplotlib keeps each label in a comment.
    assert svg.index("Proved:") < svg.index("T_{2 n} = 2")


def test_an_explorer_says_when_it_is_at_work(explore):
    user, states = explore(view="Graph"), []
    user.explorer.observe(lambda change: states.append("wb-busy" in change.new), "_dom_classes")
    user["Size n"] = 3
    user.open("Spectrum")
    assert states == [True, False] * 2


def test_mathjax_is_given_no_more_than_it_sets_quickly():
    a = sympy.Symbol("a")
    long = sympy.Add(*(k * a**k for k in range(1, 1200)))
    markup = to_html([Line(("before ", long, " and ", a))])
    assert "too long to show" in markup
    assert markup.count(r"\(") == 1
    assert "a^{1199}" in to_latex([Line(long)])

    matrix = wb.derive("space", 16, "s[-1] = a*s[0]", "HS").shift_matrix
    assert "wb-omitted" not in to_html([Line(matrix)])
    markup = to_html([Line(wb.matrix([[str(sympy.expand((1 + a) ** 9))] * 16] * 16))])
    assert "The entries are long" in markup
    assert 0 < markup.count("126 a^{5}") < 100

    markup = to_html([Line(a + 1)] * 5000)
    shown = markup.count(r"\(")
    assert 100 < shown < 1000
    assert "The rest is too long" in markup


@pytest.mark.slow
def test_a_claim_is_shown_with_its_tables_and_definitions():
    proof = wb.paper.statement(11)
    lines = list(proof_lines(proof))
    tables = [line.words.rows for line in lines if isinstance(line.words, Tabular)]
    assert outline.tables(proof)
    assert all(table in tables for table in outline.tables(proof))
    assert outline.definitions(proof)
    assert all(each in [line.words for line in lines] for each in outline.definitions(proof))
    first = [line for line in lines if isinstance(line.words, Tabular)][:1]
    assert "<table>" in to_html(first)
    assert len(lines_scene(first).labels) >= len(tables[0]) * len(tables[0][0])


def test_a_still_names_a_switch_only_if_it_is_on(explore):
    def labels(model):
        return [label.words for label in explore(model).explorer._still().labels]

    assert not {"every n", "False"} & set(labels(wb.model("DCT-2", 2)))
    assert {"every n", "on"} <= set(labels(wb.derive("space", "n")))


def test_cases_are_typeset_in_a_still():
    k = sympy.Symbol("k")
    (label,) = lines_scene([Line(sympy.Piecewise((1, sympy.Eq(k, 0)), (2, True)))]).labels
    assert label.words.startswith(r"$\left\{")


@pytest.mark.parametrize(
    ("code", "is_needy"),
    [
        ("import workbench as wb\nwb.explore(str([n for n in range(2)]))", False),
        ("wb.explore()", True),
        ("import workbench as wb\ndef f(): return model\nwb.explore(f())", True),
    ],
)
def test_a_still_says_when_its_cell_does_not_run_alone(explore, monkeypatch, code, is_needy):
    shell = SimpleNamespace(parent_header={"content": {"code": code}})
    monkeypatch.setattr(lifetime, "get_ipython", lambda: shell)
    explorer = explore("x = x", topic="prover").explorer
    alone = explorer._repr_mimebundle_()["image/png"]
    explorer._ipython_display_()
    assert (explorer._repr_mimebundle_()["image/png"] != alone) == is_needy


def test_a_lattice_shows_a_few_large_images_at_a_time(explore):
    user = explore(wb.model("hexagonal", 5))
    user["From row"] = 20
    assert [k for k in range(25) if f"$k = {k}$" in user.labels] == [20, 21, 22, 23]
    user["Side"] = 4
    assert [k for k in range(25) if f"$k = {k}$" in user.labels] == [12, 13, 14, 15]


@pytest.mark.parametrize("view", ["Distribution", "Long run"])
def test_a_chain_of_16_states_fits_a_laptop_without_shrinking(explore, view):
    user = explore(topic="markov", view=view)
    user["States"] = 16
    left, bottom, right, top = user.explorer._panel.scene.bounds()
    assert right - left < 580 and top - bottom < 300


def test_words_stay_words():
    markup = to_html([Line("<script>$x$", "<b>")])
    assert "<script>" not in markup
    assert 'class="mathjax_ignore tex2jax_ignore">&lt;script&gt;$x$<' in markup


@pytest.mark.parametrize(
    ("subject", "keywords", "message"),
    [
        (None, {"topic": "markow"}, 'Did you mean "markov"'),
        (None, {"view": "spectra"}, 'Did you mean "Spectrum"'),
        ("table", {}, 'topic="table"'),
        (3, {}, "finite model"),
        ("DFT", {"topic": "table"}, "not one"),
        ("DST-2", {"topic": "markov"}, "negative"),
        ("T[n", {"topic": "prover"}, "T\\[n"),
        (3, {"topic": "prover"}, "claim as text"),
    ],
)
def test_bad_arguments(subject, keywords, message):
    with pytest.raises(wb.InputError, match=message):
        wb.explore(subject, **keywords)


def test_a_model_too_large_to_draw_is_refused():
    with pytest.raises(wb.LimitExceeded):
        wb.explore(wb.model("DCT-2", 2**20))
