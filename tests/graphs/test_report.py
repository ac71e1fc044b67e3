import json

import pytest
from typer.testing import CliRunner

import workbench as wb
from workbench.cli import app

GRAPHML = """<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="undirected">
<node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"/><edge source="b" target="c"/>
<edge source="c" target="a"/></graph></graphml>"""
CYCLE = "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n2 3\n3 1\n"


@pytest.fixture
def run(tmp_path):
    def run(content, *options):
        (path := tmp_path / "graph").write_text(content)
        return (
            CliRunner().invoke(app, ["graph", str(path), *options], catch_exceptions=False).stdout
        )

    return run


def test_an_edge_list_is_named(run):
    text = run("A A\nA B\nB C\nC C\n", "--undirected", "--form", "orthogonal")
    assert "Undirected graph with 3 nodes and 4 edges" in text
    assert "DCT-2" in text and "A, B, C" in text and "sqrt(3)/3" in text


def test_matrix_market_keeps_the_direction(run):
    data = json.loads(run(CYCLE, "--format", "json"))
    assert (data["name"], data["basis"]) == ("DFT", ["1", "x", "x**2"])


def test_a_triangle_is_diagonalisable_but_not_regular(run):
    data = json.loads(run(GRAPHML, "--shift", "laplacian", "--format", "json"))
    assert (data["is_regular"], data["is_diagonalizable"]) == (False, True)
    assert data["spectrum"] == [
        {"eigenvalue": "3", "blocks": [1, 1]},
        {"eigenvalue": "0", "blocks": [1]},
    ]
    assert "-1, 2 times" in run(GRAPHML)
    assert run(GRAPHML, "--format", "latex").startswith(r"\begin{array}")


def test_jordan_blocks_are_the_reason_for_no_transform(run):
    text = run("a b\nb c\nd c\n", "--form", "unscaled")
    assert "Jordan blocks: 1 of size 3, 1 of size 1" in text
    assert "No Fourier transform" in text


def test_the_walk_and_its_picture(run, tmp_path):
    picture = tmp_path / "walk.svg"
    data = json.loads(run(CYCLE, "--markov", "--format", "json", "--figure", str(picture)))
    assert (data["period"], data["stationary"]) == (3, [["1/3"] * 3])
    assert "<svg" in picture.read_text()


def test_a_large_graph_is_refused_at_once(run):
    with pytest.raises(wb.LimitExceeded):
        run("".join(f"0 {i}\n" for i in range(600)))
