"""The Christoffel–Darboux formula, for any orthogonal polynomials (Theorems 15 and 16).

Their recurrence is x·P_k = a_k·P_(k-1) + b_k·P_k + c_k·P_(k+1). With it, each step of the induction
on the number of terms is one identity of rational functions.
"""

from __future__ import annotations

from functools import cache

import sympy

from workbench.display import prose
from workbench.exact import x
from workbench.proof import Proof
from workbench.proof.arguing import Given, Premises, at, cited, parts, proving
from workbench.proof.logic import (
    all_of,
    at_least,
    equal,
    for_all,
    function,
    implies,
    index,
    unequal,
)
from workbench.proof.textbook import numbers, orthogonal
from workbench.proof.textbook import polynomials as law
from workbench.proof.textbook.numbers import total
from workbench.proof.textbook.orthogonal import FAMILY, ORTHOGONAL, P, a, b, beta, c, mu
from workbench.proof.textbook.polynomials import derivative

j, k, m, n, y, z = sympy.symbols("j k m n y z")


def _term(first: sympy.Expr, second: sympy.Expr) -> sympy.Expr:
    return P(k, first) * P(k, second) / mu(k)


def _constant(size: sympy.Expr) -> sympy.Expr:
    """Return the paper's c_n."""
    return beta(size - 1) / (beta(size) * mu(size - 1))


def _slope(place: sympy.Expr, point: sympy.Expr) -> sympy.Expr:
    return derivative(P(place, x), point)


def _crossed(size: sympy.Expr) -> sympy.Expr:
    return P(size - 1, z) * P(size, y) - P(size, z) * P(size - 1, y)


def _confluent(size: sympy.Expr) -> sympy.Expr:
    return P(size - 1, y) * _slope(size, y) - P(size, y) * _slope(size - 1, y)


def _sides(place: sympy.Expr) -> tuple[sympy.Expr, sympy.Expr]:
    """Return the recurrence, in which each term is a polynomial times a number or a line."""
    return (x - b(place)) * P(place, x), a(place) * P(place - 1, x) + c(place) * P(place + 1, x)


def _at_point(given: Given, recurrence: Proof, place: sympy.Expr, point: sympy.Expr) -> Proof:
    """Return the recurrence at a number."""
    return given.using(at(law.EVALUATION, *_sides(place), point), recurrence)


def _differentiated(given: Given, recurrence: Proof, place: sympy.Expr) -> Proof:
    """Return the derivative of the recurrence, at y."""
    laws = [at(law.SUM_RULE, *_sides(place)[1].args, y)]
    for slope, constant, step in ((1, -b(place), 0), (0, a(place), -1), (0, c(place), 1)):
        laws.append(at(law.LINEAR_DERIVATIVE, slope, constant, y))
        laws.append(at(law.PRODUCT_RULE, slope * x + constant, P(place + step, x), y))
    neighbours = a(place) * _slope(place - 1, y) + c(place) * _slope(place + 1, y)
    derived = equal(P(place, y) + (y - b(place)) * _slope(place, y), neighbours)
    return given.so(derived, recurrence, laws, reason="Differentiate the recurrence.")


def _norms(*places: sympy.Expr | int) -> list[Proof]:
    return [at(orthogonal.NORMS, n=place) for place in places]


def _one_step(given: Given, recurrence: Proof, place: sympy.Expr, is_confluent: bool) -> Proof:
    """Return the recurrence at one place, as a relation between two neighbouring brackets."""
    line = given.so(equal(*_sides(place)), at(recurrence, place))
    if is_confluent:
        bracket, product = _confluent, P(place, y) ** 2
        second = _differentiated(given, line, place)
    else:
        bracket, product = _crossed, (y - z) * P(place, y) * P(place, z)
        second = _at_point(given, line, place, z)
    difference = c(place) * bracket(place + 1) - a(place) * bracket(place)
    reason = prose("Multiply crosswise with the recurrence at $y$, and subtract.")
    return given.so(
        equal(difference, product), _at_point(given, line, place, y), second, reason=reason
    )


def _summed(outer: Given, coefficients: Proof, is_confluent: bool) -> Proof:
    """Prove one of the two forms, by induction on the number of terms."""
    start, recurrence = parts(coefficients)
    factor, term, bracket = (
        (1, _term(y, y), _confluent) if is_confluent else (y - z, _term(y, z), _crossed)
    )
    statement = for_all(n, at_least(n, 1), equal(factor * total(term), _constant(n) * bracket(n)))

    def ratio(given: Given, coefficient: sympy.Expr, place: sympy.Expr, size: sympy.Expr) -> Proof:
        """Return a coefficient of the recurrence over a norm, as the constant of one size."""
        relations = parts(given.using(at(recurrence, size - 1)))[1:]
        return given.so(
            equal(coefficient / mu(place), _constant(size)), relations, _norms(size - 1, size)
        )

    def one_more(given: Given, place: sympy.Expr) -> Premises:
        step = _one_step(given, recurrence, place, is_confluent)
        return step, ratio(given, c(place), place, place + 1), at(numbers.LAST_TERM, term, place)

    first = start, at(numbers.EMPTY_SUM, term), one_more(outer, sympy.S.Zero)
    induction = outer.by_induction(statement, 1, first)
    return induction(lambda given: (one_more(given, n), ratio(given, a(n), n, n)))


@cache
def both_forms() -> Proof:
    """Prove the Christoffel–Darboux formula with its confluent form."""
    forms = (
        for_all(n, at_least(n, 1), equal(left, _constant(n) * right))
        for left, right in (
            ((y - z) * total(_term(y, z)), _crossed(n)),
            (total(_term(y, y)), _confluent(n)),
        )
    )

    @proving(for_all((*FAMILY, y, z), ORTHOGONAL, all_of(*forms)))
    def darboux(given: Given) -> Premises:
        reason = "Orthogonal polynomials obey a three-term recurrence."
        coefficients = given.choose(at(orthogonal.THREE_TERMS), a(k), b(k), c(k), reason=reason)
        return [_summed(given, coefficients, is_confluent) for is_confluent in (False, True)]

    return darboux


@cache
def orthogonal_scaling() -> Proof:
    """Prove that the polynomial transform of orthogonal polynomials scales to an orthogonal one."""
    alpha, D, Q = function("alpha", 1), function("D", 1), function("Q", 2)
    weight = 1 / (_constant(n) * P(n - 1, alpha(j)) * _slope(n, alpha(j)))
    scaled = sympy.sqrt(D(j)) * P(k, alpha(j)) * sympy.sqrt(1 / mu(k))
    product = total(Q(j, k) * Q(m, k))
    rows = for_all((j, m), index(j), index(m), equal(product, sympy.KroneckerDelta(j, m)))
    statement = for_all(
        (*FAMILY, n, alpha(j), D(j), Q(j, k)),
        ORTHOGONAL,
        for_all(j, index(j), equal(P(n, alpha(j)), 0)),
        for_all((j, m), index(j), index(m), unequal(j, m), unequal(alpha(j), alpha(m))),
        for_all(j, index(j), equal(D(j), weight)),
        for_all((j, k), index(j), index(k), equal(Q(j, k), scaled)),
        rows,
    )
    reason = prose(
        r"So $Q = \sqrt{D} \cdot \mathcal{P} \cdot \sqrt{E}$ is orthogonal, where $E$ holds the "
        r"$1/\mu_k$."
    )

    @proving(statement, reason)
    def orthogonality(outer: Given) -> Premises:
        _, zeros, distinct, weights, entries = outer
        term, factor = _term(alpha(j), alpha(m)), sympy.sqrt(D(j)) * sympy.sqrt(D(m))

        @outer.proving(rows)
        def two_rows(given: Given) -> Premises:
            same = at(numbers.SAME_TERMS, Q(j, k) * Q(m, k), factor * term, n)
            factored = given.so(
                equal(product, factor * total(term)),
                given.using(same, at(entries, j, k), at(entries, m, k), _norms(k)),
                at(numbers.SCALED_SUM, term, factor, n),
                reason="Take the weights of the two rows out of the sum.",
            )
            darboux = at(cited(both_forms(), "Theorem 15"), y=alpha(j), z=alpha(m))
            formula, confluent = map(at, parts(given.using(darboux, _norms(n - 1, n))))
            apart = given.so(
                implies(unequal(j, m), equal(total(term), 0)),
                [formula, at(zeros, j), at(zeros, m), at(distinct)],
                reason=prose("At two zeros of $P_n$ the right side of the formula is $0$."),
            )
            alone = given.so(
                equal(D(j) * total(_term(alpha(j), alpha(j))), 1),
                [confluent, at(zeros, j), at(weights), _norms(n - 1, n)],
                at(orthogonal.SEPARATED_ZEROS, y=alpha(j)),
                reason=prose("By the confluent form, at a zero of $P_n$."),
            )
            diagonal = at(numbers.SAME_TERMS, term, _term(alpha(j), alpha(j)), n)

            @given.proving(implies(equal(j, m), equal(product, 1)))
            def norm(given: Given) -> Premises:
                return factored, alone, given.using(diagonal)

            return factored, apart, norm

        return two_rows

    return orthogonality
