"""Finding a linear relation between elements of the ring, by Gaussian elimination.

Nothing here has to be trusted: the caller checks the relation.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

from flint import fmpq_mpoly

from workbench.proof.algebra import clock
from workbench.proof.algebra.ratio import Exponents, Ratio, collect
from workbench.proof.algebra.ring import Ring

_Row = dict[Exponents | int, Ratio]
"""The coefficient of each monomial, and under the key j how much of element j is in it."""

_TERMS = 4_000  # of one entry


def relation(ring: Ring, elements: Sequence[Ratio], chosen: list[int]) -> list[fmpq_mpoly] | None:
    """Return coefficients without the ``chosen`` generators, which combine the elements to 0.

    The last of them is not the zero polynomial.
    """
    common = _least_multiple([each.bottom for each in elements])
    pivots: list[tuple[Exponents, _Row]] = []
    for j, element in enumerate(elements):
        parts = collect(ring.normal(element.top * (common / element.bottom)), chosen)
        row: _Row = {monomial: Ratio(part) for monomial, part in parts.items()}
        row[j] = ring.constant(1)
        for monomial, pivot in pivots:
            if monomial in row:
                row = _less(ring, row, pivot, (row[monomial] / pivot[monomial]).cancelled())
            if any(len(entry.top) > _TERMS for entry in row.values()):
                return None
        left = [key for key in row if isinstance(key, tuple) and not ring.is_zero(row[key])]
        if left:
            pivots.append((min(left, key=lambda key: len(row[key].top)), row))
        elif j == len(elements) - 1:
            weights = [row.get(i, ring.constant(0)) for i in range(len(elements))]
            scale = _least_multiple([each.bottom for each in weights])
            return [each.top * (scale / each.bottom) for each in weights]
    return None


def _less(ring: Ring, row: _Row, pivot: _Row, times: Ratio) -> _Row:
    result = dict(row)
    for key, entry in pivot.items():
        clock.check()
        result[key] = (result.get(key, ring.constant(0)) - entry * times).cancelled()
    return {key: entry for key, entry in result.items() if not entry.top.is_zero()}


def _least_multiple(polynomials: list[fmpq_mpoly]) -> fmpq_mpoly:
    return reduce(lambda p, q: p * (q / p.gcd(q)), polynomials)
