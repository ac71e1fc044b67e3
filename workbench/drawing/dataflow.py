"""The dataflow of a product of sparse matrices, read from left to right.

The computation is drawn in place: each block of a factor leaves its results on the wires that
brought its inputs. So a permutation takes no room, and shows only in the order of the outputs.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count
from math import ceil, inf
from typing import Any, NamedTuple, Protocol, runtime_checkable

import sympy

from workbench import limits
from workbench.drawing.curves import Curve
from workbench.drawing.scene import Scene, beside
from workbench.drawing.style import BLUE, INK, SMALL, VERMILION, Pen
from workbench.drawing.typesetting import Markup, inline, math, measure, number
from workbench.exact import ExactMatrix

_WIRE = Pen(INK, 0.6)
_DASHES = (3.5, 2.0)
_MOST_LABELS = 260
_WIDEST_ON_WIRE = 46.0
_WIDEST_IN_CROSSING = 20.0
_WIDEST_IN_KEY = 150.0
_PITCHES = (24.0, 40.0, 72.0)  # between wires
_TALLEST = 800.0
_LEAD = 9.0  # between stages
_STOPS = sorted((k / 40 for k in range(5, 36)), key=lambda t: abs(t - 0.5))


@runtime_checkable
class Factored(Protocol):
    """A fast algorithm, as far as its picture goes."""

    @property
    def factors(self) -> Sequence[ExactMatrix]:
        """The sparse matrices whose product, from left to right, is the transform."""


class Flow(NamedTuple):
    """One term of a sum: the value on wire ``source``, times ``weight``, goes to ``target``."""

    source: int
    target: int
    weight: Any

    @property
    def is_negated(self) -> bool:
        """Whether the line is dashed. A minus sign written on a line would be lost in it."""
        return bool(self.weight.could_extract_minus_sign())

    @property
    def multiplier(self) -> Any:
        """The weight without that sign."""
        return -self.weight if self.is_negated else self.weight


class Stage(NamedTuple):
    """The flows of the factor at this place in the product."""

    place: int
    flows: list[Flow]


def stages(factors: Sequence[ExactMatrix]) -> tuple[list[Stage], list[int]]:
    """Return the factors that compute, in the order they act, and the wire of each output.

    >>> [stage], outputs = stages([wb.matrix([[0, 1], [1, 0]]), wb.matrix([[1, 0], [0, 3]])])
    >>> stage.flows, outputs
    ([Flow(source=0, target=0, weight=1), Flow(source=1, target=1, weight=3)], [1, 0])
    """
    wires, found = list(range(factors[-1].shape[1])), []
    for place, factor in reversed(list(enumerate(factors))):
        cells = sorted(factor.entries())
        targets = _in_place(cells, wires, factor.shape[0])
        flows = sorted(Flow(wires[j], targets[i], factor[i, j]) for i, j in cells)
        if any(flow.source != flow.target or flow.weight != 1 for flow in flows):
            found.append(Stage(place, flows))
        wires = targets
    return found, wires


def _in_place(cells: Sequence[tuple[int, int]], wires: Sequence[int], rows: int) -> list[int]:
    """Give each row the wire of one of its inputs where it can, or else a spare one."""
    inputs: list[list[int]] = [[] for _ in range(rows)]
    for i, j in cells:
        inputs[i].append(wires[j])
    targets: dict[int, int] = {}
    taken: set[int] = set()
    for i in sorted(range(rows), key=lambda i: len(inputs[i])):  # those with least choice first
        if free := set(inputs[i]) - taken:
            targets[i] = min(free)
            taken.add(targets[i])
    spare = (wire for wire in count() if wire not in taken)
    return [targets[i] if i in targets else next(spare) for i in range(rows)]


def dataflow_scene(algorithm: Factored) -> Scene:
    """Return the picture, with a key to the constants that are too wide for their lines."""
    factors = algorithm.factors
    limits.DRAWING_EDGES.check(
        sum(len(factor.entries()) for factor in factors), "Draw the algorithm for a smaller size."
    )
    n = factors[-1].shape[1]
    steps, outputs = stages(factors)
    steps = steps or [Stage(0, [Flow(wire, wire, sympy.S.One) for wire in range(n)])]
    flows = [flow for stage in steps for flow in stage.flows]
    height = 1 + max(max(flow.source, flow.target) for flow in flows)
    names = _names(flows)
    pitches = [pitch for pitch in _PITCHES if pitch * height <= _TALLEST] or [_TALLEST / height]
    tries = (_circuit(steps, names, pitch) for pitch in pitches)
    scene, unwritten = first = next(tries)
    if unwritten and names:
        scene, unwritten = next((tried for tried in tries if not tried[1]), first)
    right = scene.bounds()[2]
    stride = ceil(12 / -scene.unit[1])
    is_scaled = any(value != 1 for value in getattr(algorithm, "scaling", ()))
    ends = ("s", range(n), 0.0, -1), ("u" if is_scaled else "y", outputs, right, 1)
    for letter, wires, edge, side in ends:
        for k, wire in enumerate(wires):
            if wire % stride == 0:
                point = edge + scene.at(0, wire)
                scene.label(math(f"{letter}_{{{k}}}"), point, side, gap=5, size=SMALL)
    negated = any(flow.is_negated for flow in flows)
    written = {label.words for label in scene.labels}
    scene.note(
        "lines that meet at a dot are added" + "; a dashed line changes the sign" * negated,
        *[Markup("the transform is $y_k$ = scaling[$k$] times $u_k$")] * is_scaled,
        *[Markup("heavy lines under $A_k$ are scaled by the entries of factors[$k$]")] * unwritten,
        *_key({w: c for w, c in names.items() if c in written}, max(right, 260)),
    )
    return scene


def _names(flows: Sequence[Flow]) -> dict[Any, str]:
    """Return a label for each multiplier: itself if there is room, or else a numbered c."""
    scaled = [flow for flow in flows if flow.multiplier != 1]
    if len(scaled) > _MOST_LABELS:
        return {}
    names = {flow.multiplier: number(flow.multiplier) for flow in scaled}
    widths = {c: inf if "≈" in words else measure(words, SMALL).width for c, words in names.items()}
    if all(f.source == f.target and widths[f.multiplier] <= _WIDEST_ON_WIRE for f in scaled):
        return names
    wide = [c for c in names if not c.is_Rational or widths[c] > _WIDEST_IN_CROSSING]
    return names | {c: math(f"c_{{{k}}}") for k, c in enumerate(wide, 1)}


def _key(names: dict[Any, str], width: float) -> Iterator[str]:
    """Yield the values of the numbered constants, in lines no longer than ``width``."""
    line: list[str] = []
    used = 0.0
    for weight, words in names.items():
        if words.startswith("$c_{"):
            value = inline(weight, _WIDEST_IN_KEY)
            needed = measure(number(weight, _WIDEST_IN_KEY), SMALL).width + 36
            if line and used + needed > width:
                yield Markup(",   ".join(line))
                line, used = [], 0.0
            line.append(f"{words} {value}" if value[0] == "≈" else f"{words} = {value}")
            used += needed
    if line:
        yield Markup(",   ".join(line))


def _circuit(steps: Sequence[Stage], names: dict[Any, str], pitch: float) -> tuple[Scene, bool]:
    """Return the stages side by side, and whether the multipliers of some found no room."""
    scene, edge, unwritten = Scene((1.0, -pitch)), 0.0, False
    for place, flows in steps:
        span = pitch * max(abs(flow.source - flow.target) for flow in flows)
        sizes = [measure(names.get(flow.multiplier, ""), SMALL).width for flow in flows]
        least = max(22 + min(span / 4, 110), max(sizes) + 4)
        is_tangled = any(flow.source != flow.target and flow.multiplier != 1 for flow in flows)
        for width in (
            least * growth for growth in ((2.2, 3, 4.5) if is_tangled else (1, 1.6, 2.5))
        ):
            part = _wired(flows, pitch, width)
            if _write_multipliers(part, flows, names, width):
                break
        else:
            part, width, unwritten = _wired(flows, pitch, least), least, True
            part.label(math(f"A_{{{place}}}"), width / 2, 1j, gap=5, size=SMALL)
        scene.insert(part, edge)
        edge += width + _LEAD
    return scene, unwritten


def _wired(flows: Sequence[Flow], pitch: float, width: float) -> Scene:
    scene = Scene((1.0, -pitch))
    for flow in flows:
        dashes = _DASHES if flow.is_negated else None
        unscaled = Pen(VERMILION, 0.7, dashes) if dashes else _WIRE
        pen = unscaled if flow.multiplier == 1 else Pen(BLUE, 1.1, dashes)
        scene.line([scene.at(0, flow.source), scene.at(width, flow.target)], pen)
    for wire, terms in Counter(flow.target for flow in flows).items():
        scene.line([scene.at(width, wire), scene.at(width + _LEAD, wire)], _WIRE)
        if terms > 1:
            scene.dot(scene.at(width, wire), min(2.0, pitch / 4))
    return scene


def _write_multipliers(
    scene: Scene, flows: Sequence[Flow], names: dict[Any, str], width: float
) -> bool:
    """Write each multiplier over its wire, or where lines cross, on a clear part of its line."""
    crossings = [sorted(flow[:2]) for flow in flows if flow.source != flow.target]
    for flow in (flow for flow in flows if flow.multiplier != 1):
        if (words := names.get(flow.multiplier)) is None:
            return False
        line = Curve.arc(scene.at(0, flow.source), scene.at(width, flow.target))
        if any(top <= flow.source <= bottom for top, bottom in crossings):
            spots = [line.at(t) for t in _STOPS]
        else:
            spots = [beside(words, SMALL, line.at(0.5), 1j, 1.0), line.at(0.5)]
        if not scene.place(words, spots, size=SMALL, own=line, crossing=False):
            return False
    return True
