"""The Fourier transforms of C[x]/p for a separable p: Theorems 4 to 6, and Lemmas 14, 30 and 32.

All of them come from one line, that P·φ(h) = diag(h(α))·P for the polynomial transform P.
"""

from __future__ import annotations

from functools import cache

import sympy

from workbench.display import prose
from workbench.exact import x
from workbench.proof import Proof, Words
from workbench.proof.arguing import Given, Premises, at, cited, every, parts, proving
from workbench.proof.logic import (
    ForAll,
    Iff,
    Notion,
    Statement,
    all_of,
    equal,
    exists,
    for_all,
    function,
    implies,
    index,
    letter,
    relation,
)
from workbench.proof.textbook import algebras as algebra
from workbench.proof.textbook import matrices as law
from workbench.proof.textbook.algebras import basis_of, coordinates, filter_matrix, simple_zeros
from workbench.proof.textbook.matrices import (
    diag,
    diagonal,
    eigenvalue,
    entry,
    inverse,
    invertible,
    of_entries,
    of_matrix,
    pointwise,
)

k, l, value = sympy.symbols("k l lambda")
h, p, q, r, s = (function(name, of_x=True) for name in "hpqrs")
A, F, S = (letter(name, "matrix") for name in "AFS")
alpha, a, d, w = (letter(name, "vector") for name in ("alpha", "a", "d", "w"))
b = letter("b", "basis")

P = algebra.polynomial_transform(b, alpha)
MODEL = simple_zeros(p(x), alpha), basis_of(b, p(x))


def phi(filter_: sympy.Expr) -> sympy.Expr:
    """Return the matrix of a filter in the basis b."""
    return filter_matrix(filter_, b)


def response(filter_: sympy.Expr) -> sympy.Expr:
    """Return the values of a filter at the zeros."""
    return of_entries(filter_, alpha)


def is_fourier(transform: sympy.Expr) -> Notion:
    """Return that the matrix is invertible, and turns each filter into its response."""
    intertwines = for_all(h(x), equal(transform * phi(h(x)), diag(response(h(x))) * transform))
    return Notion(
        (transform, " is a Fourier transform"), all_of(invertible(transform), intertwines)
    )


def in_a_model(letters: tuple[sympy.Expr, ...], *statements: Statement) -> ForAll:
    """Return a statement about every separable p with every basis."""
    return for_all((p(x), alpha, b, *letters), *MODEL, *statements)


def same_entries(
    given: Given, left: sympy.Expr, right: sympy.Expr, *premises: Premises, reason: Words = ""
) -> Proof:
    """Conclude that two vectors are equal, from premises about their entries k."""
    return given.using(at(law.SAME_ENTRIES, left, right), premises, reason=reason)


def _entry_of(filter_: sympy.Expr, place: sympy.Expr = k) -> Proof:
    return at(law.OF_ENTRIES, filter_, alpha, place)


@cache
def diagonalisation() -> Proof:
    """Prove that the polynomial transform diagonalises each filter."""
    left, right = P * phi(h(x)), diag(response(h(x))) * P

    @proving(in_a_model((h(x),), equal(left, right)))
    def diagonalises(given: Given) -> Premises:
        reason = prose("Each vector holds the coordinates of some $s$.")
        signal = given.choose(at(algebra.EVERY_VECTOR, v=w), s(x), reason=reason)
        values = same_entries(
            given,
            response(h(x) * s(x)),
            diag(response(h(x))) * response(s(x)),
            map(_entry_of, (h(x), s(x), h(x) * s(x))),
            at(law.SCALING, response(h(x)), response(s(x))),
            reason="The value of a product is the product of the values.",
        )
        on_vector = given.so(
            equal(left * w, right * w),
            signal,
            values,
            at(algebra.FILTERING, p(x), b, h(x), s(x)),
            [at(algebra.TRANSFORMING, p(x), alpha, b, each) for each in (s(x), h(x) * s(x))],
            reason=prose(
                r"The filter multiplies by $h$, and $\mathcal{P}$ evaluates at the zeros."
            ),
        )
        return given.using(at(law.SAME_ACTION, left, right), on_vector)

    return diagonalises


def _diagonalises(filter_: sympy.Expr) -> list[Proof]:
    """Return the line above for one filter, and that P is invertible."""
    line = cited(diagonalisation(), "As shown for Theorem 4")
    return [at(line, p(x), alpha, b, filter_), at(algebra.INVERTIBLE)]


def _interpolated(
    given: Given, points: sympy.Expr, values: sympy.Expr, *premises: Premises
) -> Proof:
    """Return that some polynomial has the values at the points, which the premises keep apart."""
    return given.using(at(algebra.INTERPOLATION, points, values), premises)


@cache
def theorem_4() -> Proof:
    """Prove that the Fourier transforms are the polynomial transform with its rows scaled."""
    scaled = exists(d, invertible(diag(d)), equal(F, diag(d) * P))
    quotient, zeros = F * inverse(P), diag(response(x))

    @proving(in_a_model((F,), Iff(is_fourier(F), scaled)))
    def transforms(given: Given) -> Premises:
        line, regular = diagonalisation(), at(algebra.INVERTIBLE)

        @given.proving(implies(scaled, is_fourier(F)))
        def sufficient(given: Given) -> Premises:
            scaling = given.choose(given[0], d)
            return (
                given.so(
                    is_fourier(F).meaning.parts[1],  # type: ignore[union-attr]
                    scaling,
                    at(line),
                    at(law.DIAGONALS_COMMUTE, d, response(h(x))),
                    reason="Diagonal matrices commute.",
                ),
                given.using(
                    at(law.ONE_SIDED_INVERSE, F, inverse(P) * inverse(diag(d))),
                    scaling,
                    regular,
                    reason="So are both of its factors.",
                ),
            )

        @given.proving(implies(is_fourier(F), scaled))
        def necessary(given: Given) -> Premises:
            commutes = given.so(
                equal(quotient * zeros, zeros * quotient),
                at(parts(given[0])[1], x),
                at(line, **{"h(x)": x}),
                regular,
                reason="Both transforms diagonalise the shift.",
            )
            is_diagonal = given.using(
                at(law.OFF_DIAGONAL, quotient),
                commutes,
                at(law.BETWEEN_DIAGONALS, quotient, response(x), response(x)),
                [_entry_of(x, k), _entry_of(x, l), at(algebra.DISTINCT_ZEROS)],
                reason=prose(
                    r"Its entry $(k, l)$ times $\alpha_k - \alpha_l$ is $0$, and the zeros differ."
                ),
            )
            scaling = given.choose(given.using(at(law.DIAGONAL_OF, quotient), is_diagonal), d)
            undone = at(law.ONE_SIDED_INVERSE, diag(d), P * inverse(F))
            return given.example(scaled, d, scaling, regular, undone)

        return sufficient, necessary

    return transforms


@cache
def theorem_5() -> Proof:
    """Prove that a Fourier transform diagonalises the filter matrices and no others."""

    def conjugated(matrix: sympy.Expr) -> sympy.Expr:
        return F * matrix * inverse(F)

    responses = for_all(h(x), equal(conjugated(phi(h(x))), diag(response(h(x)))))
    is_filter = exists(r(x), equal(A, phi(r(x))))
    conclusion = all_of(responses, Iff(diagonal(conjugated(A)), is_filter))

    @proving(in_a_model((F, A), is_fourier(F), conclusion))
    def filters(given: Given) -> Premises:
        intertwines = parts(given[2])[1]
        each = given.so(responses, at(intertwines), reason=prose("Multiply by $F^{-1}$."))

        @given.proving(implies(is_filter, diagonal(conjugated(A))))
        def sufficient(given: Given) -> Premises:
            return given.choose(given[0], r(x)), at(each, r(x)), at(law.IS_DIAGONAL, response(r(x)))

        @given.proving(implies(diagonal(conjugated(A)), is_filter))
        def necessary(given: Given) -> Premises:
            entries = given.choose(
                at(law.DIAGONAL_OF, conjugated(A)), a, reason="Name its diagonal."
            )
            some = _interpolated(given, alpha, a, at(algebra.DISTINCT_ZEROS))
            found = given.choose(some, h(x), reason="Interpolate at the zeros, which are distinct.")
            same = given.so(
                equal(A, phi(h(x))),
                [entries, found, at(each)],
                reason=prose("$F$ takes both to the same diagonal matrix."),
            )
            return given.example(is_filter, h(x), same)

        return each, sufficient, necessary

    return filters


@cache
def theorem_6() -> Proof:
    """Prove the convolution theorem."""
    other, G = letter("b'", "basis"), letter("F'", "matrix")
    D, signal, taps = diag(d), letter("s", "vector"), coordinates(h(x), other)
    product = pointwise(G * taps, F * signal)
    statement = in_a_model(
        (other, F, G, d, signal, h(x)),
        basis_of(other, p(x)),
        is_fourier(F),
        equal(G, D * algebra.polynomial_transform(other, alpha)),
        invertible(D),
        equal(phi(h(x)) * signal, inverse(D * F) * product),
    )

    @proving(statement)
    def convolution(given: Given) -> Premises:
        spectrum = given.so(
            equal(G * taps, D * response(h(x))),
            at(algebra.TRANSFORMING, p(x), alpha, other, h(x)),
            reason=prose(r"A polynomial transform evaluates at the zeros."),
        )
        scaled = given.so(
            equal(product, D * diag(response(h(x))) * F * signal),
            spectrum,
            at(law.POINTWISE, G * taps, F * signal),
            at(law.DIAGONALS_COMMUTE, d, response(h(x))),
            reason="A pointwise product is one with a diagonal matrix.",
        )
        filtered = given.so(
            equal(product, D * F * phi(h(x)) * signal),
            scaled,
            at(parts(given[3])[1]),
            reason=prose("$F$ is a Fourier transform."),
        )
        return filtered, at(law.ONE_SIDED_INVERSE, D * F, inverse(F) * inverse(D))

    return convolution


@cache
def lemma_14() -> Proof:
    """Prove that the signs of the frequency response are those of the eigenvalues of φ(h)."""
    at_zero = h(entry(alpha, k))

    def definite(sign: str) -> ForAll:
        signs = for_all(k, index(k), relation(at_zero, sign, 0))
        return implies(signs, eigenvalue(value, phi(h(x))), relation(value, sign, 0))

    cases = definite(">"), definite(">=")

    @proving(in_a_model((h(x), value), all_of(*cases)), "This is what the paper calls definite.")
    def signs(given: Given) -> Premises:
        spectrum = given.using(
            at(law.EIGENVALUES, phi(h(x)), P, response(h(x)), value),
            _diagonalises(h(x)),
            reason="Similar matrices have the same eigenvalues.",
        )
        assert isinstance(spectrum.statement, Iff)
        some_row = spectrum.statement.right

        def argue(given: Given) -> Premises:
            row = given.choose(given.so(some_row, spectrum), l)
            return row, _entry_of(h(x), l), at(given[0], l)

        return [given.proving(case)(argue) for case in cases]

    return signs


@cache
def lemma_30() -> Proof:
    """Prove that q generates C[x]/p exactly when it separates the zeros."""
    composed = r(q(x))
    reaches_x = exists(r(x), equal(composed, x, p(x)))
    generates = Notion((q(x), " generates the algebra"), reaches_x)
    apart = equal(q(entry(alpha, k)), q(entry(alpha, l))), equal(k, l)
    injective = for_all((k, l), index(k), index(l), *apart)
    modulo_p = at(algebra.SAME_VALUES, p(x), alpha, composed, x)

    @proving(for_all((p(x), alpha, q(x)), MODEL[0], Iff(generates, injective)))
    def generators(given: Given) -> Premises:
        @given.proving(implies(reaches_x, injective))
        def necessary(given: Given) -> Premises:
            values = given.so(
                equal(response(composed), response(x)),
                given.choose(given[0], r(x)),
                modulo_p,
                reason="Congruent polynomials agree at the zeros.",
            )
            entries = [_entry_of(each, place) for each in (composed, x) for place in (k, l)]
            reason = prose(r"$r$ recovers $\alpha_k$ from $q(\alpha_k)$.")
            return given.so(injective, values, entries, at(algebra.DISTINCT_ZEROS), reason=reason)

        @given.proving(implies(injective, reaches_x))
        def sufficient(given: Given) -> Premises:
            images = [_entry_of(q(x), k), _entry_of(q(x), l)]
            some = _interpolated(given, response(q(x)), alpha, images, at(given[0]))
            back = given.choose(some, r(x), reason=prose("Interpolate at the values of $q$."))
            values = same_entries(
                given,
                response(composed),
                response(x),
                [
                    back,
                    at(law.OF_ENTRIES, r(x), response(q(x))),
                    *map(_entry_of, (q(x), composed, x)),
                ],
                reason=prose("So they are congruent modulo $p$."),
            )
            return given.example(reaches_x, r(x), values, modulo_p)

        return necessary, sufficient

    return generators


@cache
def lemma_32() -> Proof:
    """Prove that the filters of separable models are the diagonalisable matrices."""
    similar = exists((S, a), invertible(S), equal(S * A, diag(a) * S))
    diagonalisable = Notion((A, " is diagonalisable"), similar)
    is_filter = exists((p(x), alpha, b, q(x)), *MODEL, equal(phi(q(x)), A))

    @proving(for_all(A, Iff(is_filter, diagonalisable)))
    def filters(given: Given) -> Premises:
        @given.proving(implies(is_filter, similar))
        def necessary(given: Given) -> Premises:
            model = given.choose(given[0], p(x), alpha, b, q(x))
            return given.example(similar, (P, response(q(x))), model, _diagonalises(q(x)))

        @given.proving(implies(similar, is_filter))
        def sufficient(given: Given) -> Premises:
            eigenvectors = given.choose(given[0], S, a)
            zeros = given.choose(
                at(algebra.SOME_ALGEBRA), p(x), alpha, reason="Take any such polynomial."
            )
            basis = given.choose(
                given.using(at(algebra.INTERPOLATING_BASIS), zeros, eigenvectors),
                b,
                reason=prose("Interpolate the columns of $S$."),
            )
            some = _interpolated(given, alpha, a, zeros, at(algebra.DISTINCT_ZEROS))
            shift = given.choose(some, q(x), reason="Interpolate the eigenvalues.")
            known = eigenvectors, zeros, basis, shift, _diagonalises(q(x))
            return given.example(is_filter, (p(x), alpha, b, q(x)), known)

        return necessary, sufficient

    # The algebra that q generates is that of A: they have the same relations.
    composed = r(q(x))
    relations = Iff(equal(composed, 0, p(x)), equal(of_matrix(r(x), phi(q(x))), 0))

    @proving(in_a_model((q(x), r(x)), relations))
    def same_algebra(given: Given) -> Premises:
        values, nothing = response(composed), response(sympy.S.Zero)
        entries = at(law.OF_ENTRIES, r(x), response(q(x))), *map(_entry_of, (q(x), composed))
        similar = given.so(
            equal(P * of_matrix(r(x), phi(q(x))), diag(values) * P),
            _diagonalises(q(x)),
            at(law.INTERTWINING, r(x), P, phi(q(x)), diag(response(q(x)))),
            at(law.OF_DIAGONAL, r(x), response(q(x))),
            same_entries(given, of_entries(r(x), response(q(x))), values, entries),
            reason="Polynomials in similar matrices are similar.",
        )
        zero = given.so(
            equal(diag(nothing), 0),
            at(law.OF_DIAGONAL, 0, alpha),
            at(law.LINEAR_OF_MATRIX, 0, diag(alpha)),
        )
        modulo_p = at(algebra.SAME_VALUES, p(x), alpha, composed, 0)
        return (
            similar,
            zero,
            modulo_p,
            at(law.SAME_DIAGONAL, values, nothing),
            at(algebra.INVERTIBLE),
        )

    reason = prose(
        r"By (ii), $q$ generates $\mathbb{C}[x]/m_A$, for the minimal polynomial $m_A$ of $A$."
    )
    return every(filters, same_algebra, reason=reason)
