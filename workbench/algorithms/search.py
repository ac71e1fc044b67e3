"""Dynamic programming over the rules.

Transforms that cost the same share one search. So a size has a handful of cases, and not one for
each r, and a Hankel matrix is searched by its shape.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from sympy import isprime

from workbench.algorithms.convolution import hankel_rules, rader
from workbench.algorithms.counting import Tally
from workbench.algorithms.direct import common_factors, dense, dense_hankel
from workbench.algorithms.hankel import Hankel
from workbench.algorithms.relations import basis_rules, duality, translation, transposition
from workbench.algorithms.rewriting import Factor, Goal, Part, Rewriting, Rule
from workbench.algorithms.splitting import splitting_rules, symmetry
from workbench.trigonometric.transforms import Transform, transform

DETOURS = 4
"""The most rules in a row that keep the size. Without a bound they would go round in circles."""

EXHAUSTIVE = 64
"""The largest size at which every rule is tried. Above it, only prime radices are, and a basis is
changed only where nothing splits: at sizes with many divisors the full search takes minutes."""

ORDINARY_R = Fraction(1, 16)
"""Stands for every skew DTT whose r has this denominator or a larger one. Such an r makes no entry
0 or ±1, except in blocks that are too large to be left dense."""


class Choice(NamedTuple):
    """The rule to begin with, and what the whole algorithm then costs."""

    rule: Rule
    tally: Tally
    detours: int
    """The rules that keep the size before the first that does not."""

    @property
    def rank(self) -> tuple[int, int, int, int]:
        additions, multiplications, real_additions, real_multiplications = self.tally
        real_operations = real_additions + real_multiplications
        return additions + multiplications, real_operations, multiplications, self.detours


class _Option(NamedTuple):
    rule: Rule
    tally: Tally
    goals: list[tuple[Goal, int]]
    """What is left to compute, and how often."""


def rules_for(whole: Part) -> Iterator[Rule]:
    """Yield every rule worth trying. Of two that cost the same, the earlier is taken."""
    if isinstance(whole, Hankel):
        yield dense_hankel
        yield from hankel_rules(whole)
        return
    yield dense
    if whole.size > 1:
        yield common_factors
        yield from splitting_rules(whole, only_primes=whole.size > EXHAUSTIVE)
        yield from (symmetry, rader, transposition, duality, translation)
        if whole.size <= EXHAUSTIVE or isprime(whole.degree) or isprime(whole.size):
            yield from basis_rules()


def cheapest(goal: Goal, detours: int = DETOURS) -> Choice:
    """Return the choice with the fewest operations; then real ones; then multiplications.

    For a DFT, radix 2 and split radix tie in complex operations, and the real ones decide.
    """
    choice = _cheapest(Goal(_representative(goal.whole), goal.defers), detours)
    assert choice is not None
    return choice


def detours_left(whole: Part, part: Part, detours: int) -> int:
    """Return the bound that holds for a part of a transform."""
    return detours - 1 if _is_detour(whole, part) else DETOURS


def _is_detour(whole: Part, part: Part) -> bool:
    return part.size == whole.size and not isinstance(part, Hankel)


def _representative(whole: Part) -> Part:
    if isinstance(whole, Hankel):
        return whole.shape
    return _of_equal_cost(whole)


@lru_cache(maxsize=2**15)
def _of_equal_cost(whole: Transform) -> Transform:
    if not whole.is_time and whole.r.denominator >= ORDINARY_R.denominator:
        return transform(whole.basis, whole.degree, ORDINARY_R, whole.is_scaled)
    return whole.conjugate_class


@lru_cache(maxsize=2**17)
def _cheapest(goal: Goal, detours: int) -> Choice | None:
    completed = (_completed(goal.whole, option, detours) for option in _options(goal))
    return min(filter(None, completed), key=lambda choice: choice.rank, default=None)


def _completed(whole: Part, option: _Option, detours: int) -> Choice | None:
    """Return the option with the best choice for each part, if the bound allows one."""
    total, taken = option.tally, 0
    for goal, count in option.goals:
        bound = detours_left(whole, goal.whole, detours)
        if bound < 0 or (best := _cheapest(goal, bound)) is None:
            return None
        total = total.plus(best.tally, count)
        if _is_detour(whole, goal.whole):
            taken += 1 + best.detours
    return Choice(option.rule, total, taken)


@lru_cache(maxsize=2**15)
def _options(goal: Goal) -> list[_Option]:
    return [
        _option(rule, rewriting, goal.defers)
        for rule in rules_for(goal.whole)
        if (rewriting := rule(goal.whole))
    ]


def _option(rule: Rule, rewriting: Rewriting, defers: bool) -> _Option:
    total, goals = Tally(), Counter[Goal]()
    for layer in rewriting.divided(defers)[1]:
        if isinstance(layer, Factor):
            total = total.plus(layer.tally)
            continue
        for goal, count in Counter(layer).items():
            goals[Goal(_representative(goal.whole), goal.defers)] += count
    return _Option(rule, total, [*goals.items()])
