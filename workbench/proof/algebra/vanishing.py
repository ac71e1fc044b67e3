"""Showing that a polynomial in the generators is not zero, at any integer point of the range.

"Not zero" means: not the zero function of the free variables. That is enough to divide by, since an
identity that holds for nearly all x holds wherever its sides are defined. A polynomial is factored,
and each factor must be of one of these kinds:

* a polynomial in the letters, which the range keeps from 0;
* a binomial such as u**k - 1 or exp(2πI·k/n) - 1, whose exponent the range keeps from the zeros;
* a polynomial in a free variable, with a coefficient that is not zero.

Each function returns its reasons, or raises: a ``Split`` if some case would settle the question.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial

import sympy
from flint import fmpq_mpoly

from workbench.display.words import Words
from workbench.notation.poles import is_never_zero
from workbench.proof.algebra.piecewise import RegionOf
from workbench.proof.algebra.ratio import Ratio, collect, places
from workbench.proof.algebra.region import Split
from workbench.proof.algebra.ring import HALF_TURN, OutOfReach, Ring, Role

_FACTORED_TERMS = 2_000
_DOUBT = "A divisor may be 0."


def require_nonzero(ring: Ring, polynomial: fmpq_mpoly, region_of: RegionOf) -> list[Words]:
    """Return why ``polynomial`` is not zero anywhere in the range."""
    polynomial = ring.normal(ring.norm(polynomial))
    if polynomial.is_zero() or len(polynomial) > _FACTORED_TERMS:
        raise OutOfReach(_DOUBT)
    monomial = polynomial.term_content()
    rest = polynomial / monomial
    # Factoring would cut w**6 - 1 into pieces that are no binomials.
    is_wave = len(rest) == 2 and not _is_in_letters(ring, rest)
    factors = [rest] if is_wave else [factor for factor, _ in rest.factor()[1]]
    factors += [ring.context.gen(place) for place in places(monomial)]
    return [reason for each in factors for reason in _irreducible(ring, each, region_of)]


def _irreducible(ring: Ring, factor: fmpq_mpoly, region_of: RegionOf) -> list[Words]:
    if ring.is_nonzero(Ratio(factor)):
        return []
    if _is_in_letters(ring, factor):
        form = ring.to_sympy(factor)
        region_of(form).require_nonzero(form)
        return []
    generators = [ring.generators[place] for place in places(factor)]
    if len(factor) == 1 and all(each.role in (Role.POWER, Role.GAMMA) for each in generators):
        if any(each.is_algebraic and each.turns is None for each in generators):
            raise OutOfReach(_DOUBT)
        return []
    attempts = [partial(_binomial, ring, factor, region_of)] if len(factor) == 2 else []
    for place in places(factor):
        if _is_independent(ring, place, factor):
            coefficients = sorted(collect(factor, [place]).values(), key=len)
            attempts += [partial(require_nonzero, ring, c, region_of) for c in coefficients[:3]]
    return _any_of(attempts)


def _any_of(attempts: Iterable[Callable[[], list[Words]]]) -> list[Words]:
    """Return the reasons of the first attempt that succeeds. Otherwise raise, a split if any."""
    failures = [OutOfReach(_DOUBT)]
    for attempt in attempts:
        try:
            return attempt()
        except OutOfReach as failure:
            failures.append(failure)
    raise next((each for each in failures if isinstance(each, Split)), failures[0])


def _is_in_letters(ring: Ring, polynomial: fmpq_mpoly) -> bool:
    return all(ring.generators[place].expression in ring.letters for place in places(polynomial))


def _is_independent(ring: Ring, place: int, polynomial: fmpq_mpoly) -> bool:
    """Return whether the generator is a free variable, on which no other one here depends."""
    generator = ring.generators[place]
    if not ring.is_variable(generator.expression):
        return False
    own = ring.symbols_behind(generator.base)
    others = (ring.generators[p].expression for p in places(polynomial) if p != place)
    return all(own.isdisjoint(ring.symbols_behind(other)) for other in others)


def _binomial(ring: Ring, binomial: fmpq_mpoly, region_of: RegionOf) -> list[Words]:
    """Show that base**power·exp(angle) is not ±1: it varies, or it is another root of unity."""
    (high, low), (lead, trail) = binomial.monoms(), binomial.coeffs()
    chosen = places(binomial)
    phase = ring.phase({place: int(high[place] - low[place]) for place in chosen})
    angle = sympy.S(phase.pop(sympy.E, 0))
    variables = sorted(angle.free_symbols - ring.letters, key=str)
    are_powers = all(ring.generators[place].role is Role.POWER for place in chosen)
    if not are_powers or abs(lead) != abs(trail) or len(phase) + bool(variables) > 1:
        raise OutOfReach(_DOUBT)
    if not angle.is_polynomial(*variables) and variables:
        raise OutOfReach(_DOUBT)
    turns = angle.xreplace(dict.fromkeys(variables, 0)) / (2 * HALF_TURN)
    turns = sympy.expand_mul(turns) + (sympy.S.Half if lead == trail else 0)
    rates = [angle.diff(variable).xreplace(dict.fromkeys(variables, 0)) for variable in variables]
    for base, power in phase.items():
        is_real_power = base.is_Rational and base > 0 and not turns.has(sympy.I)
        if not (ring.is_variable(base) or is_real_power):
            raise OutOfReach(_DOUBT)
        rates.append(power)

    def varies(rate: sympy.Expr) -> list[Words]:
        for factor in sympy.Mul.make_args(sympy.factor(rate).as_numer_denom()[0]):
            if not is_never_zero(factor) and factor is not sympy.pi:
                region_of(factor).require_nonzero(factor)
        return []

    def is_other_root() -> list[Words]:
        return [region_of(turns).require_fractional(turns)]

    return _any_of([*(partial(varies, rate) for rate in rates if rate != 0), is_other_root])
