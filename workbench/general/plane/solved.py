"""What is derived of a stencil between four sides, at sizes that hold letters.

The model of one size, with its sides well apart, refuses bad conditions and shows which structure
there is. The lines and the filter do not depend on the size, and are read again with its letters.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

import sympy

from workbench.display import Listing
from workbench.errors import InputError, Undecided
from workbench.exact import ONE, number
from workbench.general.model import GeneralModel
from workbench.general.plane.spectrum import (
    Factor,
    branch,
    even_and_odd_waves,
    factors_of,
    wave,
)
from workbench.general.sizes import Sizes
from workbench.models import plane
from workbench.models.core.author import fresh_letter
from workbench.models.core.reading import read_size
from workbench.models.formulas import Spectrum
from workbench.models.plane import Edge, Flip, Gluing, PlaneModel, Stencil, Twist
from workbench.models.plane.axes import Axis, Taps, axis_of, ring, space, summands, taps_of
from workbench.models.plane.border import seams_of
from workbench.models.plane.stencil import SIZES, oriented
from workbench.trigonometric import DFT, DTT

_ANY_SIZE = Sizes(1, SIZES[0], 0)


def out_of_reach(why: str) -> Undecided:
    """Return the refusal of a model that has no formulas for every size."""
    return Undecided(f"{why}, so there are no formulas for every size here. Give two fixed sizes.")


@dataclass(frozen=True, repr=False)
class SolvedPlane:
    """The formulas. ``GeneralPlane`` adds their proof and their display."""

    shift: Stencil
    sizes: tuple[Sizes | int, ...]
    left: Edge
    right: Edge
    bottom: Edge
    top: Edge

    @property
    def edges(self) -> tuple[Edge, ...]:
        """The left, right, bottom and top conditions."""
        return self.left, self.right, self.bottom, self.top

    @cached_property
    def shape(self) -> tuple[sympy.Expr, ...]:
        """The two sizes."""
        return tuple(s.expression if isinstance(s, Sizes) else sympy.Integer(s) for s in self.sizes)

    @property
    def free_symbols(self) -> frozenset[sympy.Symbol]:
        """The parameters that have no value."""
        return self.shift.free_symbols.union(*(edge.free_symbols for edge in self.edges))

    # Single sizes.

    def at(self, *shape: Any) -> PlaneModel:
        """Return the signal model of one shape.

        Parameters
        ----------
        *shape : int
            The two sizes, or one pair of them.

        Returns
        -------
        PlaneModel
            The model.

        Examples
        --------
        >>> wb.derive("t[k+1,l] + t[k,l+1]", ("n", "m"), right="periodic", top="periodic").at(4, 6)
        <SignalModel on the plane, shape (4, 6)>
        """
        given = tuple(shape[0]) if len(shape) == 1 and isinstance(shape[0], tuple | list) else shape
        if len(given) != 2:
            raise InputError("A model on the plane has two sizes, as in at(4, 6).")
        self.values(given)
        return plane.derive(self.shift, given, *self.edges)

    def values(self, shape: Sequence[object]) -> dict[sympy.Symbol, sympy.Integer]:
        """Return the value that each letter has at a shape."""
        sizes, values = tuple(map(read_size, shape)), dict[sympy.Symbol, sympy.Integer]()
        for own, size in zip(self.sizes, sizes, strict=True):
            values |= own.values(size) if isinstance(own, Sizes) else {}
        if tuple(size.xreplace(values) for size in self.shape) != sizes:
            raise InputError(f"The shape {sizes} is not of the form {self.shape}.")
        return values

    def shape_from(self, first: int, second: int) -> tuple[int, ...]:
        """Return a shape at which the two letters have at least these values."""
        values = {
            size.letter: value + abs(size.rest)
            for size, value in zip(self.sizes, (first, second), strict=True)
            if isinstance(size, Sizes)
        }
        return tuple(int(size.xreplace(values)) for size in self.shape)

    @cached_property
    def sample(self) -> PlaneModel:
        """The model at a shape where the sides are well apart. Bad conditions are refused here."""
        room = 4 * max(len(edge.equations) for edge in self.edges) + 3
        return self.at(self.shape_from(room, room + 4))

    # The two lines, and the filter on them.

    @cached_property
    def in_letters(self) -> dict[sympy.Symbol, sympy.Expr]:
        """What n and m stand for."""
        return dict(zip(SIZES, self.shape, strict=True))

    @cached_property
    def seams(self) -> Sequence[Gluing | None]:
        return seams_of(self.edges, self.shape)

    @cached_property
    def glued_axis(self) -> int | None:
        """The axis whose sides are glued with a flip or a twist, if there is one."""
        structure = self.sample.structure
        if structure is None:
            raise out_of_reach(
                "This stencil is no filter on a product of lines under these conditions"
            )
        return structure.axis if isinstance(structure, Flip | Twist) else None

    @cached_property
    def terms(self) -> Taps:
        """The coefficients of a constant stencil."""
        coefficients = self.shift.substituted(self.in_letters).coefficients
        return {at: value for at, c in coefficients.items() if (value := number(c))}

    @cached_property
    def axes(self) -> Sequence[Axis]:
        """The two lines, without any flip or twist."""
        glued, edges, found = self.glued_axis, self.edges, list[Axis | None]()
        if not self.shift.is_constant:
            found += summands(self.shift, edges) or (None, None)
        for axis, seam in enumerate(self.seams if not found else ()):
            if axis == glued and seam:
                found.append(ring(self.terms, axis, seam.factor))
            else:
                found.append(axis_of(self.terms, edges[2 * axis], edges[2 * axis + 1], seam))
        first, second = found
        if first is None or second is None:
            raise out_of_reach("The stencil is a filter on two lines at some sizes only")
        # A line calls its own size n, and knows no other.
        lines = [sympy.Tuple(*axis.shift.coefficients.values()) for axis in (first, second)]
        ends = [c for edge in edges for equation in edge.equations for c in equation.values()]
        if sympy.Tuple(*lines, *ends).has(*SIZES, *sympy.Tuple(*self.shape).free_symbols):
            raise out_of_reach("A size stands in the coefficients of a line")
        return first, second

    @cached_property
    def taps(self) -> Taps:
        """The filter, in the k-fold shifts of the two lines."""
        if not self.shift.is_constant:
            return {(1, 0): ONE, (0, 1): ONE}
        first, second = self.axes
        if isinstance(self.sample.structure, Flip):
            # A ring that is flipped has real rows, which are those of the space shift.
            folded = 1 - self.sample.structure.axis
            around = self.axes[1 - folded]
            first, second = oriented(folded, space(self.terms, folded, "HS", "HS"), around)
        return taps_of(self.terms, first, second)

    @cached_property
    def lines(self) -> tuple[GeneralModel, ...]:
        """The model for every size along each axis."""
        return Listing(
            GeneralModel(
                axis.shift, size if isinstance(size, Sizes) else _ANY_SIZE, axis.left, axis.right
            ).checked()
            for axis, size in zip(self.axes, self.sizes, strict=True)
        )

    @cached_property
    def kinds(self) -> tuple[DTT | DFT | None, ...]:
        """The named transform of each line, where its rows are plain waves."""
        found = []
        for line in self.lines:
            kind = line.sample.dft or (
                line.sample.dtt if line.left.name and line.right.name else None
            )
            found.append(kind if line.sample.gain == 1 else None)
        return tuple(found)

    # The spectrum.

    @cached_property
    def indices(self) -> tuple[sympy.Symbol, ...]:
        """The letters that count the rows."""
        return tuple(fresh_letter(letter, self._taken) for letter in "pq")

    @property
    def _taken(self) -> frozenset[sympy.Symbol]:
        return self.free_symbols.union(sympy.Tuple(*self.shape).free_symbols)

    @cached_property
    def pairs(self) -> list[tuple[Factor, Factor]]:
        """What the two axes give to each branch."""
        if self.glued_axis is None:
            return list(product(self._factors(0), self._factors(1)))
        return [self._glued_factors(self.glued_axis)]

    @cached_property
    def spectrum(self) -> Any:
        """The eigenvalues in branches, each with its rows of the transform."""
        found: list[Any] = [branch(self.taps, *pair) for pair in self.pairs]
        return Spectrum(found)

    def _factors(self, axis: int) -> list[Factor]:
        if (kind := self.kinds[axis]) is not None:
            return [wave(kind, axis, self.indices[axis], self.shape[axis])]
        if not isinstance(self.sizes[axis], Sizes):
            raise out_of_reach("A line of a fixed size has neither two mirrors nor is it a ring")
        angle = fresh_letter(("theta", "phi")[axis], self._taken)
        return list(factors_of(self.lines[axis], axis, self.indices[axis], angle))

    def _glued_factors(self, axis: int) -> tuple[Factor, Factor]:
        """Return the waves round the ring that a flip or a twist closes, and along its seam."""
        other, seam, crossing = 1 - axis, self.seams[axis], self.seams[1 - axis]
        (around, kind), index = oriented(axis, *self.kinds), self.indices[other]
        if seam is None or around is None or kind is None:
            raise out_of_reach("A flip or a twist meets a line whose rows are no plain waves")
        along = wave(kind, other, index, self.shape[other])
        if seam.sign > 0:
            moved = along.angle * seam.offset
        elif seam.offset != self.shape[other] - 1:
            raise out_of_reach("The flip is not about the middle of its side")
        else:
            moved = -sympy.Mod(index, 2)  # The rows of a line between like ends alternate.
            if crossing is not None:
                along = even_and_odd_waves(int(crossing.factor), other, index, self.shape[other])
        return oriented(
            axis, wave(around, axis, self.indices[axis], self.shape[axis], moved), along
        )

    # Where the formulas hold.

    @cached_property
    def least(self) -> dict[sympy.Symbol, int]:
        """The least value of each letter."""
        least: dict[sympy.Symbol, int] = {}
        for size, line in zip(self.sizes, self.lines, strict=True):
            if isinstance(size, Sizes):
                value = int(size.values(line.least)[size.letter])
                least[size.letter] = max(value, least.get(size.letter, value))
        return least

    @cached_property
    def nonzero(self) -> tuple[sympy.Expr, ...]:
        """What must not be zero."""
        divisors = (sympy.denom(sympy.together(c.to_sympy())) for c in self.taps.values())
        own = [divisor for divisor in divisors if divisor.free_symbols]
        return tuple(dict.fromkeys([*(part for f in self.lines for part in f.nonzero), *own]))

    @property
    def valid(self) -> sympy.Basic:
        """The sizes and the values of the parameters that the formulas cover, as a condition."""
        sizes = (sympy.Ge(letter, least) for letter, least in self.least.items())
        return sympy.And(*sizes, *(sympy.Ne(part, 0) for part in self.nonzero))
