"""Whether a statement follows from others by cases and algebra, without opening a quantifier.

We suppose that the premises are true and the conclusion is false, and look for a contradiction in
every case that "or" and "if" leave. A ``Branch`` says whether a case is contradictory.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import sympy

from workbench.display.words import Equation
from workbench.notation.nodes import ITERATED
from workbench.proof.kernel.branch import Algebra, Branch, Literal
from workbench.proof.logic.statements import (
    AllOf,
    AnyOf,
    ForAll,
    Iff,
    Not,
    Notion,
    Statement,
    Table,
    all_of,
    any_of,
    equal,
    implies,
    mapped,
    unequal,
)
from workbench.proof.logic.terms import RECIPROCAL, Head

_BRANCHES = 2_000  # that one question may open
_ROOT = Head("sqrt(#1)", r"\sqrt{#1}", ("point",), is_fixed=True)


@dataclass(frozen=True)
class _Junction:
    is_conjunction: bool
    parts: tuple[_Tree, ...]


_Tree: TypeAlias = "_Junction | Literal"


def entails(premises: Sequence[Statement], conclusion: Statement) -> bool:
    """Return whether the conclusion was shown to follow.

    >>> a, b = sympy.symbols("a b")
    >>> entails([equal(a * b, 0), unequal(a)], equal(b, 0)), entails([equal(a * b, 0)], equal(b, 0))
    (True, False)
    """
    if _is_among(conclusion, premises):
        return True
    trees = [_tree(conclusion, False), *(_tree(premise, True) for premise in premises)]
    unknowns = Algebra(atom for tree in trees for atom in _atoms(tree)).unknowns
    trees += [_tree(law, True) for term in unknowns for law in _laws(term)]
    algebra = Algebra(atom for tree in trees for atom in _atoms(tree))
    return _is_absurd(algebra, [], trees, iter(range(_BRANCHES)))


def _is_among(statement: Statement, premises: Sequence[Statement]) -> bool:
    parts = statement.instances() if isinstance(statement, Table) else ()
    parts = statement.parts if isinstance(statement, AllOf) else parts
    return statement in premises or (bool(parts) and all(_is_among(p, premises) for p in parts))


def _named(term: sympy.Expr) -> sympy.Expr:
    """Return the term with a head for each reciprocal and root, so that SymPy cancels nothing."""
    if term is sympy.I:
        return _ROOT(-1)
    if term.is_Atom or isinstance(term, ITERATED) or not isinstance(term, sympy.Expr):
        return term
    parts = [_named(part) for part in term.args]
    if term.is_Pow and term.is_commutative and term.exp.is_Rational and term.exp.q <= 2:
        base = parts[0] if term.exp.q == 1 else _ROOT(parts[0])
        return (base if term.exp > 0 else RECIPROCAL(base)) ** abs(term.exp.p)
    return term if tuple(parts) == term.args else term.func(*parts)


def _laws(term: sympy.Expr) -> Iterator[Statement]:
    """Yield the definition of a reciprocal, a square root or Kronecker's delta."""
    if isinstance(term, sympy.KroneckerDelta):
        i, j = term.args
        yield any_of(all_of(equal(i, j), equal(term, 1)), all_of(unequal(i, j), equal(term, 0)))
    elif term.func == RECIPROCAL:
        yield implies(unequal(*term.args), equal(term * term.args[0], 1))
    elif term.func == _ROOT:
        yield equal(term**2, *term.args)


def _tree(statement: Statement, is_true: bool) -> _Tree:
    """Return the statement, or its negation, as "and" and "or" of literals."""

    def junction(is_conjunction: bool, parts: Iterable[Statement]) -> _Junction:
        return _Junction(is_conjunction == is_true, tuple(_tree(part, is_true) for part in parts))

    match statement:
        case Equation(sides, sign, modulus) if sides[2:] and sign != "!=":
            return junction(True, (Equation(pair, sign, modulus) for pair in pairwise(sides)))
        case Equation((left, right), "!=", modulus):
            return _tree(equal(left, right, modulus), not is_true)
        case Equation((left, right), "<" | "<=" as sign):
            return _tree(Equation((right, left), sign.replace("<", ">")), is_true)
        case Notion(_, meaning) if meaning is not None:
            return _tree(meaning, is_true)
        case Equation() | Notion():
            return mapped(statement, _named, lambda part: part), is_true
        case Not(inner):
            return _tree(inner, not is_true)
        case AllOf(parts) | AnyOf(parts):
            return junction(isinstance(statement, AllOf), parts)
        case Table():
            return junction(True, statement.instances())
        case Iff(left, right):
            return junction(True, (implies(left, right), implies(right, left)))
        case ForAll((), hypotheses, conclusion):
            return junction(False, (*map(Not, hypotheses), conclusion))
    return statement, is_true


def _atoms(tree: _Tree) -> Iterator[Statement]:
    if isinstance(tree, _Junction):
        yield from (atom for part in tree.parts for atom in _atoms(part))
    else:
        yield tree[0]


def _value(tree: _Tree, branch: Branch) -> bool | None:
    if not isinstance(tree, _Junction):
        known = branch.value(tree[0])
        return None if known is None else known == tree[1]
    values = {_value(part, branch) for part in tree.parts}
    decisive = not tree.is_conjunction
    return decisive if decisive in values else None if None in values else not decisive


def _is_absurd(
    algebra: Algebra, known: Sequence[Literal], trees: Sequence[_Tree], budget: Iterator[int]
) -> bool:
    literals, choices, waiting = list(known), [], list(trees)
    while waiting:
        tree = waiting.pop(0)
        if not isinstance(tree, _Junction):
            literals.append(tree)
        elif tree.is_conjunction:
            waiting[:0] = tree.parts
        else:
            choices.append(tree)
    if next(budget, None) is None:
        return False
    branch = Branch(algebra, literals)
    if branch.is_absurd:
        return True
    # Keep the choices that are still open, each with the cases that are still possible.
    remaining = [
        _Junction(False, tuple(part for part in each.parts if _value(part, branch) is not False))
        for each in choices
        if _value(each, branch) is not True
    ]
    if not remaining:
        return branch.has_no_solution
    if forced := [each.parts[0] for each in remaining if len(each.parts) == 1]:
        others = [each for each in remaining if len(each.parts) != 1]
        return _is_absurd(algebra, literals, [*forced, *others], budget)
    first, *others = sorted(remaining, key=lambda each: bool(each.parts))
    return all(_is_absurd(algebra, literals, [case, *others], budget) for case in first.parts)
