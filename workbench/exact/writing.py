"""A quotient of polynomials in the generators of a tower, as an author would write it.

Inside a tower cos a is (E + 1/E)/2 with E = exp(ja), which is stored as (E² + 1)/(2E). To get it
back, both halves of the quotient are divided by the middle power of E in the denominator. Opposite
powers of E then pair off into cosines and sines, and a power without a partner stays an
exponential.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

import sympy
from flint import fmpq_mpoly

from workbench.exact.cyclotomic import Cyclotomic, exp_pi, root_sum
from workbench.exact.numbers import ZERO, Number
from workbench.exact.tower import Exponential, Tower

Powers = tuple[int, ...]

# Trying powers of cosines in place of multiple angles costs an expansion.
_LARGEST_MULTIPLE_EXPANDED = 16
_MOST_TERMS_EXPANDED = 64


def quotient(tower: Tower, numerator: fmpq_mpoly, denominator: fmpq_mpoly) -> sympy.Expr:
    """Return the quotient as a SymPy expression."""
    if not tower.exponentials:
        above, below = _polynomial(tower, numerator), _polynomial(tower, denominator)
        if below.is_Symbol and any(_is_root_of(g.to_sympy(), below) for g in tower.generators):
            # The reciprocal of a root of g is stored over g, and is better known as a power.
            return sympy.Add(*(term / below for term in sympy.Add.make_args(above)))
        return above / below
    middle = {}
    for exponential in tower.exponentials.values():
        powers = [int(monomial[tower.position[exponential]]) for monomial in denominator.monoms()]
        middle[exponential] = (min(powers) + max(powers)) // 2
    above, below = (_with_waves(tower, part, middle) for part in (numerator, denominator))
    return sympy.factor_terms(above) / sympy.factor_terms(below) if below.is_Add else above / below


def _is_root_of(power: sympy.Expr, base: sympy.Expr) -> bool:
    return bool(power.is_Pow and power.base == base)


def _terms(tower: Tower, polynomial: fmpq_mpoly) -> Iterator[tuple[sympy.Expr, Number]]:
    """Yield each product of generators, with the sum of roots of unity that multiplies it."""
    unit = tower.unit
    others = [generator for generator in tower.generators if generator is not unit]
    symbols = [generator.to_sympy() for generator in others]
    for powers, part in tower.split(polynomial, [tower.position[g] for g in others]).items():
        roots = ((int(sum(monomial)), c) for monomial, c in part.terms())
        yield sympy.Mul(*map(pow, symbols, powers)), root_sum(unit.order if unit else 1, roots)


def _polynomial(tower: Tower, polynomial: fmpq_mpoly) -> sympy.Expr:
    return sympy.Add(*(sympy.Mul(c.to_sympy(), rest) for rest, c in _terms(tower, polynomial)))


def _with_waves(
    tower: Tower, polynomial: fmpq_mpoly, middle: Mapping[Exponential, int]
) -> sympy.Expr:
    """Return the polynomial, divided by these powers of the exponentials."""
    waves = [each for each in middle if each.oscillates]
    growth = sympy.Mul(*(each.to_sympy() ** m for each, m in middle.items() if each not in waves))
    terms: dict[tuple[Powers, sympy.Expr], Number] = {}
    for powers, part in tower.split(polynomial, [tower.position[w] for w in waves]).items():
        for rest, c in _terms(tower, part):
            # A radical is stored without denominators, so it may bring powers of its own.
            own = [_power_in(rest, wave) for wave in waves]
            rest /= growth * sympy.Mul(*map(pow, (wave.to_sympy() for wave in waves), own))
            shifts = zip(powers, own, waves, strict=True)
            key = tuple(power + more - middle[wave] for power, more, wave in shifts), rest
            terms[key] = terms.get(key, ZERO) + c

    angles = [wave.step * wave.direction / sympy.I for wave in waves]
    summands = []
    for (powers, rest), c in terms.items():
        angle = sympy.Add(*(power * a for power, a in zip(powers, angles, strict=True)))
        opposite = tuple(-power for power in powers)
        if powers == opposite or (opposite, rest) not in terms:
            summands.append(sympy.Mul(c.to_sympy(), rest, sympy.exp(sympy.I * angle)))
        elif powers > opposite:
            summands += [rest * wave for wave in _pair(c, terms[opposite, rest], angle)]
    written = sympy.Add(*summands)
    highest = max((abs(power) for powers, _ in terms for power in powers), default=0)
    is_small = highest <= _LARGEST_MULTIPLE_EXPANDED and len(terms) <= _MOST_TERMS_EXPANDED
    if highest and is_small and len(terms) > 2 and not any(g.below for g in tower.generators):
        return min(written, *_in_powers(written, angles), key=_length)
    return written


def _power_in(product: sympy.Expr, wave: Exponential) -> int:
    exponents = (f.exp for f in sympy.Mul.make_args(product) if isinstance(f, sympy.exp))
    ratios = (exponent / (wave.step * wave.direction) for exponent in exponents)
    return sum(int(ratio) for ratio in ratios if ratio.is_Integer)


def _length(written: sympy.Expr) -> tuple[int, int]:
    return len(sympy.Add.make_args(written)), sympy.count_ops(written)


def _pair(forward: Number, backward: Number, angle: sympy.Expr) -> list[sympy.Expr]:
    """Return the terms of forward·exp(j·angle) + backward·exp(-j·angle)."""
    ratio = (forward / backward).simplified()
    if isinstance(ratio, Cyclotomic) and len(ratio.terms) == 1:
        ((k, c),) = ratio.terms.items()
        if abs(c) == 1:  # one cosine, with a phase
            phase = Fraction(k if c > 0 else k - ratio.order, 2 * ratio.order)
            amplitude = (2 * forward * exp_pi(-phase)).simplified()
            return [amplitude.to_sympy() * sympy.cos(angle + sympy.pi * phase)]
    even, odd = forward + backward, (forward - backward) * exp_pi(Fraction(1, 2))
    if even and odd and forward != backward.conjugate():
        turn = sympy.exp(sympy.I * angle)
        return [forward.to_sympy() * turn, backward.to_sympy() / turn]
    return [even.to_sympy() * sympy.cos(angle), odd.to_sympy() * sympy.sin(angle)]


def _in_powers(waves: sympy.Expr, angles: Sequence[sympy.Expr]) -> Iterator[sympy.Expr]:
    """Yield the sum with powers of cosines for its multiple angles, and with powers of sines."""
    multiples = (w for w in waves.atoms(sympy.cos, sympy.sin) if not w.has(sympy.pi))
    powers = sympy.expand_mul(waves.xreplace({w: sympy.expand_trig(w) for w in multiples}))
    yield powers
    squares = [(sympy.cos(angle) ** 2, 1 - sympy.sin(angle) ** 2) for angle in angles]
    yield powers.subs(squares).expand(power_exp=False)
