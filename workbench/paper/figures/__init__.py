"""The 22 figures of the paper, and the pictures in Tables X and XIII.

Whatever shows a model is drawn from that model's graph or its derived extension. Matplotlib
loads when the first figure is asked for.
"""

from __future__ import annotations

from importlib import import_module
from numbers import Integral
from typing import TYPE_CHECKING

from workbench.errors import InputError, unknown
from workbench.paper.figures.catalogue import FIGURES, TABLE_PICTURES, Entry

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["FIGURES", "TABLE_PICTURES", "Entry", "figure", "table_picture"]


def figure(number: int) -> Figure:
    """Return the figure with this number in the paper, as a Matplotlib figure.

    It shows when it ends a notebook cell, and ``savefig`` writes it. Pyplot does not hold on to
    it, so there is nothing to close.

    >>> figure(3).get_label()
    'Figure 3: From a shift to a signal model'
    """
    if isinstance(number, bool) or not isinstance(number, Integral) or int(number) not in FIGURES:
        raise InputError(f"The figures are numbered 1 to {len(FIGURES)}; got {number!r:.40}.")
    return _drawn(f"Figure {number}", FIGURES[int(number)])


def table_picture(numeral: str) -> Figure:
    """Return the picture that makes up Table "X" or Table "XIII"."""
    if numeral not in TABLE_PICTURES:
        raise unknown("table of pictures", numeral, TABLE_PICTURES)
    return _drawn(f"Table {numeral}", TABLE_PICTURES[numeral])


def _drawn(item: str, entry: Entry) -> Figure:
    from workbench.drawing.painting import picture

    module, function = entry.drawn_by.split(".")
    drawn = picture(getattr(import_module(f"{__name__}.{module}"), function)())
    drawn.set_label(f"{item}: {entry.title}")
    return drawn
