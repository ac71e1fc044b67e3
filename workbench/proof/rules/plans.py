"""Which values of one letter to try, and whether they settle the claim.

If n enters only through polynomials and powers r**n, the difference of the sides satisfies a
linear recurrence in n, whose order d can be read off the power form. Then d consecutive values
either hold a counterexample or start an induction. That is why a claim that is true for fifty
values and false after cannot slip through. Where no such order is known, trying values can only
refute.
"""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass

import sympy

from workbench.display import Words
from workbench.proof.algebra.powers import PowerForms
from workbench.proof.algebra.preparing import prepared
from workbench.proof.algebra.ratio import collect, places
from workbench.proof.algebra.ring import Phase
from workbench.proof.domain import (
    outward,
)
from workbench.proof.problem import Problem

CASES = 3_000  # in all, for one claim
TRIALS = 300  # of those, the ones that can only refute
SCAN = 64  # values of one letter, where no recurrence says how many it takes
BELOW = 8  # and after those, values below 0
_FEW = 6  # values, which are sooner tried than argued about


@dataclass
class Recurrence:
    """What the power form says about the dependence on one letter."""

    order: int
    is_certain: bool
    """False if the order is only a hint of how far to look."""


@dataclass(frozen=True)
class Plan:
    """The values to try for one letter, and why they suffice, if they do."""

    letter: sympy.Symbol
    values: list[int]
    argument: Words = ""
    is_exhaustive: bool = False
    """Whether the values are the whole range, so that an excluded one may be skipped."""

    @property
    def is_short(self) -> bool:
        """Whether these values are the simplest way to a verdict."""
        return bool(self.argument) and (not self.is_exhaustive or len(self.values) <= _FEW)

    @classmethod
    def of(cls, problem: Problem, letter: sympy.Symbol, recurrence: Recurrence | None) -> Plan:
        """Return the plan for ``letter``: its whole range, a start for an induction, or a scan."""
        low, high = problem.interval(letter)
        order = recurrence.order if recurrence else 0
        is_coupled = any(b.has(letter) and not _is_simple(b, letter) for b in problem.bounds)
        is_certain = recurrence is not None and recurrence.is_certain and not is_coupled
        count = order if is_certain else SCAN + order
        # A recurrence with x**n among its solutions runs only upward.
        start = low if problem.modulus is not None and problem.powers and low > -math.inf else 0
        if high - low < (count if is_certain else TRIALS):
            argument: Words = "For each value of ", letter, " in turn."
            values = list(outward(start, low, high))
            return cls(letter, values, argument, is_exhaustive=True)
        values = list(itertools.islice(outward(start, low, high), min(count, CASES + 1)))
        if not is_certain:
            return cls(letter, values + [n for n in range(-1, -BELOW - 1, -1) if n < min(values)])
        argument = (
            f"In power form the difference of the sides satisfies a linear recurrence of order "
            f"{order} in ",
            letter,
            ", with polynomial coefficients. By induction it is enough to take "
            f"{order} consecutive values.",
        )
        return cls(letter, values, argument)


def must_wait(problem: Problem, letter: sympy.Symbol) -> bool:
    """Return whether a value of ``letter`` may leave 0**(-m), which SymPy cannot hold."""
    return any(
        pole.base.has(letter) and pole.exponent.could_extract_minus_sign()
        for pole in problem.poles
        if not pole.sums and pole.exponent.free_symbols - {letter}
    )


def _is_simple(bound: sympy.Expr, letter: sympy.Symbol) -> bool:
    return bool(bound.as_coeff_Add()[1].as_coeff_Mul()[1] == letter)


def recurrences_of(problem: Problem, ring: PowerForms) -> dict[sympy.Symbol, Recurrence]:
    """Return what the power form of the difference says about each letter."""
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
        found[letter] = Recurrence(order, is_certain)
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
