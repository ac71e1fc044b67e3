"""How results look: aligned text for a terminal, and LaTeX for a notebook or a paper.

``printers`` writes one formula. ``words`` puts formulas into sentences, as text, LaTeX or Markdown,
and ``mathml`` does the same for HTML. ``literals`` reads the sentences that we write ourselves.
``sheet`` lays out a whole result, and ``containers`` a result that is a tuple, a list or a dict,
whose values a ``pen`` writes. Nothing here knows any mathematics beyond how a SymPy expression is
printed.
"""

from workbench.display.containers import Listing, Lookup, Typeset
from workbench.display.layout import (
    align,
    elided,
    escape_latex,
    latex_array,
    latex_list,
    latex_matrix,
    subscript,
    text_matrix,
)
from workbench.display.legend import Grid, Legend, brief, briefly, fresh_stem
from workbench.display.literals import formula, prose
from workbench.display.pen import Pen
from workbench.display.printers import latex, linear_combination, text
from workbench.display.results import Displayable, completions
from workbench.display.sheet import Fact, FactSheet
from workbench.display.words import Equation, Formula, Words

__all__ = [
    "Displayable", "Equation", "Fact", "FactSheet", "Formula", "Grid", "Legend", "Listing",
    "Lookup", "Pen", "Typeset", "Words", "align", "brief", "briefly", "completions", "elided",
    "escape_latex", "formula", "fresh_stem", "latex", "latex_array", "latex_list", "latex_matrix",
    "linear_combination", "prose", "subscript", "text", "text_matrix",
]  # fmt: skip
