"""Rules that turn a transform into another of the same size, which may split more cheaply.

``wb.base_change`` relates whole unscaled DTTs, and may change the size. A search needs single moves
that also take polynomial transforms, and that give their cost before any exact entry is built.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from math import prod

import numpy as np

from workbench.algorithms.rewriting import Rewriting, Rule, Sparse
from workbench.algorithms.sparse import Cost, Rows, add_to_column, diagonal, permutation
from workbench.algorithms.transforms import (
    HALF,
    Basis,
    T,
    Transform,
    U,
    V,
    W,
    basis_with,
    transform,
)
from workbench.exact import ONE, Number, Wave, cos_pi, exp_pi, sin_pi

_OTHER: dict[Wave, Wave] = {"cos": "sin", "sin": "cos"}
# Each scaling function as powers of 2, cos(πθ/2) and sin(πθ/2), so that quotients cancel.
_HALF_ANGLES = dict(
    zip((T, U, V, W), np.array([(0, 0, 0), (1, 1, 1), (0, 1, 0), (0, 0, 1)]), strict=True)
)


def basis_rules() -> Iterator[Rule]:
    """Yield the rules that change the basis of the module or of its spectrum."""
    yield scaling
    # Towards U first: a tie then goes to a diagonal of cosines, which rounds better than secants.
    for new in (U, V, W, T):
        for is_scaled in (False, True):
            yield partial(base_change, new=new, is_scaled=is_scaled)


def transposition(source: Transform) -> Rewriting | None:
    """Exchange the roles of k and l in wave(2π·(k + r/2)·(l + offset)/N)."""
    if source.is_skew or not source.is_unscaled_form:
        return None
    basis = basis_with(source.basis.wave, source.r / 2)
    target = transform(basis, source.degree, Fraction(source.basis.shift % 2), True)
    return Rewriting("transposition", ((target,),), is_transposed=True)


def duality(source: Transform) -> Rewriting | None:
    """Count the marks from the other end, N/2 places away (Theorem 20)."""
    if source.is_time or source.is_skew or not source.is_unscaled_form:
        return None
    wave = _OTHER[source.basis.wave] if source.r else source.basis.wave
    target = source.with_basis(basis_with(wave, source.degree * HALF - source.basis.offset), True)
    n = source.size
    signs = diagonal(ONE * (-1) ** k for k in range(n))
    reversal = permutation(reversed(range(n)))
    return Rewriting("duality", (Sparse.of("D", signs), (target,), Sparse.of("J", reversal)))


def scaling(source: Transform) -> Rewriting | None:
    """Take the scaling function out of the rows, which leaves the polynomial transform."""
    if not source.is_scaled:
        return None
    target = source.with_basis(source.basis, False)
    values = diagonal(map(source.scaling, source.angles))
    return Rewriting("scaling", (Sparse.of("D", values), (target,)))


def base_change(source: Transform, new: Basis, is_scaled: bool) -> Rewriting | None:
    """Multiply by h = 2·wave(πθ/2), which makes each mark two marks of another basis (Theorem 21).

    The diagonal on the left divides by h again, and mends the scaling.
    """
    old = source.basis
    if source.is_time or (old.shift - new.shift) % 2 == 0:
        return None
    wave: Wave = "cos" if new.wave == old.wave else "sin"
    target = source.with_basis(new, is_scaled)
    zero_of_h = source.unit if wave == "cos" else 0
    if target.is_scaled != is_scaled or target.turns != source.turns or zero_of_h in source.turns:
        return None
    # The four product formulas: 2·wave(a/2)·old(b) = up·new(b + a/2) + down·new(b - a/2).
    up = -1 if wave == old.wave == "sin" else 1
    down = -1 if (wave, old.wave) == ("sin", "cos") else 1
    first = (old.shift - 1 - new.shift) // 2
    rows: Rows = [{} for _ in range(source.size)]
    for l in range(source.size):
        add_to_column(rows, l, target.reduce(first + l), down)
        add_to_column(rows, l, target.reduce(first + l + 1), up)
    # A polynomial transform is the waves divided by the scaling function.
    exponents = -(_HALF_ANGLES[basis_with(wave, HALF)] + (1, 0, 0))
    exponents += _HALF_ANGLES[new] * (not is_scaled) - _HALF_ANGLES[old] * (not source.is_scaled)
    scale = _half_angle_diagonal(source, *exponents.tolist())
    return Rewriting("base change", (scale, (target,), Sparse.of("S", rows)))


def _half_angle_diagonal(source: Transform, twos: int, cosines: int, sines: int) -> Sparse:
    """Return the diagonal of 2**twos · cos(πθ/2)**cosines · sin(πθ/2)**sines at the zeros."""

    def exact(angle: Fraction) -> Number:
        powers = (ONE * 2, twos), (cos_pi(angle / 2), cosines), (sin_pi(angle / 2), sines)
        above, below = (
            prod((base ** max(side * e, 0) for base, e in powers), start=ONE) for side in (1, -1)
        )
        return (above / below).simplified()

    halves = np.pi / 2 * np.array(source.turns, dtype=float) / source.unit
    values = 2.0**twos * np.cos(halves) ** cosines * np.sin(halves) ** sines
    estimate = Cost(0, int(np.count_nonzero(abs(values - 1) > 1e-9)))
    return Sparse("D", lambda: diagonal(map(exact, source.angles)), estimate)


def translation(source: Transform) -> Rewriting | None:
    """Move the zeros to those of a plain transform, by turning each mark (Lemma 26)."""
    n, basis = source.degree, source.basis
    if source.is_time:
        return _twiddling(source)
    if not source.is_skew or not source.is_unscaled_form:
        return None
    # Row k has the plain angle plus (-1)**k·δ. The addition theorem gives the other wave times
    # (-1)**k, which by duality is this wave counted from the other end.
    target, delta = transform(basis, n, HALF, True), (source.r - HALF) / n
    rows: Rows = [{} for _ in range(n)]
    for l in range(n):
        turn = delta * (l + basis.offset)
        add_to_column(rows, l, {l: cos_pi(turn)})
        if turn:
            opposite = target.reduce(n - l - basis.shift)
            add_to_column(rows, l, dict.fromkeys(opposite, sin_pi(turn)), -basis.mirror)
    return Rewriting("translation", ((target,), Sparse.of("X", rows)))


def _twiddling(source: Transform) -> Rewriting | None:
    """Substitute c·x for x, with the zero c whose powers are most often ±1."""
    n, angles = source.degree, source.angles
    if not source.r or (source.is_skew and source.is_scaled):
        return None
    first = 0 if source.is_scaled else min(range(n), key=lambda k: angles[k].denominator)
    offset = source.basis.offset if source.is_scaled else 0
    twiddles = diagonal(exp_pi(angles[first] * (l + offset)) for l in range(n))
    target = transform(source.basis, n, Fraction(0), source.is_scaled)
    rotation = permutation((k - first) % n for k in range(n))
    return Rewriting("translation", (Sparse.of("P", rotation), (target,), Sparse.of("D", twiddles)))
