"""Words made ready for print: indices as subscripts, and sentences with their full stops."""

from __future__ import annotations

import re
from dataclasses import replace

from workbench.display import Formula, words
from workbench.proof import Proof, Words
from workbench.proof.layout import notes

# A product of letters with indices in brackets. The x, y or z of a ring such as C[x] is no index.
_LETTER = "[A-Za-zα-ωΣ]"
_INDEXED = re.compile(rf"(?<!\w)((?:(?:[−·/\d]|{_LETTER}·)*{_LETTER}\[[0-9a-w+−\-/, ()]+\])+)")


def polished(content: Words) -> Words:
    """Return the words with each indexed letter as a formula.

    >>> words.markdown(polished("−2T[n − 1] in C[x]"))
    '$- 2T_{n - 1}$ in C[x]'
    """
    if isinstance(content, tuple):
        return tuple(map(polished, content))
    if not isinstance(content, str):
        return content
    parts = _INDEXED.split(content)
    if len(parts) == 1:
        return content
    return tuple(_subscripted(part) if at % 2 else part for at, part in enumerate(parts))


def _subscripted(indexed: str) -> Formula:
    latex = words.latex(indexed).replace("$", " ").replace("[", "_{").replace("]", "}")
    return Formula(indexed, " ".join(latex.split()))


def polished_proof(proof: Proof) -> Proof:
    """Return the proof with all its words polished."""
    return replace(
        proof,
        claim=polished(proof.claim),
        reason=polished(proof.reason),
        valid=polished(proof.valid),
        steps=tuple(map(polished_proof, proof.steps)),
        correction=None if proof.correction is None else polished_proof(proof.correction),
    )


def sentence(content: Words) -> Words:
    """Return the words polished, with one full stop at the end."""
    return polished((content, "" if words.text(content).endswith(".") else "."))


def statement(proof: Proof) -> Words:
    """Return the claim with its range, as a sentence."""
    return sentence((proof.claim, ", ", proof.valid) if proof.valid else proof.claim)


def evidence(refutation: Proof) -> Words:
    """Return the counterexample, and then what goes wrong there."""
    remarks = [*notes(replace(refutation, reason="")), refutation.reason]
    return words.listed((sentence(remark) for remark in remarks if remark), " ")
