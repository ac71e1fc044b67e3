"""Results that show as a heading and a short list of facts."""

from __future__ import annotations

from abc import abstractmethod

from workbench import display
from workbench.exact import ExactMatrix, Legend
from workbench.models.summary import Fact

_ITEMS_SHOWN = 12
_ROWS_SHOWN = 12


class FactSheet(display.Displayable):
    """A fact is words, a number, a matrix, or a tuple of words or numbers. Long ones are elided."""

    @abstractmethod
    def _heading(self) -> str: ...

    @abstractmethod
    def _facts(self) -> list[tuple[str, object]]: ...

    def __repr__(self) -> str:
        return f"<{self._heading()}>"

    def to_text(self) -> str:
        legend = Legend()
        rows = [
            ["" if i else title, line]
            for title, fact in self._facts()
            for i, line in enumerate(_written(fact, legend, False).splitlines())
        ]
        return "\n".join([self._heading(), display.align(rows), *legend.text_lines()])

    def to_latex(self) -> str:
        legend = Legend()
        facts = [[_written(part, legend, True) for part in fact] for fact in self._facts()]
        lines = [_written(self._heading(), legend, True), display.latex_array(facts, "ll")]
        return display.latex_array([[line] for line in [*lines, *legend.latex_lines()]], "l")


def _written(fact: object, legend: Legend, as_latex: bool) -> str:
    if isinstance(fact, Fact):
        return fact.latex if as_latex else fact.text
    if isinstance(fact, str):
        return Fact.words("", fact.replace("…", "...")).latex if as_latex else fact
    if isinstance(fact, ExactMatrix):
        layout = display.latex_matrix if as_latex else display.text_matrix
        return layout(fact.cells(legend, as_latex, _ROWS_SHOWN))
    if isinstance(fact, tuple):
        items = ("…" if i is None else fact[i] for i in display.elided(len(fact), _ITEMS_SHOWN))
        return (r",\ " if as_latex else ", ").join(_written(v, legend, as_latex) for v in items)
    shortened = legend.shorten(fact) if hasattr(fact, "atoms") else fact
    return display.latex(shortened) if as_latex else display.text(shortened)
