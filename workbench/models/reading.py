"""Reading the sizes and positions that users hand in."""

from __future__ import annotations

import numbers

from workbench import limits
from workbench.errors import InputError


def read_integer(value: object, what: str) -> int:
    """Return a Python, NumPy or SymPy integer as an int."""
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise InputError(f"{what} must be an integer, got {repr(value)[:60]}.")
    return int(value)


def read_size(n: object) -> int:
    """Return the size of a model."""
    if isinstance(n, bool) or not isinstance(n, numbers.Integral) or int(n) < 1:
        raise InputError(f"The size n must be a positive integer, got {repr(n)[:60]}.")
    limits.MODEL_SIZE.check(int(n))
    return int(n)
