"""The orthogonal DTTs for symbolic n (Appendix D for all 16, Table XII and Theorem 17)."""

from __future__ import annotations

from functools import cache

import sympy

from workbench.exact import ExactMatrix, Number, number, sqrt, x
from workbench.proof import Proof, combine, deduce, exhaust
from workbench.proof.words import listed
from workbench.theorems.spectrum import diagonalisations, entries_at
from workbench.theorems.steps import equation, fact, summarised
from workbench.theorems.symbolic import SymbolicDTT, k, l, n, symbolic_dtts, theta

_y = sympy.Symbol("y")


def weights_at(dtt: SymbolicDTT, size: int) -> tuple[list[Number], list[Number]]:
    """Return the diagonals D and E that make the unscaled transform orthogonal, at one size."""

    def diagonal(common: sympy.Expr, halved: tuple[sympy.Expr, ...]) -> list[Number]:
        values = [number(common.subs(n, size))] * size
        for place in halved:
            values[place.subs(n, size)] /= 2
        return values

    return diagonal(dtt.scale_squared, dtt.halved_rows), diagonal(sympy.S.One, dtt.halved_columns)


@cache
def adjusted_formula(dtt: SymbolicDTT) -> Proof:
    """Prove Christoffel–Darboux with the model's own p in the place of C_n."""
    C, p, weights = dtt.basis, dtt.boundary_polynomial, dtt.end_weights
    total = sympy.Sum(C(l) * C(l, _y), (l, 0, n - 1))
    total += sum((weight - 1) * C(at) * C(at, _y) for at, weight in weights.items())
    crossed = p * C(n - 1, _y) - p.subs(x, _y) * C(n - 1)
    return equation("Christoffel–Darboux: ", (x - _y) * total, weights[n - 1] / 2 * crossed)


@cache
def orthogonal_form(dtt: SymbolicDTT) -> Proof:
    """Prove one entry of Table XII."""

    def is_orthogonal(n: int) -> bool:
        D, E = weights_at(dtt, n)
        Q = entries_at(dtt, n).scaled(list(map(sqrt, D)), list(map(sqrt, E)))
        return ExactMatrix.identity(n) == Q @ Q.T

    norms = dtt.row_norms
    inner = (dtt.confluent_sum() * sympy.sin(theta), norms[k] * sympy.sin(theta))
    steps = [
        adjusted_formula(dtt),
        equation("For 0 < θ < π, the norm times sin θ: ", *inner, where={theta: dtt.angle}),
        *(
            equation(("The norm at θ = ", end, ": "), dtt.confluent_sum(end), 2 * norms[k])
            for end in dtt.end_rows
        ),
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
        "Times f(x)·f(y), the sum in step 1 is the weighted product of two rows. For two different "
        "zeros of p it is 0. At y = x it is the derivative of the right side, which gives the "
        "norm of a row: there f·p′ is the slope of f·p over that of cos θ, or at θ = 0 and π the "
        "ratio of their second derivatives.",
        valid=f"for n ≥ {dtt.smallest}",
    )


@cache
def orthogonal_forms() -> Proof:
    """Prove all of Table XII."""
    return combine(
        "Each DTT becomes orthogonal when its rows and columns are scaled",
        map(orthogonal_form, symbolic_dtts()),
    )


def _is_symmetrised(dtt: SymbolicDTT, size: int) -> bool:
    roots = [sqrt(weight) for weight in weights_at(dtt, size)[1]]
    phi = dtt.model(size).shift_matrix.scaled([root.inverse() for root in roots], roots)
    return phi == phi.T


@cache
def theorem_17() -> Proof:
    """Prove that the orthogonal DTTs are Fourier transforms of symmetric models."""
    b1, b2, b3, b4 = sympy.symbols("beta_1:5", positive=True)
    E = sympy.diag(sympy.sqrt(b2), 1, 1, sympy.sqrt(b3))
    # The first, an inner and the last pair of neighbours. All inner pairs are alike.
    phi = sympy.Matrix([[b1, 1, 0, 0], [b2, 0, 1, 0], [0, 1, 0, b3], [0, 0, 1, b4]]) / 2
    dtts = symbolic_dtts()
    steps = [
        fact(
            "For n ≥ 3, conjugating φ(x) by E = diag(√β₂, 1, …, 1, √β₃) makes it symmetric",
            (E * phi * E.inv()).is_symmetric(),
        ),
        exhaust(
            "It does at n = 2 as well, in all 16 cases",
            lambda n: all(_is_symmetrised(dtt, n) for dtt in dtts),
            n=[2],
        ),
        summarised(diagonalisations()),
        summarised(orthogonal_forms()),
        fact(
            "The scaling of the columns is E⁻¹",
            all(
                [2 if at in dtt.halved_columns else 1 for at in (0, n - 1)] == [*dtt.betas[1:3]]
                for dtt in dtts
            ),
        ),
    ]
    return deduce(
        "Each orthogonal DTT is a Fourier transform of the model whose first mark is divided by "
        "√β₂ and whose last is divided by √β₃, and that model is symmetric",
        steps,
        "The orthogonal DTT is D·F·E⁻¹ for a diagonal D, so it diagonalises E·φ(x)·E⁻¹.",
        valid="for n ≥ 2",
    )
