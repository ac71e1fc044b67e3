"""Proofs, for every n, of the moves between skew DTTs."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

import sympy
from sympy import cos, pi, sin

from workbench.exact import Wave
from workbench.general.dtts import SymbolicDTT, has_no_zero_inside, k, l, n, theta
from workbench.proof import Equation, Proof, deduce
from workbench.proof.steps import equation, fact
from workbench.trigonometric import moves

m, r, delta = sympy.symbols("m r delta")
SKEW_RANGE = "for n ≥ 1 and 0 < r < 1"


def _combination(dtt: SymbolicDTT, terms: Iterable[moves.Term]) -> sympy.Expr:
    return sympy.Add(*(coefficient * dtt.wave(column) for coefficient, column in terms))


def _product_formula(source: SymbolicDTT, target: SymbolicDTT) -> tuple[sympy.Expr, sympy.Expr]:
    """Return g, and the source columns that are claimed to be 2g times target column l."""
    change = moves.BasisChange(source.left, target.left)
    g = change.multiplier
    return g.wave_of(g.offset * theta), _combination(source, change.terms(l))


@cache
def skew_change_of_basis(source: SymbolicDTT, target: SymbolicDTT) -> Proof:
    """Prove the sparse base change between two skew DTTs with the same r."""
    g, columns = _product_formula(source, target)
    return deduce(
        (f"Each column of {target.name}(r), scaled by ", 2 * g, f", is two of {source.name}(r)"),
        [
            equation("", 2 * g * target.wave(l), columns),
            fact((g, " is not 0 inside (0, π)"), has_no_zero_inside(g)),
        ],
        "Both have the angles of Lemma 24. A column outside the source is given by its extension.",
        valid=SKEW_RANGE,
    )


def skew_angle(dtt: SymbolicDTT, parity: int) -> sympy.Expr:
    """Return the frequency of row 2m + parity of a skew DTT."""
    return pi * dtt.formulas.skewed(r).angle(2 * m + parity, n, parity)


def _wave(name: Wave, angle: sympy.Expr) -> sympy.Expr:
    return {"cos": cos, "sin": sin}[name](angle)


@cache
def skew_translation(dtt: SymbolicDTT) -> Proof:
    """Prove DTT(r) = DTT·X(r) for one transform, and that X(r) is invertible."""
    turn = pi * moves.skew_turn(dtt.formulas.skewed(r), n)
    own, partner = moves.translation(dtt.left, l, n, delta, _wave)
    steps = []
    for parity in (0, 1):
        plain, moved = dtt.angle.subs(k, 2 * m + parity), theta - (-1) ** parity * delta
        skewed = moved.subs({theta: plain, delta: turn})
        columns = _combination(dtt, (own, partner))
        steps += [
            fact(
                (f"{('Even', 'Odd')[parity]} rows have the angle ", moved),
                sympy.cancel(skewed - skew_angle(dtt, parity)) == 0,
            ),
            equation("", dtt.wave(l, moved), columns, where={theta: plain}),
        ]
    other, back = moves.translation(dtt.left, partner.column, n, delta, _wave)
    determinant = own.coefficient * other.coefficient - partner.coefficient * back.coefficient
    steps += [
        equation("Each 2 × 2 block has the determinant ", determinant, cos(n * delta)),
        equation("That is not 0: ", cos(n * delta), sin(r * pi), where={delta: turn}),
    ]
    return deduce(
        (f"{dtt.name}(r) = {dtt.name}·X(r), with ", Equation((delta, turn))),
        steps,
        "Where the second column lies outside the signal, its wave or its coefficient is 0.",
        valid=SKEW_RANGE,
    )
