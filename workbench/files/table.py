"""Finding the data in a text file: below any title and header, beside any labels.

Only rows above the data are ever set aside, and only when nothing in them looks like a value.
Where a row could be either, the user is asked.
"""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from workbench.errors import InputError, warn
from workbench.files.numerals import approximate, is_date, is_datum, is_number, numerals
from workbench.files.rows import SPACES, Row, is_comment, split
from workbench.files.source import quoted

_SAMPLE = 200
_SUMMARIES = {"total", "totals", "grand total", "sum", "mean", "average", "summe", "gesamt"}
HEADER_ADVICE = "Give the header's row with --header, or --header 0 if there is none."


@dataclass(frozen=True)
class Table:
    """Rows of data, the names of their columns, and which columns hold numbers."""

    rows: list[Row]
    names: list[str]
    numeric: list[int]
    width: int
    delimiter: str
    has_corner: bool = False
    """Whether the header begins with an empty cell, as it does above the index of pandas or R."""

    def title(self, column: int) -> str:
        """Return how a message refers to ``column``."""
        name = _at(self.names, column)
        return f"column {column + 1}" + (f" ({quoted(name)})" if name else "")

    def read(self, columns: Sequence[int], mark: str | None) -> tuple[list[str], NDArray[Any]]:
        """Return the numbers in ``columns``, row by row, as cleaned text and as an array."""

        def place(index: int) -> str:
            row, column = divmod(index, len(columns))
            return f"row {self.rows[row].number}, {self.title(columns[column])}"

        cells = [_at(row, column) for _, row in self.rows for column in columns]
        others = (_at(row, column) for _, row in self.rows for column in self.numeric)
        texts = numerals(cells, place, mark, self.delimiter, others)
        values = np.array([approximate(text) for text in texts])
        for index in map(int, np.flatnonzero(~np.isfinite(values))):
            raise InputError(f"{place(index)}: {quoted(cells[index])} has no floating-point value.")
        for number, row in self.rows:
            # Between spaces, nothing shows which cell of a short row is the missing one.
            if len(row) > self.width or (len(row) < self.width and self.delimiter == SPACES):
                raise InputError(
                    f"row {number} has {len(row)} cells where the others have {self.width}. "
                    "Fill in a missing cell, and quote one that holds a delimiter."
                )
        return texts, values


def folded(name: str) -> str:
    """Return a column's name without the differences of case, spacing and Unicode form."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().lstrip("#%").split())


def counts_up(cells: Sequence[str]) -> bool:
    """Return whether the cells are 0, 1, 2, … or 1, 2, 3, …, as an index is."""
    return any(all(cell == str(i) for i, cell in enumerate(cells, first)) for first in (0, 1))


def find_table(lines: list[str], delimiter: str, header: int | None, name: str | None) -> Table:
    """Return the table in ``lines``. The ``name`` of a wanted column helps to find the header."""
    rows = split(lines, delimiter)
    below = [row for row in rows if row.number > (header or 0)]
    body = [cells for _, cells in below[-_SAMPLE:] if any(map(is_datum, cells))]
    if not body:
        raise InputError("it holds no numbers" + (f" below row {header}." if header else "."))
    widths = Counter(map(len, body))
    width = max(widths, key=lambda count: (widths[count], count))
    numeric = [column for column in range(max(widths)) if _is_numeric(body, column)]
    if header is None:
        header = _header_row(rows, [c for c in numeric if c < width], width, name)
    data = [row for row in rows if row.number > header]
    if not data:
        raise InputError(f"it holds no numbers below row {header}. {HEADER_ADVICE}")
    if len(data) > 1 and any(folded(cell).rstrip(":") in _SUMMARIES for cell in data[-1].cells[:2]):
        raise InputError(f"row {data[-1].number} sums up the others and is not data. Remove it.")
    names = next((cells for number, cells in rows if number == header), [])
    names = names or commented_names(lines[: data[0].number - 1], delimiter, width)
    has_corner = len(names) > 1 and not names[0]
    if len(names) == width - 1 and _has_row_labels(data, numeric):
        names = ["", *names]  # R writes no name above the row labels.
    if 1 < len(names) < width and delimiter == "," and all(names):
        raise InputError(
            f"row {data[0].number} has more cells than the header has names. "
            "Name every column, and quote numbers that hold a comma."
        )
    if delimiter == SPACES:
        names = names if len(names) == width else [" ".join(names)] * (width == 1)
    elif len(names) == 1 < width:
        names = []  # It was a title.
    width = max(width, len(names))
    if 0 not in numeric and delimiter != SPACES:
        _doubt_comments(lines, delimiter, header)
    return Table(data, names, [c for c in numeric if c < width], width, delimiter, has_corner)


def _doubt_comments(lines: list[str], delimiter: str, header: int) -> None:
    """Warn of a row with numbers whose label, such as "% change", begins as a comment does."""
    for number, line in enumerate(lines[header:], header + 1):
        label, *others = line.split(delimiter) if delimiter and is_comment(line) else [""]
        if any(is_number(cell.strip()) for cell in others):
            warn(
                f"Row {number} was skipped as a comment, since it begins with {quoted(label)}. "
                "If it is data, change that label."
            )


def _at(cells: Sequence[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


def _is_numeric(body: list[list[str]], column: int) -> bool:
    cells = [cell for row in body if (cell := _at(row, column))]
    return 2 * sum(is_datum(cell) or is_number(cell) for cell in cells) >= max(len(cells), 1)


def _has_row_labels(data: list[Row], numeric: list[int]) -> bool:
    return 0 not in numeric or counts_up([row.cells[0] for row in data])


def commented_names(above: list[str], delimiter: str, width: int) -> list[str]:
    """Return the header that ``numpy.savetxt`` writes as a comment, if there is one."""
    comments = [line.lstrip("#% \t") for line in above if is_comment(line)]
    rows = split([line.replace('"', "") for line in comments[-1:]], delimiter)
    return rows[0].cells if rows and len(rows[0].cells) == width else []


def _header_row(rows: list[Row], numeric: list[int], width: int, name: str | None) -> int:
    """Return the number of the last row above the data, or 0."""

    def is_complete(cells: list[str]) -> bool:
        values = [_at(cells, column) for column in numeric]
        has_extra_words = len(cells) > width and not all(map(is_datum, cells))
        return all(map(is_number, values)) and any(map(is_datum, values)) and not has_extra_words

    def is_words(cells: list[str]) -> bool:
        if len(cells) > width:
            return not is_datum(cells[0])
        is_partial = len(cells) == width and any(map(is_date, cells))
        return any(cells) and not is_partial and not any(map(is_datum, cells))

    first = next((i for i, row in enumerate(rows[:_SAMPLE]) if is_complete(row.cells)), None)
    if first is None:
        first = next(i for i, row in enumerate(rows) if any(map(is_datum, row.cells)))
    is_position = name is not None and name.isdecimal() and len(name) < 9 and int(name) <= width
    if name is not None and not is_position:
        for number, cells in reversed(rows[: first + 1]):
            if folded(name) in map(folded, cells) and len(cells) >= width - 1:
                return number

    # A short row of words below a full one is a label whose value is missing, not a title.
    wordy = [i for i in range(first) if is_words(rows[i].cells)]
    full = [i for i in wordy if len(rows[i].cells) >= width - (0 in numeric)]
    last = max(full or wordy, default=-1)
    number, cells = rows[last + 1]
    if last >= 0 and len(rows[last].cells) >= width:
        if last > 0 and _are_rivals(rows[last - 1], rows[last], width):
            column = numeric[0] if numeric else 0
            raise InputError(
                f"row {rows[last].number}, column {column + 1}: "
                f"{quoted(_at(rows[last].cells, column))} is not a number, and the row above "
                f"looks like the header. {HEADER_ADVICE}"
            )
        return rows[last].number
    if not cells[0] and _are_column_numbers(cells[1:], rows[last + 2 :], numeric):
        return number
    for column in numeric:
        cell = _at(cells, column)
        if cell and not is_datum(cell) and not is_number(cell):
            raise InputError(
                f"row {number}, column {column + 1}: {quoted(cell)} is not a number, "
                f"but other cells in its row are. {HEADER_ADVICE}"
            )
    if 0 not in numeric and _are_years(cells[1:]):
        raise InputError(f"row {number} may be data or a header of years. {HEADER_ADVICE}")
    return rows[last].number if last >= 0 else 0


def _are_column_numbers(cells: list[str], below: list[Row], numeric: list[int]) -> bool:
    """Return whether numbers beside an empty corner label the columns, as pandas writes them."""
    labels_rows_too = sorted(cells) == sorted(row.cells[0] for row in below)
    return labels_rows_too or (counts_up(cells) and _has_row_labels(below, numeric))


def _are_rivals(upper: Row, lower: Row, width: int) -> bool:
    """Return whether ``upper`` could be the header, which would make ``lower`` faulty data."""
    is_title = width == 1 and not re.fullmatch(r"[^\s=]*[^\s=\d]", upper.cells[0])
    is_adjacent = upper.number + 1 == lower.number
    could_be_data = len(lower.cells) == width or any(map(is_datum, lower.cells))
    return is_adjacent and len(upper.cells) == width and could_be_data and not is_title


def _are_years(cells: list[str]) -> bool:
    is_increasing = len(cells) > 1 and cells == sorted(set(cells))
    return is_increasing and all(re.fullmatch(r"(19|20)\d\d", cell) for cell in cells)
