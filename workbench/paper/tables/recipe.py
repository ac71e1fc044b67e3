"""What a table is made from: the printed entries, a derivation, and the known misprints.

The derivation never sees the printed entries. The two meet only in ``Table``.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from workbench.paper.assertion import Erratum
from workbench.proof import Proof, Words, check


class Derivation(NamedTuple):
    """The rows of a table, and the argument that they are right."""

    rows: Sequence[Sequence[Words]]
    proof: Proof


class Misprint(NamedTuple):
    """An erratum, and the cells that it puts right: (row, column) to (printed, correct)."""

    erratum: Erratum
    cells: dict[tuple[int, int], tuple[Words, Words]]


@dataclass(frozen=True)
class Recipe:
    """One table of the paper."""

    numeral: str
    section: str
    title: str
    caption: Words
    """Its own strings may have LaTeX between dollar signs."""
    header: tuple[Words, ...]
    printed: Sequence[Sequence[Words | None]]
    """As in the paper, faults and all. None is a cell that we give in our own words."""
    derive: Callable[[], Derivation]
    misprints: tuple[Misprint, ...] = ()


def refute(
    claim: Words, test: Callable[..., bool], found: Callable[..., Words], sizes: range
) -> Proof:
    """Check a printed entry at each size n, and have ``found`` say what is there instead."""
    proof = check(claim, test, n=sizes)
    return replace(proof, reason=found(**proof.counterexample)) if proof.counterexample else proof
