"""What a rule returns: a transform as a product of sparse matrices and other transforms."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import takewhile
from typing import Any, NamedTuple, TypeAlias

from workbench.algorithms.counting import Tally, tally
from workbench.algorithms.hankel import Hankel
from workbench.exact import Number, Sparse
from workbench.trigonometric import Transform

Part: TypeAlias = Transform | Hankel
"""A square matrix to which rules apply."""

DirectSum: TypeAlias = tuple[Part, ...]

_TALLIES: dict[Hashable, Tally] = {}


@dataclass(frozen=True, eq=False)
class Factor:
    """A sparse matrix with the letter that stands for it in formulas."""

    letter: str
    build: Callable[[], Sparse]
    estimate: Tally | None = None
    """The cost, where the entries are dear to compute: the search throws most factors away."""
    is_monomial: bool = False
    """Whether it only permutes and scales, so that a diagonal can be moved through it."""
    is_transposed: bool = False
    """Whether the letter stands for the transpose of the matrix."""
    quotients: Callable[[], Iterable[tuple[Number, Number]]] | None = None
    """For a diagonal whose entries are long sums, each as the quotient of two short ones."""

    @staticmethod
    def of(letter: str, matrix: Sparse) -> Factor:
        return Factor(letter, lambda: matrix)

    @staticmethod
    def with_pattern(letter: str, build: Callable[[], Sparse], pattern: Hashable) -> Factor:
        """Return a factor that costs what every other with this pattern does."""
        if (key := (letter, pattern)) not in _TALLIES:
            _TALLIES[key] = tally([build()])
        return Factor(letter, build, _TALLIES[key])

    @staticmethod
    def monomial(letter: str, matrix: Sparse) -> Factor:
        return Factor(letter, lambda: matrix, is_monomial=True)

    @staticmethod
    def permuting(letter: str, sources: Callable[[], Iterable[int]]) -> Factor:
        return Factor(letter, lambda: Sparse.permutation(sources()), Tally(), is_monomial=True)

    @staticmethod
    def diagonal(
        letter: str, values: Callable[[], Iterable[Number]], estimate: Tally | None = None
    ) -> Factor:
        return Factor(letter, lambda: Sparse.diagonal(values()), estimate, is_monomial=True)

    def transposed(self) -> Factor:
        return replace(
            self, build=lambda: self.matrix.transposed(), estimate=None, is_transposed=True
        )

    @cached_property
    def matrix(self) -> Sparse:
        return self.build()

    @cached_property
    def tally(self) -> Tally:
        """The cost as the search sees it."""
        return tally([self.matrix]) if self.estimate is None else self.estimate


class Goal(NamedTuple):
    """A matrix to be computed."""

    whole: Part
    defers: bool = False
    """Whether each output is wanted only up to a constant, which is deferred to the user."""


@dataclass(frozen=True, eq=False)
class Rewriting:
    """One application of a rule."""

    rule: str
    layers: tuple[Factor | DirectSum, ...]
    """The factors, from left to right."""
    is_transposed: bool = False
    """Whether the transform is the transpose of that product."""
    inner_degree: int = 0
    """For a rule that splits, the degree m of y = T_m or x**m."""

    @property
    def parts(self) -> Iterator[Part]:
        """The transforms that are still to be computed, with repeats."""
        for layer in self.layers:
            if not isinstance(layer, Factor):
                yield from layer

    @property
    def factors(self) -> list[Factor]:
        return [layer for layer in self.layers if isinstance(layer, Factor)]

    def divided(self, defers: bool) -> tuple[list[Factor], list[Factor | tuple[Goal, ...]]]:
        """Return the factors that are deferred, and the layers that are left to compute.

        The permutations and diagonals on the left can be deferred. If transforms come next, their
        outputs too are wanted only up to constants.
        """
        defers = defers and not self.is_transposed
        leading = takewhile(lambda f: isinstance(f, Factor) and f.is_monomial, self.layers)
        deferred = self.factors[: len([*leading]) if defers else 0]
        return deferred, [
            layer if isinstance(layer, Factor) else _goals(layer, defers and at == 0)
            for at, layer in enumerate(self.layers[len(deferred) :])
        ]


def _goals(parts: DirectSum, defers: bool) -> tuple[Goal, ...]:
    return tuple(Goal(part, defers) for part in parts)


Rule: TypeAlias = Callable[[Any], Rewriting | None]
"""Takes one kind of part, and returns None where it does not apply."""
