"""Falsify each proved statement, and see that its proof breaks.

A mutant changes a sign, an index or a range of the printed statement. The same change is then made
wherever that formula occurs in the argument, as an author's slip would make it, and every rule of
the kernel runs again.
"""

from dataclasses import replace

import pytest
import sympy

import workbench as wb
from workbench.display import Equation, words
from workbench.paper.statements import STATEMENTS
from workbench.proof.logic import ForAll, Not, Notion, Table
from workbench.proof.logic.statements import Statement, contents, mapped
from workbench.proof.logic.terms import Unjustified, is_integer_letter
from workbench.proof.logic.wording import flattened, is_bound, phrase
from workbench.proof.record import RULES, Proof

NOT_PROVED = {21: "checked", 29: "checked", 45: "cited"}
PROVED = [number for number in STATEMENTS if number not in NOT_PROVED]
# These mutants are true too, and the same argument proves them.
STILL_TRUE = {
    (11, "T[n - 2] - T[n]"),  # the same modulus
    (11, "l < n + 1"),  # a weaker conclusion
    (16, "0 <= j + 1"),  # one more zero, in the hypotheses too
    (16, "j < n + 1"),
    (20, "0 <= k + 1"),  # the formulas agree outside the matrix too
    (20, "k < n + 1"),
    (20, "0 <= l + 1"),
    (20, "l < n + 1"),
    (26, "0 <= k + 1"),  # the rows go on outside the matrix
    (26, "k < n + 1"),
    (28, "m >= 0"),  # n >= 1 still makes m at least 1
    (33, "m >= 0"),  # a field without neighbours
    (34, "m >= 0"),
    (34, "n >= 0"),  # a field without samples
}


def true_form(number):
    proof = wb.paper.statement(number)
    return proof if proof.correction is None else proof.correction


def parts_of(statement):
    """Yield what is concluded, and its ranges. A changed hypothesis may just be unmeetable."""
    yield statement
    inner = [statement.template] if isinstance(statement, Table) else contents(statement)[1]
    if isinstance(statement, ForAll):
        inner = [*filter(is_bound, flattened(statement.hypotheses)), statement.conclusion]
    for part in inner:
        yield from parts_of(part)


def shifted(term):
    letters = sorted(filter(is_integer_letter, term.free_symbols), key=str)
    return term.subs(letters[0], letters[0] + 1) if letters else term


def changes(part):
    """Yield the kind of each change to one formula, what is replaced, and what takes its place."""
    if isinstance(part, Table):
        for cell in (part.rows[0][1][-1], part.rows[-1][1][0]):
            yield "sign", cell, -cell if cell != 0 else sympy.S.One
            yield "index", cell, shifted(cell)
    elif isinstance(part, Equation) and part.relation == "=":
        left, right = part.sides[0], part.sides[-1]
        yield "sign", part, replace(part, sides=(left, -right))
        yield "index", part, replace(part, sides=(shifted(left), right))
    elif isinstance(part, Equation) and part.relation != "!=":
        left, right = part.sides
        wider = right + 1 if part.relation.startswith("<") else right - 1
        yield "range", part, replace(part, sides=(left, wider))
    elif isinstance(part, Notion) and part.meaning is None:
        yield "sign", part, Not(part)


def mutants(statement):
    found = (change for part in parts_of(statement) for change in changes(part))
    return [(kind, old, new) for kind, old, new in dict.fromkeys(found) if old != new]


def edited(value, old, new):
    """Return a statement, a term or a tuple of them, with one formula replaced throughout."""
    if isinstance(value, sympy.Basic):
        return value.xreplace({old: new}) if isinstance(old, sympy.Basic) else value
    if type(value) is tuple:
        return tuple(edited(each, old, new) for each in value)
    if isinstance(value, Table):
        return Table(edited(value.template, old, new), value.columns, edited(value.rows, old, new))
    if not isinstance(value, Statement):
        return value
    if value == old:
        return new
    return mapped(value, lambda t: edited(t, old, new), lambda s: edited(s, old, new))


def replayed(proof, old, new, done):
    """Run the rules again on the edited formulas, and stop at the first that fails."""
    warrant = proof.warrant
    if id(warrant) not in done:
        arguments = tuple(
            replayed(each, old, new, done) if isinstance(each, Proof) else edited(each, old, new)
            for each in warrant.arguments
        )
        pairs = zip(arguments, warrant.arguments, strict=True)
        is_same = all(p.warrant is q.warrant if isinstance(p, Proof) else p == q for p, q in pairs)
        is_kept = is_same or warrant.rule == "textbook"
        done[id(warrant)] = proof if is_kept else RULES[warrant.rule](*arguments)
    if done[id(warrant)].status != "proved":
        raise Unjustified
    return done[id(warrant)]


def survives(proof, old, new):
    try:
        again = replayed(proof, old, new, {})
    except Unjustified:
        return False
    return again.statement == edited(proof.statement, old, new) and not again.assumptions


def survivors(number, chosen):
    proof = true_form(number)
    alive = (new for _, old, new in chosen if survives(proof, old, new))
    shown = (each if isinstance(each, sympy.Basic) else phrase(each) for each in alive)
    return {(number, words.text(each)) for each in shown}


@pytest.mark.slow
def test_the_count_of_proved_statements():
    statuses = {number: true_form(number).status for number in STATEMENTS}
    assert {n: status for n, status in statuses.items() if status != "proved"} == NOT_PROVED
    assert len(PROVED) >= 26


@pytest.mark.slow
@pytest.mark.parametrize("number", PROVED)
def test_no_false_mutant_is_proved(number):
    found = mutants(true_form(number).statement)
    assert found
    assert survivors(number, found) == {each for each in STILL_TRUE if each[0] == number}


def test_replaying_without_a_change_proves_the_statement():
    proof = true_form(9)
    c = sympy.Symbol("c")
    assert survives(proof, c**5, -(c**5))
    assert not survivors(9, [each for each in mutants(proof.statement) if each[0] == "sign"])


@pytest.mark.parametrize("number", [4, 8, 20])
def test_a_claim_that_is_edited_in_its_text_alone_fails_the_recheck(number):
    proof = true_form(number)
    assert proof.recheck()
    assert not replace(proof, claim=("It is false that ", proof.claim)).recheck()
    assert not replace(proof, valid="for all n").recheck()
    _, old, new = mutants(proof.statement)[-1]
    assert not replace(proof, statement=edited(proof.statement, old, new)).recheck()
