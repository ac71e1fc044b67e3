"""From a claim to the problems that the prover works on, one for each of its equals signs.

Which letters are integers, and for which of their values the claim is made, is settled here once
for the whole chain. The range is the one that was given, cut down to where no sum runs backwards
and nothing outside a sum divides by zero. ``Problem.valid`` shows all of it. A letter that was
given no range starts where the factorials and sequences of the claim do.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

import sympy

from workbench.display import words
from workbench.display.words import Equation, Words
from workbench.errors import InputError
from workbench.notation import C, Claim, Recurrent
from workbench.notation.arithmetic import FACTORIAL_NODES, is_nonzero_number
from workbench.notation.claims.reading import counting
from workbench.notation.nodes import ITERATED, a, b, outermost, variables_of, x
from workbench.notation.poles import Pole, is_never_zero, poles_of
from workbench.proof.algebra.preparing import outermost_sums
from workbench.proof.algebra.region import Region
from workbench.proof.algebra.ring import OutOfReach
from workbench.proof.problem import Problem, range_in_words, unsettled


def posed(claim: Claim) -> list[Problem]:
    """Return a problem for each pair of neighbouring sides. They all have the same range."""
    integers = integer_letters(claim)
    _require_one_role(claim, integers)
    whole = sympy.Tuple(claim.whole, *claim.divisors)
    lengths = list(_lengths(whole))
    if any(each.is_Rational and each < 0 for each in lengths):
        raise OutOfReach(
            "A sum runs backwards, and conventions differ on what that means. Let each upper "
            "limit be at least the lower one less 1."
        )
    modulus = claim.modulus
    if modulus is not None and modulus != 0 and modulus.free_symbols <= integers:
        raise OutOfReach(
            f"The modulus {words.text(modulus)} is a number. The prover decides congruences "
            "between polynomials, not between integers."
        )
    bounds = unsettled(
        (
            *claim.bounds,
            *_beginnings(claim, integers),
            *(each for each in lengths if each.free_symbols),
        )
    )
    if bounds is None:
        raise InputError("The range is empty: it holds an inequality that is false.")
    chain = Problem(
        sympy.Tuple(*claim.sides),
        sympy.S.Zero,
        modulus,
        tuple(dict.fromkeys(bounds)),
        integers=integers,
        reserved=frozenset(whole.atoms(sympy.Symbol)),
    )
    if modulus is not None:
        chain = _with_polynomial_powers(chain)
    chain = _with_poles(chain, [*claim.poles, *poles_of(whole)])
    if any(low > high for low, high in map(chain.interval, chain.letters)):
        raise InputError(f"The range is empty: the claim is made {words.text(chain.valid)}.")
    return [replace(chain, left=left, right=right) for left, right in pairwise(claim.sides)]


def range_of(problems: list[Problem]) -> Words:
    """Return the range of a whole chain, with the letters of all its links."""
    sides = sympy.Tuple(*(problem.left for problem in problems))
    return replace(problems[-1], left=sides).valid


def range_as_given(claim: Claim) -> Words:
    """Return the range of a claim that could not be posed."""
    symbols = sympy.Tuple(claim.whole, *claim.divisors).free_symbols
    conditions: list[Words] = [Equation((p, q), sign) for p, sign, q in claim.inequalities]
    conditions += [Equation((each, sympy.S.Zero), "!=") for each in _factors(claim.divisors)]
    return range_in_words(sorted(symbols & integer_letters(claim), key=str), conditions)


def integer_letters(claim: Claim) -> frozenset[sympy.Symbol]:
    """Return j, k, l, m, n, what SymPy knows as an integer, and whatever else counts something."""
    whole = sympy.Tuple(claim.whole, *(pole.base for pole in claim.poles))
    named = {s for s in whole.atoms(sympy.Symbol) if s.name in tuple("jklmn") or s.is_integer}
    limits = {s for pole in claim.poles for s in sympy.Tuple(*pole.sums).free_symbols}
    return claim.integers.union(named, limits, counting(whole))


def _require_one_role(claim: Claim, integers: frozenset[sympy.Symbol]) -> None:
    varied = {each for node in claim.whole.atoms(sympy.Derivative) for each in variables_of(node)}
    for symbol in sorted(integers & {x, *varied}, key=str):
        raise InputError(
            f"{symbol} cannot be both a variable and an integer. Use j, k, l, m or n in indices, "
            "exponents and limits, and x or y as variables."
        )
    if claim.whole.has(C) and integers & {a, b}:
        raise InputError("C has C[1] = a*x + b, so a and b cannot count. Use j, k, l, m or n.")
    for symbol in sorted(sympy.Tuple(*claim.bounds).free_symbols - integers, key=str):
        raise OutOfReach(f"A range can restrict only integer letters, and {symbol} is not one.")


def _lengths(expression: sympy.Basic) -> Iterator[sympy.Expr]:
    """Yield the length of each sum; for an inner sum, in the first and the last outer term.

    Some read a sum of negative length as 0 and some as a negated sum: no verdict may rest on one.
    """
    for node in outermost_sums(expression):
        term, counter, lower, upper = outermost(node)
        yield _without_floor(upper - lower + 1)
        for length in _lengths(term):
            if length.diff(counter).has(counter):
                raise OutOfReach(f"The limits of an inner sum are not linear in {counter}.")
            yield from (length.xreplace({counter: end}) for end in (lower, upper))


def _without_floor(bound: sympy.Expr) -> sympy.Expr:
    """Return an equivalent bound: floor(z) + m is at least 0 just where z + m is, for whole m."""
    floors = [term for term in sympy.Add.make_args(bound) if isinstance(term, sympy.floor)]
    rest = bound - sympy.Add(*floors)
    terms = rest.as_coefficients_dict().items()
    is_whole = all(c.is_Integer and (term.is_Symbol or term == 1) for term, c in terms)
    return (
        (rest + floors[0].args[0]).as_numer_denom()[0]
        if len(floors) == 1
        and is_whole
        and sympy.denom(sympy.together(floors[0].args[0])).is_Integer
        else bound
    )


def _beginnings(claim: Claim, integers: frozenset[sympy.Symbol]) -> list[sympy.Expr]:
    """Return the bounds that give factorials and members a value, for letters without a range."""
    nodes = sorted(
        claim.whole.atoms(Recurrent, *FACTORIAL_NODES, sympy.Derivative), key=sympy.default_sort_key
    )
    taken = {k for node in claim.whole.atoms(*ITERATED) for k in node.variables}
    taken |= sympy.Tuple(*claim.bounds).free_symbols
    lowest: dict[sympy.Expr, sympy.Expr] = {}
    for node in nodes:
        if isinstance(node, Recurrent):
            bound = (
                sympy.S.Zero if node.definition.is_two_sided else node.index - node.definition.start
            )
        elif isinstance(node, sympy.Derivative):
            bound = node.derivative_count
        else:
            bound = node.args[0 if isinstance(node, sympy.binomial) else -1]
        if (
            bound.free_symbols
            and bound.free_symbols <= integers
            and taken.isdisjoint(bound.free_symbols)
        ):
            constant, rest = sympy.expand(bound).as_coeff_Add()
            slope, direction = rest.primitive()
            least = sympy.floor(constant / slope) if direction.is_Symbol else constant / slope
            lowest[direction] = min(lowest.get(direction, least), least)
    bounds = [direction + constant for direction, constant in lowest.items()]
    return [] if Region(integers, tuple(bounds)).is_empty else bounds


def _with_polynomial_powers(problem: Problem) -> Problem:
    """Restrict a congruence to where x**n is a polynomial."""
    known = set(problem.letters)
    for power in problem.powers:
        if problem.is_natural(power.exp):
            continue
        letters = sorted(power.exp.free_symbols & known, key=str)
        unbounded = [each for each in letters if problem.interval(each)[0] == -math.inf]
        problem = replace(problem, bounds=(*problem.bounds, *unbounded))
        if power.exp.free_symbols <= set(letters) and not problem.is_natural(power.exp):
            problem = replace(problem, bounds=(*problem.bounds, power.exp))
            if problem.is_natural(-power.exp):  # nothing but the exponent 0 would be left
                raise OutOfReach(f"{words.text(power)} is not a polynomial.")
    return problem


def _with_poles(problem: Problem, poles: list[Pole]) -> Problem:
    """Return the problem with the poles that its range does not already avoid."""
    divisors, others = [], []
    for pole in dict.fromkeys(poles):
        if (
            is_nonzero_number(pole.base)
            or isinstance(pole.base, sympy.factorial)
            or _has_natural_exponent(problem, pole)
        ):
            continue
        # The base of a**k is the same in every term of a sum.
        is_constant = bool(pole.sums) and pole.base.free_symbols.isdisjoint(problem.integers)
        if pole.is_divisor or (is_constant and pole.base != 0):
            divisors.append(pole.base)
        else:
            others.append(pole)
    factors = _factors(divisors)
    rest = tuple(pole for pole in others if pole.base not in factors)
    return replace(problem, divisors=factors, poles=rest)


def _has_natural_exponent(problem: Problem, pole: Pole) -> bool:
    """Return whether the exponent is seen to be at least 0, counting from an end of each sum."""
    if pole.exponent.is_Rational:
        return False
    steps = [sympy.Dummy() for _ in pole.sums]
    exponents = [pole.exponent]
    for step, (counter, lower, upper) in zip(steps, reversed(pole.sums), strict=True):
        ends = (lower + step, upper - step)
        exponents = [each.xreplace({counter: end}) for each in exponents for end in ends][:16]
    bounds, integers = (*problem.bounds, *steps), problem.integers.union(steps)
    return any(map(replace(problem, bounds=bounds, integers=integers).is_natural, exponents))


def _factors(divisors: Iterable[sympy.Expr]) -> tuple[sympy.Expr, ...]:
    """Return the distinct factors that could be 0."""
    factors = (factor for each in divisors for factor in sympy.Mul.make_args(each))
    bases = (each.base if each.is_Pow and each.exp.is_Rational else each for each in factors)
    bases = (each for each in bases if not isinstance(each, sympy.factorial))
    open_ones = (each for each in bases if not (is_never_zero(each) or is_nonzero_number(each)))
    return tuple(dict.fromkeys(open_ones))
