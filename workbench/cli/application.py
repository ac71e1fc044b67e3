"""The list of commands, and the turning of errors into exit statuses."""

from __future__ import annotations

import io
import sys
from importlib import import_module
from importlib.util import find_spec
from typing import Annotated

import typer

import workbench
from workbench.cli.output import Status
from workbench.errors import Undecided, WorkbenchError

# A command's module imports the mathematics inside its function, so that --help is quick.
_COMMANDS = [
    "reproduce", "lab", "show", "derive", "prove", "transform", "identify", "algorithm", "graph",
]  # fmt: skip

app = typer.Typer(no_args_is_help=True, add_completion=False, rich_markup_mode=None)
for _name in _COMMANDS:
    if find_spec(f"workbench.cli.{_name}"):
        # A formula may begin with a minus sign, and is then not an option.
        _settings = {"ignore_unknown_options": _name in ("show", "derive", "prove")}
        app.command(_name, context_settings=_settings)(
            getattr(import_module(f"workbench.cli.{_name}"), _name)
        )


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"asp-workbench {workbench.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Derive signal models, transforms and proofs exactly.

    Exit status: 0 done, 1 refuted or a check failed, 2 bad input, 3 undecided.
    """


def main() -> None:
    """Run the command line, reporting errors in one message and without a traceback."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="workbench")
    except (WorkbenchError, OSError) as error:
        print(f"workbench: {error}", file=sys.stderr)
        sys.exit(Status.UNDECIDED if isinstance(error, Undecided) else Status.BAD_INPUT)
