"""Disjoint enclosures of all zeros of a polynomial, to any precision.

FLINT finds them for any polynomial. The zeros of a long recurrence or of a symmetric matrix are
all real, and for those ``real`` is faster by a factor of about the degree.
"""

from __future__ import annotations

from functools import cached_property
from typing import cast

from flint import acb, acb_poly, arb, arb_poly, ctx

from workbench.exact.isolation.order import order_key
from workbench.exact.isolation.real import RealZeros
from workbench.exact.numbers import Number, precisions
from workbench.exact.polynomial import Polynomial
from workbench.precision import working_precision

# Below this degree FLINT takes no time.
_LONG = 16


def isolate(polynomial: Polynomial, bits: int) -> list[acb] | None:
    """Return disjoint enclosures of all zeros, or None if ``bits`` do not separate them."""
    if (real := _real_zeros(polynomial)) is not None:
        return [acb(real.ball(k, bits)) for k in range(polynomial.degree)]
    return _complex_zeros(polynomial, bits)


def _real_zeros(polynomial: Polynomial) -> RealZeros | None:
    if polynomial.degree < _LONG:
        return None
    if (rational := polynomial.rational) is not None:
        return RealZeros.of(lambda: arb_poly(rational), polynomial.degree)
    coefficients = polynomial.coefficients
    if not all(map(_is_real_where_enclosed, coefficients)):
        return None
    return RealZeros.of(lambda: arb_poly([c.ball().real for c in coefficients]), polynomial.degree)


def _is_real_where_enclosed(value: Number) -> bool:
    """Whether the value is real, with any parameters at the point where balls are taken."""
    imaginary = value.enclosure(64).imag
    return imaginary.is_zero() or (0 in imaginary and not value.parameters and value.is_real)


def _complex_zeros(polynomial: Polynomial, bits: int) -> list[acb] | None:
    if polynomial.rational is not None:
        with working_precision(bits):
            # python-flint's stub leaves out the multiplicity that comes with each root.
            found = cast(list[tuple[acb, int]], polynomial.rational.complex_roots())
        roots = [root for root, _ in found]
        return roots if len(roots) == polynomial.degree else None
    working = 2 * bits + 8 * polynomial.degree
    with working_precision(working):
        enclosure = acb_poly([c.ball() for c in polynomial.coefficients])
        try:
            return list(enclosure.roots(tol=arb(2) ** -bits, maxprec=2 * working))
        except ValueError:
            return None


class Isolation:
    """The zeros of a squarefree polynomial, in order, to any precision."""

    def __init__(self, polynomial: Polynomial) -> None:
        self.polynomial = polynomial
        self._bits = 0
        self._balls: list[acb] = []

    def __reduce__(self) -> tuple[object, ...]:
        return Isolation, (self.polynomial,)

    @cached_property
    def _real(self) -> RealZeros | None:
        return _real_zeros(self.polynomial)

    def ball(self, index: int) -> acb:
        """Return an enclosure of one zero, about as good as FLINT's working precision."""
        wanted = ctx.prec
        if self._real is not None:
            return acb(self._real.ball(index, wanted))
        if not self._balls:
            self._refine(256)
        if wanted > self._bits:
            self._refine(max(wanted, 2 * self._bits))
        return self._balls[index]

    @cached_property
    def ranks_of_real_zeros(self) -> dict[int, int]:
        """For a rational polynomial, the place of each real zero and how many are smaller."""
        places = reversed(range(self.polynomial.degree))
        real = (index for index in places if self.ball(index).imag.is_zero())
        return {index: rank for rank, index in enumerate(real)}

    def _refine(self, start: int) -> None:
        for bits in precisions(start):
            found = _complex_zeros(self.polynomial, bits)
            if found is None:
                continue
            if not self._balls:
                with working_precision(bits):
                    self._balls, self._bits = sorted(found, key=order_key), bits
                return
            matches = [[new for new in found if new.overlaps(old)] for old in self._balls]
            if all(len(match) == 1 for match in matches):
                self._balls, self._bits = [match[0] for match in matches], bits
                return

    def index_of(self, value: Number, conjugated: bool = False) -> int:
        """Return the place of ``value``, or of its conjugate, which is known to be a zero."""
        places = list(range(self.polynomial.degree))
        for bits in precisions():
            with working_precision(bits):
                ball = value.ball().conjugate() if conjugated else value.ball()
                places = [index for index in places if self.ball(index).overlaps(ball)]
            if len(places) == 1:
                break
        return places[0]
