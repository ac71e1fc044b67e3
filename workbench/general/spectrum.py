"""Proofs that a DTT is the Fourier transform of its finite space model, for every n.

The general model's own proof gives its zeros and its rows. What remains is that ``trigonometric``
has those frequencies and entries.
"""

from __future__ import annotations

from fractions import Fraction
from functools import cache

import sympy

from workbench.exact import ExactMatrix, wave_matrix, x
from workbench.general.dtts import (
    SymbolicDTT,
    has_no_zero_inside,
    k,
    l,
    n,
    symbolic,
    theta,
)
from workbench.polynomials import Mirror, chebyshev
from workbench.proof import Equation, Proof, deduce
from workbench.proof.steps import equation, fact, summarised
from workbench.trigonometric import DTT


def entries_at(dtt: SymbolicDTT, size: int) -> ExactMatrix:
    """Return the matrix that the symbolic frequencies and waves give at one size."""
    angle = (dtt.angle / sympy.pi).subs(n, size)
    angles = [Fraction(angle.xreplace({k: sympy.Integer(row)})) for row in range(size)]
    return wave_matrix(dtt.left.wave, angles, [index + dtt.left.offset for index in range(size)])


@cache
def closed_form(mirror: Mirror) -> Proof:
    """Prove that f·C_l is a wave, from the recurrence and the first two polynomials."""
    dtt, cosine = symbolic(DTT(mirror, mirror)), sympy.cos(theta)
    first = chebyshev(dtt.kind, 1).subs(x, cosine)
    return deduce(
        Equation((dtt.scaling * dtt.basis(l, cosine), dtt.wave(l))),
        [
            equation("At l = 1: ", dtt.scaling * first, dtt.wave(1)),
            equation("", dtt.wave(l + 1) + dtt.wave(l - 1), 2 * cosine * dtt.wave(l)),
        ],
        "Both sides agree at l = 0 and l = 1, and obey the recurrence.",
    )


@cache
def distinct_zeros(dtt: SymbolicDTT) -> Proof:
    """Prove that the n frequencies give n different points cos θ, at none of which f is 0."""
    room = dtt.span - (n - 1 + dtt.phase)
    return fact(
        ("For 0 ≤ k < n the angles ", dtt.angle, " rise within [0, π], and f is 0 at none of them"),
        bool(dtt.phase >= 0 and room >= 0)
        and has_no_zero_inside(dtt.scaling)
        and all(dtt.scaling.subs(theta, end) != 0 for end in dtt.end_rows),
    )


@cache
def product_form(dtt: SymbolicDTT) -> Proof:
    """Prove one entry of Table VII."""
    return equation("", dtt.boundary_polynomial, dtt.polynomial)


def _as_computed(dtt: SymbolicDTT) -> Proof:
    angle = sympy.pi * dtt.formulas.angle(k, n)
    return fact(
        "The transform is computed with these frequencies, entries and period",
        sympy.cancel(angle - dtt.angle) == 0
        and dtt.wave(l, dtt.angle) == dtt.entry
        and sympy.expand(dtt.formulas.period(n) - dtt.period) == 0
        and dtt.general.least == dtt.smallest,
    )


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
            *(summarised(step.proof) for step in dtt.general.steps if step.proof is not None),
            summarised(dtt.general.proof, "With the sizes at which the two ends meet."),
            _as_computed(dtt),
        ],
        "",
        valid=f"for n ≥ {dtt.smallest}",
    )


@cache
def diagonalisation(dtt: SymbolicDTT) -> Proof:
    """Prove F·φ(x) = diag(α)·F, where φ(x) has the corners of Table XI."""
    phi = dtt.general.sample.shift_matrix
    corners = tuple(2 * phi[at] for at in ((0, 0), (1, 0), (-2, -1), (-1, -1)))
    return deduce(
        f"{dtt.name} diagonalises its shift matrix: F·φ(x) = diag(α)·F",
        [
            summarised(transform(dtt)),
            fact(f"The two conditions give 2·φ(x) the corners {dtt.betas}", corners == dtt.betas),
        ],
        "Each row obeys the recurrence and both conditions, which is what the columns of φ(x) say.",
        valid=f"for n ≥ {dtt.smallest}",
    )
