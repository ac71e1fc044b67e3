"""Layout of results: aligned text for a terminal, LaTeX for a notebook or a paper.

Nothing here knows any mathematics beyond how a SymPy expression is printed.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

_LATEX_ESCAPES = str.maketrans(
    {character: "\\" + character for character in "#$%&_{}"}
    | {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}"}
)
_SUBSCRIPTS = str.maketrans("0123456789-", "₀₁₂₃₄₅₆₇₈₉₋")


class Displayable(ABC):
    """A result that shows as aligned text in a terminal and as mathematics in a notebook."""

    @abstractmethod
    def to_text(self) -> str:
        """Return the result as aligned plain text."""

    @abstractmethod
    def to_latex(self) -> str:
        """Return the result as LaTeX for math mode."""

    def __str__(self) -> str:
        return self.to_text()

    def __init_subclass__(cls) -> None:
        # IPython takes a class's own __repr__ before an inherited _repr_pretty_.
        cls._repr_pretty_ = cls._repr_pretty_  # type: ignore[method-assign]

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        is_inside_a_list = len(printer.stack) > 1
        printer.text(repr(self) if is_inside_a_list else str(self))

    def _repr_latex_(self) -> str | None:
        return rf"$\displaystyle {self.to_latex()}$"


class Listing(tuple[Any, ...]):
    """A tuple of formulas that a notebook typesets, with a long one elided."""

    __slots__ = ()

    def _repr_latex_(self) -> str:
        shown = [r"\dots" if i is None else latex(self[i]) for i in elided(len(self), 16)]
        return r"$\displaystyle \left(" + latex_list(shown) + r"\right)$"


def text(expression: object) -> str:
    """Return a SymPy expression as plain text that the workbench can read back."""
    import sympy

    return str(sympy.sstr(expression))


def latex(expression: object) -> str:
    """Return a SymPy expression as LaTeX, with the paper's j for the imaginary unit."""
    import sympy

    return str(sympy.latex(expression, imaginary_unit="rj"))


def linear_combination(terms: Sequence[tuple[Any, str]], as_latex: bool = False) -> str:
    """Return the sum of SymPy coefficients times names, in the order given.

    >>> import sympy
    >>> linear_combination([(sympy.Rational(1, 2), "s[0]"), (sympy.Integer(-1), "s[1]")])
    '1/2*s[0] - s[1]'
    """
    parts = []
    for coefficient, name in terms:
        is_negative = coefficient.could_extract_minus_sign()
        size = -coefficient if is_negative else coefficient
        written = latex(size) if as_latex else text(size)
        if size.is_Add:
            written = rf"\left({written}\right)" if as_latex else f"({written})"
        product = name if size == 1 else written + (r"\," if as_latex else "*") + name
        parts.append(("- " if is_negative else "+ ") + product)
    joined = " ".join(parts) or "+ 0"
    return joined[2:] if joined.startswith("+") else "-" + joined[2:]


def escape_latex(words: str) -> str:
    """Return ``words`` so that LaTeX's text mode prints them and runs none of them."""
    return words.translate(_LATEX_ESCAPES)


def subscript(index: int) -> str:
    """Return ``index`` in subscript digits."""
    return str(index).translate(_SUBSCRIPTS)


def elided(count: int, keep: int) -> list[int | None]:
    """Return the positions to show out of ``count``, with None where some are left out.

    >>> elided(100, 5)
    [0, 1, 2, None, 99]
    """
    if count <= keep:
        return list(range(count))
    return [*range(keep - 2), None, count - 1]


def align(rows: Sequence[Sequence[str]], *, right: bool = False) -> str:
    """Return the cells in columns, two spaces apart."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    pad = str.rjust if right else str.ljust
    return "\n".join("  ".join(map(pad, row, widths)).rstrip() for row in rows)


def text_matrix(rows: Sequence[Sequence[str]]) -> str:
    """Return the cells as a bracketed matrix."""
    return "\n".join(f"[{line}]" for line in align(rows, right=True).splitlines())


def latex_list(items: Sequence[str]) -> str:
    """Return the items with commas, braced so that a leading minus is not a binary one."""
    return r",\ ".join(f"{{{item}}}" if item.startswith("-") else item for item in items)


def latex_array(rows: Sequence[Sequence[str]], columns: str) -> str:
    """Return the cells as an ``array``, which unlike ``bmatrix`` takes any number of columns."""
    body = r" \\ ".join(" & ".join(row) for row in rows)
    return rf"\begin{{array}}{{{columns}}}{body}\end{{array}}"


def latex_matrix(rows: Sequence[Sequence[str]]) -> str:
    """Return the cells as a bracketed matrix."""
    return rf"\left[{latex_array(rows, 'c' * len(rows[0]))}\right]"
