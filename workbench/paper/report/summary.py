"""The findings of a run, grouped and counted."""

from __future__ import annotations

import textwrap
from collections import Counter
from dataclasses import dataclass

from workbench.display import align, words
from workbench.paper import contents
from workbench.paper.assertion import Erratum
from workbench.paper.report import wording
from workbench.paper.report.findings import Finding
from workbench.paper.topics import TOPICS, Topic, reading_order, topic_of
from workbench.version import __version__

_LISTED_ITEMS = 12  # More than these are only counted, so that the summary fits on one screen.
_LISTED_PROBLEMS = 6
_STATUSES = ("proved", "checked", "refuted", "cited", "drawn", "failed")


@dataclass(frozen=True)
class Report:
    """What came of each item that was asked for."""

    findings: tuple[Finding, ...]

    @property
    def failures(self) -> list[Finding]:
        """The items that disagree with the print in a way that no erratum explains."""
        return [finding for finding in self.findings if finding.problems]

    @property
    def conclusion(self) -> str:
        """The outcome in a sentence, and how much of the paper it speaks of."""
        count, whole = len(self.findings), len(contents.items())
        scope = "" if count == whole else f" This run covers {count} of the {whole} items."
        if self.failures:
            return f"{counted(len(self.failures), 'item')} could not be reproduced.{scope}"
        has_faults = any(erratum.is_fault for _, erratum in self.errata())
        apart = ", apart from the known errata" if has_faults else ""
        return f"Everything agrees with the paper{apart}.{scope}"

    def of_kind(self, kind: str) -> list[Finding]:
        """Return the findings for the tables, figures, statements or equations."""
        return [finding for finding in self.findings if finding.item.kind == kind]

    def kinds(self) -> dict[str, list[Finding]]:
        """Return the findings under the heading of each kind of item that the run covered."""
        groups = {title: self.of_kind(kind) for kind, title in wording.KINDS.items()}
        return {title: findings for title, findings in groups.items() if findings}

    def topics(self) -> dict[Topic, list[Finding]]:
        """Return the statements and equations by topic, and within a topic by section."""
        groups: dict[Topic, list[Finding]] = {topic: [] for topic in TOPICS}
        for finding in _by_section(self.of_kind("statement") + self.of_kind("equation")):
            groups[topic_of(contents.section_of(finding.item))].append(finding)
        return {topic: findings for topic, findings in groups.items() if findings}

    def errata(self, kind: str | None = None) -> list[tuple[Finding, Erratum]]:
        """Return the errata of one kind, or all, by page and each with its item."""
        faulty = _by_section([finding for finding in self.findings if finding.errata])
        pairs = [(finding, erratum) for finding in faulty for erratum in finding.errata]
        pairs.sort(key=lambda pair: pair[1].page)
        return [pair for pair in pairs if kind in (None, pair[1].kind)]

    def tally(self) -> list[tuple[str, int, str]]:
        """Return a heading, a count and its breakdown, for each kind of item and the errata."""
        rows = [(title, len(group), _breakdown(group)) for title, group in self.kinds().items()]
        misprints, conditions, remarks = (len(self.errata(kind)) for kind in wording.ERRATUM_KINDS)
        if misprints or conditions:
            parts = (misprints, "misprint"), (conditions, "unstated condition")
            detail = ", ".join(counted(*part) for part in parts if part[0])
            rows.append(("Errata", misprints + conditions, detail))
        if remarks:
            rows.append(("Remarks", remarks, "degenerate cases and findings, which are no faults"))
        return rows

    def to_text(self) -> str:
        """Return the summary, which fits on one screen."""
        if len(self.findings) <= _LISTED_ITEMS:
            rows = [(each.item.place, each.verdict) for each in self.findings]
        else:
            rows = [(title, f"{count:3}  {detail}") for title, count, detail in self.tally()]
        problems = [
            f"{each.item.place}: {text}" for each in self.failures for text in each.problems
        ]
        lines = [textwrap.shorten(line, 160) for line in problems[:_LISTED_PROBLEMS]]
        if len(problems) > len(lines):
            lines.append(f"... and {len(problems) - len(lines)} more, all in the report.")
        return "\n\n".join(filter(None, [align(rows), "\n".join(lines), self.conclusion]))

    def to_dict(self) -> dict[str, object]:
        """Return every finding as plain data for JSON."""
        return {
            "version": __version__,
            "reproduced": not self.failures,
            **{f"{kind}s": list(map(_plain, self.of_kind(kind))) for kind in wording.KINDS},
            "errata": [
                {"item": finding.item.key, **erratum.to_dict()}
                for finding, erratum in self.errata()
            ],
        }


def counted(count: int, noun: str) -> str:
    """Return the count with the noun in the right number."""
    return f"{count} {noun}{'s' * (count != 1)}"


def _by_section(findings: list[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda finding: reading_order(contents.section_of(finding.item)))


def _breakdown(findings: list[Finding]) -> str:
    """Count the statuses. A refuted statement counts by the status of its corrected form."""
    counts: Counter[str] = Counter()
    corrected: Counter[str] = Counter()
    for finding in findings:
        correction = None if finding.problems or finding.proof is None else finding.proof.correction
        status = finding.status if correction is None else correction.status
        counts[status] += 1
        corrected[status] += correction is not None or bool(finding.table and finding.errata)
    return ", ".join(
        f"{counts[status]} {status}"
        + f" ({corrected[status]} as corrected)" * bool(corrected[status])
        for status in _STATUSES
        if counts[status]
    )


def _plain(finding: Finding) -> dict[str, object]:
    item = finding.item
    data: dict[str, object] = {
        "item": item.key,
        "place": item.place,
        "title": words.text(item.subject),
        "call": item.call,
        "status": finding.status,
        "problems": list(finding.problems),
        "files": [finding.picture_path(suffix) for suffix in finding.pictures],
    }
    if finding.table is not None:
        return data | finding.table.to_dict()
    return data if finding.proof is None else data | {"proof": finding.proof.to_dict()}
