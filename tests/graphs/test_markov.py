import pickle

import networkx as nx
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import workbench as wb

R = sympy.Rational
RUIN = [
    [1, "1/2", 0, 0, 0],
    [0, 0, "1/2", 0, 0],
    [0, "1/2", 0, "1/2", 0],
    [0, 0, "1/2", 0, 0],
    [0, 0, 0, "1/2", 1],
]


def test_a_flip_has_a_time_average_but_no_limit():
    chain = wb.markov_chain([[0, 1], [1, 0]])
    half = (R(1, 2), R(1, 2))
    assert (chain.stationary, chain.period, chain.is_irreducible) == ((half,), 2, True)
    assert chain.limit(0) is None
    assert chain.time_average(0) == chain.limit(half) == half
    assert (chain.after(3, 0), chain.after(1000, 0)) == ((0, 1), (1, 0))


def test_an_absorbing_walk_has_a_stationary_distribution_for_each_end():
    chain = wb.markov_chain(RUIN)
    assert chain.stationary == ((1, 0, 0, 0, 0), (0, 0, 0, 0, 1))
    assert (chain.classes, chain.closed_classes) == (((0,), (1, 2, 3), (4,)), ((0,), (4,)))
    assert chain.limit(1) == (R(3, 4), 0, 0, 0, R(1, 4))
    assert not chain.is_irreducible and not chain.was_normalized


def test_a_transient_state_can_feed_both_phases_of_a_cycle_alike():
    even = wb.markov_chain([[0, 0, 0], ["1/2", 0, 1], ["1/2", 1, 0]])
    assert even.limit(0) == (0, R(1, 2), R(1, 2))
    # Leaving at once or after a wait lands in different phases, here with 2/3 against 1/3.
    uneven = wb.markov_chain([["1/2", 0, 0], ["1/2", 0, 1], [0, 1, 0]])
    assert uneven.limit(0) is None
    assert uneven.limit({0: "3/4", 1: "1/4"}) == (0, R(1, 2), R(1, 2))


@pytest.mark.parametrize("P", [[[0.5, 0.5], [0.25, 0.75]], [[1 / 3, 2 / 3], [1 / 3, 2 / 3]]])
def test_a_row_stochastic_matrix_is_refused_by_naming_the_transpose(P):
    with pytest.raises(wb.InputError, match=r"rows .* sum to 1.*transpose"):
        wb.markov_chain(P)
    assert np.allclose(np.array(wb.markov_chain(np.transpose(P)).stationary, float), [1 / 3, 2 / 3])
    assert wb.markov_chain(P, normalize=True).was_normalized


def test_the_walk_on_a_graph_stays_at_a_node_in_proportion_to_its_degree():
    G = nx.florentine_families_graph()
    chain = wb.markov_chain(G)
    assert chain.stationary == (tuple(R(d, 2 * G.size()) for _, d in G.degree),)
    assert chain.is_reversible and chain.was_normalized
    assert chain.column_sums == tuple(d for _, d in G.degree)
    assert chain.after(1, "Acciaiuoli")[chain.states.index("Medici")] == 1
    assert chain.to_graph().edges["Medici", "Acciaiuoli"]["exact"] == R(1, 6)


def test_a_drift_round_a_ring_is_not_reversible():
    assert not wb.markov_chain([[0, 1, 2], [2, 0, 1], [1, 2, 0]]).is_reversible
    assert wb.markov_chain([[0, 1, 2], [1, 0, 3], [2, 3, 0]]).is_reversible


def test_nodes_may_be_tuples():
    chain = wb.markov_chain(nx.grid_2d_graph(2, 2))
    assert chain.after(1, (0, 0)) == (0, R(1, 2), R(1, 2), 0)


@given(
    st.lists(
        st.dictionaries(st.integers(0, 5), st.integers(1, 3), min_size=1, max_size=2),
        min_size=6,
        max_size=6,
    )
)
def test_the_long_run_agrees_with_high_powers(columns):
    W = np.array([[column.get(j, 0) for column in columns] for j in range(6)])
    chain, Q = wb.markov_chain(W, normalize=True), W / W.sum(axis=0)
    late = np.linalg.matrix_power(Q, 2**20)
    cycle = np.array([late @ np.linalg.matrix_power(Q, k) for k in range(60)])
    assert chain.period == next(d for d in range(1, 7) if np.allclose(cycle[0], cycle[d]))
    assert len(chain.stationary) == 6 - np.linalg.matrix_rank(Q - np.eye(6), 1e-9)
    for start in range(6):
        assert np.allclose(np.array(chain.time_average(start), float), cycle[:, :, start].mean(0))
        settles = np.allclose(cycle[:, :, start], cycle[0, :, start])
        assert chain.limit(start) == (chain.time_average(start) if settles else None)
    for steps in (5, 40):
        exact = np.array(chain.after(steps, 0), float)
        assert np.allclose(exact, np.linalg.matrix_power(Q, steps)[:, 0])


def test_free_parameters_come_with_their_assumptions():
    a, b = sympy.symbols("a b")
    chain = wb.markov_chain([[1 - a, b], [a, 1 - b]])
    assert chain.stationary == ((b / (a + b), a / (a + b)),)
    assert {c.lhs for c in chain.assumptions} == {a, b, 1 - a, 1 - b}
    with pytest.raises(wb.Undecided, match="every weight"):
        wb.markov_chain([[a, 1], [-a, 1]])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: wb.markov_chain(wb.model("DCT-4", 4)), "edge 3 → 3 has the negative weight -1/2"),
        (lambda: wb.markov_chain([[1, "I"], [1, 1]]), "edge 1 → 0 has the complex"),
        (lambda: wb.markov_chain(nx.DiGraph(["AB"])), "no edge leaves state B"),
        (lambda: wb.markov_chain(wb.model("DST-1", 3), normalize=False), "sum to 1/2"),
        (lambda: wb.markov_chain(RUIN).limit(5), "not a state"),
        (lambda: wb.markov_chain(RUIN).limit([1, 0]), "2 probabilities for 5"),
        (lambda: wb.markov_chain(RUIN).limit({0: 0.5}), "sum to 1/2"),
        (lambda: wb.markov_chain(RUIN).limit({0: 2, 1: -1}), "probability -1"),
        (lambda: wb.markov_chain(RUIN).after(-1, 0), "number of steps"),
    ],
)
def test_bad_input_is_explained(call, message):
    with pytest.raises(wb.InputError, match=message):
        call()


def test_a_chain_shows_and_pickles():
    chain = wb.markov_chain(wb.from_matrix([[1, 2], [3, 0]], labels=["a_1", "50%"]))
    assert "normalised to sum 1" in str(chain)
    assert r"\text{50\%}" in chain.to_latex()
    assert pickle.loads(pickle.dumps(chain)).stationary == ((R(4, 7), R(3, 7)),)


def test_a_start_may_be_a_numpy_scalar_array():
    assert wb.markov_chain([[0, 1], [1, 0]]).after(1, np.array(1)) == (1, 0)
