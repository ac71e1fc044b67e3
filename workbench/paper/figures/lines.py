"""The figures that show the graph of a model: 10, 13, 15 to 19 and 21.

A figure for general n is drawn from the graph of one size, with its middle left out.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import sympy

from workbench.drawing.general import ends_network
from workbench.drawing.infinite import infinite_network
from workbench.drawing.natural import mark_name, model_network
from workbench.drawing.network import Mark, Network
from workbench.drawing.scene import Scene, row
from workbench.drawing.style import GREY
from workbench.drawing.typesetting import Markup, math
from workbench.exact import ExactMatrix, number, sqrt
from workbench.graphs import graph
from workbench.graphs.layout import Layout, in_ring
from workbench.models import SignalModel, derive, from_matrix, model
from workbench.models.infinite import infinite
from workbench.models.product import tensor
from workbench.theorems import orthogonalize

_N = 8
_INDICES = {0: "0", 1: "1", 2: "2", _N - 3: "n-3", _N - 2: "n-2", _N - 1: "n-1"}
_HALF = sympy.Rational(1, 2)


def _ends(line: SignalModel, name: Callable[[str], str], unlabelled: object = _HALF) -> Network:
    """Return the first three and the last three marks, with dots between them."""
    return ends_network(graph(line), {k: name(index) for k, index in _INDICES.items()}, unlabelled)


def _halved(scene: Scene) -> Scene:
    scene.note(Markup(r"edges have weight $\frac{1}{2}$ unless marked"))
    return scene


def _titled(rows: dict[str, Scene]) -> Scene:
    """Return the rows one under the other, each with its title on the left."""
    whole, edge = Scene(), min(scene.bounds()[0] for scene in rows.values())
    for k, (title, scene) in enumerate(rows.items()):
        scene.label(title, edge, -1, gap=14, colour=GREY)
        whole.insert(scene, -48j * k)
    return _halved(whole)


def infinite_time() -> Scene:
    """Figure 10."""
    return infinite_network(infinite("time")).scene()


def finite_time() -> Scene:
    """Figure 13."""
    line = derive("time", _N, right="s[n] = a*s[0]")
    return _ends(line, partial(mark_name, line), unlabelled=1).scene()


def abstract_space() -> Scene:
    """Figure 15."""
    return infinite_network(infinite("space")).scene()


def infinite_space() -> Scene:
    """Figure 16."""
    networks = {
        left: infinite_network(infinite("space", left)) for left in ("WS", "WA", "HS", "HA")
    }
    return _titled({left: replace(n, unlabelled=_HALF).scene() for left, n in networks.items()})


def cosine_models() -> Scene:
    """Figure 17."""
    lines = {f"DCT-{k}": model(f"DCT-{k}", _N) for k in range(1, 5)}
    return _titled({k: _ends(m, partial(mark_name, m)).scene() for k, m in lines.items()})


def symmetric_model() -> Scene:
    """Figure 18."""
    line = model("DCT-3", _N)
    scales = [sqrt(number(weight)) for weight in orthogonalize(line).column_weights]
    change = ExactMatrix.diagonal(scales)
    symmetric = from_matrix(change.inv() @ line.shift_matrix @ change)
    return _halved(_ends(symmetric, partial(mark_name, line)).scene())


def alternative_space() -> Scene:
    """Figure 19."""
    rings = []
    for a in (1, -1):
        edges = graph(model("alternative", _N, a=a))
        layout = in_ring(list(edges))
        gap = [layout.positions[k] for k in (3, 4, 5)]
        indices = {0: "0", 1: "1", 2: "2", 3: "3"} | {k: f"n-{_N - k}" for k in range(5, _N)}
        ring = Network(
            edges.subgraph(indices).copy(),
            Layout("ring", {k: layout.positions[k] for k in indices}),
            {k: Mark(math(f"x^{{{index}}}")) for k, index in indices.items()},
            ellipses=[(0.85 * gap[0] + 0.15 * gap[2], 0.15 * gap[0] + 0.85 * gap[2])],
            unlabelled=_HALF,
        ).scene()
        ring.label(math(f"a = {a}"), 0)
        rings.append(ring)
    return _halved(row(rings, 30))


def cosine_grid() -> Scene:
    """Figure 21."""
    line = model("DCT-2", 8)
    return replace(model_network(tensor(line, line)), pitch=34).scene()
