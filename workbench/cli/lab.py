"""``workbench lab``."""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from workbench.errors import InputError

_PACKAGE = Path(__file__).resolve().parents[1]
_START = "00-start.ipynb"


def lab(
    folder: Annotated[
        Path, typer.Argument(metavar="[DIR]", help="Where to keep the notebooks.")
    ] = Path("notebooks"),
    options: Annotated[
        list[str] | None,
        typer.Argument(metavar="[-- OPTION ...]", help="For JupyterLab, such as --no-browser."),
    ] = None,
) -> None:
    """Copy the notebooks into DIR, never over a file, and open the first in JupyterLab."""
    from workbench.files import create_file

    if str(folder).startswith("-"):
        folder, options = Path("notebooks"), [str(folder), *(options or ())]
    if folder.exists() and not folder.is_dir():
        raise InputError(f'"{folder}" is a file. Name the folder that should hold the notebooks.')
    notebooks = _shipped()
    copied = sum(create_file(folder / path.name, path.read_bytes()) for path in notebooks)
    print(
        f"Notebooks in {folder}: {copied} copied, {len(notebooks) - copied} already there.",
        file=sys.stderr,
    )
    os.chdir(folder)
    _start(options or [])


def _shipped() -> list[Path]:
    """Return the notebooks: a wheel has them inside the package, and a clone beside it."""
    for home in (_PACKAGE, _PACKAGE.parent):
        if notebooks := sorted((home / "notebooks").glob("*.ipynb")):
            return notebooks
    raise InputError("This installation has no notebooks. Install asp-workbench again.")


def _completed(options: list[str]) -> list[str]:
    """Return the user's options, and ours where theirs are silent.

    Ours open the start notebook, and load the extension that makes its explorer live.
    """

    def mentioned(*names: str) -> bool:
        return any(name in option for option in options for name in names)

    ours = []
    names_a_path = any(Path(option).exists() for option in options)
    if not (names_a_path or mentioned("default_url", "root_dir", "notebook_dir", "notebook-dir")):
        ours.append(f"--LabApp.default_url=/lab/tree/{_START}")
    # An option that takes a list may be given twice.
    ours.append(f"--LabApp.extra_labextensions_path={_PACKAGE / 'labextensions'}")
    is_subcommand = options and not options[0].startswith("-") and not names_a_path
    return options if is_subcommand else [*options, *ours]


def _start(options: list[str]) -> None:
    """Run JupyterLab in this process, so that it gets Ctrl-C and its kernel has the workbench."""
    from jupyterlab.labapp import main

    options = _completed(options)
    # Jupyter's extensions read the process's arguments too.
    sys.argv = ["jupyter-lab", *options]
    main(argv=options)
