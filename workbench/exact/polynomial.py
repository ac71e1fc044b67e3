"""Polynomials in x with exact coefficients. Rational ones are FLINT's, and as fast."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property, cmp_to_key, lru_cache
from itertools import zip_longest

import sympy
from flint import fmpq_poly

from workbench.display import text
from workbench.exact.elements import TowerElement, element
from workbench.exact.numbers import ZERO, Number, Operand, Rational, as_number

x = sympy.Symbol("x")


class Polynomial:
    """A polynomial in x, from its coefficients with the constant first.

    >>> (X - 1) * (X + 1)
    x**2 - 1
    """

    def __init__(self, coefficients: Iterable[Operand] | fmpq_poly = ()) -> None:
        self.rational: fmpq_poly | None = None
        if isinstance(coefficients, fmpq_poly):
            self.rational = coefficients
            return
        values = [as_number(c).simplified() for c in coefficients]
        while values and not values[-1]:
            values.pop()
        rationals = [value.value for value in values if isinstance(value, Rational)]
        if len(rationals) == len(values):
            self.rational = fmpq_poly(rationals)
        self.__dict__["coefficients"] = tuple(values)

    def __reduce__(self) -> tuple[object, ...]:
        return Polynomial, (self.coefficients,)

    @cached_property
    def coefficients(self) -> tuple[Number, ...]:
        """The coefficients, constant first, without trailing zeros."""
        assert self.rational is not None
        return tuple(map(Rational, self.rational.coeffs()))

    @cached_property
    def integer_coefficients(self) -> tuple[int, ...]:
        """The coefficients of a rational polynomial times their denominator, constant first."""
        assert self.rational is not None
        return tuple(map(int, self.rational.numer().coeffs()))

    def __getitem__(self, power: int) -> Number:
        if self.rational is not None:
            return Rational(self.rational[power])
        return self.coefficients[power] if 0 <= power <= self.degree else ZERO

    @property
    def degree(self) -> int:
        """The degree, which is -1 for the zero polynomial."""
        return len(self.coefficients) - 1 if self.rational is None else int(self.rational.degree())

    @property
    def leading(self) -> Number:
        """The coefficient of the highest power."""
        return self[max(self.degree, 0)]

    @property
    def parameters(self) -> frozenset[sympy.Symbol]:
        """The free parameters in the coefficients."""
        if self.rational is not None:
            return frozenset()
        return frozenset().union(*(c.parameters for c in self.coefficients))

    def __bool__(self) -> bool:
        return self.degree >= 0

    def __eq__(self, other: object) -> bool:
        return not self - other if isinstance(other, Polynomial | Number | int) else NotImplemented

    def __add__(self, other: Polynomial | Operand) -> Polynomial:
        other = _as_polynomial(other)
        if self.rational is not None and other.rational is not None:
            return Polynomial(self.rational + other.rational)
        pairs = zip_longest(self.coefficients, other.coefficients, fillvalue=ZERO)
        return Polynomial(a + b for a, b in pairs)

    def __mul__(self, other: Polynomial | Operand) -> Polynomial:
        if self.rational is not None and isinstance(other, Rational):
            return Polynomial(self.rational * other.value)
        other = _as_polynomial(other)
        if self.rational is not None and other.rational is not None:
            return Polynomial(self.rational * other.rational)
        product = [ZERO] * (self.degree + other.degree + 1)
        right = [(j, b) for j, b in enumerate(other.coefficients) if b]
        for i, a in enumerate(self.coefficients):
            for j, b in right:
                product[i + j] += a * b
        return Polynomial(product)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Polynomial:
        return self * Rational(-1)

    def __sub__(self, other: Polynomial | Operand) -> Polynomial:
        return self + -other

    def __rsub__(self, other: Operand) -> Polynomial:
        return -self + other

    def __truediv__(self, divisor: Operand) -> Polynomial:
        return self * as_number(divisor).inverse()

    def __pow__(self, exponent: int) -> Polynomial:
        if self.rational is not None:
            return Polynomial(self.rational**exponent)
        if exponent <= 1:
            return self if exponent else Polynomial([1])
        half = self ** (exponent // 2)
        return half * half * self ** (exponent % 2)

    def __divmod__(self, divisor: Polynomial) -> tuple[Polynomial, Polynomial]:
        if self.rational is not None and divisor.rational is not None:
            whole, rest = divmod(self.rational, divisor.rational)
            return Polynomial(whole), Polynomial(rest)
        remainder, scale, quotient = list(self.coefficients), divisor.leading.inverse(), []
        for offset in range(self.degree - divisor.degree, -1, -1):
            quotient.append((remainder.pop() * scale).simplified())
            for i, c in enumerate(divisor.coefficients[:-1]):
                remainder[offset + i] -= quotient[-1] * c
        return Polynomial(reversed(quotient)), Polynomial(remainder)

    def __floordiv__(self, divisor: Polynomial) -> Polynomial:
        return divmod(self, divisor)[0]

    def __mod__(self, divisor: Polynomial) -> Polynomial:
        return divmod(self, divisor)[1]

    def __call__(self, point: Operand) -> Number:
        point = as_number(point)
        if self.rational is not None and isinstance(point, Rational):
            return Rational(self.rational(point.value))
        if self.rational is not None and isinstance(point, TowerElement):
            tower, top = point.tower, point.numerator
            if point.denominator.is_one() and len(top) == 1:
                ((monomial, scale),) = top.terms()
                terms = enumerate(self.rational.coeffs())
                powers = {tuple(i * e for e in monomial): c * scale**i for i, c in terms if c}
                return element(tower, tower.ring.from_dict(powers))
        value = ZERO
        for c in reversed(self.coefficients):
            value = value * point + c
        return value.simplified()

    def compose(self, inner: Polynomial) -> Polynomial:
        """Return self(inner(x))."""
        if self.rational is not None and inner.rational is not None:
            return Polynomial(self.rational(inner.rational))
        result = Polynomial()
        for c in reversed(self.coefficients):
            result = result * inner + c
        return result

    def derivative(self) -> Polynomial:
        """Return the derivative with respect to x."""
        if self.rational is not None:
            return Polynomial(self.rational.derivative())
        return Polynomial([i * c for i, c in enumerate(self.coefficients)][1:])

    def monic(self) -> Polynomial:
        """Return the multiple with leading coefficient 1."""
        return self / self.leading

    def gcd(self, other: Polynomial) -> Polynomial:
        """Return the monic greatest common divisor."""
        if self.rational is not None and other.rational is not None:
            return Polynomial(self.rational.gcd(other.rational))
        a, b = self, other
        while b:
            a, b = b.monic(), a % b
        return a.monic()

    def to_sympy(self, variable: sympy.Symbol = x) -> sympy.Expr:
        """Return the polynomial as an expanded SymPy expression."""
        if self.rational is not None and variable is x:
            return _rational_sum(self.rational)
        terms = enumerate(self.coefficients)
        return sympy.Add(*(c.to_sympy() * variable**i for i, c in terms if c))

    def __repr__(self) -> str:
        return text(self.to_sympy())


def _rational_sum(polynomial: fmpq_poly) -> sympy.Expr:
    """Return the very expression that SymPy's arithmetic builds, without that arithmetic.

    It would ask of each coefficient whether it is finite, zero and so on, which takes fifty times
    as long. All it then does is to put the constant first and to sort the other terms.
    """
    # From SymPy 1.14 on, a fraction in lowest terms can be made without finding a gcd again.
    rational = getattr(sympy.Rational, "from_coprime_ints", sympy.Rational)
    constant, terms = [], []
    fractions = ((int(c.p), int(c.q), i) for i, c in enumerate(polynomial.coeffs()) if c)
    # SymPy puts integers first, and then goes by numerators. That leaves it little to compare.
    for p, q, i in sorted(fractions, key=lambda term: (term[1] > 1, term)):
        c, power = rational(p, q), _power(i)
        if i == 0:
            constant.append(c)
        else:
            terms.append(power if p == q else sympy.Mul._from_args((c, power), True))
    terms.sort(key=cmp_to_key(sympy.Basic.compare))
    return sympy.Add._from_args((*constant, *terms), True)


@lru_cache(maxsize=4096)
def _power(exponent: int) -> sympy.Expr:
    return x**exponent


def _as_polynomial(value: Polynomial | Operand) -> Polynomial:
    return value if isinstance(value, Polynomial) else Polynomial([value])


X = Polynomial([0, 1])
