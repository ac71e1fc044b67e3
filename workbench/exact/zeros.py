"""All zeros of a polynomial, in order, as exact numbers and as SymPy expressions.

A zero has its closed form where one is found. Any other is known by its polynomial and its place:
inside the workbench as a generator of a tower, and to the user as a ``RealZero`` or a
``PolynomialZero``. The two views need each other, since such an expression finds its digits by
solving its polynomial again, and so they share this module.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import prod
from typing import Any

import mpmath
import numpy as np
import sympy
from flint import acb

from workbench import limits, stored
from workbench.display.legend import Unsolved
from workbench.errors import InputError
from workbench.exact.closed_forms import (
    binomial_zeros,
    confirmed_zeros,
    quadratic_zeros,
    suggested_zeros,
    trigonometric_zeros,
)
from workbench.exact.expressions import value_of
from workbench.exact.factoring import factor
from workbench.exact.isolation import in_order
from workbench.exact.numbers import Number, Rational, rounded
from workbench.exact.polynomial import Polynomial, X, x
from workbench.exact.radicals import Algebraic, Relation


@dataclass(frozen=True, eq=False)
class Root:
    """A zero, its multiplicity, and the squarefree factor of the polynomial that it belongs to.

    The factor has its coefficients in the polynomial's own field, and its zeros share one object.
    """

    value: Number
    multiplicity: int
    factor: Polynomial


Guesses = Callable[[], Sequence[Number]]


def roots_of(polynomial: Polynomial, guesses: Guesses = tuple) -> list[Root]:
    """Return the distinct zeros, in the order that :mod:`workbench.exact.isolation` defines.

    ``guesses`` is asked only where no closed form is found, and its wrong answers do no harm.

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
            for value in _simple_zeros(part, is_irreducible, guesses)
        ]
    return [roots[i] for i in in_order([root.value for root in roots])]


def _simple_zeros(f: Polynomial, is_irreducible: bool, guesses: Guesses) -> list[Number]:
    if f.degree <= 1:
        return [-f[0]] * f.degree
    if f.rational is not None and not is_irreducible:
        return [root.value for root in roots_of(f, guesses)]
    if f.rational is not None and (values := trigonometric_zeros(f.rational)):
        return values
    if values := binomial_zeros(f):
        return values
    if not is_irreducible and (values := suggested_zeros(f)):
        if len(values) == f.degree:
            return values
        rest = f // prod((X - v for v in values), start=X**0)
        return values + _simple_zeros(rest, False, guesses)
    if f.degree == 2:
        return quadratic_zeros(f)
    values, rest = confirmed_zeros(f, guesses())
    if values and (rest.degree == 0 or not is_irreducible):
        return values + _simple_zeros(rest, False, tuple)
    return _indexed_zeros(f, is_irreducible)


class _IndexedZero(Algebraic):
    """The zero of a squarefree polynomial at a given place in the order of zeros."""

    def __init__(self, equation: Relation, index: int) -> None:
        super().__init__(f"zero {index:05} {equation.key}", equation)
        self.index = index

    @property
    def siblings(self) -> str:
        return self.equation.key

    def ball(self) -> acb:
        return self.equation.isolation.ball(self.index) * self.equation.scale.ball()

    @cached_property
    def _is_real(self) -> bool:
        polynomial, isolation = self.equation.polynomial, self.equation.isolation
        if polynomial.rational is not None:
            return self.index in isolation.ranks_of_real_zeros
        has_real_coefficients = all(c.is_real for c in polynomial.coefficients)
        return has_real_coefficients and isolation.index_of(self.zero, True) == self.index

    def _conjugate_zero(self) -> Number:
        equation = self.equation
        if not all(c.is_real for c in equation.polynomial.coefficients):
            mirrored = Polynomial(c.conjugate() for c in equation.polynomial.coefficients)
            equation = Relation(mirrored, equation.is_irreducible)
        return _IndexedZero(equation, equation.isolation.index_of(self.zero, True)).zero

    @cached_property
    def _symbol(self) -> sympy.Expr:
        polynomial = self.equation.polynomial
        if polynomial.rational is not None and self._is_real:
            smaller = self.equation.isolation.ranks_of_real_zeros[self.index]
            return RealZero.of(polynomial.integer_coefficients, smaller)
        zero = PolynomialZero(self.equation.written_coefficients, self.index)
        return zero * self.equation.scale.to_sympy()

    def to_sympy(self) -> sympy.Expr:
        return self._symbol


def _indexed_zeros(polynomial: Polynomial, is_irreducible: bool) -> list[Number]:
    """Return the zeros of a monic squarefree polynomial, each as a generator of its own."""
    equation = Relation(polynomial, is_irreducible)
    return [_IndexedZero(equation, index).zero for index in range(polynomial.degree)]


# A zero as a SymPy expression.


class _Computable:
    """How a zero gets its digits: from ``evalf``, and in the code that SymPy's printers write."""

    is_number: bool

    def _as_polynomial_zero(self) -> PolynomialZero:
        raise NotImplementedError

    def _eval_evalf(self, prec: int, **options: object) -> sympy.Expr | None:
        return rounded(zero_of(self), prec) if self.is_number else None

    def _literal(self, printer: Any) -> str:
        if not self.is_number:
            raise NotImplementedError(
                f"Only Python code can find {self}. Give each letter a value."
            )
        return f"({printer._print(rounded(zero_of(self), 60))})"

    def _call(self, printer: Any, function: str) -> str:
        coefficients, index = self._as_polynomial_zero().args
        name = printer._module_format(f"workbench.stored.{function}")
        return f"{name}([{', '.join(map(printer._print, coefficients))}], {index})"

    def _pythoncode(self, printer: Any) -> str:
        return self._literal(printer) if self.is_number else self._call(printer, "zero_in_floats")

    def _mpmathcode(self, printer: Any) -> str:
        return self._call(printer, "zero_in_mpmath")

    _numpycode = _pythoncode
    _ccode = _cxxcode = _fcode = _octave = _julia = _javascript = _rcode = _literal


class RealZero(_Computable, sympy.CRootOf):  # type: ignore[misc]
    """SymPy's ``CRootOf`` for a real zero, with FLINT supplying the digits."""

    is_real = True
    is_imaginary = False

    @classmethod
    def of(cls, coefficients: tuple[int, ...], smaller: int) -> RealZero:
        """Return the real zero of an irreducible polynomial that has ``smaller`` below it.

        The coefficients begin with the constant.
        """
        zero: RealZero = sympy.Expr.__new__(cls)
        zero.poly = _pure_polynomial(coefficients)
        zero.index = smaller
        return zero

    # SymPy holds expressions of different classes to be different, but these are one number.

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, sympy.CRootOf):
            return False
        return bool(self.index == other.index and self.poly == other.poly)

    def __hash__(self) -> int:
        return self._plain_hash

    @cached_property
    def _plain_hash(self) -> int:
        plain = sympy.Expr.__new__(sympy.CRootOf)
        plain.poly, plain.index = self.poly, self.index
        return hash(plain)

    def __reduce__(self) -> stored.Call:
        coefficients = tuple(map(int, reversed(self.poly.all_coeffs())))
        return stored.call("RealZero", coefficients, self.index)

    def _as_polynomial_zero(self) -> PolynomialZero:
        zeros, real = _rational_zeros(self.poly)
        place = next(at for at, zero in enumerate(zeros) if zero is real[self.index])
        zero: PolynomialZero = PolynomialZero(self.poly.all_coeffs(), place)
        return zero

    def _sympyrepr(self, printer: Any) -> str:
        return f"CRootOf({printer._print(self.expr)}, {self.index})"


@lru_cache(maxsize=256)
def _pure_polynomial(coefficients: tuple[int, ...]) -> sympy.PurePoly:
    return sympy.PurePoly(list(reversed(coefficients)), x)


class PolynomialZero(_Computable, Unsolved):
    """The zero at place ``index`` of the polynomial with these coefficients, highest first.

    Places follow the order of zeros, counting multiplicity. Substituting for a parameter gives the
    zero at the same place of the new polynomial. SymPy's printers go by the name of a class, so
    this one must not be called what it prints as: ``Zero`` is SymPy's class of the number 0.
    """

    is_commutative = True

    def __new__(cls, coefficients: Iterable[sympy.Expr], index: int) -> Any:
        return super().__new__(cls, sympy.Tuple(*coefficients), sympy.Integer(index))

    def __reduce__(self) -> stored.Call:
        return stored.call("PolynomialZero", *self.args)

    @property
    def expr(self) -> sympy.Expr:
        """The polynomial, in x."""
        return sympy.Add(*(c * x**i for i, c in enumerate(reversed(self.args[0]))))

    @property
    def is_number(self) -> bool:  # type: ignore[override]
        """Whether there is no free parameter."""
        return not self.free_symbols

    def _as_polynomial_zero(self) -> PolynomialZero:
        return self

    def _eval_derivative(self, symbol: sympy.Symbol) -> sympy.Expr:
        """Differentiate p(zero) = 0, which gives the slope wherever the zero is simple."""
        terms = list(enumerate(reversed(self.args[0])))
        drift = sympy.Add(*(c.diff(symbol) * self**i for i, c in terms))
        return -drift / sympy.Add(*(i * c * self ** (i - 1) for i, c in terms if i))

    def _sympystr(self, printer: Any) -> str:
        return f"Zero({printer.doprint(self.expr)}, {self.args[1]})"

    def _pretty(self, printer: Any) -> Any:
        return printer._print(sympy.Function("Zero")(self.expr, self.args[1]))

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        name = rf"\operatorname{{Zero}}_{{{self.args[1]}}}\left({printer._print(self.expr)}\right)"
        return name if exp is None else f"{name}^{{{exp}}}"


# From the expression back to the number.


def zero_of(zero: sympy.Expr) -> Number:
    """Return the number that a ``CRootOf`` or a ``PolynomialZero`` stands for."""
    if isinstance(zero, sympy.CRootOf):
        return _crootof(zero)
    coefficients, index = zero.args
    return _ordered_zeros(coefficients)[int(index)]


@lru_cache(maxsize=64)
def _ordered_zeros(coefficients: sympy.Tuple) -> list[Number]:
    """Return all zeros with their multiplicity. SymPy's evalf asks for them many times over."""
    roots = roots_of(Polynomial(value_of(c, {}, zero_of) for c in reversed(coefficients)))
    return [root.value for root in roots for _ in range(root.multiplicity)]


@lru_cache(maxsize=64)
def _rational_zeros(polynomial: sympy.PurePoly) -> tuple[list[Number], list[Number]]:
    """Return all zeros, and the real ones increasing, which is how SymPy's numbering begins."""
    f = Polynomial(Rational(int(c.p), int(c.q)) for c in reversed(polynomial.all_coeffs()))
    zeros = _indexed_zeros(f.monic(), is_irreducible=True)
    return zeros, [zero for zero in reversed(zeros) if zero.is_real]


def _crootof(value: sympy.CRootOf) -> Number:
    zeros, real = _rational_zeros(value.poly)
    if value.index < len(real):
        return real[int(value.index)]
    digits = 20
    while True:
        near = value_of(value.eval_approx(digits), {}, zero_of)
        close = [z for z in zeros if abs(complex((z - near) / z)) < 10.0 ** (5 - digits)]
        if len(close) == 1:
            return close[0]
        digits *= 2
        limits.PRECISION.check(digits)


def zero_in_floats(coefficients: Sequence[Any], index: int) -> Any:
    """Return a ``PolynomialZero`` whose coefficients are floats, or arrays of them."""
    points = np.broadcast(*coefficients)
    zeros = np.array([complex(_zeros_at(tuple(map(complex, at)))[index]) for at in points])
    zeros = zeros if zeros.imag.any() else zeros.real
    return zeros.reshape(points.shape) if points.shape else zeros.item()


def zero_in_mpmath(coefficients: Sequence[Any], index: int) -> Any:
    """Return a ``PolynomialZero`` at mpmath's working precision."""
    zero = _zeros_at(tuple(map(mpmath.mpmathify, coefficients)))[index]
    return mpmath.mpmathify(rounded(zero, mpmath.mp.prec))


@lru_cache(maxsize=4096)
def _zeros_at(coefficients: tuple[Any, ...]) -> list[Number]:
    """Solve the polynomial exactly, with each float taken as the binary fraction that it is."""

    def exact(part: Any) -> sympy.Expr:
        if not mpmath.isfinite(part):
            raise InputError(f"At these values a coefficient of a zero's polynomial is {part}.")
        return sympy.Rational(*mpmath.libmp.to_rational(mpmath.mpmathify(part)._mpf_))

    return _ordered_zeros(
        sympy.Tuple(*(exact(c.real) + sympy.I * exact(c.imag) for c in coefficients))
    )
