"""The command ``workbench derive``."""

from __future__ import annotations

from typing import Annotated, Any

import typer

from workbench.cli.models import (
    FormOption,
    GeneralSizeArgument,
    SetOption,
    StepsOption,
    ViewOption,
    read_settings,
    report,
    size_or_text,
)
from workbench.cli.output import FigureOption, Format, FormatOption

_HELP = 'An equation such as "{}", or WS, WA, HS, HA, periodic, antiperiodic, zero. Repeatable.'


def derive(
    shift: Annotated[
        str,
        typer.Argument(
            metavar="SHIFT", help='time, space, "(t[k-1] + t[k+1])/2", or "t[k-1,l] + t[k,l+1]".'
        ),
    ],
    n: GeneralSizeArgument,
    left: Annotated[
        list[str] | None, typer.Option("--left", metavar="C", help=_HELP.format("s[-1] = s[0]"))
    ] = None,
    right: Annotated[
        list[str] | None, typer.Option("--right", metavar="C", help=_HELP.format("s[n] = 0"))
    ] = None,
    bottom: Annotated[
        list[str] | None,
        typer.Option("--bottom", metavar="C", help=_HELP.format("s[k,-1] = s[k,0]")),
    ] = None,
    top: Annotated[
        list[str] | None, typer.Option("--top", metavar="C", help=_HELP.format("s[k,m] = 0"))
    ] = None,
    settings: SetOption = None,
    form: FormOption = "unscaled",
    output: FormatOption = Format.TEXT,
    figure: FigureOption = None,
    view: ViewOption = "graph",
    steps: StepsOption = False,
) -> None:
    """Derive the model of a shift and its boundary conditions, on a line or on the plane."""
    from workbench.general import faces

    size: Any = size_or_text(n)
    model = faces.derive(shift, size, left or None, right or None, bottom or None, top or None)
    if values := read_settings(settings):
        model = model.subs(values)
    report(model, form, output, figure, view, steps=steps)
