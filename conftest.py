"""Settings shared by the tests and by the examples in docstrings."""

import os
import shutil
import sys

import pytest
import sympy
from hypothesis import HealthCheck, settings

import workbench
from workbench.cli import main

os.environ.setdefault("MPLBACKEND", "Agg")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_runtest_setup(item):
    """Skip a test whose program is missing, unless WORKBENCH_REQUIRE_<PROGRAM>=1 is set."""
    for program in (name for mark in item.iter_markers("needs") for name in mark.args):
        if not shutil.which(program):
            is_required = os.environ.get(f"WORKBENCH_REQUIRE_{program.upper()}") == "1"
            (pytest.fail if is_required else pytest.skip)(f"needs {program}")


@pytest.fixture(autouse=True)
def _examples_know_wb(doctest_namespace):
    doctest_namespace.update(wb=workbench, sympy=sympy)


@pytest.fixture
def command(monkeypatch, capsys):
    """Run the command line, and return its status, its output and its messages."""

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["workbench", *arguments])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *capsys.readouterr()

    return run
