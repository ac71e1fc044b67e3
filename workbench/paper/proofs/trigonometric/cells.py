"""From formulas in the entries of matrices to equations between the matrices."""

from __future__ import annotations

import sympy

from workbench.display import prose
from workbench.general.dtts import k, l
from workbench.general.spectrum import D, j
from workbench.general.weights import taken_out
from workbench.proof import Proof, Words
from workbench.proof.arguing import Given, Premises, at
from workbench.proof.entrywise import Array
from workbench.proof.logic import equal
from workbench.proof.logic.terms import IDENTITY, substituted
from workbench.proof.textbook import matrices as law
from workbench.proof.textbook.matrices import has_entries, transpose


def placed(formula: sympy.Expr, row: sympy.Expr, column: sympy.Expr) -> sympy.Expr:
    """Return a formula in k and l at another row and column."""
    return substituted(formula, {k: row, l: column})


def read(entries: Proof) -> tuple[sympy.Expr, sympy.Expr]:
    """Return the matrix and the formula of a proof of ``has_entries``."""
    return Array(entries).term, Array(entries).formula


def multiplied(left: Proof, right: Proof) -> Proof:
    """Return the entries of a product, from those of its factors."""
    return (Array(left) @ Array(right)).proof


def transposed(given: Given, entries: Proof) -> Proof:
    """Return the entries of the transpose."""
    matrix, formula = read(entries)
    flipped = has_entries(transpose(matrix), placed(formula, l, k))
    return given.so(flipped, at(at(law.CELLS_OF_TRANSPOSE, matrix)), at(entries, l, k))


def same_cells(
    given: Given, left: sympy.Expr, right: sympy.Expr, *premises: Premises, reason: Words = ""
) -> Proof:
    """Conclude that two matrices are equal, from premises about their entries (k, l)."""
    return given.using(at(law.SAME_CELLS, left, right), premises, reason=reason)


def are_inverse(given: Given, left: Proof, right: Proof, orthonormal: Proof) -> Proof:
    """Conclude that a product is I, where its entries are √D_k·√D_l times a sum that is known.

    ``orthonormal`` says that D_k times this sum is δ(k, l).
    """
    (first, u), (second, v) = read(left), read(right)
    term, roots = placed(u, k, j) * placed(v, j, l), sympy.sqrt(D(k)) * sympy.sqrt(D(l))
    return same_cells(
        given,
        first * second,
        IDENTITY,
        at(multiplied(left, right)),
        taken_out(given, term, roots, term / roots),
        [at(orthonormal), at(orthonormal, k, k), at(law.CELLS_OF_IDENTITY)],
        reason=prose(r"Its entry is $\sqrt{D_k} \sqrt{D_l}$ times the sum over the two rows."),
    )


def is_symmetric(
    given: Given, matrix: sympy.Expr, basis: sympy.Expr, values: sympy.Expr, *known: Premises
) -> Proof:
    """Conclude that a matrix is symmetric, since an orthogonal ``basis`` diagonalises it."""
    back, diagonal = transpose(basis), law.diag(values)
    spectral = given.so(
        equal(matrix, back * diagonal * basis), known, at(law.ONE_SIDED_INVERSE, basis, back)
    )
    return given.so(
        equal(transpose(matrix), matrix),
        spectral,
        at(law.TRANSPOSITION, back, diagonal * basis, values),
        at(law.TRANSPOSITION, diagonal, basis, values),
        at(law.TRANSPOSITION, basis, basis, values),
        reason=("It is ", back * diagonal * basis, "."),
    )
