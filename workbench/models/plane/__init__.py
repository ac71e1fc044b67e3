"""Models on the plane: one stencil on a rectangle of marks, with a condition on each side.

``stencil`` and ``edges`` hold what the user typed, and ``border`` solves it for the marks outside.
``axes`` asks of each axis whether the stencil is a filter along it, and ``structure`` puts the two
answers together. ``rectangle`` runs these steps, and ``model`` is what the user holds.
"""

from workbench.models.plane.edges import Edge, Gluing
from workbench.models.plane.model import PlaneModel, derive
from workbench.models.plane.stencil import Stencil
from workbench.models.plane.structure import Flip, Product, Structure, Twist

__all__ = [
    "Edge", "Flip", "Gluing", "PlaneModel", "Product", "Stencil", "Structure", "Twist", "derive",
]  # fmt: skip
