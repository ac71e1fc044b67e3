"""Boxes joined by arrows, for the figures that show concepts."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.drawing.curves import Curve, unit
from workbench.drawing.scene import Scene
from workbench.drawing.style import LINE, NORMAL, PAPER, SMALL, Pen
from workbench.drawing.typesetting import Markup

BOLD = Pen(width=1.7)


@dataclass(frozen=True)
class Block:
    """A rectangle that arrows can start from and end at."""

    centre: complex
    size: complex

    def border(self, start: complex, direction: complex) -> complex:
        """Return where a ray from ``start``, inside the block, leaves it."""
        offset = start - self.centre
        exits = [
            (half - position * way / abs(way)) / abs(way)
            for half, position, way in (
                (self.size.real / 2, offset.real, direction.real),
                (self.size.imag / 2, offset.imag, direction.imag),
            )
            if way
        ]
        return start + direction * min(exits)


def write(scene: Scene, text: str, centre: complex, size: float = NORMAL) -> None:
    """Add lines of text around ``centre``."""
    lines = text.splitlines()
    for k, line in enumerate(lines):
        rise = 1.25 * size * ((len(lines) - 1) / 2 - k)
        scene.label(Markup(line), centre + 1j * rise, size=size)


def block(
    scene: Scene,
    text: str,
    centre: complex,
    size: complex,
    pen: Pen | None = LINE,
    fill: str = PAPER,
) -> Block:
    """Add a box with ``text`` in it."""
    low, high = centre - size / 2, centre + size / 2
    scene.rectangle((low.real, low.imag, high.real, high.imag), pen, fill)
    write(scene, text, centre)
    return Block(centre, size)


def connect(
    scene: Scene,
    source: Block,
    target: Block,
    text: str = "",
    *,
    pen: Pen = LINE,
    heads: int = 1,
    lane: float = 0.0,
) -> None:
    """Add an arrow between two blocks, ``lane`` to the left of their centres, as is its text."""
    way = unit(target.centre - source.centre)
    aside = 1j * way * lane
    start = source.border(source.centre + aside, way)
    end = target.border(target.centre + aside, -way)
    scene.arrow(Curve.arc(start, end).trimmed(2, 2), pen, heads)
    lines = text.splitlines()
    for k, line in enumerate(lines):
        # Beside a level arrow the lines stack away from it; beside an upright one, around it.
        middle = (len(lines) - 1) * (1 + way.real) / 2
        point = (start + end) / 2 + 1.3j * SMALL * (middle - k)
        scene.label(Markup(line), point, 1j * way, gap=4, size=SMALL)
