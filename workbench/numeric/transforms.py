"""A model's Fourier transform, applied to arrays."""

from __future__ import annotations

import math
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from workbench import limits
from workbench.errors import NoFourierTransform, unknown
from workbench.models import FORMS, SignalModel
from workbench.models.plane import PlaneModel
from workbench.numeric.conditioning import digits_lost, is_harmful, warn
from workbench.numeric.fast.plans import fast_plan
from workbench.numeric.memory import remembered
from workbench.numeric.phases import Array
from workbench.numeric.plan import Kernel, OnDemand, Plan
from workbench.numeric.signals import FLOAT_TYPES, Axes, Signal, along, in_precision_of
from workbench.numeric.toeplitz.plans import toeplitz_plan
from workbench.progress import TICKER


def transform(
    model: SignalModel,
    data: ArrayLike,
    axis: Axes = -1,
    form: str = "unscaled",
    inverse: bool = False,
) -> Array:
    """Return ``model.fourier(form)``, or its inverse, times the data, in floating point.

    The DTTs, skew DTTs, DFTs, RDFTs and DHTs take O(n log n). So does a constant three-term shift
    with real conditions of its own. Any other model goes through an eigen-decomposition. See
    ``docs/data.md``.

    Parameters
    ----------
    model : SignalModel
        Any finite model without free parameters.
    data : array_like
        The samples, with any further axes for a batch.
    axis : int or tuple of int, default -1
        The axis along which the model acts. A tensor model takes one axis for each factor, and a
        model on the plane takes two; by default they are the last ones.
    form : {"unscaled", "polynomial", "orthogonal"}, default "unscaled"
        The scaling, as in ``SignalModel.fourier``. For the DCTs and DSTs of types 1 to 4,
        ``"orthogonal"`` is SciPy's ``norm="ortho"``.
    inverse : bool, default False
        Whether to apply the inverse.

    Returns
    -------
    numpy.ndarray
        A new array, in the shape of the data. Single precision is kept.

    Raises
    ------
    InputError
        If the axis does not have the model's size, or the model has a free parameter.
    NoFourierTransform
        If the model has no transform.

    Warns
    -----
    scipy.linalg.LinAlgWarning
        If half of the digits may be lost.

    See Also
    --------
    SignalModel.fourier : the exact matrix.
    apply_filter, solve : filtering, and its inverse problem.

    Examples
    --------
    >>> dht = wb.model("DHT", 4)
    >>> spectrum = wb.transform(dht, [1, 2, 3, 5])
    >>> spectrum
    array([11., -5., -3.,  1.])
    >>> wb.transform(dht, spectrum, inverse=True)
    array([1., 2., 3., 5.])
    """
    # Reading the arguments takes longer than a short FFT, so it is done once for arrays of a kind.
    if type(data) is np.ndarray and type(axis) is int and axis == -1 and form in FORMS:
        kernel = _direct_kernel(model, form, bool(inverse), data.dtype, data.shape[-1:])
        if kernel is not None:
            return kernel(data)
    signal = Signal.of(model, data, axis)
    if form not in FORMS:
        raise unknown("form", form, FORMS)
    plans = [_plan(factor, form, bool(inverse)) for factor in model.factors]
    # A model on the plane is one factor, so its two axes are one to the kernel.
    shape = signal.values.shape
    values = signal.values.reshape(*shape[: -signal.rank], *(f.n for f in model.factors))
    for place, plan in enumerate(plans, -len(plans)):
        values = along(place, plan.kernel, values)
        if plan.doubt:
            warn(f"{plan.doubt}, so the result may differ from that of model.fourier().")
    if is_harmful(condition := math.prod(plan.condition for plan in plans), signal.values.dtype):
        warn(
            f"This transform is ill-conditioned: its condition number is about {condition:.1e}, "
            f"so {digits_lost(condition, signal.values.dtype)} may be lost. "
            'The form "orthogonal", where there is one, is well-conditioned.'
        )
    return signal.restored(in_precision_of(signal.values, values.reshape(shape)))


def _plan(model: SignalModel, form: str, inverse: bool) -> Plan:
    return _fast_plan(model, form, inverse) or _large_plan(model, form, inverse)


_fast_plan = remembered(16)(fast_plan)


@remembered(16)
def _direct_kernel(
    model: SignalModel, form: str, inverse: bool, dtype: np.dtype, shape: tuple[int, ...]
) -> Kernel | None:
    """Return the kernel, if such data need no conversion and their result no warning."""
    if not isinstance(model, SignalModel) or model.free_symbols or len(model.factors) > 1:
        return None
    if shape != (model.n,) or dtype not in FLOAT_TYPES:
        return None
    plan = _fast_plan(model.factors[0], form, inverse)
    if plan is None or plan.doubt or is_harmful(plan.condition, dtype):
        return None
    return plan.kernel.for_type(dtype) if isinstance(plan.kernel, OnDemand) else None


@remembered(4)
@TICKER.during("Preparing the transform")
def _large_plan(model: SignalModel, form: str, inverse: bool) -> Plan:
    """Return a plan that takes long to make and much memory to keep."""
    if isinstance(model, PlaneModel) and model.structure is not None:
        from workbench.numeric.plane import plane_plan

        plan_of = partial(_plan, form=form, inverse=inverse)
        try:
            return plane_plan(model.structure, model.shape, form, inverse, plan_of)
        except NoFourierTransform:
            # A filter can hide the Jordan block of a line, and then the matrix has a transform.
            if not model.may_hide_a_block:
                raise model.without_rows() from None
    if isinstance(model, PlaneModel):
        advice = "Only a stencil with a model.structure goes further; wb.apply_filter does too."
        limits.FLOAT_MATRIX_SIZE.check(model.n, advice)
    if plan := toeplitz_plan(model, form, inverse):
        return plan
    from workbench.numeric.dense.plans import dense_plan

    return dense_plan(model, form, inverse)
