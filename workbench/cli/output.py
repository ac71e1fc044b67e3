"""What the commands share: options, exit statuses, and printing a result."""

from __future__ import annotations

import json
import sys
from enum import IntEnum, StrEnum
from pathlib import Path
from typing import Annotated, Protocol

import typer

from workbench.progress import TICKER
from workbench.terminal import printable


class Status(IntEnum):
    """The exit status of a command."""

    DONE = 0
    FAILED = 1
    BAD_INPUT = 2
    UNDECIDED = 3


class Format(StrEnum):
    """How a result is printed."""

    TEXT = "text"
    LATEX = "latex"
    JSON = "json"


FormatOption = Annotated[Format, typer.Option("--format", help="How to print the result.")]
FigureOption = Annotated[
    Path | None,
    typer.Option("--figure", metavar="FILE", help="Also save a picture, as SVG, PDF or PNG."),
]


class Result(Protocol):
    """Anything that a command can print."""

    def to_text(self) -> str: ...
    def to_latex(self) -> str: ...
    def to_dict(self) -> dict[str, object]: ...


def emit(result: Result, output: Format) -> None:
    """Print ``result`` to standard output."""
    if output is Format.JSON:
        written = json.dumps(result.to_dict(), indent=2)
    else:
        written = result.to_latex() if output is Format.LATEX else result.to_text()
    write(written)


def write(text: str) -> None:
    """Print text to standard output, once the progress line is out of its way."""
    TICKER.stop()
    print(printable(text))


def complain(message: str) -> None:
    """Print a message to standard error."""
    print(printable(f"workbench: {message}", sys.stderr.encoding), file=sys.stderr)
