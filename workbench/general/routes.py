"""Chains of moves from one DTT to another, and their proofs for every n.

Every DTT is a matrix of waves, wave(π·(k + a)·(l + c)/N). A change of basis inside a group alters
c, and the same change made on the transposes alters a. A route is the cheapest chain of moves.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Any, Literal

from workbench.general.dtts import SymbolicDTT, symbolic_dtts
from workbench.general.moves import change_of_basis, duality, extension, lacking_rows, transposition
from workbench.proof import Proof, undecided
from workbench.proof.arguing import every


@dataclass(frozen=True)
class Move:
    """One step of a route. With ``on_rows`` it is made between the transposes of the two ends."""

    kind: Literal["basis", "duality", "transposition"]
    source: SymbolicDTT
    target: SymbolicDTT
    on_rows: bool = False

    def __str__(self) -> str:
        where = " of the transposes" if self.on_rows else ""
        how = "a change of basis" if self.kind == "basis" else self.kind
        return f"{self.source.name} to {self.target.name} by {how}{where}"

    @property
    def ends(self) -> tuple[SymbolicDTT, SymbolicDTT]:
        """The two transforms whose columns the move relates."""
        if self.on_rows:
            return self.source.transpose, self.target.transpose
        return self.source, self.target


def _moves(source: SymbolicDTT) -> Iterator[Move]:
    if source.transpose != source:
        yield Move("transposition", source, source.transpose)
    for target in symbolic_dtts():
        for on_rows in (False, True):
            first, second = Move("basis", source, target, on_rows).ends
            if first != second and first.group == second.group:
                yield Move("duality" if first.dual == second else "basis", source, target, on_rows)


@cache
def _network() -> Any:
    """Return the DTTs, joined by the cheapest move that leads from one to another."""
    import networkx as nx  # Slow to load, and most uses of this floor need no route.

    network = nx.DiGraph()
    for move in (move for source in symbolic_dtts() for move in _moves(source)):
        # Only a change of basis takes arithmetic. One outweighs any number of other moves.
        cost = 1 + len(symbolic_dtts()) * (move.kind == "basis")
        known = network.get_edge_data(move.source, move.target)
        if known is None or cost < known["weight"]:
            network.add_edge(move.source, move.target, weight=cost, move=move)
    return network


@cache
def route(source: SymbolicDTT, target: SymbolicDTT) -> tuple[Move, ...] | None:
    """Return the chain with the least arithmetic, or None if the two are not connected.

    >>> from workbench.general.dtts import symbolic_dtt
    >>> [move.kind for move in route(symbolic_dtt("DCT-2"), symbolic_dtt("DST-3"))]
    ['transposition', 'duality']
    """
    import networkx as nx

    if not nx.has_path(_network(), source, target):
        return None
    path = nx.dijkstra_path(_network(), source, target)
    return tuple(_network().edges[step]["move"] for step in pairwise(path))


def proof_of(move: Move) -> list[Proof]:
    """Return the identities that a move rests on."""
    if move.kind == "transposition":
        return [transposition(move.source)]
    source, target = move.ends
    if move.kind == "duality":
        main = [duality(source)]
    else:
        main = [change_of_basis(source, target), extension(source), *lacking_rows(source, target)]
    return [*main, transposition(source), transposition(target)] if move.on_rows else main


def translation(source: SymbolicDTT, target: SymbolicDTT) -> Proof:
    """Prove each move from one DTT to another, for every size."""
    moves = route(source, target)
    if not moves:
        return undecided(f"{source.name} gives {target.name}", "No chain of moves joins them.")
    steps = (step for move in moves for step in proof_of(move))
    return every(*steps, reason="The moves: " + ", ".join(map(str, moves)) + ".")
