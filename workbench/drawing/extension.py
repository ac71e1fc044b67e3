"""The picture of a signal extension, in the manner of Figure 12 and Tables X and XIII.

A dot at (k, i) says that the mark at position k holds a multiple of the mark i of the model.
Dots in a diagonal line with the same coefficient are joined, and the line is labelled once.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from workbench.drawing.curves import Curve
from workbench.drawing.scene import Scene, around, beside
from workbench.drawing.style import (
    BLUE,
    GREY,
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

_MOST_LABELS = 90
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
        negative, inside = _is_negative(run.coefficient), run.first[0] >= 0 and run.last[0] < n
        colour = INK if inside else VERMILION if negative else BLUE
        if run.first != run.last:
            pen = Pen(colour, 1.7 if inside else 0.9, (2.5, 1.8) if negative else None)
            scene.line([scene.at(*run.first), scene.at(*run.last)], pen)
    ends = {end for run in lines for end in (run.first, run.last)}
    for k, row in terms.items():
        for i, value in row.items():
            if every_dot or (k, i) in ends:
                negative = _is_negative(value)
                colour = INK if 0 <= k < n else VERMILION if negative else BLUE
                scene.dot(scene.at(k, i), radius, PAPER if negative else colour, Pen(colour, 0.7))
    _add_zeros(scene, terms, n)
    return all(_add_caption(scene, run, caption(run)) for run in lines if caption(run))


def _add_zeros(scene: Scene, terms: Terms, n: int) -> None:
    """Write 0 where a mark vanishes, one step past the end of the scope that is nearer to it."""
    for k in (k for k, row in terms.items() if not row):
        neighbours = [i for j in (k - 1, k + 1) for i in terms.get(j, ())]
        high = 2 * sum(neighbours) > (n - 1) * len(neighbours) or (not neighbours and k >= n)
        point = scene.at(k, n - 1 if high else 0) + (8j if high else -8j)
        scene.place("0", [point], size=TINY)


def _add_caption(scene: Scene, run: Run, words: str) -> bool:
    start, end = scene.at(*run.first), scene.at(*run.last)
    if start == end:
        return scene.place(words, around(words, SMALL, start, 1j, 3.5), size=SMALL)
    curve = Curve.arc(start, end)
    spots = [
        beside(words, SMALL, curve.at(t), side * (end - start), 3)
        for t in (0.5, 0.3, 0.7, 0.2, 0.8)
        for side in (1j, -1j)
    ]
    return scene.place(words, spots, size=SMALL, own=curve, crossing=False)


def extension_scene(terms: Terms, n: int, notes: Sequence[str] = ()) -> Scene:
    """Return the picture of ``terms`` for a model with the marks 0 to n - 1."""

    def exact(run: Run) -> str:
        return "" if run.coefficient in (1, -1) else number(run.coefficient)

    lines = runs(terms, n)
    labelled = [run for run in lines if run.coefficient not in (1, -1)]
    step = min(14.0, _WIDTH / len(terms))
    rise = min(14.0, max(step, 100 / n))
    if len(labelled) <= _MOST_LABELS:
        widest = max((measure(exact(run), SMALL).width for run in labelled), default=0)
        roomy = [(max(step, min(widest + 6, 2.5 * step)), 24), (widest + 8, 28)] * (n <= 16)
        for unit in [(step, rise), *roomy]:
            scene = _frame(Scene(unit), terms, n)
            if trace(scene, terms, n, exact, radius=min(2.2, step / 3), every_dot=step > 4):
                negative = any(run.coefficient == -1 for run in lines)
                scene.note(*["hollow and dashed: the sign changes"] * negative, *notes)
                return scene
    scene = _frame(Scene((step, rise)), terms, n)
    trace(scene, terms, n, lambda run: "", radius=min(2.2, step / 2.5))
    scene.note("the coefficients are too many to show; hollow ones are negative", *notes)
    return scene


def _frame(scene: Scene, terms: Terms, n: int) -> Scene:
    """Add the scope's shading, the positions underneath, and the marks at the side."""
    first, last = min(terms), max(terms)
    low, high = scene.at(-0.5, 0) - 14j, scene.at(n - 0.5, n - 1) + 14j
    scene.rectangle((low.real, low.imag, high.real, high.imag), None, SHADE)
    stride = 1 if scene.unit[1] >= 12 else max(n - 1, 1)
    for i in range(0, n, stride):
        start = scene.at(first, i) - 6
        scene.line([start, scene.at(last, i) + 6], HAIRLINE, faint=True)
        scene.label(math(f"s_{{{i}}}"), start, -1, size=SMALL)
    foot = low.imag * 1j
    for k in sorted(terms, key=lambda k: bool(k % n)):
        if k % n == 0 or (n <= 4 and scene.unit[0] >= 14):
            point = scene.at(k, 0)
            scene.line([point + foot, point + foot - 3j], Pen(GREY, 0.6), faint=True)
            scene.place(decimal(k, 9), [point + foot - 10j], size=SMALL)
    scene.line([scene.at(first, 0) + foot - 6, scene.at(last, 0) + foot + 6], Pen(GREY, 0.6))
    middle = scene.at((first + last) / 2, 0) + foot - 23j
    scene.label(Markup("position $k$, with the marks that make up $s_k$"), middle, size=SMALL)
    return scene
