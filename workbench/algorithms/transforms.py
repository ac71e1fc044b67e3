"""The transforms that a derivation passes through, each a module C[x]/p with a basis.

All of them evaluate the marks at the solutions of one equation:

    space   T_N(x) = cos(rπ),      x = cos(πθ),   marks T_l, U_l, V_l or W_l
    time    x**N = exp(-jrπ),      x = exp(jπθ),  marks x**l

The sixteen DTTs are the four bases with r = 0 or 1 and N even or odd; every other r gives a skew
DTT. The family is closed under each rule, which is why a few rules serve all of it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from math import floor

from flint import fmpq

from workbench.algorithms.sparse import MINUS_ONE
from workbench.exact import (
    ONE,
    ExactMatrix,
    Number,
    Vector,
    Wave,
    combination,
    cos_pi,
    exp_pi,
    sin_pi,
    wave_matrix,
)
from workbench.exact.cyclotomic import root_sum
from workbench.polynomials import FAMILIES

HALF = Fraction(1, 2)


@dataclass(frozen=True, eq=False)
class Basis:
    """Marks whose values at a zero are wave(πθ·(l + offset)), up to the scaling function."""

    letter: str
    wave: Wave
    shift: int
    """Twice the offset."""

    @property
    def offset(self) -> Fraction:
        return Fraction(self.shift, 2)

    @property
    def mirror(self) -> int:
        """The sign of the left extension: mark(-l - shift) = mirror·mark(l)."""
        return -1 if self.wave == "sin" else 1

    def wave_at(self, angle: Fraction) -> Number:
        """Return wave(π·angle)."""
        return _wave_at(self.wave, angle % 2)

    def mark(self, l: int, angle: Fraction) -> Number:
        """Return the l-th basis polynomial at the zero with this angle, by its power form."""
        if self.wave == "exp" or self == T:
            return self.wave_at(angle * l)
        powers = range(-l, l + 1, 2 if self == U else 1)
        signs = (-1 if self == V and (l - j) % 2 else 1 for j in powers)
        terms = ((angle.numerator * j, fmpq(c)) for j, c in zip(powers, signs, strict=True))
        return root_sum(angle.denominator, terms).simplified()


T, U, V, W = (
    Basis(kind, mirror.wave, mirror.lag) for kind in "TUVW" if (mirror := FAMILIES[kind].mirror)
)
POWERS, HALF_POWERS = Basis("x", "exp", 0), Basis("x", "exp", 1)


def basis_with(wave: Wave, offset: Fraction) -> Basis:
    """Return the basis whose marks lie at ``offset`` plus whole numbers."""
    whole, half = {"cos": (T, V), "sin": (U, W), "exp": (POWERS, HALF_POWERS)}[wave]
    return whole if offset.denominator == 1 else half


@lru_cache(maxsize=16384)
def _wave_at(wave: Wave, angle: Fraction) -> Number:
    return {"cos": cos_pi, "sin": sin_pi, "exp": exp_pi}[wave](angle)


@dataclass(frozen=True)
class Transform:
    """The matrix of the marks at the zeros. Build one with :func:`transform`."""

    basis: Basis
    degree: int
    """N in the equation of the zeros."""
    r: Fraction
    is_scaled: bool
    """Whether the rows carry the scaling function; if not, this is the polynomial transform."""

    def __hash__(self) -> int:
        return hash((self.degree, self.r.numerator, self.r.denominator, self.basis.shift))

    @property
    def is_time(self) -> bool:
        return self.basis.wave == "exp"

    @property
    def is_skew(self) -> bool:
        return self.r.denominator > 1

    @property
    def is_unscaled_form(self) -> bool:
        """Whether the entries are plain waves."""
        return self.is_scaled or not self.basis.shift

    @cached_property
    def turns(self) -> tuple[int, ...]:
        """The angles of the zeros in the order of the rows, as multiples of 1/``unit``."""
        n, (p, q) = self.degree, self.r.as_integer_ratio()
        if self.is_time:
            return tuple(-p - 2 * q * k for k in range(n))
        solutions = {2 * q * k + sign * p for k in range(n // 2 + 2) for sign in (1, -1)}
        # A zero of the scaling function gives no row.
        first, last = int(self.basis.wave == "sin"), self.unit - (self.basis in (U, V))
        return tuple(sorted(turn for turn in solutions if first <= turn <= last))

    @property
    def unit(self) -> int:
        return self.degree * self.r.denominator

    @cached_property
    def angles(self) -> tuple[Fraction, ...]:
        """The angles θ of the zeros."""
        return tuple(Fraction(turn, self.unit) for turn in self.turns)

    @cached_property
    def size(self) -> int:
        return self.degree if self.is_time or self.is_skew else len(self.turns)

    @property
    def is_identity(self) -> bool:
        return self.size == 1 and self.entry(0, 0) == 1

    def scaling(self, angle: Fraction) -> Number:
        """Return the scaling function at a zero."""
        return self.basis.wave_at(angle * self.basis.offset)

    def entry(self, k: int, l: int) -> Number:
        if self.is_scaled:
            return self.basis.wave_at(self.angles[k] * (l + self.basis.offset))
        return self.basis.mark(l, self.angles[k])

    def matrix(self) -> ExactMatrix:
        n = self.size
        if self.is_unscaled_form:
            places = [l + self.basis.offset for l in range(n)]
            return wave_matrix(self.basis.wave, self.angles, places)
        entries = {(k, l): self.entry(k, l) for k in range(n) for l in range(n)}
        return ExactMatrix.from_entries((n, n), entries)

    def reduce(self, l: int) -> Vector:
        """Return the l-th mark modulo p, for any integer l: the signal extension."""
        n, shift = self.degree, self.basis.shift
        if 0 <= l < self.size:
            return {l: ONE}
        if self.is_time:
            return {l % n: exp_pi(-self.r * (l // n))}
        if not self.is_skew:
            # Moving N places multiplies by cos(rπ) = ±1, and the rest is the left extension.
            turns, place = divmod(2 * l + shift + n, 2 * n)
            sign = (-1) ** (self.r.numerator * turns % 2) * (self.basis.mirror if place < n else 1)
            l = (abs(place - n) - shift) // 2
            return {l: ONE if sign > 0 else MINUS_ONE} if 0 <= l < self.size else {}
        if l < 0:
            image = self.reduce(-l - shift) if 2 * l + shift else {}
            return {i: value * self.basis.mirror for i, value in image.items()}
        if l == n and self.basis == T:
            return {0: cos_pi(self.r)}
        # C_l = 2·T_N·C_(l-N) - C_(l-2N).
        twice = 2 * cos_pi(self.r)
        return combination([(twice, self.reduce(l - n)), (MINUS_ONE, self.reduce(l - 2 * n))])

    def with_basis(self, basis: Basis, is_scaled: bool) -> Transform:
        return transform(basis, self.degree, self.r, is_scaled)

    @cached_property
    def conjugate_class(self) -> Transform:
        """One agreed Galois conjugate. Conjugates have zeros and ±1 in the same places."""
        if not self.is_skew:
            return self
        r = Fraction(2 - self.r.numerator % 2, self.r.denominator)
        return transform(self.basis, self.degree, r, self.is_scaled)


@lru_cache(maxsize=2**16)
def transform(basis: Basis, degree: int, r: Fraction, is_scaled: bool) -> Transform:
    """Return the transform in the one form that each has here."""
    if r == HALF and basis.wave != "exp":
        # T_n = 0 has the zeros of T_2n = -1, which shows more of its factors.
        degree, r = 2 * degree, Fraction(1)
    return Transform(basis, degree, r, is_scaled and basis.shift > 0)


def recognise(wave: Wave, angles: Sequence[Fraction], offset: Fraction) -> Transform | None:
    """Return the transform with the entries wave(π·angles[k]·(l + offset)), if there is one."""
    basis, n = basis_with(wave, offset), len(angles)
    if basis.offset != offset:
        return None
    for degree in [n] if wave == "exp" else [*range(max(2 * n - 2, 1), 2 * n + 3), n]:
        r = angles[0] * degree
        r = -r % 2 if wave == "exp" else abs(r - 2 * floor(r / 2 + HALF))
        found = transform(basis, degree, r, True)
        if found.size == n and all(
            (a - b) % (4 if basis.shift == 1 else 2) == 0
            for a, b in zip(found.angles, angles, strict=True)
        ):
            return found
    return None
