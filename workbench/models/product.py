"""Separable models: tensor products, kept as their factors (Section XIV).

Marks and frequencies run in row-major order, so every matrix is the Kronecker product of the
factors' matrices, and none is formed until it is asked for.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial, reduce
from itertools import accumulate, chain, pairwise, product
from math import prod
from typing import Any

import numpy as np
import sympy

from workbench import limits, stored
from workbench.display import Fact, Listing, fresh_stem
from workbench.display.containers import extension_at
from workbench.errors import InputError
from workbench.exact import ONE, ExactMatrix, Number
from workbench.models.core.base import SignalModel
from workbench.models.core.multivariate import JointComponent, MultivariateModel, shift_variables
from workbench.models.core.spectrum import Component, Components


@dataclass(frozen=True, eq=False, repr=False)
class TensorModel(MultivariateModel):
    """The tensor product of two or more models. Each of their shifts is a shift of the product.

    It has all that a ``SignalModel`` has, and the following. Its ``polynomial`` and its ``period``
    are tuples. A filter may also be an array of taps, or a dict of them.

    Attributes
    ----------
    factors : tuple of SignalModel
        The models along the axes.
    shape : tuple of int
        The size of each factor.

    Methods
    -------
    extension(k)
        The mark at a position, which is a tuple.

    See Also
    --------
    tensor : returns one.

    Examples
    --------
    >>> m = wb.tensor(wb.model("DCT-2", 2), wb.model("DFT", 3))
    >>> m.shape, m.period
    ((2, 3), (4, 3))
    >>> m.convolve({(0, 1): 1}, [[1, 2, 3], [4, 5, 6]])
    (3, 1, 2, 6, 4, 5)
    """

    parts: tuple[SignalModel, ...]

    @property
    def factors(self) -> tuple[SignalModel, ...]:
        return Listing(self.parts)

    @property
    def shape(self) -> tuple[int, ...]:
        """The size of each factor."""
        return tuple(part.n for part in self.parts)

    @property
    def name(self) -> str | None:
        names = [part.name for part in self.parts]
        return " ⊗ ".join(map(str, names)) if all(names) else super().name

    @property
    def variant(self) -> str:
        variants = [part.variant for part in self.parts]
        return ", ".join(variants) if any(variants) else ""

    @property
    def free_symbols(self) -> frozenset[sympy.Symbol]:
        return frozenset().union(*(part.free_symbols for part in self.parts))

    @cached_property
    def variables(self) -> tuple[sympy.Symbol, ...]:
        return shift_variables(sum(len(part.variables) for part in self.parts), self.free_symbols)

    @cached_property
    def labels(self) -> Sequence[Hashable]:
        return Listing(self._combinations(part.labels for part in self.parts))

    def _combinations(self, choices: Iterable[Iterable[Any]]) -> Iterable[tuple[Any, ...]]:
        limits.SPARSE_SIZE.check(self.n, "Ask each of model.factors.")
        return product(*choices)

    def _renamed(self, values: Callable[[SignalModel], Iterable[Any]]) -> list[list[sympy.Expr]]:
        """Return expressions of each factor, in the variables that it has in the product."""
        bounds = accumulate((len(part.variables) for part in self.parts), initial=0)
        renamed = []
        for axis, (part, ends) in enumerate(zip(self.parts, pairwise(bounds), strict=True)):
            expressions = list(values(part))
            # The quincunx is written in the x and y of its plane, which are not its shifts.
            others = sympy.Tuple(*expressions).free_symbols - part.free_symbols
            stems = {symbol: fresh_stem([str(symbol)], self.free_symbols) for symbol in others}
            names = {symbol: sympy.Symbol(f"{stem}_{axis}") for symbol, stem in stems.items()}
            names |= zip(part.variables, self.variables[slice(*ends)], strict=True)
            renamed.append([expression.xreplace(names) for expression in expressions])
        return renamed

    # Whatever holds of every factor holds of the product.

    @property
    def is_diagonalising(self) -> bool:  # type: ignore[override]
        return all(part.is_diagonalising for part in self.parts)

    @property
    def is_shift_invariant(self) -> bool:
        return all(part.is_shift_invariant for part in self.parts)

    @cached_property
    def is_regular(self) -> bool:
        return all(part.is_regular for part in self.parts)

    @cached_property
    def is_symmetric(self) -> bool:
        return all(part.is_symmetric for part in self.parts)

    @property
    def is_monomial(self) -> bool | None:
        verdicts = [part.is_monomial for part in self.parts]
        return None if None in verdicts else all(verdicts)

    @property
    def period(self) -> Any:
        """The period along each axis, or None if the extension repeats along none."""
        periods = tuple(part.period for part in self.parts)
        return periods if any(periods) else None

    @cached_property
    def shift_matrices(self) -> tuple[ExactMatrix, ...]:
        limits.SPARSE_SIZE.check(self.n, "Ask each of model.factors.")
        identities = [ExactMatrix.identity(size) for size in self.shape]
        return Listing(
            _kronecker([*identities[:axis], phi, *identities[axis + 1 :]])
            for axis, part in enumerate(self.parts)
            for phi in part.shift_matrices
        )

    @cached_property
    def polynomial(self) -> Any:
        if not self.is_shift_invariant:
            return None
        return Listing(chain(*self._renamed(lambda part: _several(part.polynomial))))

    @cached_property
    def minimal_polynomial(self) -> Any:
        return Listing(chain(*self._renamed(lambda part: _several(part.minimal_polynomial))))

    @cached_property
    def basis(self) -> tuple[sympy.Expr, ...] | None:
        if any(part.basis is None for part in self.parts):
            return None
        bases = self._renamed(lambda part: part.basis or ())
        return Listing((sympy.Mul(*members) for members in self._combinations(bases)), "P")

    @cached_property
    def exact_spectra(self) -> tuple[tuple[Number, ...], ...]:
        rows = self._combinations(zip(*part.exact_spectra, strict=True) for part in self.parts)
        return tuple(zip(*(chain(*row) for row in rows), strict=True))

    @cached_property
    def eigenvalues(self) -> tuple[Any, ...]:
        return self._points(part.eigenvalues for part in self.parts)

    @property
    def zeros(self) -> tuple[Any, ...]:
        if all(part.zeros is part.eigenvalues for part in self.parts):
            return self.eigenvalues
        return self._points(part.zeros for part in self.parts)

    def _points(self, coordinates: Iterable[Iterable[Any]]) -> tuple[Any, ...]:
        rows = self._combinations(map(_several, each) for each in coordinates)
        return Listing((tuple(chain(*row)) for row in rows), "alpha")

    @cached_property
    def eigenspaces(self) -> list[list[int]]:
        return [
            np.ravel_multi_index(np.ix_(*spaces), self.shape).ravel().tolist()
            for spaces in self._combinations(part.eigenspaces for part in self.parts)
        ]

    @cached_property
    def components(self) -> tuple[Component, ...]:
        """The products of the factors' components. Two fused blocks may split further."""
        ideals = self._renamed(
            lambda part: (sympy.Tuple(*_several(c.polynomial)) for c in part.components)
        )
        choices = (
            zip(p.components, i, strict=True) for p, i in zip(self.parts, ideals, strict=True)
        )
        components = []
        for row in self._combinations(choices):
            parts, generators = zip(*row, strict=True)
            at = tuple(chain(*(_several(part.eigenvalue) for part in parts)))
            field = min((part.field for part in parts), key="CRQ".index)
            size = prod(part.dimension for part in parts)
            components.append(
                JointComponent(tuple(chain(*generators)), size, at, field, self.variables)
            )
        return Components(components)

    def _transform(self, form: str) -> ExactMatrix:
        transforms = [part.fourier(form) for part in self.parts]
        return ExactMatrix(_kronecker(transforms).stored, partial(_inverse, transforms))

    @cached_property
    def polynomial_transform(self) -> ExactMatrix:
        return self._transform("polynomial")

    @cached_property
    def unscaled_transform(self) -> ExactMatrix:
        return self._transform("unscaled")

    @cached_property
    def orthogonal_transform(self) -> ExactMatrix:
        return self._transform("orthogonal")

    @cached_property
    def exact_column_weights(self) -> list[Number]:
        rows = self._combinations(part.exact_column_weights for part in self.parts)
        return [prod(row, start=ONE) for row in rows]

    def filter_member(self, label: Any) -> sympy.Expr:
        if len(self.variables) > len(self.parts):
            raise InputError("A factor has several shifts, so give the filter as a polynomial.")
        taps = zip(
            self.parts, self.read_position(label, len(self.parts)), self.variables, strict=True
        )
        return sympy.Mul(*(p.k_fold_shift(k).xreplace({p.variables[0]: v}) for p, k, v in taps))

    def convolve(self, h: object, signal: object) -> tuple[sympy.Expr, ...]:
        """Return the filtered signal φ(h)·s, exactly.

        Parameters
        ----------
        h : filter
            A polynomial in the ``variables``, an array of taps, or a dict of them.
        signal : list
            The samples: flat, or in the model's shape.

        Returns
        -------
        tuple of sympy.Expr
            The filtered samples, in row-major order.

        Examples
        --------
        >>> wb.model("DFT x DFT", 2).convolve("1 + y", [[1, 2], [3, 4]])
        (3, 3, 7, 7)
        """
        if isinstance(signal, list | tuple | np.ndarray):
            array = np.array(signal, dtype=object)
            signal = array.ravel().tolist() if array.shape == self.shape else signal
        return super().convolve(h, signal)

    def extension(self, k: Any) -> dict[Any, sympy.Expr]:
        """Return the mark at any position, in terms of those inside.

        Parameters
        ----------
        k : tuple
            The position, with one entry for each factor.

        Returns
        -------
        dict
            The non-zero coefficients, by label.

        Examples
        --------
        >>> wb.tensor(wb.model("DCT-2", 4), wb.model("DST-2", 4)).extension((-1, 5))
        {(0, 2): -1}
        """
        if not isinstance(k, tuple | list) or len(k) != len(self.parts):
            raise InputError(f"A position has one entry for each of the {len(self.parts)} factors.")
        marks = (part.extension(at).items() for part, at in zip(self.parts, k, strict=True))
        coefficients = {
            tuple(label for label, _ in terms): sympy.Mul(*(c for _, c in terms))
            for terms in product(*marks)
        }
        return extension_at(tuple(k), coefficients)

    def has_same_shifts(self, other: SignalModel) -> bool:
        if isinstance(other, TensorModel) and other.shape == self.shape:
            return other.parts == self.parts
        return len(other.variables) == len(self.variables) and super().has_same_shifts(other)

    def to_python(self) -> str:
        return f"wb.tensor({', '.join(part.to_python() for part in self.parts)})"

    def recipe(self) -> stored.Call:
        return stored.call("tensor", *self.parts)

    def public(self) -> list[str]:
        return [*super().public(), "factors", "shape"]

    def definition(self) -> list[Fact]:
        names = (f"{part.name or 'unnamed'} of size {part.n}" for part in self.parts)
        return [("factors", ", ".join(names))]

    def facts(self) -> list[Fact]:
        return super().facts() if self.is_shift_invariant else []


def _several(value: Any) -> tuple[Any, ...]:
    return value if isinstance(value, tuple) else (value,)


def _kronecker(matrices: Iterable[ExactMatrix]) -> ExactMatrix:
    return reduce(ExactMatrix.kron, matrices)


def _inverse(transforms: Iterable[ExactMatrix]) -> ExactMatrix:
    return _kronecker(transform.inv() for transform in transforms)


def tensor(*models: SignalModel) -> SignalModel:
    """Return the separable model with these factors.

    Parameters
    ----------
    *models : SignalModel
        Finite models, of any kinds and sizes.

    Returns
    -------
    TensorModel
        The product, with a shift for each shift of a factor. Marks and frequencies run in row-major
        order. A single model is returned as it is.

    See Also
    --------
    derive : with two sizes, a model on the plane with one stencil as its shift.

    Examples
    --------
    >>> torus = wb.tensor(wb.model("DFT", 2), wb.model("DFT", 3))
    >>> torus.name, torus.polynomial
    ('DFT ⊗ DFT', (x**2 - 1, y**3 - 1))
    """
    if not models or not all(isinstance(model, SignalModel) for model in models):
        got = ", ".join(type(model).__name__ for model in models) or "nothing"
        raise InputError(f"tensor takes finite models, as in tensor(rows, columns); got {got}.")
    parts = tuple(part for model in models for part in model.factors)
    limits.MODEL_SIZE.check(n := prod(part.n for part in parts))
    return TensorModel(n, parts) if len(parts) > 1 else parts[0]
