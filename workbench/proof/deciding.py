"""The decision: by power forms if possible, and otherwise one letter at a time.

If n enters only through polynomials and powers r**n, the difference of the sides satisfies a
linear recurrence in n, whose order d can be read off the power form. Then d consecutive values
either hold a counterexample or start an induction. That is why a claim that is true for fifty
values and false after cannot slip through. Where no such order is known, trying values can only
refute.

A value is skipped only if the stated range leaves it out. One at which the claim divides by zero
all the same, or cannot be evaluated, leaves the claim undecided.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import sympy

from workbench.display import words
from workbench.display.words import Equation
from workbench.errors import InputError, LimitExceeded, Undecided
from workbench.proof import sampling
from workbench.proof.algebra.powers import PowerForms
from workbench.proof.algebra.preparing import prepared, size
from workbench.proof.algebra.ratio import Ratio, collect, places
from workbench.proof.algebra.ring import OutOfReach, Phase
from workbench.proof.domain import empty_range, may_be_empty, outward, require_terms_defined
from workbench.proof.evidence import undecided
from workbench.proof.problem import Excluded, Problem, Undefined
from workbench.proof.record import Proof, listed_cases
from workbench.proof.rules import congruences
from workbench.proof.rules.identities import by_power_form, expansion, require_conditions

_CASES = 3_000  # in all, for one claim
_TRIALS = 300  # of those, the ones that can only refute
_SCAN = 64  # values of one letter, where no recurrence says how many it takes
_BELOW = 8  # and after those, values below 0


@dataclass
class _Recurrence:
    """What the power form says about the dependence on one letter."""

    order: int
    is_certain: bool
    """False if the order is only a hint of how far to look."""


def decide(problem: Problem) -> Proof:
    """Return the proof or the smallest refutation found, or say why there is neither."""
    is_doubtful = may_be_empty(problem)
    search = _Search()
    try:
        proof = search.decide(problem)
    except (Excluded, Undefined):
        raise empty_range(problem) from None
    if proof.status == "undecided" and search.undefined:
        advice = f"The claim divides by zero at {listed_cases(search.undefined)}"
        reason = f"{words.text(proof.reason)} {advice}, which its range does not leave out."
        proof = replace(proof, reason=reason)
    elif proof.status == "undecided" and (looser := problem.loosened()) != problem:
        attempt = _outcome(looser, {})
        proof = attempt if attempt is not None and attempt.status == "proved" else proof
    if proof.status == "proved" and is_doubtful:
        reason = "No value was found inside the range, which may be empty."
        return Proof(proof.claim, "undecided", reason=reason, valid=problem.valid)
    if proof.status != "proved" and len(problem.letters) > 1:
        proof = _smallest(problem, proof)
    if proof.status == "refuted" and not proof.counterexample:
        proof = replace(proof, counterexample=_point(problem))
    return replace(_vetted(problem, proof), valid=problem.valid)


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

    def __init__(self) -> None:
        self.cases = _CASES
        self.trials = _TRIALS
        self.undefined: list[dict[str, int]] = []
        """The cases in the range at which the claim was found to divide by zero."""

    def decide(self, problem: Problem) -> Proof:
        """Decide ``problem``. A counterexample gives values to its letters only."""
        recurrences: dict[sympy.Symbol, _Recurrence] = {}
        reason = "The power forms of the two sides differ, but no counterexample was found."
        if problem.modulus is not None:
            reason = "Neither a cofactor nor a counterexample was found."
        try:
            ring = problem.ring()
            proof = ring.run(lambda: self._directly(problem, ring))
            ring.run(lambda: require_terms_defined(problem, ring))
            if proof is not None and proof.status == "refuted" and problem.bounds:
                raise OutOfReach("The sides differ, but perhaps only outside the range.")
            if proof is not None:
                return proof
            recurrences = ring.run(lambda: _recurrences(problem, ring))
        except Undecided as error:
            reason = str(error)
        except Excluded:
            raise
        except (ZeroDivisionError, InputError):
            raise Undefined from None
        return self._by_cases(problem, recurrences, reason)

    def _directly(self, problem: Problem, ring: PowerForms) -> Proof | None:
        if problem.modulus is not None:
            congruences.require_polynomials(problem)
        for divisor in sorted(problem.divisors, key=size):  # an inner one first
            if ring.is_zero(ring.value(prepared(divisor))):
                raise Excluded
        if problem.modulus is None:
            proof = by_power_form(problem, ring)
            return _by_expansion(problem, ring) if proof is None else proof
        if not problem.letters:
            return congruences.by_division(problem, ring)
        return congruences.by_cofactor(problem, ring, self.decide)

    def _by_cases(
        self, problem: Problem, recurrences: dict[sympy.Symbol, _Recurrence], reason: str
    ) -> Proof:
        if not problem.letters:
            return undecided(problem.equation, reason)
        plans = [_Plan.of(problem, n, recurrences.get(n)) for n in problem.letters]
        plan = min(plans, key=lambda plan: (_must_wait(problem, plan.letter), not plan.argument))
        steps, is_complete, is_defined = [], bool(plan.argument), True
        for value in plan.values:
            self.cases -= 1
            self.trials -= not is_complete
            if self.cases < 0 or (self.trials < 0 and not is_complete):
                return undecided(problem.equation, reason)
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
                return _refutation(problem, {plan.letter.name: value}, step)
            if step.status == "undecided" and problem.letters[1:] and not self.undefined:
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


@dataclass(frozen=True)
class _Plan:
    """The values to try for one letter, and why they suffice, if they do."""

    letter: sympy.Symbol
    values: list[int]
    argument: str = ""
    is_exhaustive: bool = False
    """Whether the values are the whole range, so that an excluded one may be skipped."""

    @classmethod
    def of(cls, problem: Problem, letter: sympy.Symbol, recurrence: _Recurrence | None) -> _Plan:
        low, high = problem.interval(letter)
        order = recurrence.order if recurrence else 0
        is_coupled = any(b.has(letter) and not _is_simple(b, letter) for b in problem.bounds)
        is_certain = recurrence is not None and recurrence.is_certain and not is_coupled
        count = order if is_certain else _SCAN + order
        # A recurrence with x**n among its solutions runs only upward.
        start = low if problem.modulus is not None and problem.powers and low > -math.inf else 0
        if high - low < (count if is_certain else _TRIALS):
            argument = f"For each value of {letter} in turn."
            values = list(outward(start, low, high))
            return cls(letter, values, argument, is_exhaustive=True)
        values = list(itertools.islice(outward(start, low, high), min(count, _CASES + 1)))
        if not is_certain:
            return cls(letter, values + [n for n in range(-1, -_BELOW - 1, -1) if n < min(values)])
        argument = (
            f"In power form the difference of the sides satisfies a linear recurrence of order "
            f"{order} in {letter}, with polynomial coefficients. By induction it is enough to take "
            f"{order} consecutive values."
        )
        return cls(letter, values, argument)


def _must_wait(problem: Problem, letter: sympy.Symbol) -> bool:
    """Return whether a value of ``letter`` may leave 0**(-m), which SymPy cannot hold."""
    return any(
        pole.base.has(letter) and pole.exponent.could_extract_minus_sign()
        for pole in problem.poles
        if not pole.sums and pole.exponent.free_symbols - {letter}
    )


def _is_simple(bound: sympy.Expr, letter: sympy.Symbol) -> bool:
    return bool(bound.as_coeff_Add()[1].as_coeff_Mul()[1] == letter)


def _recurrences(problem: Problem, ring: PowerForms) -> dict[sympy.Symbol, _Recurrence]:
    difference = ring.value(prepared(problem.left)) - ring.value(prepared(problem.right))
    fixed = sympy.Tuple(problem.modulus or 0, *problem.divisors).free_symbols
    for pole in problem.poles:
        # The power x**n has a value for all but some x, but m**n has none for some letters.
        if pole.base.free_symbols & problem.integers or not pole.base.free_symbols:
            fixed |= pole.symbols
    found = {}
    for letter in problem.letters:
        position = ring.place(letter)
        moving = [p for p in difference.places() if letter in ring.generators[p].letters]
        moving = [place for place in moving if place != position]
        parts, (below, *others) = (
            collect(difference.top, moving),
            collect(difference.bottom, moving),
        )
        order = max(1, sum(int(part.degrees()[position]) + 1 for part in parts.values()))
        growths = [
            ring.phase({p: i - j for p, i, j in zip(moving, above, below, strict=True)})
            for above in parts
        ]
        is_certain = (
            not ring.conditions
            and letter not in fixed
            and not others
            and position not in places(difference.bottom)
            and all(ring.generators[place].is_geometric(letter) for place in moving)
            and all(_keeps_multiples(problem, ring, letter, growth) for growth in growths)
        )
        found[letter] = _Recurrence(order, is_certain)
    return found


def _keeps_multiples(
    problem: Problem, ring: PowerForms, letter: sympy.Symbol, growth: Phase
) -> bool:
    """Return whether the induction never has to divide by a polynomial such as x."""
    return problem.modulus is None or all(
        problem.interval(letter)[0] > -math.inf and problem.is_natural(exponent / letter)
        for base, exponent in growth.items()
        if base.free_symbols and base not in ring.roots.values()
    )


def _by_expansion(problem: Problem, ring: PowerForms) -> Proof | None:
    """Refute an equation that has no letter left."""
    difference: Ratio = ring.value(prepared(problem.left)) - ring.value(prepared(problem.right))
    if problem.letters or not ring.is_nonzero(difference):
        return None
    require_conditions(problem, ring)
    steps = (expansion(ring, side) for side in (problem.left, problem.right))
    shown = tuple(step for step in steps if step is not None)
    return Proof(problem.equation, "refuted", shown, "The sides differ.")


def _refutation(problem: Problem, values: dict[str, int], case: Proof) -> Proof:
    """Return the refutation of ``problem`` by the false ``case`` that these values give."""
    known = values | (case.counterexample or {})
    if case.counterexample:
        return replace(case, claim=problem.equation, counterexample=_complete(problem, known))
    reason = "It would mean ", case.claim, ". ", case.reason
    return Proof(
        problem.equation, "refuted", case.steps, reason, counterexample=_complete(problem, known)
    )


def _complete(problem: Problem, known: dict[str, int]) -> dict[str, int]:
    """Order the values, and give 0 to a letter that dropped out of the claim."""
    return {letter.name: known.get(letter.name, 0) for letter in problem.letters}


def _smallest(problem: Problem, proof: Proof) -> Proof:
    """Try the values of the letters by rising sum, up to that of the known counterexample."""
    starts = [int(max(0, problem.interval(letter)[0])) for letter in problem.letters]
    known = proof.counterexample
    is_natural = known is not None and min(known.values()) >= 0
    reach = sum(known.values()) - sum(starts) if known and is_natural else _SCAN
    offsets = (each for total in range(reach) for each in _compositions(total, len(starts)))
    for offset in itertools.islice(offsets, _TRIALS // 2):
        values = dict(zip(problem.letters, map(sum, zip(starts, offset, strict=True)), strict=True))
        try:
            step = _outcome(problem, values)
        except LimitExceeded:
            break
        if step is not None and step.status == "refuted":
            return _refutation(problem, {n.name: value for n, value in values.items()}, step)
    return proof


def _compositions(total: int, parts: int) -> Iterator[tuple[int, ...]]:
    if parts == 1:
        yield (total,)
        return
    for first in range(total + 1):
        yield from ((first, *rest) for rest in _compositions(total - first, parts - 1))


def _point(problem: Problem) -> dict[str, int]:
    """Return small values of the variables at which an equation without letters fails."""
    symbols = sorted(sympy.Tuple(*map(prepared, problem.whole)).free_symbols, key=str)
    if problem.modulus is not None or not symbols:
        return {}
    plain = replace(problem, left=prepared(problem.left), right=prepared(problem.right))
    plain = replace(plain, divisors=tuple(map(prepared, problem.divisors)))
    points = (each for total in range(_SCAN) for each in _compositions(total, len(symbols)))
    for point in itertools.islice(points, _TRIALS // 2):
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
