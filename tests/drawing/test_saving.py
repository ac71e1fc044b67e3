import os
import subprocess
import sys

import matplotlib
import pytest

import workbench as wb
from workbench.drawing import figure, figure_bytes, save_figure

DIGEST = """
import hashlib, networkx, workbench as wb
from workbench.drawing import figure, figure_bytes
named = wb.from_graph(networkx.Graph(["ed", "dc", "ce", "cb", "ca", "aa"]))
drawn = [figure(named), wb.paper.figure(13)]
files = [figure_bytes(picture, kind) for picture in drawn for kind in ("svg", "pdf")]
print(hashlib.sha256(b"".join(files)).hexdigest())
"""


def test_two_processes_write_the_same_bytes():
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", DIGEST], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in ("1", "2")
    )
    assert first.strip()
    assert first == second


@pytest.mark.parametrize(
    ("name", "start"), [("a.svg", b"<?xml"), ("a.PDF", b"%PDF"), ("a.png", b"\x89PNG")]
)
def test_the_suffix_chooses_the_format(tmp_path, name, start):
    save_figure(figure(wb.model("DFT", 3)), tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)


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
