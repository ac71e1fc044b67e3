"""From a power form back to Chebyshev polynomials.

A binomial u**L ± 1 is a T, U, V or W, up to a power of u and a factor u ± 1. Dividing these out
gives the product form; what is left is written as the shortest sum. Nothing here has to be
trusted, since every caller proves that the result equals what it started from.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Iterator

import sympy
from flint import fmpq_mpoly

from workbench.notation import KINDS, Chebyshev
from workbench.polynomials import FAMILIES
from workbench.proof.algebra.powers import PowerForms
from workbench.proof.algebra.preparing import prepared
from workbench.proof.algebra.ratio import Ratio, collect, places

_TERMS = 2_000  # beyond which no form is short
_DIVISOR_TERMS = 64

# C[-i] = sign * C[i - offset]
_MIRRORS = {kind: (f.mirror.sign, f.mirror.lag) for kind, f in FAMILIES.items() if f.mirror}


def product_form(
    ring: PowerForms, value: Ratio, candidates: Iterable[sympy.Expr] = ()
) -> sympy.Expr | None:
    """Return ``value`` with its Chebyshev factors, and any of ``candidates``, pulled out."""
    if len(value.bottom) > _TERMS:
        return None
    rest = Ratio(ring.normal(value.top), value.bottom).cancelled()
    if rest.top.is_zero() or len(rest.top) + len(rest.bottom) > _TERMS:
        return sympy.S.Zero if rest.top.is_zero() else None
    product = sympy.S.One
    for candidate in candidates:
        factor = ring.value(prepared(candidate)).cancelled()
        while (rest.top % factor.top).is_zero():
            product, rest = product * candidate, (rest / factor).cancelled()
    for power in (1, -1):
        while (node := _factor(ring, rest.top if power > 0 else rest.bottom)) is not None:
            product, rest = product * node**power, (rest / ring.value(node) ** power).cancelled()
    factors = _sum_factors(ring, rest)
    return None if factors is None else sympy.Mul(*factors, product)


def sum_form(ring: PowerForms, value: Ratio) -> sympy.Expr | None:
    """Return ``value`` as the shortest combination of polynomials of one kind in each argument."""
    value = Ratio(ring.normal(value.top), value.bottom).cancelled()
    factors = None if len(value.top) + len(value.bottom) > _TERMS else _sum_factors(ring, value)
    return None if factors is None else sympy.Mul(*factors)


def _sum_factors(ring: PowerForms, value: Ratio) -> list[sympy.Expr] | None:
    """Return the factors one by one, since SymPy would multiply out a product of two."""
    divisor = value.bottom / value.bottom.term_content()
    is_wave = any(ring.generators[place].base is sympy.E for place in places(divisor))
    if is_wave or len(divisor) > _DIVISOR_TERMS:
        return None
    bases = {ring.generators[place].base for place in value.places()}
    arguments = [z for z, u in ring.roots.items() if u in bases]
    count = len(arguments)
    choices = itertools.product(_MIRRORS, repeat=count) if count < 3 else ["U" * count]
    options = [dict(zip(arguments, kinds, strict=True)) for kinds in choices]
    found = [(pair, kinds) for kinds in options if (pair := _cleared(ring, value, kinds))]
    if not found:
        return None
    (top, bottom), kinds = min(found, key=lambda each: (len(each[0][1].top), len(each[0][0].top)))
    above = sympy.Add(*_terms(ring, top, kinds))
    below = sympy.Add(*_terms(ring, bottom * 2**count, dict.fromkeys(kinds, "T")))
    return None if below == 0 else [*_factors(above), *(1 / each for each in _factors(below))]


def _factor(ring: PowerForms, polynomial: fmpq_mpoly) -> sympy.Expr | None:
    """Return the longest Chebyshev polynomial of symbolic index that divides ``polynomial``."""
    for argument, u in ring.roots.items():
        chosen = [place for place, each in enumerate(ring.generators) if each.base == u]
        points = list(collect(polynomial, chosen))
        pairs = itertools.product(points[:4], points[:200])
        gaps = {tuple(p - q for p, q in zip(*pair, strict=True)) for pair in pairs}
        for gap in sorted(gaps, key=lambda gap: (-sum(map(abs, gap)), gap)):
            exponent = ring.phase(dict(zip(chosen, gap, strict=True))).get(u, sympy.S.Zero)
            constant, letters = (-exponent if _is_falling(exponent) else exponent).as_coeff_Add()
            if not letters or any(c % 2 for c in letters.as_coefficients_dict().values()):
                continue
            power = ring.power({u: exponent})
            for sign, kinds in ((1, "TV"), (-1, "UW")):
                if (polynomial % (power + sign).top).is_zero():
                    kind = kinds[int(constant) % 2]
                    return KINDS[kind](letters / 2 + (constant - _MIRRORS[kind][1]) / 2, argument)
    return None


def _cleared(
    ring: PowerForms, value: Ratio, kinds: dict[sympy.Expr, str]
) -> tuple[Ratio, Ratio] | None:
    """Return Laurent polynomials for ``value`` in these kinds, and for the divisor that takes."""
    for argument, kind in kinds.items():
        u = ring.value(ring.roots[argument])
        value *= {"T": ring.constant(2), "U": u - u.inverse(), "V": u + 1, "W": u - 1}[kind]
    bottom = value.cancelled().bottom
    divisor = Ratio(bottom / bottom.term_content())
    for argument in kinds:
        u = ring.value(ring.roots[argument])
        for end in (u - 1, u + 1):
            if sum(times for f, times in divisor.top.factor()[1] if f == end.top) % 2:
                divisor *= end
    for place, generator in enumerate(ring.generators):
        if generator.base in ring.roots.values():
            half, is_odd = divmod(int(divisor.top.degrees()[place]), 2)
            if is_odd:
                return None
            divisor /= ring.variable(place) ** half
    return (value * divisor).cancelled(), divisor


def _terms(ring: PowerForms, value: Ratio, kinds: dict[sympy.Expr, str]) -> Iterator[sympy.Expr]:
    """Yield the terms of a Laurent polynomial, with half a Chebyshev polynomial for each power."""
    shift = value.bottom.monomial(0)
    roots = {ring.roots[argument] for argument in kinds}
    chosen = [place for place, each in enumerate(ring.generators) if each.base in roots]
    plain = Ratio(value.bottom.subs(dict.fromkeys(chosen, 1)) if chosen else value.bottom)
    for exponents, coefficient in collect(value.top, chosen).items():
        phase = ring.phase({p: e - int(shift[p]) for p, e in zip(chosen, exponents, strict=True)})
        nodes = (
            _node(kind, phase.get(ring.roots[z], sympy.S.Zero) - int(kind != "T"), z) / 2
            for z, kind in kinds.items()
        )
        yield math.prod(nodes, start=ring.to_sympy(coefficient, plain.top))


def _node(kind: str, index: sympy.Expr, argument: sympy.Expr) -> sympy.Expr:
    """Return the polynomial with its index rising, or written out if the index is a number."""
    sign, offset = _MIRRORS[kind]
    if not index.is_Integer:
        node = KINDS[kind]
        return (
            sign * node(-index - offset, argument) if _is_falling(index) else node(index, argument)
        )
    if kind == "T":
        return sympy.chebyshevt(index, argument)
    second, before = (sympy.chebyshevu(index - i, argument) for i in (0, 1))
    return second + {"U": 0, "V": -1, "W": 1}[kind] * before


def _is_falling(index: sympy.Expr) -> bool:
    """Return whether the index reads better negated, so that n - k is preferred to k - n."""
    terms = index.as_coeff_Add()[1].as_coefficients_dict()
    return bool(terms) and bool(terms[max(terms, key=lambda t: (len(t.args), str(t)))] < 0)


def _factors(expression: sympy.Expr) -> list[sympy.Expr]:
    nodes = sorted(expression.atoms(Chebyshev), key=str)
    if expression.has(sympy.exp):
        expression = expression.replace(sympy.exp, lambda z: sympy.exp(z).rewrite(sympy.cos))
    expanded = sympy.expand(expression, power_exp=False, power_base=False)
    if expanded.has(sympy.I):  # factoring over the Gaussian rationals is slow
        return [expanded]
    # The order of the names decides the signs of the factors, so it must not be that of a set.
    powers = sorted((p for p in expanded.atoms(sympy.Pow) if not p.exp.is_Integer), key=str)
    names = {part: sympy.Dummy() for part in (*powers, *nodes)}
    back = {name: original for original, name in names.items()}
    factors = sympy.Mul.make_args(sympy.factor(expanded.xreplace(names)))
    return [factor.xreplace(back) for factor in factors]
