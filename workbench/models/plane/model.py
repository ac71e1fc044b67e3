"""Models on the plane: a stencil, two sizes and four boundary conditions.

Where the model has a factored ``structure``, its spectrum and its transform come from that, and
nothing of size n·m is formed until it is asked for. Any other model takes the general route, from
its shift matrix.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import prod
from typing import Any

from workbench import display, limits, stored
from workbench.display import Fact, Formula
from workbench.errors import NoFourierTransform, Undecided, WorkbenchError
from workbench.exact import ONE, ExactMatrix, Number, Polynomial, Root, X
from workbench.models.core import facts as core_facts
from workbench.models.core import spectrum
from workbench.models.core.base import SignalModel
from workbench.models.core.diagonalisation import Diagonalisation, eigenspaces_in_order
from workbench.models.core.reading import read_size
from workbench.models.plane import facts
from workbench.models.plane.edges import SIDES, Condition
from workbench.models.plane.eigenvalues import Eigenvalues
from workbench.models.plane.rectangle import (
    TOO_LARGE,
    Rectangle,
    as_python,
    read_edges,
    with_parameters,
)
from workbench.models.plane.stencil import Stencil, oriented
from workbench.models.plane.structure import Flip, Product, Structure


@dataclass(frozen=True, eq=False, repr=False)
class PlaneModel(Rectangle):
    """A signal model on the plane: the marks t[k,l], in row-major order, under one stencil.

    It has all that a ``SignalModel`` has, and the following. Its attribute ``n`` counts all marks,
    and its ``period`` is a pair. See ``docs/plane.md``.

    Attributes
    ----------
    shape : tuple of int
        The sizes (n, m), for k < n and l < m.
    shift : stencil
        The stencil. It prints, and ``derive`` takes it, as it does each side.
    left, right, bottom, top
        The conditions. The first two bound k, and the others bound l.
    structure : product, flip, twist or None
        How the model factors into two lines, if it does.

    Methods
    -------
    extension(k)
        The mark at a position, which is a pair.
    subs(values)
        The model with values for its parameters.

    See Also
    --------
    derive : returns one for two whole numbers.
    solve : Poisson's equation under these conditions.

    Examples
    --------
    >>> plate = wb.derive("t[k-1,l] + t[k+1,l] + t[k,l-1] + t[k,l+1]", (4, 6), "HS", "HS")
    >>> plate.n, plate.structure.lines
    (24, (<SignalModel DCT-2, n = 4>, <SignalModel DST-1, n = 6>))
    """

    def subs(self, values: Mapping[Any, object]) -> PlaneModel:
        """Return the model with values for its free parameters.

        Parameters
        ----------
        values : dict
            Numbers or expressions, by the parameter's name or symbol.

        Returns
        -------
        PlaneModel
            The new model.

        Examples
        --------
        >>> plate = wb.derive("t[k-1,l] + t[k,l+1]", (2, 2), left="s[-1,l] = a*s[0,l]")
        >>> print(plate.subs({"a": 3}).left)
        s[-1,l] = 3*s[0,l]
        """
        shift, edges = with_parameters(self.shift, self.edges, values)
        return derive(shift, self.shape, *edges)

    def mirrored(self) -> PlaneModel:
        """Return the model turned by half a turn, so that its shift matrix is J·φ·J."""
        left, right, bottom, top = (edge.mirrored() for edge in self.edges)
        return derive(self.shift.mirrored(self.shape), self.shape, right, left, top, bottom)

    # Which rows the transform has.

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
        limits.SPARSE_SIZE.check(self.n, TOO_LARGE)
        return [self.structure.response(divmod(at, self.shape[1])) for at in range(self.n)]

    @cached_property
    def _equal_responses(self) -> list[list[int]]:
        return eigenspaces_in_order(self._responses)

    @cached_property
    def exact_polynomial(self) -> Polynomial:
        # Elimination is slow with parameters, and two resultants are not.
        has_parts = isinstance(self.structure, Product | Flip) and self._sequence is None
        if self.structure and has_parts and self.free_symbols:
            limits.CHARACTERISTIC_SIZE.check(self.n, TOO_LARGE)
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
        limits.SPARSE_SIZE.check(self.n, TOO_LARGE if self.structure else "")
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
        limits.CYCLIC_BASIS_SIZE.check(self.n, TOO_LARGE)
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
        limits.SPARSE_SIZE.check(self.n, TOO_LARGE)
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
