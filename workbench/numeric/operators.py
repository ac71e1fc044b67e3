"""A model's shift matrices, sparse and in floating point."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np
from scipy import sparse

from workbench import limits
from workbench.exact import Number, Vector
from workbench.models import LineModel, SignalModel
from workbench.models.plane import PlaneModel
from workbench.numeric.memory import remembered
from workbench.numeric.phases import Array


def shift_matrices(model: SignalModel) -> list[sparse.csr_array]:
    """Return φ(q) for each shift q of a model that is not a tensor product."""
    if isinstance(model, LineModel):
        return [_from_stencil(model)]
    if isinstance(model, PlaneModel):
        return [_on_the_plane(model)]
    return [from_rows(matrix.rows(), model.n) for matrix in model.shift_matrices]


def _from_stencil(model: LineModel) -> sparse.csr_array:
    n = model.n
    limits.ARRAY_SIZE.check(n * len(model.shift.coefficients))
    stencil = model.shift.floats(n)
    reach = max(map(abs, stencil), default=0)
    inner = np.arange(reach, n - reach)
    # Near the ends the stencil and the boundary conditions may cancel, so those are exact.
    ends = np.r_[: min(reach, n), max(n - reach, reach) : n]
    corners = from_rows([model.column(int(l)) for l in ends], n).tocoo()
    rows = np.concatenate([corners.col, *(inner + offset for offset in stencil)])
    columns = np.concatenate([ends[corners.row], *(inner for _ in stencil)])
    weights = np.concatenate([corners.data, *(values[inner] for values in stencil.values())])
    matrix = sparse.csr_array((_real_if_possible(weights), (rows, columns)), shape=(n, n))
    matrix.eliminate_zeros()
    return matrix


@remembered(2)
def _on_the_plane(model: PlaneModel) -> sparse.csr_array:
    (n, m), shift = model.shape, model.shift
    limits.ARRAY_SIZE.check(model.n * len(shift.coefficients))
    is_inner = np.zeros((n, m), bool)
    left, right, bottom, top = (shift.reach(edge.axis, edge.direction) for edge in model.edges)
    is_inner[left : max(n - right, 0), bottom : max(m - top, 0)] = True
    inner, rim = np.flatnonzero(is_inner), np.flatnonzero(~is_inner)
    stencil = shift.floats(model.shape)
    edge = from_rows([model.column(divmod(at, m)) for at in rim.tolist()], model.n).tocoo()
    rows = np.concatenate([edge.col, *(inner + i * m + j for i, j in stencil)])
    columns = np.concatenate([rim[edge.row], *(inner for _ in stencil)])
    weights = np.concatenate([edge.data, *(values[is_inner] for values in stencil.values())])
    matrix = sparse.csr_array((weights, (rows, columns)), shape=(model.n, model.n))
    matrix.eliminate_zeros()
    return matrix


def from_rows(rows: Sequence[Vector], width: int) -> sparse.csr_array:
    """Return the matrix with these exact rows."""
    starts = np.cumsum([0, *map(len, rows)])
    columns = np.array([column for row in rows for column in row], int)
    weights = floats(weight for row in rows for weight in row.values())
    return sparse.csr_array((weights, columns, starts), shape=(len(rows), width))


def floats(values: Iterable[Number]) -> Array:
    """Return exact numbers as an array, which is real if they all are."""
    return _real_if_possible(np.array([complex(value) for value in values], complex))


def _real_if_possible(values: Array) -> Array:
    return values if values.imag.any() else values.real.copy()


def times(matrix: Array | sparse.csr_array, data: Array) -> Array:
    """Apply a dense or sparse matrix along the last axis."""
    result: Array = (matrix @ data.reshape(-1, data.shape[-1]).T).T
    return result.reshape(*data.shape[:-1], matrix.shape[0])
