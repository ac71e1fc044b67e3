"""Graphs from Matrix Market, GraphML and edge-list files, with exact weights.

SciPy and networkx read these formats too, but into floats, where 0.1 is no longer 1/10.
"""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any
from xml.etree import ElementTree

from workbench.errors import InputError
from workbench.files.numerals import is_datum, is_number, named_mark, numerals
from workbench.files.rows import SPACES, Row, find_delimiter, sample, split
from workbench.files.source import FilePath, decode, evident_encoding, opened, quoted
from workbench.files.table import HEADER_ADVICE, folded
from workbench.limits import SPARSE_SIZE
from workbench.notation import parse_number

Edge = tuple[int, int, Any]

_SOURCES = {"source", "from", "src", "tail", "node1", "node 1", "fromnodeid"}
_TARGETS = {"target", "to", "dst", "dest", "destination", "head", "node2", "node 2", "tonodeid"}
_WEIGHTS = {"", "w", "weight", "weights", "value", "cost"}
_WEIGHT_ATTRIBUTE = re.compile(r"""['"]weight['"]: *(?:np\.\w+\()?([^,})]+)""")
_SPACED_EDGE = re.compile(r"\s*[^\s,]+\s+[^\s,]+\s+[^\s,]+(,\d+)?\s*$")
_MIRRORS = {
    "general": None,
    "symmetric": lambda weight: weight,
    "skew-symmetric": lambda weight: -weight,
    "hermitian": lambda weight: weight.conjugate(),
}
_MATRIX_ADVICE = "Save an adjacency matrix as Matrix Market, as scipy.io.mmwrite does."
_PARTS = {"pattern": 0, "integer": 1, "real": 1, "double": 1, "complex": 2}


@dataclass(frozen=True)
class GraphFile:
    """Node names in the file's order, and a SymPy weight for each (source, target) position."""

    nodes: tuple[str, ...]
    edges: dict[tuple[int, int], Any]


def read_graph(
    path: FilePath,
    *,
    undirected: bool = False,
    decimal: str | None = None,
    header: int | None = None,
    encoding: str | None = None,
) -> GraphFile:
    """Return the graph in the file, whose format is told from its content.

    Parallel edges add. With ``undirected``, each edge also stands for its reverse.
    """
    mark = named_mark(decimal)
    with opened(path) as content:
        text = decode(content, encoding)
        if re.match(r"(?i)\s*%+\s*MatrixMarket", text):
            graph = _matrix_market(text.split("\n"))
        elif re.match(r"\s*<(?:[?!]|[\w:]*graphml)", text):
            graph = _graphml(text)
        else:
            graph = _edge_list(text.split("\n"), mark, header)
        if not (encoding or evident_encoding(content) or "".join(graph.nodes).isascii()):
            warnings.warn(
                "The node names were read as Windows-1252. If they look wrong, name the file's "
                "--encoding.",
                stacklevel=2,
            )
        return _both_ways(graph) if undirected else graph


def _graph(nodes: Iterable[str], edges: Iterable[Edge]) -> GraphFile:
    names = tuple(nodes)
    if not names:
        raise InputError("the graph has no nodes.")
    SPARSE_SIZE.check(len(names))
    sums: dict[tuple[int, int], Any] = {}
    for source, target, weight in edges:
        sums[source, target] = sums.get((source, target), 0) + weight
    return GraphFile(names, {ends: weight for ends, weight in sums.items() if weight != 0})


def _both_ways(graph: GraphFile) -> GraphFile:
    edges = dict(graph.edges)
    for (source, target), weight in graph.edges.items():
        if edges.setdefault((target, source), weight) != weight:
            raise InputError(
                f"the edges between {quoted(graph.nodes[source])} and "
                f"{quoted(graph.nodes[target])} differ in weight. Leave out --undirected."
            )
    return GraphFile(graph.nodes, edges)


_exact = lru_cache(maxsize=4096)(parse_number)


def _weight(cell: str, place: str) -> Any:
    return _exact(*numerals([cell], lambda _: place, "."))


def _matrix_market(lines: list[str]) -> GraphFile:
    banner = next(line for line in lines if line.strip()).lower().partition("market")[2].split()
    _, layout, field, symmetry = [*banner, "", "", "", ""][:4]
    if layout not in ("coordinate", "array") or field not in _PARTS or symmetry not in _MIRRORS:
        raise InputError(
            'the first line should be like "%%MatrixMarket matrix coordinate real general".'
        )
    rows = split([line.partition("%")[0] for line in lines], SPACES)
    sizes = rows[0].cells if rows else []
    is_dense = layout == "array"
    if len(sizes) != 3 - is_dense or not all(re.fullmatch("[0-9]{1,18}", s) for s in sizes):
        raise InputError("the line with the numbers of rows, columns and entries is missing.")
    n = int(sizes[0])
    if n != int(sizes[1]):
        raise InputError(f"a graph's matrix is square, but this one is {n} × {sizes[1]}.")
    SPARSE_SIZE.check(n)
    mirror, gap = _MIRRORS[symmetry], int(symmetry == "skew-symmetric")
    stored = (n - gap) * (n - gap + 1) // 2 if mirror else n * n
    count = stored if is_dense else int(sizes[2])
    if len(rows) - 1 != count:
        raise InputError(f"it should hold {count:,} entries, but holds {len(rows) - 1:,}.")

    def edges() -> Iterator[Edge]:
        by_column = ((i, j) for j in range(n) for i in range(j + gap if mirror else 0, n))
        seen = set()
        for number, cells in rows[1:]:
            place, needed = f"row {number}", _PARTS[field] + 2 * (not is_dense)
            if len(cells) != needed:
                raise InputError(f"{place} has {len(cells)} cells; a {field} entry has {needed}.")
            i, j = next(by_column) if is_dense else (_index(c, n, place) for c in cells[:2])
            parts = [_weight(cell, place) for cell in cells[needed - _PARTS[field] :] or ["1"]]
            weight = parts[0] + parts[1] * _exact("I") if field == "complex" else parts[0]
            yield i, j, weight
            if mirror and i != j:
                if (j, i) in seen:
                    raise InputError(f"{place}: a {symmetry} file lists one triangle, not both.")
                seen.add((i, j))
                yield j, i, mirror(weight)

    return _graph(map(str, range(1, n + 1)), edges())


def _index(cell: str, n: int, place: str) -> int:
    if not re.fullmatch("[0-9]{1,18}", cell) or not 1 <= int(cell) <= n:
        raise InputError(f"{place}: {quoted(cell)} is not an index from 1 to {n}.")
    return int(cell) - 1


def _graphml(text: str) -> GraphFile:
    if "<!ENTITY" in text:
        raise InputError("XML entities are not read, since they can expand without bound.")
    try:
        root = ElementTree.fromstring(text.lstrip())
    except (ElementTree.ParseError, ValueError) as error:
        raise InputError(f"this is not valid XML: {error}.") from None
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
    default = next(filter(None, keys.values()), "1")
    is_directed = folded(graphs[0].get("edgedefault", "")) == "directed"

    def edges() -> Iterator[Edge]:
        for number, edge in enumerate(graphs[0].iterfind("{*}edge"), 1):
            ends = [edge.get(end, "") for end in ("source", "target")]
            for name in ends:
                if name not in positions:
                    raise InputError(f"edge {number} ends at {quoted(name)}, which is no node.")
            given = [d.text or "" for d in edge.iterfind("{*}data") if d.get("key") in keys]
            weight = _weight([*given, default][0].strip(), f"the weight of edge {number}")
            i, j = (positions[name] for name in ends)
            yield i, j, weight
            if i != j and folded(edge.get("directed", str(is_directed))) not in ("true", "1"):
                yield j, i, weight

    return _graph(positions, edges())


def _edge_list(lines: list[str], mark: str | None, header: int | None) -> GraphFile:
    lines = list(map(_without_remarks, lines))
    delimiter = find_delimiter(lines)
    if delimiter == "," and all(map(_SPACED_EDGE.match, sample(lines)[-3:])):
        delimiter = SPACES  # The comma is the decimal mark of the weights.
    rows = split(lines, delimiter)
    header = _edge_header(rows) if header is None else header
    names = next(([*map(folded, cells)] for number, cells in rows if number == header), [])
    rows = [row for row in rows if row.number > header]
    source, target, weight = _edge_columns(names)
    for number, cells in rows:
        fits = max(source, target) < len(cells) <= max(len(names), 3)
        if not (fits and cells[source] and cells[target]):
            raise InputError(
                f"row {number} is not an edge: it should hold a source, a target and perhaps a "
                f"weight. {_MATRIX_ADVICE if len(cells) == len(rows) > 3 else HEADER_ADVICE}"
            )
    weights = ["1"] * len(rows)
    if weight is not None and any(len(row.cells) > weight for row in rows):
        column = ["".join(row.cells[weight : weight + 1]) for row in rows]
        weights = numerals(
            column, lambda i: f"row {rows[i].number}, column {weight + 1}", mark, delimiter
        )
        if (name := "".join(names[weight : weight + 1])) not in _WEIGHTS:
            warnings.warn(f"The column {quoted(name)} was read as the weights.", stacklevel=3)
    nodes = dict.fromkeys(cells[end] for _, cells in rows for end in (source, target))
    positions = {name: i for i, name in enumerate(nodes)}
    edges = (
        (positions[cells[source]], positions[cells[target]], _exact(text))
        for (_, cells), text in zip(rows, weights, strict=True)
    )
    return _graph(nodes, edges)


def _without_remarks(line: str) -> str:
    """Drop a trailing comment, and put the weight for the dictionary that networkx writes."""
    line = line if '"' in line else line.partition(" # ")[0]
    start = re.search(r"""\{['"}]""", line)
    if not start or not line.rstrip().endswith("}"):
        return line
    weight = _WEIGHT_ATTRIBUTE.search(line, start.start())
    return line[: start.start()] + (weight[1] if weight else "1")


def _edge_columns(names: list[str]) -> tuple[int, int, int | None]:
    """Return the columns of the source, the target and the weight."""
    sources = [i for i, name in enumerate(names) if name in _SOURCES]
    targets = [i for i, name in enumerate(names) if name in _TARGETS]
    if not (sources and targets):
        return 0, 1, 2
    rest = [i for i in range(max(len(names), 3)) if i not in (sources[0], targets[0])]
    if "weight" in names:
        rest = [names.index("weight")]
    return sources[0], targets[0], rest[0] if len(rest) == 1 else None


def _edge_header(rows: list[Row]) -> int:
    """Return the number of the last row above the edges, or 0."""

    def nodes_below(index: int) -> list[str]:
        return [name for row in rows[index + 1 :] for name in row.cells[:2]]

    def doubt(number: int) -> InputError:
        return InputError(f"row {number} may be an edge or a header. {HEADER_ADVICE}")

    for index, (number, cells) in enumerate(rows[:20]):
        names = set(map(folded, cells))
        if names & _SOURCES and names & _TARGETS:
            if set(cells[:2]) & set(nodes_below(index)):
                raise doubt(number)
            return number
    if _may_be_matrix(rows):
        raise InputError(
            f"this may be a 3 × 3 matrix. {_MATRIX_ADVICE} If it lists three edges, say --header 0."
        )
    header = 0
    for index, (number, cells) in enumerate(rows[:20]):
        later = set(ends := nodes_below(index))
        if not later or later & set(cells[:2]) or is_number(cells[0]):
            break
        is_named = any(folded(cell) in {"weight", *_SOURCES, *_TARGETS} for cell in cells)
        # An edge that touches no other, above edges that do touch, is more often a header.
        is_apart = len(later) < len(ends)
        if len(cells) == 2 and (is_named or is_apart or all(map(str.isdecimal, later))):
            raise doubt(number)
        if len(cells) == 2 or (len(cells) == 3 and is_datum(cells[2])):
            break
        header = number
    return header


def _may_be_matrix(rows: list[Row]) -> bool:
    """Return whether three rows of three numbers, read as edges, repeat one or weigh nothing."""
    if len(rows) != 3 or not all(len(row.cells) == 3 for row in rows):
        return False
    is_odd = len({tuple(row.cells[:2]) for row in rows}) < 3 or any(
        re.fullmatch(r"0[.,0]*(?:[eE].*)?", row.cells[2]) for row in rows
    )
    return is_odd and all(is_number(cell) for row in rows for cell in row.cells)
