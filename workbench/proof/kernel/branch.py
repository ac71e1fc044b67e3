"""One case of an argument: some relations that are true, some that are false, and what follows.

Whatever is no sum or product counts as an unknown. Equations between numbers span one ideal, those
between matrices another, and bounds on integers a region. Two terms with one head are equal once
their arguments are. A notion, a congruence or a sign is known only where it was stated of equal
terms.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import reduce
from math import prod
from typing import Any, TypeAlias

import sympy
from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from workbench.display.words import Equation
from workbench.notation.nodes import ITERATED, outermost
from workbench.proof.algebra.region import Region
from workbench.proof.kernel import ideals
from workbench.proof.logic.statements import Notion, Statement, contents
from workbench.proof.logic.terms import IDENTITY, Applied, Unjustified, is_integer_letter

Literal: TypeAlias = tuple[Statement, bool]
"""An atom with its truth: a = b, a > b, a >= b, a congruence, a notion or a quantifier."""


def unknowns_in(term: sympy.Expr) -> Iterator[sympy.Expr]:
    """Yield each part of the term that algebra cannot take apart, the inner ones first."""
    if term.is_Rational or term == IDENTITY:
        return
    if term.is_Add or term.is_Mul or (term.is_Pow and term.exp.is_Integer and term.exp > 0):
        yield from (each for part in term.args for each in unknowns_in(part))
    else:
        yield from (each for part in _head_and_arguments(term)[1] for each in unknowns_in(part))
        yield term


def _head_and_arguments(term: sympy.Expr) -> tuple[Hashable, Sequence[sympy.Expr]]:
    if isinstance(term, ITERATED):
        summand, counter, *ends = outermost(term)
        return (term.func, summand, counter), ends
    if isinstance(term, Applied | sympy.Function | sympy.Pow):
        return term.func, term.args
    return term, ()


class Algebra:
    """The two rings in which the terms of one question lie."""

    def __init__(self, atoms: Iterable[Statement]) -> None:
        terms = [term for atom in atoms for term in contents(atom)[0]]
        self.unknowns = list(dict.fromkeys(each for term in terms for each in unknowns_in(term)))
        self.places = {term: place for place, term in enumerate(self.unknowns)}
        numbers = [term for term in reversed(self.unknowns) if term.is_commutative]
        self.context = fmpq_mpoly_ctx.get(("z", len(numbers) + 1), "degrevlex")
        self.spare, *generators = self.context.gens()
        self.known: dict[sympy.Expr, fmpq_mpoly] = dict(zip(numbers, generators, strict=True))
        self.gaps: dict[Equation, sympy.Expr | None] = {}
        self.integers = Region(frozenset(filter(is_integer_letter, self.unknowns)))

    def gap(self, atom: Equation) -> sympy.Expr | None:
        """Return a whole multiple of the difference of the sides, if their letters are integers."""
        if atom not in self.gaps:
            gap = atom.sides[0] - atom.sides[1]
            is_whole = self.integers.letters.issuperset(unknowns_in(gap))
            self.gaps[atom] = self.integers.whole_multiple(gap) if is_whole else None
        return self.gaps[atom]

    def number(self, term: sympy.Expr) -> fmpq_mpoly:
        """Return a number or a polynomial, as a polynomial in the unknowns."""
        if term not in self.known:
            if term.is_Rational:
                value = self.context.constant(fmpq(term.p, term.q))
            elif term.is_Pow:
                value = self.number(term.base) ** int(term.exp)
            else:
                parts = map(self.number, term.args)
                value = sum(parts) if term.is_Add else prod(parts)  # type: ignore[assignment]
            self.known[term] = value
        return self.known[term]

    def matrix(self, term: sympy.Expr) -> ideals.Combination:
        """Return a matrix or a vector, as a combination of words."""
        if term.is_Rational or term == IDENTITY:
            return ideals.combined([((), Fraction(term if term.is_Rational else 1))])
        if term.is_Add:
            return ideals.combined(each for part in term.args for each in self.matrix(part).items())
        if term.is_Mul or (term.is_Pow and term.exp.is_Integer and term.exp > 0):
            factors = term.args if term.is_Mul else [term.base] * int(term.exp)
            return reduce(ideals.product, map(self.matrix, factors))
        if term.is_commutative or term.is_Pow:
            raise Unjustified(
                f"Only rational multiples and products of matrices are known: {term}."
            )
        return {(self.places[term],): Fraction(1)}


class Branch:
    """All that is seen to follow from some literals."""

    def __init__(self, algebra: Algebra, literals: Sequence[Literal]) -> None:
        self.algebra, self.literals = algebra, literals
        self.region = self._region()
        self.basis: list[fmpq_mpoly] = []
        self.rules: dict[ideals.Word, ideals.Combination] = {}
        self.merged: set[tuple[sympy.Expr, sympy.Expr]] = set()
        # A bound that is met exactly is an equation too.
        pairs = [(b, sympy.S.Zero) for b in self.region.bounds if self.region.implies(-b)]
        pairs += [atom.sides for atom, is_true in literals if is_true and _is_equation(atom)]  # type: ignore[union-attr]
        while pairs and not self.region.is_empty:
            self._equate(pairs)
            pairs = list(self._congruent_terms())
        self.stated = {self._signature(atom): is_true for atom, is_true in literals}

    @property
    def is_absurd(self) -> bool:
        """Whether the literals were seen to contradict each other."""
        if self.region.is_empty or any(each.is_constant() for each in self.basis):
            return True
        return any(self.value(atom) not in (is_true, None) for atom, is_true in self.literals)

    @property
    def has_no_solution(self) -> bool:
        """Whether the equations force a number to be 0 that was said not to be.

        The product of those numbers would have an inverse z, so 1 would not lie in the ideal.
        """
        false = (atom for atom, is_true in self.literals if not is_true and _is_equation(atom))
        differences = (atom.sides[0] - atom.sides[1] for atom in false)  # type: ignore[union-attr]
        nonzero = [self._normal(each) for each in differences if each.is_commutative]
        inverse = self.algebra.spare * prod(nonzero) - 1
        return any(each.is_constant() for each in ideals.groebner([*self.basis, inverse]))

    def value(self, atom: Statement) -> bool | None:
        """Return whether the atom is true or false here, if that is seen at once."""
        if isinstance(atom, Equation) and atom.modulus is None:
            if _is_equation(atom) and self._normal(atom.sides[0]) == self._normal(atom.sides[1]):
                return True
            if (bounds := self._bounds(atom, True)) is not None:
                if self.region.within(*bounds).is_empty:
                    return False
                if all(map(self.region.implies, bounds)):
                    return True
        return self.stated.get(self._signature(atom))

    def _bounds(self, atom: Statement, is_true: bool) -> list[sympy.Expr] | None:
        """Return what a relation between integers says, as numbers that are at least 0."""
        if not isinstance(atom, Equation) or atom.modulus is not None:
            return None
        if (gap := self.algebra.gap(atom)) is None:
            return None
        if atom.relation == "=":
            return [gap, -gap] if is_true else None
        least = gap - int(atom.relation == ">")
        return [least if is_true else -least - 1]

    def _region(self) -> Region:
        bounds = (bound for each in self.literals for bound in self._bounds(*each) or ())
        region = self.algebra.integers.within(*dict.fromkeys(bounds))
        apart = [self._bounds(atom, True) for atom, is_true in self.literals if not is_true]
        gaps = [gap for pair in apart if pair is not None and pair[1:] for gap in pair]
        # An integer that is at least 0, and is not 0, is at least 1.
        while gap_found := [gap for gap in gaps if region.implies(gap)]:
            gaps = [gap for gap in gaps if gap not in gap_found]
            region = region.within(*(gap - 1 for gap in gap_found))
        return region

    def _equate(self, pairs: Sequence[tuple[sympy.Expr, ...]]) -> None:
        numbers, matrices = list(self.basis), list(self.rules.values())
        for left, right in pairs:
            if left.is_commutative and right.is_commutative:
                numbers.append(self.algebra.number(left) - self.algebra.number(right))
            else:
                matrices.insert(0, self.algebra.matrix(left - right))
        if len(numbers) > len(self.basis):
            self.basis = ideals.groebner(numbers)
        if len(matrices) > len(self.rules):
            self.rules = ideals.completed(matrices)

    def _congruent_terms(self) -> Iterator[tuple[sympy.Expr, sympy.Expr]]:
        first: dict[Hashable, sympy.Expr] = {}
        for term in self.algebra.unknowns:
            head, arguments = _head_and_arguments(term)
            other = first.setdefault((head, *map(self._key, arguments)), term)
            if other != term and (other, term) not in self.merged:
                self.merged.add((other, term))
                yield other, term

    def _normal(self, term: sympy.Expr) -> Any:
        if term.is_commutative:
            return ideals.remainder(self.algebra.number(term), self.basis)
        # What reduces to a multiple of the identity is compared as that number.
        words = ideals.reduced(self.algebra.matrix(term), self.rules)
        return self._normal(sympy.Rational(words.get((), 0))) if words.keys() <= {()} else words

    def _key(self, term: sympy.Expr) -> Hashable:
        normal = self._normal(term)
        return frozenset(normal.items()) if isinstance(normal, dict) else str(normal)

    def _signature(self, atom: Statement) -> Hashable:
        if isinstance(atom, Notion):
            return tuple(self._key(w) if isinstance(w, sympy.Basic) else w for w in atom.wording)
        if not isinstance(atom, Equation):
            return atom
        left, right = atom.sides
        gaps = self._key(left - right), self._key(right - left)
        modulus = None if atom.modulus is None else self._key(atom.modulus)
        # I = 0 is not 1 = 0, since the matrices may be empty.
        kind = atom.relation, left.is_commutative and right.is_commutative
        return kind, modulus, frozenset(gaps) if atom.relation == "=" else gaps


def _is_equation(atom: Statement) -> bool:
    return isinstance(atom, Equation) and atom.relation == "=" and atom.modulus is None
