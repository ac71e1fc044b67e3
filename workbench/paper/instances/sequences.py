"""Instances of the lemmas on extensions and on sequences of polynomials."""

from __future__ import annotations

import sympy

from workbench.exact import ExactMatrix, Polynomial
from workbench.general.dtts import n, symbolic_dtt, symbolic_dtts
from workbench.models import derive
from workbench.paper.chebyshev import symbolic_kinds
from workbench.paper.patterns import diagonal, named
from workbench.polynomials import FAMILIES
from workbench.proof import Proof, check
from workbench.theorems import spectral

_CLAIM = "Exact instances"
_DTTS = [dtt.name for dtt in symbolic_dtts()]


def lemma_8() -> Proof:
    """Check the extension of the time model, in both directions."""

    def holds(n: int, a: int) -> bool:
        model = derive("time", n, right=f"s[n] = {a}*s[0]")
        marks = ((k, l) for k in range(-2, 3) for l in range(n))
        return all(model.extension(k * n + l) == {l: sympy.S(a) ** k} for k, l in marks)

    return check(_CLAIM, holds, n=(1, 3, 8), a=(-1, 2))


def lemma_9() -> Proof:
    """Check that the k-fold shift of a model takes a mark to the two that are k places away."""

    def holds(k: int) -> bool:
        model = named("DCT-2", 9)
        column = model.filter_matrix(model.k_fold_shift(k)).to_sympy()[:, 4]
        return bool(2 * column == sympy.Matrix([int(abs(l - 4) == k) for l in range(9)]))

    return check(_CLAIM, holds, k=range(1, 5))


def extensions() -> Proof:
    """Check that each mark of a DTT's extension is that polynomial modulo p, and is monomial."""

    def holds(model: str, n: int) -> bool:
        of, family = named(model, n), FAMILIES[symbolic_dtt(model).kind]

        def is_right(place: int) -> bool:
            marks = of.extension(place).items()
            value = sum((family[l] * int(c) for l, c in marks), Polynomial())
            return len(marks) <= 1 and not (family[place] - value) % of.exact_polynomial

        return all(map(is_right, range(-n - 2, 2 * n + 2)))

    return check(_CLAIM, holds, model=_DTTS, n=(3, 8))


def darboux() -> Proof:
    """Check the formula, and the orthogonal transform, on models of orthogonal polynomials."""

    def holds(model: str, n: int) -> bool:
        of = named(model, n)
        Q = of.fourier("orthogonal")
        is_orthogonal = Q @ Q.T == ExactMatrix.identity(n)
        is_transform = (
            of.fourier() @ of.shift_matrix == diagonal(of.exact_eigenvalues) @ of.fourier()
        )
        return (
            is_orthogonal and is_transform and spectral.darboux_holds(of, of.exact_column_weights)
        )

    sizes = {"Legendre": 3, "Hermite": 3, "DCT-3": 8, "DST-1": 8}
    return check(_CLAIM, holds, [{"model": model, "n": n} for model, n in sizes.items()])


def lemma_46() -> Proof:
    """Check the formula in U, and the product with T, on the polynomials that the models use."""

    def holds(C: str, n: int) -> bool:
        family, T, U = FAMILIES[C], FAMILIES["T"], FAMILIES["U"]
        by_second_kind = family[1] * U[n - 1] - family[0] * U[n - 2]
        return family[n] == by_second_kind and T[3] * family[n] * 2 == family[n + 3] + family[n - 3]

    return check(_CLAIM, holds, C=FAMILIES, n=(-2, 2, 9))


def lemma_47() -> Proof:
    """Check the leading coefficients and the values at ±1, as the models compute them."""

    def holds(C: str, size: int) -> bool:
        kind, polynomial = symbolic_kinds()[C], FAMILIES[C][size]
        found = polynomial.leading, polynomial(1), polynomial(-1)
        claimed = kind.leading, kind.at_end(1), kind.at_end(-1)
        return [each.to_sympy() for each in found] == [each.subs(n, size) for each in claimed]

    return check(_CLAIM, lambda C, n: holds(C, n), C=FAMILIES, n=(1, 2, 9))
