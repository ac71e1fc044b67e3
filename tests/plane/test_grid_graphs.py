"""The grids of networkx get closed forms, and keep the rows of the general route."""

import random

import networkx as nx
import numpy as np
import pytest
import sympy

import workbench as wb


def shuffled(G):
    H = nx.Graph()
    H.add_nodes_from(random.Random(0).sample(list(G), len(G)))
    H.add_edges_from(G.edges)
    return nx.convert_node_labels_to_integers(H)


@pytest.mark.parametrize("shift", ["adjacency", "laplacian"])
@pytest.mark.parametrize(
    "G",
    [
        nx.grid_2d_graph(4, 6),
        nx.grid_2d_graph(3, 4, periodic=True),
        nx.grid_2d_graph(5, 3, periodic=(True, False)),
        nx.grid_graph([2, 3, 3]),
        shuffled(nx.grid_2d_graph(3, 4)),
    ],
)
def test_grids(G, shift):
    model = wb.from_graph(G, shift=shift)
    A = nx.to_numpy_array(G)
    A = A if shift == "adjacency" else np.diag(A.sum(axis=0)) - A
    assert list(model.labels) == list(G)
    assert not sympy.Tuple(*model.eigenvalues).has(sympy.CRootOf)
    assert np.allclose(list(map(float, model.eigenvalues)), np.linalg.eigvalsh(A)[::-1])
    general = wb.from_graph(G, shift=shift)
    vars(general)["grid"] = None
    F = np.asarray(model.fourier())
    assert np.allclose(F, np.asarray(general.fourier()))
    assert np.allclose(np.asarray(model.fourier().inv()) @ F, np.eye(len(G)))


def test_near_misses_are_no_grids():
    heavier, torn, crossed = (nx.grid_2d_graph(4, 4) for _ in range(3))
    heavier.edges[(2, 2), (2, 3)]["weight"] = 2
    torn.remove_edge((2, 2), (2, 3))
    crossed.add_edge((2, 2), (3, 3))
    assert wb.from_graph(nx.grid_2d_graph(4, 4)).grid is not None
    for G in (heavier, torn, crossed, nx.petersen_graph()):
        assert wb.from_graph(G).grid is None
