"""Claims that two numbers differ, such as cos(kπ/n) ≠ cos(mπ/n) for 0 ≤ k < m < n.

The algebra that keeps a divisor from 0 decides these. It shows only that a function of a free
variable is not 0 everywhere, so the claim may hold no letters but integers.
"""

from __future__ import annotations

import itertools
from dataclasses import replace

from workbench.display.words import Equation
from workbench.errors import InputError, LimitExceeded, Undecided
from workbench.proof.algebra.preparing import prepared
from workbench.proof.algebra.region import Split
from workbench.proof.algebra.sums import require_divisible
from workbench.proof.domain import may_be_empty, require_terms_defined, rising_points
from workbench.proof.problem import Excluded, Problem, Undefined
from workbench.proof.record import Proof
from workbench.proof.rules.cases import by_split

_DEPTH = 6  # of cases within cases
_POINTS = 30  # tried in search of a counterexample


def decide_unequal(problem: Problem) -> Proof:
    """Return the verdict on left ≠ right."""
    claim = Equation((problem.left, problem.right), "!=")
    if prepared(problem.left - problem.right).free_symbols <= problem.integers:
        if not may_be_empty(problem) and _by_factors(problem).status == "proved":
            reason = "The range keeps each factor of the difference from 0."
            return Proof(claim, "proved", reason=reason, valid=problem.valid)
        if (point := _zero(problem)) is not None:
            return Proof(claim, "refuted", valid=problem.valid, counterexample=point)
    reason = "The prover shows that two sides differ only if their letters are integers, and the "
    reason += "range keeps each factor of the difference from 0."
    return Proof(claim, "undecided", reason=reason, valid=problem.valid)


def _by_factors(problem: Problem, depth: int = 0) -> Proof:
    try:
        try:
            ring = problem.ring()
            ring.run(lambda: require_terms_defined(problem))
            ring.run(lambda: require_divisible(ring, prepared(problem.left - problem.right)))
            return Proof(problem.equation, "proved")
        except Split as split:
            if depth < _DEPTH:
                return by_split(problem, split, lambda case: _in_case(case, depth + 1))
    except (Undecided, ZeroDivisionError, InputError):
        pass
    return Proof(problem.equation, "undecided")


def _in_case(case: Problem, depth: int) -> Proof:
    """Decide a case, unless it has no point: k + l = 0 has none if k, l ≥ 0 and k ≠ l."""
    implies = case.region.implies
    if any(implies(divisor) and implies(-divisor) for divisor in case.divisors):
        raise Excluded
    return _by_factors(case, depth)


def _zero(problem: Problem) -> dict[str, int] | None:
    points = rising_points(problem) if problem.letters else [{}]
    for values in itertools.islice(points, _POINTS):
        try:
            case = problem.at(values)
        except (Excluded, Undefined, Undecided, LimitExceeded):
            continue
        plain = replace(case, bounds=())
        if plain.vanishes(case.left - case.right) and not any(map(plain.vanishes, case.divisors)):
            return {letter.name: value for letter, value in values.items()}
    return None
