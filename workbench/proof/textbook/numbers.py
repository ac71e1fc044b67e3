"""Finite sums, and signs. A relation a > b says that a − b is real and positive."""

from __future__ import annotations

import sympy

from workbench.proof.logic import (
    Not,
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

a, b, c, j, k, l, m, n = sympy.symbols("a b c j k l m n")
f, g = function("f", 1), function("g", 1)


def total(term: sympy.Expr, count: sympy.Expr | int = n) -> sympy.Expr:
    """Return the sum of the term for 0 ≤ k < count."""
    return sympy.Sum(term, (k, 0, count - 1))


def positive(value: sympy.Expr) -> sympy.Expr:
    """Return value > 0."""
    return relation(value, ">", 0)


EMPTY_SUM = for_all(f(k), equal(total(f(k), 0), 0))
LAST_TERM = for_all((f(k), n), at_least(n), equal(total(f(k), n + 1), total(f(k)) + f(n)))
SAME_TERMS = for_all(
    (f(k), g(k), n),
    at_least(n),
    for_all(k, index(k), equal(f(k), g(k))),
    equal(total(f(k)), total(g(k))),
)
COMMON_FACTOR = for_all(
    (f(j), g(j), c, m, n),
    at_least(n + 1, m),
    for_all(j, relation(m, "<=", j), relation(j, "<=", n), equal(f(j), c * g(j))),
    equal(sympy.Sum(f(j), (j, m, n)), c * sympy.Sum(g(j), (j, m, n))),
)

SCALED_SUM = for_all((f(k), c, n), at_least(n), equal(total(c * f(k)), c * total(f(k))))
DIVISION = for_all((m, n), at_least(n, 1), exists((j, l), equal(m, j * n + l), index(l)))

POSITIVE_SUM = for_all((a, b), positive(a), at_least(b), positive(a + b))
POSITIVE_PRODUCT = for_all(
    (a, b), positive(a), positive(b), all_of(positive(a * b), positive(a / b))
)
POSITIVE = for_all(a, positive(a), all_of(at_least(a), unequal(a), Not(at_least(-a))))

FACTS = {
    "division with remainder": (DIVISION,),
    "finite sums": (EMPTY_SUM, LAST_TERM, SAME_TERMS, SCALED_SUM, COMMON_FACTOR),
    "the order of the reals": (POSITIVE_SUM, POSITIVE_PRODUCT, POSITIVE),
}
