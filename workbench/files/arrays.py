"""A column or a matrix of numbers, from a file of any format. A graph gives its adjacency."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from itertools import dropwhile
from typing import Any

import numpy as np
import sympy
from numpy.typing import NDArray

from workbench.errors import InputError, warn
from workbench.files.edges import edge_list, edge_rows, names_its_ends
from workbench.files.formats import Document, Format, document
from workbench.files.legend import Legend, has_legend
from workbench.files.market import Sparse, from_scipy, matrix_market
from workbench.files.networks import NETWORK_FORMATS, GraphFile, read_network
from workbench.files.numerals import (
    approximate,
    exact,
    has_decimals,
    is_datum,
    is_number,
    is_whole,
    named_mark,
)
from workbench.files.pasted import is_json, pasted_table
from workbench.files.rows import (
    SPACES,
    WHOLE_LINE,
    commas_may_be_in_numbers,
    find_delimiter,
    sample,
    split,
)
from workbench.files.sound import read_sound
from workbench.files.source import FilePath, quoted
from workbench.files.table import HEADER_ADVICE, Table, counts_up, find_table, folded
from workbench.limits import DENSE_SIZE, SPARSE_SIZE


@dataclass(frozen=True)
class Column:
    """A signal, and in words where in its file it was found."""

    values: NDArray[Any]
    origin: str


@dataclass(frozen=True)
class MatrixFile:
    """A matrix in floating point, its labels, and its entries as text or SymPy numbers if exact."""

    values: NDArray[Any]
    cells: tuple[tuple[Any, ...], ...] | None
    row_labels: tuple[str, ...] = ()
    column_labels: tuple[str, ...] = ()

    @property
    def has_decimals(self) -> bool:
        """Whether an entry is written as a floating-point number, and so may be rounded."""
        return self.cells is None or any(has_decimals(map(str, row)) for row in self.cells)


def read_column(
    path: FilePath,
    column: str | None = None,
    *,
    decimal: str | None = None,
    header: int | None = None,
    encoding: str | None = None,
    pick: str | None = None,
) -> Column:
    """Return the file's only column of numbers, or the one with this name or position from 1."""
    mark = named_mark(decimal)
    with document(path, encoding, pick, mark) as file:
        found = _column(file, column, mark, header)
        return replace(found, origin=f"{file.part}, {found.origin}") if file.part else found


def _column(file: Document, column: str | None, mark: str | None, header: int | None) -> Column:
    if file.format in NETWORK_FORMATS:
        raise InputError(f"this is a {file.format} graph, not samples. See workbench graph.")
    if file.format is Format.SOUND:
        return _channel(file.content, column)
    if file.format is Format.ARRAY:
        array = loaded(file, as_matrix=False)
        return _array_column(_dense(array).values if isinstance(array, Sparse) else array, column)
    if file.format is Format.MATRIX_MARKET:
        return _array_column(_dense(matrix_market(file.text)).values, column)
    if file.format is Format.PASTED:
        table, mark = pasted_table(file.text, as_signal=True), _pasted_mark(file, mark)
    else:
        table = _signal_table(file.text, column, mark, header)
        if header is None:
            table = _below_title(table)
        if header is None and not any(table.names):
            _doubt_first_row(table)
    if column is None and len(table.rows) == 1 and not table.names:
        chosen, origin = table.numeric, f"row {table.rows[0].number}"
        chosen = list(range(min(chosen, default=0), table.width))
    else:
        chosen = [_choose(table, column, file.is_encoding_guessed)]
        origin = f"{table.title(*chosen)}, rows {table.rows[0].number} to {table.rows[-1].number}"
    return Column(table.read(chosen, mark)[1], origin)


def read_matrix(
    path: FilePath,
    *,
    decimal: str | None = None,
    header: int | None = None,
    encoding: str | None = None,
    pick: str | None = None,
) -> MatrixFile:
    """Return the matrix in the file, apart from its title, header and row labels."""
    mark = named_mark(decimal)
    with document(path, encoding, pick, mark) as file:
        if file.format in NETWORK_FORMATS:
            return adjacency(read_network(file))
        if file.format is Format.TABLE and names_its_ends(file.text):
            return adjacency(edge_list(file.text, *edge_rows(file.text), mark, header))
        if file.format is Format.MATRIX_MARKET:
            return _dense(matrix_market(file.text))
        if file.format in (Format.ARRAY, Format.SOUND):
            return _array_matrix(file)
        matrix = written_matrix(file, mark, header)
        rows, columns = matrix.row_labels, matrix.column_labels
        if rows != columns and sorted(rows) == sorted(columns):
            warn("The rows and columns have the same labels in different orders. Both were kept.")
        return matrix


def loaded(file: Document, *, as_matrix: bool) -> NDArray[Any] | Sparse:
    """Return the array of a binary file. Its shape is checked before it is unpacked."""
    if file.array is None:
        raise InputError(
            f"this is {file.format}, not a matrix or a graph. See workbench transform."
        )
    shape = file.array.shape
    if min(shape) < 1 or len(shape) > 2:
        raise InputError(f"the array has shape {shape}. Save a vector or a matrix of numbers.")
    if len(shape) == 1 and (as_matrix or file.array.is_sparse):
        raise InputError(f"a matrix has two axes, but the array has shape {shape}.")
    if file.array.is_sparse:
        SPARSE_SIZE.check(max(shape))
        return from_scipy(file.array.load())
    if as_matrix and shape[1] > 3:  # A narrower one may list edges.
        DENSE_SIZE.check(max(shape))
    return np.asarray(file.array.load())


def _array_matrix(file: Document) -> MatrixFile:
    if file.array and len(file.array.shape) == 2:
        DENSE_SIZE.check(max(file.array.shape))
    array = loaded(file, as_matrix=True)
    if isinstance(array, Sparse):
        return _dense(array)
    whole = None if array.dtype.kind in "fc" else (array + 0).tolist()
    cells = whole and tuple(tuple(map(str, row)) for row in whole)
    return MatrixFile(_finite(array, np.float64), cells)


def written_matrix(file: Document, mark: str | None, header: int | None) -> MatrixFile:
    """Return the matrix in delimited text or in brackets."""
    if file.format is Format.PASTED and has_legend(file.text):
        return _with_named_zeros(Legend(file.text))
    if file.format is Format.PASTED:
        table, mark = pasted_table(file.text), _pasted_mark(file, mark)
        columns = list(range(table.width))
    else:
        lines = file.text.split("\n")
        delimiter = _delimiter(lines, mark)
        above = _size_line(lines, delimiter) if header is None else header
        table = find_table(lines, delimiter, above, None)
        table, columns = _unlabelled(table, may_drop_row=header is None)
    texts, values = table.read(columns, mark)
    width, first = len(columns), columns[0]
    names = tuple(table.names[first : first + width])
    labels = tuple(row.cells[first - 1] for row in table.rows) if first else ()
    # A column on the right is a remark, unless it holds the names of the columns.
    on_right = tuple(cell for row in table.rows for cell in row.cells[first + width :][:1])
    return MatrixFile(
        values.reshape(-1, width),
        tuple(tuple(texts[i : i + width]) for i in range(0, len(texts), width)),
        on_right if names and sorted(on_right) == sorted(names) else labels,
        names,
    )


def _with_named_zeros(legend: Legend) -> MatrixFile:
    rows = [row.cells for row in pasted_table(legend.matrix).rows]
    cells = tuple(map(tuple, legend.entries(rows, exact)))
    if len(set(map(len, cells))) > 1 or any(cell.free_symbols for row in cells for cell in row):
        raise InputError("a row is too short, or the legend does not explain every letter.")
    near = {zero: sympy.Float(zero.eval_rational(n=60), 60) for zero in legend.zeros}
    values = np.array([[approximate(cell.xreplace(near)) for cell in row] for row in cells])
    return MatrixFile(_finite(values, np.float64), None if any(map(has_decimals, rows)) else cells)


def _pasted_mark(file: Document, mark: str | None) -> str | None:
    """Return the decimal mark, which in a program is always the point."""
    return mark if is_json(file.text) else "."


def adjacency(graph: GraphFile) -> MatrixFile:
    """Return the matrix of a graph, with a row for each source."""
    n = len(graph.nodes)
    # A weight that is no whole number was most likely written as a rounded decimal.
    is_rounded = any(weight.is_Rational and weight.q > 1 for weight in graph.edges.values())
    return _dense(Sparse((n, n), graph.edges, is_rounded))


def _dense(matrix: Sparse) -> MatrixFile:
    m, n = matrix.shape
    if min(m, n) > 1:
        DENSE_SIZE.check(max(m, n))
    values = np.zeros((m, n), complex)
    for place, value in matrix.entries.items():
        values[place] = approximate(value)
    values = _finite(values if values.imag.any() else values.real, np.float64)
    if matrix.has_decimals:
        return MatrixFile(values, None)
    rows = (tuple(str(matrix.entries.get((i, j), 0)) for j in range(n)) for i in range(m))
    return MatrixFile(values, tuple(rows))


def _size_line(lines: list[str], delimiter: str) -> int | None:
    """Return the number of a first row "n" or "n n" that stands above n rows of n cells."""
    rows = split(lines, delimiter)
    n, size = len(rows) - 1, " ".join(rows[0].cells).split() if rows else []
    is_size = n > 1 and size in ([str(n)], [str(n)] * 2)
    return rows[0].number if is_size and all(len(row.cells) == n for row in rows[1:]) else None


def _below_title(table: Table) -> Table:
    """Drop the empty cells between a title and a single column. Under a name, they are missing."""
    rows = list(dropwhile(lambda row: row.cells == [""], table.rows))
    if table.width > 1 or len(rows) in (0, len(table.rows)) or not table.names:
        return table
    gap, heading = rows[0].number - 1, table.names[0]
    # A name may have its unit beside it, and is still no title.
    if len(re.sub(r"[(\[].*", "", heading).split()) < 2:
        raise InputError(
            f"row {gap}, column 1 is empty. If {quoted(heading)} names the column, a value is "
            f"missing: fill it in. If it is a title, say --header {gap}."
        )
    warn(f"{quoted(heading)} was read as a title, and the empty row {gap} as no missing value.")
    return replace(table, rows=rows, names=[])


def _doubt_first_row(table: Table) -> None:
    """Ask or warn where the first row may be pandas' numbers for the columns, or a count."""
    (number, first), *rest = table.rows
    below = [cell for row in rest for cell in row.cells]
    are_floats = bool(below) and not any(is_whole(cell.lstrip("+-−")) for cell in below)
    if first == [str(len(rest))] and len(rest) > 1:
        doubt = f"{number} may be a sample or the number of samples. {HEADER_ADVICE}"
    elif first[0] == "0" and counts_up(first) and are_floats:
        doubt = f"{number} may be data or a header, as pandas numbers its columns. {HEADER_ADVICE}"
    else:
        return
    # Whatever writes 3 as 3.0 below would have written a sample in the first row so too.
    if are_floats and any(re.search(r"[.,]0+$", cell) for cell in below):
        raise InputError(f"row {doubt}")
    warn(f"Row {number} was read as data. Row {doubt}")


def _delimiter(lines: list[str], mark: str | None) -> str:
    """Return the delimiter, telling ``1,5 2,5`` from ``1,5,2``."""
    delimiter = find_delimiter(lines)
    if delimiter != "," or not commas_may_be_in_numbers(lines):
        return delimiter
    last = next(line for line in reversed(sample(lines)) if "," in line)
    if len(last.split()) == 1:
        return delimiter
    if mark == "," or all(map(is_number, last.split())):
        return SPACES
    if mark == ".":
        return delimiter
    raise InputError(
        f"the commas in {quoted(last)} are ambiguous. Say --decimal comma if they are decimal "
        "marks, or --decimal point if they separate columns."
    )


def _signal_table(text: str, column: str | None, mark: str | None, header: int | None) -> Table:
    """Return the table, as one column if its spaces or commas are shown to be inside numbers."""
    lines = text.split("\n")
    delimiter = _delimiter(lines, mark)
    tail = sample(lines)
    start = next((i for i, line in enumerate(tail) if is_number(line.strip())), len(tail))
    tail = [line.strip() for line in tail[start:]]
    cut = [line for line in tail if delimiter in line]
    if delimiter not in (",", SPACES) or not cut or not all(map(is_number, tail)):
        return find_table(lines, delimiter, header, column)
    if delimiter == "," and not commas_may_be_in_numbers(lines):
        return find_table(lines, delimiter, header, column)
    if column is None and mark:
        return find_table(lines, WHOLE_LINE, header, column)
    table = find_table(lines, delimiter, header, column)
    # One name above "1,234" and "2,345" does not show that 1 and 2 are the labels of rows.
    names = [name for name in table.names if name or delimiter != ","]
    if len(names) > 1 or (column is not None and column.isdecimal()):
        return table
    single = find_table(lines, WHOLE_LINE, header, column)
    if column is not None or (single.names and len(cut) < len(tail)):
        return single
    raise InputError(
        f"{quoted(cut[0])} may be one number or several columns. For one number, say "
        "--decimal comma or --decimal point; for columns, choose one with --column."
    )


def _choose(table: Table, column: str | None, is_encoding_guessed: bool) -> int:
    def listed(columns: list[int]) -> str:
        return ", ".join(map(table.title, columns[:12])) + ", …" * (len(columns) > 12)

    if column is None:
        # pandas and R write their index first, under no name.
        has_index = table.names[:1] == [""] and table.width > 1
        has_index = has_index and counts_up([row.cells[0] for row in table.rows])
        if len(data := table.numeric[has_index:]) == 1:
            return data[0]
        if not data:
            raise InputError("no column holds mostly numbers. Choose one with --column.")
        raise InputError(
            f"several columns hold numbers: {listed(table.numeric)}. Choose one with --column."
        )
    named = [i for i, name in enumerate(table.names) if name == column] or [
        i for i, name in enumerate(table.names) if folded(name) == folded(column)
    ]
    if len(named) > 1:
        raise InputError(f"{listed(named)} have the same name. Give --column a position.")
    positions = [str(i + 1) for i in range(table.width)]
    if named or column in positions:
        return named[0] if named else positions.index(column)
    advice = " If the names look wrong, name the file's --encoding." * is_encoding_guessed
    raise InputError(
        f"there is no column {quoted(column)}. Give --column a name or a position from: "
        f"{listed(list(range(table.width)))}.{advice}"
    )


def _unlabelled(table: Table, may_drop_row: bool) -> tuple[Table, list[int]]:
    """Return the table and the matrix's columns, without labels or remarks if that is square."""
    columns = list(range(min(table.numeric, default=0), table.width))
    rows = table.rows
    if table.has_corner and columns[0] == 0 and len(columns) > 1:
        del columns[0]
        may_drop_row = False
    beside = (cell for row in rows for cell in row.cells[columns[0] + len(rows) :])
    if table.names and not any(is_datum(cell) or is_number(cell) for cell in beside):
        del columns[len(rows) :]
    if may_drop_row and len(rows) == len(columns) + 1 and counts_up(rows[0].cells[columns[0] :]):
        table = replace(table, rows=rows[1:], names=table.names or rows[0].cells)
    elif len(columns) == len(rows) + 1 and counts_up([row.cells[0] for row in rows]):
        del columns[0]
    return table, columns


def _finite(array: NDArray[Any], least: type, first_column: int = 1) -> NDArray[Any]:
    for row, column in np.argwhere(~np.isfinite(array))[:1]:
        raise InputError(
            f"row {row + 1}, column {column + first_column}: {array[row, column]} is not a number."
        )
    return array.astype(np.result_type(array, least))


def _array_column(array: NDArray[Any], column: str | None) -> Column:
    if array.ndim == 1 or (column is None and len(array) == 1):
        array = array.reshape(-1, 1)
    width = array.shape[1]
    index = _choose(Table([], [], list(range(width)), width, ","), column, False)
    least = np.float32 if array.dtype.kind in "fc" else np.float64
    return Column(_finite(array[:, [index]], least, index + 1)[:, 0], f"column {index + 1}")


def _channel(content: bytes, column: str | None) -> Column:
    sound = read_sound(content)
    count = sound.samples.shape[1]
    names = {str(i + 1): i for i in range(count)} | ({"left": 0, "right": 1} if count == 2 else {})
    wanted = "1" if column is None and count == 1 else folded(column or "")
    if wanted not in names:
        raise InputError(
            f"the sound has {count} channel{'s' * (count > 1)}. Choose one with --column: "
            f"{', '.join(names)}."
        )
    index = names[wanted]
    values = _finite(sound.samples[:, [index]], np.float64, index + 1)[:, 0]
    return Column(values, f"channel {index + 1} ({sound.description})")
