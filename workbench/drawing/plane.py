"""Pictures of a model on the plane: its stencil beside its grid, and its extension.

The position k runs to the right and l upwards, so that each side is where its name says. The
stencil's weights are written once, in its own table. On the grid only what the conditions add has a
weight. An edge that crosses a seam stops at the side, and arrows on the two sides say how they are
glued. The middle of a large grid is left out.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

import sympy

from workbench.display import latex
from workbench.drawing.curves import Curve, unit
from workbench.drawing.matrix import entries_scene
from workbench.drawing.scene import Scene, around
from workbench.drawing.style import AXIS, BLUE, DOT, GREY, INK, SMALL, VERMILION, Pen
from workbench.drawing.typesetting import Markup, inline, math, measure, name, number
from workbench.errors import InputError
from workbench.general.plane import GeneralPlane
from workbench.models.plane import Edge, PlaneModel, Stencil
from workbench.models.plane.stencil import RESERVED, Point, oriented

_MOST_MARKS = 8  # along an axis that is shown whole
_AT_EACH_END = 3  # of a longer one
_WIDEST_STENCIL = 15
_PITCH = 34.0
_GAP = 0.5  # what the middle that is left out adds to one step
_LOOP = 15.0
_WIDEST_EQUATION = 380.0

_INNER, _OMITTED = Pen(BLUE, 0.8), Pen(BLUE, 1.0, (1, 3))
_ADDED, _SEAM = Pen(VERMILION, 0.9), Pen(INK, 1.6)


def plane_scene(model: PlaneModel, sizes: Sequence[sympy.Expr] | None = None) -> Scene:
    """Return the stencil and the grid. The last marks are named after ``sizes``, if it is given."""
    grid = _Grid(model, sizes)
    scene, stencil = Scene(), _stencil_scene(model.shift)
    (left, low, _, high), (_, bottom, right, top) = grid.scene.bounds(), stencil.bounds()
    scene.unit = grid.scene.unit
    scene.insert(grid.scene)
    scene.insert(stencil, complex(left - right - 26, (low + high - bottom - top) / 2))
    scene.note(*grid.notes, *(_equation(e) for e in model.edges if e.equations and not e.name))
    return scene


def every_shape_scene(model: GeneralPlane) -> Scene:
    """Return the same for every shape, from one shape, unless the weights depend on it."""
    equations = (equation for edge in model.edges for equation in edge.equations)
    weights = [c for terms in (model.shift.coefficients, *equations) for c in terms.values()]
    if sympy.Tuple(*weights).has(*RESERVED):
        raise InputError(
            "The weights depend on the position or the size, so no one picture holds for every "
            "shape. Draw one of them, such as model.at(4, 6)."
        )
    room = 4 * max(len(edge.equations) for edge in model.edges) + 2 * _AT_EACH_END + 1
    return plane_scene(model.at(model.shape_from(room, room)), model.shape)


def _stencil_scene(shift: Stencil) -> Scene:
    offsets = []
    for axis in (0, 1):
        whole = range(-shift.reach(axis, -1), shift.reach(axis, 1) + 1)
        used = sorted({0, *(at[axis] for at in shift.coefficients)})
        offsets.append(list(whole) if len(whole) <= _MOST_MARKS else used)
    columns, rows = offsets[0], offsets[1][::-1]
    if max(len(columns), len(rows)) > _WIDEST_STENCIL:
        scene = Scene()
        scene.label(f"a stencil of {len(shift.coefficients)} terms", 0, size=SMALL, colour=GREY)
        return scene
    entries = {(rows.index(j), columns.index(i)): c for (i, j), c in shift.coefficients.items()}
    names = (
        [math(f"{letter}{step:+}" if step else letter) for step in steps]
        for letter, steps in (("l", rows), ("k", columns))
    )
    return entries_scene(entries, *names)


def _shown(size: int, is_open_ended: bool = False) -> list[int]:
    """Return the positions along an axis that a picture has room for."""
    if size <= _MOST_MARKS and not is_open_ended:
        return list(range(size))
    return [*range(_AT_EACH_END), *range(size - _AT_EACH_END, size)]


def _equation(edge: Edge) -> str:
    """Return the condition of one side as a line of the key."""
    words = Markup(f"{edge.side}: {math(edge.to_latex())}")
    try:
        if measure(words, SMALL).width <= _WIDEST_EQUATION:
            return words
    except ValueError:  # mathtext knows only a part of LaTeX
        pass
    text = f"{edge.side}: {edge.to_text()}"
    return text if len(text) <= 90 else text[:90] + "…"


class _Grid:
    """The marks near the sides, their edges, and the frame around them."""

    def __init__(self, model: PlaneModel, sizes: Sequence[sympy.Expr] | None) -> None:
        self.scene, self.notes = Scene((_PITCH, _PITCH)), list[str]()
        self._model, self._sizes = model, sizes or list(map(sympy.Integer, model.shape))
        self._places: list[dict[int, float]] = []
        for count, size in zip(model.shape, self._sizes, strict=True):
            shown = _shown(count, not size.is_Integer)
            self._places.append({k: at + _GAP * (k != at) for at, k in enumerate(shown)})
        self._points = {
            (k, l): self.scene.at(x, y)
            for (k, x), (l, y) in product(*(places.items() for places in self._places))
        }
        # A side that the shift does not cross is still glued, if the opposite one says so.
        edges = model.edges
        self._is_seam = [
            edge.is_glued or (edges[at ^ 1].is_glued and not edge.equations)
            for at, edge in enumerate(edges)
        ]
        for point in self._points.values():
            self.scene.dot(point)
        self._add_stencil_edges()
        self._add_boundary_edges()
        self._add_frame()

    def _crossed(self, point: Point) -> list[int]:
        """Return the sides beyond which a position lies, by their place in ``model.edges``."""
        pairs = enumerate(zip(point, self._model.shape, strict=True))
        return [2 * axis + (at >= 0) for axis, (at, size) in pairs if not 0 <= at < size]

    def _steps(self) -> Iterator[tuple[Point, Point, sympy.Expr]]:
        """Yield each mark that is shown, with each position that it reaches and the weight."""
        for k, l in self._points:
            for (i, j), c in self._model.terms_at((k, l)).items():
                if i or j:
                    yield (k, l), (k + i, l + j), c.to_sympy()

    def _add_stencil_edges(self) -> None:
        steps = [(start, end) for start, end, _ in self._steps()]
        near = [(a, b) for a, b in steps if max(abs(b[0] - a[0]), abs(b[1] - a[1])) == 1]
        if len(near) < len(steps):
            self.notes.append("the stencil's longer steps are not drawn on the grid")
        offsets = self._model.shift.coefficients
        for start, end in near:
            here, (i, j) = self._points[start], (end[0] - start[0], end[1] - start[1])
            step, crossed = self.scene.at(i, j), self._crossed(end)
            if end in self._points:
                if (end, start) not in near:
                    self.scene.arrow(Curve.arc(here, here + step).trimmed(DOT, DOT + 1), _INNER)
                elif start < end:
                    self.scene.line([here, here + step], _INNER)
            elif crossed and all(self._is_seam[side] for side in crossed):
                is_one_way = (-i, -j) not in offsets
                self.scene.arrow(Curve.arc(here, here + step / 2), _INNER, heads=int(is_one_way))
            elif not crossed and not (i and j):
                self.scene.line([here + 0.2 * step, here + 0.72 * step], _OMITTED)

    def _boundary_edges(self) -> dict[tuple[Point, Point], sympy.Expr]:
        """Return the edges into which the conditions turn the steps that leave the rectangle."""
        weights: dict[tuple[Point, Point], sympy.Expr] = defaultdict(lambda: sympy.S.Zero)
        for start, end, c in self._steps():
            if (crossed := self._crossed(end)) and not any(self._is_seam[s] for s in crossed):
                for mark, factor in self._model.extension(end).items():
                    weights[start, mark] += c * factor
        return {pair: w for pair, weight in weights.items() if (w := sympy.expand(weight)) != 0}

    def _add_boundary_edges(self) -> None:
        weights = self._boundary_edges()
        shown = {pair: weight for pair, weight in weights.items() if pair[1] in self._points}
        if len(shown) < len(weights):
            self.notes.append("edges to the marks that are left out are not drawn")
        if not shown:
            return
        curves = {}
        for start, end in shown:
            if start == end or shown.get((end, start)) != shown[start, end]:
                curves[start, end] = self._curve(start, end)
                self.scene.arrow(curves[start, end], _ADDED)
            elif start < end:
                curves[start, end] = self._curve(start, end, is_mutual=True)
                self.scene.arrow(curves[start, end], _ADDED, heads=2)
        [(usual, _)] = Counter(shown.values()).most_common(1)
        marked = [(curve, shown[pair]) for pair, curve in curves.items() if shown[pair] != usual]
        are_placed = [self._add_weight(number(weight), curve) for curve, weight in marked]
        ending = " unless marked" * bool(marked)
        self.notes.append(
            Markup(f"the curved edges come from the sides, with weight {inline(usual)}{ending}")
        )
        if not all(are_placed):
            self.notes.append("marks without room are left out, so see the matrix for the weights")

    def _outward(self, point: Point) -> complex:
        """Return the direction from a mark to the nearest sides that are no seams."""
        (k, l), (n, m) = point, self._model.shape
        sides = zip((k, n - 1 - k, l, m - 1 - l), (-1, 1, -1j, 1j), self._is_seam, strict=True)
        return unit(sum(way for distance, way, is_seam in sides if not (distance or is_seam)))

    def _curve(self, start: Point, end: Point, is_mutual: bool = False) -> Curve:
        here, there, outward = self._points[start], self._points[end], self._outward(start)
        if start == end:
            return Curve.loop(here, outward or unit(1 + 1j), _LOOP).trimmed(DOT, DOT + 1)
        # Two arrows between the same marks each keep to their left, and a single one bends out.
        side = -1 if is_mutual and (outward / (there - here)).imag < 0 else 1
        height = side * min(abs(there - here) / 5, 11)
        return Curve.arc(here, there, height).trimmed(DOT + 1, DOT + 1)

    def _add_weight(self, words: str, curve: Curve) -> bool:
        bulge = unit(curve.at(0.5) - (curve.start + curve.end) / 2)
        spots = [
            spot for t in (0.5, 0.35, 0.65) for spot in around(words, SMALL, curve.at(t), bulge, 2)
        ]
        return self.scene.place(words, spots, size=SMALL, colour=VERMILION, own=curve)

    def _add_frame(self) -> None:
        scene, far = self.scene, max(self._points.values(), key=abs)
        left, bottom, right, top = scene.bounds()
        taken = (-left, right - far.real, -bottom, top - far.imag)
        margins = [
            _PITCH / 2 if is_seam else max(_PITCH / 2, room + 4)
            for room, is_seam in zip(taken, self._is_seam, strict=True)
        ]
        low, high = -complex(margins[0], margins[2]), far + complex(margins[1], margins[3])
        corners = low, complex(low.real, high.imag), complex(high.real, low.imag), high
        # Each side runs in the direction of its position.
        for at, (first, last) in enumerate([(0, 1), (2, 3), (0, 2), (1, 3)]):
            start, end, edge = corners[first], corners[last], self._model.edges[at]
            outward = edge.direction * (1j if edge.axis else 1)
            scene.line([start, end], _SEAM if self._is_seam[at] else AXIS)
            if self._is_seam[at]:
                is_reversed = at % 2 and self._seam(at).is_flipped
                self._add_arrows(*((end, start) if is_reversed else (start, end)), edge.axis + 1)
            room = self._add_positions(1 - edge.axis, start, outward) if at % 2 == 0 else 0
            if words := self._kind(at):
                gap = room + (8 if self._is_seam[at] else 5)
                scene.label(words, (start + end) / 2, outward, gap=gap, size=SMALL)

    def _seam(self, at: int) -> Edge:
        """Return the condition that glues this side."""
        edge = self._model.edges[at]
        return edge if edge.is_glued else self._model.edges[at ^ 1]

    def _kind(self, at: int) -> str:
        edge = self._seam(at) if self._is_seam[at] else self._model.edges[at]
        if not edge.is_glued:
            return edge.name or ("own rule" if edge.equations else "")
        return edge.name or ("flipped" if edge.is_flipped else "twisted" if edge.twist else "glued")

    def _add_arrows(self, start: complex, end: complex, count: int) -> None:
        """Add one arrowhead for the first seam, and two for the second."""
        way = unit(end - start)
        for head in range(count):
            tip = (start + end) / 2 + way * (5 + 8 * head - 4 * (count - 1))
            wings = tip - way * (10 + 4.5j), tip - way * (10 - 4.5j)
            self.scene.polygon([tip, wings[0], tip - 7.5 * way, wings[1]], None, INK, layer=2)

    def _add_positions(self, axis: int, corner: complex, outward: complex) -> float:
        """Name the first and the last position along a side, and return the room they take."""
        places, last = self._places[axis], self._sizes[axis] - 1
        names = {0: f"{'kl'[axis]} = 0"} | ({max(places): latex(last)} if last != 0 else {})
        for k, words in names.items():
            beside_it = oriented(axis, places[k] * _PITCH, corner.real if axis else corner.imag)
            self.scene.label(
                math(words), complex(*beside_it), outward, gap=6, size=SMALL, colour=GREY
            )
        if axis and len(places) > 2:
            return 0  # The name of the side fits between the two.
        return measure(math(names[0]), SMALL)[1 - axis] + 1


def padded_scene(model: PlaneModel) -> Scene:
    """Return a table of the marks at the positions inside, and up to two steps beyond."""
    columns, rows = ([-2, -1, *_shown(size), size, size + 1] for size in model.shape)
    rows.reverse()
    entries, is_complete = {}, True
    for (i, l), (j, k) in product(enumerate(rows), enumerate(columns)):
        try:
            entries[i, j] = _combination(model.extension((k, l)))
        except InputError:
            is_complete = False
    scene = entries_scene(entries, *([name(at) for at in each] for each in (rows, columns)))
    low, high = scene.at(1.5, len(rows) - 2.5), scene.at(len(columns) - 2.5, 1.5)
    scene.rectangle((low.real, low.imag, high.real, high.imag), _SEAM, None, layer=2)
    scene.note(Markup("the mark at each position, with $k$ across and $l$ upwards"))
    if max(model.shape) > _MOST_MARKS:
        scene.note("the middle is left out")
    if not is_complete:
        scene.note("the model does not determine the empty places")
    return scene


def _combination(marks: Mapping[Point, sympy.Expr]) -> sympy.Expr:
    return sympy.Add(*(c * sympy.Symbol(f"s_{{{k},{l}}}") for (k, l), c in marks.items()))
