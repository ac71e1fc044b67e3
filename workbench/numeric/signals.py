"""From what the user hands in to an array whose last axes are the model's, and back."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from workbench.errors import InputError
from workbench.exact.tables import check_sample_order
from workbench.models import SignalModel
from workbench.models.plane import PlaneModel
from workbench.numeric.memory import remembered
from workbench.numeric.phases import Array
from workbench.numeric.plan import Kernel

Axes = int | Sequence[int]
FLOAT_TYPES = frozenset(map(np.dtype, ("f4", "f8", "c8", "c16")))


@dataclass(frozen=True)
class Signal:
    """Samples in floating point, with one trailing axis for each factor of the model."""

    values: Array
    axes: tuple[int, ...] | None
    """Where those axes were in the data, unless they were the last ones already."""
    rank: int

    @classmethod
    def of(cls, model: SignalModel, data: ArrayLike, axis: Axes) -> Signal:
        """Return ``data`` checked against the model."""
        sizes, values = _sizes(model), as_floats(data)
        if hasattr(data, "iloc") and len(sizes) == 1:
            check_sample_order(data, _axes(axis, values.shape, sizes)[0], model.labels)
        if isinstance(axis, int) and axis == -1 and values.shape[-len(sizes) :] == sizes:
            return cls(values, None, len(sizes))
        axes = _axes(axis, values.shape, sizes)
        lengths = tuple(values.shape[a] for a in axes)
        if lengths not in (sizes, (model.n,)):
            raise InputError(
                f"The model takes {' × '.join(map(str, sizes))} samples, but data of shape "
                f"{values.shape} have {' × '.join(map(str, lengths))} along axis={axis}. "
                "Change the model's size, or the axis."
            )
        values = np.moveaxis(values, axes, range(-len(axes), 0))
        return cls(values.reshape(values.shape[: -len(axes)] + sizes), axes, len(sizes))

    def restored(self, result: Array) -> Array:
        """Return ``result``, which is laid out like ``values``, in the layout of the data."""
        if self.axes is None:
            return result
        if len(self.axes) < self.rank:
            result = result.reshape(
                *result.shape[: -self.rank], math.prod(result.shape[-self.rank :])
            )
        return np.moveaxis(result, range(-len(self.axes), 0), self.axes)


def along(axis: int, kernel: Kernel, values: Array) -> Array:
    """Apply ``kernel`` along ``axis``."""
    return kernel(values.swapaxes(axis, -1)).swapaxes(axis, -1)


def in_precision_of(values: Array, result: Array) -> Array:
    """Return ``result``, real or complex as it is, in the precision of ``values``."""
    dtype = np.result_type(values, np.complex64) if np.iscomplexobj(result) else values.dtype
    return result.astype(dtype, copy=False)


@remembered(16)
def _sizes(model: object) -> tuple[int, ...]:
    """Return the size along each axis, for a model that can be put into floating point."""
    if not isinstance(model, SignalModel):
        advice = " Pick a size with model.at(...)." if callable(getattr(model, "at", None)) else ""
        raise InputError(
            f'Expected a finite signal model, such as wb.model("DCT-2", 8); got {model!r:.60}.'
            + advice
        )
    if model.free_symbols:
        names = ", ".join(sorted(map(str, model.free_symbols)))
        raise InputError(f"Floating point needs numbers, but {names} is free. Give it a value.")
    return model.shape if isinstance(model, PlaneModel) else tuple(f.n for f in model.factors)


def as_floats(data: ArrayLike) -> Array:
    """Return the data as an array in single or double precision, if they are numbers."""
    if np.ma.is_masked(data):
        raise InputError("Some samples are masked. Fill them in first, with data.filled(value).")
    try:
        values = np.asarray(data)
        if values.dtype.kind == "O":  # Fractions, or SymPy numbers.
            values = np.array([cell + 0 for cell in values.flat], complex).reshape(values.shape)
            values = values if values.imag.any() else values.real
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"The data must be a rectangular array of numbers: {error}") from None
    if values.dtype.kind not in "biufc":
        raise InputError(f"The data must be numbers, not {values.dtype.name} values.")
    if values.ndim == 0:
        raise InputError("The data must be an array of samples, not a single number.")
    if values.dtype.kind == "c":
        return values.astype("c8" if values.itemsize == 8 else "c16", copy=False)
    is_single = values.dtype.kind == "f" and values.itemsize <= 4
    return values.astype("f4" if is_single else "f8", copy=False)


def _axes(axis: Axes, shape: tuple[int, ...], sizes: tuple[int, ...]) -> tuple[int, ...]:
    axes = list(axis) if isinstance(axis, Sequence) else [axis]
    if not all(isinstance(a, Integral) and -len(shape) <= a < len(shape) for a in axes):
        raise InputError(f"Data of shape {shape} have no axis {axis!r}.")
    if axes == [-1] and len(sizes) <= len(shape):
        is_flat = shape[-1] == math.prod(sizes) and shape[-len(sizes) :] != sizes
        axes = axes if is_flat else list(range(-len(sizes), 0))
    if len({a % len(shape) for a in axes}) < len(axes) or len(axes) not in (1, len(sizes)):
        raise InputError(
            f"Give one axis for each factor of the model, all different. It has {len(sizes)}; "
            f"got axis={axis}."
        )
    return tuple(axes)
