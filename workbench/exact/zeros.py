"""All zeros of a polynomial: in closed form where one is found, and in order."""

from __future__ import annotations

from dataclasses import dataclass
from math import prod

from workbench.exact.algebraic import indexed_zeros
from workbench.exact.closed_forms import (
    binomial_zeros,
    quadratic_zeros,
    suggested_zeros,
    trigonometric_zeros,
)
from workbench.exact.factoring import factor
from workbench.exact.isolation import in_order
from workbench.exact.numbers import Number
from workbench.exact.polynomial import Polynomial, X


@dataclass(frozen=True, eq=False)
class Root:
    """A zero, its multiplicity, and the squarefree factor of the polynomial that it belongs to.

    The factor has its coefficients in the polynomial's own field, and its zeros share one object.
    """

    value: Number
    multiplicity: int
    factor: Polynomial


def roots_of(polynomial: Polynomial) -> list[Root]:
    """Return the distinct zeros, in the order that :mod:`workbench.exact.isolation` defines.

    >>> [root.value for root in roots_of(8 * X**3 - 6 * X - 1)]
    [cos(pi/9), -cos(4*pi/9), -cos(2*pi/9)]
    """
    polynomial = polynomial.monic()
    if (values := binomial_zeros(polynomial)) is not None:
        roots = [Root(value, 1, polynomial) for value in values]
    else:
        roots = [
            Root(value, multiplicity, part)
            for part, multiplicity, is_irreducible in factor(polynomial)
            for value in _simple_zeros(part, is_irreducible)
        ]
    return [roots[i] for i in in_order([root.value for root in roots])]


def _simple_zeros(f: Polynomial, is_irreducible: bool) -> list[Number]:
    if f.degree <= 1:
        return [-f[0]] * f.degree
    if f.rational is not None and not is_irreducible:
        return [root.value for root in roots_of(f)]
    if f.rational is not None and (values := trigonometric_zeros(f.rational)):
        return values
    if values := binomial_zeros(f):
        return values
    if not is_irreducible and (values := suggested_zeros(f)):
        if len(values) == f.degree:
            return values
        return values + _simple_zeros(f // prod((X - v for v in values), start=X**0), False)
    return quadratic_zeros(f) if f.degree == 2 else indexed_zeros(f, is_irreducible)
