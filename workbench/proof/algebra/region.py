"""What the range of a claim implies: linear arithmetic on the integer letters.

A bound is a polynomial that is at least 0. To show that the bounds imply another, we add its
negation and eliminate the letters one by one (Fourier–Motzkin), rounding each constant down, until
a negative number is left. That never errs when it says yes. A product of letters counts as one more
unknown, and any other bound is ignored, which only makes the region larger.

Where the range leaves a question open, a ``Split`` says which cases would settle it.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TypeAlias

import sympy

from workbench.display import words
from workbench.display.words import Equation, Words
from workbench.proof.algebra.ring import OutOfReach, is_product_of

Row: TypeAlias = frozenset[tuple[sympy.Expr, int]]
"""A bound, as the whole coefficient of each monomial. The monomial 1 has the constant."""

_ROWS = 400  # made by eliminating one letter
_TURNS = 8  # the largest multiple of 2π that an angle is compared with
_ONE = sympy.S.One


class Split(OutOfReach):
    """The answer differs between parts of the range."""


class Cut(Split):
    """It depends on the sign of a linear form, and perhaps on whether that is 0."""

    def __init__(self, form: sympy.Expr, *, isolates_zero: bool = False) -> None:
        super().__init__(f"The argument depends on the sign of {words.text(form)}.")
        self.form, self.isolates_zero = form, isolates_zero


class Residues(Split):
    """It depends on the remainder of a letter."""

    def __init__(self, letter: sympy.Symbol, modulus: int) -> None:
        super().__init__(f"The argument depends on {letter} modulo {modulus}.")
        self.letter, self.modulus = letter, modulus


@dataclass(frozen=True)
class Region:
    """The integer points at which each bound is at least 0.

    >>> k, n = sympy.symbols("k n")
    >>> region = Region(frozenset({k, n}), (k - 1, n - k - 1))
    >>> region.implies(n - 2), region.implies(n - 3)
    (True, False)
    >>> print(words.text(region.require_fractional(k / n)))
    0 < k/n < 1
    """

    letters: frozenset[sympy.Symbol]
    bounds: tuple[sympy.Expr, ...] = ()

    def within(self, *bounds: sympy.Expr) -> Region:
        """Return the part in which these bounds hold too."""
        return Region(self.letters, (*self.bounds, *bounds))

    @cached_property
    def _rows(self) -> frozenset[Row]:
        known = (_terms(sympy.S(bound), self.letters) for bound in self.bounds)
        return frozenset(_tightened(dict(terms)) for terms in known if terms is not None)

    @cached_property
    def is_empty(self) -> bool:
        """Whether the bounds were shown to contradict each other."""
        return _have_no_point(self._rows)

    def may_hold(self, point: Mapping[sympy.Symbol, int]) -> bool:
        """Return whether the point breaks none of the linear bounds."""
        values = {_ONE: 1, **point}
        rows = (_terms(bound, self.letters) or () for bound in self.bounds)
        linear = (row for row in rows if all(monomial in values for monomial, _ in row))
        return all(sum(values[monomial] * c for monomial, c in row) >= 0 for row in linear)

    def implies(self, bound: sympy.Expr) -> bool:
        """Return whether ``bound`` was shown to be at least 0 throughout."""
        terms = _terms(sympy.S(bound), self.letters)
        if terms is None:
            return False
        negation = {monomial: -c for monomial, c in terms}
        negation[_ONE] = negation.get(_ONE, 0) - 1
        return _have_no_point(self._rows | {_tightened(negation)})

    def whole_multiple(self, form: sympy.Expr) -> sympy.Expr | None:
        """Return a polynomial in the letters without its denominator. Anything else gives None."""
        terms = _terms(sympy.S(form), self.letters)
        if terms is None:
            return None
        return sympy.Add(*(monomial * coefficient for monomial, coefficient in terms))

    def is_linear(self, form: sympy.Expr) -> bool:
        """Return whether ``form`` is linear in the letters, with rational coefficients."""
        terms = _terms(sympy.S(form), self.letters)
        return terms is not None and all(monomial.is_Atom for monomial, _ in terms)

    def is_natural(self, form: sympy.Expr) -> bool:
        """Return whether ``form`` is at least 0 throughout, or nowhere. Otherwise, split."""
        whole = self.whole_multiple(form)
        if whole is not None and self.implies(whole):
            return True
        if whole is not None and self.implies(-whole - 1):
            return False
        raise self._cut(form, isolates_zero=False)

    def is_zero(self, form: sympy.Expr) -> bool:
        """Return whether ``form`` is 0 throughout, or nowhere. Otherwise, split."""
        whole = self.whole_multiple(form)
        if whole is not None and self.within(whole, -whole).is_empty:
            return False
        if whole is not None and self.implies(whole) and self.implies(-whole):
            return True
        raise self._cut(form, isolates_zero=True)

    def require_nonzero(self, form: sympy.Expr) -> None:
        """Give up, or split, unless ``form`` is 0 nowhere."""
        if not self.is_linear(form) and self._has_no_rational_zero(form):
            return
        if self.is_zero(form):
            raise OutOfReach(f"{words.text(form)} is 0.")

    def require_fractional(self, ratio: sympy.Expr) -> Words:
        """Return why a quotient of polynomials is nowhere an integer. Otherwise give up, or split.

        Either a prime of the denominator never divides the numerator, or the quotient lies
        between known integers, and meets none of those.
        """
        doubt = OutOfReach("An angle may be a multiple of 2π.")
        top, bottom = _quotient(ratio)
        if any(self.whole_multiple(part) != part for part in (top, bottom)):
            raise doubt
        content = int(bottom.primitive()[0])
        constant, rest = top.as_coeff_Add()
        step = math.gcd(content, int(rest.primitive()[0])) if rest else content
        if constant % step:
            return f"{step} divides the denominator of ", top / bottom, ", not its numerator"
        if not self.is_natural(bottom):
            top, bottom = -top, -bottom
        low, high = self._floor(top, bottom), self._floor(-top, bottom)
        if low is None or high is None:
            if bottom.is_Integer and (split := self.residues(top / bottom)) is not None:
                raise split
            raise doubt
        high = -high
        for t in range(low, high + 1):
            self.require_nonzero(top - t * bottom)
        if high <= 0:
            top, low, high = -top, -high, -low
        between = Equation((sympy.Integer(low), top / bottom, sympy.Integer(high)), "<")
        return between if high - low == 1 else (between, ", and it is no integer between those")

    def _floor(self, top: sympy.Expr, bottom: sympy.Expr) -> int | None:
        """Return the greatest small t for which top >= t·bottom throughout."""
        if not self.implies(top):
            return next((-t for t in range(1, _TURNS + 1) if self.implies(top + t * bottom)), None)
        return next((t for t in range(_TURNS) if not self.implies(top - (t + 1) * bottom)), _TURNS)

    def residues(self, form: sympy.Expr) -> Residues | None:
        """Return the split that rids a linear form of one fractional coefficient, if it has one."""
        for letter in sorted(form.free_symbols & self.letters, key=str):
            slope = sympy.expand(form).coeff(letter)
            if self.is_linear(form) and not slope.is_Integer:
                return Residues(letter, slope.q)
        return None

    def _has_no_rational_zero(self, form: sympy.Expr) -> bool:
        if len(form.free_symbols) != 1 or self.whole_multiple(form) is None:
            return False
        return all(factor.degree() > 1 for factor, _ in sympy.Poly(form).factor_list()[1])

    def _cut(self, form: sympy.Expr, *, isolates_zero: bool) -> OutOfReach:
        if not self.is_linear(form):
            return OutOfReach(f"The sign of {words.text(form)} is not known.")
        return Cut(self.whole_multiple(form), isolates_zero=isolates_zero)


@lru_cache(maxsize=8192)
def _terms(form: sympy.Expr, letters: frozenset[sympy.Symbol]) -> Row | None:
    """Return the terms of a polynomial in the letters, times their common denominator."""
    terms = form.as_coefficients_dict()
    if not all(monomial.is_Atom for monomial in terms):
        terms = sympy.expand(form).as_coefficients_dict()
    if not all(c.is_Rational and is_product_of(letters, each) for each, c in terms.items()):
        return None
    denominator = math.lcm(*(c.q for c in terms.values()))
    return frozenset((monomial, int(c * denominator)) for monomial, c in terms.items() if c)


def _have_no_point(rows: frozenset[Row]) -> bool:
    return _are_contradictory(rows.union(_products(rows)))


@lru_cache(maxsize=4096)
def _quotient(ratio: sympy.Expr) -> tuple[sympy.Expr, sympy.Expr]:
    top, bottom = sympy.fraction(sympy.cancel(ratio))
    return sympy.expand(top), sympy.expand(bottom)


def _tightened(terms: dict[sympy.Expr, int]) -> Row:
    """Divide by the common factor of the unknowns. The constant may then be rounded down."""
    common = math.gcd(*(c for monomial, c in terms.items() if monomial is not _ONE)) or 1
    return frozenset((monomial, c // common) for monomial, c in terms.items() if c // common)


def _products(rows: frozenset[Row]) -> Iterator[Row]:
    """Yield what is known of each product of letters: m·n ≥ m for m, n ≥ 1, and n² ≥ 0."""

    def is_at_least(letter: sympy.Symbol, least: int) -> bool:
        below = _tightened({letter: -1, _ONE: least - 1})
        return _are_contradictory(frozenset({*rows, below}))

    for monomial in {monomial for row in rows for monomial, _ in row if not monomial.is_Atom}:
        powers = monomial.as_powers_dict()
        if all(times % 2 == 0 or is_at_least(letter, 0) for letter, times in powers.items()):
            yield frozenset({(monomial, 1)})
        if all(is_at_least(letter, 1) for letter in powers):
            yield from (frozenset({(monomial, 1), (letter, -1)}) for letter in powers)


@lru_cache(maxsize=8192)
def _are_contradictory(rows: frozenset[Row]) -> bool:
    bounds = [dict(row) for row in rows]
    if any(bound.keys() == {_ONE} and bound[_ONE] < 0 for bound in bounds):
        return True
    unknowns = {monomial for bound in bounds for monomial in bound} - {_ONE}
    if not unknowns:
        return False

    def cost(unknown: sympy.Expr) -> tuple[int, str]:
        # With coefficients ±1 the elimination loses no integer solution, so those go first.
        return max(abs(bound.get(unknown, 0)) for bound in bounds), unknown.sort_key()

    unknown = min(unknowns, key=cost)
    lower = [bound for bound in bounds if bound.get(unknown, 0) > 0]
    upper = [bound for bound in bounds if bound.get(unknown, 0) < 0]
    if len(lower) * len(upper) > _ROWS:
        lower = []
    others = (frozenset(bound.items()) for bound in bounds if unknown not in bound)
    return _are_contradictory(frozenset({*others, *_combined(lower, upper, unknown)}))


def _combined(
    lower: Iterable[dict[sympy.Expr, int]],
    upper: Iterable[dict[sympy.Expr, int]],
    unknown: sympy.Expr,
) -> Iterator[Row]:
    for p, q in itertools.product(lower, upper):
        yield _tightened({m: p.get(m, 0) * -q[unknown] + q.get(m, 0) * p[unknown] for m in p | q})
