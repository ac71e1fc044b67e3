"""Monomial signal extensions and their periods (Lemmas 8, 10 and 11, Table VI)."""

from __future__ import annotations

from functools import cache

import sympy

from workbench.general.dtts import SymbolicDTT, k, l, n
from workbench.general.spectrum import distinct_zeros
from workbench.proof import Proof, deduce
from workbench.proof.steps import equation, fact

_j = sympy.Symbol("j")


@cache
def right_reflection(dtt: SymbolicDTT) -> Proof:
    """Prove the reflection on the right at every distance, with the cofactor of p."""
    image = dtt.right.sign * dtt.basis(2 * dtt.centres[1] - (n + _j))
    return equation(f"{dtt.name}: ", dtt.basis(n + _j), image, dtt.boundary_polynomial)


@cache
def least_period(dtt: SymbolicDTT) -> Proof:
    """Prove an entry of Table VI, and find the sizes at which the period is shorter."""
    row = 0 if dtt.phase else 1
    slowest = dtt.angle.subs(k, row)
    least = 1 if dtt.smallest == 1 and dtt.model(1).period == dtt.period.subs(n, 1) else 2
    steps = [
        equation("", dtt.basis(l + dtt.period), dtt.basis(l), dtt.boundary_polynomial),
        fact(
            (f"Row {row} has the frequency ", slowest, ", and so no shorter period"),
            sympy.cancel(slowest * dtt.period) == 2 * sympy.pi,
        ),
        distinct_zeros(dtt),
    ]
    return deduce(
        (f"The extension of {dtt.name} has the least period ", dtt.period),
        steps,
        "A period of the marks is a period of their values at each zero of p.",
        valid=f"for n ≥ {least}",
    )
