"""The DTTs and the DFTs as Karhunen–Loève transforms: Theorems 33 and 34.

The matrix A of a field is defined by what it does: to each signal with the field's extension it
gives Σ a_j·(s_(l-j) + s_(l+j)). A row of the transform has that extension, and its two neighbours
at distance j add up to 2·cos jθ times itself. So it is an eigenvector of A, for every order m.

The covariance is a multiple of (I - A)⁻¹ or (I - A)⁻². Either way Σ·g(A) = I, for a polynomial g.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache, partial
from typing import Any

import sympy

from workbench.display import prose
from workbench.exact import ExactMatrix, number, sqrt, x
from workbench.general.dtts import k, l, n, symbolic
from workbench.general.spectrum import (
    COLUMNS,
    EXTENDED,
    D,
    E,
    angle,
    at_every_size,
    c,
    d,
    j,
    mirrored,
    sigma,
    tau,
    w,
)
from workbench.general.weights import (
    ORTHONORMAL,
    WEIGHT_REASONS,
    over_samples,
    taken_out,
    weights_at,
)
from workbench.graphs import gmrf
from workbench.models import SignalModel
from workbench.models.alternative import alternative_model
from workbench.paper.patterns import dense, named, sparse
from workbench.paper.proofs.trigonometric import cells
from workbench.paper.proofs.trigonometric.dtts import ORTHOGONAL_ENTRY, orthogonal_at, sixteen
from workbench.paper.settling import illustrated
from workbench.proof import Proof, check
from workbench.proof.arguing import Given, Premises, at, cited, decide, proving
from workbench.proof.logic import (
    ForAll,
    Statement,
    all_of,
    at_least,
    equal,
    for_all,
    function,
    index,
    letter,
)
from workbench.proof.logic.terms import IDENTITY
from workbench.proof.textbook import matrices as law
from workbench.proof.textbook import numbers
from workbench.proof.textbook.matrices import (
    adjoint,
    cell,
    diag,
    diagonal,
    has_entries,
    of_entries,
    of_matrix,
    transpose,
)
from workbench.trigonometric import DFTS, DTTS

m = sympy.Symbol("m")
a, s, v, g = function("a", 1), function("s", 1), function("v", 2), function("g", of_x=True)
A, B, G, Q, Sigma = (letter(name, "matrix") for name in (*"ABGQ", "Sigma"))
eigenvalues = letter("lambda", "vector")

_EIGENVALUE = sympy.Sum(2 * a(j) * sympy.cos(j * angle(k)), (j, 1, m))
_WEIGHTS = Fraction(1, 4), Fraction(-1, 7)
_COVARIANCE = (
    r"In both cases of the field, its covariance $\Sigma$ is the inverse of such a polynomial: "
    r"$g$ is a multiple of $1 - x$ or of $(1 - x)^2$."
)


def _field(extension: Sequence[Statement]) -> ForAll:
    """Return that A is the matrix of the field of order m, whose signals have this extension."""
    around = sympy.Sum(a(j) * (s(l - j) + s(l + j)), (j, 1, m))
    acts = for_all(l, index(l), equal(over_samples(cell(A, l, j) * s(j)), around))
    return for_all(s(j), *(for_all(j, each) for each in extension), acts)


def _neighbours(row: Callable[..., sympy.Expr]) -> ForAll:
    both = row(k, l - j) + row(k, l + j)
    return for_all((k, l, j), index(k), equal(both, 2 * sympy.cos(j * angle(k)) * row(k, l)))


def _covariance(matrix: sympy.Expr) -> Statement:
    return equal(Sigma * of_matrix(g(x), matrix), IDENTITY)


def _eigenrows(
    given: Given, row: Callable[..., sympy.Expr], field: Proof, neighbours: Proof, *extended: Proof
) -> Proof:
    """Conclude that each row is an eigenvector of A."""
    image = over_samples(cell(A, l, j) * row(k, j))
    statement = for_all((k, l), index(k), index(l), equal(image, _EIGENVALUE * row(k, l)))

    @given.proving(statement, reason=prose("So each row is an eigenvector of $A$."))
    def eigenvector(given: Given) -> Premises:
        acts = given.using(
            at(field, row(k, j)),
            [at(each) for each in extended],
            reason=prose("Row $k$ has the extension of the field."),
        )
        term = a(j) * (row(k, l - j) + row(k, l + j))
        added = taken_out(given, term, row(k, l), _EIGENVALUE.function, at(neighbours), ends=(1, m))
        return at(acts), given.using(added, reason="Add the two neighbours at each distance.")

    return eigenvector


def _decorrelates(
    given: Given, matrix: sympy.Expr, columns: Proof, undone: Proof, *image: Premises
) -> list[Proof]:
    """Conclude that Q·Σ·G is diagonal, where Q·G = I. Return the eigenvalue equation too.

    ``columns`` gives the entries of G, and ``image`` those of the field's matrix times G.
    """
    back = cells.read(columns)[0]
    values = given.choose(
        at(law.SOME_VECTOR, _EIGENVALUE), eigenvalues, reason="Name the eigenvalues."
    )
    own = given.so(has_entries(matrix, cell(matrix, k, l)))
    eigen = cells.same_cells(
        given,
        matrix * back,
        back * diag(eigenvalues),
        [at(cells.multiplied(own, columns)), image, at(columns), at(values, l)],
        at(at(law.SCALED_COLUMNS, back, eigenvalues)),
        reason="The columns are eigenvectors.",
    )
    regular = at(law.ONE_SIDED_INVERSE, Q, back)
    variances, responses = Q * Sigma * back, of_entries(g(x), eigenvalues)
    commutes = given.so(equal(Q * matrix, diag(eigenvalues) * Q), eigen, undone, regular)
    reciprocal = given.so(
        equal(variances * diag(responses), IDENTITY),
        [commutes, undone, regular, at(law.OF_DIAGONAL, g(x), eigenvalues)],
        at(law.INTERTWINING, g(x), Q, matrix, diag(eigenvalues)),
        reason="What diagonalises a matrix diagonalises each polynomial in it.",
    )
    decorrelated = given.so(
        diagonal(variances),
        [reciprocal, at(law.IS_DIAGONAL, responses)],
        at(law.DIAGONAL_INVERSE, variances, diag(responses)),
        reason="It is the inverse of a diagonal matrix.",
    )
    return [decorrelated, commutes]


def _root(place: sympy.Expr) -> sympy.Expr:
    return sympy.sqrt(E(place))


_MIRRORED_KLT = for_all(
    (Q, A, B, Sigma, m, a(j), g(x)),
    at_least(m, 1),
    has_entries(Q, ORTHOGONAL_ENTRY),
    _field(mirrored(s(j))),
    for_all((k, l), index(k), index(l), equal(cell(B, k, l) * _root(l), _root(k) * cell(A, k, l))),
    _covariance(B),
    all_of(
        equal(transpose(B), B),
        equal(Q * transpose(Q), IDENTITY),
        diagonal(Q * Sigma * transpose(Q)),
    ),
)


def _mirrored_fields() -> Proof:
    letters = angle(k), w(k, l), D(k), E(l), sigma, c, tau, d

    @proving(for_all(letters, *EXTENDED, _neighbours(w), ORTHONORMAL, _MIRRORED_KLT))
    def general(outer: Given) -> Premises:
        left, right, neighbours, orthonormal = outer

        @outer.proving(_MIRRORED_KLT)
        def decorrelates(given: Given) -> Premises:
            _, entries, field, adjusted, _ = given
            columns = cells.transposed(given, entries)
            undone = cells.are_inverse(given, entries, columns, orthonormal)
            rows = _eigenrows(given, w, field, neighbours, left, right)
            term = cell(B, k, j) * cells.placed(ORTHOGONAL_ENTRY, l, j)
            scale, plain = _root(k) * sympy.sqrt(D(l)), cell(A, k, j) * w(l, j)
            scaled = equal(over_samples(term), scale * over_samples(plain))
            image = given.proving(
                for_all((k, l), index(k), index(l), scaled),
                reason=prose("The adjustment cancels the weights of the samples."),
            )(lambda given: taken_out(given, term, scale, plain, at(adjusted, k, j)))
            known = _decorrelates(given, B, columns, undone, at(image), at(rows, l, k))
            return known[0], undone, cells.is_symmetric(given, B, Q, eigenvalues, known[1], undone)

        return decorrelates

    return general


def _field_at(size: int, inside: Callable[[int], tuple[int, int]]) -> ExactMatrix:
    """Return A for the sample weights. ``inside`` gives the sample and sign for any position."""
    steps = [(side * far, weight) for far, weight in enumerate(_WEIGHTS, 1) for side in (-1, 1)]
    terms = ((at, *inside(at + step), weight) for at in range(size) for step, weight in steps)
    return sparse(size, ((at, image, sign * weight) for at, image, sign, weight in terms))


def _is_klt(name: str, line: SignalModel, matrix: ExactMatrix, transform: ExactMatrix) -> bool:
    """Compare a field's matrix and a transform with those that the workbench computes."""
    size = matrix.shape[0]
    field, built = gmrf(line, _WEIGHTS), named(name, size)
    return (
        field.matrix == matrix
        and built.fourier("orthogonal") == transform
        and field.is_klt(built)
        and not field.is_klt(ExactMatrix.identity(size))
    )


@cache
def theorem_33() -> Proof:
    """Prove that each orthogonal DTT is a KLT of the symmetrised field with its extension."""

    def agrees(model: str, n: int) -> bool:
        dtt = symbolic(DTTS[model])
        roots = [sqrt(weight) for weight in weights_at(dtt, n)[1]]
        plain = _field_at(n, lambda at: dtt.formulas.reflected(at, n))
        adjusted = plain.scaled(roots, [root.inverse() for root in roots])
        return _is_klt(model, named(model, n), adjusted, orthogonal_at(dtt, n))

    reason = prose(
        r"$Q$ is the orthogonal DTT. $A$ is the matrix of the field of order $m$, whose signals "
        r"are mirrored at $c/2$ and $d/2$. $B$ is $A$ with its ends adjusted, and is $A$ itself "
        r"if all $E_l$ are $1$. ",
        _COVARIANCE,
    )
    reasons = {**WEIGHT_REASONS, _neighbours(w): "Each row is a wave."}
    proof = COLUMNS.prove_all(
        at_every_size(_MIRRORED_KLT), sixteen(), _mirrored_fields(), reasons=reasons, reason=reason
    )
    claim = "The fields of order 2 on the named models have these matrices and these KLTs"
    return illustrated(proof, check(claim, agrees, model=DTTS, n=[8]))


_PERIODIC = _field([equal(s(j + n), s(j))])


def _periodic_fields() -> Proof:
    rows = D(k) * over_samples(w(k, j) * v(l, j))
    statement = for_all(
        (angle(k), w(k, l), v(k, l), D(k), G, Q, A, Sigma, m, a(j), g(x)),
        for_all((k, j), index(k), equal(v(k, j + n), v(k, j))),
        _neighbours(v),
        for_all((k, l), index(k), index(l), equal(rows, sympy.KroneckerDelta(k, l))),
        at_least(m, 1),
        has_entries(Q, sympy.sqrt(D(k)) * w(k, l)),
        has_entries(G, sympy.sqrt(D(l)) * v(l, k)),
        _PERIODIC,
        _covariance(A),
        all_of(equal(Q * G, IDENTITY), diagonal(Q * Sigma * G)),
    )

    @proving(statement, label="The general case")
    def general(given: Given) -> Premises:
        periodic, neighbours, orthonormal, _, entries, columns, field, _ = given
        undone = cells.are_inverse(given, entries, columns, orthonormal)
        eigen = _eigenrows(given, v, field, neighbours, periodic)
        scale, plain = sympy.sqrt(D(l)), cell(A, k, j) * v(l, j)
        image = taken_out(given, scale * plain, scale, plain), at(eigen, l, k)
        return undone, _decorrelates(given, A, columns, undone, image)[0]

    return general


def _periodic_rows() -> dict[str, tuple[sympy.Expr, sympy.Expr]]:
    """Return the entry and the row weight of the DFT and of the two real transforms."""
    turn = sympy.pi * DFTS["DFT"].angle(k, n) * l
    real, imaginary = sympy.cos(turn), sympy.sin(turn)
    is_late = sympy.Min(1, sympy.Max(0, 2 * k - n))  # 1 for k > n/2, and otherwise 0.
    unpaired = sympy.KroneckerDelta(k, 0) + sympy.KroneckerDelta(2 * k, n)
    return {
        "DFT": (sympy.exp(sympy.I * turn), 1 / n),
        "RDFT": ((1 - is_late) * real + is_late * imaginary, (2 - unpaired) / n),
        "DHT": (real - imaginary, 1 / n),
    }


def _conjugated(given: Given, entries: Proof, conjugate: sympy.Expr) -> Proof:
    """Return the entries of the DFT's conjugate transpose."""
    return given.so(
        has_entries(adjoint(Q), cells.placed(conjugate, l, k)),
        at(given.using(at(law.CELLS_OF_ADJOINT, *cells.read(entries)), entries)),
        [at(law.REAL_ROOTS, each) for each in (k, l, n, 1 / n)],
        [at(numbers.POSITIVE_PRODUCT, 1, n), at(numbers.POSITIVE, 1 / n)],
        reason="Conjugating negates the angle.",
    )


@cache
def theorem_34() -> Proof:
    """Prove that the orthogonal DFT, RDFT and DHT are KLTs of the periodic field."""
    general, transforms = _periodic_fields(), _periodic_rows()
    frequency = sympy.pi * DFTS["DFT"].angle(k, n)

    def back(name: str) -> sympy.Expr:
        return adjoint(Q) if name == "DFT" else transpose(Q)

    def klt(name: str) -> ForAll:
        entry, weight = transforms[name]
        both = all_of(equal(Q * back(name), IDENTITY), diagonal(Q * Sigma * back(name)))
        return for_all(Q, has_entries(Q, sympy.sqrt(weight) * entry), both)

    def argue(name: str, given: Given) -> Premises:
        entry, weight = transforms[name]
        other = entry.xreplace({sympy.I: -sympy.I})
        lemma = at(cited(general, "The general case"), frequency, entry, other, weight, back(name))
        formulas: Any = lemma.statement.hypotheses[:3]  # type: ignore[union-attr]
        reasons = "Each row is periodic.", "Each row is a wave.", "The rows are orthonormal."
        lines = [
            given.so(each, decide(*each.hypotheses, each.conclusion, reason=reason))
            for each, reason in zip(formulas, reasons, strict=True)
        ]
        if name == "DFT":
            return given.using(
                lemma, lines, _conjugated(given, given[0], sympy.sqrt(weight) * other)
            )
        return given.using(lemma, lines, cells.transposed(given, given[0]))

    statement = for_all(
        (A, Sigma, m, a(j), g(x)),
        at_least(n, 1),
        at_least(m, 1),
        _PERIODIC,
        _covariance(A),
        all_of(*map(klt, transforms)),
    )
    reason = prose(
        r"$A$ is the matrix of the periodic field of order $m$, and $Q$ is in turn the orthogonal "
        r"DFT, RDFT and DHT. ",
        _COVARIANCE,
    )

    @proving(statement, reason)
    def proof(given: Given) -> Premises:
        cases = (given.proving(klt(name), label=name)(partial(argue, name)) for name in transforms)
        return general, *cases

    def agrees(model: str, n: int) -> bool:
        entry, weight = (each.subs("n", n) for each in transforms[model])
        unscaled = dense(n, lambda row, column: entry.subs({k: row, l: column}))
        transform = unscaled.scaled([sqrt(number(weight.subs(k, row))) for row in range(n)])
        return _is_klt(model, alternative_model(n), _field_at(n, lambda at: (at % n, 1)), transform)

    claim = "The periodic field of order 2 has this matrix, and the named models give these KLTs"
    return illustrated(proof, check(claim, agrees, model=transforms, n=(5, 8)))
