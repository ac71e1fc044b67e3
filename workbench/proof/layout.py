"""A proof as numbered lines, in plain text, Markdown and LaTeX."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from workbench.display import align, words
from workbench.display.words import Words
from workbench.proof.outline import Part, Shown, Step, outline

_LATEX_DEPTH = 4  # of nested lists


@dataclass(frozen=True)
class _Format:
    show: Callable[[Words], str]
    bold: Callable[[str], str]
    table: Callable[[Sequence[Sequence[str]]], str]

    def part(self, part: Part) -> str:
        if isinstance(part.content, list):
            return self.table([[*map(self.show, row)] for row in part.content])
        return self.show((part.mark, " ", part.content) if part.mark else part.content)


def _markdown_table(rows: Sequence[Sequence[str]]) -> str:
    head, *body = rows
    return "\n".join(f"| {' | '.join(row)} |" for row in (head, ["---"] * len(head), *body))


def latex_table(rows: Sequence[Sequence[str]]) -> str:
    """Return a ``tabular`` of cells that are LaTeX already, beginning with its head."""
    head, *body = (" & ".join(row) + r" \\" for row in rows)
    columns = "l" * len(rows[0])
    return "\n".join([rf"\begin{{tabular}}{{{columns}}}", head, r"\hline", *body, r"\end{tabular}"])


_TEXT = _Format(words.text, str, align)
_MARKDOWN = _Format(words.markdown, "**{}**".format, _markdown_table)
_LATEX = _Format(words.latex, r"\textbf{{{}}}".format, latex_table)


def as_text(proof: Shown) -> str:
    """Return the claim, its status and the numbered steps."""
    output = []
    for depth, number, line in _lines(outline(proof, typeset=False), _TEXT):
        margin = f"{number}. " if number else ""
        indent = "     " * depth
        output.append(margin.rjust(len(indent)) + line.replace("\n", "\n" + indent))
    return "\n".join(output)


def as_markdown(proof: Shown, keep: int | None = None) -> str:
    """Return the same as Markdown, with at most ``keep`` steps at each level."""
    output = []
    for depth, number, line in _lines(outline(proof, keep=keep), _MARKDOWN):
        indent = "    " * depth
        margin = "    " * (depth - 1) + f"{number}.".ljust(3) + " " if number else indent
        output.append(margin + line.replace("\n", "\n" + indent))
    return "\n\n".join(output)


def as_latex(proof: Shown) -> str:
    """Return the same as paragraphs for a document that loads amsmath."""
    output, level = [], 0
    for depth, number, line in _lines(outline(proof), _LATEX):
        depth = min(depth, _LATEX_DEPTH)
        output += [r"\begin{enumerate}"] * (depth - level)
        output += [r"\end{enumerate}"] * (level - depth)
        output.append(rf"\item[{number}.] {line}" if number else rf"\par\noindent {line}")
        level = depth
    return "\n".join(output + [r"\end{enumerate}"] * level)


def _lines(
    step: Step, form: _Format, depth: int = 0, number: int = 0
) -> Iterator[tuple[int, int, str]]:
    """Yield each line with its depth, and its number if it begins a step."""
    claim = form.show(step.claim)
    facts = f"rests on: {'; '.join(step.facts)}" if step.facts else ""
    if not depth:
        status = step.status.capitalize() + (f" ({facts}):" if facts else ":")
        yield 0, 0, f"{form.bold(form.show(status))} {claim}"
    elif step.status == "proved" and not facts:
        yield depth, number, claim
    else:
        status = "; ".join(filter(None, (step.status, facts)))
        yield depth, number, f"{claim} ({form.bold(form.show(status))})"
    lines = [form.part(part) for part in step.parts]
    lines += map(form.show, (*step.definitions, *step.notes))
    yield from ((depth, 0, line) for line in lines)
    for inner in step.steps:
        if isinstance(inner, str):
            yield depth, 0, form.show(inner)
        else:
            yield from _lines(inner, form, depth + 1, inner.number[-1])
    if step.correction is not None:
        yield depth, 0, form.bold("Corrected form")
        yield from _lines(step.correction, form, depth + 1, 1)
