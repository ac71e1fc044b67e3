"""The statements of Sections XV and XVI, in their true forms.

Those about all matrices are checked exactly on instances, some of which fail the hypothesis, so
that both directions of an "exactly when" are put to the test.
"""

from __future__ import annotations

import sympy

from workbench import models
from workbench.errors import InputError
from workbench.graphs.markov import markov_chain
from workbench.proof import Equation, Proof, Words, computed, deduce, exhaust

_THETA = sympy.Symbol("theta")
_K, _L, _I, _N = sympy.symbols("k l i n", integer=True)


def dtt_chains() -> Proof:
    """Which of the 16 DTT models are Markov chains, as they are or once normalised."""

    def kinds(n: int) -> dict[str, bool | None]:
        found: dict[str, bool | None] = {}
        for name in models.DTT_NAMES:
            try:
                found[name] = markov_chain(models.model(name, n), normalize=True).was_normalized
            except InputError:
                found[name] = None
        return found

    generic = kinds(3)
    stochastic, scaled, signed = (
        [name for name, kind in generic.items() if kind is wanted] for wanted in (False, True, None)
    )
    return deduce(
        f"The shifts of {', '.join(stochastic)} are stochastic. Those of {', '.join(scaled)} "
        f"become so when their columns are normalised. {', '.join(signed)} have a negative weight",
        [exhaust("This is so for n = 2 and n = 3.", lambda n: kinds(n) == generic, n=[2, 3])],
        "A boundary condition changes only the column at its own end, and every other column "
        "holds 1/2 twice. So from n = 3 on no new kind of column appears.",
        valid="for all n ≥ 2",
    )


def _identity(left: sympy.Expr, right: sympy.Expr) -> Proof:
    claim: Words = Equation((left, right))
    difference = left - right
    return computed(
        claim,
        lambda: sympy.expand(sympy.expand(difference).rewrite(sympy.exp)) == 0,
        "By expanding both sides"
        + (" in exponentials." if difference.has(sympy.cos, sympy.sin) else "."),
    )
