"""Inverting a Fourier transform whose zeros have no closed form.

Such zeros put each row in its own number field, and elimination would multiply those together. So
the transform is inverted through right eigenvectors, one eigenvalue at a time.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from workbench.exact import ONE, ExactMatrix, Root, Vector
from workbench.exact.elements import TowerElement
from workbench.models.core import orthogonal, spectrum
from workbench.models.core.spelling import rescaled


def with_known_inverse(
    fourier: ExactMatrix, phi: ExactMatrix, roots: Sequence[Root]
) -> ExactMatrix:
    """Return the transform, told how to invert itself if elimination would mix its zeros."""
    if not any(isinstance(root.value, TowerElement) for root in roots):
        return fourier
    return fourier.with_inverse(partial(_inverse, fourier, phi, roots))


def inverse_of_orthogonal(form: ExactMatrix) -> ExactMatrix:
    """Return the inverse of an orthogonal form. A real one keeps its names, as its transpose."""
    inverse = orthogonal.adjoint(form)
    return inverse.spelled(lambda: form.T.spelling if form.spelling and inverse == form.T else None)


def _inverse(fourier: ExactMatrix, phi: ExactMatrix, roots: Sequence[Root]) -> ExactMatrix:
    """Return R·(F·R)⁻¹ for right eigenvectors R. F·R has one block for each eigenvalue."""
    n, rows = phi.shape[0], fourier.rows()
    recurrence = spectrum.three_term_recurrence(phi, ONE)
    has_norms = recurrence is not None and all(recurrence.a[1:])
    weights = [norm.inverse() for norm in recurrence.norms()] if recurrence and has_norms else []
    if weights:
        right = [{l: c * weights[l] for l, c in row.items()} for row in rows]
    else:
        right = spectrum.eigenvector_rows(phi.T, roots)
    columns: list[Vector] = []
    for root in roots:
        block = slice(len(columns), len(columns) + root.multiplicity)
        left_part, right_part = (ExactMatrix.from_rows(part[block], n) for part in (rows, right))
        columns += ((right_part @ left_part.T).inv() @ right_part).rows()
    transpose = ExactMatrix.from_rows(columns, n)
    return (rescaled(transpose, fourier, weights, "inverse") if weights else transpose).T
