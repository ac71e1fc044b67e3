"""Every command takes every format, whatever the file is called, and from standard input."""

import gzip
import io
import json
import sys

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
import sympy

import workbench as wb

G = nx.Graph([(0, 1), (1, 2), (2, 3), (1, 3)])
A = nx.to_numpy_array(G, dtype=int)
SPARSE = scipy.sparse.csr_array(A)


def text(words):
    return lambda stream: stream.write(words.encode())


MATRICES = {
    "csv": lambda stream: pd.DataFrame(A).to_csv(stream),
    "h": text("int a[4][4] = " + str(A.tolist()).replace("[", "{").replace("]", "}") + ";"),
    "m": text(sympy.octave_code(sympy.Matrix(A), assign_to="A")),
    "tex": text(sympy.latex(sympy.Matrix(A))),
    "numpy.txt": text(str(A)),
    "ours.txt": text(wb.matrix(A).to_text()),
    "mtx": lambda stream: scipy.io.mmwrite(stream, SPARSE),
    "npy": lambda stream: np.save(stream, A),
    "npz": lambda stream: np.savez_compressed(stream, A),
    "sparse.npz": lambda stream: scipy.sparse.save_npz(stream, SPARSE),
    "mat": lambda stream: scipy.io.savemat(stream, {"A": A * 1.0}, do_compression=True),
    "4.mat": lambda stream: scipy.io.savemat(stream, {"A": A * 1.0}, format="4"),
    "sparse.mat": lambda stream: scipy.io.savemat(stream, {"A": SPARSE * 1.0}),
    "xlsx": lambda stream: pd.DataFrame(A).to_excel(stream, engine="openpyxl"),
}
GRAPHS = {
    "edges.csv": lambda s: nx.to_pandas_edgelist(G.to_directed()).to_csv(s),
    "edges.xlsx": lambda s: nx.to_pandas_edgelist(G.to_directed()).to_excel(s, engine="openpyxl"),
    "graphml": lambda stream: nx.write_graphml(G, stream),
    "gml": lambda stream: nx.write_gml(G, stream),
    "gexf": lambda stream: nx.write_gexf(G, stream),
    "net": lambda stream: nx.write_pajek(G, stream),
    "g6": lambda stream: nx.write_graph6(G, stream, header=False),
    "s6": lambda stream: nx.write_sparse6(G, stream, header=False),
}
FORMATS = MATRICES | GRAPHS
NAMES = ["wrong.mat", "-"] + [
    pytest.param(name, marks=pytest.mark.slow) for name in ("its own", "none", "wrong.csv", "gzip")
]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("kind", FORMATS)
def test_every_command_takes_every_format(command, monkeypatch, tmp_path, kind, name):
    FORMATS[kind](stream := io.BytesIO())
    content = gzip.compress(stream.getvalue()) if name == "gzip" else stream.getvalue()
    path = tmp_path / (f"data.{kind}" if name == "its own" else name)
    path.write_bytes(content)

    def run(*arguments):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))
        return command(*arguments, "-" if name == "-" else str(path))

    assert wb.from_graph(path).shift_matrix == wb.matrix(A)
    _, out, _ = run("graph", "--format", "json")
    assert json.loads(out)["polynomial"] == "x**4 - 4*x**2 - 2*x + 1"

    monkeypatch.setattr("workbench.discovery.identify", stop_with_the_values)
    assert run("identify")[2] == f"workbench: {A.tolist()}\n"

    if kind in MATRICES:
        column = "1" if kind in ("csv", "xlsx") else "2"  # pandas names them from 0.
        _, out, _ = run("transform", "DFT", "--column", column)
        assert np.allclose([complex(row[2:]) for row in out.split()[1:]], np.fft.fft(A[:, 1]))


def stop_with_the_values(matrix, tolerance):
    raise wb.InputError(str(matrix.values.astype(int).tolist()))


@pytest.mark.parametrize("kind", ["mat", "xlsx"])
def test_a_codecs_matrix_is_identified(command, tmp_path, kind):
    F = [[29, 55, 74, 84], [74, 74, 0, -74], [84, -29, -74, 55], [55, -84, 74, -29]]
    scipy.io.savemat(tmp_path / "F.mat", {"F": np.array(F, float)})
    pd.DataFrame(F).to_excel(tmp_path / "F.xlsx")
    _, out, _ = command("identify", str(tmp_path / f"F.{kind}"), "--format", "json")
    assert json.loads(out)["name"] == "DST-7"


def test_identify_is_told_of_an_edge_list_without_a_header(command, monkeypatch, tmp_path):
    nx.write_edgelist(G.to_directed(), path := tmp_path / "edges", data=False)
    monkeypatch.setattr("workbench.discovery.identify", stop_with_the_values)
    assert command("identify", str(path), "--as", "edges")[2] == f"workbench: {A.tolist()}\n"
