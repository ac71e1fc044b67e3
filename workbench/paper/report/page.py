"""The report as one web page. It holds its pictures, font and style, and runs no script."""

from __future__ import annotations

import base64
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import escape
from importlib import resources

from workbench.display import Words, words
from workbench.display.mathml import to_html
from workbench.paper.assertion import Erratum
from workbench.paper.contents import without_proof
from workbench.paper.report import entries, wording
from workbench.paper.report.findings import Finding
from workbench.paper.report.summary import Report
from workbench.paper.tables import Table
from workbench.paper.tables.table import described, typeset
from workbench.proof.outline import Part, Step, dotted
from workbench.version import __version__


def web_page(report: Report) -> str:
    """Return the page."""
    sections = list(_sections(report))
    links = "".join(f'<a href="#{name}">{escape(title)}</a>' for name, title, _ in sections)
    lines = [
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<link rel="icon" href="data:,">\n<title>{wording.TITLE}</title>',
        f"<style>\n{_style()}</style>\n</head>\n<body>",
        f'<nav aria-label="Contents"><a href="#top">Overview</a>{links}</nav>\n<main>',
        *_overview(report),
    ]
    for name, title, blocks in sections:
        lines += [f'<section id="{name}">\n<h2>{escape(title)}</h2>', *blocks, "</section>"]
    made = f"Written by <code>workbench reproduce</code>, asp-workbench {__version__}."
    footer = f"<footer>{made} {wording.FONT}</footer>"
    return "\n".join([*lines, footer, "</main>\n</body>\n</html>\n"])


def _style() -> str:
    """Return the style sheet, with the font in it: few machines have one for mathematics."""
    folder = resources.files(__package__)
    font = _embedded("font/woff", folder.joinpath("font", "workbench-math.woff").read_bytes())
    face = f'@font-face {{ font-family: "Workbench Math"; src: url("{font}"); }}\n'
    return face + folder.joinpath("page.css").read_text(encoding="utf-8")


def _sections(report: Report) -> Iterator[tuple[str, str, Iterable[str]]]:
    symbols = ("".join(f"<td>{to_html(cell)}</td>" for cell in row) for row in wording.NOTATION)
    yield "notation", "Notation", [_grid(("Symbol", "Meaning"), symbols, "derived")]
    for kind, preface in ("table", wording.TABLES), ("figure", wording.FIGURES):
        if findings := report.of_kind(kind):
            cards = [f'<div class="{kind}s">', *map(_card, findings), "</div>"]
            yield f"{kind}s", wording.KINDS[kind], [_preface(preface), *cards]
    for topic, findings in report.topics().items():
        yield topic.slug, topic.title, map(_card, findings)
    if report.errata("misprint") or report.errata("condition"):
        prefaces = _preface(wording.ERRATA), _preface(wording.READING)
        yield "errata", "Errata", [*prefaces, *_errata(report, "misprint", "condition")]
    if report.errata("remark"):
        yield "remarks", "Remarks", _errata(report, "remark")
    yield "facts", "Textbook facts", _facts(report)
    yield "index", "Index", _index(report)


def _overview(report: Report) -> Iterator[str]:
    yield f'<header id="top">\n<h1>{wording.TITLE}</h1>\n{_preface(wording.SOURCE)}'
    tone = "failed" if report.failures else "proved"
    yield f'<p class="conclusion {tone}">{report.conclusion}</p>'
    groups = report.kinds()
    for title, count, detail in report.tally():
        tiles = "".join(map(_tile, groups.get(title, ())))
        tiles = tiles or f'<a href="#{title.lower()}">Read the {title.lower()}</a>'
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
    return f'<a class="{finding.status}" href="#{item.key}" title="{hint}">{label}</a>'


def _card(finding: Finding) -> str:
    item = finding.item
    badge = "" if finding.status == "drawn" else _badge(finding.status, finding.verdict)
    heading = f"<h3><span>{escape(item.place)}</span> {to_html(item.subject)}</h3>"
    parts = [heading + badge + _resting(finding.rests_on)]
    parts += [f'<p class="conclusion failed">{escape(text)}</p>' for text in finding.problems]
    if (table := finding.table) is not None:
        parts += [f'<p class="caption">{to_html(table.caption)}</p>', _table(table)]
    if finding.pictures:
        parts.append(_picture(finding))
    if (step := entries.true_form(finding)) is not None:
        if printed := entries.refuted_form(finding):
            parts += [_labelled(printed), "<p><b>Corrected form</b></p>"]
        if table is None:
            parts += [_claim(step), _folded("Argument", _argument(step))]
        else:
            parts.append(_folded("Derivation", _claim(step) + _argument(step)))
    links = "".join(
        f'<a href="#{entries.erratum_key(finding, erratum)}">'
        f"{'Erratum' if erratum.is_fault else 'Remark'}: {escape(erratum.place)}</a>"
        for erratum in finding.errata
    )
    parts.append(f'<p class="call"><code>{escape(item.call)}</code>{links}</p>')
    return "\n".join([f'<article id="{item.key}">', *parts, "</article>"])


def _table(table: Table) -> str:
    marked = {(each.row, each.column) for each in table.differences}
    rows = (
        "".join(
            f"<td{' class=differs' * ((i, j) in marked)}>{to_html(typeset(cell))}</td>"
            for j, cell in enumerate(row)
        )
        for i, row in enumerate(table.rows)
    )
    remarks = (
        f'<p class="difference">{to_html(described(each))}.</p>' for each in table.differences
    )
    return _grid((to_html(typeset(cell)) for cell in table.header), rows, "derived") + "".join(
        remarks
    )


def _grid(header: Iterable[str], rows: Iterable[str], style: str) -> str:
    head = "".join(f"<th>{cell}</th>" for cell in header)
    body = "\n".join(f"<tr>{row}</tr>" for row in rows)
    table = f'<table class="{style}"><thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table>'
    return f'<div class="wide">{table}</div>'


def _picture(finding: Finding) -> str:
    # An image, not inline SVG: the identifiers inside two pictures would clash.
    title, caption = entries.picture_words(finding)
    source = _embedded("image/svg+xml", finding.pictures["svg"])
    image = f'<img alt="{escape(title)}" src="{source}">'
    return f"<figure><div>{image}</div><figcaption>{to_html(caption)}</figcaption></figure>"


def _embedded(media_type: str, content: bytes) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def _folded(label: str, body: str, style: str = "") -> str:
    opening = f'<details class="{style}">' if style else "<details>"
    return f"{opening}<summary>{label}</summary>{body}</details>" if body else ""


def _claim(step: Step) -> str:
    return f'<div class="claim"><p>{to_html(step.claim)}</p>{_rest_of_claim(step)}</div>'


def _rest_of_claim(step: Step) -> str:
    """Return the numbered hypotheses and conclusions, the tables and the definitions."""
    definitions = (f'<p class="note">{to_html(each)}</p>' for each in step.definitions)
    return "".join([*map(_part, step.parts), *definitions])


def _part(part: Part) -> str:
    if isinstance(part.content, list):
        header, *rows = part.content
        cells = ("".join(f"<td>{to_html(cell)}</td>" for cell in row) for row in rows)
        return _grid(map(to_html, header), cells, "derived instances")
    line = f"<p>{to_html(part.content)}</p>"
    if not part.depth:
        return line
    return f'<div class="part" style="--depth: {part.depth}"><span>{part.mark}</span>{line}</div>'


def _argument(step: Step) -> str:
    notes = "".join(f'<p class="note">{to_html(note)}</p>' for note in step.notes)
    return notes + (f"<ol>{''.join(map(_step, step.steps))}</ol>" if step.steps else "")


def _step(step: Step | str) -> str:
    if isinstance(step, str):
        return f'<li class="note">{escape(step)}</li>\n'
    line = to_html(step.claim) + ("" if step.status == "proved" else f" {_badge(step.status)}")
    rest, argument = _rest_of_claim(step), _argument(step)
    if step.steps:
        # The whole claim stays in sight, and only its argument is folded.
        body = (
            line + rest + _folded("Steps", argument, "steps") if rest else _folded(line, argument)
        )
    else:
        body = line + rest + argument
    return f'<li><span class="number">{dotted(step.number)}</span><div>{body}</div></li>\n'


def _errata(report: Report, *kinds: str) -> Iterator[str]:
    for kind in kinds:
        title, preface = wording.ERRATUM_KINDS[kind]
        if found := report.errata(kind):
            yield (f'<h3 class="kind">{title}</h3>' if kinds[1:] else "") + _preface(preface)
        yield from (_erratum(*pair) for pair in found)


def _erratum(finding: Finding, erratum: Erratum) -> str:
    parts = [
        f"<h3><span>{escape(erratum.place)}</span> {_link(finding, finding.item.subject)}</h3>",
        _labelled(entries.erratum_lines(erratum)),
    ]
    source = f"Page {erratum.page} of {escape(erratum.version)}."
    if (correction := erratum.proof.correction) is not None:
        outcome = f"The {entries.noun(erratum)} is {correction.status}"
        if (step := entries.own_argument(finding, erratum)) is not None:
            parts.append(_folded(outcome, _resting(step.facts) + _claim(step) + _argument(step)))
        else:
            source += f" <span>{outcome} under {_link(finding, finding.item.place)}.</span>"
    parts.append(f'<p class="call">{source}</p>')
    return f'<article id="{entries.erratum_key(finding, erratum)}">{"".join(parts)}</article>'


def _labelled(lines: Mapping[str, Words]) -> str:
    listed = "".join(f"<dt>{label}</dt><dd>{to_html(line)}</dd>" for label, line in lines.items())
    return f'<dl class="erratum">{listed}</dl>'


def _facts(report: Report) -> Iterator[str]:
    yield _preface(wording.FACTS)
    for name, statements in entries.facts().items():
        users = [_link(each, each.item.place) for each in report.findings if name in each.rests_on]
        used = f'<p class="call">Used for {"".join(users)}</p>' if users else ""
        heading = f"<h3><span>{escape(name[0].upper() + name[1:])}</span></h3>"
        body = "".join(map(_claim, statements))
        yield f'<article id="{entries.fact_key(name)}" class="fact">{heading}{body}{used}</article>'


def _resting(facts: Sequence[str]) -> str:
    links = "; ".join(f'<a href="#{entries.fact_key(name)}">{escape(name)}</a>' for name in facts)
    return f' <span class="resting">rests on: {links}</span>' if facts else ""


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
    rows += [(place, to_html(subject), "", call) for place, subject, call in without_proof()]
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
