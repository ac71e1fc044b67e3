"""Carrying out what has no power form as it stands: derivatives, short sums, and C."""

from __future__ import annotations

import math
from functools import lru_cache

import sympy

from workbench.display import words
from workbench.notation import C, substitute
from workbench.notation.arithmetic import differentiated
from workbench.notation.nodes import ITERATED, outermost
from workbench.notation.substitution import rebuilt
from workbench.proof.algebra.ring import OutOfReach

SHORT_SUM = 300
"""The most terms that are written out."""


@lru_cache(maxsize=1024)
def prepared(expression: sympy.Expr) -> sympy.Expr:
    """Return ``expression`` with derivatives taken, C in terms of U, and short sums written out.

    The other sums get counters that nothing else can be confused with.
    """
    if expression.is_Atom:
        return expression
    if isinstance(expression, sympy.Derivative):
        return _derivative(expression)
    if isinstance(expression, ITERATED):
        term, counter, lower, upper = outermost(expression)
        if _length(expression) <= SHORT_SUM:
            sign, steps = (1, (lower, upper + 1)) if lower <= upper else (-1, (upper + 1, lower))
            terms = (prepared(substitute(term, {counter: sympy.Integer(k)})) for k in range(*steps))
            if isinstance(expression, sympy.Sum):
                return sign * sympy.Add(*terms)
            return sympy.Mul(*terms) ** sign
        fresh = sympy.Dummy(counter.name)
        return expression.func(prepared(substitute(term, {counter: fresh})), (fresh, lower, upper))
    parts = [prepared(part) for part in expression.args]
    if isinstance(expression, C):
        return C(*parts).in_second_kind()
    # A part may have come to 0, and SymPy would divide by it.
    return rebuilt(expression, parts)


def size(expression: sympy.Basic) -> int:
    """Return the number of nodes in ``expression``."""
    return sum(1 for _ in sympy.preorder_traversal(expression))


def _length(expression: sympy.Expr) -> float:
    """Estimate how many terms it takes to write out the sum and those inside it."""
    term, counter, lower, upper = outermost(expression)
    if not (lower.is_Integer and upper.is_Integer):
        return math.inf
    count = abs(int(upper - lower)) + 1
    if count > SHORT_SUM:
        return count
    nested = (substitute(node, {counter: upper}) for node in outermost_sums(term))
    return count * max((size for size in map(_length, nested) if size < math.inf), default=1)


def outermost_sums(expression: sympy.Basic) -> list[sympy.Expr]:
    """Return the sums and products that stand in no other."""
    if isinstance(expression, ITERATED):
        return [expression]
    return [node for part in expression.args for node in outermost_sums(part)]


def _derivative(node: sympy.Derivative) -> sympy.Expr:
    if not node.derivative_count.is_Integer:
        raise OutOfReach(
            f"The order of {words.text(node)} is not a number. Bound it, as in 0 <= k <= 4."
        )
    result = differentiated(prepared(node.expr), node.variables)
    if result.has(sympy.Derivative, sympy.Subs, sympy.re, sympy.im, sympy.sign, sympy.polygamma):
        raise OutOfReach(f"{words.text(node)} has no power form.")
    # The derivative of a product is a sum, with counters of SymPy's.
    return prepared(result) if result.has(sympy.Product) else result
