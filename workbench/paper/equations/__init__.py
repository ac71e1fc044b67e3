"""The numbered equations and unnumbered displays, and the remarks that need an erratum.

Each is transcribed as printed and set against what the workbench derives. Equations that only
define something, or that a theorem states, have no entry of their own: ``definitions`` lists them.
"""

from workbench.paper.assertion import Assertion
from workbench.paper.equations import (
    alternative,
    appendices,
    base_changes,
    beyond,
    chains,
    covariances,
    fields,
    foundations,
    neighbours,
    orthogonal,
    rational,
    real,
    separable,
    series,
    skew,
    space,
    time,
)
from workbench.paper.topics import reading_order

_PARTS = (
    series, foundations, time, real, rational, space, orthogonal, base_changes, skew, alternative,
    neighbours, separable, chains, covariances, fields, appendices,
)  # fmt: skip

EQUATIONS: tuple[Assertion, ...] = tuple(
    sorted(
        (*(entry for part in _PARTS for entry in part.register.entries), beyond.ENTRY),
        key=lambda entry: reading_order(entry.section),
    )
)
