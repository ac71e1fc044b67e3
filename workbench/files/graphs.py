"""A graph from a file of any format. In a matrix, entry (i, j) is the edge i → j.

Rows of numbers may be a matrix or a list of edges. Their shape and their header nearly always
tell which. What is left is two rows of two, or three of three. Those are asked about, unless
they are a perfectly ordinary edge list, which is read as one with a warning.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from workbench.errors import InputError, unknown, warn
from workbench.files.arrays import MatrixFile, loaded, written_matrix
from workbench.files.edges import as_stated, edge_list, edge_rows, graph_of_rows, names_its_ends
from workbench.files.formats import Document, Format, document
from workbench.files.legend import has_legend
from workbench.files.market import Sparse, matrix_market
from workbench.files.networks import NETWORK_FORMATS, GraphFile, read_network
from workbench.files.numerals import (
    approximate,
    cleaned,
    exact,
    exact_number,
    is_number,
    named_mark,
)
from workbench.files.pasted import pasted_table
from workbench.files.rows import Row
from workbench.files.source import FilePath, quoted
from workbench.files.table import counts_up
from workbench.limits import DENSE_SIZE, LISTED_EDGES

Cells = Sequence[Sequence[str]]

_LAYOUTS = ("matrix", "edges")
_ADVICE = (
    'Say --as matrix or --as edges. In the file itself, a header "source target" shows edges, '
    "and the same names on the rows and columns show a matrix."
)


def read_graph(
    path: FilePath,
    *,
    undirected: bool = False,
    layout: str | None = None,
    may_ask: bool = True,
    decimal: str | None = None,
    header: int | None = None,
    encoding: str | None = None,
    pick: str | None = None,
) -> GraphFile:
    """Return the graph in the file, whose format is told from its content.

    Parallel edges add. With ``undirected``, each edge also stands for its reverse. ``layout`` says
    whether rows of numbers are a "matrix" or "edges". A caller that has no options with which to
    answer a question turns ``may_ask`` off, and gets the likelier reading with a warning.
    """
    mark = named_mark(decimal)
    if layout is not None and layout not in _LAYOUTS:
        raise unknown("layout", layout, _LAYOUTS)
    with document(path, encoding, pick, mark) as file:
        if file.format in NETWORK_FORMATS:
            graph = read_network(file)
        elif file.format is Format.MATRIX_MARKET:
            graph = as_stated(_from_sparse(matrix_market(file.text), 1), file.text)
        elif file.format is Format.TABLE:
            graph = _from_table(file, layout, may_ask, mark, header)
        else:
            graph = as_stated(_from_array(file, layout, mark), file.text)
        if file.is_encoding_guessed and not "".join(graph.nodes).isascii():
            warn(
                "The node names were read as Windows-1252. If they look wrong, name the file's "
                "--encoding."
            )
        return graph.both_ways() if undirected else graph


def _from_sparse(matrix: Sparse, first: int) -> GraphFile:
    _require_square(matrix.shape)
    edges = ((*ends, weight) for ends, weight in matrix.entries.items())
    return GraphFile.of(map(str, range(first, first + matrix.shape[0])), edges, from_matrix=True)


def _from_array(file: Document, layout: str | None, mark: str | None) -> GraphFile:
    """Return the graph of a binary array or of rows in brackets, neither of which has labels."""
    if file.format is not Format.PASTED:
        array = loaded(file, as_matrix=True)
        if isinstance(array, Sparse):
            return _from_sparse(array, 0)
        if array.shape[1] not in (2, 3):
            return _from_values(array)
        LISTED_EDGES.check(len(array))
        # An array of edges with weights holds its nodes as floats too.
        cells = [[str(value + 0).removesuffix(".0") for value in row] for row in array]
    elif has_legend(file.text):
        return _from_matrix(written_matrix(file, mark, None))
    else:
        cells = [row.cells for row in pasted_table(file.text).rows]
    if layout is None:
        is_square = len(cells) == len(cells[0])
        if is_square and len(cells) in (2, 3) and _looks_like_edges(cells):
            raise _question(len(cells))
        is_narrow = len(cells[0]) in (2, 3) and not _has_fractional_nodes(cells)
        layout = "edges" if is_narrow and not is_square else "matrix"
    if layout == "edges":
        return graph_of_rows([Row(*row) for row in enumerate(cells, 1)], [], mark or ".", ",")
    if file.format is Format.ARRAY:
        return _from_values(np.asarray(array))
    return _from_matrix(written_matrix(file, mark, None))


def _from_values(array: NDArray[Any]) -> GraphFile:
    _require_square(array.shape)
    DENSE_SIZE.check(len(array))
    edges = (
        (i, j, exact_number(str(array[i, j] + 0), f"row {i + 1}, column {j + 1}"))
        for i, j in np.argwhere(array).tolist()
    )
    return GraphFile.of(map(str, range(len(array))), edges, from_matrix=True)


def _from_table(
    file: Document, layout: str | None, may_ask: bool, mark: str | None, header: int | None
) -> GraphFile:
    rows, delimiter = edge_rows(file.text)
    below = [row for row in rows if row.number > (header or 0)]
    is_open = layout is None and not names_its_ends(file.text)
    if is_open and _is_matrix(file, below, may_ask, mark, header):
        layout = "matrix"
    if layout == "matrix":
        return as_stated(_from_matrix(written_matrix(file, mark, header)), file.text)
    return edge_list(file.text, rows, delimiter, mark, header, may_ask)


def _is_matrix(
    file: Document, rows: list[Row], may_ask: bool, mark: str | None, header: int | None
) -> bool:
    """Return whether a table is a matrix. Ask, or at least warn, if it could be either."""
    if not rows or len(rows) > len(rows[-1].cells) + 20:  # far from square, even with a title
        return False
    width = len(rows[-1].cells)
    try:
        matrix = written_matrix(file, mark, header)
    except InputError:
        # A wide table of numbers is a faulty matrix, and its reader names the fault.
        return width > 3 and len(rows) >= width - 1 and all(map(is_number, rows[-1].cells[2:]))
    assert matrix.cells is not None
    n, labels = len(matrix.cells), matrix.row_labels
    if min(matrix.values.shape) == 1:
        return False
    if matrix.values.shape != (n, n):
        is_bare = not matrix.column_labels and not labels
        shares_names = not counts_up(labels) and not set(labels).isdisjoint(matrix.column_labels)
        return (is_bare and width > 3) or shares_names
    is_labelled_alike = bool(labels) and sorted(labels) == sorted(matrix.column_labels)
    if is_labelled_alike and not counts_up(labels):
        return True
    if any(name.casefold() == "weight" for name in matrix.column_labels):
        return False
    has_index = bool(labels) and (width > 3 or any(not row.cells[0] for row in rows))
    if n > 3 or has_index:
        # Edges have more than three columns only under a header that names them.
        may_be_edges = n <= 3 or (n <= 8 and bool(matrix.column_labels))
        if may_be_edges and not (is_labelled_alike and n > 3) and _looks_like_edges(matrix.cells):
            raise _question(n)
        return True
    _doubt_edges(rows, n, may_ask and header is None, header is None)
    return False


def _doubt_edges(rows: list[Row], n: int, may_ask: bool, may_refuse: bool) -> None:
    """Ask or warn about a few rows that read as edges, and also as an n × n matrix."""
    cells = [row.cells for row in rows[-n - 1 :] if is_number(row.cells[-1])]
    is_bare = list(map(len, cells)) == [n] * n
    is_unlikely = not _could_be_edges(cells)
    if _has_fractional_nodes(cells) or (is_unlikely and (may_ask or (may_refuse and n == 3))):
        raise _question(n)
    if is_bare and may_ask and _has_loops(cells):
        raise _question(n)
    if is_unlikely or (is_bare and not _reads_alike(cells)):
        warn(f"The rows were read as edges, but could be a {n} × {n} matrix. {_ADVICE}")


def _question(n: int) -> InputError:
    return InputError(f"this may be a {n} × {n} matrix or a list of edges. {_ADVICE}")


def _value(cell: str) -> complex | None:
    text = cleaned(cell, ".") or cleaned(cell, ",")
    # As a node, e or i is a letter.
    return None if text is None or cell.isalpha() else approximate(text)


def _has_fractional_nodes(cells: Cells) -> bool:
    """Return whether an end of some edge would be a number other than 0, 1, 2, …."""
    values = (_value(cell) for row in cells for cell in row[:2])
    return any(v is not None and (v.imag or v.real < 0 or v.real % 1) for v in values)


def _could_be_edges(cells: Cells) -> bool:
    """Return whether the rows join proper nodes, repeat no edge, and all weigh something."""
    is_repeated = len({tuple(row[:2]) for row in cells}) < len(cells)
    is_weightless = any(_value(cell) == 0 for row in cells for cell in row[2:3])
    return not (is_repeated or is_weightless or _has_fractional_nodes(cells))


def _looks_like_edges(cells: Cells) -> bool:
    return _could_be_edges(cells) and not _has_loops(cells) and not _reads_alike(cells)


def _reads_alike(cells: Cells) -> bool:
    """Return whether this is the one table that is the same graph as a matrix and as edges."""
    return [list(map(_value, row)) for row in cells] == [[0, 1], [1, 0]]


def _has_loops(cells: Cells) -> bool:
    return any(len(set(row[:2])) == 1 for row in cells)


def _require_square(shape: tuple[int, ...]) -> None:
    if shape[0] != shape[1]:
        raise InputError(
            f"a graph's matrix is square, but this one is {shape[0]} × {shape[1]}. "
            "A list of edges has a source, a target and perhaps a weight in each row."
        )


def _from_matrix(matrix: MatrixFile) -> GraphFile:
    _require_square(matrix.values.shape)
    if matrix.cells is None:
        return _from_values(matrix.values)
    nodes, sources = _matched_labels(matrix)
    edges = (
        (source, target, exact(cell) if isinstance(cell, str) else cell)
        for source, row in zip(sources, matrix.cells, strict=True)
        for target, cell in enumerate(row)
        if cell != "0"
    )
    return GraphFile.of(nodes, edges, from_matrix=True)


def _matched_labels(matrix: MatrixFile) -> tuple[Sequence[str], Sequence[int]]:
    """Return the nodes in the order of the columns, and the node that each row belongs to."""
    n, rows, columns = len(matrix.values), matrix.row_labels, matrix.column_labels
    if len(columns) != n:
        columns = ()
    for labels in (rows, columns):
        if repeated := [label for i, label in enumerate(labels) if label in labels[:i]]:
            raise InputError(
                f"the label {quoted(repeated[0])} occurs twice. Give each node its own."
            )
    if rows and set(rows) == set(columns):
        return columns, list(map(columns.index, rows))
    if rows and columns and not (counts_up(rows) or counts_up(columns)):
        if set(rows) & set(columns):
            stray = next(label for label in rows if label not in columns)
            raise InputError(f"the row {quoted(stray)} has no column. Give each node one of each.")
        warn("The rows and the columns have different labels, so they were matched by position.")
    named = [labels for labels in (columns, rows) if labels and not counts_up(labels)]
    return [*named, columns or rows or list(map(str, range(n)))][0], range(n)
