"""Cutting an exponent into terms, each of which gets a generator of the ring."""

from __future__ import annotations

from functools import lru_cache

import sympy

from workbench.display import words
from workbench.proof.algebra.ring import OutOfReach


@lru_cache(maxsize=4096)
def monomials(exponent: sympy.Expr) -> tuple[tuple[sympy.Expr, sympy.Rational], ...]:
    """Return the terms of an exponent. A fraction gives its quotient and its remainder.

    The division is what finds (-1)**k in exp(I*pi*k*(n + 1)/n). The denominator is made real
    first, so that x/(2 + I) has the same terms as x*(2 - I)/5.
    """
    exponent = sympy.S(exponent)
    terms = exponent.as_coefficients_dict()
    if all(each.is_Atom for term in terms for each in sympy.Mul.make_args(term)):
        return tuple((term, c) for term, c in terms.items() if c)
    # A power such as 2**k is one more symbol, and 2**(k + 1) is twice that.
    exponent = sympy.expand_power_exp(exponent)
    powers = (p for p in exponent.atoms(sympy.Pow) if p.base.is_Rational and p.exp.free_symbols)
    names = {power: sympy.Dummy() for power in sorted(powers, key=str)}
    symbols = [*sorted(exponent.free_symbols, key=str), *names.values()]
    unit, pi = sympy.Dummy(), sympy.Dummy()
    field = sympy.QQ.frac_field(*symbols, unit, pi).field
    try:
        fraction = field.from_expr(exponent.xreplace({sympy.I: unit, sympy.pi: pi} | names))
    except ValueError:
        raise OutOfReach(f"The exponent {words.text(exponent)} is not rational.") from None
    i = field.ring(unit)
    if fraction.denom.degree(i) > 0:
        conjugate = fraction.denom.compose(i, -i)
        above, below = (
            (part * conjugate) % (i**2 + 1) for part in (fraction.numer, fraction.denom)
        )
        fraction = field(above) / field(below)
    bottom = fraction.denom.monic()
    quotient, remainder = divmod(fraction.numer.quo_ground(fraction.denom.LC), bottom)
    back = {unit: sympy.I, pi: sympy.pi} | {name: power for power, name in names.items()}
    return tuple(
        (term / divisor, c)
        for part, divisor in ((quotient, 1), (remainder, bottom.as_expr().xreplace(back)))
        for term, c in part.as_expr().xreplace(back).as_coefficients_dict().items()
        if c
    )
