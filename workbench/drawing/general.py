"""The graph of a model for every n: both of its ends, with dots between them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import networkx as nx
import sympy

from workbench.drawing.natural import mark_name
from workbench.drawing.network import Mark, Network
from workbench.drawing.scene import Scene
from workbench.drawing.typesetting import Markup, inline
from workbench.general.model import GeneralModel
from workbench.general.varying import coefficient
from workbench.graphs.layout import Layout

_FEWEST = 3  # marks at each end


def ends_network(edges: nx.DiGraph, names: dict[int, str], unlabelled: object) -> Network:
    """Return as many marks from the start as from the end, in a row with dots in its middle."""
    half = len(names) // 2
    positions = {k: complex(place + 0.5 * (place >= half)) for place, k in enumerate(names)}
    return Network(
        edges.subgraph(names).copy(),
        Layout("row", positions),
        {k: Mark(name) for k, name in names.items()},
        ellipses=[(half - 0.8, half + 0.3)],
        unlabelled=unlabelled,
        pitch=54,
    )


def _column(model: GeneralModel, end: int, at: int) -> dict[tuple[int, int], sympy.Expr]:
    """Return the shift of the mark at end·n + at, with the conditions put in."""
    problem = model.problem
    column: dict[tuple[int, int], sympy.Expr] = {}

    def add(mark: tuple[int, int], weight: sympy.Expr) -> None:
        is_outside = mark[1] >= 0 if mark[0] else mark[1] < 0
        if not is_outside:
            column[mark] = sympy.factor(column.get(mark, 0) + weight)
            return
        for other, c in problem.equations.get(mark, {}).items():
            if other != mark:
                add(other, -weight * c.to_sympy())

    for offset in model.shift.coefficients:
        add((end, at + offset), coefficient(problem, offset, end * model.n + at, 1))
    return column


def general_scene(model: GeneralModel) -> Scene:
    """Return the marks that the conditions name, and at least three at each end."""
    shown = max(
        _FEWEST, model.problem.least, max(model.problem.reach) + 1, model.problem.period or 0
    )
    marks = [*((0, at) for at in range(shown)), *((1, at) for at in range(-shown, 0))]
    edges = nx.DiGraph()
    edges.add_nodes_from(range(len(marks)))
    for place, mark in enumerate(marks):
        images = _column(model, *mark).items()
        edges.add_edges_from(
            (place, marks.index(to), {"exact": c}) for to, c in images if c != 0 and to in marks
        )
    indices = (sympy.latex(end * model.n + at).replace(" ", "") for end, at in marks)
    names = {place: mark_name(model.sample, index) for place, index in enumerate(indices)}
    usual = sympy.S.Half if model.shift.is_space else sympy.S.One
    is_wordy = any(c.has(*model.n.free_symbols) for *_, c in edges.edges(data="exact"))
    scene = replace(ends_network(edges, names, usual), pitch=76 if is_wordy else 54).scene()
    if usual != 1:
        scene.note(Markup(f"edges have weight {inline(usual)} unless marked"))
    return scene


GENERAL_VIEWS: dict[str, Callable[[GeneralModel], Scene]] = {"graph": general_scene}
