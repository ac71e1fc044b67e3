"""Driving an explorer as a user does: by the labels of its controls."""

import html
import re
from unittest import mock

import ipywidgets
import pytest

import workbench as wb


def descendants(widget):
    if widget.layout.display != "none":
        yield widget
        for child in getattr(widget, "children", ()):
            yield from descendants(child)


def plain(markup):
    return html.unescape(re.sub(r"<[^>]*>", "", markup.replace("</div>", "\n"))).strip()


class User:
    def __init__(self, explorer):
        self.explorer = explorer

    @property
    def widgets(self):
        return list(descendants(self.explorer))

    def control(self, label):
        (found,) = (w for w in self.widgets if getattr(w, "description", None) == label)
        return found

    def __getitem__(self, label):
        return self.control(label).value

    def __setitem__(self, label, value):
        self.control(label).value = value

    def click(self, label):
        self.control(label).click()

    def download(self, label):
        """Click a button, and return the name and the bytes that are sent to the browser."""
        with mock.patch.object(self.explorer._browser, "send") as send:
            self.click(label)
        message, (data,) = send.call_args.args
        return message["name"], data

    def open(self, view):
        self.part("tabs").value = view

    def part(self, name, inside=None):
        widgets = self.widgets if inside is None else descendants(inside)
        return next((w for w in widgets if f"wb-{name}" in w._dom_classes), None)

    def reads(self, name):
        return plain(self.part(name).value)

    @property
    def picture(self):
        image = self.part("picture")
        return None if image is None else bytes(image.value)

    @property
    def labels(self):
        """The words in the picture."""
        return [label.words for label in self.explorer._panel.scene.labels]

    def error(self, label):
        """The message under the control with this label."""
        control = self.control(label)
        (field,) = (w for w in self.widgets if control in getattr(w, "children", ()))
        message = self.part("error", field).value
        return plain(message) if 'role="alert"' in message else ""

    def run_python(self):
        return eval(self.reads("python"), {"wb": wb})  # noqa: S307


@pytest.fixture
def explore():
    made = []

    def explore(*arguments, **keywords):
        made.append(wb.explore(*arguments, **keywords))
        return User(made[-1])

    yield explore
    for explorer in made:
        explorer.close()


@pytest.fixture
def open_widgets():
    return lambda: len(ipywidgets.widgets.widget._instances)
