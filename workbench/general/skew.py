"""The four skew DTTs for symbolic n and r, and proofs of the moves between them (Section IX).

Each is a DTT on C[x]/T_n with the modulus changed to T_n - cos rπ. Its entry (k, l) is the wave
f_l of the plain DTT, at another frequency θ_k. All formulas are those of ``trigonometric``, called
with symbols, so a wrong sign there is refuted here.
"""

from __future__ import annotations

from functools import cache

import sympy
from sympy import KroneckerDelta, cos, pi, sin

from workbench.display import prose
from workbench.exact import Wave, x
from workbench.general.dtts import SymbolicDTT, k, l, n, symbolic_dtts, theta
from workbench.proof import Proof
from workbench.proof.arguing import decide
from workbench.proof.entrywise import product
from workbench.proof.logic import Head, equal, for_all, function, index
from workbench.proof.tabulating import Columns
from workbench.trigonometric import moves

m, r, t, tau = sympy.symbols("m r t tau")


def skew_dtts() -> list[SymbolicDTT]:
    """Return the DTTs that have a skew form: those whose p is a multiple of T_n."""
    return sorted((dtt for dtt in symbolic_dtts() if dtt.group == "T"), key=lambda dtt: dtt.name)


def skew_angle(dtt: SymbolicDTT, row: sympy.Expr, parity: sympy.Expr | int) -> sympy.Expr:
    """Return the frequency of a row of the skew DTT, as a multiple of π."""
    return dtt.formulas.skewed(r).angle(row, n, parity)


def translation(dtt: SymbolicDTT, column: sympy.Expr) -> tuple[moves.Term, moves.Term]:
    """Return the two entries of a column of X at the turn t, each with its row."""

    def wave(name: Wave, angle: sympy.Expr) -> sympy.Expr:
        return {"cos": cos, "sin": sin}[name](angle)

    return moves.translation(dtt.left, column, n, t, wave)


def _x_entry(dtt: SymbolicDTT) -> sympy.Expr:
    return sympy.Add(*(entry * KroneckerDelta(k, row) for entry, row in translation(dtt, l)))


f = Head("f[#1](#2)", "f_{#1}(#2)", ("integer", "number"))
X = Head("X[#1,#2](#3)", "X_{#1,#2}(#3)", ("integer", "integer", "number"))
C = function("C", 1, of_x=True)
plain, skewed = function("eta", 1), function("theta", 1)

COLUMNS = Columns(
    {
        C(l, x): lambda dtt: dtt.basis(l),
        f(l, theta): lambda dtt: dtt.wave(l),
        plain(k): lambda dtt: dtt.frequency,
        skewed(k): lambda dtt: pi * skew_angle(dtt, k, k - 2 * sympy.floor(k / 2)),
        X(k, l, t): _x_entry,
        tau: lambda dtt: pi * moves.skew_turn(dtt.formulas.skewed(r), n),
    },
    name=lambda dtt: dtt.name,
)
"""The basis, the waves, the plain and the skew frequencies, and X(r) with its turn τ."""

PLAIN, SKEW = f(l, plain(k)), f(l, skewed(k))
TRANSLATED = equal(SKEW, product(PLAIN, X(k, l, tau)))


@cache
def skew_translation(dtt: SymbolicDTT) -> Proof:
    """Prove DTT(r) = DTT·X(r) for one transform, entry by entry."""
    return COLUMNS.prove(for_all((k, l, n, r), index(k), index(l), TRANSLATED), dtt)


@cache
def skew_change_of_basis(source: SymbolicDTT, target: SymbolicDTT) -> Proof:
    """Prove that a column of one skew DTT, scaled, is two of another with the same r."""
    change = moves.BasisChange(source.left, target.left)
    g = change.multiplier
    columns = sympy.Add(*(sign * source.wave(column) for sign, column in change.terms(l)))
    return decide(
        equal(2 * g.wave_of(g.offset * theta) * target.wave(l), columns),
        reason=prose(rf"So at each $\theta$ a column of {target.name} is two of {source.name}."),
    )
