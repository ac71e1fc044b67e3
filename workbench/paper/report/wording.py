"""The report's own sentences, which its Markdown, LaTeX and HTML forms share."""

from workbench.display import prose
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

NOTATION = [
    (prose(symbol), prose(meaning))
    for symbol, meaning in {
        "$n$": "the size of a model. Rows, columns and samples count from $0$",
        "$q$, $t_k$, $s_k$": "the shift, the mark at position $k$, and the sample there",
        "$T_k$, $U_k$, $V_k$, $W_k$": "the Chebyshev polynomials in $x$ of the four kinds",
        "$C_k$": "any sequence with their recurrence, $C_{k+1} = 2xC_k - C_{k-1}$",
        r"$p$, $\alpha_k$": "the polynomial of a model, and its zeros",
        r"$[s]_b$": "the coordinates of the polynomial $s$ in the basis $b$",
        r"$\phi(h)$, $\phi_b(h)$": "the matrix of the filter $h$, in the basis $b$",
        r"$\mathcal{P}_{b,\alpha}$": (
            r"the polynomial transform: its row $k$ holds the values of the basis at $\alpha_k$"
        ),
        r"$h(\alpha)$, $\operatorname{diag}(d)$": (
            r"the vector of the $h(\alpha_k)$; the diagonal matrix with the entries $d_k$"
        ),
        r"$I$, $A^T$, $A^H$": "the identity matrix, the transpose and the conjugate transpose",
        r"$\odot$, $\otimes$, $\oplus$": "the pointwise and Kronecker products, and the direct sum",
        r"$\mathrm{j}$, $\omega_n$": (
            r"the imaginary unit, and the root of unity $e^{-2\pi\mathrm{j}/n}$"
        ),
        r"$\delta_{kl}$": "$1$ if $k = l$, and otherwise $0$",
        "DTT": "any of the 16 discrete cosine and sine transforms",
        "WS, HS, WA, HA": "a mirror on a whole sample or half-way, symmetric or antisymmetric",
    }.items()
]
"""What holds throughout. Any other letter is introduced by the statement that has it."""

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
