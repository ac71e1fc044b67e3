import networkx as nx
import numpy as np
import pytest
from sympy.combinatorics import DihedralGroup

import workbench as wb
from workbench.drawing import figure
from workbench.drawing.natural import model_network
from workbench.drawing.style import DOT, shift_pen
from workbench.drawing.views import scene_of

HALF = r"$\frac{1}{2}$"


def strokes(scene):
    return [shape for shape in scene.shapes if shape.layer == 1]


def test_both_end_loops_of_the_dct_2_are_visible_and_labelled():
    scene = scene_of(wb.model("DCT-2", 8), "graph")
    curves = [shape.path for shape in strokes(scene)]
    loops = [c for c in curves if np.hypot(*(c.vertices[0] - c.vertices[-1])) < 6 * DOT]
    assert len(loops) == 2
    weights = np.array([label.centre for label in scene.labels if label.words == HALF])
    assert len(weights) == 7 + 2
    for loop in loops:
        box = loop.get_extents()
        assert min(box.size) > 4 * DOT
        assert abs(weights - complex(*(box.min + box.max) / 2)).min() < 20


def test_opposite_edges_get_two_arrows_and_two_weights(faults):
    model = wb.from_graph(nx.DiGraph([(3, 4, {"weight": 2}), (4, 3, {"weight": "1/5"})]))
    scene = scene_of(model, "graph")
    side = {label.words: np.sign(label.centre.imag) for label in scene.labels}
    ways = {np.sign(v[1, 1]): v[-1, 0] > v[0, 0] for v in (s.path.vertices for s in strokes(scene))}
    assert ways[side["2"]]
    assert not ways[side[r"$\frac{1}{5}$"]]
    assert faults(figure(model)) == []


@pytest.mark.parametrize("view", ["graph", "matrix"])
def test_names_are_printed_letter_for_letter(view, words, faults):
    names = ["A", r"$\bad{", "$5_a and $6", "C"]
    drawn = figure(wb.from_graph(nx.path_graph(names)), view)
    assert set(names) <= set(words(drawn))
    assert faults(drawn) == []


@pytest.mark.parametrize(
    ("model", "kind"),
    [
        (lambda: wb.model("DST-7", 5), "row"),
        (lambda: wb.derive("(t[k-2] + t[k+2])/2", 8, "HS", "HS"), "row"),
        (lambda: wb.derive("time", 5, right="s[n] = s[0] + s[2]"), "row"),
        (lambda: wb.model("DCT-4", 4, r="1/3"), "row"),
        (lambda: wb.model("DCT-4", 40), "lattice"),
        (lambda: wb.model("DFT", 5), "ring"),
        (lambda: wb.from_graph(nx.cycle_graph("acebd")), "ring"),
        (lambda: wb.from_group(DihedralGroup(4)), "ring"),
        (lambda: wb.model("hexagonal", 3), "lattice"),
        (lambda: wb.model("quincunx", 4), "lattice"),
        (lambda: wb.tensor(*[wb.model("DCT-2", 2)] * 3), "lattice"),
        (lambda: wb.from_graph(nx.karate_club_graph(), weight=None), "free"),
    ],
)
def test_each_model_gets_its_natural_picture(model, kind, faults):
    model = model()
    layout = model_network(model).layout
    assert layout.kind == kind
    assert len(set(layout.positions.values())) == model.n
    assert faults(figure(model)) == []


def test_each_shift_has_its_own_dashes():
    assert len({shift_pen(k).dashes for k in range(12)}) == 12
    line = wb.model("DST-1", 3)
    scene = scene_of(wb.tensor(line, line), "graph")
    edges = strokes(scene)[:12]  # the key comes last
    level = {(s.pen.dashes, bool(np.ptp(s.path.vertices[:, 1]) < 1e-6)) for s in edges}
    assert level == {(None, True), (shift_pen(1).dashes, False)}


def test_weights_without_room_are_never_dropped_silently(words):
    rng = np.random.default_rng(1)
    labels = words(figure(wb.from_matrix(rng.integers(1, 99, (12, 12)))))
    assert any("line width" in label for label in labels)
