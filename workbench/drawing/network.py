"""The picture of a weighted directed graph.

The weights are shown in the first of three ways that has room: all of them; all but the most
common, which the key names; or as the widths of the lines. A weight is never just left out.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from workbench.drawing.curves import Curve, unit
from workbench.drawing.routing import Link, links, route
from workbench.drawing.scene import Scene, around, beside, row
from workbench.drawing.style import (
    DOT,
    DOTTED,
    GREY,
    HAIRLINE,
    INK,
    NORMAL,
    PAPER,
    PITCH,
    SMALL,
    Pen,
    shift_pen,
)
from workbench.drawing.typesetting import Markup, inline, measure, number
from workbench.graphs.layout import Layout, Node

_FEW_LINKS = 52
_MOST_WEIGHTS = 130
_LONGEST_INSIDE = 3
_GROWTH = (1.0, 1.4, 2.0)  # only at the last may a weight cover a line that is not its own


@dataclass(frozen=True)
class Mark:
    """How a node looks: its name, a second line under it, and its disc."""

    name: str = ""
    remark: str = ""
    radius: float = DOT
    fill: str = INK
    pen: Pen | None = None
    room: float = 0.0  # edges and labels keep this far away, if it is more than the radius

    @property
    def colour(self) -> str:
        """The colour of the remark, which is that of the disc that it describes."""
        return self.fill if self.remark and self.fill != PAPER else INK

    @property
    def reach(self) -> float:
        return max(self.radius, self.room)


@dataclass(frozen=True)
class Network:
    """A graph whose edges hold ``exact`` or ``shifts``, and the choices for its picture."""

    graph: Any
    layout: Layout
    marks: Mapping[Node, Mark] = field(default_factory=dict)
    shift_names: Sequence[str] = ()  # for the key, when there are several shifts
    ellipses: Sequence[tuple[complex, complex]] = ()  # dotted lines, in the layout's units
    unlabelled: Any = None  # a weight that the caller explains
    weighted: bool = True
    ones: bool = False  # whether to write the weights even if they are all 1
    pitch: float = PITCH
    pen: Pen | None = None  # for every edge, in place of the pen of its shift

    def scene(self) -> Scene:
        """Return the picture, with its key."""
        arrows = links(self.graph)
        for usual in self._conventions(arrows):
            labels = [
                "" if link.weight == usual.get(link.shift) else number(link.weight)
                for link in arrows
            ]
            for growth in _GROWTH:
                scene, complete = self._attempt(arrows, labels, growth)
                if complete:
                    return self._with_key(scene, arrows, usual)
        return self._without_weights(arrows)

    def _conventions(self, arrows: Sequence[Link]) -> list[dict[int, Any]]:
        """Return the choices to try, each with the weight of each shift that gets no label."""
        shifts = sorted({link.shift for link in arrows})
        if not self.weighted:
            return []
        if self.unlabelled is not None:
            return [dict.fromkeys(shifts, self.unlabelled)]
        if not self.ones and all(link.weight == 1 for link in arrows):
            return [dict.fromkeys(shifts, 1)]
        usual, labelled = {}, len(arrows)
        for shift in shifts:
            own = [link for link in arrows if link.shift == shift]
            weights = Counter(link.weight for link in own for _ in range(1 + link.mutual))
            [(weight, count)] = weights.most_common(1)
            saved = sum(link.weight == weight for link in own)
            if 3 * count >= weights.total() and saved > 1:
                usual[shift], labelled = weight, labelled - saved
        kind, at = self.layout.kind, self.layout.positions
        chords = kind == "ring" and any(abs(at[k.source] - at[k.target]) > 1.5 for k in arrows)
        few = len(shifts) == 1 and (kind == "row" or (len(arrows) <= _FEW_LINKS and not chords))
        return [{}] * (few and bool(usual)) + [usual] * (labelled <= _MOST_WEIGHTS or few)

    def _without_weights(self, arrows: Sequence[Link]) -> Scene:
        sizes = [abs(complex(link.weight)) if link.weight.is_number else np.nan for link in arrows]
        largest = max(sizes, default=0)
        to_scale = (
            self.weighted and bool(np.isfinite(sizes).all()) and min(sizes, default=0) < largest
        )
        widths = [round(0.3 + 2.2 * size / largest, 1) for size in sizes] if to_scale else None
        for growth in _GROWTH:
            scene, complete = self._attempt(arrows, [""] * len(arrows), growth, widths)
            if complete:
                break
        self._with_key(scene, arrows, {})
        notes = [] if complete else ["names without room are left out"]
        if to_scale:
            notes.append(f"line width grows with the modulus of the weight, up to {largest:.3g}")
        elif self.weighted and any(link.weight != 1 for link in arrows):
            notes.append("the weights are too many to show")
        scene.note(*notes)
        return scene

    def _attempt(
        self,
        arrows: Sequence[Link],
        labels: Sequence[str],
        growth: float,
        widths: Sequence[float] | None = None,
    ) -> tuple[Scene, bool]:
        """Return the picture at one scale, and whether every label found room."""
        kind = self.layout.kind
        marks = {node: self.marks.get(node, Mark()) for node in self.layout.positions}
        inside = kind == "free" and all(
            0 < len(mark.name) <= _LONGEST_INSIDE and mark == Mark(mark.name)
            for mark in marks.values()
        )
        if inside:
            radius = max(7.0, *(measure(m.name, SMALL).width / 2 + 2 for m in marks.values()))
            marks = {n: Mark(m.name, "", radius, PAPER, Pen(INK, 0.7)) for n, m in marks.items()}
        pitch = growth * self._pitch(marks, labels)
        scene = Scene(unit=(pitch, pitch))
        points = {node: pitch * point for node, point in self.layout.positions.items()}
        radii = {node: mark.reach for node, mark in marks.items()}
        plain = kind == "free" and all(k.mutual or k.source == k.target for k in arrows)
        gap = 0.0 if plain else 0.8 if inside else 2.0
        curves = [
            curve.trimmed(radii[link.source] + gap, radii[link.target] + gap)
            for link, curve in zip(arrows, route(arrows, points, radii, kind), strict=True)
        ]
        for k, (link, curve) in enumerate(zip(arrows, curves, strict=True)):
            pen = self.pen or shift_pen(link.shift)
            if self._is_far(link):  # lighter, so that the lattice shows through
                pen = replace(pen, width=pen.width / 2)
            heads = 1 if not link.mutual else 0 if plain else 2
            scene.arrow(curve, replace(pen, width=widths[k]) if widths else pen, heads)
        for start, end in self.ellipses:
            scene.line([start * pitch, end * pitch], DOTTED)
        for node, mark in marks.items():
            if mark.room:
                scene.dot(points[node], mark.room, PAPER, HAIRLINE)
            scene.dot(points[node], mark.radius, mark.fill, mark.pen)
        if inside:
            for node, mark in marks.items():
                scene.label(mark.name, points[node] - 0.7j, size=SMALL)
        named = inside or self._add_names(scene, marks, points)
        weighed = all(
            self._add_weight(scene, words, link, curve, growth == _GROWTH[-1])
            for words, link, curve in zip(labels, arrows, curves, strict=True)
            if words
        )
        return scene, named and weighed

    def _is_far(self, link: Link) -> bool:
        """Return whether a link cuts across a lattice, aslant, to a mark that is no neighbour."""
        way = self.layout.positions[link.target] - self.layout.positions[link.source]
        is_aslant = min(abs(way.real), abs(way.imag)) > 1e-6
        return self.layout.kind == "lattice" and is_aslant and abs(way) > 1.6

    def _pitch(self, marks: Mapping[Node, Mark], labels: Sequence[str]) -> float:
        """Return the distance between neighbours that leaves room for what is written."""
        widest = max((measure(words, NORMAL).width for words in labels if words), default=0)
        pitch = max(self.pitch, widest + 16, 2 * max(m.reach for m in marks.values()) + 34)
        if self.layout.kind == "row":
            lines = [words for mark in marks.values() for words in (mark.name, mark.remark)]
            return max(pitch, *(measure(words, NORMAL).width + 8 for words in lines))
        crowded = len(labels) > 1.5 * len(marks)
        return pitch * (1.7 if widest and crowded else 1.2) if self.layout.kind == "free" else pitch

    def _add_names(
        self, scene: Scene, marks: Mapping[Node, Mark], points: Mapping[Node, complex]
    ) -> bool:
        kind = self.layout.kind
        middle = sum(points.values()) / len(points)
        depth = max(mark.reach for mark in marks.values()) + 5
        complete = True
        for node, mark in marks.items():
            point = points[node]
            if kind == "row":
                lines = [(mark.name, INK), (mark.remark, mark.colour)]
                for k, (words, colour) in enumerate(line for line in lines if line[0]):
                    scene.write(words, point - 1j * (depth + 9 + 17 * k), colour=colour)
            elif mark.name or mark.remark:
                words = _joined(mark)
                size = NORMAL if kind == "ring" else SMALL
                first = 1 - 1j if kind == "lattice" else unit(point - middle) or 1
                spots = [
                    spot
                    for gap in (2, 6)
                    for spot in around(words, size, point, first, mark.reach + gap)
                ]
                complete &= scene.place(words, spots, size=size, colour=mark.colour)
        return complete

    def _add_weight(
        self, scene: Scene, words: str, link: Link, curve: Curve, lenient: bool
    ) -> bool:
        """Put a weight beside its curve, on the outer side, or in a tangle on the curve itself."""
        kind, positions = self.layout.kind, self.layout.positions
        middle = scene.unit[0] * sum(positions.values()) / len(positions)
        bulge = unit(curve.at(0.5) - (curve.start + curve.end) / 2)
        outside = bulge or (1j if kind == "row" else curve.at(0.5) - middle + 1j)
        sign = 1 if (outside / (1j * curve.heading(0.5))).real >= 0 else -1
        stops = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74)
        next_to = [
            beside(words, NORMAL, curve.at(t), side * 1j * curve.heading(t), 2.0)
            for side in ((sign,) if bulge or kind == "row" else (sign, -sign))
            for t in stops
        ]
        upon = [] if link.source == link.target else [curve.at(t) for t in stops]
        if upon and kind in ("free", "lattice") and len(self.graph.edges) > 3.5 * len(positions):
            next_to, upon = upon, next_to
        if self._is_far(link):
            next_to, upon = [], [curve.at(t / 40) for t in range(8, 33)]
        colour = shift_pen(link.shift).colour if len(self.shift_names) > 1 else INK
        return any(
            scene.place(words, spots, colour=colour, own=curve, crossing=crossing)
            for crossing in (False, True)[: 1 + lenient]
            for spots in (next_to, upon)
            if spots
        )

    def _with_key(self, scene: Scene, arrows: Sequence[Link], usual: Mapping[int, Any]) -> Scene:
        labelled = any(link.weight != usual.get(link.shift) for link in arrows)
        if self.unlabelled is not None or not (labelled or self.ones or set(usual.values()) - {1}):
            usual = {}
        ending = " unless marked" if labelled else ""
        if len(self.shift_names) > 1:
            entries = []
            for shift, words in enumerate(self.shift_names):
                weight = f", weight {inline(usual[shift])}{ending}" if shift in usual else ""
                entries.append(entry := Scene())
                entry.arrow(Curve.arc(0, 26), shift_pen(shift))
                entry.label(Markup(words + weight), 26, 1, gap=5, size=SMALL, colour=GREY)
            left, _, right, _ = scene.bounds()
            per_line = max(1, int((right - left) // max(e.bounds()[2] + 14 for e in entries)))
            for start in range(0, len(entries), per_line):
                scene.below(row(entries[start : start + per_line], 14), 2 if start else 8)
        elif usual:
            scene.note(Markup(f"edges have weight {inline(usual[0])}{ending}"))
        return scene


def _joined(mark: Mark) -> str:
    """Return a name and its remark on one line, the name still as plain text."""
    if not (mark.name and mark.remark):
        return mark.name or mark.remark
    if not isinstance(mark.remark, Markup) and not isinstance(mark.name, Markup):
        return f"{mark.name}: {mark.remark}"
    name = mark.name if isinstance(mark.name, Markup) else mark.name.replace("$", r"\$")
    return Markup(f"{name}: {mark.remark}")
