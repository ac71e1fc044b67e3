import hashlib
import os
import subprocess
import sys

import matplotlib
import networkx as nx
import pytest

import workbench as wb
from workbench.drawing import figure, figure_bytes, save_figure
from workbench.paper import figures


def digest():
    """Return a hash of two pictures, one of them laid out from a graph with named nodes."""
    named = wb.from_graph(nx.Graph(["ed", "dc", "ce", "cb", "ca", "aa"]))
    files = [figure_bytes(drawn, "svg") for drawn in (figure(named), figures.figure(13))]
    return hashlib.sha256(b"".join(files)).hexdigest()


def test_another_process_writes_the_same_bytes():
    environment = os.environ | {"PYTHONHASHSEED": "4711"}
    there = subprocess.check_output([sys.executable, __file__], env=environment, text=True)
    assert there.strip() == digest()


@pytest.mark.parametrize(
    ("name", "start"), [("a.svg", b"<?xml"), ("a.PDF", b"%PDF"), ("a.png", b"\x89PNG")]
)
def test_the_suffix_chooses_the_format(tmp_path, name, start):
    save_figure(figure(wb.model("DFT", 3)), tmp_path / name)
    written = (tmp_path / name).read_bytes()
    assert written.startswith(start)
    assert b"Date" not in written


def test_an_unknown_format_is_refused(tmp_path):
    drawn = figure(wb.model("DFT", 3))
    with pytest.raises(wb.InputError, match=r"\.svg, \.pdf or \.png"):
        save_figure(drawn, tmp_path / "a.docx")
    with pytest.raises(wb.InputError, match="svg"):
        figure_bytes(drawn, "docx")
    assert not list(tmp_path.iterdir())


def test_the_users_settings_neither_change_nor_matter():
    model = wb.model("DCT-2", 3)
    plain = figure_bytes(figure(model), "png", 60)
    with matplotlib.rc_context({"font.size": 30, "lines.linewidth": 5, "font.family": "monospace"}):
        before = dict(matplotlib.rcParams)
        assert figure_bytes(figure(model), "png", 60) == plain
        assert dict(matplotlib.rcParams) == before


if __name__ == "__main__":
    print(digest())
