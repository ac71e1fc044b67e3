"""A derivation as the lines of a tab."""

from __future__ import annotations

from collections.abc import Iterable

from workbench.display import Words
from workbench.display.signs import with_signs
from workbench.theorems.derivations import Derivation
from workbench.widgets.panel import Line, Panel

_VERDICTS = {
    "proved": "Each line is proved, unless it is given or a definition.",
    "checked": "A checked line was computed exactly at single sizes, and is not proved here.",
}


def told(story: Derivation) -> Panel:
    """Return the weakest status, and then each step with its reason and its own status."""
    verdict = _VERDICTS.get(story.status, "Not every line is established.")
    lines = [Line(with_signs((story.title, ". ", verdict)), f"{story.status.capitalize()}:")]
    for step, (topic, cases, reason) in zip(story.steps, story.lines(), strict=True):
        # A reason already says what is less than proved.
        status = " (proved)" if step.status == "proved" else ""
        lines += [*headed(topic, cases), Line((reason, status), depth=1, role="reason")]
    return Panel(lines, source=story)


def headed(heading: str, statements: Iterable[Words]) -> list[Line]:
    """Return a line for each statement, with the heading before the first."""
    return [
        Line(with_signs(statement), heading * (not at), role="statement")
        for at, statement in enumerate(statements)
    ]
