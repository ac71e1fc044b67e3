"""Proofs, for every n, of the moves that ``trigonometric.moves`` defines.

Each proof calls the formula of its move with symbols, and hands the result to the prover. A wrong
sign there would change the matrices and the algorithms, and would be refuted here.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

import sympy

from workbench.display import prose
from workbench.general.dtts import SymbolicDTT, k, l, n
from workbench.general.spectrum import COLUMNS, EXTENDED, REASONS, at_every_size, n_0, w
from workbench.proof import Proof
from workbench.proof.arguing import decide
from workbench.proof.logic import Statement, at_least, equal, for_all, function, index, unequal
from workbench.proof.tabulating import Columns
from workbench.trigonometric import moves

Pair = tuple[SymbolicDTT, SymbolicDTT]

v, g = function("v", 2), function("g", 1)
a, b = sympy.symbols("a b")
e, i, j, s = sympy.symbols("e i j s", integer=True)

RELATED = Columns(
    {
        n_0: lambda pair: pair[0].smallest,
        w(k, l): lambda pair: pair[0].entry,
        v(k, l): lambda pair: pair[1].entry,
    },
    name=lambda pair: f"{pair[0].name} and {pair[1].name}",
)
"""The entries of two DTTs of one size."""


def _entrywise(left: sympy.Expr, right: sympy.Expr) -> Statement:
    return for_all((k, l, n), at_least(n, n_0), index(k), index(l), equal(left, right))


def are_dual() -> Statement:
    """Return that w with alternate rows negated is v with the columns reversed."""
    sign, column = moves.duality(k, l, n)
    return _entrywise(sign * w(k, l), v(k, column))


ARE_TRANSPOSES = _entrywise(w(l, k), v(k, l))


@cache
def duality(dtt: SymbolicDTT) -> Proof:
    """Prove that a DTT with alternate rows negated is its dual with the columns reversed."""
    return RELATED.prove(are_dual(), (dtt, dtt.dual))


@cache
def transposition(dtt: SymbolicDTT) -> Proof:
    """Prove which DTT is the transpose of this one."""
    return RELATED.prove(ARE_TRANSPOSES, (dtt, dtt.transpose))


def _change(pair: Pair) -> moves.BasisChange:
    return moves.BasisChange(pair[0].left, pair[1].left)


def _excess(pair: Pair) -> sympy.Expr:
    """Return how much larger the source is than the target with the same frequencies."""
    return pair[0].size_for(pair[1].span) - n


def _multiplier(pair: Pair) -> sympy.Expr:
    wave = _change(pair).multiplier
    return 2 * wave.wave_of(wave.offset * pair[1].frequency)


CHANGES = Columns(
    {
        n_0: lambda pair: max(pair[1].smallest, pair[0].smallest - _excess(pair)),
        w(k, l): lambda pair: pair[1].entry,
        v(k, l): lambda pair: pair[0].entry.xreplace({n: n + _excess(pair)}),
        e: _excess,
        s: lambda pair: pair[1].phase - pair[0].phase,
        g(k): _multiplier,
        a: lambda pair: _change(pair).terms(0)[0].coefficient,
        i: lambda pair: _change(pair).terms(0)[0].column,
        b: lambda pair: _change(pair).terms(0)[1].coefficient,
        j: lambda pair: _change(pair).terms(0)[1].column,
    },
    name=lambda pair: f"{pair[1].name} from {pair[0].name}",
)
"""A target w of size n, and a source v of size n + e whose row k + s has the frequency of row k."""

_SHARED = index(k), index(k + s, n + e)
_TWO_COLUMNS = equal(g(k) * w(k, l), a * v(k + s, l + i) + b * v(k + s, l + j))
TWO_COLUMNS = at_every_size(
    for_all((k, l), *_SHARED, index(l), _TWO_COLUMNS), for_all(k, *_SHARED, unequal(g(k)))
)


@cache
def change_of_basis(source: SymbolicDTT, target: SymbolicDTT) -> Proof:
    """Prove that each target column, scaled, is two source columns, for two DTTs of a group."""
    return CHANGES.prove(TWO_COLUMNS, (source, target))


@cache
def extension(dtt: SymbolicDTT) -> Proof:
    """Prove that the formula for a column past an end gives the one that the mirrors make of it."""
    return COLUMNS.prove(at_every_size(*EXTENDED), dtt, reasons=REASONS)


def lacking_rows(source: SymbolicDTT, target: SymbolicDTT) -> Iterable[Proof]:
    """Prove that a last row which the source lacks holds only ±1. A first one holds only cos 0."""
    if target.phase - source.phase > _excess((source, target)):
        reason = prose("A last row that a source lacks is a signed sum of the samples.")
        squared = equal(target.entry.subs(k, n - 1) ** 2, 1)
        yield decide(at_least(n, target.smallest), index(l), squared, reason=reason)
