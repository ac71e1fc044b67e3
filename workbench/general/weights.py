"""Proofs that the weights of a DTT make it orthogonal, for every n (Table XII).

With the row weights D and the column weights E, the matrix √D·F·√E is orthogonal. In entries that
is one trigonometric sum, which the prover decides.
"""

from __future__ import annotations

from functools import cache

import sympy

from workbench.display import prose
from workbench.exact import ONE, Number, Rational, x
from workbench.general.dtts import SymbolicDTT, k, l, n, theta
from workbench.general.spectrum import (
    COLUMNS,
    REASONS,
    REGULAR,
    SCALED,
    C,
    D,
    E,
    angle,
    at_every_size,
    f,
    j,
    n_0,
    w,
    zero,
)
from workbench.proof import Proof
from workbench.proof.arguing import Given, Premises, at, proving
from workbench.proof.logic import ForAll, at_least, equal, for_all, implies, index
from workbench.proof.textbook.numbers import COMMON_FACTOR


def over_samples(term: sympy.Expr) -> sympy.Expr:
    """Return the sum of a term for 0 ≤ j < n."""
    return sympy.Sum(term, (j, 0, n - 1))


def common_factor(
    term: sympy.Expr,
    factor: sympy.Expr | int,
    rest: sympy.Expr,
    ends: tuple[sympy.Expr | int, sympy.Expr] = (0, n - 1),
) -> Proof:
    """Return the law that takes a factor out of a sum over j."""
    return at(COMMON_FACTOR, term, rest, factor, *ends)


def taken_out(
    given: Given,
    term: sympy.Expr,
    factor: sympy.Expr,
    rest: sympy.Expr,
    *premises: Premises,
    ends: tuple[sympy.Expr | int, sympy.Expr] = (0, n - 1),
) -> Proof:
    """Return that a factor may be taken out of a sum over j, if the sum is no shorter than empty.

    The premises show that each term is the factor times the rest.
    """
    law = common_factor(term, factor, rest, ends)
    assert isinstance(law.statement, ForAll)
    length, termwise = law.statement.hypotheses
    return given.so(implies(length, law.statement.conclusion), law, given.so(termwise, premises))


_DELTA = sympy.KroneckerDelta(k, l)
_ROWS = equal(D(k) * over_samples(E(j) * w(k, j) * w(l, j)), _DELTA)

ORTHONORMAL = for_all((k, l), index(k), index(l), _ROWS)
ORTHOGONAL_FORM = for_all((k, l, n), at_least(n, n_0), index(k), index(l), _ROWS)
WEIGHT_REASONS = {
    **REASONS,
    ORTHONORMAL: "The rows are orthonormal under the weights.",
}


def weights_at(dtt: SymbolicDTT, size: int) -> tuple[list[Number], list[Number]]:
    """Return the diagonals D and E that make the unscaled transform orthogonal, at one size."""

    def diagonal(common: Number, halved: tuple[int, ...]) -> list[Number]:
        values = [common] * size
        for place in halved:
            values[place] /= 2
        return values

    formulas = dtt.formulas
    rows = diagonal(Rational(formulas.scale_squared(size)), formulas.halved_rows(size))
    return rows, diagonal(ONE, formulas.halved_columns(size))


@cache
def orthogonal_form(dtt: SymbolicDTT) -> Proof:
    """Prove one entry of Table XII: D_k·Σ_j E_j·F[k, j]·F[l, j] = δ(k, l)."""
    return COLUMNS.prove(ORTHOGONAL_FORM, dtt)


_MARKS = E(j) * C(j, zero) * C(j, sympy.cos(angle(l)))
_POLYNOMIAL = for_all(
    (k, l), index(k), index(l), equal(D(k) * f(angle(k)) ** 2 * over_samples(_MARKS), _DELTA)
)


@cache
def _dividing_rows() -> Proof:
    letters = C(l, x), f(theta), angle(k), w(k, l), D(k), E(l)

    @proving(for_all(letters, SCALED, REGULAR, ORTHONORMAL, _POLYNOMIAL))
    def divided(given: Given) -> Premises:
        scaled, regular, orthonormal = given

        @given.proving(_POLYNOMIAL)
        def entry(given: Given) -> Premises:
            term, scalings = E(j) * w(k, j) * w(l, j), f(angle(k)) * f(angle(l))
            factored = given.using(
                taken_out(given, term, scalings, _MARKS, at(scaled, k, j), at(scaled, l, j)),
                reason=prose("The scalings of the two rows do not depend on $j$."),
            )
            return factored, at(orthonormal), at(regular, l)

        return entry

    return divided


@cache
def polynomial_form(dtt: SymbolicDTT) -> Proof:
    """Prove the same of the polynomial transform, whose row weights are D·f²."""
    template = at_every_size(_POLYNOMIAL)
    return COLUMNS.prove(template, dtt, _dividing_rows(), reasons=WEIGHT_REASONS)
