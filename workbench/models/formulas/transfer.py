"""The solutions of x·y_l = a_l·y_(l-1) + b_l·y_l + c_l·y_(l+1), where the coefficients repeat.

Every y_l is a linear form in y_(-1) and y_0. Moving on by one period P is a 2 × 2 matrix, whose
determinant ρ² = Π a_l/c_l does not depend on x. Call its trace 2ρz. By Cayley and Hamilton,
y_(l+P) = 2ρz·y_l - ρ²·y_(l-P), which after dividing by powers of ρ is Chebyshev's recurrence:

    y_(l + i·P) = ρ**i · (y_l·U_i(z) - ρ·y_(l-P)·U_(i-1)(z)).

For constant coefficients, P = 1 and x = b + 2√(ac)·z. The band is where -1 ≤ z ≤ 1.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property, reduce
from math import prod
from typing import NamedTuple

import sympy

from workbench.errors import Undecided
from workbench.exact import ONE, ZERO, Number, Polynomial, Vector, X, factor, number, sqrt
from workbench.exact.zeros import PolynomialZero
from workbench.models.formulas import written
from workbench.models.formulas.problem import Problem

Form = tuple[Polynomial, Polynomial]
"""The coefficients of y_(-1) and of y_0."""


class Pair(NamedTuple):
    """The sequence first·U_i(z) + second·U_(i-1)(z), with polynomials in x for coefficients."""

    first: Polynomial
    second: Polynomial

    def __bool__(self) -> bool:
        return bool(self.first or self.second)

    def plus(self, other: Pair, times: Number = ONE) -> Pair:
        """Return this sequence and a multiple of another."""
        return Pair(self.first + other.first * times, self.second + other.second * times)

    def over(self, divisor: Polynomial) -> Pair:
        """Return the sequence divided by a common factor."""
        return Pair(self.first // divisor, self.second // divisor)


def cross(one: Form, other: Form) -> Polynomial:
    """Return the determinant of two forms."""
    return one[0] * other[1] - one[1] * other[0]


def common_factor(polynomials: Iterable[Polynomial]) -> Polynomial:
    """Return the monic greatest common divisor."""
    by_degree = sorted(filter(None, polynomials), key=lambda polynomial: polynomial.degree)
    return reduce(lambda g, f: g.gcd(f) if g.degree else g, by_degree).monic()


class Transfer:
    """The recurrence of one problem."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.period = len(problem.stencils)
        self.a, self.b, self.c = ([s.get(j, ZERO) for s in problem.stencils] for j in (-1, 0, 1))
        if not all((*self.a, *self.c)):
            raise Undecided("Some coefficient of t[k-1] or t[k+1] is zero, which cuts the line.")
        self._marks: dict[int, Form] = {-1: (X**0, Polynomial()), 0: (Polynomial(), X**0)}

    @cached_property
    def rho(self) -> Number:
        """A root of Π a/c: a rational one, one that the conditions use, or else √(ac)/c."""
        below, above = prod(self.a, start=ONE), prod(self.c, start=ONE)
        square = (below / above).simplified()
        if square == 1:
            return ONE
        if not square.parameters:
            return sqrt(square)
        given = (c.to_sympy() for row in self.problem.equations.values() for c in row.values())
        powers = sympy.Tuple(*given).atoms(sympy.Pow)
        radicands = sorted((p.base for p in powers if p.exp.is_Rational and p.exp.q == 2), key=str)
        for radical in (ONE, *(sqrt(number(radicand)) for radicand in radicands)):
            parts = factor(X**2 - square / (radical * radical))
            roots = [-part.monic()[0] for part, _, _ in parts if part.degree == 1]
            if roots:
                return min(roots, key=lambda r: r.to_sympy().could_extract_minus_sign()) * radical
        return sqrt(below * above) / above

    @cached_property
    def sigma(self) -> Number:
        """The root of Π ac that goes with ρ. For P = 1 it is a quarter of the band's width."""
        return prod(self.c, start=self.rho).simplified()

    def mark(self, l: int) -> Form:
        """Return y_l, at any integer."""
        if l not in self._marks:
            step = 1 if l > 0 else -1
            at = (l - step) % self.period
            ahead, behind = (self.c[at], self.a[at])[::step]
            pairs = zip(self.mark(l - step), self.mark(l - 2 * step), strict=True)
            first, second = (((X - self.b[at]) * y - old * behind) / ahead for y, old in pairs)
            self._marks[l] = first, second
        return self._marks[l]

    def form(self, terms: Vector, offset: int = 0) -> Form:
        """Return Σ terms[l]·y_(l + offset)."""
        first, second = (
            sum((self.mark(l + offset)[part] * c for l, c in terms.items()), Polynomial())
            for part in (0, 1)
        )
        return first, second

    def sequence(self, condition: Vector, terms: Vector) -> Pair:
        """Return Σ terms[l]·y_(l + i·P) over ρ**i, for the solution y that obeys a condition."""
        form = self.form(condition)
        earlier = cross(form, self.form(terms, -self.period))
        return Pair(cross(form, self.form(terms)), earlier * -self.rho)

    @cached_property
    def z(self) -> Polynomial:
        """Half the trace over ρ, which takes the place of cos θ."""
        ahead, behind = self.mark(self.period)[1], self.mark(-self.period)[1]
        return (ahead / self.rho + behind * self.rho) / 2

    @cached_property
    def z_written(self) -> sympy.Expr:
        """z as an expression in x."""
        return written.by_powers(self.z.monic()) / written.tidy(2 * self.sigma)

    def points(self, z: sympy.Expr) -> list[sympy.Expr]:
        """Return the P values of x at which z has this value."""
        return solutions(self.z.monic(), written.times(2 * self.sigma, z))


def solutions(monic: Polynomial, value: sympy.Expr) -> list[sympy.Expr]:
    """Return each x at which a polynomial takes the value: by radicals up to degree two."""
    if monic.degree == 1:
        return [written.tidy(-monic[0]) + value]
    if monic.degree == 2:
        centre = monic[1] / -2
        radius = sympy.sqrt(written.tidy(centre * centre - monic[0]) + value)
        return [written.tidy(centre) + sign * radius for sign in (1, -1)]
    constant, *others = map(written.tidy, monic.coefficients)
    return [PolynomialZero([*others[::-1], constant - value], at) for at in range(monic.degree)]
