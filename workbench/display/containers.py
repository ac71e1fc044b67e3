"""Tuples, lists and dicts that are typeset.

A result that holds several values is one of Python's own containers, and a program can treat it as
nothing more: it compares, unpacks, hashes and prints like the plain one. ``Typeset`` adds
``to_text()``, ``to_latex()`` and the display in a notebook, all from one method, ``_lay_out``, in
which a kind of result says how an author would write it.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import accumulate
from typing import Any, Self

import sympy

from workbench import stored
from workbench.display import printers
from workbench.display.characters import for_pdflatex
from workbench.display.legend import UNSOLVED, Grid, as_formula, fresh_stem
from workbench.display.pen import (
    COMMA,
    DOTS,
    EQUALS,
    NOTHING,
    Pen,
    bulk,
    equation,
    flowing,
    in_columns,
    stack,
    table,
    unary,
)
from workbench.display.results import Displayable
from workbench.display.words import Formula
from workbench.terminal import printable

_ITEMS_SHOWN = (32, 16, 8, 4)  # A notebook shows the most of these that MathJax sets at once.
_LONGEST_SHOWN = 12_000  # characters of LaTeX
_QUICK = 5000  # by the measure of `bulk`
_SPARE_LETTERS = ("lambda", "mu", "nu")


class Typeset(Displayable):
    """A container with a display. Its ``repr`` and its ``str`` stay those of the container."""

    @abstractmethod
    def _lay_out(self, pen: Pen) -> Formula:
        """Return the display, with every value written by the pen."""

    def _taken(self, most: int | None) -> set[sympy.Symbol]:
        """Return the symbols that the display may show, which its legend must not use."""
        return symbols_shown(self, most)

    def _typeset(self, most: int | None, depth: int = 0) -> Formula:
        """Return the display with room for ``most`` items, or for all."""
        pen = Pen(most, self._taken(most), depth)
        return pen.signed(self._lay_out(pen))

    def _as_an_item(self, most: int | None, depth: int) -> Formula:
        return self._typeset(most, depth)

    def _on_a_screen(self) -> Formula:
        for most in _ITEMS_SHOWN:
            if len((shown := self._typeset(most)).latex) <= _LONGEST_SHOWN:
                break
        return shown

    def to_text(self) -> str:
        """Return the whole result as aligned plain text."""
        return self._typeset(None).text

    def to_latex(self) -> str:
        """Return the whole result as LaTeX for math mode."""
        return for_pdflatex(self._typeset(None).latex)

    def __str__(self) -> str:
        return repr(self)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        is_inside_a_list = len(printer.stack) > 1
        printer.text(repr(self) if is_inside_a_list else printable(self._in_a_console()))

    def _in_a_console(self) -> str:
        return self._on_a_screen().text

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._on_a_screen().latex}$"


def symbols_shown(value: object, most: int | None, depth: int = 3) -> set[sympy.Symbol]:
    """Return the symbols in those values of a container that there is room for."""
    if isinstance(value, Mapping):
        value = list(value.values())
    if isinstance(value, Sequence) and not isinstance(value, str) and depth:
        places = Pen(most, ()).kept(len(value))
        return set().union(*(symbols_shown(value[at], most, depth - 1) for at in places))
    return set(value.free_symbols) if isinstance(value, sympy.Basic) else set()


class Listing(Typeset, tuple[Any, ...]):
    """A tuple of values. With a ``letter`` each is shown with its name, put into ``form``.

    >>> print(Listing([1, wb.x]).to_text())
    (1, x)
    >>> print(Listing([2, 0], "alpha", "h({})").to_text())
    h(alpha0) = 2,  h(alpha1) = 0
    """

    letter, form = "", "{}"

    def __new__(cls, items: Iterable[Any] = (), letter: str = "", form: str = "{}") -> Self:
        listing = super().__new__(cls, items)
        if letter:
            listing.letter, listing.form = letter, form
        return listing

    def __reduce__(self) -> stored.Call:
        return stored.call(type(self).__name__, tuple(self), **vars(self))

    def __repr__(self) -> str:
        try:
            return tuple.__repr__(self)
        except ValueError:  # SymPy's own printer has met a very long integer.
            return printers.text(tuple(self))

    def _in_a_console(self) -> str:
        """Return all of a list of formulas that is quick to print, since a console scrolls."""
        sizes = (bulk(v, _QUICK) if isinstance(v, sympy.Basic) else _QUICK + 1 for v in self)
        is_quick = all(total <= _QUICK for total in accumulate(sizes))
        return self.to_text() if is_quick else super()._in_a_console()

    def _taken(self, most: int | None) -> set[sympy.Symbol]:
        return with_stem(symbols_shown(self, most), self.letter)

    def _lay_out(self, pen: Pen) -> Formula:
        return numbered(self, pen, self.letter, self.form) if self.letter else in_a_list(self, pen)


class Items(Typeset, list[Any]):
    """A list of values, which is shown as a ``Listing`` is."""

    def __reduce__(self) -> stored.Call:
        return stored.call("Items", list(self))

    def _lay_out(self, pen: Pen) -> Formula:
        return in_a_list(self, pen)


def in_a_list(values: Sequence[Any], pen: Pen) -> Formula:
    """Return values with commas, or under each other if they are whole results."""
    items = pen.each(values)
    if items and isinstance(values[0], Grid):
        return _side_by_side(items)
    if not items or isinstance(values[0], Displayable) or any("\n" in i.text for i in items):
        return stack(items)
    *others, last = map(unary, items)
    lines = flowing([*(item + COMMA for item in others), last], indent=NOTHING)
    return lines if "\n" in lines.text else lines.bracketed()


def _side_by_side(matrices: Sequence[Formula]) -> Formula:
    """Return matrices with commas, two in a row; in a terminal, under each other."""
    rows = [COMMA.join(matrices[at : at + 2]) for at in range(0, len(matrices), 2)]
    return Formula("\n\n".join(matrix.text for matrix in matrices), stack(rows).latex)


def free_stem(letter: str, taken: Iterable[sympy.Symbol]) -> str:
    """Return the letter, or another if the user has a parameter of that name, numbered or not."""
    names = [name for symbol in taken for name in (f"{symbol}", f"{symbol}0")]
    return fresh_stem([letter, *_SPARE_LETTERS], names)


def with_stem(taken: set[sympy.Symbol], letter: str) -> set[sympy.Symbol]:
    """Return the symbols, and one more that keeps a legend from using this letter."""
    return taken | {sympy.Symbol(f"{free_stem(letter, taken)}0")} if letter else taken


def name_by_place(zeros: Iterable[tuple[int, Any]], pen: Pen, stem: str) -> None:
    """Give each zero that has no closed form the number of its place, in the pen's legend."""
    for k, zero in zeros:
        if isinstance(zero, UNSOLVED):
            pen.name_zero(zero, sympy.Symbol(f"{stem}{k}"))


def numbered(values: Sequence[Any], pen: Pen, letter: str, form: str = "{}") -> Formula:
    """Return α₀ = …, α₁ = …. A value that is a zero with no closed form is left to the legend."""
    stem = free_stem(letter, symbols_shown(values, pen.most))
    before, after = (Formula(part, part) for part in form.split("{}"))
    equations = []
    for k in pen.places(len(values)):
        if k is None:
            equations.append(DOTS)
            continue
        value, symbol = values[k], sympy.Symbol(f"{stem}{k}")
        is_bare_zero = form == "{}" and isinstance(value, UNSOLVED)
        if not (is_bare_zero and pen.name_zero(value, symbol) == symbol):
            name = as_formula(sympy.Symbol(stem)) + Formula(str(k), f"_{{{k}}}")
            equations.append(equation(before + name + after, pen.write(value)))
    if equations == [DOTS]:
        return Formula.plain(f"some of the {len(values)} values:")
    return in_columns(equations) if equations or not values else NOTHING


class Tabulated(Listing):
    """A tuple of rows, which is shown as a table. The first heading is that of their numbers."""

    headings: tuple[Formula, ...]

    def __new__(cls, rows: Iterable[Any] = (), headings: Iterable[Formula] = ()) -> Self:
        tabulated = super().__new__(cls, rows)
        tabulated.headings = tuple(headings)
        return tabulated

    def _lay_out(self, pen: Pen) -> Formula:
        rows = [
            [DOTS] if k is None else [*map(pen.write, (k, *self[k]))] for k in pen.places(len(self))
        ]
        return table(rows, self.headings) if rows else stack([])


class Lookup(Typeset, dict[Any, Any]):
    """A dict that is shown as a table, with these two ``headings`` if it has any."""

    def __init__(self, entries: Any = (), headings: Sequence[str] = ()) -> None:
        super().__init__(entries)
        self.headings = tuple(headings)

    def __reduce__(self) -> stored.Call:
        return stored.call("Lookup", dict(self), self.headings)

    def _lay_out(self, pen: Pen) -> Formula:
        keys = pen.each(list(self), pen.name)
        rows = list(zip(keys, pen.each(list(self.values())), strict=True))
        return table(rows, [*map(pen.name, self.headings)]) if rows else stack([])


class LinearCombination(Typeset, dict[Any, sympy.Expr]):
    """Coefficients by index, shown as a sum of the ``letter`` with those indices.

    >>> print(LinearCombination({0: wb.x, 2: sympy.S(-1)}, "s", indexed("s", -2)).to_text())
    s[-2] = x*s[0] - s[2]
    """

    def __init__(self, terms: Any = (), letter: str = "s", subject: Formula | None = None) -> None:
        super().__init__(terms)
        self.letter, self.subject = letter, subject

    def __reduce__(self) -> stored.Call:
        return stored.call("LinearCombination", dict(self), self.letter, self.subject)

    def _lay_out(self, pen: Pen) -> Formula:
        terms, pieces = list(self.items()), []
        for at in pen.places(len(terms)):
            is_negative, term = (False, DOTS) if at is None else self._term(*terms[at], pen)
            sign = "-" * is_negative if at == 0 else " - " if is_negative else " + "
            pieces.append(Formula(sign, sign) + term)
        first, *others = pieces or [Formula("0", "0")]
        return flowing([first if self.subject is None else self.subject + EQUALS + first, *others])

    def _term(self, index: Hashable, coefficient: Any, pen: Pen) -> tuple[bool, Formula]:
        """Return whether the term has a minus sign, and the rest of it."""
        is_formula = isinstance(coefficient, sympy.Expr)
        is_negative = is_formula and coefficient.could_extract_minus_sign()
        size, name = -coefficient if is_negative else coefficient, indexed(self.letter, index)
        if size == 1:
            return is_negative, name
        factor = pen.write(size)
        if not is_formula or size.is_Add or factor.text.startswith("≈"):
            factor = factor.bracketed()
        return is_negative, factor + Formula("*", r"\,") + name


def extension_at(position: Hashable, terms: Any) -> LinearCombination:
    """Return the coefficients of an extension, to be shown as a boundary condition is."""
    return LinearCombination(terms, "s", indexed("s", position))


def indexed(letter: str, index: Hashable) -> Formula:
    """Return s[2] or s[1,3]. An index that is a user's label stays text."""

    def written(part: object) -> Formula:
        if isinstance(part, tuple):
            return Formula(",", ",").join(map(written, part))
        return Pen(None, ()).write(part)

    place = written(index)
    return Formula(f"{letter}[{place.text}]", f"{letter}_{{{place.latex}}}")
