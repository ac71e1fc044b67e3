"""A second look at a verdict: the claim as it was posed, evaluated at a few points.

This proves no equality, and shares no arithmetic with the power forms. The values are balls that
are certain to hold the true ones, so a difference that excludes 0 is a certain contradiction. In a
congruence one variable stays a polynomial, and the difference is reduced by the modulus. The same
values tell the search for a counterexample where an exact look is worth its time.
"""

from __future__ import annotations

import contextlib
import itertools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import sympy
from flint import acb, acb_poly, fmpq

from workbench.errors import WorkbenchError
from workbench.notation import C, Chebyshev, Recurrent
from workbench.notation.arithmetic import FACTORIAL_NODES, PIECEWISE_NODES
from workbench.notation.nodes import ITERATED, a, b, outermost, x
from workbench.notation.poles import Pole
from workbench.notation.tokens import FUNCTIONS
from workbench.polynomials.chebyshev import second_kind
from workbench.precision import working_precision
from workbench.proof.algebra import clock
from workbench.proof.algebra.preparing import prepared
from workbench.proof.domain import rising_points
from workbench.proof.problem import Problem

_BITS = 192
_LARGEST = 200  # index, exponent or degree
_NODES = 2_000  # evaluated at one point of a second look
_SEARCH_NODES = 20_000  # and at one of a search
_OFFSETS = ((0, 0, 0), (1, 2, 0), (5, 1, 3), (-3, 2, -1))  # of the letters, from their first values
_BRANCHES = [sympy.Rational(numerator, 32) for numerator in (-75, -19, 75, 11)]


class _Unknown(Exception):
    """The value is too costly, or is not one that balls can hold."""


def contradiction(problem: Problem) -> dict[str, int] | None:
    """Return values of the letters at which the claim certainly fails, if a sample has any."""
    for values in _samples(problem):
        with working_precision(_BITS), contextlib.suppress(_Unknown, ZeroDivisionError):
            if _Point(problem, values).fails():
                return values
    return None


def agrees(problem: Problem, values: Mapping[str, int]) -> bool:
    """Return whether the sides are so close at these values that an exact look would be wasted."""
    clock.check()
    if problem.modulus is not None or not all(abs(value) <= _LARGEST for value in values.values()):
        return False
    with working_precision(_BITS), contextlib.suppress(_Unknown, ZeroDivisionError):
        point = _Point(problem, values, _SEARCH_NODES)
        left, right = point.number(problem.left), point.number(problem.right)
        is_sharp = (left - right).rad() < (1 + abs(left)) * 2.0**-40
        return bool(is_sharp and (left - right).contains(0) and point.has_every_term())
    return False


def separating_point(problem: Problem) -> dict[sympy.Symbol, sympy.Rational] | None:
    """Return values of the variables at which an equation without letters certainly fails.

    It has to fail on both sides of 0 and of ±1. If not, it may be meant for one branch of a root.
    """
    symbols = sorted(problem.symbols, key=str)
    for first in _BRANCHES if symbols else _BRANCHES[:1]:
        values = {each: first + sympy.Rational(place, 16) for place, each in enumerate(symbols)}
        try:
            with working_precision(_BITS):
                point = _Point(
                    problem, {s.name: value for s, value in values.items()}, _SEARCH_NODES
                )
                if not (
                    point.is_in_range()
                    and point.has_every_term()
                    and _is_nonzero(point.difference())
                ):
                    return None
        except (_Unknown, ZeroDivisionError):
            return None
    return values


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
    # Those points may all miss a range that ties letters together.
    if any(len(bound.free_symbols) > 1 for bound in problem.bounds):
        for point in itertools.islice(rising_points(problem), 0, 28, 9):
            yield {letter.name: value for letter, value in point.items()}


class _Point:
    """Values for all symbols: those given, and binary fractions, which are exact, for the rest."""

    def __init__(self, problem: Problem, values: Mapping[str, Any], nodes: int = _NODES) -> None:
        self.problem = problem
        self.nodes = nodes
        self.values: dict[sympy.Expr, Any] = {sympy.I: acb(0, 1), sympy.pi: acb.pi()}
        self.values[sympy.E] = acb(1).exp()
        fractions = {
            symbol: sympy.Rational(values.get(symbol.name, sympy.Rational(347 + 206 * place, 1024)))
            for place, symbol in enumerate(sorted(problem.symbols | {a, b}, key=lambda s: s.name))
        }
        self.values |= {s: acb(fmpq(value.p, value.q)) for s, value in fractions.items()}
        if problem.variables:
            variable = x if x in problem.variables else min(problem.variables, key=str)
            self.values[variable] = acb_poly([0, 1])

    def is_in_range(self) -> bool:
        """Return whether the claim is certainly made here, leaving its sums aside."""
        if not all(self.number(bound).real >= 0 for bound in self.problem.bounds):
            return False
        if not all(_is_nonzero(self._value(divisor)) for divisor in self.problem.divisors):
            return False
        return all(self._avoids(pole) for pole in self.problem.poles if not pole.sums)

    def has_every_term(self) -> bool:
        """Return whether no term of a sum divides by zero, even by a divisor that has cancelled."""
        return all(self._avoids(pole) for pole in self.problem.poles if pole.sums)

    def fails(self) -> bool:
        """Return whether the claim is made here, and is false or divides by zero."""
        if not self.is_in_range():
            return False
        # The range leaves out the zeros of a term's divisor only if that holds a variable.
        inner = (pole for pole in self.problem.poles if pole.sums)
        if not all(self._avoids(p) for p in inner if p.base.free_symbols - self.problem.integers):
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
        if pole.sums:
            inner = Pole(pole.base, pole.exponent, pole.sums[1:])
            return all(self._each(pole.sums[0], lambda: self._avoids(inner)))
        return _is_nonzero(self._value(pole.base)) or self.number(pole.exponent).real >= 0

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
        return self._function(expression)

    def _function(self, expression: sympy.Expr) -> Any:
        if isinstance(expression, Recurrent):
            return self._member(expression)
        if isinstance(expression, ITERATED):
            term, *limit = outermost(expression)
            terms = self._each(limit, lambda: self._value(term))
            is_sum = isinstance(expression, sympy.Sum)
            return sum(terms, acb(0)) if is_sum else math.prod(terms, start=acb(1))
        if isinstance(expression, FACTORIAL_NODES):
            return self._factorial(expression)
        if isinstance(expression, PIECEWISE_NODES):
            letters = {each: sympy.Integer(self._integer(each)) for each in expression.free_symbols}
            value = expression.func(*(part.xreplace(letters) for part in expression.args))
            if value.is_Rational:
                return self._value(value)
        if (name := type(expression).__name__) in FUNCTIONS:
            return getattr(self.number(*expression.args), name)()
        if isinstance(expression, sympy.Derivative):
            with contextlib.suppress(WorkbenchError):
                return self._value(prepared(expression))
        raise _Unknown

    def number(self, expression: sympy.Expr) -> acb:
        """Return the value, which must not be a polynomial."""
        value = self._value(expression)
        if not isinstance(value, acb):
            raise _Unknown
        return value

    def _integer(self, expression: sympy.Expr) -> int:
        value = self.number(expression)
        whole = value.unique_fmpz() if value.is_exact() else None
        if whole is None or abs(whole) > _LARGEST:
            raise _Unknown
        return int(whole)

    def _power(self, base: sympy.Expr, exponent: sympy.Expr) -> Any:
        if not self.number(exponent).contains_integer():
            return self.number(base) ** self.number(exponent)
        times = self._integer(exponent)
        value = self.number(base) if times < 0 else self._value(base)
        if times < 0 and value.is_zero():
            raise ZeroDivisionError
        _require_small(value, times)
        return value**times

    def _chebyshev(self, node: Chebyshev) -> Any:
        index, z = self._integer(node.index), self._value(node.argument)
        _require_small(z, index)
        last, before = (acb_poly(second_kind(index - lag)) for lag in (1, 2))
        first = [self.number(c) if isinstance(node, C) else acb(c) for c in reversed(node.first)]
        polynomial = acb_poly(first) * last - before
        for _ in range(node.order):
            polynomial = polynomial.derivative()
        return polynomial(z)

    def _member(self, node: Recurrent) -> Any:
        """Run the recurrence. A derivative at z is a coefficient of the member at z + t."""
        rule, index = node.definition, self._integer(node.index)
        if index < rule.start and not rule.is_two_sided:
            raise _Unknown
        own = {symbol: self._value(value) for symbol, value in node.values.items()}
        if node.order:
            own[x] = acb_poly([self.number(node.argument), 1])
        upward = ((n, rule.order) for n in range(rule.start, index - rule.order + 1))
        downward = ((n, 0) for n in range(rule.start - 1, index - 1, -1))
        with self._giving(own):
            known = dict(enumerate(map(self._value, rule.initial), rule.start))
            for n, new in (*upward, *downward):
                self.values[rule.position] = acb(n)
                others = ((j, c) for j, c in enumerate(rule.coefficients) if j != new)
                rest = self._value(rule.forcing) - sum(
                    self._value(c) * known[n + j] for j, c in others
                )
                known[n + new] = rest * (1 / self.number(rule.coefficients[new]))
        if not node.order:
            return known[index]
        return _polynomial(known[index])[node.order] * math.factorial(node.order)

    def _factorial(self, node: sympy.Expr) -> acb:
        z, count = self.number(node.args[0]), self._integer(node.args[-1])
        if count < 0 and not isinstance(node, sympy.binomial):
            raise _Unknown
        if count < 0:
            return acb(0)
        step = 1 if isinstance(node, sympy.RisingFactorial) else -1
        value = math.prod((z + step * i for i in range(count)), start=acb(1))
        return value / math.factorial(count) if isinstance(node, sympy.binomial) else value

    def _each(self, limit: Sequence[sympy.Expr], work: Callable[[], Any]) -> list[Any]:
        """Return what ``work`` gives at each value of a counter."""
        counter, lower, upper = limit
        first, stop = self._integer(lower), self._integer(upper) + 1
        if stop < first:
            raise _Unknown
        results = []
        for value in range(first, stop):
            with self._giving({counter: acb(value)}):
                results.append(work())
        return results

    @contextlib.contextmanager
    def _giving(self, values: dict[sympy.Expr, Any]) -> Iterator[None]:
        outside, self.values = self.values, self.values | values
        try:
            yield
        finally:
            self.values = outside


def _polynomial(value: Any) -> acb_poly:
    return value if isinstance(value, acb_poly) else acb_poly([value])


def _require_small(value: Any, times: int) -> None:
    if _polynomial(value).degree() * abs(times) > _LARGEST:
        raise _Unknown


def _is_nonzero(value: Any) -> bool:
    return any(each.is_finite() and not each.contains(0) for each in _polynomial(value).coeffs())
