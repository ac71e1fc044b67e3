"""``workbench transform``: a column of a file through a model's transform."""

from __future__ import annotations

import sys
from typing import Annotated

import typer

from workbench.cli.models import FormOption, NameArgument, SetOption, named_model
from workbench.cli.reading import (
    DecimalOption,
    EncodingOption,
    FileArgument,
    HeaderOption,
    PickOption,
)
from workbench.errors import InputError


def transform(
    name: NameArgument,
    file: FileArgument,
    column: Annotated[
        str | None,
        typer.Option("--column", metavar="C", help="The column or channel, by name or position."),
    ] = None,
    form: FormOption = "unscaled",
    inverse: Annotated[bool, typer.Option("--inverse", help="Apply the inverse.")] = False,
    settings: SetOption = None,
    pick: PickOption = None,
    decimal: DecimalOption = None,
    header: HeaderOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Transform a column of numbers or a .wav sound, and print the result as CSV."""
    from workbench import numeric
    from workbench.files import read_column

    signal = read_column(file, column, decimal=decimal, header=header, encoding=encoding, pick=pick)
    print(f"Read {len(signal.values):,} values from {signal.origin}.", file=sys.stderr)
    model = named_model(name, len(signal.values), settings)
    if model.n != len(signal.values):
        raise InputError(f"{model.name} does not take a column of n samples. Use wb.transform.")
    result = numeric.transform(model, signal.values, form=form, inverse=inverse)
    print("l,sample" if inverse else "k,coefficient")
    sys.stdout.writelines(f"{k},{_cell(value)}\n" for k, value in enumerate(result + 0))


def _cell(value: complex) -> str:
    """Return the shortest text that reads back as the same number, in its own precision."""
    return str(value).strip("()")
