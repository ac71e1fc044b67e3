"""Sections XVI-A and XVI-C: the covariance of a Gauss–Markov random field in each of three cases.

By (135) the noise is (I − A)·s, so it has the covariance (I − A)·Σ·(I − A)ᵀ. Each case gives that
matrix a value, and the equation is solved for Σ.
"""

from __future__ import annotations

from functools import partial

import sympy
from sympy import Rational

from workbench.display import prose
from workbench.exact import ExactMatrix, matrix, number
from workbench.graphs import gmrf
from workbench.paper.equations.alternative import ring_pattern
from workbench.paper.patterns import transform
from workbench.paper.settling import Register, agree, illustrated, misprint
from workbench.proof import Proof, Words, check
from workbench.proof.arguing import Given, Premises, at, proving
from workbench.proof.logic import Notion, Statement, all_of, equal, for_all, implies, letter
from workbench.proof.logic.terms import IDENTITY
from workbench.proof.textbook.matrices import (
    ONE_SIDED_INVERSE,
    TRANSPOSITION,
    inverse,
    invertible,
    transpose,
)

register = Register()

Rows = list[list[object]]

_DEFINITE: list[Rows] = [
    [[0, Rational(1, 2)], [Rational(1, 2), 0]],
    [
        [Rational(1, 4), Rational(1, 3), 0],
        [Rational(1, 3), 0, Rational(1, 5)],
        [0, Rational(1, 5), -1],
    ],
]
_INDEFINITE: list[Rows] = [[[0, 2], [2, 0]], [[1, 1, 0], [1, 0, 3], [0, 3, 2]]]
_UNSYMMETRIC: list[Rows] = [[[0, 0], [1, 0]], [[0, 4], [1, 0]], [[0, 1, 2], [0, 3, 0], [1, 1, 0]]]

_COMPUTED = "The workbench computes with these covariances"
_VARIANCE = number("sigma") ** 2

_A, _G, _SIGMA, _WHITE = (letter(name, "matrix") for name in ("A", "G", "Sigma", "W"))
_B = IDENTITY - _A
_SYMMETRIC = equal(transpose(_B), _B)


def system_matrix(A: object) -> ExactMatrix:
    """Return I - A."""
    rows = matrix(A)
    return ExactMatrix.identity(rows.shape[0]) - rows


def _covariance(A: object, noise: ExactMatrix | None = None) -> ExactMatrix:
    """Return the covariance of s = (I - A)⁻¹·ν, for the given or for white noise."""
    inverse = system_matrix(A).inv()
    return (inverse if noise is None else inverse @ noise) @ inverse.T * _VARIANCE


def _solved(noise: sympy.Expr, *statements: Statement) -> Proof:
    """Prove the last statement of a field whose noise has this covariance, given the others."""
    is_white = Notion(
        (_WHITE, " is a multiple of ", IDENTITY), for_all(_G, equal(_WHITE * _G, _G * _WHITE))
    )
    field = is_white, invertible(_B), equal(_B * _SIGMA * transpose(_B), noise)
    reason = prose(
        r"$W = \sigma^2 I$, and $\Sigma$ is the covariance of $s$. That of the noise $\nu = "
        r"(I - A) s$ is $(I - A) \Sigma (I - A)^T$, and their cross covariance is "
        r"$\Sigma (I - A)^T$."
    )

    @proving(for_all((_A, _SIGMA, _WHITE), *field, *statements), reason)
    def covariance(given: Given) -> Premises:
        pairs = (IDENTITY, IDENTITY), (transpose(IDENTITY), IDENTITY), (inverse(_B), _B)
        transposed = given.using(
            at(ONE_SIDED_INVERSE, transpose(_B), transpose(inverse(_B))),
            [at(TRANSPOSITION, *pair) for pair in pairs],
            reason="Transpose the inverse.",
        )
        return at(given[0], inverse(_B)), transposed

    return covariance


@register.equation(136, "XVI-A", "The covariances in case 1")
def _case_1() -> Proof:
    def holds(A: Rows) -> bool:
        system, field = system_matrix(A), gmrf(A, variance=_VARIANCE)
        # The noise is (I - A)·s, so the cross covariance is Σ·(I - A)ᵀ.
        crossed = field.covariance @ system.T
        return (
            field.case == 1
            and _covariance(A, system) == system.inv() * _VARIANCE == field.covariance
            and crossed == ExactMatrix.identity(field.n) * _VARIANCE
        )

    both = all_of(equal(_SIGMA, _WHITE * inverse(_B)), equal(_SIGMA * transpose(_B), _WHITE))
    return illustrated(_solved(_WHITE * _B, _SYMMETRIC, both), check(_COMPUTED, holds, A=_DEFINITE))


@register.equation(137, "XVI-A", "The MMSE representation in case 2")
def _representation() -> Proof:
    def holds(A: Rows) -> bool:
        system, covariance = system_matrix(A), gmrf(A, variance=_VARIANCE).covariance
        is_orthogonal = covariance @ (system**2).T == ExactMatrix.identity(len(A)) * _VARIANCE
        return is_orthogonal and system.T @ system == system**2

    s, noise = letter("s", "vector"), letter("nu", "vector")
    multiplied = implies(equal(_B * s, noise), equal(_B**2 * s, _B * noise))
    # The new noise is orthogonal to the field, which makes this the MMSE representation.
    orthogonal = equal(_SIGMA * transpose(_B) ** 2, _WHITE)
    general = _solved(_WHITE, _SYMMETRIC, all_of(multiplied, orthogonal))
    return illustrated(general, check(_COMPUTED, holds, A=_INDEFINITE))


@register.equation(138, "XVI-A", "The covariance in case 2")
def _case_2() -> Proof:
    def holds(A: Rows) -> bool:
        field, printed = gmrf(A, variance=_VARIANCE), system_matrix(A) ** -2 * _VARIANCE
        return field.case == 2 and _covariance(A) == printed == field.covariance

    general = _solved(_WHITE, _SYMMETRIC, equal(_SIGMA, _WHITE * inverse(_B) * inverse(_B)))
    return illustrated(general, check(_COMPUTED, holds, A=_INDEFINITE))


@register.equation(140, "XVI-A", "The covariance in case 3")
def _case_3() -> Proof:
    def sides(A: Rows) -> tuple[ExactMatrix, ExactMatrix]:
        printed = system_matrix(A).inv() @ system_matrix(matrix(A).T).inv() * _VARIANCE
        return printed, gmrf(A, variance=_VARIANCE).covariance

    general = _solved(_WHITE, equal(_SIGMA, _WHITE * inverse(_B) * inverse(transpose(_B))))
    return illustrated(general, agree(_COMPUTED, sides, A=_UNSYMMETRIC))


@misprint(
    "Equation (141)",
    r"For a unitary KLT $F$, the matrix $F \Sigma F^T = F \Sigma F^{-1}$ is diagonal",
    r"$F \Sigma F^H = F \Sigma F^{-1}$: a complex $F$, such as the DFT, needs the conjugate "
    "transpose",
    page=57,
    about="statement",
)
def _transpose(printed: Words, correction: Words) -> Proof:
    def sides(conjugates: bool, F: str, n: int) -> tuple[ExactMatrix, ExactMatrix]:
        Q, covariance = transform(F, n, "orthogonal"), gmrf(ring_pattern(n) / 4).covariance
        return Q @ covariance @ (Q.H if conjugates else Q.T), Q @ covariance @ Q.inv()

    fixed = agree(correction, partial(sides, True), F=["DFT"], n=(3, 4))
    return agree(printed, partial(sides, False), F=["DFT"], n=(3, 4)).corrected(fixed)


register.noted("eq141", "XVI-A", "The Karhunen–Loève transform", _transpose)


@misprint(
    "Section XVI-C, before Lemma 36",
    "The potential matrix of a field in case 3 is $(I - A)(I - A^T)$",
    "It is $(I - A^T)(I - A)$, the inverse of (140), as Section XVI-B has it. The two agree for "
    "a normal $A$",
    page=60,
    about="statement",
)
def _order_of_factors(printed: Words, correction: Words) -> Proof:
    def sides(is_swapped: bool, A: Rows) -> tuple[ExactMatrix, ExactMatrix]:
        B = system_matrix(A).T if is_swapped else system_matrix(A)
        return B @ B.T, _covariance(A).inv() * _VARIANCE

    says = "the product has {} and the inverse of the covariance {}"
    fixed = agree(correction, partial(sides, True), A=_UNSYMMETRIC)
    return agree(printed, partial(sides, False), says=says, A=_UNSYMMETRIC).corrected(fixed)


register.noted("potential", "XVI-C", "The potential in case 3", _order_of_factors)
