"""Floating-point transforms, padding and filtering of arrays by a signal model."""
