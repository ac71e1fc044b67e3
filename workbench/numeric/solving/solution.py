"""What a route hands back. Signals stand along the first axis, and so does each measure."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from workbench.numeric.phases import Array


class Solution(NamedTuple):
    """The least-squares solution of least norm, for a matrix A and data d."""

    samples: Array
    error: Array
    """An estimate of the norm of its rounding error."""
    missed: Array
    """The norm of the part of d that no samples give."""
    gain: float
    """About the norm of A."""


Solver = Callable[[Array], Solution]


def norms(signals: Array) -> Array:
    """Return the Euclidean norm of each signal."""
    from scipy import linalg  # Its norm does not overflow, but takes one signal at a time.

    flat = signals.reshape(len(signals), -1)
    lengths: Array = np.sqrt(np.einsum("ij,ij->i", flat.conj(), flat).real)
    is_in_range = (lengths > 1e-150) & (lengths < 1e150)
    lengths[~is_in_range] = [linalg.norm(row, check_finite=False) for row in flat[~is_in_range]]
    return lengths


def peaks(signals: Array) -> Array:
    """Return the largest modulus in each signal, in a shape that divides the signals."""
    return np.asarray(abs(signals).max(axis=tuple(range(1, signals.ndim)), keepdims=True))
