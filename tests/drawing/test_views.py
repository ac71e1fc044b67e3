import gc
import weakref

import networkx as nx
import numpy as np
import pytest
import sympy
from matplotlib import pyplot
from matplotlib.figure import Figure

import workbench as wb
from workbench.drawing import VIEWS, figure, render_distribution, render_matrix
from workbench.drawing.style import BLUE
from workbench.drawing.views import scene_of

HALF = r"$\frac{1}{2}$"

MODELS = {
    "DCT-2": lambda: wb.model("DCT-2", 4),
    "one mark": lambda: wb.model("DCT-2", 1),
    "two marks": lambda: wb.model("DFT", 2),
    "DFT": lambda: wb.model("DFT", 4),
    "Legendre": lambda: wb.model("Legendre", 4),
    "own boundary": lambda: wb.derive("space", 4, left="s[-1] = s[0]/2"),
    "wide ring": lambda: wb.derive("(t[k-2] + t[k+2])/2", 5, "periodic", "periodic"),
    "product": lambda: wb.tensor(wb.model("DCT-2", 3), wb.model("DFT", 3)),
}


@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize("kind", MODELS)
def test_no_label_overlaps_or_is_clipped(kind, view, faults):
    assert faults(figure(MODELS[kind](), view)) == []


def test_the_check_sees_overlap_and_clipping(faults):
    drawn = figure(wb.model("DFT", 3))
    first, second, third = drawn.axes[0].texts
    second.set_position(first.get_position())
    third.set_x(drawn.axes[0].get_xlim()[1])
    assert faults(drawn) == ["$x^{2}$ is clipped", "$x^{0}$ overlaps $x^{1}$"]


@pytest.mark.parametrize("size", [(2, 2), (12, 2)])
def test_labels_stay_clear_on_axes_of_any_size(size, faults):
    ax = Figure(figsize=size, dpi=300).subplots()
    assert wb.draw(wb.model("DCT-1", 6), ax=ax) is ax
    assert faults(ax.figure) == []


def test_only_draw_without_axes_opens_a_figure():
    before, model = pyplot.get_fignums(), wb.model("DCT-2", 4)
    drawn = weakref.ref(figure(model))
    with pytest.raises(wb.InputError):
        wb.draw(model, "dataflow")
    gc.collect()
    assert drawn() is None
    assert pyplot.get_fignums() == before
    ax = wb.draw(model)
    assert pyplot.get_fignums() == [*before, ax.figure.number]
    pyplot.close(ax.figure)


def dots(scene, fill):
    """Return the centres of the discs of one colour, in the data's coordinates."""
    boxes = [s.path.get_extents() for s in scene.shapes if s.layer == 3 and s.fill == fill]
    return np.array([(box.min + box.max) / 2 / scene.unit for box in boxes]).round(6)


def test_the_spectrum_is_plotted_where_it_lies():
    line = dots(scene_of(wb.model("DCT-2", 4), "spectrum"), BLUE)
    np.testing.assert_allclose(line[:, 0], np.cos(np.arange(4) * np.pi / 4), atol=1e-6)
    plane = dots(scene_of(wb.model("DFT", 4), "spectrum"), BLUE)
    assert plane.tolist() == [[1, 0], [0, -1], [-1, 0], [0, 1]]


def test_the_spectrum_reports_multiplicities(words):
    assert (
        words(figure(wb.from_graph(nx.cycle_graph(4), shift="laplacian"), "spectrum")).count("×2")
        == 2
    )


def test_the_extension_is_that_of_numpy_pad():
    shown = dots(scene_of(wb.model("DCT-2", 3), "extension"), BLUE)
    padded = np.pad(np.arange(3), 6, "symmetric")
    assert sorted(shown.tolist()) == [[k - 6, i] for k, i in enumerate(padded) if not 6 <= k < 9]


def test_an_extension_that_is_not_monomial_shows_each_coefficient(words):
    # s[-2] = 2·q·s[-1] - s[0], which is s[1]/2 - 3·s[0]/4.
    labels = words(figure(wb.derive("space", 4, left="s[-1] = s[0]/2"), "extension"))
    assert {HALF, r"$-\frac{3}{4}$"} <= set(labels)


def test_frequencies_without_a_bound_are_cut_off(words):
    assert "the frequencies go on without end" in words(figure(wb.infinite("Hermite"), "spectrum"))


def test_an_extension_says_where_it_ends(words):
    labels = words(figure(wb.derive("time", 3), "extension"))
    assert any("does not determine position −1" in label for label in labels)


def test_the_basis_shows_the_rows_of_the_transform():
    tips = dots(scene_of(wb.model("DCT-2", 4), "basis"), BLUE)[:, 1].reshape(4, 4)
    rows = np.cos(np.outer(np.arange(4), np.arange(4) + 0.5) * np.pi / 4)
    np.testing.assert_allclose(tips / tips.max(), rows / abs(rows).max(1)[:, None], atol=1e-6)


def test_the_matrix_is_not_transposed():
    ax = figure(wb.model("DCT-3", 3), "matrix").axes[0]
    cells = {tuple(np.round(t.get_position()[::-1])): t.get_text() for t in ax.texts}
    assert (cells[1, 0], cells[0, 1]) == ("1", HALF)


def test_markov_shows_probabilities_and_stationary_mass(words):
    labels = words(figure(wb.from_matrix([["1/2", "1/4"], ["1/2", "3/4"]]), "markov"))
    assert {r"$\frac{1}{4}$", r"$\frac{3}{4}$", HALF} <= set(labels)
    masses = [label for label in labels if label.startswith(r"$\pi$")]
    assert masses == [r"$\pi$ = $\frac{1}{3}$", r"$\pi$ = $\frac{2}{3}$"]
    assert not any("scaled" in label for label in labels)


def test_markov_says_when_it_normalises_or_has_several_classes(words):
    assert any("scaled" in label for label in words(figure(wb.model("DCT-3", 4), "markov")))
    ruin = wb.markov_chain([[1, "1/2", 0], [0, 0, 0], [0, "1/2", 1]])
    assert any("2 closed classes" in label for label in words(figure(ruin)))


def test_a_moving_distribution_keeps_its_frame(words):
    chain = wb.markov_chain(wb.model("DCT-2", 4))
    first, later = (render_distribution(chain, chain.after(k, 0)) for k in (0, 2))
    assert tuple(first.get_size_inches()) == tuple(later.get_size_inches())
    assert words(later).count("0.25") == 2


def test_large_and_floating_matrices_become_colours():
    assert figure(wb.model("DCT-2", 40), "matrix").axes[0].images[0].get_size() == (40, 40)
    assert render_matrix(np.ones((2, 3))).axes[0].images[0].get_size() == (2, 3)


@pytest.mark.parametrize("left", [None, "WS", "HA"])
@pytest.mark.parametrize("view", ["graph", "spectrum", "matrix"])
def test_infinite_models(left, view, faults):
    assert faults(figure(wb.infinite("space", left), view)) == []


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: figure(wb.model("DFT", 4), "spectrun"), 'Did you mean "spectrum"'),
        (lambda: figure(wb.model("DFT", 4), None), "Unknown view"),
        (lambda: figure(wb.model("DFT", 4), "dataflow"), "fast_algorithm"),
        (lambda: figure("DCT-2"), "Make a model first"),
        (lambda: figure(sympy.eye(2)), "Make a model first"),
        (lambda: wb.draw(wb.model("DFT", 4), ax=Figure()), "one Matplotlib Axes"),
        (lambda: figure(wb.derive("space", 3, "s[-1] = a*s[0]"), "basis"), "value to a"),
        (lambda: figure(wb.from_matrix([[10**400]]), "spectrum"), "too large"),
        (lambda: render_matrix([[np.nan]]), "not a number"),
        (lambda: figure(wb.model("hexagonal", 2), "extension"), "along a line"),
        (lambda: figure(wb.infinite("time"), "extension"), "two-sided"),
        (lambda: figure(wb.infinite("time"), "markov"), 'no "markov" view'),
        (lambda: figure(wb.model("DCT-4", 3), "markov"), "negative"),
    ],
)
def test_bad_requests_say_what_to_do(call, message):
    with pytest.raises(wb.InputError, match=message):
        call()


@pytest.mark.parametrize("view", VIEWS)
def test_a_huge_model_is_refused_at_once(view):
    with pytest.raises(wb.LimitExceeded):
        figure(wb.model("DCT-2", 2**20), view)
