"""Reproducing one item, and judging whether the outcome is the expected one."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from workbench.display import words
from workbench.paper import contents
from workbench.paper.assertion import Erratum
from workbench.paper.contents import Item
from workbench.paper.figures import TABLE_PICTURES, figure, table_picture
from workbench.paper.tables import TABLES, Table, derive_table
from workbench.paper.tables.table import described
from workbench.proof import Proof
from workbench.proof.outline import Step, outline


@dataclass(frozen=True)
class Finding:
    """What came of an item. It was reproduced if there is no problem."""

    item: Item
    table: Table | None = None
    proof: Proof | None = None
    pictures: dict[str, bytes] = field(default_factory=dict)
    """The picture of a figure or table, by the suffix of its file."""
    errata: tuple[Erratum, ...] = ()
    problems: tuple[str, ...] = ()

    @property
    def status(self) -> str:
        """The status of its proof, or "drawn", or "failed" if anything was not as expected."""
        if self.problems:
            return "failed"
        return "drawn" if self.proof is None else self.proof.status

    @property
    def verdict(self) -> str:
        """The status, and how the item stands to the print."""
        if self.problems or self.proof is None:
            return self.status
        if self.proof.correction is not None:
            return f"refuted as printed, {self.proof.correction.status} as corrected"
        count = sum(erratum.is_fault for erratum in self.errata)
        return self.status + (f", with {count} errat{'um' if count == 1 else 'a'}" if count else "")

    @property
    def holding(self) -> Proof | None:
        """The proof of what holds: the item itself, or else its corrected form."""
        if self.proof is None or self.proof.correction is None:
            return self.proof
        return self.proof.correction

    @cached_property
    def argument(self) -> Step | None:
        """That proof, laid out."""
        return None if self.holding is None else outline(self.holding)

    @property
    def rests_on(self) -> tuple[str, ...]:
        """The textbook facts behind it."""
        return () if self.argument is None else self.argument.facts

    def picture_path(self, suffix: str = "svg") -> str:
        """Return where the picture goes, from the top of the report."""
        number = int("".join(filter(str.isdigit, self.item.key)))
        return f"figures/{self.item.kind}-{number:02}.{suffix}"


def examine(item: Item, formats: tuple[str, ...] = ("svg",)) -> Finding:
    """Derive, draw or settle the item, and refute each of its known faults again."""
    try:
        finding = _reproduced(item, formats)
        errata = contents.errata_of(item)
        doubts = [doubt for erratum in errata for doubt in _erratum_problems(erratum)]
    except Exception as error:  # One broken item must not cost the reader all the others.
        return Finding(item, problems=(f"It stopped with {type(error).__name__}: {error}",))
    return replace(finding, errata=errata, problems=(*finding.problems, *doubts))


def _reproduced(item: Item, formats: tuple[str, ...]) -> Finding:
    if item.kind == "figure":
        return Finding(item, pictures=_pictures(contents.figure_number(item.key), formats))
    if item.kind == "table":
        table = derive_table(TABLES[contents.table_numeral(item.key)])
        pictures = _pictures(table.numeral, formats) if table.numeral in TABLE_PICTURES else {}
        return Finding(item, table, table.proof, pictures, problems=tuple(_table_problems(table)))
    assertion = contents.assertion(item.key)
    problems = list(_proof_problems(assertion.proof))
    if assertion.proof.status == "refuted" and assertion.refuted_by is None:
        problems = ["It is refuted, and no known erratum explains that."]
    return Finding(item, proof=assertion.proof, problems=tuple(problems))


def _pictures(number: int | str, formats: tuple[str, ...]) -> dict[str, bytes]:
    from workbench.drawing.saving import figure_bytes

    drawn = figure(number) if isinstance(number, int) else table_picture(number)
    return {suffix: figure_bytes(drawn, suffix) for suffix in formats}


def _table_problems(table: Table) -> Iterator[str]:
    if table.proof.status in ("refuted", "undecided"):
        yield f"Its derivation is {table.proof.status} at: {_weakest_step(table.proof)}"
    for difference in table.differences:
        if difference.erratum is None:
            yield f"{words.text(described(difference))}."
    differing = {(difference.row, difference.column) for difference in table.differences}
    for erratum, cells in TABLES[table.numeral].misprints:
        if not cells.keys() <= differing:
            yield f"The derivation repeats a known misprint: {erratum.place}."


def _proof_problems(proof: Proof) -> Iterator[str]:
    if proof.status == "undecided":
        yield f"It is undecided at: {_weakest_step(proof)}"
    elif proof.status == "refuted" and proof.correction is None:
        yield "It is refuted, and has no corrected form."
    elif proof.correction is not None and proof.correction.status in ("refuted", "undecided"):
        yield f"Its corrected form is {proof.correction.status}: {_weakest_step(proof.correction)}"


def _erratum_problems(erratum: Erratum) -> Iterator[str]:
    if erratum.proof.status != "refuted" or not erratum.counterexample:
        yield f"The erratum for {erratum.place} has no counterexample."
    else:
        for problem in _proof_problems(erratum.proof):
            yield f"The erratum for {erratum.place}: {problem}"


def _weakest_step(proof: Proof) -> str:
    """Return the claim of the innermost step that went wrong."""
    for step in proof.steps:
        if step.status in ("refuted", "undecided"):
            return _weakest_step(step)
    return words.text(proof.claim)
