"""The samples that a stencil turns into the data, and warnings of what they are worth."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from workbench.errors import LimitExceeded
from workbench.models import SignalModel
from workbench.numeric.conditioning import EPSILON, digits_lost, is_harmful, warn
from workbench.numeric.phases import Array
from workbench.numeric.signals import Axes, Signal, in_precision_of
from workbench.numeric.solving.solution import Solution, norms, peaks
from workbench.progress import TICKER


@TICKER.during("Solving")
def solve(model: SignalModel, data: ArrayLike, h: object = "x", axis: Axes = -1) -> Array:
    """Return the samples u whose padded stencil gives the data: φ(h)ᵀ·u = data.

    This is Poisson's equation, or deblurring, under the model's boundary conditions. It goes
    through the fast transform where that is near to orthogonal, and otherwise through the sparse
    matrix.

    Parameters
    ----------
    model : SignalModel
        Any finite model without free parameters.
    data : array_like
        The right-hand side, with any further axes for a batch.
    h : str, sympy.Expr or list, default "x"
        The filter, as ``SignalModel.filter_matrix`` takes it. The default is the shift itself.
    axis : int or tuple of int, default -1
        The axes on which the model acts, as in ``transform``.

    Returns
    -------
    numpy.ndarray
        A new array, in the shape of the data. Single precision is kept. If the filter is singular,
        this is the least-squares solution of least norm, as ``numpy.linalg.pinv`` would give it.

    Warns
    -----
    scipy.linalg.LinAlgWarning
        If the data admit no solution, or if half of the digits may be lost.

    See Also
    --------
    pad : the samples beyond the ends, over which the stencil runs.
    apply_filter : φ(h) times the data, which is not the inverse of this unless φ is symmetric.

    Examples
    --------
    >>> import numpy as np
    >>> rod = wb.derive("-t[k-1] + 2t[k] - t[k+1]", 4, left="WS", right="zero")
    >>> u = wb.solve(rod, [2, 2, 2, 2])
    >>> u
    array([16., 15., 12.,  7.])
    >>> np.convolve(wb.pad(rod, u, 1), [-1, 2, -1], "valid")
    array([2., 2., 2., 2.])
    """
    from workbench.numeric.solving.routes import solver

    signal = Signal.of(model, data, axis)
    values = signal.values
    signals = values.reshape(-1, *values.shape[-signal.rank :])
    signals = signals.astype(np.result_type(values, float), copy=False)
    route = solver(model, h)
    if not len(signals):
        return signal.restored(values.copy())
    with np.errstate(all="ignore"):
        # Each signal is brought to the size 1, so that none is lost beside another in the batch.
        sizes = peaks(signals)
        is_finite = np.isfinite(sizes)
        scales = np.where(is_finite, np.ldexp(0.5, np.frexp(sizes)[1]), np.nan)
        signals = signals / scales if is_finite.all() else np.where(is_finite, signals / scales, 0)
        solution = route(signals)
        samples = in_precision_of(values, solution.samples * scales)
        if (is_finite & ~np.isfinite(samples)).any():
            raise LimitExceeded("The solution grows past floating point.")
        _judge(solution, norms(signals), values.dtype)
    return signal.restored(samples.reshape(values.shape))


def _judge(solution: Solution, sizes: Array, dtype: np.dtype) -> None:
    """Warn if the data, whose norms are ``sizes``, admit no solution or no accurate one."""
    lengths, precision = norms(solution.samples), float(np.finfo(dtype).eps)
    # Data that a stencil has made from smooth samples carry the rounding errors of those samples.
    rounding = precision * solution.gain * lengths / sizes
    share = solution.missed / sizes
    is_unsolvable = share > np.clip(rounding, precision ** (2 / 3), precision ** (1 / 3))
    if is_unsolvable.any():
        warn(
            "The data admit no solution: to within rounding error the filter is singular in this "
            f"model, and it misses a part of the data of relative size "
            f"{share[is_unsolvable].max():.1e}. This is the least-squares solution of least norm."
        )
    # The work is in double precision, whatever that of the data.
    growths = solution.error / np.maximum(lengths, sizes / solution.gain) / EPSILON
    growth = min(np.nan_to_num(growths[sizes > 0], nan=np.inf).max(initial=1), 1 / EPSILON)
    if is_harmful(growth, np.dtype(float)):
        warn(
            f"This problem is ill-conditioned: errors grow by about {growth:.1e}, so "
            f"{digits_lost(growth, np.dtype(float))} may be lost."
        )
