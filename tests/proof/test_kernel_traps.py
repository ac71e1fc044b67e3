"""Ways to a false statement, or to a sentence that reads as one. Each is closed."""

import pytest
import sympy

import workbench as wb
from workbench.display import words
from workbench.exact import x
from workbench.proof.arguing import NOTHING, at, decide
from workbench.proof.kernel import rules
from workbench.proof.kernel.consequence import entails
from workbench.proof.logic import (
    Head,
    Notion,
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
    wording,
)
from workbench.proof.logic.terms import EACH, IDENTITY, Unjustified
from workbench.proof.textbook import orthogonal
from workbench.proof.textbook.matrices import entry

a, b, c, j, k, l, m, n, y = sympy.symbols("a b c j k l m n y")
f, g, P = function("f", of_x=True), function("g", of_x=True), function("P", 1, of_x=True)
s, t, r = function("s", 1), function("t", 1), function("r", 2)
A, B = letter("A", "matrix"), letter("B", "matrix")
u, v = letter("u", "vector"), letter("v", "vector")
phi = Head("φ(#1)", r"\phi(#1)", ("polynomial",))
positive, whole = sympy.Symbol("p", positive=True), sympy.Symbol("c", integer=True)


def said(statement):
    return words.text(wording.phrase(statement))


@pytest.mark.parametrize(
    ("letters", "product", "values"),
    [
        ((b,), a * b, (1 / a,)),
        ((b, n), a * b**n, (a, -1)),
        ((b, c), a * b * c, (sympy.sqrt(1 / a), sympy.sqrt(1 / a))),
        ((f(x),), a * f(a), (1 / a + x - a,)),
        ((r(j, k),), a * r(1, 2), (j / a,)),
    ],
)
def test_a_divisor_that_cancels_becomes_a_hypothesis(letters, product, values):
    general = NOTHING.so(for_all(letters, equal(a, 0), equal(product, 0)))
    special = at(general, *values)
    assert special.status == "proved"
    assert NOTHING.so(unequal(a), special).status == "undecided"


def test_powers_that_cancel_become_a_hypothesis():
    general = NOTHING.so(for_all(b, equal(a**n, 0), equal(a**n * b, 0)))
    assert NOTHING.so(unequal(a**n), at(general, a**-n)).status == "undecided"


@pytest.mark.parametrize(
    ("statement", "value"),
    [
        # Cancelling under a binder, and at a pole
        (for_all(s(k), for_all(k, equal(k, 0), equal(k * s(k), 0))), 1 / k),
        (for_all(s(k), equal(sympy.Sum(k * s(k), (k, 0, 0)), 0)), 1 / k),
        (for_all(r(j, k), for_all(j, equal(r(j, j), r(j, 0)))), j / k),
        (for_all(s(k), unequal(2 * s(0), s(0))), 1 / k),
        # Values with which SymPy computes by other laws
        (for_all(a, unequal(a + 1, a)), sympy.Float(1e20)),
        (for_all(a, unequal(a + 1, a)), sympy.oo),
        (for_all(a, unequal(sympy.exp(a))), sympy.log(b)),
        (for_all(a, equal(a, b), equal(abs(a), abs(b))), positive),
        (for_all(B, equal(A, 0), equal(A * B, 0)), A**-1),
        (for_all(a, equal(sympy.Derivative(a * y, y), a)), y),
        # Values of no sort, or of another
        (for_all(u, equal(A * u, v)), u * v),
        (for_all(u, equal(A * u, v)), u + A),
        (for_all(u, exists(c, equal(c, entry(u, 0)))), x * v),
        (for_all(f(x), equal(f(0), 0)), s(x)),
        (for_all(f(x), equal(f(0), 0)), P(sympy.S.Half, x)),
        (for_all(f(x), equal(f(0), 0)), sympy.Sum(1 / k, (k, 1, x))),
        (for_all(phi(c), exists(a, equal(a, phi(x)))), c),
    ],
)
def test_a_value_that_would_make_a_true_statement_false_is_refused(statement, value):
    general = rules.assumed(statement)
    with pytest.raises(Unjustified):
        at(general, value)


def test_a_recurrence_is_not_run_where_it_divides_by_zero():
    def at_zero(claim):
        return at(wb.prove(f"{claim}, F[0] = 1"), 0)

    assert at_zero("F[1] = a given F[n+1] = a*F[n]").status == "proved"
    for recurrence in ("F[n+1] = F[n]/a", "a*F[n+1] = F[n]"):
        with pytest.raises(Unjustified):
            at_zero(f"a*F[1] = 1 given {recurrence}")


def test_an_induction_cancels_no_zero():
    claim = for_all(n, at_least(n, m), implies(equal(n, m), equal(n / m, 1)))
    with pytest.raises(Unjustified):
        rules.induction_premises(claim, 1)


@pytest.mark.parametrize(
    ("existence", "name"),
    [
        (exists(a, equal(2 * a, 1)), k),
        (exists(f(x), equal(f(x), x)), c),
        (exists(s(k), unequal(s(0), s(1))), c),
        (exists(s(k), unequal(s(0), s(1))), t(j)),
        (exists(s(k), unequal(s(0), s(1))), t(0)),
    ],
)
def test_what_is_chosen_has_the_sort_of_what_exists(existence, name):
    some = rules.assumed(existence)
    assert rules.chosen(some, *existence.letters).status == "proved"
    with pytest.raises(Unjustified):
        rules.chosen(some, name)


def test_a_notion_about_a_whole_sequence_is_not_one_about_a_member():
    # These norms would be the same "for i", and anything at all for the other indices.
    with pytest.raises(Unjustified):
        at(orthogonal.NORMS, orthogonal.P(k, x), orthogonal.mu(k) + k - EACH)
    with pytest.raises(Unjustified):
        rules.assumed(equal(orthogonal.mu(EACH), s(EACH)))


def test_the_size_of_the_matrices_is_not_known_to_be_positive():
    empty = implies(relation(n, "<=", 0), equal(IDENTITY, 0))
    assert not entails([empty, unequal(1, 0)], at_least(n, 1))
    assert entails([empty, unequal(IDENTITY, 0)], at_least(n, 1))
    assert not entails(
        [any_of(equal(A + IDENTITY, A), equal(a, 0)), unequal(b + 1, b)], equal(a, 0)
    )


@pytest.mark.parametrize(
    "statement",
    [
        equal(A - B + 1, 0),
        equal(A, 1),
        equal(A, u),
        equal(f(A) * g(B), 0),
        relation(1, "==", 0),
        relation(k, ">", 0, x),
        exists(sympy.Symbol("n", integer=True), unequal(sympy.Symbol("n", integer=True), n)),
        for_all(x, equal(x, x)),
        for_all(n, at_least(n), equal(A, B)),
        Notion(((a, " is"), " small")),
    ],
)
def test_a_statement_without_a_meaning_is_refused(statement):
    with pytest.raises(Unjustified):
        rules.assumed(statement)
    assert rules.follows(statement, rules.assumed(equal(0, 1))).status == "undecided"


def test_the_prover_is_not_asked_about_a_letter_with_a_hidden_assumption():
    assert decide(equal((positive + 1) ** 2, positive**2 + 2 * positive + 1)).status == "undecided"


def test_a_sentence_keeps_the_order_of_its_quantifiers():
    claim, valid = wording.claim_and_range(for_all(k, exists(c, equal(c, k))))
    assert words.text((claim, valid)) == "(there is a number c such that c = k) for all k"


def test_a_sentence_says_which_letters_are_integers():
    proof = NOTHING.so(for_all(whole, relation(whole, ">", 0), at_least(whole, 1)))
    assert proof.to_text() == "Proved: c >= 1, for c > 0 (integer c)"
    counts = Head("d[#1]", "d_{#1}", ("integer",), "integer")
    assert "integers" in said(exists(counts(k), equal(counts(0), 0)))


def test_a_sentence_says_which_letters_a_range_binds():
    ranges = (for_all(letters, index(k, l), equal(s(k), 0)) for letters in (k, l, (k, l)))
    assert [said(each).removeprefix("s[k] = 0 for ") for each in ranges] == [
        "0 ≤ k < l",
        "all l with 0 ≤ k < l",
        "all k, l with 0 ≤ k < l",
    ]


def test_each_meaning_of_the_same_words_is_printed():
    def small(term, value):
        return Notion((term, " is small"), equal(term, value))

    assert len(wording.definitions(all_of(small(a, 0), small(b + 1, 0)))) == 1
    assert len(wording.definitions(all_of(small(a, 0), small(b, 1)))) == 2


def test_no_format_drops_the_assumptions():
    absurd = rules.assumed(equal(0, 1))
    assert absurd.to_dict()["assumptions"] == ["0 = 1"]
    assert "under assumptions" in repr(absurd) and "under assumptions" in absurd._repr_latex_()
    assert "under" not in repr(decide(equal(1, 1)))
