"""Monomial signal extensions and their periods (Lemmas 8, 10 and 11, Table VI)."""

from __future__ import annotations

from functools import cache

import sympy

from workbench.display.words import listed
from workbench.exact import x
from workbench.general.dtts import SymbolicDTT, k, l, n, symbolic_dtts
from workbench.general.reflections import (
    a,
    left_coordinates,
    left_reflections,
    right_cases,
    right_factors,
    right_reflections,
)
from workbench.general.spectrum import distinct_zeros
from workbench.paper.arguments.chebyshev import symmetry
from workbench.polynomials import Mirror
from workbench.proof import Equation, Proof, Words, combine, deduce
from workbench.proof.steps import equation, fact

_j = sympy.Symbol("j")


@cache
def lemma_8() -> Proof:
    """Prove that only x**n = a, with a ≠ 0, gives a monomial extension in both directions."""
    size, power = sympy.symbols("n l", integer=True, positive=True)
    constant_terms = [(x**size - a * x**at).subs(x, 0) for at in (power, 0)]
    only = fact(
        ("If ", Equation((x**n, a * x**l)), " and x is invertible, then l = 0 and a ≠ 0"),
        constant_terms == [0, -a],
        "x is invertible exactly when p(0) ≠ 0, and p(0) is 0 for l > 0 and −a for l = 0.",
    )
    marks = Equation((x ** (k * n + l), a**k * x**l))
    each = deduce(
        ("If ", Equation((x**n, a)), " and a ≠ 0, then x is invertible and ", marks),
        [
            equation("The inverse of x: ", x * x ** (n - 1) / a - 1, (x**n - a) / a),
            equation("A move by n: ", x ** (l + n) - a * x**l, x**l * (x**n - a)),
        ],
        "A move by n in either direction multiplies or divides by a. Use induction on k.",
    )
    return combine(
        (
            "The time model has an invertible shift and a monomial extension exactly when its "
            "boundary condition is ",
            Equation((x**n, a)),
            " with a ≠ 0. The extension is then ",
            marks,
            " for all integers k and l",
        ),
        [only, each],
        "A monomial extension makes the first mark outside a multiple of one inside.",
        valid="for n ≥ 1",
    )


@cache
def lemma_10() -> Proof:
    """Prove that T, U, V and W, and no other Chebyshev sequence, extend monomially to the left."""
    kinds = left_reflections()
    coordinates = left_coordinates()
    only = fact(
        (
            "With C[1] = ax + b, the coordinates of C[−1] are ",
            listed(coordinates[-1]),
            " and those of C[−2] are ",
            listed(coordinates[-2]),
            ". Each has at most one that is not 0 only for T, U, V and W",
        ),
        [kind.__name__ for kind in kinds.values()] == list("TUVW"),
        "The products of pairs of coordinates were set to 0, and solved for a ≠ 0 and b.",
    )
    conditions = listed(
        Equation((kind(-1), mirror.condition[1] * kind(mirror.condition[0])))
        for mirror, kind in kinds.items()
    )
    each = combine("Each of the four is monomial at every distance", map(symmetry, kinds))
    claim = "A Chebyshev sequence with C[0] = 1 and C[1] of degree 1 has a monomial left extension "
    return combine((claim, "in exactly four cases: ", conditions), [only, each])


@cache
def right_reflection(dtt: SymbolicDTT) -> Proof:
    """Prove the reflection on the right at every distance, with the cofactor of p."""
    image = dtt.right.sign * dtt.basis(2 * dtt.centres[1] - (n + _j))
    return equation(f"{dtt.name}: ", dtt.basis(n + _j), image, dtt.boundary_polynomial)


def _solved(left: Mirror) -> Proof:
    cases = right_cases().items()
    found = [
        (f"{case}: a ∈ {{", listed(sorted(right_factors(left, *at) or ())), "}")
        for case, at in cases
    ]
    return fact(
        (f"For {left_reflections()[left].__name__}, ", listed(found, "; ")),
        set(right_reflections(left)) == set(left_reflections()),
    )


def exceptional_conditions() -> list[tuple[str, int, int]]:
    """Return the (kind, n, k) with n = 2 at which C_n = a·C_k keeps C_(n+1) monomial for all a."""
    size = sympy.Integer(2)
    return [
        (kind.__name__, 2, at)
        for left, kind in left_reflections().items()
        for at in range(2)
        if right_factors(left, size, sympy.Integer(at)) is None
    ]


def _small_sizes() -> Proof:
    kinds = {kind.__name__: kind for kind in left_reflections().values()}
    exceptions = exceptional_conditions()
    conditions: Words = listed(
        (Equation((kinds[kind](size), a * kinds[kind](at))) for kind, size, at in exceptions),
        " and ",
    )
    return deduce(
        ("At n = 1 every condition is monomial, and at n = 2 so are ", conditions, " for every a"),
        [equation("", kinds[kind](l, -x), (-1) ** l * kinds[kind](l)) for kind, _, _ in exceptions],
        "At n = 1 there is one mark. At n = 2 these p are even, so an even polynomial reduces to a "
        "multiple of C[0] and an odd one to a multiple of C[1].",
    )


@cache
def lemma_11() -> Proof:
    """Prove that four right conditions, and for n ≥ 3 no others, give a monomial extension."""
    only = combine(
        "No other condition does",
        map(_solved, left_reflections()),
        "The condition must be C[n] = a·C[k], and then C[n + 1] = a·C[k + 1] + a·C[k − 1] − "
        "C[n − 1]. These are the a that leave one term, solved for symbolic n and k.",
    )
    each = deduce(
        "Each of the 16 pairs of conditions gives a monomial extension, at every distance",
        map(right_reflection, symbolic_dtts()),
        "With the reflections of Lemma 10 on the left, these bring any mark between the two "
        "mirrors, where it is in the basis or, on an antisymmetric mirror, is 0.",
    )
    return combine(
        "For C one of T, U, V, W, the extension is monomial for exactly four right conditions: "
        "C[n] = C[n − 2], C[n] = 0, C[n] = C[n − 1] and C[n] = −C[n − 1]",
        [only, each, _small_sizes()],
        valid="for n ≥ 3",
    )
