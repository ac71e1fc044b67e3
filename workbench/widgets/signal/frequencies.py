"""Which rows of a transform are the low frequencies.

The order of the rows does not say: the DFT has frequency -1 last, and a Laplacian has its constant
there. Nor can every row be kept alone. Inside a repeated eigenvalue the rows are a choice, and a
real signal comes back real only from both of two conjugate rows. So rows form *bands*, which are
kept whole, and the bands are put in order.

For a nearest-neighbour shift, the rows change sign once more with each eigenvalue (Sturm), so the
order is that of the eigenvalues, from the end where the rows are smooth. The same order is the
usual one on a graph. The eigenvalues of a wider or a one-way shift on a line need not follow the
frequency, so there the bands are ordered by their roughness, Σ|v_l - v_(l+1)|² / Σ|v_l|².
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from workbench.models import LineModel, SignalModel
from workbench.models.blocks import BlockModel
from workbench.numeric import apply_filter, transform
from workbench.numeric.ordering import eigenspaces
from workbench.numeric.phases import Array

_EQUAL = 1e-9  # as a share of the largest eigenvalue


class Band(NamedTuple):
    """Rows of the transform that are kept or dropped together, and the eigenvalue of the first."""

    rows: list[int]
    eigenvalue: complex


def bands(model: SignalModel, waves: Array) -> list[Band]:
    """Return the bands from the lowest frequency up. Column k of ``waves`` belongs to row k.

    >>> import numpy as np
    >>> dft = wb.model("DFT", 6)
    >>> [band.rows for band in bands(dft, np.fft.ifft(np.eye(6)))]
    [[0], [1, 5], [2, 4], [3]]
    """
    phi = apply_filter(model, "x", np.eye(model.n), axis=0)
    eigenvalues = _eigenvalues(model, phi)
    tolerance = _EQUAL * (abs(eigenvalues).max() or 1)
    is_real = abs(eigenvalues.imag).max() <= tolerance
    if not np.imag(phi).any():
        eigenvalues = eigenvalues.real + 1j * abs(eigenvalues.imag)
    if isinstance(model, BlockModel):
        groups = [sorted(block) for block in model.blocks]
    else:
        groups = [group.tolist() for group in eigenspaces(eigenvalues, tolerance)[0]]
    found = [Band(rows, complex(eigenvalues[rows[0]])) for rows in groups]

    links = np.eye(model.n, k=1) if isinstance(model, LineModel) else abs(phi)
    of_each_wave = _roughness(waves, links)

    def roughness(band: Band) -> float:
        return float(of_each_wave[band.rows].mean())

    if isinstance(model, LineModel):
        reach = model.shift.reach(-1), model.shift.reach(1)
        if reach != (1, 1) or not is_real or isinstance(model, BlockModel):
            return sorted(found, key=roughness)
    found.sort(key=lambda band: -band.eigenvalue.real)
    lowest = min([found[0], found[-1]] if is_real else found, key=roughness)
    return sorted(found, key=lambda band: abs(band.eigenvalue - lowest.eigenvalue))


def _eigenvalues(model: SignalModel, phi: Array) -> Array:
    """Return the Rayleigh quotient of each row, which needs no inverse of the transform."""
    rows = transform(model, np.eye(model.n), axis=0)
    rows = rows / abs(rows).max(axis=1, keepdims=True)
    quotients: Array = ((rows @ phi) * rows.conj()).sum(axis=1) / (abs(rows) ** 2).sum(axis=1)
    return quotients


def _roughness(waves: Array, links: Array) -> Array:
    waves = waves / abs(waves).max(axis=0)
    starts, ends = np.nonzero(links)
    differences = links[starts, ends] @ abs(waves[starts] - waves[ends]) ** 2
    roughness: Array = differences / (abs(waves) ** 2).sum(axis=0)
    return roughness
