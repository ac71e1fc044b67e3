"""The statements, equations and errata: their statuses, and that a wrong one would be noticed.

Running every equation is the job of ``workbench reproduce``. Here a few stand for the rest.
"""

import pytest
import sympy

import workbench as wb
from workbench.display import words
from workbench.exact import matrix
from workbench.paper import patterns
from workbench.paper.definitions import DEFINITIONS
from workbench.paper.equations import EQUATIONS, base_changes
from workbench.paper.settling import agree, illustrated, refute
from workbench.paper.statements import STATEMENTS
from workbench.proof import check

ERRATA = [erratum for each in (*STATEMENTS.values(), *EQUATIONS) for erratum in each.errata]


def test_every_number_is_a_statement_or_a_definition():
    assert len(STATEMENTS) == 32
    assert sorted([*STATEMENTS, *DEFINITIONS]) == list(range(1, 48))


@pytest.mark.slow
def test_three_statements_are_refuted_as_printed():
    printed = {number: each.proof for number, each in STATEMENTS.items()}
    assert [n for n, proof in printed.items() if proof.status == "refuted"] == [26, 28, 35]


def test_keys_and_places_are_unique():
    assert len({each.key for each in EQUATIONS}) == len(EQUATIONS)
    assert len({erratum.place for erratum in ERRATA}) == len(ERRATA)


def test_every_character_can_be_typeset():
    wordings = [part for each in ERRATA for part in (each.place, each.printed, each.correction)]
    wordings += [each.title for each in (*STATEMENTS.values(), *EQUATIONS)]
    assert [text for text in map(words.latex, wordings) if "?" in text] == []


@pytest.mark.parametrize(
    ("name", "counterexample", "corrected"),
    [
        (28, {"n": 4, "a": -1}, "proved"),
        (35, {"A": [[1, 1], [1, 1]]}, "proved"),
        ("eq71", {"n": 3}, "proved"),
        ("dtt-inverses", {"model": "DCT-4", "n": 3}, "proved"),
    ],
)
def test_what_is_false_as_printed_is_refuted_and_corrected(name, counterexample, corrected):
    proof = wb.paper.statement(name)
    assert (proof.status, proof.counterexample) == ("refuted", counterexample)
    assert proof.correction.status == corrected


@pytest.mark.parametrize(
    ("name", "status"),
    [
        (4, "proved"),
        (5, "proved"),
        (29, "checked"),
        (30, "proved"),
        (6, "proved"),
        (43, "proved"),
        (45, "cited"),
        ("eq111", "proved"),
        ("eq64", "proved"),
        ("eq65", "checked"),
    ],
)
def test_a_status_says_what_was_done(name, status):
    assert wb.paper.statement(name).status == status


@pytest.mark.parametrize("name", [5, 29, "eq59", "eq97", "eq117", "real-types", "k-fold-gnn"])
def test_what_the_paper_has_right_carries_no_erratum(name):
    entry = STATEMENTS.get(name) or next(each for each in EQUATIONS if each.key == name)
    assert entry.errata == ()


def test_the_chain_that_refutes_the_row_vector_is_stochastic_as_the_paper_defines_it():
    rows = sympy.Matrix(wb.paper.statement("chain-step").counterexample["Q"])
    assert sympy.ones(1, 2) * rows == sympy.ones(1, 2)
    assert all(any(row) for row in rows.tolist())


def test_a_wrong_derivation_takes_the_proof_away(monkeypatch):
    def swapped(name, n, *form):
        return patterns.transform(name.replace("DCT-4", "DST-4"), n, *form)

    monkeypatch.setattr(base_changes, "transform", swapped)
    assert base_changes._from_dct_2.__wrapped__().status == "undecided"


def test_a_difference_is_located():
    proof = agree("", lambda n: (matrix([[1, 2], [3, n]]), matrix([[1, 2], [3, 0]])), n=range(3))
    assert words.text(proof.reason) == "In row 1 and column 1 the two sides are 1 and 0."


def test_a_case_that_is_no_counterexample_refutes_nothing():
    assert refute("", lambda: False, "", n=1).status == "checked"


def test_instances_never_raise_a_status():
    sample = check("", lambda n: n < 5, n=range(3))
    assert illustrated(sample, wb.prove("1 = 1")).status == "checked"
