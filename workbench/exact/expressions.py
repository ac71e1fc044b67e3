"""The exact number that a SymPy expression stands for."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from math import prod

import sympy

from workbench import limits
from workbench.display import text
from workbench.display.legend import UNSOLVED
from workbench.errors import InputError
from workbench.exact.arcs import cosine_of_part
from workbench.exact.elements import parameter
from workbench.exact.exponentials import J, cos, exp, sin
from workbench.exact.numbers import ONE, Number, Rational, total
from workbench.exact.radicals import root, sqrt
from workbench.notation.cycles import Periodic

_TRANSCENDENTAL: dict[type, Callable[[Number], Number]] = {
    sympy.exp: exp,
    sympy.cos: cos,
    sympy.sin: sin,
    sympy.tan: lambda angle: sin(angle) / cos(angle),
    sympy.cot: lambda angle: cos(angle) / sin(angle),
    sympy.sec: lambda angle: 1 / cos(angle),
    sympy.csc: lambda angle: 1 / sin(angle),
    sympy.cosh: lambda z: cos(J * z),
    sympy.sinh: lambda z: sin(J * z) / J,
    sympy.tanh: lambda z: sin(J * z) / (J * cos(J * z)),
}
_PARTS: dict[type, Callable[[Number], Number]] = {
    sympy.conjugate: lambda z: z.conjugate(),
    sympy.re: lambda z: (z + z.conjugate()) / 2,
    sympy.im: lambda z: (z - z.conjugate()) / (2 * J),
    sympy.Abs: lambda z: z * z.sign() if z.is_real else sqrt(z * z.conjugate()),
}


def decimal(value: object) -> Number:
    """Return the number that a decimal says, not the binary fraction nearest to it."""
    digits = Decimal(str(value))
    if not digits.is_finite():
        raise InputError(f"{value} is not a finite number.")
    limits.DIGITS.check(abs(digits.adjusted()))
    return Rational(Fraction(digits))


def value_of(
    value: sympy.Expr, at: Mapping[sympy.Symbol, Number], zero_of: Callable[[sympy.Expr], Number]
) -> Number:
    """Return the value with the symbols in ``at`` replaced. ``zero_of`` reads a numbered zero."""
    if value.is_Rational:
        return Rational(int(value.p), int(value.q))
    if value.is_Float:
        return decimal(value)
    if (value.is_Symbol and value.is_commutative) or value is sympy.pi:
        if value in at:
            return at[value]
        # The conjugate of an imaginary symbol is its negative, and no parameter of its own.
        return J * parameter(value / sympy.I) if value.is_imaginary else parameter(value)
    if value is sympy.I:
        return J
    if value is sympy.E:
        return exp(ONE)
    if value is sympy.GoldenRatio:
        return (1 + sqrt(Rational(5))) / 2
    if isinstance(value, sympy.AlgebraicNumber):
        return value_of(value.as_expr(), at, zero_of)
    if isinstance(value, UNSOLVED):
        places = {symbol: at[symbol].to_sympy() for symbol in value.free_symbols & at.keys()}
        return zero_of(value.xreplace(places))
    if isinstance(value, Periodic):
        position = value_of(value.position, at, zero_of).as_fraction()
        if position is not None and position.denominator == 1:
            return value_of(value.values[int(position) % len(value.values)], at, zero_of)
    if isinstance(value, sympy.KroneckerDelta):
        distance = value_of(value.args[0] - value.args[1], at, zero_of)
        if not distance.parameters:
            return Rational(int(not distance))
    if isinstance(value, sympy.Piecewise):
        for piece, case in value.args:
            gap = value_of(case.lhs - case.rhs, at, zero_of) if case.is_Equality else None
            if case is sympy.true or gap == 0:
                return value_of(piece, at, zero_of)
            if gap is None or gap.parameters:
                break
    kind = type(value)
    if kind in (sympy.cos, sympy.sin) and value.has(sympy.acos):
        found = _part_of_an_arc(value, lambda part: value_of(part, at, zero_of))
        if found is not None:
            return found
    if value.is_Add or value.is_Mul or value.is_Pow or kind in (*_TRANSCENDENTAL, *_PARTS):
        parts = [value_of(argument, at, zero_of) for argument in value.args]
        if value.is_Add or value.is_Mul:
            return total(parts) if value.is_Add else prod(parts, start=ONE)
        if not value.is_Pow:
            return (_PARTS | _TRANSCENDENTAL)[kind](parts[0])
        if (exponent := parts[1].as_fraction()) is not None:
            if parts[0].as_fraction() not in (-1, 0, 1):
                limits.EXPONENT.check(max(abs(exponent.numerator), exponent.denominator))
            return root(parts[0], exponent.denominator) ** exponent.numerator
    raise InputError(
        f"{text(value)[:80]} is not a number that the workbench can hold exactly. It knows "
        "fractions, radicals, cos, sin, exp, zeros of polynomials, and free parameters; a "
        "parameter can stand in for anything else."
    )


def _part_of_an_arc(wave: sympy.Expr, read: Callable[[sympy.Expr], Number]) -> Number | None:
    """Return the cosine or the sine of ±arccos(γ)/N + rπ, where it solves T_N = ±γ."""
    rest, part = sympy.expand_mul(wave.args[0]).as_independent(sympy.acos, as_Add=True)
    share, arc = part.as_coeff_Mul(rational=True)
    if not isinstance(arc, sympy.acos) or abs(share.p) != 1 or share.q == 1:
        return None
    if (phase := read(rest / sympy.pi).as_fraction()) is None:
        return None
    if isinstance(wave, sympy.sin):
        phase -= Fraction(1, 2)
    return cosine_of_part(read(arc.args[0]).simplified(), int(share.q), phase * int(share.p))
