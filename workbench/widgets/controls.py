"""Labelled fields. Each has a place under it for what is wrong with its value."""

from __future__ import annotations

import html
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from fractions import Fraction
from math import isfinite
from typing import Any

import ipywidgets

from workbench.errors import InputError, WorkbenchError
from workbench.exact import Number, number
from workbench.widgets.slider import Detent, Slider

TYPED = "your own"
SPAN = 2
"""A parameter's slider runs at least this far to each side of zero."""


class Mistake(Exception):
    """An error that belongs beside one field."""

    def __init__(self, field: Field, error: WorkbenchError) -> None:
        super().__init__(error)
        self.field, self.error = field, error


class Field:
    """A control with its label. ``listener`` hears of every change."""

    view: str | None = None
    """The tab to open on a change, for a field that affects no other."""
    hint = ""
    """What stands in the place of the message while nothing is wrong."""

    def __init__(self, label: str, control: Any, *rows: Any) -> None:
        self.label, self.control = label, control
        self.listener: Callable[[Field], None] = lambda field: None
        self.message = ipywidgets.HTML().add_class("wb-error")
        self.widget = ipywidgets.VBox([*(rows or [control]), self.message]).add_class("wb-field")
        control.observe(lambda change: self.listener(self), "value")

    @property
    def value(self) -> Any:
        """What the control holds."""
        return self.control.value

    @value.setter
    def value(self, value: Any) -> None:
        self.control.value = value

    @property
    def setting(self) -> str:
        """The value in words, for a still picture. It is empty if there is nothing to say."""
        if isinstance(self.value, bool):
            return "on" if self.value else ""
        return str(self.value)

    @property
    def is_shown(self) -> bool:
        """Whether the field is in sight. One that does not apply for now is hidden."""
        return bool(self.widget.layout.display != "none")

    @is_shown.setter
    def is_shown(self, is_shown: bool) -> None:
        self.widget.layout.display = None if is_shown else "none"

    def complain(self, message: str) -> None:
        """Show a message as plain text, or take it away if it is empty."""
        reason, _, pointer = map(html.escape, message.partition("\n"))
        pointer = f"<pre>{pointer}</pre>" if pointer else ""
        hint = f'<div class="wb-hint">{html.escape(self.hint)}</div>' if self.hint else ""
        self.message.value = f'<div role="alert">{reason}{pointer}</div>' if message else hint

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Attribute the errors of a block to this field."""
        try:
            yield
        except WorkbenchError as error:
            raise Mistake(self, error) from error


def slider(label: str, value: int, least: int, most: int) -> Field:
    """Return a field for an integer. Its range grows to hold the first value."""
    least, most = min(least, value), max(most, value)
    return Field(label, ipywidgets.IntSlider(value, min=least, max=most, description=label))


def choice(label: str, options: Sequence[str], value: str | None = None) -> Field:
    """Return a field for one of several names."""
    menu = ipywidgets.Dropdown(options=options, value=value or options[0], description=label)
    return Field(label, menu)


def switch(label: str, is_on: bool) -> Field:
    """Return a field that is on or off."""
    return Field(label, ipywidgets.Checkbox(is_on, description=label))


def text_box(label: str, value: str, placeholder: str = "") -> Any:
    """Return a box for a formula."""
    return ipywidgets.Text(value, description=label, placeholder=placeholder).add_class("wb-code")


class PickOrType(Field):
    """A menu that fills a text box, and that follows what is typed there.

    While a change is being handled, ``was_picked`` says whether it came from the menu.
    """

    def __init__(self, label: str, box: Any, examples: Mapping[str, str]) -> None:
        self._examples, self.was_picked = examples, False
        self.menu = ipywidgets.Dropdown(options=[*examples, TYPED], description=label)
        self._follow(box.value)
        box.observe(lambda change: self._follow(change.new), "value")
        super().__init__(label, box, self.menu, box)
        self.menu.observe(lambda change: self._fill(change.new), "value")

    def _follow(self, text: str) -> None:
        names = {example.replace(" ", ""): name for name, example in self._examples.items()}
        self.menu.value = names.get(text.replace(" ", ""), TYPED)

    def _fill(self, name: str) -> None:
        # Text that already says this is left as it was typed.
        if name != TYPED and self._examples[name].replace(" ", "") != self.value.replace(" ", ""):
            self.was_picked = True
            try:
                self.value = self._examples[name]
            finally:
                self.was_picked = False


class Parameter(Field):
    """An exact number: a slider over fractions and detents, and a box for any other value."""

    def __init__(self, name: str, value: str, span: int, step: Fraction, placeholder: str) -> None:
        self._span = span
        self._slider = Slider(description=name, span=span, division=step.denominator)
        box = text_box(f"{name} =", value, placeholder)
        self._follow(value)
        box.observe(lambda change: self._follow(change.new), "value")
        super().__init__(name, box, box, self._slider)
        self.widget.add_class("wb-parameter")
        self._slider.observe(lambda change: setattr(self, "value", change.new), "value")

    def read(self) -> Number:
        """Return the value."""
        with self.blamed():
            if (value := number(self.value)).parameters:
                raise InputError(f"{self.label} must be a number, such as 1/3 or cos(pi/5).")
        return value

    def mark(self, detents: Iterable[Detent]) -> None:
        """Let the slider catch at these values, and at no others."""
        self._slider.mark(detents, self._span)

    def _follow(self, text: str) -> None:
        position = None
        with suppress(WorkbenchError, OverflowError):  # `read` reports it.
            if not (value := number(text)).parameters and value.is_real:
                position = complex(value).real
        with self._slider.hold_sync():
            self._slider.position = position if position is None or isfinite(position) else None
            self._slider.value = text


class Parameters:
    """One field for each free parameter of what has been typed. Those in ``free`` start empty."""

    def __init__(self, free: Iterable[object] = ()) -> None:
        self.fields: list[Parameter] = []
        self._free = set(map(str, free))

    def values_for(self, symbols: Iterable[object]) -> dict[str, Number]:
        """Keep a field for each of these, and return the values of those that are not empty."""
        kept = {field.label: field for field in self.fields}
        self.fields = [kept.get(name) or self._new(name) for name in sorted(map(str, symbols))]
        return {field.label: field.read() for field in self.fields if field.value.strip()}

    def _new(self, name: str) -> Parameter:
        return Parameter(name, "" if name in self._free else "1/4", SPAN, Fraction(1, 20), "free")
