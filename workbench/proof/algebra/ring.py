"""The ring in which u**n, u**k and n are independent variables, and its test for zero.

Every generator is a power ``base**(monomial/scale)``: the letter n is ``n**1``, and (-1)**n is
``exp(I*pi*n)``. A base may also be a root, a value of Γ, a member of a sequence or a sum. Whatever
vanishes with the generators independent also vanishes at their true values, so ``is_zero`` never
errs when it says yes. It knows three kinds of relation: those between algebraic numbers, the
periods of roots of unity, and the equation of a root, such as u² - 2zu + 1 = 0 for an argument z.
"""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction
from functools import cached_property
from typing import TypeAlias

import sympy
from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from workbench import limits
from workbench.errors import Undecided
from workbench.exact import Number, Rational, exp_pi, number, total
from workbench.proof.algebra.ratio import Ratio, places, pseudo_remainder

Phase: TypeAlias = dict[sympy.Expr, sympy.Expr]
"""A product of powers, as the exponent of each base."""

HALF_TURN = sympy.I * sympy.pi
_RESIDUE_CLASSES = 4096
_CONSTANTS = (sympy.pi, sympy.E)


class OutOfReach(Undecided):
    """The expression has no power form."""


class Outgrown(Exception):
    """The ring was too small or too coarse. It has been mended, and the work must start again."""


def is_product_of(letters: frozenset[sympy.Symbol], monomial: sympy.Expr) -> bool:
    """Return whether ``monomial`` is 1 or a product of these letters, and so is an integer."""
    powers = (factor.as_base_exp() for factor in sympy.Mul.make_args(monomial) if factor != 1)
    return all(base in letters and times.is_Integer and times > 0 for base, times in powers)


class Role(Enum):
    """What is known of a generator."""

    POWER = auto()
    """A symbol, a number, or a power of something that is not zero."""
    ROOT = auto()
    GAMMA = auto()
    """A value of Γ, which is never zero."""
    UNKNOWN = auto()
    """A member of a sequence, a sum or a product. It may have any value."""


@dataclass(frozen=True)
class Generator:
    """The variable that stands for ``base**(monomial/scale)``."""

    base: sympy.Expr
    monomial: sympy.Expr
    scale: int
    letters: frozenset[sympy.Symbol]
    """The integer letters on which its value depends."""
    base_letters: frozenset[sympy.Symbol]
    """Those on which its base depends, as the u of T[n](m) does on m."""
    role: Role

    def is_geometric(self, letter: sympy.Symbol) -> bool:
        """Return whether the value is r**letter, for an r that does not depend on the letter."""
        return letter not in self.base_letters and not (self.monomial / letter).has(letter)

    @cached_property
    def expression(self) -> sympy.Expr:
        """The value."""
        return self.base ** (self.monomial / self.scale)

    @cached_property
    def turns(self) -> sympy.Expr | None:
        """For a root of unity exp(I*pi*m/scale), the product m of letters."""
        if self.base is not sympy.E:
            return None
        m = self.monomial / HALF_TURN
        return m if is_product_of(self.letters, m) else None

    @cached_property
    def is_algebraic(self) -> bool:
        """Whether the value is an algebraic number, once the letters have values."""
        if self.base is sympy.E:
            return self.turns is not None
        is_number = not self.base.is_Symbol and self.base is not sympy.pi
        return self.role is Role.POWER and self.monomial == 1 and is_number

    def value(self, residues: Mapping[sympy.Symbol, sympy.Integer]) -> Number:
        """Return the algebraic number, where the letters have these residues."""
        if self.turns is None:
            return number(self.base)
        return exp_pi(Fraction(int(self.turns.xreplace(residues)), self.scale))


class Ring:
    """Rational functions in generators that are made on demand."""

    def __init__(self, letters: frozenset[sympy.Symbol]) -> None:
        self.letters = letters
        self._size = 8
        self._scales: dict[sympy.Expr, int] = {HALF_TURN: 2}
        self.clear()

    def clear(self) -> None:
        """Forget the generators, but not how many and how fine they had to be."""
        self.context = fmpq_mpoly_ctx.get(("g", self._size), "lex")
        self.generators: list[Generator] = []
        self.relations: dict[int, fmpq_mpoly] = {}
        """The equation of each generator that is a root of one, over the earlier generators."""
        self.roots: dict[sympy.Expr, sympy.Symbol] = {}
        """The u of each argument (u + 1/u)/2."""
        self._places: dict[tuple[Hashable, sympy.Expr], int] = {}

    def constant(self, value: int | fmpq) -> Ratio:
        """Return a rational number."""
        return Ratio(self.context.constant(value))

    def place(
        self,
        base: sympy.Expr,
        monomial: sympy.Expr = sympy.S.One,
        depends_on: sympy.Expr | None = None,
        *,
        role: Role = Role.POWER,
        name: Hashable = None,
    ) -> int:
        """Return the place of the generator for ``base**monomial``, making it if need be.

        Bases that are written differently are one if they have the same ``name``.
        """
        key = base if name is None else name, monomial
        if key not in self._places:
            if len(self.generators) == self._size:
                self._size *= 2
                limits.PROOF_VARIABLES.check(self._size)
                raise Outgrown
            if (base, sympy.S.One) in self._places:
                inner = self.generators[self._places[base, sympy.S.One]].base_letters
            else:
                inner = self.letters & (base if depends_on is None else depends_on).free_symbols
            letters = inner | (self.letters & monomial.free_symbols)
            scale = self._scales.get(monomial, 1) if base is sympy.E else 1
            self._places[key] = len(self.generators)
            self.generators.append(Generator(base, monomial, scale, letters, inner, role))
        return self._places[key]

    def unknown(self, node: sympy.Expr, name: Hashable = None) -> Ratio:
        """Return a generator for ``node``, about whose value nothing is assumed."""
        return self.variable(self.place(node, role=Role.UNKNOWN, name=name))

    def symbols_behind(self, expression: sympy.Expr) -> set[sympy.Symbol]:
        """Return the symbols of ``expression``, with those of its argument in place of each u."""
        arguments = {u: z for z, u in self.roots.items()}
        return {
            s for each in expression.free_symbols for s in arguments.get(each, each).free_symbols
        }

    def is_variable(self, base: sympy.Expr) -> bool:
        """Return whether ``base`` is a symbol that is free to vary: no letter, no fixed root."""
        is_bound = self._places.get((base, sympy.S.One)) in self.relations
        return bool(base.is_Symbol) and base not in self.letters and not is_bound

    def variable(self, place: int) -> Ratio:
        """Return the generator at ``place``."""
        return Ratio(self.context.gen(place))

    def exponential(self, coefficient: sympy.Rational, monomial: sympy.Expr) -> Ratio:
        """Return exp(coefficient * monomial)."""
        if monomial == HALF_TURN and coefficient.is_Integer:
            return self.constant(-1 if coefficient % 2 else 1)
        place = self.place(sympy.E, monomial)
        generator = self.generators[place]
        if generator.scale % coefficient.q:
            self._scales[monomial] = math.lcm(generator.scale, coefficient.q)
            limits.ROOT_ORDER.check(self._scales[monomial])
            raise Outgrown
        times = int(coefficient * generator.scale)
        return self.variable(place) ** (times % (2 * generator.scale) if generator.turns else times)

    def phase(self, exponents: Mapping[int, int]) -> Phase:
        """Return the product of the generators at these places, to these powers."""
        phase: Phase = defaultdict(lambda: sympy.S.Zero)
        for place, times in exponents.items():
            if times:
                generator = self.generators[place]
                phase[generator.base] += generator.monomial * sympy.Rational(times, generator.scale)
        return dict(phase)

    def normal(self, polynomial: fmpq_mpoly) -> fmpq_mpoly:
        """Return ``polynomial`` with the powers of each root of unity reduced by its period."""
        for place in places(polynomial):
            generator, power = self.generators[place], self.context.gen(place)
            if generator.turns == 1:
                polynomial %= power**generator.scale + 1
            elif generator.turns:
                polynomial %= power ** (2 * generator.scale) - 1
        return polynomial

    def is_zero(self, value: Ratio) -> bool:
        """Return whether ``value`` was shown to be zero for all values of its symbols."""
        top = value.top
        for place in reversed(self.relations):
            top = pseudo_remainder(top, self.relations[place], place)
        return top.is_zero() or all(self._vanishes_by_class(self.normal(top)))

    def is_nonzero(self, value: Ratio) -> bool:
        """Return whether ``value`` has no letter and was shown not to be the zero function."""
        top = self.norm(value.top)
        if any(self.generators[place].letters for place in places(top)):
            return False
        are_free = all(self._is_free(self.generators[place]) for place in places(top))
        return are_free and not top.is_zero() and not any(self._vanishes_by_class(top))

    def norm(self, polynomial: fmpq_mpoly) -> fmpq_mpoly:
        """Return the product of ``polynomial`` over every choice of the roots in it."""
        for place in reversed(self.relations):
            if polynomial.degrees()[place] > 0:
                polynomial = polynomial.resultant(self.relations[place], place)
        return polynomial

    def to_sympy(self, polynomial: fmpq_mpoly, over: fmpq_mpoly | None = None) -> sympy.Expr:
        """Return ``polynomial``, with each term divided by the monomial ``over``."""
        shift = (self.context.constant(1) if over is None else over).monomial(0)
        terms = []
        for exponents, coefficient in polynomial.terms():
            powers = {p: int(exponents[p] - shift[p]) for p in range(len(self.generators))}
            factors = [sympy.Rational(int(coefficient.p), int(coefficient.q))]
            for place, generator in enumerate(self.generators):
                if generator.scale == 1 and generator.turns is not None:
                    factors.append((-1) ** (generator.turns * (powers.pop(place) % 2)))
            factors += [base**exponent for base, exponent in self.phase(powers).items()]
            terms.append(sympy.Mul(*factors))
        return sympy.Add(*terms)

    @staticmethod
    def _is_free(generator: Generator) -> bool:
        """Return whether the generator is algebraic, or known to be independent of the others."""
        if generator.base is not sympy.E or generator.is_algebraic:
            return generator.role is Role.POWER
        # Different monomials are independent. Fractions need not be: x/pi - x/(pi + 1) is a third.
        factors = sympy.Mul.make_args(generator.monomial)
        powers = (factor.as_base_exp() for factor in factors if factor is not sympy.I)
        is_monomial = all(
            times.is_Integer and (base in _CONSTANTS or (base.is_Symbol and times > 0))
            for base, times in powers
        )
        return is_monomial and bool(generator.monomial.free_symbols)

    def _vanishes_by_class(self, polynomial: fmpq_mpoly) -> Iterator[bool]:
        """Yield whether ``polynomial`` is zero, for each residue class of the letters."""
        algebraic = [p for p in places(polynomial) if self.generators[p].is_algebraic]
        if not algebraic:
            yield polynomial.is_zero()
            return
        groups = defaultdict(list)
        for exponents, coefficient in polynomial.terms():
            rest = tuple(times for place, times in enumerate(exponents) if place not in algebraic)
            groups[rest].append((Rational(coefficient), [int(exponents[p]) for p in algebraic]))
        for residues in self._residues([self.generators[place] for place in algebraic]):
            values = [self.generators[place].value(residues) for place in algebraic]
            yield not any(
                total(math.prod(map(pow, values, powers), start=c) for c, powers in terms)
                for terms in groups.values()
            )

    @staticmethod
    def _residues(roots: list[Generator]) -> Iterator[dict[sympy.Symbol, sympy.Integer]]:
        periods: dict[sympy.Symbol, int] = {}
        for root in roots:
            for letter in sorted(root.letters, key=str):
                periods[letter] = math.lcm(periods.get(letter, 1), 2 * root.scale)
        if math.prod(periods.values()) > _RESIDUE_CLASSES:
            raise OutOfReach("The roots of unity split the letters into too many residue classes.")
        for residues in itertools.product(*map(range, periods.values())):
            yield dict(zip(periods, map(sympy.Integer, residues), strict=True))
