"""What an explorer shows, as data: a picture, lines of words and formulas, or both."""

from __future__ import annotations

import html
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from workbench.display import Displayable
from workbench.drawing.scene import Scene
from workbench.exact import ExactMatrix
from workbench.proof import Proof, Words, words
from workbench.proof.record import notes

_ROWS_SHOWN = 16


class Line(NamedTuple):
    """Words after a bold lead, indented to some depth."""

    words: Words = ""
    lead: str = ""
    depth: int = 0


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
    """Return the claim with its range."""
    return (proof.claim, ", ", proof.valid) if proof.valid else proof.claim


def verdict(proof: Proof) -> Line:
    """Return the claim, led by its status."""
    return Line(claim_of(proof), f"{proof.status.capitalize()}:")


def pieces(content: Words) -> Iterator[Words]:
    """Yield the plain words and the formulas from left to right."""
    if isinstance(content, tuple):
        for part in content:
            yield from pieces(part)
    else:
        yield content


def to_html(lines: Iterable[Line]) -> str:
    """Return the lines for MathJax, which is kept away from everything but the formulas."""
    return "".join(
        f'<div class="wb-line" style="margin-left: {1.4 * line.depth:g}em">'
        + (f"<b>{_html(line.lead)}</b> " if line.lead else "")
        + "".join(map(_html, pieces(line.words)))
        + "</div>"
        for line in lines
    )


def _html(piece: Words) -> str:
    if isinstance(piece, str):
        return f'<span class="mathjax_ignore tex2jax_ignore">{html.escape(piece)}</span>'
    if isinstance(piece, ExactMatrix):
        return rf"\({html.escape(piece.to_latex(_ROWS_SHOWN))}\)"
    return rf"\({html.escape(words.math(piece))}\)"


def to_latex(lines: Iterable[Line]) -> str:
    """Return the lines as paragraphs for a document that loads amsmath."""
    return "\n\n".join(
        (rf"\textbf{{{words.latex(line.lead)}}} " if line.lead else "") + words.latex(line.words)
        for line in lines
    )
