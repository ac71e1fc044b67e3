"""The picture of a Markov chain: probabilities on the edges, and mass on the states."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import sympy

from workbench import limits
from workbench.drawing.natural import MOST_NAMED
from workbench.drawing.network import Mark, Network
from workbench.drawing.scene import Scene
from workbench.drawing.style import GREY, LINE, PAPER, PITCH, Pen, shift_colour
from workbench.drawing.typesetting import Markup, inline, name, number
from workbench.errors import InputError
from workbench.graphs import MarkovChain
from workbench.graphs.layout import Layout, natural_layout
from workbench.graphs.network import weighted_graph

_FULL_RADIUS = 11.0
_WIDEST_MASS = 44.0
_MOST_WRITTEN = 40
_LONGEST_ON_A_SCREEN = 9
_FOLD = 6  # states in a line


def stationary_scene(
    chain: MarkovChain, model: Network | None = None, *, folded: bool = False
) -> Scene:
    """Return the chain with its stationary mass, laid out as the picture of its ``model`` is."""
    network = _network(chain, model, folded)
    # The closed classes are disjoint, so one picture holds the distribution of each.
    owners = {
        state: (index, mass)
        for index, distribution in enumerate(chain.stationary)
        for state, mass in zip(network.graph, distribution, strict=True)
        if mass != 0
    }
    largest = max(_share(mass) for _, mass in owners.values())
    written = len(network.graph) <= _MOST_WRITTEN
    marks = {}
    for state in network.graph:
        index, mass = owners.get(state, (0, sympy.S.Zero))
        words = number(mass, _WIDEST_MASS) if written else ""
        if words and (network.layout.kind == "row" or state not in network.marks):
            value = inline(mass, _WIDEST_MASS)
            words = Markup(rf"$\pi$ {'= ' * (not value.startswith('≈'))}{value}")
        marks[state] = _disc(network, state, words, _share(mass) / largest, shift_colour(index))
    scene = replace(network, marks=marks).scene()
    count = len(chain.stationary)
    scene.note(
        Markup(
            r"discs: the stationary distribution $\pi$"
            + f" of each of the {count} closed classes" * (count > 1)
        ),
        *["the weights that leave each state are scaled to sum to 1"] * chain.was_normalized,
    )
    return scene


def distribution_scene(chain: MarkovChain, masses: Sequence[Any], *, folded: bool = False) -> Scene:
    """Return the chain with these masses. Its layout is the same whatever they are."""
    network = _network(chain, None, folded)
    if len(masses) != len(network.graph):
        raise InputError(f"The chain has {len(network.graph)} states; got {len(masses)} masses.")
    written = len(masses) <= _MOST_WRITTEN
    marks = {
        state: replace(
            _disc(network, state, f"{float(mass):.2f}" * written, float(mass), shift_colour(0)),
            room=_FULL_RADIUS,
        )
        for state, mass in zip(network.graph, masses, strict=True)
    }
    return replace(network, marks=marks).scene()


def _share(mass: Any) -> float:
    return float(mass) if mass.is_number else 0.5


def _disc(network: Network, state: Any, words: str, share: float, colour: str) -> Mark:
    """Return a mark whose area is in proportion to ``share``, or a hollow one for no mass."""
    label = network.marks.get(state, Mark()).name
    if share <= 0:
        return Mark(label, words, 1.8, PAPER, Pen(GREY, 0.6))
    return Mark(label, words, max(1.2, _FULL_RADIUS * share**0.5), colour)


def _network(chain: MarkovChain, model: Network | None, folded: bool) -> Network:
    """Return the states and the moves. If ``folded``, a long path runs to and fro, for a screen."""
    states = chain.states
    limits.DRAWING_NODES.check(len(states))
    edges = weighted_graph(states, [chain.transition_matrix])
    limits.DRAWING_EDGES.check(edges.number_of_edges(), 'The "matrix" view has no such limit.')
    if model:
        layout, marks = model.layout, model.marks
    else:
        layout = natural_layout(edges)
        marks = {state: Mark(name(state)) for state in states if len(states) <= MOST_NAMED}
    pitch = PITCH * (1.8 if layout.kind == "lattice" and len(states) <= _MOST_WRITTEN else 1)
    if folded and layout.kind == "row" and len(states) > _LONGEST_ON_A_SCREEN:
        at = layout.positions
        if all(abs(at[u] - at[v]) <= 1 for u, v in edges.edges):
            layout = _to_and_fro(at)
    return Network(edges, layout, marks, ones=True, pen=LINE, pitch=pitch)


def _to_and_fro(row: dict[Any, complex]) -> Layout:
    places = {state: divmod(round(point.real), _FOLD) for state, point in row.items()}
    return Layout(
        "lattice",
        {
            state: 1.2 * complex(_FOLD - 1 - k if line % 2 else k, -line)
            for state, (line, k) in places.items()
        },
    )
