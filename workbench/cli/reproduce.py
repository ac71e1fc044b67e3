"""``workbench reproduce``: derive the paper again, and write a report."""

from __future__ import annotations

import gc
import itertools
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Annotated

import typer

from workbench.cli.output import Status, write
from workbench.progress import TICKER


def reproduce(
    items: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="ITEM",
            help='Such as "Table IX", fig17, thm20 or eq71; or tables, figures, statements, '
            "equations or errata. Without any, the whole paper.",
        ),
    ] = None,
    out: Annotated[
        Path, typer.Option("--out", metavar="DIR", help="The folder to write the report in.")
    ] = Path("reproduction"),
    pdf: Annotated[bool, typer.Option("--pdf", help="Also save each figure as PDF.")] = False,
) -> None:
    """Derive the paper's tables, figures and theorems, and compare them with the print.

    The exit status is 1 if anything disagrees that is not a known erratum.
    """
    from workbench.paper.contents import select
    from workbench.paper.report import Report, check_writable, examining, report_files, write_folder

    chosen = select(items or ())
    check_writable(out)
    findings = {}
    # The second process starts before the progress bar's thread does.
    with (
        _collecting_rarely(),
        TICKER.during(None),
        examining(chosen, ("svg", "pdf") if pdf else ("svg",)) as work,
        _progress(len(chosen) + 1) as begin,
    ):
        for item, finish in work:
            begin(item.place)
            findings[item] = finish()
        begin("Writing the report")
        report = Report(tuple(findings[item] for item in chosen))
        kept = write_folder(out, report_files(report))
    write(report.to_text())
    print(f"The report is {out / 'index.html'}")
    for name in kept:
        print(f"Kept your own {out / name}. Delete it to get a fresh one.", file=sys.stderr)
    if report.failures:
        raise typer.Exit(Status.FAILED)


@contextmanager
def _collecting_rarely() -> Iterator[None]:
    """Put off the search for garbage. Proofs live until the end, and it would scan them often."""
    thresholds = gc.get_threshold()
    gc.set_threshold(200_000, 50, 50)
    try:
        yield
    finally:
        gc.freeze()  # or one more scan of them all would delay the exit by seconds
        gc.set_threshold(*thresholds)


@contextmanager
def _progress(steps: int) -> Iterator[Callable[[str], None]]:
    """Yield a function that announces each step: on a bar, or in a log at every twentieth."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    console, done = Console(stderr=True), itertools.count()
    columns = BarColumn(), MofNCompleteColumn(), TimeElapsedColumn(), "{task.description}"
    bar = Progress(*columns, console=console, transient=True)
    task = bar.add_task("", total=steps)

    def begin(step: str) -> None:
        bar.update(task, completed=(count := next(done)), description=step)
        if not console.is_interactive and count % 20 == 0:
            print(f"{count}/{steps} {step}", file=sys.stderr)

    with bar if console.is_interactive else nullcontext():
        yield begin
