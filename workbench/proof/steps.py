"""The kinds of step that the arguments for every n are made of."""

from __future__ import annotations

from dataclasses import replace

import sympy

from workbench.display import Words
from workbench.exact import x
from workbench.proof.prover import identity
from workbench.proof.record import Proof


def equation(
    words: Words,
    left: sympy.Expr,
    right: sympy.Expr | int,
    modulo: sympy.Expr | None = None,
    *,
    where: dict[sympy.Symbol, sympy.Expr] | None = None,
) -> Proof:
    """Prove an identity as one line of a longer argument, with ``words`` as its label.

    The prover's own working is left out; ``prove`` shows it for the line's ``formula``.
    """
    proof = identity(left, right, modulo=modulo, where=where)
    if isinstance(words, str):
        words = words.removesuffix(": ")
    if proof.status != "proved":
        return replace(proof, label=words)
    # A cofactor with no closed form only repeats the claim, as a quotient by the modulus.
    is_quotient = proof.cofactor is not None and sympy.denom(proof.cofactor).has(x)
    cofactor = None if is_quotient else proof.cofactor
    return replace(proof, label=words, steps=(), reason="", cofactor=cofactor)


def summarised(proof: Proof, reason: str = "") -> Proof:
    """Return a result that is argued in full elsewhere, as one line. A failure keeps its steps."""
    return replace(proof, steps=(), reason=reason) if proof.status == "proved" else proof
