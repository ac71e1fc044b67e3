"""From what users hand in (Python, NumPy, SymPy, text) to exact numbers and polynomials."""

from __future__ import annotations

import numbers
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction

import numpy as np
import sympy
from flint import fmpq, fmpz

from workbench.display import text
from workbench.errors import InputError
from workbench.exact.exponentials import J
from workbench.exact.expressions import decimal, value_of
from workbench.exact.numbers import Number, Rational
from workbench.exact.zeros import zero_of
from workbench.notation import parse_number


def number(value: object, at: Mapping[sympy.Symbol, Number] | None = None) -> Number:
    """Return ``value`` as an exact number, with the symbols in ``at`` replaced.

    A decimal means what it says:

    >>> number(0.1), number("sqrt(8)/2 - 2cos(pi/4)").simplified()
    (1/10, 0)
    """
    if isinstance(value, Number):
        return value
    if isinstance(value, int | Fraction | fmpq | fmpz):
        return Rational(value)
    if isinstance(value, np.integer | np.bool_):
        return Rational(int(value))
    if isinstance(value, str):
        value = parse_number(value)
    if isinstance(value, sympy.Expr):
        try:
            return value_of(value, at or {}, zero_of)
        except ZeroDivisionError:
            where = "".join(f" at {s} = {v}" for s, v in (at or {}).items() if value.has(s))
            raise InputError(f"{text(value)} divides by zero{where}.") from None
    if isinstance(value, float | np.floating | Decimal):
        return decimal(value)
    if isinstance(value, numbers.Complex):
        return decimal(value.real) + J * decimal(value.imag)
    raise InputError(f"Expected a number, got {type(value).__name__} {repr(value)[:60]}.")
