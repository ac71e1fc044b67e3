"""Quotients of FLINT polynomials. Common factors are cancelled only on request."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import TypeAlias

from flint import fmpq, fmpq_mpoly

from workbench import limits
from workbench.proof.algebra import clock

Exponents: TypeAlias = tuple[int, ...]


class Ratio:
    """``top / bottom``, with a monic denominator."""

    __slots__ = ("bottom", "top")

    def __init__(self, top: fmpq_mpoly, bottom: fmpq_mpoly | None = None) -> None:
        self.top = top
        self.bottom = top.context().constant(1) if bottom is None else bottom

    def __add__(self, other: Ratio | int) -> Ratio:
        if not isinstance(other, Ratio):
            return Ratio(self.top + self.bottom * other, self.bottom)
        if self.bottom == other.bottom:
            return Ratio(self.top + other.top, self.bottom)
        common = self.bottom.gcd(other.bottom)
        mine, theirs = self.bottom / common, other.bottom / common
        top = _product(self.top, theirs) + _product(other.top, mine)
        return Ratio(top, _product(self.bottom, theirs))

    def __mul__(self, other: Ratio | int | fmpq) -> Ratio:
        if not isinstance(other, Ratio):
            return Ratio(self.top * other, self.bottom)
        return Ratio(_product(self.top, other.top), _product(self.bottom, other.bottom))

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Ratio:
        return Ratio(-self.top, self.bottom)

    def __sub__(self, other: Ratio | int) -> Ratio:
        return self + -other

    def __truediv__(self, other: Ratio | int) -> Ratio:
        return self * (other.inverse() if isinstance(other, Ratio) else fmpq(1, other))

    def __pow__(self, exponent: int) -> Ratio:
        if exponent < 0:
            return self.inverse() ** -exponent
        return Ratio(_power(self.top, exponent), _power(self.bottom, exponent))

    def inverse(self) -> Ratio:
        """Return 1/self."""
        if self.top.is_zero():
            raise ZeroDivisionError("division by zero")
        lead = self.top.leading_coefficient()
        return Ratio(self.bottom / lead, self.top / lead)

    def substituted_into(self, form: fmpq_mpoly) -> Ratio:
        """Return the value of a polynomial, given as a form in the two parts of a quotient."""
        degree, count = max(int(form.total_degree()), 0), len(self.top)
        box = math.prod(degree * int(each) + 1 for each in self.top.degrees())
        limits.PROOF_TERMS.check(count * min(box, math.comb(degree + count, count)))
        return Ratio(form.compose(self.top, self.bottom), self.bottom**degree)

    def cancelled(self) -> Ratio:
        """Return the same quotient in lowest terms."""
        if len(self.bottom) > 1 and len(self.top) > 1:
            limits.PROOF_TERMS.check(_box(self.top.deflation()[0]) // 16)
        common = self.top.gcd(self.bottom)
        return Ratio(self.top / common, self.bottom / common)

    def places(self) -> list[int]:
        """Return the places of the generators that occur."""
        return sorted({*places(self.top), *places(self.bottom)})


def places(polynomial: fmpq_mpoly) -> list[int]:
    """Return the places of the generators that occur in ``polynomial``."""
    return [place for place, degree in enumerate(polynomial.degrees()) if degree > 0]


def collect(polynomial: fmpq_mpoly, chosen: Sequence[int]) -> dict[Exponents, fmpq_mpoly]:
    """Return the coefficient of each monomial in the generators at the ``chosen`` places."""
    groups: dict[Exponents, dict[Exponents, fmpq]] = defaultdict(dict)
    for exponents, coefficient in polynomial.terms():
        clock.check()
        rest = list(exponents)
        for place in chosen:
            rest[place] = 0
        groups[tuple(int(exponents[place]) for place in chosen)][tuple(rest)] = coefficient
    return {key: polynomial.context().from_dict(terms) for key, terms in groups.items()}


def pseudo_remainder(dividend: fmpq_mpoly, divisor: fmpq_mpoly, place: int) -> fmpq_mpoly:
    """Return the remainder in one generator, times a power of the divisor's leading coefficient."""
    generator, degree = divisor.context().gen(place), divisor.degrees()[place]
    lead = divisor // generator**degree
    while (height := dividend.degrees()[place]) >= degree:
        head = dividend // generator**height * generator ** (height - degree)
        dividend = _product(dividend, lead) - _product(head, divisor)
    return dividend


def _box(polynomial: fmpq_mpoly) -> int:
    return math.prod(int(degree) + 1 for degree in polynomial.degrees())


def _product(p: fmpq_mpoly, q: fmpq_mpoly) -> fmpq_mpoly:
    if len(p) * len(q) > limits.PROOF_TERMS.maximum:
        degrees = zip(p.degrees(), q.degrees(), strict=True)
        box = math.prod(int(a + b) + 1 for a, b in degrees)
        limits.PROOF_TERMS.check(min(box, len(p) * len(q)))
    return p * q


def _power(p: fmpq_mpoly, exponent: int) -> fmpq_mpoly:
    if len(p) <= 1 or exponent <= 1:
        return p**exponent
    half = _power(p, exponent // 2)
    return _product(half, _product(half, p) if exponent % 2 else half)
