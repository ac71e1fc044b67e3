"""Characters beyond ASCII, for pdflatex with no package and no font of its own.

A character that it can set gets its command. Any other is written as its code point, so that two
labels that differ never come out the same.
"""

from __future__ import annotations

import re
import unicodedata

# pdflatex knows none of these characters in text.
MATH_CHARACTERS = {
    "−": "-", "·": r"\cdot", "×": r"\times", "≠": r"\ne", "≤": r"\le", "≥": r"\ge", "±": r"\pm",
    "∓": r"\mp", "≡": r"\equiv", "≅": r"\cong", "≈": r"\approx", "→": r"\to", "↦": r"\mapsto",
    "↔": r"\leftrightarrow", "⇒": r"\Rightarrow", "⇔": r"\Leftrightarrow", "∈": r"\in",
    "⊗": r"\otimes", "⊕": r"\oplus", "√": r"\surd", "∞": r"\infty", "…": r"\dots", "ℓ": r"\ell",
    "⟨": r"\langle", "⟩": r"\rangle", "∑": r"\sum", "∏": r"\prod", "⋄": r"\diamond", "′": "'",
    "∘": r"\circ", "⊂": r"\subset", "⊆": r"\subseteq", "⌊": r"\lfloor", "⌋": r"\rfloor",
    "⌈": r"\lceil", "⌉": r"\rceil", "‖": r"\Vert", "½": r"\frac12", "λ": r"\lambda",
    "Λ": r"\Lambda", "ℂ": r"\mathbf{C}", "ℝ": r"\mathbf{R}", "ℚ": r"\mathbf{Q}", "ℤ": r"\mathbf{Z}",
}  # fmt: skip
MATH_CHARACTERS |= {
    letter: "\\" + unicodedata.name(letter).split()[-1].lower() for letter in "αβγδεζηθκμνξπρστφχψω"
} | {letter: "\\" + unicodedata.name(letter).split()[-1].title() for letter in "ΓΔΘΞΠΣΦΨΩ"}
_TEXT_CHARACTERS = {
    "–": "--", "—": "---", "’": "'", "‘": "`", "“": "``", "”": "''", "ß": r"{\ss}", "ø": r"{\o}",
    "Ø": r"{\O}", "æ": r"{\ae}", "Æ": r"{\AE}", "œ": r"{\oe}", "Œ": r"{\OE}", "ł": r"{\l}",
    "Ł": r"{\L}", "ı": r"{\i}", "°": r"${}^{\circ}$",
}  # fmt: skip
_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u",
    "\u0307": ".", "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0323": "d",
    "\u0327": "c",
}  # fmt: skip
_SCRIPTS = {"<super>": "^", "<sub>": "_"}
_BEYOND_ASCII = re.compile(r"[^\x20-\x7e]")


def for_pdflatex(latex: str) -> str:
    r"""Return LaTeX in ASCII. Its other characters must all stand in text.

    >>> print(for_pdflatex("año π 北"))
    a\~{n}o $\pi$ (U+5317)
    """
    if not latex.isascii():
        latex = unicodedata.normalize("NFC", latex)  # An accent may have come after its letter.
    return _BEYOND_ASCII.sub(lambda match: _in_text(match[0]), latex)


def for_math_mode(name: str) -> str:
    r"""Return the LaTeX of a name, with each character beyond ASCII as a command or in text.

    >>> print(for_math_mode("ω_{é}"))
    {\omega}_{\text{é}}
    """

    def written(match: re.Match[str]) -> str:
        command = MATH_CHARACTERS.get(match[0])
        return f"{{{command}}}" if command else rf"\text{{{match[0]}}}"

    return _BEYOND_ASCII.sub(written, name)


def _in_text(character: str) -> str:
    if character in MATH_CHARACTERS:
        return f"${MATH_CHARACTERS[character]}$"
    if character in _TEXT_CHARACTERS:
        return _TEXT_CHARACTERS[character]
    script = _SCRIPTS.get(unicodedata.decomposition(character).split(" ")[0])
    plain = unicodedata.normalize("NFKD", character)
    if script and re.fullmatch(r"[A-Za-z0-9+−()]", plain):
        return f"${{}}{script}{{{MATH_CHARACTERS.get(plain, plain)}}}$"
    parts = unicodedata.normalize("NFD", character)
    if parts[0].isascii() and parts[0].isalpha() and parts[1:] in _ACCENTS:
        return rf"\{_ACCENTS[parts[1:]]}{{{parts[0]}}}"
    return " " if character.isspace() else f"(U+{ord(character):04X})"
