"""From a proof to its file: the proof's own formula, or else the formulas among its steps."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from typing import Protocol

import sympy

from workbench.display import words
from workbench.display.words import Words
from workbench.errors import InputError
from workbench.proof.coq.fragment import BeyondCoq
from workbench.proof.coq.source import document, survey
from workbench.proof.coq.theorems import theorem


class Step(Protocol):
    """What we need of a ``Proof``, whose own module imports this one."""

    @property
    def claim(self) -> Words: ...
    @property
    def status(self) -> str: ...
    @property
    def formula(self) -> str | None: ...
    @property
    def cofactor(self) -> sympy.Expr | None: ...
    @property
    def steps(self) -> Sequence[Step]: ...


def export(proof: Step) -> str:
    """Return the file for a proved claim, or raise an ``InputError`` that says why not."""
    if proof.status != "proved":
        raise InputError(f"Only a proved claim is written for Coq, and this one is {proof.status}.")
    if proof.formula is not None:
        return document([theorem(proof.formula, proof.cofactor)])

    lines = list(_lines(proof.steps))
    theorems, reasons = survey(formulas_of(lines))
    if not theorems:
        cause = next(iter(reasons.values()), "")
        if not cause:
            raise BeyondCoq(f'"{_brief(proof)}" is no formula, and has none among its steps')
        raise BeyondCoq(f"every step of this proof; in the first formula, {cause}")
    notes = [
        f"These are steps of a longer proof, which Coq does not check as a whole: {_brief(proof)}",
        *(f"Left out: {formula}. Out of reach: {reason}" for formula, reason in reasons.items()),
        *(f"Left out, as it is no formula: {_brief(s)}" for s in lines if s.formula is None),
        *(f"Left out, as it is {s.status}: {s.formula}" for s in lines if _is_unproved_formula(s)),
    ]
    return document(theorems, dict.fromkeys(notes))


def formulas_of(steps: Iterable[Step]) -> dict[str, sympy.Expr | None]:
    """Return the distinct formulas that these steps prove, each with its cofactor."""
    formulas: dict[str, sympy.Expr | None] = {}
    for step in steps:
        if step.formula and step.status == "proved" and formulas.get(step.formula) is None:
            formulas[step.formula] = step.cofactor
    return formulas


def _lines(steps: Sequence[Step]) -> Iterator[Step]:
    """Yield the steps of an argument, without the prover's working for each formula."""
    for step in steps:
        if step.formula is None and step.steps:
            yield from _lines(step.steps)
        else:
            yield step


def _is_unproved_formula(step: Step) -> bool:
    return step.formula is not None and step.status != "proved"


def _brief(step: Step) -> str:
    return textwrap.shorten(words.text(step.claim), 240, placeholder=" ...")
