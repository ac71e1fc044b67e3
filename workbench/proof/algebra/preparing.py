"""Carrying out what has no power form as it stands: derivatives, short sums, and C."""

from __future__ import annotations

import math
from functools import lru_cache

import sympy

from workbench import limits
from workbench.display import words
from workbench.notation import C, substitute
from workbench.notation.substitution import rebuilt
from workbench.proof.algebra.powers import divisors_of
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
        return _derivative(prepared(expression.expr), expression.variables)
    if isinstance(expression, sympy.Sum):
        *inner, (counter, lower, upper) = expression.limits
        term = sympy.Sum(expression.function, *inner) if inner else expression.function
        for divisor in divisors_of(term):
            if {counter} < divisor.free_symbols:
                raise OutOfReach(f"The sum divides by {words.text(divisor)}, which may be 0.")
        if _length(expression) <= SHORT_SUM:
            sign, steps = (1, (lower, upper + 1)) if lower <= upper else (-1, (upper + 1, lower))
            terms = (substitute(term, {counter: sympy.Integer(k)}) for k in range(*steps))
            return sign * sympy.Add(*map(prepared, terms))
        fresh = sympy.Dummy(counter.name)
        return sympy.Sum(prepared(substitute(term, {counter: fresh})), (fresh, lower, upper))
    parts = [prepared(part) for part in expression.args]
    if isinstance(expression, C):
        return C(*parts).in_second_kind()
    # A part may have come to 0, and SymPy would divide by it.
    if expression.is_Pow:
        return rebuilt(expression, parts)
    return expression if tuple(parts) == expression.args else expression.func(*parts)


def size(expression: sympy.Basic) -> int:
    """Return the number of nodes in ``expression``."""
    return sum(1 for _ in sympy.preorder_traversal(expression))


def _length(expression: sympy.Sum) -> float:
    """Estimate how many terms it takes to write out the sum and those inside it."""
    *inner, (counter, lower, upper) = expression.limits
    if not (lower.is_Integer and upper.is_Integer):
        return math.inf
    term = sympy.Sum(expression.function, *inner) if inner else expression.function
    count = abs(int(upper - lower)) + 1
    if count > SHORT_SUM:
        return count
    nested = (substitute(node, {counter: upper}) for node in outermost_sums(term))
    return count * max((size for size in map(_length, nested) if size < math.inf), default=1)


def outermost_sums(expression: sympy.Basic) -> list[sympy.Sum]:
    if isinstance(expression, sympy.Sum):
        return [expression]
    return [node for part in expression.args for node in outermost_sums(part)]


def _derivative(expression: sympy.Expr, variables: tuple[sympy.Symbol, ...]) -> sympy.Expr:
    for variable in variables:
        expression = expression.diff(variable)
        limits.DERIVATIVE_SIZE.check(size(expression))
        if expression.has(sympy.Derivative, sympy.Subs):
            raise OutOfReach(f"The derivative with respect to {variable} has no power form.")
    return expression
