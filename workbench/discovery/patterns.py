"""Finding sparse matrices among those that a transform diagonalises, in floating point.

They are M(λ) = F⁻¹·diag(λ)·F, so each entry is a linear form in the eigenvalues λ. The shift
of a regular model needs distinct eigenvalues; otherwise F would not be determined by it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from workbench.discovery.matching import Array

Cell = tuple[int, int]
Candidate = tuple[Array, dict[Cell, int]]
"""A shift, and the values of n entries that determine it."""

_STARTS = 6
_REWEIGHTINGS = 40


class Commutant:
    """The matrices that the balanced transform B diagonalises."""

    def __init__(self, B: Array) -> None:
        self.B, self.inverse, self.n = B, np.linalg.inv(B), len(B)

    def shift(self, eigenvalues: Array) -> Array:
        """Return M(λ)."""
        return np.asarray(self.inverse * eigenvalues @ self.B)

    def forms(self, cells: Sequence[Cell] | Array) -> Array:
        """Return, as rows, the linear forms that give these entries."""
        i, j = np.array(cells, dtype=int).reshape(-1, 2).T
        return np.asarray(self.inverse[i] * self.B.T[j])

    def most_within(self, pattern: Array) -> Array:
        """Return the unit λ with sum 0 whose shift has the least energy outside ``pattern``."""
        inside = self.forms(np.argwhere(pattern))
        whole = (self.inverse.conj().T @ self.inverse) * (self.B.conj() @ self.B.T)
        return self._least(whole - inside.conj().T @ inside)

    def _least(self, energy: Array) -> Array:
        from scipy.linalg import null_space

        basis = null_space(np.ones((1, self.n)))
        return np.asarray(basis @ np.linalg.eigh(basis.T @ energy @ basis)[1][:, 0])

    def sparsest(self, tolerance: float) -> Candidate | None:
        """Return the sparsest shift found.

        Finding the sparsest is a hard problem. Each order of the cells gives one candidate, by
        making zero one cell after another for as long as the eigenvalues can stay distinct.
        """
        found = (self._cleared(order, tolerance) for order in self._orders())
        return min(
            filter(None, found),
            key=lambda pair: np.count_nonzero(without_noise(pair[0], tolerance)),
            default=None,
        )

    def _orders(self) -> Iterator[Array]:
        n = self.n
        cells = np.argwhere(~np.eye(n, dtype=bool))
        forms, distance = self.forms(cells), abs(cells[:, 0] - cells[:, 1])

        def by(key: Array) -> Array:
            return np.asarray(cells[np.lexsort((-distance, key))])

        yield by(-distance)
        yield by(-np.minimum(distance, n - distance))
        # An adjacency matrix has no diagonal, which nearly determines it.
        yield np.concatenate([np.argwhere(np.eye(n)), by(-distance)])
        # Cells with proportional forms vanish together, so the largest such sets go first.
        generator = np.random.default_rng(0)
        u, v = abs(forms @ generator.standard_normal((n, 2))).T
        keys = np.arctan2(u, v).round(7).tolist()
        sizes = Counter(keys)
        yield by(-np.array([sizes[key] for key in keys]))
        # Reweighted least squares drives the small entries to zero, wherever they are.
        for _ in range(_STARTS):
            eigenvalues = generator.standard_normal(n)
            for softness in np.geomspace(1, 1e-7, _REWEIGHTINGS):
                sizes_now = abs(forms @ eigenvalues) ** 2
                weights = 1 / (sizes_now + softness * sizes_now.max() + 1e-300)
                eigenvalues = self._least(forms.conj().T * weights @ forms)
            yield by(abs(forms @ eigenvalues))

    def _cleared(self, order: Array, tolerance: float) -> Candidate | None:
        n, choice = self.n, _Choice(self.n, tolerance)
        cells = np.concatenate([order, np.argwhere(np.eye(n))])
        forms = dict(zip(map(tuple, cells.tolist()), self.forms(cells), strict=True))
        has_identity = True
        for (i, j), form in forms.items():
            # One direction must stay free, and the identity's does not count.
            if len(choice.pins) < n - 1 - (has_identity and i != j) and choice.pin(
                (i, j), form, [0]
            ):
                has_identity &= i != j
        # What freedom is left goes to the smallest whole weights that keep the eigenvalues apart.
        for cell in sorted(forms, key=lambda cell: (cell[0] == cell[1], cell[::-1])):
            choice.pin(cell, forms[cell], range(1, 4 * n))
            if len(choice.pins) == n:
                return self.shift(choice.eigenvalues), choice.pins
        return None


class _Choice:
    """The λ that give some entries fixed values: ``eigenvalues`` plus the range of a projector."""

    def __init__(self, n: int, tolerance: float) -> None:
        self.pins: dict[Cell, int] = {}
        self.eigenvalues: Array = np.zeros(n)
        self._projector: Array = np.eye(n)
        self._tolerance, self._generic = tolerance, np.random.default_rng(0).standard_normal(n)

    def pin(self, cell: Cell, form: Array, values: Iterable[int]) -> bool:
        """Give a free entry the first value with which the eigenvalues can be distinct."""
        along = form @ self._projector
        if (length := np.linalg.norm(along)) <= self._tolerance:
            return False
        direction = along.conj() / length
        smaller = self._projector - np.outer(direction, direction.conj())
        for value in values:
            moved = self.eigenvalues + direction * (value - form @ self.eigenvalues) / length
            if is_injective(moved + smaller @ self._generic, self._tolerance):
                self.eigenvalues, self._projector, self.pins[cell] = moved, smaller, value
                return True
        return False


def is_injective(eigenvalues: Array, tolerance: float) -> bool:
    """Return whether the eigenvalues are distinct."""
    gaps = abs(eigenvalues[:, None] - eigenvalues)
    return bool((gaps <= tolerance * max(abs(eigenvalues).max(), 1)).sum() == len(eigenvalues))


def without_noise(shift: Array, tolerance: float) -> Array:
    """Return the matrix with the entries that are small beside the largest set to zero."""
    return np.where(abs(shift) > tolerance * abs(shift).max(), shift, 0)
