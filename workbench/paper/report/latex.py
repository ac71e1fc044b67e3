"""The report as LaTeX documents that pdflatex compiles with the standard packages."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from workbench.display.words import latex
from workbench.paper.report import wording
from workbench.paper.report.findings import Finding
from workbench.paper.report.polish import evidence, sentence
from workbench.paper.report.summary import Report

_PREAMBLE = r"""% Written by `workbench reproduce`.
\documentclass{article}
\usepackage[margin=2.2cm]{geometry}
\usepackage{amsmath,amssymb,graphicx}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5ex}
\renewcommand{\arraystretch}{1.35}
\raggedright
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
    for problem in finding.problems:
        yield rf"\textbf{{Not reproduced.}} {latex(problem)}"


def _tables(report: Report) -> Iterator[str]:
    yield latex(wording.TABLES)
    for finding in report.of_kind("table"):
        yield r"\begin{minipage}{\linewidth}\vspace{3ex}"
        yield from _heading(finding)
        if (table := finding.table) is not None:
            yield latex(table.caption)
            yield f"\\begin{{fitted}}\n{table.to_latex()}\n\\end{{fitted}}"
        yield r"\end{minipage}\medskip"
        yield from (erratum.to_latex() for erratum in finding.errata)


def _statements(report: Report) -> Iterator[str]:
    for topic, findings in report.topics().items():
        yield rf"\section*{{{latex(topic.title)}}}"
        for finding in findings:
            yield from _heading(finding)
            if finding.proof is not None:
                yield finding.proof.to_latex()


def _errata(report: Report) -> Iterator[str]:
    yield latex(wording.ERRATA)
    for kind, (title, preface) in wording.ERRATUM_KINDS.items():
        if entries := report.errata(kind):
            yield from (rf"\section*{{{title}}}", preface)
        for _, erratum in entries:
            yield rf"\subsection*{{{latex(erratum.place)}}}"
            yield rf"\textbf{{Printed:}} {latex(sentence(erratum.printed))}"
            yield rf"\textbf{{Correction:}} {latex(sentence(erratum.correction))}"
            yield rf"\textbf{{Why:}} {latex(evidence(erratum.proof))}"
