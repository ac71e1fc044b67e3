"""The natural picture of each kind of model: a path, a ring, a grid, a torus or a lattice."""

from __future__ import annotations

from typing import Any

from workbench import limits
from workbench.display import latex
from workbench.drawing.network import Mark, Network
from workbench.drawing.style import PITCH
from workbench.drawing.typesetting import math, name
from workbench.graphs.natural import mark_symbol, model_layout
from workbench.graphs.network import weighted_graph
from workbench.models import LineModel, SignalModel

MOST_NAMED = 100


def mark_name(model: Any, index: object) -> str:
    """Return the basis polynomial of a mark where the paper has a letter for it, or else t.

    >>> mark_name(wb.model("DCT-2", 8), "n-1")
    '$V_{n-1}$'
    """
    return math(mark_symbol(model, index))


def shift_names(model: SignalModel) -> list[str]:
    """Return the name of each shift, typeset."""
    return [math(latex(variable)) for variable in model.variables]


def model_network(model: SignalModel) -> Network:
    """Return the graph of a finite model, laid out and named."""
    edges = weighted_graph(model.labels, model.shift_matrices)
    limits.DRAWING_EDGES.check(edges.number_of_edges(), 'The "matrix" view has no such limit.')
    layout = model_layout(model, edges)
    named = list(edges) if model.n <= MOST_NAMED else []
    # On a lattice of indices, two corners tell the names of the rest.
    if layout.kind == "lattice" and (model.node_names is None or len(model.variables) > 1):
        named = [model.labels[0], model.labels[-1]]
    is_line = isinstance(model, LineModel) and model.node_names is None
    marks = {node: Mark(mark_name(model, node) if is_line else name(node)) for node in named}
    is_close_knit = bool(model.positions) and len(model.factors) == 1
    return Network(
        edges, layout, marks, shift_names(model), pitch=PITCH * (1.5 if is_close_knit else 1)
    )
