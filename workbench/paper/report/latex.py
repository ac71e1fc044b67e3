"""The report as LaTeX documents that pdflatex compiles with the standard packages."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence

from workbench.display.words import Words, latex
from workbench.paper.assertion import VERSION, Erratum
from workbench.paper.report import entries, wording
from workbench.paper.report.findings import Finding
from workbench.paper.report.summary import Report
from workbench.proof.layout import latex_table
from workbench.proof.outline import Step, dotted

_DEEPEST_INDENT = 6
_PREAMBLE = r"""% Written by `workbench reproduce`.
\documentclass{article}
\usepackage[margin=2.2cm]{geometry}
\usepackage{amsmath,amssymb,graphicx}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5ex}
\renewcommand{\arraystretch}{1.35}
\raggedright
\setlength{\lineskiplimit}{2pt}\setlength{\lineskip}{3pt}
% A paragraph at some depth: with a label that hangs out, or without one.
\newcommand{\entry}[2]{\par\hangindent=\dimexpr#1\dimexpr1.5em\relax+1.5em\relax
  \hspace*{#1\dimexpr1.5em\relax}#2}
\newcommand{\under}[1]{\par\hangindent=#1\dimexpr1.5em\relax\hspace*{\hangindent}\ignorespaces}
\newenvironment{argument}{\par\smallskip\small\emph{Argument.}\nopagebreak}{\par}
% Shrink a table only if it does not fit on the page.
\newsavebox{\tablebox}
\newenvironment{fitted}{\begin{lrbox}{\tablebox}}{\end{lrbox}%
  \ifdim\ht\tablebox>0.37\textheight
    \sbox{\tablebox}{\resizebox*{!}{0.74\textheight}{\usebox{\tablebox}}}\fi
  \ifdim\wd\tablebox>\linewidth\sbox{\tablebox}{\resizebox{\linewidth}{!}{\usebox{\tablebox}}}\fi
  \begin{center}\usebox{\tablebox}\end{center}}"""


def latex_documents(report: Report) -> dict[str, str]:
    """Return each document that has something in it, by the name of its file."""
    documents = {}
    if report.of_kind("table"):
        documents["tables.tex"] = _document("Tables", _tables(report))
    if report.topics():
        documents["statements.tex"] = _document("Statements", _statements(report))
    if report.errata():
        documents["errata.tex"] = _document("Errata", _errata(report))
    return documents


def _document(title: str, blocks: Iterable[str]) -> str:
    top = rf"\title{{{wording.TITLE}\\[1ex]\large {title}}}\author{{}}\date{{}}"
    opening = [_PREAMBLE, top, r"\begin{document}", r"\maketitle", latex(wording.SOURCE)]
    return "\n\n".join([*opening, *blocks, r"\end{document}"]) + "\n"


def _heading(finding: Finding) -> Iterator[str]:
    yield rf"\subsection*{{{latex(finding.item.place)}: {latex(finding.item.subject)}}}"
    yield _status(finding.verdict, finding.rests_on)
    for problem in finding.problems:
        yield rf"\textbf{{Not reproduced.}} {latex(problem)}"


def _status(verdict: str, facts: Sequence[str]) -> str:
    resting = f"; rests on: {'; '.join(facts)}" if facts else ""
    return rf"\emph{{{latex(verdict.capitalize() + resting)}.}}\nopagebreak"


def _legend() -> Iterator[str]:
    for status, meaning in wording.STATUSES.items():
        yield rf"\entry{{0}}{{\textbf{{{status.capitalize()}:}}}} {latex(meaning)}."


def _tables(report: Report) -> Iterator[str]:
    yield latex(f"{wording.TABLES} Pages are those of {VERSION}.")
    for finding in report.of_kind("table"):
        yield r"\begin{minipage}{\linewidth}\vspace{3ex}"
        yield from _heading(finding)
        if (table := finding.table) is not None:
            yield from (latex(table.caption), _fitted(table.to_latex()))
        yield r"\end{minipage}\medskip"
        for erratum in finding.errata:
            yield from _erratum(erratum)


def _statements(report: Report) -> Iterator[str]:
    yield from _legend()
    symbols = [["Symbol", "Meaning"], *([*map(latex, row)] for row in wording.NOTATION)]
    yield from (r"\section*{Notation}", _fitted(latex_table(symbols)))
    for topic, findings in report.topics().items():
        yield rf"\section*{{{latex(topic.title)}}}"
        for finding in findings:
            yield from _heading(finding)
            if printed := entries.refuted_form(finding):
                yield from (*_labelled(printed), r"\textbf{Corrected form.}\nopagebreak")
            if (step := entries.true_form(finding)) is not None:
                yield from _argument(step)
    yield from (r"\section*{Textbook facts}", latex(wording.FACTS))
    for name, statements in entries.facts().items():
        yield rf"\subsection*{{{latex(name[0].upper() + name[1:])}}}"
        yield from (line for statement in statements for line in _claim(statement))


def _argument(whole: Step) -> Iterator[str]:
    yield from _claim(whole)
    if whole.notes or whole.steps:
        yield r"\begin{argument}"
        yield from (*map(latex, whole.notes), *_steps(whole))
        yield r"\end{argument}"


def _steps(whole: Step) -> Iterator[str]:
    depth = min(len(whole.number) + 1, _DEEPEST_INDENT)
    for step in whole.steps:
        if isinstance(step, str):
            yield rf"\under{{{depth - 1}}} {latex(step)}"
            continue
        status = "" if step.status == "proved" else rf" \emph{{({step.status})}}"
        first, *rest = _claim(step, depth)
        yield rf"\entry{{{depth - 1}}}{{\textbf{{{dotted(step.number)}.}}}} {first}{status}"
        yield from rest
        yield from (rf"\under{{{depth}}} {latex(note)}" for note in step.notes)
        yield from _steps(step)


def _claim(step: Step, depth: int = 0) -> Iterator[str]:
    yield latex(step.claim)
    for content, inner, mark in step.parts:
        if isinstance(content, list):
            yield _fitted(latex_table([[*map(latex, row)] for row in content]))
        elif mark:
            yield rf"\entry{{{depth + inner}}}{{{mark}}} {latex(content)}"
        else:
            yield rf"\under{{{depth + inner + bool(inner)}}} {latex(content)}"
    yield from (rf"\under{{{depth}}} {latex(each)}" for each in step.definitions)


def _fitted(tabular: str) -> str:
    # Tall formulas would otherwise touch those of the next row.
    spaced = tabular.replace("\\\\\n", "\\\\ \\noalign{\\smallskip}\n")
    return f"\\begin{{fitted}}\n{spaced}\n\\end{{fitted}}"


def _errata(report: Report) -> Iterator[str]:
    yield from (latex(wording.ERRATA), latex(wording.READING))
    for kind, (title, preface) in wording.ERRATUM_KINDS.items():
        if found := report.errata(kind):
            yield from (rf"\section*{{{title}}}", latex(preface))
        for _, erratum in found:
            yield from _erratum(erratum)


def _erratum(erratum: Erratum) -> Iterator[str]:
    yield rf"\subsubsection*{{{latex(erratum.place)} \textmd{{(page {erratum.page})}}}}"
    yield from _labelled(entries.erratum_lines(erratum))


def _labelled(lines: Mapping[str, Words]) -> Iterator[str]:
    return (rf"\entry{{0}}{{\emph{{{label}:}}}} {latex(line)}" for label, line in lines.items())
