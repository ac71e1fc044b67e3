"""The paper's central arguments, as a lecturer would put them on the board.

``paper.proofs`` proves each theorem in full, with every case that the kernel asks for. A lecture
keeps the lines that a reader needs. ``terms`` writes them, and ``board`` has the kernel prove each.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from workbench.errors import InputError, unknown
from workbench.paper.lectures import duality, ends, orthogonality, recurrence
from workbench.paper.lectures.board import Board, Lecture
from workbench.precision import sympy_evaluation

__all__ = ["TOPICS", "Lecture", "lecture"]

TOPICS: dict[str, Callable[[], Board]] = {
    "recurrence": recurrence.chebyshev_recurrence,
    "k-fold shift": recurrence.k_fold_shift,
    "left ends": ends.left_ends,
    "right ends": ends.right_ends,
    "mirrors": ends.mirrors,
    "Christoffel-Darboux": orthogonality.christoffel_darboux,
    "row norms": orthogonality.row_norms,
    "duality": duality.alternating_sign,
}


def lecture(topic: str) -> Lecture:
    """Return the lecture on a topic, whatever its capitals, spaces and dashes."""
    if not isinstance(topic, str):
        raise InputError(
            f'paper.derivation needs a topic, such as "mirrors"; got {type(topic).__name__}. '
            "For the steps of a model, use wb.derivation(model)."
        )
    for name in TOPICS:
        if _letters(name) == _letters(topic):
            return _delivered(name)
    raise unknown("topic", topic, TOPICS)


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, name.lower()))


@cache
def _delivered(topic: str) -> Lecture:
    with sympy_evaluation():
        board = TOPICS[topic]()
    return Lecture(topic, board.title, tuple(board.steps))
