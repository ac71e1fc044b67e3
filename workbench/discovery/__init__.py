"""Searching: for the model of a transform, for parameters with a property, over many cases."""

from workbench.discovery.classification import classify
from workbench.discovery.identification import Identification, identify
from workbench.discovery.sweeping import sweep

__all__ = ["Identification", "classify", "identify", "sweep"]
