"""The classical orthogonal polynomials, each by its three-term recurrence (Section XII).

An entry gives the a_k, b_k and c_k of x·P_k = a_k·P_(k-1) + b_k·P_k + c_k·P_(k+1) in the standard
normalisation, with P_0 = 1. That is all that the models and the prover know of a family: its
derivatives, symmetries and special values are proved from it.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import sympy
from sympy import S
from sympy.functions.special.polynomials import OrthogonalPolynomial

from workbench.notation import Definition
from workbench.notation.nodes import with_our_nodes, x

k, alpha, beta = sympy.symbols("k alpha beta")


@dataclass(frozen=True)
class ClassicalFamily:
    """A family, by its name in a claim and in SymPy, its letter in print, and its recurrence."""

    name: str
    letter: str
    recurrence: tuple[sympy.Expr, sympy.Expr, sympy.Expr]

    @cached_property
    def definition(self) -> Definition:
        """The recurrence from k = 1 on without its denominators, and P_0 and P_1.

        In this form it is an identity between polynomials in the parameters, so it also holds at
        values such as α + β = 0, where a_k, b_k or c_k may be 0/0.
        """
        a, b, c = self.recurrence
        denominator = sympy.lcm([sympy.denom(each) for each in (a, b, c)])
        coefficients = tuple(
            sympy.factor((each * denominator).subs(k, k + 1)) for each in (a, b - x, c)
        )
        first = sympy.cancel(((x - b) / c).subs(k, 0))
        parameters = sorted(sympy.Tuple(a, b, c).free_symbols - {k}, key=str)
        variables = (*parameters, x)
        return Definition(
            self.letter, k, coefficients, S.Zero, 0, (S.One, first), variables, name=self.name
        )


_m = 2 * k + alpha + beta
_FAMILIES = (
    ClassicalFamily("legendre", "P", (k / (2 * k + 1), S.Zero, (k + 1) / (2 * k + 1))),
    ClassicalFamily("hermite", "H", (k, S.Zero, S.Half)),
    ClassicalFamily("laguerre", "L", (-(k + alpha), 2 * k + alpha + 1, -(k + 1))),
    ClassicalFamily(
        "gegenbauer",
        "C",
        ((k + 2 * alpha - 1) / (2 * (k + alpha)), S.Zero, (k + 1) / (2 * (k + alpha))),
    ),
    ClassicalFamily(
        "jacobi",
        "P",
        (
            2 * (k + alpha) * (k + beta) / (_m * (_m + 1)),
            (beta**2 - alpha**2) / (_m * (_m + 2)),
            2 * (k + 1) * (k + alpha + beta + 1) / ((_m + 1) * (_m + 2)),
        ),
    ),
)
CLASSICAL = {family.name: family for family in _FAMILIES}


def with_classical_nodes(expression: sympy.Expr) -> sympy.Expr:
    """Return the expression with SymPy's orthogonal polynomials as ours.

    >>> with_classical_nodes(sympy.hermite(k, x) + sympy.assoc_laguerre(k, alpha, x))
    H[k] + laguerre(k, alpha, x)
    """

    def name_of(node: sympy.Basic) -> str:
        return "laguerre" if isinstance(node, sympy.assoc_laguerre) else type(node).__name__

    def is_classical(node: sympy.Basic) -> bool:
        return isinstance(node, OrthogonalPolynomial) and name_of(node) in CLASSICAL

    def ours(node: sympy.Expr) -> sympy.Expr:
        index, *values = node.args
        parameter = [S.Zero] if isinstance(node, sympy.laguerre) else []
        return CLASSICAL[name_of(node)].definition.node(index, 0, *parameter, *values)

    if not expression.has(OrthogonalPolynomial):
        return expression
    return with_our_nodes(expression).replace(is_classical, ours)
