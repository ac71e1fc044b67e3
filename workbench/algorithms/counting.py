"""What a factor costs on complex data, in operations on real numbers.

A complex addition is two real ones. The product of c = a + bj and u + vj is

    (a·u - b·v) + (b·u + a·v)·j     in general, with 2 additions and 4 multiplications,
    a·(u ∓ v) + a·(v ± u)·j         if b = ±a, with 2 and 2,

and as everywhere, a part of c that is 0 or ±1 costs nothing. So multiplying by ±j is free.
:func:`in_real_parts` writes a factor in this way, and generated code does what it says.
"""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple, TypeGuard

from workbench.errors import Undecided
from workbench.exact import ONE, ZERO, Cost, J, Number, Sparse, Vector
from workbench.exact.cyclotomic import Cyclotomic
from workbench.exact.numbers import Rational
from workbench.exact.sparse import sign_of_unit

BY_REAL, BY_EIGHTH_TURN, BY_COMPLEX = Cost(0, 2), Cost(2, 2), Cost(2, 4)
"""The real operations of one product with a constant."""


class Tally(NamedTuple):
    """The same operations counted twice: as they are written, and as real ones on complex data."""

    additions: int = 0
    multiplications: int = 0
    real_additions: int = 0
    real_multiplications: int = 0

    @staticmethod
    def of(cost: Cost, real: Cost | None = None) -> Tally:
        """Return the two counts together. Without the second, the constants are real."""
        real = cost * 2 if real is None else real
        return Tally(cost.additions, cost.multiplications, real.additions, real.multiplications)

    @property
    def cost(self) -> Cost:
        return Cost(self.additions, self.multiplications)

    @property
    def real(self) -> Cost:
        return Cost(self.real_additions, self.real_multiplications)

    def plus(self, other: Tally, times: int = 1) -> Tally:
        (a, b, c, d), (e, f, g, h) = self, other
        return Tally(a + times * e, b + times * f, c + times * g, d + times * h)


def tally(factors: Iterable[Sparse]) -> Tally:
    """Count the operations of applying one factor after another.

    >>> tally([Sparse([{0: ONE, 1: J}], 2)])
    Tally(additions=1, multiplications=1, real_additions=2, real_multiplications=0)
    """
    rows = [row for factor in factors for row in factor.rows]
    additions = sum(len(row) - 1 for row in rows if row)
    products = [_product_cost(c) for row in rows for c in row.values() if not sign_of_unit(c)]
    return Tally(
        additions,
        len(products),
        2 * additions + sum(product.additions for product in products),
        sum(product.multiplications for product in products),
    )


def _product_cost(constant: Number) -> Cost:
    if constant.parameters:
        # A root of a parameter is real for some values only, and then counts as complex.
        with suppress(Undecided):
            if constant.is_real:
                return BY_REAL
        return BY_COMPLEX
    if _is_plainly_real(constant):
        return BY_REAL
    if _is_root_of_unity(constant) and constant.order > 4:
        return BY_COMPLEX
    a, b = _real_and_imaginary(constant)
    different = [a] if _are_alike(a, b) else [part for part in (a, b) if part]
    return Cost(2 if a and b else 0, 2 * sum(not sign_of_unit(part) for part in different))


def in_real_parts(factor: Sparse) -> list[Sparse]:
    """Return real factors that do the same to (Re s_0, Im s_0, Re s_1, ...).

    The one on the right passes on all parts, and adds the u ∓ v and v ± u that the other needs.
    """
    sums: list[Vector] = [{j: ONE} for j in range(2 * factor.width)]
    rows: list[Vector] = []
    for row in factor.rows:
        real: Vector = {}
        imaginary: Vector = {}
        for j, constant in row.items():
            u, v = 2 * j, 2 * j + 1
            a, b = _real_and_imaginary(constant)
            if _are_alike(a, b):
                sign = ONE if a == b else -ONE
                real[len(sums)] = imaginary[len(sums) + 1] = a
                sums += [{u: ONE, v: -sign}, {u: sign, v: ONE}]
                continue
            if a:
                real[u] = imaginary[v] = a
            if b:
                real[v], imaginary[u] = -b, b
        rows += [real, imaginary]
    return [Sparse(rows, len(sums)), Sparse(sums, 2 * factor.width)]


def _real_and_imaginary(constant: Number) -> tuple[Number, Number]:
    if _is_plainly_real(constant):
        return constant, ZERO
    conjugate = constant.conjugate()
    return ((constant + conjugate) / 2).simplified(), ((conjugate - constant) * J / 2).simplified()


def _are_alike(a: Number, b: Number) -> bool:
    return bool(b) and a in (b, -b)


def _is_plainly_real(constant: Number) -> bool:
    """Return whether the constant is written just as its conjugate is."""
    if not isinstance(constant, Cyclotomic):
        return isinstance(constant, Rational)
    order, terms = constant.order, constant.terms
    return all(k == 0 or terms.get(order - k) == -c for k, c in terms.items())


def _is_root_of_unity(constant: Number) -> TypeGuard[Cyclotomic]:
    return isinstance(constant, Cyclotomic) and [*map(abs, constant.terms.values())] == [1]
