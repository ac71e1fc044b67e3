"""A derivation on the page: each line with its topic before it and its reason beside it."""

from __future__ import annotations

import re
import textwrap
from abc import abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import get_args

import sympy

from workbench import stored
from workbench.display import Displayable, Equation, Formula, Words, align, words
from workbench.display.signs import with_signs
from workbench.general import facts
from workbench.general.arguments import Step
from workbench.general.model import GeneralModel
from workbench.general.plane import GeneralPlane
from workbench.general.plane.argument import validity
from workbench.models import SignalModel
from workbench.models.core.facts import dimensions
from workbench.models.plane import PlaneModel
from workbench.proof import Status
from workbench.proof.layout import latex_table

_LETTER = re.compile(r"(?<![\w'-])([xyzqpnklDEFP])(?![\w'-])")  # of the mathematics, in a sentence
_WIDTH = 100  # of a terminal
_MARGIN = 17
_HEAD = ["", "step", "reason"]
_UNBROKEN = 80  # characters of a formula that a notebook keeps on one line
_PREAMBLE = r"""\documentclass{article}
\usepackage[margin=2.2cm]{geometry}
\usepackage{amsmath,amssymb}
\begin{document}
"""
_LINE = r"""\par\noindent
\parbox[t]{0.13\linewidth}{\raggedright\itshape %s\strut}\hfill
\parbox[t]{0.57\linewidth}{\raggedright\lineskiplimit=3pt\lineskip=3pt %s\strut}\hfill
\parbox[t]{0.26\linewidth}{\raggedright\footnotesize %s\strut}\par\smallskip"""
_TABLE = r"""\begin{center}\renewcommand{\arraystretch}{1.6}
%s
\end{center}"""


class WorkedSteps(Displayable):
    """Steps under a title, in each format. A step's table stands below it, at the full width."""

    steps: tuple[Step, ...]

    @property
    @abstractmethod
    def title(self) -> Words:
        """What the steps derive."""

    @property
    def status(self) -> Status:
        """The weakest status of any step."""
        found = (step.proof.status for step in self.steps if step.proof is not None)
        weakest: Status = min(found, key=get_args(Status).index)
        return weakest

    def _remark(self) -> str:
        """Return a closing sentence, if there is one."""
        return ""

    def lines(self) -> Iterator[tuple[str, list[Words], Words]]:
        """Yield the topic where it changes, the statement case by case, and the reason."""
        topic = ""
        for step in self.steps:
            doubt = (
                ""
                if step.status in ("given", "proved") or step.status in words.text(step.reason)
                else f" ({step.status})"
            )
            cases = list(map(_typeset, case_by_case(step.statement)))
            yield step.topic * (step.topic != topic), cases, _typeset((step.reason, doubt))
            topic = step.topic

    def _tables(self, show: Callable[[Words], str]) -> list[list[list[str]]]:
        """Return the cells of each step's table."""
        return [[[*map(show, row)] for row in step.table] for step in self.steps]

    def to_text(self) -> str:
        """Return the steps for a terminal."""
        lines = [words.text(self.title), ""]
        tables = self._tables(words.text)
        for (topic, cases, reason), table in zip(self.lines(), tables, strict=True):
            lines += [
                (topic * (not at)).ljust(_MARGIN)
                + words.text(case).replace("\n", "\n" + " " * _MARGIN)
                for at, case in enumerate(cases)
            ]
            indent = " " * (_MARGIN + 4)
            lines += textwrap.wrap(
                words.text(reason), _WIDTH, initial_indent=indent, subsequent_indent=indent
            )
            if table:
                lines += ["", textwrap.indent(align(table), "    "), ""]
        return "\n\n".join(filter(None, ["\n".join(lines).rstrip(), self._remark()]))

    def to_markdown(self) -> str:
        """Return the steps as a Markdown table with ``$...$`` mathematics."""
        return self._markdown(words.markdown, "<br>")

    def _markdown(self, show: Callable[[Words], str], between_cases: str) -> str:
        blocks, rows = [f"**{words.markdown(with_signs(self.title))}**"], []
        for (topic, cases, reason), table in zip(self.lines(), self._tables(show), strict=True):
            statement = between_cases.join(map(show, cases))
            rows.append([topic and f"*{topic}*", statement, show(reason)])
            if table:
                blocks += _markdown_table([_HEAD, *rows]), _markdown_table(table)
                rows = []
        if rows:
            blocks.append(_markdown_table([_HEAD, *rows]))
        if remark := self._remark():
            blocks.append(f"*{remark}*")
        return "\n\n".join(blocks)

    def to_latex(self, standalone: bool = False) -> str:
        """Return the steps as LaTeX.

        Parameters
        ----------
        standalone : bool, default False
            Whether to return a whole document. Otherwise the text is for the body of a document
            that loads amsmath.

        Returns
        -------
        str
            The source.

        Examples
        --------
        >>> source = wb.derivation(wb.model("DCT-2", 2)).to_latex(standalone=True)
        >>> print(source)
        \\documentclass...
        \\end{document}
        """
        lines = [rf"\par\noindent\textbf{{{words.latex(self.title)}}}\par\medskip"]
        tables = self._tables(words.latex)
        for (topic, cases, reason), table in zip(self.lines(), tables, strict=True):
            statement = r"\\{}".join(map(words.latex, cases))
            lines.append(
                r"\smallskip" * bool(topic) + _LINE % (topic, statement, words.latex(reason))
            )
            if table:
                lines.append(_TABLE % latex_table(table))
        if remark := self._remark():
            lines.append(rf"\par\smallskip\noindent{{\footnotesize {words.latex(remark)}}}")
        body = "\n".join(lines)
        return f"{_PREAMBLE}{body}\n\\end{{document}}\n" if standalone else body

    def to_dict(self) -> dict[str, object]:
        """Return the steps as plain data for JSON."""
        steps = [
            {
                "topic": s.topic,
                "statement": s.to_text(),
                "reason": words.text(s.reason),
                "status": s.status,
                **({"table": table} if table else {}),
            }
            for s, table in zip(self.steps, self._tables(words.text), strict=True)
        ]
        return {"title": words.text(self.title), "status": self.status, "steps": steps}

    def _repr_markdown_(self) -> str:
        return self._markdown(_on_screen, "<br><br>")

    def _repr_latex_(self) -> None:
        """Offer no LaTeX to a notebook, which typesets only math mode."""

    def __repr__(self) -> str:
        return f"<{type(self).__name__}, {self.status}: {words.text(self.title)}>"


@dataclass(frozen=True, repr=False)
class Derivation(WorkedSteps):
    """The worked steps from a model's shift to its transform.

    Attributes
    ----------
    model : SignalModel, GeneralModel or GeneralPlane
        The model that is derived.
    steps : tuple of DerivationStep
        The lines, each with its topic, statement, reason and proof.
    status : str
        The weakest status of any step.

    Methods
    -------
    to_latex(standalone=False)
        The steps for a paper.
    to_markdown()
        The steps as a table.
    to_dict()
        Plain data for JSON.

    See Also
    --------
    derivation : returns one.

    Examples
    --------
    >>> story = wb.derivation(wb.model("DCT-2", 2))
    >>> story.status, story.steps[0].to_text()
    ('checked', 'q t[k] = 1/2*t[k-1] + 1/2*t[k+1]')
    """

    model: SignalModel | GeneralModel | GeneralPlane
    steps: tuple[Step, ...]

    @property
    def title(self) -> Words:
        """The model, and what the steps cover."""
        name = self.model.name or "A signal model"
        if isinstance(self.model, GeneralModel):
            size = "" if self.model.n.is_Symbol else (" of size ", self.model.n)
            return name, size, ", for ", facts.validity(self.model)
        if isinstance(self.model, GeneralPlane):
            return name, " on the plane, for ", validity(self.model)
        if isinstance(self.model, PlaneModel):
            return f"{name} on ", dimensions(self.model.shape), " marks"
        return f"{name} of size {self.model.n}"

    def __reduce__(self) -> stored.Call:
        return stored.call("derivation", self.model)


def _markdown_table(rows: list[list[str]]) -> str:
    head, *body = (
        "|" + "|".join(f" {cell} " if cell else " " for cell in row) + "|" for row in rows
    )
    return "\n".join([head, "|" + ":--|" * len(rows[0]), *body])


def _on_screen(sentence: Words) -> str:
    """Return Markdown in which fractions are large, and short formulas stay whole."""

    def enlarged(piece: Words) -> Words:
        if not words.is_formula(piece):
            return piece
        text, latex = words.text(piece), rf"\displaystyle {words.math(piece)}"
        return Formula(text, f"{{{latex}}}" if len(text) <= _UNBROKEN else latex)

    return words.markdown(tuple(map(enlarged, words.pieces(sentence))))


def case_by_case(statement: Words) -> list[Words]:
    """Return a statement that begins with an equation in cases, with one line for each."""
    first, *rest = statement if isinstance(statement, tuple) else (statement,)
    *named, value = first.sides if isinstance(first, Equation) else (first,)
    if not (named and isinstance(value, sympy.Expr) and value.has(sympy.Piecewise)):
        return [statement]
    lines: list[Words] = [(Equation((*named, v)), when) for v, when in facts.cases(value)]
    return [*lines[:-1], (lines[-1], "," * bool(words.text(tuple(rest))), *rest)]


def _typeset(sentence: Words) -> Words:
    return _in_italics(with_signs(sentence))


def _in_italics(sentence: Words) -> Words:
    """Return the words with each lone letter as a formula."""
    if isinstance(sentence, tuple):
        return tuple(map(_in_italics, sentence))
    if not isinstance(sentence, str):
        return sentence
    parts = _LETTER.split(sentence)
    return tuple(Formula(part, part) if at % 2 else part for at, part in enumerate(parts))
