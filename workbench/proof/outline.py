"""What a reader is shown of a proof, and in which order. Every format is made from this."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeAlias

from workbench.display import elided, words
from workbench.display.words import Words, listed
from workbench.proof import cases
from workbench.proof.logic import Statement, Table, wording

Shown = Any
"""A ``Proof``, which imports this module."""
Rows: TypeAlias = list[list[Words]]
"""A table, beginning with its head."""
Number: TypeAlias = tuple[int, ...]


class Part(NamedTuple):
    """A line of a claim, or a table. Hypotheses and conclusions have a mark such as "(i)"."""

    content: Words | Rows
    depth: int = 0
    mark: str = ""


@dataclass(frozen=True)
class Step:
    """A claim with all that is printed under it."""

    number: Number
    """As (2, 1) for the first step of the second. The whole proof has ()."""
    status: str
    claim: Words
    parts: tuple[Part, ...] = ()
    """The rest of the claim, line by line, with its tables."""
    facts: tuple[str, ...] = ()
    """The textbook facts, which only the whole proof names."""
    definitions: tuple[Words, ...] = ()
    notes: tuple[Words, ...] = ()
    steps: tuple[Step | str, ...] = ()
    """A sentence stands for steps that are left out."""
    correction: Step | None = None


def outline(proof: Shown, *, typeset: bool = True, keep: int | None = None) -> Step:
    """Lay out a proof, with at most ``keep`` steps at each level.

    Without ``typeset`` it is for a terminal: values are as they were given, and the hypotheses run
    on in one sentence.
    """
    whole = _Outliner(typeset, keep).step(proof, ())
    assuming = [Part(("Assuming that ", listed(proof.assumptions, "; "), "."))]
    parts = (*whole.parts, *assuming) if proof.assumptions else whole.parts
    return replace(whole, parts=parts, facts=proof.rests_on)


def dotted(number: Number) -> str:
    """Return the number of a step as "2.1"."""
    return ".".join(map(str, number))


def definitions(proof: Shown) -> list[Words]:
    """Return what the notions in the claim abbreviate."""
    return [] if proof.statement is None else wording.definitions(proof.statement)


def tables(proof: Shown) -> list[Rows]:
    """Return each table that the claim speaks of."""
    return [] if proof.statement is None else wording.tables(proof.statement)


def notes(proof: Shown, *, typeset: bool = False) -> Iterator[Words]:
    """Yield the lines that stand between a claim and its steps."""
    naming = cases.typeset if typeset else cases.as_given
    if proof.reason:
        yield proof.reason
    if proof.counterexample:
        yield "Counterexample: ", cases.assignment(proof.counterexample, naming), "."
    if any(proof.cases):
        yield "Checked at ", cases.listing(proof.cases, naming), "."
    if proof.cofactor is not None:
        yield "Cofactor: ", proof.cofactor


@dataclass
class _Outliner:
    """One pass over a proof, in which nothing is explained or argued twice."""

    typeset: bool
    keep: int | None
    explained: set[str] = field(default_factory=set)
    argued: dict[int, Number] = field(default_factory=dict)

    def step(self, proof: Shown, number: Number) -> Step:
        claim, parts = self._claim(proof)
        parts += (Part(rows) for rows in tables(proof) if self._is_new(rows))
        labelled = (proof.label, ": ", claim) if proof.label else claim
        step = Step(number, proof.status, labelled, tuple(parts))
        if proof.steps and self.argued.setdefault(id(proof), number) != number:
            return replace(step, notes=(f"As in step {dotted(self.argued[id(proof)])}.",))
        correction = proof.correction
        if correction is not None:
            correction = outline(correction, typeset=self.typeset, keep=self.keep)
        return replace(
            step,
            definitions=tuple(filter(self._is_new, definitions(proof))),
            notes=tuple(notes(proof, typeset=self.typeset)),
            steps=tuple(self._steps(proof, number)),
            correction=correction,
        )

    def _is_new(self, explanation: Words | Rows) -> bool:
        if isinstance(explanation, list):
            explanation = listed(map(listed, explanation))
        is_new = (text := words.text(explanation)) not in self.explained
        self.explained.add(text)
        return is_new

    def _claim(self, proof: Shown) -> tuple[Words, list[Part]]:
        """Return the claim with its range: its opening, and a line for each numbered part."""
        whole = (proof.claim, ", ", proof.valid) if proof.valid else proof.claim
        if proof.statement is None:
            return whole, []
        lines = wording.paragraphs(proof.statement)
        parts = [*(self._placed(proof.statement) if self.typeset else map(Part, lines))]
        if not parts[1:] or words.text(listed(lines, " ")) != words.text(proof.claim):
            return whole, []
        opening, _, mark = parts[0]
        return ("", parts) if mark or isinstance(opening, list) else (opening, parts[1:])

    def _placed(self, statement: Statement) -> Iterator[Part]:
        """Yield the lines, with each table after the part that speaks of it."""
        for content, depth, mark in wording.itemised(statement):
            if not isinstance(content, Table):
                yield Part(content, depth, mark)
            elif self._is_new(rows := wording.tables(content)[0]):
                yield Part(rows, depth)

    def _steps(self, proof: Shown, number: Number) -> Iterator[Step | str]:
        """Yield the steps. The rows of a table are all proved in one way, so one is written out."""
        steps = list(enumerate(proof.steps, start=1))
        if isinstance(proof.statement, Table) and proof.status == "proved":
            names = [name for name, _ in proof.statement.rows[1:]]
            kept = [(at, step) for at, step in steps if step.label not in names]
            if others := len(steps) - len(kept):
                yield from (self.step(step, (*number, at)) for at, step in kept)
                rest = "The other row is" if others == 1 else f"The other {others} rows are"
                yield f"{rest} proved in the same way."
                return
        positions = elided(len(steps), self.keep or len(steps))
        for position in positions:
            if position is None:
                yield f"... and {len(steps) - len(positions) + 1} more steps, which are in .steps"
            else:
                yield self.step(proof.steps[position], (*number, position + 1))
