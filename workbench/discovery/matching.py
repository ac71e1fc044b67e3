"""Comparing two transforms in floating point, whatever the order and scaling of their rows."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from workbench import limits, models
from workbench.errors import InputError
from workbench.exact import ExactMatrix, Number, matrix
from workbench.exact.tables import plain_array
from workbench.files import MatrixFile
from workbench.precision import working_precision

Array = NDArray[Any]

# An error below this is taken to be rounding in double precision. It only suggests a match.
ROUNDING = 1e-9
_SWEEPS = 500


class Subject:
    """The matrix to identify: in floating point, and exactly unless it was given in decimals."""

    def __init__(self, F: object) -> None:
        self.exact, self.values = _read(F)
        if self.values.ndim != 2 or self.values.shape[0] != self.values.shape[1]:
            raise _not_square(self.values)
        self.n = len(self.values)
        if not np.isfinite(self.values).all() or not self.n:
            raise InputError("The matrix is empty, or has an entry that is not finite.")
        if not self.values.imag.any():
            self.values = self.values.real
        entries = self.exact.entries().values() if self.exact is not None else None
        self.is_rational = entries is not None and all(v.as_fraction() is not None for v in entries)
        self.has_parameters = self.exact is not None and bool(self.exact.parameters)
        self._is_typed_exact = isinstance(F, ExactMatrix)
        if self.exact is not None and self.is_rational:
            is_singular = self.exact.rank() < self.n
        else:
            has_zero_line = not (self.values.any(axis=0).all() and self.values.any(axis=1).all())
            is_singular = has_zero_line or np.linalg.cond(self.balanced) > 1e14
        if is_singular:
            nearly = "" if self.is_rational else " (or too nearly so to tell)"
            raise InputError(f"The matrix is singular{nearly}, so it is no Fourier transform.")

    @property
    def may_be_rounded(self) -> bool:
        """Whether the entries are floats, or plain integers without exactly orthogonal rows."""
        if self.exact is None:
            return True
        if self._is_typed_exact or self.step != 1:
            return False
        return any(i != j for i, j in (self.exact @ self.exact.H).entries())

    @cached_property
    def weights(self) -> Array:
        """Factors for the columns, with which rows and columns can all have length 1 (Sinkhorn).

        They make every entry count, even when the columns differ by many orders of magnitude.
        """
        sizes = abs(self.values) / abs(self.values).max(axis=1, keepdims=True)
        weights = 1 / sizes.max(axis=0)
        for _ in range(_SWEEPS):
            lengths = np.linalg.norm(unit_rows(sizes * weights), axis=0)
            weights = weights / lengths
            if abs(lengths - 1).max() < 1e-3:
                break
        return np.asarray(weights)

    @cached_property
    def balanced(self) -> Array:
        """The matrix with its rows and columns scaled to length 1."""
        return unit_rows(self.values * self.weights)

    @cached_property
    def step(self) -> float:
        """The coarsest binary or decimal unit that all entries are multiples of, or else 0."""
        parts = np.concatenate([self.values.real, self.values.imag])
        for step in sorted({*(2.0**-i for i in range(17)), *(10.0**-i for i in range(10))})[::-1]:
            multiples = parts / step
            if abs(multiples).max() < 1e11 and np.allclose(multiples, multiples.round(), 1e-15, 0):
                return step
        return 0.0


def _not_square(values: Array) -> InputError:
    message = f"A Fourier transform is square, but this has shape {values.shape}."
    n = math.isqrt(values.size)
    if n > 1 and n * n == values.size:  # Codecs often keep their table in one flat array.
        message += (
            f" If it lists a {n} × {n} matrix row after row, reshape it, "
            "or in a file give each row a line of its own."
        )
    return InputError(message)


def _read(F: Any) -> tuple[ExactMatrix | None, Array]:
    if isinstance(F, MatrixFile):
        F = F.values if F.has_decimals else F.cells
    if hasattr(F, "toarray"):
        limits.IDENTIFY_SIZE.check(max(F.shape))
        F = F.toarray()
    limits.IDENTIFY_SIZE.check(max(getattr(F, "shape", ()), default=0))
    if hasattr(F, "mask"):  # a masked array, or a table of pandas
        F = plain_array(F)
    if isinstance(F, np.ndarray) and F.dtype.kind in "fc":
        return None, np.asarray(F).astype(complex)
    exact = matrix(F)
    limits.IDENTIFY_SIZE.check(max(exact.shape))
    if not isinstance(F, ExactMatrix) and any(map(_is_rounded, np.array(F, dtype=object).flat)):
        return None, np.asarray(exact)
    return exact, floats(exact)


def _is_rounded(value: Any) -> bool:
    if isinstance(value, str):
        return "." in value
    if hasattr(value, "atoms"):
        return any(atom.is_Float for atom in value.atoms())
    return isinstance(value, float | complex | np.inexact)


def floats(exact: ExactMatrix) -> Array:
    """Return the matrix in floating point, with free parameters at one fixed point."""
    if not exact.parameters:
        return np.asarray(exact)
    values = np.zeros(exact.shape, complex)
    with working_precision(256):
        for cell, value in exact.entries().items():
            values[cell] = complex(value.ball())
    return values


def unit_rows(values: Array) -> Array:
    """Return the rows scaled to length 1."""
    values = values / abs(values).max(axis=1, keepdims=True)
    return np.asarray(values / np.linalg.norm(values, axis=1, keepdims=True))


@dataclass(frozen=True, eq=False)
class Match:
    """F[k] ≈ scales[k]·model.fourier()[order[k]]·diag(columns).

    ``error`` is the root mean square of the sines of the angles between the balanced rows, and
    ``deviation`` the largest difference of an entry, in the units of F.
    """

    model: models.SignalModel
    order: Array
    scales: Array
    columns: Sequence[Number]
    error: float
    deviation: float

    @property
    def changes(self) -> tuple[bool, ...]:
        """What had to be done to the transform. Of two equal matches, the plainer is preferred."""
        return (
            any(value != 1 for value in self.columns),
            bool((self.order != np.arange(len(self.order))).any()),
            not np.allclose(self.scales, self.scales[0], rtol=1e-3 + 3 * self.error, atol=0),
        )


def match(
    subject: Subject, model: models.SignalModel, fourier: Array, columns: Sequence[Number]
) -> Match:
    """Pair the rows of the subject with those of ``fourier``, so that the error is least."""
    from scipy.optimize import linear_sum_assignment

    fourier = fourier * np.array([complex(value).real for value in columns])
    B, G = subject.balanced, unit_rows(fourier * subject.weights)
    _, order = linear_sum_assignment(abs(B @ G.conj().T) ** 2, maximize=True)
    G, fourier = G[order], fourier[order]
    fits = (B * G.conj()).sum(axis=1)
    error = float(np.linalg.norm(B - fits[:, None] * G) / np.sqrt(subject.n))
    rows, peaks = np.arange(subject.n), (abs(B).argmax(axis=1), abs(G).argmax(axis=1))
    mine, theirs = (rows, peaks[0]), (rows, peaks[1])
    scales = fits * (subject.values[mine] / B[mine]) * (G[theirs] / fourier[theirs])
    scales *= subject.weights[peaks[0]] / subject.weights[peaks[1]]
    deviation = float(abs(subject.values - scales[:, None] * fourier).max())
    return Match(model, order, scales, columns, error, deviation)


def holds_exactly(F: ExactMatrix, found: Match) -> bool:
    """Decide whether each row of F is a multiple of its partner."""
    G = found.model.fourier().scaled(columns=found.columns).rows()
    for row, k in zip(F.rows(), found.order, strict=True):
        partner, j = G[k], min(row)
        if row.keys() != partner.keys() or any(
            value * partner[j] != partner[l] * row[j] for l, value in row.items()
        ):
            return False
    return True
