"""When the KLTs of a random field are the Fourier transforms of its model: Theorems 35 and 37.

In each case the covariance Σ is the inverse of a polynomial g in the shift matrix A, up to the
factor σ². A KLT is a unitary matrix that diagonalises Σ, and a Fourier transform diagonalises A.
So the matter is settled once, for every g.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

import sympy

from workbench.display import prose
from workbench.exact import x
from workbench.paper.proofs.matrices import expanded, in_eigenvectors
from workbench.proof import Proof
from workbench.proof.arguing import Given, Premises, at, cited, proving
from workbench.proof.logic import (
    AllOf,
    ForAll,
    Iff,
    Not,
    Notion,
    all_of,
    equal,
    exists,
    for_all,
    function,
    implies,
    index,
    letter,
    unequal,
)
from workbench.proof.logic.terms import IDENTITY, substituted
from workbench.proof.textbook import matrices as law
from workbench.proof.textbook.algebras import INTERPOLATION
from workbench.proof.textbook.matrices import (
    adjoint,
    diag,
    diagonal,
    entry,
    of_entries,
    of_matrix,
    real,
    unitary,
)

k, l = sympy.symbols("k l")
g, q, r = (function(name, of_x=True) for name in "gqr")
A, F, G, U, Sigma = (letter(name, "matrix") for name in ("A", "F", "G", "U", "Sigma"))
u, v = letter("u", "vector"), letter("v", "vector")


def conjugated(transform: sympy.Expr, matrix: sympy.Expr) -> sympy.Expr:
    """Return the matrix in the rows of a unitary transform."""
    return transform * matrix * adjoint(transform)


def diagonalises(transform: sympy.Expr, matrix: sympy.Expr) -> Notion:
    """Return that a unitary transform makes the matrix diagonal."""
    return Notion((transform, " diagonalises ", matrix), diagonal(conjugated(transform, matrix)))


def _is_klt(transform: sympy.Expr) -> Notion:
    meaning = diagonal(conjugated(transform, Sigma))
    return Notion((transform, " is a KLT for the covariance ", Sigma), meaning)


def _is_fourier(transform: sympy.Expr) -> Notion:
    meaning = diagonal(conjugated(transform, A))
    return Notion((transform, " is a Fourier transform for the shift ", A), meaning)


def _reciprocal(transform: sympy.Expr) -> Proof:
    """Return that Σ and g(A) become diagonal together."""
    both = (conjugated(transform, each) for each in (Sigma, of_matrix(g(x), A)))
    return at(law.DIAGONAL_INVERSE, *both)


_INVERSE = equal(Sigma * of_matrix(g(x), A), IDENTITY)
_EIGENVALUES = unitary(F), equal(conjugated(F, A), diag(u))


@cache
def covariances() -> Proof:
    """Prove that a unitary U which diagonalises A diagonalises each Σ with Σ·g(A) = I."""
    statement = for_all((A, Sigma, g(x), U), _INVERSE, unitary(U), _is_fourier(U), _is_klt(U))

    @proving(statement)
    def is_klt(given: Given) -> Premises:
        eigenvalues = given.choose(
            at(law.DIAGONAL_OF, conjugated(U, A)), v, reason="Name its diagonal."
        )
        return given.so(
            _is_klt(U),
            [eigenvalues, at(in_eigenvectors(), U, A, v, g(x))],
            [at(law.IS_DIAGONAL, of_entries(g(x), v)), _reciprocal(U)],
            reason=prose(
                "$U$ diagonalises $g(A)$, and the inverse of a diagonal matrix is diagonal."
            ),
        )

    return is_klt


def _converse(polynomial: sympy.Expr) -> tuple[ForAll, ForAll]:
    """Return that each KLT is a Fourier transform if g is injective on u, and else one is not."""
    first, second = (substituted(polynomial, {x: entry(u, place)}) for place in (k, l))
    same_variance = index(k), index(l), equal(first, second)
    injective = for_all((k, l), *same_variance, equal(entry(u, k), entry(u, l)))
    every_klt = for_all(U, unitary(U), _is_klt(U), _is_fourier(U))
    other = exists(G, real(G), unitary(G), _is_klt(G * F), Not(_is_fourier(G * F)))
    collision = *same_variance, unequal(entry(u, k), entry(u, l))
    return implies(injective, every_klt), for_all((k, l), *collision, other)


@cache
def converses() -> Proof:
    """Prove that all KLTs are Fourier transforms exactly when g keeps the eigenvalues apart."""
    holds, fails = _converse(g(x))
    precision, variances = of_matrix(g(x), A), of_entries(g(x), u)
    entries = [at(law.OF_ENTRIES, g(x), u, place) for place in (k, l)]

    @proving(for_all((A, Sigma, g(x), F, u), _INVERSE, *_EIGENVALUES, all_of(holds, fails)))
    def both(given: Given) -> Premises:
        values = given.using(at(in_eigenvectors(), F, A, u, g(x)))

        @given.proving(holds)
        def injective(given: Given) -> Premises:
            some = given.using(at(INTERPOLATION, variances, u), entries, at(given[0]))
            recovered = given.so(
                equal(of_matrix(r(x), precision), A),
                [values, given.choose(some, r(x), reason="Interpolate.")],
                at(in_eigenvectors(), F, precision, variances, r(x)),
                reason=prose("$F$ takes both sides to the same diagonal matrix."),
            )

            @given.proving(holds.conclusion, prose("$U$ diagonalises $g(A)$, and so $r(g(A))$."))
            def every_klt(given: Given) -> Premises:
                some = given.using(at(law.DIAGONAL_OF, conjugated(U, precision)), _reciprocal(U))
                images = at(in_eigenvectors(), U, precision, v, r(x))
                return (
                    recovered,
                    given.choose(some, v),
                    images,
                    at(law.IS_DIAGONAL, of_entries(r(x), v)),
                )

            return every_klt

        @given.proving(fails)
        def colliding(given: Given) -> Premises:
            reason = prose("Rotate the plane of the coordinates $k$ and $l$.")
            rotation = given.choose(
                given.using(at(law.ROTATION, variances), entries), G, reason=reason
            )
            known = rotation, values, at(law.ADJOINT_OF_PRODUCT, G, F)
            is_klt = given.so(
                _is_klt(G * F),
                [known, _reciprocal(G * F), at(law.IS_DIAGONAL, variances)],
                reason="The rotation commutes with the variances.",
            )
            reason = prose(
                "Otherwise the entries $(k, k)$ and $(k, l)$ would give the same eigenvalue."
            )

            @given.proving(implies(_is_fourier(G * F), equal(entry(u, k), entry(u, l))), reason)
            def mixes(given: Given) -> Premises:
                some = given.choose(at(law.DIAGONAL_OF, conjugated(G * F, A)), v)
                return (
                    known,
                    some,
                    [at(law.BETWEEN_DIAGONALS, G, u, v, k, place) for place in (k, l)],
                )

            return given.example(fails.conclusion, G, rotation, is_klt, mixes)

        return injective, colliding

    return both


def _transforms_and_klts(polynomial: sympy.Expr) -> AllOf:
    """Return what holds of the KLTs, if the covariance is the inverse of this polynomial in A."""
    are_klts = for_all(U, unitary(U), _is_fourier(U), _is_klt(U))
    return all_of(are_klts, *_converse(polynomial))


def _for_polynomial(
    given: Given, polynomial: sympy.Expr, lemmas: Iterable[Proof], *premises: Proof
) -> Premises:
    """Return the premises of ``_transforms_and_klts``."""
    is_inverse = given.so(
        equal(Sigma * of_matrix(polynomial, A), IDENTITY),
        [*expanded(polynomial, A), *premises],
        reason=("So take ", equal(g(x), polynomial), "."),
    )
    forward, backward = (at(each, A, Sigma, polynomial) for each in lemmas)
    are_klts = _transforms_and_klts(polynomial).parts[0]
    return given.so(are_klts, is_inverse, forward), given.using(backward, is_inverse)


@cache
def theorem_35() -> Proof:
    """Prove when the KLTs of a symmetric field are its orthogonal Fourier transforms."""
    system, square = IDENTITY - A, (1 - x) ** 2
    has_transform = exists((U, v), real(U), unitary(U), equal(conjugated(U, A), diag(v)))
    same = for_all(U, unitary(U), Iff(_is_klt(U), _is_fourier(U)))
    definite = implies(equal(Sigma * system, IDENTITY), same)
    indefinite = implies(
        equal(Sigma * system**2, IDENTITY), *_EIGENVALUES, _transforms_and_klts(square)
    )
    symmetric = real(A), equal(adjoint(A), A)
    reason = prose(
        "The model is that of Lemma 32, whose shift has the matrix $A$. "
        "The covariance is that of (ii) if $I - A$ is positive "
        "definite, and that of (iii) otherwise."
    )

    @proving(
        for_all((A, Sigma, F, u), *symmetric, all_of(has_transform, definite, indefinite)), reason
    )
    def fields(given: Given) -> Premises:
        spectral = given.choose(at(law.REAL_SPECTRAL_THEOREM), U, v, reason="The spectral theorem.")

        @given.proving(definite)
        def first_case(given: Given) -> Premises:
            inverses = at(law.DIAGONAL_INVERSE, conjugated(U, Sigma), conjugated(U, system))
            images = [
                # A is 1 − x of I − A, as I − A is of A.
                (expanded(1 - x, matrix), at(_polynomials(), U, matrix, 1 - x))
                for matrix in (A, system)
            ]
            reason = prose(
                r"Each of $\Sigma$, $I - A$ and $A$ is diagonal if the next is, and conversely."
            )
            return given.so(same, inverses, images, reason=reason)

        @given.proving(indefinite)
        def second_case(given: Given) -> Premises:
            return _for_polynomial(given, square, (covariances(), converses()))

        return given.example(has_transform, (U, v), spectral), first_case, second_case

    return fields


@cache
def _polynomials() -> Proof:
    image = diagonalises(U, of_matrix(g(x), A))

    @proving(for_all((U, A, g(x)), unitary(U), diagonalises(U, A), image))
    def diagonalised(given: Given) -> Premises:
        eigenvalues = given.choose(at(law.DIAGONAL_OF, conjugated(U, A)), v)
        return eigenvalues, at(in_eigenvectors(), U, A, v), at(law.IS_DIAGONAL, of_entries(g(x), v))

    return diagonalised


@cache
def theorem_37() -> Proof:
    """Prove when the KLTs of a normal field are its unitary Fourier transforms."""
    polynomial = (1 - x) * (1 - q(x))
    has_transform = exists((U, v), unitary(U), equal(conjugated(U, A), diag(v)))
    covariance = equal(Sigma * (IDENTITY - adjoint(A)) * (IDENTITY - A), IDENTITY)
    related = implies(covariance, *_EIGENVALUES, _transforms_and_klts(polynomial))
    is_normal = equal(adjoint(A), of_matrix(q(x), A))
    reason = prose("The model is that of Lemma 32, whose shift has the matrix $A$.")

    @proving(for_all((A, q(x), Sigma, F, u), is_normal, all_of(has_transform, related)), reason)
    def fields(given: Given) -> Premises:
        commutes = at(law.INTERTWINING, q(x), A, A, A)
        some = given.using(at(law.SPECTRAL_THEOREM), commutes)
        spectral = given.choose(
            some, U, v, reason=prose("$A$ is normal, so the spectral theorem applies.")
        )

        @given.proving(related)
        def klts(given: Given) -> Premises:
            lemmas = (cited(each(), "As shown for Theorem 35") for each in (covariances, converses))
            return _for_polynomial(given, polynomial, lemmas, commutes)

        return given.example(has_transform, (U, v), spectral), klts

    return fields
