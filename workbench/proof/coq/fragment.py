"""The claims that can be written for Coq, and the refusal that names the part of one that cannot.

A side is a polynomial with rational coefficients in the letters, in (-1)^n, and in T, U, V, W and
C at indices that are linear in the letters. An identity may also divide by a polynomial in the
letters, and hold one sum.
"""

from __future__ import annotations

from collections.abc import Set
from typing import NamedTuple

import sympy

from workbench.display import text
from workbench.errors import InputError
from workbench.notation import Chebyshev


class BeyondCoq(InputError):
    """The claim may well be true, but no Coq proof of it can be written here."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason

    def __str__(self) -> str:
        return f"Out of reach of the Coq export: {super().__str__()}."


class Induction(NamedTuple):
    """A sum that is empty when ``letter`` is ``start``, and gains one term with each step."""

    node: sympy.Sum
    letter: sympy.Symbol
    start: sympy.Expr


def is_sign(expression: sympy.Basic) -> bool:
    """Return whether this is a power of -1."""
    return bool(expression.is_Pow and expression.base == -1)


def linear_terms(index: sympy.Expr) -> list[tuple[int, sympy.Expr]]:
    """Return each whole coefficient with its letter, or with 1. Refuse any other index.

    >>> linear_terms(2 * sympy.Symbol("n") - 1)
    [(2, n), (-1, 1)]
    """
    terms = [term.as_coeff_Mul() for term in sympy.expand(index).as_ordered_terms()]
    if not all(c.is_Integer and (letter.is_Symbol or letter == 1) for c, letter in terms):
        raise BeyondCoq(f"{text(index)} is not linear in the letters, with whole coefficients")
    return [(int(c), letter) for c, letter in terms]


def divisors(expression: sympy.Basic) -> list[sympy.Expr]:
    """Return what the expression divides by, other than numbers."""
    powers = sorted(expression.atoms(sympy.Pow), key=sympy.default_sort_key)
    return [power.base for power in powers if power.exp.is_negative]


def require_polynomial(expression: sympy.Expr, integers: Set[sympy.Symbol]) -> None:
    """Refuse the outermost part of a side that lies outside the fragment."""
    if expression.is_Rational or expression.is_Symbol:
        return
    if isinstance(expression, Chebyshev):
        _require_member(expression, integers)
        parts = [expression.argument]
    elif isinstance(expression, sympy.Sum):
        _require_linear(expression, "the limit", *expression.limits[0][1:])
        parts = [expression.function]
    elif is_sign(expression) and not expression.is_number:
        _require_linear(expression, "the exponent", expression.exp)
        parts = []
    elif expression.is_Pow and expression.exp.is_Integer:
        is_plain = not (expression.has(Chebyshev, sympy.Sum) or expression.find(is_sign))
        if expression.exp < 0 and not is_plain:
            raise BeyondCoq(f"the division by {text(expression.base)}")
        parts = [expression.base]
    elif expression.is_Add or expression.is_Mul:
        parts = expression.args
    else:
        raise BeyondCoq(f"{text(expression)} is {_kind_of(expression)}")
    for part in parts:
        require_polynomial(part, integers)


def require_congruence(whole: sympy.Basic) -> None:
    """Refuse what an identity may hold, but a congruence may not."""
    for node in sorted(whole.atoms(sympy.Sum), key=sympy.default_sort_key):
        raise BeyondCoq(f"the sum {text(node)} in a congruence")
    # In a ring where x is invertible, x divides everything: the theorem would say too little.
    for divisor in divisors(whole):
        raise BeyondCoq(f"the division by {text(divisor)} in a congruence")


def induction_for(sides: sympy.Tuple, integers: Set[sympy.Symbol]) -> Induction | None:
    """Return the induction that removes the sum from an equation, or None if it has no sum."""
    sums = sorted(sides.atoms(sympy.Sum), key=sympy.default_sort_key)
    if not sums:
        return None
    node = sums[-1]
    if sums[1:] or node.limits[1:]:
        raise BeyondCoq(f"{text(node)} is one of several sums in an equation")
    for divisor in divisors(sides):
        if divisor.free_symbols & integers:
            raise BeyondCoq(f"the division by {text(divisor)} in an equation with a sum")
    counter, lower, upper = node.limits[0]
    fixed = (node.function.free_symbols - {counter}) | lower.free_symbols
    for coefficient, letter in linear_terms(upper):
        if coefficient == 1 and letter.is_Symbol and letter not in fixed:
            return Induction(node, letter, sympy.expand(lower - 1 - upper + letter))
    raise BeyondCoq(
        f"{text(node)} does not run up to a letter that is absent from its terms, so it does not "
        "grow by one term at a time"
    )


def _require_member(member: Chebyshev, integers: Set[sympy.Symbol]) -> None:
    if member.order:
        raise BeyondCoq(f"{text(member)} is a derivative")
    _require_linear(member, "the index", member.index)
    argument = member.argument
    if divisors(argument):
        raise BeyondCoq(f"the argument of {text(member)} is not a polynomial")
    if not member.index.is_number:
        if argument.has(Chebyshev):
            raise BeyondCoq(f"{text(member)} is a composition")
        if argument.free_symbols & integers or argument.has(sympy.Sum):
            raise BeyondCoq(f"the argument of {text(member)} holds an integer letter")


def _require_linear(node: sympy.Expr, role: str, *parts: sympy.Expr) -> None:
    for part in parts:
        try:
            linear_terms(part)
        except BeyondCoq:
            raise BeyondCoq(
                f"{role} {text(part)} of {text(node)} is not linear with whole coefficients"
            ) from None


def _kind_of(expression: sympy.Expr) -> str:
    if expression.is_number:
        return "not a rational number"
    if isinstance(expression, sympy.Derivative):
        return "a derivative"
    if isinstance(expression, sympy.Product):
        return "a product with a counter"
    if expression.is_Pow:
        return "a root" if expression.exp.is_number else "a power with a letter in its exponent"
    return "not a polynomial in T, U, V, W and C"
