"""The signal explorer as a static picture, laid out as ``page/figure.js`` lays out the live one."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np

from workbench.drawing.scene import Scene
from workbench.drawing.style import (
    AXIS,
    BLUE,
    GREY,
    HAIRLINE,
    INK,
    PAPER,
    RULE,
    SHADE,
    SMALL,
    TINY,
    VERMILION,
    Pen,
)
from workbench.drawing.typesetting import measure
from workbench.numeric.phases import Array
from workbench.widgets.signal.operators import Filter, Operators, Spectral, margin

_WIDTH, _GAP = 270.0, 30.0
_HALF = (_WIDTH - _GAP) / 2
_COLOURS = (BLUE, VERMILION)
_LONGEST_CAPTION = 60  # letters across a column


class _Plot:
    """A box in a scene, with ``count`` places along it and values from ``low`` to ``high``."""

    def __init__(
        self, scene: Scene, corner: complex, size: complex, count: int, shown: Sequence[Array]
    ) -> None:
        values = np.concatenate([[0], *(part for v in shown for part in (v.real, v.imag))])
        self.low, self.high = values.min(), values.max() if values.any() else 1
        self.scene, self.corner, self.size, self.count = scene, corner, size, count
        self.radius = min(2.2, 0.3 * size.real / count)
        scene.line([self.at(-0.5, 0), self.at(count - 0.5, 0)], AXIS, faint=True)
        for value in {self.low, self.high}:
            scene.label(_number(value), self.at(-0.5, value), -1, size=TINY, colour=GREY)

    def at(self, place: float, value: float) -> complex:
        depth = (self.high - np.clip(value, self.low, self.high)) / (self.high - self.low)
        across = (place + 0.5) / self.count
        return self.corner + complex(across * self.size.real, -depth * self.size.imag)

    def trace(self, values: Array, first: int, colour: str, fill: str | None = None) -> None:
        """Draw joined dots, and an imaginary part in dashes. What is out of range is left out."""
        self._join(values.real, first, Pen(colour, 0.8))
        for l, value in enumerate(values.real, first):
            if self.low <= value <= self.high:
                self.scene.dot(self.at(l, value), self.radius, fill or colour, Pen(colour, 0.7))
        if abs(values.imag).max() > 1e-9 * abs(values).max():
            self._join(values.imag, first, Pen(colour, 0.8, (3, 2)))

    def _join(self, values: Array, first: int, pen: Pen) -> None:
        # A line along the edge would pass for a signal that is flat there.
        is_out = (values < self.low) | (values > self.high)
        for run in np.split(np.arange(len(values)), np.flatnonzero(is_out[:-1] & is_out[1:]) + 1):
            self.scene.line([self.at(first + i, values[i]) for i in run], pen, faint=True)


def still(
    columns: Sequence[Operators], s: Array, keep: int, filter_name: str, is_stencil: bool
) -> Scene:
    """Return the extension, the spectrum, the reconstruction and the filtered signal of each."""
    whole = Scene()
    spectrals = [c.spectral for c in columns if isinstance(c.spectral, Spectral)]
    for place, (column, colour) in enumerate(zip(columns, _COLOURS, strict=True)):
        scene = Scene()
        _write(scene, column.title, 0, colour, 13)
        _extension(scene, column, s, colour)
        if isinstance(spectral := column.spectral, str):
            _reason(scene, spectral, -150j, _WIDTH)
        else:
            alike = [other for other in spectrals if other.form == spectral.form]
            _spectrum(scene, spectral, alike, s, keep, colour)
            _reconstruction(scene, spectral, s, keep, colour)
        _filtered(scene, column.filters[filter_name], is_stencil, s, colour)
        whole.insert(scene, place * (_WIDTH + 1.5 * _GAP))
    left, bottom, right, top = whole.bounds()
    whole.label("run the cell to drag the samples", complex(right, bottom - 12), -1, gap=0,
                size=SMALL, colour=GREY)  # fmt: skip
    whole.rectangle((left - 8, bottom - 22, right + 8, top + 8), HAIRLINE, None, layer=2)
    return whole


def _extension(scene: Scene, column: Operators, s: Array, colour: str) -> None:
    n, width = len(s), margin(len(s))
    _write(scene, f"Extension   {column.conditions}", -17j)
    before, after = (None if isinstance(m, str) else m @ s for m in (column.before, column.after))
    # An extension that grows must not flatten the samples.
    bound = 2 * abs(s).max()
    parts = [
        half for part in (before, after) if part is not None for half in (part.real, part.imag)
    ]
    outside = [np.clip(half, -bound, bound) for half in parts]
    left = _WIDTH * width / (n + 2 * width)
    scene.rectangle((left, -125, _WIDTH - left, -35), None, SHADE)
    plot = _Plot(scene, -40j, complex(_WIDTH, 80), n + 2 * width, [s, *outside])
    plot.trace(s, width, INK)
    for part, first, beyond, end in ((before, 0, -1, 0), (after, width + n, n, n - 1)):
        edge = plot.at(width + (beyond + end) / 2, 0).real
        if part is None:
            scene.label("no extension", complex(edge, -55), beyond - end, size=TINY, colour=GREY)
            continue
        plot.trace(part, first, colour, PAPER)
        nearest = part[-1 if beyond < 0 else 0]
        words = _at_boundary(abs(nearest - s[end]), s)
        pen = Pen(colour, 2.6 if words.startswith("jump") else 0.8)
        scene.line([plot.at(width + end, s[end]), plot.at(width + beyond, nearest.real)], pen)
        scene.write(words, complex(edge, -31), size=SMALL, colour=colour)


def _at_boundary(gap: float, s: Array) -> str:
    if gap <= 1e-9 * abs(s).max():
        return "no jump"
    return f"{'jump' if gap > 2 * abs(np.diff(s)).mean() else 'step'} {_number(gap)}"


def _spectrum(
    scene: Scene, spectral: Spectral, alike: Sequence[Spectral], s: Array, keep: int, colour: str
) -> None:
    _write(scene, f"Spectrum   |F·s|, {spectral.form} form, from the lowest frequency up", -143j)
    heights = [abs(other.forward @ s) for other in alike]
    plot = _Plot(scene, -152j, complex(_WIDTH, 52), len(s), heights)
    spectrum, kept = abs(spectral.forward @ s), spectral.kept(keep)
    for place, k in enumerate(k for band in spectral.bands for k in band.rows):
        foot, head = plot.at(place - 0.35, 0), plot.at(place + 0.35, spectrum[k])
        box = (foot.real, foot.imag, head.real, head.imag)
        scene.rectangle(box, None, colour if k in kept else RULE)
        if place % -(-len(s) // 16) == 0:
            scene.label(str(k), plot.at(place, 0), -1j, size=TINY, colour=GREY)


def _reconstruction(scene: Scene, spectral: Spectral, s: Array, keep: int, colour: str) -> None:
    kept = spectral.kept(keep)
    rebuilt = spectral.inverse[:, kept] @ (spectral.forward @ s)[kept]
    error = np.linalg.norm(rebuilt - s) / (np.linalg.norm(s) or 1)
    _write(scene, f"Rebuilt from {len(kept)} of {len(s)}", -235j)
    _write(scene, f"error {100 * error:.1f}%", -247j, colour)
    _beside_samples(scene, -256j, s, rebuilt, colour)


def _filtered(scene: Scene, found: Filter | str, is_stencil: bool, s: Array, colour: str) -> None:
    left = _HALF + _GAP
    _write(scene, "Filtered   " + ("φ(h)ᵀ·s" if is_stencil else "φ(h)·s"), left - 235j)
    if isinstance(found, str):
        _reason(scene, found, left - 250j, _HALF)
        return
    _write(scene, _cut(f"h = {found.h}", _LONGEST_CAPTION // 2), left - 247j, GREY)
    matrix = found.matrix.T if is_stencil else found.matrix
    _beside_samples(scene, left - 256j, s, matrix @ s, colour)


def _beside_samples(scene: Scene, corner: complex, s: Array, result: Array, colour: str) -> None:
    plot = _Plot(scene, corner, complex(_HALF, 60), len(s), [s, result])
    plot.trace(s, 0, RULE)
    plot.trace(result, 0, colour)


def _reason(scene: Scene, words: str, corner: complex, width: float) -> None:
    lines = textwrap.wrap(words, int(_LONGEST_CAPTION * width / _WIDTH), max_lines=6)
    for index, line in enumerate(lines):
        _write(scene, line, corner - 12j * index, GREY)


def _write(
    scene: Scene, words: str, start: complex, colour: str = INK, size: float = SMALL
) -> None:
    words = _cut(words, _LONGEST_CAPTION + 5)
    scene.write(words, start + measure(words, size).width / 2, size=size, colour=colour)


def _cut(words: str, most: int) -> str:
    return words if len(words) <= most else words[: most - 1] + "…"


def _number(value: Any) -> str:
    return f"{float(f'{value:.3g}'):g}".replace("-", "−")
