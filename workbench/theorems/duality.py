"""Mirroring a model end for end (Definition 19 and Theorem 20)."""

from __future__ import annotations

from functools import cache

from workbench.errors import InputError
from workbench.models import LineModel, SignalModel, derive
from workbench.models.product import tensor
from workbench.proof import Proof, combine
from workbench.theorems.steps import equation
from workbench.theorems.symbolic import SymbolicDTT, k, l, n, symbolic_dtts


def dual(model: SignalModel) -> SignalModel:
    """Return the model with the shift and the two boundary conditions mirrored.

    Its shift matrix is J·φ·J, where J reverses the samples. For a DTT the transforms satisfy
    ``diag((-1)**k) @ F == F_dual @ J`` (Theorem 20). A tensor model is mirrored along each axis.

    >>> dual(wb.model("DCT-3", 8)).name
    'DST-3'
    """
    if isinstance(model, LineModel):
        return derive(
            model.shift.mirrored(), model.n, model.right.mirrored(), model.left.mirrored()
        )
    if isinstance(model, SignalModel) and len(model.factors) > 1:
        return tensor(*map(dual, model.factors))
    raise InputError(
        f"Only a model with two boundaries has a dual, and this {type(model).__name__} has none. "
        "Build the model with derive(shift, n, left, right) or model(name, n)."
    )


@cache
def duality(dtt: SymbolicDTT) -> Proof:
    """Prove that a DTT with alternate rows negated is its dual with the columns reversed."""
    mirrored = dtt.dual.entry.subs(l, n - 1 - l)
    return equation(f"{dtt.name} and {dtt.dual.name}: ", (-1) ** k * dtt.entry, mirrored)


@cache
def theorem_20() -> Proof:
    """Prove the duality relation for all 16 DTTs."""
    return combine(
        "Dual DTTs F and F′ satisfy diag((−1)ᵏ)·F = F′·J, where J reverses the samples",
        map(duality, symbolic_dtts()),
        "Compare the entries in row k and column l.",
        valid="for n ≥ 1, and n ≥ 2 for DCT-1",
    )
