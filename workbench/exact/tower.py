"""Polynomial rings over Q whose variables stand for numbers.

A *generator* is a free parameter, or an algebraic number with a monic relation whose coefficients
are polynomials in lower generators. A *tower* is a set of generators together with all that they
depend on. Relations need not be irreducible or independent, so no splitting field is ever built;
the price is that a non-zero polynomial may stand for zero, which ``vanishing`` decides.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from math import gcd, lcm
from zlib import crc32

import sympy
from flint import acb, fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from workbench import limits
from workbench.exact.cyclotomic import common_order, exp_pi
from workbench.exact.numbers import Number


class Generator(ABC):
    """A variable of a tower. Two generators with one key are the same number."""

    def __init__(self, key: str, below: Iterable[Generator] = ()) -> None:
        self.key = key
        self.below = tuple(below)
        self.height: int = 1 + max((lower.height for lower in self.below), default=0)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Generator) and self.key == other.key

    def __hash__(self) -> int:
        return hash(self.key)

    def relation(self, tower: Tower) -> fmpq_mpoly | None:
        """Return the monic polynomial that vanishes at this generator, or None if it is free."""
        return None

    @property
    def parameters(self) -> frozenset[sympy.Symbol]:
        """The free parameters that the generator depends on."""
        return frozenset().union(*(lower.parameters for lower in self.below))

    @property
    def is_irreducible(self) -> bool:
        """Whether the relation is known to be irreducible over the field of the parameters."""
        return False

    @property
    def prime(self) -> int | None:
        """The prime of which this is the square root, if there is one."""
        return None

    @property
    def siblings(self) -> str | None:
        """A key shared by the distinct zeros of one polynomial."""
        return None

    @property
    def stride(self) -> int:
        """2 if that polynomial is even and only one of each pair ±α is a generator, and else 1."""
        return 1

    def is_twin_of(self, other: Generator) -> bool:
        """Whether a generator with another key is seen to be the same number."""
        return False

    @abstractmethod
    def ball(self) -> acb:
        """Return an enclosure at FLINT's working precision."""

    @abstractmethod
    def conjugate(self) -> Number | Generator:
        """Return the complex conjugate."""

    @abstractmethod
    def to_sympy(self) -> sympy.Expr:
        """Return the generator as a SymPy expression."""


class Parameter(Generator):
    """A free parameter, the conjugate of one, or π: nothing but zero vanishes at them."""

    def __init__(self, expression: sympy.Expr) -> None:
        super().__init__(f"parameter {sympy.srepr(expression)}")
        self.expression = expression

    @property
    def parameters(self) -> frozenset[sympy.Symbol]:
        return frozenset(self.expression.free_symbols)

    def ball(self) -> acb:
        if self.expression is sympy.pi:
            return acb.pi()
        # A value that is not zero at one point is not identically zero. Any fixed point will do.
        return acb(fmpq(2**31 + crc32(self.key.encode()), 3 * 2**31 + 1))

    def conjugate(self) -> Number | Generator:
        return Parameter(sympy.conjugate(self.expression))

    def to_sympy(self) -> sympy.Expr:
        return self.expression


class Exponential(Parameter):
    """exp(step·direction), which is as free as a parameter. See ``exponentials``.

    A tower has at most one in each direction, with a step that divides those of all its members.
    """

    def __init__(self, direction: sympy.Expr, step: Fraction) -> None:
        Generator.__init__(self, f"parameter exp {sympy.srepr(direction)} {step}")
        self.direction, self.step = direction, step
        self.expression = sympy.exp(step * direction)

    @property
    def oscillates(self) -> bool:
        """Whether the exponent is written with j, so that cosines and sines are made of it."""
        return bool(self.direction.has(sympy.I))

    @abstractmethod
    def with_step(self, step: Fraction) -> Exponential:
        """Return the exponential in the same direction with another step."""


class UnitRoot(Generator):
    """exp(jπ/order). A tower has at most one, of an order that serves all its members."""

    def __init__(self, order: int) -> None:
        super().__init__(f"unit {order}")
        self.order = order

    def relation(self, tower: Tower) -> fmpq_mpoly:
        return tower.variable(self) ** self.order + 1

    def ball(self) -> acb:
        return acb(fmpq(1, self.order)).exp_pi_i()

    def conjugate(self) -> Number:
        return exp_pi(Fraction(-1, self.order))

    def to_sympy(self) -> sympy.Expr:
        return sympy.exp(sympy.I * sympy.pi / self.order)


class Tower:
    """The polynomial ring of some generators, highest first. Build one with :func:`tower_of`."""

    def __init__(self, generators: tuple[Generator, ...]) -> None:
        self.generators = generators
        self.ring = fmpq_mpoly_ctx.get(("g", len(generators)), "lex")
        self.position = {generator: i for i, generator in enumerate(generators)}
        self.unit = next((g for g in generators if isinstance(g, UnitRoot)), None)
        self.exponentials = {g.direction: g for g in generators if isinstance(g, Exponential)}

    def __reduce__(self) -> tuple[object, ...]:
        return tower_of, (self.generators,)

    def variable(self, generator: Generator) -> fmpq_mpoly:
        """Return the polynomial that stands for ``generator``."""
        return self.ring.gen(self.position[generator])

    @cached_property
    def relations(self) -> list[tuple[int, int, fmpq_mpoly]]:
        """The position, degree and relation of each algebraic generator, highest first."""
        found = ((i, generator.relation(self)) for i, generator in enumerate(self.generators))
        return [(i, int(r.degrees()[i]), r) for i, r in found if r is not None]

    @cached_property
    def is_faithful(self) -> bool:
        """Whether a reduced polynomial is known to vanish only if it is the zero polynomial."""
        algebraic = [g for g in self.generators if not isinstance(g, Parameter)]
        if self.has_constant_exponential:
            return False
        if len(algebraic) == 1 and algebraic[0].is_irreducible:
            # x² - exp(a) is irreducible only until the tower takes in exp(a/2).
            return all(lower in self.position for lower in algebraic[0].below)
        return all(generator.prime for generator in algebraic)

    @property
    def has_constant_exponential(self) -> bool:
        """Whether a generator such as exp(1) is here, which is not proved to be free."""
        return any(direction.is_number for direction in self.exponentials)

    def reduce(self, polynomial: fmpq_mpoly) -> fmpq_mpoly:
        """Return the remainder modulo the relations."""
        degrees = polynomial.degrees()
        for position, degree, relation in self.relations:
            if degrees[position] >= degree:
                polynomial %= relation
                degrees = polynomial.degrees()
        return polynomial

    def embed(self, polynomial: fmpq_mpoly, source: Tower) -> fmpq_mpoly:
        """Return a polynomial of ``source``, all of whose variables are here, in this ring."""
        if source is self:
            return polynomial
        if polynomial.is_constant():
            return self.ring.constant(polynomial.leading_coefficient())
        positions, powers = _embedding(source, self)
        moved = polynomial.project_to_context(self.ring, mapping=positions)
        return moved.inflate(powers) if powers else moved

    def evaluate(self, polynomial: fmpq_mpoly) -> acb:
        """Return an enclosure of the polynomial's value at FLINT's working precision."""
        values = [generator.ball() for generator in self.generators]
        powers: dict[tuple[int, int], acb] = {}
        result = acb(0)
        for monomial, coefficient in polynomial.terms():
            term = acb(coefficient)
            for i, exponent in enumerate(monomial):
                if exponent:
                    key = i, int(exponent)
                    if key not in powers:
                        powers[key] = values[i] ** key[1]
                    term *= powers[key]
            result += term
        return result

    def split(self, polynomial: fmpq_mpoly, at: Sequence[int]) -> dict[tuple[int, ...], fmpq_mpoly]:
        """Return the coefficients with respect to the variables at the given positions."""
        groups: dict[tuple[int, ...], dict[tuple[int, ...], fmpq]] = {}
        for monomial, coefficient in polynomial.terms():
            rest = tuple(0 if i in at else exponent for i, exponent in enumerate(monomial))
            groups.setdefault(tuple(int(monomial[i]) for i in at), {})[rest] = coefficient
        return {powers: self.ring.from_dict(terms) for powers, terms in groups.items()}


def tower_of(generators: Iterable[Generator]) -> Tower:
    """Return the smallest tower that holds the generators."""
    members = {member for generator in generators for member in (generator, *generator.below)}
    units = [member for member in members if isinstance(member, UnitRoot)]
    if len(units) > 1:
        members = members.difference(units) | {UnitRoot(common_order(*(u.order for u in units)))}
    exponentials = [member for member in members if isinstance(member, Exponential)]
    if len(exponentials) > 1:
        members = members.difference(exponentials).union(_finest(exponentials))
    return _tower(tuple(sorted(members, key=lambda member: (-member.height, member.key))))


_tower = lru_cache(maxsize=8192)(Tower)


def _finest(exponentials: Sequence[Exponential]) -> Iterator[Exponential]:
    """Yield for each direction the exponential of which all in that direction are powers."""
    for one in {each.direction: each for each in exponentials}.values():
        steps = [each.step for each in exponentials if each.direction == one.direction]
        step = Fraction(gcd(*(s.numerator for s in steps)), lcm(*(s.denominator for s in steps)))
        limits.EXPONENT.check(int(max(steps) / step), "These angles have no usable common part.")
        yield one if step == one.step else one.with_step(step)


@lru_cache(maxsize=8192)
def join(first: Tower, second: Tower) -> Tower:
    """Return the smallest tower that holds both."""
    return tower_of(first.generators + second.generators)


@lru_cache(maxsize=8192)
def part_of(tower: Tower, used: tuple[bool, ...]) -> Tower:
    """Return the smallest tower that holds the generators marked as used."""
    return tower_of(g for g, is_used in zip(tower.generators, used, strict=True) if is_used)


@lru_cache(maxsize=8192)
def _embedding(source: Tower, target: Tower) -> tuple[dict[str | int, str | int], list[int]]:
    """Return where each variable goes, and the powers to which the new ones are raised, if any."""
    images: dict[Generator, tuple[Generator, Fraction]] = {
        g: (g, Fraction(1)) for g in source.generators if g in target.position
    }
    if source.unit and target.unit:
        images[source.unit] = target.unit, Fraction(target.unit.order, source.unit.order)
    for direction in source.exponentials.keys() & target.exponentials.keys():
        old, new = source.exponentials[direction], target.exponentials[direction]
        images[old] = new, old.step / new.step

    positions: dict[str | int, str | int] = {}
    powers = [1] * len(target.generators)
    for generator, (image, power) in images.items():
        if power.denominator == 1:  # Otherwise the polynomial does not use this variable.
            positions[source.position[generator]] = target.position[image]
            powers[target.position[image]] = int(power)
    return positions, powers if max(powers, default=1) > 1 else []
