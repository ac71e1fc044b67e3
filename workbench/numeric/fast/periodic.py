"""The DFTs, RDFTs and DHTs of types 1-4 in O(n log n), along the last axis.

The DFT of each type is ω_n^((k + a/2)(l + b/2)) with a and b either 0 or 1: an ordinary DFT
between two diagonal matrices. A real transform is the real part of one, its rows turned first.
"""

from __future__ import annotations

import numpy as np

from workbench.numeric.phases import Array, exp_pi
from workbench.numeric.plan import Kernel, then_scaled
from workbench.trigonometric import DFT


def dft(kind: DFT, n: int, form: str, inverse: bool, dtype: np.dtype) -> Kernel:
    """Return the kernel of the DFT of type ``kind`` or its inverse."""
    from scipy.fftpack import fft, ifft

    a, b = _offsets(kind.transpose if inverse else kind)
    function, dtype = ifft if inverse else fft, np.result_type(dtype, np.complex64)
    before = _half_steps(n, 0, inverse) if a else np.ones(n)
    after = _half_steps(n, a, inverse) if b else np.ones(n)
    if form == "orthogonal":
        scaled = before if a else after
        scaled *= n ** (0.5 if inverse else -0.5)
    if not a:
        return then_scaled(function, after, dtype)
    turns = before.astype(dtype)
    return then_scaled(lambda data: function(data * turns, overwrite_x=True), after, dtype)


def _offsets(kind: DFT) -> tuple[int, int]:
    return kind.r.numerator, kind.basis.lag


def _half_steps(n: int, offset: int, conjugated: bool) -> Array:
    """Return ω_n^((k + offset/2)/2)."""
    return exp_pi((2 * np.arange(n) + offset) * (1 if conjugated else -1), 2 * n)


def dht(kind: DFT, n: int, form: str, inverse: bool, dtype: np.dtype) -> Kernel:
    """Return the kernel of the DHT of type ``kind`` or its inverse, for real data."""
    complex_form = dft(kind.transpose if inverse else kind, n, "unscaled", False, dtype)

    def kernel(data: Array) -> Array:
        spectrum = complex_form(data)
        result: Array = spectrum.real - spectrum.imag
        return result

    scale = n**-0.5 if form == "orthogonal" else 1 / n if inverse else 1
    return then_scaled(kernel, np.full(n, scale), dtype)


def rdft(kind: DFT, n: int, form: str, inverse: bool, dtype: np.dtype) -> Kernel:
    """Return the kernel of the RDFT of type ``kind`` or its inverse, for real data."""
    a, b = _offsets(kind)
    complex_form = dft(kind.transpose if inverse else kind, n, "unscaled", False, dtype)
    # Rows below the frequency n/2 hold cosines. So does the row at n/2, unless they vanish there.
    cosines = (n - a - b) // 2 + 1
    weights = np.full(n, 2 / n)
    weights[[k for k in (0, (n - a) // 2) if (2 * k + a) % n == 0]] = 1 / n
    if form == "orthogonal":
        weights **= 0.5
    if inverse:
        turns = np.where(np.arange(n) < cosines, 1, -1j)
        before = (weights * turns).astype(np.result_type(dtype, np.complex64))
        return lambda data: complex_form(data * before).real.copy()

    def kernel(data: Array) -> Array:
        spectrum = complex_form(data)
        result = spectrum.real.copy()
        result[..., cosines:] = spectrum.imag[..., cosines:]
        return result

    return then_scaled(kernel, weights, dtype) if form == "orthogonal" else kernel
