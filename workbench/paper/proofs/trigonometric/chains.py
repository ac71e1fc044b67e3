"""Which of the 16 DTT models are Markov chains, for every n ≥ 2 (Section XV-A).

The shift matrix (97) is one formula in the four corners of Table XI. Its entries and its column
sums are worked out once for any corners, and each DTT is then a row of a table.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import sympy
from sympy import KroneckerDelta as delta

from workbench.display import Formula, prose
from workbench.general.dtts import SymbolicDTT
from workbench.proof import Proof
from workbench.proof.arguing import Given, Premises, at, cited, decide, each_row, parts, proving
from workbench.proof.logic import (
    AnyOf,
    ForAll,
    Notion,
    Statement,
    Table,
    all_of,
    any_of,
    at_least,
    equal,
    for_all,
    function,
    index,
)
from workbench.proof.textbook.numbers import SAME_TERMS, total

k, l, n = sympy.symbols("k l n")
BETAS = _b1, _b2, _b3, _b4 = sympy.symbols("beta1:5")
phi = function("phi", 2)
_HALF = sympy.S.Half

_FIRST = delta(l, 0) * (_b1 * delta(k, 0) + (_b2 - 1) * delta(k, 1))
_LAST = delta(l, n - 1) * ((_b3 - 1) * delta(k, n - 2) + _b4 * delta(k, n - 1))
ENTRY = (delta(k, l - 1) + delta(k, l + 1) + _FIRST + _LAST) / 2
"""The entry (k, l) of (97), for n ≥ 2."""

_PHI = Formula("φ", r"\phi")
_DEFINED = Notion(
    (_PHI, " is the matrix (97) with the corners ", _b1, ", ", _b2, ", ", _b3, ", ", _b4),
    for_all((k, l), equal(phi(k, l), ENTRY)),
)
_COLUMN = total(phi(k, l))


def _is_one_of(value: sympy.Expr, *choices: sympy.Expr | int) -> AnyOf:
    return any_of(*(equal(value, each) for each in choices))


def _of_the_shift(*conclusions: Statement, letters: Sequence[sympy.Expr] = ()) -> ForAll:
    return for_all((*letters, n, phi(k, l)), at_least(n, 2), _DEFINED, all_of(*conclusions))


def _entries(*values: sympy.Expr | int) -> ForAll:
    return for_all((k, l), index(k), index(l), _is_one_of(phi(k, l), *values))


def _neighbours(*values: sympy.Expr | int) -> ForAll:
    """Return what stands next to the diagonal. If that is never 0, no row is."""
    both = (_is_one_of(entry, *values) for entry in (phi(k, k + 1), phi(k + 1, k)))
    return for_all(k, index(k, n - 1), all_of(*both))


@cache
def any_corners() -> Proof:
    """Prove the entries and the column sums of (97), whatever its corners are."""
    sums = 1 + delta(l, 0) * (_b1 + _b2 - 2) / 2 + delta(l, n - 1) * (_b3 + _b4 - 2) / 2
    columns = for_all(l, index(l), equal(_COLUMN, sums))
    entries = _entries(0, _HALF, *(beta / 2 for beta in BETAS))
    beside = _neighbours(_HALF, _b2 / 2, _b3 / 2)
    ends = equal(phi(0, 0), _b1 / 2), equal(phi(n - 1, n - 1), _b4 / 2)

    @proving(_of_the_shift(columns, entries, beside, *ends, letters=BETAS))
    def matrix(given: Given) -> Premises:
        def entry(row: Any, column: Any) -> Proof:
            return at(given[1], row, column)

        @given.proving(columns)
        def added(given: Given) -> Premises:
            terms = given.using(at(SAME_TERMS, phi(k, l), ENTRY, n), entry(k, l))
            return terms, decide(at_least(n, 2), index(l), equal(total(ENTRY), sums))

        return (
            added,
            given.so(entries, entry(k, l)),
            given.so(beside, entry(k, k + 1), entry(k + 1, k)),
            given.so(ends[0], entry(0, 0)),
            given.so(ends[1], entry(n - 1, n - 1)),
        )

    return matrix


def sorted_by_corners(dtts: Sequence[SymbolicDTT]) -> tuple[list[SymbolicDTT], ...]:
    """Return the DTTs that are chains, those that become so when normalised, and the others."""
    signed = [dtt for dtt in dtts if min(dtt.betas) < 0]
    stochastic = [dtt for dtt in dtts if sum(dtt.betas[:2]) == sum(dtt.betas[2:]) == 2]
    return stochastic, [dtt for dtt in dtts if dtt not in (*stochastic, *signed)], signed


def dtt_chains(dtts: Sequence[SymbolicDTT]) -> Proof:
    """Prove which DTT models are Markov chains, as they are or once normalised."""
    lemma = any_corners()
    halves = _entries(0, _HALF, 1), _neighbours(_HALF, 1)
    wording = prose(" has only the entries $0$, $1/2$ and $1$, and no $0$ beside its diagonal")
    weights = Notion((_PHI, *wording), all_of(*halves))  # type: ignore[misc]
    sum_to_one = for_all(l, index(l), equal(_COLUMN, 1))
    positive_sums = for_all(l, index(l), _is_one_of(_COLUMN, _HALF, 1))
    ends = (_COLUMN.subs(l, column) for column in (0, n - 1))
    one_is_half = any_of(*(equal(end, _HALF) for end in ends))
    negative = any_of(equal(phi(0, 0), -_HALF), equal(phi(n - 1, n - 1), -_HALF))
    claims: dict[str, tuple[Statement, ...]] = {
        "Stochastic": (weights, sum_to_one),
        "Stochastic once the columns are normalised": (weights, positive_sums, one_is_half),
        "With a negative weight": (negative,),
    }

    def table(name: str, group: list[SymbolicDTT]) -> Proof:
        rows = tuple((dtt.name, tuple(map(sympy.Integer, dtt.betas))) for dtt in group)

        def prove(place: int, row: Any) -> Proof:
            @proving(row)
            def instance(given: Given) -> Premises:
                known = given.using(at(cited(lemma, "For any corners"), *rows[place][1]))
                columns, entries, beside, *diagonal = parts(known)
                if negative in claims[name]:
                    return diagonal
                return (
                    given.so(halves[0], at(entries)),
                    given.so(halves[1], at(beside)),
                    given.so(claims[name][1], at(columns)),
                    [at(columns, 0), at(columns, n - 1)],
                )

            return instance

        proof = each_row(Table(_of_the_shift(*claims[name]), BETAS, rows), prove)
        return replace(proof, label=name)

    tables = [*map(table, claims, sorted_by_corners(dtts))]
    reason = (
        "The first group is stochastic. The second becomes so when its columns are divided by "
        "their sums. The third has a negative weight."
    )
    whole = all_of(*(each.statement for each in tables if each.statement))
    return proving(whole, reason)(lambda _: [lemma, *tables])
