"""A widget as the output of a cell: live while its kernel runs, and a picture after that.

JupyterLab prefers a widget to the picture beside it in the same output, even when the widget's
kernel has gone, and then shows an error in place of both. So there the picture is an output of its
own, before the widget's, and a saved rule of CSS shows the one or the other. The picture is painted
again whenever the reader pauses, so that a notebook is saved as it was left.
"""

from __future__ import annotations

from collections.abc import Sequence
from importlib.resources import files
from typing import Any

import anywidget
import ipywidgets
from IPython.display import display

from workbench.drawing import figure_bytes
from workbench.drawing.painting import picture
from workbench.drawing.scene import Scene
from workbench.drawing.style import GREY, SMALL
from workbench.drawing.theme import announce_picture
from workbench.widgets import lifetime

_STILL_DPI = 110
_RUN_OTHERS = "first run the cells above, which this one uses"


def _shipped(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


class _Browser(anywidget.AnyWidget):  # type: ignore[misc]
    """The unseen part of an exhibit that acts in the browser. See exhibit.js."""

    _esm = _shipped("exhibit.js")
    _css = _shipped("style.css")


class Exhibit(ipywidgets.VBox):  # type: ignore[misc]
    """What :func:`explore` returns. A subclass calls ``lifetime.register`` once it is whole.

    Inside it, an element of the class ``wb-enlarge`` gives the exhibit the whole screen when it is
    clicked, and an image of the class ``wb-picture`` opens alone.
    """

    def __init__(self, children: Sequence[Any] = (), **options: Any) -> None:
        self._browser = _Browser().add_class("wb-hidden")
        self._browser.on_msg(self._hear)
        self._pictures: list[Any] = []  # the handles of the outputs that hold the still
        self._painted, self._needs_other_cells = b"", False
        super().__init__([*children, self._browser], **options)
        self.add_class("wb-exhibit")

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

    def _download(self, name: str, content: str | bytes) -> None:
        """Have the browser save a file, on the reader's machine."""
        data = content.encode() if isinstance(content, str) else content
        self._browser.send({"kind": "download", "name": name}, [data])

    def _hear(self, browser: Any, message: dict[str, Any], buffers: Any) -> None:
        if message.get("kind") == "ping":
            browser.send(message | {"kind": "pong"})
        elif message.get("kind") == "pause" and self._pictures:
            before = self._painted
            if self._paint() != before:
                for output in self._pictures:
                    output.update(self._picture_bundle(), raw=True)

    def _paint(self) -> bytes:
        scene = self._still()
        if self._needs_other_cells:
            _, bottom, right, _ = scene.bounds()
            scene.label(
                _RUN_OTHERS, complex(right - 8, bottom - 8), -1, gap=0, size=SMALL, colour=GREY
            )
        self._painted = figure_bytes(picture(scene), "png", _STILL_DPI)
        return self._painted

    def _picture_bundle(self) -> dict[str, Any]:
        return {"image/png": self._painted, "text/plain": repr(self)}

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        bundle: dict[str, Any] = super()._repr_mimebundle_(**options)
        return bundle | {"image/png": self._paint()}

    def _ipython_display_(self) -> None:
        self._needs_other_cells = lifetime.needs_other_cells()
        if not lifetime.is_in_jupyterlab():
            # Another front end would not follow the rule, and would show both outputs.
            bundle = self._repr_mimebundle_()
            announce_picture()
            display(bundle, raw=True)
            return
        self._paint()
        announce_picture("wb-next-still", _shipped("still.css"))
        self._pictures.append(display(self._picture_bundle(), raw=True, display_id=True))
        display(super()._repr_mimebundle_(), raw=True)
