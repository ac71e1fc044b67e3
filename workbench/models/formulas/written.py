"""Exact numbers and polynomials, as an author would write them."""

from __future__ import annotations

from collections.abc import Iterable

import sympy

from workbench.exact import ONE, Number, Polynomial, number, x


def tidy(value: Number) -> sympy.Expr:
    """Return a number, factored if it holds parameters."""
    expression = value.simplified().to_sympy()
    return sympy.factor(expression) if value.parameters else expression


def denominator(value: Number) -> Number:
    """Return the part of the denominator that holds parameters."""
    below = sympy.denom(tidy(value))
    return number(below.as_independent(*value.parameters, as_Add=False)[1]) if value.parameters else ONE


def times(coefficient: Number, term: sympy.Expr) -> sympy.Expr:
    """Return the product, with a minus sign in front of a bracket and not inside it."""
    factor = tidy(coefficient)
    return -(-factor * term) if factor.could_extract_minus_sign() else factor * term


def combination(terms: Iterable[tuple[Number, sympy.Expr]]) -> sympy.Expr:
    """Return the sum of multiples."""
    return sympy.Add(*(times(coefficient, term) for coefficient, term in terms))


def by_powers(polynomial: Polynomial, variable: sympy.Expr = x) -> sympy.Expr:
    """Return a polynomial as a sum of powers."""
    return combination((c, variable**power) for power, c in enumerate(polynomial.coefficients))


def factored(polynomial: Polynomial) -> sympy.Expr:
    """Return a polynomial in x as a product."""
    return sympy.factor(polynomial.to_sympy())


def digits(polynomial: Polynomial, base: Polynomial) -> list[Polynomial]:
    """Return the d_j of lower degree than the base, for which polynomial = Σ d_j·base**j."""
    found = []
    while polynomial:
        polynomial, digit = divmod(polynomial, base)
        found.append(digit)
    return found


def in_powers_of(polynomial: Polynomial, base: Polynomial) -> Polynomial | None:
    """Return f with polynomial = f(base), if there is one."""
    found = digits(polynomial, base)
    return None if any(d.degree > 0 for d in found) else Polynomial(d[0] for d in found)


def times_power(base: Number, exponent: sympy.Symbol, term: sympy.Expr) -> sympy.Expr:
    """Return base**exponent·term, with one power in the place of two."""
    for factor in sympy.Mul.make_args(term):
        other, power = factor.as_base_exp()
        if (ratio := power / exponent).is_Rational and base != 1:
            return tidy(base * number(other**ratio)) ** exponent * (term / factor)
    return tidy(base) ** exponent * term


def half(count: sympy.Expr) -> sympy.Expr:
    """Return the integer part of count/2, for a count that is linear in an integer letter."""
    constant, growing = sympy.expand(count).as_coeff_Add()
    if growing.as_coeff_Mul()[0] % 2 == 0:
        return growing / 2 + constant // 2
    return sympy.floor((growing + constant % 2) / 2) + constant // 2


def by_residue(position: sympy.Expr, values: list[sympy.Expr]) -> sympy.Expr:
    """Return values[position mod len(values)]."""
    *first, last = values
    cases = [(v, sympy.Eq(sympy.Mod(position, len(values)), at)) for at, v in enumerate(first)]
    return sympy.Piecewise(*cases, (last, True))
