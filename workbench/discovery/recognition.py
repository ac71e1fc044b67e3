"""Suggesting the exact number that a float stands for. A suggestion proves nothing."""

from __future__ import annotations

import math
from fractions import Fraction

from workbench.exact import ZERO, J, Number, Rational, number, sqrt


def simplest_near(value: complex, width: float) -> Number:
    """Return a simple number whose real and imaginary parts are within ``width`` of the value's.

    >>> simplest_near(0.70711 + 0.25j, 1e-5)
    sqrt(2)/2 + I/4
    """
    return _simplest(value.real, width) + J * _simplest(value.imag, width)


def _simplest(value: float, width: float) -> Number:
    """Return a fraction or the root of one if that is simpler than chance, else a decimal."""
    if abs(value) <= width:
        return ZERO
    fraction = simplest_between(value - width, value + width)
    if fraction.denominator**2 * width < 0.03:
        return Rational(fraction)
    square = simplest_between((abs(value) - width) ** 2, (abs(value) + width) ** 2)
    if square.denominator**2 * width * abs(value) < 1e-3:
        return sqrt(Rational(square)) * (1 if value > 0 else -1)
    return number(round(float(value), 1 - math.floor(math.log10(width))))


def simplest_between(low: float | Fraction, high: float | Fraction) -> Fraction:
    """Return the fraction with the smallest denominator from ``low`` to ``high``.

    >>> simplest_between(0.3332, 0.3334)
    Fraction(1, 3)
    """
    low, high = Fraction(low), Fraction(high)
    if high < 0:
        return -simplest_between(-high, -low)
    if (whole := max(math.ceil(low), 0)) <= high:
        return Fraction(whole)
    return whole - 1 + 1 / simplest_between(1 / (high - whole + 1), 1 / (low - whole + 1))
