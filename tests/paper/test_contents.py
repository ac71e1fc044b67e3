"""Naming the items of the paper."""

import subprocess
import sys

import pytest

import workbench as wb
from workbench.paper import contents
from workbench.paper.definitions import DEFINING_EQUATIONS, DEFINITIONS, EQUATIONS_WITHIN
from workbench.paper.equations import EQUATIONS
from workbench.paper.statements import STATEMENTS


@pytest.mark.parametrize(
    ("place", "names"),
    [
        ("Table IX", ["Table IX", "table9", "tab. ix", "IX", "TABLE-9", " tableIX "]),
        ("Figure 17", ["fig17", "Fig. 17", "figure 17", "figure_17"]),
        ("Theorem 20", ["thm20", "Theorem 20", "statement20", "lemma20"]),
        ("Lemma 11", ["lem11", "Lemma 11", "thm11"]),
        ("Equation (71)", ["eq71", "Eq. (71)", "(71)", "equation 71"]),
    ],
)
def test_spellings(place, names):
    assert [item.place for item in contents.select(names)] == [place]


def test_a_name_needs_no_quotes():
    chosen = contents.select(["Table", "IX", "figure", "17", "thm20"])
    assert [item.key for item in chosen] == ["table9", "fig17", "thm20"]


def test_the_paper_is_complete():
    counts = [len(contents.select([kind])) for kind in ("tables", "figures", "statements")]
    assert counts == [16, 22, 32]
    assert sorted([*STATEMENTS, *DEFINITIONS]) == list(range(1, 48))


def test_each_key_selects_its_own_item():
    for item in contents.items():
        assert contents.select([item.key]) == [item]


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("table17", "I to XVI"),
        ("Table XVII", "I to XVI"),
        ("fig0", "1 to 22"),
        ("fig ix", "1 to 22"),
        ("thm48", "3 to 47"),
        ("thm13", "is a definition"),
        ("eq12", r"is a definition or a diagram \(Filtering in coordinates\).* run wb.model"),
        ("eq154", "1 to 153"),
        ("eq0", "1 to 153"),
        ("9", "several things"),
        ("Table", "needs a number"),
        ("tabels", 'Did you mean "tables"'),
        ("", "Unknown item"),
        ("fig" + "9" * 5000, "Unknown item"),
    ],
    ids=lambda value: value[:12],
)
def test_a_wrong_name_gets_advice(name, message):
    with pytest.raises(wb.InputError, match=message):
        contents.select([name])


@pytest.mark.parametrize("function", ["table", "figure", "statement"])
@pytest.mark.parametrize("number", [0, -3, 99, 2.5, None, True, [4], "eq999"])
def test_a_wrong_number_is_refused(function, number):
    with pytest.raises(wb.InputError):
        getattr(wb.paper, function)(number)


@pytest.mark.parametrize(
    "call", sorted({each.call for each in (*DEFINITIONS.values(), *DEFINING_EQUATIONS.values())})
)
def test_the_example_of_each_definition_runs(call):
    assert eval(call, {"wb": wb}) is not None  # noqa: S307


def test_each_numbered_equation_is_in_exactly_one_list():
    own = [int(each.key[2:]) for each in EQUATIONS if each.key[2:].isdigit()]
    assert sorted([*own, *DEFINING_EQUATIONS, *EQUATIONS_WITHIN]) == list(range(1, 154))


def test_a_part_of_another_item_leads_to_it():
    for number, key in EQUATIONS_WITHIN.items():
        assert contents.select([f"eq{number}", key]) == contents.select([key])
    assert wb.paper.statement("eq45") is wb.paper.statement(4)
    assert wb.paper.statement("eq151").claim == wb.paper.table("XVI").proof.claim


def test_the_errata_are_all_there_in_the_order_of_the_paper():
    places = [erratum.place for erratum in wb.paper.errata()]
    assert places.index("Table X, DST-1") < places.index("Table XV, U-basis")
    assert len(places) == sum(len(contents.errata_of(item)) for item in contents.select(["errata"]))


def test_importing_loads_nothing():
    code = (
        "import sys, workbench.paper as p; print(dir(p), {'sympy', 'matplotlib'} & {*sys.modules})"
    )
    output = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert output.stdout == "['derivation', 'errata', 'figure', 'statement', 'table'] set()\n"
