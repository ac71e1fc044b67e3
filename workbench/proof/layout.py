"""A proof as numbered lines, in plain text, Markdown and LaTeX."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from workbench.display import align, elided, words
from workbench.display.words import Words, listed
from workbench.proof.cases import assignment, listed_cases
from workbench.proof.logic import Table, wording

Shown = Any
"""A ``Proof``, which imports this module."""

_LATEX_DEPTH = 4  # of nested lists


@dataclass(frozen=True)
class _Format:
    show: Callable[[Words], str]
    bold: Callable[[str], str]
    table: Callable[[Sequence[Sequence[str]]], str]


def _markdown_table(rows: Sequence[Sequence[str]]) -> str:
    head, *body = rows
    return "\n".join(f"| {' | '.join(row)} |" for row in (head, ["---"] * len(head), *body))


def _latex_table(rows: Sequence[Sequence[str]]) -> str:
    head, *body = (" & ".join(row) + r" \\" for row in rows)
    columns = "l" * len(rows[0])
    return "\n".join([rf"\begin{{tabular}}{{{columns}}}", head, r"\hline", *body, r"\end{tabular}"])


_TEXT = _Format(words.text, str, align)
_MARKDOWN = _Format(words.markdown, "**{}**".format, _markdown_table)
_LATEX = _Format(words.latex, r"\textbf{{{}}}".format, _latex_table)


def as_text(proof: Shown) -> str:
    """Return the claim, its status and the numbered steps."""
    output = []
    for depth, number, line in _lines(proof, _TEXT):
        margin = f"{number}. " if number else ""
        indent = "     " * depth
        output.append(margin.rjust(len(indent)) + line.replace("\n", "\n" + indent))
    return "\n".join(output)


def as_markdown(proof: Shown, keep: int | None = None) -> str:
    """Return the same as Markdown, with at most ``keep`` steps at each level."""
    output = []
    for depth, number, line in _lines(proof, _MARKDOWN, keep):
        indent = "    " * depth
        margin = "    " * (depth - 1) + f"{number}.".ljust(3) + " " if number else indent
        output.append(margin + line.replace("\n", "\n" + indent))
    return "\n\n".join(output)


def as_latex(proof: Shown) -> str:
    """Return the same as paragraphs for a document that loads amsmath."""
    output, level = [], 0
    for depth, number, line in _lines(proof, _LATEX):
        depth = min(depth, _LATEX_DEPTH)
        output += [r"\begin{enumerate}"] * (depth - level)
        output += [r"\end{enumerate}"] * (level - depth)
        output.append(rf"\item[{number}.] {line}" if number else rf"\par\noindent {line}")
        level = depth
    return "\n".join(output + [r"\end{enumerate}"] * level)


def paragraphs(proof: Shown) -> list[Words]:
    """Return the claim with its label and its range: one line, or one for each numbered part."""
    lines = [] if proof.statement is None else wording.paragraphs(proof.statement)
    if not lines[1:] or words.text(listed(lines, " ")) != words.text(proof.claim):
        lines = [(proof.claim, ", ", proof.valid) if proof.valid else proof.claim]
    return [(proof.label, ": ", lines[0]) if proof.label else lines[0], *lines[1:]]


def definitions(proof: Shown) -> list[Words]:
    """Return what the notions in the claim abbreviate."""
    return [] if proof.statement is None else wording.definitions(proof.statement)


def tables(proof: Shown) -> list[list[list[Words]]]:
    """Return the rows of each table that the claim speaks of, beginning with its head."""
    return [] if proof.statement is None else wording.tables(proof.statement)


def notes(proof: Shown) -> Iterator[Words]:
    """Yield the lines that stand between a claim and its steps."""
    if proof.reason:
        yield proof.reason
    if proof.counterexample:
        yield f"Counterexample: {assignment(proof.counterexample)}."
    if any(proof.cases):
        yield f"Checked at {listed_cases(proof.cases)}."
    if proof.cofactor is not None:
        yield "Cofactor: ", proof.cofactor


def shown_steps(proof: Shown, keep: int | None = None) -> list[Shown | str]:
    """Return the steps to print, with a sentence in place of those that are left out.

    The rows of a table are all proved in one way, so only the first is written out.
    """
    steps = list(proof.steps)
    if isinstance(proof.statement, Table) and proof.status == "proved":
        names = [name for name, _ in proof.statement.rows[1:]]
        kept = [step for step in steps if step.label not in names]
        if others := len(steps) - len(kept):
            rest = "The other row is" if others == 1 else f"The other {others} rows are"
            return [*kept, f"{rest} proved in the same way."]
    positions = elided(len(steps), keep or len(steps))
    left_out = f"... and {len(steps) - len(positions) + 1} more steps, which are in .steps"
    return [left_out if position is None else steps[position] for position in positions]


def _lines(
    proof: Shown,
    form: _Format,
    keep: int | None = None,
    depth: int = 0,
    number: int = 0,
    explained: set[str] | None = None,
) -> Iterator[tuple[int, int, str]]:
    """Yield each line with its depth, and its number if it begins a step."""
    is_whole, explained = explained is None, set() if explained is None else explained
    claim, *parts = map(form.show, paragraphs(proof))
    facts = f"rests on: {'; '.join(proof.rests_on)}" if is_whole and proof.rests_on else ""
    if not depth:
        status = proof.status.capitalize() + (f" ({facts}):" if facts else ":")
        yield 0, 0, f"{form.bold(form.show(status))} {claim}"
    elif proof.status == "proved" and not facts:
        yield depth, number, claim
    else:
        status = "; ".join(filter(None, (proof.status, facts)))
        yield depth, number, f"{claim} ({form.bold(form.show(status))})"
    if is_whole and proof.assumptions:
        parts.append(form.show(("Assuming that ", listed(proof.assumptions, "; "), ".")))
    explanations = [form.table([[*map(form.show, row)] for row in rows]) for rows in tables(proof)]
    explanations += map(form.show, definitions(proof))
    parts += [each for each in explanations if each not in explained]
    explained.update(explanations)
    for line in (*parts, *map(form.show, notes(proof))):
        yield depth, 0, line
    for step in shown_steps(proof, keep):
        if isinstance(step, str):
            yield depth, 0, form.show(step)
        else:
            place = next(at for at, each in enumerate(proof.steps, start=1) if each is step)
            yield from _lines(step, form, keep, depth + 1, place, explained)
    if proof.correction is not None:
        yield depth, 0, form.bold("Corrected form")
        yield from _lines(proof.correction, form, keep, depth + 1, 1)
