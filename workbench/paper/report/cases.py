"""The cases of a check, and counterexamples, as an author would write them.

A case maps names to the arguments of a test: numbers, lists of rows, typed formulas, names of
models. Each is typeset as what it stands for, and whatever is not mathematics stays text.
"""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

import sympy

from workbench.display import Displayable, Formula, Words, elided, latex_matrix, words
from workbench.errors import InputError
from workbench.notation import parse_side

Case: TypeAlias = Mapping[str, Any]

_MOST_CASES = 8
_WORD = re.compile(r"[A-Za-z]{2,}")
_MATHEMATICAL_WORDS = {"sqrt", "cos", "sin", "exp", "pi"}
_DOTS = Formula("...", r"\dots")


def assignment(case: Case) -> Words:
    r"""Return one case.

    >>> words.latex(assignment({"model": "DCT-2", "r": Fraction(1, 3), "p": "x**2 - 1"}))
    'model DCT-2, $r = \\frac{1}{3}$, $p = x^{2} - 1$'
    """
    return words.listed(_named(name, [_value(value)]) for name, value in case.items())


def listing(cases: Sequence[Case]) -> Words:
    r"""Return the cases, as a product of ranges when they form one.

    >>> words.latex(listing([{"n": n, "a": a} for n in range(1, 9) for a in (1, -1)]))
    '$n = 1, \\dots, 8$ and $a = 1, -1$'
    """
    rows = list({repr(dict(case)): case for case in cases if case}.values())
    if all(row.keys() == rows[0].keys() for row in rows):
        axes = {name: [*{repr(row[name]): row[name] for row in rows}.values()] for name in rows[0]}
        if math.prod(map(len, axes.values())) == len(rows):
            return words.listed((_named(name, _run(axis)) for name, axis in axes.items()), " and ")
    shown = (_DOTS if at is None else assignment(rows[at]) for at in elided(len(rows), _MOST_CASES))
    count = f"{len(rows)} cases: " if len(rows) > _MOST_CASES else ""
    return count, words.listed(shown, "; ")


def _run(values: list[Any]) -> list[Words]:
    """Return the values, with dots for the inside of a long run of integers."""
    first = values[0]
    if len(values) > 4 and type(first) is int and values == [*range(first, first + len(values))]:
        return [_value(first), _DOTS, _value(values[-1])]
    return [_value(value) for value in values]


def _named(name: str, values: list[Words]) -> Words:
    """Return "n = 1, 2" for a letter, and "model DCT-2, DCT-3" for a word."""
    letter = sympy.Symbol(name)
    is_letter = re.match(r"\\|[A-Za-z](?![A-Za-z])", words.math(letter)) is not None
    if not is_letter:
        return f"{name.replace('_', ' ')} ", words.listed(values)
    return _formula((letter, Formula(" = ", " = "), *_separated(values)))


def _separated(values: list[Words]) -> list[Words]:
    return [part for value in values for part in (Formula(", ", ", "), value)][1:]


def _formula(parts: tuple[Words, ...]) -> Formula:
    return Formula(words.text(parts), words.math(parts))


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
        return _formula(tuple(_separated([_value(each) for each in value]))).bracketed()
    if isinstance(value, sympy.Basic | Displayable):
        return value
    return value.to_sympy() if hasattr(value, "to_sympy") else str(value)


@lru_cache(maxsize=1024)
def _typed(text: str) -> Words:
    """Return typed mathematics as a formula. A name, such as DCT-2, is no difference."""
    if not set(_WORD.findall(text)) <= _MATHEMATICAL_WORDS:
        return text
    if re.fullmatch("[A-HJ-Z]", text):  # A family of polynomials needs no index here.
        return sympy.Symbol(text)
    try:
        return parse_side(text)
    except InputError:
        return text
