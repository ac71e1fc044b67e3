"""Where the sign (−1)^k between a DTT and its dual comes from."""

from __future__ import annotations

from workbench.display import prose
from workbench.paper.lectures.board import Board, Row
from workbench.paper.lectures.orthogonality import entry
from workbench.paper.lectures.terms import MINUS_ONE, Term, chain, cos, equal, letters, pi, term
from workbench.trigonometric import DTT, DTTS

c, d, k, l, n = letters("c d k l n")
u, v = letters("u v", integer=True)


def alternating_sign() -> Board:
    """Follow the phase of a row from one mirror to the other."""
    board = Board(prose("Duality: where the sign $(-1)^k$ comes from (Theorem 20)"))

    board.topic = "two mirrors"
    board.say(
        "Let the mirrors stand at $-c$ and $n - 1 + d$",
        r"$c$ and $d$ are $0$ for WS, $\tfrac{1}{2}$ for HS and HA, and $1$ for WA",
    )
    board.say(
        "Let their signs be $(-1)^u$ and $(-1)^v$",
        "$u$ and $v$ are $0$ for a symmetric mirror, and $1$ for an antisymmetric one",
    )
    N = board.name("N", n - 1 + c + d, "the distance between the mirrors")
    board.suppose(chain(N, "!=", 0), "they are apart")

    board.topic = "a row"
    angle = board.name(
        r"\theta_k",
        ((k + (u + v).over(2)) * pi).over(N),
        "row $k$ has $k$ half waves, and a quarter for each antisymmetric mirror",
    )
    phase = board.let(
        r"\varphi_{#1}",
        lambda l: (l + c) * angle - (u * pi).over(2),
        l,
        reason="the phase at place $l$, counted from the left mirror",
    )
    F = board.let("F_{k,#1}", lambda l: cos(phase(l)), l, reason="the entry in column $l$")
    board.show(
        equal(F(-(2 * c) - l), MINUS_ONE**u * F(l)), "so the row has the left mirror's symmetry"
    )
    board.show(
        equal(F(2 * (n - 1 + d) - l), MINUS_ONE**v * F(l)),
        r"and the right one's: that is what fixes $\theta_k$",
    )

    board.topic = "the dual"
    other = board.let(
        r"\psi_{#1}",
        lambda l: (l + d) * angle - (v * pi).over(2),
        l,
        reason=r"exchange the mirrors; $N$ and $\theta_k$ stay as they are",
    )
    dual = board.let("F'_{k,#1}", lambda l: cos(other(l)), l, reason="the entry of the dual")

    board.topic = "the sign"
    board.show(
        equal(phase(l) + other(n - 1 - l), N * angle - ((u + v) * pi).over(2)),
        "the distances from one place to the two mirrors add up to $N$",
    )
    board.show(
        equal(phase(l) + other(n - 1 - l), k * pi),
        "the quarter waves cancel, and the $k$ half waves are left",
    )
    board.show(
        equal(dual(n - 1 - l), cos(k * pi - phase(l)), MINUS_ONE**k * F(l)),
        "each half wave turns the cosine over once",
    )

    board.topic = "all 16"
    board.tabulate(
        "Each DTT is this $F$, and its dual is $F'$",
        "four are their own duals, and the other twelve make six pairs",
        ["", "$c$", "$u$", "$d$", "$v$", "$F_{k,l}$", "dual", "$F'_{k,l}$"],
        (_pair(dtt, F(l), dual(l)) for dtt in DTTS.values() if dtt.name <= dtt.dual.name),
        within=chain(n, ">=", 2),
    )
    return board


def _pair(dtt: DTT, general: Term, dual: Term) -> Row:
    left, right = dtt.left, dtt.right
    cells = [*map(term, (left.offset, int(left.sign < 0), right.offset, int(right.sign < 0)))]
    values = {each.value: cell.value for each, cell in zip((c, u, d, v), cells, strict=True)}
    entries = entry(dtt), entry(dtt.dual)
    claims = [
        equal(formula.value.xreplace(values), special)
        for formula, special in zip((general, dual), entries, strict=True)
    ]
    return Row([dtt.name, *cells, entries[0], dtt.dual.name, entries[1]], claims)
