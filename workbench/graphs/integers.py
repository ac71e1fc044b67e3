"""Large rational matrices as FLINT's integer ones, in which exact products are cheap."""

from __future__ import annotations

import math

import numpy as np
from flint import fmpz_mat

from workbench.exact import ExactMatrix


def without_denominators(phi: ExactMatrix) -> tuple[fmpz_mat, int] | None:
    """Return a rational matrix times its common denominator, and that denominator."""
    weights = {}
    for cell, value in phi.entries().items():
        if (fraction := value.as_fraction()) is None:
            return None
        weights[cell] = fraction
    A, scale = fmpz_mat(*phi.shape), math.lcm(*(w.denominator for w in weights.values()))
    for cell, weight in weights.items():
        A[cell] = int(weight * scale)
    return A, scale


def is_definite(S: ExactMatrix) -> bool | None:
    """Return whether a symmetric S is positive definite, if it is rational and far from singular.

    Rounded eigenvectors V make Vᵀ·S·V nearly diagonal. If its diagonal dominates, exactly, then S
    is invertible, and by Sylvester's law its eigenvalues have the signs of that diagonal.

    >>> [is_definite(wb.matrix([[1, a], [a, 1]])) for a in ("1/2", 1, 2)]
    [True, None, False]
    """
    if (whole := without_denominators(S)) is None or not S.entries():
        return None
    rows = [list(map(int, row)) for row in whole[0].tolist()]
    largest = max(abs(entry) for row in rows for entry in row)
    vectors = np.linalg.eigh([[entry / largest for entry in row] for row in rows])[1]
    V = fmpz_mat(np.rint(vectors * 2**50).astype(np.int64).tolist())
    M = (V.transpose() * whole[0] * V).tolist()
    if any(2 * abs(row[i]) <= sum(map(abs, row)) for i, row in enumerate(M)):
        return None
    return all(row[i] > 0 for i, row in enumerate(M))
