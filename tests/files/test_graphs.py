import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse
from sympy import Rational

from workbench import InputError, LimitExceeded
from workbench.files import read_graph

BANNER = "%%MatrixMarket matrix coordinate real"
GRAPHML = (
    '<graphml><graph edgedefault="undirected"><node id="a"/><node id="b"/>{}</graph></graphml>'
)


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        (tmp_path / "g").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_graph(tmp_path / "g", **options)

    return read


@pytest.mark.parametrize(
    "content",
    [
        "B A 0.1\nA Zürich 2\n",
        "# a comment\r\nB\tA\t1/10\r\n\r\nA\tZürich\t2".encode("utf-16"),
        "B A 0,1\nA Zürich 2 # heavy\n",
        "Roads\nFrom;To;Cost\nB;A;0,1\nA;Zürich;2\n",
        "Target,Source,Type,Weight\nA,B,road,0.1\nZürich,A,rail,2\n",
        "B A {'weight': 0.1}\nA Zürich {'colour': 'red', 'weight': 2}\n",
        "B A 0.1\nA Zürich 1\nA Zürich 1\n",
    ],
)
def test_edge_lists_keep_names_order_direction_and_weights(read, content):
    graph = read(content)
    assert graph.nodes == ("B", "A", "Zürich")
    assert graph.edges == {(0, 1): Rational(1, 10), (1, 2): 2}


def test_undirected_edges_are_not_doubled(read):
    edges = read("1 2\n2 1\n2 3\n3 3", undirected=True).edges
    assert edges == dict.fromkeys([(0, 1), (1, 0), (1, 2), (2, 1), (2, 2)], 1)
    with pytest.raises(InputError, match="differ in weight"):
        read("1 2 5\n2 1 6", undirected=True)


def test_a_guessed_code_page_is_announced(read):
    content = "Киев Львов\nЛьвов Киев".encode("cp1251")
    with pytest.warns(UserWarning, match="--encoding"):
        read(content)
    assert read(content, encoding="cp1251").nodes == ("Киев", "Львов")


def dense(graph):
    matrix = np.zeros((len(graph.nodes),) * 2, complex)
    for ends, weight in graph.edges.items():
        matrix[ends] = complex(weight)
    return matrix


@pytest.mark.parametrize("layout", [np.array, scipy.sparse.coo_array])
@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric", "hermitian"])
def test_matrix_market_as_scipy_writes_it(tmp_path, layout, symmetry):
    a = np.array([[1, 0.5, 0], [2, 0, 3], [-7, 0.25, 4]])
    z = a + 1j * a[::-1]
    matrix = {"general": a, "symmetric": a + a.T, "skew-symmetric": a - a.T}.get(
        symmetry, z + z.conj().T
    )
    scipy.io.mmwrite(tmp_path / "g.mtx", layout(matrix), symmetry=symmetry)
    assert np.array_equal(dense(read_graph(tmp_path / "g.mtx")), matrix)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph])
def test_graphml_as_networkx_writes_it(tmp_path, kind):
    graph = kind()
    graph.add_nodes_from("ABDCé")
    graph.add_weighted_edges_from([("C", "A", 0.1), ("B", "B", 3), ("A", "D", 2), ("A", "D", 5)])
    graph.add_edge("D", "B")
    nx.write_graphml(graph, tmp_path / "g", encoding="iso-8859-1")
    ours = read_graph(tmp_path / "g")
    assert ours.nodes == tuple("ABDCé")
    assert ours.edges[3, 0] == Rational(1, 10)
    assert np.array_equal(dense(ours), nx.to_numpy_array(graph))


def test_a_graphml_edge_may_have_its_own_direction(read):
    assert read(GRAPHML.format('<edge source="b" target="a" directed="true"/>')).edges == {
        (1, 0): 1
    }


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a b 1\nb c\n", "row 2, column 3 is empty"),
        ("a b heavy\nb a 1", "row 1, column 3"),
        ("1 2\n3\n", "row 2 is not an edge"),
        ("first second\n1 2\n2 3", "--header"),
        (f"{BANNER} general\n2 3 0", "square"),
        (f"{BANNER} general\n2 2 2\n1 2 1", "should hold 2 entries"),
        (f"{BANNER} general\n2 2 1\n0 1 1", "row 3.*from 1 to 2"),
        (f"{BANNER} symmetric\n2 2 2\n2 1 1\n1 2 1", "one triangle"),
        (GRAPHML.format('<edge source="a" target="c"/>'), '"c", which is no node'),
        (GRAPHML.format("<graph/>"), "nested"),
        (GRAPHML.format("<edge"), "not valid XML"),
        ('<!DOCTYPE g [<!ENTITY a "b">]>' + GRAPHML, "entities"),
    ],
)
def test_refusals(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_a_claimed_size_is_checked_first(read):
    with pytest.raises(LimitExceeded):
        read(f"{BANNER} general\n{10**12} {10**12} 0")


@pytest.mark.parametrize(
    ("content", "nodes"),
    [
        ("parent,child\na,b\nb,c\n", 5),
        ("a b\nfrom to\nto a\n", 4),
        ("0,1,0\n1,0,1\n0,1,0\n", 2),
    ],
)
def test_what_may_not_be_an_edge_is_asked_about(read, content, nodes):
    with pytest.raises(InputError, match="--header 0"):
        read(content)
    assert len(read(content, header=0).nodes) == nodes


def test_an_adjacency_matrix_is_pointed_to_matrix_market(read):
    with pytest.raises(InputError, match="Matrix Market"):
        read("0 1 0 1\n1 0 1 0\n" * 2)


def test_weights_under_another_name_are_announced(read):
    with pytest.warns(UserWarning, match='"year" was read as the weights'):
        assert read("source,target,year\na,b,2020\n").edges == {(0, 1): 2020}
