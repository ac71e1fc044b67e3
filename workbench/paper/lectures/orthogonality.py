"""Why the rows of a DTT are orthogonal, and how long they are."""

from __future__ import annotations

import sympy

from workbench.display import Words, words
from workbench.general.dtts import symbolic
from workbench.paper.lectures.board import Board, Row
from workbench.paper.lectures.recurrence import MARKS, RECURRENCE
from workbench.paper.lectures.terms import (
    HALF,
    KINDS,
    MINUS_ONE,
    C,
    Function,
    Term,
    both,
    chain,
    cos,
    equal,
    letters,
    pi,
    plus,
    series,
    sin,
    slope,
    term,
    wave,
    when,
    x,
)
from workbench.trigonometric import DTT, DTTS

a, k, l, n, y, z, beta, gamma, theta = letters("a k l n y z beta gamma theta")

_REGULAR = both(chain(n, ">=", 2), chain(gamma, "!=", -1))


def _right_end(board: Board) -> Function:
    """Define p for a right end that covers the four mirrors."""
    p = board.let(
        "p(#1)",
        lambda x: C(n, x) - beta * C(n - 1, x) - gamma * C(n - 2, x),
        x,
        reason=r"any right end with numbers $\beta$ and $\gamma$; WS has $\gamma = 1$, and the "
        "other mirrors $0$",
    )
    board.suppose(_REGULAR, "true of every mirror, from two marks on")
    return p


def _product_of_rows(board: Board, first: Term, last: Term) -> Function:
    """Define the product of two rows, with these weights at the ends."""
    return board.let(
        "K(#1, #2)",
        lambda y, z: (
            first + series(C(l, y) * C(l, z), l, 1, n - 2) + last * C(n - 1, y) * C(n - 1, z)
        ),
        y,
        z,
        reason="the product of the rows at $y$ and $z$, with $E_l = 1$ between the ends",
    )


def _crossed(p: Function) -> Term:
    return p(y) * C(n - 1, z) - C(n - 1, y) * p(z)


def christoffel_darboux() -> Board:
    """Telescope the product of two rows, and let the two ends take what is left."""
    board = Board("Christoffel–Darboux: the rows are orthogonal (Theorems 15 and 16)")
    product = C(l, y) * C(l, z)

    board.topic = "one term"
    board.say(MARKS, RECURRENCE)
    G = board.let(
        "G_{#1}",
        lambda l: C(l, y) * C(l - 1, z) - C(l - 1, y) * C(l, z),
        l,
        reason="two neighbours, crosswise at two numbers $y$ and $z$",
    )
    board.show(
        equal(2 * y * product, (C(l + 1, y) + C(l - 1, y)) * C(l, z)), "the recurrence at $y$"
    )
    board.show(
        equal(2 * z * product, C(l, y) * (C(l + 1, z) + C(l - 1, z))), "the recurrence at $z$"
    )
    board.show(equal(2 * (y - z) * product, G(l + 1) - G(l)), "subtract")

    board.topic = "the sum"
    board.show(
        equal(2 * (y - z) * series(product, l, 0, n - 1), G(n) - G(0)),
        "it telescopes, and only the two ends are left",
        within=chain(n, ">=", 1),
    )

    board.topic = "left end"
    board.show(
        equal(G(0), C(-1, z) - C(-1, y), (a - 2) * (y - z)),
        "since $C_{-1} = (2 - a)x - b$; it is $0$ for $U$, $V$ and $W$",
    )
    first = board.name(
        "E_0", a.over(2), "the weight of the first term: a half for $T$, and else $1$"
    )
    board.show(
        equal(2 * (y - z) * (first + series(product, l, 1, n - 1)), G(n)),
        "move $G_0$ into the first term",
        within=chain(n, ">=", 1),
    )

    board.topic = "right end"
    p = _right_end(board)
    B = board.name("B", _crossed(p), "like $G_n$, with $p$ for $C_n$")
    board.show(equal(B, G(n) + gamma * G(n - 1)), r"the terms with $\beta$ cancel")
    board.show(
        equal(B, (1 + gamma) * G(n) - 2 * gamma * (y - z) * C(n - 1, y) * C(n - 1, z)),
        "by the line for one term, at $l = n - 1$",
    )
    last = board.name(
        "E_{n-1}",
        term(1).over(1 + gamma),
        "the weight of the last term: a half for WS, and else $1$",
    )

    board.topic = "two rows"
    K = _product_of_rows(board, first, last)
    darboux = board.show(
        equal(2 * (y - z) * K(y, z), last * B),
        "divide $B$ by $1 + \\gamma$, and write the sum for $G_n$",
    )
    board.conclude(
        when(both(equal(p(y), p(z), 0), chain(y, "!=", z)), equal(K(y, z), 0)),
        "at two zeros of $p$, both terms of $B$ vanish",
        darboux,
    )
    return board


def row_norms() -> Board:
    """Let the two points meet, work out the DCT-2, and list all 16."""
    board = Board("From Christoffel–Darboux to the norms of the rows (Theorem 16 and Table XII)")

    board.topic = "recall"
    board.say(MARKS, RECURRENCE)
    p = _right_end(board)
    first = board.name("E_0", a.over(2), "the weight of the first column")
    last = board.name("E_{n-1}", term(1).over(1 + gamma), "the weight of the last column")
    K = _product_of_rows(board, first, last)
    board.show(equal(2 * (y - z) * K(y, z), last * _crossed(p)), "Christoffel–Darboux")

    board.topic = "one row"
    turning = slope(p, z) * C(n - 1, z)
    confluent = board.show(
        equal(2 * K(z, z), last * (turning - slope(lambda x: C(n - 1, x), z) * p(z))),
        "differentiate in $y$, and then put $y = z$",
    )
    board.conclude(
        when(equal(p(z), 0), equal(K(z, z), HALF * last * turning)),
        "the squared norm of a row, from its last entry and the slope of $p$",
        confluent,
    )

    board.topic = "the DCT-2"
    _second_cosine_transform(board)

    board.topic = "all 16"
    board.tabulate(
        r"$\sum_l E_l F_{k,l}^2 = N/2$, or $N$ in the rows listed",
        r"$F$ is the transform, and $N$ the distance between its mirrors; the rows listed have the "
        r"frequency $0$ or $\pi$",
        ["", "$F_{k,l}$", "$N$", "columns of half weight", "rows with the sum $N$"],
        map(_norms, DTTS.values()),
        within=both(chain(n, ">=", 2), chain(0, "<=", k, "<", n)),
    )
    return board


def _second_cosine_transform(board: Board) -> None:
    V, inner = KINDS["V"], chain(0, "<", k, "<", n)
    p = board.let(
        "p(#1)",
        lambda x: V(n, x) - V(n - 1, x),
        x,
        reason="HS at both ends: the marks are $V_l$, and both weights are $1$",
    )
    board.show(
        equal(cos(theta.over(2)) * p(cos(theta)), -(2 * sin(theta.over(2)) * sin(n * theta))),
        r"since $\cos(\theta/2) V_l(\cos\theta) = \cos((l + \tfrac{1}{2})\theta)$",
    )
    angle = board.name(r"\theta_k", (k * pi).over(n), "where the right side vanishes")
    zero = board.name(r"\alpha_k", cos(angle), "the zero of $p$ that gives row $k$")
    board.show(
        equal(slope(p, zero), MINUS_ONE**k * n / cos(angle.over(2)) ** 2),
        r"differentiate in $\theta$; at $\theta_k$, only the term with $\cos(n\theta)$ stays",
        within=inner,
    )
    board.show(equal(V(n - 1, zero), MINUS_ONE**k), "the last entry of the row", within=inner)
    board.show(
        equal(series(V(l, zero) ** 2, l, 0, n - 1), n / (2 * cos(angle.over(2)) ** 2)),
        "half the product of the last two lines",
        within=inner,
    )
    board.show(
        equal(series(cos((l + HALF) * angle) ** 2, l, 0, n - 1), n / 2),
        r"the DCT-2 scales the row by $\cos(\theta_k/2)$",
        within=inner,
    )
    board.show(equal(series(V(l, 1) ** 2, l, 0, n - 1), n), "row $0$ holds only ones")


def span(dtt: DTT) -> Term:
    """Return the distance between the two mirrors."""
    return plus(n, dtt.span(0))


def entry(dtt: DTT) -> Term:
    """Return the entry of the unscaled transform in row k."""
    angle = plus(k, dtt.phase) * plus(l, dtt.left.offset) * pi
    return wave(dtt.left.wave, angle.over(span(dtt)))


def _norms(dtt: DTT) -> Row:
    columns, rows = symbolic(dtt).halved_columns, symbolic(dtt).halved_rows
    weight = 1 - sympy.Add(*(sympy.KroneckerDelta(l.value, each) for each in columns)) / 2
    times = 1 + sympy.Add(*(sympy.KroneckerDelta(k.value, each) for each in rows))
    norm = span(dtt) / 2
    claim = equal(series(term(weight) * entry(dtt) ** 2, l, 0, n - 1), term(times) * norm)
    return Row([dtt.name, entry(dtt), span(dtt), _places(columns), _places(rows)], [claim])


def _places(places: tuple[sympy.Expr, ...]) -> Words:
    return words.listed(places) if places else "–"
