"""The signal model: a module with a basis, on which one or more shifts act."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property, partial
from typing import Any, ClassVar

import sympy

from workbench import display, limits
from workbench.display import Listing
from workbench.errors import InputError, NoFourierTransform, unknown
from workbench.exact import (
    ONE,
    ExactMatrix,
    Number,
    Polynomial,
    Root,
    Vector,
    matrix,
    number,
    roots_of,
    x,
)
from workbench.models import orthogonal, spectrum, summary, transforms
from workbench.models.reading import is_list, read_integer
from workbench.models.spectrum import Component
from workbench.polynomials import Recurrence, as_expression, evaluate

FORMS = ("polynomial", "unscaled", "orthogonal")


@dataclass(frozen=True, eq=False, repr=False)
class SignalModel(display.Displayable):
    """A finite signal model. It is immutable, and computes each property on first use.

    Build one with :func:`derive`, :func:`model` or one of the ``from_`` functions. Two models are
    equal when their shift matrices are, unless one is a ``variant`` with a transform of its own.

    A subclass gives ``shift_matrices`` and overrides what it knows in closed form. Names that
    begin with ``exact_`` hold the workbench's own numbers, and are not public.
    """

    n: int
    node_names: tuple[Hashable, ...] | None = field(default=None, kw_only=True)

    is_diagonalising: ClassVar[bool] = True
    """False where the transform leaves blocks, as the real and rational ones do."""

    has_chosen_basis: ClassVar[bool] = False
    """True where the user says which polynomials the marks stand for."""

    # What the model is.

    @property
    @abstractmethod
    def shift_matrices(self) -> tuple[ExactMatrix, ...]:
        """φ(q) for each shift q: column l holds the coordinates of q·t_l."""

    @abstractmethod
    def to_python(self) -> str:
        """Return the expression that rebuilds the model."""

    @property
    def shift_matrix(self) -> ExactMatrix:
        """φ(q) for the only shift."""
        if len(self.variables) > 1:
            raise InputError(f"The model has {len(self.variables)} shifts. Use shift_matrices.")
        return self.shift_matrices[0]

    @property
    def variables(self) -> tuple[sympy.Symbol, ...]:
        """The symbol of each shift in a filter."""
        return (x,)

    @property
    def family(self) -> str | None:
        """The name without the values of its parameters."""
        return None

    @property
    def parameters(self) -> dict[str, sympy.Expr]:
        """The values that pick this model out of its family."""
        return {}

    @property
    def name(self) -> str | None:
        """The name in the catalogue, or None."""
        values = ", ".join(map(str, self.parameters.values()))
        return f"{self.family}({values})" if self.family and values else self.family

    @property
    def variant(self) -> str:
        """What tells this model from others with the same shift matrices."""
        return ""

    @property
    def labels(self) -> Sequence[Hashable]:
        """The names of the marks, in the order of the columns."""
        return range(self.n) if self.node_names is None else self.node_names

    @property
    def positions(self) -> tuple[tuple[float, float], ...] | None:
        """The place of each mark in the plane, for a model that has a natural one."""
        return None

    @property
    def factors(self) -> tuple[SignalModel, ...]:
        """The factors of a separable model. Any other model is its own only factor."""
        return (self,)

    @property
    def free_symbols(self) -> frozenset[sympy.Symbol]:
        """The parameters that have no value."""
        return frozenset().union(*(phi.parameters for phi in self.shift_matrices))

    @cached_property
    def is_symmetric(self) -> bool:
        """Whether every filter matrix is symmetric."""
        return all(phi == phi.T for phi in self.shift_matrices)

    @property
    def is_shift_invariant(self) -> bool:
        """Whether the shifts commute. Only the algebra of a group can fail to be commutative."""
        return True

    def laws(self) -> Iterable[tuple[str, Callable[[], bool]]]:
        """Yield what ``verify`` should check for this kind of model, beyond the general laws."""
        return ()

    # The algebra.

    @property
    def last_coefficient(self) -> Number:
        """The coefficient of p(x) in x·P_(n-1), which fixes the scale of p."""
        return ONE

    @cached_property
    def _sequence(self) -> list[Polynomial] | None:
        phi = self.shift_matrix
        if not spectrum.is_hessenberg(phi):
            return None
        return spectrum.polynomial_sequence(phi, self.last_coefficient)

    @cached_property
    def recurrence(self) -> Recurrence | None:
        """The three-term recurrence of the basis, if it has one."""
        if len(self.variables) > 1:
            return None
        return spectrum.three_term_recurrence(self.shift_matrix, self.last_coefficient)

    @cached_property
    def exact_polynomial(self) -> Polynomial:
        if self._sequence is not None:
            return self._sequence[-1]
        limit = limits.CHARACTERISTIC_SIZE
        if self.n > limit.maximum and spectrum.ring_frequencies(self.shift_matrix) is None:
            limit.check(self.n, "For data of this size use wb.transform.")
        return self.shift_matrix.characteristic_polynomial()

    @cached_property
    def exact_basis(self) -> tuple[Polynomial, ...] | None:
        if self._sequence is not None:
            return tuple(self._sequence[:-1])
        return tuple(spectrum.cyclic_basis(self.shift_matrix)) if self.is_regular else None

    @cached_property
    def exact_minimal_polynomial(self) -> Polynomial:
        p = self.exact_polynomial.monic()
        if self.is_regular:
            return p
        return p // spectrum.surplus(self.shift_matrix, self.exact_roots, self.block_sizes)

    @cached_property
    def polynomial(self) -> Any:
        """p(x), a multiple of the shift's characteristic polynomial."""
        return self.exact_polynomial.to_sympy()

    @cached_property
    def minimal_polynomial(self) -> Any:
        """The monic polynomial of least degree that the shift satisfies."""
        return self.exact_minimal_polynomial.to_sympy()

    @cached_property
    def basis(self) -> tuple[sympy.Expr, ...] | None:
        """The polynomials that the marks stand for, or None if the model is not regular."""
        basis = self.exact_basis
        return None if basis is None else Listing(p.to_sympy() for p in basis)

    @cached_property
    def is_regular(self) -> bool:
        """Whether the module is its own algebra: one Jordan block for each eigenvalue."""
        is_sequence = spectrum.is_hessenberg(self.shift_matrix)
        return is_sequence or all(len(sizes) == 1 for sizes in self.block_sizes)

    # The spectrum.

    @cached_property
    def exact_roots(self) -> list[Root]:
        phi = self.shift_matrix
        ring = None if spectrum.is_rational(phi) else transforms.ring_roots(phi)
        return ring or roots_of(self.exact_polynomial)

    @cached_property
    def block_sizes(self) -> list[list[int]]:
        """The sizes of the Jordan blocks at each of ``exact_roots``."""
        return spectrum.block_sizes(self.shift_matrix, self.exact_roots)

    @cached_property
    def exact_spectra(self) -> tuple[tuple[Number, ...], ...]:
        return (tuple(r.value for r in self.exact_roots for _ in range(r.multiplicity)),)

    @property
    def exact_eigenvalues(self) -> tuple[Number, ...]:
        return self.exact_spectra[0]

    @cached_property
    def eigenvalues(self) -> tuple[Any, ...]:
        """The shift's eigenvalue at each row of ``fourier()``; with several shifts, a tuple."""
        columns = [[value.to_sympy() for value in values] for values in self.exact_spectra]
        return Listing(columns[0] if len(columns) == 1 else zip(*columns, strict=True))

    @property
    def zeros(self) -> tuple[Any, ...]:
        """The zeros of p, each as often as it occurs."""
        return self.eigenvalues

    @cached_property
    def components(self) -> tuple[Component, ...]:
        """The parts into which the Chinese remainder theorem splits the model."""
        values = (root.value.to_sympy() for root in self.exact_roots)
        return Listing(
            Component((x - value) ** size, size, value)
            for value, sizes in zip(values, self.block_sizes, strict=True)
            for size in sizes
        )

    # The transform.

    def fourier(self, form: str = "unscaled") -> ExactMatrix:
        """Return F, with F·φ(q) = diag(eigenvalues)·F.

        The "polynomial" form holds the basis polynomials at the zeros. The "unscaled" form is the
        one in the literature, or the polynomial one for a model with no name. The "orthogonal"
        form rescales rows and columns. Inside a repeated eigenvalue the rows are a choice.

        >>> wb.model("DCT-5", 2).fourier()
        [1     1]
        [1  -1/2]
        """
        if form not in FORMS:
            raise unknown("form", form, FORMS)
        limits.DENSE_SIZE.check(self.n, "For data of this size use wb.transform.")
        transform: ExactMatrix = getattr(self, f"{form}_transform")
        return transform

    @cached_property
    def polynomial_transform(self) -> ExactMatrix:
        phi, roots = self.shift_matrix, self.exact_roots
        for root, sizes in zip(roots, self.block_sizes, strict=True):
            if sizes[0] > 1:
                raise NoFourierTransform(summary.jordan_block(self, root, sizes[0]))
        is_free = self._sequence is None and not self.has_chosen_basis
        if is_free and (ring := transforms.ring_transform(phi)) is not None:
            return ring
        if is_free:
            degree = max(root.factor.degree for root in roots)
            limits.EIGENVECTOR_DEGREE.check(degree, "For floating point use wb.transform.")
        if (basis := self.exact_basis) is None:
            rows = spectrum.eigenvector_rows(phi, roots)
        else:
            rows = spectrum.polynomial_rows(phi, basis, self.exact_eigenvalues)
        return transforms.with_known_inverse(ExactMatrix.from_rows(rows, self.n), phi, roots)

    @cached_property
    def unscaled_transform(self) -> ExactMatrix:
        return self.polynomial_transform

    @cached_property
    def exact_column_weights(self) -> list[Number]:
        weights = orthogonal.column_weights(self.shift_matrices)
        is_constant = not any(phi.parameters for phi in self.shift_matrices)
        if weights and (is_constant or orthogonal.is_bilinear(self.unscaled_transform)):
            return weights
        fourier = self.unscaled_transform
        values = [value for values in self.exact_spectra for value in values]
        is_conclusive = is_constant and (
            self.recurrence is not None or all(value.is_real for value in values)
        )
        return orthogonal.weights_from_rows(fourier, is_conclusive, self.eigenspaces)

    @cached_property
    def eigenspaces(self) -> list[list[int]]:
        """The rows of the transform, grouped by their eigenvalues."""
        groups: dict[tuple[int, ...], list[int]] = {}
        for k, values in enumerate(zip(*self.exact_spectra, strict=True)):
            # The rows of one root share one object.
            groups.setdefault(tuple(map(id, values)), []).append(k)
        return list(groups.values())

    @cached_property
    def orthogonal_transform(self) -> ExactMatrix:
        weights = self.exact_column_weights
        form = orthogonal.orthogonal_form(self.unscaled_transform, weights, self.eigenspaces)
        return ExactMatrix(form.stored, partial(orthogonal.adjoint, form))

    # Filters.

    def k_fold_shift(self, k: int) -> sympy.Expr:
        """Return the k-th member of the natural basis of the filters."""
        return x**k

    def filter_expression(self, h: object) -> sympy.Expr:
        """Return a filter, given as a polynomial or by its taps, in the model's variables."""
        if is_list(h):
            limits.INDEX.check(len(h))
            return sympy.Add(
                *(number(c).to_sympy() * self.k_fold_shift(k) for k, c in enumerate(h))
            )
        return as_expression(h, "h")

    def filter_matrix(self, h: object) -> ExactMatrix:
        """Return φ(h), for a polynomial in x or a list of coefficients of the k-fold shifts.

        The k-fold shift is T_k for the space shift, and x**k for any other.

        >>> wb.model("DFT", 3).filter_matrix("2 + 1/x")
        [2  1  0]
        [0  2  1]
        [1  0  2]
        """
        shifts = dict(zip(self.variables, self.shift_matrices, strict=True))
        return evaluate(self.filter_expression(h), shifts, ExactMatrix.identity(self.n))

    def exact_response(self, h: object) -> list[Number]:
        expression = self.filter_expression(h)
        return [
            evaluate(expression, dict(zip(self.variables, values, strict=True)), ONE).simplified()
            for values in zip(*self.exact_spectra, strict=True)
        ]

    def frequency_response(self, h: object) -> tuple[sympy.Expr, ...]:
        """Return h at each eigenvalue, so that F·φ(h) = diag(response)·F."""
        return Listing(value.to_sympy() for value in self.exact_response(h))

    def convolve(self, h: object, signal: object) -> tuple[sympy.Expr, ...]:
        """Return the coordinates of the filtered signal, φ(h)·s, exactly."""
        if (column := matrix(signal)).shape != (self.n, 1):
            raise InputError(f"The signal must be a list of {self.n} numbers.")
        return Listing(value for (value,) in self.filter_matrix(h) @ column)

    # The extension, which only a model with boundaries has.

    def exact_extension(self, k: int) -> Vector:
        if not 0 <= k < self.n:
            raise InputError(f"The model has no boundary conditions, so it has no mark s[{k}].")
        return {k: ONE}

    def extension(self, k: int) -> dict[int, sympy.Expr]:
        """Return s[k] in terms of s[0], ..., s[n-1], as coefficients by index.

        >>> wb.model("DCT-4", 4).extension(5)
        {2: -1}
        """
        mark = self.exact_extension(read_integer(k, "The position k"))
        return {i: value.to_sympy() for i, value in sorted(mark.items())}

    @property
    def is_monomial(self) -> bool | None:
        """Whether each mark outside is a multiple of one inside; None without boundaries."""
        return None

    @property
    def period(self) -> int | None:
        """The least P with s[k + P] = s[k] for every k, or None if there is none."""
        return None

    # Identity and display.

    def has_same_shifts(self, other: SignalModel) -> bool:
        """Decide whether the shift matrices of two models of one size are equal."""
        return self.shift_matrices == other.shift_matrices

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SignalModel):
            return NotImplemented
        is_alike = (self.n, self.variant) == (other.n, other.variant)
        return self is other or (is_alike and self.has_same_shifts(other))

    def __hash__(self) -> int:
        return hash((self.n, self.variant))

    def __getstate__(self) -> dict[str, object]:
        return {each.name: getattr(self, each.name) for each in fields(self)}

    def definition(self) -> list[summary.Fact]:
        """Return the lines of a display that say how the model was made."""
        return []

    def facts(self) -> list[summary.Fact]:
        """Return the lines of a display that say what was derived."""
        return summary.derived_facts(self)

    def to_text(self) -> str:
        return summary.Summary(self).to_text()

    def to_latex(self) -> str:
        return summary.Summary(self).to_latex()

    def to_dict(self) -> dict[str, object]:
        """Return the model as plain data for JSON, with formulas as text."""
        return summary.Summary(self).to_dict()

    def __repr__(self) -> str:
        return f"<SignalModel {self.name or 'without a name'}, n = {self.n}>"


def matrix_as_python(phi: ExactMatrix) -> str:
    """Return the expression that builds the model of a shift matrix."""
    limits.DENSE_SIZE.check(phi.shape[0])
    rows = [[int(v) if v.is_Integer else str(v) for v in row] for row in phi]
    return f"wb.from_matrix({rows})"
