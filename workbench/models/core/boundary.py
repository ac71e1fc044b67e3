"""A boundary condition: linear equations that tie the marks beyond one end to those inside.

An index is kept as a·n + b, so one condition serves every size, and mirroring it end for end is
just l → n - 1 - l. A name such as HS is short for its equations, and typed equations get their name
by comparison with those.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

import sympy

from workbench import display, stored
from workbench.errors import InputError, unknown
from workbench.exact import number
from workbench.models.core.reading import with_values
from workbench.models.core.shift import POSITION, SIZE
from workbench.notation import parse_condition
from workbench.notation.source import Source
from workbench.polynomials import Mirror
from workbench.trigonometric import MIRRORS

Side: TypeAlias = Literal["left", "right"]
Index: TypeAlias = tuple[int, int]
"""(a, b) stands for a·n + b."""
Equation: TypeAlias = Mapping[Index, sympy.Expr]
"""The coefficient of each s[index] in a sum that is zero."""
Condition: TypeAlias = "str | Sequence[str] | Boundary | None"

_WRAPS = {"periodic": 1, "antiperiodic": -1}
NAMES = (*MIRRORS, *_WRAPS, "zero")
_ELSEWHERE = {
    "reflect": '"reflect" means WS in NumPy and HS in scipy.ndimage. Say "WS" or "HS".',
    "symmetric": 'A mirror may stand on the last sample or beyond it. Say "WS" or "HS".',
    "antisymmetric": 'A mirror may stand on a sample or between two. Say "WA" or "HA".',
    "mirror": 'What scipy.ndimage calls "mirror" is "WS" here.',
    "wrap": 'What NumPy calls "wrap" is "periodic" here.',
    "dirichlet": 'A Dirichlet end is "zero" one step beyond the last sample, or "HA" half a step.',
    "neumann": 'A Neumann end is "WS" on the last sample, or "HS" half a step beyond it.',
    "robin": 'Type a Robin end as an equation, such as "s[-1] = a*s[0]" or "s[n] = b*s[n-1]".',
}


@dataclass(frozen=True)
class Boundary(display.Displayable):
    """The equations at one end. There are none where the shift needs none and none was given.

    >>> left = Boundary.read("s_0 = s_{-1}", "left", reach=1)
    >>> left.name, str(left.mirrored())
    ('HS', 's[n] = s[n-1]')
    """

    side: Side
    equations: tuple[Equation, ...]
    name: str | None = field(default=None, compare=False)
    typed: str = field(default="", compare=False)

    @staticmethod
    def read(given: Condition, side: Side, reach: int) -> Boundary:
        """Return the condition for a shift that reaches so many marks beyond this end."""
        if isinstance(given, Boundary):
            if given.name and len(given.equations) < reach:
                return _named(given.name, side, reach)
            if given.equations:
                return given if given.side == side else given.mirrored()
            given = None
        if given is None:
            return _named("zero", side, reach) if reach else Boundary(side, ())
        if isinstance(given, list | tuple) and all(isinstance(part, str) for part in given):
            given = ", ".join(given)
        if not isinstance(given, str):
            raise InputError(
                f'{side} must be an equation such as "s[-1] = s[0]", a list of equations or a '
                f"name, not {type(given).__name__}."
            )
        if is_name(given):
            return replace(_named(_spelled(given), side, max(reach, 1)), typed=given)
        equations = tuple(_solved(equation, side) for equation in parse_condition(given, side))
        boundary = Boundary(side, equations, name_of(equations, side), given)
        if POSITION in boundary.free_symbols:
            raise boundary.error("k is the position in a shift. Choose another letter here.")
        return boundary

    def __reduce__(self) -> stored.Call:
        return stored.call("Boundary", self.side, self.equations, self.name, self.typed)

    def __hash__(self) -> int:
        return hash((self.side, *(frozenset(equation.items()) for equation in self.equations)))

    @property
    def free_symbols(self) -> frozenset[sympy.Symbol]:
        """The free parameters."""
        coefficients = (c for equation in self.equations for c in equation.values())
        return frozenset(sympy.Tuple(*coefficients).free_symbols - {SIZE})

    @property
    def mirror(self) -> Mirror | None:
        """The mirror that this is, to a shift that reaches one mark beyond the end."""
        return MIRRORS.get("WA" if self.name == "zero" else self.name or "")

    @property
    def wrap(self) -> int | None:
        """The sign with which a periodic or antiperiodic condition leads to the other end."""
        return _WRAPS.get(self.name or "")

    def mirrored(self) -> Boundary:
        """Return the same condition at the other end."""
        equations = tuple(
            {(1 - a, -1 - b): c for (a, b), c in equation.items()} for equation in self.equations
        )
        return Boundary("right" if self.side == "left" else "left", equations, self.name)

    def substituted(self, values: Mapping[sympy.Symbol, sympy.Expr]) -> Boundary:
        """Return the condition with values for free parameters."""
        equations = tuple(
            {index: v for index, c in equation.items() if (v := with_values(c, values)) != 0}
            for equation in self.equations
        )
        if not all(equations):
            raise self.error("with these values an equation says nothing.")
        solved = tuple(_solved(equation, self.side) for equation in equations)
        return Boundary(self.side, solved, name_of(solved, self.side))

    def within(self, reach: int) -> Boundary:
        """Return the condition without its equations for marks that lie farther out."""
        seen_from_left = self if self.side == "left" else self.mirrored()
        pairs = zip(self.equations, seen_from_left.equations, strict=True)
        equations = tuple(equation for equation, seen in pairs if min(seen) >= (0, -reach))
        return Boundary(self.side, equations, self.name if equations else None)

    def error(self, message: str) -> InputError:
        """Return an error that quotes the condition as it was typed."""
        return Source(self.typed or self.to_text(), self.side).error(message)

    def to_text(self) -> str:
        return ", ".join(self._written(equation, False) for equation in self.equations)

    def to_latex(self) -> str:
        return r",\ ".join(self._written(equation, True) for equation in self.equations)

    def _written(self, equation: Equation, as_latex: bool) -> str:
        def mark(index: Index) -> str:
            return f"s_{{{index_text(index)}}}" if as_latex else f"s[{index_text(index)}]"

        outermost, *others = sorted(equation, reverse=self.side == "right")
        subject = [(equation[outermost], mark(outermost))]
        rest = [(-equation[index], mark(index)) for index in others]
        return " = ".join(display.linear_combination(side, as_latex) for side in (subject, rest))


def is_name(text: str) -> bool:
    """Whether a condition is given in words, and not as an equation."""
    return bool(re.fullmatch(r"[A-Za-z][A-Za-z -]{1,40}", text.strip()))


def index_text(index: Index) -> str:
    """Return a·n + b as people write it."""
    a, b = index
    multiple = {0: "", 1: "n", -1: "-n"}.get(a, f"{a}n")
    return f"{multiple}{b:+}" if a and b else multiple or str(b)


def _spelled(given: str) -> str:
    word = re.sub("[ -]", "", given).casefold()
    if word in _ELSEWHERE:
        raise InputError(_ELSEWHERE[word])
    for name in NAMES:
        if name.casefold() == word:
            return name
    raise unknown("boundary condition", given, NAMES)


def _named(name: str, side: Side, reach: int) -> Boundary:
    equations = []
    for j in range(1, reach + 1):
        equation = {(0, -j): sympy.S.One}
        if name in _WRAPS:
            equation[1, -j] = sympy.Integer(-_WRAPS[name])
        elif name in MIRRORS and (image := j - MIRRORS[name].lag) != -j:
            equation[0, image] = sympy.Integer(-MIRRORS[name].sign)
        equations.append(equation)
    left = Boundary("left", tuple(equations), name)
    return left if side == "left" else left.mirrored()


def _solved(equation: Equation, side: Side) -> Equation:
    """Give the outermost mark the coefficient 1, unless that would divide by a parameter."""
    scale = equation[min(equation) if side == "left" else max(equation)]
    if not scale.is_number or not number(scale):
        return equation
    return {index: c / scale for index, c in equation.items()}


def name_of(equations: tuple[Equation, ...], side: Side) -> str | None:
    """Return the name that is short for these equations, if there is one."""
    # One equation s[-1] = 0 is both "zero" and WA, and is better known as the first.
    for name in ("zero", *NAMES):
        if all(e in equations for e in _named(name, side, len(equations)).equations):
            return name
    return None
