"""``workbench reproduce``, as a user runs it."""

import json
import os
import subprocess
import sys
from dataclasses import replace

import pytest
from typer.testing import CliRunner

from workbench.cli.application import app
from workbench.general.dtts import n
from workbench.paper.proofs.trigonometric import dtts
from workbench.paper.tables import TABLES, entries
from workbench.trigonometric import Transform


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: CliRunner().invoke(app, ["reproduce", *arguments])


def read(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def results(tmp_path):
    return json.loads((tmp_path / "reproduction/results.json").read_bytes())


def test_just_the_named_items_are_reproduced(run, tmp_path):
    outcome = run("Table IX", "fig17", "thm20", "--pdf")
    assert outcome.exit_code == 0
    assert outcome.stdout.startswith("Table IX    proved\nFigure 17   drawn\nTheorem 20  proved\n")
    written = sorted(read(tmp_path / "reproduction"))
    assert {"theory/facts.md", "theory/proofs/space.md", "theory/proofs/tables.md"} < {*written}
    assert [name for name in written if not name.startswith(("theory/facts", "theory/proofs"))] == [
        ".checksums.json", "figures/figure-17.pdf", "figures/figure-17.svg", "index.html",
        "results.json", "theory/README.md", "theory/figures.md", "theory/space.md",
        "theory/statements.tex", "theory/tables.md", "theory/tables.tex",
    ]  # fmt: skip
    assert [entry["place"] for entry in results(tmp_path)["statements"]] == ["Theorem 20"]


def test_a_known_misprint_is_no_failure(run, tmp_path):
    assert run("table15").exit_code == 0
    assert [entry["proof"]["counterexample"] for entry in results(tmp_path)["errata"]] == [
        {"n": 2}
    ] * 2


def test_a_corrupted_printed_entry_fails(run, monkeypatch, tmp_path):
    first, *others = TABLES["VI"].printed
    printed = [(*first[:2], 4 * n + 1, *first[3:]), *others]
    monkeypatch.setitem(TABLES, "VI", replace(TABLES["VI"], printed=printed))
    outcome = run("Table VI")
    assert outcome.exit_code == 1
    assert "printed 4*n + 1, derived 4*n" in outcome.stdout
    assert results(tmp_path)["reproduced"] is False


def test_a_corrupted_derivation_fails(run, monkeypatch):
    assert run("Table VIII").exit_code == 0
    matrix = Transform.matrix
    # The first run has left its results in the caches.
    monkeypatch.setattr(entries, "theorem_12", dtts.theorem_12.__wrapped__)
    for cached in ("as_computed", "named"):
        monkeypatch.setattr(dtts, cached, getattr(dtts, cached).__wrapped__)
    monkeypatch.setattr(Transform, "matrix", lambda whole: matrix(whole).T)
    outcome = run("Table VIII")
    assert outcome.exit_code == 1
    assert "Table VIII: Its derivation is undecided at: The named models have" in outcome.stdout


def test_a_derivation_bent_to_a_misprint_fails(run, monkeypatch):
    recipe = TABLES["X"]
    bent = recipe.derive()._replace(rows=recipe.printed)
    monkeypatch.setitem(TABLES, "X", replace(recipe, derive=lambda: bent))
    monkeypatch.setattr("workbench.paper.report.findings.TABLE_PICTURES", {})
    outcome = run("Table X")
    assert outcome.exit_code == 1
    assert "repeats a known misprint" in outcome.stdout


def test_a_derivation_that_breaks_does_not_stop_the_others(run, monkeypatch, tmp_path):
    monkeypatch.setitem(TABLES, "III", replace(TABLES["III"], derive=lambda: 1 / 0))
    assert run("table3", "table4").exit_code == 1
    assert [entry["status"] for entry in results(tmp_path)["tables"]] == ["failed", "proved"]


def test_an_edited_page_is_kept_and_named(run, tmp_path):
    run("table3", "--out", "mine")
    (tmp_path / "mine/theory/tables.md").write_text("My notes")
    outcome = run("table4", "--out", "mine")
    assert outcome.exit_code == 0
    assert "tables.md" in outcome.stderr
    assert (tmp_path / "mine/theory/tables.md").read_text() == "My notes"
    assert b"Table IV" in (tmp_path / "mine/index.html").read_bytes()


def test_stopping_during_the_work_writes_nothing(run, monkeypatch, tmp_path):
    def stopped():
        raise KeyboardInterrupt

    monkeypatch.setitem(TABLES, "IV", replace(TABLES["IV"], derive=stopped))
    assert run("table3", "table4").exit_code == 130
    assert not list(tmp_path.iterdir())


def test_two_runs_give_the_same_bytes(tmp_path):
    items = "table4", "fig11", "separable-spectrum"
    for seed in "13":
        command = [sys.executable, "-m", "workbench", "reproduce", *items, "--out", seed]
        environment = os.environ | {"PYTHONHASHSEED": seed}
        subprocess.run(command, cwd=tmp_path, env=environment, check=True, capture_output=True)
    assert read(tmp_path / "1") == read(tmp_path / "3")
