"""Remainders of polynomials: Lemma 3 and Theorem 43."""

from __future__ import annotations

from functools import cache

import sympy

from workbench.display import Equation, Formula, prose
from workbench.exact import x
from workbench.proof import Proof
from workbench.proof.arguing import Given, Premises, at, parts, proving
from workbench.proof.logic import (
    Head,
    Iff,
    Notion,
    all_of,
    equal,
    exists,
    for_all,
    function,
    implies,
)
from workbench.proof.textbook.polynomials import BEZOUT, CONGRUENCE, REMAINDER, coprime

c = sympy.Symbol("c")
f, g, p, q, r, s = (function(name, of_x=True) for name in "fgpqrs")
u, v, w, z = (function(name, of_x=True) for name in "uvwz")


def congruent(
    given: Given,
    sides: tuple[sympy.Expr, sympy.Expr | int],
    modulus: sympy.Expr,
    cofactor: sympy.Expr,
    *premises: Premises,
) -> Proof:
    """Conclude a congruence, by its cofactor."""
    definition = given.using(at(CONGRUENCE, *sides, modulus))
    assert isinstance(definition.statement, Iff)
    divides = given.example(definition.statement.right, cofactor, premises)
    reason = "The difference is ", cofactor, " times the modulus."
    return given.so(definition.statement.left, definition, divides, reason=reason)


def cofactor_of(given: Given, known: Proof, name: sympy.Expr) -> Proof:
    """Give a name to the cofactor of a congruence that is known."""
    assert isinstance(known.statement, Equation)
    definition = given.using(at(CONGRUENCE, *known.statement.sides, known.statement.modulus))
    assert isinstance(definition.statement, Iff)
    divides = given.so(definition.statement.right, definition, known)
    return given.choose(divides, name, reason=("This defines ", name, "."))


@cache
def lemma_3() -> Proof:
    """Prove that a representation of dimension 1 is evaluation at a zero."""
    phi = Head("φ(#1)", r"\phi(#1)", ("polynomial",))
    alpha = phi(x)
    homomorphism = Notion(
        (Formula("φ", r"\phi"), " is a homomorphism of algebras"),
        all_of(
            for_all((f(x), g(x)), equal(phi(f(x) + g(x)), phi(f(x)) + phi(g(x)))),
            for_all((f(x), g(x)), equal(phi(f(x) * g(x)), phi(f(x)) * phi(g(x)))),
            for_all(c, equal(phi(c), c)),
        ),
    )
    evaluates = for_all(s(x), equal(phi(s(x)), s(alpha)))
    statement = for_all(
        (p(x), phi(s(x))), homomorphism, equal(phi(p(x)), 0), all_of(evaluates, equal(p(alpha), 0))
    )

    @proving(statement, prose(r"So $\phi$ is evaluation at $\phi(x)$, which is a zero of $p$."))
    def representations(given: Given) -> Premises:
        sums, products, constants = parts(given[0])
        division = given.choose(at(REMAINDER, s(x), alpha), u(x), reason="Divide with remainder.")
        linear = given.so(
            equal(phi(x - alpha), 0),
            at(sums, x - alpha, alpha),
            at(constants, alpha),
            reason=prose(r"$\phi$ respects sums, and keeps each number."),
        )
        value = given.so(
            evaluates,
            division,
            linear,
            at(sums, s(alpha), (x - alpha) * u(x)),
            at(products, x - alpha, u(x)),
            at(constants, s(alpha)),
            reason=prose(r"Apply $\phi$ to the division."),
        )
        return value, at(value, p(x))

    return representations


@cache
def theorem_43() -> Proof:
    """Prove the Chinese remainder theorem for two factors, from Bézout's identity."""
    product = r(x) * s(x)
    both = all_of(equal(f(x), g(x), r(x)), equal(f(x), g(x), s(x)))
    one_to_one = Iff(equal(f(x), g(x), product), both)
    onto = exists(q(x), equal(q(x), f(x), r(x)), equal(q(x), g(x), s(x)))
    statement = for_all((r(x), s(x), f(x), g(x)), coprime(r(x), s(x)), all_of(one_to_one, onto))
    reason = prose(
        r"So $q \mapsto (q \bmod r, q \bmod s)$ is well defined, one to one and onto, from "
        r"$\mathbb{C}[x]/rs$ to $\mathbb{C}[x]/r \oplus \mathbb{C}[x]/s$."
    )

    @proving(statement, reason)
    def remainders(given: Given) -> Premises:
        bezout = given.choose(at(BEZOUT, r(x), s(x)), u(x), v(x), reason="Bézout's identity.")

        @given.proving(implies(one_to_one.left, both))
        def defined(given: Given) -> Premises:
            multiple = cofactor_of(given, given[0], w(x))
            pairs = (r(x), s(x)), (s(x), r(x))
            return [congruent(given, (f(x), g(x)), m, w(x) * other, multiple) for m, other in pairs]

        @given.proving(implies(*both.parts, one_to_one.left))
        def injective(given: Given) -> Premises:
            multiples = cofactor_of(given, given[0], w(x)), cofactor_of(given, given[1], z(x))
            cofactor = u(x) * z(x) + v(x) * w(x)
            return congruent(given, (f(x), g(x)), product, cofactor, bezout, multiples)

        solution = f(x) * v(x) * s(x) + g(x) * u(x) * r(x)
        residues = [
            congruent(given, (solution, f(x)), r(x), u(x) * (g(x) - f(x)), bezout),
            congruent(given, (solution, g(x)), s(x), v(x) * (f(x) - g(x)), bezout),
        ]
        return defined, injective, given.example(onto, solution, residues)

    return remainders
