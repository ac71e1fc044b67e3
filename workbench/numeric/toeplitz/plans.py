"""The transform from its rows: the outliers as they are, and all the waves by one FFT.

Let Q hold the unit eigenvectors of the chain, each with a positive first entry. The orthogonal form
is Q with the signs of the marks. The polynomial form is that, with its columns divided by the sizes
√E of the marks and its rows by their first entries (Theorem 16).
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np
from flint import arb

from workbench import limits
from workbench.models import SignalModel
from workbench.numeric.kinds import has_unknown_transform
from workbench.numeric.memory import remembered
from workbench.numeric.phases import Array
from workbench.numeric.plan import LARGEST_TABLE, Plan, by_parts, overflow, tabulated
from workbench.numeric.toeplitz.band import Waves, rows_before_the_waves, waves
from workbench.numeric.toeplitz.ends import Chain, NormalForm, normal_form
from workbench.numeric.toeplitz.nonuniform import Sines
from workbench.numeric.toeplitz.outliers import outlier
from workbench.precision import working_precision


class Eigenvectors:
    """The orthogonal matrix Q of a chain, held in O(n) numbers."""

    def __init__(self, chain: Chain) -> None:
        m, n, negated = chain.m, chain.m + 1, chain.negated()
        above, below = rows_before_the_waves(chain), rows_before_the_waves(negated)
        self.in_band = slice(above, n - below)
        self.apart = np.r_[:above, n - below : n]

        alternating = np.where(np.arange(n) % 2, -1.0, 1.0)
        highest = [outlier(chain, k) for k in range(above)]
        lowest = [outlier(negated, k) for k in reversed(range(below))]
        rows = [row for _, row in highest] + [alternating * row for _, row in lowest]
        self.outliers = np.reshape(rows, (-1, n))
        self.outlying_eigenvalues = [x for x, _ in highest] + [_minus(x) for x, _ in lowest]

        half = min(max(n // 2, above), n - below)
        upper = waves(chain, range(above, half))
        lower = waves(negated, range(below, n - half)).alternated(m)
        band = Waves(*(np.r_[up, down[::-1]] for up, down in zip(upper, lower, strict=True)))
        self._sines, self._ends = Sines(band, m), np.column_stack([band.first, band.last])
        self.half_turns, self.lag = band.half_turns, band.lag

    def first_column(self) -> Array:
        """Return the first entry of each row, accurate however small it is."""
        column = np.empty(self.outliers.shape[1])
        column[self.in_band], column[self.apart] = self._ends[:, 0], self.outliers[:, 0]
        return column

    def times(self, samples: Array) -> Array:
        """Return Q times the columns."""
        result = np.empty(samples.shape)
        result[self.in_band] = self._sines.times(samples[1:-1]) + self._ends @ samples[[0, -1]]
        result[self.apart] = self.outliers @ samples
        return result

    def transposed_times(self, coefficients: Array) -> Array:
        """Return Qᵀ times the columns."""
        result: Array = self.outliers.T @ coefficients[self.apart]
        result[1:-1] += self._sines.transposed_times(coefficients[self.in_band])
        result[[0, -1]] += self._ends.T @ coefficients[self.in_band]
        return result


def toeplitz_plan(model: SignalModel, form: str, inverse: bool) -> Plan | None:
    """Return the plan for a model that has a normal form, and None for any other."""
    if (found := diagonalised(model)) is None:
        return None
    normal, Q = found
    rows, columns, condition = np.ones(1), normal.signs(), 1.0
    if form != "orthogonal":
        with np.errstate(all="ignore"):
            rows, columns = 1 / Q.first_column(), columns / normal.scales()
            norms = _norm(rows, Q, columns), _norm(1 / rows, Q, 1 / columns)
        if not np.isfinite(norms).all():
            raise overflow(model.n, form)
        condition = norms[0] * norms[1]
    if inverse:
        kernel = partial(_between, 1 / columns, Q.transposed_times, 1 / rows)
    else:
        kernel = partial(_between, rows, Q.times, columns)
    if model.n <= LARGEST_TABLE:
        return Plan(partial(by_parts, tabulated(kernel, model.n, np.dtype(float))), condition)
    return Plan(partial(by_parts, kernel), condition)


@remembered(4)
def diagonalised(model: SignalModel) -> tuple[NormalForm, Eigenvectors] | None:
    """Return what all forms and both directions share."""
    if has_unknown_transform(model) or not model.is_diagonalising:
        return None
    if (normal := normal_form(model)) is None:
        return None
    limits.NONUNIFORM_SIZE.check(model.n, "Only the DTTs, the DFTs and their kin go further.")
    return normal, Eigenvectors(normal.chain)


def _between(after: Array, times: Callable[[Array], Array], before: Array, data: Array) -> Array:
    """Apply a map of columns, between two diagonal matrices, along the last axis."""
    columns = (data * before).reshape(-1, data.shape[-1]).T
    return np.asarray(times(columns).T.reshape(data.shape) * after)


def _norm(rows: Array, Q: Eigenvectors, columns: Array) -> float:
    """Return about the norm of diag(rows)·Q·diag(columns).

    A wave reaches every mark, but an outlier may be tiny where the columns are large.
    """
    of_waves = rows[Q.in_band].max(initial=0) * abs(columns).max()
    of_outliers = abs(rows[Q.apart, None] * Q.outliers * columns).max(initial=0)
    return float(np.maximum(of_waves, of_outliers))


def _minus(x: arb) -> arb:
    """Return −x with all its bits. In python-flint 0.8, ``x.neg(exact=True)`` returns x itself."""
    with working_precision(max(x.bits(), 2)):
        return -x
