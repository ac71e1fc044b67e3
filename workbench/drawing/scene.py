"""A picture laid out in printer's points, before any figure exists.

A scene knows where its ink and its labels are, so a new label can be put where it touches
nothing, and the canvas can be cut to fit. It is later painted as a whole, at whatever scale the
axes allow, and what was clear stays clear. Points are complex numbers.
"""

from __future__ import annotations

import cmath
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from numpy.typing import NDArray

from workbench.drawing.curves import Curve, Points, unit
from workbench.drawing.style import DOT, GREY, INK, LINE, NORMAL, PAPER, SMALL, Pen
from workbench.drawing.typesetting import measure

Box = tuple[float, float, float, float]  # left, bottom, right, top

_HEAD = 5.5
_LABEL_GAP = 1.0


@dataclass(frozen=True)
class Shape:
    """A path that is outlined, filled or both. Higher layers cover lower ones."""

    path: Path
    pen: Pen | None
    fill: str | None = None
    layer: int = 1


@dataclass(frozen=True)
class Label:
    """Words around a centre. A backed label blanks the lines that run under it."""

    words: str
    centre: complex
    size: float
    colour: str
    backed: bool = False

    @property
    def box(self) -> Box:
        width, height, _ = measure(self.words, self.size)
        return _box(self.centre, width / 2, height / 2)


@dataclass(frozen=True)
class Raster:
    """An array of colours that fills a box, first row at the top."""

    colours: NDArray[Any]
    box: Box


def _box(centre: complex, dx: float, dy: float) -> Box:
    return (centre.real - dx, centre.imag - dy, centre.real + dx, centre.imag + dy)


def _moved(box: Box, by: complex) -> Box:
    return (box[0] + by.real, box[1] + by.imag, box[2] + by.real, box[3] + by.imag)


def _path(points: Sequence[complex], codes: Any = None, closed: bool = False) -> Path:
    corners = [*points, points[0]] if closed else points
    return Path([(z.real, z.imag) for z in corners], codes, closed=closed)


def beside(words: str, size: float, point: complex, direction: complex, gap: float) -> complex:
    """Return the centre of a label that lies ``gap`` away from ``point`` in ``direction``."""
    width, height, _ = measure(words, size)
    direction = unit(direction)
    return point + direction * (
        gap + abs(direction.real) * width / 2 + abs(direction.imag) * height / 2
    )


def around(words: str, size: float, point: complex, first: complex, gap: float) -> list[complex]:
    """Return centres for a label all round ``point``, starting in the direction ``first``."""
    width, height, _ = measure(words, size)
    centres = []
    for step in sorted(range(-7, 9), key=abs):
        way = unit(first) * cmath.rect(1, cmath.pi * step / 8)
        corner = way / max(abs(way.real), abs(way.imag))
        centres.append(point + gap * way + complex(corner.real * width, corner.imag * height) / 2)
    return centres


@dataclass
class Scene:
    """Shapes, labels and rasters. ``unit`` is the length of one data unit along x and along y."""

    unit: tuple[float, float] = (1.0, 1.0)
    shapes: list[Shape] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    rasters: list[Raster] = field(default_factory=list)
    _solid: list[Box] = field(default_factory=list)  # what no label may touch
    _ink: list[Points] = field(default_factory=list)  # what a label had better avoid
    _arrays: tuple[Any, Any] = (np.empty((0, 4)), np.empty(0, complex))
    _gathered: int = 0

    def at(self, x: float, y: float) -> complex:
        """Return the point with these data coordinates."""
        return complex(x * self.unit[0], y * self.unit[1])

    def line(self, points: Sequence[complex], pen: Pen = LINE, *, faint: bool = False) -> None:
        """Add a polygonal line. Labels may cross a faint one."""
        self.shapes.append(Shape(_path(points), pen, layer=0 if faint else 1))
        if not faint:
            self._ink += [Curve.arc(*ends).points() for ends in pairwise(points)]

    def arrow(self, curve: Curve, pen: Pen = LINE, heads: int = 1) -> None:
        """Add a curve with no head, a head at its end, or a head at both ends."""
        length = min(_HEAD + 1.5 * (pen.width - 0.9), 0.8 * abs(curve.at(0.5) - curve.end))
        shaft = curve.trimmed(0.75 * length * (heads > 1), 0.75 * length * (heads > 0))
        self.shapes.append(Shape(_path(shaft, [Path.MOVETO, *[Path.CURVE4] * 3]), pen))
        self._ink.append(curve.points())
        for tip, neck in [(curve.end, shaft.end), (curve.start, shaft.start)][:heads]:
            back = unit(neck - tip) * length
            outline = [tip, tip + back * (1 + 0.36j), tip + back * 0.72, tip + back * (1 - 0.36j)]
            self.shapes.append(Shape(_path(outline, closed=True), None, pen.colour, layer=2))
            self._solid.append(_box(tip + back * 0.6, 0.3 * length, 0.3 * length))

    def dot(
        self, centre: complex, radius: float = DOT, fill: str = INK, pen: Pen | None = None
    ) -> None:
        """Add a disc, which labels keep away from."""
        disc = Path.circle((centre.real, centre.imag), radius)
        self.shapes.append(Shape(disc, pen, fill, layer=3))
        self._solid.append(_box(centre, 0.85 * radius, 0.85 * radius))

    def polygon(
        self, corners: Sequence[complex], pen: Pen | None, fill: str | None, layer: int = 0
    ) -> None:
        """Add a closed shape, by default in the background."""
        self.shapes.append(Shape(_path(corners, closed=True), pen, fill, layer))

    def rectangle(
        self, box: Box, pen: Pen | None = LINE, fill: str | None = PAPER, layer: int = 0
    ) -> None:
        """Add a rectangle, by default in the background."""
        left, bottom, right, top = box
        corners = [(left, bottom), (right, bottom), (right, top), (left, top)]
        self.polygon([complex(*corner) for corner in corners], pen, fill, layer)

    def label(
        self,
        words: str,
        point: complex,
        side: complex = 0,
        *,
        gap: float = 3.0,
        size: float = NORMAL,
        colour: str = INK,
    ) -> None:
        """Add a label at ``point``, or on the given side of it."""
        self._add(Label(words, beside(words, size, point, side, gap), size, colour))

    def write(self, words: str, foot: complex, *, size: float = NORMAL, colour: str = INK) -> None:
        """Add a label with the middle of its baseline at ``foot``, so that neighbours line up."""
        _, height, depth = measure(words, size)
        self._add(Label(words, foot + 1j * (height / 2 - depth), size, colour))

    def place(
        self,
        words: str,
        centres: Sequence[complex],
        *,
        size: float = NORMAL,
        colour: str = INK,
        own: Curve | None = None,
        crossing: bool = True,
    ) -> bool:
        """Add a label at the earliest of ``centres`` that is clear, and say whether one was.

        The label never touches a mark or another label. It keeps off lines where it can, and
        always unless ``crossing``; the line that it names, ``own``, does not count.
        """
        width, height, _ = measure(words, size)
        dx, dy = width / 2 + _LABEL_GAP, height / 2 + _LABEL_GAP / 2
        spots = np.asarray(centres, complex)[:, None]
        x, y = spots.real, spots.imag
        solid, ink = self._obstacles()
        left, bottom, right, top = solid.T
        blocked = ((x + dx > left) & (x - dx < right) & (y + dy > bottom) & (y - dy < top)).any(1)

        def covered(points: Points, margin: float) -> Any:
            near = (abs(points.real - x) < dx + margin) & (abs(points.imag - y) < dy + margin)
            return near.sum(1)

        ink = ink[abs(ink - spots[0]) < abs(spots - spots[0]).max() + dx + dy + 6]
        mine = own.points() if own else ink[:0]
        crossed = covered(ink, -1) - covered(mine, -1)
        crowded = covered(ink, 2.5) - covered(mine, 2.5)
        if not crossing:
            blocked |= crossed > 0
        if blocked.all():
            return False
        cost = 8 * crossed + crowded + np.linspace(0, 3, len(spots))
        best = int(np.argmin(np.where(blocked, np.inf, cost)))
        backed = bool(covered(ink, -1)[best])
        self._add(Label(words, complex(centres[best]), size, colour, backed))
        return True

    def insert(self, other: Scene, offset: complex = 0) -> None:
        """Add all of another scene, moved by ``offset``."""
        move = Affine2D().translate(offset.real, offset.imag)
        self.shapes += [replace(s, path=s.path.transformed(move)) for s in other.shapes]
        self.labels += [replace(label, centre=label.centre + offset) for label in other.labels]
        self.rasters += [replace(r, box=_moved(r.box, offset)) for r in other.rasters]
        self._solid += [_moved(box, offset) for box in other._solid]
        self._ink += [points + offset for points in other._ink]

    def below(self, other: Scene, gap: float = 8.0) -> None:
        """Add another scene, centred under everything so far."""
        left, bottom, right, _ = self.bounds()
        start, _, end, top = other.bounds()
        self.insert(other, complex((left + right - start - end) / 2, bottom - gap - top))

    def note(self, *lines: str) -> None:
        """Add lines of explanation under everything so far."""
        for index, words in enumerate(lines):
            left, bottom, right, _ = self.bounds()
            foot = complex((left + right) / 2, bottom)
            leading = 2 + (measure(words, SMALL).height - SMALL) / 4  # Fractions need more air.
            self.label(words, foot, -1j, gap=leading if index else 7, size=SMALL, colour=GREY)

    def bounds(self) -> Box:
        """Return the smallest box that holds everything."""
        boxes = [*self._solid, *(raster.box for raster in self.rasters)]
        corners: list[Any] = [
            np.reshape(boxes, (-1, 2)),
            self._obstacles()[1].view(float).reshape(-1, 2),
        ]
        corners += [shape.path.vertices for shape in self.shapes if shape.layer != 1]
        points = np.concatenate(corners)
        (left, bottom), (right, top) = points.min(0), points.max(0)
        return (float(left), float(bottom), float(right), float(top))

    def _add(self, label: Label) -> None:
        self.labels.append(label)
        self._solid.append(label.box)

    def _obstacles(self) -> tuple[NDArray[np.float64], Points]:
        """Return the solid boxes and the ink as arrays, converting only what is new."""
        solid, ink = self._arrays
        if len(solid) < len(self._solid):
            solid = np.concatenate([solid, self._solid[len(solid) :]])
        if self._gathered < len(self._ink):
            ink = np.concatenate([ink, *self._ink[self._gathered :]])
        self._arrays, self._gathered = (solid, ink), len(self._ink)
        return solid, ink


def row(scenes: Iterable[Scene], gap: float = 18.0) -> Scene:
    """Return the scenes side by side, their origins at one height."""
    whole, edge = Scene(), 0.0
    for scene in scenes:
        left, _, right, _ = scene.bounds()
        whole.insert(scene, edge - left)
        edge += right - left + gap
    return whole


def column(scenes: Iterable[Scene], gap: float = 10.0) -> Scene:
    """Return the scenes one under the other, their origins on one vertical."""
    whole, edge = Scene(), 0.0
    for scene in scenes:
        _, bottom, _, top = scene.bounds()
        whole.insert(scene, (edge - top) * 1j)
        edge -= top - bottom + gap
    return whole
