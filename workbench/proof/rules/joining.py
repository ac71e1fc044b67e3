"""Putting the verdicts on several parts together."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import get_args

from workbench.display.words import Words
from workbench.proof.record import Proof, Status

_WEAKEST_FIRST: tuple[Status, ...] = get_args(Status)


def joined(claim: Words, parts: Iterable[Proof], reason: Words = "", valid: Words = "") -> Proof:
    """Return the verdict on a claim that says all of ``parts``, which is the weakest of theirs."""
    steps = tuple(parts)
    if not steps:
        return Proof(claim, "undecided", reason="No step was run.")
    weakest = min(steps, key=lambda step: _WEAKEST_FIRST.index(step.status))
    cases = steps[0].cases if all(step.cases == steps[0].cases for step in steps) else ()
    return Proof(claim, weakest.status, steps, reason, valid, cases, weakest.counterexample)


def as_consequence(proof: Proof) -> Proof:
    """Return the verdict on a claim that follows from the steps. A false one leaves it open."""
    if proof.status != "refuted":
        return proof
    reason = "A step of the argument is false."
    return replace(proof, status="undecided", reason=reason, counterexample=None)
