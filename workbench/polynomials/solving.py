"""All complex solutions of a polynomial system, families included.

The system is split until its lexicographic Gröbner basis has only irreducible members. Where no
leading coefficient vanishes, the basis is solved one variable at a time: by the theorem of Gianni
and Kalkbrener, the member of lowest degree in a variable gives all its values. Where one does
vanish is a smaller system, solved in turn. So no solution is lost, which ``sympy.solve`` does not
promise.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import sympy
from flint import fmpq, fmpq_mpoly_ctx
from sympy.polys.polyerrors import BasePolynomialError

from workbench import limits
from workbench.errors import Undecided
from workbench.exact import Number, Polynomial, number, roots_of

Point = dict[sympy.Symbol, Number]


@dataclass(frozen=True, eq=False)
class Branch:
    """The solutions of ``equations`` = 0 at which nothing in ``nonzero`` vanishes.

    Each of the ``points`` gives every unknown a value. An unknown that is free is its own value.
    """

    equations: tuple[sympy.Expr, ...]
    nonzero: tuple[sympy.Expr, ...]
    points: tuple[Point, ...]


def solve(equations: Iterable[sympy.Expr], unknowns: Sequence[sympy.Symbol]) -> list[Branch]:
    """Return branches that together hold every solution. They may overlap.

    >>> a, b = sympy.symbols("a b")
    >>> [branch.points for branch in solve([a * b - a, b**2 - b], [a, b])]
    [({b: 1, a: a},), ({b: 0, a: 0},)]
    """
    equations = list(map(sympy.expand, equations))
    if any(equation.is_number and number(equation) for equation in equations):
        return []
    equations = [equation for equation in equations if not equation.is_number]
    try:
        # An unknown of low degree is the one to solve for.
        order = sorted(
            unknowns, key=lambda v: max((sympy.degree(e, v) for e in equations), default=0)
        )
        return list(_branches(equations, order, set()))
    except BasePolynomialError:
        raise _not_polynomial() from None


def factors(expression: sympy.Expr) -> list[sympy.Expr]:
    """Return the distinct irreducible factors of a polynomial that hold an unknown."""
    if not (unknowns := sorted(expression.free_symbols, key=str)):
        return []
    try:
        parts = sympy.Poly(expression, *unknowns, domain=_field([expression])).factor_list()[1]
    except BasePolynomialError:
        raise _not_polynomial() from None
    return [part.as_expr() for part, _ in parts]


def discriminant(p: sympy.Expr, variable: sympy.Symbol) -> sympy.Expr:
    """Return the discriminant in ``variable``, by FLINT if the coefficients allow it."""
    unknowns = sorted(p.free_symbols - {variable}, key=str)
    poly = p.as_poly(variable, *unknowns)
    if poly is None or not all(c.is_Rational for c in poly.coeffs()):
        return sympy.discriminant(p, variable)
    # Each unknown that stands in few terms multiplies the terms of the result by about n.
    advice = "Take a smaller n, or fix a parameter."
    limits.DISCRIMINANT_TERMS.check(poly.degree(variable) ** len(unknowns) // 4, advice)
    ring = fmpq_mpoly_ctx.get(("v", len(poly.gens)), "lex")
    result = ring.from_dict({m: fmpq(c.p, c.q) for m, c in poly.terms()}).discriminant("v0")
    limits.DISCRIMINANT_TERMS.check(len(result), advice)
    terms = {tuple(map(int, m)): sympy.Rational(int(c.p), int(c.q)) for m, c in result.terms()}
    return sympy.Poly.from_dict(terms, *poly.gens).as_expr()


def _field(expressions: Sequence[sympy.Expr]) -> Any:
    """Return the number field of the coefficients."""
    atoms = sympy.Tuple(*expressions).atoms(sympy.Pow, sympy.Function, sympy.CRootOf, sympy.I)
    numbers = sorted((atom for atom in atoms if atom.is_number), key=str)
    return sympy.QQ.algebraic_field(*numbers) if numbers else sympy.QQ


def _not_polynomial() -> Undecided:
    return Undecided(
        "The equations are not polynomials in the parameters with algebraic coefficients. "
        "Let a new parameter stand for each root or function of a parameter."
    )


def _branches(
    equations: Sequence[sympy.Expr], order: Sequence[sympy.Symbol], seen: set[object]
) -> Iterator[Branch]:
    basis = sympy.groebner(equations, *order, domain=_field(equations)).polys if equations else []
    known = tuple(g.as_expr() for g in basis)
    if known in seen or any(g.is_ground for g in basis):
        return
    seen.add(known)
    for g in reversed(basis):
        parts = g.factor_list()[1]
        if len(parts) > 1 or parts[0][1] > 1:
            for part, _ in parts:
                yield from _branches([*known, part.as_expr()], order, seen)
            return
    lowest, leading = {}, []
    for member in known:  # by falling degree
        v = next(v for v in order if member.has(v))
        lowest[v] = sympy.Poly(member, v).all_coeffs()
        leading += factors(lowest[v][0])
    nonzero = tuple(dict.fromkeys(leading))
    points: list[Point] = [{}]
    for v in reversed(order):
        points = [
            point | {v: value}
            for point in points
            if all(number(c, point) for c in nonzero if c.free_symbols <= point.keys())
            for value in (_zeros(lowest[v], point) if v in lowest else [number(v)])
        ]
    if points:
        yield Branch(known, nonzero, tuple(points))
    for c in nonzero:
        yield from _branches([*known, c], order, seen)


def _zeros(coefficients: Sequence[sympy.Expr], point: Point) -> list[Number]:
    polynomial = Polynomial(number(c, point) for c in reversed(coefficients))
    return [root.value.simplified() for root in roots_of(polynomial)]
