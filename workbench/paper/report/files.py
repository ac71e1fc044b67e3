"""The files of a report. Their bytes depend on the findings alone."""

from __future__ import annotations

import json

from workbench.paper.report.latex import latex_documents
from workbench.paper.report.markdown import markdown_pages
from workbench.paper.report.page import web_page
from workbench.paper.report.summary import Report


def report_files(report: Report) -> dict[str, bytes]:
    """Return the content of each file, by its path from the top of the report."""
    theory = markdown_pages(report) | latex_documents(report)
    texts = {f"theory/{name}": text for name, text in theory.items()}
    texts["index.html"] = web_page(report)
    texts["results.json"] = json.dumps(report.to_dict(), indent=1, ensure_ascii=False) + "\n"
    pictures = {
        finding.picture_path(suffix): content
        for finding in report.findings
        for suffix, content in finding.pictures.items()
    }
    return pictures | {name: text.encode() for name, text in texts.items()}
