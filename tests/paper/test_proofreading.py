"""All mathematics in the report is typeset: none is Python, and none an imitation in Unicode."""

import runpy
from fractions import Fraction
from pathlib import Path

import pytest

from workbench.display import Formula, prose, words
from workbench.display.mathml import to_html
from workbench.paper import contents
from workbench.paper.figures import FIGURES
from workbench.paper.report import Report
from workbench.paper.report.page import web_page
from workbench.proof import cases

untypeset = runpy.run_path(Path(__file__).parents[2] / "scripts/proofread.py")["untypeset"]


@pytest.mark.parametrize(
    "slip",
    [
        "It is 2**k",
        "Take [[1, 'I'], [2, 3]]",
        "So T[n] vanishes",
        "for n ≥ 1",
        "the zeros α",
        "so x² is",
        "at n = 2",
        "for every n.",
        "the matrix A is",
        "the value sqrt(2)",
        "weight 1/2",
        "a stray $ sign",
        Formula("", r"x \text{ for 0 < k}"),
        Formula("", r"\nosuchcommand x"),
    ],
)
def test_the_checker_finds_a_slip(slip):
    assert [item for item, _, _ in untypeset(f'<article id="a">{to_html(slip)}</article>')] == ["a"]


@pytest.mark.parametrize(
    "sentence",
    [
        r"A filter $h$ has the response $h(\alpha_k)$, for $n \ge 1$.",
        "Tables V and X, Section VIII-H and Appendix C have an x-shaped DCT-2, as in (70).",
        r"It is Euclid's $\text{DCT-3}_n^{-1}$, by Lemma 47, i).",
    ],
)
def test_the_checker_passes_what_is_typeset(sentence):
    assert untypeset(f"<p>{to_html(prose(sentence))} <code>2**k</code></p>") == []


def test_the_errata_the_captions_and_the_textbook_facts_are_typeset():
    lines = [line for erratum in contents.errata() for line in erratum.lines().values()]
    lines += (prose(figure.caption) for figure in FIGURES.values())
    page = web_page(Report(())) + "".join(f"<p>{to_html(line)}</p>" for line in lines)
    assert "Chinese remainder theorem" in page
    assert untypeset(page) == []


@pytest.mark.parametrize(
    ("case", "latex"),
    [
        ({"A": [[1, "I"], ["1/2", 3]]}, r"1 & \mathrm{j} \\ \frac{1}{2} & 3"),
        ({"P": "2**k*T[k]"}, "$P = 2^{k} T_{k}$"),
        ({"model": "DCT-2", "a_1": Fraction(-1, 4)}, r"model DCT-2, $a_{1} = - \frac{1}{4}$"),
        ({"alpha": (1, -1)}, r"$\alpha = \left(1, -1\right)$"),
        ({"name": "<b> & $"}, r"name \textless{}b\textgreater{} \& \$"),
    ],
)
def test_a_case_is_typeset_as_what_it_stands_for(case, latex):
    assert latex in words.latex(cases.assignment(case, cases.typeset))
