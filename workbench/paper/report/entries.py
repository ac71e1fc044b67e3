"""What the report says about an item, an erratum and a textbook fact, in whichever format."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from workbench.display import Words, prose, words
from workbench.paper import contents
from workbench.paper.assertion import Erratum
from workbench.paper.figures import FIGURES, TABLE_PICTURES
from workbench.paper.report.findings import Finding
from workbench.proof import Proof, cases, textbook
from workbench.proof.logic import wording
from workbench.proof.outline import Step, outline


def sentence(content: Words) -> Words:
    """Return the words with a full stop at the end, unless they have a stop already."""
    text = words.text(content).rstrip()
    return content if not text or text.endswith((".", ":")) else (content, ".")


def stated(step: Step) -> Step:
    """Return the step with a full stop after each line of its claim."""
    parts = (
        part if isinstance(part.content, list) else part._replace(content=sentence(part.content))
        for part in step.parts
    )
    return replace(step, claim=sentence(step.claim), parts=tuple(parts))


def true_form(finding: Finding) -> Step | None:
    """Return the argument for what holds: the item itself, or else its corrected form."""
    return None if finding.argument is None else stated(finding.argument)


def refuted_form(finding: Finding) -> dict[str, Words]:
    """Return what is printed and where it fails, for an item that an erratum refutes."""
    if finding.table is not None or finding.proof is None or finding.proof.correction is None:
        return {}
    refuting = contents.assertion(finding.item.key).refuted_by
    # The finding's own copy has its proof already, which another process may have made.
    erratum = next((each for each in finding.errata if each == refuting), None)
    lines = erratum_lines(erratum) if erratum else {"Printed": sentence(finding.proof.claim)}
    return {label: line for label, line in lines.items() if label != "Correction"}


def picture_words(finding: Finding) -> tuple[str, Words]:
    """Return the title and the caption of an item's picture."""
    if finding.table is not None:
        entry = TABLE_PICTURES[finding.table.numeral]
    else:
        entry = FIGURES[contents.figure_number(finding.item.key)]
    return words.text(prose(entry.title)), prose(entry.caption)


def erratum_key(finding: Finding, erratum: Erratum) -> str:
    """Return the name by which the report links to an erratum."""
    return f"{finding.item.key}-erratum-{finding.errata.index(erratum) + 1}"


def noun(erratum: Erratum) -> str:
    """Return the word for what we say to the print."""
    return "correction" if erratum.is_fault else "remark"


def erratum_lines(erratum: Erratum) -> dict[str, Words]:
    """Return what is printed, what we say to it, and the example, each under its label."""
    lines = {label: sentence(line) for label, line in erratum.lines().items()}
    return lines | {"Counterexample" if erratum.is_fault else "Example": _example(erratum.proof)}


def own_argument(finding: Finding, erratum: Erratum) -> Step | None:
    """Return the argument for a correction, unless it is the one that its item shows."""
    correction = erratum.proof.correction
    if correction is None or correction is finding.holding or correction == finding.holding:
        return None
    return stated(outline(correction))


def fact_key(name: str) -> str:
    """Return the name by which the report links to a textbook fact."""
    return "fact-" + "-".join("".join(c if c.isalnum() else " " for c in name.lower()).split())


@cache
def facts() -> dict[str, list[Step]]:
    """Return the statements of each textbook fact, by its name."""
    names = dict.fromkeys([*textbook.LAWS, *textbook.METHODS])
    return {name: list(_statements(name)) for name in names}


def _statements(name: str) -> Iterator[Step]:
    explained: list[str] = []
    for law in textbook.LAWS.get(name, ()):
        claim, valid = wording.claim_and_range(law)
        step = stated(outline(Proof(claim, "cited", valid=valid, statement=law)))
        new = tuple(each for each in step.definitions if words.text(each) not in explained)
        explained += map(words.text, new)
        yield replace(step, definitions=new)
    if name in textbook.METHODS:
        yield Step((), "cited", sentence(textbook.METHODS[name]))


def _example(refutation: Proof) -> Words:
    """Return the counterexample, and then what goes wrong there."""
    case = cases.assignment(refutation.counterexample or {}, cases.typeset)
    return ("Take ", case, ". ") if case else "", sentence(refutation.reason)
