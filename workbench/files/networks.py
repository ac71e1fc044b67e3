"""The formats that are made for graphs: GraphML, GEXF, GML, Pajek, graph6 and sparse6.

networkx reads all but the first. Its readers pass over some things in silence, so each function
here first checks or rewrites those. GraphML is read directly, because networkx refuses a graph
with edges of both kinds, and weights such as 1/3.
"""

from __future__ import annotations

import io
import re
import shlex
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from numbers import Number
from typing import Any
from xml.etree import ElementTree

from workbench.errors import InputError, warn
from workbench.files.formats import Document, Format
from workbench.files.numerals import exact_number, is_number, is_whole
from workbench.files.parts import read_by_library
from workbench.files.source import quoted
from workbench.files.table import folded
from workbench.limits import DENSE_SIZE, SPARSE_SIZE

Edge = tuple[int, int, Any]

# Numbers under these names tell edges apart, and weigh nothing.
IDENTIFIERS = {"id", "key", "index", "label", "edge", "edge id", "edge_id"}


@dataclass(frozen=True)
class GraphFile:
    """Node names in the file's order, and a SymPy weight for each (source, target) position."""

    nodes: tuple[str, ...]
    edges: dict[tuple[int, int], Any]
    is_from_matrix: bool = False

    @classmethod
    def of(
        cls, nodes: Iterable[str], edges: Iterable[Edge], from_matrix: bool = False
    ) -> GraphFile:
        """Return the graph in which parallel edges are added."""
        names = tuple(nodes)
        if not names:
            raise InputError("the graph has no nodes.")
        SPARSE_SIZE.check(len(names))
        sums: dict[tuple[int, int], Any] = {}
        for source, target, weight in edges:
            ends = source, target
            sums[ends] = sums[ends] + weight if ends in sums else weight
        return cls(names, {ends: value for ends, value in sums.items() if value != 0}, from_matrix)

    def both_ways(self) -> GraphFile:
        """Return the undirected graph. An edge that is listed in both directions counts once."""
        edges = dict(self.edges)
        for (source, target), weight in self.edges.items():
            if edges.setdefault((target, source), weight) != weight:
                raise InputError(
                    f"the edges between {quoted(self.nodes[source])} and "
                    f"{quoted(self.nodes[target])} differ in weight, so the graph cannot be "
                    "undirected. Leave out --undirected, or correct the file."
                )
        return GraphFile(self.nodes, edges, self.is_from_matrix)


def warn_of_unread(attributes: Iterable[Mapping[Any, object]], advice: str = "") -> None:
    """Warn if edges that have no weight carry other numbers, which may have been meant as it."""
    names = dict.fromkeys(
        str(name)
        for data in attributes
        for name, value in data.items()
        if isinstance(value, Number) and not isinstance(value, bool)
    )
    if unread := [quoted(name) for name in names if folded(name) not in IDENTIFIERS]:
        warn(
            f"Every edge was given the weight 1, and the numbers in {', '.join(unread[:6])} were "
            "not read. " + (advice or 'To use them, name them "weight" in the file.')
        )


def read_network(file: Document) -> GraphFile:
    """Return the graph in a file of one of the ``NETWORK_FORMATS``."""
    if "<!ENTITY" in file.text:
        raise InputError("XML entities are not read, since they can expand without bound.")
    with read_by_library(file.format):
        try:
            return NETWORK_FORMATS[file.format](file.text.strip())
        except ElementTree.ParseError as error:
            raise InputError(f"this {file.format} file is not valid XML: {error}.") from None


def _from_networkx(network: Any) -> GraphFile:
    positions = {node: i for i, node in enumerate(network)}
    labels = [label for _, label in network.nodes(data="label")]
    default = network.graph.get("edge_default", {})
    listed = [(u, v, default | data) for u, v, data in network.edges(data=True)]
    if not any(folded(str(name)) == "weight" for *_, data in listed for name in data):
        warn_of_unread(data for *_, data in listed)

    def edges() -> Iterator[Edge]:
        for u, v, data in listed:
            given = [str(value) for name, value in data.items() if folded(str(name)) == "weight"]
            weight = exact_number([*given, "1"][0], f"the weight of the edge from {u} to {v}")
            yield positions[u], positions[v], weight
            if u != v and not network.is_directed():
                yield positions[v], positions[u], weight

    return GraphFile.of(_names(labels, list(network)), edges())


def _names(labels: Sequence[object], identifiers: Sequence[object]) -> list[str]:
    """Return the labels if every node has one of its own, and otherwise the identifiers."""
    names = [str(label) for label in labels if label is not None]
    return names if len(set(names)) == len(identifiers) else list(map(str, identifiers))


def _gexf(text: str) -> GraphFile:
    import networkx as nx

    root = ElementTree.fromstring(text)
    if len(root.findall("{*}graph")) != 1:
        raise InputError("GEXF must hold one graph.")
    if root.find("{*}graph[@mode='dynamic']") is not None:
        warn("This GEXF graph changes with time. The edges of all times were taken together.")
    for number, edge in enumerate(root.iterfind(".//{*}edge")):
        edge.set("id", str(number))  # Of parallel edges with one id, networkx keeps the last.
    return _from_networkx(nx.read_gexf(io.BytesIO(ElementTree.tostring(root))))


def _gml(text: str) -> GraphFile:
    import networkx as nx

    def mended(found: re.Match[str]) -> str:
        if found["graph"]:  # Otherwise parallel edges are refused.
            return f"{found[0]} multigraph 1 "
        # networkx would read 1e-05 as the number 1, followed by an attribute e.
        return f"{found[0]}.0" if found["digits"] else found[0]

    pattern = r'"[^"]*"|(?P<graph>\bgraph\s*\[)|(?<![\w.])(?P<digits>\d+)(?=[eE][-+]?\d)'
    return _from_networkx(nx.parse_gml(re.sub(pattern, mended, text), label=None))


def _pajek(text: str) -> GraphFile:
    """Read each section alone, since networkx takes all edges to be of the first one's kind."""
    import networkx as nx

    sections = re.split(r"(?m)^[ \t]*\*", re.sub(r"(?m)^[ \t]*[%#].*", "", text))[1:]
    labels: dict[str, str | None] = {}
    edges: list[Edge] = []
    for section in sections:
        heading, *lines = [line for line in section.split("\n") if line.strip()]
        kind, *counts = heading.lower().split()
        if kind == "vertices" and not labels:
            SPARSE_SIZE.check(n := int(counts[0]))
            labels = dict.fromkeys(map(str, range(1, n + 1)))
            for node, *details in map(shlex.split, lines):
                labels[_vertex(node, labels)] = details[0] if details else None
        elif kind != "network":
            pairs = _pajek_edges(kind, [line.split() for line in lines], labels)
            vertices = [f"*vertices {len(labels)}", *(f"{node} {node}" for node in labels)]
            direction = "*edges" if kind.startswith("edges") else "*arcs"
            part = _from_networkx(nx.parse_pajek([*vertices, direction, *pairs]))
            edges += [(*ends, weight) for ends, weight in part.edges.items()]
    return GraphFile.of(_names(list(labels.values()), list(labels)), edges)


def _pajek_edges(kind: str, rows: list[list[str]], vertices: Mapping[str, object]) -> list[str]:
    """Return a section as one line for each edge: the only form that networkx reads rightly."""
    if kind in ("arcslist", "edgeslist"):
        rows = [[source, target] for source, *targets in rows for target in targets]
    elif kind == "matrix":
        if {len(rows), *map(len, rows)} != {len(vertices)}:
            raise InputError("a Pajek matrix needs a row and a column for each vertex.")
        rows = [[str(i), str(j), w] for i, row in enumerate(rows, 1) for j, w in enumerate(row, 1)]
    elif kind not in ("arcs", "edges"):
        raise InputError(f"the Pajek section {quoted('*' + kind)} is not read. Keep one network.")
    lines = []
    for source, target, *details in rows:
        weight = float(details[0]) if details else 1
        lines.append(f"{_vertex(source, vertices)} {_vertex(target, vertices)} {weight}")
    return lines


def _vertex(cell: str, vertices: Mapping[str, object]) -> str:
    if not is_whole(cell) or cell not in vertices:
        raise InputError(f"{quoted(cell)} is not a Pajek vertex from 1 to {len(vertices)}.")
    return cell


def _six_bit(text: str) -> GraphFile:
    import networkx as nx

    word = text.encode()
    is_sparse = word.startswith(b":")
    # A few bytes can claim billions of nodes, which networkx would begin to make.
    n, _ = nx.readwrite.graph6.data_to_n([byte - 63 for byte in word.removeprefix(b":")[:8]])
    (SPARSE_SIZE if is_sparse else DENSE_SIZE).check(n)
    return _from_networkx((nx.from_sparse6_bytes if is_sparse else nx.from_graph6_bytes)(word))


def _graphml(text: str) -> GraphFile:
    root = ElementTree.fromstring(text)
    graphs = root.findall(".//{*}graph")
    if len(graphs) != 1 or root.find(".//{*}hyperedge") is not None:
        raise InputError("GraphML must hold one graph, without nested graphs or hyperedges.")
    positions: dict[str, int] = {}
    for node in graphs[0].iterfind("{*}node"):
        name = node.get("id")
        if name is None or name in positions:
            raise InputError(f"node {len(positions) + 1} needs an id of its own.")
        positions[name] = len(positions)
    # networkx declares one key for the integer weights and another for the rest.
    keys = {
        key.get("id"): key.findtext("{*}default")
        for key in root.iterfind("{*}key")
        if key.get("for", "all") in ("edge", "all")
        and folded(key.get("attr.name") or key.get("id", "")) == "weight"
    }
    if not keys:
        titles = {k.get("id"): k.get("attr.name", k.get("id")) for k in root.iterfind("{*}key")}
        data = graphs[0].iterfind("{*}edge/{*}data")
        warn_of_unread({titles.get(d.get("key")): 1} for d in data if is_number(d.text or ""))
    default = next(filter(None, keys.values()), "1")
    is_directed = folded(graphs[0].get("edgedefault", "")) == "directed"

    def edges() -> Iterator[Edge]:
        for number, edge in enumerate(graphs[0].iterfind("{*}edge"), 1):
            ends = [edge.get(end, "") for end in ("source", "target")]
            for name in ends:
                if name not in positions:
                    raise InputError(f"edge {number} ends at {quoted(name)}, which is no node.")
            given = [d.text or "" for d in edge.iterfind("{*}data") if d.get("key") in keys]
            weight = exact_number([*given, default][0].strip(), f"the weight of edge {number}")
            i, j = (positions[name] for name in ends)
            yield i, j, weight
            if i != j and folded(edge.get("directed", str(is_directed))) not in ("true", "1"):
                yield j, i, weight

    return GraphFile.of(positions, edges())


NETWORK_FORMATS: dict[Format, Callable[[str], GraphFile]] = {
    Format.GRAPHML: _graphml,
    Format.GEXF: _gexf,
    Format.GML: _gml,
    Format.PAJEK: _pajek,
    Format.GRAPH6: _six_bit,
    Format.SPARSE6: _six_bit,
}
