"""What follows from equations by adding and multiplying them: membership in an ideal.

For numbers and polynomials this is a Gröbner basis. For matrices, which do not commute, it is the
same completion on words. Either may stop early. Then fewer consequences are found, and never a
false one, since whatever is kept lies in the ideal.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import TypeAlias

from flint import fmpq_mpoly

Word: TypeAlias = tuple[int, ...]
Combination: TypeAlias = dict[Word, Fraction]
"""A sum of products of matrices, each of which has a number. The empty word is the identity."""

_MEMBERS, _TERMS, _BITS = 200, 400, 2_000  # of a basis, of each member, and of each coefficient
_LONGEST = 7  # word that two equations are joined in
_EQUATIONS = 60  # between matrices


def groebner(polynomials: Sequence[fmpq_mpoly]) -> list[fmpq_mpoly]:
    """Return generators of the same ideal, by which division gives a normal form.

    The method is Buchberger's. FLINT has it too, but in python-flint 0.8 that one passes the
    limits on ten binomials, whose basis has some thirty members.
    """
    basis: list[fmpq_mpoly] = []
    leads: list[fmpq_mpoly] = []
    waiting = list(polynomials)
    while waiting:
        waiting.sort(key=fmpq_mpoly.total_degree)
        if not (new := remainder(waiting.pop(0), basis)):
            continue
        new /= new.leading_coefficient()
        bits = max(c.height_bits() for c in new.coeffs())
        if len(basis) == _MEMBERS or len(new) > _TERMS or bits > _BITS:
            return [each for each in polynomials if each]
        lead = new.context().term(exp_vec=new.monomial(0))
        for other, other_lead in zip(basis, leads, strict=True):
            # Where two leading terms share a factor, the two ways to divide must be made to agree.
            if not (shared := lead.gcd(other_lead)).is_one():
                waiting.append(other_lead / shared * new - lead / shared * other)
        basis.append(new)
        leads.append(lead)
    return basis


def remainder(polynomial: fmpq_mpoly, basis: Sequence[fmpq_mpoly]) -> fmpq_mpoly:
    """Return what is left of the polynomial when no member of the basis divides a term."""
    while True:
        before = polynomial
        for divisor in basis:
            polynomial %= divisor
        if polynomial == before:
            return polynomial


def combined(terms: Iterable[tuple[Word, Fraction]]) -> Combination:
    """Return the sum of the terms."""
    total: Combination = {}
    for word, coefficient in terms:
        total[word] = total.get(word, Fraction(0)) + coefficient
    return {word: coefficient for word, coefficient in total.items() if coefficient}


def product(left: Combination, right: Combination) -> Combination:
    """Return the product, in this order."""
    return combined((u + v, p * q) for u, p in left.items() for v, q in right.items())


def _leading(combination: Combination) -> Word:
    return max(combination, key=lambda word: (len(word), word))


def _multiple(before: Word, equation: Combination, after: Word, factor: Fraction) -> Combination:
    return {before + word + after: factor * c for word, c in equation.items()}


def reduced(combination: Combination, rules: dict[Word, Combination]) -> Combination:
    """Subtract multiples of the rules until no word holds the leading word of one."""
    while True:
        places = (
            (word[:start], word[start:end], word[end:])
            for word in combination
            for start in range(len(word) + 1)
            for end in range(start, len(word) + 1)
            if word[start:end] in rules
        )
        if (place := next(places, None)) is None:
            return combination
        before, lead, after = place
        multiple = _multiple(before, rules[lead], after, -combination[before + lead + after])
        combination = combined([*combination.items(), *multiple.items()])


def completed(equations: Iterable[Combination]) -> dict[Word, Combination]:
    """Return consequences of the equations, each made monic and under its leading word."""
    rules: dict[Word, Combination] = {}
    waiting = list(equations)
    while waiting and len(rules) < _EQUATIONS:
        if not (equation := reduced(waiting.pop(0), rules)):
            continue
        lead = _leading(equation)
        rules[lead] = _multiple((), equation, (), 1 / equation[lead])
        for other in list(rules):
            if other != lead and reduced({other: Fraction(1)}, {lead: rules[lead]}).get(other) != 1:
                waiting.insert(0, rules.pop(other))
            else:
                waiting += [*_overlaps(lead, other, rules), *_overlaps(other, lead, rules)]
    return rules


def _overlaps(first: Word, second: Word, rules: dict[Word, Combination]) -> Iterator[Combination]:
    """Yield the difference of the two ways to rewrite a word where the leading words overlap."""
    for shared in range(1, min(len(first), len(second))):
        if first[-shared:] == second[:shared] and len(first) + len(second) - shared <= _LONGEST:
            one = _multiple((), rules[first], second[shared:], Fraction(1))
            other = _multiple(first[:-shared], rules[second], (), Fraction(-1))
            yield combined([*one.items(), *other.items()])
