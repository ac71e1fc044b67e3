"""Keeping long results short: names for zeros that have no closed form, and elided sums."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from itertools import count
from typing import Any

import sympy

from workbench.display.layout import elided, latex_array, latex_list, latex_matrix, text_matrix
from workbench.display.printers import latex, linear_combination, text
from workbench.display.results import Displayable
from workbench.display.words import Formula

ITEMS_SHOWN = 8
_LONGEST_FORMULA = 160


class Unsolved(sympy.Expr):  # type: ignore[misc]
    """A zero of the polynomial ``expr`` that has no closed form, like SymPy's ``CRootOf``."""


UNSOLVED = sympy.CRootOf, Unsolved


def fresh_stem(stems: Sequence[str], taken: Iterable[object]) -> str:
    """Return the first stem whose numbered names, such as x1 or x_1, are none of the user's.

    >>> fresh_stem(["alpha", "beta"], ["alpha", "x"]), fresh_stem(["alpha", "beta"], ["alpha_0"])
    ('alpha', 'beta')
    """
    numbered = (re.fullmatch(r"(\D+?)[_{]*\d[\d_,}]*", str(symbol)) for symbol in taken)
    used = {match[1] for match in numbered if match}
    choices = (stem * times for times in count(1) for stem in stems)
    return next(stem for stem in choices if stem not in used)


class Legend:
    """Gives the zeros in a display the names α0, α1, ..., and explains its names underneath.

    ``taken`` are the symbols in the display. If one has such a name, another letter is used.
    """

    def __init__(self, taken: Iterable[sympy.Symbol]) -> None:
        self._taken = list(taken)
        self._stem = fresh_stem(["alpha", "zeta", "xi", "eta"], self._taken)
        self._stems: dict[object, str] = {}
        self._names: dict[sympy.Expr, sympy.Symbol] = {}
        self._groups: dict[Formula, dict[sympy.Symbol, sympy.Expr | None]] = {}
        self._definitions: dict[Formula, int] = {}
        self._equated: set[sympy.Symbol] = set()

    def __bool__(self) -> bool:
        return bool(self._groups or self._definitions)

    def shorten(self, expression: sympy.Expr) -> sympy.Expr:
        """Return the expression with each zero that has no closed form replaced by its name."""
        zeros = expression.atoms(*UNSOLVED)
        for zero in sorted(zeros - self._names.keys(), key=text):
            self.name(zero, 0)
        return expression.xreplace({zero: self._names[zero] for zero in zeros})

    def name(
        self,
        zero: sympy.Expr,
        least: int,
        polynomial: Formula | None = None,
        name: sympy.Symbol | None = None,
    ) -> sympy.Symbol:
        """Return the name of a zero. A new one is ``name``, or has a free number from ``least`` on.

        ``polynomial`` is a better way to write the polynomial of a zero with no closed form.
        """
        if zero in self._names:
            return self._names[zero]
        names, used = (sympy.Symbol(f"{self._stem}{i}") for i in count(least)), self._names.values()
        self._names[zero] = name = name or next(free for free in names if free not in used)
        if isinstance(zero, UNSOLVED):
            meaning = Formula("zeros of ", r"\text{are zeros of } ")
            meaning += polynomial or as_formula(zero.expr)
            self._groups.setdefault(meaning, {})[name] = zero.evalf(8) if zero.is_number else None
        else:
            self.equate(name, zero)
        return name

    def stem(self, owner: object, letters: str) -> str:
        """Return a letter for the numbered names of ``owner``, which nothing else here uses."""
        if owner not in self._stems:
            others = (*self._taken, *self._stems.values())
            self._stems[owner] = fresh_stem(letters, [*others, *(f"{name}0" for name in others)])
        return self._stems[owner]

    def describe(self, name: sympy.Symbol, digits: sympy.Expr | None, words: str) -> None:
        """Add a name to those that these words describe."""
        meaning = Formula(words, Formula.plain(f"are {words}").latex)
        self._groups.setdefault(meaning, {})[name] = digits

    def equate(self, name: sympy.Symbol, value: sympy.Expr) -> None:
        """Add a line that gives the value of a name, unless it is there."""
        if name not in self._equated:
            self._equated.add(name)
            self.define(as_formula(name) + Formula(" = ", " = ") + as_formula(self.shorten(value)))

    def define(self, equation: Formula, rank: int = 0) -> None:
        """Add a line that defines a name, unless it is there. Lines run by rising rank."""
        self._definitions.setdefault(equation, rank)

    def _equations(self) -> list[Formula]:
        return sorted(self._definitions, key=self._definitions.__getitem__)

    def text_lines(self) -> list[str]:
        """Return one line of text for each group of names, and for each definition."""
        lines = [
            ", ".join(f"{name}" if v is None else f"{name} ≈ {v}" for name, v in names.items())
            + f": {meaning.text}"
            for meaning, names in self._groups.items()
        ]
        return lines + [equation.text for equation in self._equations()]

    def latex_lines(self) -> list[str]:
        """Return LaTeX lines, short enough for a page."""
        lines = []
        for meaning, group in self._groups.items():
            names = [
                latex(name) + ("" if value is None else rf"\approx {latex(value)}")
                for name, value in group.items()
            ]
            lines += [r",\ ".join(names[i : i + 4]) for i in range(0, len(names), 4)]
            lines.append(meaning.latex)
        return lines + [equation.latex for equation in self._equations()]


def as_formula(item: sympy.Expr | Formula) -> Formula:
    """Return an expression in full."""
    return item if isinstance(item, Formula) else Formula(text(item), latex(item))


class Spelling(ABC):
    """A shorter way to write the entries of one matrix, with names that a legend explains."""

    @abstractmethod
    def entry(self, i: int, j: int, legend: Legend, in_full: bool) -> sympy.Expr | None:
        """Return the entry, or None if it is best written out. ``in_full`` elides no definition."""

    @abstractmethod
    def transposed(self) -> Spelling:
        """Return the same for the transpose."""


class Grid(Displayable):
    """A matrix, which shows at most so many rows and columns, and a legend under them."""

    @property
    @abstractmethod
    def parameters(self) -> frozenset[sympy.Symbol]:
        """The free parameters in the entries."""

    @abstractmethod
    def cells(self, legend: Legend, as_latex: bool, most: int | None = None) -> list[list[str]]:
        """Return the entries as strings; with ``most``, only that many rows and columns."""

    def to_text(self, most: int | None = None) -> str:
        legend = Legend(self.parameters)
        table = text_matrix(self.cells(legend, False, most))
        return "\n".join([table, *legend.text_lines()])

    def to_latex(self, most: int | None = None) -> str:
        legend = Legend(self.parameters)
        table = latex_matrix(self.cells(legend, True, most))
        lines = [[table], *([line] for line in legend.latex_lines())]
        return latex_array(lines, "l") if legend else table


def symbols_in(item: object) -> set[sympy.Symbol]:
    """Return the free symbols of a formula, a matrix, or a nested sequence of anything."""
    if isinstance(item, tuple | list):
        return set().union(*map(symbols_in, item))
    if isinstance(item, Grid):
        return set(item.parameters)
    return set(item.free_symbols) if isinstance(item, sympy.Basic) else set()


def briefly(items: Sequence[Any]) -> Formula:
    """Return a list of formulas on one line, with as many of them as fit."""
    for most in range(ITEMS_SHOWN, 2, -1):
        shown = [i if i is None else items[i] for i in elided(len(items), most)]
        if len(line := _listed(shown, False)) <= _LONGEST_FORMULA:
            break
    return Formula(line, _listed(shown, True))


def brief(item: sympy.Expr | Formula) -> Formula:
    """Return one expression: a zero with no closed form as digits, a long sum by its ends."""
    return Formula(_short(item, False), _short(item, True))


def _listed(items: Sequence[Any], as_latex: bool) -> str:
    legend, dots = Legend(symbols_in(items)), r"\dots" if as_latex else "…"
    parts = [dots if item is None else _short(item, as_latex, legend) for item in items]
    remark = r" \quad \text{(no closed form found)}" if as_latex else "  (no closed form found)"
    return (latex_list(parts) if as_latex else ", ".join(parts)) + (remark if legend else "")


def _short(item: Any, as_latex: bool, legend: Legend | None = None) -> str:
    """Write a formula; a zero with no closed form as digits or by name, a long sum by its ends."""
    write = latex if as_latex else text
    if isinstance(item, Formula):
        return item.latex if as_latex else item.text
    if isinstance(item, tuple):
        return "(" + ", ".join(_short(part, as_latex, legend) for part in item) + ")"
    if item.is_number and item.has(*UNSOLVED):
        return (r"\approx " if as_latex else "≈") + write(item.evalf(8))
    if legend is not None:
        item = legend.shorten(item)
    if not item.is_Add:
        return write(item)
    terms = _terms(item, as_latex)
    if len(terms) > 4 and len(text(item)) > _LONGEST_FORMULA:
        terms[2:-1] = [r"\dots" if as_latex else "…"]
    return _sum(terms)


def by_falling_power(total: sympy.Expr) -> Formula:
    """Return a sum in full; a polynomial in x by decreasing power."""
    return Formula(_sum(_terms(total, False)), _sum(_terms(total, True)))


def _sum(terms: Sequence[str]) -> str:
    return " + ".join(terms).replace("+ -", "- ").replace("-  ", "- ")


def _terms(total: sympy.Expr, as_latex: bool) -> list[str]:
    """Write the terms of a sum; those of a polynomial in x alone by decreasing power."""
    write = latex if as_latex else text
    x, y = sympy.symbols("x y")
    if total.free_symbols & {x, y} != {x} or not total.is_polynomial(x):
        return list(map(write, total.as_ordered_terms()))
    by_power = sympy.collect(total, x, evaluate=False)
    if not all(power == 1 or power.as_base_exp()[0] == x for power in by_power):
        return list(map(write, total.as_ordered_terms()))
    constant = by_power.pop(1, None)
    powers = sorted(by_power, key=lambda power: -power.as_base_exp()[1])
    terms = [
        write(c * power)
        if (c := by_power[power]).is_Rational
        else linear_combination([(c, write(power))], as_latex)
        for power in powers
    ]
    return terms + ([] if constant is None else list(map(write, constant.as_ordered_terms())))
