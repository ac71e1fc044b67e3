"""Deciding a claim for every n, and the record of what was shown."""

from workbench.display.words import Equation, Words
from workbench.proof.evidence import check, cited, combine, deduce, undecided
from workbench.proof.prover import identity, prove
from workbench.proof.record import Proof, Status
from workbench.proof.rewriting import Rewriting, rewrite

__all__ = [
    "Equation",
    "Proof",
    "Rewriting",
    "Status",
    "Words",
    "check",
    "cited",
    "combine",
    "deduce",
    "identity",
    "prove",
    "rewrite",
    "undecided",
]
