"""Finding sparse matrices among those that a transform diagonalises, in floating point.

They are M(λ) = F⁻¹·diag(λ)·F, so each entry is a linear form in the eigenvalues λ. The shift
of a regular model needs distinct eigenvalues; otherwise F would not be determined by it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from workbench.discovery.matching import Array

Cell = tuple[int, int]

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
        """Return the λ, orthogonal to the identity's, that has most of its energy in ``pattern``."""
        inside = self.forms(np.argwhere(pattern))
        whole = (self.inverse.conj().T @ self.inverse) * (self.B.conj() @ self.B.T)
        return self._least(whole - inside.conj().T @ inside)

    def _least(self, energy: Array) -> Array:
        from scipy.linalg import null_space

        basis = null_space(np.ones((1, self.n)))
        return np.asarray(basis @ np.linalg.eigh(basis.T @ energy @ basis)[1][:, 0])

    def sparsest(self, tolerance: float) -> tuple[Array, dict[Cell, int]] | None:
        """Return the sparsest shift found, and n entries that determine it.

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
        for start in range(_STARTS):
            eigenvalues = generator.standard_normal(n) if start else self._least(np.eye(n))
            for softness in np.geomspace(1, 1e-7, _REWEIGHTINGS):
                sizes_now = abs(forms @ eigenvalues) ** 2
                weights = 1 / (sizes_now + softness * sizes_now.max() + 1e-300)
                eigenvalues = self._least(forms.conj().T * weights @ forms)
            yield by(abs(forms @ eigenvalues))

    def _cleared(self, order: Array, tolerance: float) -> tuple[Array, dict[Cell, int]] | None:
        generator = np.random.default_rng(0)
        space, pins = np.eye(self.n), {}

        def pin(cell: Cell, form: Array, value: int, particular: Array) -> Array | None:
            """Fix one entry, unless it is fixed already or two eigenvalues would have to meet."""
            nonlocal space
            along = form @ space
            if (length := np.linalg.norm(along)) <= tolerance:
                return None
            direction = space @ along.conj() / length
            smaller = space - np.outer(direction, along / length)
            moved = particular + direction * (value - form @ particular) / length
            if not is_injective(moved + smaller @ generator.standard_normal(self.n), tolerance):
                return None
            space, pins[cell] = smaller, value
            return np.asarray(moved)

        diagonal = np.argwhere(np.eye(self.n))
        cells = np.concatenate([order, diagonal])
        listed = list(zip(map(tuple, cells.tolist()), self.forms(cells), strict=True))
        eigenvalues = np.zeros(self.n)
        for cell, form in listed:
            pin(cell, form, 0, eigenvalues)
        # What freedom is left goes to the smallest whole weights that keep the eigenvalues apart.
        for cell, form in sorted(
            listed, key=lambda pair: (pair[0][0] == pair[0][1], pair[0][::-1])
        ):
            for value in range(1, 4 * self.n if np.linalg.norm(form @ space) > tolerance else 0):
                if (moved := pin(cell, form, value, eigenvalues)) is not None:
                    eigenvalues = moved
                    break
        return (self.shift(eigenvalues), pins) if len(pins) == self.n else None


def is_injective(eigenvalues: Array, tolerance: float) -> bool:
    """Return whether the eigenvalues are distinct."""
    gaps = abs(eigenvalues[:, None] - eigenvalues)[np.triu_indices(len(eigenvalues), 1)]
    return bool((gaps > tolerance * max(abs(eigenvalues).max(), 1)).all())


def without_noise(shift: Array, tolerance: float) -> Array:
    """Return the matrix with the entries that are small beside the largest set to zero."""
    return np.where(abs(shift) > tolerance * abs(shift).max(), shift, 0)
