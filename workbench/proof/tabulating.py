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

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import sympy

from workbench.display.words import Equation, Words
from workbench.proof.arguing import NOTHING, Given, Premises, written_out, at, cited, decide, each_row, proving
from workbench.proof.logic import AllOf, ForAll, Statement, Table
from workbench.proof.logic.statements import free_letters
from workbench.proof.logic.terms import letter_of
from workbench.proof.record import Proof

Reasons = Mapping[Any, Words]
"""A reason for each formula of a template."""

_GENERAL = "The general case"

_decided = cache(decide)  # Many rows and templates share a formula.


@dataclass(frozen=True)
class Columns:
    """The head of each column, with the function that reads its cell off a case."""

    readers: Mapping[sympy.Expr, Callable[[Any], Any]]
    name: Callable[[Any], Words]

    def table(self, template: Statement, cases: Iterable[Any]) -> Table:
        """Return the template with a row for each case, and just the columns that it speaks of."""
        heads = tuple(each for each in self.readers if letter_of(each) in free_letters(template))
        rows = ((self.name(case), tuple(self._cell(h, case) for h in heads)) for case in cases)
        return Table(template, heads, tuple(rows))

    def filled(self, template: Statement, case: Any) -> Statement:
        """Return what the template says of one case."""
        return self.table(template, [case]).instances()[0]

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
            lines = [given.so(each, _line(bounds, each, why.get(each, ""))) for each in formulas]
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
        proof = each_row(
            self.table(template, cases),
            lambda place, _: self.prove(template, cases[place], *lemmas, reasons=reasons),
            reason,
        )
        return _after(lemmas, proof)

    def conclude(self, lemma: Proof, case: Any, reasons: Reasons | None = None) -> Proof:
        """Return a lemma's conclusion for one case. The prover decides its hypotheses."""
        assert isinstance(lemma.statement, ForAll)
        law, why = self._instance(lemma, case), reasons or {}
        hypotheses = lemma.statement.hypotheses
        lines = [_line((), self.filled(each, case), why.get(each, "")) for each in hypotheses]
        return written_out(NOTHING.using(law, lines))

    def conclude_all(
        self, lemma: Proof, cases: Iterable[Any], reasons: Reasons | None = None, reason: Words = ""
    ) -> Proof:
        """Prove the table whose template is a lemma's conclusion, with the lemma as first step."""
        assert isinstance(lemma.statement, ForAll)
        cases = list(cases)
        table = self.table(lemma.statement.conclusion, cases)
        proof = each_row(table, lambda at, _: self.conclude(lemma, cases[at], reasons), reason)
        return _after([lemma], proof)

    def _cell(self, head: sympy.Expr, case: Any) -> sympy.Expr:
        return sympy.S.One * self.readers[head](case)

    def _instance(self, lemma: Proof, case: Any) -> Proof:
        assert isinstance(lemma.statement, ForAll)
        cells = (self._cell(head, case) for head in lemma.statement.letters)
        return at(_unwritten(lemma), *cells)


def _after(lemmas: Iterable[Proof], proof: Proof) -> Proof:
    if proof.status != "proved":
        return proof
    general = (replace(lemma, label=lemma.label or _GENERAL) for lemma in lemmas)
    return replace(proof, steps=(*general, *proof.steps))


def _unwritten(lemma: Proof) -> Proof:
    return cited(lemma, lemma.label or _GENERAL)


def _parts(statement: Statement) -> tuple[Statement, ...]:
    return statement.parts if isinstance(statement, AllOf) else (statement,)


def _line(bounds: tuple[Statement, ...], formula: Statement, reason: Words) -> Proof:
    """Have the prover decide a formula, in its own range and within the outer bounds."""
    own = (*formula.hypotheses, formula.conclusion) if isinstance(formula, ForAll) else (formula,)
    line = _decided(*bounds, *own)
    return replace(line, reason=reason) if line.status == "proved" else line
