"""Which boundary conditions give a monomial extension: Lemmas 8, 10 and 11.

The conditions that are claimed are those which ``general.reflections`` finds by solving.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import Any

import sympy

from workbench.display import prose
from workbench.exact import x
from workbench.general.reflections import left_reflections
from workbench.paper.proofs.polynomials import cofactor_of, congruent
from workbench.paper.proofs.sequences import (
    C,
    agreeing,
    degrees,
    first_members,
    is_chebyshev,
    linear,
    member,
    recurrence,
)
from workbench.polynomials import Mirror, chebyshev
from workbench.proof import Proof
from workbench.proof.arguing import (
    NOTHING,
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
    Iff,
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
    relation,
    unequal,
)
from workbench.proof.textbook import polynomials as law

a, b, c, d, j, k, l, m, n = sympy.symbols("a b c d j k l m n")
f, g, p, w = (function(name, of_x=True) for name in "fgpw")


@cache
def lemma_8() -> Proof:
    """Prove that only x**n = a, with a ≠ 0, gives a monomial extension in both directions."""
    modulus, ring = x**n - a * x**l, x**n - a
    has_inverse = exists(g(x), equal(x * g(x), 1, modulus))
    constant = all_of(equal(l, 0), unequal(a))

    @proving(for_all((n, l, a), index(l), Iff(has_inverse, constant)))
    def invertible(given: Given) -> Premises:
        @given.proving(implies(has_inverse, constant))
        def necessary(given: Given) -> Premises:
            unit = cofactor_of(given, given.choose(given[0], g(x)), w(x))
            # Otherwise x divides the modulus, and so it divides 1.
            factors = [_factored(n), _factored(l)]
            quotients = g(x) - w(x) * (x ** (n - 1) - a * x ** (l - 1)), g(x) - w(x) * x ** (n - 1)
            at_zero = (at(law.EVALUATION, x * each, 1, 0) for each in quotients)
            reason = prose("Otherwise $x$ divides the modulus, and the last line fails at $x = 0$.")
            return given.so(constant, unit, factors, at_zero, reason=reason)

        @given.proving(implies(constant, has_inverse))
        def sufficient(given: Given) -> Premises:
            inverse = x ** (n - 1) / a
            powers = _factored(n), _zeroth_power()
            return given.example(
                has_inverse, inverse, congruent(given, (x * inverse, 1), modulus, 1 / a, powers)
            )

        return necessary, sufficient

    sizes = at_least(k), at_least(l), at_least(n, 1)
    forward = decide(*sizes, equal(x ** (k * n + l), a**k * x**l, ring))
    quotient = equal(x ** (k * n) * g(x), x**l, ring)

    @proving(for_all((k, l, n, a, g(x)), *sizes, quotient, equal(a**k * g(x), x**l, ring)))
    def backward(given: Given) -> Premises:
        power = given.using(at(forward, l=0))
        cofactors = cofactor_of(given, given[3], f(x)), cofactor_of(given, power, w(x))
        return congruent(given, (a**k * g(x), x**l), ring, f(x) - w(x) * g(x), cofactors)

    reason = prose(
        "In a monomial extension the first mark outside is a multiple of one inside, so the "
        "condition is $x^n = ax^l$. In (iii), $g$ is the mark $x^{l - kn}$."
    )
    return every(invertible, forward, backward, reason=reason)


def _factored(power: sympy.Expr) -> Proof:
    return decide(at_least(power, 1), equal(x**power, x * x ** (power - 1)))


def _zeroth_power() -> Proof:
    return decide(at_least(l), relation(l, "<=", 0), equal(x**l, 1))


def _is_multiple(polynomial: sympy.Expr) -> Statement:
    return exists((c, l), at_least(l), equal(polynomial, c * member(l)))


def _left_image(given: Given, mirror: Mirror, same: Proof) -> Proof:
    """Conclude that each C[−m] is a multiple of a member, if C is the kind with this mirror."""
    kind, (depth, factor) = left_reflections()[mirror], mirror.condition
    cases = []
    for bound, sign, image in (
        (equal(m, 1), factor, depth),
        (at_least(m, 2), mirror.sign, m - mirror.lag),
    ):
        place = -1 if bound.relation == "=" else -m

        @given.proving(implies(bound, _is_multiple(member(-m))))
        def reflected(
            given: Given, sign: Any = sign, image: Any = image, place: Any = place
        ) -> Premises:
            mirrored = decide(equal(kind(place), sign * kind(image)))
            return given.example(
                _is_multiple(member(-m)), (sign, image), mirrored, at(same, place), at(same, image)
            )

        cases.append(reflected)
    return given.so(_LEFT_MONOMIAL, cases)


_LEFT_MONOMIAL = for_all(m, at_least(m, 1), _is_multiple(member(-m)))


@cache
def lemma_10() -> Proof:
    """Prove that T, U, V and W, and no other Chebyshev sequence, extend monomially to the left."""
    kinds = left_reflections()
    same = {mirror: for_all(j, equal(member(j), kind(j))) for mirror, kind in kinds.items()}
    monomial = Notion(("the left extension is monomial",), _LEFT_MONOMIAL)
    first = equal(member(0), 1), equal(member(1), a * x + b), unequal(a)
    one_of_four = any_of(*same.values())

    @proving(for_all((C(j, x), a, b), is_chebyshev(member), *first, Iff(monomial, one_of_four)))
    def four_kinds(outer: Given) -> Premises:
        steps = [at(outer[0], place) for place in (-1, 0, 1)]
        start = at(law.CONSTANT_TERM, 1), linear(a, b)
        rising = outer.using(at(cited(degrees(), "Lemma 46, ii)"), member(j), 1, a), start)
        outside = {1: (2 - a) * x - b, 2: 2 * x * ((2 - a) * x - b) - 1}
        inside = [sympy.S.One, a * x + b, 2 * x * (a * x + b) - 1]
        known = outer.so(
            all_of(
                *(equal(member(-i), value) for i, value in outside.items()),
                equal(member(2), inside[2]),
            ),
            steps,
            reason="By the recurrence.",
        )

        def multiple(
            given: Given, distance: int, factor: sympy.Expr, place: sympy.Expr
        ) -> Premises:
            """Return the systems of equations by which C[−distance] is a multiple of a member."""
            found = given.choose(given.using(at(given[0], distance)), factor, place)
            top = 2 ** (place - 1) * a
            low = given.so(
                any_of(equal(factor, 0), relation(place, "<=", distance)),
                [found, known, at(rising, place), decide(unequal(2 ** (place - 1)))],
                _top_terms(outside[distance], distance, place),
                at(law.CONSTANT_TERM, factor),
                at(law.LEADING_PRODUCT, factor, member(place), factor, top, 0, place),
                at(law.ONE_COEFFICIENT, outside[distance], 0, factor * top, place),
                reason=("If ", found.statement.parts[1], ", compare the degrees."),  # type: ignore[union-attr]
            )
            images = [sympy.S.Zero, *(factor * each for each in inside[: distance + 1])]
            identities = [equal(outside[distance], image) for image in images]
            cases = [any_of(equal(place, i), unequal(place, i)) for i in range(distance + 1)]
            one = given.so(any_of(*identities), found, known, low, map(NOTHING.so, cases))
            values = [
                [at(law.EVALUATION, *e.sides, point) for point in (-1, 0, 1)] for e in identities
            ]
            coefficients = (sympy.Poly(e.sides[0] - e.sides[1], x).all_coeffs() for e in identities)
            systems = [all_of(*(equal(each, 0) for each in row)) for row in coefficients]
            lines = (
                given.so(implies(identity, system), laws)
                for identity, system, laws in zip(identities, systems, values, strict=True)
            )
            return given.so(any_of(*systems), one, lines, reason="Compare the coefficients.")

        @outer.proving(implies(_LEFT_MONOMIAL, one_of_four))
        def necessary(given: Given) -> Premises:
            lines = {kind: chebyshev(kind.__name__, 1) for kind in kinds.values()}
            solutions = [
                all_of(equal(a, e.coeff(x, 1)), equal(b, e.coeff(x, 0))) for e in lines.values()
            ]
            systems = multiple(given, 1, c, k), multiple(given, 2, d, n)
            solved = given.so(any_of(*solutions), systems, reason="Solve the two systems.")
            cases = []
            for (mirror, kind), solution in zip(kinds.items(), solutions, strict=True):

                @given.proving(implies(solution, same[mirror]))
                def is_kind(given: Given, kind: Any = kind) -> Premises:
                    own = recurrence(kind.__name__), first_members(kind.__name__)
                    return agreeing(given, member, kind, at(outer[0]), own)

                cases.append(is_kind)
            return solved, cases

        def sufficient(mirror: Mirror) -> Proof:
            prove = outer.proving(implies(same[mirror], monomial))
            return prove(lambda given: _left_image(given, mirror, given[0]))

        return necessary, map(sufficient, kinds)

    rows = tuple(
        (prose(f"${kind.__name__}$"), (kind(j), mirror.condition[1] * kind(mirror.condition[0])))
        for mirror, kind in kinds.items()
    )
    conditions = Table(equal(member(-1), f(x)), (member(j), f(x)), rows)
    return every(four_kinds, each_row(conditions, lambda _, row: decide(row)))


def _top_terms(polynomial: sympy.Expr, degree: int, higher: sympy.Expr) -> Iterator[Proof]:
    """Yield the laws by which an explicit polynomial has no term at a higher degree."""
    *upper, constant = (sympy.expand(polynomial).coeff(x, i) for i in range(degree, -1, -1))
    value, top = upper[0], upper[0]
    yield from (at(law.CONSTANT_TERM, top), at(law.CONSTANT_TERM, 1))
    # By Horner's scheme.
    for power, lower in enumerate([*upper[1:], constant], start=1):
        yield at(law.LEADING_PRODUCT, value, x, top, 1, power - 1, 1)
        yield from (at(law.CONSTANT_TERM, lower), at(law.NO_HIGHER_TERM, lower, lower, 0, power))
        yield at(law.LEADING_SUM, value * x, lower, top, 0, power)
        value = value * x + lower
    yield at(law.NO_HIGHER_TERM, polynomial, top, degree, higher)
