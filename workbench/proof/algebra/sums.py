"""Sums and products between limits.

A sum of polynomials times geometric terms telescopes to a closed form. Any other sum or product is
a generator, from which those with a later upper limit differ by their last terms; that is what an
induction needs. Where the form of a term changes, as that of delta(k, m) does, the sum is cut.
"""

from __future__ import annotations

import math
from functools import lru_cache

import sympy

from workbench import limits
from workbench.display import words
from workbench.notation import Recurrent, substitute
from workbench.notation.nodes import outermost
from workbench.notation.poles import poles_of
from workbench.proof.algebra import sequences
from workbench.proof.algebra.exponents import monomials
from workbench.proof.algebra.piecewise import floor
from workbench.proof.algebra.ratio import Ratio, collect, places
from workbench.proof.algebra.region import Cut, Residues, Split
from workbench.proof.algebra.ring import OutOfReach, Phase
from workbench.proof.algebra.translation import Translation, product

_COUNTER = sympy.Dummy("k")


def value(ring: Translation, node: sympy.Expr) -> Ratio:
    """Return the form of a sum or a product."""
    term, counter, lower, upper = outermost(node)
    lower, upper = ring.whole(lower), ring.whole(upper)
    is_sum = isinstance(node, sympy.Sum)
    if ring.region_of(upper - lower).implies(lower - upper - 1):
        return ring.constant(0 if is_sum else 1)
    try:
        with ring.counting(counter, lower, upper):
            form = ring.value(term).cancelled()
            for divisor in divisors_of(term):
                if divisor.has(counter):  # it may have cancelled, but a term may still be 0/0
                    require_divisible(ring, divisor)
    except Cut as cut:
        if not cut.form.has(counter):
            raise
        pieces = map(ring.value, _pieces(ring, node.func(term, (counter, lower, upper)), cut))
        return sum(pieces, ring.constant(0)) if is_sum else product(ring, pieces)
    except Residues as split:
        if split.letter != counter:
            raise
        raise OutOfReach(str(split)) from None
    if not is_sum:
        return _anchored(ring, sympy.Product, term, counter, lower, upper)
    closed = _geometric(ring, form, counter, lower, upper + 1)
    if closed is not None:
        return closed
    parts = _separated(term, counter, upper.free_symbols)
    forms = (
        ring.value(scale) * _anchored(ring, sympy.Sum, rest, counter, lower, upper)
        for scale, rest in parts
    )
    return sum(forms, ring.constant(0))


def divisors_of(expression: sympy.Basic) -> list[sympy.Expr]:
    """Return what ``expression`` divides by, also inside its sums."""
    return [pole.base for pole in poles_of(expression) if pole.exponent.is_Rational]


def require_divisible(ring: Translation, divisor: sympy.Expr) -> None:
    """Give up, or split, unless ``divisor`` is not zero anywhere in the range."""
    for factor in sympy.Mul.make_args(divisor):
        base = factor.base if factor.is_Pow and factor.exp.is_Rational else factor
        if isinstance(base, Recurrent) and sequences.is_nonzero(ring, base):
            continue
        if isinstance(base, sympy.Product):
            term, *limit = outermost(base)
            with ring.counting(*limit):
                require_divisible(ring, term)
            continue
        known = len(ring.conditions)
        form = ring.value(base)
        if ring.conditions[known:]:
            raise ring.conditions[known].doubt
        try:
            ring.require_nonzero(form)
        except Split:
            raise
        except OutOfReach:
            raise OutOfReach(f"The claim divides by {words.text(base)}, which may be 0.") from None


def _pieces(ring: Translation, node: sympy.Expr, cut: Cut) -> list[sympy.Expr]:
    """Return the terms before the place where the form of ``cut`` is 0, the one there, the rest."""
    term, counter, lower, upper = outermost(node)
    place = floor(counter - cut.form / cut.form.coeff(counter), ring.region)
    for distance in (place - lower, upper - place):
        if not ring.region_of(distance).is_natural(distance):
            raise OutOfReach(str(cut))
    before, after = (counter, lower, place - 1), (counter, place + 1, upper)
    return [node.func(term, before), substitute(term, {counter: place}), node.func(term, after)]


def _geometric(
    ring: Translation, term: Ratio, counter: sympy.Symbol, first: sympy.Expr, stop: sympy.Expr
) -> Ratio | None:
    """Return the sum in closed form, if its term is made of polynomials and powers r**counter."""
    position = ring.place(counter)
    moving = [p for p in term.places() if counter in ring.generators[p].letters and p != position]
    (below, bottom), *others = collect(term.bottom, moving).items()
    are_geometric = all(ring.generators[place].is_geometric(counter) for place in moving)
    if others or position in places(bottom) or not are_geometric:
        return None
    result = ring.constant(0)
    for above, part in collect(term.top, moving).items():
        growth = ring.phase({p: i - j for p, i, j in zip(moving, above, below, strict=True)})
        ratio = {base: sympy.expand_mul(times / counter) for base, times in growth.items()}
        weights = collect(part, [position])
        moments = _moments(ring, ratio, max(weights)[0], first, stop)
        for (degree,), weight in weights.items():
            result += moments[degree] * Ratio(weight)
    return result / Ratio(bottom)


def _moments(
    ring: Translation, phase: Phase, degree: int, first: sympy.Expr, stop: sympy.Expr
) -> list[Ratio]:
    """Return the sums of k**d * r**k for d up to ``degree``: telescope k**d * r**k."""
    limits.SUMMAND_DEGREE.check(degree)
    r, start, end = ring.power(phase), ring.value(first), ring.value(stop)
    moments: list[Ratio] = []
    if ring.is_zero(r - 1):
        for d in range(1, degree + 2):
            lower = sum(moment * math.comb(d, i) for i, moment in enumerate(moments))
            moments.append((end**d - start**d - lower) / d)
        return moments
    ring.note_ratio(r - 1, phase, lambda: _written(phase) - 1)
    at_start, at_end = ring.power(phase, first), ring.power(phase, stop)
    for d in range(degree + 1):
        lower = sum(moment * math.comb(d, i) for i, moment in enumerate(moments))
        moments.append((end**d * at_end - start**d * at_start - r * lower) / (r - 1))
    return moments


def _written(phase: Phase) -> sympy.Expr:
    return sympy.Mul(*(base ** _collected(exponent) for base, exponent in phase.items()))


@lru_cache(maxsize=1024)
def _collected(exponent: sympy.Expr) -> sympy.Expr:
    """Return the terms that share a denominator over that one, as in 2πi(k - m)/n."""
    above: dict[sympy.Expr, sympy.Expr] = {}
    for monomial, coefficient in monomials(exponent):
        top, bottom = sympy.fraction(monomial)
        above[bottom] = above.get(bottom, 0) + coefficient * top
    return sympy.Add(*(sympy.factor_terms(top) / bottom for bottom, top in above.items()))


def _separated(
    term: sympy.Expr, counter: sympy.Symbol, letters: set[sympy.Symbol]
) -> list[tuple[sympy.Expr, sympy.Expr]]:
    """Return the term as a sum of products, whose second factors lack ``letters`` if possible."""
    whole = term.as_independent(counter, as_Add=False)
    if letters.isdisjoint(whole[1].free_symbols):
        return [whole]
    terms = sympy.Add.make_args(sympy.expand(term, multinomial=False, power_base=False))
    parts = [each.as_independent(counter, as_Add=False) for each in terms]
    return parts if all(letters.isdisjoint(rest.free_symbols) for _, rest in parts) else [whole]


def _anchored(
    ring: Translation,
    kind: type[sympy.Expr],
    term: sympy.Expr,
    counter: sympy.Symbol,
    lower: sympy.Expr,
    upper: sympy.Expr,
) -> Ratio:
    """Return a sum or a product as the shortest of its kind, and the terms beyond that."""
    # Two sums that differ only in the names of their counters are one.
    name = kind(term, (counter, lower, _COUNTER)).as_dummy()
    anchor, steps = ring.anchor(name, upper)
    if not ring.region_of(anchor - lower).implies(anchor - lower + 1):
        anchor, steps = upper, 0
    shortest = ring.unknown(kind(term, (counter, lower, anchor)), name=(name, anchor))
    last = [ring.value(substitute(term, {counter: anchor + j + 1})) for j in range(steps)]
    return sum(last, shortest) if kind is sympy.Sum else shortest * product(ring, last)
