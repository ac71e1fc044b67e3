"""The report as linked Markdown pages, in the dialect that GitHub typesets."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from workbench.display.words import markdown, text
from workbench.paper import contents
from workbench.paper.definitions import DEFINITIONS
from workbench.paper.figures import FIGURES, TABLE_PICTURES
from workbench.paper.report import wording
from workbench.paper.report.findings import Finding
from workbench.paper.report.polish import evidence, sentence, statement
from workbench.paper.report.summary import Report
from workbench.paper.topics import topic_of
from workbench.proof import Proof

_GENERATED = "<!-- Written by `workbench reproduce`. -->"
_FORMULA = re.compile(r"(?<!\\)\$[^$\n]+\$")
_MOST_ROWS_IN_A_LINE = 20  # of an array; a longer one is a table, and gets its own paragraph
_BACK = "[Index](README.md)"


def markdown_pages(report: Report) -> dict[str, str]:
    """Return each page that has something on it, by the name of its file."""
    pages = {"README.md": _index(report)}
    if tables := report.of_kind("table"):
        pages["tables.md"] = _chapter("Tables", wording.TABLES, tables)
    if figures := report.of_kind("figure"):
        pages["figures.md"] = _chapter("Figures", wording.FIGURES, figures)
    for topic, findings in report.topics().items():
        statuses = "The index says what each status means."
        pages[f"{topic.slug}.md"] = _chapter(topic.title, statuses, findings)
    if report.errata():
        pages["errata.md"] = _errata(report)
    return {
        name: _FORMULA.sub(_set_apart, "\n\n".join([_GENERATED, *blocks])) + "\n"
        for name, blocks in pages.items()
    }


def _set_apart(formula: re.Match[str]) -> str:
    """GitHub typesets a formula only if it stands apart from the words around it."""
    if formula[0].count(r"\cr") > _MOST_ROWS_IN_A_LINE:
        return f"\n\n${formula[0]}$\n\n"
    before, after = (
        formula.string[formula.start() - 1],
        formula.string[formula.end() : formula.end() + 1],
    )
    return " " * (before not in " (\n") + formula[0] + " " * after.isalnum()


def _index(report: Report) -> Iterator[str]:
    yield from (f"# {wording.TITLE}", wording.SOURCE, f"**{report.conclusion}**")
    yield _grid(("Items", "Count", "Outcome"), ((a, str(b), c) for a, b, c in report.tally()))
    pages = [f"[{wording.KINDS[k]}]({k}s.md)" for k in ("table", "figure") if report.of_kind(k)]
    pages += [f"[{topic.title}]({topic.slug}.md)" for topic in report.topics()]
    pages += ["[Errata](errata.md)"] * bool(report.errata())
    yield from ("## Pages", "\n".join(f"- {page}" for page in pages))
    yield from ("## Statuses", _grid(("Status", "Meaning"), wording.STATUSES.items()))
    yield "The calls below assume `import workbench as wb`."
    for title, findings in report.kinds().items():
        yield f"## {title}"
        rows = (
            (_link(f), markdown(f.item.subject), f.verdict, f"`{f.item.call}`") for f in findings
        )
        yield _grid(("Item", "Subject", "Outcome", "Call"), rows)
    definitions = ((f"Definition {k}", d.title, f"`{d.call}`") for k, d in DEFINITIONS.items())
    yield from ("## Definitions", _grid(("Item", "Subject", "Example"), definitions))


def _chapter(title: str, preface: str, findings: Sequence[Finding]) -> Iterator[str]:
    yield from (f"# {title}", f"{preface} {_BACK}")
    for finding in findings:
        item = finding.item
        yield f"## {markdown(_heading(finding))}"
        yield f"*{finding.verdict.capitalize()}* · `{item.call}`"
        for problem in finding.problems:
            yield f"> [!CAUTION]\n> {markdown(problem)}"
        yield from _body(finding)
        if finding.errata:
            places = "; ".join(markdown(erratum.place) for erratum in finding.errata)
            yield f"In the [errata](errata.md): {places}."


def _body(finding: Finding) -> Iterator[str]:
    item, table, proof = finding.item, finding.table, finding.proof
    if table is not None:
        yield from (markdown(table.caption), table.to_markdown())
    if finding.pictures:
        entry = (
            TABLE_PICTURES[table.numeral] if table else FIGURES[contents.figure_number(item.key)]
        )
        yield from (f"![{entry.title}](../{finding.picture_path()})", entry.caption)
    if proof is not None and table is None:
        yield markdown(statement(proof))
        if proof.correction is not None:
            yield f"**Corrected form.** {markdown(statement(proof.correction))}"
    if proof is not None:
        yield _folded("Argument" if table is None else "Derivation", proof)


def _errata(report: Report) -> Iterator[str]:
    yield from ("# Errata", f"{wording.ERRATA} {_BACK}")
    for kind, (title, preface) in wording.ERRATUM_KINDS.items():
        if entries := report.errata(kind):
            yield from (f"## {title}", preface)
        for finding, erratum in entries:
            yield f"### {markdown(erratum.place)}"
            yield (
                f"- **Printed:** {markdown(sentence(erratum.printed))}\n"
                f"- **Correction:** {markdown(sentence(erratum.correction))}\n"
                f"- **Why:** {markdown(evidence(erratum.proof))}\n"
                f"- **See:** {_link(finding)}"
            )
            yield _folded("Refutation, and proof of the correction", erratum.proof)


def _folded(label: str, proof: Proof) -> str:
    body = proof.to_markdown()
    return f"<details>\n<summary>{label}</summary>\n\n{body}\n\n</details>"


def _grid(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


def _heading(finding: Finding) -> str:
    return f"{finding.item.place}: {text(finding.item.subject)}"


def _link(finding: Finding) -> str:
    """Link to the item's heading, by the anchor that GitHub makes of it."""
    item = finding.item
    by_kind = item.kind in ("table", "figure")
    page = f"{item.kind}s" if by_kind else topic_of(contents.section_of(item)).slug
    kept = (c for c in _heading(finding).lower() if c.isalpha() or c.isdecimal() or c in " -_")
    return f"[{markdown(item.place)}]({page}.md#{''.join(kept).replace(' ', '-')})"
