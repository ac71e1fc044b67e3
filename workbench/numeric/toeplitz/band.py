"""The rows that oscillate: their frequencies, phases and lengths, all in O(n).

Between the ends, the row of the eigenvalue 2·cos θ is sin(lθ + ψ). Its first entry is sin(ψ)/g, and
the first equation of J fixes the phase:

    tan ψ = g²·sin θ / ((2 − g²)·cos θ − p),    0 < ψ < π.

The right end has a phase ψ' of its own, and the two sinusoids are one when

    mθ + ψ + ψ' = (k + 1)π.

That row changes sign k times, so by Sturm's theorem it is row k of the transform, and the equation
has no other solution. Its squared length is half the derivative of the left side.

The unknown is the lag ψ + ψ', not θ. A float would hold θ to 10⁻¹⁶, and so mθ only to m·10⁻¹⁶.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from workbench.numeric.phases import Array
from workbench.numeric.toeplitz.ends import Chain, End

# A row that turns by less than this over the whole chain is left to ``outliers``.
LEAST_TURN = math.pi / 2
_SETTLED = 1e-13


class Waves(NamedTuple):
    """The unit rows amplitude·sin(lθ + phase) with θ = (π·half_turns − lag)/m, and their ends."""

    half_turns: Array
    lag: Array
    phase: Array
    amplitude: Array
    first: Array
    last: Array

    def alternated(self, m: int) -> Waves:
        """Return the rows times (−1)ˡ, which adds π to θ."""
        return self._replace(half_turns=self.half_turns + m, last=(-1) ** m * self.last)


class _Reflection(NamedTuple):
    """What an end does to a wave: ψ, its derivative by θ, and the entry sin(ψ)/g at the end."""

    phase: Array
    slope: Array
    entry: Array


def rows_before_the_waves(chain: Chain) -> int:
    """Return how many rows lie above the band or at its upper edge: 0, 1 or 2."""
    left, right = _reflections(chain, np.array(LEAST_TURN / chain.m))
    return int((LEAST_TURN + left.phase + right.phase) // math.pi)


def waves(chain: Chain, rows: range) -> Waves:
    """Return these rows, which are most accurate in the upper half of the band."""
    half_turns = np.arange(rows.start, rows.stop, dtype=np.int64) + 1
    lag = _lags(chain, math.pi * half_turns)
    left, right = _reflections(chain, (math.pi * half_turns - lag) / chain.m)
    amplitude = np.sqrt(2 / (chain.m + left.slope + right.slope))
    last = np.where(half_turns % 2, right.entry, -right.entry)
    return Waves(half_turns, lag, left.phase, amplitude, amplitude * left.entry, amplitude * last)


def _lags(chain: Chain, turns: Array) -> Array:
    """Solve lag = ψ + ψ' at θ = (turns − lag)/m, by Newton's method kept inside a bracket."""
    m = chain.m
    low = np.maximum(0, turns - (m * math.pi - LEAST_TURN))
    high = np.minimum(2 * math.pi, turns - LEAST_TURN)
    lag, step = (low + high) / 2, 2 * (high - low)
    lags, unsettled = np.empty_like(lag), np.arange(len(lag))
    while len(unsettled):
        left, right = _reflections(chain, (turns[unsettled] - lag) / m)
        excess = lag - left.phase - right.phase
        low, high = np.where(excess < 0, lag, low), np.where(excess > 0, lag, high)
        with np.errstate(divide="ignore", invalid="ignore"):
            newton = lag - excess / (1 + (left.slope + right.slope) / m)
        # Either the step or the bracket is halved, so the loop ends.
        is_safe = (low <= newton) & (newton <= high) & (abs(newton - lag) <= step / 2)
        lags[unsettled] = better = np.where(is_safe, newton, (low + high) / 2)
        step = abs(better - lag)
        goes_on = step > _SETTLED
        unsettled, lag, step, low, high = (v[goes_on] for v in (unsettled, better, step, low, high))
    return np.asarray(lags)


def _reflections(chain: Chain, theta: Array) -> tuple[_Reflection, _Reflection]:
    sine, versine = np.sin(theta), 2 * np.sin(theta / 2) ** 2
    return _reflection(chain.left, sine, versine), _reflection(chain.right, sine, versine)


def _reflection(end: End, sine: Array, versine: Array) -> _Reflection:
    """Return the reflection of the waves with these sin θ and 1 − cos θ."""
    p, link = float(end.loop), float(end.link)
    # This vanishes where an eigenvalue leaves the band, so it is subtracted before it is rounded.
    margin = float(2 - end.link - end.loop)
    rise, run = link * sine, margin - (2 - link) * versine
    length = np.hypot(rise, run)
    slope = link / length * (margin + p * versine) / length
    return _Reflection(np.arctan2(rise, run), slope, math.sqrt(link) * sine / length)
