"""Shifts that commute with the periodic or antiperiodic time shift, so that a DFT serves them.

The rows are the DFT's, in the order of the shift's eigenvalues. Where two conjugate rows share
an eigenvalue their cosine and sine take their places, as in the exact transform.
"""

from __future__ import annotations

from fractions import Fraction
from functools import partial

import numpy as np
from scipy import sparse

from workbench.numeric.conditioning import EPSILON, close_eigenvalues
from workbench.numeric.fast.periodic import dft
from workbench.numeric.operators import times
from workbench.numeric.ordering import eigenspaces
from workbench.numeric.phases import Array
from workbench.numeric.plan import OnDemand, Plan
from workbench.trigonometric import DFT


def ring_plan(phi: sparse.csr_array, form: str, inverse: bool) -> Plan | None:
    """Return the plan for a circulant or skew-circulant matrix, and None for any other."""
    n = phi.shape[0]
    for r in (0, 1):
        kind, sign = DFT(Fraction(r)), (-1) ** r
        time = sparse.eye_array(n, k=-1) + sign * sparse.eye_array(n, k=n - 1)
        if not (time @ phi - phi @ time).count_nonzero():
            return _plan(phi[:, [0]].toarray()[:, 0], kind, form, inverse)
    return None


def _plan(column: Array, kind: DFT, form: str, inverse: bool) -> Plan:
    n, size = len(column), abs(column).sum() or 1
    eigenvalues = dft(kind, n, "unscaled", False, column.dtype)(column)
    groups, gap = eigenspaces(eigenvalues, 32 * EPSILON * size)
    order, rows = np.concatenate(groups), np.arange(n)
    group_of = np.empty(n, int)
    group_of[order] = np.repeat(np.arange(len(groups)), list(map(len, groups)))
    partners = (-rows - int(kind.r)) % n
    first = np.where(group_of[partners] == group_of, np.minimum(rows, partners), rows)
    order = np.lexsort((rows, first, group_of))

    is_paired = (group_of[partners] == group_of) & (partners != rows)
    own = np.where(is_paired, np.where(rows == first, 0.5, -0.5j), 1)[order]
    other = np.where(is_paired[order], own.conj(), 0)
    norms = np.where(is_paired[order], n / 2, n)
    scales = norms**-0.5 if form == "orthogonal" else 1 / norms if inverse else 1
    mixing = sparse.csr_array(
        (np.r_[own * scales, other * scales], (np.r_[rows, rows], np.r_[order, partners[order]]))
    )
    is_real = bool((is_paired | (partners == rows)).all())
    waves = OnDemand(partial(dft, kind, n, "unscaled", inverse))

    def kernel(data: Array) -> Array:
        if inverse:
            mixed = times(mixing.conj().T, data)
            result = n * waves(mixed)
        else:
            result = times(mixing, waves(data))
        return result.real.copy() if is_real and not np.iscomplexobj(data) else result

    # The rows do not depend on the eigenvalues, whose order is safe until they nearly tie.
    return Plan(kernel, doubt=close_eigenvalues(gap / size, 1e3 * EPSILON))
