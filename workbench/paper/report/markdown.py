"""The report as linked Markdown pages, in the dialect that GitHub typesets.

A topic's page has its statements. Their arguments are in the folder ``proofs``, with steps that
are numbered as 2.1, so that a long one can go on over the end of a page.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from workbench.display import Words
from workbench.display.words import markdown
from workbench.paper.assertion import Erratum
from workbench.paper.contents import without_proof
from workbench.paper.report import entries, wording
from workbench.paper.report.findings import Finding
from workbench.paper.report.paging import Chapter, Section, grids, link, paged
from workbench.paper.report.summary import Report
from workbench.paper.tables import Table
from workbench.paper.tables.table import described
from workbench.proof.outline import Step, dotted

_DEEPEST_INDENT = 4


def markdown_pages(report: Report) -> dict[str, str]:
    """Return each page that has something on it, by its path."""
    groups = [
        ("tables", "Tables", wording.TABLES, report.of_kind("table")),
        ("figures", "Figures", wording.FIGURES, report.of_kind("figure")),
    ]
    statuses = "The index says what each status and symbol means."
    groups += [(t.slug, t.title, statuses, findings) for t, findings in report.topics().items()]
    chapters, proofs = [], []
    for name, title, preface, findings in groups:
        chapters.append(Chapter(name, title, [preface], [*map(_item, findings)]))
        arguments = [section for finding in findings for section in _arguments(finding)]
        proofs.append(Chapter(f"proofs/{name}", f"Arguments. {title}", [], arguments))
    chapters = [each for each in (*chapters, *_errata(report), _facts(report)) if each.sections]
    return paged([_index(report, chapters), *chapters, *(e for e in proofs if e.sections)])


def _index(report: Report, chapters: Sequence[Chapter]) -> Chapter:
    tally = ((title, str(count), detail) for title, count, detail in report.tally())
    preface = [wording.SOURCE, f"**{report.conclusion}**"]
    preface += grids(("Items", "Count", "Outcome"), tally)
    pages = "\n".join(f"- {link(each.title, each.name)}" for each in chapters)
    legend = [*grids(("Status", "Meaning"), wording.STATUSES.items())]
    legend.append(f"The {link('textbook facts', 'facts')} are listed with their statements.")
    legend.append("The calls below assume `import workbench as wb`.")
    sections = [Section("pages", "Pages", [pages]), Section("statuses", "Statuses", legend)]
    symbols = ([*map(markdown, row)] for row in wording.NOTATION)
    sections.append(Section("notation", "Notation", [*grids(("Symbol", "Meaning"), symbols)]))
    for title, findings in report.kinds().items():
        rows = (
            (_link(each), markdown(each.item.subject), _outcome(each), f"`{each.item.call}`")
            for each in findings
        )
        sections.append(
            Section(title, title, [*grids(("Item", "Subject", "Outcome", "Call"), rows)])
        )
    definitions = ((place, markdown(what), f"`{call}`") for place, what, call in without_proof())
    table = [*grids(("Item", "Subject", "Example"), definitions)]
    sections.append(Section("definitions", "Definitions, and equations within other items", table))
    return Chapter("README", wording.TITLE, preface, sections)


def _item(finding: Finding) -> Section:
    item = finding.item
    blocks = [f"**{markdown(item.subject)}**"] if _heading(finding) == item.place else []
    blocks.append(f"{_outcome(finding, finding.verdict.capitalize())} · `{item.call}`")
    blocks += (f"> [!CAUTION]\n> {markdown(problem)}" for problem in finding.problems)
    if finding.table is not None:
        blocks += _table(finding.table)
    if finding.pictures:
        title, caption = entries.picture_words(finding)
        blocks += (f"![{title}](../{finding.picture_path()})", markdown(caption))
    links = []
    if (step := entries.true_form(finding)) is not None:
        if printed := entries.refuted_form(finding):
            blocks += (_labelled(printed), "**Corrected form.**")
        if finding.table is None:
            blocks += _claim(step)
        links.append(link("Derivation" if finding.table else "Argument", f"{item.key}-proof"))
    for erratum in finding.errata:
        label = f"{'Erratum' if erratum.is_fault else 'Remark'}: {markdown(erratum.place)}"
        links.append(link(label, entries.erratum_key(finding, erratum)))
    return Section(item.key, _heading(finding), [*blocks, " · ".join(links)])


def _table(table: Table) -> Iterator[str]:
    yield markdown(table.caption)
    header, *rows = table.cells(markdown, " †")
    yield from grids(header, rows)
    yield from (f"† {markdown(described(each))}." for each in table.differences)


def _arguments(finding: Finding) -> Iterator[Section]:
    """Yield the argument for an item, and those for its corrections that go beyond it."""
    if (step := entries.true_form(finding)) is not None:
        yield _argument(f"{finding.item.key}-proof", _heading(finding), step, _link(finding))
    for erratum in finding.errata:
        if (step := entries.own_argument(finding, erratum)) is not None:
            key, noun = entries.erratum_key(finding, erratum), entries.noun(erratum)
            back = link(f"the {noun} on {markdown(erratum.place)}", key)
            yield _argument(f"{key}-proof", f"{erratum.place}: the {noun}", step, back)


def _argument(key: str, heading: str, whole: Step, back: str) -> Section:
    blocks = [f"*{whole.status.capitalize()}*{_resting(whole.facts)} · for {back}"]
    blocks += (*_claim(whole), *map(markdown, whole.notes), *_steps(whole))
    return Section(key, heading, blocks)


def _steps(whole: Step) -> Iterator[str]:
    """Yield the steps at every depth, indented as quotations, which need no list around them."""
    margin = "> " * min(len(whole.number), _DEEPEST_INDENT)
    for step in whole.steps:
        if isinstance(step, str):
            yield margin + markdown(step)
            continue
        status = "" if step.status == "proved" else f" *({step.status})*"
        first, *rest = _claim(step)
        lines = [f"**{dotted(step.number)}.** {first}{status}", *rest, *map(markdown, step.notes)]
        yield from (margin + line.replace("\n", "\n" + margin) for line in lines)
        yield from _steps(step)


def _claim(step: Step) -> Iterator[str]:
    yield markdown(step.claim)
    for content, depth, mark in step.parts:
        if isinstance(content, list):
            header, *rows = ([*map(markdown, row)] for row in content)
            yield from grids(header, rows)
        else:
            yield "&emsp;" * depth + markdown((mark, " ", content) if mark else content)
    yield from map(markdown, step.definitions)


def _errata(report: Report) -> Iterator[Chapter]:
    """Yield the errata, and apart from them the remarks."""
    faults, remarks, overview = [], [], []
    for kind, (title, preface) in wording.ERRATUM_KINDS.items():
        if not (found := report.errata(kind)):
            continue
        sections = [Section(kind, title, [preface]), *(_erratum(*pair) for pair in found)]
        if kind == "remark":
            remarks += sections
            overview.append(f"- {link(title, kind)}, which are not errata: {len(found)}")
        else:
            faults += sections
            overview.append(f"- {link(title, kind)}: {len(found)}")
    if faults or remarks:
        yield Chapter(
            "errata",
            "Errata",
            [wording.ERRATA, wording.READING],
            [Section("contents", "Contents", ["\n".join(overview), *_by_page(report)]), *faults],
        )
        yield Chapter("remarks", "Remarks on the paper", [wording.READING], remarks)


def _by_page(report: Report) -> Iterator[str]:
    """Yield the table of the misprints and conditions, for a reader with the paper at hand."""
    rows = [
        (str(e.page), link(markdown(e.place), entries.erratum_key(finding, e)), e.kind)
        for finding, e in report.errata()
        if e.is_fault
    ]
    yield from grids(("Page", "Place", "Kind"), rows) if rows else ()


def _erratum(finding: Finding, erratum: Erratum) -> Section:
    key, correction = entries.erratum_key(finding, erratum), erratum.proof.correction
    closing = f"Page {erratum.page} of {erratum.version}. See {_link(finding)}."
    if correction is not None:
        has_own = entries.own_argument(finding, erratum) is not None
        status = link(correction.status, f"{key if has_own else finding.item.key}-proof")
        closing += f" The {entries.noun(erratum)} is {status}."
    return Section(key, erratum.place, [_labelled(entries.erratum_lines(erratum)), closing], 3)


def _facts(report: Report) -> Chapter:
    sections = []
    for name, statements in entries.facts().items():
        blocks = [line for statement in statements for line in _claim(statement)]
        if users := [_link(each) for each in report.findings if name in each.rests_on]:
            blocks.append(f"Used for: {'; '.join(users)}.")
        sections.append(Section(entries.fact_key(name), name[0].upper() + name[1:], blocks))
    return Chapter("facts", "Textbook facts", [wording.FACTS], sections)


def _labelled(lines: Mapping[str, Words]) -> str:
    return "\n".join(f"- **{label}:** {markdown(line)}" for label, line in lines.items())


def _outcome(finding: Finding, verdict: str = "") -> str:
    return f"*{verdict or finding.verdict}*{_resting(finding.rests_on)}"


def _resting(facts: Sequence[str]) -> str:
    links = "; ".join(link(markdown(name), entries.fact_key(name)) for name in facts)
    return f"; rests on: {links}" if facts else ""


def _heading(finding: Finding) -> str:
    """Return the place and the title. A title with a formula would make a poor anchor."""
    item = finding.item
    return f"{item.place}: {item.subject}" if isinstance(item.subject, str) else item.place


def _link(finding: Finding) -> str:
    return link(markdown(finding.item.place), finding.item.key)
