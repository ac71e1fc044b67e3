"""A formula that is notation alone: something to show, with nothing to compute."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.display import Displayable


@dataclass(frozen=True, repr=False)
class Formula(Displayable):
    r"""One formula, written once for a terminal and once in LaTeX.

    >>> print(Formula("φ(h)·s", r"\phi(h) \cdot s"))
    φ(h)·s
    """

    text: str
    latex: str

    def __repr__(self) -> str:
        return self.text

    def to_text(self) -> str:
        """Return the formula as plain text."""
        return self.text

    def to_latex(self) -> str:
        """Return the formula as LaTeX for math mode."""
        return self.latex
