"""Rules that turn a transform into another of the same size, which may split more cheaply."""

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


def relation_rules() -> Iterator[Rule]:
    """Yield the rules, those that add no arithmetic first."""
    yield from (transposition, duality, scaling, translation)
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
    above, below = [new] * (not is_scaled), [basis_with(wave, HALF)]
    below += [old] * (not source.is_scaled)
    scale = _half_quotient(source, above, below)
    return Rewriting("base change", (scale, (target,), Sparse.of("S", rows)))


def _half_quotient(source: Transform, above: list[Basis], below: list[Basis]) -> Sparse:
    """Return the diagonal of half a quotient of scaling functions, at the zeros."""

    def exact(angle: Fraction) -> Number:
        top, bottom = (
            prod((basis.wave_at(angle * basis.offset) for basis in side), start=ONE)
            for side in (above, below)
        )
        return (top / (2 * bottom)).simplified()

    angles = np.pi * np.array(source.turns, dtype=float) / source.unit
    top, bottom = (
        prod((getattr(np, b.wave)(angles * b.shift / 2) for b in side), start=1.0)
        for side in (above, below)
    )
    multiplications = int(np.count_nonzero(abs(abs(top / bottom) - 2) > 1e-9))
    return Sparse("D", lambda: diagonal(map(exact, source.angles)), Cost(0, multiplications))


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
