"""Labels: what they say and how much room they take.

A plain ``str`` is always printed letter for letter, so a node called ``$5_a`` stays that. Only a
:class:`Markup` reaches mathtext.
"""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import sympy
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

from workbench.display import latex
from workbench.drawing.style import INK, MATPLOTLIB_LOCK, NORMAL, font
from workbench.graphs.natural import node_name

_LONGEST_NAME = 24
_WIDEST_NUMBER = 84.0
_LONGEST_FORMULA = 160
_ASCENT, _DESCENT = 0.76 * NORMAL, 0.24 * NORMAL  # the least room that a line of text takes
_FRACTION_IN_EXPONENT = re.compile(r"\^\{(- )?\\frac\{((?:[^{}+-]|\{j\})+)\}\{(\d+)\}\}")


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


class Lettering(Text):
    """A label anchored at the middle of its baseline, which is quick to paint again.

    Mathtext takes milliseconds for each formula at each size, and remembers only a few. So a
    raster image is painted from outlines that are kept, unless the label has been restyled.
    """

    is_outlined = False
    """Whether a vector image gets the outlines too. Nobody can then search or edit its text."""

    def __init__(self, words: str, size: float, colour: str = INK) -> None:
        super().__init__(
            text=str(words),
            color=colour,
            fontproperties=font(size),
            horizontalalignment="center",
            verticalalignment="baseline",
            parse_math=isinstance(words, Markup),
            usetex=False,
        )
        self._words, self._styled = words, self._style()

    def _style(self) -> tuple[object, ...]:
        face = self.get_fontproperties()
        letters = (tuple(face.get_family()), face.get_weight(), face.get_style())
        anchor = (self.get_horizontalalignment(), self.get_verticalalignment(), self.get_rotation())
        extras = (self.get_bbox_patch(), self.get_alpha(), tuple(self.get_path_effects()))
        return (self.get_text(), self.get_visible(), self.get_usetex(), letters, anchor, extras)

    def draw(self, renderer: Any) -> None:
        is_outlined = self.is_outlined or isinstance(renderer, RendererAgg)
        if not is_outlined or self._style() != self._styled:
            super().draw(renderer)
            return
        scale = renderer.points_to_pixels(self.get_fontproperties().get_size_in_points()) / NORMAL
        anchor = self.get_transform().transform(self.get_position())
        context = renderer.new_gc()
        context.set_linewidth(0)
        context.set_snap(False)
        placed = Affine2D().scale(scale).translate(*anchor)
        renderer.draw_path(context, _set(self._words).outline, placed, to_rgba(self.get_color()))
        self.stale = False


class _Setting(NamedTuple):
    """A label at the normal size, with the middle of its baseline at the origin."""

    outline: Path
    extent: Extent


@lru_cache(maxsize=4096, typed=True)
def _set(words: str) -> _Setting:
    is_math = isinstance(words, Markup) and "$" in words.replace(r"\$", "")
    letters = words.replace(r"\$", "$") if isinstance(words, Markup) and not is_math else words
    face = font(NORMAL)
    with MATPLOTLIB_LOCK:
        width, height, depth = text_to_path.get_text_width_height_descent(letters, face, is_math)
        vertices, codes = text_to_path.get_text_path(face, letters, ismath=is_math)
    points = np.reshape(vertices, (-1, 2)) * NORMAL / text_to_path.FONT_SCALE
    above, below = max(height - depth, _ASCENT), max(depth, _DESCENT)
    outline = Path(points - (width / 2, 0), codes if len(points) else None)
    return _Setting(outline, Extent(width, above + below, below))


def measure(words: str, size: float) -> Extent:
    """Return the room that ``words`` take, in points."""
    (width, height, depth), scale = _set(words).extent, size / NORMAL
    return Extent(width * scale, height * scale, depth * scale)


def name(node: object) -> str:
    """Return the name of a node as one short line of plain text.

    >>> name((2, 3)), name("New\\nYork")
    ('2,3', 'New York')
    """
    words = node_name(node)
    return _shortened(words.replace("-", "−") if isinstance(node, int) else words)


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
    ('$-\\\\frac{1}{2}$', '≈ 3.33e+39')
    """
    exact = _typeset(value)
    if exact and measure(exact, NORMAL).width <= widest:
        return exact
    if value.free_symbols:
        return exact or name(value)
    real, imaginary = value.evalf(20).as_real_imag()
    if max(abs(real), abs(imaginary)) > 1e300 or max(abs(real), abs(imaginary)) < 1e-300:
        return "≈ " + str(value.evalf(3)).replace("-", "−").replace("*I", "j")
    return "≈ " + decimal(complex(real, imaginary))


def _typeset(value: Any) -> str | None:
    if value.has(sympy.CRootOf) or any(
        max(abs(part.p), part.q) > 10**30 for part in value.atoms(sympy.Rational)
    ):
        return None
    if value.is_Integer:
        return str(value).replace("-", "−")
    formula = _FRACTION_IN_EXPONENT.sub(r"^{\1\2/\3}", latex(value))
    formula = re.sub(r"(^|\{)- ", r"\1-", formula)
    if len(formula) > _LONGEST_FORMULA or "$" in formula:
        return None
    label = math(formula)
    try:
        measure(label, NORMAL)
    except ValueError:  # mathtext knows only a part of LaTeX
        return None
    return label


def inline(value: Any, widest: float = _WIDEST_NUMBER) -> str:
    """Return an exact value as a piece of :class:`Markup`."""
    label = number(value, widest)
    return label if isinstance(label, Markup) else label.replace("$", r"\$")
