"""Cubic Bézier curves, the shape of every edge. Points are complex numbers."""

from __future__ import annotations

import cmath
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.complex128]


def unit(vector: complex) -> complex:
    """Return the direction of ``vector``, or 0 if it has none."""
    return vector / abs(vector) if abs(vector) > 1e-9 else 0j


class Curve(NamedTuple):
    """A curve from ``start`` to ``end``, with its two control points."""

    start: complex
    first: complex
    second: complex
    end: complex

    @classmethod
    def arc(cls, start: complex, end: complex, height: float = 0.0) -> Curve:
        """Return the arc that bulges by ``height`` to the left of the way from start to end.

        A long arc rises early, so that it clears the marks beneath it.

        >>> Curve.arc(0, 40, 6).at(0.5)
        (20+6j)
        """
        along = unit(end - start)
        run = abs(end - start) / 3
        lead = along * (min(run, 10 + abs(height) / 2) if height else run)
        rise = 1j * along * height * 4 / 3
        return cls(start, start + lead + rise, end - lead + rise, end)

    @classmethod
    def loop(cls, centre: complex, direction: complex, reach: float) -> Curve:
        """Return the loop that goes out from ``centre`` as far as ``reach``."""
        turn = cmath.rect(1, 0.72)
        arm = direction * reach * 4 / 3 / turn.real
        return cls(centre, centre + arm * turn, centre + arm / turn, centre)

    def at(self, t: float) -> complex:
        """Return the point at parameter ``t``, from 0 to 1."""
        return self._blossom(t, t, t)

    def heading(self, t: float) -> complex:
        """Return the direction of travel at parameter ``t``."""
        return unit(self._blossom(t, t, 1) - self._blossom(t, t, 0))

    def points(self, step: float = 2.0) -> Points:
        """Return points along the curve, about ``step`` apart and evenly spaced in t."""
        a, b, c, d = self
        length = abs(b - a) + abs(c - b) + abs(d - c)
        t = np.linspace(0, 1, min(int(length / step), 400) + 2)
        s = 1 - t
        return np.asarray(s**3 * a + 3 * s * t * (s * b + t * c) + t**3 * d, complex)

    def trimmed(self, before: float, after: float) -> Curve:
        """Return the part that keeps these distances from the two ends."""
        s, t = self._leaves(before), 1 - self.reversed()._leaves(after)
        blossom = self._blossom
        return Curve(blossom(s, s, s), blossom(s, s, t), blossom(s, t, t), blossom(t, t, t))

    def reversed(self) -> Curve:
        """Return the same curve, travelled the other way."""
        return Curve(self.end, self.second, self.first, self.start)

    def _leaves(self, radius: float) -> float:
        """Return the parameter, at most 1/2, at which the curve is ``radius`` from its start."""
        low, high = 0.0, 0.5
        for _ in range(12 if radius else 0):
            middle = (low + high) / 2
            inside = abs(self.at(middle) - self.start) < radius
            low, high = (middle, high) if inside else (low, middle)
        return low

    def _blossom(self, r: float, s: float, t: float) -> complex:
        """Run de Casteljau's algorithm with a parameter of its own for each round."""
        a, b, c, d = self
        a, b, c = a + (b - a) * r, b + (c - b) * r, c + (d - c) * r
        a, b = a + (b - a) * s, b + (c - b) * s
        return a + (b - a) * t
