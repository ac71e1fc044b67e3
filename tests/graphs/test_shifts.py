"""The shifts of a graph, against networkx's matrices, which have a row for each source."""

import json

import networkx as nx
import numpy as np
import pytest
import sympy

import workbench as wb


def weighted(kind, loops):
    G = kind(nx.cycle_graph(5, nx.DiGraph))
    G.add_weighted_edges_from([(0, 2, 0.5), (3, 1, 3), (3, 1, 2), (4, 2, 1.25)])
    G.add_weighted_edges_from([(1, 1, 2), (4, 4, 0.1)] * loops)
    return G


@pytest.mark.parametrize("loops", [False, True])
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_each_shift_is_the_transpose_of_that_of_networkx(kind, loops):
    G = weighted(kind, loops)
    A = nx.to_numpy_array(G)
    expected = {
        "normalized laplacian": nx.normalized_laplacian_matrix(G).toarray(),
        "random walk": nx.google_matrix(G, alpha=1),
        "generalized laplacian": nx.laplacian_matrix(G).toarray() + np.diag(A.diagonal()),
    }
    for shift, matrix in expected.items():
        model = wb.from_graph(G, shift=shift)
        assert np.allclose(np.asarray(model.shift_matrix), matrix.T), shift
        p = sympy.Poly(model.polynomial, wb.x).monic().all_coeffs()
        assert np.allclose(np.array(p, float), np.poly(matrix)), shift


def test_an_isolated_node_has_the_eigenvalue_zero_in_the_normalized_laplacian():
    G = nx.path_graph(3)
    G.add_node("alone")
    model = wb.from_graph(G, shift="normalized laplacian")
    assert np.allclose(np.asarray(model.shift_matrix), nx.normalized_laplacian_matrix(G).toarray())
    assert model.shift_matrix[0, 1] == -sympy.sqrt(2) / 2
    assert model.eigenvalues == (2, 1, 0, 0)


def test_square_roots_of_many_degrees_do_not_hold_up_the_spectrum():
    G = nx.karate_club_graph()
    values = wb.from_graph(G, shift="normalized laplacian").eigenvalues
    assert np.allclose([float(v) for v in values][::-1], nx.normalized_laplacian_spectrum(G))


def test_square_roots_that_no_scaling_removes_stay():
    triangle = wb.from_matrix([[0, 1, "sqrt(2)"], [1, 0, 1], ["sqrt(2)", 1, 0]])
    assert triangle.polynomial.expand() == wb.x**3 - 4 * wb.x - 2 * sympy.sqrt(2)


def test_a_walk_may_have_a_parameter():
    G, a = nx.Graph([(0, 1, {"weight": "a"}), (1, 2)]), sympy.Symbol("a")
    walk = wb.from_graph(G, shift="random walk").shift_matrix
    assert walk == wb.matrix([[0, a / (a + 1), 0], [1, 0, 1], [0, 1 / (a + 1), 0]])


@pytest.mark.parametrize(
    ("G", "shift", "message"),
    [
        (nx.empty_graph(2), "random walk", "leaves node 0"),
        (nx.path_graph(3, nx.DiGraph), "random walk", "leaves node 2"),
        (nx.path_graph(3, nx.DiGraph), "normalized laplacian", "node 2, and no edge leaves"),
        (nx.Graph([(0, 1, {"weight": -1})]), "random walk", "1 → 0 has the weight -1"),
        (nx.Graph([(0, 1, {"weight": -1})]), "normalized laplacian", "sum to -1"),
        (nx.Graph([(0, 1, {"weight": 1j})]), "normalized laplacian", "sum to I"),
    ],
)
def test_a_degree_that_cannot_be_divided_by_is_refused(G, shift, message):
    with pytest.raises(wb.InputError, match=message):
        wb.from_graph(G, shift=shift)


@pytest.mark.parametrize(
    ("shift", "eigenvalues"),
    [("random walk", ["1", "0", "0", "-1"]), ("Normalised-Laplacian", ["2", "1", "1", "0"])],
)
def test_the_command_describes_the_graph_and_not_the_shift(command, tmp_path, shift, eigenvalues):
    nx.write_gml(nx.star_graph(3), path := tmp_path / "star.gml")
    _, out, _ = command("graph", str(path), "--shift", shift)
    assert out.startswith("Undirected graph with 4 nodes and 3 edges, by its ")
    _, out, _ = command("graph", str(path), "--shift", shift, "--format", "json")
    assert json.loads(out)["eigenvalues"] == eigenvalues


def test_a_large_normalized_laplacian_gets_its_repeated_eigenvalues(command, tmp_path):
    nx.write_gml(nx.star_graph(299), path := tmp_path / "star.gml")
    _, out, _ = command("graph", str(path), "--shift", "normalized laplacian")
    assert "1, 298 times" in out
