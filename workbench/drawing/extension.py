"""The picture of a signal extension, in the manner of Figure 12 and Tables X and XIII.

A dot at (k, i) says that the mark at position k holds a multiple of the mark i of the model.
Dots in a diagonal line with the same coefficient are joined, and the line is labelled once.
Where such labels would be in doubt, each coefficient is written in place of its dot.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np

from workbench.drawing.curves import Curve
from workbench.drawing.scene import Scene, around, beside
from workbench.drawing.style import (
    AXIS,
    BLUE,
    HAIRLINE,
    INK,
    PAPER,
    SHADE,
    SMALL,
    TINY,
    VERMILION,
    Pen,
)
from workbench.drawing.typesetting import Markup, decimal, math, measure, number

Terms = Mapping[int, Mapping[int, Any]]  # position -> index of a mark -> coefficient

_MOST_CELLS = 160
_MOST_TABLE_ROWS = 32
_WIDTH = 440.0


class Run(NamedTuple):
    """Dots in a diagonal line, from (k, i) to (k, i), that share a coefficient."""

    first: tuple[int, int]
    last: tuple[int, int]
    coefficient: Any


def runs(terms: Terms, n: int) -> list[Run]:
    """Return the longest lines, and each dot that lies on none. The model's scope is one line.

    >>> [(run.first, run.last) for run in runs({0: {0: 1}, 1: {1: 1}, 2: {0: -1}}, 2)]
    [((0, 0), (1, 1)), ((2, 0), (2, 0))]
    """
    dots = {(k, i): value for k, row in sorted(terms.items()) for i, value in sorted(row.items())}
    found, joined = [], set()
    for slope in (1, -1):
        for (k, i), value in dots.items():
            if dots.get((k - 1, i - slope)) != value:
                line = list(_diagonal(dots, k, i, slope))
                # Two dots alone, across the border of the scope, are neighbours by accident.
                if len(line) > 2 or (len(line) == 2 and (k + 1) % n):
                    found.append(Run(line[0], line[-1], value))
                    joined.update(line)
    return sorted(found + [Run(dot, dot, dots[dot]) for dot in dots if dot not in joined])


def _diagonal(dots: Mapping[Any, Any], k: int, i: int, slope: int) -> Iterator[tuple[int, int]]:
    value = dots[k, i]
    while dots.get((k, i)) == value:
        yield k, i
        k, i = k + 1, i + slope


def _is_negative(value: Any) -> bool:
    return (
        bool(value.is_number) and (z := complex(value)).real < 0 and abs(z.imag) < -1e-12 * z.real
    )


def _colour(value: Any, inside: bool) -> str:
    return INK if inside else VERMILION if _is_negative(value) else BLUE


def trace(
    scene: Scene,
    terms: Terms,
    n: int,
    caption: Callable[[Run], str],
    *,
    radius: float = 2.2,
    every_dot: bool = True,
) -> bool:
    """Draw the lines, dots and zeros, and say whether the captions all found room."""
    lines = runs(terms, n)
    for run in lines:
        inside = run.first[0] >= 0 and run.last[0] < n
        if run.first != run.last:
            dashes = (2.5, 1.8) if _is_negative(run.coefficient) else None
            pen = Pen(_colour(run.coefficient, inside), 1.7 if inside else 0.9, dashes)
            scene.line([scene.at(*run.first), scene.at(*run.last)], pen)
    ends = {end for run in lines for end in (run.first, run.last)}
    for k, row in terms.items():
        for i, value in row.items():
            if every_dot or (k, i) in ends:
                _add_dot(scene, scene.at(k, i), radius, value, 0 <= k < n)
    _add_zeros(scene, terms, n)
    return all(_add_caption(scene, run, caption(run)) for run in lines if caption(run))


def _add_dot(scene: Scene, point: complex, radius: float, value: Any, inside: bool) -> None:
    colour = _colour(value, inside)
    scene.dot(point, radius, PAPER if _is_negative(value) else colour, Pen(colour, 0.7))


def _add_zeros(scene: Scene, terms: Terms, n: int) -> None:
    """Write 0 where a mark vanishes, one step past the end of the scope that is nearer to it."""
    for k in (k for k, row in terms.items() if not row):
        neighbours = [i for j in (k - 1, k + 1) for i in terms.get(j, ())]
        high = 2 * sum(neighbours) > (n - 1) * len(neighbours) or (not neighbours and k >= n)
        point = scene.at(k, n - 1 if high else 0) + (8j if high else -8j)
        scene.place("0", [point], size=TINY)


def _add_caption(scene: Scene, run: Run, words: str) -> bool:
    """Write beside a line, away from its middle, where another line may cross it."""
    start, end = scene.at(*run.first), scene.at(*run.last)
    colour = _colour(run.coefficient, False)
    if start == end:
        return scene.place(words, around(words, SMALL, start, -1, 3.5), size=SMALL, colour=colour)
    curve = Curve.arc(start, end)
    spots = [
        beside(words, SMALL, curve.at(t), side * (end - start), 2)
        for t in (0.5, 0.72, 0.28, 0.8, 0.2)
        for side in (1j, -1j)
    ]
    return scene.place(words, spots, size=SMALL, colour=colour, own=curve, crossing=False)


def extension_scene(terms: Terms, n: int, notes: Sequence[str] = (), tick: int = 0) -> Scene:
    """Return the picture for a model with the marks 0 to n - 1, numbered every n or ``tick``."""
    step = min(16.0, _WIDTH / len(terms))
    plain = (step, min(14.0, max(step, 100 / n)))
    scene = _with_captions(terms, n, tick or n, plain) or _as_table(terms, n, tick or n)
    if scene is None:
        scene = _frame(Scene(plain), terms, n, tick or n)
        trace(scene, terms, n, lambda run: "", radius=min(2.2, step / 2.5))
        scene.note("the coefficients are too many to show; hollow dots are negative")
    elif any(value == -1 for row in terms.values() for value in row.values()):
        scene.note("a hollow dot carries a minus sign")
    scene.note(*notes)
    return scene


def _with_captions(terms: Terms, n: int, tick: int, unit: tuple[float, float]) -> Scene | None:
    """Label each line once, if the lines are so few and long that no label is in doubt."""

    def exact(run: Run) -> str:
        return "" if run.coefficient in (1, -1) else number(run.coefficient)

    lengths = [
        run.last[0] - run.first[0] for run in runs(terms, n) if run.coefficient not in (1, -1)
    ]
    depth = max(map(len, terms.values()))
    if lengths and (depth > 2 or (depth == 2 and sum(lengths) < 1.5 * len(lengths))):
        return None
    step, rise = unit
    for scale in [unit, (1.5 * step, 1.4 * rise), (2.2 * step, 1.8 * rise)]:
        scene = _frame(Scene(scale), terms, n, tick)
        if trace(scene, terms, n, exact, radius=min(2.2, step / 3), every_dot=step > 4):
            return scene
    return None


@dataclass
class _Columns(Scene):
    """A scene in which each position has a column of its own width."""

    edges: dict[float, float] = field(default_factory=dict)  # by half-integer position

    def at(self, x: float, y: float) -> complex:
        across = np.interp(x, list(self.edges), list(self.edges.values()))
        return complex(across, y * self.unit[1])


def _as_table(terms: Terms, n: int, tick: int) -> Scene | None:
    """Write each coefficient other than ±1 in place of its dot."""
    cells = {(k, i): v for k, row in terms.items() for i, v in row.items() if v not in (1, -1)}
    if len(cells) > _MOST_CELLS or n > _MOST_TABLE_ROWS:
        return None
    words = {cell: number(value) for cell, value in cells.items()}
    widths = dict.fromkeys(sorted(terms), 16.0)
    for (k, _), text in words.items():
        widths[k] = max(widths[k], measure(text, SMALL).width + 8)
    borders = [min(terms) - 0.5, *(k + 0.5 for k in widths)]
    rise = max([14.0, *(measure(text, SMALL).height + 5 for text in words.values())])
    edges = dict(zip(borders, accumulate(widths.values(), initial=0.0), strict=True))
    scene = _frame(_Columns((16.0, rise), edges=edges), terms, n, tick, ruled=0.5)
    scene.line([scene.at(0, 0), scene.at(n - 1, n - 1)], Pen(INK, 1.7))
    for k, row in terms.items():
        for i, value in row.items():
            if (k, i) in words:
                scene.label(words[k, i], scene.at(k, i), size=SMALL)
            else:
                _add_dot(scene, scene.at(k, i), 2.2, value, 0 <= k < n)
    _add_zeros(scene, terms, n)
    return scene


def _frame(scene: Scene, terms: Terms, n: int, tick: int, ruled: float = 0.0) -> Scene:
    """Add the scope's shading, the positions, and the samples with a rule ``ruled`` above each."""
    first, last = min(terms), max(terms)
    low, high = scene.at(-0.5, 0) - 14j, scene.at(n - 0.5, n - 1) + 14j
    scene.rectangle((low.real, low.imag, high.real, high.imag), None, SHADE)
    for i in range(0, n, 1 if scene.unit[1] >= 12 else max(n - 1, 1)):
        rule = [scene.at(first - 0.5, i + ruled), scene.at(last + 0.5, i + ruled)]
        if i + ruled <= n - 1:  # zeros are written above the last mark
            scene.line(rule, HAIRLINE, faint=True)
        scene.label(math(f"s_{{{i}}}"), scene.at(first - 0.5, i), -1, size=SMALL)
    foot = low.imag * 1j
    for k in sorted(terms, key=lambda k: bool(k % tick)):
        point = scene.at(k, 0) + foot
        is_wanted = k % tick == 0 or k in (first, last) or scene.unit[0] >= 16
        if is_wanted and scene.place(decimal(k, 9), [point - 10j], size=SMALL):
            scene.line([point, point - 3j], AXIS, faint=True)
    start, end = scene.at(first - 0.5, 0) + foot, scene.at(last + 0.5, 0) + foot
    scene.line([start, end], AXIS)
    title = Markup("position $k$, with the samples that make up $s_k$")
    scene.label(title, (start + end) / 2 - 23j, size=SMALL)
    return scene
