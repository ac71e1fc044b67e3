"""Evaluating a filter at sparse shift matrices, on signals, without losing it to cancellation.

T_60 has coefficients near 10²², and values no larger than 1. So where the spectrum is real and
the powers of x would cancel, a polynomial is first rewritten, exactly, in Chebyshev polynomials
on the interval that holds the spectrum.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np
import sympy
from flint import arb
from scipy import linalg, sparse
from scipy.sparse.linalg import LinearOperator, onenormest, splu

from workbench import limits
from workbench.errors import InputError
from workbench.exact import ONE, Polynomial, X, x
from workbench.models import LineModel, SignalModel
from workbench.notation import Chebyshev
from workbench.numeric.conditioning import EPSILON
from workbench.numeric.operators import floats, shift_matrices
from workbench.numeric.phases import Array
from workbench.polynomials import FAMILIES, evaluate, read_polynomial

# Signals stand in the columns of an array, or of a sparse matrix.
Columns = Any
Operator = Callable[[Columns], Columns]

_LOW_DEGREE = 4
_LARGEST_SPECTRUM = 2048


class Filtering:
    """The filters of one model. ``growth`` is how far rounding errors may have grown so far."""

    def __init__(self, model: SignalModel) -> None:
        self.growth = 1.0
        self._largest_term = 0.0  # of the sum that was finished last
        self._magnitudes: Columns = 0  # of its terms, added up entry by entry if they are sparse
        self._n, sizes = model.n, [factor.n for factor in model.factors]
        shifts = (
            (factor, phi, math.prod(sizes[:i]), math.prod(sizes[i + 1 :]))
            for i, factor in enumerate(model.factors)
            for phi in shift_matrices(factor)
        )
        self._shifts = dict(zip(model.variables, shifts, strict=True))

    def apply(self, h: sympy.Expr, signals: Columns) -> Columns:
        """Return φ(h) times the signals."""
        variables = h.free_symbols & self._shifts.keys()
        if not variables:
            return signals * floats([evaluate(h, {}, ONE)])[0]
        divides = any(
            power.exp.is_negative and power.has(*variables) for power in h.atoms(sympy.Pow)
        )
        if len(variables) == 1 and not divides:
            (variable,) = variables
            return self._polynomial(evaluate(h, {variable: X}, X**0), variable, signals)
        if h.is_Add:
            return self._sum((self.apply(term, signals) for term in h.args), signals)
        if h.is_Mul:
            for factor in h.args:
                signals = self.apply(factor, signals)
            return signals
        if h.is_Pow and h.exp.is_Integer:
            limits.EXPONENT.check(abs(h.exp))
            step = partial(self.apply, h.base) if h.exp > 0 else self._inverse(h.base)
            for _ in range(abs(h.exp)):
                signals = step(signals)
            return signals
        if isinstance(h, Chebyshev) and h.kind in FAMILIES and h.index.is_Integer:
            coefficients = in_chebyshev_basis(read_polynomial(h.func(h.index, x, h.order)))
            return self._series(coefficients, partial(self.apply, h.argument), signals, True)
        names = " and ".join(map(str, self._shifts))
        raise InputError(f"{str(h)[:80]} is not a polynomial in {names}.")

    def matrix(self, h: sympy.Expr) -> tuple[sparse.csr_array, sparse.csr_array]:
        """Return φ(h), and for each entry the size of the terms that were added to make it."""
        self._magnitudes = 0
        matrix = sparse.csr_array(self.apply(h, sparse.eye_array(self._n, format="csr")))
        return matrix, abs(matrix).maximum(self._magnitudes)

    def _polynomial(self, h: Polynomial, variable: sympy.Symbol, signals: Columns) -> Columns:
        factor, phi, before, after = self._shifts[variable]

        def shifted(columns: Columns) -> Columns:
            if before * after == 1:
                return phi @ columns
            if sparse.issparse(columns):
                identities = sparse.eye_array(before), sparse.eye_array(after)
                return sparse.kron(identities[0], sparse.kron(phi, identities[1])) @ columns
            grid = columns.reshape(before, factor.n, after * columns.shape[1]).swapaxes(0, 1)
            moved = phi @ grid.reshape(factor.n, -1)
            return moved.reshape(grid.shape).swapaxes(0, 1).reshape(columns.shape)

        if h.degree > _LOW_DEGREE and (interval := _interval(factor, phi)):
            centre, radius = interval
            coefficients = in_chebyshev_basis(h.compose(X * radius + centre))
            if _cancels(h, float(abs(centre) + radius), 100 * abs(coefficients).sum()):
                middle, scale = float(centre), 1 / float(radius)
                return self._series(
                    coefficients, lambda s: (shifted(s) - middle * s) * scale, signals, True
                )
        return self._series(floats(h.coefficients), shifted, signals, False)

    def _series(self, weights: Array, q: Operator, signals: Columns, is_chebyshev: bool) -> Columns:
        """Return Σ weights[k]·T_k(q)·signals, or Σ weights[k]·q^k·signals."""

        def terms() -> Iterator[Columns]:
            previous, current = None, signals
            for k, weight in enumerate(weights):
                if k:
                    following = 2 * q(current) - previous if is_chebyshev and k > 1 else q(current)
                    previous, current = current, following
                if weight:
                    yield weight * current

        return self._sum(terms(), signals)

    def _sum(self, terms: Iterable[Columns], signals: Columns) -> Columns:
        total, largest, magnitudes = None, 0.0, 0
        for term in terms:
            total, largest = term if total is None else total + term, max(largest, _largest(term))
            if sparse.issparse(term):
                magnitudes = abs(term) + magnitudes
        self._largest_term, self._magnitudes = largest, magnitudes
        if total is None:
            return 0 * signals
        if size := max(_largest(total), _largest(signals)):
            self.growth = max(self.growth, largest / size)
        return total

    def _inverse(self, h: sympy.Expr) -> Operator:
        matrix = self.matrix(h)[0].tocsc()
        # If h is 0 at every eigenvalue, the matrix is all rounding error, and may look sound.
        norm = max(abs(matrix).sum(axis=0).max(), self._largest_term)
        try:
            factors = splu(matrix)
        except RuntimeError:
            condition = math.inf
        else:
            adjoint = partial(factors.solve, trans="H")
            inverse = LinearOperator(matrix.shape, factors.solve, adjoint, dtype=matrix.dtype)
            condition = norm * onenormest(inverse, t=1)
        if not condition < 0.1 / EPSILON:
            raise InputError(
                f"The filter divides by {h}, which is not invertible in this model: "
                "to within rounding error, it vanishes at an eigenvalue."
            )
        self.growth = max(self.growth, condition)

        def solve(signals: Columns) -> Columns:
            if sparse.issparse(signals):  # A fraction inside a denominator.
                limits.FLOAT_MATRIX_SIZE.check(self._n, "Write the filter as one fraction.")
                return sparse.csr_array(solve(signals.toarray()))
            if np.iscomplexobj(signals) and not np.iscomplexobj(matrix):
                return factors.solve(signals.real) + 1j * factors.solve(signals.imag)
            return factors.solve(signals)

        return solve


def _largest(columns: Columns) -> float:
    return float(np.max(abs(columns.data if sparse.issparse(columns) else columns), initial=0))


def in_chebyshev_basis(h: Polynomial) -> Array:
    """Return the coefficients of T_0, T_1, ..., found exactly and then rounded."""
    coefficients = []
    for k in range(h.degree, -1, -1):
        coefficients.append(h[k] / 2 ** max(k - 1, 0))
        h = h - FAMILIES["T"][k] * coefficients[-1]
    return floats(reversed(coefficients))


def _cancels(h: Polynomial, reach: float, bound: float) -> bool:
    """Whether a term of h exceeds ``bound`` somewhere in |x| ≤ reach."""
    sizes = (abs(c.ball()) * arb(reach) ** k for k, c in enumerate(h.coefficients))
    return any(size > bound for size in sizes)


def _interval(model: SignalModel, phi: sparse.csr_array) -> tuple[Fraction, Fraction] | None:
    """Return the centre and the radius of the spectrum, if φ is like a symmetric matrix."""
    if isinstance(model, LineModel) and model.shift.is_space:
        return Fraction(0), Fraction(1)
    products = phi * phi.T
    if np.iscomplexobj(phi) or products.count_nonzero() < phi.count_nonzero() or products.min() < 0:
        return None
    symmetric = products.sqrt() * phi.sign()
    if model.n <= _LARGEST_SPECTRUM:
        low, high = linalg.eigvalsh(symmetric.toarray())[[0, -1]]
    else:  # Gershgorin's discs, by rows and by columns.
        centres = phi.diagonal()
        radii = [abs(matrix).sum(axis=0) - abs(centres) for matrix in (phi, phi.T, symmetric)]
        low, high = max(min(centres - r) for r in radii), min(max(centres + r) for r in radii)
    # Short fractions keep the exact rewriting quick.
    unit = Fraction(2) ** (math.frexp(max(-low, high))[1] - 16)
    low, high = math.floor(low / unit) * unit, math.ceil(high / unit) * unit
    return ((low + high) / 2, (high - low) / 2) if low < high else None
