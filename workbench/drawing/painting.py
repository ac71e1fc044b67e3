"""Painting a scene with Matplotlib."""

from __future__ import annotations

from functools import partial
from itertools import groupby
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from workbench.drawing.saving import figure_bytes
from workbench.drawing.scene import Box, Label, Scene, Shape
from workbench.drawing.style import PAPER
from workbench.drawing.theme import announce_picture
from workbench.drawing.typesetting import Lettering, measure

Size = tuple[float, float]

_MARGIN = 6.0
_LARGEST_TYPE = 1.35  # on roomy axes the picture grows further, but its type does not
_LARGEST_CANVAS = 16.0  # inches
_DPI = 120


class Picture(Figure):
    """A figure that pyplot does not hold on to, and that shows in a notebook all the same."""

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return figure_bytes(self, "png"), {"width": round(self.get_figwidth() * _DPI)}


class _Magnifier(Artist):
    """Keeps type and line widths in proportion to the scene, however the axes are resized."""

    zorder = -1

    def __init__(self, width: float) -> None:
        super().__init__()
        self.width = width
        self.texts: list[tuple[Text, float]] = []
        self.lines: list[tuple[PathCollection, float]] = []

    def draw(self, renderer: Any) -> None:
        self.rescale()

    def rescale(self) -> None:
        axes: Any = self.axes
        scale = min(axes.bbox.width * 72 / axes.figure.dpi / self.width, _LARGEST_TYPE)
        for text, size in self.texts:
            text.set_fontsize(round(size * scale, 2))
        for collection, width in self.lines:
            collection.set_linewidth(round(width * scale, 3))


def _frame(scene: Scene) -> Box:
    left, bottom, right, top = scene.bounds()
    return (left - _MARGIN, bottom - _MARGIN, right + _MARGIN, top + _MARGIN)


def canvas(scene: Scene, size: Size | None = None) -> dict[str, Any]:
    """Return the arguments of a figure for ``scene``, at its natural size unless one is given."""
    left, bottom, right, top = _frame(scene)
    width, height = (right - left) / 72, (top - bottom) / 72
    shrink = min(1.0, _LARGEST_CANVAS / max(width, height))
    natural = (round(width * shrink, 2), round(height * shrink, 2))
    return {"figsize": size or natural, "dpi": _DPI, "facecolor": PAPER, "layout": "none"}


def picture(scene: Scene, size: Size | None = None) -> Figure:
    """Return a new figure that shows ``scene``."""
    figure = Picture(**canvas(scene, size))
    FigureCanvasAgg(figure)
    paint(scene, figure.add_axes((0, 0, 1, 1)))
    return figure


def screen_svg(scene: Scene) -> tuple[bytes, float]:
    """Return an SVG that is quick to make and is only to be looked at, and its width in inches."""
    figure = picture(scene)
    for label in figure.findobj(Lettering):
        label.is_outlined = True
    return figure_bytes(figure, "svg"), figure.get_figwidth()


def _announce(figure: Figure, **options: Any) -> None:
    """Let a figure follow the notebook's theme, unless the user has plots of their own on it."""
    if all(axes.findobj(_Magnifier) for axes in figure.axes):
        announce_picture()


def paint(scene: Scene, ax: Axes) -> Axes:
    """Fill ``ax`` with ``scene``. The axes get the scene's data coordinates."""
    (dx, dy), (left, bottom, right, top) = scene.unit, _frame(scene)
    magnifier = _Magnifier(right - left)
    to_display = Affine2D().scale(1 / dx, 1 / dy) + ax.transData
    ground = Scene()
    ground.rectangle((left, bottom, right, top), None)  # keeps it legible in a dark theme
    for label in scene.labels:
        if label.backed:
            x0, y0, x1, y1 = label.box  # wider than the label, or a line would swallow a minus
            ground.rectangle((x0 - 2, y0, x1 + 2, y1), None, layer=2)
    shapes = sorted(ground.shapes + scene.shapes, key=_order)
    for raster in scene.rasters:
        x0, y0, x1, y1 = raster.box
        extent = (x0 / dx, x1 / dx, y0 / dy, y1 / dy)
        ax.imshow(raster.colours, extent=extent, origin="upper", interpolation="none", zorder=0.5)
    for (layer, pen), group in groupby(shapes, key=lambda shape: (shape.layer, shape.pen)):
        collection = _collection(list(group))
        collection.set(transform=to_display, zorder=layer, in_layout=False)
        ax.add_collection(collection, autolim=False)
        magnifier.lines.append((collection, pen.width if pen else 0))
    for label in scene.labels:
        text = _text(label, dx, dy)
        ax.add_artist(text)
        magnifier.texts.append((text, label.size))
    ax.set(xlim=(left / dx, right / dx), ylim=(bottom / dy, top / dy), xticks=[], yticks=[])
    ax.set_aspect(abs(dy / dx), adjustable="box")
    ax.set_axis_off()
    ax.apply_aspect()
    ax.add_artist(magnifier)
    magnifier.rescale()
    # IPython calls this just before it shows the figure, and then shows it as it always does.
    figure: Any = ax.get_figure(root=True)
    figure._repr_mimebundle_ = partial(_announce, figure)
    return ax


def _order(shape: Shape) -> tuple[int, str]:
    """Bring lines of one pen together, since each collection costs time. Areas keep their order."""
    return (shape.layer, repr(shape.pen) if shape.layer == 1 or not shape.fill else "")


def _collection(shapes: list[Shape]) -> PathCollection:
    pen = shapes[0].pen
    return PathCollection(
        [shape.path for shape in shapes],
        facecolors=[shape.fill or "none" for shape in shapes],
        edgecolors=pen.colour if pen else "none",
        linestyles=[(0, pen.dashes)] if pen and pen.dashes else "solid",
        capstyle="butt",
        joinstyle="miter",
    )


def _text(label: Label, dx: float, dy: float) -> Text:
    _, height, depth = measure(label.words, label.size)
    text = Lettering(label.words, label.size, label.colour)
    text.set_position((label.centre.real / dx, (label.centre.imag - height / 2 + depth) / dy))
    text.set(zorder=4, in_layout=False)
    return text
