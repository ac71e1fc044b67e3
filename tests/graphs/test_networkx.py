"""What networkx does with the graph of a model: draw it, copy it and save it."""

import json
import math
import pickle

import networkx as nx
import numpy as np
import pytest
from matplotlib.figure import Figure
from sympy.combinatorics import DihedralGroup

import workbench as wb

GRID = wb.tensor(wb.model("DCT-2", 3), wb.model("DFT", 4))
MODELS = {
    "line": wb.model("DCT-2", 4),
    "ring": wb.model("DFT", 5),
    "product": GRID,
    "plane": wb.derive("t[k-1,l] + t[k+1,l] + t[k,l-1] + t[k,l+1]", (3, 2)),
    "lattice": wb.model("hexagonal", 3),
    "group": wb.from_group(DihedralGroup(3)),
    "graph": wb.from_graph(nx.Graph([("$a_$", "b"), ("b", "c"), ("b", "d")])),
}
each_model = pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)


def places(G):
    return np.array([G.nodes[node]["pos"] for node in G])


@each_model
def test_networkx_draws_each_node_at_its_own_place_with_its_label(model):
    G = wb.graph(model)
    axes = Figure().subplots(2)
    nx.draw(G, G.nodes(data="pos"), labels=dict(G.nodes(data="label")), ax=axes[0])
    if hasattr(nx, "display"):
        nx.display(G, axes[1])
    axes[0].figure.draw_without_rendering()
    for ax in axes[: 1 + hasattr(nx, "display")]:
        assert np.array_equal(ax.collections[0].get_offsets(), places(G))
        assert len({text.get_text() for text in ax.texts}) == model.n
    assert len(np.unique(places(G).round(3), axis=0)) == model.n


def test_a_line_is_a_row_and_a_ring_is_a_circle():
    assert places(wb.graph(MODELS["line"])).tolist() == [[k, 0] for k in range(4)]
    ring = places(wb.graph(MODELS["ring"])) @ [1, 1j]
    assert np.allclose(ring[1:] / ring[:-1], np.exp(-2j * np.pi / 5))


@pytest.mark.parametrize(
    "model",
    [wb.model("DCT-2", (3, 4)), MODELS["plane"], wb.from_graph(nx.grid_2d_graph(3, 5))],
)
def test_neighbours_on_a_grid_are_one_step_apart_also_in_its_chain(model):
    G = wb.graph(model)
    steps = {tuple(np.subtract(G.nodes[v]["pos"], G.nodes[u]["pos"])) for u, v in G.edges if u != v}
    assert steps == {(1, 0), (-1, 0), (0, 1), (0, -1)}
    chain = pickle.loads(pickle.dumps(wb.markov_chain(model, normalize=True)))
    assert dict(chain.to_graph().nodes(data=True)) == dict(G.nodes(data=True))


def test_only_an_edge_that_would_be_hidden_is_bent():
    bent = nx.get_edge_attributes(wb.graph(GRID), "curvature")
    assert set(bent) == {((k, 3), (k, 0)) for k in range(3)}


def test_a_large_graph_gets_places_without_a_search():
    G = wb.graph(wb.from_graph(nx.balanced_tree(2, 10)))
    assert np.ptp(np.hypot(*places(G).T)) < 1e-9


@each_model
def test_copies_and_algorithms_take_the_graph(model):
    G = wb.graph(model)
    assert wb.from_graph(pickle.loads(pickle.dumps(G))) == wb.from_graph(G.copy()) == model
    assert np.array_equal(places(G.to_undirected()), places(G.reverse()))
    assert math.isclose(sum(nx.pagerank(G).values()), 1)


@each_model
def test_a_plain_graph_is_saved_in_any_format(model, tmp_path):
    G = wb.graph(model, plain=True)
    A = nx.to_numpy_array(wb.graph(model))
    for write in (nx.write_graphml, nx.write_gexf, nx.write_gml):
        write(G, tmp_path / "saved")
        assert np.allclose(np.asarray(wb.from_graph(tmp_path / "saved").shift_matrix), A.T)
    back = nx.adjacency_graph(json.loads(json.dumps(nx.adjacency_data(G))))
    assert wb.from_graph(back).shift_matrix == sum(
        model.shift_matrices[1:], model.shift_matrices[0]
    )


@pytest.mark.parametrize("weight", ["a", "I"])
def test_a_plain_graph_needs_real_weights(weight):
    with pytest.raises(wb.InputError, match="only real numbers"):
        wb.graph(wb.from_matrix([[weight]]), plain=True)
