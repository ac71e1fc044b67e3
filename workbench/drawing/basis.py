"""Pictures of the rows of a Fourier transform: as stems, as images, or on the nodes of a graph.

Each row is scaled so that its largest value has modulus 1.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib.colors import to_hex

from workbench.drawing.curves import Points
from workbench.drawing.matrix import colour_key, colours, need_finite
from workbench.drawing.scene import Raster, Scene, column, row
from workbench.drawing.style import AXIS, BLUE, GREY, HAIRLINE, PAPER, SMALL, VERMILION, Pen
from workbench.drawing.typesetting import math

_MOST_STEMS = 32
_PANEL = 104 + 36j


def _scaled(rows: Any) -> Any:
    need_finite(rows)
    return rows / abs(rows).max(axis=tuple(range(1, rows.ndim)), keepdims=True)


def _is_complex(rows: Any) -> bool:
    return bool(abs(rows.imag).max() > 1e-9)


def stems_scene(rows: Any) -> Scene:
    """Return one small plot for each row, over the marks in their order."""
    rows, scene = _scaled(rows), Scene()
    count, n = rows.shape
    parts: list[tuple[Any, str, str, Any]] = [(rows.real, BLUE, BLUE, None)]
    if _is_complex(rows):
        parts.append((rows.imag, VERMILION, PAPER, (2.5, 1.5)))
    across = min(count, 4 if count != 9 else 3)
    step = _PANEL.real / n
    for k in range(count):
        origin = complex((k % across) * (_PANEL.real + 16), -(k // across) * (_PANEL.imag + 28))
        scene.line([origin, origin + _PANEL.real], AXIS, faint=True)
        scene.label(math(f"k = {k}"), origin + _PANEL / 2, 1j, gap=4, size=SMALL, colour=GREY)
        for index, (values, colour, fill, dashes) in enumerate(parts):
            aside = (index - (len(parts) - 1) / 2) * min(3.2, step / 2.4)
            feet = origin + step * (np.arange(n) + 0.5) + aside
            tips = feet + 0.5j * _PANEL.imag * values[k]
            if n * len(parts) > _MOST_STEMS:
                scene.line(tips.tolist(), Pen(colour, 0.9, dashes), faint=True)
                continue
            for foot, tip in zip(feet.tolist(), tips.tolist(), strict=True):
                scene.line([foot, tip], Pen(colour, 0.7), faint=True)
                scene.dot(tip, min(1.8, step / 2.4 / len(parts)), fill, Pen(colour, 0.5))
    if len(parts) > 1:
        real, imaginary = ("solid", "dashed") if 2 * n > _MOST_STEMS else ("filled", "hollow")
        scene.note(f"{real}: real part; {imaginary}: imaginary part")
    return scene


def images_scene(rows: Any, is_upward: bool = False) -> Scene:
    """Return the image rows[p, q] of each frequency, laid out as the grid of the model is.

    The first axis runs across, and the second one down unless ``is_upward``.
    """
    images = _scaled(rows.reshape(-1, *rows.shape[2:])).reshape(rows.shape)
    products, way = images.swapaxes(2, 3)[:, :, :: -1 if is_upward else 1], 1 if is_upward else -1
    side = min(56.0, 300 / max(rows.shape[:2]))
    longest = max(products.shape[2:])
    width, height = (side * max(length / longest, 0.25) for length in products.shape[:1:-1])

    def sheet(values: Any) -> Scene:
        scene = Scene()
        for k, l in np.ndindex(values.shape[:2]):
            x, y = k * (width + 5), way * l * (height + 5)
            scene.rasters.append(Raster(colours(values[k, l], 1), (x, y - height, x + width, y)))
            if not l:
                edge = x + width / 2 - 1j * height * is_upward
                scene.label(str(k), edge, -1j * way, size=SMALL, colour=GREY)
            if not k:
                scene.label(str(l), 1j * (y - height / 2), -1, gap=5, size=SMALL, colour=GREY)
        return scene

    return _by_parts(products, sheet, row)


def nodes_scene(
    rows: Any, points: Points, edges: Sequence[tuple[int, int]], first: int | None = None
) -> Scene:
    """Return one small copy of a graph for each row, with the row's values as node colours.

    With the number of the ``first``, the rows are a few out of many. Each then has its imaginary
    part under it, which suits a screen.
    """
    points = points - complex(points.real.min(), points.imag.max())
    scale = min(30.0, (70 + min(len(points), 90)) / max(points.real.max(), -points.imag.min(), 1))
    points = points * scale
    radius = min(0.3 * scale, 5.5) if edges else 0.47 * scale
    size = complex(max(points.real.max(), 20), -points.imag.min()) + 2 * radius * (1 + 1j)

    across = min(len(rows), 4 if len(rows) != 9 else 3)
    if first is not None and not _is_complex(_scaled(rows)):
        across = len(rows) // 2  # so that they too take two lines

    def sheet(values: Any) -> Scene:
        scene = Scene()
        for k, shades in enumerate(colours(values, 1) / 255):
            origin = complex((k % across) * (size.real + 12), -(k // across) * (size.imag + 22))
            nodes = (points + origin).tolist()
            for u, v in edges:
                scene.line([nodes[u], nodes[v]], HAIRLINE, faint=True)
            for node, shade in zip(nodes, shades, strict=True):
                scene.dot(node, radius, to_hex(shade))
            top = origin + points.real.max() / 2 + 1j * radius
            scene.label(math(f"k = {k + (first or 0)}"), top, 1j, size=SMALL, colour=GREY)
        return scene

    return _by_parts(_scaled(rows), sheet, row if first is None else column)


def _by_parts(values: Any, sheet: Callable[[Any], Scene], arrange: Callable[..., Scene]) -> Scene:
    """Return the sheet of real values, or those of the real and the imaginary parts."""
    scene = sheet(values.real)
    if _is_complex(values):
        imaginary = sheet(values.imag)
        scene.note("real part")
        imaginary.note("imaginary part")
        scene = arrange([scene, imaginary], 24 if arrange is row else 8)
    scene.below(colour_key(1))
    return scene
