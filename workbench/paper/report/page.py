"""The report as one web page. It holds its pictures and style, and runs no script."""

from __future__ import annotations

import base64
import re
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from importlib import resources

from workbench.display import Words, words
from workbench.display.mathml import caption_to_html, to_html
from workbench.paper import contents
from workbench.paper.assertion import Erratum
from workbench.paper.definitions import DEFINITIONS
from workbench.paper.figures import FIGURES, TABLE_PICTURES, Entry
from workbench.paper.report import wording
from workbench.paper.report.findings import Finding
from workbench.paper.report.polish import evidence, notes, sentence, statement
from workbench.paper.report.summary import Report
from workbench.paper.tables import Table
from workbench.paper.tables.table import described
from workbench.proof import Proof
from workbench.version import __version__


def web_page(report: Report) -> str:
    """Return the page."""
    sections = list(_sections(report))
    links = "".join(f'<a href="#{name}">{escape(title)}</a>' for name, title, _ in sections)
    style = resources.files(__package__).joinpath("page.css").read_text(encoding="utf-8")
    lines = [
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<link rel="icon" href="data:,">\n<title>{wording.TITLE}</title>',
        f"<style>\n{style}</style>\n</head>\n<body>",
        f'<nav aria-label="Contents"><a href="#top">Overview</a>{links}</nav>\n<main>',
        *_overview(report),
    ]
    for name, title, blocks in sections:
        lines += [f'<section id="{name}">\n<h2>{escape(title)}</h2>', *blocks, "</section>"]
    made = f"Written by <code>workbench reproduce</code>, asp-workbench {__version__}."
    return "\n".join([*lines, f"<footer>{made}</footer>\n</main>\n</body>\n</html>\n"])


def _sections(report: Report) -> Iterator[tuple[str, str, Iterable[str]]]:
    for kind, preface in ("table", wording.TABLES), ("figure", wording.FIGURES):
        if findings := report.of_kind(kind):
            cards = [f'<div class="{kind}s">', *map(_card, findings), "</div>"]
            yield f"{kind}s", wording.KINDS[kind], [_preface(preface), *cards]
    for topic, findings in report.topics().items():
        yield topic.slug, topic.title, map(_card, findings)
    if report.errata():
        yield "errata", "Errata", _errata(report)
    yield "index", "Index", _index(report)


def _overview(report: Report) -> Iterator[str]:
    yield f'<header id="top">\n<h1>{wording.TITLE}</h1>\n{_preface(wording.SOURCE)}'
    tone = "failed" if report.failures else "proved"
    yield f'<p class="conclusion {tone}">{report.conclusion}</p>'
    groups = {**report.kinds(), "Errata": [], "Remarks": []}
    for title, count, detail in report.tally():
        tiles = "".join(map(_tile, groups[title])) or '<a href="#errata">Read the errata</a>'
        yield (
            f'<div class="tally"><b>{count}</b><div><strong>{title}</strong> '
            f'<span>{detail}</span><div class="tiles">{tiles}</div></div></div>'
        )
    legend = "".join(f"<dt>{_badge(s)}</dt><dd>{text}</dd>" for s, text in wording.STATUSES.items())
    yield f'<dl class="legend">{legend}</dl>\n</header>'


def _tile(finding: Finding) -> str:
    item = finding.item
    number = re.fullmatch(r"(?:fig|thm|lem|eq)(\d+)", item.key)
    label = finding.table.numeral if finding.table else number[1] if number else "·"
    hint = escape(f"{item.place}: {words.text(item.subject)} ({finding.verdict})")
    status = (
        "refuted" if finding.table and finding.errata and not finding.problems else finding.status
    )
    return f'<a class="{status}" href="#{item.key}" title="{hint}">{label}</a>'


def _card(finding: Finding) -> str:
    item, table, proof = finding.item, finding.table, finding.proof
    badge = "" if finding.status == "drawn" else _badge(finding.status, finding.verdict)
    parts = [f"<h3><span>{escape(item.place)}</span> {to_html(item.subject)}</h3>{badge}"]
    parts += [f'<p class="conclusion failed">{escape(text)}</p>' for text in finding.problems]
    if table is not None:
        parts += [f'<p class="caption">{to_html(table.caption)}</p>', _table(table)]
    if finding.pictures:
        entry = (
            TABLE_PICTURES[table.numeral] if table else FIGURES[contents.figure_number(item.key)]
        )
        parts.append(_picture(finding.pictures["svg"], entry))
    if proof is not None and table is None:
        parts.append(f'<p class="claim">{to_html(statement(proof))}</p>')
        if proof.correction is not None:
            corrected = to_html(statement(proof.correction))
            parts.append(f'<p class="claim"><b>Corrected form.</b> {corrected}</p>')
    if proof is not None:
        parts.append(_folded("Argument" if table is None else "Derivation", proof))
    links = "".join(
        f'<a href="#{_anchor(finding, erratum)}">Erratum: {escape(erratum.place)}</a>'
        for erratum in finding.errata
    )
    parts.append(f'<p class="call"><code>{escape(item.call)}</code>{links}</p>')
    return "\n".join([f'<article id="{item.key}">', *parts, "</article>"])


def _table(table: Table) -> str:
    marked = {(each.row, each.column) for each in table.differences}
    rows = (
        "".join(
            f"<td{' class=differs' * ((i, j) in marked)}>{to_html(cell)}</td>"
            for j, cell in enumerate(row)
        )
        for i, row in enumerate(table.rows)
    )
    remarks = (
        f'<p class="difference">{to_html(described(each))}.</p>' for each in table.differences
    )
    return _grid(map(to_html, table.header), rows, "derived") + "".join(remarks)


def _grid(header: Iterable[str], rows: Iterable[str], style: str) -> str:
    head = "".join(f"<th>{cell}</th>" for cell in header)
    body = "\n".join(f"<tr>{row}</tr>" for row in rows)
    table = f'<table class="{style}"><thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table>'
    return f'<div class="wide">{table}</div>'


def _picture(svg: bytes, entry: Entry) -> str:
    # An image, not inline SVG: the identifiers inside two pictures would clash.
    source = f"data:image/svg+xml;base64,{base64.b64encode(svg).decode()}"
    caption = f"<figcaption>{caption_to_html(entry.caption)}</figcaption>"
    return f'<figure><div><img alt="{escape(entry.title)}" src="{source}"></div>{caption}</figure>'


def _folded(label: str, proof: Proof) -> str:
    return f"<details><summary>{label}</summary>{_argument(proof)}</details>"


def _argument(proof: Proof) -> str:
    parts = [f'<p class="note">{to_html(note)}</p>' for note in notes(proof)]
    if proof.steps:
        parts.append(f"<ol>{''.join(map(_step, proof.steps))}</ol>")
    if proof.correction is not None:
        parts.append(f"<p><b>Corrected form</b></p><ul>{_step(proof.correction)}</ul>")
    return "".join(parts)


def _step(proof: Proof) -> str:
    line = to_html((proof.claim, ", ", proof.valid) if proof.valid else proof.claim)
    line += "" if proof.status == "proved" else f" {_badge(proof.status)}"
    if proof.steps:
        return f"<li><details><summary>{line}</summary>{_argument(proof)}</details></li>\n"
    return f"<li>{line}{_argument(proof)}</li>\n"


def _errata(report: Report) -> Iterator[str]:
    yield _preface(wording.ERRATA)
    for kind, (title, preface) in wording.ERRATUM_KINDS.items():
        if entries := report.errata(kind):
            yield f'<h3 class="kind">{title}</h3>{_preface(preface)}'
        for finding, erratum in entries:
            facts = {
                "Printed": sentence(erratum.printed),
                "Correction": sentence(erratum.correction),
                "Why": evidence(erratum.proof),
            }
            listed = "".join(f"<dt>{k}</dt><dd>{to_html(fact)}</dd>" for k, fact in facts.items())
            yield (
                f'<article id="{_anchor(finding, erratum)}"><h3><span>{escape(erratum.place)}'
                f"</span> {_link(finding, finding.item.subject)}</h3>"
                f'<dl class="erratum">{listed}</dl>'
                f"{_folded('Refutation, and proof of the correction', erratum.proof)}</article>"
            )


def _index(report: Report) -> Iterator[str]:
    yield '<p class="preface">The calls assume <code>import workbench as wb</code>.</p>'
    rows: list[Sequence[str]] = [
        (
            _link(each, each.item.place),
            to_html(each.item.subject),
            _badge(each.status),
            each.item.call,
        )
        for each in report.findings
    ]
    rows += [(f"Definition {k}", entry.title, "", entry.call) for k, entry in DEFINITIONS.items()]
    cells = (
        f"<td>{place}</td><td>{title}</td><td>{badge}</td><td><code>{escape(call)}</code></td>"
        for place, title, badge, call in rows
    )
    yield _grid(("Item", "Subject", "Outcome", "Call"), cells, "index")


def _preface(text: str) -> str:
    return f'<p class="preface">{escape(text)}</p>'


def _badge(status: str, label: str = "") -> str:
    return f'<span class="badge {status}">{label or status}</span>'


def _link(finding: Finding, label: Words) -> str:
    return f'<a href="#{finding.item.key}">{to_html(label)}</a>'


def _anchor(finding: Finding, erratum: Erratum) -> str:
    return f"{finding.item.key}-erratum-{finding.errata.index(erratum) + 1}"
