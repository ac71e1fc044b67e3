"""Deciding a claim for every n, and the record of what was shown."""

from workbench.proof.evidence import check, cited, combine, computed, deduce, exhaust, undecided
from workbench.proof.prover import identity, prove
from workbench.proof.record import Proof, Status
from workbench.proof.rewriting import Rewriting, rewrite
from workbench.proof.words import Equation, Words

__all__ = [
    "Equation",
    "Proof",
    "Rewriting",
    "Status",
    "Words",
    "check",
    "cited",
    "combine",
    "computed",
    "deduce",
    "exhaust",
    "identity",
    "prove",
    "rewrite",
    "undecided",
]
