"""Recovering the shift of a transform that has no name.

Floating point suggests the shift. For an exact transform the suggestion is then confirmed
exactly, or solved for exactly, or else reported as approximate.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from workbench.discovery.candidates import simplest_between
from workbench.discovery.matching import ROUNDING, Array, Subject, floats
from workbench.discovery.patterns import Cell, Commutant, is_injective, without_noise
from workbench.exact import ONE, ZERO, ExactMatrix, J, Number, Rational, number, sqrt, total
from workbench.exact.cyclotomic import Cyclotomic

LARGEST_SPARSE_SEARCH = 64
_LARGEST_ELIMINATION = 16
_LARGEST_ALGEBRAIC_ELIMINATION = 3


@dataclass(frozen=True)
class Recovered:
    """A shift matrix, and whether the subject diagonalises it exactly."""

    shift: ExactMatrix
    is_exact: bool

    @property
    def is_telling(self) -> bool:
        """Whether it has more zeros off the diagonal than every matrix of its size allows."""
        n = self.shift.shape[0]
        return n * (n - 1) - sum(i != j for i, j in self.shift.entries()) > n - 2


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
    pins = {(i, 0): Rational(int(i == 1)) for i in range(n)}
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
    pins = _space_pins(shift, 10 * tolerance) or pins
    (m, _), (cell, value) = (
        [c for c in pins if c[0] == c[1]][0],
        next(p for p in pins.items() if p[1]),
    )
    shift = (shift - shift[m, m] * np.eye(n)) * (float(value) / shift[cell])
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
    if (found := Commutant(subject.balanced).sparsest(tolerance)) is None:
        return None
    shift = _unbalanced(subject, without_noise(found[0], tolerance))
    # The search worked on rescaled columns. Its weights are set again in the subject's own.
    pins = {cell: Rational(value) for cell, value in found[1].items()}
    commutant = Commutant(subject.balanced)
    cells = list(pins)
    ratios = [subject.weights[j] / subject.weights[i] for i, j in cells]
    values = np.array([found[1][cell] for cell in cells]) * ratios
    eigenvalues = np.linalg.lstsq(commutant.forms(cells), values)[0]
    if is_injective(eigenvalues, tolerance):
        shift = _unbalanced(subject, without_noise(commutant.shift(eigenvalues), tolerance))
    return _settled(subject, shift, pins, max(tolerance / 100, 1e-12))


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
        (i, j): _simplest(shift[i, j].real, widths[i, j])
        + J * _simplest(shift[i, j].imag, widths[i, j])
        for i, j in np.argwhere(shift).tolist()
    }
    suggested = ExactMatrix.from_entries((n, n), entries)
    if F is not None:
        if _diagonalises(F, suggested):
            return Recovered(suggested, True)
        if _is_affordable(subject, F) and (solved := _solved(F, pins)) is not None:
            return Recovered(solved, True)
    return Recovered(suggested, False)


def _simplest(value: float, width: float) -> Number:
    """Return a fraction or the root of one if that is simpler than chance, else a decimal."""
    if abs(value) <= width:
        return ZERO
    fraction = simplest_between(value - width, value + width)
    if fraction.denominator**2 * width < 0.03:
        return Rational(fraction)
    square = simplest_between((abs(value) - width) ** 2, (abs(value) + width) ** 2)
    if square.denominator**2 * width * abs(value) < 1e-3:
        return sqrt(Rational(square)) * (1 if value > 0 else -1)
    return number(round(float(value), 1 - math.floor(math.log10(width))))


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
        isinstance(value, Rational | Cyclotomic) or value.tower.is_faithful  # type: ignore[attr-defined]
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
    return (
        inverse @ F.scaled(rows=zeros)
        if all(zeros)
        else inverse @ (ExactMatrix.diagonal(zeros) @ F)
    )
