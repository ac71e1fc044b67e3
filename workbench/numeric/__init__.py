"""Floating-point transforms, padding, filtering and solving of arrays by a signal model."""

from workbench.numeric.filtering import apply_filter
from workbench.numeric.padding import pad
from workbench.numeric.solving import solve
from workbench.numeric.transforms import transform

__all__ = ["apply_filter", "pad", "solve", "transform"]
