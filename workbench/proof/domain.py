"""Two checks that a verdict is about something: each term has a value, and the range has a point.

The algebra alone would miss both. It cancels k/k in a sum that starts at k = 0, and it proves
n/n = 1 for 0 <= n <= 0.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from dataclasses import replace

import sympy

from workbench.display import words
from workbench.errors import InputError, LimitExceeded, Undecided
from workbench.notation import substitute
from workbench.notation.arithmetic import is_nonzero_number
from workbench.notation.poles import Pole
from workbench.proof.algebra.piecewise import settled
from workbench.proof.algebra.preparing import SHORT_SUM, prepared
from workbench.proof.algebra.region import Cut
from workbench.proof.algebra.ring import OutOfReach
from workbench.proof.algebra.sums import require_divisible
from workbench.proof.problem import Excluded, Problem, Undefined

_POINTS = 300  # tried in search of one that lies in the range
_REACH = 64  # the greatest sum of the distances from the first values
_OFFSETS = 4_000  # looked at for those in the range


def require_terms_defined(problem: Problem) -> None:
    """Give up unless every term of every sum is seen to have a value; raise if one has none."""
    for pole in problem.poles:
        doubt = OutOfReach(f"A sum divides by {words.text(pole.base)}, which may be 0.")
        try:
            terms = list(itertools.islice(_terms(pole, doubt), SHORT_SUM + 1)) if pole.sums else []
        except OutOfReach:
            terms = [pole]
        for term in [pole] if len(terms) > SHORT_SUM else terms:
            if not is_nonzero_number(term.base):
                _require_finite(problem, term, doubt)


def _require_finite(problem: Problem, pole: Pole, doubt: OutOfReach) -> None:
    """Take the counters as further letters between their limits, and show the base is not 0."""
    names: dict[sympy.Symbol, sympy.Expr] = {}
    bounds = list(problem.bounds)
    for counter, *ends in pole.sums:
        lower, upper = (substitute(end, names) for end in ends)
        if not names:  # the limits of an inner sum may hold a counter, which cannot be split
            lower, upper = (settled(end, lambda _: problem.region) for end in (lower, upper))
        names[counter] = sympy.Dummy(counter.name)
        bounds += [names[counter] - lower, upper - names[counter]]
    base, exponent = substitute(pole.base, names), substitute(pole.exponent, names)
    integers = problem.integers.union(names.values())
    inside = Problem(base, exponent, bounds=tuple(bounds), integers=integers)
    if inside.region.implies(exponent) or inside.is_natural(exponent):
        return
    ring = inside.ring()

    def work() -> None:
        is_one_term = exponent.is_negative and not pole.sums
        if is_one_term and ring.is_zero(ring.value(prepared(base))):
            raise ZeroDivisionError
        require_divisible(ring, prepared(base))

    try:
        ring.run(work)
    except OutOfReach as failure:
        is_outside = isinstance(failure, Cut) and not failure.form.has(*names.values())
        failure.args = doubt.args
        raise (failure if is_outside else doubt) from None
    except ZeroDivisionError:
        if pole.sums:  # which may be empty
            raise doubt from None
        raise


def _terms(pole: Pole, doubt: OutOfReach) -> Iterator[Pole]:
    """Yield the pole of each term."""
    if not pole.sums:
        yield pole
        return
    (counter, lower, upper), *inner = pole.sums
    if not (lower.is_Integer and upper.is_Integer) or upper - lower > SHORT_SUM:
        raise doubt
    for value in range(lower, upper + 1):
        term = replace(pole, sums=tuple(inner)).at({counter: sympy.Integer(value)})
        yield from _terms(term, doubt)


def may_be_empty(problem: Problem) -> bool:
    """Return whether the range is in doubt, and refuse a claim whose range is shown to be empty.

    Linear bounds that do not contradict each other leave no doubt, even if no point is found.
    """
    if not (problem.bounds or problem.divisors or problem.poles):
        return False
    bare = replace(problem, left=sympy.S.Zero, right=sympy.S.Zero, modulus=None)
    intervals = [bare.interval(letter) for letter in bare.letters]
    is_small = math.prod(high - low + 1 for low, high in intervals) <= _POINTS
    each = _POINTS if is_small else max(2, int(_POINTS ** (1 / len(intervals))))
    axes = [list(itertools.islice(outward(0, low, high), each)) for low, high in intervals]
    for point in itertools.islice(itertools.product(*axes), _POINTS):
        if not _leaves_out(bare, dict(zip(bare.letters, point, strict=True))):
            return False
    linear = tuple(filter(bare.region.is_linear, bare.bounds))
    if replace(bare, bounds=linear).region.is_empty:
        raise InputError(f"The range is empty: the claim is made {words.text(problem.valid)}.")
    if is_small or bare.vanishes(sympy.Mul(*bare.divisors)):
        raise empty_range(problem)
    return linear != bare.bounds


def empty_range(problem: Problem) -> InputError:
    """Return the error for a claim that has no value anywhere in its range."""
    made = f", made {words.text(problem.valid)}," if problem.valid else ""
    return InputError(
        f"{problem.equation}{made} divides by zero throughout its range, or that range is empty. "
        "Nothing is left to decide, so check the divisors and the bounds."
    )


def outward(start: float, low: float, high: float) -> Iterator[int]:
    """Yield the integers from ``low`` to ``high``: from ``start`` up, then the rest downward."""
    first = int(min(max(start, low), high))
    if low <= high:
        yield from itertools.takewhile(lambda n: n <= high, itertools.count(first))
        yield from itertools.takewhile(lambda n: n >= low, itertools.count(first - 1, -1))


def rising_points(problem: Problem, least: int = 0) -> Iterator[dict[sympy.Symbol, int]]:
    """Yield small values of the letters that meet the linear bounds, by rising sum."""
    starts = [int(max(least, problem.interval(letter)[0])) for letter in problem.letters]
    offsets = (each for total in range(_REACH) for each in compositions(total, len(starts)))
    for offset in itertools.islice(offsets, _OFFSETS):
        point = dict(zip(problem.letters, map(sum, zip(starts, offset, strict=True)), strict=True))
        if problem.region.may_hold(point):
            yield point


def compositions(total: int, parts: int) -> Iterator[tuple[int, ...]]:
    """Yield each way to write ``total`` as a sum of this many natural numbers."""
    if parts == 1:
        yield (total,)
        return
    for first in range(total + 1):
        yield from ((first, *rest) for rest in compositions(total - first, parts - 1))


def _leaves_out(problem: Problem, values: dict[sympy.Symbol, int]) -> bool:
    try:
        return any(map(problem.vanishes, problem.at(values).divisors))
    except Excluded:
        return True
    except (Undefined, Undecided, LimitExceeded):  # the search will meet this case, and say so
        return False
