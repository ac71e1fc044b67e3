"""Sums of roots of unity, which hold every entry of a trigonometric transform.

A number is a short sum of c·z**k with z = exp(jπ/order) and 0 <= k < order; z**order = -1 goes
into the sign. The only other relations are, for each odd prime p that divides the order,

    z**k - z**(k + order/p) + z**(k + 2·order/p) - ... = 0        (p terms).

Removing one agreed term of each relation leaves a basis, and that decides equality. It is the
reduction modulo the cyclotomic polynomial, but it keeps short sums short.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from itertools import product
from math import gcd, lcm
from typing import Self

import sympy
from flint import acb, fmpq, fmpq_poly, fmpz, fmpz_poly

from workbench import limits
from workbench.exact.numbers import ZERO, Number, Rational

Terms = dict[int, fmpq]


@lru_cache(maxsize=1024)
def odd_prime_powers(order: int) -> tuple[tuple[int, int], ...]:
    """Return (p, p**e) for each odd prime p whose e-th power exactly divides ``order``."""
    return tuple((int(p), int(p) ** e) for p, e in fmpz(order).factor() if p != 2)


@lru_cache(maxsize=4096)
def _may_vanish(terms: int, order: int) -> bool:
    """Return whether so many terms can sum to zero: it takes p, for an odd p | order (Mann)."""
    return any(p <= terms for p, _ in odd_prime_powers(order))


def common_order(*orders: int) -> int:
    """Return the order of the smallest field that holds all the given ones."""
    order = lcm(*orders)
    limits.ROOT_ORDER.check(order)
    return order


class Cyclotomic(Number):
    """A sum of rational multiples of roots of unity. Build one with :func:`root_sum`."""

    __slots__ = ("_reciprocal", "order", "terms")
    rank = 1

    def __init__(self, order: int, terms: Terms) -> None:
        self.order = order
        self.terms = terms
        # 1/cos(θ) is a long sum, so an inverse remembers where it came from, for display.
        self._reciprocal: Cyclotomic | None = None

    @classmethod
    def lift(cls, smaller: Number) -> Self:
        assert isinstance(smaller, Rational)
        return cls(1, {0: smaller.value} if smaller else {})

    @property
    def reciprocal(self) -> Cyclotomic | None:
        """The number of which this one was made as the inverse, if it was."""
        return self._reciprocal

    def terms_at(self, order: int) -> list[tuple[int, fmpq]]:
        """Return the (exponent, coefficient) pairs for a multiple of the number's own order."""
        step = order // self.order
        return [(k * step, c) for k, c in self.terms.items()]

    def _add(self, other: Self) -> Number:
        order = common_order(self.order, other.order)
        return root_sum(order, self.terms_at(order) + other.terms_at(order))

    def _multiply(self, other: Self) -> Number:
        order = common_order(self.order, other.order)
        if len(self.terms) * len(other.terms) > 4 * order:
            whole = self._polynomial(order) * other._polynomial(order)
            folded = whole.truncate(order) - whole.right_shift(order)
            return root_sum(order, enumerate(folded.coeffs()))
        right = other.terms_at(order)
        return root_sum(order, ((k + m, c * d) for k, c in self.terms_at(order) for m, d in right))

    def _scale(self, factor: fmpq) -> Number:
        return Cyclotomic(self.order, {k: c * factor for k, c in self.terms.items()})

    def _polynomial(self, order: int) -> fmpq_poly:
        coefficients: list[int | fmpq] = [0] * order
        for k, c in self.terms_at(order):
            coefficients[k] = c
        return fmpq_poly(coefficients)

    def _invert(self) -> Number:
        if self._reciprocal is not None:
            return self._reciprocal
        order = self.order
        (k, c), *rest = self.terms.items()
        if not rest:
            return root_sum(order, [(-k, 1 / c)])
        if len(rest) == 1 and abs(rest[0][1]) == abs(c):
            # c·z**k·(1 - w), and 1/(1 - w) = -(w + 2w² + ... + (m-1)·w**(m-1))/m if w**m = 1.
            w = rest[0][0] - k + (order if rest[0][1] == c else 0)
            m = 2 * order // gcd(w, 2 * order)
            unit = -1 / (m * c)
            inverse = root_sum(order, ((i * w - k, i * unit) for i in range(1, m)))
        else:
            limits.FIELD_DEGREE.check(int(fmpz(2 * order).euler_phi()))
            modulus = fmpq_poly(fmpz_poly.cyclotomic(2 * order))
            _, cofactor, _ = (self._polynomial(order) % modulus).xgcd(modulus)
            inverse = root_sum(order, enumerate(cofactor.coeffs()))
        inverse = inverse.simplified()
        if isinstance(inverse, Cyclotomic):
            inverse._reciprocal = self
        return inverse

    def _in_basis(self) -> Terms:
        terms = dict(self.terms)
        for p, power in odd_prime_powers(self.order):
            for k in [k for k in terms if k % power >= power - power // p]:
                _cancel(terms, _relation(k, p, self.order), terms[k])
        return terms

    def __bool__(self) -> bool:
        return bool(self._in_basis() if _may_vanish(len(self.terms), self.order) else self.terms)

    def simplified(self) -> Number:
        # A shorter form would differ from this one by a vanishing sum.
        if not _may_vanish(2 * len(self.terms) - 1, self.order):
            return self
        terms = self._in_basis()
        return root_sum(self.order, terms.items()) if len(terms) < len(self.terms) else self

    def shortest(self) -> Number:
        """Return the same value with as few terms as a greedy search finds."""
        if len(self.terms) <= 2:
            return self.simplified()
        forms = (_shorten(terms, self.order) for terms in (dict(self.terms), self._in_basis()))
        return root_sum(self.order, min(forms, key=len).items())

    def conjugate(self) -> Number:
        return root_sum(self.order, ((-k, c) for k, c in self.terms.items()))

    def ball(self) -> acb:
        powers = (acb(fmpq(k, self.order)).exp_pi_i() * c for k, c in self.terms.items())
        return sum(powers, acb(0))

    def to_sympy(self, sines: bool = False) -> sympy.Expr:
        """Return an exponential or a sum of cosines; with ``sines``, of sines."""
        value = self.shortest()
        if not isinstance(value, Cyclotomic):
            return value.to_sympy()
        if self._reciprocal is not None and len(self._reciprocal.terms) < len(value.terms):
            return 1 / self._reciprocal.to_sympy(sines)
        terms = [(Fraction(k, value.order), c) for k, c in value.terms.items()]
        if len(terms) == 1:
            angle, c = terms[0]
            size = Rational(abs(c)).to_sympy()
            return size * sympy.exp(sympy.I * sympy.pi * (angle - 1 if c < 0 else angle))
        half = Fraction(1, 2)
        conjugate = value.conjugate()
        parts = [(1, 0)] * (value != -conjugate) + [(sympy.I, half)] * (value != conjugate)
        # A term and its conjugate fall on one cosine, and adding them here spares SymPy the work.
        sums: dict[tuple[sympy.Expr, Fraction], fmpq] = {}
        for (unit, turn), (angle, c) in product(parts, terms):
            acute, sign = (d, 1) if (d := abs(angle - turn)) <= half else (1 - d, -1)
            sums[unit, acute] = sums.get((unit, acute), 0) + sign * c
        return sympy.Add(
            *(unit * Rational(c).to_sympy() * _cosine(a, sines) for (unit, a), c in sums.items())
        )


def root_sum(order: int, terms: Iterable[tuple[int, fmpq]]) -> Number:
    """Return the sum of c·exp(jπk/order) over the pairs (k, c), for any integers k."""
    merged: Terms = {}
    for k, c in terms:
        turns, k = divmod(k, order)
        if turns & 1:
            c = -c
        merged[k] = merged[k] + c if k in merged else c
    merged = {k: c for k, c in merged.items() if c}
    step = gcd(order, *merged)
    if step == order:
        return Rational(merged[0]) if merged else ZERO
    if step > 1:
        merged = {k // step: c for k, c in merged.items()}
    return Cyclotomic(order // step, merged)


def exp_pi(angle: Fraction | int) -> Number:
    """Return exp(jπ·angle)."""
    return root_sum(limits.check_angle(angle), [(angle.numerator, fmpq(1))])


def cos_pi(angle: Fraction | int) -> Number:
    """Return cos(π·angle).

    >>> sum(cos_pi(Fraction(k, 7)) for k in (2, 4, 6)) == Fraction(-1, 2)
    True
    """
    k, half = angle.numerator, fmpq(1, 2)
    value = root_sum(limits.check_angle(angle), [(k, half), (-k, half)])
    return value.simplified() if angle.denominator == 3 else value


def sin_pi(angle: Fraction | int) -> Number:
    """Return sin(π·angle)."""
    return cos_pi(Fraction(1, 2) - angle)


@lru_cache(maxsize=64)
def prime_square_root(p: int) -> Number:
    """Return the positive square root of a prime as a sum of roots of unity (Gauss)."""
    if p == 2:
        return 2 * cos_pi(Fraction(1, 4))
    gauss_sum = root_sum(p, ((2 * k * k, fmpq(1)) for k in range(p)))
    return gauss_sum if p % 4 == 1 else gauss_sum * exp_pi(Fraction(-1, 2))


def _relation(k: int, p: int, order: int) -> list[tuple[int, int]]:
    """Return the (exponent, sign) pairs of the relation for p that holds +z**k."""
    step = order // p
    return [(m, -1 if (m - k) // step & 1 else 1) for m in range(k % step, order, step)]


def _cancel(terms: Terms, relation: list[tuple[int, int]], multiple: fmpq) -> None:
    for k, sign in relation:
        if value := terms.pop(k, 0) - sign * multiple:
            terms[k] = value


def _shorten(terms: Terms, order: int) -> Terms:
    """Subtract from each relation's terms their commonest value, while that saves terms."""
    before = len(terms) + 1
    while len(terms) < before:
        before = len(terms)
        for p, _ in odd_prime_powers(order):
            for k, count in Counter(k % (order // p) for k in terms).items():
                if 2 * count > p:
                    relation = _relation(k, p, order)
                    values = Counter(sign * terms[m] for m, sign in relation if m in terms)
                    ((value, saved),) = values.most_common(1)
                    if saved > p - count:
                        _cancel(terms, relation, value)
    return terms


@lru_cache(maxsize=8192)
def _cosine(angle: Fraction, as_sine: bool) -> sympy.Expr:
    """Return cos(π·angle), which SymPy left to itself would often expand in nested radicals."""
    if angle.denominator in (1, 2, 3, 4, 6):
        return sympy.cos(sympy.pi * angle)
    if as_sine:
        return sympy.sin(sympy.pi * (Fraction(1, 2) - angle), evaluate=False)
    return sympy.cos(sympy.pi * angle, evaluate=False)
