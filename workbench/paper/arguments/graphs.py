"""The statements of Sections XV and XVI, in their true forms.

Those about all matrices are checked exactly on instances, some of which fail the hypothesis, so
that both directions of an "exactly when" are put to the test.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from math import prod

import sympy

from workbench import models
from workbench.errors import InputError
from workbench.exact import ExactMatrix, Polynomial, Rational, X, matrix, number, sqrt
from workbench.graphs.field import gmrf
from workbench.graphs.markov import markov_chain
from workbench.proof import Equation, Proof, Words, check, combine, computed, deduce, exhaust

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

_THETA = sympy.Symbol("theta")
_K, _L, _I, _N = sympy.symbols("k l i n", integer=True)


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

    return check(
        "A is φ(x) for some basis of some C[x]/p(x) exactly when its minimal and characteristic "
        "polynomials agree, and then p made monic is that polynomial.",
        holds,
        A=_MATRICES,
    )


def lemma_30() -> Proof:
    """A polynomial generates C[x]/p exactly when it is injective on the zeros."""

    def holds(zeros: list[int | str], q: str) -> bool:
        points, generator = list(map(number, zeros)), generators[q]
        p, n = prod((X - alpha for alpha in points), start=X**0), len(points)
        injective = all(generator(u) != generator(v) for u, v in itertools.combinations(points, 2))
        return (_rank([generator**i % p for i in range(n)], n) == n) == injective

    def is_vandermonde(n: int) -> bool:
        values = [number(sympy.Symbol(f"q{k}")) for k in range(n)]
        powers = ExactMatrix.from_rows([{i: v**i for i in range(n)} for v in values], n)
        differences = prod((v - u for u, v in itertools.combinations(values, 2)), start=Rational(1))
        return bool(powers.characteristic_polynomial()[0] * (-1) ** n == differences)

    generators = {"x": X, "x**2": X**2, "x**3 + x": X**3 + X, "x**2 - 3*x": X**2 - 3 * X}
    claim = (
        "For a separable p, the polynomial q generates C[x]/p(x) exactly when it takes different "
        "values at different zeros of p."
    )
    determinant = (
        "For any values q(α_k), the powers 1, q, …, q^(n-1) at the zeros have the determinant "
        "∏ (q(α_l) - q(α_k)) over k < l."
    )
    zeros = [[0, 1, 2], [-1, 0, 1], [1, "-I", -1, "I"], [1, "sqrt(2)", "-sqrt(2)", 3], [1, 3, 4, 5]]
    steps = [
        check(determinant, is_vandermonde, n=range(1, 4)),
        check("The powers of q span the algebra exactly then.", holds, zeros=zeros, q=generators),
    ]
    return combine(claim, steps)


def lemma_31() -> Proof:
    """x ↦ A is a representation of C[x]/m_A."""

    def holds(A: Rows) -> bool:
        phi = matrix(A)
        m = _polynomial(models.from_matrix(phi).minimal_polynomial)
        powers = [phi**i for i in range(2 * m.degree)]
        is_multiplicative = all(phi.substituted_into(X**i % m) == P for i, P in enumerate(powers))
        return is_multiplicative and _dimension(powers) == m.degree

    claim = "x ↦ A defines a homomorphism of algebras on C[x]/m_A(x), and it is injective."
    return check(claim, holds, A=_MATRICES)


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

    return check(
        "A is φ(q(x)) for some basis of some C[x]/p(x) with a separable p exactly when it is "
        "diagonalisable, and then q generates an algebra isomorphic to C[x]/m_A(x).",
        holds,
        A=_MATRICES,
    )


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


def theorem_35() -> Proof:
    """For a symmetric A, when the KLTs are exactly the orthogonal Fourier transforms."""
    u, v = sympy.symbols("lambda mu")
    collisions = _identity((1 - u) ** 2 - (1 - v) ** 2, (u - v) * (u + v - 2))
    return combine(
        "For a symmetric A with I - A invertible, every orthogonal Fourier transform of the model "
        "with shift matrix A is a KLT. If I - A is positive definite, the converse holds. If not, "
        "it holds exactly when (1 - x)² is injective on the distinct eigenvalues of A.",
        [collisions, check("It holds for these matrices.", _relates_klts, A=_SYMMETRIC)],
        "Two eigenvalues get the same variance only if they sum to 2, which needs one above 1.",
    )


def lemma_36() -> Proof:
    """The transpose of a real matrix is a polynomial in it exactly when it is normal."""

    def holds(A: Rows) -> bool:
        phi = matrix(A)
        powers = _powers(phi)
        is_polynomial = _dimension([*powers, phi.T]) == _dimension(powers)
        return is_polynomial == (phi @ phi.T == phi.T @ phi)

    small = [[[a, b], [c, d]] for a, b, c, d in itertools.product((-1, 0, 1), repeat=4)]
    real = [A for A in _MATRICES if matrix(A).H == matrix(A).T]
    claim = "For a real A, the transpose is a polynomial in A exactly when A·Aᵀ = Aᵀ·A."
    return check(claim, holds, A=[*real, *_NORMAL, *small])


def theorem_37() -> Proof:
    """For a normal A, when the KLTs are exactly the unitary Fourier transforms."""

    def has_no_unitary_transform(A: Rows) -> bool:
        F = gmrf(A).klt()
        return not _is_diagonal(F @ matrix(A) @ F.H)

    return combine(
        "For a real normal A with I - A invertible, the model with shift matrix A has a unitary "
        "Fourier transform, and each one is a KLT. Unless I - A is symmetric and positive "
        "definite, the converse holds exactly when |1 - λ|² is injective on the distinct "
        "eigenvalues λ; so it never holds if A is not symmetric.",
        [
            check("It holds for these matrices.", _relates_klts, A=_NORMAL),
            check(
                "These are not normal, and their KLT is no Fourier transform.",
                has_no_unitary_transform,
                A=[[[0, 0], [1, 0]], [[0, 4], [1, 0]]],
            ),
        ],
    )


def _relates_klts(A: Rows) -> bool:
    """Check that Fourier transforms are KLTs; show the converse, or build a KLT that breaks it."""
    field, model = gmrf(A), models.from_matrix(A)
    phi, F, values = field.matrix, model.fourier("orthogonal"), model.exact_eigenvalues
    if not (field.is_klt(F) and _is_diagonal(F @ phi @ F.H)):
        return False
    sizes = [(1 - value) * (1 - value).conjugate() for value in values]
    for k, l in itertools.combinations(range(field.n), 2):
        if values[k] != values[l] and sizes[k] == sizes[l]:
            half = sqrt(Rational(Fraction(1, 2)))
            turn = {(k, k): half, (k, l): half, (l, k): -half, (l, l): half}
            identity = ExactMatrix.identity(field.n)
            G = ExactMatrix.from_entries(identity.shape, identity.entries() | turn) @ F
            return field.case != 1 and field.is_klt(G) and not _is_diagonal(G @ phi @ G.H)
    # If A is a polynomial in the covariance, whatever diagonalises that diagonalises A.
    powers = _powers(field.covariance)
    return _dimension([*powers, phi]) == _dimension(powers)


def _identity(left: sympy.Expr, right: sympy.Expr) -> Proof:
    claim: Words = Equation((left, right))
    difference = left - right
    return computed(
        claim,
        lambda: sympy.expand(sympy.expand(difference).rewrite(sympy.exp)) == 0,
        "By expanding both sides"
        + (" in exponentials." if difference.has(sympy.cos, sympy.sin) else "."),
    )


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


def _is_diagonal(A: ExactMatrix) -> bool:
    return all(i == j for i, j in A.entries())
