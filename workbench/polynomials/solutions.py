"""Sets of parameter values: single points, and families with their conditions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import sympy

from workbench.display import Formula, Pen, Typeset
from workbench.display.pen import COMMA, equation
from workbench.display.words import listed
from workbench.errors import InputError, Undecided
from workbench.exact import Number, number
from workbench.polynomials.solving import Point, factors, solve


class Solution(Typeset, dict[str, sympy.Expr]):
    """A dict from the names of parameters to their values.

    In a family of solutions, a parameter that stays free is its own value.

    Attributes
    ----------
    conditions : tuple of SymPy relations
        What the free parameters must satisfy.

    See Also
    --------
    classify : returns a list of them.

    Examples
    --------
    >>> (walk,) = wb.classify("a*t[k-1] + b*t[k+1]", 4, "HS", "HS", where="stochastic")
    >>> walk["a"], walk.conditions
    (1 - b, (0 <= b, b <= 1))
    """

    def __init__(self, values: Mapping[str, sympy.Expr], conditions: Iterable[sympy.Basic]) -> None:
        super().__init__(values)
        self.conditions = tuple(conditions)

    def __repr__(self) -> str:
        shown = (
            f"{c.lhs} != {c.rhs}" if isinstance(c, sympy.Ne) else str(c) for c in self.conditions
        )
        return super().__repr__() + (f" where {' and '.join(shown)}" if self.conditions else "")

    def _lay_out(self, pen: Pen) -> Formula:
        values = {sympy.Symbol(name): value for name, value in self.items()}
        free = [pen.write(symbol) for symbol, value in values.items() if symbol == value]
        parts = [
            equation(pen.write(symbol), pen.write(value))
            for symbol, value in values.items()
            if symbol != value
        ]
        if free:
            parts.append(pen.line(("any ", COMMA.join(free))))
        line = COMMA.join(parts) if parts else pen.words("the model as it is")
        if self.conditions:
            line += pen.line((" with ", listed(self.conditions, " and ")))
        return line


@dataclass(frozen=True, eq=False)
class Family:
    """Every parameter in terms of the free ones, at which nothing in ``nonzero`` vanishes."""

    point: Point
    nonzero: tuple[sympy.Expr, ...] = ()

    @staticmethod
    def of(point: Point, nonzero: Iterable[sympy.Expr]) -> Family | None:
        """Return the part of ``point`` that meets the conditions, or None if no part does."""
        try:
            values = [number(c, point) for c in nonzero]
        except InputError:  # a division by zero
            return None
        if not all(values):
            return None
        parts = (part for value in values if value.parameters for part in vanishing_parts(value))
        return Family(point, tuple(dict.fromkeys(parts)))

    @property
    def free(self) -> list[sympy.Symbol]:
        """The parameters that stay free."""
        return sorted(frozenset().union(*(v.parameters for v in self.point.values())), key=str)

    def at(self, inner: Family) -> Family | None:
        """Return the members whose free parameters lie in ``inner``."""
        try:
            point = {v: number(value.to_sympy(), inner.point) for v, value in self.point.items()}
        except InputError:  # a division by zero
            return None
        return Family.of(point, (*self.nonzero, *inner.nonzero))

    def contains(self, other: Family) -> bool:
        """Return whether every member of ``other`` is seen to be one of these."""
        for v, value in self.point.items():
            # Disjoint enclosures spare the exact comparison of two different zeros.
            is_fixed = not value.parameters and not other.point[v].parameters
            if is_fixed and not value.enclosure(40).overlaps(other.point[v].enclosure(40)):
                return False
        part = self.at(Family({v: other.point[v] for v in self.free}))
        return (
            part is not None and part.point == other.point and {*part.nonzero} <= {*other.nonzero}
        )

    def solution(self, conditions: Iterable[sympy.Basic] = ()) -> Solution:
        """Return the family as the user sees it."""
        values = {str(v): self.point[v].to_sympy() for v in sorted(self.point, key=str)}
        return Solution(values, [*(sympy.Ne(c, 0) for c in self.nonzero), *conditions])


def numerator(value: Number) -> sympy.Expr:
    """Return the numerator of a rational function of the parameters."""
    return sympy.fraction(sympy.together(value.to_sympy()))[0]


def vanishing_parts(value: Number) -> list[sympy.Expr]:
    """Return the factors of the numerator, or all of it if it is not a polynomial."""
    try:
        return factors(numerator(value))
    except Undecided:
        return [numerator(value)]


def families(equations: Iterable[sympy.Expr], unknowns: Sequence[sympy.Symbol]) -> Iterator[Family]:
    """Yield families that together hold every solution of the equations."""
    for branch in solve(equations, unknowns):
        yield from filter(None, (Family.of(point, branch.nonzero) for point in branch.points))


def merged(found: Iterable[Family]) -> list[Family]:
    """Return the same set, without conditions that exclude nothing or families inside others."""
    done: list[Family] = []
    for family in sorted(found, key=lambda family: (len(family.free), len(family.nonzero))):
        for condition in family.nonzero:
            wider = replace(family, nonzero=tuple(c for c in family.nonzero if c != condition))
            if _fills(done, wider, condition):
                family = wider
        if not any(other.contains(family) for other in done):
            done = [*(other for other in done if not family.contains(other)), family]
    return sorted(done, key=lambda family: (-len(family.free), str(family.solution())))


def _fills(known: Sequence[Family], family: Family, condition: sympy.Expr) -> bool:
    """Return whether the members of the family at which ``condition`` is zero are all known."""
    try:
        holes = [family.at(hole) for hole in families([condition], family.free)]
    except Undecided:
        return False
    return all(hole and any(other.contains(hole) for other in known) for hole in holes)
