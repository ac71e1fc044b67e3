"""A Markov chain: a distribution stepped through time on its graph."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence

import numpy as np
import sympy

from workbench import display, limits, models
from workbench.display import prose, words
from workbench.drawing.markov import distribution_scene, stationary_scene
from workbench.drawing.scene import Scene
from workbench.drawing.style import BLUE, GREY, HAIRLINE, SMALL
from workbench.drawing.typesetting import name
from workbench.errors import InputError
from workbench.graphs import MarkovChain, markov_chain
from workbench.proof import Words
from workbench.widgets.controls import Field, choice, slider
from workbench.widgets.panel import Line, Panel
from workbench.widgets.topic import AS_GIVEN, Topic

# The shift, the left condition and the right condition.
_WALKS = {
    "waits at the ends (DCT-2)": ("space", "HS", "HS"),
    "bounces off the ends (DCT-1)": ("space", "WS", "WS"),
    "never leaves (DST-1, rescaled)": ("space", "zero", "zero"),
    "drifts to the right": ("t[k-1]/3 + 2*t[k+1]/3", "HS", "HS"),
    "absorbed at the ends": ("space", "s[-1] = 2*s[0] - s[1]", "s[n] = 2*s[n-1] - s[n-2]"),
    "walks on a ring": ("space", "periodic", "periodic"),
    "goes round a ring (DFT)": ("time", "periodic", "periodic"),
    "Ehrenfest's urn": ("(k*t[k-1] + (n-1-k)*t[k+1])/(n-1)", "zero", "zero"),
}
_MOST_STEPS = 64
_MASSES_SHOWN = 8
_EVERYWHERE = "every state alike"
_CHART = 420 + 170j
_PITCH = 26.0
_FAINTEST = 1e-3


class MarkovTopic(Topic[MarkovChain]):
    """A chain, a state to start from, and a number of steps."""

    def __init__(self, given: object = None) -> None:
        if isinstance(given, str):
            given = models.model(given, 6)
        self._given = given if isinstance(given, MarkovChain | None) else markov_chain(given)
        is_numbered = isinstance(given, models.SignalModel) and given.labels == range(given.n)
        self._given_source = given.to_python() if is_numbered else ""  # type: ignore[attr-defined]
        if self._given is not None:
            limits.DRAWING_NODES.check(len(self._given.states), "Explore a smaller chain.")
            if self._given.transition_matrix.parameters:
                raise InputError("To step a chain, give its parameters values, as with subs.")
        self._walk = choice("Walker", [*_WALKS] if given is None else [AS_GIVEN, *_WALKS])
        self._size = slider("States", 6, 2, 16)
        self._start = choice("Start at", [""])
        self._steps = slider("Steps", 3, 0, _MOST_STEPS)
        self.react(self._walk)

    def fields(self) -> Sequence[Field]:
        return [self._walk, self._size, self._start, self._steps]

    def react(self, changed: Field) -> None:
        if changed not in (self._walk, self._size):
            return
        self._size.is_shown = self._walk.value != AS_GIVEN
        if self._given is not None and self._walk.value == AS_GIVEN:
            self._chain, states = self._given, self._given.states
            rows = [[str(p) for p in row] for row in self._chain.transition_matrix]
            self._source = self._given_source or str(rows).replace("'", '"')
        else:
            shift, left, right = _WALKS[self._walk.value]
            model = models.derive(shift, self._size.value, left, right)
            self._chain, self._source = markov_chain(model), model.to_python()
            states = self._chain.states
        menu, start = self._start.control, self._start.value
        with menu.hold_sync():
            menu.options = [*map(str, states), _EVERYWHERE]
            menu.index = menu.options.index(start) if start in menu.options else 0

    def build(self) -> MarkovChain:
        self._masses = self._chain.after(self._steps.value, self._from())
        return self._chain

    def _from(self) -> list[str]:
        count, index = len(self._chain.states), self._start.control.index
        if index == count:
            return [f"1/{count}"] * count
        return [str(int(i == index)) for i in range(count)]

    def headline(self, result: MarkovChain) -> Sequence[Line]:
        closed = len(result.closed_classes)
        classes = f"{closed} closed class{'es' * (closed > 1)}"
        kind = "irreducible" if result.is_irreducible else classes
        period = "aperiodic" if result.period == 1 else f"period {result.period}"
        steps = f"After {self._steps.value} step{'s' * (self._steps.value != 1)}: "
        return [
            Line(f"{len(result.states)} states, {kind}, {period}", "Markov chain"),
            Line((steps, _listed(self._masses))),
        ]

    def python(self, result: MarkovChain) -> str:
        count, index = len(result.states), self._start.control.index
        start = f'["1/{count}"] * {count}' if index == count else index
        return f"wb.markov_chain({self._source}).after({self._steps.value}, start={start})"

    def views(self) -> Mapping[str, Callable[[MarkovChain], Panel]]:
        return {
            "Distribution": self._distribution,
            "History": self._history,
            "Long run": self._long_run,
            "Matrix": _matrix,
        }

    def _distribution(self, chain: MarkovChain) -> Panel:
        return Panel(scene=distribution_scene(chain, self._masses, folded=True))

    def _history(self, chain: MarkovChain) -> Panel:
        Q = np.asarray(chain.transition_matrix).real
        masses = np.array(chain.after(0, self._from()), float)
        steps, count = self._steps.value, len(Q)
        pitch = min(_PITCH, _CHART.real / (steps + 1)), min(_PITCH, _CHART.imag / count)
        scene = Scene((pitch[0], -pitch[1]))
        for row, state in list(enumerate(chain.states))[:: math.ceil(12 / pitch[1])]:
            scene.line([scene.at(-0.5, row), scene.at(steps + 0.5, row)], HAIRLINE, faint=True)
            scene.label(name(state), scene.at(-0.5, row), -1, size=SMALL, colour=GREY)
        for step in range(steps + 1):
            for row in np.flatnonzero(masses > _FAINTEST).tolist():
                scene.dot(scene.at(step, row), min(pitch) * 0.5 * masses[row] ** 0.5, BLUE)
            if not step % math.ceil(20 / pitch[0]):
                scene.label(str(step), scene.at(step, count - 0.4), -1j, size=SMALL, colour=GREY)
            masses = Q @ masses
        scene.note("states down, steps across; the area of a disc is the probability")
        return Panel(scene=scene)

    def _long_run(self, chain: MarkovChain) -> Panel:
        limit = chain.limit(self._from())
        lines = [
            Line(
                "none, the distribution keeps cycling" if limit is None else _listed(limit),
                "Limit:",
            ),
            Line(_listed(chain.time_average(self._from())), "Time average:"),
        ]
        return Panel(lines, stationary_scene(chain, folded=True))


def _listed(masses: Sequence[sympy.Expr]) -> Words:
    """Return the probabilities: exactly while they are short, and else marked as rounded."""
    is_short = all(len(str(mass)) <= 13 for mass in masses)
    shown = (
        "…" if i is None else masses[i] if is_short else f"{float(masses[i]):.3g}"
        for i in display.elided(len(masses), _MASSES_SHOWN)
    )
    return ("" if is_short else "≈ ", words.listed(shown))


def _matrix(chain: MarkovChain) -> Panel:
    scaled = " Each was scaled to sum to 1." * chain.was_normalized
    remark = Line(prose(f"Column $l$ holds the probabilities of leaving state $l$.{scaled}"))
    return Panel([remark, Line(chain.transition_matrix)], source=chain.transition_matrix)
