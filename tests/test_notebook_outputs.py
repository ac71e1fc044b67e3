"""A reader of a notebook sees mathematics and arguments, and not Python's data."""

import ast
import base64
import builtins
import io
import re
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_output
from PIL import Image

NOTEBOOKS = sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))
RICHEST_FIRST = "text/html", "text/markdown", "text/latex", "image/svg+xml", "image/png"

STATUS = r"(?:True|False|None|np\.(?:True|False)_|'?(?:proved|checked|refuted|cited|undecided)'?)"
FAULTS = {
    "a dict": re.compile(r"\{\s*(?:'[^']*'|\"[^\"]*\"|-?\w+|\([^()]*\)): |^\{\}$", re.MULTILINE),
    "a bare status": re.compile(rf"^{STATUS}$|^[(\[](?:.*[ (\[])?{STATUS}[,)\]]", re.MULTILINE),
}
# In Markdown, stars that open or close bold type do not have a term on both sides.
POWER = re.compile(r"[\w)\]] ?\\\*\\\* ?[\w(-]|[\w)\]]\*\*(?:[\w(]|-\w)")
# A sweep goes on where a case raises, so the notebook would still run.
CRASH = re.compile(r"\\text\{(?!Input)\w*Error: ")

each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


def faults(output):
    """Return what is wrong with the form of an output that JupyterLab shows."""
    data = output.get("data", {"text/plain": output.get("text", "")})
    kind = next((kind for kind in RICHEST_FIRST if kind in data), "text/plain")
    if kind.startswith("image"):
        return []
    shown = re.sub(r"base64,[^\"')]+", "", data.get(kind, ""))
    found = ["a power in Python's spelling"] * bool(POWER.search(shown))
    found += ["a case of a sweep that crashed"] * bool(CRASH.search(shown))
    if kind == "text/plain":
        found += [name for name, pattern in FAULTS.items() if pattern.search(shown)]
    return found


def unbound(source):
    """Return the names that a cell reads, and would have to get from another cell."""
    nodes = list(ast.walk(ast.parse(source)))
    names = [node for node in nodes if isinstance(node, ast.Name)]
    bound = {node.id for node in names if isinstance(node.ctx, ast.Store)}
    bound |= {(n.asname or n.name).split(".")[0] for n in nodes if isinstance(n, ast.alias)}
    bound |= {node.arg for node in nodes if isinstance(node, ast.arg)}
    bound |= {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    return {node.id for node in names} - bound - {"display", *dir(builtins)}


def code_cells(path):
    return [cell for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == "code"]


@each_notebook
def test_no_saved_output_is_a_dict_or_a_bare_status_or_has_a_python_power(path):
    for cell in code_cells(path):
        assert [fault for output in cell.outputs for fault in faults(output)] == [], cell.source


@each_notebook
def test_a_cell_that_shows_an_explorer_needs_no_other_cell(path):
    for cell in code_cells(path):
        if re.search(r"^wb\.explore\(", cell.source, re.MULTILINE):
            assert unbound(cell.source) == set(), cell.source


@each_notebook
def test_a_plot_of_the_notebooks_own_is_no_slab_in_either_theme(path):
    for cell in code_cells(path):
        if re.search(r"\bplt\.(figure|subplots)\(", cell.source):
            (output,) = (output for output in cell.outputs if "image/png" in output.get("data", ()))
            picture = Image.open(io.BytesIO(base64.b64decode(output.data["image/png"])))
            assert picture.convert("RGBA").getpixel((0, 0))[3] == 0, cell.source
            assert "needs_background" not in output.metadata, cell.source


def result(**forms):
    data = {f"text/{kind}": text for kind, text in forms.items()}
    return new_output("execute_result", data, execution_count=1)


@pytest.mark.parametrize(
    "output",
    [
        result(plain="{0: 1}"),
        result(plain="{}"),
        result(plain="[{'a': -1, 'b': 0}]"),
        result(plain="{(0, 2): -1}"),
        result(plain="'proved'"),
        result(plain="True"),
        result(plain="np.True_"),
        result(plain="('proved', [])"),
        result(plain="(9, 'checked')"),
        result(plain="[True,\n False]"),
        result(plain="a**2"),
        result(plain="fine", latex=r"$\text{p(x) = x**5}$"),
        result(plain="fine", markdown=r"**Proved:** (a + 1)\*\*2"),
        result(plain="fine", latex=r"$1 & \text{NameError: name 'm' is not defined}$"),
        result(plain="fine", html="<p>u**(-n)</p>"),
        new_output("stream", text="s[5]: {0: 1/2}\n"),
        new_output("stream", text="first\nrefuted\n"),
    ],
)
def test_each_kind_of_fault_is_found(output):
    assert faults(output)


@pytest.mark.parametrize(
    "output",
    [
        result(plain="a**2", latex="$a^{2}$"),
        result(plain="{0: 1}", latex="$s_{-1} = s_{0}$"),
        result(plain="proved", markdown="**Proved:** $T_1 = x$ (**checked**)\n\n**2. A step**"),
        new_output("stream", text="The claim is proved (and checked) for all n.\n"),
    ],
)
def test_what_is_typeset_or_a_sentence_passes(output):
    assert faults(output) == []


def test_a_name_from_another_cell_is_found():
    assert unbound("wb.explore(model)") == {"wb", "model"}
    assert unbound("import workbench as wb\nm = wb.model('DFT', len('ab'))\nwb.explore(m)") == set()
