"""Choosing how to solve, by what the model is."""

from __future__ import annotations

from functools import partial

import numpy as np
import sympy

from workbench.errors import InputError
from workbench.models import SignalModel
from workbench.models.lattice import QuincunxModel
from workbench.models.plane import PlaneModel
from workbench.numeric.fast.quincunx import lattice_points
from workbench.numeric.memory import remembered
from workbench.numeric.operators import from_rows
from workbench.numeric.phases import Array
from workbench.numeric.series import Filtering
from workbench.numeric.solving.factored import Factored
from workbench.numeric.solving.plane import on_plane
from workbench.numeric.solving.rational import RationalMatrix
from workbench.numeric.solving.solution import Solution, Solver
from workbench.numeric.solving.spectral import on_product


def solver(model: SignalModel, h: object) -> Solver:
    """Return the solver for φ(h)ᵀ. It takes signals that have the axes of the model."""
    if not model.is_shift_invariant:
        # These filters are no polynomials in the shifts, and only the model can read them.
        exact = model.filter_matrix(h)
        matrix = from_rows(exact.rows(), model.n).T
        return Factored(matrix, abs(matrix), RationalMatrix(lambda: exact))
    return _of_expression(model, model.filter_expression(h))


@remembered(4)
def _of_expression(model: SignalModel, h: sympy.Expr) -> Solver:
    if isinstance(model, QuincunxModel):
        if not h.free_symbols <= {*model.variables}:
            model.filter_matrix(h)  # It refuses a filter that leaves the lattice.
        in_plane = _of_expression(model.plane, model.in_plane(h))
        return partial(_on_lattice, in_plane, model.side)
    if free := sorted(map(str, h.free_symbols - {*model.variables})):
        shifts = " and ".join(map(str, model.variables))
        raise InputError(f"The filter may use {shifts}, but {free[0]} is free. Give it a value.")
    if isinstance(model, PlaneModel):
        return on_plane(model, h) or _factored(model, h)
    return on_product(model.factors, model.variables, h) or _factored(model, h)


def _factored(model: SignalModel, h: sympy.Expr) -> Solver:
    """Return the sparse solver. For h = p/q it solves φ(p)ᵀ·u = φ(q)ᵀ·data."""
    filtering = Filtering(model)
    filtering.apply(h, np.zeros((model.n, 1)))  # It refuses a divisor that is not invertible.
    p, q = h.as_numer_denom()
    if q.free_symbols.isdisjoint(model.variables):
        p, q = h, sympy.S.One
    # As one sum, p shows the size of all the terms that may cancel in an entry.
    matrix, magnitudes = filtering.matrix(sympy.expand(p) if len(model.variables) > 1 else p)
    numerator = Factored(matrix.T, magnitudes.T, RationalMatrix(lambda: model.filter_matrix(p)))
    if q == 1:
        return numerator
    denominator = filtering.matrix(q)[0].T

    def divided(data: Array) -> Solution:
        # A and its numerator reach the same signals, so what they miss is taken out first.
        first, signals = numerator(data), data.reshape(len(data), -1).T
        if first.missed.any():
            signals = matrix.T @ first.samples.reshape(len(data), -1).T
        second = numerator((denominator @ signals).T.reshape(data.shape))
        return second._replace(missed=first.missed, gain=first.gain / abs(denominator).max())

    return divided


def _on_lattice(in_plane: Solver, side: int, data: Array) -> Solution:
    """Solve in the whole plane, where an even filter keeps the two colours of points apart."""
    points = lattice_points(side)
    plane = np.zeros((len(data), side * side), data.dtype)
    plane[:, points] = data
    solution = in_plane(plane.reshape(-1, side, side))
    return solution._replace(samples=solution.samples.reshape(plane.shape)[:, points])
