"""The 16 DTTs and the skew DTTs in O(n log n), all from the symmetry of their two boundaries.

Every form and every inverse is a matrix of cosines or sines, or its transpose, between two diagonal
ones. ``trigonometric`` has the formulas, and this module only finds the FFT that evaluates them.
Distances are kept in half samples, so that they are integers.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from workbench.numeric.fast.chirp import Chirp
from workbench.numeric.phases import Array, wave_at
from workbench.numeric.plan import Kernel, diagonal, then_scaled
from workbench.trigonometric import DTT, Ratios, moves

# An FFT takes time in proportion to the sum of its length's prime factors. Above this sum,
# a convolution of a better length is faster.
_ROUGH = 300
# Below this period the steps around the convolution take more time than it saves.
_SHORTEST_CHIRP = 1600

_chirp = lru_cache(maxsize=4)(Chirp)


@dataclass(frozen=True, eq=False)
class Sinusoids:
    """A plain DTT of size n, as the matrix of cos or sin(π·(2k + a)(2l + b)/(2·period)).

    >>> from workbench.trigonometric import DTTS
    >>> dct = sinusoids(DTTS["DCT-2"], 8)
    >>> dct.period, dct.a, dct.b
    (16, 0, 1)
    """

    dtt: DTT
    n: int

    @cached_property
    def period(self) -> int:
        """The distance between the mirrors."""
        return int(2 * self.dtt.span(self.n))

    @cached_property
    def a(self) -> int:
        """The offset of the frequencies."""
        return int(self.dtt.angle(0, self.n) * self.period)

    @cached_property
    def b(self) -> int:
        """The offset of the samples."""
        return self.dtt.left.lag

    @cached_property
    def is_sine(self) -> bool:
        """Whether this is a DST."""
        return self.dtt.left.wave == "sin"

    @cached_property
    def scale_squared(self) -> float:
        """The factor that makes the transpose the inverse, away from the mirrors."""
        return float(self.dtt.scale_squared(self.n))

    @cached_property
    def on_mirrors(self) -> tuple[int, ...]:
        """The samples that count half in a period."""
        return self.dtt.halved_columns(self.n)

    @cached_property
    def transposed(self) -> Sinusoids:
        """The transpose, which is again a DTT."""
        return sinusoids(self.dtt.transpose, self.n)

    def weights(self, at_mirrors: float) -> Array:
        """Return ones, but for the samples on mirrors."""
        weights = np.ones(self.n)
        weights[list(self.on_mirrors)] = at_mirrors
        return weights

    def between(self, after: Array, before: Array, dtype: np.dtype) -> Kernel:
        """Return the kernel of diag(after)·matrix·diag(before)."""
        from scipy.fftpack import dct, dst

        # For types 2-4 SciPy's FFT is already as short as the convolution would be.
        is_whole_period = self.period % 2 or self.a % 2 == self.b % 2 == 0
        if is_whole_period and self.period >= _SHORTEST_CHIRP and _is_rough(self.period):
            shape = self.n, self.period, self.a, self.b, self.is_sine, dtype
            weights = diagonal(before, dtype)
            return then_scaled(lambda data: _chirp(*shape)(data * weights), after, dtype)
        if self.period % 2:
            return self._by_real_dft(after, before, dtype)
        # SciPy sums over a whole period: twice each sample, but once one on a mirror.
        weights = diagonal(before * self.weights(2) / 2, dtype)
        function, kind = dst if self.is_sine else dct, 1 + self.b % 2 + 2 * (self.a % 2)
        return then_scaled(
            lambda data: function(data * weights, kind, overwrite_x=True), after, dtype
        )

    def _by_real_dft(self, after: Array, before: Array, dtype: np.dtype) -> Kernel:
        """Return one of types 5-8 as a part of the DFT whose length is the odd period N.

        Counted from the other mirror, a half-integer position u becomes the integer N/2 − u.
        That reverses the order on its own side of the matrix, and alternates signs on the other.
        """
        from scipy.fftpack import rfft

        period, rows, columns = self.period, self._places(self.a), self._places(self.b)
        alternating = np.where(np.arange(period) % 2, -1, 1)
        if self.a % 2:
            before = before * alternating[columns]
        if self.b % 2:
            after = after * alternating[rows]
        # What is left of the angle is ±2π·row·column/N, and N quarter turns if both were moved.
        phase = 1j ** ((period * (self.a % 2) * (self.b % 2) - self.is_sine) % 4)
        if (self.a + self.b) % 2 == 0:
            phase = phase.conjugate()
        # The FFT returns y_0, Re y_1, Im y_1, Re y_2, ...
        imaginary_parts = 2 * np.arange(period // 2 + 1)[rows]
        parts = np.maximum(imaginary_parts - 1, 0) if phase.real else imaginary_parts
        before, after = diagonal(before, dtype), diagonal(after * (phase.real - phase.imag), dtype)

        def kernel(data: Array) -> Array:
            padded = np.zeros((*data.shape[:-1], period), dtype)
            np.multiply(data, before, padded[..., columns])
            result: Array = rfft(padded, overwrite_x=True).take(parts, -1)
            result *= after
            return result

        return kernel

    def _places(self, offset: int) -> slice:
        """Return where the positions offset/2, offset/2 + 1, ... stand in that DFT."""
        if offset % 2 == 0:
            return slice(offset // 2, offset // 2 + self.n)
        first = (self.period - offset) // 2
        return slice(first, first - self.n if first >= self.n else None, -1)


sinusoids = lru_cache(maxsize=64)(Sinusoids)


def _is_rough(length: int) -> bool:
    total = 0
    for factor in range(2, _ROUGH):
        while length % factor == 0:
            length //= factor
            total += factor
    return length > 1 or total > _ROUGH


def dtt(matrix: Sinusoids, form: str, inverse: bool, dtype: np.dtype) -> Kernel:
    """Return the kernel of a DTT or its inverse, for real data."""
    transpose = matrix.transposed
    if form == "orthogonal":
        first, second = (transpose, matrix) if inverse else (matrix, transpose)
        before = first.weights(0.5**0.5) * matrix.scale_squared**0.5
        return first.between(second.weights(0.5**0.5), before, dtype)
    scaling = _scaling(matrix.dtt, matrix.n, form)
    if inverse:
        before = scaling * transpose.weights(0.5) * matrix.scale_squared
        return transpose.between(matrix.weights(0.5), before, dtype)
    return matrix.between(1 / scaling, np.ones(matrix.n), dtype)


def _scaling(kind: DTT, n: int, form: str) -> Array:
    """Return what this form divides the rows by: 1, or the f of Theorem 12 at the zeros."""
    if form != "polynomial":
        return np.ones(n)
    angles = kind.angle(Ratios.counting(n), n)
    return wave_at(kind.left.wave, angles * kind.left.offset)


def skew_dtt(kind: DTT, n: int, form: str, inverse: bool, dtype: np.dtype) -> Kernel:
    """Return the kernel of DTT(r) = DTT·X(r) (Lemma 26) or its inverse, for real data."""
    plain = dtt(sinusoids(kind.plain, n), "unscaled", inverse, dtype)
    translated, scaling = _translation(kind, n, inverse, dtype), _scaling(kind, n, form)
    if not inverse:
        return then_scaled(lambda data: plain(translated(data)), 1 / scaling, dtype)
    if form != "polynomial":
        return lambda data: translated(plain(data))
    before = diagonal(scaling, dtype)
    return lambda data: translated(plain(data * before))


def _translation(kind: DTT, n: int, inverse: bool, dtype: np.dtype) -> Kernel:
    """Return the kernel of X(r) or its inverse, whose entries lie on two lines that cross."""
    turn = moves.skew_turn(kind, n)
    own, partner = moves.translation(kind.left, Ratios.counting(n), n, turn, wave_at)
    falling, rising = own.coefficient, partner.coefficient
    if inverse:
        # Each 2 × 2 block has the determinant cos(nδ). Inverting it exchanges its diagonal.
        exchanged, _ = moves.translation(kind.left, partner.column, n, turn, wave_at)
        determinant = wave_at("cos", Ratios(np.array([n])) * turn)
        falling, rising = exchanged.coefficient / determinant, -rising / determinant
    partners = partner.column.numerators
    inside = np.flatnonzero((partners >= 0) & (partners < n))
    paired = slice(int(inside.min(initial=n)), int(inside.max(initial=0)) + 1)
    falling, rising = falling.astype(dtype), rising[paired][::-1].astype(dtype)

    def kernel(data: Array) -> Array:
        result: Array = data * falling
        crossing = result[..., paired]
        crossing += data[..., paired][..., ::-1] * rising
        return result

    return kernel
