"""Nothing is lost on its way to MathML."""

import re

import pytest

from workbench.display import Formula
from workbench.display.mathml import to_html


@pytest.mark.parametrize("cells", [r"1 & 2 \\ 3 & ", r"1 & \\ 2 & 3", r"1 & 2 \\ & 3"])
def test_an_empty_cell_keeps_its_row(cells):
    latex = rf"\begin{{array}}{{ll}}{cells}\end{{array}}"
    typeset = to_html(Formula(latex, latex))
    assert re.findall(r"<mn>(\d)</mn>", typeset) == ["1", "2", "3"]
    assert typeset.count("<mtd") == 4


@pytest.mark.parametrize(
    ("words", "shown"), [("n ≥ 1, a ≠ 0", "n≥1,a≠0"), ("≥", "≥"), ("$5 or $6", "$5or$6")]
)
def test_a_sign_among_words_is_typeset_and_a_dollar_stays(words, shown):
    assert re.sub(r"<[^>]*>|\s", "", to_html(Formula.plain(words))) == shown
