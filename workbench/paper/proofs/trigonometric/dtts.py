"""The 16 DTTs as Fourier transforms: Theorems 12 and 17.

The matrix H of a filter h is defined as in the paper: its column l holds the coordinates of h·C_l
modulo p. At a zero of p that congruence is an equation between numbers, and it says F·H = diag·F.
Each theorem argues this once, in letters, and the 16 DTTs then only have to meet its hypotheses.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

import sympy

from workbench.display import prose
from workbench.exact import ExactMatrix, sqrt, x
from workbench.general.dtts import SymbolicDTT, k, l, n, symbolic, symbolic_dtts, theta
from workbench.general.spectrum import (
    BETAS,
    COLUMNS,
    CORNERS,
    POLYNOMIAL_TRANSFORM,
    SCALED,
    ZEROS,
    C,
    D,
    E,
    angle,
    at_every_size,
    entries_at,
    f,
    j,
    p,
    w,
    zero,
)
from workbench.general.weights import (
    ORTHOGONAL_FORM,
    ORTHONORMAL,
    WEIGHT_REASONS,
    over_samples,
    taken_out,
    weights_at,
)
from workbench.paper.patterns import named, neighbours, replaced
from workbench.paper.proofs.trigonometric import cells
from workbench.paper.settling import illustrated
from workbench.proof import Equation, Proof, check
from workbench.proof.arguing import Given, Premises, at, cited, proving
from workbench.proof.logic import (
    ForAll,
    Iff,
    all_of,
    at_least,
    equal,
    for_all,
    function,
    index,
    letter,
)
from workbench.proof.logic.terms import IDENTITY, substituted
from workbench.proof.textbook import matrices as law
from workbench.proof.textbook.matrices import (
    cell,
    diag,
    has_entries,
    of_entries,
    transpose,
)
from workbench.proof.textbook.polynomials import CONGRUENCE, EVALUATION
from workbench.trigonometric import DTTS

h, q = function("h", of_x=True), function("q", of_x=True)
F, H, Q = (letter(name, "matrix") for name in "FHQ")
alpha = letter("alpha", "vector")

SIZES = (3, 8)
"""At these the formulas are compared with the matrices that the models compute."""

ORTHOGONAL_ENTRY = sympy.sqrt(D(k)) * w(k, l) * sympy.sqrt(E(l))
_MARK = C(l, x)
MODEL = C(l, x), p(x), f(theta), angle(k), w(k, l)


def sixteen(example: str = "DCT-2") -> list[SymbolicDTT]:
    """Return the DTTs, beginning with the one whose row of a table is to be written out."""
    return sorted(symbolic_dtts(), key=lambda dtt: (dtt.name != example, dtt.name))


def matrix_of(matrix: sympy.Expr, filter_: sympy.Expr, mark: sympy.Expr = _MARK) -> ForAll:
    """Return that the matrix is that of the filter, in the basis of these marks modulo p."""
    column = over_samples(cell(matrix, j, l) * substituted(mark, {l: j}))
    return for_all(l, index(l), equal(filter_ * mark, column, p(x)))


def _intertwines(transform: sympy.Expr) -> Equation:
    return equal(transform * H, diag(of_entries(h(x), alpha)) * transform)


def _intertwining(
    given: Given,
    transform: sympy.Expr,
    scale: sympy.Expr,
    mark: sympy.Expr,
    zeros: Proof,
    scaled: Proof,
) -> Proof:
    """Conclude F·H = diag(h(α))·F, given the entries of F and α, and that H is the matrix of h."""
    entries, points, filters = given
    values = of_entries(h(x), alpha)
    term = cell(H, j, l) * substituted(mark, {l: j})
    difference, at_zero = h(x) * mark - over_samples(term), substituted(term, {x: zero})
    own = given.so(has_entries(H, cell(H, k, l)))
    product = cells.multiplied(entries, own)

    @given.proving(has_entries(transform * H, cell(diag(values) * transform, k, l)))
    def entry(given: Given) -> Premises:
        definition = at(CONGRUENCE, h(x) * mark, over_samples(term), p(x))
        assert isinstance(definition.statement, Iff)
        divides = given.so(definition.statement.right, definition, at(filters))
        multiple = given.choose(divides, q(x), reason=prose("This is column $l$ of $H$."))
        evaluated = given.so(
            equal(substituted(h(x) * mark, {x: zero}), over_samples(at_zero)),
            [multiple, at(zeros), at(EVALUATION, difference, q(x) * p(x), zero)],
            reason=prose("Evaluate at a zero of $p$."),
        )
        summand = cells.placed(cells.read(entries)[1], k, j) * cell(H, j, l)
        row = given.using(
            taken_out(given, summand, scale, at_zero, at(scaled, k, j)),
            reason=prose("The scaling of row $k$ does not depend on $j$."),
        )
        return (
            [evaluated, row, at(product), at(entries), at(scaled), at(points)],
            [at(at(law.SCALED_ROWS, values, transform)), at(law.OF_ENTRIES, h(x), alpha, k)],
        )

    return cells.same_cells(given, transform * H, diag(values) * transform, entry)


_FOURIER = for_all(
    (F, H, alpha, h(x)),
    has_entries(F, w(k, l)),
    has_entries(alpha, zero),
    matrix_of(H, h(x)),
    _intertwines(F),
)


@cache
def _fourier() -> Proof:
    """Prove that a scaled polynomial transform diagonalises every filter."""

    @proving(for_all(MODEL, ZEROS, SCALED, _FOURIER))
    def general(outer: Given) -> Premises:
        return outer.proving(_FOURIER)(
            lambda given: _intertwining(given, F, f(angle(k)), C(l, x), *outer)
        )

    return general


def filter_line(given: Given, matrix: sympy.Expr, filter_: sympy.Expr, *known: Premises) -> Proof:
    """Return F·H = diag(h(α))·F for one filter, from the general case of Theorem 12."""
    general = given.using(at(cited(_fourier(), "As shown for Theorem 12")))
    return given.using(at(general, F, matrix, alpha, filter_), known)


def _is_computed_so(model: str, n: int) -> bool:
    dtt, built = symbolic(DTTS[model]), named(model, n)
    F = entries_at(dtt, n)
    zeros = ExactMatrix.diagonal(built.exact_eigenvalues)
    return (
        built.fourier() == F
        and F @ built.shift_matrix == zeros @ F
        and dtt.formulas.period(n) == dtt.period.subs("n", n)
    )


def fourier_transforms(dtts: Iterable[SymbolicDTT]) -> Proof:
    """Prove that each of these is the polynomial transform of its model, scaled by f."""
    reason = prose(
        r"A DTT is the matrix $F$ with the entries $w_{k,l}$, and its model is $\mathbb{C}[x]/p$ "
        r"with the marks $C_l$. The boundary conditions (i) and (ii) make $L$ and $R$ of the "
        r"marks beyond the ends. By (iii) to (vi), $F$ is the polynomial transform at the $n$ "
        r"zeros $\alpha_k$, scaled by $f$. In (vii), $H$ is the matrix of the filter $h$."
    )
    template = at_every_size(*POLYNOMIAL_TRANSFORM, _FOURIER)
    return COLUMNS.prove_all(template, dtts, _fourier(), reasons=WEIGHT_REASONS, reason=reason)


@cache
def as_computed() -> Proof:
    claim = "The named models have these transforms, which diagonalise their shift matrices"
    return check(claim, _is_computed_so, model=DTTS, n=SIZES)


@cache
def theorem_12() -> Proof:
    """Prove that the 16 DTTs are the Fourier transforms of the 16 finite space models."""
    return illustrated(fourier_transforms(sixteen()), as_computed())


def shift_pattern(dtt: SymbolicDTT, size: int) -> ExactMatrix:
    """Return twice the matrix (97), with the β of Table XI written over the ones."""
    places = (0, 0), (1, 0), (size - 2, size - 1), (size - 1, size - 1)
    return replaced(neighbours(size), dict(zip(places, dtt.betas, strict=True)))


@cache
def corners() -> Proof:
    """Prove the columns of the shift matrix: equation (97) with Table XI."""

    def agrees(model: str, n: int) -> bool:
        return shift_pattern(symbolic(DTTS[model]), n) == named(model, n).shift_matrix * 2

    reason = prose(r"These are the first, an inner and the last column of $2\phi(x)$.")
    proof = COLUMNS.prove_all(CORNERS, sixteen(), reason=reason)
    claim = "The named models have these shift matrices"
    return illustrated(proof, check(claim, agrees, model=DTTS, n=(2, *SIZES)))


def orthogonal_at(dtt: SymbolicDTT, size: int) -> ExactMatrix:
    """Return √D·F·√E at one size."""
    return entries_at(dtt, size).scaled(*([*map(sqrt, side)] for side in weights_at(dtt, size)))


@cache
def orthogonal_forms() -> Proof:
    """Prove all of Table XII."""

    def agrees(model: str, n: int) -> bool:
        return named(model, n).fourier("orthogonal") == orthogonal_at(symbolic(DTTS[model]), n)

    reason = prose(
        r"So the matrix with the entries $\sqrt{D_k} \, w_{k,l} \sqrt{E_l}$ is orthogonal."
    )
    proof = COLUMNS.prove_all(ORTHOGONAL_FORM, sixteen(), reason=reason)
    claim = "The named models have these orthogonal transforms"
    return illustrated(proof, check(claim, agrees, model=DTTS, n=SIZES))


_RESCALED = sympy.sqrt(E(l)) * C(l, x)
_SYMMETRIC = for_all(
    (Q, H, alpha, h(x)),
    has_entries(Q, ORTHOGONAL_ENTRY),
    has_entries(alpha, zero),
    matrix_of(H, h(x), _RESCALED),
    all_of(equal(Q * transpose(Q), IDENTITY), _intertwines(Q), equal(transpose(H), H)),
)


@cache
def theorem_17() -> Proof:
    """Prove that the orthogonal DTTs are Fourier transforms of symmetric models."""

    @proving(for_all((*MODEL, D(k), E(l)), ZEROS, SCALED, ORTHONORMAL, _SYMMETRIC))
    def general(outer: Given) -> Premises:
        zeros, scaled, orthonormal = outer

        @outer.proving(_SYMMETRIC)
        def symmetric(given: Given) -> Premises:
            scale = sympy.sqrt(D(k)) * f(angle(k))
            known = [
                cells.are_inverse(given, given[0], cells.transposed(given, given[0]), orthonormal),
                _intertwining(given, Q, scale, _RESCALED, zeros, scaled),
            ]
            return known, cells.is_symmetric(given, H, Q, of_entries(h(x), alpha), known)

        return symmetric

    def is_symmetrised(model: str, n: int) -> bool:
        dtt, built = symbolic(DTTS[model]), named(model, n)
        roots = [sqrt(weight) for weight in weights_at(dtt, n)[1]]
        phi = built.shift_matrix.scaled([root.inverse() for root in roots], roots)
        Q = built.fourier("orthogonal")
        zeros = ExactMatrix.diagonal(built.exact_eigenvalues)
        return Q == orthogonal_at(dtt, n) and phi == phi.T and Q @ phi == zeros @ Q

    first, last = (sympy.KroneckerDelta(l, end) for end in (0, n - 1))
    divisor = 1 + (BETAS[1] - 1) * first + (BETAS[2] - 1) * last
    template = at_every_size(
        for_all(l, at_least(n, 2), index(l), equal(divisor * E(l), 1)), _SYMMETRIC
    )
    reason = prose(
        r"$Q$ is the orthogonal DTT, and $H$ the matrix of the filter $h$ for the marks "
        r"$\sqrt{E_l} \, C_l$. By (i) these are the $C_l$, with the first divided by "
        r"$\sqrt{\beta_2}$ and the last by $\sqrt{\beta_3}$."
    )
    proof = COLUMNS.prove_all(
        template, sixteen("DCT-3"), general, reasons=WEIGHT_REASONS, reason=reason
    )
    claim = "The named models have these transforms, and their shifts become symmetric"
    return illustrated(proof, check(claim, is_symmetrised, model=DTTS, n=SIZES))
