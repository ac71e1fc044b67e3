"""The theorems and lemmas."""

from workbench.paper.assertion import Assertion

STATEMENTS: dict[int, Assertion] = {}
