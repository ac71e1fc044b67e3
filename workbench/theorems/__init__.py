"""The paper's theorems: proved for every n, and applied to one model at its size.

``symbolic`` derives the 16 DTTs for symbolic n from the mirrors that ``reflections`` solves for.
The numbered statements are functions without arguments, in the module of their subject.
"""

from workbench.theorems.duality import dual
from workbench.theorems.orthogonal import orthogonalize
from workbench.theorems.translation import base_change
from workbench.theorems.verification import verify

__all__ = ["base_change", "dual", "orthogonalize", "verify"]
