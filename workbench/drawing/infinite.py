"""The views of an infinite model, each a window on the marks near 0."""

from __future__ import annotations

from collections.abc import Callable

import networkx as nx
import numpy as np
import sympy

from workbench.drawing.extension import extension_scene
from workbench.drawing.matrix import entries_scene
from workbench.drawing.natural import mark_name
from workbench.drawing.network import Mark, Network
from workbench.drawing.scene import Scene
from workbench.drawing.spectrum import need_numbers, response_scene
from workbench.drawing.typesetting import Markup, inline, name
from workbench.errors import InputError
from workbench.graphs.layout import in_row
from workbench.models.infinite import InfiniteModel

_REACH = 6  # of the extension, to the left
_FARTHEST = 10.0  # of the frequencies, where they have no bound


def _window(model: InfiniteModel) -> range:
    half = 1 + max(1, model.shift.reach(1), model.shift.reach(-1))
    return range(-half, half + 2) if model.is_two_sided else range(2 * half + 1)


def infinite_network(model: InfiniteModel) -> Network:
    """Return the marks near 0 in a row, with dots where the model goes on."""
    shown = _window(model)
    edges = nx.DiGraph()
    edges.add_nodes_from(shown)
    for l in shown:
        image = model.shifted(l)
        edges.add_edges_from((l, j, {"exact": image[j]}) for j in image if j in shown)
    last = len(shown) - 1
    ellipses = [(last + 0.2, last + 0.8), *[(-0.2, -0.8)] * model.is_two_sided]
    marks = {k: Mark(mark_name(model, k)) for k in shown}
    return Network(edges, in_row(shown), marks, ellipses=ellipses)


def _extension(model: InfiniteModel) -> Scene:
    if model.is_two_sided:
        raise InputError("A two-sided model has a mark at every position, and so no extension.")
    terms = {k: model.extension(k) for k in range(-_REACH, 0)}
    n = 1 + max(_REACH, *(i for marks in terms.values() for i in marks), 0)
    terms |= {k: model.extension(k) for k in range(n)}
    return extension_scene(terms, n, ["the model goes on to the right"], tick=_REACH // 2)


def _spectrum(model: InfiniteModel) -> Scene:
    response, band = model.eigenvalue, model.frequencies
    need_numbers(response.free_symbols - {model.omega}, "spectrum")
    ends = [float(band.inf), float(band.sup)]
    low, high = np.nan_to_num(ends, neginf=-_FARTHEST, posinf=_FARTHEST)
    omega = np.linspace(low, high, 97)
    values = [complex(response.xreplace({model.omega: sympy.Float(w)})) for w in omega]
    title = Markup(f"eigenvalue of the shift: {inline(response, 200)}")
    scene = response_scene(omega, np.array(values), title)
    if not np.isfinite(ends).all():
        scene.note("the frequencies go on without end")
    return scene


def _matrix(model: InfiniteModel) -> Scene:
    network = infinite_network(model)
    first = min(network.graph)
    entries = {(j - first, l - first): weight for l, j, weight in network.graph.edges(data="exact")}
    names = [name(k) for k in network.graph]
    scene = entries_scene(entries, names, names)
    scene.note("a part of the infinite shift matrix")
    return scene


INFINITE_VIEWS: dict[str, Callable[[InfiniteModel], Scene]] = {
    "graph": lambda model: infinite_network(model).scene(),
    "extension": _extension,
    "spectrum": _spectrum,
    "matrix": _matrix,
}
