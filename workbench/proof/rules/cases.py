"""Cases: cut the range into parts that cover it, and decide the claim on each.

The algebra says where to cut. It asks for the sign of a linear form, as for |m - n|, delta(k, m) or
a sine that may vanish, or for the remainder of a letter, as for floor(n/2). Where a form is 0, one
letter is eliminated. A case is left out only if it has no point in the range.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import TypeAlias

import sympy

from workbench.display import words
from workbench.display.words import Equation, Words
from workbench.notation.nodes import ITERATED
from workbench.proof.algebra.region import Cut, Residues, Split
from workbench.proof.algebra.ring import OutOfReach
from workbench.proof.problem import Excluded, Problem, Undefined, inequality
from workbench.proof.record import Proof

Decide: TypeAlias = Callable[[Problem], Proof]

_RESIDUES = 12  # the most cases for one letter


@dataclass(frozen=True)
class Case:
    """A part of the range: further bounds, and expressions in place of letters."""

    label: Words
    bounds: tuple[sympy.Expr, ...] = ()
    values: Mapping[sympy.Symbol, sympy.Expr] = field(default_factory=dict)


def by_split(problem: Problem, split: Split, decide: Decide) -> Proof:
    """Decide the claim in each of the cases that the algebra has asked for."""
    steps = in_each(problem, _cases(problem, split), decide)
    if not steps:
        raise Excluded
    if steps[-1].status != "proved":
        return steps[-1]
    if len(steps) == 1 and isinstance(split, Cut) and steps[0].claim[-1] == problem.equation:  # type: ignore[index]
        return replace(steps[0], claim=problem.equation)
    reason = "By cases." if steps[1:] else "The range leaves one case."
    return Proof(problem.equation, "proved", tuple(steps), reason)


def _cases(problem: Problem, split: Split) -> Iterator[Case]:
    if isinstance(split, Residues):
        if split.modulus > _RESIDUES:
            raise OutOfReach(str(split))
        for remainder in range(split.modulus):
            value = split.modulus * split.letter + remainder
            label = "With ", value, " in place of ", split.letter
            yield Case(label, values={split.letter: value})
        return
    assert isinstance(split, Cut)
    form = split.form
    if split.isolates_zero:
        yield from where_zero(problem, form)
    for bound in (form - 1 if split.isolates_zero else form, -form - 1):
        if problem.region.implies(-bound):  # only its edge is in the range
            yield from where_zero(problem, bound)
        else:
            yield Case(("Where ", inequality(bound)), (bound,))


def where_zero(problem: Problem, form: sympy.Expr) -> Iterator[Case]:
    """Yield the case in which a linear form is 0, unless the range has no such point."""
    if problem.region.within(form, -form).is_empty:
        return
    nodes = problem.whole.atoms(*ITERATED)
    limits = [each for node in nodes for each in node.limits]
    limits += [each for pole in problem.poles for each in pole.sums]
    counters, sizes = {each[0] for each in limits}, sympy.Tuple(*limits).free_symbols
    # The sizes of the sums stay if they can, and so do the letters early in the alphabet.
    letters = sorted(form.free_symbols, key=lambda s: (s not in sizes, s.name), reverse=True)
    for letter in letters:
        value = sympy.expand(letter - form / form.coeff(letter))
        is_whole = problem.region.whole_multiple(value) == value
        if is_whole and counters.isdisjoint(value.free_symbols):
            label = "Where " if value.free_symbols else "At ", Equation((letter, value))
            yield Case(label, values={letter: value})
            return
    raise OutOfReach(f"No letter can be eliminated where {words.text(form)} = 0.")


def in_each(problem: Problem, cases: Iterable[Case], decide: Decide) -> list[Proof]:
    """Return the proof of each case. If one has none, the list ends with a verdict on the claim."""
    steps = []
    for case in cases:
        try:
            part = replace(problem, bounds=(*problem.bounds, *case.bounds)).at(case.values)
            if part.region.is_empty:
                continue
            step = decide(part)
        except Excluded:
            continue
        except Undefined:
            raise OutOfReach(f"{words.text(case.label)}, the claim has no value.") from None
        if step.status == "refuted":
            return [_lifted(problem, case, step, decide)]
        if step.status != "proved":
            return [replace(step, claim=problem.equation)]
        steps.append(replace(step, claim=(case.label, ": ", step.claim), valid=""))
    return steps


def _lifted(problem: Problem, case: Case, false: Proof, decide: Decide) -> Proof:
    """Return the refutation of the claim itself, at the point where one of its cases fails."""
    known = false.counterexample or {}
    inner = {letter: sympy.Integer(known.get(letter.name, 0)) for letter in problem.letters}
    values = {n: int(case.values.get(n, n).xreplace(inner)) for n in problem.letters}
    try:
        step = decide(problem.at(values))
    except (Excluded, Undefined):
        step = None
    if step is None or step.status != "refuted":
        raise OutOfReach(f"{words.text(case.label)}, the sides seem to differ.")
    return refutation(problem, {letter.name: value for letter, value in values.items()}, step)


def refutation(problem: Problem, values: dict[str, int], case: Proof) -> Proof:
    """Return the refutation of ``problem`` by the false ``case`` that these values give."""
    known = values | (case.counterexample or {})
    # A letter that dropped out of the claim may have any value.
    point = {letter.name: known.get(letter.name, 0) for letter in problem.letters}
    if case.counterexample:
        return replace(case, claim=problem.equation, counterexample=point)
    reason = "It would mean ", case.claim, ". ", case.reason
    return Proof(problem.equation, "refuted", case.steps, reason, counterexample=point)
