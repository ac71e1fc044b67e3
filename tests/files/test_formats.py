"""What other programs write is read back, or is refused by its name."""

import bz2
import gzip
import io
import json
import lzma
import pickle
import zipfile

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import sympy
from matplotlib.image import imsave

import workbench as wb
from workbench.files import read_column, read_graph, read_matrix, source
from workbench.limits import Limit

A = np.array([[29, 55, 74, 84], [74, 74, 0, -74], [84, -29, -74, 55], [55, -84, 74, -29]])


@pytest.fixture
def saved(tmp_path):
    """Save text, bytes or what a writer writes, under a name that tells nothing."""

    def save(content, name="data"):
        if callable(content):
            content(stream := io.BytesIO())
            content = stream.getvalue()
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return save


def adjacency(graph):
    matrix = np.zeros((len(graph.nodes),) * 2, complex)
    for ends, weight in graph.edges.items():
        matrix[ends] = complex(weight)
    return matrix


def joined(cell, row):
    return row.join(cell.join(map(str, line)) for line in A)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "content",
    [
        str(A),
        repr(A.astype("f4")),
        np.array2string(A * 1.0, max_line_width=14),
        str([list(row) for row in A]),
        json.dumps(A.tolist(), indent=1),
        str(sympy.Matrix(A)),
        sympy.latex(sympy.Matrix(A)),
        sympy.octave_code(sympy.Matrix(A), assign_to="A"),
        sympy.mathematica_code(sympy.Matrix(A)),
        "#include <x.h>\n/* [1] */ const int a[4][4] =\n{\n{"
        + joined(", ", "}, // k\n{")
        + "},\n};",
        "float a[16] = {" + joined(".0f, ", ".0f,\n") + "};",
        "% the DST\nA = [" + joined(" ", "\n") + "];",
        joined(" & ", " \\\\\n"),
        "4 4\n" + joined(" ", "\n"),
        pd.DataFrame(A).to_csv(),
        lambda stream: np.save(stream, A),
        lambda stream: np.savetxt(stream, A),
        lambda stream: scipy.io.mmwrite(stream, A),
        bz2.compress(str(A).encode()),
        lzma.compress(str(A).encode()),
    ],
    ids=lambda content: type(content).__name__,
)
def test_a_matrix_is_the_same_in_every_reader(saved, content):
    path = saved(content)
    assert np.array_equal(read_matrix(path).values, A)
    assert np.array_equal(adjacency(read_graph(path)), A)


def test_numpy_pads_its_complex_numbers(saved):
    dft = np.fft.fft(np.eye(6))
    for write in (str, repr):
        assert np.allclose(read_matrix(saved(write(dft))).values, dft)
    assert read_matrix(saved("[0.5 -0.5j; 1 1j]")).values.tolist() == [[0.5, -0.5j], [1, 1j]]


def test_a_wrapped_vector_is_one_signal(saved):
    signal = np.arange(41) / 8
    for content in (str(signal), repr(signal), lambda s: scipy.io.mmwrite(s, signal[:, None])):
        assert np.array_equal(read_column(saved(content)).values, signal)


@pytest.mark.parametrize(
    ("model", "form"),
    [
        (wb.model("DCT-2", 4), "unscaled"),
        (wb.model("DFT", 5), "orthogonal"),
        (wb.model("DHT", 3), "orthogonal"),
        (wb.derive("space", 5, "s[-1] = s[0]/3", "zero"), "unscaled"),
        (wb.derive("space", 4, "WS", "s[n] = s[n-1]/3"), "orthogonal"),
        (wb.derive("2t[k-1] + t[k] + 3t[k+1]", 5, "s[-1] = s[0]/3"), "unscaled"),
        (wb.model("Legendre", 5), "unscaled"),
        (wb.model("Legendre", 5), "orthogonal"),
    ],
)
def test_what_we_print_comes_back_exact(saved, model, form):
    F = model.fourier(form)
    for text in (F.to_text(), F.to_latex()):
        matrix = read_matrix(saved(text))
        assert not matrix.has_decimals and wb.matrix(matrix.cells) == F
        assert np.allclose(matrix.values, np.asarray(F), rtol=1e-13, atol=1e-13)


@pytest.mark.parametrize(
    "content",
    [
        "H = [1 1; 1 -1]/2;",
        "0.5 * [1, 1; 1, -1]",
        r"$H=\frac12\begin{pmatrix}1&1\\1&-1\end{pmatrix}$",
    ],
)
def test_a_factor_is_applied(saved, content):
    assert read_matrix(saved(content)).values.tolist() == [[0.5, 0.5], [0.5, -0.5]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("[1 2; 3 4]'", "beside the matrix"),
        ("np.array([[1, 2], [3, 4]]).T", "beside the matrix"),
        (r"\begin{bmatrix}1&2\\3&4\end{bmatrix}^{-1}", "beside the matrix"),
        ("1 + 2*[1 2; 3 4]", "beside the matrix"),
        ("inv([1 2; 3 4])", "beside the matrix"),
        ("A = [1 2; 3 4]\nB = [1 2; 3 4]", "more than one matrix"),
        ("int a[3][3] = {{1, 2}, {3, 4}};", "declared"),
        (str(np.eye(40)), "abbreviated"),
        (str(wb.model("DFT", 20).shift_matrix), "abbreviated"),
        (str(np.ones((2, 2, 2))), "three axes"),
        ("[[1, 2], [3, 4]", "never closed"),
    ],
    ids=lambda value: value[:20],
)
def test_what_would_change_a_pasted_matrix_is_refused(saved, content, message):
    with pytest.raises(wb.InputError, match=message):
        read_matrix(saved(content))


@pytest.mark.parametrize("write", [nx.write_gml, nx.write_gexf, nx.write_pajek, nx.write_graphml])
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_graph_formats_as_networkx_writes_them(saved, write, kind):
    graph = kind()
    graph.add_nodes_from(["A", "B b", "D", "C", "E"])
    graph.add_weighted_edges_from(
        [("C", "A", 0.1), ("B b", "B b", 3), ("A", "D", 2), ("A", "D", 5)]
    )
    graph.add_edge("D", "B b")
    path = saved(lambda stream: write(graph, stream))
    ours = read_graph(path)
    assert ours.nodes == tuple(graph) and ours.edges[3, 0] == sympy.Rational(1, 10)
    assert np.array_equal(adjacency(ours), nx.to_numpy_array(graph))
    assert np.array_equal(read_matrix(path).values, nx.to_numpy_array(graph))


@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
@pytest.mark.parametrize("header", [True, False])
@pytest.mark.parametrize("n", [4, 70])
def test_six_bit_formats(saved, write, header, n):
    graph = nx.gnm_random_graph(n, n, seed=0)
    ours = read_graph(saved(write(graph, header=header)))
    assert np.array_equal(adjacency(ours), nx.to_numpy_array(graph))


@pytest.mark.parametrize(
    "content",
    [
        "*Vertices 2\n*Arcs\n1 1 1e-5\n% a remark\n*Edges\n1 2",
        '*Vertices 2\n1 "a"\n2 "a"\n*Matrix\n0.00001 1\n1 0',
        "*Vertices 2\n*Edgeslist\n1 2\n*Arcs\n1 1 0.00001",
        "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 1 weight 1e-05 ]"
        " edge [ source 1 target 2 ] ]",
    ],
)
def test_what_networkx_alone_would_misread(saved, content):
    edges = {(0, 0): sympy.Rational(1, 10**5), (0, 1): 1, (1, 0): 1}
    assert read_graph(saved(content)).edges == edges


def zipped(name):
    def write(stream):
        with zipfile.ZipFile(stream, "w") as archive:
            archive.writestr(name, "")

    return write


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\x02IM", "version 7.3.*'-v7'"),
        ("# Created by Octave\n# name: A\n# type: matrix\n# rows: 2\n 1 2\n 3 4", "Octave.*'-v7'"),
        (b"\xd0\xcf\x11\xe0", r"\.xls workbook"),
        (b"fLaC\0", "FLAC"),
        (lambda stream: pickle.dump(A, stream), "pickle"),
        (lambda stream: imsave(stream, A, format="png"), "PNG"),
        (lambda stream: imsave(stream, A, format="jpeg"), "JPEG"),
        (zipped("xl/workbook.bin"), "xlsb"),
        (zipped("content.xml"), "OpenDocument"),
        (zipped("word/document.xml"), "Word"),
        (zipped("model/data.pkl"), "PyTorch"),
        (zipped("data.csv"), "zip archive"),
        ("// a path\nstrict digraph G {\n 0 -> 1;\n}", "DOT"),
        ('<?xml version="1.0"?>\n<svg/>', "SVG"),
        ("c a path\np edge 3 2\ne 1 2\ne 2 3\n", "DIMACS"),
        (json.dumps({"nodes": [], "links": []}), "JSON object"),
    ],
)
@pytest.mark.parametrize("read", [read_column, read_matrix, read_graph])
def test_a_foreign_format_is_refused_by_name(saved, content, name, read):
    with pytest.raises(wb.InputError, match=name):
        read(saved(content))


def test_the_content_decides_and_the_name_explains(saved):
    assert len(read_graph(saved("a b\nb c", "edges.gml")).edges) == 2
    with pytest.raises(wb.InputError, match="name suggests GML"):
        read_graph(saved("nonsense", "broken.gml"))


def test_a_small_file_cannot_claim_much_memory(saved, monkeypatch):
    huge = f"%%MatrixMarket matrix coordinate real general\n{10**5} {10**5} 0"
    for content in (":~~~~~~~~", f"*Vertices {10**12}", huge):
        with pytest.raises(wb.LimitExceeded):
            read_matrix(saved(content))
    monkeypatch.setattr(source, "FILE_BYTES", Limit("the bytes in a file", 200))
    for compress in (gzip.compress, bz2.compress, lzma.compress):
        with pytest.raises(wb.LimitExceeded):
            read_column(saved(compress(b"1\n" * 1000)))
