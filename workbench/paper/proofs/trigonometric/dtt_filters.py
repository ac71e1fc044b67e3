"""What Theorem 12 says of filters: equation (95) with its converse, and convolution."""

from __future__ import annotations

from functools import cache

import sympy

from workbench.display import prose
from workbench.exact import x
from workbench.general.convolution import filter_transform
from workbench.general.dtts import SymbolicDTT, k, l, n
from workbench.general.spectrum import (
    COLUMNS,
    DISTINCT,
    SCALED,
    ZEROS,
    D,
    E,
    at_every_size,
    j,
    w,
    zero,
)
from workbench.general.weights import (
    ORTHONORMAL,
    WEIGHT_REASONS,
    over_samples,
    taken_out,
)
from workbench.notation import T
from workbench.paper.proofs.trigonometric import cells
from workbench.paper.proofs.trigonometric.dtts import (
    MODEL,
    F,
    H,
    alpha,
    as_computed,
    filter_line,
    h,
    matrix_of,
    q,
    sixteen,
)
from workbench.paper.settling import illustrated
from workbench.proof import Proof
from workbench.proof.arguing import Given, Premises, at, proving
from workbench.proof.logic import (
    all_of,
    equal,
    exists,
    for_all,
    function,
    index,
    letter,
)
from workbench.proof.logic.terms import IDENTITY
from workbench.proof.tabulating import Columns
from workbench.proof.textbook import algebras as algebra
from workbench.proof.textbook import matrices as law
from workbench.proof.textbook.matrices import (
    diag,
    diagonal,
    has_entries,
    inverse,
    invertible,
    of_entries,
    of_matrix,
    pointwise,
)

A, G, S = (letter(name, "matrix") for name in "AGS")
a, r, s = (letter(name, "vector") for name in "ars")


def _conjugated(matrix: sympy.Expr) -> sympy.Expr:
    return F * matrix * inverse(F)


_RESPONSES = for_all(h(x), equal(_conjugated(of_matrix(h(x), S)), diag(of_entries(h(x), alpha))))
_NO_OTHERS = for_all(A, diagonal(_conjugated(A)), exists(q(x), equal(A, of_matrix(q(x), S))))
_DIAGONALISES = for_all(
    (F, S, alpha),
    has_entries(F, w(k, l)),
    has_entries(alpha, zero),
    matrix_of(S, x),
    all_of(invertible(F), _RESPONSES, _NO_OTHERS),
)


def _is_invertible(given: Given, entries: Proof, orthonormal: Proof) -> Proof:
    some = at(law.SOME_MATRIX, E(k) * w(l, k) * D(l))
    other = given.choose(some, G, reason=prose("This defines $G$."))
    rows = E(j) * w(k, j) * w(l, j)
    undone = cells.same_cells(
        given,
        F * G,
        IDENTITY,
        at(cells.multiplied(entries, other)),
        [taken_out(given, rows * D(l), D(l), rows), at(orthonormal, l, k)],
        at(law.CELLS_OF_IDENTITY),
        reason="The rows are orthonormal under the weights.",
    )
    return given.using(at(law.ONE_SIDED_INVERSE, F, G), undone)


@cache
def _diagonalising() -> Proof:
    hypotheses = ZEROS, SCALED, DISTINCT, ORTHONORMAL

    @proving(for_all((*MODEL, D(k), E(l)), *hypotheses, _DIAGONALISES))
    def general(outer: Given) -> Premises:
        @outer.proving(_DIAGONALISES)
        def filters(given: Given) -> Premises:
            entries, points, _ = given
            regular, zeros = _is_invertible(given, entries, outer[3]), of_entries(x, alpha)
            same = given.using(at(law.SAME_ENTRIES, zeros, alpha), at(law.OF_ENTRIES, x, alpha, k))
            each = given.so(
                _RESPONSES,
                [regular, same, filter_line(given, S, x)],
                at(law.INTERTWINING, h(x), F, S, diag(alpha)),
                at(law.OF_DIAGONAL, h(x), alpha),
                reason="What diagonalises the shift diagonalises each polynomial in it.",
            )

            @given.proving(_NO_OTHERS, label="The converse")
            def converse(given: Given) -> Premises:
                named_so = at(law.DIAGONAL_OF, _conjugated(A))
                values = given.choose(named_so, a, reason="Name its diagonal.")
                some = given.using(
                    at(algebra.INTERPOLATION, alpha, a), at(outer[2]), at(points), at(points, l)
                )
                found = given.choose(some, h(x), reason="Interpolate at the distinct zeros.")
                reason = prose("$F$ takes both to the same diagonal matrix.")
                known = values, found, at(each), regular
                equals = given.so(equal(A, of_matrix(h(x), S)), known, reason=reason)
                return given.example(_NO_OTHERS.conclusion, h(x), equals)

            return regular, each, converse

        return filters

    return general


@cache
def diagonalisations() -> Proof:
    """Prove equation (95), with its converse, for all 16 DTTs."""
    reason = prose(r"$F$ is the DTT, $S$ its shift matrix, and $h(S)$ is $\phi(h)$.")
    proof = COLUMNS.prove_all(
        at_every_size(_DIAGONALISES),
        sixteen(),
        _diagonalising(),
        reasons=WEIGHT_REASONS,
        reason=reason,
    )
    return illustrated(proof, as_computed())


def convolution(dtt: SymbolicDTT) -> Proof:
    """Prove the convolution theorem of one DTT; for DCT-4 it is equation (99)."""
    partner, padding, dropped = filter_transform(dtt)
    v, tap = function("v", 2), function("h", 1)
    entry = partner.entry.xreplace({n: n + padding, k: k + dropped})
    columns = Columns({**COLUMNS.readers, v(k, l): lambda _: entry}, COLUMNS.name)
    evaluates = for_all((k, l), index(k), index(l), equal(v(k, l), T(l, zero)))
    filter_ = over_samples(tap(j) * T(j))
    claim = for_all(
        (F, H, r, s, tap(j)),
        has_entries(F, w(k, l)),
        matrix_of(H, filter_),
        has_entries(r, over_samples(v(k, j) * tap(j))),
        equal(F * H * s, pointwise(r, F * s)),
    )

    @proving(for_all((*MODEL, v(k, l)), ZEROS, SCALED, evaluates, claim))
    def general(outer: Given) -> Premises:
        @outer.proving(claim)
        def convolves(given: Given) -> Premises:
            points = given.choose(at(law.SOME_VECTOR, zero), alpha, reason="Name the zeros.")
            filtered = filter_line(given, H, filter_, points)
            response = of_entries(filter_, alpha)

            @given.proving(has_entries(r, law.entry(response, k)))
            def transformed(inner: Given) -> Premises:
                term, known = tap(j) * T(j, law.entry(alpha, k)), (at(points), at(outer[2], k, j))
                summed = inner.using(
                    taken_out(inner, term, sympy.S.One, v(k, j) * tap(j), known),
                    reason="The transform of the taps evaluates the filter at the zeros.",
                )
                return summed, at(given[2]), at(law.OF_ENTRIES, filter_, alpha, k)

            same = given.using(at(law.SAME_ENTRIES, r, response), transformed)
            return filtered, same, at(law.POINTWISE, r, F * s)

        return convolves

    rows = prose(", without its last row" if padding else "")
    reason = prose(
        f"$F$ is the {dtt.name}, $H$ the matrix of the filter with the taps $h_j$, and $r$ the "
        f"{partner.name} of size ",
        n + padding,
        " of the taps",
        rows,
        ".",
    )
    reasons = {
        **WEIGHT_REASONS,
        evaluates: prose(f"The entries of the {partner.name} are the $T_l$."),
    }
    return columns.prove_all(at_every_size(claim), [dtt], general, reasons=reasons, reason=reason)
