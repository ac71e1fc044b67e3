"""Fourier transforms of a diagonalisable shift matrix, and their inverses."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from workbench.exact import (
    ONE,
    ExactMatrix,
    J,
    Number,
    Root,
    Vector,
    Wave,
    cos_pi,
    exp_pi,
    sin_pi,
    wave_matrix,
)
from workbench.exact.elements import TowerElement
from workbench.exact.isolation import in_order
from workbench.models import spectrum

_WAVES = {"cos": cos_pi, "sin": sin_pi, "exp": exp_pi}


@dataclass(frozen=True)
class Waves:
    """The closed form F[k, l] = wave(π·angles[k]·(l + offset)), where "exp" means exp(j·)."""

    wave: Wave
    angles: tuple[Fraction, ...]
    offset: Fraction

    def matrix(self) -> ExactMatrix:
        """Return F."""
        places = [l + self.offset for l in range(len(self.angles))]
        return wave_matrix(self.wave, self.angles, places)

    def scaling(self) -> list[Number]:
        """Return the first column, by which F differs from the polynomial transform."""
        return [_WAVES[self.wave](angle * self.offset) for angle in self.angles]

    def zeros(self) -> list[Number]:
        """Return the eigenvalue of the time shift or of the space shift at each row."""
        return list(map(exp_pi if self.wave == "exp" else cos_pi, self.angles))


def ring_transform(phi: ExactMatrix) -> ExactMatrix | None:
    """Return the DFT with its rows in the order of φ's eigenvalues, if it diagonalises φ.

    Where two conjugate rows share an eigenvalue, their cosine and sine take their places.
    """
    if (frequencies := spectrum.ring_frequencies(phi)) is None:
        return None
    n, values, members = phi.shape[0], list[Number](), list[list[int]]()
    nearby: dict[complex, list[int]] = {}
    for k, (_, value) in enumerate(frequencies):
        # Floating point only says which values are worth comparing.
        point = 0j if value.parameters else complex(value)
        candidates = [i for z, group in nearby.items() if _is_near(z, point) for i in group]
        if (at := next((i for i in candidates if values[i] == value), None)) is None:
            nearby.setdefault(point, []).append(at := len(values))
            values.append(value)
            members.append([])
        members[at].append(k)
    angles = [angle for angle, _ in frequencies]
    mixing: list[Vector] = []
    for at in in_order(values):
        partners = {-angles[k] % 2: k for k in members[at]}
        for k in members[at]:
            if (m := partners.get(angles[k] % 2, k)) == k:
                mixing.append({k: ONE})
            elif k < m:
                mixing += [{k: ONE / 2, m: ONE / 2}, {k: J / 2, m: -J / 2}]
    return ExactMatrix.from_rows(mixing, n) @ Waves("exp", tuple(angles), Fraction(0)).matrix()


def _is_near(a: complex, b: complex) -> bool:
    return abs(a - b) <= 1e-9 * abs(a)


def with_known_inverse(
    fourier: ExactMatrix, phi: ExactMatrix, roots: Sequence[Root]
) -> ExactMatrix:
    """Return the transform, told how to invert itself if elimination would mix its zeros."""
    if not any(isinstance(root.value, TowerElement) for root in roots):
        return fourier
    return ExactMatrix(fourier.stored, partial(_inverse, fourier, phi, roots))


def _inverse(fourier: ExactMatrix, phi: ExactMatrix, roots: Sequence[Root]) -> ExactMatrix:
    """Return R·(F·R)⁻¹ for right eigenvectors R. F·R has one block for each eigenvalue."""
    n, rows = phi.shape[0], fourier.rows()
    recurrence = spectrum.three_term_recurrence(phi, ONE)
    if recurrence is not None and all(recurrence.a[1:]):
        norms = recurrence.norms()
        right = [{l: c / norms[l] for l, c in row.items()} for row in rows]
    else:
        right = spectrum.eigenvector_rows(phi.T, roots)
    columns: list[Vector] = []
    for root in roots:
        block = slice(len(columns), len(columns) + root.multiplicity)
        left_part, right_part = (ExactMatrix.from_rows(part[block], n) for part in (rows, right))
        columns += ((right_part @ left_part.T).inv() @ right_part).rows()
    return ExactMatrix.from_rows(columns, n).T
