"""Asking exact arithmetic about a matrix that is singular to within rounding error.

A drift towards an insulated end makes one singular value as small as 2⁻ⁿ, and floating point cannot
tell that from 0. If the entries are fractions, elimination modulo a prime can.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

import numpy as np
from flint import fmpq, fmpq_mat

from workbench.errors import LimitExceeded
from workbench.exact import ExactMatrix, Rational
from workbench.numeric.phases import Array
from workbench.numeric.plan import by_parts

_PRIME = 2**61 - 1
_MOST_STEPS = 2_000_000
LARGEST_SOLVED = 512


class RationalMatrix:
    """The transpose of an exact matrix, which is built only if it is needed."""

    def __init__(self, build: Callable[[], ExactMatrix]) -> None:
        self._build = build

    @cached_property
    def _rows(self) -> list[dict[int, fmpq]] | None:
        try:
            exact = self._build().T.rows()
        except LimitExceeded:
            return None
        rows = [{j: c.value for j, c in row.items() if isinstance(c, Rational)} for row in exact]
        return rows if sum(map(len, rows)) == sum(map(len, exact)) else None

    @cached_property
    def nullity(self) -> int | None:
        """An upper bound on the nullity, almost surely sharp; None if that would take too long."""
        if self._rows is None:
            return None
        pivots, steps = dict[int, dict[int, int]](), 0
        for fractions in self._rows:
            if any(c.q % _PRIME == 0 for c in fractions.values()):
                return None
            row = {j: int(c.p) * pow(int(c.q), -1, _PRIME) % _PRIME for j, c in fractions.items()}
            while row:
                lead = row.pop(first := min(row))
                if lead and first not in pivots:
                    scale = pow(lead, -1, _PRIME)
                    pivots[first] = {j: c * scale % _PRIME for j, c in row.items() if c}
                    break
                for j, c in pivots[first].items() if lead else ():
                    row[j] = (row.get(j, 0) - lead * c) % _PRIME
                if (steps := steps + len(row)) > _MOST_STEPS:
                    return None
        return len(self._rows) - len(pivots)

    def solve(self, signals: Array) -> Array:
        """Return the exact solutions, rounded, for a matrix whose nullity is 0."""
        assert self._rows
        matrix = fmpq_mat(len(self._rows), len(self._rows))
        for i, row in enumerate(self._rows):
            for j, c in row.items():
                matrix[i, j] = c

        def real_solution(part: Array) -> Array:
            sides = fmpq_mat(
                [[fmpq(*v.as_integer_ratio()) for v in row] for row in part.T.tolist()]
            )
            return np.array([list(map(_rounded, row)) for row in matrix.solve(sides).tolist()]).T

        return by_parts(real_solution, signals)


def _rounded(value: fmpq) -> float:
    try:
        return int(value.p) / int(value.q)
    except OverflowError:
        return np.inf
