"""Why each end has four boundary conditions, and why each of them is a mirror."""

from __future__ import annotations

from collections.abc import Iterator

import sympy

from workbench.display import Words
from workbench.general.reflections import left_reflections
from workbench.paper.lectures.board import Board, Row
from workbench.paper.lectures.recurrence import MARKS, RECURRENCE
from workbench.paper.lectures.terms import (
    KINDS,
    C,
    Claim,
    Function,
    Term,
    both,
    chain,
    either,
    equal,
    letters,
    plus,
    sequence,
    signed,
    term,
    when,
    x,
)
from workbench.paper.proofs import sequences
from workbench.paper.proofs.polynomials import congruent
from workbench.paper.proofs.right_ends import no_other_conditions
from workbench.polynomials import Mirror, chebyshev
from workbench.proof import Proof
from workbench.proof.arguing import at, decide
from workbench.proof.logic import ForAll
from workbench.trigonometric import DTT

a, b, j, k, n = letters("a b j k n")


def _kinds() -> dict[Mirror, str]:
    """Return the mirrors that solving finds, each with the letter of its polynomials."""
    return {mirror: kind.__name__ for mirror, kind in left_reflections().items()}


def _start(letter: str) -> tuple[Term, Term]:
    """Return the a and the b of one kind."""
    first = chebyshev(letter, 1)
    return term(first.coeff(x.value, 1)), term(first.coeff(x.value, 0))


def _minus(first: Term, sign: int, second: Term) -> Term:
    """Return first − sign·second."""
    return {1: first - second, -1: first + second, 0: first}[sign]


def modulus(marks: Function, right: Mirror) -> Term:
    """Return the polynomial p that a right mirror declares to be zero."""
    depth, factor = right.condition
    return _minus(marks(n), factor, marks(n - (1 + depth)))


def left_ends() -> Board:
    """Solve for the starts that make the first two marks outside monomial."""
    board = Board("Only four left ends give a monomial extension (Lemma 10)")

    board.topic = "the marks"
    board.say(MARKS, RECURRENCE)
    board.suppose(chain(a, "!=", 0), "so the degrees rise, and the marks inside are a basis")

    board.topic = "one step out"
    board.show(equal(C(-1), 2 * x * C(0) - C(1)), "the recurrence, backwards")
    board.show(
        equal(a * C(-1), (2 - a) * C(1) - 2 * b * C(0)), "in the basis, since $ax = C_1 - bC_0$"
    )
    board.suppose(equal((2 - a) * b, 0), "in a monomial extension, one of the two terms has to go")

    board.topic = "two steps out"
    board.show(equal(C(-2), 2 * x * C(-1) - C(0)), "the recurrence again")
    c = board.name("c", 2 * a * (1 - a) + 4 * b**2, "a coefficient of the next line")
    board.show(
        equal(a**2 * C(-2), a * (2 - a) * C(2) - 4 * b * C(1) + c * C(0)),
        "in the basis, since $2xC_1 = C_2 + C_0$",
    )
    board.suppose(both(equal((2 - a) * c, 0), equal(b * c, 0)), "again, no two terms may both stay")

    board.topic = "solve"
    cases = [
        board.conclude(
            when(equal(b, 0), either(equal(a, 1), equal(a, 2))),
            "one way to lose a term of $C_{-1}$; then $c = 2a(1 - a)$",
        ),
        board.conclude(
            when(equal(a, 2), either(equal(b, 0), equal(b, -1), equal(b, 1))),
            "the other way; then $c = 4(b^2 - 1)$",
        ),
    ]
    starts = (_start(letter) for letter in _kinds().values())
    solutions = (both(equal(a, slope), equal(b, constant)) for slope, constant in starts)
    board.conclude(either(*solutions), "so there are at most four", cases)

    board.topic = "four mirrors"
    board.tabulate(
        "All four are monomial, at every distance $j$",
        "both sides obey the recurrence in $j$, and agree at $0$ and $1$",
        ["mirror", "$a$", "$b$", "one step out", "$j$ steps out"],
        (_left_mirror(mirror, letter) for mirror, letter in _kinds().items()),
    )
    return board


def _left_mirror(mirror: Mirror, letter: str) -> Row:
    kind, (slope, constant), (depth, factor) = KINDS[letter], _start(letter), mirror.condition
    near = equal(kind(-1), signed(factor, kind(depth)))
    far = equal(kind(-j), signed(mirror.sign, kind(plus(j, -mirror.lag))))
    claims = [equal(kind(1), slope * x + constant), near, far]
    return Row([mirror.name, slope, constant, near, far], claims)


def right_ends() -> Board:
    """Go through the places k from which the first mark outside could be copied."""
    board = Board("Only four right ends give a monomial extension (Lemma 11)")
    # That a term has to go is a fact about coordinates, which the proof of the lemma supplies.
    lemma = no_other_conditions()
    assert isinstance(lemma.statement, ForAll)
    by_coordinates = [step for step in lemma.steps if isinstance(step.statement, ForAll)]
    C = sequence("C", sequences.C)  # Here a is no longer the slope of C_1.

    board.topic = "one step out"
    board.say(
        r"Suppose that $n \ge 3$ marks $C_0, \dots, C_{n-1}$ with a mirror on the left extend "
        r"monomially, with $C_n$ standing for $aC_k$ and $0 \le k < n$",
        "monomially: each mark outside is a multiple of one inside",
        *lemma.statement.hypotheses,
    )
    p = board.name("p", C(n) - a * C(k), "so $p$ counts as $0$")

    def next_mark(value: Term, divisor: Term, cofactor: Term, reason: str, place: Term) -> Proof:
        steps = [at(board.given[0], each.value) for each in (n, place)]
        sides = C(n + 1).value, value.value
        divides = congruent(board.given, sides, divisor.value, cofactor.value, steps)
        return board.conclude(equal(C(n + 1), value, modulo=divisor), reason, divides)

    def so(condition: Claim, claim: Claim, reason: str) -> Proof:
        return board.conclude(when(condition, claim), reason, by_coordinates)

    board.topic = "two steps out"
    next_mark(2 * x * a * C(k) - C(n - 1), p, 2 * x, "the recurrence, with $aC_k$ for $C_n$", k)
    three_terms = a * C(k + 1) + a * C(k - 1) - C(n - 1)
    next_mark(three_terms, p, 2 * x, "the recurrence at $k$; at most one mark may stay", k)

    board.topic = "last mark"
    value, divisor = a * C(n - 2) + (a**2 - 1) * C(n - 1), C(n) - a * C(n - 1)
    next_mark(value, divisor, 2 * x + a, "at $k = n - 1$, the mark $C_{k+1}$ is $C_n$ again", n - 1)
    cases = [so(equal(k, n - 1), equal(a * (a**2 - 1), 0), "one of the two terms has to go")]

    board.topic = "one before"
    value, divisor = a * C(n - 3) + (a - 1) * C(n - 1), C(n) - a * C(n - 2)
    next_mark(value, divisor, 2 * x, "at $k = n - 2$, the mark $C_{k+1}$ is $C_{n-1}$", n - 2)
    cases.append(so(equal(k, n - 2), equal(a * (a - 1), 0), "one of the two terms has to go"))

    board.topic = "further in"
    cases += [
        so(
            chain(0, "<", k, "<", n - 2),
            equal(a, 0),
            "the three marks are different, and $C_{n-1}$ stays",
        ),
        so(equal(k, 0), equal(a, 0), "no mirror makes $C_{-1}$ cancel $C_1$, and $C_{n-1}$ stays"),
    ]

    board.topic = "four ends"
    found = either(*map(_right_condition, _kinds()))
    board.conclude(
        found,
        "these are " + ", ".join(mirror.name for mirror in _kinds()) + ", in that order",
        cases,
    )
    return board


def _right_condition(mirror: Mirror) -> Claim:
    depth, factor = mirror.condition
    return both(equal(k, n - (1 + depth)), equal(a, factor)) if factor else equal(a, 0)


def mirrors() -> Board:
    """Show that a condition on one mark reflects them all, and that two mirrors give a period."""
    board = Board("A mirror holds at every distance (Lemma 11 and Table VI)")

    board.topic = "one mirror"
    board.say(MARKS, RECURRENCE)
    p = board.name("p", C(n) - C(n - 1), "the right end HS says that $p$ counts as $0$")
    D = board.let(
        "D_{#1}",
        lambda j: C(n + j) - C(n - 1 - j),
        j,
        reason="how far the mirror fails at the distance $j$",
    )
    board.show(
        equal(D(j + 1), 2 * x * D(j) - D(j - 1)),
        "both terms obey the recurrence, one of them backwards",
    )
    board.show(both(equal(D(0), p), equal(D(-1), -p)), "put in $j = 0$ and $j = -1$")
    board.show(
        equal(D(j), KINDS["W"](j) * p),
        "$W$ obeys the same recurrence, with $W_0 = 1$ and $W_{-1} = -1$",
    )
    board.show(equal(C(n + j), C(n - 1 - j), modulo=p), "a multiple of $p$ counts as $0$")

    board.topic = "all four"
    board.tabulate(
        "At each right end, $D_j$ is a multiple of $p$",
        "the same lines; $D_0$ and $D_{-1}$ tell which multiple",
        ["mirror", "$p$", "$D_j$", "$D_0$", "$D_{-1}$", "so $D_j$ is"],
        map(_right_mirror, _kinds()),
    )

    board.topic = "two mirrors"
    V = KINDS["V"]
    board.show(
        equal(V(j + 2 * n), V(-1 - j), V(j), modulo=V(n) - V(n - 1)),
        "with HS at both ends: reflect on the right, and then on the left",
    )
    board.tabulate(
        "Each of the 16 pairs repeats, with this period",
        "twice the distance between the mirrors, or four times if just one of them flips the sign",
        ["left", *(f"right {mirror.name}" for mirror in _kinds())],
        _periods(),
    )
    return board


def _right_mirror(mirror: Mirror) -> Row:
    def failure(distance: Term) -> Term:
        image = plus(n, mirror.lag - 2) - distance
        return _minus(C(n + distance), mirror.sign, C(image))

    p = modulus(C, mirror)
    cofactor = decide(equal(failure(j), 0, modulo=p).statement).cofactor
    assert cofactor is not None
    places = term(0), term(-1), j
    factors = [cofactor.subs(j.value, place.value).doit() for place in places]
    multiples = [_times(factor, Term(p.value, "p")) for factor in factors]
    claims = [equal(failure(place), each) for place, each in zip(places, multiples, strict=True)]
    return Row([mirror.name, p, failure(j), *multiples], claims)


def _times(factor: sympy.Expr, value: Term) -> Term:
    return signed(int(factor), value) if factor in (-1, 0, 1) else term(factor) * value


def _periods() -> Iterator[Row]:
    for left, letter in _kinds().items():
        kind, cells, claims = KINDS[letter], list[Words]([left.name]), []
        for right in _kinds():
            dtt = DTT(left, right)
            period = term(sympy.expand(dtt.period(n.value)))
            cells.append((period.shown, f" ({dtt.name})"))
            claims.append(equal(kind(j + period), kind(j), modulo=modulus(kind, right)))
        yield Row(cells, claims)
