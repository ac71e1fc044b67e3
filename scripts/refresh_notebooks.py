"""Run notebooks and save them in the form in which they are committed.

    python scripts/refresh_notebooks.py [NOTEBOOK ...]

An explorer is saved as its static picture. Widget state, timings and random cell identifiers are
left out, so a second run changes nothing, and GitHub shows every output.
"""

import os
import re
import sys
import tempfile
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from workbench.files import write_file

ROOT = Path(__file__).resolve().parents[1]
WIDGET = "application/vnd.jupyter.widget-view+json"
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def executed(path):
    """Return the notebook after a run in an empty folder. A cell that raises stops the run."""
    notebook = nbformat.read(path, as_version=4)
    environment = {name: value for name, value in os.environ.items() if name != "MPLBACKEND"}
    with tempfile.TemporaryDirectory() as folder:
        client = NotebookClient(
            notebook,
            kernel_name="python3",
            timeout=300,
            record_timing=False,
            store_widget_state=False,
            coalesce_streams=True,
        )
        client.execute(cwd=folder, env=environment | {"PYTHONHASHSEED": "0"})
    return notebook


def cleaned(notebook):
    """Return the notebook without widgets, and without what differs from run to run."""
    notebook.metadata = nbformat.from_dict(METADATA)
    notebook.nbformat_minor = 5
    for number, cell in enumerate(notebook.cells, 1):
        cell.id = f"cell-{number}"
        cell.metadata = {key: cell.metadata[key] for key in ("tags",) if key in cell.metadata}
        for output in cell.get("outputs", ()):
            output.get("data", {}).pop(WIDGET, None)
    return notebook


def faults(notebook):
    """Yield a line for each output that should not be committed."""
    local = "|".join(re.escape(str(place)) for place in (ROOT, sys.prefix, tempfile.gettempdir()))
    for number, cell in enumerate(notebook.cells, 1):
        for output in cell.get("outputs", ()):
            text = output.get("text") or output.get("data", {}).get("text/plain", "")
            if output.get("name") == "stderr":
                yield f"cell {number} writes to standard error: {text.strip()}"
            elif found := re.search(rf"({local})[/\\]| at 0x[0-9a-f]+", text):
                yield f"cell {number} shows a path or an address: {found[0].strip()}"


def main(arguments):
    """Refresh each notebook that has no fault, and return the exit status."""
    status = 0
    for path in map(Path, arguments or sorted((ROOT / "notebooks").glob("*.ipynb"))):
        notebook = cleaned(executed(path))
        if found := list(faults(notebook)):
            print(*(f"{path.name}: {fault}" for fault in found), sep="\n", file=sys.stderr)
            status = 1
        else:
            write_file(path, nbformat.writes(notebook) + "\n")
            print(f"{path.name}: {path.stat().st_size // 1024} KB")
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
