"""Finite Markov chains: the shift moves a walker, and its columns are the probabilities."""

from __future__ import annotations

import itertools
import math
import numbers
from collections.abc import Hashable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import sympy

from workbench import display, limits
from workbench.display import FactSheet, Listing
from workbench.errors import InputError, Undecided, warn
from workbench.exact import ExactMatrix, Number, Vector, combination, number, total
from workbench.exact.numbers import as_complex
from workbench.exact.tables import places_among, plain_array
from workbench.graphs.classes import ClosedClass, communicating_classes, long_run
from workbench.graphs.distributions import Distribution
from workbench.graphs.network import labelled_matrix, weighted_graph
from workbench.graphs.shifts import column_sums, may_be_probability
from workbench.models import SignalModel

if TYPE_CHECKING:
    import networkx as nx


# How far from 1 a sum of probabilities may be: if they are rounded finely, and if coarsely.
_FINE, _COARSE = 2e-3, 0.1001
_TRIAL_VALUES = ("1/2", "1/10", "9/10", "2", "1/1000", "1000", "-1/10", "-2")


class MarkovChain(FactSheet):
    """A column-stochastic Markov chain, in which a distribution a moves on to Q·a.

    Attributes
    ----------
    states : sequence
        The labels of the states.
    transition_matrix : ExactMatrix
        Q, whose column l holds the probabilities of leaving the state l.
    was_normalized : bool
        Whether the columns were scaled.
    column_sums : tuple of sympy.Expr
        Their sums before that.
    assumptions : tuple
        That the weights with free parameters are positive.
    classes : tuple of tuples
        The communicating classes: the sets of states that can reach each other.
    closed_classes : tuple of tuples
        The classes that are never left. The states of the others are transient.
    is_irreducible : bool
        Whether every state can reach every other.
    periods : tuple of int
        The period of each closed class.
    period : int
        Their least common multiple.
    stationary : tuple of tuples
        One stationary distribution for each closed class. Every other is a mixture of them.
    is_reversible : bool
        Whether all of them are in detailed balance.

    Methods
    -------
    after(steps, start)
        The distribution after so many steps.
    limit(start)
        Its limit, if it has one.
    time_average(start)
        Its average in the long run.
    to_graph()
        The chain as a networkx graph.
    to_dict()
        Plain data for JSON.

    See Also
    --------
    markov_chain : returns one.

    Examples
    --------
    >>> chain = wb.markov_chain([[1, "1/2"], [0, "1/2"]])
    >>> chain.classes, chain.closed_classes, chain.stationary
    (((0,), (1,)), ((0,),), ((1, 0),))
    """

    _model: SignalModel | None = None  # It knows where the states stand.

    def __init__(
        self, states: Sequence[Hashable], weights: ExactMatrix, model: SignalModel | None = None
    ) -> None:
        self.states, self._model = Listing(states), model
        sums = column_sums(weights)
        self.column_sums = Listing(value.to_sympy() for value in sums)
        self.was_normalized = any(value != 1 for value in sums)
        self.transition_matrix = weights.scaled(columns=[value.inverse() for value in sums])
        symbolic = (weights[cell] for cell, value in weights.entries().items() if value.parameters)
        self.assumptions = Listing(sympy.Gt(w, 0, evaluate=False) for w in dict.fromkeys(symbolic))

    @cached_property
    def _moves(self) -> list[Vector]:
        return self.transition_matrix.T.rows()

    @cached_property
    def _classes(self) -> list[list[int]]:
        return communicating_classes(self._moves)

    @cached_property
    def _closed(self) -> list[ClosedClass]:
        return [
            ClosedClass(members, self._moves)
            for members in self._classes
            if {j for l in members for j in self._moves[l]} <= set(members)
        ]

    @property
    def classes(self) -> tuple[tuple[Hashable, ...], ...]:
        """The sets of states that can reach each other, in the order of their first states."""
        return Listing(tuple(self.states[i] for i in members) for members in self._classes)

    @property
    def closed_classes(self) -> tuple[tuple[Hashable, ...], ...]:
        """The classes that are never left. The states of the others are transient."""
        return Listing(tuple(self.states[i] for i in part.members) for part in self._closed)

    @property
    def is_irreducible(self) -> bool:
        """Whether every state can reach every other."""
        return len(self._classes) == 1

    @property
    def periods(self) -> tuple[int, ...]:
        """The period of each closed class."""
        return Listing(part.period for part in self._closed)

    @property
    def period(self) -> int:
        """The least d for which the powers of Q**d converge: the lcm of ``periods``."""
        return math.lcm(*self.periods)

    @cached_property
    def stationary(self) -> tuple[Distribution, ...]:
        """One stationary distribution for each closed class. Every other is a mixture of them."""
        return Listing(self._shown(part.stationary) for part in self._closed)

    @property
    def is_reversible(self) -> bool:
        """Whether every stationary distribution is in detailed balance."""
        return all(part.balanced is not None for part in self._closed)

    def after(self, steps: int, start: object) -> Distribution:
        """Return the distribution after so many steps.

        Parameters
        ----------
        steps : int
            The number of steps, from 0 on.
        start : state, list, dict or pandas.Series
            A state, a probability for each state in order, or probabilities by state.

        Returns
        -------
        tuple of sympy.Expr
            The probability of each state.

        Examples
        --------
        >>> wb.markov_chain(wb.model("DCT-2", 4)).after(3, start=0)
        (3/8, 3/8, 1/8, 1/8)
        """
        if not isinstance(steps, numbers.Integral) or steps < 0:
            raise InputError(f"The number of steps must be 0, 1, 2, …; got {steps!r}.")
        steps, n, Q = int(steps), len(self.states), self.transition_matrix
        limits.EXPONENT.check(steps, "For the long run, use limit or time_average.")
        a = self._start(start)
        if steps > n * n:
            return self._shown((ExactMatrix.from_rows([a], n) @ Q.T**steps).rows()[0])
        limits.CHAIN_MOVES.check(steps * len(Q.entries()))
        for _ in range(steps):
            a = combination((mass, self._moves[l]) for l, mass in a.items())
        return self._shown(a)

    def limit(self, start: object) -> Distribution | None:
        """Return the limit of the distribution, or None if it keeps cycling.

        Parameters
        ----------
        start : state, list, dict or pandas.Series
            As for ``after``.

        Returns
        -------
        tuple of sympy.Expr, or None
            The probability of each state.

        Examples
        --------
        >>> flip = wb.markov_chain([[0, 1], [1, 0]])
        >>> flip.limit(0), flip.limit(["1/2", "1/2"])
        (None, (1/2, 1/2))
        """
        masses = long_run(self._moves, self._closed, self._start(start))
        settles = all(mass == phases[0] for phases in masses for mass in phases)
        return self._mixture(masses) if settles else None

    def time_average(self, start: object) -> Distribution:
        """Return the share of time that is spent in each state in the long run.

        Parameters
        ----------
        start : state, list, dict or pandas.Series
            As for ``after``.

        Returns
        -------
        tuple of sympy.Expr
            The share of each state. Unlike the limit, it always exists.

        Examples
        --------
        >>> wb.markov_chain([[0, 1], [1, 0]]).time_average(0)
        (1/2, 1/2)
        """
        return self._mixture(long_run(self._moves, self._closed, self._start(start)))

    def to_graph(self) -> nx.DiGraph:
        """Return the graph whose weights are the transition probabilities, as `graph` does."""
        from workbench.graphs.natural import ready_to_draw

        return ready_to_draw(self._network(), self._model)

    def _network(self) -> nx.DiGraph:
        return weighted_graph(self.states, [self.transition_matrix])

    def _mixture(self, masses: Sequence[Sequence[Number]]) -> Distribution:
        parts = zip(masses, self._closed, strict=True)
        return self._shown(combination((total(mass), part.stationary) for mass, part in parts))

    def _shown(self, a: Vector) -> Distribution:
        masses = (a[i].to_sympy() if i in a else sympy.S.Zero for i in range(len(self.states)))
        return Distribution(masses, self.states)

    def _start(self, start: Any) -> Vector:
        n, place = len(self.states), {state: i for i, state in enumerate(self.states)}
        if hasattr(start, "iloc") and start.ndim == 1:
            start = self._by_label(start)
        if isinstance(start, np.ndarray):
            start = plain_array(start)
        start = start[()] if isinstance(start, np.ndarray) else start  # A 0-d array is a state.
        if isinstance(start, list | np.ndarray | sympy.MatrixBase | ExactMatrix) or (
            isinstance(start, tuple) and start not in self.states
        ):
            values = np.array(list(start), dtype=object).ravel()
            if len(values) != n:
                raise InputError(f"The start has {len(values)} probabilities for {n} states.")
            start = dict(zip(self.states, values, strict=True))
        a = {}
        for state, mass in start.items() if isinstance(start, Mapping) else [(start, 1)]:
            if not isinstance(state, Hashable) or state not in place:
                known = ("…" if i is None else repr(self.states[i]) for i in display.elided(n, 8))
                raise InputError(f"{state!r} is not a state. The states are {', '.join(known)}.")
            a[place[state]] = value = number(mass)
            if not may_be_probability(value):
                raise InputError(f"The start gives state {state} the probability {value}.")
        if (whole := total(a.values())) != 1:
            raise InputError(
                f'The probabilities of the start sum to {whole}, not 1. Write a third as "1/3".'
            )
        return {i: value for i, value in a.items() if value}

    def _by_label(self, series: Any) -> object:
        """Return the probabilities of a pandas Series in a form that keeps each with its state."""
        labels, masses = list(series.index), list(series)
        if (places := places_among(labels, self.states)) is not None:
            return [masses[i] for i in places]
        if len(set(labels)) < len(labels):
            raise InputError("The start names a state twice. Give each state one probability.")
        is_unlabelled = labels == list(range(len(labels))) and set(labels).isdisjoint(self.states)
        return masses if is_unlabelled else dict(zip(labels, masses, strict=True))

    def _heading(self) -> str:
        return f"Markov chain on {len(self.states)} state{'s' * (len(self.states) > 1)}"

    def _facts(self) -> list[tuple[str, object]]:
        closed, transient = len(self._closed), len(self._classes) - len(self._closed)
        facts: list[tuple[str, object]] = [
            ("columns", "normalised to sum 1" if self.was_normalized else "sum to 1 as given"),
            *([("assuming", self.assumptions)] if self.assumptions else []),
            (
                "classes",
                "irreducible" if self.is_irreducible else f"{closed} closed, {transient} transient",
            ),
            ("period", self.period),
            ("reversible", "yes" if self.is_reversible else "no"),
            ("states", tuple(map(str, self.states))),
        ]
        for i in display.elided(closed, 6):
            facts.append(
                ("stationary", "…" if i is None else self._shown(self._closed[i].stationary))
            )
        return [*facts, ("transitions", self.transition_matrix)]

    def to_dict(self) -> dict[str, object]:
        """Return the chain as plain data for JSON, with exact numbers as text."""
        return {
            "states": list(map(str, self.states)),
            "was_normalized": self.was_normalized,
            "assumptions": list(map(display.text, self.assumptions)),
            "classes": [list(map(str, members)) for members in self.classes],
            "closed_classes": [list(map(str, members)) for members in self.closed_classes],
            "is_irreducible": self.is_irreducible,
            "period": self.period,
            "is_reversible": self.is_reversible,
            "stationary": [list(map(display.text, pi)) for pi in self.stationary],
            "transitions": [
                [str(source), str(target), display.text(probability)]
                for source, target, probability in self._network().edges(data="exact")
            ],
        }


def markov_chain(model: object, *, normalize: bool | None = None) -> MarkovChain:
    """Return the Markov chain of a model, a matrix or a graph (Section XV).

    Chains are column-stochastic: column l holds the probabilities of leaving the state l. See
    ``docs/graphs.md``.

    Parameters
    ----------
    model : SignalModel, matrix or networkx graph
        The weights. Several shifts are added. Weights with free parameters are taken to be
        positive.
    normalize : bool, optional
        Whether to scale the columns to sum 1. By default they are scaled if they must be, unless
        the matrix looks like a row-stochastic one.

    Returns
    -------
    MarkovChain
        The chain, with its classes, its period and its stationary distributions.

    Raises
    ------
    InputError
        If a weight is negative or complex, if no edge leaves a state, or if the columns neither sum
        to 1 nor may be scaled.

    See Also
    --------
    gmrf : the random field of a model.
    draw : draws a chain.

    Examples
    --------
    >>> chain = wb.markov_chain(wb.model("DCT-1", 4))
    >>> chain.stationary, chain.period
    (((1/6, 1/3, 1/3, 1/6),), 2)
    """
    states, weights = labelled_matrix(model)
    for (j, l), value in sorted(weights.entries().items()):
        if not may_be_probability(value):
            raise InputError(
                f"No Markov chain: the edge {states[l]} → {states[j]} has the "
                f"{'negative' if value.is_real else 'complex'} weight {value}, "
                "which cannot be a probability."
            )
    _require_positive_somewhere(weights)
    sums = column_sums(weights)
    rows_off, columns_off = _distance_from_one(column_sums(weights.T)), _distance_from_one(sums)
    if normalize is None and rows_off < _FINE <= columns_off:
        raise InputError(
            "The rows of this matrix sum to 1, but its columns do not, and chains here are "
            "column-stochastic. Pass the transpose, or normalize=True to scale the columns."
        )
    for state, value in zip(states, sums, strict=True):
        if not value:
            raise InputError(
                f"No Markov chain: no edge leaves state {state}, so its column is zero. "
                "A loop there would make it absorbing."
            )
        if normalize is False and value != 1:
            raise InputError(f"The weights that leave state {state} sum to {value}, not 1.")
    if normalize is None and rows_off < min(_COARSE, columns_off):
        warn(
            "The rows of this matrix nearly sum to 1, but it is the columns that were scaled, "
            "since chains here are column-stochastic. Pass the transpose if each row is a state's "
            "probabilities, and otherwise normalize=True."
        )
    return MarkovChain(states, weights, model if isinstance(model, SignalModel) else None)


def random_walk(model: SignalModel, is_from_matrix: bool) -> MarkovChain:
    """Return the walk on a graph from a file, whose matrix has a row for each source."""
    chain, phi = markov_chain(model, normalize=True), model.shift_matrix
    entering, leaving = (_distance_from_one(column_sums(part)) for part in (phi.T, phi))
    if is_from_matrix and entering < min(_COARSE, leaving):
        warn(
            "The columns of this matrix sum to 1, or nearly so, but it is the rows that were "
            "scaled: in a file, row i holds the edges that leave node i. If each column is a "
            "state's probabilities, save the transpose."
        )
    return chain


def _distance_from_one(sums: Sequence[Number]) -> float:
    """Return the largest distance, roughly: it only decides whether to suspect a transpose."""
    differences = (value - 1 for value in sums if value != 1)
    sizes = (math.inf if d.parameters else abs(as_complex(d.enclosure(64))) for d in differences)
    return max(sizes, default=0)


def _require_positive_somewhere(weights: ExactMatrix) -> None:
    """Find values of the parameters at which the assumption of positive weights holds."""
    symbols = sorted(weights.parameters, key=str)
    symbolic = {weights[cell] for cell, value in weights.entries().items() if value.parameters}
    trials = list(map(number, _TRIAL_VALUES))
    points = itertools.chain(
        ([value] * len(symbols) for value in trials), itertools.product(trials, repeat=len(symbols))
    )
    for point in itertools.islice(points, 600):
        try:
            at = dict(zip(symbols, point, strict=True))
            if all(number(weight, at).sign() > 0 for weight in symbolic):
                return
        except InputError:  # a pole, or a value that is not real
            continue
    raise Undecided(
        f"No values of {', '.join(map(str, symbols))} were found that make every weight "
        "positive. Give the parameters values."
    )
