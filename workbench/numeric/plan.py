"""A transform that is ready to apply, with what is known about its accuracy."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from workbench.errors import LimitExceeded
from workbench.numeric.phases import Array

# A linear map along the last axis. It returns a new array, and leaves its argument as it is.
Kernel = Callable[[Array], Array]
# What makes the kernel for one type of data. It does all that does not depend on their values.
Builder = Callable[[np.dtype], Kernel]

# NumPy multiplies an array up to this long faster by another array than by a number.
_SHORT = 1024
# Up to this size, a product with the matrix takes less time than the steps around an FFT do.
LARGEST_TABLE = 256

NO_ORTHOGONAL_FORM = (
    "No orthogonal form: no positive diagonal scaling of the marks makes the shift matrix normal, "
    'so none makes the transform orthogonal. Use the form "unscaled".'
)


@dataclass(frozen=True)
class Plan:
    """One form of one transform, in one direction."""

    kernel: Kernel
    condition: float = 1
    doubt: str | None = None
    """Why the rows may differ from those of the exact transform, if they may."""


def overflow(n: int, form: str) -> LimitExceeded:
    """Return the refusal of a transform whose entries, or its inverse's, no float can hold."""
    advice = ' Try form="orthogonal".' * (form != "orthogonal")
    return LimitExceeded(f"At n = {n} this transform overflows floating point.{advice}")


def by_parts(kernel: Kernel, data: Array) -> Array:
    """Apply a real transform to data that may be complex."""
    if not np.iscomplexobj(data):
        return kernel(data)
    result = np.empty_like(data)
    result.real, result.imag = kernel(data.real), kernel(data.imag)
    return result


class OnDemand:
    """A kernel for any data, which is built once for each type that it meets."""

    def __init__(self, build: Builder) -> None:
        self.for_type = cache(build)

    def __call__(self, data: Array) -> Array:
        return self.for_type(data.dtype)(data)


def real_on_demand(build: Builder) -> OnDemand:
    """Return the same for a real transform, whose builder knows only real data."""

    def build_any(dtype: np.dtype) -> Kernel:
        kernel = build(np.finfo(dtype).dtype)
        return partial(by_parts, kernel) if dtype.kind == "c" else kernel

    return OnDemand(build_any)


def tabulated(kernel: Kernel, n: int, dtype: np.dtype) -> Kernel:
    """Return a real kernel as one product with its matrix, which is faster when n is small."""
    transposed = kernel(np.eye(n)).astype(dtype, order="C")

    def product(data: Array) -> Array:
        is_flat = data.ndim <= 2
        result: Array = np.dot(data if is_flat else data.reshape(-1, n), transposed)
        return result if is_flat else result.reshape(data.shape)

    return product


def diagonal(entries: Array, dtype: np.dtype) -> Array:
    """Return the entries in this type, as one number if they are many and all the same."""
    is_constant = len(entries) > _SHORT and (entries == entries[0]).all()
    return np.array(entries[0] if is_constant else entries, dtype)


def then_scaled(kernel: Kernel, factors: Array, dtype: np.dtype) -> Kernel:
    """Return the kernel followed by a diagonal matrix, unless that is the identity."""
    if (factors == 1).all():
        return kernel
    after = diagonal(factors, dtype)

    def scaled(data: Array) -> Array:
        result = kernel(data)
        result *= after
        return result

    return scaled
