"""What the commands that take or print a model share."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Any

import typer

from workbench.cli.output import Format, emit
from workbench.errors import InputError, unknown

NameArgument = Annotated[
    str, typer.Argument(metavar="NAME", help='A model, such as DCT-2, DFT or "DCT-4(1/3)".')
]
SizeArgument = Annotated[str, typer.Argument(metavar="N", help="The size, or sizes such as 4x6.")]
GeneralSizeArgument = Annotated[
    str,
    typer.Argument(
        metavar="N",
        help="The size; or n, or a form such as 2m+1, for every size. On the plane, 4x6 or nxm.",
    ),
]
StepsOption = Annotated[
    bool, typer.Option("--steps", help="Print the derivation, line by line, with its reasons.")
]
SetOption = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="NAME=VALUE", help="A parameter, such as r=1/3. Repeatable."),
]
FormOption = Annotated[
    str, typer.Option("--form", metavar="FORM", help="polynomial, unscaled or orthogonal.")
]
ViewOption = Annotated[
    str,
    typer.Option(
        "--view",
        metavar="VIEW",
        help="What --figure shows: graph, extension, spectrum, basis, matrix or markov.",
    ),
]


def read_settings(settings: list[str] | None) -> dict[str, str]:
    """Return the values given with --set, by name."""
    values = {}
    for setting in settings or []:
        name, _, value = (part.strip() for part in setting.partition("="))
        if not name.isidentifier() or not value or name in values:
            raise InputError(f'--set takes NAME=VALUE, once for each name; got "{setting}".')
        values[name] = value
    return values


def size_or_text(n: str) -> int | str:
    """Return N as a number, if it is one."""
    try:
        return int(n)
    except ValueError:
        return n


def named_model(name: str, n: int | str, settings: list[str] | None) -> Any:
    """Return the model that NAME, N and --set describe."""
    from workbench.general.faces import model

    values = read_settings(settings)
    if values.keys() & {"name", "n"}:
        raise InputError("The name and the size are arguments, and cannot be given with --set.")
    return model(name, n, **values)


def report(
    model: Any, form: str, output: Format, figure: Path | None, view: str, *, steps: bool = False
) -> None:
    """Print a model with its transform, or its derivation, and save a picture if asked."""
    from workbench.models import FORMS, SignalModel
    from workbench.models.core.facts import LARGEST_DERIVED
    from workbench.models.core.summary import Summary
    from workbench.models.plane import PlaneModel

    if figure is not None:
        from workbench import drawing

        drawing.figure_format(figure)
    if steps:
        from workbench.theorems import derivation

        emit(derivation(model), output)
    elif isinstance(model, PlaneModel) and model.n > LARGEST_DERIVED and output is not Format.JSON:
        if form not in FORMS:
            raise unknown("form", form, FORMS)
        emit(model, output)  # Its structure says more than a corner of a matrix would.
    elif isinstance(model, SignalModel):
        emit(Summary(model, form), output)
    else:
        emit(_in_form(model, form), output)
    if figure is not None:
        drawing.save_figure(drawing.figure(model, view), figure)


def _in_form(model: Any, form: str) -> Any:
    """Return what to print of a model that has no matrices."""
    from workbench.general.model import GeneralModel
    from workbench.general.plane import GeneralPlane
    from workbench.theorems import orthogonalize

    if isinstance(model, GeneralPlane) and form != "unscaled":
        raise InputError(f'For every shape, --form is unscaled; got "{form}". Give two sizes.')
    if not isinstance(model, GeneralModel) or form == "unscaled":
        return model
    if form == "orthogonal":
        return orthogonalize(model)
    raise InputError(
        f'For every n, --form is unscaled or orthogonal; got "{form}". The polynomial transform is '
        "the basis at the eigenvalues."
    )
