"""The cheapest rules, applied until only sparse matrices are left."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from workbench.algorithms.rewriting import Rewriting, Sparse
from workbench.algorithms.search import DETOURS, cheapest, detours_left
from workbench.algorithms.sparse import (
    Cost,
    Rows,
    absorb_free,
    cost_of,
    direct_sum,
    permutation,
    transposed,
)
from workbench.algorithms.transforms import Transform


@dataclass(frozen=True, eq=False)
class Node:
    """A transform, the rule applied to it, and the same for each of its parts."""

    whole: Transform
    rewriting: Rewriting
    children: dict[Transform, Node]

    @cached_property
    def cost(self) -> Cost:
        parts = (self.children[part].cost for part in self.rewriting.parts)
        return sum(parts, cost_of(row for matrix in self.rewriting.matrices for row in matrix.rows))

    @cached_property
    def factors(self) -> list[Rows]:
        """The sparse matrices whose product, from left to right, is the transform."""
        factors: list[Rows] = []
        for layer in self.rewriting.layers:
            if isinstance(layer, Sparse):
                factors.append(layer.rows)
            else:
                factors += side_by_side([self.children[part].factors for part in layer])
        if self.rewriting.is_transposed:
            factors = [transposed(factor) for factor in reversed(factors)]
        return absorb_free(factors)

    def walk(self) -> Iterator[Node]:
        """Yield each node once, a transform before its parts."""
        seen, waiting = set(), [self]
        while waiting:
            if (node := waiting.pop()) not in seen:
                seen.add(node)
                yield node
                waiting += reversed(node.children.values())


def grow(whole: Transform) -> Node:
    """Return the cheapest derivation of a transform."""
    known: dict[tuple[Transform, int], Node] = {}
    nodes: dict[tuple[object, ...], Node] = {}

    def node(whole: Transform, detours: int) -> Node:
        if (whole, detours) not in known:
            rule = cheapest(whole, detours).rule
            rewriting = rule(whole)
            assert rewriting is not None
            children = {
                part: node(part, detours_left(whole, part, detours)) for part in rewriting.parts
            }
            # Different bounds mostly lead to the same derivation, which is then shown once.
            key = whole, rule, *children.values()
            known[whole, detours] = nodes.setdefault(key, Node(whole, rewriting, children))
        return known[whole, detours]

    return node(whole, DETOURS)


def side_by_side(products: Sequence[Sequence[Rows]]) -> list[Rows]:
    """Return the factors of a direct sum of products. All begin at once, on the right."""
    depth = max(map(len, products))
    padded = [
        [*[permutation(range(len(factors[0])))] * (depth - len(factors)), *factors]
        for factors in products
    ]
    return [direct_sum(blocks) for blocks in zip(*padded, strict=True)]
