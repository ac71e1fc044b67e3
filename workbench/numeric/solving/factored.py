"""Solving by sparse elimination, for a model with no transform that is near to orthogonal.

A condition number would condemn problems that elimination solves to the last digit, such as the
recursion u[l] = 2·u[l+1] + d[l]. So the error is bounded entry by entry, as in LAPACK's ``gerfs``:
by |A⁻¹|·(|residual| + rounding). A counts as singular only if that bound leaves no digit of the
solution for random data, and exact arithmetic does not show otherwise.

A singular A is met with the regular matrix K = [[δ, A], [Aᴴ, −δ]], for a δ just above rounding
error. On a singular value σ, the diagonal blocks of δ·K⁻¹ act as ±δ²/(σ² + δ²), so that they are
nearly the projections on the two null spaces, of whatever dimension. The block below acts as
σ/(σ² + δ²), which is nearly the pseudo-inverse. Repeating each makes it exact.
"""

from __future__ import annotations

from contextlib import suppress
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, onenormest, splu

from workbench.numeric.conditioning import EPSILON
from workbench.numeric.phases import Array
from workbench.numeric.solving.rational import LARGEST_SOLVED, RationalMatrix
from workbench.numeric.solving.solution import Solution, norms, peaks

_HOPELESS = 0.1
_DELTA = 64 * EPSILON
_REPEATS = 4
_MOST_EXACT_ENTRIES = 300_000
_MOST_PROBES = 8


class _Inverse:
    """The inverse of a sparse matrix, for signals that stand in rows."""

    def __init__(self, matrix: sparse.csr_array) -> None:
        self._factors, self._is_real = splu(matrix.tocsc()), np.isrealobj(matrix)

    def __call__(self, signals: Array, trans: str = "N") -> Array:
        if self._is_real and np.iscomplexobj(signals):
            return self(signals.real, trans) + 1j * self(signals.imag, trans)
        return np.asarray(self._factors.solve(signals.T, trans).T)


class Factored:
    """The solver for a matrix, given the size of the terms that made each of its entries."""

    def __init__(
        self, matrix: sparse.csr_array, magnitudes: sparse.csr_array, exact: RationalMatrix
    ) -> None:
        self._matrix, self._magnitudes, self._exact = matrix, magnitudes, exact
        self._gain = float(max(magnitudes.sum(axis=0).max(), magnitudes.sum(axis=1).max())) or 1
        self._probe = np.random.default_rng(0).normal(size=(1, matrix.shape[0]))
        self._inverse: _Inverse | None = None
        with suppress(RuntimeError):  # A pivot is exactly zero.
            self._inverse = _Inverse(matrix)

    def __call__(self, data: Array) -> Solution:
        signals = data.reshape(len(data), -1)
        missed = np.zeros(len(data))
        if not self._is_regular and signals.shape[1] <= LARGEST_SOLVED and self._nullity == 0:
            # The solution is exact, but it still magnifies the rounding errors in the data.
            both = self._exact.solve(np.concatenate([signals, EPSILON * signals * self._probe]))
            samples, error = both[: len(data)], norms(both[len(data) :])
        elif self._inverse and (self._is_regular or not (self._nullity or self._has_clear_rank)):
            samples, bound = self._eliminated(self._inverse, signals)
            error = bound * norms(samples)
        else:
            samples, error, missed = self._least_squares(signals)
        return Solution(samples.reshape(data.shape), error, missed, self._gain)

    # A regular matrix.

    @cached_property
    def _is_regular(self) -> bool:
        if self._inverse is None:
            return False
        samples, bound = self._eliminated(self._inverse, self._probe)
        # Rounding leaves the pivot of a singular matrix far too large to cause an overflow.
        return bound < _HOPELESS or not np.isfinite(samples).all()

    def _residual(self, signals: Array, samples: Array) -> Array:
        return np.asarray(signals - (self._matrix @ samples.T).T)

    def _eliminated(self, inverse: _Inverse, signals: Array) -> tuple[Array, float]:
        """Return the solutions, and a bound on the error of each, relative to its peak."""
        samples = inverse(signals)
        correction = inverse(self._residual(signals, samples))
        samples = samples + np.where(peaks(correction) < peaks(samples) / 2, correction, 0)
        if not np.isfinite(samples).all():
            return samples, np.inf
        rounding = EPSILON * (self._magnitudes @ abs(samples).T).T
        slack = abs(self._residual(signals, samples)) + rounding
        slack = (slack / np.maximum(peaks(samples), np.finfo(float).tiny)).max(axis=0)
        # The largest entry of |A⁻¹|·slack is the 1-norm of diag(slack)·A⁻ᴴ.
        weighted = LinearOperator(
            self._matrix.shape,
            lambda v: slack * inverse(v.ravel(), "H"),
            lambda v: inverse(slack * v.ravel()),
            dtype=self._matrix.dtype,
        )
        return samples, float(onenormest(weighted, t=1))

    # A singular one.

    @property
    def _nullity(self) -> int | None:
        return self._exact.nullity if self._matrix.nnz <= _MOST_EXACT_ENTRIES else None

    @cached_property
    def _augmented(self) -> _Inverse:
        A, delta = self._matrix / self._gain, _DELTA * sparse.eye_array(self._matrix.shape[0])
        return _Inverse(sparse.block_array([[delta, A], [A.conj().T, -delta]]))

    def _block(self, row: int, column: int, signals: Array) -> Array:
        """Apply one of the four blocks of K⁻¹."""
        halves = np.zeros((len(signals), 2, signals.shape[1]), signals.dtype)
        halves[:, column] = signals
        return self._augmented(halves.reshape(len(signals), -1)).reshape(halves.shape)[:, row]

    def _nearly_null_part(self, side: int, signals: Array, power: int) -> Array:
        for _ in range(power):
            signals = (-1) ** side * _DELTA * self._block(side, side, signals)
        return signals

    def _without_null_part(self, side: int, signals: Array) -> Array:
        """Take out what A cannot reach (side 0), or what it annuls (side 1)."""
        for _ in range(_REPEATS):
            signals = signals - self._nearly_null_part(side, signals, _REPEATS)
        return signals

    @cached_property
    def _has_clear_rank(self) -> bool:
        """Whether no singular value is near δ, and none below it is known not to be 0."""
        if self._nullity is not None and self._nullity < min(_MOST_PROBES, self._probe.size):
            probes = np.random.default_rng(0).normal(size=(self._nullity + 1, self._probe.size))
            null_parts = self._nearly_null_part(0, probes, _REPEATS)
            if np.linalg.matrix_rank(null_parts, 1e-6) > self._nullity:
                return False
        rest = self._without_null_part(0, self._probe)
        return bool(norms(self._nearly_null_part(0, rest, 2))[0] < 1e-5)

    def _least_squares(self, signals: Array) -> tuple[Array, Array, Array]:
        reached = self._without_null_part(0, signals)
        samples = step = np.zeros_like(reached)
        for _ in range(_REPEATS + 1):
            step = self._block(1, 0, self._residual(reached, samples)) / self._gain
            samples = samples + step
        samples = self._without_null_part(1, samples)
        error = norms(self._without_null_part(1, step)) + self._noise * (
            norms(signals) / self._gain + norms(samples)
        )
        return samples, error, norms(signals - reached)

    @cached_property
    def _noise(self) -> float:
        """How far the pseudo-inverse of A/gain magnifies rounding that falls on all entries."""
        if not self._has_clear_rank:
            return np.inf
        image = self._without_null_part(
            1, self._block(1, 0, self._without_null_part(0, self._probe))
        )
        return float(EPSILON * norms(image)[0] / norms(self._probe)[0])
