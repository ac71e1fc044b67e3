"""Giving letters values, under the same limits as typing those values would be."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import sympy

from workbench import limits
from workbench.display.printers import Member
from workbench.errors import InputError, Undecided
from workbench.notation import arithmetic
from workbench.notation.nodes import ITERATED, outermost
from workbench.notation.tokens import FUNCTIONS


def substitute(expression: sympy.Expr, values: Mapping[sympy.Symbol, sympy.Expr]) -> sympy.Expr:
    """Return ``expression`` with ``values`` for its free letters. A sum keeps its own counter.

    >>> k = sympy.Symbol("k")
    >>> substitute(k + sympy.Sum(k, (k, 0, 3)), {k: sympy.Integer(2)})
    2 + Sum(k, (k, 0, 3))
    """
    if expression.is_Atom:
        return values.get(expression, expression)
    if isinstance(expression, ITERATED):
        term, counter, lower, upper = outermost(expression)
        others = {letter: value for letter, value in values.items() if letter != counter}
        ends = (substitute(end, values) for end in (lower, upper))
        return expression.func(substitute(term, others), (counter, *ends))
    if isinstance(expression, sympy.Derivative):
        inside = substitute(expression.expr, values)
        counts = [(z, substitute(count, values)) for z, count in expression.variable_count]
        return arithmetic.derivative(inside, counts)
    return rebuilt(expression, [substitute(part, values) for part in expression.args])


def rebuilt(expression: sympy.Expr, parts: Sequence[sympy.Expr]) -> sympy.Expr:
    """Return ``expression`` with other arguments. A division by zero raises, and is not ``zoo``."""
    if tuple(parts) == expression.args:
        return expression
    if isinstance(expression, Member):
        if parts[0].is_Integer:
            limits.INDEX.check(abs(int(parts[0])))
        return expression.func(*parts)
    if expression.is_Pow:
        try:
            return arithmetic.power(*parts)
        except InputError:
            if not parts[1].free_symbols:
                raise
            message = f"0**({parts[1]}) divides by zero for some values only."
            raise Undecided(message) from None
    if (name := type(expression).__name__) in FUNCTIONS:
        return arithmetic.function(name, *parts)
    if isinstance(expression, arithmetic.DISCRETE_NODES):
        return arithmetic.discrete("rf" if name == "RisingFactorial" else name, parts)
    return expression.func(*parts)
