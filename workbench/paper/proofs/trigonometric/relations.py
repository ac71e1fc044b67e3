"""How the DTTs turn into each other: Theorems 20 and 21.

Each move is proved for every n. Theorem 21 also counts operations, of which the kernel has no
notion. So its count is checked at some sizes, and so is the theorem.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from itertools import product

from workbench.display import prose
from workbench.general import moves
from workbench.general.dtts import SymbolicDTT, symbolic
from workbench.general.routes import route
from workbench.general.spectrum import COLUMNS, EXTENDED, REASONS, at_every_size
from workbench.paper.patterns import dense, diagonal, named, transform
from workbench.paper.proofs.trigonometric.dtts import sixteen
from workbench.paper.settling import illustrated
from workbench.proof import Proof, check, combine
from workbench.proof.arguing import cited, every
from workbench.theorems.base_changes import base_change, multiplies_out
from workbench.theorems.duality import dual
from workbench.trigonometric import DTTS

_OPERATIONS = 12  # for each sample, at most


@cache
def theorem_20() -> Proof:
    """Prove the duality relation for all 16 DTTs."""

    def agrees(model: str, n: int) -> bool:
        signs, J = diagonal((-1) ** k for k in range(n)), dense(n, lambda i, j: int(i + j == n - 1))
        return signs @ transform(model, n) == dual(named(model, n)).fourier() @ J

    reason = prose(
        r"A DTT $F$ has the entries $w_{k,l}$ and its dual $F'$ the entries $v_{k,l}$. So "
        r"$\operatorname{diag}((-1)^k) \cdot F = F' \cdot J$, where $J$ reverses the samples."
    )
    pairs = [(dtt, dtt.dual) for dtt in sixteen()]
    proof = moves.RELATED.prove_all(moves.are_dual(), pairs, reason=reason)
    claim = "The named models and their mirror images are so related"
    return illustrated(proof, check(claim, agrees, model=DTTS, n=[8]))


def transposes(partner: Callable[[SymbolicDTT], SymbolicDTT]) -> Proof:
    """Prove that the transpose of each DTT is its partner."""
    pairs = [(dtt, partner(dtt)) for dtt in sixteen()]
    reason = prose("The two have the entries $w_{k,l}$ and $v_{k,l}$.")
    return moves.RELATED.prove_all(moves.ARE_TRANSPOSES, pairs, reason=reason)


def _is_early(name: str) -> bool:
    return int(name[-1]) <= 4


def _are_joined(source: str, target: str) -> bool:
    first, second = (symbolic(DTTS[name]) for name in (source, target))
    found = route(first, second)
    if _is_early(source) != _is_early(target):
        return found is None
    return found is not None and sum(move.kind == "basis" for move in found) <= 2


def _is_cheap(source: str, target: str, n: int) -> bool:
    relation = base_change(named(source, n), target)
    return relation.additions + relation.multiplications <= _OPERATIONS * n and multiplies_out(
        relation
    )


@cache
def theorem_21() -> Proof:
    """Prove each move for every n, and check that they join the DTTs in O(n) operations."""
    dtts = sixteen()
    used = (move for ends in product(dtts, dtts) for move in route(*ends) or ())
    changes = [*dict.fromkeys(move.ends for move in used if move.kind == "basis")]
    sparse = prose(
        r"The target has the entries $w_{k,l}$, and the source, of size $n + e$, the entries "
        r"$v_{k,l}$. So the change takes two terms in each column, and a division in each row."
    )
    mirrors = prose(
        r"So a column past an end is $0$, or up to sign one inside. The mirrors stand at $c/2$ and "
        r"$d/2$."
    )
    borders = {each.statement: each for ends in changes for each in moves.lacking_rows(*ends)}
    steps = [
        moves.CHANGES.prove_all(moves.TWO_COLUMNS, changes, reason=sparse),
        COLUMNS.prove_all(at_every_size(*EXTENDED), dtts, reasons=REASONS, reason=mirrors),
        every(
            *borders.values(), reason="A first row that a source lacks is the sum of the samples."
        ),
        cited(theorem_20(), "Theorem 20"),
        transposes(lambda dtt: dtt.transpose),
        check(
            "These moves join exactly those pairs, with at most two changes of basis",
            _are_joined,
            source=DTTS,
            target=DTTS,
        ),
        check(
            prose(f"The factors give the target, with at most ${_OPERATIONS}n$ operations"),
            _is_cheap,
            [
                {"source": "DCT-2" if _is_early(name) else "DCT-6", "target": name, "n": 8}
                for name in DTTS
            ],
        ),
    ]
    return combine(
        prose(
            "Any two DTTs of types 1 to 4, and any two of types 5 to 8, translate into each other "
            "with $O(n)$ operations"
        ),
        steps,
        prose(
            "Each move is proved for every $n$. That they add up to $O(n)$ operations is read off "
            "their form, which the kernel does not do."
        ),
    )
