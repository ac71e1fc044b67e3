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
from workbench.numeric.phases import Array
from workbench.numeric.signals import Axes, Signal, along, in_precision_of
from workbench.progress import TICKER

Width = int | Sequence[int] | Sequence[Sequence[int]]


@TICKER.during("Padding")
def pad(model: SignalModel, data: ArrayLike, width: Width, axis: Axes = -1) -> Array:
    """Return the samples with ``width`` more at each end, as the model extends them.

    ``width`` is a number or a pair (before, after). For a tensor model it may also be one pair
    for each factor.

    >>> wb.pad(wb.model("DST-1", 3), [1, 2, 3], 2)
    array([-1.,  0.,  1.,  2.,  3.,  0., -3.])
    """
    signal = Signal.of(model, data, axis)
    widths, values = _widths(width, signal.rank), signal.values
    sizes = (factor.n + sum(pair) for factor, pair in zip(model.factors, widths, strict=True))
    limits.ARRAY_SIZE.check(max(values.size // model.n, 1) * math.prod(sizes))
    for place, (factor, pair) in enumerate(zip(model.factors, widths, strict=True), -signal.rank):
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
        outside = in_precision_of(data, outside + 0)  # Adding 0 turns −0.0 into 0.0.
    if not np.isfinite(outside).all() and np.isfinite(data).all():
        raise InputError("The extension grows past floating point. Choose a smaller width.")
    return np.concatenate([outside[..., :before], data, outside[..., before:]], axis=-1)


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
