"""The signals of the menu, and reading one of the user's own."""

from __future__ import annotations

import numpy as np

from workbench import limits
from workbench.errors import InputError, unknown
from workbench.files.pasted import is_pasted, pasted_table
from workbench.numeric.phases import Array
from workbench.numeric.signals import as_floats

_LARGEST, _SMALLEST = 1e100, 1e-100  # Between these, sums of squares neither overflow nor vanish.


def named_signals(n: int) -> dict[str, Array]:
    """Return each signal of the menu with n samples, all between -1 and 1.

    >>> named_signals(5)["ramp"]
    array([-1. , -0.5,  0. ,  0.5,  1. ])
    """
    l = np.arange(n)
    walk = np.random.default_rng(3).normal(size=n).cumsum()
    signals = {
        "ramp": np.linspace(-1, 1, n),
        "step": np.where(l < n // 2, -1.0, 1.0),
        "impulse": np.where(l == 0, 1.0, 0.0),
        "constant": np.ones(n),
        "bump": np.exp(-((6 * (l + 0.5) / n - 3) ** 2)),
        "two cycles": np.sin(4 * np.pi * l / n),
        "a cycle and a half": np.cos(3 * np.pi * (l + 0.5) / n),
        "random walk": walk / abs(walk).max(),
    }
    # Rounding makes sin(π) a zero, and adding 0 turns −0.0 into 0.0.
    return {name: samples.round(15) + 0 for name, samples in signals.items()}


def is_named(signal: object) -> bool:
    """Say whether ``signal`` is words, and so names a signal of any length."""
    return isinstance(signal, str) and signal.replace(" ", "").isalpha()


def named_signal(name: str, n: int) -> Array:
    """Return the signal of the menu that has this name."""
    signals = named_signals(n)
    if (key := name.strip().casefold()) not in signals:
        raise unknown("signal", name, signals)
    return signals[key]


def read_samples(given: object) -> Array:
    """Return real samples from an array, or from numbers as they are typed or pasted.

    >>> read_samples("1, 1/2, -2e-1")
    array([ 1. ,  0.5, -0.2])
    """
    samples = as_floats(_typed(given) if isinstance(given, str) else given)  # type: ignore[arg-type]
    if samples.size != max(samples.shape):
        raise InputError(f"A signal is one row of samples, but these have shape {samples.shape}.")
    check_size(samples.size)
    if np.imag(samples).any():
        raise InputError("The explorer draws real samples. Give it the real or the imaginary part.")
    samples = samples.real.astype(float).ravel()
    for l in np.flatnonzero(~np.isfinite(samples))[:1]:
        raise InputError(f"Every sample must be a number, but s[{l}] is {samples[l]}.")
    if samples.any() and not _SMALLEST <= abs(samples).max() <= _LARGEST:
        raise InputError(f"Scale the samples to a size between {_SMALLEST} and {_LARGEST}.")
    return samples


def check_size(n: int) -> None:
    """Refuse a number of samples that cannot be shown."""
    if n < 2:
        raise InputError(f"The signal explorer needs at least 2 samples, got {n}.")
    limits.EXPLORED_SAMPLES.check(n, "For a longer signal use wb.transform.")


def resampled(samples: Array, n: int) -> Array:
    """Return the same signal of the menu at another size, or else the same outline."""
    for name, signal in named_signals(len(samples)).items():
        if np.array_equal(signal, samples):
            return named_signal(name, n)
    outline: Array = np.interp(np.linspace(0, 1, n), np.linspace(0, 1, len(samples)), samples)
    return outline


def _typed(text: str) -> Array:
    limits.TEXT_LENGTH.check(len(text))
    if not text.strip():
        raise InputError("Type the samples, as in 3, 1, 4, 1, 5.")
    table = pasted_table(text if is_pasted(text) else f"[{text}]", as_signal=True)
    return table.read(range(table.width), ".")[1].reshape(len(table.rows), -1)
