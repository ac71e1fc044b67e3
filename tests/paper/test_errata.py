"""The errata name real authors' slips in public, so each must be fair."""

import itertools

import pytest
import sympy

import workbench as wb
from workbench.display import words
from workbench.paper.equations import EQUATIONS
from workbench.paper.statements import STATEMENTS

ERRATA = {erratum.place: erratum for erratum in wb.paper.errata()}


def test_each_entry_gives_its_page_and_the_version_and_says_when_it_paraphrases():
    for erratum in ERRATA.values():
        assert 1 <= erratum.page <= 66
        for shown in (erratum.to_text(), erratum.to_markdown(), erratum.to_latex()):
            assert f"page {erratum.page} of {erratum.version}" in shown
            assert ("paraphrased" in shown) == erratum.paraphrased
        assert erratum.paraphrased or words.is_formula(erratum.printed)


def test_the_pages_rise_with_the_sections():
    entries = [each for each in (*STATEMENTS.values(), *EQUATIONS) if each.errata]
    first_pages = {"III": 18, "VI": 24, "VII": 30, "VIII": 33, "IX": 43, "X": 46, "XI": 47}
    first_pages |= {"XII": 49, "XIII": 51, "XIV": 51, "XV": 54, "XVI": 56, "C": 64, "D": 65, "": 66}
    spans = dict(zip(first_pages, itertools.pairwise(first_pages.values()), strict=False))
    for entry in entries:
        first, last = spans[entry.section.partition("-")[0]]
        assert all(first <= erratum.page <= last for erratum in entry.errata), entry.place


@pytest.mark.parametrize("name", [3, 11, 33, 47, "gnn-conjecture", "definite-path", "haar"])
def test_a_remark_refutes_nothing(name):
    entry = STATEMENTS.get(name) or next(each for each in EQUATIONS if each.key == name)
    assert [erratum.kind for erratum in entry.errata] == ["remark"]
    assert wb.paper.statement(name).status in ("proved", "checked")


def test_a_remark_on_a_small_size_has_its_example():
    assert ERRATA["Lemma 11"].counterexample == {"C": "T", "n": 2, "a": 3}


def test_nothing_is_held_against_words_that_the_paper_does_not_use():
    """It says "period", never "least period"; and by "definite" it means the eigenvalues."""
    assert not [e for e in ERRATA.values() if "least period" in e.to_text()]
    assert STATEMENTS[8].errata == STATEMENTS[14].errata == ()


def test_a_stochastic_matrix_needs_its_rows_and_its_columns():
    erratum = ERRATA["Section XV-B, matrix and Markov chain"]
    assert "no zero row and no zero column" in words.text(erratum.correction)
    assert erratum.proof.correction.status in ("proved", "checked")
    assert {"A": [[2, 2], [0, 0]]} in erratum.proof.correction.cases
    assert sympy.Matrix(erratum.counterexample["A"])[:, 1].is_zero_matrix
