r"""Functions of integers: delta, abs, min, max, floor, ceiling, factorial, binomial and rf.

Each is written as a call, or as it is printed: \delta_{km}, |m - n|, \lfloor n/2 \rfloor, n!,
\binom{n}{k} and (a)_n. ``layout`` has turned the bars and the corners into calls.
"""

from __future__ import annotations

import sympy

from workbench.notation import arithmetic, sequences
from workbench.notation.reader import Reader
from workbench.notation.tokens import CLOSING, Kind, Token


def call(reader: Reader) -> sympy.Expr:
    r"""Read a call such as binomial(n, k), or \binom{n}{k}."""
    first = reader.take()
    if first.text == "binom":
        return built(reader, "binomial", [reader.operand(), reader.operand()], first)
    return built(reader, first.text, reader.arguments(), first)


def built(reader: Reader, name: str, arguments: list[sympy.Expr], first: Token) -> sympy.Expr:
    """Return the function at these arguments, with the place added to a refusal."""
    with reader.building(first):
        value = arithmetic.discrete(name, arguments)
    reader.places.setdefault(value, reader.span(first))
    return value


def with_postfix(reader: Reader, value: sympy.Expr, first: Token) -> sympy.Expr:
    """Read the ! of n! or the index of (a)_n, if one follows the atom just read."""
    if reader.accept("!"):
        if reader.token.text in ("!", "!="):
            raise reader.error_ahead("a double factorial is not part of the notation.", first)
        return built(reader, "factorial", [value], first)
    if reader.token.text == "_" and first.text == "(":
        return built(reader, "rf", [value, sequences.index(reader, first)], first)
    return value


def kronecker(reader: Reader, first: Token) -> sympy.Expr | None:
    """Read the two indices of a delta. With any other number of them it is a parameter."""
    is_subscript = reader.token.text == "_"
    group = reader.group(int(is_subscript))
    if group[0].text not in CLOSING:
        return None
    inside = group[1:-1]
    has_comma = any(token.text == "," for token in inside)
    is_pair = len(inside) == 2 and all(each.kind in (Kind.NAME, Kind.NUMBER) for each in inside)
    is_pair &= is_subscript and inside[0].kind is Kind.NAME if inside else False
    if not (has_comma or is_pair):
        return None
    reader.accept("_")
    if has_comma:
        return built(reader, "KroneckerDelta", reader.arguments(), first)
    reader.take()
    indices = [reader.operand(), reader.operand()]
    reader.take()
    return built(reader, "KroneckerDelta", indices, first)
