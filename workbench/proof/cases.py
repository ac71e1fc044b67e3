"""The values at which a claim was checked or refuted: as plain data, as text, and typeset.

A case maps names to the arguments of a test: numbers, lists of rows, typed formulas, names of
models. As text, each value is written as it was given, so that it can be typed in again. Typeset,
it is shown as what it stands for, and whatever is not mathematics stays text.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

import sympy

from workbench import stored
from workbench.display import (
    Displayable,
    Formula,
    Listing,
    Pen,
    Typeset,
    Words,
    elided,
    latex_matrix,
    text,
    words,
)
from workbench.errors import WorkbenchError
from workbench.notation import parse_side

Case: TypeAlias = Mapping[str, Any]
Naming: TypeAlias = Callable[[str, Sequence[Any]], Words]
"""Writes a name with the values that it takes."""

_MOST_CASES = 8
_LONGEST_ROW = 80  # characters of LaTeX
_WORD = re.compile(r"[A-Za-z]{2,}")
_MATHEMATICAL_WORDS = {"sqrt", "cos", "sin", "exp", "pi"}
_DOTS = Formula("...", r"\dots")
_COMMA = Formula(", ", ", ")


class Counterexample(Typeset, dict[str, Any]):
    """The values at which a claim fails, by name."""

    def __reduce__(self) -> stored.Call:
        return stored.call("Counterexample", dict(self))

    def _lay_out(self, pen: Pen) -> Formula:
        if not self:
            return pen.words("the claim as it stands")
        return Formula(words.text(assignment(self)), words.math(assignment(self, typeset)))


class Cases(Listing):
    """The instances at which a claim was checked."""

    def _lay_out(self, pen: Pen) -> Formula:
        if not any(self):
            return pen.words("the claim as it stands" if self else "none")
        return Formula(listed_cases(self), words.math(listing(self, typeset)))


def plain(case: Case) -> dict[str, int | str]:
    """Return the case as data for JSON."""
    return {
        name: int(value) if _is_short_integer(value) else _written(value)
        for name, value in case.items()
    }


def as_given(name: str, values: Sequence[Any]) -> Words:
    """Return "n = 1, 2", as plain text."""
    return f"{name} = {', '.join(map(_written, values))}"


def typeset(name: str, values: Sequence[Any]) -> Words:
    r"""Return a formula for a letter, and words for a word.

    >>> words.latex(assignment({"model": "DCT-2", "p": "x**2 - 1"}, typeset))
    'model DCT-2, $p = x^{2} - 1$'
    """
    letter, shown = sympy.Symbol(name), [*map(_value, values)]
    is_letter = re.fullmatch(r"(\\[A-Za-z]+|[A-Za-z])(_\{\w+\})?", words.math(letter))
    if not is_letter:
        return f"{name.replace('_', ' ')} ", words.listed(shown)
    opening = Formula(name, words.math(letter)) + Formula(" = ", " = ")
    if len((row := _in_a_row(shown)).latex) <= _LONGEST_ROW:
        return opening + row
    # LaTeX would not break one formula at its commas.
    return words.listed([opening + _in_a_row(shown[:1]), *shown[1:]])


def assignment(case: Case, naming: Naming = as_given) -> Words:
    """Return the case as "k = 1, n = 2"."""
    return words.listed(naming(name, [value]) for name, value in case.items())


def listing(cases: Sequence[Case], naming: Naming = as_given) -> Words:
    r"""List the cases, as a product of ranges when they form one.

    >>> words.latex(listing([{"n": n, "a": a} for n in range(1, 9) for a in (1, -1)], typeset))
    '$n = 1, \\dots, 8$ and $a = 1, -1$'
    """
    rows = list({assignment(case): case for case in cases if case}.values())
    if all(row.keys() == rows[0].keys() for row in rows):
        axes = {name: [*{_written(r[name]): r[name] for r in rows}.values()] for name in rows[0]}
        if math.prod(map(len, axes.values())) == len(rows):
            return words.listed((naming(name, _run(axis)) for name, axis in axes.items()), " and ")
    positions = elided(len(rows), _MOST_CASES)
    shown = ("..." if at is None else assignment(rows[at], naming) for at in positions)
    return f"{len(rows)} cases: " if len(rows) > _MOST_CASES else "", words.listed(shown, "; ")


def listed_cases(cases: Sequence[Case]) -> str:
    """Return the ``listing`` as plain text."""
    return words.text(listing(cases))


def _is_short_integer(value: object) -> bool:
    """Return whether JSON takes the value as a number. Python's writer refuses a very long one."""
    return isinstance(value, int | sympy.Integer) and abs(int(value)) < 10**4000


def _written(value: object) -> str:
    return text(value) if type(value) is int or isinstance(value, sympy.Basic) else str(value)


def _run(values: list[Any]) -> list[Any]:
    """Return the values, with dots for the inside of a long run of integers."""
    first = values[0]
    is_long = len(values) > 4 and _is_short_integer(first)
    if is_long and values == [*range(first, first + len(values))]:
        return [first, _DOTS, values[-1]]
    return values


def _in_a_row(values: Sequence[Words]) -> Formula:
    return _COMMA.join(Formula(words.text(value), words.math(value)) for value in values)


def _value(value: Any) -> Words:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | Fraction):
        return sympy.Rational(value)
    if isinstance(value, str):
        return _typed(value)
    if isinstance(value, sympy.MatrixBase):
        return _value(value.tolist())
    if isinstance(value, list | tuple):
        if value and all(isinstance(row, list) and len(row) == len(value[0]) > 0 for row in value):
            cells = [[words.math(_value(cell)) for cell in row] for row in value]
            return Formula(str(value), latex_matrix(cells))
        return _in_a_row([*map(_value, value)]).bracketed()
    if isinstance(value, sympy.Basic | Displayable):
        return value
    return value.to_sympy() if hasattr(value, "to_sympy") else str(value)


@lru_cache(maxsize=1024)
def _typed(value: str) -> Words:
    """Return typed mathematics as a formula. A name, such as DCT-2, is no difference."""
    if not set(_WORD.findall(value)) <= _MATHEMATICAL_WORDS:
        return value
    if re.fullmatch("[A-HJ-Z]", value):  # A family of polynomials needs no index here.
        return sympy.Symbol(value)
    try:
        return parse_side(value)
    except WorkbenchError:
        return value
