"""Proofs, for every n, of the moves that ``trigonometric.moves`` defines.

Each proof calls the formula of its move with symbols, and hands the result to the prover. A wrong
sign there would change the matrices and the algorithms, and would be refuted here.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

import sympy

from workbench.general.dtts import SymbolicDTT, has_no_zero_inside, k, l, n, theta
from workbench.proof import Proof, deduce
from workbench.proof.steps import equation, fact
from workbench.trigonometric import moves

BEYOND = (
    "A column outside the source is one inside it, by the monomial extension. A row at θ = 0 or π "
    "that the source lacks is a signed sum of the samples."
)


def _combination(dtt: SymbolicDTT, terms: Iterable[moves.Term]) -> sympy.Expr:
    return sympy.Add(*(coefficient * dtt.wave(column) for coefficient, column in terms))


@cache
def duality(dtt: SymbolicDTT) -> Proof:
    """Prove that a DTT with alternate rows negated is its dual with the columns reversed."""
    sign, column = moves.duality(k, l, n)
    mirrored = dtt.dual.entry.subs(l, column)
    return equation(f"{dtt.name} and {dtt.dual.name}: ", sign * dtt.entry, mirrored)


@cache
def transposition(dtt: SymbolicDTT) -> Proof:
    """Prove which DTT is the transpose of this one."""
    swapped = dtt.entry.subs({k: l, l: k}, simultaneous=True)
    return equation(
        f"{dtt.name} transposed is {dtt.transpose.name}: ", swapped, dtt.transpose.entry
    )


def _product_formula(source: SymbolicDTT, target: SymbolicDTT) -> tuple[sympy.Expr, sympy.Expr]:
    """Return g, and the source columns that are claimed to be 2g times target column l."""
    change = moves.BasisChange(source.left, target.left)
    g = change.multiplier
    return g.wave_of(g.offset * theta), _combination(source, change.terms(l))


@cache
def change_of_basis(source: SymbolicDTT, target: SymbolicDTT) -> Proof:
    """Prove that each target column, scaled, is two source columns, for two DTTs of a group."""
    g, columns = _product_formula(source, target)
    size = source.size_for(target.span)
    shared = source.angle.subs({n: size, k: k + target.phase - source.phase}, simultaneous=True)
    rows = [end for end in source.end_rows if end in target.end_rows]
    # How many rows the target has before the source's first, and after its last.
    before = source.phase - target.phase
    after = n - before - size
    return deduce(
        (
            f"Each column of {target.name}, scaled by ",
            2 * g,
            f", is two of {source.name} at size ",
            size,
        ),
        [
            equation("", 2 * g * target.wave(l), columns),
            fact(
                (
                    "Both transforms take θ from ",
                    target.angle,
                    ", and ",
                    g,
                    " is not 0 at a shared θ",
                ),
                sympy.cancel(shared - target.angle) == 0
                and has_no_zero_inside(g)
                and all(g.subs(theta, end) != 0 for end in rows),
            ),
            fact(
                "The source has every row of the target with 0 < θ < π",
                bool(before <= int(sympy.S.Zero in target.end_rows))
                and bool(after <= int(sympy.pi in target.end_rows)),
            ),
        ],
        BEYOND,
    )
