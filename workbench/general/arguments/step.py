"""One line of a derivation, and how the prover is asked about it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import sympy

from workbench import stored
from workbench.display import Displayable, Equation, Words, words
from workbench.general.arguments.letters import posed
from workbench.models.formulas import Problem
from workbench.proof import Proof, deduce, identity, undecided


@dataclass(frozen=True, repr=False)
class Step(Displayable):
    """A statement with its reason. ``proof`` is None for what is given, or is a definition."""

    topic: str
    statement: Words
    reason: Words
    proof: Proof | None = None

    @staticmethod
    def shown_by(topic: str, statement: Words, reason: Words, premises: Iterable[Proof]) -> Step:
        """Return the step that follows from these premises."""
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


def holds(
    problem: Problem,
    left: sympy.Expr,
    right: sympy.Expr | int = 0,
    *,
    where: Mapping[sympy.Symbol, sympy.Expr] | None = None,
    modulo: sympy.Expr | None = None,
) -> Proof:
    """Prove an equation for every size, every index and every value of the parameters."""
    shown = Equation((left, sympy.S.One * right), modulus=modulo)
    parts = sympy.Tuple(*shown.sides, modulo or 0).xreplace(dict(where or {}))
    one, other, modulus = posed(parts, problem)
    proof = identity(one, other, modulo=None if modulo is None else modulus)
    meanings = [(" at ", Equation(pair)) for pair in (where or {}).items()]
    if proof.status == "proved":
        return Proof((shown, *meanings), "proved")
    # The prover has seen a stronger claim, so its counterexample need not be one to this line.
    return undecided((shown, *meanings), "The prover did not confirm this line.")
