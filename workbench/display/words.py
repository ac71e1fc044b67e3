"""Sentences that hold formulas, as plain text, LaTeX and Markdown."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any, TypeAlias

import sympy

from workbench import stored
from workbench.display import printers
from workbench.display.characters import for_pdflatex
from workbench.display.layout import escape_latex, subscript
from workbench.display.printers import has_other_argument
from workbench.display.results import Displayable

Words: TypeAlias = "str | sympy.Basic | Displayable | tuple[Words, ...]"
"""Plain words, a formula, or a tuple of both, which is read from left to right."""

# Markdown reads these before the mathematics is typeset.
_MARKDOWN_MATH = {
    r"\\": r"\cr ", r"\{": r"\lbrace ", r"\}": r"\rbrace ", r"\|": r"\Vert ", r"\!": "", r"\,": " ",
    r"\;": " ", "|": r"\vert ", "<": r"\lt ", ">": r"\gt ", "*": r"\ast ", "}_": "} _ ",
    r"\operatorname": r"\mathrm",
}  # fmt: skip
_MARKDOWN_MATH_PATTERN = re.compile("|".join(map(re.escape, _MARKDOWN_MATH)))


@dataclass(frozen=True)
class Equation(Displayable):
    """A relation between two or more sides, which SymPy would try to decide on sight.

    >>> print(Equation((sympy.Symbol("x") ** 2, 1), modulus=sympy.Symbol("x") - 1))
    x**2 = 1 (mod x - 1)
    """

    sides: tuple[sympy.Expr, ...]
    relation: str = "="
    modulus: sympy.Expr | None = None

    def __reduce__(self) -> stored.Call:
        return stored.call("Equation", **vars(self))

    def to_text(self) -> str:
        """Return the relation as text that ``prove`` reads."""
        show = partial(_formula_text, shows_x=has_other_argument(*self.sides, self.modulus))
        modulo = "" if self.modulus is None else f" (mod {show(self.modulus)})"
        return f" {self.relation} ".join(map(show, self.sides)) + modulo

    def to_latex(self) -> str:
        """Return the relation as LaTeX for math mode."""
        signs = {"!=": r"\ne", "<=": r"\le", ">=": r"\ge"}
        show = partial(_formula_math, shows_x=has_other_argument(*self.sides, self.modulus))
        modulo = ""
        if self.modulus is not None:
            signs = {"=": r"\equiv", "!=": r"\not\equiv"}
            modulo = rf" \pmod{{{show(self.modulus)}}}"
        return f" {signs.get(self.relation, self.relation)} ".join(map(show, self.sides)) + modulo


@dataclass(frozen=True, repr=False)
class Formula(Displayable):
    r"""Notation with nothing to compute, written once for a terminal and once in LaTeX.

    >>> print(Formula("φ(h)", r"\phi(h)") + Formula("·s", r" \cdot s").indexed(0))
    φ(h)·s₀
    """

    text: str
    latex: str

    @staticmethod
    def plain(words: str) -> Formula:
        """Return words that stay text in LaTeX, whatever they hold."""
        return Formula(words, rf"\text{{{escape_latex(words.replace('…', '...'))}}}")

    def __reduce__(self) -> stored.Call:
        return stored.call("Formula", self.text, self.latex)

    def __repr__(self) -> str:
        return self.text

    def to_text(self) -> str:
        return self.text

    def to_latex(self) -> str:
        return self.latex

    def __add__(self, other: Formula) -> Formula:
        return Formula(self.text + other.text, self.latex + other.latex)

    def join(self, parts: Iterable[Formula]) -> Formula:
        """Return the parts with this between them."""
        listed = list(parts)
        return Formula(
            self.text.join(part.text for part in listed),
            self.latex.join(part.latex for part in listed),
        )

    def bracketed(self) -> Formula:
        """Return this in round brackets."""
        return Formula(f"({self.text})", rf"\left({self.latex}\right)")

    def indexed(self, index: int) -> Formula:
        """Return this with a subscript."""
        return self + Formula(subscript(index), f"_{{{index}}}")


def is_formula(words: Words) -> bool:
    """Return whether ``words`` is a formula alone."""
    return not isinstance(words, str | tuple)


def listed(items: Iterable[Words], separator: str = ", ") -> Words:
    """Return the items with ``separator`` between them."""
    return tuple(part for item in items for part in (separator, item))[1:]


def pieces(words: Words) -> Iterator[Words]:
    """Yield the plain words and the formulas from left to right."""
    if isinstance(words, tuple):
        for part in words:
            yield from pieces(part)
    else:
        yield words


def text(words: Words) -> str:
    """Return ``words`` as plain text."""
    return _render(words, str, _formula_text)


def latex(words: Words) -> str:
    """Return ``words`` as LaTeX for text mode, in ASCII."""
    return _render(words, _latex_words, lambda formula: f"${math(formula)}$")


def markdown(words: Words) -> str:
    """Return ``words`` as Markdown that GitHub and Jupyter both typeset."""
    return _render(words, _markdown_words, lambda formula: f"${_markdown_math(formula)}$")


def math(words: Words) -> str:
    """Return ``words`` as LaTeX for math mode."""
    if not is_formula(words):
        return _render(words, lambda plain: rf"\text{{{_latex_words(plain)}}}", math)
    return _formula_math(words)


def _render(words: Words, plain: Callable[[str], str], formula: Callable[[Any], str]) -> str:
    if isinstance(words, tuple):
        return "".join(_render(part, plain, formula) for part in words)
    return plain(words) if isinstance(words, str) else formula(words)


def _formula_text(formula: Any, shows_x: bool = False) -> str:
    if isinstance(formula, str | tuple):  # A side of an equation may be words.
        return text(formula)
    if isinstance(formula, Displayable):
        return formula.to_text()
    return _printed(printers.text, formula, shows_x)


def _formula_math(formula: Any, shows_x: bool = False) -> str:
    if isinstance(formula, str | tuple):
        return math(formula)
    if isinstance(formula, Displayable):
        return formula.to_latex()
    return _printed(printers.latex, formula, shows_x)


def _printed(printer: Callable[..., str], formula: Any, shows_x: bool) -> str:
    show = (
        _remembered if isinstance(formula, sympy.Expr) and not formula.is_Matrix else _in_sentence
    )
    return show(printer, formula, shows_x)


def _in_sentence(printer: Callable[..., str], formula: Any, shows_x: bool) -> str:
    return printer(formula, in_sentence=True, shows_x=shows_x or has_other_argument(formula))


# A proof repeats its formulas from line to line, and SymPy's printers are slow.
_remembered = lru_cache(maxsize=16384, typed=True)(_in_sentence)


def _latex_words(plain: str) -> str:
    return for_pdflatex(escape_latex(plain))


def _markdown_words(plain: str) -> str:
    escaped = re.sub(r"[\\`*_|$#~]|\](?=\()", r"\\\g<0>", plain.replace("\n", " "))
    return escaped.replace("&", "&amp;").replace("<", "&lt;")


def _markdown_math(formula: Any) -> str:
    return _MARKDOWN_MATH_PATTERN.sub(lambda m: _MARKDOWN_MATH[m[0]], math(formula)).strip()
