"""Rules that turn a transform into another of the same size, which may split more cheaply.

They are the moves of ``trigonometric``, as a search needs them: one at a time, on polynomial
transforms too, and with their cost known before any exact entry is built.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from math import prod

import numpy as np

from workbench.algorithms.counting import Tally
from workbench.algorithms.direct import roots_tally
from workbench.algorithms.rewriting import Factor, Rewriting, Rule
from workbench.exact import ONE, Cost, Number, cos_pi, exp_pi, sin_pi
from workbench.polynomials import Mirror
from workbench.trigonometric import DFT, KINDS, Transform, moves
from workbench.trigonometric.transforms import transform

T, U, V, W = KINDS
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
    yield unscaling


def transposition(source: Transform) -> Rewriting | None:
    """Exchange the roles of k and l."""
    if source.is_skew or not source.is_unscaled_form:
        return None
    target = source.with_kind(source.kind.transpose)
    return Rewriting("transposition", ((target,),), is_transposed=True)


def duality(source: Transform) -> Rewriting | None:
    """Count the marks from the other end (Theorem 20)."""
    if isinstance(source.kind, DFT) or source.is_skew or not source.is_unscaled_form:
        return None
    signs, reversal = moves.duality_factors(source.size)
    target = source.with_kind(source.kind.dual)
    return Rewriting("duality", (Factor.monomial("D", signs), (target,), Factor.of("J", reversal)))


def scaling(source: Transform) -> Rewriting | None:
    """Take the scaling function out of the rows, which leaves the polynomial transform."""
    if not source.is_scaled:
        return None
    target = source.with_basis(source.basis, False)
    if isinstance(source.basis, Mirror):
        estimate = _half_angle_diagonal(source, *_HALF_ANGLES[source.basis].tolist()).estimate
    else:
        estimate = roots_tally(np.array(source.turns)[:, None], 2 * source.unit)
    return Rewriting("scaling", (Factor.diagonal("D", source.scaling, estimate), (target,)))


def unscaling(source: Transform) -> Rewriting | None:
    """Divide the waves by the scaling function, which gives the polynomial transform."""
    if source.is_unscaled_form or not isinstance(source.basis, Mirror):
        return None
    scale = _half_angle_diagonal(source, *(-_HALF_ANGLES[source.basis]).tolist())
    return Rewriting("scaling", (scale, (source.with_basis(source.basis, True),)))


def base_change(source: Transform, new: Mirror, is_scaled: bool) -> Rewriting | None:
    """Multiply by 2g = 2·wave(πθ/2), which makes each mark two of another basis (Theorem 21).

    The diagonal on the left divides by 2g again, and mends the scaling.
    """
    old = source.basis
    if not isinstance(old, Mirror) or (old.lag - new.lag) % 2 == 0:
        return None
    change, target = moves.BasisChange(new, old), source.with_basis(new, is_scaled)
    g = change.multiplier
    zero_of_g = source.unit if g.wave == "cos" else 0
    if target.is_scaled != is_scaled or target.turns != source.turns or zero_of_g in source.turns:
        return None
    # A polynomial transform is the waves divided by the scaling function.
    exponents = -(_HALF_ANGLES[g] + (1, 0, 0))
    exponents += _HALF_ANGLES[new] * (not is_scaled) - _HALF_ANGLES[old] * (not source.is_scaled)
    scale = _half_angle_diagonal(source, *exponents.tolist())
    # Of a skew r, S holds only 2·cos(rπ), which is ±1 at r = 1/3 and 2/3.
    pattern = old, new, source.degree, source.r if source.r.denominator <= 3 else None
    two_marks = Factor.with_pattern("S", partial(change.matrix, target, source.size), pattern)
    return Rewriting("base change", (scale, (target,), two_marks))


def translation(source: Transform) -> Rewriting | None:
    """Move the zeros to those of a plain transform, by turning each mark (Lemma 26)."""
    if isinstance(source.kind, DFT):
        return _twiddling(source)
    if not source.is_skew or not source.is_unscaled_form:
        return None
    plain, n = source.kind.plain, source.size
    X = Factor.with_pattern("X", partial(moves.x_matrix, source.kind, n), (source.basis, n))
    return Rewriting("translation", ((source.with_kind(plain),), X))


def _half_angle_diagonal(source: Transform, twos: int, cosines: int, sines: int) -> Factor:
    """Return the diagonal of 2**twos · cos(πθ/2)**cosines · sin(πθ/2)**sines at the zeros."""

    def quotient(angle: Fraction) -> tuple[Number, Number]:
        powers = (ONE * 2, twos), (cos_pi(angle / 2), cosines), (sin_pi(angle / 2), sines)
        above, below = (
            prod((base ** max(side * e, 0) for base, e in powers), start=ONE) for side in (1, -1)
        )
        return above, below

    def entries() -> Iterator[Number]:
        return ((above / below).simplified() for above, below in map(quotient, source.angles))

    halves = np.pi / 2 * np.array(source.turns, dtype=float) / source.unit
    values = 2.0**twos * np.cos(halves) ** cosines * np.sin(halves) ** sines
    estimate = Tally.of(Cost(0, int(np.count_nonzero(abs(values - 1) > 1e-9))))
    diagonal = Factor.diagonal("D", entries, estimate)
    return replace(diagonal, quotients=lambda: map(quotient, source.angles))


def _twiddling(source: Transform) -> Rewriting | None:
    """Substitute c·x for x, with the zero c whose powers are most often ±1."""
    n, angles = source.degree, source.angles
    if not source.r or (source.is_skew and source.is_scaled):
        return None
    first = 0 if source.is_scaled else min(range(n), key=lambda k: angles[k].denominator)
    offset = source.basis.offset if source.is_scaled else 0
    phases = source.turns[first] * (2 * np.arange(n)[:, None] + int(2 * offset))
    twiddles = Factor.diagonal(
        "D",
        lambda: (exp_pi(angles[first] * (l + offset)) for l in range(n)),
        roots_tally(phases, 2 * source.unit),
    )
    target = transform(source.basis, n, Fraction(0), source.is_scaled)
    rotation = Factor.permuting("P", lambda: ((k - first) % n for k in range(n)))
    return Rewriting("translation", (rotation, (target,), twiddles))
