"""Each rule of the kernel accepts a sound use, and refuses the near miss."""

import pickle
from dataclasses import replace

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import workbench as wb
from workbench.display import Formula, words
from workbench.proof import combine, deduce
from workbench.proof.arguing import NOTHING, at, decide, each_row, proving
from workbench.proof.kernel import rules
from workbench.proof.kernel.consequence import entails
from workbench.proof.logic import (
    Iff,
    Not,
    Table,
    all_of,
    any_of,
    at_least,
    equal,
    exists,
    for_all,
    function,
    implies,
    index,
    letter,
    relation,
    unequal,
)
from workbench.proof.logic.terms import IDENTITY, Unjustified
from workbench.proof.record import Warrant
from workbench.proof.textbook import polynomials

x = wb.x
a, b, c, j, k, n = sympy.symbols("a b c j k n")
f, s = function("f", of_x=True), function("s", 1)
A, B, C = (letter(name, "matrix") for name in "ABC")
u = letter("u", "vector")
delta = sympy.KroneckerDelta


@pytest.mark.parametrize(
    ("premises", "true", "false"),
    [
        ([equal(a**2, 0)], equal(a, 0), equal(b, 0)),
        ([equal(a * b, a * c)], implies(unequal(a), equal(b, c)), equal(b, c)),
        ([equal(b, c / a)], implies(unequal(a), equal(a * b, c)), equal(a * b, c)),
        ([equal(b, sympy.sqrt(a**2))], any_of(equal(b, a), equal(b, -a)), equal(b, a)),
        ([equal(a, sympy.I)], equal(a**2, -1), equal(a**2, 1)),
        ([equal(a, b)], equal(f(a), f(b)), equal(f(a), f(c))),
        ([equal(f(x), 0)], equal(x * f(x), 0), equal(f(a), 0)),
        ([relation(2 * k, ">", 2 * n + 1)], at_least(k, n + 1), at_least(k, n + 2)),
        ([index(k, 2), unequal(k)], equal(s(k), s(1)), equal(s(k), s(0))),
        ([relation(a, ">", 0)], relation(0, "<", a), at_least(a, 1)),
        ([Not(relation(a, ">", 0))], Not(relation(0, "<", a)), relation(a, "<=", 0)),
        ([relation(k, "<", n)], equal(delta(k, n), 0), equal(delta(k, n - 1), 0)),
        ([equal(A * B, IDENTITY), equal(C * A, IDENTITY)], equal(B, C), equal(A, C)),
        ([equal(A, B)], equal(A * C, B * C), equal(A * C, C * B)),
        ([equal(A * B, 0), unequal(A)], equal(C * A * B, 0), equal(B, 0)),
        ([equal(A * u, 0), unequal(u)], equal(B * A * u, 0), equal(A, 0)),
        ([equal(f(x), 1, x)], equal(1, f(x), x), equal(f(x), 1)),
        ([Iff(equal(a, 0), equal(b, 0)), unequal(b)], unequal(a), equal(a, b)),
        ([for_all(k, equal(s(k), 0))], for_all(k, equal(s(k), 0)), for_all(k, equal(s(k), 1))),
    ],
)
def test_consequences(premises, true, false):
    assert entails(premises, true)
    assert not entails(premises, false)


_TERMS = st.sampled_from(
    [j, k, j + k, 2 * j, k - 1, j * k, s(j), s(k), s(j) + k, delta(j, k), 0, 1]
)
_ATOMS = st.builds(relation, _TERMS, st.sampled_from(["=", "=", "!=", "<", ">="]), _TERMS)
_STATEMENTS = st.recursive(
    _ATOMS,
    lambda part: st.one_of(
        st.builds(Not, part),
        *(st.builds(join, part, part) for join in (all_of, any_of, implies, Iff)),
    ),
    max_leaves=4,
)


def is_true(statement, point, sequence):
    def holds(part):
        return is_true(part, point, sequence)

    match type(statement).__name__:
        case "Equation":
            sides = (side.subs(point) for side in statement.sides)
            values = (side.xreplace({s(i): v for i, v in sequence.items()}) for side in sides)
            return bool(
                sympy.Rel(*values, statement.relation.replace("=", "==", statement.relation == "="))
            )
        case "Not":
            return not holds(statement.statement)
        case "Iff":
            return holds(statement.left) == holds(statement.right)
        case "ForAll":
            return holds(statement.conclusion) or not all(map(holds, statement.hypotheses))
    return (all if type(statement).__name__ == "AllOf" else any)(map(holds, statement.parts))


@given(st.lists(_STATEMENTS, max_size=3), _STATEMENTS)
def test_what_follows_is_true_wherever_the_premises_are(premises, conclusion):
    if entails(premises, conclusion):
        for sequence in ({-1: 0, 0: 1, 1: 1}, {-1: -1, 0: 0, 1: 2}):
            for point in ({j: p, k: q} for p in sequence for q in sequence):
                assert is_true(implies(*premises, conclusion), point, sequence)


def test_a_formula_needs_the_range_that_the_prover_uses():
    assert decide(at_least(n, 1), equal((n**2 + n) / n, n + 1)).status == "proved"
    assert decide(at_least(n, 0), equal((n**2 + n) / n, n + 1)).status == "undecided"
    assert decide(equal(sympy.Sum(1, (k, 1, n)), n)).status == "undecided"
    assert decide(equal(sympy.cos(sympy.pi * c), (-1) ** c)).status == "undecided"


def test_two_numbers_differ_only_where_the_range_says_so():
    claim = "cos(k*pi/n) != cos(m*pi/n) for 0 <= k < m <= n"
    assert wb.prove(claim).status == "proved"
    assert wb.prove(claim + " + 1").counterexample is not None
    assert wb.prove("a != 0").status == wb.prove("x + 1 != 0").status == "undecided"


def test_a_case_that_an_exclusion_empties_needs_no_argument():
    assert wb.prove("k + l != 0 for k >= 0, l >= 0, k != l").status == "proved"
    assert wb.prove("k + l != 0 for k >= 0, l >= 0, k != l + 1").status == "refuted"
    assert wb.prove("k + l != 0 for k >= -1, l >= 0, k != l").status != "proved"


def test_a_letter_with_an_assumption_is_not_arbitrary():
    zero = rules.assumed(equal(a, 0))
    assert rules.generalised(for_all(a, equal(a, 0), equal(a, 0)), zero).status == "proved"
    assert rules.generalised(for_all(a, equal(a, 0)), zero).status == "undecided"
    assert "Assuming that a = 0" in rules.follows(equal(2 * a, 0), zero).to_text()


def test_what_was_chosen_cannot_leave_the_argument():
    root = exists(a, equal(a**2, 2))
    some = rules.assumed(root)
    chosen = rules.chosen(some, b)
    assert rules.generalised(implies(root, equal(b**2, 2)), chosen).assumptions
    assert rules.generalised(for_all(b, root, equal(b**2, 2)), chosen).status == "undecided"
    half = exists(c, equal(2 * c**2, 1))
    closed = rules.generalised(implies(root, half), rules.witnessed(half, (b / 2,), chosen))
    assert closed.recheck() and not closed.assumptions
    assert rules.witnessed(half, (b,), chosen).status == "undecided"
    assert rules.chosen(rules.assumed(exists(a, unequal(a, b))), b).status == "undecided"


@pytest.mark.parametrize(
    ("statement", "value"),
    [
        (for_all(k, equal(s(k), 0)), sympy.S.Half),
        (for_all(k, equal(s(k), 0)), a),
        (for_all(a, equal(f(a), 0)), x),
        (for_all(f(x), equal(f(0), 0)), 1 / x),
        (for_all(f(x), equal(f(0), 0)), sympy.cos(x)),
        (for_all(A, equal(A * B, B)), u),
        (for_all(a, exists(b, unequal(a, b))), b),
        (for_all(a, equal(sympy.Sum(a, (k, 1, 2)), 2 * a)), k),
        (for_all(n, equal(A * B, B * A)), 1),
    ],
)
def test_a_letter_takes_only_values_of_its_sort(statement, value):
    with pytest.raises(Unjustified):
        at(rules.assumed(statement), value)


def test_an_instance_cancels_no_zero():
    general = NOTHING.so(for_all((a, b), equal(a, 0), equal(a / b, 0)))
    assert general.status == "proved"
    assert NOTHING.so(unequal(b), at(general, b, b)).status == "undecided"


def test_an_induction_needs_its_first_cases_and_its_step():
    def attempt(first, order):
        rising = for_all(k, equal(s(k + 2), s(k)))
        claim = for_all(n, at_least(n), equal(s(n), 0))

        @proving(implies(rising, *(equal(s(i), 0) for i in first), claim))
        def proof(given):
            return given.by_induction(claim, order, None)(lambda _: at(given[0], n))

        return proof.status

    assert attempt([0, 1], 2) == "proved"
    assert attempt([0], 2) == attempt([0], 1) == attempt([1, 2], 2) == "undecided"


def test_a_table_needs_every_row():
    def table(last):
        rows = (("one", (k + 1, k**2 + 2 * k + 1)), ("two", (k - 1, last)))
        return Table(equal(a**2, b), (a, b), rows)

    assert each_row(table(k**2 - 2 * k + 1), lambda _, row: decide(row)).recheck()
    assert each_row(table(k**2 - 1), lambda _, row: decide(row)).status == "undecided"
    first = decide(table(0).instances()[0])
    assert each_row(table(0), lambda _, row: first).status == "undecided"


def test_only_the_listed_facts_may_be_used_and_each_is_named():
    assert at(polynomials.BEZOUT).rests_on == ("Bézout's identity",)
    assert "rests on: Bézout's identity" in at(polynomials.BEZOUT).to_text()
    assert rules.textbook(equal(0, 1)).status == "undecided"

    class Wish(rules.Method):
        fact = "wishing"
        premises, conclusion = staticmethod(list), staticmethod(lambda: equal(0, 1))

    assert rules.by_method(Wish()).status == "undecided"


def test_words_prove_nothing():
    true = wb.prove("T[2] = 2x^2 - 1")
    assert combine("1 = 2", [true]).status == deduce("1 = 2", [true], "So.").status == "checked"


def test_a_forged_proof_fails_the_recheck():
    true, false = wb.prove("T[2n] = 2*T[n]^2 - 1"), wb.prove("T[2n] = 2*T[n]^2 + 1")
    by_hand = wb.Proof("0 = 1", "proved", statement=equal(0, 1))
    forged = replace(by_hand, warrant=Warrant("decided", (equal(0, 1),)))
    hidden = replace(rules.assumed(equal(0, 1)), warrant=Warrant("assumed", (equal(0, 1),)))
    fakes = [
        by_hand,
        forged,
        hidden,
        replace(by_hand, warrant=Warrant("trust", ())),
        replace(false, status="proved"),
        replace(true, claim=false.claim),
        replace(true, statement=false.statement),
        replace(true, steps=(by_hand,)),
        replace(true, claim=Formula(words.text(true.claim), "0 = 1")),
        replace(true, steps=(rules.assumed(equal(0, 1)),)),
        replace(true, correction=by_hand),
        replace(true, counterexample={"n": 2}),
        replace(true, steps=(replace(true.steps[0], cofactor=x),)),
        replace(true, warrant=Warrant("instance", (rules.assumed(equal(0, 1)), x))),
        replace(true, steps=(replace(true.steps[0], claim=false.claim),)),
        rules.follows(equal(1, 2), forged),
        rules.follows(equal(1, 2), by_hand),
    ]
    assert true.recheck() and all(step.recheck() for step in true.steps)
    assert [fake.recheck() for fake in fakes] == [False] * len(fakes)


def every_step(proof):
    yield proof
    for step in proof.steps:
        yield from every_step(step)


@pytest.mark.parametrize(
    "claim",
    [
        "V[n] - V[n-1] = 2*(x-1)*U[n-1]",
        "V[n+j] = V[n-1-j] mod V[n] - V[n-1]",
        "U[n-1](cos(k*pi/n)) = 0 for 0 < k < n",
        "sum(U[2k], k, 0, N) = U[N]^2",
        "sum(a^k, k, 0, n-1) = (a^n - 1)/(a - 1)",
        "T[abs(m-n)] + T[m+n] = 2*T[m]*T[n] = 2*T[n]*T[m]",
        "P[n](1) = 1",
        "F[2n+1] = F[n+1]^2 + F[n]^2 given F[n+1] = F[n] + F[n-1], F[0] = 0, F[1] = 1",
    ],
)
def test_each_formula_can_be_proved_again_and_a_pickle_rechecked(claim):
    proof = wb.prove(claim)
    assert wb.prove(proof.formula).formula == proof.formula
    formulas = {step.formula for step in every_step(proof)} - {None}
    assert {wb.prove(each).status for each in formulas} == {"proved"}
    assert pickle.loads(pickle.dumps(proof)).recheck()
