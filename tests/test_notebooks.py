"""Every notebook runs in a real kernel, and is committed in a form that reads on GitHub."""

import json
import re
import runpy
from pathlib import Path

import nbformat
import pytest
from nbclient.exceptions import CellExecutionError
from nbformat.v4 import new_code_cell, new_notebook

ROOT = Path(__file__).parents[1]
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
REFRESH = runpy.run_path(str(ROOT / "scripts" / "refresh_notebooks.py"))
LARGEST_FILE = 400_000
VERDICT = re.compile(r"\b(?:True|False|proved|checked|refuted|undecided|D[CS]T-\d|DFT)\b", re.I)

each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def is_explorer(cell):
    return re.search(r"^wb\.explore\(", cell.source, re.MULTILINE) is not None


def verdicts(cell):
    """Return the truth values, statuses and names that a cell shows, which the prose relies on."""
    texts = (out.get("text") or out.get("data", {}).get("text/plain", "") for out in cell.outputs)
    return {word.lower() for text in texts for word in VERDICT.findall(text)}


def test_the_notebooks_are_numbered_without_a_gap():
    assert [int(path.name[:2]) for path in NOTEBOOKS] == list(range(max(len(NOTEBOOKS), 15)))


@pytest.mark.slow
@each_notebook
def test_a_notebook_runs_and_reaches_its_saved_conclusions(path):
    saved, fresh = nbformat.read(path, as_version=4), REFRESH["executed"](path)
    assert list(REFRESH["faults"](fresh)) == []
    for before, now in zip(code_cells(saved), code_cells(fresh), strict=True):
        assert "error" not in [output.output_type for output in now.outputs], now.source
        assert verdicts(now) == verdicts(before), now.source
        if is_explorer(now):
            assert {REFRESH["WIDGET"], "image/png"} <= now.outputs[-1].data.keys(), now.source


@each_notebook
def test_the_cell_of_an_explorer_runs_alone(path):
    for cell in code_cells(nbformat.read(path, as_version=4)):
        if "explore(" in cell.source:
            exec(cell.source, {})  # noqa: S102


def test_the_start_notebook_leads_to_every_other_and_opens_with_the_cell_that_lab_runs():
    start = nbformat.read(NOTEBOOKS[0], as_version=4)
    text = "\n".join(cell.source for cell in start.cells)
    assert re.findall(r"\]\((\S+\.ipynb)\)", text) == [path.name for path in NOTEBOOKS[1:]]
    script = ROOT / "workbench/labextensions/asp-workbench/static/remoteEntry.js"
    opening = re.search(r"OPENING =(.*?);\n", script.read_text(encoding="utf-8"), re.DOTALL)[1]
    assert "".join(map(json.loads, opening.split(" +\n"))) == code_cells(start)[0].source


def test_a_cell_that_raises_fails_the_run(tmp_path):
    path = tmp_path / "broken.ipynb"
    nbformat.write(new_notebook(cells=[new_code_cell("1 / 0")]), path)
    with pytest.raises(CellExecutionError, match="ZeroDivisionError"):
        REFRESH["executed"](path)


@each_notebook
def test_a_notebook_is_saved_with_small_outputs_and_no_widgets(path):
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    assert "widgets" not in notebook.metadata
    assert "vnd.jupyter.widget" not in path.read_text(encoding="utf-8")
    assert path.stat().st_size < LARGEST_FILE
    assert list(REFRESH["faults"](notebook)) == []
    for count, cell in enumerate(code_cells(notebook), 1):
        assert cell.execution_count == count, cell.source
        assert "error" not in [output.output_type for output in cell.outputs], cell.source
        if is_explorer(cell):
            assert "image/png" in cell.outputs[-1].data, cell.source


@each_notebook
def test_a_notebook_uses_only_public_names_and_its_links_lead_somewhere(path):
    import workbench

    notebook = nbformat.read(path, as_version=4)
    source = "\n".join(cell.source for cell in notebook.cells)
    assert set(re.findall(r"\bwb\.(\w+)", source)) <= set(workbench.__all__)
    assert not re.search(r"from workbench|import workbench\.|\.exact_|\w\._", source)
    for target in re.findall(r"\]\((\S+\.ipynb)\)", source):
        assert (path.parent / target).is_file(), target
