"""Proofs that the scalings of a DTT make it orthogonal, by the method of Appendix D.

The general model has its weights from the Christoffel–Darboux formula, in ``norms``. They belong to
the polynomial transform. With the rows multiplied by f, they must be what ``trigonometric`` scales
by.
"""

from __future__ import annotations

from functools import cache

import sympy

from workbench.display.words import listed
from workbench.exact import ONE, ExactMatrix, Number, Rational, sqrt
from workbench.general.dtts import SymbolicDTT, k, l, n, theta
from workbench.general.spectrum import entries_at
from workbench.proof import Proof, deduce, exhaust
from workbench.proof.steps import equation, fact, summarised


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


def _share(halved: tuple[sympy.Expr, ...], place: sympy.Expr | int) -> sympy.Expr:
    return sympy.S.Half if place in halved else sympy.S.One


@cache
def orthogonal_form(dtt: SymbolicDTT) -> Proof:
    """Prove one entry of Table XII."""

    def is_orthogonal(n: int) -> bool:
        D, E = weights_at(dtt, n)
        Q = entries_at(dtt, n).scaled(list(map(sqrt, D)), list(map(sqrt, E)))
        return ExactMatrix.identity(n) == Q @ Q.T

    found, first = dtt.general.weights, _share(dtt.halved_columns, 0)
    inner = sympy.Dummy()

    def at(formula: sympy.Expr, index: sympy.Symbol, place: sympy.Expr) -> sympy.Expr:
        """Return the case of a weight that holds at an end, or else at an inner place."""
        cases = {
            each: sympy.true if each.rhs == place else sympy.false
            for each in formula.atoms(sympy.Eq)
        }
        return formula.xreplace(cases).subs(index, index if place == inner else place)

    def row(place: sympy.Expr) -> Proof:
        scaling = at(dtt.scaling.subs(theta, dtt.angle), k, place).replace(
            sympy.cos, lambda a: sympy.cos(sympy.cancel(a))
        )
        weight = dtt.scale_squared * _share(dtt.halved_rows, place) * first
        words = "The rows: " if place == inner else ("Row ", place, ": ")
        return equation(words, at(found.rows[0], k, place), weight * scaling**2)

    ends = sympy.S.Zero, n - 1
    columns = (
        at(found.columns, l, place) * first == _share(dtt.halved_columns, place)
        for place in (*ends, inner)
    )
    steps = [
        *(summarised(step.proof) for step in found.steps if step.proof is not None),
        fact("The columns have these weights, up to that of the first", all(columns)),
        *map(row, (inner, *dict.fromkeys((*dtt.end_rows.values(), *dtt.halved_rows)))),
        exhaust("At the sizes with no inner sample", is_orthogonal, n=range(dtt.smallest, 3)),
    ]
    halved = [("row ", at) for at in dtt.halved_rows] + [
        ("column ", at) for at in dtt.halved_columns
    ]
    return deduce(
        (
            f"{dtt.name} is orthogonal when multiplied by ",
            sympy.sqrt(dtt.scale_squared, evaluate=False),
            (", and by 1/√2 in ", listed(halved)) if halved else "",
        ),
        steps,
        "Christoffel–Darboux gives the weights D of the polynomial transform. Those of the "
        "unscaled one are D over f(θ)².",
        valid=f"for n ≥ {dtt.smallest}",
    )
