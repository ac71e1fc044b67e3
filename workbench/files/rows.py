"""Cutting text into rows of cells, by whichever delimiter it turns out to use."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

from workbench.errors import InputError
from workbench.files.numerals import is_number

SPACES = " "
WHOLE_LINE = ""

_COMMENT = re.compile(r"\s*[#%]+(?:[\s=-]|$)")
_QUOTED = re.compile(r'"[^"]*"')
_WORD = re.compile(r'"([^"]*)"(?!\S)|([^ \t]+)')


class Row(NamedTuple):
    """The cells of one line, without the empty ones at its end."""

    number: int
    cells: list[str]


def is_comment(line: str) -> bool:
    """Return whether ``line`` is a comment. A spreadsheet's #N/A is not one."""
    return bool(_COMMENT.match(line))


def sample(lines: list[str]) -> list[str]:
    """Return some lines from the end, away from any title, with quoted text blanked out."""
    filled = [line for line in lines[-400:] if line.strip() and not is_comment(line)]
    return [_QUOTED.sub('""', line) for line in filled[-100:]]


def find_delimiter(lines: list[str]) -> str:
    """Return the delimiter of most lines. A comma comes last, since it may be a decimal mark."""
    bare = sample(lines)
    bare = [line for line in bare if re.search(r'\d|""', line)] or bare
    for delimiter in "\t;|,":
        # Tabs that only indent or trail a line separate nothing.
        count = sum(delimiter in line.strip() for line in bare)
        if 2 * count >= max(len(bare), 1):
            return delimiter
    return SPACES


def commas_may_be_in_numbers(lines: list[str]) -> bool:
    """Return whether the commas could as well be decimal or thousands marks as delimiters."""
    bare = sample(lines)
    fits = [
        all(is_number(word) and word[0] != "," != word[-1] for word in line.split() if "," in word)
        for line in bare
    ]
    # What precedes the first line with a number in it is a title or a header.
    start = next((i for i, line in enumerate(bare) if fits[i] and "," in line), len(bare))
    has_header = (
        start > 0 and start < len(bare) and bare[start - 1].count(",") == bare[start].count(",")
    )
    return start < len(bare) and all(fits[start:]) and not has_header


def split(lines: list[str], delimiter: str) -> list[Row]:
    """Return the rows that are not empty or comments, numbered from 1 as an editor would."""
    rows = []
    lines = ["" if ("#" in line or "%" in line) and is_comment(line) else line for line in lines]
    for number, cells in _records(lines, delimiter):
        # A lone "" is how a missing value is written in a file of one column.
        is_missing = cells == [""] and '"' in lines[number - 1]
        cells[:] = map(str.strip, cells)
        while cells and not cells[-1]:
            cells.pop()
        if cells or is_missing:
            rows.append(Row(number, cells or [""]))
    return rows


def _words(line: str) -> list[str]:
    if '"' in line or not line.isascii():  # A no-break space groups digits.
        return [inside or bare for inside, bare in _WORD.findall(line)]
    return line.split()


def _records(lines: list[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
    if delimiter == WHOLE_LINE:
        yield from enumerate(([line.strip().strip('"')] for line in lines), 1)
    elif delimiter == SPACES:
        yield from enumerate(map(_words, lines), 1)
    else:
        # Without strict, a quote left open would swallow the rest of the file in silence.
        tidy = re.compile(rf'" +(?=[{delimiter}]|$)')
        ended = (f"{tidy.sub(chr(34), line) if chr(34) in line else line}\n" for line in lines)
        reader = csv.reader(ended, delimiter=delimiter, skipinitialspace=True, strict=True)
        number = 1
        try:
            for cells in reader:
                yield number, cells
                number = reader.line_num + 1
        except csv.Error as error:
            raise InputError(
                f"row {number} is not valid CSV ({error}). Check its quotes."
            ) from None
