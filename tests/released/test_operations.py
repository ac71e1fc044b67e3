"""No algorithm costs more than in the first release, whose counts for n = 2, 3, ... are stored."""

import json
from pathlib import Path

import pytest

import workbench as wb
from workbench.algorithms.assembly import transform_of
from workbench.algorithms.rewriting import Goal
from workbench.algorithms.search import cheapest

RELEASED = json.loads(Path(__file__).with_name("operations.json").read_text(encoding="ascii"))


@pytest.mark.parametrize("name", RELEASED)
def test_additions_and_multiplications_together_have_not_grown(name):
    for n, operations in enumerate(RELEASED[name], 2):
        choice = cheapest(Goal(transform_of(wb.model(name, n))))
        assert choice.tally.cost.operations <= operations, n
