"""Pictures of a spectrum: on the real line, in the complex plane, or jointly for two shifts."""

from __future__ import annotations

import cmath
from collections import Counter
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.ticker import MaxNLocator

from workbench.drawing.scene import Scene, around, beside
from workbench.drawing.style import AXIS, BLUE, GREY, HAIRLINE, PAPER, SMALL, Pen
from workbench.drawing.typesetting import Markup, decimal, math, number
from workbench.errors import InputError

_MOST_ROWS = 24
_WIDTH = 200.0


class Eigenvalue(NamedTuple):
    """An eigenvalue as a SymPy number, and as a point to plot."""

    exact: Any
    point: complex


def need_numbers(symbols: Collection[Any], view: str) -> None:
    """Refuse to plot what depends on these free parameters."""
    if symbols:
        free = ", ".join(sorted(map(str, symbols)))
        raise InputError(f'The "{view}" view plots numbers. Give a value to {free}.')


def spectrum_scene(values: Sequence[Eigenvalue]) -> Scene:
    """Return the eigenvalues of one shift, given in the order of the transform's rows."""
    return _on_line(values) if are_real(values) else _in_plane(values)


def are_real(values: Sequence[Eigenvalue]) -> bool:
    """Return whether a picture could not tell these values from real ones."""
    largest = max(abs(value.point) for value in values)
    return all(abs(value.point.imag) <= 1e-12 * largest for value in values)


def ticks(values: Any, count: int = 4) -> list[float]:
    """Return round numbers that span ``values`` and zero.

    >>> ticks([-0.9, 1])
    [-1.0, -0.5, 0.0, 0.5, 1.0]
    """
    low, high = min(0.0, *values), max(0.0, *values)
    if low == high:
        low, high = -1.0, 1.0
    locator = MaxNLocator(count, steps=[1, 2, 5, 10])
    return [float(f"{tick:.12g}") + 0.0 for tick in locator.tick_values(low, high)]


def _multiplicity(count: int) -> str:
    return f"×{count}" if count > 1 else ""


def _on_line(values: Sequence[Eigenvalue]) -> Scene:
    """Draw one stem for each frequency, with the exact value at the end of its row."""
    n, marks = len(values), ticks([value.point.real for value in values])
    listed = n <= _MOST_ROWS
    pitch = 18.0 if listed else 240 / n
    scene = Scene((_WIDTH / (marks[-1] - marks[0]), -pitch))
    top, bottom = 9j, scene.at(0, n - 1) - 9j
    for mark in marks:
        x = scene.at(mark, 0)
        scene.line([x + top, x + bottom], HAIRLINE if mark else AXIS, faint=True)
        scene.label(decimal(mark), x + bottom, -1j, size=SMALL)
    left, right = scene.at(marks[0], 0) - 14, scene.at(marks[-1], 0) + 14
    counts = Counter(value.exact for value in values)
    for k, (exact, point) in enumerate(values):
        level, tip = scene.at(0, k), scene.at(point.real, k)
        if pitch > 3:
            scene.line([level, tip], Pen(BLUE, 0.9), faint=True)
        scene.dot(tip, max(0.9, min(2.8, pitch / 2.2)), BLUE)
        if listed or k in (0, n // 2, n - 1):
            scene.label(str(k), left + level, size=SMALL, colour=GREY)
            scene.label(number(exact), right + level, 1, gap=0, size=SMALL)
    edge = scene.bounds()[2]
    for k, value in enumerate(values if listed else ()):
        if words := _multiplicity(counts[value.exact]):
            scene.label(words, edge + scene.at(0, k), 1, gap=8, size=SMALL, colour=GREY)
    scene.label(math("k"), left + 18j, colour=GREY)
    scene.label(Markup(r"eigenvalue $\lambda_k$"), (left + right) / 2 + 18j, colour=GREY)
    if not listed and len(counts) < n:
        scene.note(f"{len(counts)} of the {n} eigenvalues are distinct")
    return scene


def _in_plane(values: Sequence[Eigenvalue]) -> Scene:
    """Draw the distinct values in the complex plane, around the unit circle if it is in view."""
    counts = Counter(value.exact for value in values)
    points = dict(values)
    reach = max(abs(point) for point in points.values())
    for labelled in (len(points) <= _MOST_ROWS, False):
        radius = 60.0 + 3 * min(len(points), _MOST_ROWS)
        scene = Scene((radius / reach, radius / reach))
        rim = [cmath.rect(1, cmath.pi * k / 48) for k in range(97)]
        circle = 1.0 if 0.2 < 1 / reach < 1.3 else float(f"{reach:.1g}")
        scene.polygon([circle * radius / reach * z for z in rim], HAIRLINE, None)
        end = max(1, circle / reach) * radius + 4
        for axis in (1, 1j):
            scene.line([-end * axis, end * axis], HAIRLINE, faint=True)
        for point in points.values():
            scene.dot(point * radius / reach, 2.8 if len(points) <= 100 else 1.5, BLUE)
        placed = True
        for exact, point in points.items():
            words = _with_count(number(exact) if labelled else "", counts[exact])
            spots = around(words, SMALL, point * radius / reach, point or 1 + 1j, 5)
            placed &= not words or scene.place(words, spots, size=SMALL)
        for axis, words in ((1, "Re"), (1j, "Im")):
            side = axis.conjugate() * 1j
            spots = [beside(words, SMALL, t * end * axis, side, 2) for t in (0.85, 0.7, 0.55, 0.4)]
            scene.place(words, spots, size=SMALL, colour=GREY)
        if placed:
            break
    repeated = [f"{len(points)} of the {len(values)} eigenvalues are distinct"]
    scene.note(f"the circle has radius {decimal(circle)}", *repeated * (len(points) < len(values)))
    return scene


def _with_count(words: str, count: int) -> str:
    joined = f"{words} ({_multiplicity(count)})" if words and count > 1 else words
    return Markup(joined or _multiplicity(count))


def joint_scene(pairs: Sequence[tuple[float, float]], names: Sequence[str]) -> Scene:
    """Return the real eigenvalues of two shifts, one point for each frequency."""
    scene = chart([x for x, _ in pairs], [y for _, y in pairs], _WIDTH + _WIDTH * 1j)
    _name_axes(scene, *(Markup(f"eigenvalue of {name}") for name in names))
    for x, y in pairs:
        scene.dot(scene.at(x, y), 2.6 if len(pairs) <= 100 else 1.5, BLUE, Pen(PAPER, 0.3))
    return scene


def response_scene(omega: Any, values: Any, formula: str) -> Scene:
    """Return the eigenvalue of the shift of an infinite model as a function of the frequency."""
    is_angle = np.isclose(omega[-1], np.pi)
    across = omega / np.pi if is_angle else omega
    scene = chart(across, np.concatenate([values.real, values.imag]), 260 + 120j)
    _name_axes(scene, math(r"\omega / \pi" if is_angle else r"\omega"), formula)
    parts = [(values.real, Pen(BLUE, 1.2))]
    if abs(values.imag).max() > 1e-12 * abs(values).max():
        parts.append((values.imag, Pen(BLUE, 1.0, (3.5, 1.8))))
        scene.note("solid: real part; dashed: imaginary part")
    for part, pen in parts:
        points = [scene.at(x, y) for x, y in zip(across, part, strict=True)]
        scene.line(points, pen, faint=True)
    return scene


def chart(xs: Any, ys: Any, size: complex) -> Scene:
    """Return an empty grid of the given size, with round numbers along two sides."""
    across, up = ticks(xs), ticks(ys)
    scene = Scene((size.real / (across[-1] - across[0]), size.imag / (up[-1] - up[0])))
    for x in across:
        scene.line([scene.at(x, up[0]), scene.at(x, up[-1])], HAIRLINE, faint=True)
        scene.label(decimal(x), scene.at(x, up[0]), -1j, gap=6, size=SMALL)
    for y in up:
        scene.line([scene.at(across[0], y), scene.at(across[-1], y)], HAIRLINE, faint=True)
        scene.label(decimal(y), scene.at(across[0], y), -1, gap=6, size=SMALL)
    return scene


def _name_axes(scene: Scene, across: str, up: str) -> None:
    left, bottom, right, top = scene.bounds()
    scene.label(across, complex((left + right) / 2, bottom), -1j, size=SMALL)
    scene.label(up, complex(left, top + 9), 1, gap=0, size=SMALL)
