"""Shifts that are a filter on a DTT or on a DFT, so that its fast kernel serves them.

The transform is M·G·diag(columns), as in :mod:`workbench.models.core.diagonalisation`. G is the
named transform, and the sparse M sorts its rows by eigenvalue and mixes those that share one.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy import sparse

from workbench.errors import LimitExceeded
from workbench.models.core.diagonalisation import Diagonalisation
from workbench.numeric.conditioning import EPSILON, close_eigenvalues
from workbench.numeric.operators import floats, times
from workbench.numeric.ordering import eigenspaces
from workbench.numeric.phases import Array, wave_at
from workbench.numeric.plan import Plan
from workbench.trigonometric import Ratios


def filter_plan(
    found: Diagonalisation, forward: Plan, named: Plan, form: str, inverse: bool
) -> Plan:
    """Return the plan, given the named transform's: its forward one, and the one that is wanted."""
    ratio, columns = _rescaling(found, form == "orthogonal")
    groups, doubt = _sorted_rows(found, ratio)

    def first_columns(count: int) -> Array:
        return np.asarray(forward.kernel(np.eye(count, found.n)).T * columns[:count])

    mixing = _mixing(groups, first_columns, form == "orthogonal", inverse)

    def kernel(data: Array) -> Array:
        if inverse:
            return np.asarray(named.kernel(times(mixing, data)) / columns)
        return times(mixing, named.kernel(data * columns))

    spread = abs(columns).max() / abs(columns).min() * max(abs(mixing).max(), 1)
    return Plan(kernel, named.condition * spread, doubt)


def _rescaling(found: Diagonalisation, only_signs: bool) -> tuple[complex, Array]:
    """Return ρ, and the factor of each column."""
    ratio, gauge = complex(found.growth), floats(found.gauge) if found.gauge else np.ones(found.n)
    if found.is_ring:
        ratio **= 1 / found.n
    step = ratio if ratio.imag else ratio.real
    if only_signs:
        step, gauge = step / abs(step), gauge / abs(gauge)
    with np.errstate(all="ignore"):
        columns = gauge * step ** np.arange(found.n)
        is_in_range = np.isfinite(abs(columns).max() / abs(columns).min() * found.n**2)
    if not is_in_range:
        raise LimitExceeded(
            f'At n = {found.n} this transform overflows floating point. Try form="orthogonal".'
        )
    return ratio, columns


def _sorted_rows(found: Diagonalisation, ratio: complex) -> tuple[list[Array], str | None]:
    """Return the eigenspaces by their dimension, and a doubt if rounding may have misled.

    Each array has a row for each eigenspace of one dimension, and two layers: its places in the
    model's transform, and its rows in the named one.
    """
    places = np.arange(found.n)
    if found.direction is not None:
        # This order is exact even where the response is too flat for floating point.
        return [np.stack([places, places[:: found.direction]])[..., None]], None
    angles = found.kind.angle(Ratios.counting(found.n), found.n)
    taps = {j: complex(c) * ratio**j for j, c in found.stencil.items()}
    responses = sum(c * wave_at(found.wave, angles * j) for j, c in taps.items())
    size = sum(map(abs, taps.values()))
    spaces, gap = eigenspaces(np.asarray(responses), 32 * EPSILON * size)
    dimensions = np.array(list(map(len, spaces)))
    both, dimension_at = np.stack([places, np.concatenate(spaces)]), dimensions.repeat(dimensions)
    groups = [both[:, dimension_at == m].reshape(2, -1, m) for m in np.unique(dimensions)]
    return groups, close_eigenvalues(gap / size, 1e3 * EPSILON)


def _mixing(
    groups: list[Array], first_columns: Callable[[int], Array], is_orthogonal: bool, inverse: bool
) -> sparse.csr_array:
    """Return M or its inverse. The rows of an eigenspace come in reduced echelon form."""
    parts = []
    for places, rows in groups:
        count, m = rows.shape
        blocks = np.linalg.inv(first_columns(m)[rows]) if m > 1 else np.ones((count, 1, 1))
        if is_orthogonal and m > 1:  # Gram–Schmidt
            vectors, triangles = np.linalg.qr(blocks.swapaxes(1, 2))
            diagonals = triangles.diagonal(axis1=1, axis2=2)
            blocks = (vectors * (diagonals / abs(diagonals))[:, None]).swapaxes(1, 2)
        if inverse:
            places, rows, blocks = rows, places, np.linalg.inv(blocks) if m > 1 else blocks
        parts.append((blocks.ravel(), places.repeat(m), rows.repeat(m, axis=0).ravel()))
    values, i, j = map(np.concatenate, zip(*parts, strict=True))
    return sparse.csr_array((values, (i, j)))
