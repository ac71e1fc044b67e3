"""The statements of Sections XV and XVI, in their true forms.

Those about all matrices are checked exactly on instances, some of which fail the hypothesis, so
that both directions of an "exactly when" are put to the test.
"""

from __future__ import annotations

from collections.abc import Callable

import sympy

from workbench import models
from workbench.errors import InputError
from workbench.graphs.markov import markov_chain
from workbench.proof import Equation, Proof, Words, computed, deduce, exhaust

_THETA = sympy.Symbol("theta")
_K, _L, _I, _N = sympy.symbols("k l i n", integer=True)


def theorem_33() -> Proof:
    """Every orthogonal DTT is a KLT of the symmetrised field with its extension, for every n."""
    left, length, u = sympy.symbols("c L u")
    steps = []
    for wave, parity in ((sympy.cos, 1), (sympy.sin, -1)):

        def row(l: sympy.Expr, wave: Callable[..., sympy.Expr] = wave) -> sympy.Expr:
            return wave(_THETA * (l + left))

        steps.append(_identity(row(_L - _I) + row(_L + _I), 2 * sympy.cos(_I * _THETA) * row(_L)))
        for turn, sign in ((0, parity), (sympy.S.Half, -parity)):
            angle = (_K + turn) * sympy.pi / length
            steps.append(_identity(wave(angle * (length + u)), sign * wave(angle * (length - u))))
    return deduce(
        "Let A be the matrix of s_k = Σ a_i·(s_(k-i) + s_(k+i)) + ν_k under the extension of a "
        "DTT, and E the scaling of the end samples in its orthogonal form Q. If I - A is "
        "invertible, then Q is a KLT of the field with the symmetric matrix E·A·E⁻¹",
        steps,
        "A row of a DTT is cos or sin of θ·(l + c), with the left mirror at -c, the right one at "
        "the distance L from it, and θ·L a multiple of π/2 (Table VIII). Being even or odd, each "
        "row has the extension of the field at the left end. The identities show that it has it at "
        "the right end too, and is an eigenvector of the sum "
        "of the neighbours at any distance i. So E·A·E⁻¹ = Qᵀ·diag(Σ 2a_i·cos iθ)·Q, since Q is "
        "orthogonal (Table XII), and Q diagonalises the covariance of either case.",
        valid="for all 1 ≤ m < n and all real a_1 … a_m",
    )


def theorem_34() -> Proof:
    """The orthogonal DFT, RDFT and DHT are KLTs of the periodic symmetric field, for every n."""
    angle = 2 * sympy.pi * _K / _N
    steps = []
    for wave in (sympy.cos, sympy.sin):
        neighbours = wave(_THETA * (_L - _I)) + wave(_THETA * (_L + _I))
        steps.append(_identity(neighbours, 2 * sympy.cos(_I * _THETA) * wave(_THETA * _L)))
        steps.append(_identity(wave(angle * (_L + _N)), wave(angle * _L)))
    return deduce(
        "If I - A is invertible, the orthogonal DFT, RDFT and DHT are KLTs of the field "
        "s_k = Σ a_i·(s_(k-i) + s_(k+i)) + ν_k with periodic boundary conditions",
        steps,
        "Row k of each transform is a combination of cos θl and sin θl with θ = 2πk/n. Both are "
        "periodic, and eigenvectors of the symmetric A for the one eigenvalue Σ 2a_i·cos iθ. So "
        "each of these unitary matrices diagonalises A, and with it the covariance of either case.",
        valid="for all 1 ≤ m ≤ n/2 and all real a_1 … a_m",
    )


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
