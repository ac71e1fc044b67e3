"""A derivation as the lines of a tab."""

from __future__ import annotations

from workbench.theorems.derivations import Derivation
from workbench.widgets.panel import Line, Panel

_VERDICTS = {
    "proved": "Each line that claims something has a proof.",
    "checked": "A line marked so was computed exactly at single sizes, with no argument for all.",
}


def told(story: Derivation) -> Panel:
    """Return the weakest status, and then each step with its reason and its own status."""
    verdict = _VERDICTS.get(story.status, "Not every line is established.")
    lines = [Line((story.title, ". ", verdict), f"{story.status.capitalize()}:")]
    for topic, cases, reason in story._lines():
        lines += [Line(case, topic * (not at)) for at, case in enumerate(cases)]
        lines.append(Line(reason, depth=1))
    return Panel(lines, source=story)
