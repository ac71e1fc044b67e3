"""Writing an argument for the kernel, much as one would write it on paper.

Nothing here is trusted. It only calls the kernel's rules, and chooses which of the results a reader
sees as steps: a formula that the prover has decided, and whatever was given a reason.

>>> from workbench.proof.logic import equal, for_all, unequal
>>> a, b = sympy.symbols("a b")
>>> @proving(for_all((a, b), equal(a**2, b**2), unequal(a, b), equal(a, -b)))
... def roots(given):
...     return given.so(equal((a - b) * (a + b), 0), reason="Factor the difference.")
>>> print(roots)
Proved: Let a, b be numbers. Suppose that a**2 = b**2 and a != b. Then a = -b
  1. (a - b)*(a + b) = 0
     Factor the difference.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import sympy

from workbench.display.words import Equation, Words
from workbench.proof.kernel import rules
from workbench.proof.logic import AllOf, Exists, ForAll, Notion, Statement, Table, all_of
from workbench.proof.logic.statements import bound_by, contents, free_letters
from workbench.proof.record import Proof

Premises: TypeAlias = "Proof | Iterable[Premises] | None"
"""Proofs, in any nesting of lists."""
Argument: TypeAlias = Callable[["Given"], Premises]


def decide(*statements: Statement, label: Words = "", reason: Words = "") -> Proof:
    """Have the prover decide the last statement, for all its letters in the range before it.

    >>> from workbench.proof.logic import equal, index
    >>> k, n = sympy.symbols("k n")
    >>> line = decide(index(k), equal(sympy.sin(k * sympy.pi) / n, 0))
    >>> line.status, line.formula
    ('proved', 'sin(pi*k)/n = 0 for 0 <= k, k < n')
    """
    *bounds, equation = statements
    free = free_letters(all_of(*statements)) - {sympy.Symbol("x")}
    letters = tuple(sorted(free, key=str))
    proof = rules.decided(
        ForAll(letters, tuple(bounds), equation) if letters or bounds else equation
    )
    return replace(proof, label=label, reason=reason if proof.status == "proved" else proof.reason)


def decide_all(statement: Statement, reason: Words = "") -> Proof:
    """Prove a statement that is only formulas and their ranges, by deciding each formula.

    >>> from workbench.proof.logic import equal, for_all, index, unequal
    >>> k, n = sympy.symbols("k n")
    >>> sine = sympy.sin(k * sympy.pi / n)
    >>> both = all_of(unequal(sine), equal(sympy.sin(k * sympy.pi), 0))
    >>> decide_all(for_all((k, n), index(k, n, 1), both)).status
    'proved'
    """

    def formulas(part: Statement, *bounds: Statement) -> list[Proof]:
        if isinstance(part, AllOf):
            return [proof for each in part.parts for proof in formulas(each, *bounds)]
        if isinstance(part, ForAll) and not bounds:
            return [decide_all(part)]
        return [decide(*bounds, part)]

    if isinstance(statement, ForAll) and isinstance(statement.conclusion, Equation):
        return _explained(rules.decided(statement), reason)
    if isinstance(statement, ForAll):
        lines = formulas(statement.conclusion, *statement.hypotheses)
    else:
        lines = formulas(statement)
    return proving(statement, reason)(lambda _: lines)


def at(general: Proof | Statement, *values: Any, **named: Any) -> Proof:
    """Return a proof "for all", or a textbook law, at values for its first or its named letters.

    A letter that gets no value stands for itself.
    """
    proof = general if isinstance(general, Proof) else rules.textbook(general)
    statement = proof.statement
    if isinstance(statement, Notion) and statement.meaning is not None:
        return at(rules.follows(statement.meaning, proof), *values, **named)
    if not isinstance(statement, ForAll) or not statement.letters:
        return proof
    rest = [named.pop(str(each), each) for each in statement.letters[len(values) :]]
    if named:
        raise TypeError(f"The statement does not bind {', '.join(named)}.")
    return rules.instance(proof, *(sympy.S.One * each for each in (*values, *rest)))


def parts(proof: Proof) -> list[Proof]:
    """Return a proof of each part of a conjunction or a notion, or of each row of a table."""
    statement = proof.statement
    statement = statement.meaning if isinstance(statement, Notion) else statement
    assert isinstance(statement, AllOf | Table)
    return [rules.follows(part, proof) for part in contents(statement)[1]]


def cited(proof: Proof, name: Words = "", reason: Words = "") -> Proof:
    """Return a result that is argued elsewhere, as one line with its name."""
    return (
        replace(proof, label=name, steps=(), reason=reason) if proof.status == "proved" else proof
    )


def written_out(proof: Proof, reason: Words = "") -> Proof:
    """Return a conclusion with the lines that lead to it as its steps."""
    return _written_out(proof, _lines_behind(proof), "", reason)


def every(*proofs: Proof, label: Words = "", reason: Words = "") -> Proof:
    """Return the proof of all these statements together, with each as a step."""
    statements = (each.statement for each in proofs)
    whole = rules.follows(all_of(*(s for s in statements if s is not None)), *proofs)
    return _written_out(whole, proofs, label, reason)


def each_row(table: Table, prove: Callable[[int, Any], Proof], reason: Words = "") -> Proof:
    """Prove a table, by a function of the number of a row and its statement."""
    rows = zip(table.rows, table.instances(), strict=True)
    proofs = [replace(prove(at, row), label=name) for at, ((name, _), row) in enumerate(rows)]
    return _written_out(rules.follows(table, *proofs), proofs, "", reason)


@dataclass(frozen=True)
class Given:
    """The hypotheses in force. Indexing gives those of the innermost statement, as proofs."""

    own: tuple[Proof, ...] = ()
    outer: tuple[Proof, ...] = ()

    def __getitem__(self, place: int) -> Proof:
        return self.own[place]

    def __iter__(self) -> Iterator[Proof]:
        return iter(self.own)

    def so(self, statement: Statement, *premises: Premises, reason: Words = "") -> Proof:
        """Conclude a statement from the premises and the hypotheses.

        For a statement "for all", the premises speak of its letters as if they were fixed. A
        formula that the prover has decided is also taken at its own letters.
        """
        known = [*_flat(premises)]
        is_new = all(each.statement != statement for each in (*known, *self.own, *self.outer))
        if isinstance(statement, ForAll) and statement.letters and is_new:
            conclusion = self._within(statement).so(statement.conclusion, known)
            return _explained(rules.generalised(statement, conclusion), reason)
        return _explained(rules.follows(statement, *known, *self.own, *self.outer), reason)

    def using(self, law: Proof, *premises: Premises, reason: Words = "") -> Proof:
        """Return the conclusion of "if …, then …", whose hypotheses follow from the premises."""
        if not isinstance(law.statement, ForAll):
            return _explained(law, reason)
        known = [*_flat(premises)]
        hypotheses = [self.so(each, known) for each in law.statement.hypotheses]
        return _explained(rules.follows(law.statement.conclusion, law, *hypotheses), reason)

    def choose(self, existence: Proof, *letters: sympy.Expr, reason: Words = "") -> Proof:
        """Let new letters have the values that a statement promises, perhaps after an "if"."""
        return _explained(rules.chosen(self.using(existence), *letters), reason)

    def example(
        self, statement: Statement, values: Any, *premises: Premises, reason: Words = ""
    ) -> Proof:
        """Conclude an existence statement, by a value for each of its letters."""
        assert isinstance(statement, Exists)
        values = tuple(sympy.S.One * v for v in (values if isinstance(values, tuple) else [values]))
        known = (*_flat(premises), *self.own, *self.outer)
        return _explained(rules.witnessed(statement, values, *known), reason)

    def proving(
        self, statement: Statement, reason: Words = "", label: Words = ""
    ) -> Callable[[Argument], Proof]:
        """Prove a statement by a function that returns the premises of its conclusion.

        The function is given the hypotheses, and its name is then that of the proof.
        """

        def prove(argue: Argument) -> Proof:
            if not isinstance(statement, ForAll):
                proof = self.so(statement, argue(Given((), (*self.own, *self.outer))))
            else:
                inner = self._within(statement)
                proof = rules.generalised(statement, inner.so(statement.conclusion, argue(inner)))
            return _written_out(proof, _lines_behind(proof), label, reason)

        return prove

    def by_induction(
        self, statement: ForAll, order: int, first: Premises, reason: Words = ""
    ) -> Callable[[Argument], Proof]:
        """Prove a statement for all n from one bound on, by a function that proves the step.

        ``first`` has the premises of the first ``order`` cases. The step is given the bound, and
        then the statement at n, n + 1 and so on, or at n, n − 1 and so on.
        """

        def prove(argue: Argument) -> Proof:
            *cases, step = rules.induction_premises(statement, order)
            known = [*_flat(first)]
            bases = [replace(self.so(case, known), label="Base case") for case in cases]
            onward = self.proving(step, label="Step")(argue)
            proof = rules.induction(statement, order, *bases, onward)
            default = "By induction on ", statement.letters[0], "."
            return _written_out(proof, _lines_behind(proof), "", reason or default)

        return prove

    def _within(self, statement: ForAll) -> Given:
        return Given(tuple(map(rules.assumed, statement.hypotheses)), (*self.own, *self.outer))


NOTHING = Given()
proving = NOTHING.proving


def _flat(premises: Premises) -> Iterator[Proof]:
    if isinstance(premises, Proof):
        yield premises
        if (
            isinstance(premises.statement, ForAll)
            and premises.statement.letters
            and premises.formula
        ):
            yield at(premises)
    elif premises is not None:
        for each in premises:
            yield from _flat(each)


def _explained(proof: Proof, reason: Words) -> Proof:
    return replace(proof, reason=reason) if reason and proof.status == "proved" else proof


def _is_line(proof: Proof) -> bool:
    has_failed = proof.status != "proved" and not proof.steps
    return bool(has_failed or proof.reason or proof.label or proof.formula or _is_block(proof))


def _is_block(proof: Proof) -> bool:
    """Return whether the steps that lead to this line belong to it, or to another page."""
    return proof.status == "proved" and bool(proof.steps or proof.label not in ("", "Base case"))


def _lines_behind(proof: Proof) -> list[Proof]:
    """Return the lines that lead to a proof, in order."""
    seen: set[int] = set()

    def lines(step: Proof) -> Iterator[Proof]:
        for premise in step.warrant.premises if step.warrant else ():
            if id(premise) not in seen:
                seen.add(id(premise))
                yield from () if _is_block(premise) else lines(premise)
                yield from [premise] if _is_line(premise) else ()

    return list(lines(proof))


def _written_out(proof: Proof, lines: Sequence[Proof], label: Words, reason: Words) -> Proof:
    """Give a proof its steps. A line that several blocks need comes once, before the first."""
    if proof.status != "proved":
        causes = [*{id(each): each for each in _causes(proof)}.values()]
        return replace(proof, label=label, steps=tuple(e for e in causes if e is not proof))
    uses = Counter(each.statement for line in lines for each in (line, *line.steps))
    outer = {line.statement for line in lines} - {None}
    steps: dict[object, Proof] = {}
    for line in lines:
        repeated = (step for step in line.steps if uses[step.statement] > 1)
        shared = [s for s in repeated if s.statement in outer or _holds_outside(s, line)]
        own = tuple(step for step in line.steps if not any(step is each for each in shared))
        for each in (*shared, replace(line, steps=own) if shared else line):
            steps.setdefault((each.statement, each.label), each)
    return replace(proof, steps=tuple(steps.values()), label=label, reason=reason)


def _causes(proof: Proof) -> Iterator[Proof]:
    """Yield the lines at which an argument has broken down."""
    premises = proof.warrant.premises if proof.warrant else ()
    failed = [each for each in premises if each.status != "proved" or each.warrant is None]
    yield from (cause for each in failed for cause in _causes(each)) if failed else [proof]


def _holds_outside(step: Proof, block: Proof) -> bool:
    if step.warrant is None or block.warrant is None or step.statement is None:
        return False
    assert block.statement is not None
    is_about_others = bound_by(block.statement).isdisjoint(free_letters(step.statement))
    return is_about_others and step.warrant.assumptions <= block.warrant.assumptions
