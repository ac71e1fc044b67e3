"""The one order in which zeros are listed.

Zeros run clockwise, starting on the positive real axis, and along one ray by decreasing real part
(on the imaginary axis, by decreasing modulus). So real zeros decrease, and the n-th roots of unity
run as ω**k with ω = exp(-2πj/n). Zeros that depend on free parameters are put in the order that
they have at one fixed value of the parameters.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from flint import acb, arb

from workbench.exact.numbers import Number, centre, precisions
from workbench.precision import working_precision

# Directions that agree to this many bits count as one ray.
_RAY_BITS = 40


def order_key(ball: acb) -> tuple[int, Fraction, Fraction]:
    """Return the key that sorts enclosures of distinct numbers into the order above."""
    real, imaginary = centre(ball.real), centre(ball.imag)
    if not imaginary:
        return (2**_RAY_BITS if real < 0 else 0), -real, imaginary
    turn = -float(ball.arg() / arb.pi()) % 2
    return round(turn * 2**_RAY_BITS), -real, -abs(imaginary)


def in_order(values: Sequence[Number]) -> list[int]:
    """Return the positions of distinct numbers, sorted into the order above."""
    balls, keys, unsure = {}, {}, set(range(len(values)))
    for bits in precisions(64):
        with working_precision(bits + 32):
            for i in unsure:
                balls[i] = values[i].enclosure(bits)
                keys[i] = order_key(balls[i])
        order = sorted(range(len(values)), key=keys.__getitem__)
        close = [pair for pair in pairwise(order) if balls[pair[0]].overlaps(balls[pair[1]])]
        if not close:
            break
        # Real numbers are ordered by their enclosures, so only those that overlap need more bits.
        if all(ball.imag.is_zero() for ball in balls.values()):
            unsure = {i for pair in close for i in pair}
    return order
