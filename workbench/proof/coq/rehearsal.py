"""The computation that Coq will do, done beforehand in FLINT.

With u = x + √(x² - 1), write uⁿ = re + im·√(x² - 1), so that re = T[n] and im = U[n-1]. The
addition formulas make each member at a linear index a polynomial in the re and im of its letters.
The tactics of ``lemmas.v`` expand both sides in this way, and Coq's ``ring`` compares them modulo
re² = 1 + (x² - 1)·im² and ((-1)ⁿ)² = 1. Doing the same here tells whether Coq will accept a claim,
and at what cost, so that a file is written only if it will.
"""

from __future__ import annotations

from collections.abc import Set
from functools import reduce
from typing import TypeAlias

import sympy
from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from workbench import limits
from workbench.notation import Chebyshev, T, U
from workbench.proof.coq.fragment import is_sign, linear_terms

_Pair: TypeAlias = tuple[fmpq_mpoly, fmpq_mpoly]
_MINUS_ONE = sympy.S.NegativeOne
_TOO_LONG = "Coq would take too long over this claim."
_SHORT = 24  # bits. Coq's integers are lists of bits, so a longer coefficient costs it more.


class Rehearsal:
    """The polynomial ring for the equations of one claim."""

    def __init__(self, whole: sympy.Basic, integers: Set[sympy.Symbol]) -> None:
        places = {(node.index, node.argument) for node in whole.atoms(Chebyshev)}
        places |= {(node.exp, _MINUS_ONE) for node in whole.find(is_sign)}
        arguments = _ordered({y for index, y in places if index.free_symbols})
        letters = _ordered(whole.free_symbols & integers)

        self.opposites = [
            y for y in arguments if y == -1 or (-y in arguments and y.could_extract_minus_sign())
        ]
        """The arguments that are traded for their negatives, at the price of signs."""
        self.has_one = bool({1, -1}.intersection(arguments))
        kept = [y for y in arguments if y not in self.opposites and y != 1]
        self.pairs = [(n, y) for y in kept for n in letters]
        """The letters and arguments whose re and im are variables of the ring."""
        self.signs = letters if self.opposites else []

        # The variables with a known square come first, so that division removes those squares.
        self._roots = [T(n, y) for n, y in self.pairs] + [_MINUS_ONE**n for n in self.signs]
        others = [U(n - 1, y) for n, y in self.pairs] + _ordered(whole.free_symbols)
        self._meanings = self._roots + others
        limits.PROOF_VARIABLES.check(len(self._meanings))
        self._context = fmpq_mpoly_ctx.get(("v", len(self._meanings) + 1), "lex")
        self._variables = dict(zip(self._meanings, self._context.gens(), strict=False))
        self._one = self._context.constant(1)
        self._work = 0

    def is_zero(self, expression: sympy.Expr) -> bool:
        """Return whether Coq's ``ring`` will find that the expression is 0."""
        top, bottom = self._fraction(expression)
        return self._reduced(top).is_zero() and not bottom.is_zero()

    def quotient(self, multiple: sympy.Expr, modulus: sympy.Expr) -> sympy.Expr | None:
        """Return ``multiple/modulus`` as a polynomial in the variables, if it is one.

        Multiplying by conjugates clears the divisor of roots, as one clears 1/(1 + √2).
        """
        top, bottom = (self._reduced(self._fraction(each)[0]) for each in (multiple, modulus))
        if top.is_zero():
            return sympy.S.Zero
        for place in range(len(self._roots)):
            if bottom.degrees()[place] > 0:
                conjugate = 2 * bottom.subs({place: 0}) - bottom
                top, bottom = (self._reduced(self._times(p, conjugate)) for p in (top, bottom))
        if bottom.is_zero() or not (top % bottom).is_zero():
            return None
        cofactor = top / bottom
        limits.COQ_COFACTOR.check(len(cofactor), _TOO_LONG)
        terms = (
            sympy.Rational(int(c.p), int(c.q))
            * sympy.Mul(*(v ** int(e) for v, e in zip(self._meanings, exponents, strict=False)))
            for exponents, c in cofactor.terms()
        )
        return sympy.Add(*terms)

    def _fraction(self, expression: sympy.Expr) -> _Pair:
        """Return a numerator and a denominator, which is 1 unless a letter stands in a divisor."""
        if expression.is_Rational:
            number = self._context.constant(fmpq(expression.p, expression.q))
            return self._times(number, self._one), self._one
        if expression.is_Symbol:
            return self._variables[expression], self._one
        if isinstance(expression, Chebyshev):
            y = self._fraction(expression.argument)[0]
            slope, constant = (self._fraction(sympy.S(each))[0] for each in expression.first)
            re, im = self._parts(expression.index, expression.argument, y)
            return re + self._times(slope * y + constant - y, im), self._one
        if is_sign(expression):
            return self._parts(expression.exp, _MINUS_ONE, -self._one)[0], self._one
        if expression.is_Pow:
            top, bottom = self._fraction(expression.base)
            base = (top, bottom) if expression.exp > 0 else (bottom, top)
            return reduce(self._product, [base] * abs(int(expression.exp)))
        operation = self._sum if expression.is_Add else self._product
        return reduce(operation, map(self._fraction, expression.args))

    def _sum(self, left: _Pair, right: _Pair) -> _Pair:
        (p, q), (r, s) = left, right
        if q == s == self._one:
            return p + r, q
        return self._times(p, s) + self._times(r, q), self._times(q, s)

    def _product(self, left: _Pair, right: _Pair) -> _Pair:
        return self._times(left[0], right[0]), self._times(left[1], right[1])

    def _parts(self, index: sympy.Expr, argument: sympy.Expr, y: fmpq_mpoly) -> _Pair:
        """Return re and im at a linear index. The argument has the value y."""
        discriminant = self._times(y, y) - 1

        def plus(left: _Pair, right: _Pair) -> _Pair:
            (a, b), (c, d) = left, right
            re = self._times(a, c) + self._times(self._times(discriminant, b), d)
            return re, self._times(a, d) + self._times(b, c)

        def multiple(k: int, unit: _Pair) -> _Pair:
            if k == 0:
                return self._one, 0 * self._one
            if k < 0:
                a, b = multiple(-k, unit)
                return a, -b
            if k == 1:
                return unit
            a, b = multiple(k // 2, unit)
            twice = 2 * self._times(a, a) - 1, 2 * self._times(a, b)
            return plus(twice, unit) if k % 2 else twice

        terms = []
        for k, letter in linear_terms(index):
            limits.INDEX.check(abs(k))
            unit = (y, self._one) if letter == 1 else self._at_letter(letter, argument)
            terms.append(multiple(k, unit))
        return reduce(plus, terms)

    def _at_letter(self, n: sympy.Symbol, argument: sympy.Expr) -> _Pair:
        if argument in self.opposites:
            sign = self._variables[_MINUS_ONE**n]
            re, im = self._at_letter(n, -argument)
            return sign * re, -sign * im
        if argument == 1:
            return self._one, self._variables[n]
        return self._variables[T(n, argument)], self._variables[U(n - 1, argument)]

    def _reduced(self, polynomial: fmpq_mpoly) -> fmpq_mpoly:
        squares = []
        for n, argument in self.pairs:
            y, im = self._fraction(argument)[0], self._at_letter(n, argument)[1]
            squares.append(1 + (y * y - 1) * im * im)
        squares += [self._one] * len(self.signs)
        for place, square in enumerate(squares):
            root = self._context.gen(place)
            # One square at a time from the top, as the work is counted before it is done.
            for degree in range(int(polynomial.degrees()[place]), 1, -1):
                high, low = divmod(polynomial, root**degree)
                polynomial = low + self._times(high, square) * root ** (degree - 2)
        return polynomial

    def _times(self, p: fmpq_mpoly, q: fmpq_mpoly) -> fmpq_mpoly:
        self._work += _size(p) * _size(q)
        limits.COQ_PRODUCTS.check(self._work, _TOO_LONG)
        return p * q


def _size(polynomial: fmpq_mpoly) -> int:
    return sum(1 + c.height_bits() // _SHORT for c in polynomial.coeffs())


def _ordered(expressions: Set[sympy.Expr]) -> list[sympy.Expr]:
    return sorted(expressions, key=sympy.default_sort_key)
