"""MathJax sets every kind of result, and users' text stays text."""

import runpy
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def test_mathjax_sets_every_result(lab):
    contract = runpy.run_path(str(Path(__file__).parents[1] / "test_typeset.py"))
    results = [each for name in contract["SUBJECTS"] for each in contract["results"](name).values()]
    one_of_a_kind = {(type(each), "50" in repr(each)): each for each in results}
    formulas = filter(None, (each._repr_latex_() for each in one_of_a_kind.values()))
    outputs = [new_output("display_data", {"text/latex": formula}) for formula in formulas]
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    cells = [new_code_cell(outputs=[output]) for output in outputs]
    notebook = new_notebook(cells=cells, metadata={"kernelspec": kernel})
    nbformat.write(notebook, Path(lab.server["root_dir"]) / "results.ipynb")
    lab.open("results.ipynb")
    expect(lab.page.locator(".jp-RenderedLatex > mjx-container")).to_have_count(len(outputs))
    assert lab.faults() == []
    # MathJax leaves a command that it does not know in the page, as it was typed.
    spoken = "".join(lab.page.locator("mjx-assistive-mml").all_text_contents()).replace("\xa0", " ")
    assert contract["HOSTILE"] in spoken
    assert "\\" not in spoken.replace(contract["HOSTILE"], "")
