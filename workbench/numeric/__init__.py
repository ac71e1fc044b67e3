"""Floating-point transforms, padding and filtering of arrays by a signal model."""

from workbench.numeric.filtering import apply_filter
from workbench.numeric.padding import pad
from workbench.numeric.transforms import transform

__all__ = ["apply_filter", "pad", "transform"]
