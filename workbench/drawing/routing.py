"""The course of each edge: straight where it can be, bent round whatever is in its way."""

from __future__ import annotations

import cmath
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from workbench.drawing.curves import Curve, Points, unit
from workbench.graphs.layout import Kind, Node

_LOOP_REACH = 17.0
_LANE = 11.0  # the distance between two arcs that join the same nodes
_CLEARANCE = 3.0
_DIRECTIONS = [cmath.rect(1, cmath.pi * (0.5 + k / 12)) for k in range(24)]


class Link(NamedTuple):
    """What one shift does between two nodes. A mutual link has the same weight both ways."""

    source: Node
    target: Node
    shift: int
    weight: Any
    mutual: bool


def links(graph: Any) -> list[Link]:
    """Return the arrows that show ``graph``, with equal opposite edges joined into one."""
    weights = {
        (source, target, shift): weight
        for source, target, data in graph.edges(data=True)
        for shift, weight in data.get("shifts", {0: data["exact"]}).items()
        if weight != 0
    }
    found: dict[tuple[Node, Node, int], Link] = {}
    for (source, target, shift), weight in weights.items():
        mutual = source != target and weights.get((target, source, shift)) == weight
        if not (mutual and (target, source, shift) in found):
            found[source, target, shift] = Link(source, target, shift, weight, mutual)
    return sorted(found.values(), key=lambda link: link.shift)


def route(
    arrows: Sequence[Link], points: Mapping[Node, complex], radii: Mapping[Node, float], kind: Kind
) -> list[Curve]:
    """Return a curve for each link, from the centre of its source to that of its target."""
    looped = {link.source for link in arrows if link.source == link.target}
    rank = {node: k for k, node in enumerate(points)}
    centres = np.array(list(points.values()), complex)
    room = np.array([radii[node] for node in points]) + _CLEARANCE
    if kind == "row":  # long arcs pass over the loops as well
        room += 34 * np.array([node in looped for node in points])
    bundles: dict[tuple[Node, Node], list[Link]] = defaultdict(list)
    for link in arrows:
        if link.source != link.target:
            first, second = sorted((link.source, link.target), key=rank.__getitem__)
            bundles[first, second].append(link)
    curves: dict[Link, Curve] = {}
    for (first, second), bundle in bundles.items():
        start, end = points[first], points[second]
        near = abs(centres - (start + end) / 2) < abs(end - start) / 2 + room
        if kind == "row":
            near = (centres.real - start.real) * (centres.real - end.real) < 0
        near[[rank[first], rank[second]]] = False
        outward = ((centres.mean() - start) / (end - start)).imag < 1e-6
        side = (end - start).real > 0 if kind == "row" else outward
        heights = _heights(start, end, len(bundle), centres[near], room[near], kind, side)
        bundle.sort(key=lambda link: (link.source != first, link.shift))
        for link, height in zip(bundle, heights, strict=True):
            curve = Curve.arc(start, end, height)
            curves[link] = curve if link.source == first else curve.reversed()
    _add_loops(curves, arrows, points, radii, kind)
    return [curves[link] for link in arrows]


def _heights(
    start: complex, end: complex, count: int, others: Points, room: Any, kind: Kind, left: bool
) -> list[float]:
    """Return how far each of ``count`` arcs bulges, trying the left or the right side first."""

    def intrusion(heights: list[float]) -> float:
        if not len(others):
            return 0.0
        path = np.concatenate([Curve.arc(start, end, height).points(4) for height in heights])
        return float(np.maximum(room - abs(path[:, None] - others).min(0), 0).sum())

    even = [_LANE * ((count - 1) / 2 - k) for k in range(count)]
    if not intrusion(even):
        return even
    sign = 1 if left else -1
    if kind == "row":  # longer arcs pass over shorter ones, and the names stay free
        lowest = max(room) + 6 + 6 * len(others) ** 0.75
        return [sign * (lowest + 1.4 * _LANE * k) for k in range(count)]
    lifts = (7, 11, 16, 22) if kind == "free" else (13, 17, 22)
    bent = [
        [way * (lift + 0.6 * _LANE * k) for k in range(count)]
        for lift in lifts
        for way in (sign, -sign)
    ]
    return next((h for h in bent if not intrusion(h)), None) or min([even, *bent], key=intrusion)


def _add_loops(
    curves: dict[Link, Curve],
    arrows: Sequence[Link],
    points: Mapping[Node, complex],
    radii: Mapping[Node, float],
    kind: Kind,
) -> None:
    """Turn each loop to where its node has room, and if possible away from its shift's edges."""
    taken: dict[Node, list[complex]] = defaultdict(list)
    pull: dict[tuple[Node, int], complex] = defaultdict(complex)
    for link, curve in curves.items():
        for node, way in ((link.source, curve), (link.target, curve.reversed())):
            taken[node].append(way.heading(0.05))
            pull[node, link.shift] += unit(way.end - way.start)
    for link in arrows:
        if link.source != link.target:
            continue
        node = link.source
        away = -unit(pull[node, link.shift])
        if kind == "row":
            taken[node].append(-1j)  # the name is there
            # Dots may stand between this node and the next.
            gaps = [(point - points[node]).real for point in points.values()]
            taken[node] += [side for side in (1, -1) if any(gap * side > 0 for gap in gaps)]
        scores = [_freedom(direction, taken[node], away) for direction in _DIRECTIONS]
        best = _DIRECTIONS[scores.index(max(scores))]
        curves[link] = Curve.loop(points[node], best, _LOOP_REACH + 1.3 * radii[node])
        taken[node] += [best * cmath.rect(1, turn) for turn in (-0.3, 0.3)]


def _freedom(direction: complex, taken: Sequence[complex], away: complex) -> float:
    angle = min((abs(cmath.phase(direction / other)) for other in taken), default=cmath.pi)
    return round(min(angle, 1.1) + 0.1 * (away / direction).real, 6)
