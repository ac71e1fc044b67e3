"""Settings shared by the tests and by the examples in docstrings."""

import os

import pytest
import sympy
from hypothesis import HealthCheck, settings

import workbench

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


@pytest.fixture(autouse=True)
def _examples_know_wb(doctest_namespace):
    doctest_namespace.update(wb=workbench, sympy=sympy)
