"""The numbers cos((arccos γ + 2πk)/N), which are the zeros of T_N - γ.

Each is a generator of its own with that relation, as a zero without a closed form would be. So it
costs no more to compute with. It only knows its place by k, and shows as the cosine that it is.

For an even N, the zero at k + N/2 is the negative of that at k, and SymPy writes it so. Only the
first half are then generators, or a number that is written and read again would be another one.
"""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property

import sympy
from flint import acb, fmpq, fmpq_poly, fmpz_poly

from workbench import limits
from workbench.exact.closed_forms import angle_of_cosine
from workbench.exact.cyclotomic import cos_pi
from workbench.exact.exponentials import J
from workbench.exact.factoring import factor
from workbench.exact.numbers import Number, precisions
from workbench.exact.polynomial import Polynomial
from workbench.exact.radicals import Algebraic, Relation, root, sqrt
from workbench.precision import working_precision


class _ArcZero(Algebraic):
    """cos((arccos level + 2πk)/parts), for a level other than ±1."""

    def __init__(self, level: Number, parts: int, k: int) -> None:
        f = (Polynomial(fmpq_poly(fmpz_poly.chebyshev_t(parts))) - level).monic()
        factors = factor(f)
        equation = Relation(f, is_irreducible=len(factors) == 1 and factors[0][2])
        super().__init__(f"arc {k:05} {equation.key}", equation)
        self.level, self.parts, self.k = level, parts, k

    @property
    def siblings(self) -> str:
        return f"arc {self.equation.key}"

    @property
    def stride(self) -> int:
        return 1 if self.parts % 2 else 2

    @cached_property
    def _turn(self) -> Number:
        """exp(j·arccos(level)/parts), by the formula that defines the principal arccos."""
        return root(self.level + J * sqrt(1 - self.level * self.level), self.parts)

    def _cosine(self, k: int) -> acb:
        turn = self._turn.ball() * acb(fmpq(2 * k, self.parts)).exp_pi_i()
        return (turn + 1 / turn) / 2

    def ball(self) -> acb:
        return self._cosine(self.k) * self.equation.scale.ball()

    @cached_property
    def _mirrored_place(self) -> int:
        """The k of the conjugate, among the zeros for the conjugate level."""
        other = self if self.level.is_real else _ArcZero(self.level.conjugate(), self.parts, 0)
        for bits in precisions():
            with working_precision(bits):
                image = self._cosine(self.k).conjugate()
                places = [k for k in range(self.parts) if other._cosine(k).overlaps(image)]
            if len(places) == 1:
                break
        return places[0]

    @property
    def _is_real(self) -> bool:
        return self.level.is_real and self._mirrored_place == self.k

    def _conjugate_zero(self) -> Number:
        level = self.level if self.level.is_real else self.level.conjugate()
        return _zero(level, self.parts, self._mirrored_place)

    def to_sympy(self) -> sympy.Expr:
        k = self.k if 2 * self.k <= self.parts else self.k - self.parts
        angle = sympy.acos(self.level.to_sympy()) / self.parts + 2 * sympy.pi * k / self.parts
        return sympy.cos(angle) * self.equation.scale.to_sympy()


def _zero(level: Number, parts: int, k: int) -> Number:
    if parts % 2 == 0 and k >= parts // 2:
        return -_ArcZero(level, parts, k - parts // 2).zero
    return _ArcZero(level, parts, k).zero


def cosine_of_part(level: Number, parts: int, phase: Fraction) -> Number | None:
    """Return cos(arccos(level)/parts + π·phase), if it or its negative solves T_parts = level.

    >>> from workbench.exact import Rational
    >>> c = cosine_of_part(Rational(1, 5), 3, Fraction(0))
    >>> c, 4 * c**3 - 3 * c
    (cos(acos(1/5)/3), 1/5)
    """
    limits.FIELD_DEGREE.check(parts)
    if (angle := angle_of_cosine(level)) is not None:
        return cos_pi(angle / parts + phase)
    if parts % 2 and not level.parameters and level.is_real and (level + 1).sign() < 0:
        # Seen from the other side, the one real zero has no imaginary parts that must cancel.
        return cosine_of_part(-level, parts, -phase - Fraction(1, parts))
    for sign, turns in ((1, phase * parts / 2), (-1, (phase + 1) * parts / 2)):
        if turns.denominator == 1:
            return sign * _zero(level, parts, int(turns) % parts)
    return None
