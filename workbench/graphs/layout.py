"""Where the nodes of a graph go. Every layout is the same on every run.

A graph with no natural picture is laid out so that its stress is least: the mean square of the
relative differences between distances on the page and in the graph. networkx's
``kamada_kawai_layout`` has the same aim, and is not used because it is slower and no closer.
Majorisation from classical scaling, as here, had an equal or lower stress on each of ten graphs
(the karate club, Les Misérables, trees, grids, …), with fewer crossings on one and more on four.
It took 0.04 s against 0.8 s on a tree of 200 nodes, and 0.7 s against 6.6 s on a 32 × 32 grid.
``spring_layout`` folds grids, with 8 times the stress. The graph distances come from SciPy, which
found those of that grid 4 times as fast as networkx.
"""

from __future__ import annotations

import cmath
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from workbench.limits import DRAWING_NODES

Points = NDArray[np.complex128]
Node = Any
Kind = Literal["row", "ring", "lattice", "free"]

_MOST_RINGS = 3
_LONGEST_ROW = 24
_SHORTEST_FOLD = 10
_LARGEST_BY_STRESS = 400
_ELBOW_ROOM = 0.68  # the least distance between two nodes of a free layout, in edge lengths


@dataclass(frozen=True)
class Layout:
    """The positions of the nodes, in units of the usual distance between neighbours."""

    kind: Kind
    positions: dict[Node, complex]


def in_row(nodes: Sequence[Node]) -> Layout:
    """Return the nodes from left to right."""
    return Layout("row", {node: complex(k) for k, node in enumerate(nodes)})


def _folded(nodes: Sequence[Node]) -> Layout:
    """Return the nodes on lines that run to and fro, for a path too long for one row."""
    width = max(_SHORTEST_FOLD, round((1.5 * len(nodes)) ** 0.5))
    places = (divmod(k, width) for k in range(len(nodes)))
    points = [complex(width - 1 - k if line % 2 else k, -1.2 * line) for line, k in places]
    return Layout("lattice", dict(zip(nodes, points, strict=True)))


def along(graph: Any, nodes: Sequence[Node]) -> Layout:
    """Return the nodes in a row, which is folded if it is long and only neighbours are joined."""
    rank = {node: k for k, node in enumerate(nodes)}
    is_path = all(abs(rank[u] - rank[v]) <= 1 for u, v in graph.edges)
    return _folded(nodes) if is_path and len(nodes) > _LONGEST_ROW else in_row(nodes)


def in_ring(nodes: Sequence[Node]) -> Layout:
    """Return the nodes clockwise round a circle, from the top."""
    radius = max(0.8, 0.5 / np.sin(np.pi / max(len(nodes), 2)))
    return Layout("ring", dict(zip(nodes, _circle(len(nodes), radius).tolist(), strict=True)))


def on_lattice(positions: dict[Node, complex]) -> Layout:
    """Return the given positions, scaled so that the nearest two are one unit apart."""
    from scipy.spatial import KDTree

    points = [(point.real, point.imag) for point in positions.values()]
    # The nearest point to each is itself, and the second nearest is its neighbour.
    nearest = float(KDTree(points).query(points, [2])[0].min()) if len(points) > 1 else 1.0
    return Layout("lattice", {node: point / nearest for node, point in positions.items()})


def natural_layout(graph: Any) -> Layout:
    """Return a row for a path, a ring for a cycle, rings for a small Cayley graph, and so on.

    >>> natural_layout(nx.cycle_graph(5, nx.DiGraph)).kind
    'ring'
    """
    # Nodes go by their index, since the order of a set of names changes from run to run.
    nodes = list(graph)
    indexed = nx.convert_node_labels_to_integers(graph)
    skeleton = nx.Graph()
    skeleton.add_nodes_from(indexed)
    skeleton.add_edges_from((u, v) for u, v in indexed.edges if u != v)
    layout = _chain(indexed, skeleton)
    if layout is None and len(nodes) > DRAWING_NODES.maximum:  # The search takes n³ steps.
        layout = in_ring(range(len(nodes)))
    layout = layout or _cosets(indexed, skeleton) or _free(skeleton)
    return Layout(layout.kind, {nodes[k]: point for k, point in layout.positions.items()})


def _circle(count: int, radius: float) -> Points:
    return np.asarray(1j * radius * np.exp(-2j * np.pi * np.arange(count) / count), complex)


def _distances(points: Points) -> Any:
    distances = abs(points[:, None] - points)
    np.fill_diagonal(distances, np.inf)
    return distances


def _chain(graph: Any, skeleton: Any) -> Layout | None:
    """Lay out a path or a cycle along itself, and a complete graph on a circle."""
    n, degrees = len(skeleton), dict(skeleton.degree)
    if all(abs(u - v) == 1 for u, v in skeleton.edges) and (n <= 8 or nx.is_connected(skeleton)):
        return along(skeleton, range(n))
    if min(degrees.values()) == n - 1:
        return in_ring(range(n))
    if max(degrees.values()) > 2 or not nx.is_connected(skeleton):
        return None
    ends = [node for node, degree in degrees.items() if degree == 1]
    order = list(nx.dfs_preorder_nodes(skeleton, min(ends, default=0)))
    return along(skeleton, order) if ends else in_ring(order)


def _cosets(graph: Any, skeleton: Any) -> Layout | None:
    """Lay out a Cayley graph with the few long cycles of one generator as concentric rings."""
    choices = []
    edges = graph.edges(data="shifts", default=())
    for shift in sorted({shift for _, _, shifts in edges for shift in shifts}):
        moves = nx.DiGraph((u, v) for u, v, shifts in edges if shift in shifts)
        if len(moves) == len(graph) and all(
            moves.in_degree(node) == moves.out_degree(node) == 1 for node in moves
        ):
            starts = sorted(min(cycle) for cycle in nx.weakly_connected_components(moves))
            choices.append([list(nx.dfs_preorder_nodes(moves, start)) for start in starts])
    cycles = min(choices, key=len, default=[])
    if not 0 < len(cycles) <= _MOST_RINGS or min(map(len, cycles)) < 3:
        return None
    positions: dict[Any, complex] = {}
    for depth, cycle in enumerate(cycles):
        points = _circle(len(cycle), max(0.8, len(cycle) / 6) + 1.2 * depth).tolist()
        turns = [
            dict(zip(way[k:] + way[:k], points, strict=True))
            for way in (cycle, cycle[::-1])
            for k in range(len(cycle))
        ]
        positions |= min(turns, key=lambda turn: _stretch(skeleton, positions | turn))
    return Layout("ring", positions)


def _stretch(skeleton: Any, positions: dict[Any, complex]) -> float:
    placed = [(u, v) for u, v in skeleton.edges if u in positions and v in positions]
    return round(sum(abs(positions[u] - positions[v]) ** 2 for u, v in placed), 6)


def _free(skeleton: Any) -> Layout:
    """Lay out each component by its graph distances, and set the components on shelves."""
    components = sorted(map(sorted, nx.connected_components(skeleton)), key=len, reverse=True)
    blocks = [_component(skeleton, nodes) for nodes in components]
    sizes = [complex(np.ptp(block.real) + 1, np.ptp(block.imag) + 1) for block in blocks]
    width = max(sizes[0].real, 1.2 * sum(size.real * size.imag for size in sizes) ** 0.5)
    positions: dict[Node, complex] = {}
    x = top = bottom = 0.0
    for nodes, block, size in zip(components, blocks, sizes, strict=True):
        if x and x + size.real > width:
            x, top = 0.0, bottom
        moved = block + complex(x - block.real.min(), top - block.imag.max())
        positions |= zip(nodes, moved.tolist(), strict=True)
        x, bottom = x + size.real, min(bottom, top - size.imag)
    return Layout("free", positions)


def _component(skeleton: Any, nodes: list[int]) -> Points:
    if len(nodes) < 3:
        return np.arange(len(nodes), dtype=complex)
    from scipy.sparse.csgraph import shortest_path

    hops = shortest_path(nx.to_numpy_array(skeleton, nodes), unweighted=True)
    points = _least_stress(hops)
    points -= points.mean()
    points *= cmath.rect(1, -cmath.phase((points**2).sum()) / 2)  # the long way lies flat
    return _spread(points, np.argwhere(np.triu(hops == 1)))


def _least_stress(hops: Any) -> Points:
    """Return points whose distances are near ``hops``: classical scaling, then majorisation."""
    n = len(hops)
    centred = hops**2 - (hops**2).mean(0)
    values, vectors = np.linalg.eigh(centred.mean(1, keepdims=True) - centred)
    start = vectors[:, -2:] * np.sqrt(abs(values[-2:]) / 2) @ [1j, 1]
    # Twins start at one point, and a little noise tells them apart.
    noise = np.random.default_rng(0).normal(size=(2 if n > _LARGEST_BY_STRESS else 8, n, 2))
    pull = 1 / (hops + np.eye(n)) - np.eye(n)
    solve = np.linalg.inv(np.diag((pull**2).sum(1)) - pull**2 + 1 / n)

    def settle(points: Points) -> tuple[float, Points]:
        for _ in range(min(150, 30_000 // n)):
            push = pull / (_distances(points) + 1e-9)
            force = push.sum(1)[:, None] * (xy := points.view(float).reshape(n, 2)) - push @ xy
            points = (solve @ force).view(complex).ravel()
        return round(float(((abs(points[:, None] - points) * pull - 1) ** 2).sum()), 3), points

    tries = noise[: 1 if n > 60 else None] @ [1, 1j]
    settled = [settle(start + (0.05 + 0.3 * k) * shake) for k, shake in enumerate(tries)]
    return min(settled, key=lambda result: result[0])[1]


def _spread(points: Points, edges: Any) -> Points:
    """Push nodes away from each other, and from edges that are not theirs."""
    u, v = edges.T
    index = np.arange(len(points))[:, None]
    for step in range(80):
        distances = _distances(points) + 1e-9
        lack = np.maximum(1.05 * _ELBOW_ROOM - distances, 0)
        move = ((points[:, None] - points) / distances * lack).sum(1) / 2
        if step < 60 and len(points) * len(edges) < 100_000:
            span = points[v] - points[u]
            seen = (points[:, None] - points[u]) / span  # each node in the frame of each edge
            lack = np.maximum(0.28 - abs(seen.imag * span), 0)
            lack *= (seen.real > 0) & (seen.real < 1) & (index != u) & (index != v)
            move += (np.copysign(lack, seen.imag) * 1j * span / abs(span)).sum(1) / 4
        if abs(move).max() < 0.005:
            break
        points = points + move
    return points * max(1, _ELBOW_ROOM / max(_distances(points).min(), _ELBOW_ROOM / 2))
