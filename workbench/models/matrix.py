"""Models that are given by their shift matrix, or by a polynomial and a basis."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import sympy

from workbench import limits, stored
from workbench.display import Fact, Listing
from workbench.errors import InputError, unknown
from workbench.exact import ZERO, ExactMatrix, Number, Polynomial, Root, X, matrix, number
from workbench.exact.tables import is_labelled, matched_by_label
from workbench.models.core import names
from workbench.models.core.base import SignalModel, matrix_as_python
from workbench.models.core.boundary import Boundary
from workbench.models.core.closed_forms import ClosedForms
from workbench.models.core.facts import some_of
from workbench.models.core.matrix_graph import is_network, read_network, walking_order
from workbench.models.core.reading import check_letters, read_values, with_values
from workbench.models.core.shift import Shift
from workbench.models.grids import Grid, grid_of
from workbench.models.line import LineModel, derive
from workbench.models.repeating import Repeating
from workbench.polynomials import FAMILIES, read_polynomial
from workbench.trigonometric import DTTS, KINDS, SKEW_DTTS


@dataclass(frozen=True, eq=False, repr=False)
class MatrixModel(SignalModel):
    """The model that any square matrix is the shift of (Lemmas 29 to 32)."""

    phi: ExactMatrix

    @property
    def shift_matrices(self) -> tuple[ExactMatrix, ...]:
        return Listing([self.phi])

    @cached_property
    def closed_forms(self) -> ClosedForms:
        return Repeating(self.phi)

    @cached_property
    def grid(self) -> Grid | None:
        """The paths and cycles that the matrix is the Kronecker sum of, if there are several."""
        if self.diagonalisation is not None or self.has_chosen_basis:
            return None
        return grid_of(self.phi, lambda line: MatrixModel(line.shape[0], line))

    @cached_property
    def exact_roots(self) -> list[Root]:
        return self.grid.roots if self.grid else super().exact_roots

    @cached_property
    def block_sizes(self) -> list[list[int]]:
        if self.grid is None:
            return super().block_sizes
        return [[1] * root.multiplicity for root in self.exact_roots]

    @cached_property
    def polynomial_transform(self) -> ExactMatrix:
        fourier = self.grid.transform() if self.grid else None
        return super().polynomial_transform if fourier is None else fourier

    def to_python(self) -> str:
        return matrix_as_python(self.phi)

    def recipe(self) -> stored.Call:
        return stored.call("from_matrix", self.phi)

    def reordering(self) -> str | None:
        """Say which named model this is with its marks in another order, if it is one."""
        order = walking_order(self.phi)
        if order is None or not (name := from_matrix(self.phi.take(order, order)).name):
            return None
        return f"{name}, with the marks in the order {some_of([self.labels[l] for l in order])}"

    def facts(self) -> list[Fact]:
        found = ("reordered", self.reordering()), ("grid", self.grid and self.grid.in_words())
        return [*super().facts(), *(fact for fact in found if fact[1])]


@dataclass(frozen=True, eq=False, repr=False)
class BasisModel(MatrixModel):
    """C[x]/p with a basis of the user's choice."""

    modulus: Polynomial
    members: tuple[Polynomial, ...]

    has_chosen_basis = True

    @cached_property
    def exact_polynomial(self) -> Polynomial:
        return self.modulus

    @cached_property
    def exact_basis(self) -> tuple[Polynomial, ...] | None:
        return self.members

    def to_python(self) -> str:
        return f"wb.from_polynomial({str(self.modulus)!r}, {[str(p) for p in self.members]})"

    def recipe(self) -> stored.Call:
        basis = [member.to_sympy() for member in self.members]
        return stored.call("from_polynomial", self.modulus.to_sympy(), basis)


@dataclass(frozen=True, eq=False, repr=False)
class QuotientModel(LineModel):
    """A time or space model that keeps p as the user scaled it."""

    modulus: Polynomial
    kind: str | None

    @cached_property
    def exact_polynomial(self) -> Polynomial:
        return self.modulus

    @property
    def free_symbols(self) -> frozenset[sympy.Symbol]:
        return self.modulus.parameters

    def subs(self, values: Mapping[Any, object]) -> Self:
        exact = read_values(values, self.free_symbols)
        p = Polynomial(number(with_values(c.to_sympy(), exact)) for c in self.modulus.coefficients)
        if p.degree < self.n:
            raise InputError(f"With these values p is {p}, whose degree is less than {self.n}.")
        return from_polynomial(p, self.kind)  # type: ignore[return-value]

    def recipe(self) -> stored.Call:
        return stored.call("from_polynomial", self.modulus.to_sympy(), self.kind)

    @property
    def last_coefficient(self) -> Number:
        plain = LineModel(self.n, self.shift, self.left, self.right)
        return plain.last_coefficient * plain.exact_polynomial.leading / self.modulus.leading


def from_matrix(A: object, labels: Iterable[Hashable] | None = None) -> SignalModel:
    """Return the model that has a given matrix as its shift matrix.

    Parameters
    ----------
    A : matrix, pandas.DataFrame or networkx graph
        Any square matrix, as ``matrix`` reads it. Column l holds the shifted mark l. The rows and
        columns of a DataFrame match by label.
    labels : iterable, optional
        The names of the marks. The default is those of the table or the graph, or else 0 to n − 1.

    Returns
    -------
    SignalModel
        The model. A positive multiple of the shift matrix of a DFT, a DTT or a skew DTT gets that
        name.

    Raises
    ------
    InputError
        If the matrix is not square, or has x in an entry.

    See Also
    --------
    from_graph : takes an adjacency matrix, which has a row for each source.
    identify : takes the transform, and finds the shift.

    Examples
    --------
    >>> wb.from_matrix([[1, 1, 0], [1, 0, 1], [0, 1, 1]]).name
    'DCT-2'
    >>> wb.from_matrix([[2, 1], [1, 2]], labels=["up", "down"]).eigenvalues
    (3, 1)
    """
    if is_network(A):
        nodes, A = read_network(A)
        labels = nodes if labels is None else labels
    elif is_labelled(A):
        nodes, matched = matched_by_label(A)
        if labels is not None and not matched.index.equals(A.index):  # type: ignore[attr-defined]
            raise InputError(
                "The rows and columns of this table are in different orders, so it is unclear "
                "which of them labels follows. Leave labels out, or pass A.loc[A.columns]."
            )
        A, labels = matched, nodes if labels is None else labels
    phi = matrix(A)
    n, width = phi.shape
    if n != width:
        raise InputError(f"A shift matrix is square; this one is {n} × {width}.")
    if "x" in map(str, phi.parameters):
        raise InputError("x is the shift itself, so it cannot be an entry. Choose another letter.")
    node_names = None if labels is None else _read_labels(labels, n)
    for candidate in _named_candidates(phi):
        is_same = all(phi.entry(i, 0) == c for i, c in candidate.column(0).items())
        if is_same and candidate.shift_matrix == phi:
            return replace(candidate, node_names=node_names)
    return MatrixModel(n, phi, node_names=node_names)


def _read_labels(labels: Iterable[Hashable], n: int) -> tuple[Hashable, ...]:
    with suppress(TypeError):
        if len(given := tuple(labels)) == len(set(given)) == n:
            return given
    raise InputError(f"labels must be {n} different names, one for each row.")


def _named_candidates(phi: ExactMatrix) -> Iterator[LineModel]:
    n, entries = phi.shape[0], phi.entries()
    if n == 1 or phi.parameters or any(abs(i - j) > 1 and j < n - 1 for i, j in entries):
        return
    if not (step := entries.get((n - 1, n - 2), ZERO)) or not step.is_real or step.sign() < 0:
        return
    for wrap in ("periodic", "antiperiodic"):
        yield derive(Shift({1: step.to_sympy()}), n, right=wrap)
    # At n = 2 the only step is also the first one, which a whole-sample mirror doubles.
    gains = [2 * step] if n > 2 else sorted([step, 2 * step], key=lambda gain: gain != 1)
    for gain in gains:
        shift = Shift(dict.fromkeys((-1, 1), (gain / 2).to_sympy()))
        plain = {dtt: derive(shift, n, *names.boundaries(dtt)) for dtt in DTTS.values()}
        yield from plain.values()
        for dtt in SKEW_DTTS.values() if n > 2 or gain == 1 else ():
            corner = entries.get((0, n - 1), ZERO) - plain[dtt].column(n - 1).get(0, ZERO)
            if skewed := names.skew(dtt, 2 * corner / gain):
                yield derive(shift, n, *names.boundaries(skewed))


def from_polynomial(p: object, basis: str | Sequence[object] | None = None) -> SignalModel:
    """Return the model C[x]/p, in which the shift multiplies by x.

    Parameters
    ----------
    p : str or sympy.Expr
        A polynomial in x, of degree n ≥ 1.
    basis : {"T", "U", "V", "W"} or list, optional
        The polynomials that the marks stand for: a kind of Chebyshev polynomials, or a list of n
        polynomials. The default is the powers of x.

    Returns
    -------
    SignalModel
        The model, with its name if it has one.

    Raises
    ------
    InputError
        If p is constant, or the list is no basis modulo p.

    See Also
    --------
    derive : finds p and the basis from a shift and its boundary conditions.

    Examples
    --------
    >>> wb.from_polynomial("x^4 - 1").name, wb.from_polynomial("(x - 1) U_7", "V").name
    ('DFT', 'DCT-2')
    """
    modulus = read_polynomial(p)
    if (n := modulus.degree) < 1:
        raise InputError(f"p must be a polynomial in x of degree at least 1, got {modulus}.")
    limits.DENSE_SIZE.check(n)
    if basis is None:
        return _quotient(modulus, None)
    if isinstance(basis, str):
        if (letter := basis.strip().upper()) not in FAMILIES:
            raise unknown("basis", basis, FAMILIES)
        return _quotient(modulus, letter)
    if not isinstance(basis, Iterable):
        raise InputError('basis must be a list of polynomials, or "T", "U", "V" or "W".')
    members = tuple(read_polynomial(member, "basis") for member in basis)
    if len(members) != n:
        raise InputError(f"p has degree {n}, so a basis has {n} members; got {len(members)}.")
    for kind, family in [(None, None), *FAMILIES.items()]:
        if all(member == (family[l] if family else X**l) for l, member in enumerate(members)):
            return from_polynomial(modulus, kind)
    marks, moved = (
        ExactMatrix.from_rows([dict(enumerate((f * b % modulus).coefficients)) for b in members], n)
        for f in (X**0, X)
    )
    if marks.rank() < n:
        raise InputError("The basis polynomials are linearly dependent modulo p.")
    return BasisModel(n, (moved @ marks.inv()).T, modulus, members)


def _quotient(p: Polynomial, kind: str | None) -> LineModel:
    """Return the model whose right condition is p = 0, in the powers of x or a Chebyshev basis."""
    check_letters(p.parameters, "p")
    shift = names.SPACE if kind else names.TIME
    left = next((mirror.name for mirror, letter in KINDS.items() if letter == kind), None)
    sequence = [FAMILIES[kind][l] if kind else X**l for l in range(p.degree + 1)]
    n, rest = p.degree, p * (sequence[-1].leading / p.leading)
    equation: dict[tuple[int, int], sympy.Expr] = {}
    for l in reversed(range(n + 1)):
        if coefficient := rest[l] / sequence[l].leading:
            equation[(1, l - n) if l and 2 * l >= n else (0, l)] = coefficient.to_sympy()
            rest = rest - sequence[l] * coefficient
    ends = Boundary.read(left, "left", shift.reach(-1)), Boundary("right", (equation,))
    return QuotientModel(n, shift, *ends, p, kind).checked()
