"""Products and sums of quotients over the zeros of a polynomial that is known for every n.

Let y_1, ..., y_N be the zeros of the monic polynomial Q. Then

    Π (z - y_k) = Q(z)    and    Σ 1/(z - y_k) = Q'(z)/Q(z),

and derivatives in z give the higher powers. So a rational function of y_k with linear factors has a
product in closed form, and by partial fractions a sum. The grids are the zeros cos θ_k of T, U, V
and W, and the roots of unity. They are recognised by the number of terms and the angles alone.
"""

from __future__ import annotations

import contextlib
import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import sympy
from flint import fmpq_mpoly

from workbench.display import prose
from workbench.display.printers import Member
from workbench.display.words import Equation, Words
from workbench.errors import InputError, Undecided
from workbench.notation import KINDS, substitute
from workbench.notation.nodes import ITERATED, outermost
from workbench.proof.algebra.powers import PowerForms
from workbench.proof.algebra.preparing import outermost_sums, prepared
from workbench.proof.algebra.ratio import Ratio, collect
from workbench.proof.algebra.ring import OutOfReach
from workbench.proof.domain import require_terms_defined
from workbench.proof.problem import Problem
from workbench.proof.record import Proof
from workbench.proof.rules.cases import Decide
from workbench.proof.rules.substitutions import through

_HALF = sympy.S.Half
_Y, _ANGLE = sympy.Dummy("y"), sympy.Dummy("theta")
_WAVES = ("cos", "sin", "tan", "cot", "sec", "csc", "exp")
_MULTIPLICITY = 6  # of a pole

# The zeros of each kind of degree N are cos((j + a)·π/(N + b)) for 0 <= j < N.
_ZEROS = {"T": (_HALF, 0), "U": (1, 1), "V": (_HALF, _HALF), "W": (1, _HALF)}


@dataclass(frozen=True)
class _Grid:
    """The angles θ_k, and the monic polynomial in y whose zeros are cos θ_k, or exp(iθ_k)."""

    angle: sympy.Expr
    polynomial: sympy.Expr
    is_cosine: bool
    name: Words
    least: int = 0
    """The fewest terms for which this is so."""

    @property
    def zero(self) -> sympy.Expr:
        return sympy.cos(self.angle) if self.is_cosine else sympy.exp(sympy.I * self.angle)


@dataclass(frozen=True)
class _Factored:
    """scale·exp(i·rate·θ)·Π (y - z)**times, over the zeros and poles z."""

    scale: sympy.Expr
    rate: sympy.Rational
    factors: list[tuple[sympy.Expr, int]]


def by_grid(problem: Problem, decide: Decide) -> Proof | None:
    """Return the proof in which each sum or product over a grid is replaced by its value."""
    sides = sympy.Tuple(problem.left, problem.right)
    nodes = [node for node in outermost_sums(sides) if _has_waves(node)]
    if not nodes or any(each.has(*ITERATED) for each in sides.atoms(sympy.Derivative)):
        return None
    require_terms_defined(problem)
    found = {node: value for node in dict.fromkeys(nodes) if (value := _value(problem, node))}
    if not found:
        return None
    values = {node: value for node, (value, _) in found.items()}
    # A node inside another sum may look like one outside, and mean something else.
    if any(node.function.has(*values) for node in outermost_sums(sides)):
        return None
    left, right, *divisors = sympy.Tuple(*sides, *problem.divisors).xreplace(values)
    closed = replace(problem, left=left, right=right, divisors=tuple(divisors))
    proof = through(problem, closed, "The terms run over the zeros of a polynomial.", decide)
    if proof is None:
        return None
    steps = [Proof(Equation((n, value)), "proved", reason=why) for n, (value, why) in found.items()]
    return replace(proof, steps=(*steps, *proof.steps))


def _has_waves(node: sympy.Expr) -> bool:
    term, counter, _, _ = outermost(node)
    members = (each for each in term.atoms(Member) if each.index.free_symbols)
    if term.has(*ITERATED) or any(each.has(counter) for each in members):
        return False
    return any(each.has(counter) and each.has(sympy.pi) for each in _waves(term))


def _waves(term: sympy.Expr) -> list[sympy.Expr]:
    return [node for node in term.atoms(sympy.Function) if type(node).__name__ in _WAVES]


def _value(problem: Problem, node: sympy.Expr) -> tuple[sympy.Expr, Words] | None:
    term, counter, lower, upper = outermost(node)
    count, is_sum = sympy.expand(upper - lower + 1), isinstance(node, sympy.Sum)
    if count.is_number or counter in count.free_symbols | lower.free_symbols:
        return None
    if not all(
        problem.region.whole_multiple(each) == each for each in (count, sympy.expand(lower))
    ):
        return None
    slopes = {each.args[0].diff(counter) for each in _waves(term) if each.has(counter)}
    for grid in _grids(counter, lower, count):
        ratios = (sympy.cancel(slope / grid.angle.diff(counter)) for slope in slopes)
        if any(ratio.free_symbols for ratio in ratios):
            continue
        factored = None
        with contextlib.suppress(Undecided, InputError, ZeroDivisionError):
            factored = _factored(problem, term, counter, grid, needs_zeros=not is_sum)
        if factored is None or not problem.region.is_natural(count - grid.least):
            continue
        limit = (counter, lower, upper)
        value = _sum(factored, grid, limit) if is_sum else _product(factored, grid, limit)
        if value is not None:
            way = "partial fractions, and $Q'/Q$" if is_sum else "$Q$ at the zeros of the factor"
            named = Equation((sympy.Symbol("Q"), grid.name))
            return value, prose("The ", grid.zero, " are the zeros of ", named, f". Use {way}.")
    return None


def _grids(counter: sympy.Symbol, lower: sympy.Expr, count: sympy.Expr) -> Iterator[_Grid]:
    """Yield the grids with this many points. Those of U, V and W may take in the angles 0 and π."""
    y = sympy.Symbol("y")
    for kind, (offset, extra) in _ZEROS.items():
        ends = itertools.product(range(1 + (offset == 1)), range(1 + (kind in "UV")))
        for at_zero, at_pi in ends:
            degree = count - at_zero - at_pi
            angle = (counter - lower + offset - at_zero) * sympy.pi / (degree + extra)
            shape = KINDS[kind](degree, _Y) * (_Y - 1) ** at_zero * (_Y + 1) ** at_pi
            monic = shape / 2 ** (degree - 1 if kind == "T" else degree)
            least = at_zero + at_pi + (kind == "T")
            yield _Grid(angle, monic, True, monic.xreplace({_Y: y}), least)
    turn = 2 * sympy.pi
    yield _Grid(turn * counter / count, _Y**count - 1, False, y**count - 1, 1)
    j = sympy.Dummy("j")
    rest = sympy.Sum(_Y**j, (j, 0, count))
    yield _Grid(
        turn * (counter - lower + 1) / (count + 1), rest, False, (y ** (count + 1) - 1) / (y - 1)
    )


def _factored(
    problem: Problem, term: sympy.Expr, counter: sympy.Symbol, grid: _Grid, *, needs_zeros: bool
) -> _Factored | None:
    """Return the term as a function of y, if it is a rational one whose poles can be named."""
    place = (_ANGLE - grid.angle.subs(counter, 0)) / grid.angle.diff(counter)
    # Only in an angle may the counter become a continuous variable.
    at_angle = term.xreplace(
        {
            node: node.func(sympy.cancel(node.args[0].subs(counter, place)), evaluate=False)
            for node in _waves(term)
        }
    )
    if at_angle.has(counter):
        return None
    ring = replace(problem, left=at_angle, right=_Y, divisors=()).ring()
    return ring.run(lambda: _in_ring(ring, prepared(at_angle), grid, needs_zeros))


def _in_ring(
    ring: PowerForms, term: sympy.Expr, grid: _Grid, needs_zeros: bool
) -> _Factored | None:
    wave = ring.place(sympy.E, sympy.I * _ANGLE)
    value, y = ring.value(term).cancelled(), ring.place(_Y)
    others = (ring.generators[place].expression for place in value.places() if place != wave)
    bases = {ring.generators[place].base for place in value.places()}
    if (
        any(each.has(_ANGLE) for each in others)
        or ring.conditions
        or bases & {*ring.roots.values()}
    ):
        return None
    scale = ring.generators[wave].scale
    (top, above), (bottom, below) = (
        _in_y(ring, part, wave, y, grid) for part in (value.top, value.bottom)
    )
    constant, factors, roots = sympy.S.One, [], []
    for part, sign in ((top, 1), (bottom, -1)):
        content, irreducibles = part.factor()
        constant *= ring.to_sympy(ring.context.constant(content)) ** sign
        for factor, times in irreducibles:
            weights = collect(factor, [y])
            if (sign > 0 and not needs_zeros) or factor.degrees()[y] == 0:
                constant *= ring.to_sympy(factor) ** (sign * times)
                continue
            if factor.degrees()[y] > 1 or not ring.is_nonzero(Ratio(weights[(1,)])):
                return None
            lead, trail = (ring.to_sympy(weights.get((d,), factor * 0)) for d in (1, 0))
            constant *= lead ** (sign * times)
            factors.append((-trail / lead, sign * times))
            roots.append(Ratio(weights.get((0,), factor * 0)) / Ratio(weights[(1,)]))
    if not needs_zeros:  # partial fractions divide by the distances between the poles
        for first, second in itertools.combinations(
            roots + [ring.constant(0)] * bool(above < below), 2
        ):
            ring.require_nonzero(first - second)
    return _Factored(constant, (above - below) / scale, factors)


def _in_y(
    ring: PowerForms, polynomial: fmpq_mpoly, wave: int, y: int, grid: _Grid
) -> tuple[fmpq_mpoly, sympy.Rational]:
    """Return a polynomial in y, and the power of the generator of exp(iθ) that is left over."""
    scale, variable = ring.generators[wave].scale, ring.context.gen(y)
    weights = {degree: part for (degree,), part in collect(polynomial, [wave]).items()}
    if not weights:
        raise OutOfReach("The term is 0.")
    centre = (
        sympy.Rational(min(weights) + max(weights), 2)
        if grid.is_cosine
        else sympy.Integer(min(weights))
    )
    powers = {(degree - centre) / scale: part for degree, part in weights.items()}
    is_even = all(powers.get(-j) == part for j, part in powers.items())
    if not all(j.is_Integer for j in powers) or (grid.is_cosine and not is_even):
        raise OutOfReach("The term is no function of the zeros.")
    basis = [variable**0, variable]
    for _ in range(int(max(powers))):
        basis.append(
            2 * variable * basis[-1] - basis[-2] if grid.is_cosine else variable * basis[-1]
        )
    return sum((part * basis[abs(int(j))] for j, part in powers.items()), variable * 0), centre


def _product(term: _Factored, grid: _Grid, limit: tuple[sympy.Expr, ...]) -> sympy.Expr | None:
    counter, lower, upper = limit
    count = sympy.expand(upper - lower + 1)
    angles = sympy.factor(
        count * (grid.angle.subs(counter, lower) + grid.angle.subs(counter, upper)) / 2
    )
    sign = sympy.S.NegativeOne ** sum(times for _, times in term.factors)
    values = (substitute(grid.polynomial, {_Y: z}) ** times for z, times in term.factors)
    return (
        (sign * term.scale) ** count * sympy.exp(sympy.I * term.rate * angles) * sympy.Mul(*values)
    )


def _sum(term: _Factored, grid: _Grid, limit: tuple[sympy.Expr, ...]) -> sympy.Expr | None:
    poles = [(z, -times) for z, times in term.factors]
    if not poles or max(times for _, times in poles) > _MULTIPLICITY:
        return None
    if term.rate and (grid.is_cosine or not term.rate.is_Integer):
        return None
    # The poles are letters for the while, so that SymPy meets only rational functions.
    names = [sympy.Dummy() for _ in poles]
    below = [(_Y - name) ** times for name, (_, times) in zip(names, poles, strict=True)]
    above = term.scale * _Y**term.rate
    total, rest = sympy.S.Zero, above / sympy.Mul(*below)
    logarithmic = grid.polynomial.diff(_Y) / grid.polynomial
    for name, own, (z, times) in zip(names, below, poles, strict=True):
        regular = above / sympy.Mul(*(each for each in below if each is not own))
        for j in range(1, times + 1):
            weight = regular.diff((_Y, times - j)).subs(_Y, name) / math.factorial(times - j)
            rest -= weight / (_Y - name) ** j
            # The sum of 1/(y_k - z)**j is a derivative of -Q'/Q.
            powers = substitute(logarithmic.diff((_Y, j - 1)), {_Y: z}) / -math.factorial(j - 1)
            total += weight * powers
    rest = sympy.cancel(rest).xreplace({_Y: grid.zero})
    whole = sympy.Sum(rest, limit) if rest.has(limit[0]) else rest * (limit[2] - limit[1] + 1)
    return (total + whole).xreplace({name: z for name, (z, _) in zip(names, poles, strict=True)})
