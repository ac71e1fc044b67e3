"""A slider over exact numbers, with labelled detents that a drag snaps to.

It is drawn by ``slider.js``. What it sends back is text, such as "7/20" or "sqrt(2)/2", so no
value passes through floating point on its way to a model.
"""

from __future__ import annotations

from collections.abc import Iterable
from importlib.resources import files
from math import ceil
from typing import NamedTuple

import anywidget
import traitlets

from workbench import display
from workbench.exact import Number

_MOST_STRETCH = 3  # A longer scale would crowd the detents near zero.


class Detent(NamedTuple):
    """A real value at which the slider catches, with a short label and what that means."""

    value: Number
    label: str
    meaning: str


def span_for(detents: Iterable[Detent], least: int) -> int:
    """Return the end of a scale about zero that holds the detents, except any that are far off."""
    distances = (ceil(abs(complex(detent.value))) for detent in detents)
    return max([least, *(far for far in distances if far <= _MOST_STRETCH * least)])


class Slider(anywidget.AnyWidget):  # type: ignore[misc]
    """Runs from ``-span`` to ``span``, and stops at multiples of 1/``division`` and at detents."""

    _esm = files(__package__).joinpath("slider.js").read_text(encoding="utf-8")
    _css = files(__package__).joinpath("slider.css").read_text(encoding="utf-8")

    description = traitlets.Unicode().tag(sync=True)
    value = traitlets.Unicode().tag(sync=True)
    position = traitlets.Float(None, allow_none=True).tag(sync=True)
    """Where ``value`` lies on the scale; None if it is no real number."""
    span = traitlets.Int(2).tag(sync=True)
    division = traitlets.Int(20).tag(sync=True)
    detents: traitlets.List[dict[str, object]] = traitlets.List().tag(sync=True)

    def mark(self, detents: Iterable[Detent], least_span: int) -> None:
        """Show these detents, and stretch the scale to hold them."""
        detents = list(detents)
        with self.hold_sync():
            self.span = span_for(detents, least_span)
            self.detents = [
                {
                    "value": display.text(value.to_sympy()),
                    "at": complex(value).real,
                    "label": label,
                    "meaning": meaning,
                }
                for value, label, meaning in detents
            ]
