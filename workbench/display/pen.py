"""Writing any value, and arranging what is written, for a terminal and for LaTeX at once.

A ``Pen`` serves one display. It knows how many items that display has room for, and it keeps the
legend of the zeros that have no closed form. A pen with no limit leaves nothing out: that is the
one behind ``to_text()`` and ``to_latex()``. A notebook's pen also shortens a formula that would
fill the screen, and sees that from the formula's size, without the cost of printing it.
"""

from __future__ import annotations

import numbers
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from itertools import islice, zip_longest
from typing import Any

import numpy as np
import sympy
from sympy.logic.boolalg import Boolean

from workbench.display import printers, words
from workbench.display.layout import align, elided, latex_array, latex_matrix, text_matrix
from workbench.display.legend import UNSOLVED, Grid, Legend, brief, by_falling_power
from workbench.display.results import Displayable
from workbench.display.words import Formula, Words
from workbench.errors import WorkbenchError

COMMA = Formula(", ", r",\ ")
DOTS = Formula("…", r"\dots")
EQUALS = Formula(" = ", " = ")
NOTHING = Formula("", "")

_LINE_WIDTH = 88  # characters of plain text
_MOST_COLUMNS = 4
_FEWEST_ITEMS = 4
_DEEPEST = 6  # A list may hold itself.
_LONGEST_WORDS = 160
_BULKY, _HUGE = 240, 40_000  # by the measure of `bulk`
_INDENT = Formula("    ", r"\qquad {}")
_X = sympy.Symbol("x")


class Pen:
    """Writes the values of one display. ``taken`` are the names that its legend may not use."""

    def __init__(self, most: int | None, taken: Iterable[sympy.Symbol], depth: int = 0) -> None:
        self.most, self.depth = most, depth
        self.legend = Legend(taken)
        self._polynomials: dict[sympy.Expr, Formula] = {}

    def places(self, count: int) -> list[int | None]:
        """Return the positions that there is room for, with None where some are left out."""
        return elided(count, self.most or count)

    def kept(self, count: int) -> list[int]:
        """Return the same without the gap."""
        return [at for at in self.places(count) if at is not None]

    def each(
        self, values: Sequence[Any], write: Callable[[Any], Formula] | None = None
    ) -> list[Formula]:
        """Write the values that there is room for, in the usual way or by ``write``."""
        write = write or self.write
        return [DOTS if at is None else write(values[at]) for at in self.places(len(values))]

    def write(self, value: Any) -> Formula:
        """Write one value. Whatever is not mathematics stays text."""
        match value:
            case Formula():
                return value
            case None:
                return self.words("none")
            case bool() | np.bool_():
                return self.words("yes" if value else "no")
            case str() | np.timedelta64():  # NumPy counts a duration among its integers.
                return self.words(str(value))
            case sympy.MatrixBase():
                return self._matrix(value)
            case sympy.Basic():
                return self._formula(value)
            case numbers.Rational():
                return self._formula(sympy.Rational(int(value.numerator), int(value.denominator)))
            case numbers.Complex():
                return _decimal(complex(value))
            case WorkbenchError():  # Its str depends on the terminal.
                return self.words(f"{type(value).__name__}: {BaseException.__str__(value)}")
            case BaseException():
                return self.words(f"{type(value).__name__}: {value}")
        return DOTS if self.depth > _DEEPEST else self._compound(value)

    def words(self, plain: str) -> Formula:
        """Write words, which may be a user's."""
        plain = " ".join(plain.split("\n"))
        if self.most is not None and len(plain) > _LONGEST_WORDS:
            plain = plain[:_LONGEST_WORDS] + "…"
        return Formula.plain(plain)

    def name(self, name: object) -> Formula:
        """Write a key: a letter as mathematics, and a word as text."""
        if isinstance(name, str) and len(name) == 1 and name.isascii() and name.isalpha():
            return Formula(name, name)
        return self.write(name)

    def line(self, parts: Words) -> Formula:
        """Write a sentence of our own, whose formulas may be long or hold zeros."""
        return NOTHING.join(
            Formula(piece, words.math(piece)) if isinstance(piece, str) else self.write(piece)
            for piece in words.pieces(parts)
        )

    def name_zero(self, zero: sympy.Expr, name: sympy.Symbol | None = None) -> sympy.Symbol:
        """Enter a zero with no closed form in the legend, under this name unless it has one."""
        if zero.expr not in self._polynomials:
            self._polynomials[zero.expr] = self._formula(zero.expr)
        return self.legend.name(zero, 0, self._polynomials[zero.expr], name)

    def signed(self, block: Formula) -> Formula:
        """Return the finished display, with its legend underneath."""
        if not self.legend:
            return block
        text = [block.text, *self.legend.text_lines()]
        latex = [block.latex, *self.legend.latex_lines()]
        rows = [[line] for line in latex if line]
        return Formula("\n".join(filter(None, text)), latex_array(rows, "l"))

    @property
    def _inner_most(self) -> int | None:
        return self.most and max(_FEWEST_ITEMS, self.most // 4)

    def _compound(self, value: Any) -> Formula:
        most = self._inner_most
        if isinstance(value, Grid):
            return Formula(value.to_text(most), value.to_latex(most))
        if isinstance(value, Displayable):
            return self._result(value)
        inner = Pen(most, (), self.depth + 1)
        inner.legend = self.legend
        if isinstance(value, np.ndarray) and value is not np.ma.masked:
            if value.ndim == 2:
                return self._matrix(value)
            return inner.write(list(value) if value.ndim else value.item())
        if isinstance(value, Mapping) and value:
            pairs = list(value.items())
            return COMMA.join(
                DOTS if at is None else inner._entry(*pairs[at]) for at in inner.places(len(pairs))
            )
        if isinstance(value, Set):
            members = COMMA.join(inner.each(sorted(value, key=str)))
            return Formula("{", r"\left\{") + members + Formula("}", r"\right\}")
        if isinstance(value, tuple | list | range):
            return COMMA.join(map(unary, inner.each(value))).bracketed()
        return self.words(str(value))

    def _entry(self, key: object, value: object) -> Formula:
        is_name = isinstance(key, str | sympy.Symbol)
        sign = EQUALS if is_name else Formula(": ", r" \mapsto ")
        return self.name(key) + sign + self.write(value)

    def _result(self, result: Displayable) -> Formula:
        shown = result._as_an_item(self._inner_most, self.depth + 1)
        if isinstance(shown, str):
            return self.words(shown)
        return Formula(words.text(shown), words.math(shown))

    def _matrix(self, values: Any) -> Formula:
        if 0 in values.shape:
            return Formula("[]", r"\left[\,\right]")
        rows, columns = (elided(size, self._inner_most or size) for size in values.shape)
        cells = [
            [DOTS if i is None or j is None else self.write(values[i, j]) for j in columns]
            for i in rows
        ]
        text = text_matrix([[cell.text for cell in row] for row in cells])
        return Formula(text, latex_matrix([[cell.latex for cell in row] for row in cells]))

    def _formula(self, formula: sympy.Basic) -> Formula:
        size = 0 if self.most is None else bulk(formula, _HUGE)
        if size > _BULKY and formula.is_number:
            return rounded(formula)
        if size > _HUGE:
            return _too_long()
        if formula.has(*UNSOLVED):
            for zero in sorted(formula.atoms(*UNSOLVED), key=printers.text):
                self.name_zero(zero)
            formula = self.legend.shorten(formula)
        if size > _BULKY:
            ends = brief(formula) if isinstance(formula, sympy.Expr) else _too_long()
            return ends if len(ends.text) <= 3 * _BULKY else _too_long()
        if isinstance(formula, Boolean) or formula.has(printers.Member):
            return Formula(words.text(formula), words.math(formula))
        if formula.is_Add and formula.has(_X) and len(formula.free_symbols) > 1:
            return by_falling_power(formula)
        return Formula(printers.text(formula), printers.latex(formula))


def rounded(number: sympy.Expr) -> Formula:
    """Return ≈ and eight digits."""
    digits = number.evalf(8)
    return Formula(f"≈{printers.text(digits)}", rf"\approx {printers.latex(digits)}")


def _too_long() -> Formula:
    return Formula.plain("(too long to show here)")


def _decimal(value: complex) -> Formula:
    """Write a floating-point number to six digits."""
    text = f"{value:.6g}" if value.imag else f"{value.real:.6g}"
    latex = re.sub(r"e\+?(-?)0*(\d+)", r" \\cdot 10^{\1\2}", text)
    for name, sign in {"inf": r"\infty ", "nan": r"\text{NaN}", "j": r"\,\mathrm{j}"}.items():
        latex = latex.replace(name, sign)
    if text.lstrip("-").isdigit() and int(text) != value:  # It would pass for an exact integer.
        return Formula(f"≈{text}", rf"\approx {latex}")
    return Formula(text, latex)


def bulk(formula: sympy.Basic, enough: int) -> int:
    """Return about how many signs and digits a formula has, counting no further than ``enough``."""
    size, nodes = 0, sympy.preorder_traversal(formula)
    for node in nodes:
        size += 1
        if isinstance(node, UNSOLVED):
            nodes.skip()
        elif isinstance(node, sympy.Rational):
            size += (node.p.bit_length() + node.q.bit_length()) // 4
        if size > enough:
            break
    return size


def unary(item: Formula) -> Formula:
    """Return the item so that LaTeX does not take a leading minus for a binary one."""
    return Formula(item.text, f"{{{item.latex}}}") if item.latex.startswith("-") else item


def equation(left: Formula, right: Formula) -> Formula:
    """Return left = right, or left ≈ right if that has been rounded."""
    if right.text.startswith("≈"):
        return left + Formula(f" ≈ {right.text[1:]}", f" {right.latex}")
    return left + EQUALS + right


def table(rows: Sequence[Sequence[Formula]], header: Sequence[Formula] = ()) -> Formula:
    """Return cells in columns, under a ruled header if there is one. A row may be short."""
    rows = [header, *rows] if header else rows
    width = max(map(len, rows))
    full = [[*row, *[NOTHING] * (width - len(row))] for row in rows]
    text = align([line for row in full for line in _lines_of(row)]).splitlines()
    latex = [[cell.latex for cell in row] for row in full]
    if header:
        text.insert(1, "-" * max(map(len, text)))
        if len(latex) > 1:
            latex[1][0] = r"\hline " + latex[1][0]
    return Formula("\n".join(text), latex_array(latex, "l" * width))


def _lines_of(row: Sequence[Formula]) -> Iterator[tuple[str, ...]]:
    return zip_longest(*(cell.text.split("\n") for cell in row), fillvalue="")


def stack(lines: Sequence[Formula]) -> Formula:
    """Return the lines under each other."""
    if len(lines) <= 1:
        return lines[0] if lines else Formula.plain("none")
    return table([[line] for line in lines])


def in_columns(items: Sequence[Formula]) -> Formula:
    """Return the items with commas, row by row, in as many columns as a page has room for."""
    if len(items) <= 1:
        return stack(items)
    widest = max(len(item.text) for item in items) + 3
    across = max(1, min(_MOST_COLUMNS, _LINE_WIDTH // widest))
    if widest * len(items) <= _LINE_WIDTH:
        across = len(items)
    cells = iter([*(item + Formula(",", ",") for item in items[:-1]), items[-1]])
    return table(list(iter(lambda: list(islice(cells, across)), [])))


def flowing(pieces: Iterable[Formula], indent: Formula = _INDENT) -> Formula:
    """Return the pieces one after the other, on an indented new line where one is full."""
    lines = [NOTHING]
    for piece in pieces:
        if lines[-1].text and len(lines[-1].text) + len(piece.text) > _LINE_WIDTH:
            lines.append(indent + Formula(piece.text.lstrip(), piece.latex))
        else:
            lines[-1] += piece
    return stack(lines)
