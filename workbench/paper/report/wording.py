"""The report's own sentences, which its Markdown, LaTeX and HTML forms share."""

TITLE = "Algebraic Signal Processing Theory, reproduced"

SOURCE = (
    "The tables, figures and theorems of “Algebraic Signal Processing Theory” by Markus Püschel "
    "and José M. F. Moura, derived in exact arithmetic and compared with the print. The numbers "
    "are the paper’s; the wording is ours."
)

STATUSES = {
    "proved": "for every size in the stated range, by a symbolic argument that was run",
    "checked": "exactly, at the sizes or instances listed",
    "refuted": "as printed, by an exact counterexample; the corrected form follows it",
    "cited": "no computation settles it, and the entry says what it rests on",
}

TABLES = (
    "Each entry is derived first, and only then compared with the printed one. The tables show "
    "the derived entries."
)

FIGURES = (
    "A figure that shows a model is drawn from that model’s graph or its derived extension. The "
    "diagrams of concepts are redrawn."
)

ERRATA = (
    "A paper of this length has slips, and these notes are meant to save its readers time. Each "
    "counterexample is computed exactly whenever this report is made. The list holds what the "
    "checks have found, and may be incomplete."
)

ERRATUM_KINDS = {
    "misprint": ("Misprints", "These do not hold as printed."),
    "condition": ("Unstated conditions", "These hold under a condition that the paper leaves out."),
    "remark": ("Remarks", "These are no faults: they note a degenerate case, or add a finding."),
}

KINDS = {
    "table": "Tables",
    "figure": "Figures",
    "statement": "Theorems and lemmas",
    "equation": "Equations and remarks",
}
