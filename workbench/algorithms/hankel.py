"""Matrices whose entry depends only on i + j, which remain of a transform of prime length.

If also h(t + n) = ±h(t), the matrix is, up to the order of its rows, the multiplication by a fixed
polynomial in C[z]/(z**n ∓ 1). Without that it is the transpose of a product of two polynomials.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import ClassVar

import numpy as np

from workbench.exact import ONE, ZERO, ExactMatrix, Number, Vector
from workbench.exact.root_arrays import RootArray, collect
from workbench.exact.scaled import Scaled


@dataclass(frozen=True, eq=False)
class Hankel:
    """The real n × n matrix of the h(i + j)."""

    n: int
    wrap: int
    """The sign in h(t + n) = ±h(t), or 0 if there is no such law."""
    is_bordered: bool
    """Whether a row and a column of ones come first."""
    values: Callable[[int], Number]
    """h, which is computed when it is asked for: the search needs the shape alone."""

    is_identity: ClassVar[bool] = False

    @staticmethod
    def of(n: int, wrap: int, h: Callable[[int], Number], is_bordered: bool = False) -> Hankel:
        """Return the matrix, which computes each value once."""
        return Hankel(n, wrap, is_bordered, cache(h))

    @property
    def size(self) -> int:
        """The number of rows, with the border."""
        return self.n + self.is_bordered

    @property
    def shape(self) -> Hankel:
        """One agreed matrix to which the same rules apply, at the same cost."""
        return _shape(self.n, self.wrap, self.is_bordered)

    def h(self, t: int) -> Number:
        """Return h(t), for any t >= 0. Where no law continues the values, zeros do."""
        if not self.wrap:
            return self.values(t) if t <= 2 * self.n - 2 else ZERO
        periods, t = divmod(t, self.n)
        return -self.values(t) if self.wrap**periods < 0 else self.values(t)

    def rows(self) -> list[Vector]:
        """Return the matrix as sparse rows."""
        first = int(self.is_bordered)
        inside = [
            {first + j: value for j in range(self.n) if (value := self.h(i + j))}
            for i in range(self.n)
        ]
        if not self.is_bordered:
            return inside
        return [dict.fromkeys(range(self.size), ONE), *({0: ONE} | row for row in inside)]

    def matrix(self) -> ExactMatrix:
        """Return the same matrix, without handling each of its n² long sums."""
        values = [ONE, *map(self.h, range(2 * self.n - 1))]
        column = RootArray.from_entries((len(values), 1), {(t, 0): v for t, v in enumerate(values)})
        assert column is not None
        places = 1 + np.add.outer(np.arange(self.n), np.arange(self.n))
        places = np.pad(places, (int(self.is_bordered), 0)).ravel()
        cells, ones = np.arange(len(places)) * len(values) + places, np.ones_like(places)
        entries = collect((len(places), len(values)), 1, cells, 0 * ones, ones, 1) @ column
        return ExactMatrix(Scaled.of(entries.rearranged((self.size, self.size), entries.cells)))


@cache
def _shape(n: int, wrap: int, is_bordered: bool) -> Hankel:
    return Hankel(n, wrap, is_bordered, lambda t: ONE * (t + 2))
