"""Explorers: controls on one side, and on the other a result that follows them.

A :class:`~workbench.widgets.topic.Topic` says which fields there are and what they lead to. One
:class:`~workbench.widgets.explorer.Explorer` shows any topic.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from workbench.errors import InputError, unknown
from workbench.graphs import MarkovChain
from workbench.graphs.field import RandomField
from workbench.widgets.explorer import Explorer
from workbench.widgets.field import FieldTopic
from workbench.widgets.grid import GridTopic, is_planar
from workbench.widgets.markov import MarkovTopic
from workbench.widgets.model import ModelTopic
from workbench.widgets.prover import ProverTopic
from workbench.widgets.table import TableTopic
from workbench.widgets.topic import Topic

__all__ = ["explore"]

_TOPICS: dict[str, Callable[[object], Topic[Any]]] = {
    "model": ModelTopic,
    "table": TableTopic,
    "prover": ProverTopic,
    "grid": GridTopic,
    "markov": MarkovTopic,
    "field": FieldTopic,
}


def explore(model: object = None, *, topic: str | None = None, view: str | None = None) -> Explorer:
    """Return an explorer for a notebook, which starts from ``model`` if one is given.

    The topics are "model", "table", "prover", "grid", "markov" and "field". Without one, the
    explorer is the one that fits ``model``. A name stands for that model, and for the prover
    ``model`` is a claim. ``view`` names the tab that is open at first.

    >>> wb.explore().result.name
    'DCT-2'
    >>> wb.explore("T[2*n] = 2*T[n]**2 - 1", topic="prover").result.status
    'proved'
    """
    if isinstance(model, str) and model in _TOPICS:
        raise InputError(f'"{model}" is a topic, not a model. Say explore(topic="{model}").')
    if topic is None:
        topic = _fitting(model)
    if not isinstance(topic, str) or topic not in _TOPICS:
        raise unknown("topic", topic, _TOPICS)
    return Explorer(_TOPICS[topic](model), view)


def _fitting(subject: object) -> str:
    if isinstance(subject, MarkovChain):
        return "markov"
    if isinstance(subject, RandomField):
        return "field"
    return "grid" if is_planar(subject) else "model"
