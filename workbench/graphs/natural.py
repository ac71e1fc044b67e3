"""Where the marks of each kind of model stand, and what they are called.

A line is a row, or a ring if its ends meet. A product is a grid, a model on the plane has its own
positions, and a group has its cosets on rings. Our pictures and the attributes that networkx draws
from both come from here.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from itertools import product
from typing import Any

import networkx as nx
from sympy.combinatorics import Permutation

from workbench.graphs.layout import Layout, along, in_ring, natural_layout, on_lattice
from workbench.models import LineModel, MatrixModel, SignalModel
from workbench.trigonometric import KINDS, MIRRORS

_BEND = "arc3,rad=0.25"


def mark_symbol(model: Any, index: object) -> str:
    """Return in LaTeX the basis polynomial of a mark where the paper has a letter for it, or t.

    >>> mark_symbol(wb.model("DCT-2", 8), "n-1")
    'V_{n-1}'
    """
    if model.shift.is_time:
        return f"x^{{{index}}}"
    is_mirrored = model.shift.is_space and model.left and model.left.name in MIRRORS
    return f"{KINDS[model.left.mirror] if is_mirrored else 't'}_{{{index}}}"


def node_name(node: object) -> str:
    r"""Return the name of a node as one line of plain text.

    >>> node_name((2, 3)), node_name("New\nYork")
    ('2,3', 'New York')
    """
    if isinstance(node, Permutation):
        return "".join(f"({' '.join(map(str, cycle))})" for cycle in node.cyclic_form) or "e"
    words = ",".join(map(str, node)) if isinstance(node, tuple) else str(node)
    return "".join(letter if letter.isprintable() else " " for letter in words)


def model_layout(model: SignalModel | None, network: nx.DiGraph) -> Layout:
    """Return the layout of a graph on the marks of ``model``, or on nodes that have no model."""
    nodes = list(network)
    if model is None:
        return natural_layout(network)
    if len(model.factors) > 1:
        return on_lattice(dict(zip(nodes, _grid([f.n for f in model.factors]), strict=True)))
    if model.positions:
        return on_lattice({v: complex(*p) for v, p in zip(nodes, model.positions, strict=True)})
    if isinstance(model, LineModel):
        return in_ring(nodes) if _is_closed(model) else along(network, nodes)
    if isinstance(model, MatrixModel) and model.grid is not None:
        places = _grid([line.n for line in model.grid.lines])
        return on_lattice({nodes[l]: p for l, p in zip(model.grid.nodes, places, strict=True)})
    return natural_layout(network)


def ready_to_draw(network: nx.DiGraph, model: SignalModel | None) -> nx.DiGraph:
    """Add the attributes that ``networkx.display`` reads: pos, label and curvature."""
    layout = model_layout(model, network)
    points = [layout.positions[node] for node in network]
    # A lattice's own coordinates say more than the same ones rescaled.
    places = (model and model.positions) or [(point.real, point.imag) for point in points]
    has_symbols = isinstance(model, LineModel) and model.node_names is None
    for (node, data), place in zip(network.nodes(data=True), places, strict=True):
        data["pos"] = place
        if has_symbols:
            data["label"] = f"${mark_symbol(model, node)}$"
        else:  # Matplotlib would take a name between dollar signs for a formula.
            data["label"] = node_name(node).replace("$", r"\$")
    if layout.kind in ("row", "lattice"):
        for ends in _hidden_edges(network, layout.positions):
            network.edges[ends]["curvature"] = _BEND
    return network


def _hidden_edges(
    network: nx.DiGraph, at: dict[Hashable, complex]
) -> Iterator[tuple[Hashable, Hashable]]:
    """Yield the edges that would lie on top of a shorter one, as those round a torus do."""
    for node in network:
        rays: dict[tuple[float, float], list[tuple[float, int, Hashable]]] = {}
        for i, other in enumerate({*nx.all_neighbors(network, node)} - {node}):
            step = at[other] - at[node]
            direction = round(step.real / abs(step), 6), round(step.imag / abs(step), 6)
            rays.setdefault(direction, []).append((abs(step), i, other))
        for ray in rays.values():
            for *_, other in sorted(ray)[1:]:
                yield from filter(network.edges.__contains__, [(node, other), (other, node)])


def _is_closed(model: LineModel) -> bool:
    """Return whether the shift leads round the ends just as it leads along the line."""
    n, offsets = model.n, model.shift.coefficients
    wrapped = {((l + offset) % n, l) for l in range(n) for offset in offsets}
    return n > 2 * max(map(abs, offsets)) > 0 and model.shift_matrix.entries().keys() == wrapped


def _grid(sizes: Sequence[int]) -> list[complex]:
    """Return the places of a product's marks: across, down, into the page, then block by block."""
    steps = [1 + 0j, -1j]
    if len(sizes) > 2:
        steps.append((0.62 + 0.4j) / max(sizes[2] - 1, 1.6))
    for axis in range(3, len(sizes)):
        way = 1 if axis % 2 else -1j
        span = sum(abs((step / way).real) * (n - 1) for step, n in zip(steps, sizes, strict=False))
        steps.append(way * (span + 0.8) - 0.17j * way)
    return [
        sum((k * step for k, step in zip(indices, steps, strict=True)), 0j)
        for indices in product(*map(range, sizes))
    ]
