"""The report's own sentences, which its Markdown, LaTeX and HTML forms share."""

from workbench.paper.assertion import VERSION

TITLE = "Algebraic Signal Processing Theory, reproduced"

SOURCE = (
    "The tables, figures and theorems of “Algebraic Signal Processing Theory” by Markus Püschel "
    "and José M. F. Moura, derived in exact arithmetic and compared with the print. The numbers "
    "are the paper’s; the wording is ours."
)

STATUSES = {
    "proved": (
        "throughout the stated range, by the few rules of the workbench’s kernel. The sentence "
        "that is shown is printed from the formal statement that the kernel accepted; the labels "
        "and reasons of the steps explain, and assert nothing. Any textbook fact that the argument "
        "takes as known is named beside the status"
    ),
    "checked": (
        "less than proved: exactly, but only at the sizes or instances listed; or by steps that "
        "all ran, but that only words join"
    ),
    "refuted": (
        "as printed, by an exact counterexample, because a misprint or an unstated condition is in "
        "the statement itself; the corrected form follows it. A slip in a proof or in the text "
        "nearby refutes nothing, and neither does a remark"
    ),
    "cited": "no computation settles it, and the entry says what it rests on",
}

TABLES = (
    "Each entry is derived first, and only then compared with the printed one. The tables show "
    "the derived entries, and their status is that of the derivation."
)

FIGURES = (
    "A figure that shows a model is drawn from that model’s graph or its derived extension. The "
    "diagrams of concepts are redrawn."
)

FACTS = (
    "An argument that is called proved may take these facts as known, and no others. It then names "
    "them beside its status. Each is stated here in the form in which the kernel uses it."
)

ERRATA = (
    "The paper is explicit enough to be recomputed formula by formula, and this workbench is built "
    "on it. Recomputing it brought up some slips, as it would in any long work. Most are a "
    "sign, a factor or a letter, and many stand beside a line that has it right. We list them, "
    "each with its mend, to save the paper’s readers time, and in the hope that they are of use to "
    "its authors."
)

READING = (
    f"Pages are those of {VERSION}, set in two columns. It bears no version number, so a slip may "
    "already be mended in another copy; there, go by the numbers of sections and equations. What "
    "is printed is given in our own words wherever it is marked as paraphrased. Each example is "
    "computed exactly whenever this report is made. The list may be incomplete, and where we have "
    "misread the paper, the fault is ours."
)

ERRATUM_KINDS = {
    "misprint": ("Misprints", "Each of these holds after a small change."),
    "condition": (
        "Unstated conditions",
        "These hold under a condition that a reader might not supply unaided.",
    ),
    "remark": (
        "Remarks",
        "These are not errata, and are not counted as such. They note a degenerate size or value "
        "that the paper reasonably passes over, spell out what it says nearby, or add a finding.",
    ),
}

KINDS = {
    "table": "Tables",
    "figure": "Figures",
    "statement": "Theorems and lemmas",
    "equation": "Equations and remarks",
}

FONT = (
    "The formulas are set in a subset of Latin Modern Math, copyright 2012–2014 B. Jackowski, "
    "P. Strzelczyk and P. Pianowski, under the GUST Font License."
)
