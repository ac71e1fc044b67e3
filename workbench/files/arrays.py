"""A column or a matrix of numbers, from delimited text, JSON or NumPy's .npy format."""

from __future__ import annotations

import io
import json
import math
import re
import tokenize
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from workbench.errors import InputError
from workbench.files.numerals import is_datum, is_number, named_mark
from workbench.files.rows import (
    SPACES,
    WHOLE_LINE,
    Row,
    commas_may_be_in_numbers,
    find_delimiter,
    sample,
)
from workbench.files.source import FilePath, decode, evident_encoding, opened, quoted
from workbench.files.table import Table, counts_up, find_table, folded

_NPY = b"\x93NUMPY"
_JSON = re.compile(r'\s*(?:\[\s*[-\d\["\]]|\{\s*")')


@dataclass(frozen=True)
class Column:
    """A signal, and in words where in its file it was found."""

    values: NDArray[Any]
    origin: str


@dataclass(frozen=True)
class MatrixFile:
    """A matrix in floating point, and its entries as exact text if the file has them so."""

    values: NDArray[Any]
    cells: tuple[tuple[str, ...], ...] | None

    @property
    def has_decimals(self) -> bool:
        """Whether an entry is written as a floating-point number, and so may be rounded."""
        rows = self.cells
        return rows is None or any(re.search(r"\.|\d[eE][-+\d]", " ".join(row)) for row in rows)


def read_column(
    path: FilePath,
    column: str | None = None,
    *,
    decimal: str | None = None,
    header: int | None = None,
    encoding: str | None = None,
) -> Column:
    """Return the file's only column of numbers, or the one with this name or position from 1."""
    mark = named_mark(decimal)
    with opened(path) as content:
        if content.startswith(_NPY):
            return _array_column(_array(content), column)
        text = decode(content, encoding)
        table = (
            _json_table(text) if _JSON.match(text) else _signal_table(text, column, mark, header)
        )
        if column is None and len(table.rows) == 1 and not table.names:
            chosen, origin = table.numeric, f"row {table.rows[0].number}"
            chosen = list(range(min(chosen, default=0), table.width))
        else:
            is_guessed = not encoding and not evident_encoding(content)
            chosen = [_choose(table, column, is_guessed)]
            origin = (
                f"{table.title(*chosen)}, rows {table.rows[0].number} to {table.rows[-1].number}"
            )
        return Column(table.read(chosen, mark)[1], origin)


def read_matrix(
    path: FilePath,
    *,
    decimal: str | None = None,
    header: int | None = None,
    encoding: str | None = None,
) -> MatrixFile:
    """Return the matrix in the file, without its title, header and row labels."""
    mark = named_mark(decimal)
    with opened(path) as content:
        if content.startswith(_NPY):
            array = _array(content)
            if array.ndim != 2:
                raise InputError(f"a matrix has two axes, but the array has shape {array.shape}.")
            whole = None if array.dtype.kind in "fc" else (array + 0).tolist()
            cells = whole and tuple(tuple(map(str, row)) for row in whole)
            return MatrixFile(_finite(array, np.float64), cells)
        text = decode(content, encoding)
        if _JSON.match(text):
            table = _json_table(text)
            columns = list(range(table.width))
        else:
            lines = text.split("\n")
            table = find_table(lines, _delimiter(lines, mark), header, None)
            columns = _unlabelled(table, may_drop_row=header is None)
        texts, values = table.read(columns, mark)
        width = len(columns)
        cells = tuple(tuple(texts[i : i + width]) for i in range(0, len(texts), width))
        return MatrixFile(values.reshape(-1, width), cells)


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
        if len(table.numeric) == 1:
            return table.numeric[0]
        if not table.numeric:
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


def _unlabelled(table: Table, may_drop_row: bool) -> list[int]:
    """Return the columns of a matrix, and drop labels or remarks where that makes it square."""
    columns = list(range(min(table.numeric, default=0), table.width))
    rows = table.rows
    beside = (cell for row in rows for cell in row.cells[columns[0] + len(rows) :])
    if table.names and not any(is_datum(cell) or is_number(cell) for cell in beside):
        del columns[len(rows) :]
    if may_drop_row and len(rows) == len(columns) + 1 and counts_up(rows[0].cells[columns[0] :]):
        del rows[0]
    elif len(columns) == len(rows) + 1 and counts_up([row.cells[0] for row in rows]):
        del columns[0]
    return columns


def _json_table(text: str) -> Table:
    try:
        items = json.loads(text, parse_float=str, parse_int=str, parse_constant=str)
    except (ValueError, RecursionError) as error:
        raise InputError(f"this is not valid JSON: {error}.") from None
    if not isinstance(items, list) or not any(items):
        raise InputError("JSON data must be a list of numbers, or a list of such lists.")
    rows = []
    for number, item in enumerate(items, 1):
        cells = item if isinstance(item, list) else [item]
        for position, cell in enumerate(cells, 1):
            if not isinstance(cell, str):
                raise InputError(f"row {number}, column {position} is not a number.")
        rows.append(Row(number, [cell.strip() for cell in cells]))
    width = max(len(row.cells) for row in rows)
    return Table(rows, [], list(range(width)), width, ",")


def _array(content: bytes) -> NDArray[Any]:
    """Return the array of a .npy file. Its header is checked before any memory is taken."""
    stream, npy = io.BytesIO(content), np.lib.format
    try:
        is_first = npy.read_magic(stream) == (1, 0)
        with warnings.catch_warnings(action="ignore"):
            read_header = npy.read_array_header_1_0 if is_first else npy.read_array_header_2_0
            shape, is_fortran, dtype = read_header(stream)
    except (ValueError, TypeError, SyntaxError, RecursionError, tokenize.TokenError):
        raise InputError("the header of this .npy file is damaged.") from None
    if dtype.kind not in "biufc":
        raise InputError(f"the array holds {dtype} values. Save an array of plain numbers.")
    count = math.prod(shape)
    if min(shape, default=0) < 1 or len(shape) > 2:
        raise InputError(f"the array has shape {shape}. Save a vector or a matrix of numbers.")
    if count * dtype.itemsize > len(content) - stream.tell():
        raise InputError(f"the .npy file is cut short: it should hold {count:,} values.")
    values = np.frombuffer(content, dtype, count, stream.tell())
    return values.reshape(shape, order="F" if is_fortran else "C")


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
