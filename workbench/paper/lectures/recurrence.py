"""From the space shift to the Chebyshev polynomials, and the shift by k places."""

from __future__ import annotations

from workbench.paper.lectures.board import Board, Row
from workbench.paper.lectures.terms import HALF, KINDS, C, both, cos, equal, letters, term, x
from workbench.polynomials import chebyshev

a, b, k, n, theta = letters("a b k n theta")
T = KINDS["T"]

MARKS = "Let $C_0 = 1$ and $C_1 = ax + b$"
RECURRENCE = "any start; the other marks follow by $C_{n+1} = 2xC_n - C_{n-1}$"


def chebyshev_recurrence() -> Board:
    """Derive the recurrence, and its four best-known solutions."""
    board = Board("The marks of the space shift are Chebyshev polynomials (Appendix C)")

    board.topic = "the wish"
    board.say(
        r"Let $q \diamond t_n = \tfrac{1}{2}(t_{n-1} + t_{n+1})$",
        "the space shift sends half of a mark to either side",
    )
    board.say(
        "Let $x$ stand for $q$, and a polynomial $C_n$ for $t_n$",
        "so that to shift is to multiply by $x$",
    )
    board.say(
        MARKS,
        "the simplest start; $a$ and $b$ are ours to choose",
    )

    board.topic = "recurrence"
    board.show(equal(x * C(n), HALF * (C(n - 1) + C(n + 1))), "the shift, in the new letters")
    board.show(equal(C(n + 1), 2 * x * C(n) - C(n - 1)), "solve for the last mark")
    board.show(equal(C(2), 2 * x * (a * x + b) - 1), "at $n = 1$; each step raises the degree")
    board.show(
        equal(C(-1), 2 * x * C(0) - C(1), (2 - a) * x - b),
        "at $n = 0$; to choose $a$ and $b$ is to choose what lies off the left end",
    )

    board.topic = "four kinds"
    places = range(-1, 4)
    rows = []
    for letter, kind in KINDS.items():
        members = {place: term(chebyshev(letter, place)) for place in places}
        claims = [equal(kind(place), member) for place, member in members.items()]
        rows.append(Row([kind(n), *members.values()], claims))
    board.tabulate(
        "Four starts have a name",
        "the rest of each row is by the recurrence",
        ["$C_n$", *(f"$C_{{{place}}}$" for place in places)],
        rows,
    )

    board.topic = "cosines"
    board.show(
        equal(cos((n + 1) * theta), 2 * cos(theta) * cos(n * theta) - cos((n - 1) * theta)),
        r"for any angle $\theta$: the same recurrence, at $x = \cos\theta$",
    )
    board.show(
        equal(T(n, cos(theta)), cos(n * theta)),
        r"both sides also begin with $1$ and $\cos\theta$",
    )
    return board


def k_fold_shift() -> Board:
    """Derive the product of T_k and a mark."""
    board = Board("The first kind shifts by any number of places (Lemmas 9 and 46)")

    board.topic = "the mean"
    board.say(MARKS, RECURRENCE)
    M = board.let(
        "M_{#1}",
        lambda k: HALF * (C(n + k) + C(n - k)),
        k,
        reason="the mean of the two marks at the distance $k$ from $C_n$",
    )

    board.topic = "recurrence"
    board.show(equal(2 * x * C(n + k), C(n + k + 1) + C(n + k - 1)), "shift the right one")
    board.show(equal(2 * x * C(n - k), C(n - k - 1) + C(n - k + 1)), "shift the left one")
    board.show(
        equal(2 * x * M(k), M(k + 1) + M(k - 1)),
        "average the two lines: in $k$, the mean obeys the recurrence too",
    )

    board.topic = "start"
    board.show(
        both(equal(M(0), C(n)), equal(M(1), x * C(n))),
        "no shift at all, and the space shift itself",
    )
    board.show(both(equal(T(0), 1), equal(T(1), x)), "so $T_k C_n$ has the same start")

    board.topic = "product"
    board.show(
        equal(T(k) * C(n), M(k), HALF * (C(n + k) + C(n - k))),
        "two neighbours and the recurrence fix a whole sequence",
    )
    return board
