"""The filters of the menu, each written in a model's own shift x.

The same polynomial in x is another filter in each model: x delays in time, and averages two
neighbours in space. To compare like with like, a filter of the menu is a polynomial in the mean c
of the two neighbours, which is x in space and (x + 1/x)/2 in time. Where that mean is no filter of
the model, c is x, scaled to be about 1 at the lowest frequency and -1 at the highest.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import sympy

from workbench.exact import ZERO, x
from workbench.models import LineModel, SignalModel
from workbench.numeric import apply_filter
from workbench.widgets.signal.frequencies import Band

_c = sympy.Dummy("c")
FILTERS = {
    "smooth": (1 + _c) / 2,
    "smooth twice": (1 + _c) ** 2 / 4,
    "edges": (1 - _c) / 2,
    "sharpen": 2 - _c,
    "shift": x,
}


def named_filters(model: SignalModel, bands: Sequence[Band]) -> dict[str, sympy.Expr]:
    """Return each filter of the menu as an expression in x.

    >>> named_filters(wb.model("DFT", 8), [])["smooth"]
    (x + 1)**2/(4*x)
    """
    mean = _mean_of_neighbours(model)
    if mean is None:
        mean = _scaled_shift(model, bands)
    return {name: sympy.factor(h.subs(_c, mean)) for name, h in FILTERS.items()}


def _mean_of_neighbours(model: SignalModel) -> sympy.Expr | None:
    if not isinstance(model, LineModel) or not model.shift.is_constant:
        return None
    terms = model.shift.at(0, model.n)
    for way, beyond, other_end in ((1, model.n, 0), (-1, -1, model.n - 1)):
        # A one-way shift has an inverse if its condition leads back to the other end.
        if terms.keys() == {way} and other_end in model.outside[beyond]:
            step = x / terms[way].to_sympy()
            return (step + 1 / step) / 2
    if terms.keys() - {0} == {-1, 1} and terms[-1] == terms[1]:
        return (x - terms.get(0, ZERO).to_sympy()) / (2 * terms[1].to_sympy())
    return None


def _scaled_shift(model: SignalModel, bands: Sequence[Band]) -> sympy.Expr:
    eigenvalues = np.array([band.eigenvalue for band in bands])
    if len(bands) < 2 or abs(eigenvalues.imag).max() > 1e-9 * abs(eigenvalues).max():
        norm = float(np.linalg.norm(apply_filter(model, "x", np.eye(model.n)), 2)) or 1.0
        return x / _rounded(norm, norm)
    lowest = eigenvalues[0].real
    farthest = max(eigenvalues.real, key=lambda value: abs(value - lowest))
    one, minus_one = (_rounded(end, abs(lowest - farthest)) for end in (lowest, farthest))
    return (2 * x - one - minus_one) / (one - minus_one)


def _rounded(value: float, span: float) -> sympy.Expr:
    """Return a short fraction near ``value``, so that the filter can be read and typed again."""
    unit = sympy.Integer(10) ** (int(np.floor(np.log10(span))) - 1)
    return round(value / float(unit)) * unit
