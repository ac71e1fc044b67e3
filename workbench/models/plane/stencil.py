"""A shift on the plane: what q does to the mark at position (k, l)."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias, TypeVar

import numpy as np
import sympy
from numpy.typing import NDArray

from workbench import display, stored
from workbench.errors import InputError
from workbench.exact import Number, Rational, number
from workbench.models.core.reading import with_values
from workbench.models.core.shift import Shift
from workbench.notation import parse_stencil

Point: TypeAlias = tuple[int, int]
Item = TypeVar("Item")

POSITIONS, SIZES = sympy.symbols("k l"), sympy.symbols("n m")
RESERVED = frozenset((*POSITIONS, *SIZES))


def oriented(axis: int, across: Item, along: Item) -> tuple[Item, Item]:
    """Return the pair that has ``across`` at this axis. Doing so twice gives the pair back."""
    return (along, across) if axis else (across, along)


@dataclass(frozen=True)
class Stencil(display.Displayable):
    """q·t[k,l] = Σ coefficients[i, j]·t[k+i, l+j], with coefficients in k, l, n and m.

    >>> Stencil.read("a*t[k-1,l] + t[k,l+1]").coefficients
    {(-1, 0): a, (0, 1): 1}
    """

    coefficients: Mapping[Point, sympy.Expr]

    @staticmethod
    def read(given: str | Stencil) -> Stencil:
        """Return the stencil that the text describes."""
        return given if isinstance(given, Stencil) else Stencil(parse_stencil(given))

    def __reduce__(self) -> stored.Call:
        return stored.call("Stencil", dict(self.coefficients))

    def __hash__(self) -> int:
        return hash(frozenset(self.coefficients.items()))

    def reach(self, axis: int, direction: int) -> int:
        """Return how far the shift moves a mark along k (0) or l (1), up (+1) or down (-1)."""
        return max(0, *(direction * offset[axis] for offset in self.coefficients))

    @cached_property
    def is_constant(self) -> bool:
        """Whether the coefficients are the same at every position."""
        return not any(c.has(*POSITIONS) for c in self.coefficients.values())

    @property
    def free_symbols(self) -> frozenset[sympy.Symbol]:
        """The free parameters."""
        return frozenset(sympy.Tuple(*self.coefficients.values()).free_symbols - RESERVED)

    def at(self, point: Point, shape: Point) -> dict[Point, Number]:
        """Return the coefficients that are not zero at a position, by offset."""
        place: dict[sympy.Symbol, Number] = {
            letter: Rational(value)
            for letter, value in zip((*POSITIONS, *SIZES), (*point, *shape), strict=True)
        }
        values = {at: number(c, place).simplified() for at, c in self.coefficients.items()}
        return {at: value for at, value in values.items() if value}

    def floats(self, shape: Point) -> dict[Point, NDArray[Any]]:
        """Return each coefficient at all positions, in floating point."""
        (n, m), arrays = shape, {}
        for at, c in self.coefficients.items():
            # For each l, a coefficient is that of a shift on a line.
            places = range(m if c.has(POSITIONS[1]) else 1)
            fixed = ({POSITIONS[1]: sympy.Integer(l), SIZES[1]: sympy.Integer(m)} for l in places)
            columns = [Shift({0: with_values(c, values)}).floats(n)[0] for values in fixed]
            arrays[at] = np.broadcast_to(np.stack(columns, axis=1), shape)
        return arrays

    def substituted(self, values: Mapping[sympy.Symbol, sympy.Expr]) -> Stencil:
        """Return the stencil with values for its parameters, or for the sizes."""
        terms = {at: with_values(c, values) for at, c in self.coefficients.items()}
        if all(c == 0 for c in terms.values()):
            raise InputError("With these values every coefficient of the shift is zero.")
        return Stencil({at: c for at, c in terms.items() if c != 0})

    def mirrored(self, shape: tuple[Any, Any]) -> Stencil:
        """Return the stencil as seen from the opposite corner."""
        turned = {at: size - 1 - at for at, size in zip(POSITIONS, shape, strict=True)}
        terms = reversed([*self.coefficients.items()])
        return Stencil({(-i, -j): c.xreplace(turned) for (i, j), c in terms})

    def action(self) -> display.Formula:
        """Return the equation that defines the shift."""
        return display.Formula(
            f"q t[k,l] = {self.to_text()}", rf"q \diamond t_{{k,l}} = {self.to_latex()}"
        )

    def to_text(self) -> str:
        terms = [(c, f"t[{_indices(at)}]") for at, c in self.coefficients.items()]
        return display.linear_combination(terms)

    def to_latex(self) -> str:
        terms = [(c, f"t_{{{_indices(at)}}}") for at, c in self.coefficients.items()]
        return display.linear_combination(terms, as_latex=True)


def _indices(offset: Point) -> str:
    return ",".join(f"{v}{i:+}" if i else v for v, i in zip("kl", offset, strict=True))
