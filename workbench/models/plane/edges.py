"""The condition on one side of a rectangle.

Each equation gives the marks at one depth beyond the side, at every position along it. Two kinds
have more structure. A *straight* condition never leaves its own row or column, so it is a condition
of a line. A *gluing* leads to the opposite side, perhaps with a flip or a twist, and one equation
of it speaks for every depth.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

import sympy

from workbench import display, stored
from workbench.errors import InputError
from workbench.exact import number
from workbench.models.core import boundary
from workbench.models.core.boundary import Boundary
from workbench.models.core.reading import with_values
from workbench.models.plane.stencil import POSITIONS, RESERVED, SIZES, oriented
from workbench.notation import parse_side_condition
from workbench.notation.source import Source

Side: TypeAlias = Literal["left", "right", "bottom", "top"]
Place: TypeAlias = tuple[sympy.Expr, sympy.Expr]
Equation: TypeAlias = Mapping[Place, sympy.Expr]
"""The coefficient of each s[place] in a sum that is zero. The mark that it defines comes first."""
Condition: TypeAlias = "str | Sequence[str] | Edge | Boundary | None"

SIDES: tuple[Side, ...] = ("left", "right", "bottom", "top")


class Gluing(NamedTuple):
    """One width beyond this side, the mark at t is ``factor`` times that at sign·t + offset."""

    factor: sympy.Expr
    sign: int
    offset: sympy.Expr

    @property
    def inverse(self) -> Gluing:
        """The same seam, crossed from the opposite side."""
        return Gluing(1 / self.factor, self.sign, -self.sign * self.offset)


@dataclass(frozen=True)
class Edge(display.Displayable):
    """The equations on one side, by depth. There are none if the shift needs and was given none.

    >>> right = Edge.read("s[n,l] = s[0,m-1-l]", "right", reach=1)
    >>> right.is_glued, right.is_flipped, right.twist
    (True, True, 0)
    >>> Edge.read("s[k,-1] = s[k,0]", "bottom", reach=1).name
    'HS'
    """

    side: Side
    equations: tuple[Equation, ...]
    name: str | None = field(default=None, compare=False)
    typed: str = field(default="", compare=False)

    @staticmethod
    def read(given: Condition, side: Side, reach: int, size: int | None = None) -> Edge:
        """Return the condition for a shift that reaches so many marks beyond this side.

        ``size`` is the distance from the opposite side, if that is known.
        """
        blank = Edge(side, ())
        if isinstance(given, Edge):
            if given.side == side and given.name and len(given.equations) >= reach:
                return given
            if given.side == side and given.equations and not given.name:
                return given._solved(given.equations, reach)
            given = given.name or (given.to_text() if given.equations else None)
        if isinstance(given, list | tuple) and all(isinstance(part, str) for part in given):
            given = ", ".join(given)
        is_named = isinstance(given, str) and boundary.is_name(given)
        if given is None or is_named or isinstance(given, Boundary):
            return blank._lifted(Boundary.read(given, blank.end, reach))
        if not isinstance(given, str):
            raise InputError(
                f'{side} must be an equation such as "{blank._lifted_name("HS")}", a list of '
                f"equations or a name, not {type(given).__name__}."
            )
        edge = replace(blank, typed=given)
        equations = parse_side_condition(given, side, edge.along)
        if sympy.Tuple(*(c for e in equations for c in e.values())).has(POSITIONS[edge.axis]):
            raise edge.error(f"{POSITIONS[edge.axis]} is fixed on this side. Write its value.")
        return edge._solved([edge._with_letter(e, size) for e in equations], reach)

    def __reduce__(self) -> stored.Call:
        return stored.call("Edge", self.side, self.equations, self.name, self.typed)

    def __hash__(self) -> int:
        return hash((self.side, *(frozenset(equation.items()) for equation in self.equations)))

    # Where the side is.

    @property
    def axis(self) -> int:
        """0 for a side that bounds k, and 1 for one that bounds l."""
        return SIDES.index(self.side) // 2

    @property
    def direction(self) -> int:
        """-1 for the left and the bottom, and 1 for the right and the top."""
        return 1 if SIDES.index(self.side) % 2 else -1

    @property
    def end(self) -> boundary.Side:
        """The end of a line that runs across this side."""
        return "right" if self.direction > 0 else "left"

    @property
    def along(self) -> sympy.Symbol:
        """The position that runs along this side."""
        return POSITIONS[1 - self.axis]

    def beyond(self, depth: int) -> sympy.Expr:
        """Return the index of the marks that lie so far outside."""
        return SIZES[self.axis] - 1 + depth if self.direction > 0 else sympy.Integer(-depth)

    # What kind of condition it is.

    @property
    def free_symbols(self) -> frozenset[sympy.Symbol]:
        """The free parameters."""
        coefficients = (c for equation in self.equations for c in equation.values())
        return frozenset(sympy.Tuple(*coefficients).free_symbols - RESERVED)

    @cached_property
    def gluing(self) -> Gluing | None:
        """How this side leads to the opposite one, if that is all it does."""
        return self._common_gluing(self.equations)

    @property
    def is_glued(self) -> bool:
        """Whether this side leads to the opposite one."""
        return self.gluing is not None

    @property
    def is_flipped(self) -> bool:
        """Whether it is glued with its direction reversed."""
        return self.gluing is not None and self.gluing.sign < 0

    @property
    def twist(self) -> sympy.Expr:
        """How far a gluing moves along the side, after any flip. It may hold n and m."""
        if self.gluing is None:
            return sympy.S.Zero
        return self.gluing.offset - (SIZES[1 - self.axis] - 1) * int(self.is_flipped)

    @cached_property
    def straight(self) -> Boundary | None:
        """The condition of each line across this side, if they all have one and the same.

        Its n is the length of that line, and its m the other size.
        """
        equations, swap = [], dict(zip(SIZES, oriented(self.axis, *SIZES), strict=True))
        for equation in self.equations:
            terms = {}
            for place, c in equation.items():
                across, along = oriented(self.axis, *place)
                if along != self.along or c.has(along) or (index := self._index(across)) is None:
                    return None
                terms[index] = c.xreplace(swap)
            equations.append(terms)
        name = self.name or (boundary.name_of(tuple(equations), self.end) if equations else None)
        return Boundary(self.end, tuple(equations), name)

    # Making conditions.

    def substituted(self, values: Mapping[sympy.Symbol, sympy.Expr]) -> Edge:
        """Return the condition with values for the letters in its coefficients."""
        if not any(c.has(*values) for equation in self.equations for c in equation.values()):
            return self
        equations = [
            {place: v for place, c in equation.items() if (v := with_values(c, values)) != 0}
            for equation in self.equations
        ]
        pairs = zip(self.equations, equations, strict=True)
        if any(next(iter(before)) not in after for before, after in pairs):
            raise self.error("with these values an equation no longer gives its mark.")
        return Edge(self.side, ())._solved(equations, len(equations))

    def mirrored(self) -> Edge:
        """Return the condition on the opposite side, once the rectangle is turned half a turn."""
        opposite, (n, m) = Edge(SIDES[SIDES.index(self.side) ^ 1], ()), SIZES
        if self.name or not self.equations:
            return Edge.read(self.name, opposite.side, len(self.equations))
        equations = [
            {(n - 1 - k, m - 1 - l): c for (k, l), c in equation.items()}
            for equation in self.equations
        ]
        return opposite._solved(equations, len(equations))

    def glued(self, gluing: Gluing, reach: int) -> Edge:
        """Return this side with that gluing, written out to this depth."""
        equations = []
        for depth in range(1, reach + 1):
            across, along = self.beyond(depth), gluing.sign * self.along + gluing.offset
            image = oriented(self.axis, across - self.direction * SIZES[self.axis], along)
            subject = oriented(self.axis, across, self.along)
            equations.append({subject: sympy.S.One, image: -gluing.factor})
        return self._named(equations)

    def _named(self, equations: Sequence[Equation]) -> Edge:
        edge = Edge(self.side, tuple(equations), None, self.typed)
        return replace(edge, name=edge.straight.name) if edge.straight else edge

    def _lifted(self, end: Boundary) -> Edge:
        """Return this side with the condition of a line on each line across it."""
        size = SIZES[self.axis]
        if taken := sorted(map(str, end.free_symbols & RESERVED)):
            raise end.error(f"{taken[0]} has a meaning on the plane. Choose another letter.")
        equations = tuple(
            {
                oriented(self.axis, a * size + b, self.along): c.xreplace({SIZES[0]: size})
                for (a, b), c in sorted(equation.items(), reverse=self.direction > 0)
            }
            for equation in end.equations
        )
        if end.name is None and equations:
            return self._solved(equations, len(equations))
        return Edge(self.side, equations, end.name, end.typed if end.name else "")

    def _lifted_name(self, name: str) -> Edge:
        return self._lifted(Boundary.read(name, self.end, 1))

    def _with_letter(self, equation: Equation, size: int | None) -> Equation:
        """Write s[4,l] as s[n,l] if n is 4, and so too the s[3,l] that s[-1,l] is glued to."""
        if size is None:
            return equation
        indices = sorted(place[self.axis] for place in equation if place[self.axis].is_Integer)
        is_seam = len(indices) == len(equation) == 2 and indices[1] - indices[0] == size > 2
        renamed: dict[Place, sympy.Expr] = {}
        for place, c in equation.items():
            across, along = oriented(self.axis, *place)
            is_beyond = self.direction > 0 and across.is_Integer and across >= size
            if is_beyond or (is_seam and across == indices[1]):
                place = oriented(self.axis, across - size + SIZES[self.axis], along)
            renamed[place] = renamed.get(place, 0) + c
        return {place: c for place, c in renamed.items() if c != 0}

    def _solved(self, equations: Sequence[Equation], reach: int) -> Edge:
        """Return this side with each equation solved for its outermost mark."""
        if gluing := self._common_gluing(equations):
            return self.glued(gluing, max(reach, len(equations)))
        by_depth = dict(map(self._solved_equation, equations))
        if len(by_depth) < len(equations):
            raise self.error("two equations give the same marks. Solve each for another depth.")
        for depth in range(1, max(reach, *by_depth) + 1):
            if depth not in by_depth:
                mark = _mark(oriented(self.axis, self.beyond(depth), self.along), False)
                raise self.error(
                    f"{mark} is left open. Give one equation for each depth that the shift "
                    "reaches, as a list, or a name such as HS."
                )
        return self._named([by_depth[depth] for depth in sorted(by_depth)])

    def _solved_equation(self, equation: Equation) -> tuple[int, Equation]:
        depths = {place: self.direction * (place[self.axis] - self.beyond(0)) for place in equation}
        outside = {at: int(d) for at, d in depths.items() if d.is_Integer and d > 0}
        example = _mark(oriented(self.axis, self.beyond(1), self.along), False)
        if not outside:
            raise self.error(f"this must define a mark beyond that side, such as {example}.")
        depth = max(outside.values())
        subject, *rivals = (place for place in outside if outside[place] == depth)
        sign = subject[1 - self.axis].coeff(self.along)
        if rivals or sign not in (1, -1):
            raise self.error(
                f"an equation must give one outermost mark for every {self.along}, as in "
                f"{example} = …."
            )
        # Renumber the side, so that the subject stands at the position itself.
        renumbered = {self.along: sign * (self.along - subject[1 - self.axis]) + self.along}
        if not number(scale := equation[subject]):
            raise self.error("the coefficient of the outermost mark is zero.")
        scale = scale if scale.is_number else sympy.S.One
        others = sorted(equation.keys() - {subject}, key=sympy.default_sort_key)
        return depth, {
            (k.xreplace(renumbered), l.xreplace(renumbered)): c.xreplace(renumbered) / scale
            for (k, l), c in ((place, equation[place]) for place in (subject, *others))
        }

    def _index(self, across: sympy.Expr) -> boundary.Index | None:
        b, multiple = across.as_coeff_Add()
        a = multiple / SIZES[self.axis]
        return (int(a), int(b)) if a.is_Integer else None

    def _common_gluing(self, equations: Sequence[Equation]) -> Gluing | None:
        gluings = set(map(self._gluing_in, equations))
        return gluings.pop() if len(gluings) == 1 else None

    def _gluing_in(self, equation: Equation) -> Gluing | None:
        """Return the gluing that an equation states, at whichever of the two sides it does so."""
        if len(equation) != 2 or any(c.has(self.along) for c in equation.values()):
            return None
        first, second = equation
        for outer, inner in ((first, second), (second, first)):
            (far, t), (near, image) = oriented(self.axis, *outer), oriented(self.axis, *inner)
            signs = t.coeff(self.along), image.coeff(self.along)
            is_across = far - near == self.direction * SIZES[self.axis]
            if is_across and (far - self.beyond(0)).is_Integer and set(signs) <= {1, -1}:
                sign = int(signs[0] * signs[1])
                return Gluing(-equation[inner] / equation[outer], sign, image - sign * t)
        return None

    # Showing it.

    def error(self, message: str) -> InputError:
        """Return an error that quotes the condition as it was typed."""
        return Source(self.typed or self.to_text(), self.side).error(message)

    def to_text(self) -> str:
        return ", ".join(_written(equation, False) for equation in self.equations)

    def to_latex(self) -> str:
        return r",\ ".join(_written(equation, True) for equation in self.equations)


def _written(equation: Equation, as_latex: bool) -> str:
    subject, *others = equation
    first = [(equation[subject], _mark(subject, as_latex))]
    rest = [(-equation[place], _mark(place, as_latex)) for place in others]
    return " = ".join(display.linear_combination(side, as_latex) for side in (first, rest))


def _mark(place: Place, as_latex: bool) -> str:
    indices = ",".join(map(_index_text, place))
    return f"s_{{{indices}}}" if as_latex else f"s[{indices}]"


def _index_text(index: sympy.Expr) -> str:
    """Return an index as people write it: l+1, but m-1-l."""
    terms = index.as_coefficients_dict()
    rising = [letter for letter in POSITIONS if terms[letter] > 0]
    falling = [letter for letter in POSITIONS if terms[letter] < 0]
    parts = []
    for letter in (*rising, *SIZES, sympy.S.One, *falling):
        if c := int(terms[letter]):
            multiple = {1: "+", -1: "-"}.get(c, f"{c:+}")
            parts.append(f"{c:+}" if letter == 1 else f"{multiple}{letter}")
    return "".join(parts).removeprefix("+") or "0"
