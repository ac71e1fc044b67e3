"""Matrix equations from formulas in the entries. Like ``arguing``, this is not trusted.

An ``Array`` is a matrix with a formula for its entries. Products of arrays are arrays, and two of
them are the same matrix once the prover has decided that their formulas agree.

>>> from workbench.proof.arguing import decide, proving
>>> from workbench.proof.logic import for_all, letter
>>> J, n = letter("J", "matrix"), sympy.Symbol("n")
>>> reversal = sympy.KroneckerDelta(k + l, n - 1)
>>> @proving(for_all(J, has_entries(J, reversal), equal(J * J, IDENTITY)))
... def involution(given):
...     square = Array(given[0]) @ Array(given[0])
...     return square.equals(UNIT, decide(index(k), index(l), equal(square.formula, DELTA)))
>>> involution.status
'proved'
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import sympy

from workbench.display.words import Words
from workbench.proof.arguing import NOTHING, Premises, at
from workbench.proof.kernel import rules
from workbench.proof.logic import ForAll, Statement, equal, for_all, index
from workbench.proof.logic.terms import IDENTITY, SIZE, sort_of, substituted
from workbench.proof.record import Proof
from workbench.proof.textbook import matrices as law
from workbench.proof.textbook.matrices import diag, has_entries, j, k, l

DELTA = sympy.KroneckerDelta(k, l)


def product(left: sympy.Expr, right: sympy.Expr) -> sympy.Expr:
    """Return the entry (k, l) of a product, from that of each factor."""
    return sympy.Sum(substituted(left, {l: j}) * substituted(right, {k: j}), (j, 0, SIZE - 1))


def everywhere(*statements: Statement) -> ForAll:
    """Return that the last statement follows from the others, in every row k and column l."""
    return for_all((k, l), index(k), index(l), *statements)


@dataclass(frozen=True)
class Array:
    """What a proof of ``has_entries`` speaks of. A vector stands for its diagonal matrix."""

    proof: Proof

    @staticmethod
    def named(name: sympy.Expr, formula: sympy.Expr) -> Array:
        """Let a new letter be the matrix or the vector with these entries."""
        some = law.SOME_VECTOR if sort_of(name) == "vector" else law.SOME_MATRIX
        return Array(NOTHING.choose(at(some, formula), name, reason=("This defines ", name, ".")))

    @property
    def term(self) -> Any:
        """The matrix or the vector."""
        return self._sides[0].args[0]

    @property
    def formula(self) -> Any:
        """Its entry (k, l), or its entry k."""
        return self._sides[1]

    @property
    def _sides(self) -> Any:
        return self.proof.statement.conclusion.sides  # type: ignore[union-attr]

    def __matmul__(self, other: Array) -> Array:
        first, second = self.term, other.term
        if sort_of(first) == "vector":
            entries = has_entries(diag(first) * second, self.formula * other.formula)
            known = at(law.SCALED_ROWS, first, second), self.proof, other.proof
            return Array(NOTHING.so(entries, map(at, known)))
        if sort_of(second) == "vector":
            scale = substituted(other.formula, {k: l})
            entries = has_entries(first * diag(second), self.formula * scale)
            rule = at(at(law.SCALED_COLUMNS, first, second))
            return Array(NOTHING.so(entries, rule, at(self.proof), at(other.proof, l)))
        rule = at(law.CELLS_OF_PRODUCT, first, second, self.formula, other.formula)
        return Array(NOTHING.using(rule, self.proof, other.proof))

    def equals(self, other: Array, *premises: Proof, reason: Words = "") -> Proof:
        """Conclude that the matrices are equal, from premises about the entries (k, l)."""
        known = map(at, (self.proof, other.proof, *premises))
        return NOTHING.using(at(law.SAME_CELLS, self.term, other.term), [*known], reason=reason)


UNIT = Array(rules.textbook(law.CELLS_OF_IDENTITY))


def undone_by(matrix: sympy.Expr, left: sympy.Expr, *premises: Premises) -> Proof:
    """Conclude that a matrix is invertible, from premises which say that left·matrix = I."""
    other = NOTHING.using(at(law.ONE_SIDED_INVERSE, left, matrix), premises)
    undone = NOTHING.so(equal(left * matrix, IDENTITY), premises)
    swapped = NOTHING.so(equal(matrix * left, IDENTITY), other, undone)
    rule = at(law.ONE_SIDED_INVERSE, matrix, left)
    return NOTHING.using(rule, swapped, reason=("It has the left inverse ", left, "."))
