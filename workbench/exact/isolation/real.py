"""Enclosing the zeros of a real polynomial that has only real ones, from estimates in floats.

**Estimating.** Euclid's algorithm on p and p' is a three-term recurrence. If all zeros are real and
simple, its matrix can be made symmetric, and floating point finds the eigenvalues of such a matrix
well, however badly the coefficients of p cancel.

**Certifying.** Nothing is trusted so far. But p'/p = Σ 1/(x − z) over the n zeros, so some zero is
within n·|p/p'| of any x. If these n discs are disjoint, each holds exactly one zero. That zero is
real, or its conjugate would be in the disc too.

**Refining.** The same sum gives z = x − p/(p' − R·p), where R is the part of the other zeros and is
bounded by their distance. This is Newton's step, with its error enclosed.

All of it takes O(n²) operations on balls, where a general root finder takes that for each sweep.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
from flint import arb, arb_poly

from workbench.exact.numbers import precisions
from workbench.precision import working_precision

# Gives the polynomial, with its coefficients enclosed at FLINT's working precision.
Enclosed = Callable[[], arb_poly]

_FLOAT_BITS = 64
# Precision is doubled this often, before a polynomial is left to a more general method.
_ATTEMPTS = 4


class RealZeros:
    """Disjoint intervals around all zeros, in decreasing order. Each shrinks on demand."""

    def __init__(self, polynomial: Enclosed, balls: list[arb], gaps: list[arb], guard: int) -> None:
        self._polynomial, self._balls, self._gaps = polynomial, balls, gaps
        self._guard = guard
        """The bits that cancel when the polynomial is evaluated."""
        self._enclosed: dict[int, tuple[arb_poly, arb_poly]] = {}

    @classmethod
    def of(cls, polynomial: Enclosed, degree: int) -> RealZeros | None:
        """Return the zeros, or None unless they are seen to be real and apart.

        >>> zeros = RealZeros.of(lambda: arb_poly([-2, 0, 1]), 2)
        >>> zeros.ball(0, 100).str(25, radius=False), RealZeros.of(lambda: arb_poly([2, 0, 1]), 2)
        ('1.414213562373095048801689', None)
        """
        for bits in _attempts(4 * degree):
            with working_precision(bits):
                diagonal, products = _recurrence(polynomial())
                if any(product < 0 for product in products):
                    break
                if len(diagonal) == degree:
                    return cls.near(polynomial, jacobi_eigenvalues(diagonal, products))
        return None

    @classmethod
    def near(cls, polynomial: Enclosed, estimates: Sequence[arb]) -> RealZeros | None:
        """Return the zeros, or None unless each of the decreasing estimates singles one out."""
        for bits in _attempts(2 * len(estimates)):
            with working_precision(bits + _FLOAT_BITS):
                p = polynomial()
                derivative = p.derivative()
                slopes = [derivative(x) for x in estimates]
                if p.degree() != len(estimates):
                    return None
                if min(slope.rel_accuracy_bits() for slope in slopes) < _FLOAT_BITS:
                    continue
                values, gaps, balls = [p(x) for x in estimates], _gaps(estimates), []
                for x, value, slope, gap in zip(estimates, values, slopes, gaps, strict=True):
                    if not p.degree() * abs(value / slope) < gap / 8:
                        return None
                    balls.append(_newton(x, value, slope, p.degree(), gap))
                return cls(polynomial, balls, gaps, bits)
        return None

    def ball(self, k: int, bits: int) -> arb:
        """Return zero k, to within 2**-bits of its distance from the others."""
        gap, tolerance = self._gaps[k], self._gaps[k] * arb((1, -bits))
        for working in precisions(bits + _FLOAT_BITS):
            with working_precision(working + self._guard):
                while not (ball := self._balls[k]).rad() < tolerance:
                    p, derivative = self._with_derivative(working)
                    x = ball.mid()
                    better = _newton(x, p(x), derivative(x), p.degree(), gap)
                    if not better.rad() < ball.rad() / 2:
                        break  # Rounding has stopped it.
                    self._balls[k] = better
                else:
                    break
        return ball

    def _with_derivative(self, working: int) -> tuple[arb_poly, arb_poly]:
        if working not in self._enclosed:
            p = self._polynomial()
            self._enclosed = {working: (p, p.derivative())}
        return self._enclosed[working]


def jacobi_eigenvalues(diagonal: Sequence[arb], products: Sequence[arb]) -> list[arb]:
    """Estimate the eigenvalues of a tridiagonal matrix, as exact points in decreasing order.

    ``products`` are those of opposite entries beside the diagonal, and are positive.
    """
    # Moving and scaling the matrix first keeps it within the range and the digits of a float.
    centre = diagonal[0]
    entries = [b - centre for b in diagonal] + [product.sqrt() for product in products]
    scale = max(abs(entry).mid() for entry in entries) or arb(1)
    floats = np.array([float(entry / scale) for entry in entries])
    matrix = np.diag(floats[: len(diagonal)]) + np.diag(floats[len(diagonal) :], -1)
    return [(centre + scale * float(x)).mid() for x in np.linalg.eigvalsh(matrix)[::-1]]


def _attempts(bits: int) -> list[int]:
    return [(bits + _FLOAT_BITS) << doubling for doubling in range(_ATTEMPTS)]


def _recurrence(p: arb_poly) -> tuple[list[arb], list[arb]]:
    """Return the b and β of Euclid's steps f = (x − b)·g − β·h, between monic polynomials.

    It stops at a β that is not seen to be positive, and accurate.
    """
    n, diagonal, products = p.degree(), [], []
    f, g = p * (1 / p[n]), p.derivative() * (1 / (n * p[n]))
    for degree in range(n - 1, 0, -1):
        diagonal.append(b := g[degree - 1] - f[degree])
        rest = (g * arb_poly([-b, 1]) - f).truncate(degree)
        products.append(product := rest[degree - 1])
        if not product > 0 or product.rel_accuracy_bits() < _FLOAT_BITS:
            return diagonal, products
        f, g = g, rest * (1 / product)
    return [*diagonal, -f[0]], products


def _gaps(points: Sequence[arb]) -> list[arb]:
    """Return a lower bound on the distance from each of the decreasing points to the others."""
    steps = [(above - below).lower() for above, below in pairwise(points)] or [arb(1)]
    return [min(pair) for pair in pairwise([steps[0], *steps, steps[-1]])]


def _newton(x: arb, value: arb, slope: arb, degree: int, gap: arb) -> arb:
    """Return an enclosure of the zero near x, when the others are at least gap/2 away from x."""
    others = arb(0, (2 * degree / gap).abs_upper())
    return x - value / (slope - others * value)
