"""What an explorer shows, as data: a picture, lines of words and formulas, or both.

MathJax typesets on the page's only thread, in a time that grows with the number of symbols. So a
panel has a budget of them. A matrix over it shows fewer rows, another formula is named and not
shown, and the lines that come after the budget is spent are left to the export.
"""

from __future__ import annotations

import html
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from workbench import display
from workbench.display import Displayable, words
from workbench.display.layout import latex_array
from workbench.drawing.scene import Scene
from workbench.drawing.typesetting import decimal
from workbench.exact import ExactMatrix
from workbench.proof import Proof, Words
from workbench.proof.outline import Rows, Step, outline

_ROWS_SHOWN = 16
_NOISE = 1e-12
_MOST_IN_A_FORMULA = 2000  # symbols
_MOST_IN_A_PANEL = 3000
_SHORT = 200  # A formula this short is set, and so a line finished, if there is any room left.
_FORMULA_COST = 8  # what it takes to set any formula at all, in symbols
_SYMBOL = re.compile(r"\\[A-Za-z]+|\d+|[^\s{}]")
_EXPORT_HAS_IT = "Save LaTeX gives the whole."


class Line(NamedTuple):
    """Words after a bold lead, indented to some depth.

    A "statement" has its lead in the margin and its formulas at full size. A "reason" explains the
    statement above it.
    """

    words: Words = ""
    lead: str = ""
    depth: int = 0
    role: Literal["plain", "statement", "reason"] = "plain"


@dataclass(frozen=True, eq=False)
class Rounded(Displayable):
    """A matrix in floating point, for a line of its own."""

    values: NDArray[Any]

    def _cells(self, dots: str) -> list[list[str]]:
        sizes = abs(self.values)
        noise = _NOISE * np.minimum.outer(sizes.max(axis=1), sizes.max(axis=0))
        values = np.where(sizes > noise, self.values, 0)
        rows, columns = (display.elided(size, _ROWS_SHOWN) for size in values.shape)
        return [
            [dots if i is None or j is None else decimal(values[i, j], 4) for j in columns]
            for i in rows
        ]

    def to_text(self) -> str:
        return display.text_matrix(self._cells("…"))

    def to_latex(self) -> str:
        table = display.latex_matrix(self._cells(r"\dots")).replace("−", "-")
        return r"\approx " + re.sub(r"e\+?(-?)0*(\d+)", r"\\cdot 10^{\1\2}", table)


@dataclass(frozen=True, eq=False)
class Tabular(Displayable):
    """A table of words and formulas that begins with its head, for a line of its own."""

    rows: Rows

    def to_text(self) -> str:
        return display.align([[words.text(cell) for cell in row] for row in self.rows])

    def to_latex(self) -> str:
        cells = [[words.math(cell) for cell in row] for row in self.rows]
        return latex_array(cells, "l" * len(cells[0]))


@dataclass(frozen=True)
class Panel:
    """The content of one tab. ``source`` is what it exports as LaTeX, if not its own lines."""

    lines: Sequence[Line] = ()
    scene: Scene | None = None
    source: Displayable | None = None


def verdict(proof: Proof) -> Line:
    """Return the opening of the claim, led by its status."""
    return Line(outline(proof, keep=1).claim, f"{proof.status.capitalize()}:")


def claim_lines(proof: Proof) -> list[Line]:
    """Return the verdict and the whole claim, with its tables and the definitions that it uses."""
    return [verdict(proof), *_statement(outline(proof, keep=1), 1)]


def proof_lines(proof: Proof, depth: int = 0) -> Iterator[Line]:
    """Yield all that follows the verdict: the rest of the claim, and the argument for it."""
    return _argument(outline(proof), depth)


def _statement(step: Step, depth: int) -> Iterator[Line]:
    for content, further, mark in step.parts:
        yield Line(
            Tabular(content) if isinstance(content, list) else content, mark, depth + further
        )
    yield from (Line(definition, depth=depth) for definition in step.definitions)


def _argument(step: Step, depth: int) -> Iterator[Line]:
    yield from _statement(step, depth)
    yield from (Line(note, depth=depth) for note in step.notes)
    for inner in step.steps:
        if isinstance(inner, str):
            yield Line(inner, depth=depth)
            continue
        status = "" if inner.status == "proved" else f" ({inner.status})"
        yield Line((inner.claim, status), f"{inner.number[-1]}.", depth)
        yield from _argument(inner, depth + 1)
    if step.facts:
        yield Line("; ".join(step.facts), "Rests on:", depth)
    if step.correction is not None:
        yield Line(step.correction.claim, "Corrected form:", depth)
        yield from _argument(step.correction, depth + 1)


def to_html(lines: Iterable[Line]) -> str:
    """Return the lines for MathJax, which is kept away from everything but the formulas."""
    page, markup = _Page(), []
    for line in lines:
        if page.room > 0:
            lead = f"<b>{_plain(line.lead)}</b> " if line.lead else ""
            indent = f"margin-left: {1.4 * line.depth:g}em"
            page.style = r"\displaystyle " * (line.role == "statement")
            content = lead + page.set(line.words)
            markup.append(f'<div class="wb-line wb-{line.role}" style="{indent}">{content}</div>')
        else:
            page.is_cut = True
    if page.is_cut:
        rest = _omission(f"The rest is too long to show. {_EXPORT_HAS_IT}")
        markup.append(f'<div class="wb-line">{rest}</div>')
    return "".join(markup)


class _Page:
    """Writes HTML, and counts down the symbols that there is still ``room`` for."""

    def __init__(self) -> None:
        self.room, self.style, self.is_cut = _MOST_IN_A_PANEL, "", False

    def set(self, content: Words) -> str:
        return "".join(map(self._piece, words.pieces(content)))

    def _piece(self, piece: Words) -> str:
        if isinstance(piece, str):
            return _plain(piece)
        if isinstance(piece, Tabular):
            rows = ("".join(f"<td>{self.set(cell)}</td>" for cell in row) for row in piece.rows)
            return f"<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"
        if self.room <= 0:
            self.is_cut = True
            return _omission("…")
        for abridged, latex in enumerate(_ever_shorter(piece)):
            if _symbols(latex) <= min(_MOST_IN_A_FORMULA, max(self.room, _SHORT)):
                self.room -= _symbols(latex) + _FORMULA_COST
                formula = rf"\({self.style}{html.escape(latex)}\)"
                if is_matrix(piece):
                    formula = f'<span class="wb-matrix">{formula}</span>'
                return formula + _omission(f"The entries are long. {_EXPORT_HAS_IT}") * (
                    abridged > 0
                )
        kind = "matrix" if is_matrix(piece) else "formula"
        return _omission(f"[This {kind} is too long to show. {_EXPORT_HAS_IT}]")


def _ever_shorter(formula: Words) -> Iterator[str]:
    """Yield the LaTeX of a formula, and for a matrix that of ever fewer rows and columns."""
    if isinstance(formula, ExactMatrix):
        yield from (formula.to_latex(rows) for rows in (_ROWS_SHOWN, 12, 8, 6, 4, 2))
    else:
        yield words.math(formula)


def _symbols(latex: str) -> int:
    return len(_SYMBOL.findall(latex))


def is_light(latex: str) -> bool:
    """Return whether a formula can be typeset without a wait."""
    return _symbols(latex) <= _MOST_IN_A_FORMULA


def _plain(text: str) -> str:
    return f'<span class="mathjax_ignore tex2jax_ignore">{html.escape(text)}</span>'


def _omission(text: str) -> str:
    return f'<span class="wb-omitted">{_plain(text)}</span>'


def is_matrix(piece: Words) -> bool:
    """Return whether a piece of a line is a matrix, which is set as a block."""
    return isinstance(piece, ExactMatrix | Rounded)


def to_latex(lines: Iterable[Line]) -> str:
    """Return the lines as paragraphs for a document that loads amsmath."""
    return "\n\n".join(
        (rf"\textbf{{{words.latex(line.lead)}}} " if line.lead else "") + words.latex(line.words)
        for line in lines
    )
