"""The 16 DTTs as the Fourier transforms of the 16 finite space models (Theorem 12)."""

from __future__ import annotations

from functools import cache

import sympy

from workbench.exact import ExactMatrix, cos_pi, wave_matrix
from workbench.proof import Equation, Proof, combine, deduce, exhaust
from workbench.theorems.chebyshev import closed_form, distinct_zeros, product_form
from workbench.theorems.reflections import left_reflections
from workbench.theorems.steps import equation, summarised
from workbench.theorems.symbolic import SymbolicDTT, l, n, symbolic_dtts, theta


def entries_at(dtt: SymbolicDTT, size: int) -> ExactMatrix:
    """Return the matrix that the symbolic entry gives at one size."""
    places = [index + dtt.left.offset for index in range(size)]
    return wave_matrix(dtt.left.wave, dtt.angles(size), places)


@cache
def transform(dtt: SymbolicDTT) -> Proof:
    """Prove the zeros, the scaling function and the entries of one DTT."""
    return deduce(
        (
            f"{dtt.name}: ",
            Equation((sympy.Symbol("p"), dtt.polynomial)),
            " has the zeros ",
            dtt.zero,
            ", and with ",
            Equation((sympy.Symbol("f"), dtt.scaling)),
            " the entries are ",
            dtt.entry,
        ),
        [
            product_form(dtt),
            summarised(closed_form(dtt.left)),
            equation("So f·p is ", dtt.boundary_wave, 0, where={theta: dtt.angle}),
            distinct_zeros(dtt),
        ],
        "",
        valid=f"for n ≥ {dtt.smallest}",
    )


@cache
def diagonalisation(dtt: SymbolicDTT) -> Proof:
    """Prove F·φ(x) = diag(α)·F column by column, and at n = 1, where the end columns are one."""
    first, second, before, last = dtt.betas

    def column(words: str, at: sympy.Expr | int, stencil: dict[int, int]) -> Proof:
        neighbours = sum(c * dtt.wave(at + offset) for offset, c in stencil.items())
        # Only the last column needs θ to be a frequency of the model.
        grid = {theta: dtt.angle} if at == n - 1 else None
        return equation(words, neighbours / 2, sympy.cos(theta) * dtt.wave(at), where=grid)

    def holds(n: int) -> bool:
        F, model = entries_at(dtt, n), dtt.model(n)
        return F @ model.shift_matrix == F.scaled([cos_pi(angle) for angle in dtt.angles(n)])

    steps = [
        column("First column: ", 0, {0: first, 1: second}),
        column("Inner columns: ", l, {-1: 1, 1: 1}),
        column("Last column: ", n - 1, {-1: before, 0: last}),
        exhaust("The model's own φ(x), up to one inner column", holds, n=range(dtt.smallest, 4)),
    ]
    return combine(
        f"{dtt.name} diagonalises its shift matrix: F·φ(x) = diag(α)·F",
        steps,
        "Row k of F is a wave of frequency θ, and α = cos θ. From n = 3 on, φ(x) only gains "
        "inner columns.",
        valid=f"for n ≥ {dtt.smallest}",
    )


@cache
def theorem_12() -> Proof:
    """Prove that each DTT is the polynomial transform of its model, scaled by f."""
    return deduce(
        "Each of the 16 DTTs is diag(f(α))·P for one of the 16 finite space models, and so is a "
        "Fourier transform of it: the left condition gives the basis and f, and the right one p",
        [*map(closed_form, left_reflections()), *map(transform, symbolic_dtts())],
        "p has degree n, so n different zeros are all of them. There f·C[l] is the entry.",
        valid="for n ≥ 1, and n ≥ 2 for DCT-1",
    )


@cache
def diagonalisations() -> Proof:
    """Prove F·φ(x) = diag(α)·F for all 16 DTTs: equation (95) for the shift."""
    return combine("Each DTT diagonalises its shift matrix", map(diagonalisation, symbolic_dtts()))
