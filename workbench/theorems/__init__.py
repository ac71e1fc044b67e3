"""What holds of a given model: its laws, derivation, dual, orthogonal form and base changes."""

from workbench.theorems.base_changes import base_change
from workbench.theorems.derivations import derivation
from workbench.theorems.duality import dual
from workbench.theorems.orthogonal import orthogonalize
from workbench.theorems.verification import verify

__all__ = ["base_change", "derivation", "dual", "orthogonalize", "verify"]
