"""Continuing samples beyond their ends by a model's extension."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from itertools import islice

import numpy as np
from numpy.typing import ArrayLike

from workbench import limits
from workbench.errors import InputError
from workbench.models import LineModel, SignalModel
from workbench.models.blocks import BlockModel
from workbench.models.plane import PlaneModel
from workbench.numeric.phases import Array
from workbench.numeric.signals import Axes, Signal, along, in_precision_of
from workbench.progress import TICKER

Width = int | Sequence[int] | Sequence[Sequence[int]]


@TICKER.during("Padding")
def pad(model: SignalModel, data: ArrayLike, width: Width, axis: Axes = -1) -> Array:
    """Return the samples, continued beyond their ends as the model extends them.

    Parameters
    ----------
    model : SignalModel
        A model with boundary conditions, and without free parameters.
    data : array_like
        The samples, with any further axes for a batch.
    width : int, pair of int, or one pair for each axis
        How many samples to add at each end. A pair is (before, after).
    axis : int or tuple of int, default -1
        The axes on which the model acts, as in ``transform``.

    Returns
    -------
    numpy.ndarray
        A new array, longer along those axes. Single precision is kept.

    See Also
    --------
    SignalModel.extension : one sample beyond the ends, exactly.

    Examples
    --------
    >>> wb.pad(wb.model("DST-1", 3), [1, 2, 3], 2)
    array([-1.,  0.,  1.,  2.,  3.,  0., -3.])
    >>> wb.pad(wb.model("DCT-2", 3), [1, 2, 3], (0, 2))
    array([1., 2., 3., 3., 2.])
    """
    signal = Signal.of(model, data, axis)
    widths, values = _widths(width, signal.rank), signal.values
    sizes = (n + sum(pair) for n, pair in zip(values.shape[-signal.rank :], widths, strict=True))
    limits.ARRAY_SIZE.check(max(values.size // model.n, 1) * math.prod(sizes))
    factors = model.factors
    if isinstance(model, PlaneModel):
        first, second = map(model.border.line_across, (0, 1))
        if first is None or second is None:
            return signal.restored(_padded_plane(model, widths, values))
        factors = first, second
    for place, (factor, pair) in enumerate(zip(factors, widths, strict=True), -signal.rank):
        values = along(place, partial(_padded, factor, pair), values)
    return signal.restored(values)


def _widths(width: Width, rank: int) -> list[list[int]]:
    try:
        widths: list[list[int]] = np.broadcast_to(np.array(width, object), (rank, 2)).tolist()
    except ValueError:
        widths = [[-1]]
    if not all(isinstance(w, int | np.integer) and w >= 0 for pair in widths for w in pair):
        raise InputError(
            "The width must be a whole number from 0 up, a pair (before, after), or one pair for "
            f"each factor of the model; got {width!r:.60}."
        )
    return [[int(w) for w in pair] for pair in widths]


def _padded(model: SignalModel, widths: list[int], data: Array) -> Array:
    before, after = widths
    positions = np.r_[-before:0, model.n : model.n + after]
    if not len(positions):
        return data.copy()
    if not isinstance(model, LineModel):
        raise InputError(
            "The model has no boundary conditions along a line, so its samples cannot be padded."
        )
    with np.errstate(all="ignore"):
        if monomial := _monomial(model, positions):
            sources, factors = monomial
            outside = np.where(factors, data[..., sources] * factors, 0)
        else:
            outside = _by_recurrence(model, before, after, data)
        outside = _in_range(data, outside)
    return np.concatenate([outside[..., :before], data, outside[..., before:]], axis=-1)


def _padded_plane(model: PlaneModel, widths: list[list[int]], data: Array) -> Array:
    """Pad where the sides mix the two axes, from the exact mark at each place outside."""
    from workbench.numeric.operators import from_rows, times

    is_outside = np.pad(np.zeros(model.shape, bool), widths, constant_values=True)
    limits.PLANE_PADDING.check(is_outside.size - model.n)
    places = np.argwhere(is_outside) - [before for before, _ in widths]
    marks = from_rows([model.border[k, l] for k, l in places.tolist()], model.n)
    flat = data.reshape(*data.shape[:-2], model.n)
    with np.errstate(all="ignore"):
        outside = _in_range(data, times(marks, flat))
    padded = np.empty(data.shape[:-2] + is_outside.shape, outside.dtype)
    padded[..., is_outside], padded[..., ~is_outside] = outside, flat
    return padded


def _in_range(data: Array, outside: Array) -> Array:
    """Return the new samples in the precision of the data, if they fit."""
    outside = in_precision_of(data, outside + 0)  # Adding 0 turns −0.0 into 0.0.
    if not np.isfinite(outside).all() and np.isfinite(data).all():
        raise InputError("The extension grows past floating point. Choose a smaller width.")
    return outside


def _monomial(model: LineModel, positions: Array) -> tuple[Array, Array] | None:
    """Return the sample that each position repeats and its factor, for mirrors and for rings."""
    dtt = (model.complex_model if isinstance(model, BlockModel) else model).dtt
    if dtt is not None and not dtt.is_skew:
        return dtt.reflected(positions, model.n)
    if model.wrap is not None:
        wrap = complex(model.wrap)
    elif model.shift.is_constant and model.left.wrap and model.left.wrap == model.right.wrap:
        wrap = complex(model.left.wrap)
    else:
        return None
    turns, sources = np.divmod(positions, model.n)
    return sources, (wrap if wrap.imag else wrap.real) ** turns


def _by_recurrence(model: LineModel, before: int, after: int, data: Array) -> Array:
    """Return the samples outside, from exact coefficients: the recurrence may be unstable."""
    from workbench.numeric.operators import from_rows, times

    limits.EXTENSION_STEPS.check(max(before, after))
    left, right = (list(islice(model.marks.beyond(d), w)) for d, w in ((-1, before), (1, after)))
    return times(from_rows(left[::-1] + right, model.n), data)
