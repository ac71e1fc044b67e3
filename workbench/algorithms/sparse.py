"""Square sparse matrices as lists of rows, and the count of what they cost."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from workbench.exact import ONE, Number, Vector

Rows = list[Vector]
MINUS_ONE = -ONE


@dataclass(frozen=True)
class Cost:
    """Operations on the data. A multiplication by ±1 is free."""

    additions: int = 0
    multiplications: int = 0

    def __add__(self, other: Cost) -> Cost:
        return Cost(self.additions + other.additions, self.multiplications + other.multiplications)

    @property
    def operations(self) -> int:
        return self.additions + self.multiplications


def sign_of_unit(value: Number) -> int:
    """Return 1 or -1 if the value is that, and otherwise 0."""
    if value is ONE or value is MINUS_ONE:
        return 1 if value is ONE else -1
    fraction = value.as_fraction()
    return int(fraction) if fraction is not None and abs(fraction) == 1 else 0


def cost_of(rows: Iterable[Vector]) -> Cost:
    """Return the cost of multiplying a vector by the matrix, one row at a time."""
    additions = multiplications = 0
    for row in rows:
        additions += max(len(row) - 1, 0)
        multiplications += sum(not sign_of_unit(value) for value in row.values())
    return Cost(additions, multiplications)


def diagonal(values: Iterable[Number]) -> Rows:
    return [{i: value} for i, value in enumerate(values)]


def add_to_column(rows: Rows, column: int, vector: Vector, sign: int = 1) -> None:
    """Add ±vector to a column, in place."""
    for i, value in vector.items():
        if sign < 0:
            value = MINUS_ONE if value is ONE else -value
        if column not in rows[i]:
            rows[i][column] = value
        elif total := rows[i].pop(column) + value:
            rows[i][column] = total.simplified()


def permutation(sources: Iterable[int]) -> Rows:
    """Return the matrix whose k-th output is its input number sources[k]."""
    return [{source: ONE} for source in sources]


def is_identity(rows: Rows) -> bool:
    return all(
        len(row) == 1 and i in row and sign_of_unit(row[i]) == 1 for i, row in enumerate(rows)
    )


def is_free(rows: Rows) -> bool:
    """Return whether the matrix only moves values and changes signs."""
    return all(len(row) == 1 and sign_of_unit(*row.values()) for row in rows)


def transposed(rows: Rows) -> Rows:
    columns: Rows = [{} for _ in rows]
    for i, row in enumerate(rows):
        for j, value in row.items():
            columns[j][i] = value
    return columns


def direct_sum(blocks: Sequence[Rows]) -> Rows:
    rows: Rows = []
    for block in blocks:
        start = len(rows)
        rows += [{start + j: value for j, value in row.items()} for row in block]
    return rows


def between_identities(before: int, rows: Rows, after: int) -> Rows:
    """Return the Kronecker product I_before ⊗ rows ⊗ I_after."""
    strided = [{j * after + at: v for j, v in row.items()} for row in rows for at in range(after)]
    return direct_sum([strided] * before)


def absorb_free(factors: Sequence[Rows]) -> list[Rows]:
    """Return the same product, with the free factors multiplied into their neighbours."""
    merged: list[Rows] = []
    for right in factors:
        if merged and (is_free(right) or is_free(merged[-1])):
            # One of the two has a single entry in each row and column, so no terms meet.
            merged[-1] = [
                {j: a * b for k, a in row.items() for j, b in right[k].items()}
                for row in merged[-1]
            ]
        else:
            merged.append(right)
    return merged
