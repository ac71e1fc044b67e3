"""Generators that obey a polynomial equation, and the simplest of them: principal roots."""

from __future__ import annotations

from abc import abstractmethod
from contextlib import suppress
from fractions import Fraction
from functools import cached_property, lru_cache
from math import gcd

import sympy
from flint import acb, fmpq_mpoly, fmpz

from workbench import limits
from workbench.errors import Undecided
from workbench.exact.cyclotomic import exp_pi
from workbench.exact.elements import TowerElement, element, generated, over_common_denominator
from workbench.exact.isolation import Isolation
from workbench.exact.numbers import ONE, ZERO, Number, Rational
from workbench.exact.polynomial import Polynomial, X
from workbench.exact.tower import Generator, Tower


class Relation:
    """A monic polynomial, rescaled so that its coefficients have no denominators.

    If α is a zero of the polynomial, then ``scale``·α is a zero of the rescaled one.
    """

    def __init__(self, polynomial: Polynomial, is_irreducible: bool) -> None:
        limits.FIELD_DEGREE.check(polynomial.degree)
        self.polynomial, self.is_irreducible = polynomial, is_irreducible
        self.isolation = Isolation(polynomial)
        tower, numerators, common = over_common_denominator(polynomial.coefficients)
        degree = polynomial.degree
        self.tower, self.scale = tower, element(tower, common)
        self._lower = [c * common ** (degree - 1 - i) for i, c in enumerate(numerators[:-1])]
        self.key = f"{[g.key for g in tower.generators]} {numerators}"
        # Each zero has a tower of its own, but all those towers have the same ring.
        self._in_ring: dict[tuple[object, ...], fmpq_mpoly] = {}

    def __reduce__(self) -> tuple[object, ...]:
        return Relation, (self.polynomial, self.is_irreducible)

    @cached_property
    def written_coefficients(self) -> list[sympy.Expr]:
        """The polynomial's coefficients, highest first, as each of its zeros shows them."""
        return [c.to_sympy() for c in reversed(self.polynomial.coefficients)]

    def at(self, variable: fmpq_mpoly, tower: Tower) -> fmpq_mpoly:
        if self.polynomial.rational is not None:
            (unit,) = variable.monoms()
            if unit not in self._in_ring:
                terms = enumerate(self.polynomial.rational.coeffs())
                powers = {tuple(i * e for e in unit): c for i, c in terms if c}
                self._in_ring[unit] = tower.ring.from_dict(powers)
            return self._in_ring[unit]
        result = tower.ring.constant(1)
        for c in reversed(self._lower):
            result = result * variable + tower.embed(c, self.tower)
        return result


class Algebraic(Generator):
    """``scale`` times one zero of a polynomial."""

    def __init__(self, key: str, equation: Relation) -> None:
        super().__init__(key, equation.tower.generators)
        self.equation = equation

    def relation(self, tower: Tower) -> fmpq_mpoly:
        return self.equation.at(tower.variable(self), tower)

    @property
    def is_irreducible(self) -> bool:
        return self.equation.is_irreducible

    @cached_property
    def zero(self) -> Number:
        """The zero itself."""
        return generated(self) / self.equation.scale

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "zero"}

    def conjugate(self) -> Number | Generator:
        if self.parameters:
            raise Undecided(
                "The conjugate of a root that depends on a free parameter is not determined. "
                "Give the parameter a value, or use the transpose."
            )
        if self._is_real and self.equation.scale.is_real:
            return self
        return self._conjugate_zero() * self.equation.scale.conjugate()

    @property
    @abstractmethod
    def _is_real(self) -> bool: ...

    @abstractmethod
    def _conjugate_zero(self) -> Number: ...


class _Radical(Algebraic):
    """The principal root of a number that is not real and negative."""

    def __init__(self, base: Number, degree: int, prime: int | None = None) -> None:
        equation = Relation(X**degree - base, is_irreducible=prime is not None)
        super().__init__(f"radical {equation.key}", equation)
        self.base, self.degree = base, degree
        self._prime = prime if degree == 2 else None

    @property
    def prime(self) -> int | None:
        return self._prime

    def is_twin_of(self, other: Generator) -> bool:
        # The base may hold cos(π/5) in one and √5 in the other.
        if not isinstance(other, _Radical) or other.degree != self.degree:
            return False
        with suppress(Undecided):
            return self.base == other.base and self.equation.scale == other.equation.scale
        return False

    def ball(self) -> acb:
        base = self.base.ball()
        if base.real < 0 and 0 in base.imag and self.parameters:
            # The sample point has put the base on the branch cut, where the root is from above.
            principal = (-base).root(self.degree) * (acb(1) / self.degree).exp_pi_i()
        else:
            principal = base.root(self.degree)
        return principal * self.equation.scale.ball()

    @cached_property
    def _is_real(self) -> bool:
        return self.base.is_real

    def _conjugate_zero(self) -> Number:
        return root(self.base.conjugate(), self.degree)

    def to_sympy(self) -> sympy.Expr:
        power = sympy.Pow(self.base.to_sympy(), sympy.Rational(1, self.degree))
        return power * self.equation.scale.to_sympy()


def root(value: Number, degree: int) -> Number:
    """Return the principal root: the one with argument in (-π/degree, π/degree].

    >>> root(Rational(-8), 2)
    2*sqrt(2)*I
    """
    value = value.simplified()
    if degree == 1 or not value:
        return value
    if isinstance(value, Rational):
        return _rational_root(int(value.value.p), int(value.value.q), degree)
    if not value.parameters and value.is_real and value.sign() < 0:
        return exp_pi(Fraction(1, degree)) * root(-value, degree)
    if isinstance(value, TowerElement) and len(value.numerator) == 1:
        # Taking the positive rational part out lets sqrt(4*a) meet sqrt(a).
        size = Rational(abs(value.numerator.leading_coefficient()))
        return root(size, degree) * _Radical(value / size, degree).zero
    return _Radical(value, degree).zero


def sqrt(value: Number) -> Number:
    """Return the principal square root."""
    return root(value, 2)


@lru_cache(maxsize=4096)
def _rational_root(numerator: int, denominator: int, degree: int) -> Number:
    if not numerator:
        return ZERO
    result = exp_pi(Fraction(1, degree)) if numerator < 0 else ONE
    for integer, direction in ((abs(numerator), 1), (denominator, -1)):
        # Only small primes are split off. What is left may be composite, which is harmless.
        for factor, exponent in fmpz(integer).factor_smooth(24):
            whole, rest = divmod(direction * exponent, degree)
            result *= Rational(factor) ** whole
            if rest:
                common = gcd(rest, degree)
                result *= _integer_root(int(factor), degree // common) ** (rest // common)
    return result


@lru_cache(maxsize=4096)
def _integer_root(factor: int, degree: int) -> Number:
    if (exact := fmpz(factor).root(degree)) ** degree == factor:
        return Rational(exact)
    is_prime = factor < 2**64 and fmpz(factor).is_prime()
    return _Radical(Rational(factor), degree, factor if is_prime else None).zero
