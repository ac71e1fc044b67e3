"""One line of a derivation."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from workbench import stored
from workbench.display import Displayable, Words, words
from workbench.proof import Proof, deduce


@dataclass(frozen=True, repr=False)
class Step(Displayable):
    """One line of a derivation: a statement with its reason.

    Attributes
    ----------
    topic : str
        What the line is about, such as ``"basis"``.
    statement, reason : text, formula, or a tuple of those
        What holds, and why.
    status : str
        That of the proof, or ``"given"``.
    proof : Proof or None
        None for what is given, or is a definition.
    table : tuple of rows
        The cases that the statement speaks of, beginning with the head. Most lines have none.

    See Also
    --------
    Derivation.steps : lists the lines.

    Examples
    --------
    >>> step = wb.derivation(wb.model("DCT-2", 2)).steps[0]
    >>> step.topic, step.status
    ('shift', 'given')
    """

    topic: str
    statement: Words
    reason: Words
    proof: Proof | None = None
    table: tuple[tuple[Words, ...], ...] = ()

    @staticmethod
    def shown_by(topic: str, statement: Words, reason: Words, premises: Iterable[Proof]) -> Step:
        """Return the step that only its reason joins to these premises, so at most checked."""
        return Step(topic, statement, reason, deduce(statement, premises, reason))

    def __reduce__(self) -> stored.Call:
        return stored.call("Step", **vars(self))

    @property
    def status(self) -> str:
        """That of the proof, or "given"."""
        return "given" if self.proof is None else self.proof.status

    def to_text(self) -> str:
        return words.text(self.statement)

    def to_latex(self) -> str:
        return words.math(self.statement)

    def __repr__(self) -> str:
        return f"<Step, {self.status}: {self.to_text()}>"
