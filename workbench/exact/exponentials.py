"""exp, cos and sin of a parameter, or of a number that is no rational multiple of π.

An exponent is written as a rational combination of *monomials*: products of powers of the
parameters and of π, perhaps with j and square roots of primes. These are linearly independent over
Q. So by Ax's theorem their exponentials obey no polynomial equation, even with the parameters as
coefficients, and each can be a free variable of a tower. Cosines and sines are Euler's sums, which
turns cos² + sin² = 1 and the addition formulas into plain arithmetic.

Where a monomial holds no parameter, as in exp(1) or cos(3/10), that independence is in general only
Schanuel's conjecture. ``vanishing`` does not rest on it: it finds an enclosure that excludes zero.
"""

from __future__ import annotations

from fractions import Fraction
from math import prod

import sympy
from flint import acb

from workbench import limits
from workbench.errors import InputError
from workbench.exact.cyclotomic import cos_pi, exp_pi, sin_pi
from workbench.exact.elements import TowerElement, element, generated, parameter
from workbench.exact.numbers import ONE, ZERO, Number
from workbench.exact.tower import Exponential, Generator, Parameter

J = exp_pi(Fraction(1, 2))
_PI = parameter(sympy.pi)


class _Exponential(Exponential):
    """exp(step·monomial)."""

    def __init__(self, monomial: Number, step: Fraction) -> None:
        self.monomial, self.exponent = monomial, monomial * step
        super().__init__(monomial.to_sympy(), step)

    def with_step(self, step: Fraction) -> Exponential:
        return _Exponential(self.monomial, step)

    def ball(self) -> acb:
        return self.exponent.ball().exp()

    def conjugate(self) -> Number:
        return exp(self.exponent.conjugate())


def exp(exponent: Number) -> Number:
    """Return the exponential.

    >>> a = parameter(sympy.Symbol("a"))
    >>> exp(a / 2) * exp(a / 3 + J * _PI), cos(a) ** 2 + sin(a) ** 2
    (-exp(5*a/6), 1)
    """
    if (half_turns := (exponent / (J * _PI)).as_fraction()) is not None:
        return exp_pi(half_turns)
    return _product_of_exponentials(exponent, ONE)


def cos(angle: Number) -> Number:
    """Return the cosine."""
    if (half_turns := (angle / _PI).as_fraction()) is not None:
        return cos_pi(half_turns)
    turn = _product_of_exponentials(angle, J)
    return (turn + turn.inverse()) / 2


def sin(angle: Number) -> Number:
    """Return the sine."""
    if (half_turns := (angle / _PI).as_fraction()) is not None:
        return sin_pi(half_turns)
    turn = _product_of_exponentials(angle, J)
    return (turn - turn.inverse()) / (2 * J)


def exponent_in(value: Number) -> Number:
    """Return the z for which exp(z) is a factor, and holds all exponentials in its directions."""
    if not isinstance(value, TowerElement):
        return ZERO
    exponent = ZERO
    for at, generator in enumerate(value.tower.generators):
        above, below = ({m[at] for m in p.monoms()} for p in (value.numerator, value.denominator))
        if isinstance(generator, _Exponential) and len(above) == len(below) == 1:
            exponent += generator.exponent * (above.pop() - below.pop())
    return exponent


def _product_of_exponentials(argument: Number, unit: Number) -> Number:
    """Return exp(unit·argument), as a product with one factor for each monomial."""
    terms = _terms(unit * argument)
    if terms is None:
        raise InputError(
            f"The exponent or angle {str(argument)[:80]} is out of reach. It may be a sum of "
            "products of parameters, their reciprocals, pi, I and square roots of fractions; "
            "a parameter of its own can stand in for anything else."
        )
    if any(symbol.is_integer for symbol in argument.parameters):
        # As a function of an integer, exp(jπm) is not free: its square is 1.
        raise InputError(f"The exponent or angle {argument} holds an integer symbol. Give a value.")
    result = ONE
    for multiple, monomial in terms:
        if monomial == J * _PI:
            result *= exp_pi(multiple)
            continue
        if not monomial.parameters:
            limits.EXPONENT.check(abs(complex(monomial * multiple).real))
        power = generated(_Exponential(monomial, abs(multiple)))
        result *= power if multiple > 0 else power.inverse()
    return result


def _terms(exponent: Number) -> list[tuple[Fraction, Number]] | None:
    """Return the exponent as rational multiples of monomials, if it has that form."""
    value = TowerElement.lift(exponent.simplified())
    tower = value.tower
    order = tower.unit.order if tower.unit else 1
    terms = []
    for powers, c in value.numerator.terms():
        pairs = [(g, int(power)) for g, power in zip(tower.generators, powers, strict=True)]
        is_on_an_axis = all(2 * e % order == 0 for g, e in pairs if g is tower.unit)
        are_independent = all(g is tower.unit or _is_independent(g) for g, _ in pairs)
        if not (is_on_an_axis and are_independent and len(value.denominator) == 1):
            return None
        above = prod((generated(g) ** e for g, e in pairs), start=ONE)
        terms.append((Fraction(int(c.p), int(c.q)), above / element(tower, value.denominator)))
    return terms


def _is_independent(generator: Generator) -> bool:
    return type(generator) is Parameter or generator.prime is not None
