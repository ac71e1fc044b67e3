"""Recognising zeros that are radicals, roots of unity or cosines of rational angles.

Floating point only suggests an angle here. Each suggestion is confirmed exactly or dropped.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache

from flint import acb, acb_poly, fmpq, fmpq_poly, fmpz, fmpz_poly

from workbench.errors import Undecided
from workbench.exact.cyclotomic import Cyclotomic, cos_pi, exp_pi
from workbench.exact.elements import TowerElement
from workbench.exact.exponentials import exp, exponent_in
from workbench.exact.factoring import factor
from workbench.exact.isolation import isolate
from workbench.exact.numbers import Number, Rational, as_complex
from workbench.exact.polynomial import Polynomial, X
from workbench.exact.radicals import Algebraic, root, sqrt
from workbench.exact.tower import Generator
from workbench.precision import working_precision

_LARGEST_DENOMINATOR = 20_000


def _near_fraction(value: float) -> Fraction | None:
    if not math.isfinite(value):
        return None
    fraction = Fraction(value).limit_denominator(_LARGEST_DENOMINATOR)
    return fraction if abs(value - fraction) < 1e-11 else None


def angle_of_cosine(value: Number) -> Fraction | None:
    """Return r in [0, 1] with value = cos(rπ), if one is found.

    >>> angle_of_cosine(Rational(-1, 2)), angle_of_cosine(Rational(1, 3))
    (Fraction(2, 3), None)
    """
    angle: Fraction | None
    if isinstance(value, Cyclotomic) and len(value.terms) == 2:
        k, c = min(value.terms.items())
        angle = Fraction(k if c > 0 else value.order - k, value.order)
        if value == cos_pi(angle):
            return angle
    if value.parameters or (point := as_complex(value.enclosure(64))).imag or abs(point) > 1:
        return None
    angle = _near_fraction(math.acos(point.real) / math.pi)
    return angle if angle is not None and value == cos_pi(angle) else None


def angle_of_unit(value: Number) -> Fraction | None:
    """Return r in (-1, 1] with value = exp(jπr), if one is found."""
    if isinstance(value, Cyclotomic) and len(value.terms) == 1:
        ((k, c),) = value.terms.items()
        return Fraction(k if c > 0 else k - value.order, value.order) if abs(c) == 1 else None
    if value.parameters or abs(abs(point := as_complex(value.enclosure(64))) - 1) > 1e-9:
        return None
    angle = _near_fraction(cmath.phase(point) / math.pi)
    return angle if angle is not None and value == exp_pi(angle) else None


def binomial_zeros(polynomial: Polynomial) -> list[Number] | None:
    """Return the zeros of a monic x**n - a, or of a multiple of T_n - cos(rπ) with 0 < r < 1."""
    n, constant = polynomial.degree, polynomial[0]
    if n < 2:
        return None
    if constant and (polynomial - X**n).degree == 0:
        first = simplest_root(-constant, n)
        return [first * exp_pi(Fraction(-2 * k, n)) for k in range(n)]
    if polynomial[n - 1] or polynomial.rational is not None:
        return None
    offset = Polynomial(fmpq_poly(fmpz_poly.chebyshev_t(n))) - polynomial * 2 ** (n - 1)
    if offset.degree == 0 and (r := angle_of_cosine(offset[0])) is not None and 0 < r < 1:
        return [cos_pi((r + 2 * k) / n) for k in range(n)]
    return None


def simplest_root(value: Number, n: int) -> Number:
    """Return some n-th root: if it can be had, a real or a rational one times a root of unity."""
    if exponent := exponent_in(value):
        return exp(exponent / n) * simplest_root(value / exp(exponent), n)
    if value.parameters:
        for half_turns, sign in enumerate((1, -1)):
            for f, _, _ in factor(X**n - sign * value):
                if f.degree == 1:
                    return -f[0] * exp_pi(Fraction(half_turns, n))
        return root(value, n)
    ball = value.enclosure(64)
    angle = _near_fraction(cmath.phase(as_complex(ball / abs(ball))) / math.pi)
    if angle is not None and (modulus := value * exp_pi(-angle)).is_real:
        square = (modulus * modulus).simplified()
        radical = root(square, 2 * n) if isinstance(square, Rational) else root(modulus, n)
        return radical * exp_pi(angle / n)
    return root(value, n)


def quadratic_zeros(polynomial: Polynomial) -> list[Number]:
    """Return the two zeros of a monic quadratic."""
    centre = polynomial[1] / -2
    radius = sqrt(4 * (centre * centre - polynomial[0])) / 2
    return [centre + radius, centre - radius]


def trigonometric_zeros(f: fmpq_poly) -> list[Number] | None:
    """Return the zeros of a monic irreducible f if they are a·cos(rπ) + b or a·exp(jπr) + b.

    Here b is rational, and so is a or, for cosines, its square.
    """
    for is_cosine, m, scale, centre in _affine_matches(f):
        if f.degree() == 2 and m in (5, 10) and centre not in (0, scale, -scale):
            # Every number with √5 in it is a·cos(π/5) + b. Few are better known that way.
            continue
        wave = cos_pi if is_cosine else exp_pi
        return [wave(angle) * scale + centre for angle in _primitive_angles(m, is_cosine)]
    mean, even = _centred(f)
    if f.degree() > 2 and not any(even.coeffs()[1::2]):
        # The squares of ±s·cos θ are s²/2·(cos 2θ + 1).
        for is_cosine, m, scale, centre in _affine_matches(fmpq_poly(even.coeffs()[::2])):
            if is_cosine and centre == scale:
                radius = sqrt(Rational(2 * scale))
                halves = [radius * cos_pi(angle / 2) for angle in _primitive_angles(m, True)]
                return [sign * half + mean for half in halves for sign in (1, -1)]
    return None


def suggested_zeros(polynomial: Polynomial) -> list[Number]:
    """Return the zeros of a squarefree polynomial that are seen to be rational or trigonometric."""
    if any(
        isinstance(c, TowerElement) and c.as_cyclotomic() is None for c in polynomial.coefficients
    ):
        return []
    zeros: list[Number] = []
    for ball in isolate(polynomial, 64) or []:
        point, guesses = complex(ball), list[Number]()
        if 0 in ball.imag and (value := _near_fraction(point.real)) is not None:
            guesses.append(Rational(value))
        if 0 in ball.imag and abs(point) < 1:
            angle = _near_fraction(math.acos(point.real) / math.pi)
            guesses += [] if angle is None else [cos_pi(angle)]
        if abs(abs(point) - 1) < 1e-9:
            angle = _near_fraction(cmath.phase(point) / math.pi)
            guesses += [] if angle is None else [exp_pi(angle)]
        zeros += [z for z in guesses if z not in zeros and not polynomial(z)][:1]
    return zeros


def confirmed_zeros(f: Polynomial, guesses: Sequence[Number]) -> tuple[list[Number], Polynomial]:
    """Return those guesses that are zeros of a monic squarefree f, and the factor that is left.

    Enclosures pick the guesses, and the product of their x - zero must then divide f exactly. So
    with free parameters they are the zeros for all values, on whichever branch their roots are.
    """
    zeros, balls = list[Number](), list[acb]()
    with working_precision(128 + 8 * f.degree):
        enclosure = acb_poly([c.ball() for c in f.coefficients] if guesses else [])
        for guess in guesses:
            ball = guess.ball()
            if 0 in enclosure(ball) and not any(map(ball.overlaps, balls)):
                zeros.append(guess.simplified())
                balls.append(ball)
    with suppress(Undecided):
        if siblings := {g for zero in zeros for g in _generators(zero) if g.siblings}:
            # Their product would need every symmetric function of the siblings. But those differ
            # on every branch, so it is enough that there are as many as the degree.
            is_complete = len(zeros) == f.degree and _are_all_zeros(siblings)
            return (zeros, X**0) if is_complete and not any(map(f, zeros)) else ([], f)
        rest, remainder = divmod(f, _product(zeros)) if zeros else (f, f)
        if not remainder:
            return zeros, rest
    return [], f


def _generators(value: Number) -> tuple[Generator, ...]:
    return value.tower.generators if isinstance(value, TowerElement) else ()


def _are_all_zeros(siblings: set[Generator]) -> bool:
    """Whether no zero of their polynomial is missing. A sum over only some would not collapse."""
    return all(
        isinstance(g, Algebraic) and g.equation.polynomial.degree == g.stride * len(siblings)
        for g in siblings
    )


def _product(zeros: Sequence[Number]) -> Polynomial:
    """Return the monic polynomial with these zeros."""
    # A radical leaves the product with the last zero that holds it, so those are kept together.
    by_radical: dict[tuple[Generator, ...], Polynomial] = {}
    for zero in zeros:
        highest = _generators(zero)[:1]
        by_radical[highest] = by_radical.get(highest, X**0) * (X - zero)
    return math.prod(by_radical.values(), start=X**0)


def _primitive_angles(m: int, is_cosine: bool) -> list[Fraction]:
    return [
        Fraction(2 * k, m) for k in range(m // 2 + 1 if is_cosine else m) if math.gcd(k, m) == 1
    ]


@lru_cache(maxsize=512)
def _orders_of_degree(degree: int) -> list[int]:
    """Return every m whose primitive roots of unity have this degree; m/φ(m) < 6 in range."""
    return [m for m in range(degree + 1, 6 * degree + 1) if fmpz(m).euler_phi() == degree]


def _centred(f: fmpq_poly) -> tuple[fmpq, fmpq_poly]:
    """Return the mean of the zeros of a monic f, and f moved so that the mean is zero."""
    mean = -f[f.degree() - 1] / f.degree()
    return mean, f(fmpq_poly([mean, 1])) if mean else f


def _affine_matches(f: fmpq_poly) -> Iterator[tuple[bool, int, fmpq, fmpq]]:
    """Yield (is_cosine, m, a, b) if f's zeros are a·w + b for the waves w of primitive order m."""
    degree, candidates = f.degree(), []
    for m in _orders_of_degree(2 * degree):
        g = fmpq_poly(fmpz_poly.cos_minpoly(m))(fmpq_poly([0, 2])) / 2**degree
        candidates.append((True, m, g))
    candidates += [
        (False, m, fmpq_poly(fmpz_poly.cyclotomic(m))) for m in _orders_of_degree(degree)
    ]
    yield from ((is_cosine, m, fmpq(1), fmpq(0)) for is_cosine, m, g in candidates if f == g)
    f_mean, f = _centred(f)
    for is_cosine, m, g in candidates:
        g_mean, g = _centred(g)
        gap = next(gap for gap in range(2, degree + 1) if g[degree - gap])
        ratio = abs(f[degree - gap] / g[degree - gap])
        size = fmpq(ratio.p.root(gap), ratio.q.root(gap))
        if size and size**gap == ratio:
            for scale in (size, -size):
                if f(fmpq_poly([0, scale])) == g * scale**degree:
                    yield is_cosine, m, scale, f_mean - scale * g_mean
