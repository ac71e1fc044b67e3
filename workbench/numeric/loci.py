"""How the eigenvalues of a model move with one real parameter, in floating point.

The shift matrix is evaluated on a grid, and each eigenvalue is matched with the nearest at the next
point. A shift with a bias is far from normal, and rounding alone would then make real eigenvalues
complex. Those of a tridiagonal matrix depend only on the products of opposite entries, so it is
made symmetric first. Any other matrix is solved twice, with different rounding, and a point at
which the two disagree is left out.

The band is the spectrum of the same shift on a line with no ends, made symmetric in the same way
unless the ends are joined: no scaling removes a bias from a ring. By Bloch's theorem, the band is
the union over θ of the spectra of one period, closed with a phase θ.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import sympy
from numpy.typing import NDArray
from scipy.optimize import brentq, linear_sum_assignment

from workbench.exact import Number
from workbench.models import LineModel
from workbench.models.core.shift import POSITION, elementwise
from workbench.models.formulas import Problem

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]

_STEPS = 200
_PHASES = 97
_NOISE = 1e-7  # Rounding splits a double eigenvalue by about this much.
_VISIBLE = 1e-3  # An error of this share of the largest eigenvalue would show in a plot.


@dataclass(frozen=True, eq=False)
class Loci:
    """The spectrum of a ``model`` with one free parameter, which runs from -``span`` to ``span``.

    >>> loci = Loci(wb.derive("space", 1, left="s[-1] = s[0]/a"), 2)
    >>> loci.poles, loci.eigenvalues[-1].real.tolist(), loci.bands[-1].tolist()
    ([0.0], [0.25], [[-1.0, 1.0]])
    """

    model: LineModel
    span: float

    @property
    def parameter(self) -> sympy.Symbol:
        """The one that is free."""
        (parameter,) = self.model.free_symbols
        return parameter

    @cached_property
    def _grid(self) -> Floats:
        # Dividing last makes the round values exact.
        return np.asarray(np.arange(-_STEPS, _STEPS + 1, 2) * self.span / _STEPS, np.float64)

    @cached_property
    def at(self) -> Floats:
        """The values of the parameter: an even grid, and more towards each pole."""
        offsets = np.outer([-1, 1], 0.7 ** np.arange(12)).ravel() * 4 * self.span / _STEPS
        near = np.add.outer(self.poles, offsets).ravel()
        at = np.union1d(self._grid, near[abs(near) < self.span])
        is_pole = (abs(at[:, None] - np.array(self.poles)) <= _NOISE * self.span).any(axis=1)
        return np.delete(at, is_pole)

    @cached_property
    def poles(self) -> list[float]:
        """The values at which an entry of the shift matrix divides by zero."""
        entries = {entry.to_sympy() for entry in self.model.shift_matrix.entries().values()}
        below = {sympy.denom(sympy.together(entry)) for entry in entries}
        # A factor that stands alone changes its sign at its zero.
        parts = (part for each in below for part in sympy.Mul.make_args(sympy.factor(each)))
        factors = {part.as_base_exp()[0] for part in parts if part.free_symbols}
        return sorted({round(zero, 12) + 0.0 for part in factors for zero in self._zeros(part)})

    def _zeros(self, factor: sympy.Expr) -> Iterable[float]:
        def real_part(at: float) -> float:
            return float(self._evaluated(factor, np.array([at]))[0].real)

        grid, values = self._grid, self._evaluated(factor, self._grid)
        signs = np.where(values.imag == 0, np.sign(values.real), np.nan)
        yield from grid[signs == 0].tolist()
        for i in np.flatnonzero(signs[:-1] * signs[1:] < 0):
            yield brentq(real_part, grid[i], grid[i + 1])

    @cached_property
    def are_joined(self) -> NDArray[np.bool_]:
        """For each step from one value to the next, whether it passes no pole."""
        return np.asarray(np.diff(np.searchsorted(self.poles, self.at)) == 0)

    @cached_property
    def eigenvalues(self) -> Complexes:
        """A row for each value and a column for each curve. What is left out is NaN."""
        rows = self.spectra(self.at)
        for i in range(1, len(rows)):
            distances = abs(rows[i - 1][:, None] - rows[i])
            if np.isfinite(distances).all():
                # With squares, the best matching of real numbers keeps their order.
                rows[i] = rows[i][linear_sum_assignment(distances**2)[1]]
        return rows

    def spectra(self, at: Floats) -> Complexes:
        """Return the eigenvalues at each of these values, in no order."""
        n = self.model.n
        matrices = np.zeros((len(at), n, n), complex)
        for (i, j), entry in self.model.shift_matrix.entries().items():
            matrices[:, i, j] = self._values(entry, at)
        return np.array([_eigenvalues(matrix) for matrix in matrices])

    @cached_property
    def bands(self) -> Floats:
        """For each value, the two edges of each band. They are NaN where the band is not real."""
        model, at = self.model, self.at
        period = Problem(model.shift, model.left, model.right, sympy.Integer(model.n)).period
        if period is None:
            return np.empty((len(at), 0, 2))
        taps = {
            (k, j): self._values(c, at)
            for k in range(period)
            for j, c in model.shift.at(k, model.n).items()
        }
        equations = *model.left.equations, *model.right.equations
        is_ring = any(len({end for end, _ in equation}) > 1 for equation in equations)
        if model.shift.reach(-1) == model.shift.reach(1) == 1 and not is_ring:
            for k in range(period):
                ahead, back = (k, 1), ((k + 1) % period, -1)
                taps[ahead] = taps[back] = np.sqrt(taps.get(ahead, 0) * taps.get(back, 0j))
        phases = np.linspace(-np.pi, np.pi, _PHASES)
        cells = np.zeros((len(at), _PHASES, period, period), complex)
        for (k, j), values in taps.items():
            turns, mark = divmod(k + j, period)
            cells[:, :, mark, k] += np.outer(values, np.exp(1j * turns * phases))
        is_real = np.isclose(cells, cells.conj().swapaxes(2, 3), atol=1e-12).all(axis=(1, 2, 3))
        is_real &= np.isfinite(cells).all(axis=(1, 2, 3))
        levels = np.linalg.eigvalsh(cells[is_real])
        bands = np.full((len(at), period, 2), np.nan)
        bands[is_real] = np.stack([levels.min(axis=1), levels.max(axis=1)], axis=-1)
        return bands

    def _values(self, entry: Number, at: Floats) -> Complexes:
        if not entry.parameters:
            return np.full(len(at), complex(entry))
        return self._evaluated(entry.to_sympy(), at)

    def _evaluated(self, expression: sympy.Expr, at: Floats) -> Complexes:
        with np.errstate(all="ignore"):
            in_k = expression.xreplace({self.parameter: POSITION})
            values = elementwise(in_k, at.astype(complex), self.model.n)
            values = np.where(np.isfinite(values), values, np.nan)
            return np.where(abs(values.imag) <= 1e-14 * abs(values), values.real, values)


def _eigenvalues(matrix: Complexes) -> Complexes:
    """Return the eigenvalues, or NaN for each if rounding has moved them visibly."""
    unknown = np.full(len(matrix), complex(np.nan))
    if not np.isfinite(matrix).all():
        return unknown
    if not (np.triu(matrix, 2).any() or np.tril(matrix, -2).any()):
        beside = np.sqrt(np.diag(matrix, 1)) * np.sqrt(np.diag(matrix, -1))
        matrix = np.diag(np.diag(matrix)) + np.diag(beside, 1) + np.diag(beside, -1)
    plain = matrix if matrix.imag.any() else matrix.real
    if np.array_equal(plain, plain.conj().T):
        return np.linalg.eigvalsh(plain).astype(complex)
    scales = np.linspace(1, 1.7, len(plain))
    values = np.linalg.eigvals(plain).astype(complex)
    again = np.linalg.eigvals((plain * scales / scales[:, None]).T)
    errors, size = abs(values[:, None] - again).min(axis=1), abs(values).max()
    if errors.max() > _VISIBLE * size:
        return unknown
    return np.where(abs(values.imag) <= _NOISE * size + 2 * errors, values.real, values)
