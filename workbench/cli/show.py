"""The command ``workbench show``."""

from __future__ import annotations

from typing import Annotated

import typer

from workbench.cli.models import (
    FormOption,
    NameArgument,
    SetOption,
    StepsOption,
    ViewOption,
    named_model,
    report,
    size_or_text,
)
from workbench.cli.output import FigureOption, Format, FormatOption


def show(
    name: NameArgument,
    n: Annotated[
        str,
        typer.Argument(metavar="N", help="The size; sizes such as 4x6; n for every size; or inf."),
    ],
    settings: SetOption = None,
    form: FormOption = "unscaled",
    output: FormatOption = Format.TEXT,
    figure: FigureOption = None,
    view: ViewOption = "graph",
    steps: StepsOption = False,
) -> None:
    """Show a named model: its algebra, spectrum, extension and transform."""
    report(named_model(name, size_or_text(n), settings), form, output, figure, view, steps=steps)
