"""Explorers: controls on one side, and on the other a result that follows them.

A :class:`~workbench.widgets.topic.Topic` says which fields there are and what they lead to. One
:class:`~workbench.widgets.explorer.Explorer` shows any topic. The explorer in
:mod:`~workbench.widgets.signal` is drawn by the browser instead, so that it can follow a drag.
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
from workbench.widgets.signal import SignalExplorer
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


def explore(
    model: object = None,
    *,
    topic: str | None = None,
    view: str | None = None,
    signal: object = None,
    compare: object = None,
) -> Explorer | SignalExplorer:
    """Return an explorer, to be put on the last line of a notebook's cell.

    Parameters
    ----------
    model : model, str, chain or field, optional
        What the explorer starts from. A name such as ``"DCT-2"`` stands for that model. For the
        prover it is a claim.
    topic : {"model", "signal", "table", "prover", "grid", "markov", "field"}, optional
        Which explorer: a shift and its boundary conditions, a signal under two models, the 16
        DTTs, the prover, a model in two dimensions, a Markov chain or a random field. By default
        it is the one that fits the other arguments.
    view : str, optional
        The tab that is open at first. The signal explorer has no tabs.
    signal : array_like or str, optional
        For the signal explorer: from 2 to 128 real samples, or one of "ramp" (the default),
        "step", "impulse", "constant", "bump", "two cycles", "a cycle and a half" and
        "random walk". A name in ``model``, or a model for every n, takes the length of an array.
    compare : model or str, optional
        For the signal explorer: the model that is shown alongside. By default it is the DCT-2
        beside a time model or a ring, and the DFT beside any other.

    Returns
    -------
    widget
        Its ``result`` is the model, proof, chain or field on show, and follows the controls. The
        signal explorer also has ``samples``, an array that follows a drag and can be assigned.

    Raises
    ------
    InputError
        If the topic cannot show ``model``, or does not take one of the other arguments.
    LimitExceeded
        If the model or the signal is too large to draw.

    See Also
    --------
    draw : One picture of a model.
    pad, transform, apply_filter : What the signal explorer shows, for arrays of any size.

    Examples
    --------
    >>> wb.explore().result.name
    'DCT-2'
    >>> wb.explore("T[2*n] = 2*T[n]**2 - 1", topic="prover").result.status
    'proved'
    >>> wb.explore("DCT-2", topic="signal")
    <Explorer: 16 samples, DCT-2 beside DFT>
    >>> wb.explore("DFT", signal=[3, 1, 4, 1, 5], compare="DST-1").samples
    array([3., 1., 4., 1., 5.])
    """
    topics = [*_TOPICS, "signal"]
    if isinstance(model, str) and model in topics:
        raise InputError(f'"{model}" is a topic, not a model. Say explore(topic="{model}").')
    is_about_a_signal = signal is not None or compare is not None
    if topic is None:
        topic = "signal" if is_about_a_signal else _fitting(model)
    if not isinstance(topic, str) or topic not in topics:
        raise unknown("topic", topic, topics)
    if topic == "signal":
        if view is not None:
            raise InputError("The signal explorer shows everything at once, so it takes no view.")
        return SignalExplorer(model, signal, compare)
    if is_about_a_signal:
        keyword = "compare" if signal is None else "signal"
        raise InputError(f'{keyword}= belongs to the topic "signal", not to "{topic}".')
    return Explorer(_TOPICS[topic](model), view)


def _fitting(subject: object) -> str:
    if isinstance(subject, MarkovChain):
        return "markov"
    if isinstance(subject, RandomField):
        return "field"
    return "grid" if is_planar(subject) else "model"
