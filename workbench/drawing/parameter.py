"""The spectrum against a parameter: one curve for each eigenvalue, over the band.

Real eigenvalues are solid curves. One that is not real has its real part dashed, and its imaginary
part in a second plot underneath. Near a pole the curves leave the plot, and none is joined across.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import Any, NamedTuple

import numpy as np
import sympy
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from workbench.drawing.scene import Scene
from workbench.drawing.style import AXIS, BLUE, GREY, INK, PAPER, SMALL, TINT, VERMILION, Pen
from workbench.drawing.typesetting import Markup, decimal, inline, math, measure
from workbench.numeric.loci import Floats, Loci

_WIDTH, _HEIGHT, _LOWER_HEIGHT = 380.0, 165.0, 60.0
_ROW = 11.0  # of the names above the plot
_MOST_BOLD = 16  # curves; more are drawn finer
_NEAR_POLE = 0.06  # of the width: what happens there does not set the scale
_REAL, _COMPLEX = Pen(BLUE, 0.9), Pen(VERMILION, 0.9, (3.5, 1.8))
_SPECIAL, _POLE, _NOW = Pen(GREY, 0.7, (1, 2.5)), Pen(INK, 0.7, (6, 2, 1, 2)), Pen(INK, 0.9)


class Present(NamedTuple):
    """The value that the parameter has: exactly, as a float, and with its eigenvalues."""

    exact: sympy.Expr
    at: float
    eigenvalues: NDArray[np.complex128]


def parameter_scene(
    loci: Loci, special: Sequence[tuple[float, str]], present: Present | None
) -> Scene:
    """Return the plot, with a named line at each special value and a solid one at the present."""
    at, values = loci.at, loci.eigenvalues
    is_complex = abs(values.imag) > 0
    marks = [(x, name, _SPECIAL) for x, name in special if at[0] <= x <= at[-1]]
    marks += [(x, "pole", _POLE) for x in loci.poles]
    now = np.empty(0, complex) if present is None else present.eigenvalues

    height = _HEIGHT - _LOWER_HEIGHT * is_complex.any()
    upper = _Plot(loci, values.real, now.real, height)
    upper.band()
    upper.curves(_REAL, ~is_complex)
    upper.curves(_COMPLEX, is_complex)
    upper.name_above(marks)
    plots = [(upper, math(r"\mathrm{Re}\,\lambda" if is_complex.any() else r"\lambda"))]
    if is_complex.any():
        lower = _Plot(loci, values.imag, now.imag, _LOWER_HEIGHT)
        lower.curves(_REAL, ~is_complex)
        lower.curves(_COMPLEX, is_complex)
        plots.append((lower, math(r"\mathrm{Im}\,\lambda")))

    for plot, name in plots:
        plot.frame(name)
        for x, _, pen in marks:
            plot.upright(x, pen)
        if present is not None:
            plot.dots(present.at)
    plots[-1][0].number_below()
    scene = upper.scene
    for plot, _ in plots[1:]:
        scene.insert(plot.scene, -(_LOWER_HEIGHT + 10) * 1j)
    scene.note(_key(loci, present))
    return scene


def _key(loci: Loci, present: Present | None) -> Markup:
    parts = []
    if present is not None:
        value = inline(present.exact)
        relation = "" if value.startswith("≈") else "= "
        parts.append(f"dots: {inline(loci.parameter)} {relation}{value}")
    if np.isfinite(loci.bands).any():
        parts.append("shaded: the band")
    if (abs(loci.eigenvalues.imag) > 0).any():
        parts.append("dashed: not real")
    return Markup(";   ".join([rf"$n = {loci.eigenvalues.shape[1]}$", *parts]))


class _Plot:
    """One frame, with its lower left corner at the origin. ``now`` are the heights of the dots."""

    def __init__(self, loci: Loci, heights: Floats, now: Floats, height: float) -> None:
        self.scene, self.loci, self.height = Scene(), loci, height
        self.heights, self.now = heights, now[np.isfinite(now)]
        margin = _NEAR_POLE * (loci.at[-1] - loci.at[0])
        is_calm = (abs(loci.at[:, None] - np.array(loci.poles)) > margin).all(axis=1)
        calm = heights[is_calm] if np.isfinite(heights[is_calm]).any() else heights
        seen = np.concatenate([calm[np.isfinite(calm)], self.now])
        room = 0.06 * (np.ptp(seen) or 1)
        self.low, self.high = seen.min() - room, seen.max() + room

    def point(self, x: Any, y: Any) -> Any:
        at = self.loci.at
        across = _WIDTH * (x - at[0]) / (at[-1] - at[0])
        return across + 1j * self.height * (y - self.low) / (self.high - self.low)

    def band(self) -> None:
        for edges in self.loci.bands.transpose(1, 2, 0):
            low, high = np.clip(edges, self.low, self.high)
            for run in _runs(self.loci.are_joined & np.isfinite(low[:-1] + low[1:])):
                x = self.loci.at[run]
                outline = [*self.point(x, low[run]), *self.point(x, high[run])[::-1]]
                self.scene.polygon(outline, None, TINT)

    def curves(self, pen: Pen, is_of_kind: NDArray[np.bool_]) -> None:
        """Draw the steps that have this kind of eigenvalue at their start, as far as they fit."""
        drawn = set()
        if self.heights.shape[1] > _MOST_BOLD:
            pen = replace(pen, width=pen.width / 2)
        for y, is_wanted in zip(self.heights.T, is_of_kind.T, strict=True):
            is_inside = (self.low <= y) & (y <= self.high)
            is_seen = (is_inside[:-1] | is_inside[1:]) & np.isfinite(y[:-1] + y[1:])
            for run in _runs(self.loci.are_joined & is_seen & is_wanted[:-1]):
                for piece in self._inside(self.point(self.loci.at[run], y[run])):
                    # A conjugate pair has one real part, and dashes drawn twice would fill in.
                    if (outline := np.round(piece, 2).tobytes()) not in drawn:
                        drawn.add(outline)
                        self.scene.line(list(piece), pen, faint=True)

    def _inside(self, points: NDArray[np.complex128]) -> Iterator[list[complex]]:
        """Yield the pieces of a curve that lie in the frame. Each step has an end that does."""
        piece: list[complex] = []
        for start, end in pairwise(points.tolist()):
            piece = piece or [self._cut(start, end)]
            piece.append(self._cut(end, start))
            if piece[-1] != end:
                yield piece
                piece = []
        if piece:
            yield piece

    def _cut(self, point: complex, inner: complex) -> complex:
        level = min(max(point.imag, 0), self.height)
        if level == point.imag or inner.imag == point.imag:
            return point
        return point + (inner - point) * (level - point.imag) / (inner.imag - point.imag)

    def upright(self, x: float, pen: Pen) -> None:
        self.scene.line([self.point(x, self.low), self.point(x, self.high)], pen)

    def dots(self, x: float) -> None:
        self.upright(x, _NOW)
        radius = 2.3 if len(self.now) <= _MOST_BOLD else 1.6
        for y in self.now:
            self.scene.dot(self.point(x, y), radius, INK, Pen(PAPER, 0.3))

    def frame(self, name: str) -> None:
        self.scene.rectangle((0, 0, _WIDTH, self.height), AXIS, None, layer=2)
        for y in _round_numbers(self.low, self.high, 5 if self.height > _LOWER_HEIGHT else 3):
            edge = self.point(self.loci.at[0], y)
            self.scene.line([edge, edge - 3], AXIS)
            self.scene.label(decimal(y, 6), edge, -1, gap=5, size=SMALL)
        self.scene.label(name, complex(_WIDTH, self.height / 2), 1, gap=5)

    def number_below(self) -> None:
        for x in _round_numbers(self.loci.at[0], self.loci.at[-1], 8):
            edge = self.point(x, self.low)
            self.scene.line([edge, edge - 3j], AXIS)
            self.scene.label(decimal(x), edge, -1j, gap=5, size=SMALL)
        self.scene.label(Markup(inline(self.loci.parameter)), _WIDTH - 9j, 1, gap=14)

    def name_above(self, marks: Sequence[tuple[float, str, Pen]]) -> None:
        """Write each name over its line, in the lowest row that has room for it."""
        ends: list[float] = []
        for x, name, _ in sorted(marks, key=lambda mark: mark[0]):
            top, half = self.point(x, self.high), measure(name, SMALL).width / 2
            row = next((i for i, end in enumerate(ends) if end + 4 < top.real - half), len(ends))
            ends[row : row + 1] = [top.real + half]
            self.scene.write(name, top + (4 + _ROW * row) * 1j, size=SMALL)


def _runs(is_drawn: NDArray[np.bool_]) -> Iterator[slice]:
    """Yield the samples of each unbroken run of steps. Step i leads from sample i to i + 1."""
    start = 0
    for drawn, steps in groupby(is_drawn.tolist()):
        end = start + len(list(steps))
        if drawn:
            yield slice(start, end + 1)
        start = end


def _round_numbers(low: float, high: float, most: int) -> list[float]:
    ticks = MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high)
    return [float(f"{tick:.12g}") + 0.0 for tick in ticks if low <= tick <= high]
