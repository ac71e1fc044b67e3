"""Matrix Market files, and the sparse matrix of exact numbers that they hold.

SciPy reads the format too, but into floats: it rounds a long decimal, and takes both 1/3 and 1,5
for 1 without a word.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from workbench.errors import InputError
from workbench.files.numerals import exact, exact_number, has_decimals, is_whole
from workbench.files.rows import SPACES, split
from workbench.files.source import quoted
from workbench.limits import LISTED_EDGES, SPARSE_SIZE

_MIRRORS = {
    "general": None,
    "symmetric": lambda weight: weight,
    "skew-symmetric": lambda weight: -weight,
    "hermitian": lambda weight: weight.conjugate(),
}
_PARTS = {"pattern": 0, "integer": 1, "real": 1, "double": 1, "complex": 2}


@dataclass(frozen=True)
class Sparse:
    """A matrix as SymPy numbers by (row, column), and whether they were written as decimals."""

    shape: tuple[int, int]
    entries: dict[tuple[int, int], Any]
    has_decimals: bool


def from_scipy(matrix: Any) -> Sparse:
    """Return one of SciPy's sparse matrices, given by its coordinates. Entries at one place add."""
    LISTED_EDGES.check(matrix.nnz)
    entries: dict[tuple[int, int], Any] = {}
    for i, j, value in zip(matrix.row.tolist(), matrix.col.tolist(), matrix.data + 0, strict=True):
        number = exact_number(str(value), f"row {i + 1}, column {j + 1}")
        entries[i, j] = entries.get((i, j), 0) + number
    return Sparse(matrix.shape, entries, matrix.dtype.kind in "fc")


def matrix_market(text: str) -> Sparse:
    """Return the matrix of a Matrix Market file. Entries at one place add."""
    lines = text.split("\n")
    banner = next(line for line in lines if line.strip()).lower().partition("market")[2].split()
    _, layout, field, symmetry = [*banner, "", "", "", ""][:4]
    if layout not in ("coordinate", "array") or field not in _PARTS or symmetry not in _MIRRORS:
        raise InputError(
            'the first line should be like "%%MatrixMarket matrix coordinate real general".'
        )
    rows = split([line.partition("%")[0] for line in lines], SPACES)
    sizes = rows[0].cells if rows else []
    is_dense, mirror = layout == "array", _MIRRORS[symmetry]
    if len(sizes) != 3 - is_dense or not all(map(is_whole, sizes)):
        raise InputError("the line with the numbers of rows, columns and entries is missing.")
    m, n = int(sizes[0]), int(sizes[1])
    SPARSE_SIZE.check(max(m, n))
    if not min(m, n) or (mirror and m != n):
        raise InputError(f"a {symmetry} matrix cannot be {m} × {n}.")
    gap = int(symmetry == "skew-symmetric")  # Its diagonal is zero, and is not stored.
    stored = (n - gap) * (n - gap + 1) // 2 if mirror else m * n
    count = stored if is_dense else int(sizes[2])
    if len(rows) - 1 != count:
        raise InputError(f"it should hold {count:,} entries, but holds {len(rows) - 1:,}.")

    by_column = ((i, j) for j in range(n) for i in range(j + gap if mirror else 0, m))
    entries: dict[tuple[int, int], Any] = {}
    for number, cells in rows[1:]:
        place, needed = f"row {number}", _PARTS[field] + 2 * (not is_dense)
        if len(cells) != needed:
            raise InputError(f"{place} has {len(cells)} cells; a {field} entry has {needed}.")
        if is_dense:
            i, j = next(by_column)
        else:
            i, j = _index(cells[0], m, place), _index(cells[1], n, place)
        if mirror and i != j and (j, i) in entries:
            raise InputError(f"{place}: a {symmetry} file lists one triangle, not both.")
        parts = [exact_number(cell, place) for cell in cells[needed - _PARTS[field] :] or ["1"]]
        value = parts[0] + parts[1] * exact("I") if field == "complex" else parts[0]
        entries[i, j] = entries.get((i, j), 0) + value
    if mirror:
        entries |= {(j, i): mirror(value) for (i, j), value in entries.items() if i != j}
    return Sparse((m, n), entries, any(has_decimals(row.cells) for row in rows))


def _index(cell: str, n: int, place: str) -> int:
    if not is_whole(cell) or not 1 <= int(cell) <= n:
        raise InputError(f"{place}: {quoted(cell)} is not an index from 1 to {n}.")
    return int(cell) - 1
