"""Table XVI: the four kinds of Chebyshev polynomials."""

from __future__ import annotations

import sympy
from sympy import cos, pi, sin

from workbench.display.words import listed
from workbench.exact import x
from workbench.general.dtts import k, n, theta
from workbench.notation import T, U, V, W
from workbench.paper.chebyshev import symbolic_kinds
from workbench.paper.proofs.kinds import four_kinds
from workbench.paper.tables.recipe import Derivation, Recipe
from workbench.proof import Equation

u, half = sympy.Symbol("u"), sympy.S.Half


def _under_one_root(weight: sympy.Expr) -> sympy.Expr:
    """Gather equal powers, as the paper does. That is sound: each base is positive on (-1, 1)."""
    bases, exponents = zip(*(part.as_base_exp() for part in weight.args), strict=True)
    is_uniform = weight.is_Mul and len(set(exponents)) == 1
    return sympy.expand(sympy.Mul(*bases)) ** exponents[0] if is_uniform else weight


def _kinds() -> Derivation:
    rows = [
        (
            kind.node(n),
            listed(kind.initial),
            kind.closed_form,
            kind.power_form,
            Equation((kind.node(-n), kind.symmetry)),
            kind.zero,
            _under_one_root(kind.weight),
        )
        for kind in symbolic_kinds().values()
    ]
    return Derivation(rows, four_kinds([*symbolic_kinds().values()]))


KINDS = Recipe(
    "XVI",
    "C",
    "The four kinds of Chebyshev polynomials",
    (
        "The closed form has ",
        Equation((x, cos(theta))),
        ", and the power form ",
        Equation((2 * x, u + 1 / u)),
        ". The zeros are numbered by ",
        Equation((0, k, n - 1), "<="),
        ".",
    ),
    ("Kind", "First two", "Closed form", "Power form", "Symmetry", "Zeros", "Weight"),
    [
        (
            T(n),
            (1, ", ", x),
            cos(n * theta),
            (u**n + u**-n) / 2,
            Equation((T(-n), T(n))),
            cos((k + half) * pi / n),
            (1 - x**2) ** -half,
        ),
        (
            U(n),
            (1, ", ", 2 * x),
            sin((n + 1) * theta) / sin(theta),
            (u ** (n + 1) - u ** -(n + 1)) / (u - u**-1),
            Equation((U(-n), -U(n - 2))),
            cos((k + 1) * pi / (n + 1)),
            (1 - x**2) ** half,
        ),
        (
            V(n),
            (1, ", ", 2 * x - 1),
            cos((n + half) * theta) / cos(theta / 2),
            (u ** (n + half) + u ** -(n + half)) / (u**half + u**-half),
            Equation((V(-n), V(n - 1))),
            cos((k + half) * pi / (n + half)),
            (1 + x) ** half * (1 - x) ** -half,
        ),
        (
            W(n),
            (1, ", ", 2 * x + 1),
            sin((n + half) * theta) / sin(theta / 2),
            (u ** (n + half) - u ** -(n + half)) / (u**half - u**-half),
            Equation((W(-n), -W(n - 1))),
            cos((k + 1) * pi / (n + half)),
            (1 + x) ** -half * (1 - x) ** half,
        ),
    ],
    _kinds,
)
