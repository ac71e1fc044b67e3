"""Recognising a grid: a shift matrix that is a Kronecker sum of paths and cycles, in any order.

Two edges at a node of a grid lie along different axes exactly if they span a square. That tells the
axes at one corner, and each line from there. Completing squares then gives every node its place.
All this is a guess, and is kept only if the sum of the lines' matrices is the whole matrix.

The eigenvalues are the sums of those of the lines. The rows are products of theirs, and are brought
to the order and the form that the general route would give.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import product
from math import prod

from workbench.display import Formula
from workbench.exact import ONE, Echelon, ExactMatrix, Number, Root, Vector, X, combination, total
from workbench.models.core.diagonalisation import eigenspaces_in_order
from workbench.models.core.facts import dimensions, kronecker
from workbench.models.core.representation import Representation

Place = tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Grid:
    """The lines through one corner, and the node at each place, in row-major order."""

    lines: tuple[Representation, ...]
    nodes: tuple[int, ...]
    surplus: Number
    """What the sum of the lines has too much on its diagonal: each holds the corner's loop."""

    @cached_property
    def _sums(self) -> list[Number]:
        rows = product(*(line.exact_eigenvalues for line in self.lines))
        return [(total(row) - self.surplus).simplified() for row in rows]

    @cached_property
    def _eigenspaces(self) -> list[list[int]]:
        return eigenspaces_in_order(self._sums)

    @cached_property
    def roots(self) -> list[Root]:
        """The distinct eigenvalues."""
        values = ((self._sums[rows[0]], len(rows)) for rows in self._eigenspaces)
        return [Root(value, count, X - value) for value, count in values]

    def transform(self) -> ExactMatrix | None:
        """Return the polynomial transform, unless no mark can stand for the polynomial 1."""
        n = len(self.nodes)
        factors = [line.polynomial_transform for line in self.lines]
        places = sorted(range(n), key=self.nodes.__getitem__)
        waves = reduce(ExactMatrix.kron, factors).take(range(n), places)
        if len(self._eigenspaces) < n:
            pivots = [_pivots(waves, rows) for rows in self._eigenspaces]
        else:
            full = (l for l in range(n) if all(waves.entry(k, l) for k in range(n)))
            if (one := next(full, None)) is None:
                return None
            pivots = [[one]] * n
        # The rows of an eigenspace are combined so that they are the identity at their pivots.
        mixing, unmixing = list[Vector](), dict[int, Vector]()
        for rows, columns in zip(self._eigenspaces, pivots, strict=True):
            square = [{i: waves.entry(k, l) for i, l in enumerate(columns)} for k in rows]
            for k, row in zip(rows, square, strict=True):
                unmixing[k] = {len(mixing) + i: c for i, c in row.items()}
            inverse = ExactMatrix.from_rows(square, len(rows)).inv()
            mixing += [{rows[i]: c for i, c in row.items()} for row in inverse.rows()]

        def whole_inverse() -> ExactMatrix:
            back = reduce(ExactMatrix.kron, (factor.inv() for factor in factors))
            unmixed = ExactMatrix.from_rows([unmixing[k] for k in range(n)], n)
            return back.take(places, range(n)) @ unmixed

        return (ExactMatrix.from_rows(mixing, n) @ waves).with_inverse(whole_inverse)

    def in_words(self) -> Formula:
        """Return the sizes of the lines, and the transform that their product has."""
        names = (line.diagonalisation.name for line in self.lines if line.diagonalisation)
        sizes = dimensions(line.n for line in self.lines) + Formula.plain("; ")
        return sizes + kronecker(names) + Formula.plain(" diagonalises the shift")


def _pivots(waves: ExactMatrix, rows: Sequence[int]) -> list[int]:
    """Return the first columns in which these rows are independent."""
    space, pivots = Echelon(), list[int]()
    for l in range(waves.shape[1]):
        if space.add({i: waves.entry(k, l) for i, k in enumerate(rows)}):
            pivots.append(l)
        if len(pivots) == len(rows):
            break
    return pivots


def grid_of(phi: ExactMatrix, model_of: Callable[[ExactMatrix], Representation]) -> Grid | None:
    """Return the grid with this shift matrix, if a DTT or a DFT diagonalises each of its lines."""
    near: list[set[int]] = [set() for _ in range(phi.shape[0])]
    for i, j in phi.entries():
        if i != j:
            near[i].add(j)
            near[j].add(i)
    walks = _lines_from(min(range(len(near)), key=lambda node: len(near[node])), near)
    if len(walks) < 2 or prod(map(len, walks)) != len(near):
        return None
    if (nodes := _placed(walks, near)) is None:
        return None
    corner, entries = walks[0][0], phi.entries()
    surplus = phi.entry(corner, corner) * (len(walks) - 1)
    lines = [
        [{i: entries[u, v] for i, u in enumerate(walk) if (u, v) in entries} for v in walk]
        for walk in walks
    ]
    columns = phi.T.rows()
    for place, node in nodes.items():
        along_axes = (
            (ONE, {nodes[_moved(place, axis, i)]: c for i, c in line[place[axis]].items()})
            for axis, line in enumerate(lines)
        )
        if combination([(-surplus, {node: ONE}), *along_axes]) != columns[node]:
            return None
    models = tuple(model_of(ExactMatrix.from_rows(line, len(line)).T) for line in lines)
    if not all(model.diagonalisation for model in models):
        return None
    return Grid(models, tuple(nodes.values()), surplus)


def _lines_from(corner: int, near: Sequence[set[int]]) -> list[list[int]]:
    """Return the nodes along each axis. A cycle of four is a square, and counts as two axes."""
    walks, seen = list[list[int]](), {corner}
    if 2 ** (len(near[corner]) // 2) > len(near):
        return walks
    for first in sorted(near[corner]):
        walk, onward = [corner], {first} - seen
        while onward:
            walk.append(min(onward))
            seen.add(walk[-1])
            before, here = walk[-2:]
            onward = {node for node in near[here] - seen if near[node] & near[before] == {here}}
        if len(walk) > 1:
            walks.append(walk)
    return walks[::-1]  # Nodes are mostly numbered with the last axis running fastest.


def _placed(walks: Sequence[Sequence[int]], near: Sequence[set[int]]) -> dict[Place, int] | None:
    """Return the node at each place, as the fourth corner of a square, if all are different."""
    nodes: dict[Place, int] = {}
    for place in product(*(range(len(walk)) for walk in walks)):
        axes = [axis for axis, at in enumerate(place) if at] or [0]
        if len(axes) == 1:
            nodes[place] = walks[axes[0]][place[axes[0]]]
            continue
        a, b = axes[:2]
        one, other = _moved(place, a, place[a] - 1), _moved(place, b, place[b] - 1)
        opposite = nodes[_moved(one, b, place[b] - 1)]
        fourth = (near[nodes[one]] & near[nodes[other]]) - {opposite}
        if len(fourth) != 1:
            return None
        nodes[place] = fourth.pop()
    return nodes if len(set(nodes.values())) == len(near) else None


def _moved(place: Place, axis: int, to: int) -> Place:
    return (*place[:axis], to, *place[axis + 1 :])
