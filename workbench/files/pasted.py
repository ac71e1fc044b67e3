r"""A matrix as a program or a paper writes it: in brackets, braces or a LaTeX environment.

One grammar covers JSON, C, MATLAB, Mathematica, NumPy, SymPy and our own printing. A row is an
inner bracket if there is one, and otherwise ends at a semicolon or with its line. Cells end at
commas if there are any, and otherwise at spaces. The text is only cut up; none of it is run.

A name before the matrix is set aside and a factor is applied. Anything else beside it, such as a
mark for the transpose, is refused, since it would change the matrix.
"""

from __future__ import annotations

import json
import math
import re
from contextlib import suppress

from workbench.errors import InputError
from workbench.files.legend import has_legend
from workbench.files.numerals import is_number
from workbench.files.rows import Row
from workbench.files.source import quoted
from workbench.files.table import Table

Cells = list[list[str]]

_COMMENT = re.compile(r"(?m)/\*(?s:.*?)(?:\*/|\Z)|(?://|[#%]|^>>> |^In \[\d+\]:).*|^Out\[\d+\]:")
_ENTRY = r"""[-+−≈.\d\[{("'\]]|(?:sqrt|cos|sin|tan|exp|pi|I|np|True|False)\b|alpha"""
_FACTOR = r"[cdg]0  "  # Our own orthogonal transforms may begin with the name of a row's factor.
_OPENING = re.compile(rf"(?m)(?:^|[=(:*])[ \t]*([\[{{])\s*(?:{_ENTRY}|{_FACTOR})")
_ENVIRONMENT = re.compile(
    r"(?s)\\begin\{(?:[pbB]?(?:small)?matrix\*?\}(?:\[[lcr]\])?"
    r"|(?:array|tabular)\}(?:\[\w\])?\s*\{(?:[^{}]|\{[^{}]*\})*\})(.*?)(?:\\end\{[^}]*\}|\Z)"
)
_LATEX_SPACE = re.compile(r"\\[hv]?phantom\{[^{}]*\}|\\(?:hline|displaystyle|q?quad|[,;:! ])|[$~]")
_LATEX_FRAME = re.compile(
    r"\\(?:left|right|[bB]igg?[lr]?)\s*[\[\]().]|\\[\[\]()]|&"
    r"|\\(?:begin|end|label|tag)\{[^}]*\}|\\(?:nonumber|notag|centering)"
)
_CALL = re.compile(r"(?:\w+\.)*(?:(?:as)?array|\w*[mM]atrix|tensor)\(\s*$")
_CALL_END = re.compile(r"^\s*,?\s*(?:(?:dtype|shape)\s*=\s*(?:\([^)]*\)|[^,()]*),?\s*)*\)")
_OMISSION = re.compile(r"\.\.\.|[…⋯⋮⋱]|\\[lcvd]?dots")


def is_pasted(text: str) -> bool:
    """Return whether the text is a matrix in brackets, rather than a table with some in it."""
    if not any(mark in text for mark in "[{(&"):
        return False
    text = _code(text).strip()
    if _ENVIRONMENT.search(text):
        return True
    opening = _OPENING.search(text)
    if not opening:
        return False
    if opening.start(1) == 0 or has_legend(text):
        return True
    # The brackets of a title, or of R's row labels, have data after them.
    tail = text[_end(text) :]
    return "\n" not in tail.strip() and not re.match(
        r"\s*[-,;]?\s*[\w.]+(?![\w.=])", tail.removeprefix(".T")
    )


def _code(text: str) -> str:
    """Return the text without comments, and with brackets for rows that were copied without."""
    text = _COMMENT.sub("", text)
    if re.fullmatch(r"(?:\s*\([^(),\n]+,[^()\n]+\),? *(?:\n|\Z))++\s*", text):  # Python's tuples
        return text.replace("(", "[").replace(")", "]")
    if "\\\\" in text and "\\begin" not in text and re.match(r"\s*[^\n]*&", text):
        return rf"\begin{{matrix}}{text}\end{{matrix}}"
    return text


def _end(text: str) -> int:
    return max(text.rfind("]"), text.rfind("}")) + 1


def pasted_table(text: str, *, as_signal: bool = False) -> Table:
    r"""Return the cells. ``as_signal`` joins the lines of a list that was merely wrapped.

    >>> [row.cells for row in pasted_table("A = [1 -1; 1/2 1 - sqrt(2)];").rows]
    [['1', '-1'], ['1/2', '1 - sqrt(2)']]
    """
    cells = _json_cells(text) or _program_cells(_code(text), as_signal)
    if not any(cells):
        raise InputError("there are no numbers between the brackets.")
    width = max(map(len, cells))
    rows = [Row(number, row) for number, row in enumerate(cells, 1)]
    return Table(rows, [], list(range(width)), width, ",")


def is_json(text: str) -> bool:
    """Return whether the text is a JSON list, whose quoted numbers may have a decimal comma."""
    return _json_cells(text) is not None


def _json_cells(text: str) -> Cells | None:
    with suppress(ValueError, RecursionError):
        items = json.loads(text, parse_float=str, parse_int=str, parse_constant=str)
        if isinstance(items, list):
            rows = [item if isinstance(item, list) else [item] for item in items]
            if any(isinstance(cell, list) for row in rows for cell in row):
                return None
            return [[c.strip() if isinstance(c, str) else json.dumps(c) for c in r] for r in rows]
    return None


def _program_cells(text: str, as_signal: bool) -> Cells:
    if environment := _ENVIRONMENT.search(text):
        before, after = text[: environment.start()], text[environment.end() :]
        if _ENVIRONMENT.search(text, environment.start() + 1):
            raise _several()
        cells = _latex_cells(environment[1])
        before, after = (_LATEX_FRAME.sub("", _LATEX_SPACE.sub("", s)) for s in (before, after))
    else:
        opening = _OPENING.search(text)
        if opening is None:
            raise InputError("there is no matrix above the legend.")
        before, after = text[: opening.start(1)], text[_end(text) :]
        cells = _bracketed_cells(text[opening.start(1) : _end(text)], as_signal)
        _check_declared_size(before, cells)
        if _CALL.search(before[-200:]):
            before, after = _CALL.sub("", before), _CALL_END.sub("", after)
    if any(_OMISSION.search(cell) for row in cells for cell in row):
        raise InputError(
            "the matrix is abbreviated with dots, so some entries are missing. Print it in full: "
            "matrix.to_text() does that for ours, and numpy.savetxt for an array."
        )
    return _scaled([list(map(_plain, row)) for row in cells], before, after)


def _several() -> InputError:
    return InputError("it holds more than one matrix, or text between the rows. Keep one matrix.")


def _latex_cells(body: str) -> Cells:
    lines = re.split(r"\\\\(?:\[[\d.]+\w\w\])?|\\cr\b", body)
    rows = [_LATEX_SPACE.sub(" ", line).strip() for line in lines]
    return [[" ".join(cell.split()) for cell in row.split("&")] for row in rows if row]


def _bracketed_cells(body: str, as_signal: bool) -> Cells:
    pieces = _cut(body, r"[\s,;]+")
    if not all(piece[0] in "[{" and piece[-1] in "]}" for piece in pieces if piece):
        raise _several()
    groups = [piece[1:-1].strip() for piece in pieces if piece]
    if len(groups) > 1:  # We print each row in brackets, with none round them all.
        return _rows(groups)
    (inside,) = groups
    parts = [part for part in _cut(inside, r"[\s,;]+") if part]
    if all(part[0] in "[{" or (part[0] == "(" and "," in part) or part == "..." for part in parts):
        return _rows([part[1:-1] if part != "..." else part for part in parts])
    inside = re.sub(r"(?<=[^\s.])([ \t]*)\.\.\. *\n", r"\1 ", inside)  # MATLAB continues a line.
    if ";" in inside:
        return [_cells(line) for line in _cut(inside, r"[;\n]") if line.strip()]
    rows = _rows([line for line in _cut(inside, r"\n") if line.strip()])
    is_wrapped = re.search(r",\s*\n", inside) or len(rows[-1]) < len(rows[0])
    return [[cell] for row in rows for cell in row] if as_signal and is_wrapped else rows


def _rows(lines: list[str]) -> Cells:
    if any(line.lstrip().startswith(("[", "{")) for line in lines):
        raise InputError("it holds several matrices, or an array with three axes. Keep one matrix.")
    # NumPy pads a real part with spaces, "1. +0.j", and then every entry is complex.
    joined = [_cells(re.sub(r"(?<=[\d.]) +(?=[-+]\d+\.[\de+-]*j)", "", line)) for line in lines]
    if all(re.search(r"[\d.][-+]\d.*j$|\.\.\.", cell) for row in joined for cell in row):
        return joined
    return list(map(_cells, lines))


def _cells(line: str) -> list[str]:
    line = line.strip().removesuffix(",")
    if len(cells := _cut(line, ",")) > 1:
        return [" ".join(cell.split()) for cell in cells]
    # As in MATLAB, "1 - 2" is one entry and "1 -2" is two.
    return _cut(" ".join(line.split()), r"(?<![-+*/^]) (?![-+] |[*/^])")


def _cut(text: str, separator: str) -> list[str]:
    """Split the text at the separators that are outside all brackets."""
    pieces, start, expected = [], 0, []
    for mark in re.finditer(rf"([\[{{(])|([\]}})])|{separator}", text):
        if mark[1]:
            expected.append("]})"["[{(".index(mark[1])])
        elif mark[2]:
            if not expected or expected.pop() != mark[2]:
                raise InputError(f"the bracket in {quoted(text[mark.start() :])} closes nothing.")
        elif not expected:
            pieces.append(text[start : mark.start()])
            start = mark.end()
    if expected or not text:
        raise InputError("a bracket is empty or is never closed. Paste the whole matrix.")
    return [*pieces, text[start:]]


def _plain(cell: str) -> str:
    """Return a cell without what only its language needs, such as the f of C's 0.5f."""
    cell = re.sub(r"""^(?:≈|\\approx)\s*|^np\.\w+\((.*)\)$|^["'](.*)["']$""", r"\1\2", cell)
    cell = re.sub(r"^([-+]?[\d.]+(?:[eE][-+]?\d+)?)[fFuUlL]+$", r"\1", cell)
    cell = re.sub(r"^([-+]) (?=[\d.]+$)|(?<=[\d.]) ([-+]) (?=[\d.]+[ij]$)", r"\1\2", cell)
    return {"True": "1", "False": "0"}.get(cell, cell)


def _check_declared_size(before: str, cells: Cells) -> None:
    """Refuse a C array that lists fewer entries than it declares, since C fills in zeros."""
    declared = re.search(r"(?<=\w) ?((?:\[ *\d{1,9} *\] ?)+)\s*=\s*$", before[-200:])
    if declared:
        size = math.prod(map(int, re.findall(r"\d+", declared[1])))
        if size != (count := sum(map(len, cells))):
            raise InputError(f"the array is declared as {declared[1]} but lists {count} entries.")


def _scaled(cells: Cells, before: str, after: str) -> Cells:
    """Return the cells times the factors that stand before and after the matrix."""
    lines = before.rpartition("=")[2].strip().split("\n")
    # Lines of words above the matrix are a title; its own line must hold a factor or nothing.
    is_title = re.search(r"(\n\s*|:\s*)$", before) and not re.match(r"[-\d\\(]|sqrt", lines[-1])
    if any(is_number(word) for line in lines[:-1] for word in line.split()[:1]):
        raise InputError("there are numbers above the brackets. Keep only the matrix.")
    left = "" if is_title else re.sub(r"\s*(\.?\*|\\cdot|\\times)$", "", lines[-1].strip())
    left = "-1" if left == "-" else left
    right = after.strip().rstrip(";,. \n")
    if left and not _is_factor(left):
        raise _beside(left)
    if right and not (right[0] in "*/" and _is_factor(right[1:].strip())):
        raise _beside(right)
    if not (left or right):
        return cells
    return [[f"({left or 1})*({cell}){right}" for cell in row] for row in cells]


def _is_factor(text: str) -> bool:
    """Return whether the text is a number, and no sum, of which only a part would multiply."""
    return is_number(text) and "," not in text and len(_cut(text, r"(?<=[^eE*/^])[-+]")) == 1


def _beside(text: str) -> InputError:
    return InputError(
        f"{quoted(text)} stands beside the matrix, and may change it. Only a name and a factor "
        "are understood there: write the matrix out, or remove that."
    )
