"""Models on the plane: a stencil, two sizes and four boundary conditions.

Where the model has a factored ``structure``, its spectrum and its transform come from that, and
nothing of size n·m is formed until it is asked for. Any other model takes the general route, from
its shift matrix.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import chain, product
from math import prod
from typing import Any

import numpy as np
import sympy

from workbench import display, limits, stored
from workbench.display import Fact, Formula, Listing
from workbench.errors import InputError, NoFourierTransform, Undecided, WorkbenchError, warn
from workbench.exact import ONE, ExactMatrix, Number, Polynomial, Root, Vector, X, combination
from workbench.models.core import facts as core_facts
from workbench.models.core import spectrum
from workbench.models.core.base import SignalModel
from workbench.models.core.diagonalisation import Diagonalisation, eigenspaces_in_order
from workbench.models.core.reading import read_integer, read_size, read_values
from workbench.models.line import LineModel
from workbench.models.plane import facts
from workbench.models.plane.axes import Axis, axis_of, summands
from workbench.models.plane.border import Border, seams_of
from workbench.models.plane.edges import SIDES, Condition, Edge, Gluing
from workbench.models.plane.eigenvalues import Eigenvalues
from workbench.models.plane.stencil import RESERVED, SIZES, Point, Stencil, oriented
from workbench.models.plane.structure import Flip, Product, Structure, structure_of

_ADVICE = "model.structure has its factors, and wb.transform takes data of this size."


@dataclass(frozen=True, eq=False, repr=False)
class PlaneModel(SignalModel):
    """The marks t[k,l] for k < n and l < m, in row-major order, under one shift.

    ``shape`` is (n, m), and the attribute ``n`` counts all marks. ``left`` and ``right`` bound k,
    and ``bottom`` and ``top`` bound l.
    """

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
        limits.SPARSE_SIZE.check(self.n, _ADVICE)
        return Listing(product(*map(range, self.shape)))

    @property
    def positions(self) -> tuple[tuple[float, float], ...]:
        limits.SPARSE_SIZE.check(self.n, _ADVICE)
        return tuple((float(k), float(l)) for k, l in product(*map(range, self.shape)))

    @property
    def free_symbols(self) -> frozenset[sympy.Symbol]:
        return self.shift.free_symbols.union(*(edge.free_symbols for edge in self.edges))

    def subs(self, values: Mapping[Any, object]) -> PlaneModel:
        """Return the model with values for its free parameters."""
        shift, edges = with_parameters(self.shift, self.edges, values)
        return derive(shift, self.shape, *edges)

    def mirrored(self) -> PlaneModel:
        """Return the model turned by half a turn, so that its shift matrix is J·φ·J."""
        left, right, bottom, top = (edge.mirrored() for edge in self.edges)
        return derive(self.shift.mirrored(self.shape), self.shape, right, left, top, bottom)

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
        return (ExactMatrix.from_entries((self.n, self.n), entries),)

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
        """Return the mark at the position (k, l), as coefficients by position.

        >>> wb.derive("t[k+1,l] + t[k,l+1]", (4, 6), right="s[n,l] = s[0,m-1-l]").extension((5, 1))
        {(1, 4): 1}
        """
        if not isinstance(k, tuple | list) or len(k) != 2:
            raise InputError(f"A position on the plane is a pair (k, l), got {repr(k)[:60]}.")
        mark = self.border[read_integer(k[0], "A position"), read_integer(k[1], "A position")]
        return {divmod(at, self.shape[1]): c.to_sympy() for at, c in sorted(mark.items())}

    @cached_property
    def is_monomial(self) -> bool | None:
        return self.border.is_monomial()

    @cached_property
    def period(self) -> Any:
        """The period along each axis, or None if the extension repeats along neither."""
        periods = self.border.period(0), self.border.period(1)
        return periods if any(periods) else None

    def convolve(self, h: object, signal: object) -> tuple[sympy.Expr, ...]:
        """Return φ(h)·s in row-major order, for a flat signal or one of the model's shape."""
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

    @cached_property
    def factored_rows(self) -> Structure | None:
        """The ``structure``, if each of its lines has a transform to contribute."""
        lines = (line for part in getattr(self.structure, "parts", ()) for line in part.lines)
        are_split = (line.waves or all(s[0] == 1 for s in line.block_sizes) for line in lines)
        return self.structure if all(are_split) else None

    @cached_property
    def diagonalisation(self) -> Diagonalisation | None:
        if self.structure is None:
            return super().diagonalisation if self.n <= limits.DENSE_SIZE.maximum else None
        return super().diagonalisation if self.may_hide_a_block else None

    def without_rows(self) -> WorkbenchError:
        """Return why there is no transform to give, if a line of a large model has none."""
        for part in self.structure.parts if self.structure else ():
            for axis, line in enumerate(part.lines):
                # A shift that is only added in passes its blocks on.
                is_added = [at for at in part.taps if at[axis]] == [oriented(axis, 1, 0)]
                if is_added and any(sizes[0] > 1 for sizes in line.block_sizes):
                    return NoFourierTransform(
                        f"No Fourier transform: the line along {'kl'[axis]} has a Jordan block, "
                        "and so has the shift. See model.structure."
                    )
        return Undecided(
            "A line of model.structure has a Jordan block. Whether the shift has one too is "
            f"decided only up to {limits.PLANE_JORDAN_SIZE.maximum} marks."
        )

    @property
    def may_hide_a_block(self) -> bool:
        """Whether a line has a Jordan block, and the matrix is small enough to be asked instead."""
        return self.n <= limits.PLANE_JORDAN_SIZE.maximum and self.factored_rows is None

    # The spectrum.

    @cached_property
    def _responses(self) -> list[Number]:
        assert self.structure is not None
        limits.SPARSE_SIZE.check(self.n, _ADVICE)
        return [self.structure.response(divmod(at, self.shape[1])) for at in range(self.n)]

    @cached_property
    def _equal_responses(self) -> list[list[int]]:
        return eigenspaces_in_order(self._responses)

    @cached_property
    def exact_polynomial(self) -> Polynomial:
        # Elimination is slow with parameters, and two resultants are not.
        has_parts = isinstance(self.structure, Product | Flip) and self._sequence is None
        if self.structure and has_parts and self.free_symbols:
            limits.CHARACTERISTIC_SIZE.check(self.n, _ADVICE)
            factors = [part.polynomial() for part in self.structure.parts]
            if all(factors):
                return prod(filter(None, factors), start=X**0)
        return super().exact_polynomial

    @cached_property
    def exact_roots(self) -> list[Root]:
        if self.structure is None:
            return super().exact_roots
        values = ((self._responses[rows[0]], len(rows)) for rows in self._equal_responses)
        return [Root(value, count, X - value) for value, count in values]

    @cached_property
    def exact_spectra(self) -> tuple[tuple[Number, ...], ...]:
        limits.SPARSE_SIZE.check(self.n, _ADVICE if self.structure else "")
        return (tuple(self._responses),) if self.factored_rows else super().exact_spectra

    @cached_property
    def eigenvalues(self) -> Any:
        """The eigenvalue at each row of ``fourier()``. Of a large product, each when it is read."""
        if self.n > limits.DENSE_SIZE.maximum and self.factored_rows is not None:
            return Eigenvalues(self.factored_rows, self.shape)
        return super().eigenvalues

    @cached_property
    def eigenspaces(self) -> list[list[int]]:
        return self._equal_responses if self.factored_rows else super().eigenspaces

    @cached_property
    def block_sizes(self) -> list[list[int]]:
        if self.factored_rows is None:
            if self.structure:
                limits.PLANE_JORDAN_SIZE.check(self.n, "Ask each line of model.structure.")
            return super().block_sizes
        return [[1] * root.multiplicity for root in self.exact_roots]

    @cached_property
    def is_regular(self) -> bool:
        return len(self.exact_roots) == self.n if self.factored_rows else super().is_regular

    @property
    def is_basis_in_reach(self) -> bool:
        limit = limits.PLANE_BASIS_SIZE if self.free_symbols else limits.CYCLIC_BASIS_SIZE
        return self.n <= limit.maximum

    @cached_property
    def exact_basis(self) -> tuple[Polynomial, ...] | None:
        if self.is_regular and self.free_symbols:
            limits.PLANE_BASIS_SIZE.check(self.n, "Give the parameters values.")
        if self.factored_rows is None or not self.is_regular:
            return super().exact_basis
        # The polynomial 1 is the signal whose spectrum is 1 everywhere.
        limits.CYCLIC_BASIS_SIZE.check(self.n, _ADVICE)
        fourier = self.polynomial_transform
        if all(fourier.entry(k, 0) == 1 for k in range(self.n)):
            return super().exact_basis
        (one,) = (
            ExactMatrix.from_rows([dict.fromkeys(range(self.n), ONE)], self.n) @ fourier.inv().T
        ).rows()
        return tuple(spectrum.cyclic_basis(self.shift_matrix, one))

    # The transform.

    @cached_property
    def polynomial_transform(self) -> ExactMatrix:
        rows = self.factored_rows
        if self.structure and not (rows or self.may_hide_a_block):
            raise self.without_rows()
        return rows.transform("polynomial") if rows else super().polynomial_transform

    @cached_property
    def unscaled_transform(self) -> ExactMatrix:
        rows = self.factored_rows
        return rows.transform("unscaled") if rows else self.polynomial_transform

    @cached_property
    def orthogonal_transform(self) -> ExactMatrix:
        if self.factored_rows is None:
            return super().orthogonal_transform
        _ = self.exact_column_roots  # It raises if the lines do not fit together.
        return self.factored_rows.transform("orthogonal")

    @property
    def exact_column_roots(self) -> list[Number]:
        if self.factored_rows is None:
            return super().exact_column_roots
        limits.SPARSE_SIZE.check(self.n, _ADVICE)
        lines = [line for part in self.factored_rows.parts for line in part.lines]
        if any(line.free_symbols for line in lines) and any(f.shift.is_time for f in lines):
            raise Undecided(
                "A ring has complex rows, and a free parameter has no conjugate. Give it a value."
            )
        return self.factored_rows.column_roots()

    @cached_property
    def exact_column_weights(self) -> list[Number]:
        if self.factored_rows is None:
            return super().exact_column_weights
        return [(root * root).simplified() for root in self.exact_column_roots]

    # Comparing, storing and showing.

    def has_same_shifts(self, other: SignalModel) -> bool:
        if isinstance(other, PlaneModel) and other.shape == self.shape:
            if (other.shift, other.edges) == (self.shift, self.edges):
                return True
            (n, m), corners = self.shape, product(*((0, size - 1) for size in self.shape))
            probes = [(n // 2, m // 2), *((k, l) for k, l in corners)]
            if any(self.column(point) != other.column(point) for point in probes):
                return False
        return len(other.variables) == 1 and super().has_same_shifts(other)

    def to_python(self) -> str:
        return as_python(self.shift, self.shape, self.edges)

    def recipe(self) -> stored.Call:
        sides = {edge.side: edge for edge in self.edges}
        return stored.call("derive", self.shift, self.shape, **sides)

    def to_dict(self) -> dict[str, object]:
        sides = {str(edge.side): edge.to_text() or None for edge in self.edges}
        found = self.structure and facts.plain(self.structure)
        return super().to_dict() | {"shape": list(self.shape), **sides, "structure": found}

    def public(self) -> list[str]:
        return [*super().public(), *SIDES, "shape", "shift", "structure", "subs"]

    def definition(self) -> list[Fact]:
        return facts.definition(self.shift, self.edges)

    def facts(self) -> list[Fact]:
        is_small = self.n <= core_facts.LARGEST_DERIVED
        if self.structure is None:
            lines: list[Fact] = [("structure", "no filter on a product of lines was found")]
            # With parameters, even p can take minutes.
            if is_small and (self.n <= 12 or not self.free_symbols):
                lines += core_facts.of_spectrum(self)
        else:
            lines = list(facts.of_structure(self.structure, self.free_symbols))
            if is_small:
                lines.append(("eigenvalues", display.briefly(self.eigenvalues)))
        if is_small:
            lines += core_facts.of_extension(lambda: self.is_monomial, lambda: self.period)
        return lines

    def _heading(self) -> Formula:
        n, m = self.shape
        return Formula(f"Signal model, {n} × {m}", rf"\textbf{{Signal model}},\ {n} \times {m}")

    def __repr__(self) -> str:
        return f"<SignalModel on the plane, shape {self.shape}>"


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
        opposite = edges[at ^ 1]
        if conditions[at] is None and edge.equations and opposite.gluing:
            both_ways = edge.glued(opposite.gluing.inverse, 1)
            warn(
                f"The {opposite.side} side is glued, but the {edge.side} side has no condition, so "
                f'it is zero. To glue both ways, give {edge.side}="{both_ways.name or both_ways}".'
            )
    return edges


def derive(
    shift: str | Stencil,
    shape: Sequence[int],
    left: Condition = None,
    right: Condition = None,
    bottom: Condition = None,
    top: Condition = None,
) -> PlaneModel:
    """Return the model that a stencil and four boundary conditions determine on a rectangle.

    >>> derive("t[k+1,l] + 2t[k,l+1]", (2, 2), right="periodic", top="periodic").eigenvalues
    (3, -1, 1, -3)
    """
    shift, (n, m) = Stencil.read(shift), map(read_size, shape)
    limits.MODEL_SIZE.check(n * m)
    edges = read_edges(shift, (left, right, bottom, top), (n, m))
    model = PlaneModel(n * m, (n, m), shift, *edges)
    model.border.check()
    model.terms_at((0, 0)), model.terms_at((n - 1, m - 1))
    return model
