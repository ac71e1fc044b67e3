"""The decision: by power forms if possible, then by the rules, and at last by a search.

The rules in ``rules/`` reduce a claim to smaller ones, which come back here.

A value is skipped only if the stated range leaves it out. One at which the claim divides by zero
all the same, or cannot be evaluated, leaves the claim undecided.
"""

from __future__ import annotations

import contextlib
import itertools
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import sympy

from workbench.display import words
from workbench.display.words import Equation
from workbench.errors import InputError, LimitExceeded, Undecided
from workbench.proof import sampling
from workbench.proof.algebra import clock
from workbench.proof.algebra.powers import PowerForms
from workbench.proof.algebra.preparing import prepared, size
from workbench.proof.algebra.ratio import Ratio
from workbench.proof.algebra.region import Split
from workbench.proof.algebra.ring import OutOfReach
from workbench.proof.cases import listed_cases
from workbench.proof.domain import (
    compositions,
    empty_range,
    may_be_empty,
    require_terms_defined,
    rising_points,
)
from workbench.proof.evidence import undecided
from workbench.proof.problem import Excluded, Problem, Undefined
from workbench.proof.record import Proof
from workbench.proof.rules import congruences, grids, induction, substitutions
from workbench.proof.rules.cases import by_split, refutation
from workbench.proof.rules.identities import by_power_form, expansion, require_conditions, why_left
from workbench.proof.rules.plans import (
    BELOW,
    CASES,
    SCAN,
    TRIALS,
    Plan,
    Recurrence,
    must_wait,
    recurrences_of,
)

_DEPTH = 10  # of rules within rules
_ARGUING = 0.75  # the share of the time that is spent before the search for a counterexample


def decide(problem: Problem) -> Proof:
    """Return the proof or the smallest refutation found, or say why there is neither."""
    is_doubtful = may_be_empty(problem)
    try:
        proof = _verdict(problem)
    except (Excluded, Undefined):
        raise empty_range(problem) from None
    if proof.status == "proved" and is_doubtful:
        reason = "No value was found inside the range, which may be empty."
        return Proof(proof.claim, "undecided", reason=reason, valid=problem.valid)
    if proof.status == "refuted" and not proof.counterexample:
        with contextlib.suppress(clock.OutOfTime):
            proof = replace(proof, counterexample=_point(problem))
    return replace(_vetted(problem, proof), valid=problem.valid)


def _verdict(problem: Problem) -> Proof:
    """Argue, and if that proves nothing, look for the smallest counterexample."""
    proof = undecided(problem.equation, clock.OutOfTime.reason)
    with contextlib.suppress(clock.OutOfTime), clock.sharing(_ARGUING):
        proof = _Search().decide(problem)
    with contextlib.suppress(clock.OutOfTime):
        if proof.status != "proved" and problem.letters:
            proof = _smallest(problem, proof, 0)
        if proof.status == "undecided" and problem.letters[1:]:
            proof = _smallest(problem, proof, -2)
        if proof.status == "undecided":
            proof = _scanned(problem, proof)
        for letter in problem.letters:
            proof = _nearer_zero(problem, proof, letter)
    return proof


def _scanned(problem: Problem, failure: Proof) -> Proof:
    """Try the values of one letter after another, negative ones too."""
    search = _Search(scans=True)
    proof = search.decide(problem)
    if proof.status != "undecided":
        return proof
    if search.undefined:
        advice = f"The claim divides by zero at {listed_cases(search.undefined)}"
        reason = f"{words.text(proof.reason)} {advice}, which its range does not leave out."
        return replace(proof, reason=reason)
    if (looser := problem.loosened()) != problem:
        attempt = _outcome(looser, {})
        return attempt if attempt is not None and attempt.status == "proved" else failure
    return failure


def _outcome(problem: Problem, values: dict[sympy.Symbol, int]) -> Proof | None:
    """Return the verdict at these values, for a search in which a missing one proves nothing."""
    try:
        return _Search().decide(problem.at(values) if values else problem)
    except (Excluded, Undefined, Undecided):
        return None


def _vetted(problem: Problem, proof: Proof) -> Proof:
    """Withdraw a verdict that the values of the claim contradict."""
    if proof.status == "proved" and (values := sampling.contradiction(problem)) is not None:
        place = ", ".join(f"{name} = {value}" for name, value in values.items()) or "a sample point"
        reason = (
            f"The values at {place} contradict the argument that was found. Please report this."
        )
        return undecided(problem.equation, reason)
    # A zero factor can hide a division by zero in a sum from the search.
    if proof.counterexample and sampling.divides_by_zero(problem, proof.counterexample):
        return undecided(problem.equation, "The only counterexample found divides by zero.")
    return proof


class _Search:
    """One decision, with the number of cases that it may still open."""

    def __init__(self, *, scans: bool = False) -> None:
        self.scans = scans
        """Whether to try values that can only refute, in place of the rules."""
        self.depth = 0
        self.cases = CASES
        self.trials = TRIALS
        self.undefined: list[dict[str, int]] = []
        """The cases in the range at which the claim was found to divide by zero."""

    def decide(self, problem: Problem) -> Proof:
        """Decide ``problem``. A counterexample gives values to its letters only."""
        proof = self._decide(problem)
        return replace(proof, statement=problem.statement()) if proof.status == "proved" else proof

    def _decide(self, problem: Problem) -> Proof:
        recurrences: dict[sympy.Symbol, Recurrence] = {}
        reason = "The power forms of the two sides differ, but no counterexample was found."
        if problem.modulus is not None:
            reason = "Neither a cofactor nor a counterexample was found."
        split = None
        clock.check()
        try:
            ring = problem.ring()
            ring.run(lambda: _require_meaning(problem, ring))
            proof = ring.run(lambda: self._directly(problem, ring))
            if proof is not None and proof.status == "refuted" and problem.bounds:
                raise OutOfReach("The sides differ, but perhaps only outside the range.")
            if proof is not None:
                return proof
            recurrences = ring.run(lambda: recurrences_of(problem, ring))
            reason = why_left(ring) or reason
        except Undecided as error:
            reason, split = str(error), error if isinstance(error, Split) else None
        except Excluded:
            raise
        except (ZeroDivisionError, InputError):
            raise Undefined from None
        plans = [Plan.of(problem, n, recurrences.get(n)) for n in problem.letters]
        if not self.scans and not any(plan.is_short for plan in plans):
            proof = self._by_rules(problem, split)
            if proof is not None and proof.status != "undecided":
                return proof
            reason = reason if proof is None else words.text(proof.reason)
        if not plans:
            proof = _by_intervals(problem)
            return undecided(problem.equation, reason) if proof is None else proof
        plan = min(plans, key=lambda plan: (must_wait(problem, plan.letter), not plan.argument))
        if not (plan.argument or self.scans):
            return undecided(problem.equation, reason)
        return self._by_values(problem, plan, reason)

    def _by_rules(self, problem: Problem, split: Split | None) -> Proof | None:
        """Return the verdict of the first rule that has one, or else the first reason given."""
        self.cases -= 1
        if self.depth == _DEPTH or self.cases < 0:
            return None
        if problem.letters and (named := sampling.contradiction(problem)) is not None:
            case = _outcome(problem, {letter: named[letter.name] for letter in problem.letters})
            return (
                refutation(problem, named, case)
                if case is not None and case.status == "refuted"
                else None
            )
        failure = None
        self.depth += 1
        try:
            for rule in self._rules(problem, split):
                proof = self._applied(problem, rule)
                if proof is not None and proof.status != "undecided":
                    has_cofactor = problem.modulus is not None and proof.status == "proved"
                    return replace(proof, cofactor=_cofactor(problem)) if has_cofactor else proof
                failure = proof if failure is None else failure
        finally:
            self.depth -= 1
        return failure

    def _rules(self, problem: Problem, split: Split | None) -> Iterator[Callable[[], Proof | None]]:
        if split is not None:
            yield partial(by_split, problem, split, self.decide)
        elif problem.modulus is None:
            yield partial(substitutions.by_angle, problem, self.decide)
            yield partial(grids.by_grid, problem, self.decide)
            yield partial(substitutions.by_squaring, problem, self.decide)
            for letter in problem.letters:
                yield partial(induction.by_induction, problem, letter, self.decide)
            yield partial(substitutions.by_clearing, problem, self.decide)
            yield partial(substitutions.by_closed_form, problem, self.decide)

    def _applied(self, problem: Problem, rule: Callable[[], Proof | None]) -> Proof | None:
        """Run a rule. It may ask for cases, and its failure says nothing of the claim."""
        try:
            try:
                return rule()
            except Split as split:
                return by_split(problem, split, self.decide)
        except Excluded:
            raise
        except (Undecided, LimitExceeded) as error:
            return undecided(problem.equation, str(error))
        except (ZeroDivisionError, InputError):
            return None

    def _directly(self, problem: Problem, ring: PowerForms) -> Proof | None:
        if problem.modulus is None:
            proof = by_power_form(problem, ring, is_brief=self.depth > 0)
            return _by_expansion(problem, ring) if proof is None else proof
        if not problem.letters:
            return congruences.by_division(problem, ring)
        return congruences.by_cofactor(problem, ring, self.decide)

    def _by_values(self, problem: Problem, plan: Plan, reason: str) -> Proof:
        steps, is_complete, is_defined = [], bool(plan.argument), True
        for value in plan.values:
            self.cases -= 1
            self.trials -= not is_complete
            if self.cases < 0 or (self.trials < 0 and not is_complete):
                return undecided(problem.equation, reason)
            if not (plan.argument or problem.letters[1:]) and sampling.agrees(
                problem, {plan.letter.name: value}
            ):
                continue
            try:
                step = self._case(problem, plan.letter, value)
            except Excluded:
                is_complete &= plan.is_exhaustive  # an induction needs consecutive values
                continue
            except Undefined:
                is_defined = False
                continue
            except LimitExceeded:
                return undecided(problem.equation, reason)
            if step.status == "refuted":
                return refutation(problem, {plan.letter.name: value}, step)
            if (
                step.status == "undecided"
                and (problem.letters[1:] or not self.scans)
                and not self.undefined
            ):
                return undecided(problem.equation, reason)
            is_complete &= step.status == "proved"
            label = Equation((plan.letter, sympy.Integer(value)))
            steps.append(replace(step, claim=("At ", label, ": ", step.claim)))
        if plan.is_exhaustive and not steps:
            raise Excluded if is_defined else Undefined
        if not (is_complete and is_defined):
            return undecided(problem.equation, reason)
        cofactor = None if problem.modulus is None else _cofactor(problem)
        return Proof(problem.equation, "proved", tuple(steps), plan.argument, cofactor=cofactor)

    def _case(self, problem: Problem, letter: sympy.Symbol, value: int) -> Proof:
        """Decide the claim for one value of a letter, and note where that divides by zero."""
        known = len(self.undefined)
        try:
            return self.decide(problem.at({letter: value}))
        except Undecided as error:
            return undecided(problem.equation, str(error))
        except Undefined:
            self.undefined[known:] = [{}]
            raise
        finally:
            self.undefined[known:] = [{letter.name: value} | at for at in self.undefined[known:]]


def _require_meaning(problem: Problem, ring: PowerForms) -> None:
    """Raise unless the sides are of the right kind, and have values."""
    if problem.modulus is not None:
        congruences.require_polynomials(problem)
    for divisor in sorted(problem.divisors, key=size):  # an inner one first
        if ring.is_zero(ring.value(prepared(divisor))):
            raise ring.conditions[0].doubt if ring.conditions else Excluded
    require_terms_defined(problem)


def _by_expansion(problem: Problem, ring: PowerForms) -> Proof | None:
    """Refute an equation that has no letter left."""
    difference: Ratio = ring.value(prepared(problem.left)) - ring.value(prepared(problem.right))
    if problem.letters or not ring.is_nonzero(difference):
        return None
    require_conditions(problem, ring)
    steps = (expansion(ring, side) for side in (problem.left, problem.right))
    shown = tuple(step for step in steps if step is not None)
    return Proof(problem.equation, "refuted", shown, "The sides differ.")


def _by_intervals(problem: Problem) -> Proof | None:
    """Refute an equation that has no letter left and no exact form, by enclosing its sides."""
    point = None if problem.modulus is not None else sampling.separating_point(problem)
    if point is None:
        return None
    place = (" at ", words.listed(map(Equation, point.items()))) if point else ""
    reason = "The sides differ", place, ": intervals that enclose them do not meet."
    return Proof(problem.equation, "refuted", reason=reason)


def _smallest(problem: Problem, proof: Proof, least: int) -> Proof:
    """Try values from ``least`` on by rising sum, up to that of the known counterexample."""
    known = proof.counterexample
    is_natural = known is not None and min(known.values()) >= 0
    points = rising_points(problem, least)
    if known and is_natural:
        points = itertools.takewhile(lambda each: sum(each.values()) < sum(known.values()), points)
    for values in itertools.islice(points, TRIALS // 2):
        named = {letter.name: value for letter, value in values.items()}
        try:
            step = None if sampling.agrees(problem, named) else _outcome(problem, values)
        except LimitExceeded:
            break
        if step is not None and step.status == "refuted":
            return refutation(problem, named, step)
    return proof


def _nearer_zero(problem: Problem, proof: Proof, letter: sympy.Symbol) -> Proof:
    """Move a negative value of a counterexample as close to 0 as it will go."""
    known = proof.counterexample or {}
    for value in range(0, max(known.get(letter.name, 0), -BELOW), -1):
        named = known | {letter.name: value}
        with contextlib.suppress(LimitExceeded):
            step = _outcome(problem, {each: named[each.name] for each in problem.letters})
            if step is not None and step.status == "refuted":
                return refutation(problem, named, step)
    return proof


def _point(problem: Problem) -> dict[str, int]:
    """Return small values of the variables at which an equation without letters fails."""
    symbols = sorted(sympy.Tuple(*map(prepared, problem.whole)).free_symbols, key=str)
    if problem.modulus is not None or not symbols:
        return {}
    plain = replace(problem, left=prepared(problem.left), right=prepared(problem.right))
    plain = replace(plain, divisors=tuple(map(prepared, problem.divisors)))
    points = (each for total in range(SCAN) for each in compositions(total, len(symbols)))
    for point in itertools.islice(points, TRIALS // 2):
        try:
            step = _outcome(plain, dict(zip(symbols, point, strict=True)))
        except LimitExceeded:
            continue
        if step is not None and step.status == "refuted":
            return {symbol.name: value for symbol, value in zip(symbols, point, strict=True)}
    return {}


def _cofactor(problem: Problem) -> sympy.Expr:
    """Return the cofactor of a congruence that is known to hold, if need be as a quotient."""
    plain = (problem.left - problem.right) / problem.modulus
    try:
        ring = problem.ring()
        short = ring.run(lambda: congruences.quotient(problem, ring))
    except OutOfReach:
        return plain
    return plain if short is None else short
