"""Recovering the shift of a transform that has no name.

Floating point suggests the shift. For an exact transform the suggestion is then confirmed
exactly, or solved for exactly, or else reported as approximate.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from workbench.discovery.matching import ROUNDING, Array, Subject, floats
from workbench.discovery.patterns import Cell, Commutant, is_injective, without_noise
from workbench.discovery.recognition import simplest_near
from workbench.exact import ONE, ZERO, ExactMatrix, Number, Rational, total
from workbench.exact.elements import TowerElement

LARGEST_SPARSE_SEARCH = 64
_LARGEST_ELIMINATION = 10
_LARGEST_ALGEBRAIC_ELIMINATION = 2


@dataclass(frozen=True)
class Recovered:
    """A shift matrix, and whether the subject diagonalises it exactly."""

    shift: ExactMatrix
    is_exact: bool


def is_credible(subject: Subject, recovered: Recovered) -> bool:
    """Return whether the shift says more about the subject than it would about a random matrix.

    Every transform allows n - 2 zeros off the diagonal, and an orthogonal one as many pairs. Below
    n = 4 that is a whole recurrence, which is still worth having for floats.
    """
    n, cells = subject.n, recovered.shift.entries()
    if not subject.may_be_rounded or (subject.exact is None and n < 4):
        return True
    free = (n - 2) * (2 if np.linalg.cond(subject.balanced) < 1.05 else 1)
    return n * (n - 1) - sum(i != j for i, j in cells) > free


def recurrence_pattern(n: int) -> Array:
    """Return where a three-term recurrence has entries. The last column is its right boundary."""
    i, j = np.indices((n, n))
    return np.asarray((abs(i - j) <= 1) | (j == n - 1))


def recurrence(subject: Subject) -> Recovered | None:
    """Return the shift of the three-term recurrence along the rows, if there is one.

    It is fixed only up to x → αx + β. The choice is the space shift if the recurrence is that
    away from the ends, and otherwise the one with P_1 = x.
    """
    n, F, pattern = subject.n, subject.exact, recurrence_pattern(subject.n)
    if n < 2:
        return None
    pins = {(i, 0): ONE if i == 1 else ZERO for i in range(n)}
    if F is not None and subject.is_rational:
        if (exact := _solved(F, pins)) is None or not all(pattern[c] for c in exact.entries()):
            return None
        return Recovered(_solved(F, _space_pins(floats(exact), 1e-12) or pins) or exact, True)
    commutant = Commutant(subject.balanced)
    # Where the right boundary allows it, the narrower pattern gives the steadier fit.
    for allowed in (pattern & pattern.T, pattern):
        eigenvalues = commutant.most_within(allowed)
        balanced = commutant.shift(eigenvalues)
        noise = float(np.linalg.norm(balanced[~allowed]) / np.linalg.norm(balanced))
        is_joined = (
            abs(np.diag(balanced, -1)).min() > (10 * noise + ROUNDING) * abs(balanced).max() / n
        )
        if noise < 10 * resolution(subject) and is_joined and is_injective(eigenvalues, 1e-12):
            break
    else:
        return None
    tolerance = max(10 * noise, 1e-12)
    shift = _unbalanced(subject, without_noise(balanced * allowed, tolerance))
    m, step = 0, 1.0
    if space := _space_pins(shift, 10 * tolerance):
        pins, m, step = space, (n - 1) // 2, 0.5
    shift = (shift - shift[m, m] * np.eye(n)) * (step / shift[m + 1, m])
    return _settled(subject, shift, pins, tolerance)


def _space_pins(shift: Array, tolerance: float) -> dict[Cell, Number] | None:
    """Return the middle column of the space shift, if ``shift`` is that up to αx + β."""
    n = len(shift)
    m, inner = (n - 1) // 2, np.diag(shift)[1:-1]
    if n < 4 or abs(inner - inner[0]).max() > tolerance * abs(shift[m + 1, m]):
        return None
    products = (np.diag(shift, 1) * np.diag(shift, -1))[1:-1]
    if not np.allclose([*products, shift[m - 1, m] ** 2], shift[m + 1, m] ** 2, tolerance, 0):
        return None
    return {(i, 0): ZERO for i in range(2, n)} | {(m, m): ZERO, (m + 1, m): Rational(1, 2)}


def sparsest(subject: Subject) -> Recovered | None:
    """Return the sparsest shift found."""
    if subject.n > LARGEST_SPARSE_SEARCH or np.linalg.cond(subject.balanced) > 1e10:
        return None
    tolerance = min(10 * resolution(subject), 1e-3)
    commutant = Commutant(subject.balanced)
    if (found := commutant.sparsest(tolerance)) is None:
        return None
    # The search saw rescaled columns. Its whole weights are wanted in the subject's own.
    shift, pins = found
    values = [value * subject.weights[j] / subject.weights[i] for (i, j), value in pins.items()]
    eigenvalues = np.linalg.lstsq(commutant.forms(list(pins)), values)[0]
    if is_injective(eigenvalues, tolerance):
        shift = commutant.shift(eigenvalues)
    shift = _unbalanced(subject, without_noise(shift, tolerance))
    exact_pins = {cell: Rational(value) for cell, value in pins.items()}
    return _settled(subject, shift, exact_pins, max(tolerance / 100, 1e-12))


def resolution(subject: Subject) -> float:
    """Return the relative error that rounding may have put into the entries."""
    if subject.exact is not None:
        return ROUNDING
    single = np.array_equal(subject.values.astype(np.complex64), subject.values)
    rounded = subject.step / abs(subject.values).max(axis=1).min()
    return float(min(max(ROUNDING, 1e-6 * single, rounded), 0.01))


def _unbalanced(subject: Subject, shift: Array) -> Array:
    return np.asarray(subject.weights[:, None] * shift / subject.weights)


def _settled(
    subject: Subject, shift: Array, pins: Mapping[Cell, Number], tolerance: float
) -> Recovered:
    """Return the shift in exact numbers: the simplest that are within the tolerance."""
    n, F = subject.n, subject.exact
    scales = _unbalanced(subject, np.ones((n, n)))
    widths = tolerance * abs(shift / scales).max() * scales
    entries = {
        (i, j): simplest_near(shift[i, j], widths[i, j]) for i, j in np.argwhere(shift).tolist()
    }
    suggested = ExactMatrix.from_entries((n, n), entries)
    if F is not None:
        if _diagonalises(F, suggested):
            return Recovered(suggested, True)
        solved = _solved(F, pins) if _is_affordable(subject, F) else None
        if solved is not None and all(shift[cell] for cell in solved.entries()):
            return Recovered(solved, True)
    return Recovered(suggested, False)


def _diagonalises(F: ExactMatrix, shift: ExactMatrix) -> bool:
    """Decide whether each row of F is a left eigenvector. No two rows meet in one computation."""
    columns = shift.T.rows()
    for row in F.rows():
        image = [total(row[i] * v for i, v in column.items() if i in row) for column in columns]
        j = min(row)
        if any(value * row[j] != image[j] * row.get(l, ZERO) for l, value in enumerate(image)):
            return False
    return True


def _is_affordable(subject: Subject, F: ExactMatrix) -> bool:
    """Elimination mixes the rows, and so would build the splitting field of their zeros."""
    if subject.is_rational or subject.n <= _LARGEST_ALGEBRAIC_ELIMINATION:
        return True
    return subject.n <= _LARGEST_ELIMINATION and all(
        not isinstance(value, TowerElement) or not value.tower.relations or value.as_cyclotomic()
        for value in F.entries().values()
    )


def _solved(F: ExactMatrix, pins: Mapping[Cell, Number]) -> ExactMatrix | None:
    """Return the matrix with the pinned entries that F diagonalises, if its zeros are distinct."""
    n, inverse = F.shape[0], F.inv()
    rows, columns = inverse.rows(), F.T.rows()
    equations = [
        {k: value * columns[j][k] for k, value in rows[i].items() if k in columns[j]} | {n: -wanted}
        for (i, j), wanted in pins.items()
    ]
    solutions = ExactMatrix.from_rows(equations, n + 1).kernel()
    if len(solutions) != 1 or solutions[0].get(n, ZERO) != ONE:
        return None
    zeros = [solutions[0].get(k, ZERO) for k in range(n)]
    if any(zeros[k] == zeros[l] for k in range(n) for l in range(k)):
        return None
    return inverse @ (ExactMatrix.diagonal(zeros) @ F)
