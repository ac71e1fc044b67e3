"""Whether a printed entry says the same as a derived one."""

from __future__ import annotations

import sympy

from workbench.proof import Equation, Words


def same(printed: Words, derived: Words) -> bool:
    """Return whether the entries are equal for all values of their letters.

    Only exact rewriting is used, so True is certain. Letters and Chebyshev polynomials count as
    independent, so entries that are equal by a deeper identity are reported as a difference.

    >>> k, n = sympy.symbols("k n")
    >>> same(sympy.cos((k + 1) / (2 * n)), sympy.cos(k / (2 * n) + 1 / (2 * n)))
    True
    >>> same(sympy.cos((k + 1) / n), sympy.cos(k / n))
    False
    """
    if isinstance(printed, tuple) and isinstance(derived, tuple):
        return len(printed) == len(derived) and all(map(same, printed, derived))
    if isinstance(printed, Equation) and isinstance(derived, Equation):
        alike = (printed.relation, printed.modulus) == (derived.relation, derived.modulus)
        return alike and same(printed.sides, derived.sides)
    if isinstance(printed, sympy.Expr | int) and isinstance(derived, sympy.Expr | int):
        difference = _normal(printed) - _normal(derived)
        return bool(sympy.expand(sympy.numer(sympy.together(difference))) == 0)
    return bool(printed == derived)


def _normal(entry: sympy.Expr | int) -> sympy.Expr:
    """Rebuild the entry with the arguments of functions, and the radicands, in lowest terms."""
    return sympy.S(entry).replace(
        lambda node: isinstance(node, sympy.Function) or (node.is_Pow and not node.exp.is_Integer),
        lambda node: node.func(*map(sympy.cancel, node.args)),
    )
