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
The points x keep no more digits than are right, which makes those operations cheap.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise

import numpy as np
from flint import arb, arb_poly, ctx

from workbench.exact.numbers import precisions
from workbench.precision import working_precision

# Gives the polynomial, with its coefficients enclosed at FLINT's working precision.
Enclosed = Callable[[], arb_poly]

_FLOAT_BITS = 64
# So many precisions are tried, before a polynomial is left to a more general method.
_ATTEMPTS = 6
# An estimate's disc must be this much smaller than its gap, for Newton's steps to shrink it.
_MARGIN = 64


class RealZeros:
    """Disjoint intervals around all zeros, in decreasing order. Each shrinks on demand."""

    def __init__(self, polynomial: Enclosed, balls: list[arb], gaps: list[arb], guard: int) -> None:
        self._polynomial, self._balls = polynomial, balls
        self.gaps = gaps
        """For each zero, a length that all other zeros are farther than from any of its points."""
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
        earlier: list[arb] = []
        for doubling in range(_ATTEMPTS):
            with working_precision((2 * degree + 2 * _FLOAT_BITS) << doubling):
                diagonal, products = _recurrence(polynomial())
                if len(diagonal) == degree:
                    zeros = cls.near(polynomial, jacobi_eigenvalues(diagonal, products))
                    if zeros is not None:
                        return zeros
                if _agree(products, earlier):
                    break  # Rounding is not to blame.
                earlier = products
        return None

    @classmethod
    def near(cls, polynomial: Enclosed, estimates: Sequence[arb]) -> RealZeros | None:
        """Return the zeros, if FLINT's precision shows each estimate to single one out.

        The estimates are exact points, in decreasing order.
        """
        p = polynomial()
        degree, derivative = p.degree(), p.derivative()
        if degree != len(estimates):
            return None
        balls, gaps = [], [distance / 2 for distance in _distances(estimates)]
        for x, gap in zip(estimates, gaps, strict=True):
            value, slope = p(x), derivative(x)
            if not degree * abs(value / slope) < gap / _MARGIN:
                return None
            balls.append(_newton(x, value, slope, degree, gap))
        return cls(polynomial, balls, gaps, ctx.prec)

    def ball(self, k: int, bits: int) -> arb:
        """Return zero k, to within 2**-bits of its distance from the others."""
        gap, tolerance = self.gaps[k], self.gaps[k] * arb((1, -bits))
        for working in precisions(bits):
            with self.evaluation(working) as (p, derivative):
                while not (ball := self._balls[k]).rad() < tolerance:
                    x = point_of(ball)
                    better = _newton(x, p(x), derivative(x), p.degree(), gap)
                    if not better.rad() < ball.rad() / 2:
                        break  # Rounding has stopped it.
                    self._balls[k] = better
                else:
                    break
        return ball

    @contextmanager
    def evaluation(self, bits: int) -> Iterator[tuple[arb_poly, arb_poly]]:
        """Yield p and p', at a precision at which about so many bits of their values are right."""
        # Powers of two let all zeros share a few enclosures of p.
        working = self._guard + (1 << bits.bit_length())
        with working_precision(working):
            if working not in self._enclosed:
                p = self._polynomial()
                self._enclosed[working] = p, p.derivative()
            yield self._enclosed[working]


def jacobi_eigenvalues(diagonal: Sequence[arb], products: Sequence[arb]) -> list[arb]:
    """Estimate the eigenvalues of a tridiagonal matrix, as exact points in decreasing order.

    ``products`` are those of opposite entries beside the diagonal, and are positive.
    """
    # Moving and scaling the matrix first keeps it within the range and the digits of a float.
    centre = diagonal[0].mid()
    entries = [b.mid() - centre for b in diagonal] + [beta.mid().sqrt() for beta in products]
    scale = max(abs(entry).mid() for entry in entries) if products else arb(1)
    floats = np.array([float(entry / scale) for entry in entries])
    matrix = np.diag(floats[: len(diagonal)]) + np.diag(floats[len(diagonal) :], -1)
    error = scale * arb((1, -_FLOAT_BITS))
    values = (centre + scale * float(x) for x in np.linalg.eigvalsh(matrix)[::-1])
    return [point_of(arb(value.mid(), error)) for value in values]


def point_of(ball: arb) -> arb:
    """Return an exact point with few digits, at most two radii from the middle of the ball."""
    if ball.is_exact():
        return ball
    (mantissa, exponent), (radius, scale) = ball.mid().man_exp(), ball.rad().man_exp()
    surplus = int(scale + radius.bit_length() + 1 - exponent)
    if surplus <= 0:
        return ball.mid()
    nearest = ((int(mantissa) >> (surplus - 1)) + 1) >> 1
    return arb((nearest, int(exponent) + surplus)).mid()


def _recurrence(p: arb_poly) -> tuple[list[arb], list[arb]]:
    """Estimate the b and β of Euclid's steps f = (x − b)·g − β·h, between monic polynomials.

    It stops at a β that is not positive.
    """
    n, diagonal, products = p.degree(), [], []
    f, g = p * (1 / p[n]), p.derivative() * (1 / (n * p[n]))
    for degree in range(n - 1, 0, -1):
        if degree % 8 == 0:
            # The radii grow many times faster than the errors do, and an estimate needs none.
            f, g = (arb_poly([c.mid() for c in h.coeffs()]) for h in (f, g))
        diagonal.append(b := g[degree - 1] - f[degree])
        rest = (g.left_shift(1) - g * b - f).truncate(degree)
        products.append(product := rest[degree - 1])
        if not product > 0:
            return diagonal, products
        f, g = g, rest * (1 / product)
    return [*diagonal, -f[0]], products


def _agree(new: Sequence[arb], old: Sequence[arb]) -> bool:
    """Whether two runs of Euclid's algorithm end at the same step, and with the same β."""
    if len(new) != len(old) or not new:
        return False
    return 0 in new[-1] or abs(new[-1] - old[-1]) < abs(new[-1]) * arb((1, -_FLOAT_BITS))


def _distances(points: Sequence[arb]) -> list[arb]:
    """Return a lower bound on the distance from each of the decreasing points to the others."""
    steps = [(above - below).lower() for above, below in pairwise(points)]
    if not steps:
        return [arb(1)]
    return [min(pair) for pair in pairwise([steps[0], *steps, steps[-1]])]


def _newton(x: arb, value: arb, slope: arb, degree: int, gap: arb) -> arb:
    """Return an enclosure of the zero near x, when the others are at least ``gap`` away from x."""
    others = arb(0, (degree / gap).abs_upper())
    return x - value / (slope - others * value)
