"""The main explorer: a shift and two boundary conditions, and all that follows from them.

``topic`` reads the fields. ``one_size`` has the tabs of a finite model and ``every_size`` those of
a general one. ``family`` knows what happens as one parameter moves.
"""

from workbench.widgets.model.one_size import algebra, drawn
from workbench.widgets.model.topic import CONDITIONS, ModelTopic

__all__ = ["CONDITIONS", "ModelTopic", "algebra", "drawn"]
