"""What a rule returns: a transform as a product of sparse matrices and other transforms."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from workbench.algorithms.sparse import Cost, Rows, permutation
from workbench.algorithms.transforms import Transform


@dataclass(frozen=True, eq=False)
class Sparse:
    """A factor with the letter that stands for it in formulas."""

    letter: str
    build: Callable[[], Rows]
    estimate: Cost | None = None
    """The cost, where the entries are dear to compute: the search throws most factors away."""

    @staticmethod
    def of(letter: str, rows: Rows) -> Sparse:
        return Sparse(letter, lambda: rows)

    @staticmethod
    def permuting(letter: str, sources: Callable[[], Iterable[int]]) -> Sparse:
        return Sparse(letter, lambda: permutation(sources()), Cost())

    @cached_property
    def rows(self) -> Rows:
        return self.build()


DirectSum: TypeAlias = tuple[Transform, ...]


@dataclass(frozen=True, eq=False)
class Rewriting:
    """One application of a rule."""

    rule: str
    layers: tuple[Sparse | DirectSum, ...]
    """The factors, from left to right."""
    is_transposed: bool = False
    """Whether the transform is the transpose of that product."""
    inner_degree: int = 0
    """For a rule that splits, the degree m of y = T_m or x**m."""

    @property
    def parts(self) -> Iterator[Transform]:
        """The transforms that are still to be computed, with repeats."""
        for layer in self.layers:
            if not isinstance(layer, Sparse):
                yield from layer

    @property
    def matrices(self) -> list[Sparse]:
        return [layer for layer in self.layers if isinstance(layer, Sparse)]


Rule: TypeAlias = Callable[[Transform], Rewriting | None]
"""Returns None where it does not apply."""
