import sys
from pathlib import Path

import pytest

from workbench.cli import lab, main

SHIPPED = sorted((Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))


@pytest.fixture
def run(monkeypatch, tmp_path):
    """Run the command up to the start of JupyterLab, and return its status, folder and options."""

    def run(*arguments):
        started = []
        monkeypatch.chdir(tmp_path)
        monkeypatch.setattr(lab, "_start", lambda options: started.extend([Path.cwd(), options]))
        monkeypatch.setattr(sys, "argv", ["workbench", "lab", *arguments])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *started

    return run


def test_it_copies_the_notebooks_and_leaves_jupyter_its_defaults(run, tmp_path):
    assert run() == (0, tmp_path / "notebooks", [])
    copies = sorted((tmp_path / "notebooks").iterdir())
    assert copies
    assert [path.read_bytes() for path in copies] == [path.read_bytes() for path in SHIPPED]


def test_an_edited_notebook_is_kept(run, tmp_path, capsys):
    edited = tmp_path / SHIPPED[0].name
    edited.write_text("mine")
    assert run(".") == (0, tmp_path, [])
    assert edited.read_text() == "mine"
    assert "1 already there" in capsys.readouterr().err


@pytest.mark.parametrize(("folder", "given"), [("a/b", ["a/b"]), ("notebooks", [])])
def test_options_go_to_jupyter(run, tmp_path, folder, given):
    options = ["--no-browser", "--port=9000"]
    assert run(*given, "--", *options) == (0, tmp_path / folder, options)


def test_a_wheel_has_the_notebooks_inside_the_package(run, tmp_path, monkeypatch):
    (tmp_path / "package/notebooks").mkdir(parents=True)
    (tmp_path / "package/notebooks/only.ipynb").write_text("{}")
    monkeypatch.setattr(lab, "_PACKAGE", tmp_path / "package")
    run("out")
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["only.ipynb"]


def test_a_file_is_not_a_folder(run, tmp_path, capsys):
    (tmp_path / "taken").write_text("")
    assert run("taken") == (2,)
    assert "is a file" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("options", "opens_start"),
    [
        ([], True),
        (["--no-browser", "--port", "9000"], True),
        (["--ServerApp.default_url=/lab"], False),
        (["--notebook-dir=elsewhere"], False),
        ([__file__], False),
    ],
)
def test_jupyter_opens_the_start_notebook_unless_it_is_told_otherwise(options, opens_start):
    completed = lab._completed(options)
    assert completed[: len(options)] == options
    assert (f"--LabApp.default_url=/lab/tree/{SHIPPED[0].name}" in completed) == opens_start
