"""Induction: find a linear recurrence for the difference of the sides, and check how it starts.

Call the difference D(n). In the ring, P[n + 2] is a combination of P[n] and P[n + 1], and a sum up
to n + 1 is the sum up to n and one more term. So D(n), D(n + 1), ... lie in a space of finite
dimension, and some relation c_0·D(n) + ... + c_d·D(n + d) = 0 holds. If c_d is nowhere zero on the
range, D vanishes as soon as it does at the first d values of n. For a sum or a product with a
closed form, d is 1, and this is the induction of the textbooks.

The range may tie n to other letters. The first values are then those within d steps of any bound.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import sympy
from flint import fmpq_mpoly

from workbench.display import prose, words
from workbench.display.words import Equation, Formula, Words
from workbench.errors import InputError
from workbench.notation import substitute
from workbench.notation.nodes import ITERATED, outermost
from workbench.notation.poles import poles_of
from workbench.proof.algebra.dependence import relation
from workbench.proof.algebra.powers import PowerForms
from workbench.proof.algebra.preparing import prepared
from workbench.proof.algebra.ratio import Ratio, places
from workbench.proof.algebra.region import Cut, Split
from workbench.proof.algebra.ring import OutOfReach, Role
from workbench.proof.algebra.sums import require_divisible
from workbench.proof.domain import require_terms_defined
from workbench.proof.problem import Excluded, Problem, Undefined
from workbench.proof.record import Proof
from workbench.proof.rules import cases
from workbench.proof.rules.identities import methods, require_conditions

_ORDER = 10  # the highest that is sought
_SHOWN_TERMS = 40


@dataclass(frozen=True)
class _Induction:
    """An induction on one letter, upward or downward from its bounds, or both ways from 0."""

    problem: Problem
    letter: sympy.Symbol
    direction: int
    edges: tuple[sympy.Expr, ...]
    """The bounds from which it starts."""

    def shifted(self, expression: sympy.Expr, steps: int) -> sympy.Expr:
        """Return the expression this many steps further on."""
        return substitute(expression, {self.letter: self.letter + steps * self.direction})

    def stretch(self, steps: int) -> Problem:
        """Return the problem on the part of its range from which one can go this many steps.

        The bounds are linear, so the values on the way are in the range too.
        """
        bounds = self.problem.bounds
        ahead = (self.shifted(bound, steps) for bound in bounds)
        return replace(self.problem, bounds=tuple(dict.fromkeys((*bounds, *ahead))), divisors=())

    def first_cases(self, order: int) -> Iterator[cases.Case]:
        """Yield the points that do not have ``order`` others before them in the range."""
        for edge in self.edges or (self.letter,):
            for distance in range(order * abs(int(edge.coeff(self.letter)))):
                yield from cases.where_zero(self.problem, edge - distance)


def by_induction(problem: Problem, letter: sympy.Symbol, decide: cases.Decide) -> Proof | None:
    """Return the verdict of an induction on ``letter``, if a recurrence is found."""
    induction = _planned(problem, letter)
    if induction is None:
        return None
    require_terms_defined(problem)
    # A value that the claim leaves out would break the chain.
    _require_nonzero(problem, [each for each in problem.divisors if each.has(letter)])
    found = _by_gains(induction, decide) or _recurrence(induction)
    if found is None:
        return None
    order, step = found
    starts = cases.in_each(problem, induction.first_cases(order), decide)
    if starts and starts[-1].status != "proved":
        return starts[-1]
    way = {1: "", -1: ", downward"}[induction.direction] if induction.edges else ", both ways"
    reason = "By induction on ", letter, f"{way}."
    return Proof(problem.equation, "proved", (*starts, step), reason)


def _require_nonzero(problem: Problem, divisors: list[sympy.Expr]) -> None:
    ring = problem.ring(*divisors)
    for divisor in divisors:
        ring.run(partial(require_divisible, ring, prepared(divisor)))


def _by_gains(induction: _Induction, decide: cases.Decide) -> tuple[int, Proof] | None:
    """Return the step that sums gain as much as the rest does, which is a claim of its own."""
    problem, letter = induction.problem, induction.letter
    if not induction.edges or not problem.whole.has(sympy.Sum):
        return None
    # U[n + 2] - U[n] is 2·T[n + 2], so under a sum a step of 2 takes a sine out of the denominator.
    stride = 2 if any(node.function.has(letter) for node in problem.whole.atoms(sympy.Sum)) else 1
    gains = [_gain(induction, side, stride) for side in (problem.left, problem.right)]
    if None in gains:
        return None
    stretch = induction.stretch(stride)
    poles = list(poles_of(sympy.Tuple(*gains)))
    if any(pole.base.has(letter) and not (pole.is_divisor or pole.sums) for pole in poles):
        return None
    divisors = [pole.base for pole in poles if pole.is_divisor]
    _require_nonzero(stretch, [each for each in divisors if each.has(letter)])
    others = tuple(pole for pole in poles if not pole.is_divisor)
    kept = (*(each for each in problem.divisors if not each.has(letter)), *divisors)
    part = replace(stretch, left=gains[0], right=gains[1], divisors=kept, poles=others)
    try:
        step = decide(part)
    except (Excluded, Undefined):
        return None
    if step.status != "proved":
        return None
    label = "Step to ", induction.shifted(letter, stride), ", what each side gains: "
    return stride, replace(step, claim=(label, step.claim), valid="")


def _gain(induction: _Induction, side: sympy.Expr, stride: int) -> sympy.Expr | None:
    """Return how much a side grows, if each sum changes only in its limits or only in its term."""
    letter, gains = induction.letter, []
    for part in sympy.Add.make_args(side):
        scale, node = part.as_independent(letter, as_Add=False)
        if not node.has(*ITERATED):
            gains.append(induction.shifted(part, stride) - part)
            continue
        if not isinstance(node, sympy.Sum) or len(node.limits) > 1 or node.function.has(*ITERATED):
            return None
        term, counter, lower, upper = outermost(node)
        if term.has(letter):
            change = induction.shifted(term, stride) - term
            if sympy.Tuple(lower, upper).has(letter) or not _is_simpler(
                induction.problem, change, term
            ):
                return None
            gains.append(scale * sympy.Sum(change, (counter, lower, upper)))
            continue
        for first, sign in ((upper + 1, 1), (lower, -1)):
            moved = sympy.expand(induction.shifted(first, stride) - first)
            if not moved.is_Integer or abs(moved) > _ORDER:
                return None
            terms = (
                substitute(term, {counter: first + j}) for j in range(min(moved, 0), max(moved, 0))
            )
            gains.append(sign * sympy.sign(moved) * scale * sympy.Add(*terms))
    return sympy.Add(*gains)


def _is_simpler(problem: Problem, change: sympy.Expr, term: sympy.Expr) -> bool:
    """Return whether the change has the smaller denominator, so that the steps come to an end."""
    ring = replace(problem, left=change, right=term, divisors=()).ring()

    def degree(expression: sympy.Expr) -> int:
        bottom = ring.value(prepared(expression)).cancelled().bottom
        return int((bottom / bottom.term_content()).total_degree())

    try:
        return ring.run(lambda: degree(change) < degree(term))
    except OutOfReach:
        return False


def _planned(problem: Problem, letter: sympy.Symbol) -> _Induction | None:
    for node in problem.whole.atoms(*ITERATED):
        if letter in node.variables:
            return None
    region = problem.region
    bounds = [bound for bound in problem.bounds if bound.has(letter)]
    if not all(map(region.is_linear, bounds)):
        return None
    # At m = 0 the power m**n has a range of n that the bounds do not show.
    powers = (pole for pole in problem.poles if not pole.sums and letter in pole.symbols)
    if any(
        not pole.base.free_symbols - problem.integers or pole.base.has(*problem.integers)
        for pole in powers
    ):
        return None
    bounds = [
        whole
        for whole in map(region.whole_multiple, bounds)
        if whole is not None and whole.has(letter)
    ]
    direction = -1 if bounds and all(bound.coeff(letter) < 0 for bound in bounds) else 1
    edges = [bound for bound in dict.fromkeys(bounds) if bound.coeff(letter) * direction > 0]
    fixed = tuple(bound for bound in problem.bounds if not bound.has(letter))
    for edge in tuple(edges):
        others = [each for each in edges if each != edge]
        if others and replace(region, bounds=(*fixed, *others)).implies(edge):
            edges = others
    return _Induction(problem, letter, direction, tuple(edges))


def _recurrence(induction: _Induction) -> tuple[int, Proof] | None:
    """Return the lowest order of a recurrence that carries the induction, and its proof."""
    problem, doubts = induction.problem, list[OutOfReach]()
    differences = [problem.left - problem.right]
    for order in range(1, _ORDER + 1):
        try:
            differences.append(induction.shifted(differences[0], order))
        except InputError:
            return None
        stretch = induction.stretch(order)
        ring = stretch.ring(*differences)
        try:
            step = ring.run(partial(_step, induction, stretch, ring, differences, doubts))
        except _Endless:
            break
        if step is not None:
            return order, step
        if splits := [doubt for doubt in doubts if isinstance(doubt, Split)]:
            raise splits[0]
    if doubts and not induction.edges:
        raise Cut(induction.letter)
    return None


class _Endless(Exception):
    """No higher order will help."""


def _step(
    induction: _Induction,
    stretch: Problem,
    ring: PowerForms,
    differences: list[sympy.Expr],
    doubts: list[OutOfReach],
) -> Proof | None:
    """Return the proof of a recurrence that relates all these differences, and can be solved."""
    values = [ring.value(prepared(each)).cancelled() for each in differences]
    require_conditions(stretch, ring)
    choices = _choices(ring, values, induction.letter)
    if not choices:
        raise _Endless
    for chosen in choices:
        weights = relation(ring, values, chosen)
        if weights is None:
            continue
        total = sum(Ratio(weight) * value for weight, value in zip(weights, values, strict=True))
        if not ring.is_zero(total):  # type: ignore[arg-type]
            continue
        try:
            for weight in weights[-1:] if induction.edges else (weights[0], weights[-1]):
                ring.require_nonzero(Ratio(weight))
        except OutOfReach as doubt:
            doubts.append(doubt)
            continue
        return _written(induction, ring, weights)
    return None


def _choices(ring: PowerForms, values: list[Ratio], letter: sympy.Symbol) -> list[list[int]]:
    """Return sets of generators that the coefficients of the recurrence might do without.

    The fewer there are, the shorter the recurrence, and the harder to see that it can be solved.
    """
    used = {place: ring.generators[place] for value in values for place in value.places()}
    unknown = {place for place, each in used.items() if each.role is Role.UNKNOWN}
    sums = {place for place in unknown if isinstance(used[place].base, ITERATED)}
    if not sums <= set(values[0].places()):  # each step brings a new one
        return []
    if len(values) > 2 and not unknown.isdisjoint(places(values[0].bottom)):
        return []  # a quotient of such sequences obeys no linear recurrence
    moving = {p for p, each in used.items() if letter in each.letters and each.base != letter}
    sets = [unknown | moving, unknown, *([sums] if len(values) == 2 else [])]
    return [list(each) for each in dict.fromkeys(tuple(sorted(s)) for s in sets if s)]


def _difference(index: sympy.Expr) -> Formula:
    return Formula(f"D({words.text(index)})", rf"D\!\left({words.math(index)}\right)")


def _written(induction: _Induction, ring: PowerForms, weights: list[fmpq_mpoly]) -> Proof:
    n, order = induction.letter, len(weights) - 1
    indices = [induction.shifted(n, steps) for steps in range(order + 1)]
    claim: Words
    if sum(map(len, weights)) > _SHOWN_TERMS:
        earlier = words.listed(map(_difference, indices[:-1]))
        claim = _difference(indices[-1]), " is a linear combination of ", earlier
    else:
        members = [sympy.Function("D")(index) for index in indices]
        factors = [
            sympy.factor_terms(ring.to_sympy(each)) for each in (*weights[:-1], -weights[-1])
        ]
        if factors[-1].could_extract_minus_sign():
            factors = [-each for each in factors]
        *earlier_terms, last = (c * member for c, member in zip(factors, members, strict=True))
        claim = Equation((last, sympy.Add(*earlier_terms)))
    ends = "first and last coefficients are" if not induction.edges else "leading coefficient is"
    solvable = "" if weights[-1].is_constant() and induction.edges else f" The {ends} not 0."
    way = methods(induction.problem, ring)
    reason = prose(
        "$D$ is the left side less the right. ", way, f"This then holds identically.{solvable}"
    )
    return Proof(("Step: ", claim), "proved", reason=reason)
