"""The one fact sheet: a heading, a table of facts, and matrices, on one screen."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from typing import ClassVar, TypeAlias

import sympy

from workbench.display import printers
from workbench.display.characters import for_pdflatex
from workbench.display.layout import align, elided, latex_array, latex_matrix, text_matrix
from workbench.display.legend import Grid, Legend, symbols_in
from workbench.display.results import Displayable
from workbench.display.words import Formula

Fact: TypeAlias = tuple[str, object]
"""A label, and words, a number, a formula, a matrix, or a tuple of those to be listed."""

_ITEMS_SHOWN = 12
ROWS_SHOWN = 12


class FactSheet(Displayable):
    """A result that shows as a heading and a short list of facts. Long ones are elided."""

    _gap: ClassVar[str] = "\n"
    """What stands between the parts of the sheet in plain text."""

    @abstractmethod
    def _heading(self) -> str | Formula: ...

    @abstractmethod
    def _facts(self) -> Sequence[Fact]: ...

    def _exhibits(self, as_latex: bool) -> Sequence[tuple[str, str]]:
        """Return labelled blocks that are too wide to stand beside their labels in plain text."""
        return ()

    def _remark(self) -> str:
        """Return a closing sentence, if there is one."""
        return ""

    def __repr__(self) -> str:
        return f"<{self._heading()}>"

    def _as_an_item(self, most: int | None, depth: int) -> str | Formula:
        return self._heading()

    def to_text(self) -> str:
        facts = self._facts()
        legend = Legend(symbols_in(facts))
        rows = [
            ["" if at else label, line]
            for label, fact in facts
            for at, line in enumerate(_written(fact, legend, False).splitlines())
        ]
        table = "\n".join([align(rows), *legend.text_lines()])
        exhibits = [f"{label}\n{block}" for label, block in self._exhibits(False)]
        parts = [_written(self._heading(), legend, False), table, *exhibits, self._remark()]
        return self._gap.join(filter(None, parts))

    def to_latex(self) -> str:
        return for_pdflatex(self._sheet())

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._sheet()}$"

    def _sheet(self) -> str:
        facts = self._facts()
        legend = Legend(symbols_in(facts))
        rows = [[_written(part, legend, True) for part in fact] for fact in facts]
        rows += [[Formula.plain(label).latex, block] for label, block in self._exhibits(True)]
        lines = [_written(self._heading(), legend, True)]
        if rows:
            lines += [latex_array(rows, "ll"), *legend.latex_lines()]
        if remark := self._remark():
            lines.append(Formula.plain(remark).latex)
        return latex_array([[line] for line in lines], "l")


def _written(fact: object, legend: Legend, as_latex: bool) -> str:
    if isinstance(fact, str):
        fact = Formula.plain(fact)
    if isinstance(fact, Grid):
        layout = latex_matrix if as_latex else text_matrix
        return layout(fact.cells(legend, as_latex, ROWS_SHOWN))
    if isinstance(fact, tuple):
        items = ("…" if i is None else fact[i] for i in elided(len(fact), _ITEMS_SHOWN))
        return (r",\ " if as_latex else ", ").join(_written(v, legend, as_latex) for v in items)
    if isinstance(fact, Displayable):
        return fact.to_latex() if as_latex else fact.to_text()
    if isinstance(fact, sympy.Basic):
        fact = legend.shorten(fact)
    return printers.latex(fact) if as_latex else printers.text(fact)
