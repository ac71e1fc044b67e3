"""From a shift matrix to its polynomials, its Jordan blocks and its left eigenvectors.

If q·t_l reaches t_(l+1) and nothing beyond, column l is a recurrence for the next basis polynomial,
and the last column gives p. Otherwise the basis comes from the orbit of one vector under the shift.
Jordan blocks are counted by ranks, once for all the zeros of one factor of p.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, count, islice
from math import prod
from typing import Any, Self

import sympy

from workbench import display, limits, stored
from workbench.display import Formula
from workbench.display.containers import free_stem, name_by_place, symbols_shown, with_stem
from workbench.display.legend import as_formula
from workbench.display.pen import flowing
from workbench.exact import (
    ONE,
    ZERO,
    Echelon,
    ExactMatrix,
    Number,
    Polynomial,
    Rational,
    Root,
    Vector,
    X,
    combination,
    total,
)
from workbench.exact.cyclotomic import Cyclotomic
from workbench.exact.elements import TowerElement
from workbench.polynomials import Recurrence


@dataclass(frozen=True, repr=False)
class Component(display.Displayable):
    """A spectral component C[x]/polynomial, which does not split any further.

    Attributes
    ----------
    polynomial : sympy.Expr
        Its factor of p.
    dimension : int
        The size of its block.
    eigenvalue : sympy.Expr or None
        The shift's eigenvalue on it, or None if several are fused in it, as over R or Q.
    field : str
        ``"C"``, ``"R"`` or ``"Q"``.

    See Also
    --------
    SignalModel.components : lists them.

    Examples
    --------
    >>> (block,) = wb.from_matrix([[3, 1], [0, 3]]).components
    >>> block.polynomial, block.dimension, block.eigenvalue
    ((x - 3)**2, 2, 3)
    """

    polynomial: sympy.Expr
    dimension: int
    eigenvalue: sympy.Expr | None
    """None when the component is irreducible over a smaller field and holds several."""
    field: str = "C"

    def __reduce__(self) -> stored.Call:
        return stored.call(type(self).__name__, **vars(self))

    def written(self, write: Callable[[Any], Formula]) -> Formula:
        """Return the quotient, with its polynomials as ``write`` gives them."""
        ring = Formula(f"{self.field}[x]/", rf"\mathbf{{{self.field}}}[x]/")
        return ring + write(self.polynomial).bracketed()

    def to_text(self) -> str:
        return self.written(as_formula).text

    def to_latex(self) -> str:
        return self.written(as_formula).latex

    def __repr__(self) -> str:
        return self.to_text()

    def _latex(self, printer: object) -> str:
        return self.to_latex()


class Components(display.Listing):
    """The components of a model, which are shown as their direct sum."""

    def _taken(self, most: int | None) -> set[sympy.Symbol]:
        return with_stem(self._symbols(most), "alpha")

    def _symbols(self, most: int | None) -> set[sympy.Symbol]:
        return symbols_shown([component.polynomial for component in self], most)

    def _lay_out(self, pen: display.Pen) -> Formula:
        places = list(accumulate((component.dimension for component in self), initial=0))
        zeros = ((places[at], self[at].eigenvalue) for at in pen.kept(len(self)))
        name_by_place(zeros, pen, free_stem("alpha", self._symbols(pen.most)))
        first, *others = pen.each(self, lambda component: component.written(pen.write))
        return flowing([first, *(Formula(" ⊕ ", r" \oplus ") + part for part in others)])


class Response(display.Listing):
    """A filter's value at each eigenvalue. The values may be in terms of the ``zeros``."""

    zeros: Sequence[Any]

    def __new__(
        cls,
        values: Iterable[sympy.Expr] = (),
        letter: str = "alpha",
        form: str = "h({})",
        zeros: Sequence[Any] = (),
    ) -> Self:
        response = super().__new__(cls, values, letter, form)
        response.zeros = zeros
        return response

    def _lay_out(self, pen: display.Pen) -> Formula:
        stem = free_stem(self.letter, symbols_shown(self, pen.most))
        name_by_place(((k, self.zeros[k]) for k in pen.kept(len(self.zeros))), pen, stem)
        return super()._lay_out(pen)


def is_hessenberg(phi: ExactMatrix) -> bool:
    """Whether q·t_l reaches t_(l+1) and nothing beyond, so that t_l has degree l."""
    below = [i - j for i, j in phi.entries() if i > j]
    return below == [1] * (phi.shape[0] - 1)


def polynomial_sequence(phi: ExactMatrix, last: Number) -> list[Polynomial]:
    """Return P_0 = 1, ..., P_n for a Hessenberg matrix; q·t_(n-1) reaches P_n by ``last``."""
    limits.BASIS_SIZE.check(phi.shape[0])
    sequence = [X**0]
    for l, column in enumerate(phi.T.rows()):
        rest = X * sequence[l]
        for i, c in column.items():
            rest = rest - sequence[i] * c if i <= l else rest
        sequence.append(rest / column.get(l + 1, last))
    return sequence


def three_term_recurrence(phi: ExactMatrix, last: Number) -> Recurrence | None:
    """Return the recurrence of a tridiagonal Hessenberg matrix."""
    n, entries = phi.shape[0], phi.entries()
    if not is_hessenberg(phi) or any(j > i + 1 for i, j in entries):
        return None
    a, b, c = (tuple(entries.get((k + j, k), ZERO) for k in range(n)) for j in (-1, 0, 1))
    return Recurrence(a, b, (*c[:-1], last))


def cyclic_basis(phi: ExactMatrix, one: Vector | None = None) -> list[Polynomial]:
    """Return polynomials p_l with p_l(φ)·v = t_l, for a regular model.

    The vector v stands for 1. Unless it is given as ``one``, it is the first mark that generates
    the module. If none does, it is the first (1, i, i², ...) that does: at most n·(n - 1) of those
    can fail.
    """
    n, columns = phi.shape[0], phi.T.rows()
    limits.CYCLIC_BASIS_SIZE.check(n, "For floating point use wb.transform.")

    def candidates() -> Iterator[Vector]:
        yield from [one] if one else ({l: ONE} for l in range(n))
        yield from ({l: ONE * i**l for l in range(n)} for i in count(1))

    for vector in candidates():
        krylov = ExactMatrix.from_rows(list(islice(_orbit(vector, columns), n)), n)
        if krylov.rank() == n:
            break
    return [Polynomial(row.get(i, ZERO) for i in range(n)) for row in krylov.inv().rows()]


def _orbit(vector: Vector, images: Sequence[Vector]) -> Iterator[Vector]:
    while True:
        yield vector
        vector = combination((c, images[i]) for i, c in vector.items())


def block_sizes(phi: ExactMatrix, roots: Sequence[Root]) -> list[list[int]]:
    """Return the sizes of the Jordan blocks at each root, largest first."""
    if any(root.multiplicity > 1 for root in roots) and not phi.parameters and phi == phi.H:
        return [[1] * root.multiplicity for root in roots]  # the spectral theorem
    sizes: dict[int, list[int]] = {}
    for factor, places in _conjugates(phi, roots):
        sizes |= dict.fromkeys(places, _partition(phi, factor, roots[places[0]].multiplicity))
    return [sizes[i] for i in range(len(roots))]


def surplus(phi: ExactMatrix, roots: Sequence[Root], sizes: Sequence[list[int]]) -> Polynomial:
    """Return the characteristic polynomial divided by the minimal one."""
    powers = (factor ** sum(sizes[places[0]][1:]) for factor, places in _conjugates(phi, roots))
    return prod(powers, start=X**0)


def _conjugates(phi: ExactMatrix, roots: Sequence[Root]) -> list[tuple[Polynomial, list[int]]]:
    """Return factors, each with the places of its roots, which must have the same Jordan blocks.

    Conjugate zeros do if φ is rational in its parameters, and then the work stays in that field. A
    matrix that holds √2 can tell √2 from -√2.
    """
    is_blind = _is_blind(phi)
    groups: dict[int, tuple[Polynomial, list[int]]] = {}
    for i, root in enumerate(roots):
        factor = root.factor if is_blind else X - root.value
        groups.setdefault(id(factor), (factor, []))[1].append(i)
    return list(groups.values())


def _is_blind(phi: ExactMatrix) -> bool:
    """Whether every entry is seen to be a rational function of the parameters."""
    return all(
        c.tower.is_faithful and not c.tower.relations
        if isinstance(c, TowerElement)
        else isinstance(c, Rational)
        for c in phi.entries().values()
    )


def _partition(phi: ExactMatrix, factor: Polynomial, multiplicity: int) -> list[int]:
    if multiplicity == 1 or is_hessenberg(phi):
        return [multiplicity]
    step = power = phi.substituted_into(factor)
    at_least = [(phi.shape[0] - power.rank()) // factor.degree]
    while sum(at_least) < multiplicity:
        power = power @ step
        at_least.append((phi.shape[0] - power.rank()) // factor.degree - sum(at_least))
    return [sum(blocks > i for blocks in at_least) for i in range(at_least[0])]


def polynomial_rows(
    phi: ExactMatrix, basis: Sequence[Polynomial], zeros: Sequence[Number]
) -> list[Vector]:
    """Return the values of the basis polynomials at each zero."""
    columns = phi.T.rows()[:-1] if is_hessenberg(phi) else None
    rows = []
    for zero in zeros:
        is_quick = not isinstance(zero, Cyclotomic) and all(p.rational is not None for p in basis)
        if is_quick or columns is None:
            values = [p(zero) for p in basis]
        else:
            values = [basis[0](zero)]
            for l, column in enumerate(columns):
                known = total(c * values[i] for i, c in column.items() if i <= l)
                values.append(((zero * values[l] - known) / column[l + 1]).simplified())
        rows.append(dict(enumerate(values)))
    return rows


def eigenvector_rows(phi: ExactMatrix, roots: Sequence[Root]) -> list[Vector]:
    """Return left eigenvectors of a diagonalisable matrix, each eigenspace in echelon form.

    If w·f(φ) = 0 and f(α) = 0, then w·f(φ)/(φ - α) is an eigenvector for α. So one elimination,
    in the field of the matrix, serves all zeros of f.
    """
    images, orbits, rows = phi.rows(), dict[int, list[list[Vector]]](), []
    in_powers = dict[int, list[dict[int, Polynomial]]]()
    for root in roots:
        f = root.factor
        if root.multiplicity > 1 and _would_not_cancel(root.value) and _is_blind(phi):
            if id(f) not in in_powers:
                in_powers[id(f)] = _eigenspace_modulo(phi, f)
            rows += [{l: p(root.value) for l, p in row.items()} for row in in_powers[id(f)]]
            continue
        if id(f) not in orbits:
            span, orbits[id(f)] = Echelon(), []
            for w in phi.substituted_into(f).T.kernel():
                if span.remainder(w):
                    orbits[id(f)].append(list(islice(_orbit(w, images), f.degree)))
                    for vector in orbits[id(f)][-1]:
                        span.add(vector)
        quotient = (f // (X - root.value)).coefficients
        space = Echelon(combination(zip(quotient, orbit, strict=True)) for orbit in orbits[id(f)])
        rows += [space.rows[pivot] for pivot in sorted(space.rows)]
    return rows


def _would_not_cancel(zero: Number) -> bool:
    """Whether a zero mixes parameters with roots of unity, where common factors go unseen."""
    return isinstance(zero, TowerElement) and bool(zero.parameters) and zero.tower.unit is not None


def _eigenspace_modulo(phi: ExactMatrix, f: Polynomial) -> list[dict[int, Polynomial]]:
    """Return the eigenspace of a zero α of an irreducible f, with entries as polynomials in α.

    The unknowns are the coefficients of α**i in entry l, so the work stays in the field of φ.
    """
    n, d = phi.shape[0], f.degree
    times_zero = [dict(enumerate((X ** (i + 1) % f).coefficients)) for i in range(d)]
    on_entries = phi.kron(ExactMatrix.identity(d))
    on_powers = ExactMatrix.identity(n).kron(ExactMatrix.from_rows(times_zero, d))
    space = Echelon((on_entries - on_powers).T.kernel())
    # The other rows are these times a power of α.
    rows = (space.rows[pivot] for pivot in sorted(space.rows) if pivot % d == 0)
    return [
        {l: Polynomial(row.get(l * d + i, ZERO) for i in range(d)) for l in range(n)}
        for row in rows
    ]
