"""The 16 DTTs and the skew DTTs in O(n log n), all from the symmetry of their two boundaries.

Each boundary is a mirror. If the left one stands b before the first sample and the mirrors are
D apart, the unscaled transform is cos or sin(π·(k + a)(l + b)/D) (Table VIII). Every form and
every inverse is such a matrix, or its transpose, between two diagonal ones. Distances are kept
in half samples, so that they are integers.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

import numpy as np

from workbench.models.boundary import MIRRORS
from workbench.numeric.chirp import Chirp
from workbench.numeric.phases import Array, cos_pi, sin_pi

# An FFT takes time in proportion to the sum of its length's prime factors. Above this sum,
# a convolution of a better length is faster.
_ROUGH = 300

_chirp = lru_cache(maxsize=4)(Chirp)


@dataclass(frozen=True)
class Sinusoids:
    """The n × n matrix of cos or sin(π·(2k + a)(2l + b)/(2·period))."""

    n: int
    period: int
    a: int
    b: int
    is_sine: bool

    @classmethod
    def between(cls, left: str, right: str, n: int) -> Sinusoids:
        """Return the unscaled DTT whose boundaries are ``left`` and ``right``.

        >>> Sinusoids.between("HS", "HS", 8)  # The DCT-2.
        Sinusoids(n=8, period=16, a=0, b=1, is_sine=False)
        """
        first, last = MIRRORS[left], MIRRORS[right]
        # Each antisymmetric mirror adds a quarter wave to the lowest frequency.
        a = (first.sign < 0) + (last.sign < 0)
        return cls(n, first.lag + 2 * (n - 1) + last.lag, a, first.lag, first.sign < 0)

    def transposed(self) -> Sinusoids:
        """Return the transpose, which is again a DTT."""
        return Sinusoids(self.n, self.period, self.b, self.a, self.is_sine)

    def on_mirrors(self) -> list[int]:
        """Return the samples that lie on a mirror, and so count half in a period."""
        ends = [(0, self.b), (self.n - 1, self.period - self.b - 2 * (self.n - 1))]
        return [sample for sample, distance in ends if distance == 0]

    def times(self, data: Array, factor: float, at_mirrors: float) -> Array:
        """Apply ``factor`` times the matrix, the samples on mirrors scaled by ``at_mirrors``."""
        from scipy import fft

        # For types 2-4 SciPy's FFT is already as short as the convolution would be.
        is_whole_period = self.period % 2 or self.a % 2 == self.b % 2 == 0
        if is_whole_period and _is_rough(self.period):
            chirp = _chirp(self.n, self.period, self.a, self.b, self.is_sine, data.dtype)
            return chirp(self._scaled(data, factor, at_mirrors))
        if self.period % 2 == 0:
            # SciPy sums over a whole period: twice each sample, but once one on a mirror.
            scaled = self._scaled(data, factor / 2, 2 * at_mirrors)
            kind = 1 + self.b % 2 + 2 * (self.a % 2)
            result: Array = (fft.dst if self.is_sine else fft.dct)(scaled, kind, overwrite_x=True)
            return result
        return self._by_real_dft(self._scaled(data, factor, at_mirrors))

    def _scaled(self, data: Array, factor: float, at_mirrors: float) -> Array:
        scaled = data * factor
        for sample in self.on_mirrors():
            scaled[..., sample] *= at_mirrors
        return scaled

    def _by_real_dft(self, data: Array) -> Array:
        """Apply one of types 5-8 as a part of the DFT whose length is the odd period N.

        Counted from the other mirror, a half-integer position u becomes the integer N/2 − u.
        That reverses the order on its own side of the matrix, and alternates signs on the other.
        """
        from scipy.fft import rfft

        n, period = self.n, self.period
        row, column = ((period - s) // 2 - n + 1 if s % 2 else s // 2 for s in (self.a, self.b))
        padded = np.zeros((*data.shape[:-1], period), data.dtype)
        padded[..., column : column + n] = data[..., :: -1 if self.b % 2 else 1]
        if self.a % 2:
            padded[..., 1::2] *= -1
        spectrum = rfft(padded)[..., row : row + n]
        if self.b % 2:
            spectrum[..., 1 - row % 2 :: 2] *= -1
        # What is left of the angle is ±2π·row·column/N, and N quarter turns if both were moved.
        phase = 1j ** ((period * (self.a % 2) * (self.b % 2) - self.is_sine) % 4)
        if (self.a + self.b) % 2 == 0:
            phase = phase.conjugate()
        part, sign = (spectrum.real, phase.real) if phase.real else (spectrum.imag, -phase.imag)
        result: Array = part[..., :: -1 if self.a % 2 else 1] * sign
        return result


@lru_cache(maxsize=256)
def _is_rough(length: int) -> bool:
    total = 0
    for factor in range(2, _ROUGH):
        while length % factor == 0:
            length //= factor
            total += factor
    return length > 1 or total > _ROUGH


def dtt(matrix: Sinusoids, data: Array, form: str, inverse: bool) -> Array:
    """Apply a DTT or its inverse along the last axis of real data."""
    transpose = matrix.transposed()
    if form == "orthogonal":
        first, second = (transpose, matrix) if inverse else (matrix, transpose)
        result = first.times(data, (4 / matrix.period) ** 0.5, 0.5**0.5)
        for sample in second.on_mirrors():
            result[..., sample] *= 0.5**0.5
        return result
    is_scaled = form == "polynomial" and matrix.b > 0
    if inverse:
        data = data * _scaling(matrix, data.dtype) if is_scaled else data
        result = transpose.times(data, 4 / matrix.period, 0.5)
        for sample in matrix.on_mirrors():
            result[..., sample] *= 0.5
        return result
    result = matrix.times(data, 1, 1)
    if is_scaled:
        result /= _scaling(matrix, data.dtype)
    return result


@lru_cache(maxsize=8)
def _scaling(matrix: Sinusoids, dtype: np.dtype) -> Array:
    """Return the scaling function f at the zeros (Theorem 12), which is the first column."""
    angles = (2 * np.arange(matrix.n) + matrix.a) * matrix.b
    return (sin_pi if matrix.is_sine else cos_pi)(angles, 2 * matrix.period).astype(dtype)


def skew_dtt(matrix: Sinusoids, r: Fraction, data: Array, form: str, inverse: bool) -> Array:
    """Apply DTT(r) = DTT·X(r) (Lemma 26) or its inverse, for a DTT of type 3 or 4."""
    diagonal, crossed, scaling = _translation(matrix, r, inverse, data.dtype)

    def translated(values: Array) -> Array:
        # The sample at the position p meets the one at n − p, if there is one.
        first, last = max(1 - matrix.b, 0), matrix.n - max(matrix.b - 1, 0)
        result = values * diagonal
        result[..., first:last] += (values * crossed)[..., first:last][..., ::-1]
        return result

    if inverse:
        data = data * scaling if form == "polynomial" else data
        return translated(dtt(matrix, data, "unscaled", True))
    result = dtt(matrix, translated(data), "unscaled", False)
    return result / scaling if form == "polynomial" else result


@lru_cache(maxsize=4)
def _translation(
    matrix: Sinusoids, r: Fraction, inverse: bool, dtype: np.dtype
) -> tuple[Array, Array, Array]:
    """Return the two lines of X(r) or its inverse, by column, and f at the skew zeros."""
    n, k = matrix.n, np.arange(matrix.n)
    skew, sign = np.pi * float(Fraction(1, 2) - r), -1 if matrix.is_sine else 1
    positions = (k + matrix.b / 2) / n
    diagonal, crossed = np.cos(skew * positions), sign * np.sin(skew * positions)
    if inverse:
        determinant = np.sin(np.pi * float(min(r, 1 - r)))
        diagonal, crossed = np.cos(skew * (1 - positions)) / determinant, -crossed / determinant
    # The zeros are at θ = π·angle/n (Lemma 24), and π − θ is kept for accuracy near π.
    offsets = np.array([[float(r), float(1 - r)], [float(1 - r), float(r)]])[:, k % 2]
    angle, rest = np.pi / n * (k + offsets[0]), np.pi / n * (n - 1 - k + offsets[1])
    if matrix.b == 1:
        scaling = np.sin((angle if matrix.is_sine else rest) / 2)
    else:
        scaling = np.sin(np.minimum(angle, rest)) if matrix.is_sine else np.ones(n)
    return diagonal.astype(dtype), crossed.astype(dtype), scaling.astype(dtype)
