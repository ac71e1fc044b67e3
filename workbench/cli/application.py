"""The list of commands, and the turning of errors into exit statuses."""

from __future__ import annotations

import io
import sys
import warnings
from collections.abc import Callable
from typing import Annotated

import typer

from workbench.cli.algorithm import algorithm
from workbench.cli.derive import derive
from workbench.cli.graph import graph
from workbench.cli.identify import identify
from workbench.cli.lab import lab
from workbench.cli.output import Status, complain
from workbench.cli.prove import prove
from workbench.cli.reproduce import reproduce
from workbench.cli.show import show
from workbench.cli.transform import transform
from workbench.errors import Undecided, WorkbenchError
from workbench.progress import TICKER
from workbench.version import __version__

# A command's module imports the mathematics inside its function, so that --help is quick.
_COMMANDS: list[Callable[..., None]] = [
    reproduce, lab, show, derive, prove, transform, identify, algorithm, graph,
]  # fmt: skip

app = typer.Typer(no_args_is_help=True, add_completion=False, rich_markup_mode=None)
for _command in _COMMANDS:
    # A formula may begin with a minus sign, and is then not an option.
    _settings = {"ignore_unknown_options": _command in (show, derive, prove)}
    app.command(context_settings=_settings)(_command)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"asp-workbench {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    context: typer.Context,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Derive signal models, transforms and proofs exactly.

    Exit status: 0 done, 1 refuted or a check failed, 2 bad input, 3 undecided.
    """
    if context.invoked_subcommand not in ("reproduce", "lab", "transform"):
        TICKER.start()
        context.call_on_close(TICKER.stop)


def _show_warning(message: Warning | str, *where: object, **more: object) -> None:
    complain(f"warning: {message}")


def main() -> None:
    """Run the command line, reporting errors in one message and without a traceback."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _show_warning
            # It warns of styles and the like that it would lose, if it saved the workbook.
            warnings.filterwarnings("ignore", module="openpyxl")
            # On Windows, Typer would take t[k+1] for a pattern, and find a file called t1.
            app(prog_name="workbench", windows_expand_args=False)
    except (WorkbenchError, OSError) as error:
        complain(str(error))
        sys.exit(Status.UNDECIDED if isinstance(error, Undecided) else Status.BAD_INPUT)
