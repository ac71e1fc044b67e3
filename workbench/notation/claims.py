"""Claims: equations between expressions in Chebyshev polynomials, for the prover."""

from __future__ import annotations

from dataclasses import dataclass

import sympy

from workbench.notation.nodes import Chebyshev
from workbench.notation.parser import Dialect, Parser
from workbench.notation.source import Source
from workbench.notation.tokens import Kind

_CLAIM = Dialect(letters={}, kinds="TUVWC", calculus=True)
_INEQUALITIES = ("<", "<=", ">", ">=")
_i, _j = sympy.symbols("i j")


@dataclass(frozen=True)
class Claim:
    """``sides[0] = sides[1] = ...``, perhaps modulo a polynomial and for a range of its letters."""

    sides: tuple[sympy.Expr, ...]
    modulus: sympy.Expr | None = None
    bounds: tuple[sympy.Expr, ...] = ()
    """The claim is made where each of these is at least 0."""
    divisors: tuple[sympy.Expr, ...] = ()
    """What the text divides by, including what has cancelled since."""
    relation: str = "="


def parse_claim(text: str, what: str = "claim") -> Claim:
    """Return the claim. In it j is an index; the imaginary unit is I, or i if no index holds it.

    >>> claim = parse_claim("T_{n+1} ≡ -T_{n-1} (mod T_n) for n ≥ 1")
    >>> claim.sides, claim.modulus, claim.bounds
    ((T[n + 1], -T[n - 1]), T[n], (n - 1,))
    """
    parser = Parser(Source(text, what), _CLAIM)
    sides = [parser.sum()]
    relation = parser.token.text
    if relation not in ("=", "!=", *_INEQUALITIES):
        raise parser.unexpected('an equation such as "T[2*n] = 2*T[n]**2 - 1"')
    while parser.accept(relation):
        sides.append(parser.sum())
    modulus = _modulus(parser)
    bounds = _bounds(parser)
    parser.finish()
    unit = _imaginary_unit([*sides, *bounds])
    for node in sympy.Tuple(*sides).xreplace(unit).atoms(sympy.exp):
        if node.has(_j) and not node.has(sympy.I):
            message = "in a claim j is an integer. Write I for the imaginary unit, or k for j."
            raise parser.source.error(message, *parser.places[_j])
    return Claim(
        tuple(side.xreplace(unit) for side in sides),
        None if modulus is None else modulus.xreplace(unit),
        tuple(bounds),
        tuple(divisor.xreplace(unit) for divisor in parser.divisors),
        relation,
    )


def parse_side(text: str, what: str = "expression") -> sympy.Expr:
    """Return an expression of the kind that stands on one side of a claim.

    >>> parse_side("sum(U[2k], k, 0, n)")
    Sum(U[2*k], (k, 0, n))
    """
    parser = Parser(Source(text, what), _CLAIM)
    value = parser.sum()
    parser.finish()
    return value.xreplace(_imaginary_unit([value]))


def _modulus(parser: Parser) -> sympy.Expr | None:
    bracketed = parser.token.text == "(" and parser.peek(1).text == "mod" and parser.accept("(")
    if not parser.accept("mod"):
        return None
    modulus = parser.sum()
    if bracketed:
        parser.expect(")")
    return modulus


def _bounds(parser: Parser) -> list[sympy.Expr]:
    """Read ``for n >= 1, 0 <= k < n`` or ``for all m, n``."""
    bounds = []
    while parser.accept(",", "for", "and") and parser.token.kind is not Kind.END:
        parser.accept("for", "and")
        parser.accept("all")
        first = parser.token
        left = parser.sum()
        if not left.is_Symbol and parser.token.text not in _INEQUALITIES:
            raise parser.unexpected('a range such as "n >= 1"')
        while parser.token.text in _INEQUALITIES:
            sign = parser.take().text
            right = parser.sum()
            gap = left - right if sign.startswith(">") else right - left
            if not sign.endswith("="):
                gap, scale = gap.as_numer_denom()
                if not scale.is_Integer or not _is_whole(gap):
                    raise parser.error("a strict bound must be rational. Use <= or >=.", first)
                gap -= 1
            bounds.append(gap)
            left = right
    return bounds


def _is_whole(expression: sympy.Expr) -> bool:
    """Return whether ``expression`` is an integer whenever its symbols are."""
    if expression.is_Pow:
        return bool(expression.exp.is_Integer and expression.exp > 0 and _is_whole(expression.base))
    if expression.is_Add or expression.is_Mul:
        return all(map(_is_whole, expression.args))
    return bool(expression.is_Integer or expression.is_Symbol)


def _imaginary_unit(expressions: list[sympy.Expr]) -> dict[sympy.Expr, sympy.Expr]:
    """Return the substitution that makes i the imaginary unit, unless it counts something."""
    whole = sympy.Tuple(*expressions)
    counters = [node.index for node in whole.atoms(Chebyshev)]
    counters += [sympy.Tuple(*node.limits) for node in whole.atoms(sympy.Sum)]
    counters += [node.exp for node in whole.atoms(sympy.Pow)]
    counters += [sympy.Tuple(*node.variables) for node in whole.atoms(sympy.Derivative)]
    return {} if any(each.has(_i) for each in counters) else {_i: sympy.I}
