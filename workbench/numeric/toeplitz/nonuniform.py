"""Sums of sines whose frequencies are on no grid, by one FFT and a short interpolation.

The spectrum Σ s_l·exp(−jlθ) of n samples is smooth on the scale 1/n. So its values on a grid of 2n
points determine it everywhere, and convolving them with a narrow window gives it at any θ. That
convolution multiplies the samples by the window's Fourier transform, so they are first divided
by it.

The window is sinh(β·√(1 − z²)) on |z| ≤ 1, whose transform at ξ is πβ·I₁(r)/r with r² = β² − ξ².
Beyond ξ = β the transform is smaller by about e^β, and β is chosen so that all aliases fall there.
"""

from __future__ import annotations

import math

import numpy as np

from workbench.numeric.phases import Array, exp_pi
from workbench.numeric.toeplitz.band import Waves

# The window covers this many grid points, and each gives about one digit.
_WIDTH = 18
_BETA = 0.75 * math.pi * _WIDTH
# Rows are weighed so many at a time, which keeps the work inside the processor's cache.
_BLOCK = 512


class Sines:
    """The matrix of the waves at the marks 1, ..., m − 1, for columns of real data."""

    def __init__(self, waves: Waves, m: int) -> None:
        from scipy.fft import next_fast_len
        from scipy.sparse import csr_array

        self._size = size = next_fast_len(2 * m, real=True)
        # Marks are counted from the middle, around which the window's transform is large.
        middle = m // 2
        self._places = np.arange(1, m) - middle
        self._taper = 1 / _window_transform(self._places * (math.pi * _WIDTH / size))[:, None]
        # Whole turns are taken off in integers, here and in the position on the grid.
        to_middle = exp_pi(-waves.half_turns * middle, m) * np.exp(1j * waves.lag * (middle / m))
        self._turns = (1j * waves.amplitude * np.exp(-1j * waves.phase) * to_middle)[:, None]
        cell, rest = np.divmod(waves.half_turns * size, 2 * m)
        offset = (rest - waves.lag * (size / math.pi)) / (2 * m)

        below = np.floor(offset)
        taps = np.arange(1 - _WIDTH // 2, 1 + _WIDTH // 2, dtype=np.int32)
        points = (cell + below).astype(np.int32)[:, None] + taps
        points %= size
        weights = np.empty(points.shape)
        for rows in (slice(at, at + _BLOCK) for at in range(0, len(cell), _BLOCK)):
            weights[rows] = _window((offset[rows, None] - below[rows, None] - taps) / (_WIDTH / 2))
        starts = np.arange(0, points.size + 1, _WIDTH, dtype=np.int32)
        self._window = csr_array((weights.ravel(), points.ravel(), starts), (len(cell), size))

    def times(self, samples: Array) -> Array:
        """Return the product of each wave with each column."""
        from scipy.fft import fft

        padded = np.zeros((self._size, samples.shape[1]))
        padded[self._places] = samples * self._taper
        # The window is real, so it takes the two parts of the spectrum as two columns.
        on_grid = np.ascontiguousarray(fft(padded, axis=0)).view(float)
        return np.asarray((self._window @ on_grid).view(complex) * self._turns).real

    def transposed_times(self, coefficients: Array) -> Array:
        """Return the combination of the waves that each column gives: the same steps, reversed."""
        from scipy.fft import fft

        turned = np.ascontiguousarray(coefficients * self._turns).view(float)
        on_grid = (self._window.T @ turned).view(complex)
        return np.asarray(fft(on_grid, axis=0, overwrite_x=True).real[self._places] * self._taper)


def _window(z: Array) -> Array:
    """Return the window over e^β/2, but for a term below e^(−β)."""
    square = z * z
    return np.asarray(np.exp(-_BETA * square / (1 + np.sqrt(1 - square))))


def _window_transform(xi: Array) -> Array:
    """Return the Fourier transform of that window, with lengths counted in grid points."""
    from scipy.special import i1e

    r = np.sqrt(_BETA**2 - xi**2)
    return np.asarray(math.pi * _BETA * _WIDTH * i1e(r) / r * np.exp(-(xi**2) / (r + _BETA)))
