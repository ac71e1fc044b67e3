"""Writing a lecture line by line, while the kernel proves each line that claims something.

A line defines a name, supposes something, or makes a claim. The kernel gets the claim with the
names written out. Either the prover decides it, or it follows from lines above. The reason beside
it explains, and asserts nothing.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from workbench import stored
from workbench.display import Words, prose
from workbench.general.arguments import Step
from workbench.paper.lectures.terms import Claim, Function, Operand, Term, equal, term
from workbench.proof import Proof
from workbench.proof.arguing import Given, Premises, decide, every
from workbench.proof.kernel.rules import assumed
from workbench.proof.logic import Statement
from workbench.proof.logic.wording import flattened, is_bound
from workbench.theorems.derivations.page import WorkedSteps


@dataclass(frozen=True, repr=False)
class Lecture(WorkedSteps):
    """One of the paper's arguments, line by line.

    Attributes
    ----------
    topic : str
        The name under which it was asked for.
    steps : tuple of Step
        The lines, each with its statement, reason and proof, and perhaps a table of cases.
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
    paper.derivation : returns one.

    Examples
    --------
    >>> lecture = wb.paper.derivation("k-fold shift")
    >>> lecture.status, lecture.steps[-1].to_text()
    ('proved', 'T_k·C_n = M_k = (1/2)(C_(n+k) + C_(n−k))')
    """

    topic: str
    heading: Words
    steps: tuple[Step, ...]

    @property
    def title(self) -> Words:
        """What is derived, and where the paper has it."""
        return self.heading

    def _remark(self) -> str:
        if self.status != "proved":
            return ""
        return "Each line is a definition or a supposition, or is proved from those."

    def __reduce__(self) -> stored.Call:
        return stored.call("lecture", self.topic)


class Row(NamedTuple):
    """The cells of one case, and what is claimed of them."""

    cells: Sequence[Term | Claim | Words]
    claims: Sequence[Claim] = ()


@dataclass
class Board:
    """The lines so far. Sentences and reasons have LaTeX between dollar signs."""

    title: Words
    steps: list[Step] = field(default_factory=list)
    topic: str = ""
    """The word in the margin of the next lines."""
    given: Given = field(default_factory=Given)
    """What has been supposed."""

    def say(self, sentence: str, reason: str, *supposed: Statement) -> None:
        """Write a definition in words, or a supposition together with its formal statements."""
        self._write(prose(sentence), reason)
        self._assume(supposed)

    def suppose(self, claim: Claim, reason: str) -> None:
        """Write what is assumed from here on."""
        self._write(("Suppose that ", claim.shown), reason)
        self._assume([claim.statement])

    def name(self, name: str, meaning: Term, reason: str) -> Term:
        """Define a name for a term, and return the term under that name."""
        return self.let(name, lambda: meaning, reason=reason)()

    def let(self, name: str, meaning: Function, *letters: Term, reason: str) -> Function:
        """Define a name with arguments, which are #1 and #2 in its LaTeX, and return it."""

        def named(*arguments: Operand) -> Term:
            terms, latex = [*map(term, arguments)], name
            for place, each in enumerate(terms, start=1):
                latex = latex.replace(f"#{place}", each.latex)
            return Term(meaning(*terms).value, latex)

        self._write(("Let ", equal(named(*letters), meaning(*letters)).shown), reason)
        return named

    def show(self, claim: Claim, reason: str, within: Claim | None = None) -> Proof:
        """Write equations that the prover decides, for all their letters or within a range."""
        known = [each.statement for each in (*self.given, within) if each is not None]
        proof = _decided([claim], [each for each in known if each is not None])
        self._write((claim.shown, _range(within)), reason, proof)
        return proof

    def conclude(self, claim: Claim, reason: str, *premises: Premises) -> Proof:
        """Write a claim that follows from the premises and from what has been supposed."""
        proof = self.given.so(claim.statement, premises)
        self._write(claim.shown, reason, proof)
        return proof

    def tabulate(
        self,
        sentence: str,
        reason: str,
        head: Sequence[str],
        rows: Iterable[Row],
        within: Claim | None = None,
    ) -> None:
        """Write a line with a table of cases under it. The prover decides the claims of each.

        A row has values where the lines above have letters, so it takes over no supposition.
        """
        rows = list(rows)
        claims = [claim for row in rows for claim in row.claims]
        proof = _decided(claims, [within.statement] if within else [])
        self._write((prose(sentence), _range(within)), reason, proof)
        cells = (tuple(map(_cell, row.cells)) for row in rows)
        self.steps[-1] = replace(self.steps[-1], table=(tuple(map(prose, head)), *cells))

    def _write(self, statement: Words, reason: str, proof: Proof | None = None) -> None:
        self.steps.append(Step(self.topic, statement, prose(reason), proof))

    def _assume(self, statements: Iterable[Statement]) -> None:
        self.given = Given((*self.given.own, *map(assumed, statements)))


def _decided(claims: Iterable[Claim], supposed: Iterable[Statement]) -> Proof:
    """Have the prover decide each equation. Of what is supposed, it takes the inequalities."""
    bounds = [*filter(is_bound, flattened(supposed))]
    lines = [decide(*bounds, each) for each in flattened(claim.statement for claim in claims)]
    return every(*lines) if lines[1:] else lines[0]


def _range(within: Claim | None) -> Words:
    return (", for ", within.shown) if within else ""


def _cell(cell: Term | Claim | Words) -> Words:
    return cell.shown if isinstance(cell, Term | Claim) else cell
