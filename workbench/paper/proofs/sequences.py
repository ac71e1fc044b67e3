"""Chebyshev sequences, whatever their first two members: Lemmas 9, 46 and 47."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any

import sympy

from workbench.display import prose
from workbench.exact import x
from workbench.models import derive
from workbench.notation import KINDS, T, U
from workbench.paper.chebyshev import symbolic_kinds
from workbench.polynomials import chebyshev
from workbench.proof import Proof
from workbench.proof.arguing import (
    Given,
    Premises,
    at,
    cited,
    decide,
    each_row,
    every,
    proving,
)
from workbench.proof.logic import (
    Head,
    Notion,
    Statement,
    Table,
    all_of,
    at_least,
    equal,
    for_all,
    function,
    relation,
)
from workbench.proof.textbook import polynomials as law
from workbench.proof.textbook.polynomials import begins

c, d, j, k, m, n = sympy.symbols("c d j k m n")
C, D = function("C", 1, of_x=True), function("D", 1, of_x=True)
g, h = function("g", of_x=True), function("h", of_x=True)
Sequence = Callable[[sympy.Expr], sympy.Expr]


def member(index: sympy.Expr | int) -> sympy.Expr:
    """Return a member of the arbitrary sequence C."""
    return C(index, x)


def _shifted(marks: Sequence, place: sympy.Expr) -> sympy.Expr:
    """Return what the space shift makes of one mark."""
    stencil = derive("space", 2).shift.coefficients.items()
    return sympy.Add(*(weight * marks(place + offset) for offset, weight in stencil))


def is_chebyshev(sequence: Sequence) -> Notion:
    """Return that x acts on the polynomials as the space shift."""
    recurrence = for_all(j, equal(x * sequence(j), _shifted(sequence, j)))
    return Notion((sequence(j), " is a Chebyshev sequence"), recurrence)


@cache
def recurrence(kind: str) -> Proof:
    """Prove that T, U, V or W is a Chebyshev sequence."""
    node = KINDS[kind]
    return decide(equal(x * node(j), _shifted(node, j)))


@cache
def first_members(kind: str) -> list[Proof]:
    """Prove what the members 0 and 1 are."""
    return [decide(equal(KINDS[kind](index), chebyshev(kind, index))) for index in (0, 1)]


@cache
def lemma_9() -> Proof:
    """Prove that the k-fold space shift is T_k of the space shift."""
    acts = Head("@1(q) ⋄ t[#2]", r"@1(q) \diamond t_{#2}", ("polynomial", "integer"))
    mark = function("t", 1)
    linear = for_all(
        (g(x), h(x), c, n), equal(acts(g(x) + c * h(x), n), acts(g(x), n) + c * acts(h(x), n))
    )
    unit = for_all(n, equal(acts(1, n), mark(n)))
    shift = for_all((h(x), n), equal(acts(x * h(x), n), _shifted(partial(acts, h(x)), n)))
    folded = for_all(
        k, at_least(k), for_all(n, equal(acts(T(k), n), (mark(n + k) + mark(n - k)) / 2))
    )
    reason = prose(
        r"The hypotheses say that polynomials in the space shift $q$ act linearly on the marks."
    )

    @proving(for_all((mark(n), acts(h(x), n)), linear, unit, shift, folded), reason)
    def k_fold(given: Given) -> Premises:
        sums, marks, shifts = given
        first = first_members("T"), at(shifts, 1), [at(marks, n + step) for step in (-1, 0, 1)]

        @given.by_induction(folded, 2, first)
        def induction(given: Given) -> Premises:
            _, earlier, last = given
            return given.so(
                for_all(n, equal(acts(T(k + 2), n), (mark(n + k + 2) + mark(n - k - 2)) / 2)),
                [at(recurrence("T"), k + 1), at(shifts, T(k + 1))],
                [at(sums, T(k + 2), T(k), 1), at(sums, x * T(k + 1), x * T(k + 1), 1)],
                [at(earlier), at(last, n - 1), at(last, n + 1)],
                reason=prose(
                    "Shift the $(k + 1)$-fold shift twice, and take away the $k$-fold one."
                ),
            )

        return induction

    return k_fold


@cache
def determined() -> Proof:
    """Prove that two successive members determine a Chebyshev sequence."""

    def agree(place: sympy.Expr) -> Statement:
        return equal(C(place, x), D(place, x))

    both = is_chebyshev(member), is_chebyshev(lambda place: D(place, x))
    statement = for_all((C(j, x), D(j, x), m), *both, agree(m), agree(m + 1), for_all(j, agree(j)))

    @proving(statement)
    def sequences(given: Given) -> Premises:
        def onward(step: int) -> Premises:
            return [at(each, j + step) for each in given.own[:2]]

        upward = given.by_induction(for_all(j, at_least(j, m), agree(j)), 2, None)
        downward = given.by_induction(for_all(j, relation(j, "<=", m + 1), agree(j)), 2, None)
        halves = upward(lambda _: onward(1)), downward(lambda _: onward(-1))
        return given.so(statement.conclusion, map(at, halves))

    return sequences


def agreeing(given: Given, first: Sequence, second: Sequence, *premises: Premises) -> Proof:
    """Conclude that two Chebyshev sequences are one, from their recurrences and members 0 and 1."""
    recurrences = [given.so(is_chebyshev(each).meaning, premises) for each in (first, second)]  # type: ignore[arg-type]
    same = at(cited(determined(), "Lemma 46, i)"), first(j), second(j), 0)
    return given.using(same, recurrences, premises)


def _next_degree(place: sympy.Expr, low: sympy.Expr, high: sympy.Expr) -> Iterator[Proof]:
    """Yield the leading terms of 2x·C[place + 1] − C[place], from those of the two members."""
    raised, lower = 2 * x * member(place + 1), -member(place)
    yield from (at(law.CONSTANT_TERM, 2), at(law.CONSTANT_TERM, -1))
    yield at(law.LEADING_PRODUCT, 2 * x, member(place + 1), 2, high, 1, place + 1)
    yield at(law.LEADING_PRODUCT, -1, member(place), -1, low, 0, place)
    yield at(law.NO_HIGHER_TERM, lower, -low, place, place + 2)
    yield at(law.LEADING_SUM, raised, lower, 2 * high, 0, place + 2)


@cache
def degrees() -> Proof:
    """Prove that each step of the recurrence raises the degree, and doubles the top coefficient."""
    top = 2 ** (n - 1) * d
    rising = for_all(n, at_least(n, 1), begins(member(n), top, n))
    first = begins(member(0), c, 0), begins(member(1), d, 1)

    @proving(for_all((C(j, x), c, d), is_chebyshev(member), *first, rising))
    def leading(given: Given) -> Premises:
        steps = given[0]

        @given.by_induction(rising, 2, [at(steps, 1), *_next_degree(sympy.S.Zero, c, d)])
        def induction(given: Given) -> Premises:
            doubles = decide(equal(2 ** (n + 1), 2 * 2**n))
            return at(steps, n + 1), _next_degree(n, top, top.subs(n, n + 1)), doubles

        return induction

    return leading


@cache
def lemma_46() -> Proof:
    """Prove the four properties of any Chebyshev sequence."""

    def by_second_kind(index: sympy.Expr) -> sympy.Expr:
        return member(1) * U(index - 1) - member(0) * U(index - 2)

    def mean(distance: sympy.Expr) -> sympy.Expr:
        return (member(n + distance) + member(n - distance)) / 2

    formula = for_all(n, equal(member(n), by_second_kind(n)))
    product = for_all((k, n), equal(T(k) * member(n), mean(k)))
    reason = prose("Both sides obey the recurrence, and agree at $0$ and $1$.")

    @proving(for_all(C(j, x), is_chebyshev(member), formula))
    def second_kind(given: Given) -> Premises:
        values = [decide(equal(U(index), chebyshev("U", index))) for index in (-2, -1, 0)]
        steps = at(given[0]), at(recurrence("U"), j - 1), at(recurrence("U"), j - 2)
        return given.so(
            formula, at(agreeing(given, member, by_second_kind, steps, values), n), reason=reason
        )

    @proving(for_all(C(j, x), is_chebyshev(member), product))
    def products(given: Given) -> Premises:
        steps = [at(given[0], place) for place in (n, n + j, n - j)]
        same = agreeing(
            given, lambda i: T(i) * member(n), mean, recurrence("T"), first_members("T"), steps
        )
        return given.so(product, at(same, k), reason=reason)

    reason = prose(r"By (ii), $C_n$ has the degree $n$ if $c \ne 0$ and $d \ne 0$.")
    return every(determined(), degrees(), second_kind, products, reason=reason)


def linear(slope: sympy.Expr, constant: sympy.Expr) -> list[Proof]:
    """Return the laws that give slope·x + constant its top coefficient."""
    return [
        at(law.CONSTANT_TERM, slope),
        at(law.CONSTANT_TERM, constant),
        at(law.NO_HIGHER_TERM, constant, constant, 0, 1),
        at(law.LEADING_SUM, slope * x, constant, slope, 0, 1),
    ]


@cache
def leading_terms(kind: str) -> Proof:
    """Prove the degree and the leading coefficient of T, U, V or W, for n ≥ 1."""
    node, leading = KINDS[kind], symbolic_kinds()[kind].leading
    constant, slope = (chebyshev(kind, 1).coeff(x, power) for power in (0, 1))

    @proving(for_all(n, at_least(n, 1), begins(node(n), leading, n)))
    def coefficient(given: Given) -> Premises:
        general = at(cited(degrees(), "Lemma 46, ii)"), node(j), 1, slope)
        first = first_members(kind), at(law.CONSTANT_TERM, 1), linear(slope, constant)
        steps = given.so(is_chebyshev(node).meaning, recurrence(kind))  # type: ignore[arg-type]
        power = None if slope == 1 else decide(equal(slope * 2 ** (n - 1), leading))
        return at(given.using(general, steps, first)), power

    return coefficient


@cache
def lemma_47() -> Proof:
    """Prove the leading coefficients and the values at ±1. At n = 0, T does not fit the first."""
    kinds = list(symbolic_kinds().values())
    top, right, left = function("c", 1), function("v", 1), function("w", 1)
    template = all_of(
        for_all(n, at_least(n, 1), begins(member(n), top(n), n)),
        for_all(n, equal(C(n, 1), right(n))),
        for_all(n, equal(C(n, -1), left(n))),
    )
    rows = (
        (prose(f"${kind.name}$"), (kind.node(n), kind.leading, kind.at_end(1), kind.at_end(-1)))
        for kind in kinds
    )

    def row(place: int, statement: Any) -> Proof:
        ends = (decide(each.conclusion) for each in statement.parts[1:])
        return every(leading_terms(kinds[place].name), *ends)

    return each_row(Table(template, (member(n), top(n), right(n), left(n)), tuple(rows)), row)
