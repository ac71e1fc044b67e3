"""Instances of the statements about all matrices, in Sections XV and XVI.

Some fail the hypothesis, so that both directions of an "exactly when" are put to the test.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import prod

import sympy

from workbench import models
from workbench.display import prose
from workbench.exact import ExactMatrix, Polynomial, Rational, X, matrix, number, sqrt
from workbench.graphs.field import gmrf
from workbench.paper.patterns import is_diagonal
from workbench.proof import Proof, check, combine

Rows = list[list[int | str]]


_MATRICES: list[Rows] = [
    [[2]],
    [[1, 0], [0, 1]],
    [[0, 0], [1, 0]],
    [[0, -1], [1, 0]],
    [[1, "I"], [2, 3]],
    [[1, 0, 0], [0, 2, 0], [0, 0, 3]],  # No unit vector generates the module.
    [[0, 1, 1], [1, 0, 1], [1, 1, 0]],
    [[1, 1, 0], [0, 1, 0], [0, 0, 1]],
    [[1, 1, 0], [0, 1, 0], [0, 0, 2]],
    [[2, 0, 1], [0, 2, 3], [0, 0, 5]],
    [[0, 0, 0, 1], [1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]],
    [[0, 1, 0, 1], [1, 0, 1, 0], [0, 1, 0, 1], [1, 0, 1, 0]],
    [[0, -1, 1, 0], [1, 0, 0, 1], [0, 0, 0, -1], [0, 0, 1, 0]],
]


_SYMMETRIC: list[Rows] = [
    [[0, "1/2"], ["1/2", 0]],
    [[0, 2], [2, 0]],
    [[1, 1], [1, 1]],
    [[0, "1/4", "1/4"], ["1/4", 0, "1/4"], ["1/4", "1/4", 0]],
    [[0, 2, 2], [2, 0, 2], [2, 2, 0]],
    [[0, 1, 0], [1, 0, 1], [0, 1, 0]],
    [[1, 1, 0], [1, 1, 0], [0, 0, 2]],
]


_NORMAL: list[Rows] = [
    *_SYMMETRIC[:3],
    [[0, -1], [1, 0]],
    [[0, 0, "1/2"], ["1/2", 0, 0], [0, "1/2", 0]],
    [[2, -1, 0], [1, 2, 0], [0, 0, 3]],
    [[0, 0, 0, 2], [2, 0, 0, 0], [0, 2, 0, 0], [0, 0, 2, 0]],
]


def lemma_29() -> Proof:
    """A matrix is φ(x) for a regular model exactly when m_A = p_A."""

    def holds(A: Rows) -> bool:
        phi = matrix(A)
        n, model = phi.shape[0], models.from_matrix(phi)
        # In C[x]/p the powers of x below the n-th are independent, so those of φ(x) must be.
        if _dimension(_powers(phi)) < n:
            return (
                model.exact_basis is None
                and sympy.degree(model.minimal_polynomial, X.to_sympy()) < n
            )
        basis, p = model.exact_basis, phi.characteristic_polynomial()
        return (
            basis is not None
            and model.exact_polynomial.monic() == p
            and _rank([b % p for b in basis], n) == n
            and not any(
                (X * basis[l] - sum((basis[j] * v for j, v in column.items()), Polynomial())) % p
                for l, column in enumerate(phi.T.rows())
            )
        )

    claim = prose(
        r"$A$ is $\phi(x)$ for some basis of some $\mathbb{C}[x]/p(x)$ exactly when its minimal "
        "and characteristic polynomials agree, and then $p$ made monic is that polynomial"
    )
    return check(claim, holds, A=_MATRICES)


def lemma_30() -> Proof:
    """A polynomial generates C[x]/p exactly when it is injective on the zeros."""

    def holds(zeros: list[int | str], q: str) -> bool:
        points, generator = list(map(number, zeros)), generators[q]
        p, n = prod((X - alpha for alpha in points), start=X**0), len(points)
        injective = all(generator(u) != generator(v) for u, v in itertools.combinations(points, 2))
        return (_rank([generator**i % p for i in range(n)], n) == n) == injective

    generators = {"x": X, "x**2": X**2, "x**3 + x": X**3 + X, "x**2 - 3*x": X**2 - 3 * X}
    zeros = [[0, 1, 2], [-1, 0, 1], [1, "-I", -1, "I"], [1, "sqrt(2)", "-sqrt(2)", 3], [1, 3, 4, 5]]
    return check("Exact instances", holds, zeros=zeros, q=generators)


def lemma_31() -> Proof:
    """x ↦ A is a representation of C[x]/m_A."""

    def holds(A: Rows) -> bool:
        phi = matrix(A)
        m = _polynomial(models.from_matrix(phi).minimal_polynomial)
        powers = [phi**i for i in range(2 * m.degree)]
        is_multiplicative = all(phi.substituted_into(X**i % m) == P for i, P in enumerate(powers))
        return is_multiplicative and _dimension(powers) == m.degree

    return check("Exact instances", holds, A=_MATRICES)


def lemma_32() -> Proof:
    """A matrix is φ(q) in a regular module with a separable p exactly when it is diagonalisable."""

    def holds(A: Rows) -> bool:
        phi = matrix(A)
        n, model = phi.shape[0], models.from_matrix(phi)
        m = _polynomial(model.minimal_polynomial)
        # q(φ(x)) is diagonalisable along with φ(x), so its minimal polynomial is separable.
        if m.gcd(m.derivative()).degree > 0:
            return len(model.components) < n
        F, values = model.fourier(), model.exact_eigenvalues
        B = F.inv() @ ExactMatrix.diagonal(range(n)) @ F  # φ(x), for the zeros 0 … n-1
        q = Polynomial()
        for k in range(n):
            q += prod(((X - l) / (k - l) for l in range(n) if l != k), start=X**0) * values[k]
        is_regular = _dimension(_powers(B)) == n
        return is_regular and B.substituted_into(q) == phi and _dimension(_powers(phi)) == m.degree

    return check("Exact instances", holds, A=_MATRICES)


def theorem_35() -> Proof:
    """For a symmetric A, when the KLTs are exactly the orthogonal Fourier transforms."""
    return check("Exact instances", _relates_klts, A=_SYMMETRIC)


def lemma_36() -> Proof:
    """The transpose of a real matrix is a polynomial in it exactly when it is normal."""

    def holds(A: Rows) -> bool:
        phi = matrix(A)
        powers = _powers(phi)
        is_polynomial = _dimension([*powers, phi.T]) == _dimension(powers)
        return is_polynomial == (phi @ phi.T == phi.T @ phi)

    small = [[[a, b], [c, d]] for a, b, c, d in itertools.product((-1, 0, 1), repeat=4)]
    real = [A for A in _MATRICES if matrix(A).H == matrix(A).T]
    return check("Exact instances", holds, A=[*real, *_NORMAL, *small])


def theorem_37() -> Proof:
    """For a normal A, when the KLTs are exactly the unitary Fourier transforms."""

    def has_no_unitary_transform(A: Rows) -> bool:
        F = gmrf(A).klt()
        return not is_diagonal(F @ matrix(A) @ F.H)

    return combine(
        "Exact instances",
        [
            check("Normal matrices", _relates_klts, A=_NORMAL),
            check(
                "These are not normal, and their KLT is no Fourier transform",
                has_no_unitary_transform,
                A=[[[0, 0], [1, 0]], [[0, 4], [1, 0]]],
            ),
        ],
    )


def _relates_klts(A: Rows) -> bool:
    """Check that Fourier transforms are KLTs; show the converse, or build a KLT that breaks it."""
    field, model = gmrf(A), models.from_matrix(A)
    phi, F, values = field.matrix, model.fourier("orthogonal"), model.exact_eigenvalues
    if not (field.is_klt(F) and is_diagonal(F @ phi @ F.H)):
        return False
    sizes = [(1 - value) * (1 - value).conjugate() for value in values]
    for k, l in itertools.combinations(range(field.n), 2):
        if values[k] != values[l] and sizes[k] == sizes[l]:
            half = sqrt(Rational(Fraction(1, 2)))
            turn = {(k, k): half, (k, l): half, (l, k): -half, (l, l): half}
            identity = ExactMatrix.identity(field.n)
            G = ExactMatrix.from_entries(identity.shape, identity.entries() | turn) @ F
            return field.case != 1 and field.is_klt(G) and not is_diagonal(G @ phi @ G.H)
    # If A is a polynomial in the covariance, whatever diagonalises that diagonalises A.
    powers = _powers(field.covariance)
    return _dimension([*powers, phi]) == _dimension(powers)


def _powers(A: ExactMatrix) -> list[ExactMatrix]:
    return [A**i for i in range(A.shape[0])]


def _dimension(matrices: Sequence[ExactMatrix]) -> int:
    n = matrices[0].shape[0]
    rows = [{i * n + j: value for (i, j), value in A.entries().items()} for A in matrices]
    return ExactMatrix.from_rows(rows, n * n).rank()


def _rank(polynomials: Iterable[Polynomial], n: int) -> int:
    return ExactMatrix.from_rows([dict(enumerate(p.coefficients)) for p in polynomials], n).rank()


def _polynomial(expression: sympy.Expr) -> Polynomial:
    return Polynomial(map(number, reversed(sympy.Poly(expression, X.to_sympy()).all_coeffs())))
