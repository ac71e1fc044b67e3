"""Rules that end a derivation: the matrix itself, and the matrix with shared multiplications."""

from __future__ import annotations

from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from workbench.algorithms.counting import BY_COMPLEX, BY_EIGHTH_TURN, Tally
from workbench.algorithms.hankel import Hankel
from workbench.algorithms.rewriting import Factor, Rewriting
from workbench.exact import ONE, Cost, Sparse, Vector, wave_at
from workbench.trigonometric import Transform

# Larger transforms have too few repeated constants to be worth the comparisons.
_LARGEST_WITH_COMMON_FACTORS = 7
# An entry of a polynomial DTT is a sum of up to n cosines. A larger one is taken as a diagonal
# times its waves.
_LARGEST_POLYNOMIAL_BLOCK = 64


def dense(whole: Transform) -> Rewriting | None:
    """Multiply by the matrix."""
    has_short_entries = whole.is_unscaled_form or whole.is_time
    if whole.size > _LARGEST_POLYNOMIAL_BLOCK and not has_short_entries:
        return None
    matrix = Factor("M", lambda: Sparse.square(_rows(whole)), dense_tally(whole), whole.size == 1)
    return Rewriting("dense", (matrix,))


def dense_hankel(whole: Hankel) -> Rewriting:
    """Multiply by a Hankel matrix."""
    estimate = Tally.of(Cost(whole.size * (whole.size - 1), whole.n**2))
    return Rewriting("dense", (Factor("M", lambda: Sparse.square(whole.rows()), estimate),))


def common_factors(whole: Transform) -> Rewriting | None:
    """Scale first each input whose column holds a single constant, up to sign."""
    if not 1 < whole.size <= _LARGEST_WITH_COMMON_FACTORS:
        return None
    rows, scales = _rows(whole), []
    for l in range(whole.size):
        holders = [row for row in rows if l in row]
        common = holders[0][l]
        if len(holders) > 1 and all(row[l] in (common, -common) for row in holders):
            for row in holders:
                row[l] = ONE if row[l] == common else -ONE
            scales.append(common)
        else:
            scales.append(ONE)
    return Rewriting(
        "common factors",
        (Factor.of("M", Sparse.square(rows)), Factor.of("D", Sparse.diagonal(scales))),
    )


def _rows(whole: Transform) -> list[Vector]:
    n = whole.size
    if not whole.is_unscaled_form:
        return [{l: value for l in range(n) if (value := whole.entry(k, l))} for k in range(n)]
    # The n² waves have few different phases, and each is evaluated once.
    phases = (_phases(whole) % (4 * whole.unit)).tolist()
    angles = {phase: Fraction(phase, 2 * whole.unit) for phase in set().union(*phases)}
    waves = {at: value for at, a in angles.items() if (value := wave_at(whole.basis.wave, a))}
    return [{l: waves[at] for l, at in enumerate(row) if at in waves} for row in phases]


def _phases(whole: Transform) -> NDArray[np.int64]:
    """Return the angle of the wave in each entry, in units of which π has 2·``whole.unit``."""
    return np.multiply.outer(whole.turns, 2 * np.arange(whole.size) + whole.basis.lag)


def dense_tally(whole: Transform) -> Tally:
    """Return the cost of the matrix, from the angles at which a wave is 0, ±1 or the like."""
    n, basis, unit = whole.size, whole.basis, whole.unit
    phases = _phases(whole)
    if whole.is_time:
        return roots_tally(phases if whole.is_scaled else phases - phases[:, :1], 2 * unit)
    peak = unit if basis.wave == "sin" else 0
    zeros = np.count_nonzero((phases - peak) % (2 * unit) == unit)
    if whole.is_scaled:
        ones = (phases - peak) % (2 * unit) == 0
    else:
        # A mark is ±1 where its wave is ± that of the first mark.
        ones = (phases - phases[:, :1]) % (2 * unit) == 0
        ones |= (phases + phases[:, :1]) % (2 * unit) == 0
    terms = n * n - int(zeros)
    return Tally.of(Cost(terms - n, terms - int(np.count_nonzero(ones))))


def roots_tally(phases: NDArray[np.int64], half_turn: int) -> Tally:
    """Return the cost of the rows whose entries are exp(jπ·phase/half_turn)."""
    halves, quarters, eighths = (
        int(np.count_nonzero(parts * phases % half_turn == 0)) for parts in (1, 2, 4)
    )
    sums = Cost(phases.size - len(phases))
    real = sums * 2 + BY_EIGHTH_TURN * (eighths - quarters) + BY_COMPLEX * (phases.size - eighths)
    return Tally.of(sums + Cost(0, phases.size - halves), real)
