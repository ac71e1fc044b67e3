"""A sparse matrix, and what it costs to multiply a vector by it.

This is the factor of a fast algorithm and of a base change. It also stores every exact matrix
whose entries are not sums of roots of unity.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

import numpy as np
import sympy
from numpy.typing import NDArray

from workbench.exact.cyclotomic import Cyclotomic
from workbench.exact.elimination import Entries, Vector, row_vectors
from workbench.exact.numbers import ONE, ZERO, Number
from workbench.exact.root_arrays import Shape

MINUS_ONE = -ONE


@dataclass(frozen=True)
class Cost:
    """Operations on the data. A multiplication by ±1 is free."""

    additions: int = 0
    multiplications: int = 0

    def __add__(self, other: Cost) -> Cost:
        return Cost(self.additions + other.additions, self.multiplications + other.multiplications)

    def __mul__(self, times: int) -> Cost:
        return Cost(times * self.additions, times * self.multiplications)

    @property
    def operations(self) -> int:
        """The additions and the multiplications together."""
        return self.additions + self.multiplications


class Counted:
    """A result that reports its cost."""

    if TYPE_CHECKING:  # A subclass may hold it as a field or as a property.

        @property
        def _cost(self) -> Cost: ...

    @property
    def additions(self) -> int:
        """Additions and subtractions: for each row of each sparse factor, its entries less one."""
        return self._cost.additions

    @property
    def multiplications(self) -> int:
        """The entries of the sparse factors other than 0 and ±1."""
        return self._cost.multiplications


def sign_of_unit(value: Number) -> int:
    """Return 1 or -1 if the value is that, and otherwise 0."""
    if value is ONE or value is MINUS_ONE:
        return 1 if value is ONE else -1
    if isinstance(value, Cyclotomic) and value.reciprocal is not None:
        value = value.reciprocal
    if isinstance(value, Cyclotomic) and len(value.terms) <= 2 and value.order > 3:
        # Three roots of unity are dependent over Q only if their ratios are sixth roots (Mann).
        return 0
    fraction = value.as_fraction()
    return int(fraction) if fraction is not None and abs(fraction) == 1 else 0


def add_to_column(rows: list[Vector], column: int, vector: Vector, sign: int = 1) -> None:
    """Add ±vector to a column of rows that are still being built."""
    for i, value in vector.items():
        if sign < 0:
            value = MINUS_ONE if value is ONE else -value
        if column not in rows[i]:
            rows[i][column] = value
        elif total := rows[i].pop(column) + value:
            rows[i][column] = total.simplified()


@dataclass(frozen=True, eq=False)
class Sparse:
    """The entries that are not zero, row by row.

    >>> Sparse([{0: ONE, 1: ONE}, {0: ONE / 2, 1: -ONE}], 2).cost
    Cost(additions=2, multiplications=1)
    """

    rows: Sequence[Vector]
    width: int

    @staticmethod
    def square(rows: Sequence[Vector]) -> Sparse:
        """Return the square matrix with these rows."""
        return Sparse(rows, len(rows))

    @staticmethod
    def diagonal(values: Iterable[Number]) -> Sparse:
        """Return the diagonal matrix with these values."""
        return Sparse.square([{i: value} for i, value in enumerate(values)])

    @staticmethod
    def permutation(sources: Iterable[int]) -> Sparse:
        """Return the matrix whose k-th output is its input number sources[k]."""
        return Sparse.square([{source: ONE} for source in sources])

    @staticmethod
    def identity(n: int) -> Sparse:
        """Return the identity matrix."""
        return Sparse.permutation(range(n))

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "rows" not in state:  # Format 1 holds the shape and the entries.
            shape = state["shape"]
            state = {"rows": row_vectors(shape, state["entries"]), "width": shape[1]}
        vars(self).update(state)

    @property
    def shape(self) -> Shape:
        """The numbers of rows and of columns."""
        return len(self.rows), self.width

    @cached_property
    def entries(self) -> Entries:
        """The entries by row and column."""
        return {(i, j): value for i, row in enumerate(self.rows) for j, value in row.items()}

    @property
    def cost(self) -> Cost:
        """The operations of multiplying a vector by the matrix, one row at a time."""
        additions = multiplications = 0
        for row in self.rows:
            additions += max(len(row) - 1, 0)
            multiplications += sum(not sign_of_unit(value) for value in row.values())
        return Cost(additions, multiplications)

    @property
    def is_free(self) -> bool:
        """Whether the matrix only moves values and changes signs."""
        return all(len(row) == 1 and sign_of_unit(*row.values()) for row in self.rows)

    @property
    def is_identity(self) -> bool:
        """Whether the matrix changes nothing."""
        rows = enumerate(self.rows)
        keeps = all(row.keys() == {i} and sign_of_unit(row[i]) == 1 for i, row in rows)
        return keeps and len(self.rows) == self.width

    def is_zero(self) -> bool:
        """Return whether there is no entry."""
        return not any(self.rows)

    def entry(self, i: int, j: int) -> Number:
        """Return one entry."""
        return self.rows[i].get(j, ZERO)

    def expression(self, i: int, j: int) -> sympy.Expr:
        """Return one entry as a SymPy expression."""
        return self.entry(i, j).to_sympy()

    def transposed(self) -> Self:
        """Return the transpose."""
        columns: list[Vector] = [{} for _ in range(self.width)]
        for i, row in enumerate(self.rows):
            for j, value in row.items():
                columns[j][i] = value
        return replace(self, rows=columns, width=len(self.rows))

    def conjugated(self) -> Sparse:
        """Return the complex conjugate."""
        rows = [{j: value.conjugate() for j, value in row.items()} for row in self.rows]
        return Sparse(rows, self.width)

    def direct_sum(self, *others: Sparse) -> Self:
        """Return the block-diagonal matrix of this one and the others."""
        rows, width = list(self.rows), self.width
        for block in others:
            rows += [{width + j: value for j, value in row.items()} for row in block.rows]
            width += block.width
        return replace(self, rows=rows, width=width)

    def between_identities(self, before: int, after: int) -> Sparse:
        """Return the Kronecker product I_before ⊗ self ⊗ I_after."""
        rows = [
            {j * after + at: value for j, value in row.items()}
            for row in self.rows
            for at in range(after)
        ]
        block = Sparse(rows, self.width * after)
        return block.direct_sum(*[block] * (before - 1))

    def __matmul__(self, other: Sparse) -> Sparse:
        """Return the product, in which terms that cancel may leave an entry that is zero."""
        product = []
        for row in self.rows:
            sums: Vector = {}
            for k, left in row.items():
                for j, right in other.rows[k].items():
                    sums[j] = sums[j] + left * right if j in sums else left * right
            product.append(sums)
        return Sparse(product, other.width)

    def to_numpy(self) -> NDArray[np.inexact]:
        """Return the matrix in floating point, which is real if every entry is."""
        values = np.zeros(self.shape, dtype=complex)
        for cell, value in self.entries.items():
            values[cell] = complex(value)
        return values if values.imag.any() else values.real.copy()


def total_cost(factors: Iterable[Sparse]) -> Cost:
    """Return the cost of applying one factor after another."""
    return sum((factor.cost for factor in factors), Cost())
