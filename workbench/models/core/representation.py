"""What follows from the shift matrices alone: the algebra, the spectrum and the transform.

The matrices φ(q) are a representation of the algebra on the module. If q·t_l reaches t_(l+1) and
nothing beyond, solving for that mark gives the basis polynomials and p. The zeros of p are the
spectrum, and the basis at the zeros is the transform. Any other matrix goes by its eigenvectors.
A shift that is a filter on a DTT or a DFT skips both, since its ``diagonalisation`` has the answer.

Each step is one cached property, so a kind of model overrides just the steps that it knows in
closed form. Names that begin with ``exact_`` hold the workbench's own numbers.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, ClassVar

import sympy

from workbench import limits
from workbench.display import Listing, brief
from workbench.errors import InputError, NoFourierTransform
from workbench.exact import ONE, ExactMatrix, Number, Polynomial, Root, roots_of, sqrt, x
from workbench.models.core import orthogonal, recognition, spectrum, transforms
from workbench.models.core.closed_forms import ClosedForms
from workbench.models.core.diagonalisation import Diagonalisation
from workbench.models.core.spectrum import Component, Components
from workbench.models.core.spelling import BasisAtZeros, Named, rescaled
from workbench.polynomials import Recurrence
from workbench.progress import TICKER


@dataclass(frozen=True, eq=False, repr=False)
class Representation(ABC):
    """One or more shifts, acting on n marks."""

    n: int

    is_diagonalising: ClassVar[bool] = True
    """False where the transform leaves blocks, as the real and rational ones do."""

    eigenvalue_letter: ClassVar[str] = "alpha"
    """The letter of the zeros, unless the eigenvalues are something else."""

    has_chosen_basis: ClassVar[bool] = False
    """True where the user says which polynomials the marks stand for."""

    @property
    @abstractmethod
    def shift_matrices(self) -> tuple[ExactMatrix, ...]:
        """φ(q) for each shift q: column l holds the coordinates of q·t_l."""

    @property
    def shift_matrix(self) -> ExactMatrix:
        """φ(q) for the only shift."""
        if len(self.variables) > 1:
            raise InputError(f"The model has {len(self.variables)} shifts. Use shift_matrices.")
        return self.shift_matrices[0]

    @property
    def variables(self) -> tuple[sympy.Symbol, ...]:
        """The symbol of each shift in a filter."""
        return Listing([x])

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

    @cached_property
    def diagonalisation(self) -> Diagonalisation | None:
        """How a DTT or a DFT other than the model's own diagonalises the shift, if one does."""
        return recognition.of_matrix(self.shift_matrix) if len(self.variables) == 1 else None

    @property
    def inherited(self) -> Diagonalisation | None:
        """The ``diagonalisation``, if it also gives the rows of the transform."""
        has_own_rows = self.has_chosen_basis or not self.is_diagonalising
        return None if has_own_rows else self.diagonalisation

    @cached_property
    def closed_forms(self) -> ClosedForms:
        """What the formulas for every n say of this size."""
        return ClosedForms()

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
        if self.n > limit.maximum and self.diagonalisation is None:
            limit.check(self.n, "For data of this size use wb.transform.")
        return self.shift_matrix.characteristic_polynomial()

    @property
    def is_basis_in_reach(self) -> bool:
        """False where a report, or ``verify``, should do without the basis polynomials."""
        return True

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
        if p.rational is not None and all(sizes[0] == 1 for sizes in self.block_sizes):
            return p // p.gcd(p.derivative())
        return p // spectrum.surplus(self.shift_matrix, self.exact_roots, self.block_sizes)

    @cached_property
    @TICKER.during("Finding p(x)")
    def polynomial(self) -> Any:
        """p(x), a multiple of the shift's characteristic polynomial."""
        return self.exact_polynomial.to_sympy()

    @cached_property
    @TICKER.during("Finding the minimal polynomial")
    def minimal_polynomial(self) -> Any:
        """The monic polynomial of least degree that the shift satisfies."""
        return self.exact_minimal_polynomial.to_sympy()

    @cached_property
    @TICKER.during("Writing the basis")
    def basis(self) -> tuple[sympy.Expr, ...] | None:
        """The polynomials that the marks stand for, or None if the model is not regular."""
        basis = self.exact_basis
        return None if basis is None else Listing((p.to_sympy() for p in basis), "P")

    @cached_property
    def is_regular(self) -> bool:
        """Whether the module is its own algebra: one Jordan block for each eigenvalue."""
        is_sequence = spectrum.is_hessenberg(self.shift_matrix)
        return is_sequence or all(len(sizes) == 1 for sizes in self.block_sizes)

    # The spectrum.

    @cached_property
    def exact_roots(self) -> list[Root]:
        if self.diagonalisation is not None:
            return self.diagonalisation.roots
        return roots_of(self.exact_polynomial, self.closed_forms.eigenvalues)

    @cached_property
    def block_sizes(self) -> list[list[int]]:
        """The sizes of the Jordan blocks at each of ``exact_roots``."""
        if self.diagonalisation is not None:
            return [[1] * root.multiplicity for root in self.exact_roots]
        return spectrum.block_sizes(self.shift_matrix, self.exact_roots)

    @cached_property
    def exact_spectra(self) -> tuple[tuple[Number, ...], ...]:
        return (tuple(r.value for r in self.exact_roots for _ in range(r.multiplicity)),)

    @property
    def exact_eigenvalues(self) -> tuple[Number, ...]:
        return self.exact_spectra[0]

    @cached_property
    @TICKER.during("Finding the zeros")
    def eigenvalues(self) -> tuple[Any, ...]:
        """The shift's eigenvalue at each row of ``fourier()``; with several shifts, a tuple."""
        columns = [[value.to_sympy() for value in values] for values in self.exact_spectra]
        values = columns[0] if len(columns) == 1 else zip(*columns, strict=True)
        return Listing(values, self.eigenvalue_letter)

    @property
    def zeros(self) -> tuple[Any, ...]:
        """The zeros of p, each as often as it occurs."""
        return self.eigenvalues

    @cached_property
    @TICKER.during("Finding the components")
    def components(self) -> tuple[Component, ...]:
        """The parts into which the Chinese remainder theorem splits the model."""
        values = (root.value.to_sympy() for root in self.exact_roots)
        return Components(
            Component((x - value) ** size, size, value)
            for value, sizes in zip(values, self.block_sizes, strict=True)
            for size in sizes
        )

    # The transform, in its three forms.

    @cached_property
    def polynomial_transform(self) -> ExactMatrix:
        if self.inherited is not None:
            return self.inherited.transform
        phi, roots = self.shift_matrix, self.exact_roots
        for root, sizes in zip(roots, self.block_sizes, strict=True):
            if sizes[0] > 1:
                raise NoFourierTransform(self._jordan_block(root, sizes[0]))
        if self._sequence is None and not self.has_chosen_basis:
            degree = max(root.factor.degree for root in roots)
            limits.EIGENVECTOR_DEGREE.check(degree, "For floating point use wb.transform.")
        if (basis := self.exact_basis) is None:
            fourier = ExactMatrix.from_rows(spectrum.eigenvector_rows(phi, roots), self.n)
            return transforms.with_known_inverse(fourier, phi, roots)
        rows = spectrum.polynomial_rows(phi, basis, self.exact_eigenvalues)
        fourier = ExactMatrix.from_rows(rows, self.n)
        plain = BasisAtZeros(fourier, basis, roots, self.exact_polynomial, self.closed_forms)
        named = fourier.spelled(lambda: Named(plain, fourier))
        return transforms.with_known_inverse(named, phi, roots)

    @cached_property
    def unscaled_transform(self) -> ExactMatrix:
        return self.polynomial_transform

    @cached_property
    def exact_column_weights(self) -> list[Number]:
        found = self.inherited
        known = found.column_weights(found.moduli) if found and found.moduli else None
        if found and known and found.is_simple:
            return known
        # A repeated eigenvalue leaves a choice, and then the plainest weights come first.
        weights = orthogonal.column_weights(self.shift_matrices) or known
        is_constant = not any(phi.parameters for phi in self.shift_matrices)
        if weights and (is_constant or orthogonal.is_bilinear(self.unscaled_transform)):
            return weights
        fourier = self.unscaled_transform
        values = [value for values in self.exact_spectra for value in values]
        is_conclusive = is_constant and (
            self.recurrence is not None or all(value.is_real for value in values)
        )
        return orthogonal.weights_from_rows(fourier, is_conclusive, self.eigenspaces)

    @property
    def exact_column_roots(self) -> list[Number]:
        """The √E of the orthogonal form."""
        if (found := self.inherited) and found.moduli and found.is_simple:
            return found.column_roots(found.moduli)
        return [sqrt(weight) for weight in self.exact_column_weights]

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
        if (found := self.inherited) and found.moduli and found.is_simple:
            form = found.orthogonal_transform(found.moduli)
        else:
            fourier, weights = self.unscaled_transform, self.exact_column_weights
            form = orthogonal.orthogonal_form(fourier, weights, self.eigenspaces)
            form = rescaled(form, fourier, self.exact_column_roots, "orthogonal")
        return form.with_inverse(partial(transforms.inverse_of_orthogonal, form))

    def _jordan_block(self, root: Root, size: int) -> str:
        """Return why a model with this Jordan block has no Fourier transform."""
        zero = brief(root.value.to_sympy()).text
        if self.is_regular:
            cause = f"p(x) = {brief(self.polynomial).text} has the repeated zero {zero}"
        else:
            cause = f"the shift has a Jordan block of size {size} at the eigenvalue {zero}"
        return f"No Fourier transform: {cause}. See model.components."
