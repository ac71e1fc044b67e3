"""A widget as the output of a cell: live while its kernel runs, and a picture after that."""

from __future__ import annotations

from typing import Any

import ipywidgets

from workbench.drawing import figure_bytes
from workbench.drawing.painting import picture
from workbench.drawing.scene import Scene
from workbench.widgets import lifetime

_STILL_DPI = 110


class Exhibit(ipywidgets.VBox):  # type: ignore[misc]
    """What :func:`explore` returns. A subclass calls ``lifetime.register`` once it is whole."""

    def _still(self) -> Scene:
        """Return what a reader with no kernel is shown."""
        raise NotImplementedError

    def close(self) -> None:
        """Remove the explorer, and free its widgets."""
        if self.comm is not None:
            lifetime.forget(self)
            super().close()
            for part in lifetime.parts(self):
                part.close()

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        bundle: dict[str, Any] = super()._repr_mimebundle_(**options)
        return bundle | {"image/png": figure_bytes(picture(self._still()), "png", _STILL_DPI)}
