"""The record of an argument: what was claimed, what was run, and how far that goes."""

from __future__ import annotations

import textwrap
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeAlias

import sympy

from workbench import stored
from workbench.display import Displayable, Listing, words
from workbench.display.words import Words
from workbench.errors import Undecided
from workbench.proof import coq, layout, outline
from workbench.proof.cases import Cases, Counterexample, plain
from workbench.proof.logic import wording
from workbench.proof.logic.statements import Exists, Statement
from workbench.proof.logic.terms import Unjustified

Status: TypeAlias = Literal["refuted", "undecided", "cited", "checked", "proved"]

RULES: dict[str, Callable[..., Proof]] = {}
"""The rules of the kernel by name. ``kernel.rules`` enters them."""

_NOTEBOOK_STEPS = 24
_TYPESET: dict[str, type] = {"steps": Listing, "cases": Cases, "counterexample": Counterexample}
_OF_THE_PROVER = ("prover", "working", "decided")


@dataclass(frozen=True)
class Choice(stored.Storable):
    """The assumption that the letters of an existence statement have values that make it true."""

    statement: Exists
    needs: frozenset[Statement | Choice]
    """What that statement itself assumes."""


@dataclass(frozen=True)
class Warrant(stored.Storable):
    """The call of a rule that made a proof, and what the result depends on."""

    rule: str
    arguments: tuple[Any, ...]
    premises: tuple[Proof, ...] = ()
    assumptions: frozenset[Statement | Choice] = frozenset()
    facts: frozenset[str] = frozenset()


@dataclass(frozen=True, repr=False)
class Proof(Displayable):
    """A claim with its status, which never says more than was done.

    ``bool(proof)`` is True if it is proved or checked, and False if it is refuted. It raises
    ``Undecided`` if it is cited or undecided. See ``docs/proofs.md`` and ``docs/kernel.md``.

    Attributes
    ----------
    status : str
        - ``"proved"``: throughout ``valid``, by the kernel, from the facts in ``rests_on``.
        - ``"checked"``: at the instances in ``cases``, or by steps that only words join.
        - ``"refuted"``: by ``counterexample``.
        - ``"cited"``: no computation settles it, and ``reason`` says what it rests on.
        - ``"undecided"``: outside what the prover handles, and ``reason`` says why.
    claim, valid, reason : text, formula, or a tuple of those
        The claim; its range; and how it was settled, or why it was not.
    steps : tuple of Proof
        The proofs of smaller claims.
    cases : tuple of dict
        For a check, the instances that were checked.
    counterexample : dict or None
        The smallest one found, as values by the symbol's name.
    cofactor : sympy.Expr or None
        The certificate of a congruence: the difference of the sides, divided by the modulus.
    correction : Proof or None
        The proof of a corrected statement.
    formula : str or None
        The claim and its range as text that ``prove`` reads, or None if it is no formula.
    rests_on : tuple of str
        The names of the textbook facts that the argument takes as known.
    label, assumptions
        For a step: its name, and the hypotheses under which it is made.

    Methods
    -------
    recheck()
        Whether the kernel proves the claim again.
    to_coq()
        A file in which Coq proves it again.
    to_markdown()
        The proof as Markdown.
    to_dict()
        Plain data for JSON.

    See Also
    --------
    prove, verify, paper.statement : each returns one.

    Examples
    --------
    >>> proof = wb.prove("T[2n] = 2*T[n]^2 - 1")
    >>> proof.status, bool(proof)
    ('proved', True)
    >>> wrong = wb.prove("T[2n] = 2*T[n]^2 + 1")
    >>> wrong.status, bool(wrong)
    ('refuted', False)
    """

    claim: Words
    status: Status
    steps: tuple[Proof, ...] = ()
    reason: Words = ""
    valid: Words = ""
    """The range for which the claim is made."""
    cases: tuple[Mapping[str, Any], ...] = ()
    counterexample: dict[str, Any] | None = None
    cofactor: sympy.Expr | None = None
    """For a congruence, the polynomial that takes the modulus to the difference of the sides."""
    correction: Proof | None = None
    """For a refuted claim, the proof of its corrected form."""
    label: Words = ""
    """A name for the step, such as "DCT-2" or "Base case". It asserts nothing."""
    statement: Statement | None = field(default=None, compare=False)
    """What the kernel was asked, from which it made ``claim`` and ``valid``."""
    warrant: Warrant | None = field(default=None, compare=False)

    def __post_init__(self) -> None:
        for name, typeset in _TYPESET.items():
            if (value := getattr(self, name)) is not None and not isinstance(value, typeset):
                object.__setattr__(self, name, typeset(value))

    def __bool__(self) -> bool:
        """Return whether the claim holds where ``valid`` and ``cases`` say; raise if unknown."""
        if self.status in ("cited", "undecided"):
            raise Undecided(f"The claim is {self.status}, so it is neither true nor false here.")
        return self.status != "refuted"

    def __repr__(self) -> str:
        return f"<Proof, {self._standing}: {textwrap.shorten(words.text(self.claim), 100)}>"

    def __reduce__(self) -> stored.Call:
        return stored.call("Proof", **vars(self))

    @property
    def formula(self) -> str | None:
        """The claim and its range as text that ``prove`` reads, or None if it is no formula.

        >>> wb.prove("U[n-1](cos(k*pi/n)) = 0 for 0 < k < n").formula
        'U[n - 1](cos(pi*k/n)) = 0 for k >= 1, n >= k + 1, n != 0'
        """
        if self.statement is None or self.warrant is None:
            return None
        return wording.formula(self.statement) if self.warrant.rule in _OF_THE_PROVER else None

    @property
    def rests_on(self) -> tuple[str, ...]:
        """The names of the textbook facts that the argument takes as known."""
        if self.warrant is not None:
            return Listing(sorted(self.warrant.facts))
        return Listing(sorted({fact for step in self.steps for fact in step.rests_on}))

    @property
    def assumptions(self) -> tuple[Words, ...]:
        """For a step inside a longer argument, the hypotheses under which it is made."""
        made = self.warrant.assumptions if self.warrant else ()
        statements = (each.statement.body if isinstance(each, Choice) else each for each in made)
        return tuple(sorted(map(wording.phrase, statements), key=words.text))

    def recheck(self) -> bool:
        """Run every rule again from its formulas, and return whether that proves this very claim.

        >>> wb.prove("T[2n] = 2*T[n]^2 - 1").recheck(), wb.Proof("1 = 2", "proved").recheck()
        (True, False)
        """
        return _Rechecking().accepts(self)

    def corrected(self, correction: Proof) -> Proof:
        """Return this refutation together with the proof of what should have been claimed."""
        if self.status != "refuted":
            raise ValueError(f"Only a refuted claim has a correction; this one is {self.status}.")
        return replace(self, correction=correction)

    def to_text(self) -> str:
        """Return the claim, its status and the numbered steps."""
        return layout.as_text(self)

    def to_markdown(self) -> str:
        """Return the proof as Markdown with ``$...$`` mathematics."""
        return layout.as_markdown(self)

    def to_latex(self) -> str:
        """Return the proof as paragraphs for the body of a document that loads amsmath."""
        return layout.as_latex(self)

    def to_coq(self) -> str:
        """Return a self-contained file in which Coq proves the claim again, without axioms.

        For a proof that is no formula itself, such as a theorem of the paper, the file holds the
        steps that are within reach, and its header lists the others.

        Raises
        ------
        InputError
            If the claim is not proved, or is no polynomial identity or congruence in T, U, V, W
            and C with linear indices. The message names the part that is out of reach.

        Examples
        --------
        >>> print(wb.prove("T[2n] = 2*T[n]^2 - 1").to_coq())
        (* Written by asp-workbench...
        Theorem claim :
          forall (n : Z) (x : R),
          T (2 * n) x = 2 * T n x ^ 2 - 1.
        ...
        """
        return coq.export(self)

    def to_dict(self) -> dict[str, object]:
        """Return the proof as plain data for JSON."""
        return {
            "label": words.text(self.label),
            "claim": words.text(self.claim),
            "status": self.status,
            "valid": words.text(self.valid),
            "formula": self.formula,
            "assumptions": [*map(words.text, self.assumptions)],
            "rests_on": list(self.rests_on),
            "definitions": [words.text(each) for each in outline.definitions(self)],
            "tables": [[[*map(words.text, row)] for row in rows] for rows in outline.tables(self)],
            "reason": words.text(self.reason),
            "cases": [plain(case) for case in self.cases],
            "counterexample": None if self.counterexample is None else plain(self.counterexample),
            "cofactor": None if self.cofactor is None else words.text(self.cofactor),
            "correction": None if self.correction is None else self.correction.to_dict(),
            "steps": [step.to_dict() for step in self.steps],
        }

    def _repr_markdown_(self) -> str:
        return layout.as_markdown(self, _NOTEBOOK_STEPS)

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {words.math(self.claim)} \quad \text{{({self._standing})}}$"

    def _as_an_item(self, most: int | None, depth: int) -> Words:
        return self.claim, (", ", self.valid) if self.valid else "", f" ({self._standing})"

    @property
    def _standing(self) -> str:
        return f"{self.status} under assumptions" if self.assumptions else self.status


class _Rechecking:
    """One second look at a proof, in which each call of a rule runs once."""

    def __init__(self) -> None:
        self.results: dict[int, tuple[Warrant, Proof | None]] = {}
        self.accepted: dict[int, Proof] = {}
        self.made: dict[int, frozenset[Statement | Choice]] = {}
        """All that is assumed somewhere in each accepted proof. Its steps may assume no more."""

    def accepts(self, proof: Proof) -> bool:
        if id(proof) in self.accepted:
            return True
        again = None if proof.warrant is None else self._again(proof.warrant)
        if again is None or proof.status != "proved" or not _say_the_same(proof, again):
            return False
        # Instances that only illustrate a proof are checked, and add nothing to it.
        shown = (step for step in proof.steps if step.status != "checked")
        assert again.warrant is not None
        made = again.warrant.assumptions.union(*(self.made[id(p)] for p in again.warrant.premises))
        for step in (step for step in shown if not _is_among(step, again.steps)):
            if not (self.accepts(step) and step.warrant and step.warrant.assumptions <= made):
                return False
        self.accepted[id(proof)], self.made[id(proof)] = proof, made
        return True

    def _again(self, warrant: Warrant) -> Proof | None:
        if id(warrant) not in self.results:
            try:
                again = RULES[warrant.rule](*warrant.arguments) if warrant.rule in RULES else None
            except Unjustified:
                again = None
            is_sound = (
                again is not None
                and again.warrant is not None
                and again.status == "proved"
                and all(map(self.accepts, again.warrant.premises))
            )
            self.results[id(warrant)] = warrant, again if is_sound else None
        return self.results[id(warrant)][1]


def _printed(proof: Proof) -> tuple[object, ...]:
    sentence = proof.claim, ", ", proof.valid
    against = proof.counterexample, proof.correction
    return words.text(sentence), words.latex(sentence), proof.status, proof.formula, against


def _say_the_same(proof: Proof, again: Proof) -> bool:
    assert proof.warrant is not None and again.warrant is not None
    return (
        _printed(proof) == _printed(again)
        # The prover's working holds letters that it makes anew in each run.
        and (proof.statement == again.statement or proof.warrant.rule == "working")
        and proof.warrant.assumptions == again.warrant.assumptions
        and proof.warrant.facts == again.warrant.facts
        and (proof.cofactor is None or str(proof.cofactor) == str(again.cofactor))
    )


def _is_among(step: Proof, working: tuple[Proof, ...]) -> bool:
    """Return whether the prover has just written this step, which saves it another run."""
    return any(
        other.warrant is not None
        and other.warrant.rule == "working"
        and _printed(step) == _printed(other)
        and str(step.cofactor) == str(other.cofactor)
        and all(_is_among(inner, other.steps) for inner in step.steps)
        for other in working
    )
