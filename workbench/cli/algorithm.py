"""``workbench algorithm``: derive a fast algorithm, and print it or its code."""

from __future__ import annotations

from enum import StrEnum
from typing import Annotated

import typer

from workbench.cli import output
from workbench.cli.models import NameArgument, SetOption, SizeArgument, named_model, size_or_text
from workbench.cli.output import FigureOption, Format, FormatOption
from workbench.errors import InputError


class Language(StrEnum):
    """What straight-line code can be written in."""

    PYTHON = "python"
    C = "c"


def algorithm(
    name: NameArgument,
    n: SizeArgument,
    settings: SetOption = None,
    emit: Annotated[
        Language | None,
        typer.Option("--emit", case_sensitive=False, help="Print straight-line code."),
    ] = None,
    steps: Annotated[
        bool, typer.Option("--steps", help="Print each step with its reason and matrices.")
    ] = False,
    scaled: Annotated[
        bool, typer.Option("--scaled", help="Leave a last diagonal to the user, as codecs do.")
    ] = False,
    real: Annotated[
        bool, typer.Option("--real", help="With --emit, write complex data as Re, Im, Re, Im, ...")
    ] = False,
    form: FormatOption = Format.TEXT,
    figure: FigureOption = None,
) -> None:
    """Derive a fast algorithm for a transform, and check it exactly."""
    from workbench.algorithms import fast_algorithm

    if emit is not None and (steps or form is not Format.TEXT):
        raise InputError("--emit prints code and nothing else. Leave out --format and --steps.")
    if real and emit is None:
        raise InputError("--real says how code is written. Add --emit python or --emit c.")
    if figure is not None:
        from workbench import drawing

        drawing.figure_format(figure)
    result = fast_algorithm(named_model(name, size_or_text(n), settings), scaled)
    if figure is not None:
        drawing.save_figure(drawing.figure(result), figure)
    if emit is not None:
        write = result.to_c if emit is Language.C else result.to_python
        output.write(write(real=real).rstrip("\n"))
    elif steps and form is not Format.JSON:
        output.write(result.steps.to_latex() if form is Format.LATEX else result.steps.to_text())
    else:
        output.emit(result, form)
