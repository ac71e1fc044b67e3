"""The right conditions that give a monomial extension: Lemma 11.

That there are no others is seen from one mark, C[n+1], which may have only one coordinate. That
these will do is seen from the two mirrors: together they move a mark by a whole span.
"""

from __future__ import annotations

from functools import cache
from typing import Any

import sympy

from workbench.display import prose
from workbench.exact import x
from workbench.general.dtts import SymbolicDTT, symbolic_dtts
from workbench.general.reflections import left_reflections, right_reflections
from workbench.paper.proofs.polynomials import congruent
from workbench.paper.proofs.sequences import C, is_chebyshev, member
from workbench.polynomials import Mirror
from workbench.proof import Proof
from workbench.proof.arguing import Given, Premises, at, decide, each_row, every, parts, proving
from workbench.proof.logic import (
    Head,
    Notion,
    Statement,
    Table,
    all_of,
    any_of,
    at_least,
    equal,
    exists,
    for_all,
    function,
    implies,
    index,
    unequal,
)
from workbench.proof.textbook.numbers import DIVISION

a, c, j, k, l, m, n, u, v = sympy.symbols("a c j k l m n u v")
f, g, p = (function(name, of_x=True) for name in "fgp")
coordinate = Head("[#1]_@2", "[#1]_{#2}", ("polynomial", "integer"))

_LEFT = equal(member(-1), u * member(0) + v * member(1)), unequal(v, -1)
_CONDITION = member(n) - a * member(k)
_COORDINATES = Notion(
    (
        coordinate(f(x), j),
        " is the coordinate of ",
        f(x),
        " at ",
        member(j),
        ", modulo ",
        _CONDITION,
    ),
    all_of(
        for_all(
            (f(x), g(x), c, j),
            equal(coordinate(f(x) + c * g(x), j), coordinate(f(x), j) + c * coordinate(g(x), j)),
        ),
        for_all(
            (f(x), g(x), j),
            equal(f(x), g(x), _CONDITION),
            equal(coordinate(f(x), j), coordinate(g(x), j)),
        ),
        for_all(
            (j, l), index(j), index(l), equal(coordinate(member(l), j), sympy.KroneckerDelta(j, l))
        ),
    ),
)


def _is_monomial(place: sympy.Expr, modulus: sympy.Expr) -> Statement:
    return exists((c, l), index(l), equal(member(place), c * member(l), modulus))


def _one_of(mirrors: tuple[Mirror, ...]) -> Statement:
    """Return that C[n] = a·C[k] is the condition of one of the mirrors."""
    conditions = (mirror.condition for mirror in mirrors)
    return any_of(
        *(
            all_of(equal(k, n - 1 - depth), equal(a, sign)) if sign else equal(a, 0)
            for depth, sign in conditions
        )
    )


@cache
def no_other_conditions() -> Proof:
    """Prove that only the four mirrors leave C[n+1] a multiple of one mark."""
    (mirrors,) = {right_reflections(left) for left in left_reflections()}
    statement = for_all(
        (C(j, x), u, v, n, k, a, coordinate(f(x), j)),
        is_chebyshev(member),
        *_LEFT,
        at_least(n, 3),
        index(k),
        _COORDINATES,
        _is_monomial(n + 1, _CONDITION),
        _one_of(mirrors),
    )

    @proving(statement)
    def conditions(given: Given) -> Premises:
        linear, reduces, unit = parts(given[5])

        def of(place: sympy.Expr | int, row: sympy.Expr = j) -> sympy.Expr:
            return coordinate(member(place), row)

        def combination(
            mark: sympy.Expr, cofactor: Any, *terms: tuple[Any, Any], known: Premises = None
        ) -> Proof:
            """Return the coordinates of a mark that is congruent to these multiples of marks."""
            sums = [
                sympy.Add(*(w * member(i) for w, i in terms[:count]))
                for count in range(len(terms) + 1)
            ]
            same = congruent(given, (member(mark), sums[-1]), _CONDITION, cofactor, known)
            laws = [
                at(linear, total, member(i), w) for total, (w, i) in zip(sums, terms, strict=False)
            ]
            value = sympy.Add(*(w * of(i) for w, i in terms))
            return given.so(
                for_all(j, equal(of(mark), value)),
                same,
                laws,
                at(linear, 0, 0, 1),
                at(reduces, member(mark), sums[-1]),
            )

        steps = at(given[0], n), at(given[0], k)
        second = combination(n + 1, 2 * x, (a, k + 1), (a, k - 1), (-1, n - 1), known=steps)
        first, before = combination(n, 1, (a, k)), combination(-1, 0, (u, 0), (v, 1))
        alone = given.choose(given[6], c, l)
        values = (
            at(reduces, member(n + 1), c * member(l)),
            at(linear, 0, member(l), c),
            at(linear, 0, 0, 1),
        )
        single = given.so(
            for_all(j, index(j), equal(of(n + 1), c * sympy.KroneckerDelta(j, l))),
            alone,
            values,
            at(unit),
        )

        def case(
            bounds: Statement, rows: tuple[Any, Any], marks: tuple[Any, ...], product: sympy.Expr
        ) -> Proof:
            reason = (
                "This is the product of the coordinates ",
                rows[0],
                " and ",
                rows[1],
                ", up to its sign.",
            )

            @given.proving(implies(bounds, equal(product, 0)), reason)
            def vanishes(given: Given) -> Premises:
                lines = [at(line, row) for line in (second, first, before) for row in rows]
                units = [at(unit, row, mark) for row in rows for mark in marks]
                both = given.so(
                    equal(of(n + 1, rows[0]) * of(n + 1, rows[1]), 0),
                    alone,
                    [at(single, row) for row in rows],
                )
                return lines, units, both

            return vanishes

        return (
            case(equal(k, n - 1), (n - 1, n - 2), (n - 1, n - 2), a * (a**2 - 1)),
            case(equal(k, n - 2), (n - 1, n - 3), (n - 1, n - 3), a * (a - 1)),
            case(index(k, n - 2, 1), (n - 1, k - 1), (k + 1, k - 1, n - 1), a),
            case(equal(k, 0), (n - 1, 1), (0, 1, n - 1), a * (1 + v)),
        )

    return conditions


def _reflected(dtt: SymbolicDTT, statement: Any) -> Proof:
    """Prove that each mark is a multiple of one inside, by its remainder modulo twice the span."""
    kind, modulus, turn = dtt.basis, dtt.boundary_polynomial, sympy.expand(2 * dtt.span)
    sign, image = sympy.Integer(dtt.left.sign * dtt.right.sign) ** j, 2 * dtt.centres[1] - k
    # An antisymmetric mirror that lies on a mark makes that mark 0.
    has_zero = [int(mirror.condition[1] == 0) for mirror in (dtt.left, dtt.right)]
    zeros = [place for place, is_zero in zip((turn - 1, n), has_zero, strict=True) if is_zero]
    cases: list[tuple[Statement, Any, Any, Any]] = [
        (index(k), k, sign, k),
        (index(k, turn - has_zero[0], n + has_zero[1]), k, sign * dtt.right.sign, image),
        *((equal(k, place), place, 0, 0) for place in zeros),
    ]

    @proving(statement)
    def monomial(outer: Given) -> Premises:
        reason = "Divide by twice the distance between the mirrors."
        remainder = outer.choose(at(DIVISION, m, turn), j, k, reason=reason)

        def case(bounds: Statement, place: Any, factor: Any, inside: Any) -> Proof:
            moved = decide(equal(kind(j * turn + place), factor * kind(inside), modulus))
            goal = statement.conclusion
            prove = outer.proving(implies(bounds, goal))
            return prove(lambda given: given.example(goal, (factor, inside), remainder, moved))

        return remainder, [case(*each) for each in cases]

    return monomial


_left_condition = cache(decide)


@cache
def lemma_11() -> Proof:
    """Prove that four right conditions, and for n ≥ 3 no others, give a monomial extension."""
    dtts = symbolic_dtts()
    template = all_of(*_LEFT, for_all((n, m), at_least(n, 3), _is_monomial(m, p(x))))

    def cells(dtt: SymbolicDTT) -> tuple[sympy.Expr, ...]:
        depth, factor = dtt.left.condition
        weights = (sympy.Integer(factor if depth == place else 0) for place in (0, 1))
        return dtt.basis(j), *weights, dtt.boundary_polynomial

    def row(place: int, statement: Any) -> Proof:
        *left, extension = statement.parts
        return every(*map(_left_condition, left), _reflected(dtts[place], extension))

    rows = tuple((dtt.name, cells(dtt)) for dtt in dtts)
    each = each_row(Table(template, (member(j), u, v, p(x)), rows), row)
    reason = prose(
        "In a monomial extension the first mark outside is a multiple of one inside, so the "
        "condition is $C_n = aC_k$. Part (i) leaves four of those, and part (ii) shows that it "
        "applies to each kind, and that all four will do."
    )
    return every(no_other_conditions(), each, reason=reason)
