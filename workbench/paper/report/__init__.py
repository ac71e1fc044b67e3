"""Reproducing the paper, and writing down what came of it."""

from workbench.paper.report.files import report_files
from workbench.paper.report.findings import Finding, examine
from workbench.paper.report.folder import check_writable, write_folder
from workbench.paper.report.sharing import examining
from workbench.paper.report.summary import Report

__all__ = [
    "Finding",
    "Report",
    "check_writable",
    "examine",
    "examining",
    "report_files",
    "write_folder",
]
