"""The cheapest rules, applied until only sparse matrices are left."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, reduce
from operator import matmul

from workbench.algorithms.rewriting import Factor, Goal, Part, Rewriting, Rule
from workbench.algorithms.search import DETOURS, cheapest, detours_left
from workbench.exact import Cost, Sparse


@dataclass(frozen=True, eq=False)
class Node:
    """A transform, the rule applied to it, and the same for each of its parts.

    The transform is ``deferred`` times the product of ``factors``.
    """

    whole: Part
    defers: bool
    rewriting: Rewriting
    children: dict[Goal, Node]

    @cached_property
    def layers(self) -> list[Factor | list[Node]]:
        """The layers that are computed, with a node for each part."""
        return [
            layer if isinstance(layer, Factor) else [self.children[goal] for goal in layer]
            for layer in self.rewriting.divided(self.defers)[1]
        ]

    @cached_property
    def cost(self) -> Cost:
        costs: list[Cost] = []
        for layer in self.layers:
            costs += [layer.matrix.cost] if isinstance(layer, Factor) else [n.cost for n in layer]
        return sum(costs, Cost())

    @cached_property
    def factors(self) -> list[Sparse]:
        """The sparse matrices that are computed, from left to right."""
        factors: list[Sparse] = []
        for layer in self.layers:
            if isinstance(layer, Factor):
                factors.append(layer.matrix)
            else:
                factors += side_by_side([node.factors for node in layer])
        if self.rewriting.is_transposed:
            factors = [factor.transposed() for factor in reversed(factors)]
        return absorb_free(factors) or [Sparse.identity(self.whole.size)]

    @cached_property
    def deferred(self) -> Sparse:
        """The permutations and diagonals that are left to the user, as one matrix."""
        matrices = [factor.matrix for factor in self.rewriting.divided(self.defers)[0]]
        for layer in self.layers[:1]:
            if not isinstance(layer, Factor) and layer[0].defers:
                matrices.append(Sparse.direct_sum(*(node.deferred for node in layer)))
        return reduce(matmul, matrices, Sparse.identity(self.whole.size))

    def walk(self) -> Iterator[Node]:
        """Yield each node once, a transform before its parts."""
        seen, waiting = set(), [self]
        while waiting:
            if (node := waiting.pop()) not in seen:
                seen.add(node)
                yield node
                waiting += reversed(node.children.values())


def grow(whole: Part, defers: bool = False) -> Node:
    """Return the cheapest derivation of a transform; with ``defers``, of its rows up to scale."""
    nodes: dict[tuple[object, ...], Node] = {}

    @cache
    def applied(rule: Rule, whole: Part) -> Rewriting:
        rewriting = rule(whole)
        assert rewriting is not None
        return rewriting

    @cache
    def node(goal: Goal, detours: int) -> Node:
        rewriting = applied(cheapest(goal, detours).rule, goal.whole)
        children = {
            part: node(part, detours_left(goal.whole, part.whole, detours))
            for layer in rewriting.divided(goal.defers)[1]
            if not isinstance(layer, Factor)
            for part in layer
        }
        # Different bounds mostly lead to the same derivation, which is then shown once.
        key = goal, rewriting, *children.values()
        return nodes.setdefault(key, Node(*goal, rewriting, children))

    return node(Goal(whole, defers), DETOURS)


def side_by_side(products: Sequence[Sequence[Sparse]]) -> list[Sparse]:
    """Return the factors of a direct sum of products. All begin at once, on the right."""
    depth = max(map(len, products))
    padded = [
        [*[Sparse.identity(len(factors[0].rows))] * (depth - len(factors)), *factors]
        for factors in products
    ]
    return [Sparse.direct_sum(*blocks) for blocks in zip(*padded, strict=True)]


def absorb_free(factors: Sequence[Sparse]) -> list[Sparse]:
    """Return the same product, with the free factors multiplied into their neighbours."""
    merged: list[Sparse] = []
    for right in factors:
        if merged and (right.is_free or merged[-1].is_free):
            merged[-1] @= right
        else:
            merged.append(right)
    return merged
