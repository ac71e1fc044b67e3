"""How one DTT turns into another, for symbolic n (Theorems 20 and 21).

Every DTT is a matrix of waves, wave(π·(k + a)·(l + c)/N). A change of basis inside a group alters
c, and the same change made on the transposes alters a. A route is the cheapest chain of moves.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import count
from typing import Literal

import sympy

from workbench.polynomials import Mirror
from workbench.proof import Proof, combine, deduce, undecided
from workbench.theorems.duality import duality, theorem_20
from workbench.theorems.steps import equation, fact, summarised
from workbench.theorems.symbolic import (
    SymbolicDTT,
    has_no_zero_inside,
    k,
    l,
    n,
    symbolic_dtts,
    theta,
)

_BEYOND = (
    "A column outside the source is one inside it, by the monomial extension. A row at θ = 0 or π "
    "that the source lacks is a signed sum of the samples."
)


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

    @cached_property
    def multiplier(self) -> Mirror:
        """The wave g of a change of basis: g times a target wave is two source waves."""
        source, target = (end.left for end in self.ends)
        return Mirror(source.sign * target.sign, 2 - (target.lag - source.lag) % 2)

    @cached_property
    def terms(self) -> dict[int, int]:
        """The sign of source column l + i, by i, in 2g times target column l."""
        (source, target), g = (end.left for end in self.ends), self.multiplier
        middle = target.offset - source.offset
        ahead = -1 if g.sign == target.sign == -1 else 1
        return {int(middle + g.offset): ahead, int(middle - g.offset): ahead * g.sign}


def _moves(source: SymbolicDTT) -> Iterator[Move]:
    if source.transpose != source:
        yield Move("transposition", source, source.transpose)
    for target in symbolic_dtts():
        for on_rows in (False, True):
            first, second = Move("basis", source, target, on_rows).ends
            if first != second and first.group == second.group:
                yield Move("duality" if first.dual == second else "basis", source, target, on_rows)


@cache
def route(source: SymbolicDTT, target: SymbolicDTT) -> tuple[Move, ...] | None:
    """Return the chain with the least arithmetic, or None if the two are not connected.

    >>> from workbench.theorems.symbolic import symbolic_dtt
    >>> [move.kind for move in route(symbolic_dtt("DCT-2"), symbolic_dtt("DST-3"))]
    ['transposition', 'duality']
    """
    tie, seen = count(1), set()
    queue: list[tuple[tuple[int, ...], int, SymbolicDTT, tuple[Move, ...]]] = [((), 0, source, ())]
    while queue:
        _, _, here, moves = heapq.heappop(queue)
        if here == target:
            return moves
        if here not in seen:
            seen.add(here)
            for move in _moves(here):
                kinds = [step.kind for step in (*moves, move)]
                cost = kinds.count("basis"), len(kinds)
                heapq.heappush(queue, (cost, next(tie), move.target, (*moves, move)))
    return None


@cache
def transposition(dtt: SymbolicDTT) -> Proof:
    """Prove which DTT is the transpose of this one."""
    swapped = dtt.entry.subs({k: l, l: k}, simultaneous=True)
    return equation(
        f"{dtt.name} transposed is {dtt.transpose.name}: ", swapped, dtt.transpose.entry
    )


@cache
def change_of_basis(source: SymbolicDTT, target: SymbolicDTT) -> Proof:
    """Prove that each target column, scaled, is two source columns, for two DTTs of a group."""
    move = Move("basis", source, target)
    g = move.multiplier.wave_of(move.multiplier.offset * theta)
    columns = sum(sign * source.wave(l + i) for i, sign in move.terms.items())
    size = source.size_for(target.span)
    shared = source.angle.subs({n: size, k: k + target.phase - source.phase}, simultaneous=True)
    rows = [end for end in source.end_rows if end in target.end_rows]
    # How many rows the target has before the source's first, and after its last.
    before = source.phase - target.phase
    after = n - before - size
    return deduce(
        (
            f"Each column of {target.name}, scaled by ",
            2 * g,
            f", is two of {source.name} at size ",
            size,
        ),
        [
            equation("", 2 * g * target.wave(l), columns),
            fact(
                (
                    "Both transforms take θ from ",
                    target.angle,
                    ", and ",
                    g,
                    " is not 0 at a shared θ",
                ),
                sympy.cancel(shared - target.angle) == 0
                and has_no_zero_inside(g)
                and all(g.subs(theta, end) != 0 for end in rows),
            ),
            fact(
                "The source has every row of the target with 0 < θ < π",
                bool(before <= int(sympy.S.Zero in target.end_rows))
                and bool(after <= int(sympy.pi in target.end_rows)),
            ),
        ],
        _BEYOND,
    )


def proof_of(move: Move) -> list[Proof]:
    """Return the identities that a move rests on."""
    if move.kind == "transposition":
        return [transposition(move.source)]
    source, target = move.ends
    main = duality(source) if move.kind == "duality" else change_of_basis(source, target)
    return [main, transposition(source), transposition(target)] if move.on_rows else [main]


def translation(source: SymbolicDTT, target: SymbolicDTT) -> Proof:
    """Prove the base change from one DTT to another, for every size."""
    moves = route(source, target)
    if moves is None:
        return undecided(f"{source.name} gives {target.name}", "No chain of moves joins them.")
    return deduce(
        (
            f"{target.name} of size n is {source.name} of size ",
            source.size_for(target.span),
            " between sparse factors",
        ),
        [step for move in moves for step in proof_of(move)],
        "The moves: " + ", ".join(map(str, moves)) + ".",
    )


@cache
def theorem_21() -> Proof:
    """Prove that types 1 to 4, and types 5 to 8, translate into each other in O(n) operations."""
    dtts = symbolic_dtts()
    routes = {(source, target): route(source, target) for source in dtts for target in dtts}
    moves = [move for found in routes.values() for move in found or ()]
    most = max(sum(move.kind == "basis" for move in found or ()) for found in routes.values())
    bases = dict.fromkeys(move.ends for move in moves if move.kind == "basis")
    summaries = (summarised(change_of_basis(*ends)) for ends in bases)
    return deduce(
        "Any two DTTs of types 1 to 4, and any two of types 5 to 8, translate into each other with "
        "O(n) operations, at sizes that differ by at most 2",
        [
            combine("Changes of basis inside a group", summaries, _BEYOND),
            summarised(theorem_20(), "Theorem 20."),
            combine("Transposition", map(transposition, dtts)),
            fact(
                f"These moves join exactly those pairs, with at most {most} changes of basis",
                all(
                    (found is not None) == ((source.name[-1] < "5") == (target.name[-1] < "5"))
                    and abs(source.span - target.span) <= 2
                    for (source, target), found in routes.items()
                ),
            ),
        ],
        "A change of basis costs one diagonal, two entries in each column, and at most two signed "
        "sums of all samples. Duality and transposition cost nothing.",
        valid="for every n at which both exist",
    )
