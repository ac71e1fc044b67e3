"""The figures that show a shift at one mark: 4, 5, 11, 14 and 20.

Each is the set of edges that leave an inner mark in the graph of a model.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import networkx as nx
import sympy

from workbench.drawing.natural import model_network
from workbench.drawing.network import Mark, Network
from workbench.drawing.scene import Scene, row
from workbench.drawing.style import SMALL
from workbench.drawing.typesetting import math
from workbench.graphs import graph
from workbench.graphs.layout import in_row, on_lattice
from workbench.models import SignalModel, derive, model
from workbench.models.product import tensor

_NEAREST_NEIGHBOUR = "a*t[k-1] + b*t[k] + c*t[k+1]"
_NAMES = {1: "t_{n-1}", 2: "t_n", 3: "t_{n+1}"}  # of the inner marks in a model of size 5


def _leaving(shift: str, marks: Sequence[int] = (2,), *, endless: bool = False) -> Scene:
    """Return the edges that leave these marks. Free weights are written with the index n."""
    edges = nx.DiGraph()
    for l, j, weight in graph(derive(shift, 5)).out_edges(marks, data="exact"):
        indexed = {symbol: sympy.Symbol(f"{symbol}_n") for symbol in weight.free_symbols}
        edges.add_edge(l, j, exact=weight.xreplace(indexed))
    nodes = sorted(edges)
    last = len(nodes) - 1
    ellipses = [(-0.2, -0.8), (last + 0.2, last + 0.8)] * endless
    names = {k: Mark(math(_NAMES[k])) for k in nodes}
    return Network(edges, in_row(nodes), names, ellipses=ellipses).scene()


def _panels(panels: dict[str, Scene], gap: float) -> Scene:
    """Return the scenes in a row, with their lettered titles on one line."""
    foot = min(scene.bounds()[1] for scene in panels.values()) - 12
    for letter, (title, scene) in zip("abcd", panels.items(), strict=False):
        left, _, right, _ = scene.bounds()
        scene.write(f"({letter}) {title}", complex((left + right) / 2, foot - 4), size=SMALL)
    return row(panels.values(), gap)


def one_dimensional() -> Scene:
    """Figure 4."""
    shifts = {"time": "time", "space": "space", "nearest neighbour": _NEAREST_NEIGHBOUR}
    return _panels({title: _leaving(shift) for title, shift in shifts.items()}, 30)


def time() -> Scene:
    """Figure 11."""
    return _leaving("time", (1, 2), endless=True)


def space() -> Scene:
    """Figure 14."""
    return _leaving("space", endless=True)


def nearest_neighbour() -> Scene:
    """Figure 20."""
    return _leaving(_NEAREST_NEIGHBOUR, endless=True)


def _star(lattice: SignalModel, centre: Any) -> Scene:
    whole = model_network(lattice)
    edges = nx.DiGraph(list(whole.graph.out_edges(centre, data=True)))
    places = whole.layout.positions
    # The paper's second axis runs upwards.
    layout = on_lattice({node: (places[node] - places[centre]).conjugate() for node in edges})
    return Network(edges, layout, weighted=False, pitch=36).scene()


def two_dimensional() -> Scene:
    """Figure 5."""
    time, space = model("DFT", 3), model("DCT-2", 3)
    panels = {
        "time": _star(tensor(time, time), (1, 1)),
        "space": _star(tensor(space, space), (1, 1)),
        "hexagonal": _star(model("hexagonal", 3), (1, 1)),
        "quincunx": _star(model("quincunx", 6), (2, 2)),
    }
    return _panels(panels, 30)
