"""Orthogonal polynomials on the real line, for a positive weight."""

from __future__ import annotations

import sympy

from workbench.notation.nodes import x
from workbench.proof.logic import (
    Notion,
    all_of,
    at_least,
    equal,
    exists,
    for_all,
    function,
    relation,
    unequal,
)
from workbench.proof.logic.terms import EACH
from workbench.proof.textbook.polynomials import derivative

k, n, y = sympy.symbols("k n y")
P = function("P", 1, of_x=True)
a, b, c, beta, mu = (function(name, 1) for name in ("a", "b", "c", "beta", "mu"))

FAMILY = P(k, x), mu(k), beta(k)
ORTHOGONAL = Notion(
    (
        "the ",
        P(EACH, x),
        " are orthogonal polynomials with the squared norms ",
        mu(EACH),
        " and the leading coefficients ",
        beta(EACH),
    )
)

THREE_TERMS = for_all(
    FAMILY,
    ORTHOGONAL,
    exists(
        (a(k), b(k), c(k)),
        equal(a(0), 0),
        for_all(
            k,
            at_least(k),
            all_of(
                equal(x * P(k, x), a(k) * P(k - 1, x) + b(k) * P(k, x) + c(k) * P(k + 1, x)),
                equal(c(k) * beta(k + 1), beta(k)),
                equal(a(k + 1) * mu(k), c(k) * mu(k + 1)),
            ),
        ),
    ),
)
NORMS = for_all(
    (*FAMILY, n),
    ORTHOGONAL,
    at_least(n),
    all_of(relation(mu(n), ">", 0), unequal(mu(n)), unequal(beta(n))),
)
SEPARATED_ZEROS = for_all(
    (*FAMILY, n, y),
    ORTHOGONAL,
    at_least(n, 1),
    equal(P(n, y), 0),
    unequal(P(n - 1, y) * derivative(P(n, x), y)),
)

FACTS = {
    "the recurrence and the zeros of orthogonal polynomials": (THREE_TERMS, NORMS, SEPARATED_ZEROS)
}
