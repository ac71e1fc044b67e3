"""What Windows does differently, imitated on any system."""

import multiprocessing
import os
import stat
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import pytest
import typer.core

from workbench.files import write_file
from workbench.paper.contents import select
from workbench.paper.report import Report, examining, sharing


def test_a_formula_is_no_pattern_for_file_names(command, monkeypatch, tmp_path):
    monkeypatch.setattr(typer.core, "os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.chdir(tmp_path)
    alone = command("derive", "t[k+1]", "4")
    (tmp_path / "t1").touch()
    assert alone[0] == 0
    assert command("derive", "t[k+1]", "4") == alone


def test_a_file_that_is_read_only_is_named_and_nothing_is_left_beside_it(monkeypatch, tmp_path):
    def unless_read_only(operation):
        def guarded(path, *others, **options):
            if not all(each.stat().st_mode & stat.S_IWRITE for each in (path, *others)):
                raise PermissionError(13, "Access is denied")
            return operation(path, *others, **options)

        return guarded

    (target := tmp_path / "figure.svg").write_bytes(b"old")
    target.chmod(stat.S_IREAD)
    for name in ("replace", "unlink"):
        monkeypatch.setattr(Path, name, unless_read_only(getattr(Path, name)))
    with pytest.raises(PermissionError, match=r"figure\.svg"):
        write_file(target, "new")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


@pytest.mark.slow
def test_the_second_process_of_the_report_needs_no_fork(monkeypatch):
    spawning = partial(ProcessPoolExecutor, mp_context=multiprocessing.get_context("spawn"))
    monkeypatch.setattr(sharing, "ProcessPoolExecutor", spawning)
    monkeypatch.setattr(sharing, "_FEWEST", 1)
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    # If the second process failed, the first would do the work in silence.
    monkeypatch.setattr(sharing, "examine", lambda *_: pytest.fail("It was done in this process."))
    with examining(select(["fig17"]), ("svg",)) as work:
        report = Report(tuple(finish() for _, finish in work))
    assert report.to_text().startswith("Figure 17  drawn")
