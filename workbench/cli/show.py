"""The command ``workbench show``."""

from __future__ import annotations

from typing import Annotated

import typer

from workbench.cli.models import (
    FormOption,
    NameArgument,
    SetOption,
    ViewOption,
    named_model,
    report,
)
from workbench.cli.output import FigureOption, Format, FormatOption


def show(
    name: NameArgument,
    n: Annotated[str, typer.Argument(metavar="N", help="The size, or inf.")],
    settings: SetOption = None,
    form: FormOption = "unscaled",
    output: FormatOption = Format.TEXT,
    figure: FigureOption = None,
    view: ViewOption = "graph",
) -> None:
    """Show a named model: its algebra, spectrum, extension and transform."""
    size = int(n) if n.isdecimal() and len(n) < 100 else n
    report(named_model(name, size, settings), form, output, figure, view)
