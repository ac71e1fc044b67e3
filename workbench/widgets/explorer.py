"""The frame that every explorer shares: fields, headline, tabs, one panel, and export."""

from __future__ import annotations

import html
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import ipywidgets

from workbench.display import words
from workbench.drawing import figure_bytes
from workbench.drawing.painting import picture, screen_svg
from workbench.drawing.scene import Scene
from workbench.errors import WorkbenchError, collected_warnings, unknown
from workbench.proof import Proof
from workbench.theorems.derivations import Derivation
from workbench.widgets import lifetime
from workbench.widgets.controls import Field, Mistake
from workbench.widgets.exhibit import Exhibit
from workbench.widgets.panel import Line, Panel, to_html, to_latex
from workbench.widgets.still import page, still
from workbench.widgets.topic import Topic

_MOST_PIXELS_PER_INCH = 220  # A picture fills its room, but three marks do not fill a wall.
_WORKING = '<span role="status">Working… This is still the previous result.</span>'
_ENLARGE = (
    '<button class="jupyter-button wb-enlarge" title="Give the explorer the whole screen">'
    "<span>Enlarge</span><span>Shrink</span></button>"
)
_QUOTED_INPUT = re.compile(r'^\w+=".*?": ')


class Explorer(Exhibit):
    """A widget whose ``result`` follows its controls. See :func:`explore`."""

    def __init__(self, topic: Topic[Any], view: str | None = None) -> None:
        self._topic, self._views, self._is_busy = topic, topic.views(), False
        self._fields: Sequence[Field] = ()
        try:
            first = _named(view, list(self._views))
            self._result = topic.build()
            self._headline = topic.headline(self._result)
        except (Mistake, WorkbenchError) as error:
            for field in topic.fields():
                lifetime.dispose(field.widget)
            raise (error.error if isinstance(error, Mistake) else error) from None
        self._form = ipywidgets.VBox().add_class("wb-form")
        self._title = ipywidgets.HTMLMath().add_class("wb-headline")
        self._tabs = ipywidgets.ToggleButtons(options=list(self._views), value=first)
        self._tabs.add_class("wb-tabs").observe(self._turn, "value")
        self._image = ipywidgets.Image(format="svg+xml").add_class("wb-picture")
        self._text = ipywidgets.HTMLMath().add_class("wb-text")
        self._python = ipywidgets.HTML().add_class("wb-python")
        self._status = ipywidgets.HTML().add_class("wb-status")
        super().__init__(self._arranged())
        self.add_class("wb-explorer")
        if topic.is_wide:
            self.add_class("wb-wide")
        self._complain(None, "")
        self._show_result()
        lifetime.register(self)

    @property
    def result(self) -> Any:
        """The model, proof, chain or field on show."""
        return self._result

    def _arranged(self) -> list[Any]:
        if len(self._views) == 1:
            self._tabs.layout.display = "none"
        stage = ipywidgets.VBox([self._image, self._text]).add_class("wb-stage")
        working = ipywidgets.HTML(_WORKING).add_class("wb-working")
        shown = ipywidgets.VBox([self._title, self._tabs, stage, working]).add_class("wb-result")
        buttons = [
            ipywidgets.HTML(_ENLARGE).add_class("wb-enlarging"),
            self._export_button("Save LaTeX", "tex", self._latex),
            self._export_button("Save SVG", "svg", self._svg),
        ]
        return [
            ipywidgets.Box([self._form, shown]).add_class("wb-body"),
            ipywidgets.HBox([self._python, self._status, *buttons]).add_class("wb-footer"),
        ]

    # Following the controls.

    @contextmanager
    def _working(self) -> Iterator[None]:
        self._is_busy = True
        self.add_class("wb-busy")
        try:
            yield
        finally:
            self._is_busy = False
            self.remove_class("wb-busy")

    def _update(self, changed: Field) -> None:
        if not self._is_busy:  # Or else the topic is setting one field to suit another.
            with self._working():
                self._rebuild(changed)

    def _rebuild(self, changed: Field) -> None:
        try:
            self._topic.react(changed)
            result = self._topic.build()
            headline = self._topic.headline(result)
        except Mistake as mistake:
            self._complain(mistake.field, str(mistake.error))
        except WorkbenchError as error:
            self._complain(changed, str(error))
        except BaseException as error:
            # Jupyter hides the traceback of a callback, so the old result would pass for new.
            self._complain(changed, f"Stopped by {type(error).__name__}. {error}")
            raise
        else:
            self._result, self._headline = result, headline
            self._complain(None, "")
            self._tabs.value = changed.view or self._tabs.value
            self._show_result()

    def _turn(self, change: Any) -> None:
        if not self._is_busy:
            with self._working():
                self._show_panel()

    def _complain(self, culprit: Field | None, message: str) -> None:
        self._show_fields()
        if culprit is not None and culprit not in self._fields:
            culprit = self._fields[0]
        for field in self._fields:
            field.complain(_QUOTED_INPUT.sub("", message) if field is culprit else "")
        (self.add_class if message else self.remove_class)("wb-stale")
        self._status.value = "showing the last good result" if message else ""

    def _show_fields(self) -> None:
        previous, self._fields = self._fields, list(self._topic.fields())
        self._form.children = [field.widget for field in self._fields]
        for field in self._fields:
            field.listener = self._update
        for field in previous:
            if field not in self._fields:
                lifetime.dispose(field.widget)

    def _show_result(self) -> None:
        shown = (field for field in self._fields if field.is_shown and field.setting)
        self._settings = [(field.label, field.setting) for field in shown]
        self._python.value = f"<code>{html.escape(self._topic.python(self._result))}</code>"
        self._show_panel()
        self._title.value = to_html(self._headline)

    def _show_panel(self) -> None:
        try:
            with collected_warnings() as messages:
                panel = self._views[self._tabs.value](self._result)
            remarks = [Line(message, "Warning:") for message in messages]
            self._display(Panel([*remarks, *panel.lines], panel.scene, panel.source))
        except WorkbenchError as error:
            self._display(Panel([Line(str(error))]))
        except BaseException as error:
            self._display(Panel([Line(f"Stopped by {type(error).__name__}. {error}")]))
            raise

    def _display(self, panel: Panel) -> None:
        text = to_html(panel.lines)
        if panel.scene is not None:
            painted, inches = screen_svg(panel.scene)
            with self._image.hold_sync():
                self._image.value = painted
                self._image.width = round(inches * _MOST_PIXELS_PER_INCH)
        self._image.layout.display = "none" if panel.scene is None else None
        self._text.value = text
        self._panel = panel

    # Leaving the notebook.

    def _export_button(self, label: str, suffix: str, content: Callable[[], str | bytes]) -> Any:
        button = ipywidgets.Button(description=label, tooltip="Download this view")
        button.on_click(lambda button: self._export(suffix, content))
        return button

    def _export(self, suffix: str, content: Callable[[], str | bytes]) -> None:
        title = f"{self._headline[0].lead} {self._tabs.value}"
        name = "-".join(re.findall(r"[a-z0-9]+", title.lower()))[:80] + f".{suffix}"
        try:
            self._download(name, content())
            status = f"downloaded {name}"
        except WorkbenchError as error:
            status = f"not saved: {error}"
        self._status.value = f'<span role="status">{html.escape(status)}</span>'

    def _latex(self) -> str:
        source = self._panel.source
        if source is None:
            return to_latex([*self._headline, *self._panel.lines]) + "\n"
        return (
            source.to_latex() if isinstance(source, Proof | Derivation) else _displayed(source)
        ) + "\n"

    def _svg(self) -> bytes:
        # A picture speaks for itself. Lines need what they are about, as a proof needs its claim.
        heading = self._headline if self._panel.scene is None else ()
        return figure_bytes(picture(page(heading, self._panel)), "svg")

    def _still(self) -> Scene:
        chart, views = self._topic.chart(self._result), list(self._views)
        return still(self._settings, chart, self._headline, views, self._tabs.value, self._panel)

    def __repr__(self) -> str:
        first = self._headline[0]
        return f"<Explorer: {f'{first.lead} {words.text(first.words)}'.strip()}>"


def _displayed(formula: Any) -> str:
    return f"\\[\n{formula.to_latex()}\n\\]"


def _named(view: str | None, views: Sequence[str]) -> str:
    for name in views:
        if view is None or name.casefold() == str(view).casefold():
            return name
    raise unknown("view", view, views)
