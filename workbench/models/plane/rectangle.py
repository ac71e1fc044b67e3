"""A stencil on a rectangle: its columns, its extension, and the search for its structure.

A column is worked out from the stencil and the border alone, so any one of them is cheap at any
size. ``model`` adds the spectrum, the transform and the display.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import chain, product
from typing import Any

import numpy as np
import sympy

from workbench import limits
from workbench.display import Listing
from workbench.display.containers import extension_at
from workbench.errors import InputError, warn
from workbench.exact import ONE, ExactMatrix, Number, Vector, combination
from workbench.models.core.base import SignalModel
from workbench.models.core.reading import read_integer, read_values
from workbench.models.line import LineModel
from workbench.models.plane.axes import Axis, axis_of, summands
from workbench.models.plane.border import Border, seams_of
from workbench.models.plane.edges import SIDES, Condition, Edge, Gluing
from workbench.models.plane.stencil import RESERVED, SIZES, Point, Stencil
from workbench.models.plane.structure import Product, Structure, structure_of

TOO_LARGE = "model.structure has its factors, and wb.transform takes data of this size."


@dataclass(frozen=True, eq=False, repr=False)
class Rectangle(SignalModel):
    """The marks of a rectangle under one stencil, closed by a condition on each side."""

    shape: Point
    shift: Stencil
    left: Edge
    right: Edge
    bottom: Edge
    top: Edge

    @property
    def edges(self) -> tuple[Edge, ...]:
        """The left, right, bottom and top conditions."""
        return self.left, self.right, self.bottom, self.top

    @cached_property
    def labels(self) -> Sequence[Hashable]:
        limits.SPARSE_SIZE.check(self.n, TOO_LARGE)
        return Listing(product(*map(range, self.shape)))

    @property
    def positions(self) -> tuple[tuple[float, float], ...]:
        limits.SPARSE_SIZE.check(self.n, TOO_LARGE)
        return Listing((float(k), float(l)) for k, l in product(*map(range, self.shape)))

    @property
    def free_symbols(self) -> frozenset[sympy.Symbol]:
        return self.shift.free_symbols.union(*(edge.free_symbols for edge in self.edges))

    # The shift matrix and the extension.

    @cached_property
    def border(self) -> Border:
        """The marks at all positions."""
        return Border(self.shift, self.shape, self.edges, self._lines)

    @cached_property
    def _terms(self) -> dict[Point, Number]:
        return self.shift.at((0, 0), self.shape)

    def terms_at(self, point: Point) -> dict[Point, Number]:
        """Return the stencil at a position, by offset."""
        return self._terms if self.shift.is_constant else self.shift.at(point, self.shape)

    def column(self, point: Point) -> Vector:
        """Return q·t[k,l]."""
        (k, l), (n, m), terms = point, self.shape, self.terms_at(point)
        if all(0 <= k + i < n and 0 <= l + j < m for i, j in terms):
            return {(k + i) * m + l + j: c for (i, j), c in terms.items()}
        return combination((c, self.border[k + i, l + j]) for (i, j), c in terms.items())

    @cached_property
    def shift_matrices(self) -> tuple[ExactMatrix, ...]:
        limits.SPARSE_SIZE.check(self.n, "For data of this size use wb.apply_filter.")
        columns = (self.column(divmod(at, self.shape[1])) for at in range(self.n))
        entries = {(i, l): c for l, column in enumerate(columns) for i, c in column.items()}
        return Listing([ExactMatrix.from_entries((self.n, self.n), entries)])

    @cached_property
    def is_symmetric(self) -> bool:
        if self.n <= limits.DENSE_SIZE.maximum or not self.shift.is_constant:
            return super().is_symmetric
        # Columns that are farther from the sides meet only columns that are the stencil itself.
        (n, m), room = self.shape, 2 * max(len(edge.equations) for edge in self.edges) + 1
        limits.SPARSE_SIZE.check(2 * room * (n + m))
        ends = [[*range(min(room, size)), *range(max(size - room, 0), size)] for size in (n, m)]
        column = cache(lambda at: self.column(divmod(at, m)))
        return all(
            column(i).get(k * m + l) == c
            for k, l in chain(product(ends[0], range(m)), product(range(n), ends[1]))
            for i, c in column(k * m + l).items()
        )

    def extension(self, k: Any) -> dict[Any, sympy.Expr]:
        """Return the mark at any position on the plane, in terms of those inside.

        Parameters
        ----------
        k : pair of int
            The position (k, l).

        Returns
        -------
        dict
            The non-zero coefficients, by position.

        Examples
        --------
        >>> wb.derive("t[k+1,l] + t[k,l+1]", (4, 6), right="s[n,l] = s[0,m-1-l]").extension((5, 1))
        {(1, 4): 1}
        """
        if not isinstance(k, tuple | list) or len(k) != 2:
            raise InputError(f"A position on the plane is a pair (k, l), got {repr(k)[:60]}.")
        position = read_integer(k[0], "A position"), read_integer(k[1], "A position")
        mark = sorted(self.border[position].items())
        return extension_at(position, {divmod(at, self.shape[1]): c.to_sympy() for at, c in mark})

    @cached_property
    def is_monomial(self) -> bool | None:
        return self.border.is_monomial()

    @cached_property
    def period(self) -> Any:
        """The period along each axis, or None if the extension repeats along neither."""
        periods = self.border.period(0), self.border.period(1)
        return periods if any(periods) else None

    def convolve(self, h: object, signal: object) -> tuple[sympy.Expr, ...]:
        """Return the filtered signal φ(h)·s, exactly.

        Parameters
        ----------
        h : filter
            The filter, as ``SignalModel.filter_matrix`` takes it. In it, x is the whole stencil.
        signal : list
            The samples: flat, or in the model's shape.

        Returns
        -------
        tuple of sympy.Expr
            The filtered samples, in row-major order.

        Examples
        --------
        >>> wb.derive("t[k+1,l] + t[k,l+1]", (2, 2)).convolve("x", [[1, 0], [0, 0]])
        (0, 1, 1, 0)
        """
        if isinstance(signal, list | tuple | np.ndarray):
            array = np.array(signal, dtype=object)
            signal = array.ravel().tolist() if array.shape == self.shape else signal
        return super().convolve(h, signal)

    # The factored structure.

    @cached_property
    def _sized_edges(self) -> tuple[Edge, ...]:
        return tuple(edge.substituted(self._sizes) for edge in self.edges)

    @property
    def _sizes(self) -> dict[sympy.Symbol, sympy.Expr]:
        return dict(zip(SIZES, map(sympy.Integer, self.shape), strict=True))

    @cached_property
    def _seams(self) -> Sequence[Gluing | None]:
        return seams_of(self.edges, self.shape)

    @cached_property
    def _axes(self) -> Sequence[Axis | None]:
        edges = self._sized_edges
        if not self.shift.is_constant:
            return summands(self.shift.substituted(self._sizes), edges) or (None, None)
        if not self._terms:
            raise InputError("At this size every coefficient of the shift is zero.")
        return [
            axis_of(self._terms, edges[2 * a], edges[2 * a + 1], self._seams[a]) for a in (0, 1)
        ]

    @cached_property
    def _lines(self) -> tuple[LineModel | None, ...]:
        lines: list[LineModel | None] = [None, None]
        for at, axis in enumerate(self._axes):
            with suppress(InputError):  # The border says what is wrong, in terms of the plane.
                lines[at] = axis.line(self.shape[at]) if axis else None
        return tuple(lines)

    @cached_property
    def structure(self) -> Structure | None:
        """How the model factors, or None if it takes the general route.

        A ``Product`` has two ``lines`` and the ``filter`` h(x, y) on them. A ``Flip`` has an even
        and an odd product as its ``parts``. A ``Twist`` is a twisted torus.

        >>> product = wb.derive("t[k-1,l] + t[k+1,l] + t[k,l+1]", (4, 6), top="periodic").structure
        >>> [line.name for line in product.lines], product.filter
        (['DST-1', 'DFT'], 2*x + y)
        """
        if self.shift.is_constant:
            return structure_of(self._terms, self.shape, self._axes, self._seams)
        first, second = self._lines
        return Product((first, second), {(1, 0): ONE, (0, 1): ONE}) if first and second else None


def as_python(shift: Stencil, shape: tuple[object, object], edges: Sequence[Edge]) -> str:
    """Return the call of ``wb.derive`` with these arguments."""
    sides = "".join(f', {e.side}="{e.name or e}"' for e in edges if e.equations)
    return f'wb.derive("{shift}", {shape!r}{sides})'


def with_parameters(
    shift: Stencil, edges: Sequence[Edge], values: Mapping[Any, object]
) -> tuple[Stencil, list[Edge]]:
    """Return a stencil and its sides with values for their free parameters."""
    exact = read_values(values, shift.free_symbols.union(*(e.free_symbols for e in edges)))
    if taken := sorted(map(str, sympy.Tuple(*exact.values()).free_symbols & RESERVED)):
        raise InputError(f"{taken[0]} is a position or a size here. Choose another letter.")
    return shift.substituted(exact), [edge.substituted(exact) for edge in edges]


def read_edges(
    shift: Stencil, conditions: Sequence[Condition], shape: Sequence[int | None]
) -> list[Edge]:
    """Return the left, right, bottom and top conditions."""
    edges = [
        Edge.read(given, side, shift.reach(at // 2, 1 if at % 2 else -1), shape[at // 2])
        for at, (given, side) in enumerate(zip(conditions, SIDES, strict=True))
    ]
    for at, edge in enumerate(edges):
        # A flip leads from beyond one of the other two sides to beyond the opposite one.
        is_exchanged = edges[at ^ 2].is_flipped or edges[at ^ 3].is_flipped
        if is_exchanged and not edge.equations and edges[at ^ 1].name == "zero":
            edges[at] = Edge.read("zero", edge.side, 1)
    for at, edge in enumerate(edges):
        opposite = edges[at ^ 1]
        if conditions[at] is None and edge.equations and opposite.gluing:
            both_ways = edge.glued(opposite.gluing.inverse, 1)
            warn(
                f"The {opposite.side} side is glued, but the {edge.side} side has no condition, so "
                f'it is zero. To glue both ways, give {edge.side}="{both_ways.name or both_ways}".'
            )
    return edges
