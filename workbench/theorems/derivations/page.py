"""A derivation on the page: each line with its topic before it and its reason beside it."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from typing import get_args

import sympy

from workbench import stored
from workbench.display import Displayable, Equation, Formula, Words, words
from workbench.general import facts
from workbench.general.arguments import Step
from workbench.general.model import GeneralModel
from workbench.general.plane import GeneralPlane
from workbench.general.plane.argument import validity
from workbench.models import SignalModel
from workbench.models.core.facts import dimensions
from workbench.models.plane import PlaneModel
from workbench.proof import Status

_LETTER = re.compile(r"(?<![\w'-])([xyzqpnklDEFP])(?![\w'-])")  # of the mathematics, in a sentence
_WIDTH = 100  # of a terminal
_MARGIN = 17
_PREAMBLE = r"""\documentclass{article}
\usepackage[margin=2.2cm]{geometry}
\usepackage{amsmath,amssymb}
\begin{document}
"""
_LINE = r"""\par\noindent
\parbox[t]{0.13\linewidth}{\raggedright\itshape %s\strut}\hfill
\parbox[t]{0.57\linewidth}{\raggedright\lineskiplimit=3pt\lineskip=3pt %s\strut}\hfill
\parbox[t]{0.26\linewidth}{\raggedright\footnotesize %s\strut}\par\smallskip"""


@dataclass(frozen=True, repr=False)
class Derivation(Displayable):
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
    def status(self) -> Status:
        """The weakest status of any step."""
        found = (step.proof.status for step in self.steps if step.proof is not None)
        weakest: Status = min(found, key=get_args(Status).index)
        return weakest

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

    def _lines(self) -> Iterator[tuple[str, list[Words], Words]]:
        """Yield the topic where it changes, the statement case by case, and the reason."""
        topic = ""
        for step in self.steps:
            doubt = (
                ""
                if step.status in ("given", "proved") or step.status in words.text(step.reason)
                else f" ({step.status})"
            )
            cases = list(map(_in_italics, _case_by_case(step.statement)))
            yield step.topic * (step.topic != topic), cases, _in_italics((step.reason, doubt))
            topic = step.topic

    def to_text(self) -> str:
        """Return the steps for a terminal."""
        lines = [words.text(self.title), ""]
        for topic, cases, reason in self._lines():
            lines += [
                (topic * (not at)).ljust(_MARGIN)
                + words.text(case).replace("\n", "\n" + " " * _MARGIN)
                for at, case in enumerate(cases)
            ]
            indent = " " * (_MARGIN + 4)
            lines += textwrap.wrap(
                words.text(reason), _WIDTH, initial_indent=indent, subsequent_indent=indent
            )
        return "\n".join(lines)

    def to_markdown(self) -> str:
        """Return the steps as a Markdown table with ``$...$`` mathematics."""
        lines = [f"**{words.markdown(self.title)}**", "", "| | step | reason |", "|:--|:--|:--|"]
        for topic, cases, reason in self._lines():
            statement = "<br>".join(map(words.markdown, cases))
            lines.append(f"| {topic and f'*{topic}*'} | {statement} | {words.markdown(reason)} |")
        return "\n".join(lines)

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
        for topic, cases, reason in self._lines():
            statement = r"\\{}".join(map(words.latex, cases))
            lines.append(
                r"\smallskip" * bool(topic) + _LINE % (topic, statement, words.latex(reason))
            )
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
            }
            for s in self.steps
        ]
        return {"title": words.text(self.title), "status": self.status, "steps": steps}

    def _repr_markdown_(self) -> str:
        return self.to_markdown()

    def _repr_latex_(self) -> None:
        """Offer no LaTeX to a notebook, which typesets only math mode."""

    def __reduce__(self) -> stored.Call:
        return stored.call("derivation", self.model)

    def __repr__(self) -> str:
        return f"<Derivation, {self.status}: {words.text(self.title)}>"


def _case_by_case(statement: Words) -> list[Words]:
    """Return a statement that begins with an equation in cases, with one line for each."""
    first, *rest = statement if isinstance(statement, tuple) else (statement,)
    *named, value = first.sides if isinstance(first, Equation) else (first,)
    if not (named and isinstance(value, sympy.Expr) and value.has(sympy.Piecewise)):
        return [statement]
    lines: list[Words] = [(Equation((*named, v)), when) for v, when in facts.cases(value)]
    return [*lines[:-1], (lines[-1], "," * bool(words.text(tuple(rest))), *rest)]


def _in_italics(sentence: Words) -> Words:
    """Return the words with each lone letter as a formula."""
    if isinstance(sentence, tuple):
        return tuple(map(_in_italics, sentence))
    if not isinstance(sentence, str):
        return sentence
    parts = _LETTER.split(sentence)
    return tuple(Formula(part, part) if at % 2 else part for at, part in enumerate(parts))
