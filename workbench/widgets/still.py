"""An explorer as a static picture, for readers who have no kernel."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import reduce
from itertools import accumulate

from workbench.display import words
from workbench.drawing.matrix import matrix_scene
from workbench.drawing.scene import Scene
from workbench.drawing.style import BLUE, GREY, HAIRLINE, INK, NORMAL, SHADE, SMALL, TINT, Pen
from workbench.drawing.typesetting import math, measure
from workbench.proof import Words
from workbench.widgets.panel import Line, Panel, Rounded, Tabular, is_light, is_matrix

_WIDTH = 500.0
_SPACE = 2.8
_INDENT = 16.0
_MOST_LINES = 24
_LONGEST_SETTING = 90


def still(
    settings: Iterable[tuple[str, str]],
    chart: Scene | None,
    headline: Sequence[Line],
    views: Sequence[str],
    view: str,
    panel: Panel,
) -> Scene:
    """Return the values of the fields, the headline, the tabs and the open panel."""
    parts = [_settings(settings), *([] if chart is None else [chart]), lines_scene(headline)]
    parts += [_tabs(views, view)] * (len(views) > 1)
    lines = panel.lines
    if len(lines) > _MOST_LINES:
        lines = [*lines[:_MOST_LINES], Line("…")]
    scene = _stacked([*parts, page((), Panel(lines, panel.scene))])
    left, bottom, right, top = scene.bounds()
    right = max(right, left + _WIDTH)
    scene.label("run the cell to use this explorer", complex(right, bottom - 10), -1, gap=0,
                size=SMALL, colour=GREY)  # fmt: skip
    scene.rectangle((left - 8, bottom - 20, right + 8, top + 8), HAIRLINE, None, layer=2)
    return scene


def page(heading: Sequence[Line], panel: Panel) -> Scene:
    """Return all of a panel as one picture, under a heading that may be empty."""
    parts = [lines_scene(heading)] if heading else []
    parts += [] if panel.scene is None else [panel.scene]
    return _stacked([*parts, lines_scene(panel.lines)] if panel.lines else parts)


def lines_scene(lines: Sequence[Line]) -> Scene:
    """Return lines of words and formulas, broken to the width of a page."""
    return _stacked([scene for line in lines for scene in _rows(line)], gap=3)


def _stacked(scenes: Iterable[Scene], gap: float = 9.0) -> Scene:
    """Return the scenes one under the other, with their left edges in line."""
    whole, edge = Scene(), 0.0
    for scene in scenes:
        left, bottom, _, top = scene.bounds()
        whole.insert(scene, complex(-left, edge - top))
        edge -= top - bottom + gap
    return whole


def _rows(line: Line) -> Iterator[Scene]:
    parts = list(words.pieces(line.words))
    tokens = [(line.lead + " ", BLUE), (" ", INK)] if line.lead else []
    for part in parts:
        if not (is_matrix(part) or isinstance(part, Tabular)):
            tokens += [(token, INK) for token in _tokens(part)]
    scene, x = _empty_row(), line.depth * _INDENT
    for token, colour in tokens:
        label = token.rstrip() if type(token) is str else token
        width = measure(label, NORMAL).width if label else 0
        if x + width > _WIDTH and scene.labels:
            yield scene
            scene, x = _empty_row(), (line.depth + 1) * _INDENT
        if label:
            scene.write(label, x + width / 2, colour=colour)
        x += width + (_SPACE if token.endswith(" ") else 0.5)
    if scene.labels:
        yield scene
    for part in filter(is_matrix, parts):
        yield matrix_scene(part.values if isinstance(part, Rounded) else part)
    yield from (_table(part, line.depth) for part in parts if isinstance(part, Tabular))


def _table(table: Tabular, depth: int) -> Scene:
    cells = [[lines_scene([Line(cell)] if words.text(cell) else [Line("–")]) for cell in row]
             for row in table.rows]  # fmt: skip
    widths = [max(cell.bounds()[2] for cell in column) for column in zip(*cells, strict=True)]
    edges = list(accumulate((width + _INDENT for width in widths), initial=depth * _INDENT))
    rows = [_empty_row() for _ in cells]
    for scene, row in zip(rows, cells, strict=True):
        for cell, edge in zip(row, edges, strict=False):
            scene.insert(cell, complex(edge, -cell.bounds()[1] / 2))
    under = 1j * (rows[0].bounds()[1] - 2)
    rows[0].line([edges[0] + under, edges[-1] - _INDENT + under], HAIRLINE, faint=True)
    return _stacked(rows, gap=3)


def _empty_row() -> Scene:
    """Return a scene that has the left margin as its edge, so that indentation survives."""
    scene = Scene()
    scene.rectangle((0, 0, 0, 0), None, None)
    return scene


def _tokens(piece: Words) -> list[str]:
    """Return a formula as a label, or several if it is long or has rows, and else word by word."""
    if not isinstance(piece, str) and is_light(latex := words.math(piece)):
        for pattern, replacement in _FOR_MATHTEXT:
            latex = re.sub(pattern, replacement, latex)
        with suppress(ValueError):  # mathtext knows only a part of LaTeX
            rows = re.sub(r"\\begin\{array\}\{l\}|\\end\{array\}", "", latex).split(r"\\")
            for parts in (rows, [term for row in rows for term in _terms(row)]):
                labels: list[str] = [math(part) for part in parts]
                if all(measure(label, NORMAL).width <= _WIDTH for label in labels):
                    return labels
    return re.findall(r"\S+ ?| ", words.text(piece).replace("\n", " "))


def _terms(latex: str) -> list[str]:
    """Cut a formula before each relation or sign that is outside all brackets."""
    terms, depth = [""], 0
    for token in re.findall(r"\\[A-Za-z]+|\\.|.", latex):
        depth += (token in ("{", r"\left")) - (token in ("}", r"\right"))
        if not depth and token in ("=", "+", "-", r"\equiv") and terms[-1].strip():
            terms.append(r"\,")
        terms[-1] += token
    return terms


def _cases(found: re.Match[str]) -> str:
    """Return the rows of a definition by cases as a stack, which mathtext has."""
    rows = [row.replace("&", r"\quad ") for row in found[1].split(r"\\")]
    stack = reduce(lambda above, below: rf"\genfrac{{}}{{}}{{0}}{{0}}{{{above}}}{{{below}}}", rows)
    return rf"\left\{{{stack}\right."


_FOR_MATHTEXT: list[tuple[str, str | Callable[[re.Match[str]], str]]] = [
    (r"\\begin\{cases\}(.*?)\\end\{cases\}", _cases),
    (r"\\pmod\{(.*)\}$", r"\\ (\\mathrm{mod}\\ \1)"),
    (r"\\bmod\b", r"\\ \\mathrm{mod}\\ "),
    (r"\\([lg]e)\b", r"\\\1q"),
    (r"\\text\{\$(\\\w+)\$\}", r"\1 "),
    (r"\\tfrac", r"\\frac"),
    (r"\\(?:[bB]igg?[lr]?|displaystyle|textstyle|limits)\b", ""),
]


def _settings(settings: Iterable[tuple[str, str]]) -> Scene:
    scene, x, y = Scene(), 0.0, 0.0
    for label, typed in settings:
        value = typed if len(typed) <= _LONGEST_SETTING else typed[:_LONGEST_SETTING] + "…"
        lead, width = measure(label, SMALL).width, measure(value, SMALL).width + 10
        if x and x + lead + width > _WIDTH:
            x, y = 0.0, y - 20
        scene.write(label, complex(x + lead / 2, y), size=SMALL, colour=GREY)
        x += lead + 4
        scene.rectangle((x, y - 5, x + width, y + 11), HAIRLINE, SHADE)
        scene.write(value, complex(x + width / 2, y), size=SMALL)
        x += width + 10
    return scene


def _tabs(views: Sequence[str], view: str) -> Scene:
    scene, x = Scene(), 0.0
    for name in views:
        width = measure(name, SMALL).width + 14
        if name == view:
            scene.rectangle((x, -5, x + width, 11), None, TINT)
            scene.line([x - 5j, x + width - 5j], Pen(BLUE, 1.4))
        scene.write(name, x + width / 2, size=SMALL, colour=INK if name == view else GREY)
        x += width
    scene.line([-5j, _WIDTH - 5j], HAIRLINE, faint=True)
    return scene
