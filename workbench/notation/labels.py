r"""Parameters with a label, such as t_L, a_{left} and \alpha_\mathrm{in}.

A subscript made of the letters that count, as in a_k or t_{mn}, is an index, and is left to the
grammar. Any other word is a label, and makes one name with the letter before it.
"""

from __future__ import annotations

import re

_LABEL = re.compile(
    r"""_ (?: \{ \s* (?: \\(?:mathrm|text|rm) \s* )? (?P<open>\{)? (?P<braced>\\?[A-Za-z]+|[α-ω])
              (?(open)\}) \s* \}
            | \\(?:mathrm|text) \s* \{ (?P<upright>[A-Za-z]+) \}
            | (?P<bare>\\?[A-Za-z]+|[α-ω]) (?![A-Za-z0-9_\[]) )""",
    re.VERBOSE,
)
_COUNTING = frozenset("ijklmnMN")


def label_at(text: str, at: int, greek: dict[str, str]) -> tuple[str, int] | None:
    """Return the label that begins at this place, and where it ends.

    >>> label_at("a_{left} s[0]", 1, {}), label_at("t_k", 1, {})
    (('left', 8), None)
    """
    if (match := _LABEL.match(text, at)) is None:
        return None
    word = match["braced"] or match["upright"] or match["bare"]
    if word[0] == "\\" or not word.isascii():
        name = greek.get(word, word[1:])
        return (name, match.end()) if name in greek.values() else None
    is_upright = "\\" in match[0]
    if not is_upright and word != "in" and _COUNTING.issuperset(word):
        return None
    # Without braces, LaTeX ends the subscript of t_Lx after the L.
    could_be_product = len(word) == 2 and (word.istitle() or word.endswith("x"))
    return None if match["bare"] and could_be_product else (word, match.end())
