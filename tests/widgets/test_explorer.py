"""What all explorers share."""

import io
from types import SimpleNamespace
from xml.etree import ElementTree

import ipywidgets
import pytest
from matplotlib import pyplot
from PIL import Image

import workbench as wb
from workbench import models
from workbench.widgets import lifetime
from workbench.widgets.model import one_size
from workbench.widgets.panel import Line, to_html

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
