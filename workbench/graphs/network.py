"""From a model to its weighted graph, and back. The edge l → j has the weight φ[j, l]."""

from __future__ import annotations

import math
import numbers
import os
from collections.abc import Collection, Hashable, Sequence
from typing import TYPE_CHECKING, Any

from workbench import display, models
from workbench.errors import InputError, warn
from workbench.exact import ONE, ExactMatrix, number
from workbench.exact.tables import is_labelled
from workbench.files import GraphFile, read_graph, warn_of_unread
from workbench.graphs.shifts import SHIFTS, shift_named
from workbench.models.core.matrix_graph import is_network, plain_weight, read_network

if TYPE_CHECKING:
    import networkx as nx

    from workbench.models import SignalModel


def graph(model: SignalModel, *, plain: bool = False) -> nx.DiGraph:
    """Return the visualisation of a model as a networkx graph, ready to be drawn.

    The edge l → j has the weight φ[j, l]. ``networkx.display(G)`` draws the graph in the model's
    natural layout, and so does ``networkx.draw(G, G.nodes(data="pos"))``.

    Parameters
    ----------
    model : SignalModel
        A model of one finite size.
    plain : bool, default False
        Keep to the numbers and text that networkx can write as GraphML, GEXF, GML or JSON. An
        edge then has ``weight``, and ``exact`` as text; a node has ``x`` and ``y``.

    Returns
    -------
    networkx.DiGraph
        Its nodes are ``model.labels``, each with its place ``pos`` and its ``label``. An edge holds
        its weight as the SymPy number ``exact``, and as a ``weight`` that networkx can compute
        with: a float, a complex number, or NaN if it has a free parameter. With several shifts
        these are sums, and ``shifts`` holds the parts. An edge that would be drawn on top of a
        shorter one also has a ``curvature``.

    Raises
    ------
    InputError
        If ``plain`` is asked of a model whose weights are not all real numbers.

    See Also
    --------
    from_graph : The way back, from a graph to its model.
    draw : The workbench's own picture, with the weights typeset.

    Examples
    --------
    >>> G = wb.graph(wb.model("DCT-1", 4))
    >>> G.edges[1, 0]
    {'weight': 0.5, 'exact': 1/2, 'shifts': {0: 1/2}}
    >>> G.nodes[2]
    {'pos': (2.0, 0.0), 'label': '$T_{2}$'}
    >>> wb.graph(wb.model("DCT-1", 4), plain=True).edges[1, 0]
    {'weight': 0.5, 'exact': '1/2'}
    """
    from workbench.graphs.natural import ready_to_draw

    if not isinstance(model, models.SignalModel):
        raise InputError(
            f"Expected a signal model, got {type(model).__name__}. "
            "Make one with model, derive or from_matrix."
        )
    network = ready_to_draw(weighted_graph(model.labels, model.shift_matrices), model)
    if plain:
        return _plain(network)
    network.graph["model"] = model
    return network


def weighted_graph(labels: Sequence[Hashable], shifts: Sequence[ExactMatrix]) -> nx.DiGraph:
    """Return the graph that has these shift matrices."""
    import networkx as nx

    network = nx.DiGraph(shifts=len(shifts))
    network.add_nodes_from(labels)
    together = sum(shifts[1:], shifts[0])
    for l, j in sorted({(l, j) for shift in shifts for j, l in shift.entries()}):
        parts = {i: shift[j, l] for i, shift in enumerate(shifts) if (j, l) in shift.entries()}
        exact = parts[0] if len(shifts) == 1 else together[j, l]
        weight = plain_weight(together.entry(j, l))
        network.add_edge(labels[l], labels[j], weight=weight, exact=exact, shifts=parts)
    return network


def _plain(network: nx.DiGraph) -> nx.DiGraph:
    """Return the graph with only such names and attributes as every file format can hold."""
    import networkx as nx

    from workbench.graphs.natural import node_name

    names = {node: node if isinstance(node, int | str) else node_name(node) for node in network}
    if len(set(map(str, names.values()))) < len(names):
        raise InputError("Two nodes have the same name as text. Give the model other labels.")
    result = nx.DiGraph()
    for node, (x, y) in network.nodes(data="pos"):
        result.add_node(names[node], x=x, y=y)
    for u, v, data in network.edges(data=True):
        exact, weight = display.text(data["exact"]), data["weight"]
        if isinstance(weight, complex) or math.isnan(weight):
            raise InputError(
                f"The edge {names[u]} → {names[v]} has the weight {exact}, and a graph file holds "
                "only real numbers. Give parameters values with subs, or save the shift matrix."
            )
        result.add_edge(names[u], names[v], weight=weight, exact=exact)
    return result


def from_graph(
    G: object,
    *,
    shift: str = "adjacency",
    weight: str | None = "weight",
    pick: str | int | None = None,
) -> SignalModel:
    """Return the signal model whose shift moves along the edges of a graph (Lemmas 29 to 32).

    Let W hold the weight of the edge l → j at [j, l], and let D be the diagonal matrix of the
    weight that leaves each node. A directed graph is never symmetrised.

    Parameters
    ----------
    G : networkx graph, path or matrix
        A graph of any kind, in which parallel edges add; the name of a file in any format that
        ``workbench graph`` reads; or an adjacency matrix as networkx writes it, with one row for
        each source.
    shift : str, default "adjacency"
        The shift matrix, which is exact.

        - ``"adjacency"``: W.
        - ``"laplacian"``: D - W. A loop cancels, and is dropped with a warning.
        - ``"generalized laplacian"``: the same, with the loops added to its diagonal.
        - ``"normalized laplacian"``: D^(-1/2)·(D - W)·D^(-1/2), and 0 at an isolated node.
        - ``"random walk"``: W·D⁻¹, whose columns sum to 1.
    weight : str or None, default "weight"
        The edge attribute that holds the weight, which is 1 where it is missing. None gives every
        edge the weight 1.
    pick : str or int, optional
        The name of the array or sheet, or its position from 1, in a file that holds several.

    Returns
    -------
    SignalModel
        Its marks are the nodes, in their order and under their names. A positive multiple of a
        named shift gets that name.

    Raises
    ------
    InputError
        If the shift would divide by a degree that is not positive, or a walk has a negative weight.

    See Also
    --------
    graph : The way back, from a model to its graph.
    from_matrix : The model of a shift matrix, which has a column for each source.
    markov_chain : The classes, period and stationary distribution of a walk.

    Examples
    --------
    >>> import networkx as nx
    >>> wb.from_graph(nx.cycle_graph(4, nx.DiGraph)).name
    'DFT'
    >>> wb.from_graph(nx.cycle_graph(4), shift="laplacian").eigenvalues
    (4, 2, 2, 0)
    >>> wb.from_graph(nx.path_graph(5), shift="random walk").name
    'DCT-1'
    >>> wb.from_graph(nx.Graph(["aa", "ab"]), shift="generalized laplacian").shift_matrix
    [ 2  -1]
    [-1   1]
    """
    shift = shift_named(shift)
    if isinstance(G, str | os.PathLike):
        G = read_graph(G, may_ask=False, pick=None if pick is None else str(pick))
    elif pick is not None:
        raise InputError("pick names an array or a sheet in a file, so it needs a file's name.")
    labels, W = _read(G, weight)
    origin = G.graph.get("model") if is_network(G) and shift == "adjacency" else None  # type: ignore[attr-defined]
    # The edges alone do not tell the DFT from the RDFT, or two shifts from their sum.
    if isinstance(origin, models.SignalModel) and (labels, W) == labelled_matrix(origin):
        return origin
    return models.from_matrix(SHIFTS[shift](W, labels), labels)


def labelled_matrix(source: object) -> tuple[tuple[Hashable, ...], ExactMatrix]:
    """Return the names of the nodes and the shift matrix of a model, a graph or a matrix."""
    if is_network(source):
        _check_attribute(source, "weight")
    model = source if isinstance(source, models.SignalModel) else models.from_matrix(source)
    first, *others = model.shift_matrices
    return tuple(model.labels), sum(others, first)


def _read(G: Any, weight: str | None) -> tuple[tuple[Hashable, ...], ExactMatrix]:
    if isinstance(G, models.SignalModel):
        raise InputError("This is a model already. from_graph takes a graph, such as graph(model).")
    if is_network(G):
        if weight is not None:
            _check_attribute(G, weight)
        return read_network(G, weight)
    if weight not in (None, "weight"):
        raise InputError(
            f"weight={weight!r} names an edge attribute, so it needs a networkx graph."
        )
    labels, phi = _read_weighted(G)
    if weight is None:
        phi = ExactMatrix.from_entries(phi.shape, dict.fromkeys(phi.entries(), ONE))
    return labels, phi


def _check_attribute(G: Any, weight: str) -> None:
    """Speak up where networkx would give edges the weight 1, and so hide a slip of the pen."""
    attributes = [data for *_, data in G.edges(data=True)]
    lacking = sum(weight not in data for data in attributes)
    if weight == "weight":
        if lacking == len(attributes) and not any("exact" in data for data in attributes):
            warn_of_unread(attributes, "Choose with from_graph(G, weight=name), or weight=None.")
    elif lacking == len(attributes) > 0:
        names = [*dict.fromkeys(name for data in attributes for name in data)]
        raise InputError(
            f"No edge has the attribute {weight!r}. They have: "
            f"{', '.join(map(str, names[:12])) or 'none'}."
        )
    elif lacking:
        warn(f"{lacking} of the {len(attributes)} edges have no {weight!r}, and got the weight 1.")


def _read_weighted(G: Any) -> tuple[tuple[Hashable, ...], ExactMatrix]:
    if isinstance(G, GraphFile):
        entries = {(j, l): number(value) for (l, j), value in G.edges.items()}
        return G.nodes, ExactMatrix.from_entries((len(G.nodes),) * 2, entries)
    if is_labelled(G) and {"source", "target"} <= {
        str(name).lower() for name in G.columns if name not in G.index
    }:
        raise InputError(
            "This table lists edges, but from_graph takes a table as an adjacency matrix. "
            "Make a graph of it with networkx.from_pandas_edgelist."
        )
    if _could_be_edges(G):
        advice = "For edges, pass networkx.Graph or networkx.DiGraph of them"
        if any(len(row) != len(G) for row in G):
            raise InputError(f"These rows are no square matrix. {advice}.")
        warn(
            f"This was read as a {len(G)} × {len(G)} adjacency matrix, but could be {len(G)} "
            f"edges. {advice}; for a matrix, wb.matrix of it."
        )
    labels, adjacency = labelled_matrix(G)
    return labels, adjacency.T


def _could_be_edges(rows: object) -> bool:
    """Return whether plain rows look like (source, target) or (source, target, weight)."""
    if hasattr(rows, "shape") or not isinstance(rows, Collection) or not rows:
        return False
    if not all(isinstance(row, tuple | list) and len(row) in (2, 3) for row in rows):
        return False
    ends = [node for row in rows for node in row[:2]]
    are_names = all(isinstance(node, str) and node.isalnum() for node in ends)
    if not (
        are_names or all(isinstance(node, numbers.Integral) and int(node) >= 0 for node in ends)
    ):
        return False
    pairs = {(row[0], row[1]) for row in rows}
    if len(pairs) < len(rows) or any(row[2:] in ([0], (0,)) for row in rows):
        return False
    if pairs == {(0, 1), (1, 0)}:  # The two readings agree.
        return False
    if all(isinstance(row, tuple) for row in rows):
        return True
    # Lists are how a matrix is written, and an adjacency matrix mostly has a zero diagonal.
    has_diagonal = any(row[i : i + 1] != [0] for i, row in enumerate(map(list, rows)))
    return has_diagonal and all(u != v for u, v in pairs)
