"""Signs and subscripts that stand bare in a sentence, as formulas."""

from __future__ import annotations

import re
import unicodedata

from workbench.display import words
from workbench.display.characters import MATH_CHARACTERS
from workbench.display.words import Formula, Words

_SIGNS = "".join(MATH_CHARACTERS)
_BARE_MATHEMATICS = re.compile(rf"([A-Za-z][₀-₉]+|[{_SIGNS}](?:(?: =)? \d+)?)")


def with_signs(sentence: Words) -> Words:
    """Return a sentence that was written for a terminal, with its bare signs as formulas.

    >>> words.latex(with_signs(("t₀ ≠ 0, √", Formula("D", "D"))))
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
    digits = unicodedata.normalize("NFKD", rest)
    return Formula(text, f"{first}_{{{digits}}}" if digits[1:] else f"{first}_{digits}")
