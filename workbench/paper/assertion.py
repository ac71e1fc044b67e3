"""What the paper asserts, and where an assertion is known not to hold as printed.

An entry of the errata is of one of three kinds:

=========== ========================================================================
misprint    it does not hold as printed
condition   it needs a hypothesis, and a reader who does not know that may be misled
remark      a degenerate size or value, or a finding; no reader is misled
=========== ========================================================================

Only the first two are faults, and are counted as errata. One rule holds for every theorem, lemma
and equation: it is refuted exactly when a fault is in what it asserts, and not just in its proof
or in the text about it. ``Assertion.proof`` applies that rule.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from typing import Literal, TypeAlias

from workbench.display import Displayable, words
from workbench.proof import Proof, Words

Kind: TypeAlias = Literal["misprint", "condition", "remark"]
About: TypeAlias = Literal["statement", "proof", "text"]

VERSION = "arXiv:cs/0612077, undated copy of 66 pages"
"""The paper that was read. It bears no version number, so it is told by its length."""


@dataclass(frozen=True, repr=False)
class Erratum(Displayable):
    """A misprint, a condition that the paper leaves unstated, or a remark.

    Attributes
    ----------
    place : str
        Where a reader finds it, by the paper's own numbers.
    page : int
        Its page.
    version : str
        The copy of the paper that was read.
    kind : str
        ``"misprint"``, ``"condition"`` or ``"remark"``.
    about : str
        Whether it is in a ``"statement"``, in its ``"proof"``, or in the ``"text"`` about it.
    printed, correction : text, formula, or a tuple of those
        What the paper says, and what holds.
    paraphrased : bool
        False if ``printed`` is the paper's own formula, symbol for symbol.
    counterexample : dict or None
        The exact values at which the literal reading fails.
    proof : Proof
        The refutation of the literal reading. Its ``correction`` proves what does hold.

    Methods
    -------
    to_markdown()
        The entry as Markdown.
    to_dict()
        Plain data for JSON.

    See Also
    --------
    paper.errata : lists them.

    Examples
    --------
    >>> (erratum,) = [each for each in wb.paper.errata() if each.place == "Equation (71)"]
    >>> erratum.kind, erratum.page, erratum.proof.status
    ('misprint', 28, 'refuted')
    """

    place: str
    """Where a reader finds it, by the paper's own numbers."""
    kind: Kind
    printed: Words
    correction: Words
    _refute: Callable[[], Proof] = field(compare=False)
    _: KW_ONLY
    page: int
    version: str = VERSION
    about: About = "text"
    """Whether it is in what its item asserts, in the item's proof, or in the text about it."""
    paraphrased: bool = True
    """False if ``printed`` is the paper's own formula, symbol for symbol."""

    @property
    def is_fault(self) -> bool:
        """Whether it counts as an erratum, which a remark does not."""
        return self.kind != "remark"

    @cached_property
    def proof(self) -> Proof:
        """The refutation of the literal reading. Its ``correction`` proves what does hold."""
        return self._refute()

    @property
    def counterexample(self) -> dict[str, object] | None:
        """The exact values at which the literal reading fails."""
        return self.proof.counterexample

    def lines(self) -> dict[str, Words]:
        """Return what is printed and what we say to it, each under its label."""
        return {
            "Printed (paraphrased)" if self.paraphrased else "Printed": self.printed,
            "Correction" if self.is_fault else "Remark": self.correction,
        }

    def __repr__(self) -> str:
        return f"<Erratum, {self.kind}: {self.place}>"

    def to_text(self) -> str:
        """Return the place, the printed form and the correction."""
        lines = (f"  {label.lower()}: {words.text(line)}" for label, line in self.lines().items())
        return "\n".join([f"{self.place} ({self._source})", *lines])

    def to_markdown(self) -> str:
        """Return the entry as Markdown with ``$...$`` mathematics."""
        lines = (f"- {label}: {words.markdown(line)}" for label, line in self.lines().items())
        return "\n".join([f"**{words.markdown(self.place)}** ({self._source})\n", *lines])

    def to_latex(self) -> str:
        """Return the entry as a paragraph for a document that loads amsmath and amssymb."""
        heading = rf"\par\noindent\textbf{{{words.latex(self.place)}}} ({self._source})."
        lines = (rf"\\ {label}: {words.latex(line)}" for label, line in self.lines().items())
        return "\n".join([heading, *lines])

    def to_dict(self) -> dict[str, object]:
        """Return the entry and its refutation as plain data for JSON."""
        return {
            "place": self.place,
            "page": self.page,
            "version": self.version,
            "kind": self.kind,
            "about": self.about,
            "printed": words.text(self.printed),
            "paraphrased": self.paraphrased,
            "correction": words.text(self.correction),
            "proof": self.proof.to_dict(),
        }

    @property
    def _source(self) -> str:
        return f"{self.kind}; page {self.page} of {self.version}"

    def _as_an_item(self, most: int | None, depth: int) -> str:
        return f"page {self.page}, {self.kind}: {self.place}"

    def _repr_markdown_(self) -> str:
        return self.to_markdown()

    def _repr_latex_(self) -> None:
        return None


@dataclass(frozen=True)
class Assertion:
    """A theorem, a lemma, an equation or a remark of the paper, and the way to settle it."""

    key: str
    """Its name on the command line: "thm20", "lem11", "eq71", or words for an unnumbered one."""
    place: str
    """How the paper would cite it: "Theorem 20", "Equation (71)", "Section VI-G, after (70)"."""
    section: str
    """As "VI-G", or an appendix as "C"."""
    title: str
    """It may have LaTeX between dollar signs."""
    argue: Callable[[], Proof]
    """Settles the form that holds: the printed one, or else the corrected one."""
    errata: tuple[Erratum, ...] = ()

    @property
    def refuted_by(self) -> Erratum | None:
        """The first misprint or condition that is in what is asserted."""
        faults = (each for each in self.errata if each.is_fault and each.about == "statement")
        return next(faults, None)

    @cached_property
    def proof(self) -> Proof:
        """The outcome for the assertion as printed."""
        if self.refuted_by is None:
            return self.argue()
        return replace(self.refuted_by.proof, correction=self.argue())
