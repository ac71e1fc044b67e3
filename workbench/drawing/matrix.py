"""Pictures of a matrix: its exact entries while they fit, and colours beyond that."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from workbench import limits
from workbench.drawing.scene import Raster, Scene
from workbench.drawing.style import (
    AXIS,
    GREY,
    HAIRLINE,
    NORMAL,
    SIGNED,
    SMALL,
    TINT,
    WARM_TINT,
)
from workbench.drawing.typesetting import decimal, measure, name, number
from workbench.errors import InputError
from workbench.exact import ExactMatrix

_MOST_EXACT_ROWS = 16
_MOST_SYMBOLIC_ROWS = 40
_SIDE = 240.0
_WIDEST_TABLE = 400.0
_WIDEST_ENTRY = 60.0


def matrix_scene(matrix: Any, labels: Sequence[object] = ()) -> Scene:
    """Return an exact matrix or an array. ``labels`` name the rows and columns of a square one."""
    shape = np.shape(matrix) if not isinstance(matrix, ExactMatrix) else matrix.shape
    if len(shape) != 2 or not all(shape):
        raise InputError(f"A matrix has rows and columns; got the shape {shape}.")
    limits.DRAWING_NODES.check(max(shape), "Draw a part of the matrix.")
    if isinstance(matrix, ExactMatrix):
        if max(shape) <= (_MOST_SYMBOLIC_ROWS if matrix.parameters else _MOST_EXACT_ROWS):
            entries = {cell: value.to_sympy() for cell, value in sorted(matrix.entries().items())}
            rows, columns = ([name(label) for label in labels or range(size)] for size in shape)
            return entries_scene(entries, rows, columns)
        if matrix.parameters:
            raise InputError(
                f"A matrix of more than {_MOST_SYMBOLIC_ROWS} rows is drawn as colours, so its "
                "parameters need values."
            )
    return heat_scene(np.asarray(matrix, complex))


def entries_scene(
    entries: Mapping[tuple[int, int], Any], rows: Sequence[str], columns: Sequence[str]
) -> Scene:
    """Return a table of the nonzero SymPy ``entries``, under the names of its rows and columns."""
    words = {place: number(value, _WIDEST_ENTRY) for place, value in entries.items()}
    width = max([22.0, *(measure(text, NORMAL).width + 6 for text in words.values())])
    height = max([22.0, *(measure(text, NORMAL).height + 4 for text in words.values())])
    heading = max(measure(text, SMALL).width for text in columns) + 6
    # Long names take turns on several lines.
    tiers = min(3, int(np.ceil(heading / max(width, _WIDEST_TABLE / len(columns)))))
    width = max(width, heading / tiers)
    scene = Scene((width, -height))
    for (i, j), text in words.items():
        low, high = scene.at(j - 0.5, i + 0.5), scene.at(j + 0.5, i - 0.5)
        fill = WARM_TINT if text.lstrip("$≈ ").startswith(("-", "−")) else TINT
        scene.rectangle((low.real, low.imag, high.real, high.imag), None, fill)
        scene.label(text, scene.at(j, i))
    right, bottom = len(columns) - 0.5, len(rows) - 0.5
    for i, text in enumerate(rows):
        scene.line([scene.at(-0.5, i - 0.5), scene.at(right, i - 0.5)], HAIRLINE, faint=True)
        scene.label(text, scene.at(-0.5, i), -1, gap=5, size=SMALL, colour=GREY)
    for j, text in enumerate(columns):
        scene.line([scene.at(j - 0.5, -0.5), scene.at(j - 0.5, bottom)], HAIRLINE, faint=True)
        scene.label(text, scene.at(j, -0.5) + 1j * (9 + 13 * (j % tiers)), size=SMALL, colour=GREY)
    low, high = scene.at(-0.5, bottom), scene.at(right, -0.5)
    scene.rectangle((low.real, low.imag, high.real, high.imag), AXIS, None)
    return scene


def colours(values: Any, largest: float) -> Any:
    """Return the colours of real ``values`` on the scale from ``-largest`` to ``largest``."""
    return SIGNED(0.5 + 0.5 * np.asarray(values) / (largest or 1), bytes=True)


def colour_key(largest: float) -> Scene:
    """Return the bar that explains :func:`colours`."""
    key = Scene()
    key.rasters.append(Raster(colours([np.linspace(-1, 1, 64)], 1), (-50, -3, 50, 3)))
    for side in (-1, 1):
        key.label(decimal(side * largest), 50 * side, side, gap=4, size=SMALL, colour=GREY)
    return key


def need_finite(values: Any) -> None:
    """Refuse to plot what floating point cannot hold."""
    if not np.isfinite(values).all():
        raise InputError("Cannot plot a value that is not a number or lies beyond 10^308.")


def heat_scene(values: Any) -> Scene:
    """Return a numeric matrix as colours, with white for zero. Complex ones show their modulus."""
    need_finite(values)
    is_complex = abs(values.imag).max() > 1e-12 * abs(values).max()
    shown = abs(values) if is_complex else values.real
    (rows, columns), largest = values.shape, float(abs(shown).max())
    cell = min(22.0, _SIDE / max(rows, columns))
    scene = Scene((cell, -cell))
    low, high = scene.at(-0.5, rows - 0.5), scene.at(columns - 0.5, -0.5)
    box = (low.real, low.imag, high.real, high.imag)
    image = colours(shown, largest)
    image[shown == 0] = 255
    scene.rasters.append(Raster(image, box))
    scene.line([low, complex(high.real, low.imag), high, complex(low.real, high.imag), low], AXIS)
    for i in sorted({0, rows - 1}):
        scene.place(str(i), [scene.at(-0.5, i) - 12], size=SMALL, colour=GREY)
    for j in sorted({0, columns - 1}):
        scene.place(str(j), [scene.at(j, -0.5) + 9j], size=SMALL, colour=GREY)
    scene.below(colour_key(largest))
    scene.note(*["the moduli of complex entries"] * bool(is_complex))
    return scene
