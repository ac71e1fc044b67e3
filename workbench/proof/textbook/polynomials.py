"""Polynomials in x with complex coefficients."""

from __future__ import annotations

import sympy

from workbench.notation.nodes import x
from workbench.proof.logic import (
    Head,
    Iff,
    Notion,
    all_of,
    at_least,
    equal,
    exists,
    for_all,
    function,
    index,
    relation,
    unequal,
)

a, c, d, k, l, m, n = sympy.symbols("a c d k l m n")
f, g, p, t, u, v = (function(name, of_x=True) for name in "fgptuv")
z = sympy.Symbol("z")
_zero = function("alpha", 1)

derivative = Head("@1'(#2)", "@1'(#2)", ("polynomial", "point"), is_fixed=True)


def begins(
    polynomial: sympy.Expr, coefficient: sympy.Expr | int, degree: sympy.Expr | int
) -> Notion:
    """Return that the polynomial is c·xⁿ plus lower terms. Its degree is n, if c is not 0."""
    whole, power, leading = (sympy.S.One * each for each in (polynomial, degree, coefficient))
    return Notion((whole, " has the top coefficient ", leading, " at degree ", power))


def coprime(first: sympy.Expr, second: sympy.Expr) -> Notion:
    """Return that two polynomials have no common factor."""
    return Notion((first, " and ", second, " are coprime"))


EVALUATION = for_all((f(x), g(x), a), equal(f(x), g(x)), equal(f(a), g(a)))
CONGRUENCE = for_all(
    (f(x), g(x), p(x)), Iff(equal(f(x), g(x), p(x)), exists(t(x), equal(f(x) - g(x), t(x) * p(x))))
)

# Leading terms
CONSTANT_TERM = for_all(c, all_of(begins(c, c, 0), begins(c * x, c, 1)))
LEADING_SUM = for_all(
    (f(x), g(x), c, d, n), begins(f(x), c, n), begins(g(x), d, n), begins(f(x) + g(x), c + d, n)
)
LEADING_PRODUCT = for_all(
    (f(x), g(x), c, d, m, n),
    begins(f(x), c, m),
    begins(g(x), d, n),
    begins(f(x) * g(x), c * d, m + n),
)
NO_HIGHER_TERM = for_all(
    (f(x), c, m, n), begins(f(x), c, m), relation(m, "<", n), begins(f(x), 0, n)
)
ONE_COEFFICIENT = for_all((f(x), c, d, n), begins(f(x), c, n), begins(f(x), d, n), equal(c, d))

# Derivatives
LINEAR_DERIVATIVE = for_all((c, d, a), equal(derivative(c * x + d, a), c))
SUM_RULE = for_all(
    (f(x), g(x), a), equal(derivative(f(x) + g(x), a), derivative(f(x), a) + derivative(g(x), a))
)
PRODUCT_RULE = for_all(
    (f(x), g(x), a),
    equal(derivative(f(x) * g(x), a), derivative(f(x), a) * g(a) + f(a) * derivative(g(x), a)),
)

REMAINDER = for_all((f(x), a), exists(u(x), equal(f(x), f(a) + (x - a) * u(x))))
LINEAR_FACTORS = for_all(
    (f(x), c, _zero(k), n),
    at_least(n),
    begins(f(x), c, n),
    for_all(k, index(k), equal(f(_zero(k)), 0)),
    for_all((k, l), index(k, l), relation(l, "<", n), unequal(_zero(k), _zero(l))),
    equal(f(x), c * sympy.Product(x - _zero(k), (k, 0, n - 1))),
)
DISTINCT_FACTORS = for_all(
    (f(x), _zero(k), n),
    at_least(n),
    for_all(k, index(k), equal(f(_zero(k)), 0)),
    for_all((k, l), index(k, l), relation(l, "<", n), unequal(_zero(k), _zero(l))),
    exists(u(x), equal(f(x), u(x) * sympy.Product(x - _zero(k), (k, 0, n - 1)))),
)
# A number other than 0 has n different roots, and the cosine has infinitely many values.
SAME_AT_ROOTS = for_all(
    (f(x), g(x), a, n),
    unequal(a),
    at_least(n, 1),
    Iff(equal(f(x), g(x), x**n - a), for_all(z, equal(z**n, a), equal(f(z), g(z)))),
)
SAME_AT_COSINES = for_all(
    (f(x), g(x)), for_all(z, equal(f(sympy.cos(z)), g(sympy.cos(z)))), equal(f(x), g(x))
)
BEZOUT = for_all(
    (f(x), g(x)), coprime(f(x), g(x)), exists((u(x), v(x)), equal(u(x) * f(x) + v(x) * g(x), 1))
)

FACTS = {
    "polynomial arithmetic": (
        EVALUATION,
        CONGRUENCE,
        CONSTANT_TERM,
        LEADING_SUM,
        LEADING_PRODUCT,
        NO_HIGHER_TERM,
        ONE_COEFFICIENT,
        LINEAR_DERIVATIVE,
        SUM_RULE,
        PRODUCT_RULE,
    ),
    "the factor theorem": (
        REMAINDER,
        LINEAR_FACTORS,
        DISTINCT_FACTORS,
        SAME_AT_ROOTS,
        SAME_AT_COSINES,
    ),
    "Bézout's identity": (BEZOUT,),
}
