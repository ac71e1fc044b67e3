"""The command ``workbench identify``."""

from __future__ import annotations

from typing import Annotated

import typer

from workbench.cli.output import FigureOption, Format, FormatOption, Status, emit
from workbench.cli.reading import (
    DecimalOption,
    EncodingOption,
    FileArgument,
    HeaderOption,
    LayoutOption,
    PickOption,
)


def identify(
    file: FileArgument,
    tolerance: Annotated[
        float | None,
        typer.Option(
            "--tolerance", metavar="ERROR", help="The largest error at which a name is given."
        ),
    ] = None,
    layout: LayoutOption = None,
    output: FormatOption = Format.TEXT,
    figure: FigureOption = None,
    pick: PickOption = None,
    decimal: DecimalOption = None,
    header: HeaderOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Find the model whose Fourier transform is the matrix in a file, one frequency to a row.

    The exit status is 1 if no model is found.
    """
    from workbench import discovery, files

    if figure is not None:
        from workbench import drawing

        drawing.figure_format(figure)
    if layout in (None, "matrix"):
        matrix = files.read_matrix(
            file, decimal=decimal, header=header, encoding=encoding, pick=pick
        )
    else:
        edges = files.read_graph(
            file, layout=layout, decimal=decimal, header=header, encoding=encoding, pick=pick
        )
        matrix = files.adjacency(edges)
    found = discovery.identify(matrix, tolerance=tolerance)
    emit(found, output)
    if found.model is None:
        raise typer.Exit(Status.FAILED)
    if figure is not None:
        drawing.save_figure(drawing.figure(found.model), figure)
