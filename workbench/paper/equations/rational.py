"""Section VI-H: the rational time model and the QDFT."""

from __future__ import annotations

from dataclasses import replace

import sympy
from flint import fmpz_poly

from workbench.display import prose
from workbench.exact import ExactMatrix, J, X, matrix, x
from workbench.general.dtts import l
from workbench.paper.patterns import dense, direct_sum, has_pattern, named, transform
from workbench.paper.settling import Register, agree, illustrated, misprint, refute, remark
from workbench.proof import Proof, Words, check
from workbench.proof.arguing import decide_all
from workbench.proof.logic import all_of, equal, for_all, index

register = Register()

_SIZES = (2, 4, 8, 16)
_BUTTERFLY = [[1, 1], [1, -1]]


def _butterflies(half: int) -> ExactMatrix:
    return matrix(_BUTTERFLY).kron(ExactMatrix.identity(half))


def _haar(n: int) -> ExactMatrix:
    """Return the rationalised Haar transform: (79), with even samples sorted before odd ones."""
    if n == 1:
        return ExactMatrix.identity(1)
    order = [*range(0, n, 2), *range(1, n, 2)]
    stride = dense(n, lambda i, j: int(order[i] == j))
    return direct_sum(_haar(n // 2), ExactMatrix.identity(n // 2)) @ _butterflies(n // 2) @ stride


def _lines(rows: ExactMatrix) -> list[list[sympy.Expr]]:
    return sorted(rows)


def _has_these_factors(n: int) -> bool:
    z = fmpz_poly([0, 1])
    expected = [z - 1, *(z**2**i + 1 for i in range(n.bit_length() - 1))]
    _, found = (z**n - 1).factor()
    return len(found) == len(expected) and all((each, 1) in found for each in expected)


@misprint(
    "Section VI-H, before (78)",
    r"The rational model has the irreducible components $\mathbb{C}[x]/(x^{2^i} + 1)$",
    r"They are $\mathbb{Q}[x]/(x^{2^i} + 1)$, and likewise in (78)",
    page=29,
    about="statement",
)
def _base_field(printed: Words, correction: Words) -> Proof:
    reason = r"Over $\mathbb{C}$ the polynomial $x^2 + 1$ is $(x - j)(x + j)$."
    refutation = refute(printed, lambda: (X - J) * (X + J) == X**2 + 1, reason, i=1)
    claim = prose(
        r"Over $\mathbb{Q}$ the irreducible factors of $x^n - 1$, for a power $n$ of $2$, are "
        r"$x - 1$ and $x^m + 1$ for $m = 1, 2, 4, \dots, n/2$"
    )
    return refutation.corrected(check(claim, _has_these_factors, n=[2**i for i in range(1, 9)]))


register.noted("rational-factors", "VI-H", "The rational factors of the time model", _base_field)


@register.equation(78, "VI-H", "Splitting $x^n - 1$ in two")
def _splitting() -> Proof:
    def sides(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        m = n // 2
        return dense(n, lambda i, l: (X**l % (X**m + (-1 if i < m else 1)))[i % m]), _butterflies(m)

    m = sympy.Symbol("m")
    moduli = x**m - 1, x**m + 1
    halves = (
        equal(x ** (m + l), row[1] * x**l, p) for row, p in zip(_BUTTERFLY, moduli, strict=True)
    )
    splits = equal(x ** (2 * m) - 1, sympy.Mul(*moduli))
    reason = prose(r"So for $n = 2m$ the reduction has the matrix $\mathrm{DFT}_2 \otimes I_m$.")
    proof = decide_all(for_all((l, m), index(l, m), all_of(splits, *halves)), reason)
    return illustrated(proof, agree("As matrices", sides, n=_SIZES))


@register.equation(79, "VI-H", "The recursion of the QDFT")
def _recursion() -> Proof:
    def sides(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        smaller = direct_sum(transform("QDFT", n // 2), ExactMatrix.identity(n // 2))
        return transform("QDFT", n), smaller @ _butterflies(n // 2)

    claim = (
        r"$\mathrm{QDFT}_{2m} = (\mathrm{QDFT}_m \oplus I_m)(\mathrm{DFT}_2 \otimes I_m)$, where "
        "$n = 2m$"
    )
    return agree(claim, sides, n=(*_SIZES, 32))


@remark(
    "Section VI-H, after (79)",
    "Up to a permutation of its columns, the QDFT is the rationalised Haar transform",
    "The QDFT is the rationalised Haar transform with its columns in bit-reversed order. If the "
    "Haar rows are in their usual order, then from $n = 8$ on the rows are permuted too",
    page=30,
    about="statement",
)
def _haar_order(printed: Words, correction: Words) -> Proof:
    def has_same_columns(n: int) -> bool:
        return _lines(transform("QDFT", n).T) == _lines(_haar(n).T)

    def has_same_rows(n: int) -> bool:
        reversal = [int(f"{l:0{n.bit_length() - 1}b}"[::-1], 2) for l in range(n)]
        return _lines(transform("QDFT", n).take(range(n), reversal)) == _lines(_haar(n))

    refutation = replace(
        check(printed, has_same_columns, n=_SIZES), reason="The two have different columns."
    )
    return refutation.corrected(check(correction, has_same_rows, n=_SIZES))


register.noted("haar", "VI-H", "The QDFT and the Haar transform", _haar_order)


@register.remark(
    "rational-blocks", "VI-H, last display", "The QDFT makes circulants block diagonal"
)
def _blocks() -> Proof:
    def holds(n: int) -> bool:
        F = transform("QDFT", n)
        image = F @ named("DFT", n).shift_matrix @ F.inv()
        return has_pattern(image, lambda i, j: i.bit_length() == j.bit_length())

    claim = prose(
        r"$\mathrm{QDFT} \cdot \phi(x) \cdot \mathrm{QDFT}^{-1}$ has blocks of sizes "
        r"$1, 1, 2, 4, \dots$, and so has the image of any filter"
    )
    return check(claim, holds, n=_SIZES)
