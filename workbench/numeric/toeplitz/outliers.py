"""The rows above the band, and those so near its edge that they hardly turn.

Between the ends any row is fixed by its two end entries u and u'. With S(l) = sin(lθ)/sin(mθ), it
is g·u·S(m − l) + g'·u'·S(l). This one formula gives slow waves inside the band, straight lines at
its edge, and decaying rows beyond it, where θ is imaginary. So nothing happens at the threshold.

The first and last equations of J leave a 2 × 2 problem at the eigenvalue x = 2·cos θ::

    [ d  −t ] [u ]            d = x − p − g²·S(m − 1), and d' likewise,
    [−t   d'] [u']  =  0      t = g·g'·S(1).

Both eigenvalues of this matrix grow with x. The smaller vanishes at row 0, the larger at row 1.

Two outliers may agree to thousands of digits, and then their rows depend on how d − d' compares
with the tiny coupling t. So that difference comes from the exact differences of the two ends, and
these few numbers are computed with more bits than a float has, and with no underflow.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np
from flint import acb, arb

from workbench.exact import ONE, Number
from workbench.numeric.phases import Array
from workbench.numeric.toeplitz.band import LEAST_TURN
from workbench.numeric.toeplitz.ends import Chain
from workbench.precision import working_precision

# What is smaller by this many bits does not show in a float.
_UNSEEN = 64


def outlier(chain: Chain, k: int) -> tuple[arb, Array]:
    """Return the eigenvalue and the unit row k, which comes before the waves.

    The first entry of the row is not negative.
    """
    detuning = _detuning(chain)
    accuracy = 2 * _UNSEEN + (_bits_above_one(detuning.inverse()) if detuning else 0)
    size = _bits_above_one(chain.left.loop, chain.left.link, chain.right.loop, chain.right.link)
    bits = accuracy + 2 * size + _UNSEEN
    with working_precision(bits):
        # At an exact tie the rows are the same for any tiny coupling, so one in view will do.
        ends = _TwoEnds(chain, bits, least_coupling=arb(0) if detuning else arb(2) ** -_UNSEEN)
        below = 2 * arb(1.5 * LEAST_TURN / chain.m).cos()
        above = arb(2) ** (size + 3)
        x = _zero(lambda x: ends.eigenvalue(k, x), below.mid(), above, arb(2) ** -accuracy)
        eigenvalue = arb(x, arb(2) ** (1 - accuracy))
        (first, last), decay = ends.eigenvector(k, x), complex(acb(x / 2).acosh())
    profile = _profile(decay, chain.m)
    row = first * math.sqrt(chain.left.link) * profile[::-1]
    row += last * math.sqrt(chain.right.link) * profile
    row[0], row[-1] = first, last
    return eigenvalue, np.asarray(row / math.sqrt(np.square(row).sum()))


class _TwoEnds:
    """The 2 × 2 matrix, as a function of x."""

    def __init__(self, chain: Chain, bits: int, least_coupling: arb) -> None:
        def value(number: Number) -> arb:
            return number.enclosure(bits).real

        left, right = chain.left, chain.right
        self._m, self._least_coupling = chain.m, least_coupling
        self._sums = value(right.loop + left.loop), value(right.link + left.link)
        self._differences = value(right.loop - left.loop), value(right.link - left.link)
        self._link = value(left.link * right.link).sqrt()

    def _entries(self, x: arb) -> tuple[arb, arb, arb]:
        """Return (d + d')/2, (d − d')/2 and t."""
        m, theta = self._m, acb(x / 2).acos().mid()
        whole = m * (m * theta).sinc()
        near, far = ((l * (l * theta).sinc() / whole).real for l in (m - 1, 1))
        mean = x - (self._sums[0] + self._sums[1] * near) / 2
        tilt = (self._differences[0] + self._differences[1] * near) / 2
        return mean.mid(), tilt.mid(), max((self._link * far).mid(), self._least_coupling)

    def eigenvalue(self, k: int, x: arb) -> arb:
        """Return the smaller eigenvalue for k = 0, and the larger for k = 1."""
        mean, tilt, coupling = self._entries(x)
        radius = (tilt**2 + coupling**2).sqrt()
        return (mean + radius if k else mean - radius).mid()

    def eigenvector(self, k: int, x: arb) -> tuple[float, float]:
        """Return the (u, u') of that eigenvalue, each accurate however small it is."""
        _, tilt, coupling = self._entries(x)
        small = float(coupling / (abs(tilt) + (tilt**2 + coupling**2).sqrt()))
        first, last = (small, 1.0) if tilt > 0 else (1.0, small)
        return (last, -first) if k else (first, last)


def _detuning(chain: Chain) -> Number:
    """Return how far two ends with unlike links are from having the same outlier r + 1/r.

    An end alone has it when 1 − p/r − (g² − 1)/r² = 0. The difference of two such equations
    gives r. With like links d − d' is p' − p at every x, so that no digit of it is in doubt.
    """
    left, right = chain.left, chain.right
    if left.link == right.link:
        return ONE
    decay = (left.loop - right.loop) / (right.link - left.link)
    if decay.sign() <= 0 or (decay - 1).sign() >= 0:
        return ONE
    return 1 - left.loop * decay - (left.link - 1) * decay**2


def _bits_above_one(*values: Number) -> int:
    """Return a b ≥ 0 such that no value exceeds 2ᵇ in size."""
    bounds = (value.enclosure(8).abs_upper().man_exp() for value in values)
    return max(0, *(int(mantissa.bit_length() + exponent) for mantissa, exponent in bounds))


def _zero(f: Callable[[arb], arb], low: arb, high: arb, tolerance: arb) -> arb:
    """Return the zero of a function whose slope is at least 1, by Ridders' method."""
    f_low, f_high = f(low), f(high)
    while True:
        middle = ((low + high) / 2).mid()
        f_middle = f(middle)
        x = (middle - (middle - low) * f_middle / (f_middle**2 - f_low * f_high).sqrt()).mid()
        f_x = f(x)
        if abs(f_x) < tolerance or high - low < tolerance:
            return x
        for point, value in ((middle, f_middle), (x, f_x)):
            if value < 0:
                low, f_low = point, value
            else:
                high, f_high = point, value


def _profile(decay: complex, m: int) -> Array:
    """Return S(0), ..., S(m) for θ = ±j·decay, in a form that cannot overflow."""
    l = np.arange(m + 1)
    if abs(decay) * m < 2.0**-_UNSEEN:
        return l / m
    rate = decay if abs(decay.imag) > decay.real else decay.real
    return np.asarray(
        np.exp(rate * (l - m)) * np.expm1(-2 * rate * l) / np.expm1(-2 * rate * m)
    ).real
