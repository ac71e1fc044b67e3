"""A second look at a verdict: the claim as it was posed, evaluated at a few points.

This proves nothing, and shares no arithmetic with the power forms. The values are balls that are
certain to hold the true ones, so a difference that excludes 0 is a certain contradiction. In a
congruence one variable stays a polynomial, and the difference is reduced by the modulus.
"""

from __future__ import annotations

import contextlib
import math
from collections.abc import Iterator, Mapping
from typing import Any

import sympy
from flint import acb, acb_poly, fmpq

from workbench.errors import WorkbenchError
from workbench.notation import C, Chebyshev
from workbench.notation.nodes import a, b, x
from workbench.notation.poles import Pole
from workbench.polynomials.chebyshev import second_kind
from workbench.precision import working_precision
from workbench.proof.algebra.preparing import prepared
from workbench.proof.problem import Problem

_BITS = 128
_LARGEST = 200  # index, exponent or degree
_NODES = 2_000  # evaluated at one point
_OFFSETS = ((0, 0, 0), (1, 2, 0), (5, 1, 3), (-3, 2, -1))  # of the letters, from their first values


class _Unknown(Exception):
    """The value is too costly, or is not one that balls can hold."""


def contradiction(problem: Problem) -> dict[str, int] | None:
    """Return values of the letters at which the claim certainly fails, if a sample has any."""
    for values in _samples(problem):
        with working_precision(_BITS), contextlib.suppress(_Unknown, ZeroDivisionError):
            if _Point(problem, values).fails():
                return values
    return None


def divides_by_zero(problem: Problem, values: Mapping[str, int]) -> bool:
    """Return whether a side certainly divides by zero at these values."""
    try:
        with working_precision(_BITS), contextlib.suppress(_Unknown):
            _Point(problem, values).difference()
    except ZeroDivisionError:
        return True
    return False


def _samples(problem: Problem) -> Iterator[dict[str, int]]:
    intervals = {letter.name: problem.interval(letter) for letter in problem.letters}
    for offsets in _OFFSETS if intervals else _OFFSETS[:1]:
        yield {
            name: int(min(max(max(low, 0) + offsets[place % len(offsets)], low), high))
            for place, (name, (low, high)) in enumerate(intervals.items())
        }


class _Point:
    """Values for all symbols: those given, and binary fractions, which are exact, for the rest."""

    def __init__(self, problem: Problem, values: Mapping[str, int]) -> None:
        self.problem = problem
        self.nodes = _NODES
        self.values: dict[sympy.Expr, Any] = {sympy.I: acb(0, 1), sympy.pi: acb.pi()}
        self.values[sympy.E] = acb(1).exp()
        for place, symbol in enumerate(sorted(problem.symbols | {a, b}, key=lambda s: s.name)):
            self.values[symbol] = acb(values.get(symbol.name, fmpq(347 + 206 * place, 1024)))
        if problem.variables:
            variable = x if x in problem.variables else min(problem.variables, key=str)
            self.values[variable] = acb_poly([0, 1])

    def fails(self) -> bool:
        """Return whether the claim is made here, and is false or divides by zero."""
        if not all(self._number(bound).real >= 0 for bound in self.problem.bounds):
            return False
        if not all(_is_nonzero(self._value(divisor)) for divisor in self.problem.divisors):
            return False
        for pole in self.problem.poles:
            if pole.sums and pole.base.free_symbols - self.problem.integers:
                return False  # stated in the range, but too costly to test
            if not pole.sums and not self._avoids(pole):
                return False
        try:
            difference = self.difference()
        except ZeroDivisionError:
            return True
        if self.problem.modulus is None:
            return _is_nonzero(difference)
        modulus = _polynomial(self._value(self.problem.modulus))
        if modulus.degree() < 0:
            return _is_nonzero(difference)
        lead = modulus[modulus.degree()]
        return _is_nonzero(lead) and _is_nonzero(_polynomial(difference) % modulus)

    def _avoids(self, pole: Pole) -> bool:
        return _is_nonzero(self._value(pole.base)) or self._number(pole.exponent).real >= 0

    def difference(self) -> Any:
        """Return the left side less the right."""
        return self._value(self.problem.left) - self._value(self.problem.right)

    def _value(self, expression: sympy.Expr) -> Any:
        self.nodes -= 1
        if self.nodes < 0:
            raise _Unknown
        if expression.is_Rational:
            return acb(fmpq(expression.p, expression.q))
        if expression.is_Atom and expression in self.values:
            return self.values[expression]
        if expression.is_Add:
            return sum(map(self._value, expression.args))
        if expression.is_Mul:
            return math.prod(map(self._value, expression.args))
        if expression.is_Pow:
            return self._power(*expression.args)
        if isinstance(expression, Chebyshev):
            return self._chebyshev(expression)
        if isinstance(expression, sympy.Sum):
            return self._sum(expression)
        if isinstance(expression, sympy.cos | sympy.sin | sympy.tan | sympy.exp):
            return getattr(self._number(*expression.args), type(expression).__name__)()
        if isinstance(expression, sympy.Derivative):
            with contextlib.suppress(WorkbenchError):
                return self._value(prepared(expression))
        raise _Unknown

    def _number(self, expression: sympy.Expr) -> acb:
        value = self._value(expression)
        if not isinstance(value, acb):
            raise _Unknown
        return value

    def _integer(self, expression: sympy.Expr) -> int:
        value = self._number(expression)
        whole = value.unique_fmpz() if value.is_exact() else None
        if whole is None or abs(whole) > _LARGEST:
            raise _Unknown
        return int(whole)

    def _power(self, base: sympy.Expr, exponent: sympy.Expr) -> Any:
        if exponent.is_Rational and not exponent.is_Integer:
            return self._number(base) ** self._number(exponent)
        times = self._integer(exponent)
        value = self._number(base) if times < 0 else self._value(base)
        if times < 0 and value.is_zero():
            raise ZeroDivisionError
        _require_small(value, times)
        return value**times

    def _chebyshev(self, node: Chebyshev) -> Any:
        index, z = self._integer(node.index), self._value(node.argument)
        _require_small(z, index)
        last, before = (acb_poly(second_kind(index - lag)) for lag in (1, 2))
        first = [self._number(c) if isinstance(node, C) else acb(c) for c in reversed(node.first)]
        polynomial = acb_poly(first) * last - before
        for _ in range(node.order):
            polynomial = polynomial.derivative()
        return polynomial(z)

    def _sum(self, node: sympy.Sum) -> Any:
        *inner, (counter, lower, upper) = node.limits
        term = sympy.Sum(node.function, *inner) if inner else node.function
        first, stop = self._integer(lower), self._integer(upper) + 1
        if stop < first:
            raise _Unknown
        outside, total = self.values, acb(0)
        for value in range(first, stop):
            self.values = outside | {counter: acb(value)}
            total += self._value(term)
        self.values = outside
        return total


def _polynomial(value: Any) -> acb_poly:
    return value if isinstance(value, acb_poly) else acb_poly([value])


def _require_small(value: Any, times: int) -> None:
    if _polynomial(value).degree() * abs(times) > _LARGEST:
        raise _Unknown


def _is_nonzero(value: Any) -> bool:
    return any(each.is_finite() and not each.contains(0) for each in _polynomial(value).coeffs())
