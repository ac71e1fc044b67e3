"""A claim as the prover works on it: two sides, the integer letters in them, and their range."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import cast

import sympy

from workbench.display.words import Equation, Words, listed
from workbench.errors import InputError, Undecided
from workbench.notation import substitute
from workbench.notation.claims.reading import counting
from workbench.notation.nodes import ITERATED, x
from workbench.notation.poles import Pole, poles_of_power
from workbench.proof.algebra.powers import PowerForms
from workbench.proof.algebra.preparing import prepared, size
from workbench.proof.algebra.region import Region
from workbench.proof.logic import ForAll, Statement, any_of, at_least, for_all, index, unequal
from workbench.proof.logic.statements import renamed
from workbench.proof.logic.terms import is_integer_letter


class Excluded(ZeroDivisionError):
    """The stated range leaves this case out. No other case may be skipped."""


class Undefined(Exception):
    """The claim divides by zero in this case, which its stated range does not leave out."""


@dataclass(frozen=True)
class Problem:
    """``left = right``, perhaps modulo a polynomial, for all integer values of the letters."""

    left: sympy.Expr
    right: sympy.Expr
    modulus: sympy.Expr | None = None
    bounds: tuple[sympy.Expr, ...] = ()
    """The claim is made where each of these is at least 0 ..."""
    divisors: tuple[sympy.Expr, ...] = ()
    """... and none of these is 0."""
    integers: frozenset[sympy.Symbol] = frozenset()
    """The symbols that stand for integers, the counters of sums among them."""
    poles: tuple[Pole, ...] = ()
    """The other places where it may divide by zero: powers such as n**m, and the terms of sums."""
    reserved: frozenset[sympy.Symbol] = frozenset()
    """The symbols of the whole claim, whose names the argument must not use for anything else."""

    @property
    def equation(self) -> Equation:
        """The claim."""
        return Equation((self.left, self.right), modulus=self.modulus)

    @cached_property
    def whole(self) -> sympy.Tuple:
        """Everything that the problem holds."""
        return sympy.Tuple(self.left, self.right, self.modulus or 0, *self.bounds, *self.divisors)

    @cached_property
    def symbols(self) -> frozenset[sympy.Symbol]:
        """The free symbols."""
        return frozenset(self.whole.free_symbols).union(*(pole.symbols for pole in self.poles))

    @cached_property
    def letters(self) -> list[sympy.Symbol]:
        """The free integer letters, in alphabetical order."""
        return sorted(self.symbols & self.integers, key=str)

    @cached_property
    def region(self) -> Region:
        """The range, for questions of linear arithmetic."""
        return Region(self.integers, self.bounds)

    @cached_property
    def variables(self) -> frozenset[sympy.Symbol]:
        """The symbols in which a congruence is one between polynomials."""
        if self.modulus is None:
            return frozenset()
        return frozenset({x} if self.modulus.has(x) else self.modulus.free_symbols - self.integers)

    @cached_property
    def powers(self) -> list[sympy.Pow]:
        """The powers such as x**n, which are polynomials only for some exponents."""
        found = self.whole.atoms(sympy.Pow)
        return sorted((p for p in found if p.base.free_symbols and p.exp.free_symbols), key=str)

    @property
    def valid(self) -> Words:
        """The range of the claim, in words."""
        conditions: list[Words] = [inequality(bound) for bound in _tightest(self.bounds)]
        stated = self._stated_poles
        conditions += [Equation((each, sympy.S.Zero), "!=") for each in self.divisors]
        for place in dict.fromkeys((pole.base, pole.sums) for pole in stated):
            conditions.append(_exclusion([p for p in stated if (p.base, p.sums) == place]))
        return range_in_words(self.letters, conditions)

    @property
    def _stated_poles(self) -> list[Pole]:
        # A term that divides by zero for some letters is no exclusion: it leaves them undecided.
        stated = [p for p in self.poles if not p.sums or p.base.free_symbols - self.integers]
        # A product is 0 only if a factor is, and those are listed.
        places = {(pole.base, pole.sums) for pole in stated}
        return [
            p
            for p in stated
            if not (p.base.is_Mul and all((f, p.sums) in places for f in p.base.args))
        ]

    def statement(self, equation: Equation | None = None) -> ForAll:
        """Return the claim, or another equation, for the range that ``valid`` shows."""
        conditions: list[Statement] = [inequality(bound) for bound in _tightest(self.bounds)]
        conditions += [*map(unequal, self.divisors), *map(_is_finite, self._stated_poles)]
        letters = tuple(sorted(self.symbols - {x}, key=str))
        whole = ForAll(letters, tuple(conditions), equation or self.equation)
        # The statement has to say so, where the prover has taken another letter for an integer.
        others = (each for each in self.letters if not is_integer_letter(each))
        if not (names := {each: sympy.Symbol(each.name, integer=True) for each in others}):
            return whole
        return cast("ForAll", renamed(whole, names))

    def ring(self, *others: sympy.Expr) -> PowerForms:
        """Return an empty ring for the expressions of this problem."""
        expressions = [prepared(each) for each in (*self.whole, *others)]
        nodes = sympy.Tuple(*expressions).atoms(*ITERATED)
        counters = {k for node in nodes for k in node.variables}
        return PowerForms(
            Region(self.integers | counters, self.bounds), [*expressions, *self.reserved]
        )

    def at(self, values: Mapping[sympy.Symbol, int | sympy.Expr]) -> Problem:
        """Return the problem for these values of letters, which may hold other letters.

        Raise ``Excluded`` if its range leaves them out, ``Undefined`` if it divides by zero there
        all the same, and ``Undecided`` if that depends on the other letters.
        """
        chosen = {letter: sympy.S(value) for letter, value in values.items()}
        bounds = unsettled(bound.xreplace(chosen) for bound in self.bounds)
        if bounds is None:
            raise Excluded
        divisors: list[sympy.Expr] = []
        poles = []
        try:
            # Inner poles come first, since an outer one has no value at them.
            for given in sorted([*map(Pole, self.divisors), *self.poles], key=_nesting):
                pole = given.at(chosen)
                if pole.is_divisor and pole.exponent < 0:
                    if pole.base == 0:
                        raise Excluded
                    divisors += [] if pole.base.is_Rational else [pole.base]
                elif pole.base == 0 and not pole.sums and not pole.is_divisor:
                    bounds += (pole.exponent,)
                elif poles_of_power(pole.base, pole.exponent):
                    poles.append(pole)
            left, right = substitute(self.left, chosen), substitute(self.right, chosen)
            modulus = None if self.modulus is None else substitute(self.modulus, chosen)
        except InputError:
            raise (Excluded if any(map(self.vanishes, divisors)) else Undefined) from None
        return Problem(
            left,
            right,
            modulus,
            bounds,
            tuple(divisors),
            self.integers,
            tuple(poles),
            self.reserved,
        )

    def loosened(self) -> Problem:
        """Return the stronger claim in which a letter that counts nothing takes any value."""
        needed = counting(self.whole) | sympy.Tuple(*self.bounds).free_symbols
        for pole in self.poles:
            needed |= pole.symbols if pole.sums else pole.exponent.free_symbols
        return replace(self, integers=self.integers & needed)

    def interval(self, letter: sympy.Symbol) -> tuple[float, float]:
        """Return the least and greatest value that the linear bounds on ``letter`` alone allow."""
        low, high = -math.inf, math.inf
        for bound in self.bounds:
            constant, term = bound.as_coeff_Add()
            slope, rest = term.as_coeff_Mul()
            if rest == letter and slope > 0:
                low = max(low, int(sympy.ceiling(-constant / slope)))
            elif rest == letter:
                high = min(high, int(sympy.floor(-constant / slope)))
        return low, high

    def is_natural(self, expression: sympy.Expr) -> bool:
        """Return whether ``expression`` is seen to be at least 0 throughout the range."""
        lows = {letter: self.interval(letter)[0] for letter in self.letters}
        shift = {letter: letter + low for letter, low in lows.items() if low > -math.inf}
        for bound in (0, *self.bounds):
            rest = sympy.expand((expression - bound).xreplace(shift))
            is_bounded = rest.free_symbols <= shift.keys() and rest.is_polynomial()
            if is_bounded and all(c >= 0 for c in rest.as_coefficients_dict().values()):
                return True
        return False

    def vanishes(self, expression: sympy.Expr) -> bool:
        """Return whether ``expression`` is shown to be 0 for all values of its symbols."""
        try:
            ring = Problem(expression, sympy.S.Zero, integers=self.integers).ring()
            is_zero = ring.run(lambda: ring.is_zero(ring.value(prepared(expression))))
        except (Undecided, InputError, ZeroDivisionError):
            return False
        return is_zero and not ring.conditions


def _tightest(bounds: tuple[sympy.Expr, ...]) -> list[sympy.Expr]:
    """Return the bounds, without an n >= -1 that stands beside n >= 0."""
    return [
        p
        for p in dict.fromkeys(bounds)
        if not any((p - q).is_Rational and p - q > 0 for q in bounds)
    ]


def _is_finite(pole: Pole) -> Statement:
    condition: Statement = any_of(unequal(pole.base), at_least(pole.exponent))
    for counter, lower, upper in reversed(pole.sums):
        condition = for_all(counter, index(counter, upper + 1, lower), condition)
    return condition


def _exclusion(poles: list[Pole]) -> Words:
    """Return what keeps these powers of one base finite, such as "x != 0 unless n >= 0"."""
    condition: Words = Equation((poles[0].base, sympy.S.Zero), "!=")
    if not any(pole.exponent.is_Rational for pole in poles):
        natural = listed((inequality(pole.exponent) for pole in poles), " and ")
        condition = (condition, " unless ", natural)
    for counter, lower, upper in poles[0].sums:
        condition = (condition, " for ", Equation((lower, counter, upper), "<="))
    return condition


def range_in_words(letters: list[sympy.Symbol], conditions: list[Words]) -> Words:
    """Return "for every integer n with n >= 1", or its like."""
    if not letters:
        return ("where ", listed(conditions)) if conditions else ""
    scope = "for all integers " if letters[1:] else "for every integer "
    return (scope, listed(letters), (" with ", listed(conditions)) if conditions else "")


def _nesting(pole: Pole) -> int:
    return size(pole.base) + size(pole.exponent)


def unsettled(bounds: Iterable[sympy.Expr]) -> tuple[sympy.Expr, ...] | None:
    """Return the bounds that are not plainly met, or None if one is plainly broken."""
    rest = tuple(bound for bound in bounds if not (bound.is_number and bound.is_nonnegative))
    return None if any(bound.is_number and bound.is_negative for bound in rest) else rest


def inequality(bound: sympy.Expr) -> Equation:
    """Return ``bound >= 0`` as one would write it."""
    constant, rest = bound.as_coeff_Add()
    terms = sympy.Add.make_args(rest)
    above = sympy.Add(*(term for term in terms if not term.could_extract_minus_sign()))
    if above == 0:
        return Equation((-rest, constant), "<=")
    return Equation((above, above - bound), ">=")
