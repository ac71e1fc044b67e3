"""A sheet of an Excel workbook, through openpyxl.

The sheet becomes delimited text with the same row numbers, so titles, headers and labels are found
as in a CSV file. A number is written with the fewest digits that give it back: 0.1 is a tenth.
"""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from workbench.errors import InputError
from workbench.files.numerals import is_number
from workbench.files.parts import Part, checked_archive, read_by_library
from workbench.limits import SHEET_CELLS

_FORMAT = "Excel .xlsx"


def sheets(content: bytes, mark: str | None) -> list[Part]:
    """Return the sheets. Each loads as text, with ``mark`` for the decimal mark of its numbers."""
    import openpyxl

    with read_by_library(_FORMAT):
        archive = checked_archive(content)
        # A program that cannot compute formulas may store 0 for each, and leave this request.
        is_stale = bool(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml")))
        values, formulas = (
            openpyxl.load_workbook(
                io.BytesIO(content), read_only=True, data_only=data_only, keep_links=False
            ).worksheets
            for data_only in (True, False)
        )
        return [
            Part(
                sheet.title,
                partial(_text, sheet, twin, is_stale, mark or "."),
                obstacle="" if any(map(any, _filled(twin))) else "empty",
            )
            for sheet, twin in zip(values, formulas, strict=True)
        ]


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # Some programs state them wrongly, which would drop cells.
    count = 0
    for row in sheet.iter_rows():
        SHEET_CELLS.check(count := count + max(len(row), 1))
        yield row


def _filled(sheet: Any) -> Iterator[list[bool]]:
    return ([cell.value is not None for cell in row] for row in _rows(sheet))


def _text(sheet: Any, with_formulas: Any, is_stale: bool, mark: str) -> str:
    with read_by_library(_FORMAT):
        rows = list(_rows(with_formulas))
        places = [
            (i, j) for i, row in enumerate(rows) for j, c in enumerate(row) if c.data_type == "f"
        ]
        if places:
            rows = list(_rows(sheet))
        computed = [rows[i][j] for i, j in places]
    lacking = [cell for cell in computed if cell.value is None and cell.data_type == "n"]
    if is_stale and not any(cell.value for cell in computed):
        lacking = computed
    if lacking:
        raise InputError(
            f"the formula in cell {lacking[0].coordinate} has no stored value, and formulas are "
            "not run. Open the workbook in a spreadsheet program and save it, or write the numbers."
        )
    cells = [[_spelt(cell.value, mark) for cell in row] for row in rows]
    return _delimited(cells)


def _margin(rows: list[list[str]]) -> int:
    """Return the number of empty columns on the left."""
    return min((column for row in rows for column, cell in enumerate(row) if cell), default=0)


def _spelt(value: object, mark: str) -> str:
    if not isinstance(value, int | float):
        return "" if value is None else " ".join(str(value).split())
    if abs(value) < 2**53 and value == int(value):
        return str(int(value))
    # In a text file 1.234 might be a thousand and more, but 1.2340 cannot.
    is_doubtful = re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", repr(value))
    return repr(value).replace(".", mark) + "0" * bool(is_doubtful)


def _delimited(rows: list[list[str]]) -> str:
    """Return the rows without the empty columns on their left."""
    filled = [[column for column, cell in enumerate(row) if cell] for row in rows]
    margin = _margin(rows)
    is_one_column = all(columns in ([], [margin]) for columns in filled)
    numbers = [i for i, row in enumerate(rows) if is_one_column and is_number("".join(row))]
    heading = max((i for i in range(min(numbers, default=0)) if filled[i]), default=None)
    gaps = range(numbers[0] if heading is None else heading, numbers[-1]) if numbers else range(0)
    writer = csv.writer(text := io.StringIO(), delimiter="|", lineterminator="\n")
    # With a bar at its end, a row of one cell does not hide that there are several columns.
    end = [] if is_one_column else [""]
    for i, (row, columns) in enumerate(zip(rows, filled, strict=True)):
        if columns:
            writer.writerow(row[margin : columns[-1] + 1] + end)
        else:  # Among the samples it may be a missing one, and so is no blank line to skip.
            writer.writerow([""] * (i in gaps))
    return text.getvalue()
