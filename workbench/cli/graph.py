"""The command ``workbench graph``."""

from __future__ import annotations

from typing import Annotated

import typer

from workbench.cli.output import FigureOption, Format, FormatOption, emit
from workbench.cli.reading import (
    DecimalOption,
    EncodingOption,
    FileArgument,
    HeaderOption,
    LayoutOption,
    PickOption,
)
from workbench.errors import InputError, unknown


def graph(
    file: FileArgument,
    undirected: Annotated[
        bool, typer.Option("--undirected", help="Let each edge stand for its reverse too.")
    ] = False,
    layout: LayoutOption = None,
    shift: Annotated[
        str,
        typer.Option(
            "--shift",
            metavar="KIND",
            help='adjacency, laplacian, "generalized laplacian", "normalized laplacian" or '
            '"random walk".',
        ),
    ] = "adjacency",
    form: Annotated[
        str | None,
        typer.Option(
            "--form",
            metavar="FORM",
            help="Also print the transform: polynomial, unscaled or orthogonal.",
        ),
    ] = None,
    markov: Annotated[
        bool, typer.Option("--markov", help="Show the random walk on the graph instead.")
    ] = False,
    output: FormatOption = Format.TEXT,
    figure: FigureOption = None,
    pick: PickOption = None,
    decimal: DecimalOption = None,
    header: HeaderOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Find the signal model of a graph in an edge list, a matrix or a graph file."""
    from workbench import files, graphs, models
    from workbench.graphs.markov import random_walk
    from workbench.graphs.report import GraphReport
    from workbench.graphs.shifts import shift_named

    shift = shift_named(shift)
    if form is not None and form not in models.FORMS:
        raise unknown("form", form, models.FORMS)
    if markov and form is not None:
        raise InputError("--markov prints no transform, so leave out --form.")
    if markov and shift not in ("adjacency", "random walk"):
        raise InputError("--markov walks along the edges themselves, so leave out --shift.")
    if figure is not None:
        from workbench import drawing

        drawing.figure_format(figure)
    edges = files.read_graph(
        file,
        undirected=undirected,
        layout=layout,
        decimal=decimal,
        header=header,
        encoding=encoding,
        pick=pick,
    )
    adjacency = graphs.from_graph(edges)
    model = adjacency if shift == "adjacency" else graphs.from_graph(edges, shift=shift)
    chain = random_walk(adjacency, edges.is_from_matrix) if markov else None
    emit(chain or GraphReport(model, form, shift=shift, weights=adjacency.shift_matrix), output)
    if figure is not None:
        view = "markov" if markov else "graph"
        drawing.save_figure(drawing.figure(chain or model, view), figure)
