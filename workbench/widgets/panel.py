"""What an explorer shows, as data: a picture, lines of words and formulas, or both."""

from __future__ import annotations

import html
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from workbench import display
from workbench.display import Displayable, words
from workbench.drawing.scene import Scene
from workbench.drawing.typesetting import decimal
from workbench.exact import ExactMatrix
from workbench.proof import Proof, Words
from workbench.proof.outline import notes

_ROWS_SHOWN = 16
_NOISE = 1e-12


class Line(NamedTuple):
    """Words after a bold lead, indented to some depth."""

    words: Words = ""
    lead: str = ""
    depth: int = 0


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


@dataclass(frozen=True)
class Panel:
    """The content of one tab. ``source`` is what it exports as LaTeX, if not its own lines."""

    lines: Sequence[Line] = ()
    scene: Scene | None = None
    source: Displayable | None = None


def proof_lines(proof: Proof, depth: int = 0) -> Iterator[Line]:
    """Yield the argument for a claim, without the claim."""
    yield from (Line(note, depth=depth) for note in notes(proof))
    for number, step in enumerate(proof.steps, 1):
        status = "" if step.status == "proved" else f" ({step.status})"
        yield Line((claim_of(step), status), f"{number}.", depth)
        yield from proof_lines(step, depth + 1)


def claim_of(proof: Proof) -> Words:
    """Return the claim with its label and its range."""
    label = (proof.label, ": ") if proof.label else ""
    return label, proof.claim, (", ", proof.valid) if proof.valid else ""


def verdict(proof: Proof) -> Line:
    """Return the claim, led by its status."""
    return Line(claim_of(proof), f"{proof.status.capitalize()}:")


def to_html(lines: Iterable[Line]) -> str:
    """Return the lines for MathJax, which is kept away from everything but the formulas."""
    return "".join(
        f'<div class="wb-line" style="margin-left: {1.4 * line.depth:g}em">'
        + (f"<b>{_html(line.lead)}</b> " if line.lead else "")
        + "".join(map(_html, words.pieces(line.words)))
        + "</div>"
        for line in lines
    )


def _html(piece: Words) -> str:
    if isinstance(piece, str):
        return f'<span class="mathjax_ignore tex2jax_ignore">{html.escape(piece)}</span>'
    latex = piece.to_latex(_ROWS_SHOWN) if isinstance(piece, ExactMatrix) else words.math(piece)
    formula = rf"\({html.escape(latex)}\)"
    return f'<span class="wb-matrix">{formula}</span>' if is_matrix(piece) else formula


def is_matrix(piece: Words) -> bool:
    """Return whether a piece of a line is a matrix, which is set as a block."""
    return isinstance(piece, ExactMatrix | Rounded)


def to_latex(lines: Iterable[Line]) -> str:
    """Return the lines as paragraphs for a document that loads amsmath."""
    return "\n\n".join(
        (rf"\textbf{{{words.latex(line.lead)}}} " if line.lead else "") + words.latex(line.words)
        for line in lines
    )
