"""A model on the plane for every size: its ``spectrum``, and the ``argument`` for it."""

from workbench.general.plane.model import GeneralPlane, derive

__all__ = ["GeneralPlane", "derive"]
