"""The command ``workbench show``."""

from __future__ import annotations

from workbench.cli.models import (
    FormOption,
    NameArgument,
    SetOption,
    SizeArgument,
    ViewOption,
    named_model,
    report,
)
from workbench.cli.output import FigureOption, Format, FormatOption


def show(
    name: NameArgument,
    n: SizeArgument,
    settings: SetOption = None,
    form: FormOption = "unscaled",
    output: FormatOption = Format.TEXT,
    figure: FigureOption = None,
    view: ViewOption = "graph",
) -> None:
    """Show a named model: its algebra, spectrum, extension and transform."""
    report(named_model(name, n, settings), form, output, figure, view)
