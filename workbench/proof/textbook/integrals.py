"""The integral of a polynomial over (−1, 1), with the weight 1/√(1 − x²).

The substitution x = cos θ makes it the integral of f(cos θ) from 0 to π.
"""

from __future__ import annotations

import sympy

from workbench.notation.nodes import x
from workbench.proof.logic import Head, at_least, equal, for_all, function

c, d, j, theta = sympy.symbols("c d j theta")
f, g = function("f", of_x=True), function("g", of_x=True)

weighted = Head(
    "∫ @1/√(1 − x²) dx over (−1, 1)",
    r"\int_{-1}^{1} \frac{#1}{\sqrt{1 - x^2}} \, dx",
    ("polynomial",),
    is_fixed=True,
)

LINEARITY = for_all(
    (f(x), g(x), c, d),
    equal(weighted(c * f(x) + d * g(x)), c * weighted(f(x)) + d * weighted(g(x))),
)
COSINE = for_all(
    (f(x), j),
    at_least(j, 1),
    for_all(theta, equal(f(sympy.cos(theta)), sympy.cos(j * theta))),
    equal(weighted(f(x)), 0),
)

FACTS = {"the integral of a cosine": (LINEARITY, COSINE)}
