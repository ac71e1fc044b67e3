"""Which piece of abs, min, max, floor, ceiling or delta applies, where only one does."""

from __future__ import annotations

from collections.abc import Callable

import sympy

from workbench.display import words
from workbench.errors import InputError
from workbench.notation.arithmetic import PIECEWISE_NODES
from workbench.notation.nodes import ITERATED
from workbench.notation.substitution import rebuilt
from workbench.proof.algebra.region import Region
from workbench.proof.algebra.ring import OutOfReach

RegionOf = Callable[[sympy.Expr], Region]


def settled(expression: sympy.Expr, region_of: RegionOf) -> sympy.Expr:
    """Return the expression with each such function replaced by its piece, or split the range.

    The terms of sums are left for later, when the range of their counter is known.

    >>> m, n = sympy.symbols("m n")
    >>> region = Region(frozenset({m, n}), (n - m - 1,))
    >>> settled(abs(m - n) + sympy.KroneckerDelta(m, n), lambda _: region)
    -m + n
    """
    if isinstance(expression, ITERATED) or not expression.has(*PIECEWISE_NODES):
        return expression
    parts = [settled(part, region_of) for part in expression.args]
    if not isinstance(expression, PIECEWISE_NODES):
        try:
            return rebuilt(expression, parts)
        except InputError:
            raise OutOfReach(f"{words.text(expression)} has no value in some case.") from None
    region = region_of(sympy.Tuple(*parts))
    if any(region.whole_multiple(part) is None for part in parts):
        raise OutOfReach(f"{words.text(expression)} is known only for integer letters.")
    first, *others = parts
    if isinstance(expression, sympy.Abs):
        return -first if _is_at_most(first, 0, region) else first
    if isinstance(expression, sympy.KroneckerDelta):
        return sympy.Integer(region.is_zero(first - others[0]))
    if isinstance(expression, sympy.floor):
        return floor(first, region)
    if isinstance(expression, sympy.ceiling):
        return -floor(-first, region)
    for other in others:
        if _is_at_most(first, other, region) == isinstance(expression, sympy.Max):
            first = other
    return first


def floor(form: sympy.Expr, region: Region) -> sympy.Expr:
    """Return the integer part of a polynomial in the letters, or split into residue classes."""
    constant, rest = sympy.expand(form).as_coeff_Add()
    if region.whole_multiple(rest) != rest:
        raise region.residues(form) or OutOfReach(f"The floor of {words.text(form)} is not known.")
    return rest + sympy.floor(constant)


def _is_at_most(first: sympy.Expr, second: sympy.Expr | int, region: Region) -> bool:
    """Compare two forms. Where they are equal, either answer will do."""
    if region.implies(second - first):
        return True
    return not (region.implies(first - second) or region.is_natural(first - second))
