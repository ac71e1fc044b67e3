"""The largest kind of exact number: a quotient of polynomials in the generators of a tower."""

from __future__ import annotations

import itertools
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache
from math import prod
from typing import Self

import sympy
from flint import acb, fmpq, fmpq_mat, fmpq_mpoly, fmpq_poly

from workbench.exact.cyclotomic import Cyclotomic, root_sum
from workbench.exact.numbers import ONE, ZERO, Number, Rational, total
from workbench.exact.tower import Generator, Parameter, Tower, UnitRoot, join, part_of, tower_of
from workbench.exact.vanishing import as_root_sum, reduce_further, vanishes
from workbench.exact.writing import quotient

_LARGEST_TOWER_SOLVED = 64


class TowerElement(Number):
    """A number with square roots, zeros of polynomials or free parameters in it.

    The denominator is known not to vanish. Build one with :func:`element` or :func:`generated`.
    """

    rank = 2

    def __init__(self, tower: Tower, numerator: fmpq_mpoly, denominator: fmpq_mpoly) -> None:
        self.tower = tower
        self.numerator = numerator
        self.denominator = denominator

    def __reduce__(self) -> tuple[object, ...]:
        return _from_terms, (self.tower, self.numerator.to_dict(), self.denominator.to_dict())

    @classmethod
    def lift(cls, smaller: Number) -> Self:
        if isinstance(smaller, cls):
            return smaller
        if isinstance(smaller, Cyclotomic):
            tower = tower_of([UnitRoot(smaller.order)])
            numerator = tower.ring.from_dict({(k,): c for k, c in smaller.terms.items()})
        else:
            assert isinstance(smaller, Rational)
            tower = tower_of([])
            numerator = tower.ring.constant(smaller.value)
        return cls(tower, numerator, tower.ring.constant(1))

    def inside(self, tower: Tower) -> tuple[fmpq_mpoly, fmpq_mpoly]:
        """Return the numerator and the denominator in a tower that holds this one's."""
        return tower.embed(self.numerator, self.tower), tower.embed(self.denominator, self.tower)

    def _add(self, other: Self) -> Number:
        tower = join(self.tower, other.tower)
        (a, b), (c, d) = self.inside(tower), other.inside(tower)
        return element(tower, a + c, b) if b == d else element(tower, a * d + c * b, b * d)

    def _multiply(self, other: Self) -> Number:
        tower = join(self.tower, other.tower)
        (a, b), (c, d) = self.inside(tower), other.inside(tower)
        return element(tower, a * c, b * d)

    def _scale(self, factor: fmpq) -> Number:
        return TowerElement(self.tower, self.numerator * factor, self.denominator)

    def _invert(self) -> Number:
        tower = self.tower
        return element(tower, self.denominator) * _reciprocal(element(tower, self.numerator))

    @cached_property
    def _is_zero(self) -> bool:
        return vanishes(self.numerator, self.tower)

    def __bool__(self) -> bool:
        return not self._is_zero

    def simplified(self) -> Number:
        if self.tower.is_faithful:
            return self
        if self._is_zero:
            return ZERO
        numerator = reduce_further(self.numerator, self.tower)
        if len(numerator) < len(self.numerator):
            return element(self.tower, numerator, self.denominator).simplified()
        # Square roots and roots of unity may cancel against each other.
        if len(numerator) > 1 and (value := self.as_cyclotomic()) is not None:
            value = value.simplified()
            if not isinstance(value, Cyclotomic) or len(value.terms) < len(self.numerator):
                return value
        return self

    def as_cyclotomic(self) -> Number | None:
        """Return the value as a sum of roots of unity, if it is seen to be one."""
        return as_root_sum(self.numerator, self.tower) if self.denominator.is_one() else None

    @property
    def parameters(self) -> frozenset[sympy.Symbol]:
        return frozenset().union(*(generator.parameters for generator in self.tower.generators))

    def conjugate(self) -> Number:
        images = [generator.conjugate() for generator in self.tower.generators]
        if all(image == g for image, g in zip(images, self.tower.generators, strict=True)):
            return self
        values = [generated(image) if isinstance(image, Generator) else image for image in images]
        parts = self.numerator, self.denominator
        above, below = (polynomial_at(part.to_dict(), values) for part in parts)
        return above / below

    def ball(self) -> acb:
        return self.tower.evaluate(self.numerator) / self.tower.evaluate(self.denominator)

    def to_sympy(self) -> sympy.Expr:
        return quotient(self.tower, self.numerator, self.denominator)


def element(tower: Tower, numerator: fmpq_mpoly, denominator: fmpq_mpoly | None = None) -> Number:
    """Return numerator/denominator, reduced, in the smallest tower and kind that hold it."""
    numerator = tower.reduce(numerator)
    if numerator.is_zero():
        return ZERO
    used = [degree > 0 for degree in numerator.degrees()]
    if denominator is None or denominator.is_one():
        denominator = tower.ring.constant(1)
    else:
        denominator = tower.reduce(denominator)
        divisor = numerator.gcd(denominator)
        divisor *= denominator.leading_coefficient()
        numerator, denominator = numerator / divisor, denominator / divisor
        degrees = zip(numerator.degrees(), denominator.degrees(), strict=True)
        used = [max(pair) > 0 for pair in degrees]
    if not any(used):
        return Rational(numerator.leading_coefficient())
    if not all(used):
        source, tower = tower, part_of(tower, tuple(used))
        numerator, denominator = tower.embed(numerator, source), tower.embed(denominator, source)
    if tower.unit is not None and len(tower.generators) == 1:
        top, bottom = (
            root_sum(tower.unit.order, ((int(k), c) for (k,), c in part.terms()))
            for part in (numerator, denominator)
        )
        return top / bottom
    return TowerElement(tower, numerator, denominator)


def generated(generator: Generator) -> Number:
    """Return the number that a generator stands for."""
    tower = tower_of([generator])
    return element(tower, tower.variable(generator))


def parameter(symbol: sympy.Expr) -> Number:
    """Return a free parameter, or π."""
    return generated(Parameter(symbol))


def as_cyclotomic(value: Number) -> Number | None:
    """Return ``value`` as a rational or a sum of roots of unity, if it is seen to be one."""
    return value.as_cyclotomic() if isinstance(value, TowerElement) else value


def over_common_denominator(
    values: Sequence[Number], *extra: Generator
) -> tuple[Tower, list[fmpq_mpoly], fmpq_mpoly]:
    """Return one tower for the values and ``extra``, the numerators, and their denominator."""
    lifted = [TowerElement.lift(value) for value in values]
    tower = tower_of([*extra, *(g for value in lifted for g in value.tower.generators)])
    quotients = [value.inside(tower) for value in lifted]
    common = tower.ring.constant(1)
    for _, denominator in quotients:
        common *= denominator / common.gcd(denominator)
    return tower, [top * (common / bottom) for top, bottom in quotients], common


def _from_terms(tower: Tower, *parts: dict[tuple[int, ...], fmpq]) -> Number:
    return element(tower, *map(tower.ring.from_dict, parts))


def polynomial_at(terms: Mapping[tuple[int, ...], fmpq], point: Sequence[Number]) -> Number:
    """Return the value of a polynomial in several variables, given by its terms."""
    generators = [generator for value in point if (generator := _as_generator(value))]
    tower = tower_of(generators)
    if len(generators) == len(point) and tuple(generators) == tower.generators:
        return element(tower, tower.ring.from_dict(terms))
    return total(
        prod((v ** int(e) for v, e in zip(point, monomial, strict=True) if e), start=ONE) * c
        for monomial, c in terms.items()
    )


def _as_generator(value: Number) -> Generator | None:
    if not isinstance(value, TowerElement) or not value.denominator.is_one():
        return None
    highest = value.tower.generators[0]
    return highest if value.numerator == value.tower.variable(highest) else None


def _reciprocal(value: Number) -> Number:
    """Return 1/value for a non-zero polynomial value, without a denominator where that is cheap."""
    if not isinstance(value, TowerElement):
        return value.inverse()
    tower, polynomial = value.tower, value.numerator
    degrees = polynomial.degrees()
    for position, degree, relation in tower.relations:
        if degrees[position] <= 0 or tower.generators[position] is tower.unit:
            continue
        variable = tower.ring.gen(position)
        if len(tower.generators) == 1 and tower.generators[0].is_irreducible:
            inverse = _inverse_modulo(*(tuple(p.terms()) for p in (polynomial, relation)))
            return element(tower, tower.ring.from_dict(inverse))
        parts = tower.split(polynomial, [position])
        is_radical = len(tower.split(relation, [position])) == 2
        if is_radical and len(parts) == 1:
            partner = element(tower, variable ** (degree - degrees[position]))
        elif is_radical and degree == 2 and len(tower.relations) <= 4:
            partner = element(tower, polynomial - 2 * variable * parts[1,])
        else:
            break
        product = value * partner
        # The product has lost this generator, unless the relation has a middle term.
        lost = not isinstance(product, TowerElement) or product.tower is not tower
        if lost and partner:
            return partner * product.inverse()
        break
    if tower.generators[0].siblings and (solved := _solved_inverse(tower, polynomial)) is not None:
        # A sum over all the zeros would multiply their denominators together.
        return element(tower, solved)
    return element(tower, tower.ring.constant(1), polynomial)


def _solved_inverse(tower: Tower, polynomial: fmpq_mpoly) -> fmpq_mpoly | None:
    """Return the inverse modulo the relations, if the tower is small and has no parameter."""
    degrees = [degree for _, degree, _ in tower.relations]
    if len(degrees) < len(tower.generators) or prod(degrees) > _LARGEST_TOWER_SOLVED:
        return None
    monomials = list(itertools.product(*map(range, degrees)))
    images = [tower.reduce(polynomial * tower.ring.from_dict({m: 1})).to_dict() for m in monomials]
    times = fmpq_mat([[image.get(m, 0) for image in images] for m in monomials])
    try:
        inverse = times.solve(fmpq_mat([[int(not any(m))] for m in monomials]))
    except ZeroDivisionError:  # A relation is reducible, and the value is zero at another factor.
        return None
    return tower.ring.from_dict({m: inverse[i, 0] for i, m in enumerate(monomials)})


_Terms = tuple[tuple[tuple[int, ...], fmpq], ...]


@lru_cache(maxsize=256)
def _inverse_modulo(polynomial: _Terms, modulus: _Terms) -> dict[tuple[int, ...], fmpq]:
    """Invert in Q[x]/modulus. Conjugate zeros ask the same question, hence the cache."""
    a, m = (
        fmpq_poly([by_power.get((i,), 0) for i in range(int(max(by_power)[0]) + 1)])
        for by_power in (dict(polynomial), dict(modulus))
    )
    return {(i,): c for i, c in enumerate(a.xgcd(m)[1].coeffs()) if c}
