"""The order of the exact spectrum, for eigenvalues that are known only to a tolerance."""

from __future__ import annotations

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from workbench.numeric.phases import Array


def eigenspaces(values: Array, tolerance: float) -> tuple[list[Array], float]:
    """Return the places of equal values, and the least distance between unequal ones.

    The groups run clockwise from the positive real axis, and along a ray by decreasing real part,
    as in :mod:`workbench.exact.isolation.order`.

    >>> eigenspaces(np.array([1j, -1, 1e-17j, 1, -1j, -1 + 1e-16j]), 1e-12)
    ([array([3]), array([2]), array([4]), array([1, 5]), array([0])], 1.0)
    """
    # Rounding first merges exact repeats, whose pairs would be too many to list.
    cells, cell_of = np.unique(np.round(values / tolerance), return_inverse=True)
    pairs = _tree(cells).query_pairs(1.5, output_type="ndarray")
    near = coo_array((np.ones(len(pairs)), pairs.T), shape=(len(cells), len(cells)))
    labels = connected_components(near, directed=False)[1][cell_of]
    counts = np.bincount(labels)
    means = (np.bincount(labels, part) / counts for part in (values.real, values.imag))
    real, imaginary = (np.where(abs(mean) > tolerance, mean, 0) for mean in means)
    centres = real + 1j * imaginary

    turns = -np.angle(centres) % (2 * np.pi)
    slack = np.where(imaginary, tolerance / np.maximum(abs(centres), tolerance), 0)
    around = np.argsort(turns)
    rays = np.zeros(len(centres), int)
    rays[around[1:]] = np.cumsum(np.diff(turns[around]) > slack[around[1:]] + slack[around[:-1]])
    groups = np.split(np.argsort(labels, kind="stable"), np.cumsum(counts)[:-1])
    tree = _tree(centres)
    gap = float(tree.query(tree.data, k=2)[0][:, 1].min())
    return [groups[i] for i in np.lexsort((-abs(imaginary), -real, rays))], gap


def _tree(points: Array) -> KDTree:
    return KDTree(np.column_stack([points.real, points.imag]))
