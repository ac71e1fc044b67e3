"""Giving letters values, under the same limits as typing those values would be."""

from __future__ import annotations

from collections.abc import Mapping

import sympy

from workbench import limits
from workbench.notation import arithmetic
from workbench.notation.nodes import Chebyshev
from workbench.notation.tokens import FUNCTIONS


def substitute(expression: sympy.Expr, values: Mapping[sympy.Symbol, sympy.Expr]) -> sympy.Expr:
    """Return ``expression`` with ``values`` for its free letters. A sum keeps its own counter.

    >>> k = sympy.Symbol("k")
    >>> substitute(k + sympy.Sum(k, (k, 0, 3)), {k: sympy.Integer(2)})
    2 + Sum(k, (k, 0, 3))
    """
    if expression.is_Atom:
        return values.get(expression, expression)
    if isinstance(expression, sympy.Sum):
        *inner, (counter, lower, upper) = expression.limits
        term = sympy.Sum(expression.function, *inner) if inner else expression.function
        others = {letter: value for letter, value in values.items() if letter != counter}
        ends = (substitute(end, values) for end in (lower, upper))
        return sympy.Sum(substitute(term, others), (counter, *ends))
    if isinstance(expression, sympy.Derivative):
        inside = substitute(expression.expr, values)
        return sympy.Derivative(inside, *expression.variable_count, evaluate=False)
    parts = [substitute(part, values) for part in expression.args]
    if tuple(parts) == expression.args:
        return expression
    if isinstance(expression, Chebyshev):
        if parts[0].is_Integer:
            limits.INDEX.check(abs(int(parts[0])))
        return expression.func(*parts)
    if expression.is_Pow:
        return arithmetic.power(*parts)
    if (name := type(expression).__name__) in FUNCTIONS:
        return arithmetic.function(name, *parts)
    return expression.func(*parts)
