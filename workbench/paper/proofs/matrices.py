"""Polynomials of a matrix: Lemmas 31 and 36."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

import sympy

from workbench.display import prose
from workbench.exact import x
from workbench.paper.proofs.polynomials import cofactor_of
from workbench.proof import Proof
from workbench.proof.arguing import Given, Premises, at, parts, proving
from workbench.proof.logic import (
    Iff,
    Statement,
    all_of,
    equal,
    exists,
    for_all,
    function,
    implies,
    letter,
)
from workbench.proof.textbook import matrices as law
from workbench.proof.textbook.algebras import INTERPOLATION
from workbench.proof.textbook.matrices import adjoint, diag, normal, of_matrix, unitary

f, g, h, mu, q, w = (function(name, of_x=True) for name in ("f", "g", "h", "mu", "q", "w"))
A, U = letter("A", "matrix"), letter("U", "matrix")
u, v = letter("u", "vector"), letter("v", "vector")


def expanded(polynomial: sympy.Expr, matrix: sympy.Expr) -> Iterator[Proof]:
    """Yield the laws that write a polynomial of a matrix as sums and products."""
    if polynomial.is_Rational or polynomial == x:
        yield at(law.LINEAR_OF_MATRIX, polynomial if polynomial.is_Rational else 1, matrix)
    elif polynomial.is_Add or polynomial.is_Mul or polynomial.is_Pow:
        base = polynomial.args[0]
        halves = (base, polynomial / base) if polynomial.is_Pow else polynomial.as_two_terms()
        yield at(law.SUM_OF_MATRIX if polynomial.is_Add else law.PRODUCT_OF_MATRIX, *halves, matrix)
        for half in halves:
            yield from expanded(half, matrix)


@cache
def in_eigenvectors() -> Proof:
    """Prove that a unitary matrix which diagonalises A diagonalises each polynomial in it."""
    image = equal(U * of_matrix(g(x), A) * adjoint(U), diag(law.of_entries(g(x), u)))

    @proving(for_all((U, A, u, g(x)), unitary(U), equal(U * A * adjoint(U), diag(u)), image))
    def similar(given: Given) -> Premises:
        return at(law.INTERTWINING, g(x), U, A, diag(u)), at(law.OF_DIAGONAL, g(x), u)

    return similar


@cache
def lemma_31() -> Proof:
    """Prove that putting A for x is a homomorphism on the classes modulo any μ with μ(A) = 0."""

    def value(polynomial: sympy.Expr) -> sympy.Expr:
        return of_matrix(polynomial, A)

    def respects(polynomial: sympy.Expr, matrix: sympy.Expr) -> Statement:
        return implies(equal(h(x), polynomial, mu(x)), equal(value(h(x)), matrix))

    defined = for_all((h(x), f(x)), equal(h(x), f(x), mu(x)), equal(value(h(x)), value(f(x))))
    operations = {f(x) + g(x): value(f(x)) + value(g(x)), f(x) * g(x): value(f(x)) * value(g(x))}
    conclusion = all_of(*(respects(*each) for each in operations.items()))
    reason = prose(
        r"The minimal polynomial of $A$ is such a $\mu$. So $x \mapsto A$ is a homomorphism of "
        r"algebras on $\mathbb{C}[x]/\mu$."
    )

    @proving(for_all((A, mu(x), f(x), g(x), h(x)), equal(value(mu(x)), 0), conclusion), reason)
    def representation(given: Given) -> Premises:
        @given.proving(
            defined, "The value does not depend on the polynomial that stands for a class."
        )
        def well_defined(given: Given) -> Premises:
            return cofactor_of(given, given[0], w(x)), expanded(f(x) + w(x) * mu(x), A)

        return [(at(well_defined, h(x), each), expanded(each, A)) for each in operations]

    return representation


@cache
def lemma_36() -> Proof:
    """Prove that the conjugate transpose is a polynomial in A exactly when A is normal."""
    is_polynomial = exists(q(x), equal(adjoint(A), of_matrix(q(x), A)))
    reason = prose(r"For a real matrix, $A^H$ is the transpose.")

    @proving(for_all(A, Iff(is_polynomial, normal(A))), reason)
    def normality(given: Given) -> Premises:
        @given.proving(
            implies(is_polynomial, normal(A)), prose("A polynomial in $A$ commutes with $A$.")
        )
        def necessary(given: Given) -> Premises:
            return given.choose(given[0], q(x)), at(law.INTERTWINING, q(x), A, A, A)

        @given.proving(implies(normal(A), is_polynomial))
        def sufficient(given: Given) -> Premises:
            spectral = given.choose(at(law.SPECTRAL_THEOREM), U, u, reason="The spectral theorem.")
            conjugates = given.choose(
                at(law.ADJOINT_OF_DIAGONAL), v, reason="Conjugate the eigenvalues."
            )
            transposed = given.so(
                equal(U * adjoint(A) * adjoint(U), diag(v)),
                [spectral, conjugates, at(law.DOUBLE_ADJOINT, U)],
                [
                    at(law.ADJOINT_OF_PRODUCT, U, A * adjoint(U)),
                    at(law.ADJOINT_OF_PRODUCT, A, adjoint(U)),
                ],
                reason="Take the conjugate transpose of the first line.",
            )
            found = given.choose(
                given.using(at(INTERPOLATION, u, v), parts(conjugates)), q(x), reason="Interpolate."
            )
            same = at(in_eigenvectors(), U, A, u, q(x))
            return given.example(is_polynomial, q(x), spectral, transposed, found, same)

        return necessary, sufficient

    return normality
