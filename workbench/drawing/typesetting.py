"""Labels: what they say and how much room they take.

A plain ``str`` is always printed letter for letter, so a node called ``$5_a`` stays that. Only a
:class:`Markup` reaches mathtext.
"""

from __future__ import annotations

from functools import cache, lru_cache
from typing import Any, NamedTuple

import sympy
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text

from workbench.display import latex
from workbench.drawing.style import INK, NORMAL, font

_LONGEST_NAME = 24
_WIDEST_NUMBER = 84.0
_LONGEST_FORMULA = 160
_MEASURING_DPI = 288


class Markup(str):
    """Words of our own, with mathematics between dollar signs."""


class Extent(NamedTuple):
    """The size of a label, and how far it hangs below its baseline."""

    width: float
    height: float
    depth: float


def math(formula: str) -> Markup:
    """Return LaTeX of our own as a label."""
    return Markup(f"${formula}$")


def text_artist(words: str, size: float, colour: str = INK) -> Text:
    """Return an artist for ``words``, anchored at the middle of its baseline."""
    return Text(
        text=str(words),
        color=colour,
        fontproperties=font(size),
        horizontalalignment="center",
        verticalalignment="baseline",
        parse_math=isinstance(words, Markup),
        usetex=False,
    )


@cache
def _ruler() -> Figure:
    figure = Figure(figsize=(0.1, 0.1), dpi=_MEASURING_DPI)
    FigureCanvasAgg(figure)
    return figure


@lru_cache(maxsize=4096, typed=True)
def measure(words: str, size: float) -> Extent:
    """Return the room that ``words`` take, in points."""
    artist = text_artist(words, size)
    artist.set_figure(_ruler())
    box, scale = artist.get_window_extent(), 72 / _MEASURING_DPI
    return Extent(box.width * scale, box.height * scale, -box.y0 * scale)


def name(node: object) -> str:
    """Return the name of a node as one short line of plain text.

    >>> name((2, 3)), name("New\\nYork")
    ('2,3', 'New York')
    """
    words = ",".join(map(str, node)) if isinstance(node, tuple) else str(node)
    words = "".join(letter if letter.isprintable() else " " for letter in words)
    return _shortened(words)


def _shortened(words: str) -> str:
    half = _LONGEST_NAME // 2
    return words if len(words) <= _LONGEST_NAME else f"{words[:half]}…{words[1 - half :]}"


def decimal(value: complex, digits: int = 3) -> str:
    """Return a floating-point number with a true minus sign.

    >>> decimal(-0.25), decimal(1 - 2j)
    ('−0.25', '1−2j')
    """
    noise = 1e-12 * abs(value)
    real = f"{value.real + 0.0:.{digits}g}" if abs(value.real) >= noise else ""
    imaginary = f"{value.imag:{'+' if real else ''}.{digits}g}j" if abs(value.imag) > noise else ""
    return (real + imaginary).replace("-", "−")


@lru_cache(maxsize=4096, typed=True)
def number(value: Any, widest: float = _WIDEST_NUMBER) -> str:
    """Return an exact SymPy value typeset, or marked as rounded if it is wider than ``widest``.

    >>> number(sympy.Rational(-1, 2)), number(sympy.Rational(10**40, 3))
    ('$-\\\\frac{1}{2}$', '≈3.33e+39')
    """
    exact = _typeset(value)
    if exact and measure(exact, NORMAL).width <= widest:
        return exact
    if value.free_symbols:
        return exact or name(value)
    real, imaginary = value.evalf(20).as_real_imag()
    if max(abs(real), abs(imaginary)) > 1e300 or max(abs(real), abs(imaginary)) < 1e-300:
        return "≈" + str(value.evalf(3)).replace("-", "−").replace("*I", "j")
    return "≈" + decimal(complex(real, imaginary))


def _typeset(value: Any) -> str | None:
    if value.has(sympy.CRootOf) or any(
        max(abs(part.p), part.q) > 10**30 for part in value.atoms(sympy.Rational)
    ):
        return None
    if value.is_Integer:
        return str(value).replace("-", "−")
    formula = latex(value).removeprefix("- ")
    if latex(value).startswith("- "):
        formula = "-" + formula
    if len(formula) > _LONGEST_FORMULA or "$" in formula:
        return None
    label = math(formula)
    try:
        measure(label, NORMAL)
    except ValueError:  # mathtext knows only a part of LaTeX
        return None
    return label


def inline(value: Any) -> str:
    """Return an exact value as a piece of :class:`Markup`."""
    label = number(value)
    return label if isinstance(label, Markup) else label.replace("$", r"\$")
