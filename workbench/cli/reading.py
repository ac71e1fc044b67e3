"""The argument and options of every command that reads a user's file."""

from __future__ import annotations

from typing import Annotated

import typer

FileArgument = Annotated[
    str, typer.Argument(metavar="FILE", help='The file to read, or "-" for standard input.')
]
DecimalOption = Annotated[
    str | None,
    typer.Option(
        "--decimal", metavar="point|comma", help="The decimal mark, if the file leaves it open."
    ),
]
HeaderOption = Annotated[
    int | None,
    typer.Option(
        "--header", metavar="ROW", min=0, help="The row just above the data; 0 if there is none."
    ),
]
EncodingOption = Annotated[
    str | None,
    typer.Option("--encoding", metavar="NAME", help="The file's code page, such as cp1251."),
]
PickOption = Annotated[
    str | None,
    typer.Option(
        "--pick",
        metavar="NAME",
        help="The array or sheet, by name or position, if there are several.",
    ),
]
LayoutOption = Annotated[
    str | None,
    typer.Option(
        "--as", metavar="matrix|edges", help="What the rows are, if the file leaves it open."
    ),
]
