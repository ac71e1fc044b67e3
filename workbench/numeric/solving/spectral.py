"""Solving through the transform: A = S·U·diag(response)·Uᴴ·S⁻¹, one axis at a time.

Where the response vanishes, the columns of S·U are what A annuls, and those of S⁻ᴴ·U are what it
cannot reach. The first are taken out of the solution and the second out of the data, so that the
answer is that of the pseudo-inverse, whatever S is.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import reduce

import numpy as np
import sympy
from scipy.sparse.linalg import LinearOperator, cg

from workbench.models import SignalModel
from workbench.numeric.conditioning import EPSILON
from workbench.numeric.phases import Array
from workbench.numeric.signals import along
from workbench.numeric.solving.modes import WIDEST_SPREAD, Modes, dense_modes, fast_modes, spread
from workbench.numeric.solving.response import Variables, has_real_coefficients, response_of
from workbench.numeric.solving.solution import Solution, norms

# A projection takes up to about 20 steps for each unit of this.
_WIDEST_SINGULAR_SPREAD = 30


class Spectral:
    """The solver for a filter h on a product of modes."""

    def __init__(self, axes: Sequence[Modes], h: sympy.Expr, variables: Variables) -> None:
        self._axes, response = axes, response_of(h, variables)
        self._is_real = all(each.is_real for each in axes) and has_real_coefficients(h, variables)
        self._scales = reduce(np.multiply, np.ix_(*(modes.scales for modes in axes)))
        self._spread = math.prod(spread(modes.scales) for modes in axes)
        self._is_null = response.value == 0
        self._inverse = np.divide(
            1, response.value, out=np.zeros_like(response.value), where=~self._is_null
        )
        self._gain = float(abs(response.value).max())
        self._doubt = response.error * abs(self._inverse)
        self._is_undecided = bool(response.error[self._is_null].any())
        # Rounding falls on all modes alike, so it grows by the quadratic mean of the inverse.
        largest = abs(self._inverse).max() or 1
        self._noise = EPSILON * largest * math.sqrt(np.mean(abs(self._inverse / largest) ** 2))

    @property
    def is_stable(self) -> bool:
        """Whether the modes are near enough to orthogonal."""
        return self._spread <= (_WIDEST_SINGULAR_SPREAD if self._is_null.any() else WIDEST_SPREAD)

    def __call__(self, data: Array) -> Solution:
        is_singular, missed = self._is_null.any(), np.zeros(len(data))
        reached = data
        if is_singular:
            unreachable = self._projected(data, 1 / self._scales.conj())
            reached, missed = data - unreachable, norms(unreachable)
        coefficients = self._analysed(reached / self._scales) * self._inverse
        samples = self._synthesised(coefficients) * self._scales
        if is_singular:
            samples = samples - self._projected(samples, self._scales)
        if self._is_real and np.isrealobj(data):
            samples = samples.real
        error = self._spread * (self._noise * norms(data) + norms(coefficients * self._doubt))
        if self._is_undecided:
            error += np.inf
        return Solution(samples, error, missed, self._gain)

    def _analysed(self, signals: Array) -> Array:
        for place, modes in enumerate(self._axes, 1):
            signals = along(place, modes.analysis, signals)
        return signals

    def _synthesised(self, signals: Array) -> Array:
        for place, modes in enumerate(self._axes, 1):
            signals = along(place, modes.synthesis, signals)
        return signals

    def _projected(self, signals: Array, scales: Array) -> Array:
        """Return the orthogonal projection on the span of the null modes times ``scales``."""

        def combination(weights: Array) -> Array:
            return np.asarray(scales * self._synthesised(weights.reshape(signals.shape)))

        def overlaps(signals: Array) -> Array:
            return np.ravel(self._is_null * self._analysed(scales.conj() * signals))

        weights = overlaps(signals)
        if self._spread < 1 + 1e-14:
            return np.asarray(combination(weights) / abs(scales.flat[0]) ** 2)
        # The normal equations. With one null mode, conjugate gradients take one step.
        shape, kind = (weights.size, weights.size), weights.dtype
        gram = LinearOperator(shape, lambda w: overlaps(combination(w)), dtype=kind)
        return combination(cg(gram, weights, rtol=1e-14, maxiter=2000)[0])


def on_product(
    factors: Sequence[SignalModel],
    variables: Sequence[sympy.Symbol],
    h: sympy.Expr,
    weights: Sequence[Array | float] = (),
) -> Spectral | None:
    """Return the solver for a filter on a product, if its modes are near to orthogonal.

    With ``weights``, it is for signals that have been multiplied by those along each axis.
    """
    axes = []
    for factor, weight in zip(factors, weights or [1.0] * len(factors), strict=True):
        # Dense eigenvectors pay only where they serve many lines of a grid.
        modes = fast_modes(factor) or (dense_modes(factor) if len(factors) > 1 else None)
        if modes is None:
            return None
        axes.append(replace(modes, scales=modes.scales * weight))
    spectra = enumerate(modes.spectrum for modes in axes)
    spectral = Spectral(axes, h, dict(zip(variables, spectra, strict=True)))
    return spectral if spectral.is_stable else None
