"""A filter h, applied to arrays as φ(h)·s."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from workbench.models import SignalModel
from workbench.models.lattice import QuincunxModel
from workbench.numeric.conditioning import digits_lost, is_harmful, warn
from workbench.numeric.phases import Array
from workbench.numeric.signals import Axes, Signal, in_precision_of
from workbench.progress import TICKER


@TICKER.during("Filtering")
def apply_filter(model: SignalModel, h: object, data: ArrayLike, axis: Axes = -1) -> Array:
    """Return ``model.filter_matrix(h)`` times the data, in floating point.

    This is φ(h)·s. The shift's stencil, run over the padded samples, is the transpose φ(h)ᵀ·s. The
    cost is one sparse shift for each degree of h.

    Parameters
    ----------
    model : SignalModel
        Any finite model without free parameters.
    h : str, sympy.Expr or list
        A polynomial in the model's shifts, which may divide by an invertible one, or a list of
        coefficients of the k-fold shifts. See ``SignalModel.filter_matrix``.
    data : array_like
        The samples, with any further axes for a batch.
    axis : int or tuple of int, default -1
        The axes on which the model acts, as in ``transform``.

    Returns
    -------
    numpy.ndarray
        A new array, in the shape of the data. Single precision is kept.

    See Also
    --------
    SignalModel.convolve : the same product, exactly.
    solve : finds the samples from the result of the stencil.

    Examples
    --------
    >>> wb.apply_filter(wb.model("DCT-1", 5), "x", [3, 1, 4, 1, 5])
    array([0.5, 5. , 1. , 7. , 0.5])
    """
    from workbench.numeric.operators import from_rows
    from workbench.numeric.series import Filtering

    signal = Signal.of(model, data, axis)
    values = signal.values
    columns = values.reshape(-1, model.n).T.astype(np.result_type(values, float), copy=False)
    if not model.is_shift_invariant or isinstance(model, QuincunxModel):
        # These filters are no polynomials in the shifts, and only the model can read them.
        result, growth = from_rows(model.filter_matrix(h).rows(), model.n) @ columns, 1.0
    else:
        filtering = Filtering(model)
        result, growth = filtering.apply(model.filter_expression(h), columns), filtering.growth
    # The work is in double precision, whatever that of the data.
    if is_harmful(growth, columns.dtype):
        warn(
            f"This filter is ill-conditioned: errors grow by about {growth:.1e}, so "
            f"{digits_lost(growth, columns.dtype)} may be lost. "
            "model.convolve(h, s) is exact."
        )
    return signal.restored(in_precision_of(values, result.T.reshape(values.shape)))
