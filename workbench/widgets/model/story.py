"""A derivation as the lines of a tab."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

from workbench.display import Formula, Words, words
from workbench.display.characters import MATH_CHARACTERS
from workbench.theorems.derivations import Derivation
from workbench.widgets.panel import Line, Panel

_VERDICTS = {
    "proved": "A line with no mark is given, or is a definition.",
    "checked": "A checked line was computed exactly at single sizes, and has no proof beyond that.",
}
_SIGNS = "".join(MATH_CHARACTERS)
_BARE_MATHEMATICS = re.compile(rf"([A-Za-z][₀-₉]|[{_SIGNS}](?: \d+)?)")


def told(story: Derivation) -> Panel:
    """Return the weakest status, and then each step with its reason and its own status."""
    verdict = _VERDICTS.get(story.status, "Not every line is established.")
    lines = [Line(typeset((story.title, ". ", verdict)), f"{story.status.capitalize()}:")]
    for step, (topic, cases, reason) in zip(story.steps, story.lines(), strict=True):
        # A reason already says what is less than proved.
        status = " (proved)" if step.status == "proved" else ""
        lines += [*headed(topic, cases), Line(typeset((reason, status)), depth=1, role="reason")]
    return Panel(lines, source=story)


def headed(heading: str, statements: Iterable[Words]) -> list[Line]:
    """Return a line for each statement, with the heading before the first."""
    return [
        Line(typeset(statement), heading * (not at), role="statement")
        for at, statement in enumerate(statements)
    ]


def typeset(sentence: Words) -> Words:
    """Return a sentence that was written for a terminal, with its bare signs as formulas.

    >>> words.latex(typeset(("t₀ ≠ 0, √", Formula("D", "D"))))
    '$t_0$ $\\\\ne 0$, $\\\\sqrt{D}$'
    """
    parts: list[Words] = []
    for piece in words.pieces(sentence):
        if isinstance(piece, str):
            split = enumerate(_BARE_MATHEMATICS.split(piece))
            parts += [_as_formula(part) if at % 2 else part for at, part in split if part]
        elif parts and isinstance(parts[-1], Formula) and parts[-1].text == "√":
            parts[-1] = Formula(f"√{words.text(piece)}", rf"\sqrt{{{words.math(piece)}}}")
        else:
            parts.append(piece)
    return tuple(parts)


def _as_formula(text: str) -> Formula:
    first, rest = text[0], text[1:]
    if first in MATH_CHARACTERS:
        return Formula(text, MATH_CHARACTERS[first] + rest)
    return Formula(text, f"{first}_{unicodedata.digit(rest)}")
