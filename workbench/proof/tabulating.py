"""One argument for a family of cases: a template, and a table that fills it in.

The general case is a lemma whose letters are the heads of the columns. A row then only has to meet
the lemma's hypotheses, which are formulas for the prover. Like ``arguing``, this is not trusted.

>>> from workbench.proof.logic import equal, for_all
>>> c, n = sympy.symbols("c n")
>>> signs = Columns({c: lambda sign: sign}, name=str)
>>> signs.prove_all(for_all(n, equal(c ** (2 * n), 1)), [1, -1]).status
'proved'
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import sympy

from workbench.display.words import Equation, Words
from workbench.proof.arguing import (
    NOTHING,
    Given,
    Premises,
    at,
    cited,
    decide,
    each_row,
    proving,
    written_out,
)
from workbench.proof.kernel.rules import assumed
from workbench.proof.logic import AllOf, ForAll, Statement, Table
from workbench.proof.logic.statements import free_letters
from workbench.proof.logic.terms import letter_of, letters_of, substituted
from workbench.proof.record import Proof

Reasons = Mapping[Any, Words]
"""A reason for each formula of a template."""

_GENERAL = "The general case"

# Many rows and templates share a formula.
_decided, _letters = cache(decide), cache(free_letters)


@dataclass(frozen=True)
class Columns:
    """The head of each column, with the function that reads its cell off a case."""

    readers: Mapping[sympy.Expr, Callable[[Any], Any]]
    name: Callable[[Any], Words]

    def table(self, template: Statement, cases: Iterable[Any]) -> Table:
        """Return the template with a row for each case, and just the columns that it speaks of."""
        letters = _letters(template)
        heads = tuple(each for each in self.readers if letter_of(each) in letters)
        rows = ((self.name(case), tuple(self._cell(h, case) for h in heads)) for case in cases)
        return Table(template, heads, tuple(rows))

    def filled(self, template: Statement, case: Any) -> Statement:
        """Return what the template says of one case."""
        return self.table(template, [case]).instances()[0]

    def term(self, term: sympy.Expr, case: Any) -> sympy.Expr:
        """Return what a term of a template is in one case."""
        heads = (each for each in self.readers if letter_of(each) in letters_of(term))
        return substituted(term, {head: self._cell(head, case) for head in heads})

    def prove(
        self, template: Statement, case: Any, *lemmas: Proof, reasons: Reasons | None = None
    ) -> Proof:
        """Prove the template for one case. The prover decides what no lemma concludes."""
        statement = self.filled(template, case)
        why = {self.filled(part, case): reason for part, reason in (reasons or {}).items()}
        bounds = statement.hypotheses if isinstance(statement, ForAll) else ()
        conclusion = statement.conclusion if isinstance(statement, ForAll) else statement
        if not lemmas and isinstance(conclusion, Equation):
            line = _line(bounds, conclusion, "")
            if line.statement == statement:
                return line
        laws = [self._instance(lemma, case) for lemma in lemmas]
        general = [law.statement for law in laws if isinstance(law.statement, ForAll)]
        concluded = [part for law in general for part in _parts(law.conclusion)]
        needed = [*_parts(conclusion), *(each for law in general for each in law.hypotheses)]
        formulas = [each for each in dict.fromkeys(needed) if each not in (*concluded, *bounds)]

        @proving(statement)
        def row(given: Given) -> Premises:
            lines = [_within(bounds, each, why.get(each, "")) for each in formulas]
            return lines, [given.using(law, lines) for law in laws]

        return row

    def prove_all(
        self,
        template: Statement,
        cases: Iterable[Any],
        *lemmas: Proof,
        reasons: Reasons | None = None,
        reason: Words = "",
    ) -> Proof:
        """Prove the table. The lemmas are written out once, as its first steps."""
        cases = list(cases)
        rows = [self.prove(template, case, *lemmas, reasons=reasons) for case in cases]
        return self._tabulated(template, cases, rows, lemmas, reason)

    def conclude_all(
        self, lemma: Proof, cases: Sequence[Any], reasons: Reasons, reason: Words = ""
    ) -> Proof:
        """Prove the table whose template is a lemma's conclusion, by deciding its hypotheses."""
        assert isinstance(lemma.statement, ForAll)
        hypotheses = lemma.statement.hypotheses

        def row(case: Any) -> Proof:
            lines = [_line((), self.filled(each, case), reasons[each]) for each in hypotheses]
            return written_out(NOTHING.using(self._instance(lemma, case), lines))

        rows = list(map(row, cases))
        return self._tabulated(lemma.statement.conclusion, cases, rows, [lemma], reason)

    def _tabulated(
        self,
        template: Statement,
        cases: Sequence[Any],
        rows: Sequence[Proof],
        lemmas: Iterable[Proof],
        reason: Words,
    ) -> Proof:
        proof = each_row(self.table(template, cases), lambda place, _: rows[place], reason)
        if proof.status != "proved":
            return proof
        steps = [*map(_general_case, lemmas)]
        for case, row in zip(cases, rows, strict=True):
            own = tuple(step for step in row.steps if step.label != _GENERAL)
            steps.append(replace(row, label=self.name(case), steps=own))
        return replace(proof, steps=tuple(steps))

    def _cell(self, head: sympy.Expr, case: Any) -> sympy.Expr:
        return sympy.S.One * self.readers[head](case)

    def _instance(self, lemma: Proof, case: Any) -> Proof:
        assert isinstance(lemma.statement, ForAll)
        cells = (self._cell(head, case) for head in lemma.statement.letters)
        return at(cited(lemma, _GENERAL), *cells)


def _general_case(lemma: Proof) -> Proof:
    """Return a lemma as a step. A block that only repeats its conclusion gives way to its lines."""
    assert isinstance(lemma.statement, ForAll)
    conclusion = lemma.statement.conclusion
    blocks = (step.steps if step.statement == conclusion else [step] for step in lemma.steps)
    return replace(lemma, label=_GENERAL, steps=tuple(line for block in blocks for line in block))


def _parts(statement: Statement) -> tuple[Statement, ...]:
    return statement.parts if isinstance(statement, AllOf) else (statement,)


@cache
def _within(bounds: tuple[Statement, ...], formula: Statement, reason: Words) -> Proof:
    """Conclude a formula, assuming the outer bounds."""
    return Given(tuple(map(assumed, bounds))).so(formula, _line(bounds, formula, reason))


def _line(bounds: tuple[Statement, ...], formula: Statement, reason: Words) -> Proof:
    """Have the prover decide a formula, in its own range and within the outer bounds."""
    own = (*formula.hypotheses, formula.conclusion) if isinstance(formula, ForAll) else (formula,)
    line = _decided(*bounds, *own)
    return replace(line, reason=reason) if line.status == "proved" else line
