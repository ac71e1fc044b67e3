"""Words made ready for print: sentences with their full stops."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from workbench.display import words
from workbench.paper.report import cases
from workbench.proof import Proof, Words


def notes(proof: Proof) -> Iterator[Words]:
    """Yield the lines that stand between a claim and its steps."""
    if proof.reason:
        yield proof.reason
    if proof.counterexample:
        yield "Counterexample: ", cases.assignment(proof.counterexample), "."
    if any(proof.cases):
        yield "Checked at ", cases.listing(proof.cases), "."
    if proof.cofactor is not None:
        yield "Cofactor: ", proof.cofactor


def sentence(content: Words) -> Words:
    """Return the words with one full stop at the end."""
    return content, "" if words.text(content).endswith(".") else "."


def statement(proof: Proof) -> Words:
    """Return the claim with its range, as a sentence."""
    return sentence((proof.claim, ", ", proof.valid) if proof.valid else proof.claim)


def evidence(refutation: Proof) -> Words:
    """Return the counterexample, and then what goes wrong there."""
    remarks = [*notes(replace(refutation, reason="")), refutation.reason]
    return words.listed((sentence(remark) for remark in remarks if remark), " ")
