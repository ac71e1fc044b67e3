"""Deciding whether a polynomial in the generators of a tower stands for zero.

In order of cost: an enclosure that excludes zero proves "no"; identities among roots of unity,
square roots and the zeros of one polynomial prove "yes"; and what is left goes to Liouville's
theorem, that a non-zero algebraic integer of known degree and height cannot be small. Enclosures
only ever prove inequalities.
"""

from __future__ import annotations

from itertools import combinations
from math import lcm, prod

from flint import arb, fmpq_mpoly, fmpz, fmpz_poly

from workbench import limits
from workbench.errors import Undecided
from workbench.exact.cyclotomic import odd_prime_powers, prime_square_root, root_sum
from workbench.exact.numbers import ONE, Number, precisions, total
from workbench.exact.tower import Parameter, Tower
from workbench.precision import working_precision

# A Gauss sum for p has p terms, so only the square roots of small primes are written as one.
_LARGEST_GAUSS_SUM = 5000
# Symmetric functions of m zeros can have m! terms.
_MOST_SIBLINGS = 6


def vanishes(polynomial: fmpq_mpoly, tower: Tower) -> bool:
    """Decide whether a reduced polynomial is zero at the generators."""
    if polynomial.is_zero() or tower.is_faithful:
        return bool(polynomial.is_zero())
    polynomial = reduce_further(polynomial, tower)
    if polynomial.is_zero():
        return True
    if _is_apart_from_zero(polynomial, tower, 128):
        return False
    generators = tower.generators
    opaque = [i for i, g in enumerate(generators) if g is not tower.unit and not g.prime]
    sums = (as_root_sum(part, tower) for part in tower.split(polynomial, opaque).values())
    if all(value is not None and not value for value in sums):
        return True
    if (merged := _without_twins(polynomial, tower)) is not None:
        return vanishes(merged, tower)
    if any(isinstance(lower, Parameter) for g in generators for lower in g.below):
        return _compare_with(None, polynomial, tower)
    free = [i for i, g in enumerate(generators) if isinstance(g, Parameter)]
    if all(_constant_vanishes(part, tower) for part in tower.split(polynomial, free).values()):
        return True
    # No theorem says that e and π, for one, obey no equation. So an enclosure has to show it.
    return tower.has_constant_exponential and _compare_with(None, polynomial, tower)


def _without_twins(polynomial: fmpq_mpoly, tower: Tower) -> fmpq_mpoly | None:
    """Put the lower of two generators for the higher, wherever they are seen to be one number."""
    generators, degrees = tower.generators, polynomial.degrees()
    used = [at for at, generator in enumerate(generators) if degrees[at] > 0 and generator.below]
    with working_precision(128):
        balls = {at: generators[at].ball() for at in used}
    twins = {
        high: low
        for high, low in combinations(used, 2)
        if balls[high].overlaps(balls[low]) and generators[high].is_twin_of(generators[low])
    }
    if not twins:
        return None
    images = (tower.ring.gen(twins.get(at, at)) for at in range(len(generators)))
    return tower.reduce(polynomial.compose(*images))


def as_root_sum(polynomial: fmpq_mpoly, tower: Tower) -> Number | None:
    """Return the value as a sum of roots of unity, if only they and square roots occur in it."""
    used = [g for g, d in zip(tower.generators, polynomial.degrees(), strict=True) if d > 0]
    primes = {tower.position[g]: g.prime or 0 for g in used if g is not tower.unit}
    if not 0 < prod(primes.values()) <= _LARGEST_GAUSS_SUM:
        return None
    order = tower.unit.order if tower.unit else 1
    if lcm(order, 4, *primes.values()) > limits.ROOT_ORDER.maximum:
        return None
    return total(
        prod(
            (prime_square_root(p) for p, e in zip(primes.values(), powers, strict=True) if e),
            start=ONE,
        )
        * root_sum(order, ((int(sum(monomial)), c) for monomial, c in part.terms()))
        for powers, part in tower.split(polynomial, list(primes)).items()
    )


def reduce_further(polynomial: fmpq_mpoly, tower: Tower) -> fmpq_mpoly:
    """Use what a root of unity, and distinct zeros of one polynomial, satisfy beyond relations."""
    families: dict[str, list[tuple[int, int, fmpq_mpoly]]] = {}
    for member in tower.relations:
        if key := tower.generators[member[0]].siblings:
            families.setdefault(key, []).append(member)
    for members in families.values():
        positions = [position for position, _, _ in members]
        _, degree, relation = members[-1]
        if len(members) * tower.generators[positions[0]].stride == degree:
            polynomial = _use_power_sums(polynomial, tower, positions, relation)
        if 1 < len(members) <= _MOST_SIBLINGS:
            for module in reversed(_divided_differences(tower, positions, relation)):
                polynomial %= module
        polynomial = tower.reduce(polynomial)
    if tower.unit and odd_prime_powers(tower.unit.order) and len(polynomial) > 2:
        z = tower.variable(tower.unit)
        terms = enumerate(fmpz_poly.cyclotomic(2 * tower.unit.order).coeffs())
        polynomial %= sum((c * z**i for i, c in terms if c), tower.ring.constant(0))
    return polynomial


def _divided_differences(tower: Tower, positions: list[int], f: fmpq_mpoly) -> list[fmpq_mpoly]:
    """Return (f(a) - f(b))/(a - b) and its successors, which vanish at distinct zeros of f."""
    variables = list(tower.ring.gens())
    modules, stride = [], tower.generators[positions[0]].stride
    for old, new in zip(positions[:0:-1], positions[-2::-1], strict=True):
        moved = f.compose(*(variables[new if i == old else i] for i in range(len(variables))))
        f = (moved - f) / (variables[new] ** stride - variables[old] ** stride)
        modules.append(f)
    return modules


def _use_power_sums(
    polynomial: fmpq_mpoly, tower: Tower, positions: list[int], f: fmpq_mpoly
) -> fmpq_mpoly:
    """Rewrite lone powers of the first zero by Newton's identities, so that traces collapse."""
    stride = tower.generators[positions[0]].stride
    degree, zero = len(positions) * stride, tower.ring.constant(0)
    parts = tower.split(f, positions[-1:])
    c = [parts.get((degree - i,), zero) for i in range(degree + 1)]
    sums = [zero + degree]
    for m in range(1, degree):
        sums.append(tower.reduce(-m * c[m] - sum(c[i] * sums[m - i] for i in range(1, m))))
    zeros = [tower.ring.gen(position) for position in positions]
    for (m, *others), part in tower.split(polynomial, positions).items():
        if m and m % stride == 0 and not any(others):
            polynomial += part * (sums[m] / stride - sum(z**m for z in zeros))
    return polynomial


def _is_apart_from_zero(polynomial: fmpq_mpoly, tower: Tower, bits: int) -> bool:
    with working_precision(bits):
        return bool(tower.evaluate(polynomial).abs_lower() > 0)


def _constant_vanishes(polynomial: fmpq_mpoly, tower: Tower) -> bool:
    """Decide for a polynomial in which no parameter occurs as a variable."""
    if (value := as_root_sum(polynomial, tower)) is not None:
        return not value
    return _compare_with(_liouville_gap(polynomial, tower), polynomial, tower)


def _compare_with(gap: arb | None, polynomial: fmpq_mpoly, tower: Tower) -> bool:
    """Return True if the modulus is below ``gap``, and False if it is above zero."""
    for bits in precisions(128):
        with working_precision(bits):
            ball = tower.evaluate(polynomial)
            if ball.abs_lower() > 0:
                return False
            if gap is not None and ball.abs_upper() < gap:
                break
        if gap is None and bits >= 4096:
            raise Undecided(
                "Cannot decide whether a number is zero: its field is too large, or it holds "
                "roots that depend on a parameter. Give the parameters values, or take a smaller n."
            )
    return True


def _liouville_gap(polynomial: fmpq_mpoly, tower: Tower) -> arb | None:
    """Return a bound that the value's modulus reaches unless it is zero, if a usable one exists.

    If d·v is an algebraic integer of degree at most D whose conjugates are at most H >= 1 in
    modulus, then their product is a non-zero integer, so that abs(d·v) >= H**(1 - D).
    """
    used = [g for g, d in zip(tower.generators, polynomial.degrees(), strict=True) if d > 0]
    needed = {member for generator in used for member in (generator, *generator.below)}
    sizes: dict[int, tuple[int, arb]] = {}
    field_degree = 1
    for position, degree, relation in reversed(tower.relations):
        if tower.generators[position] is tower.unit:
            sizes[position] = 1, arb(1)
            field_degree *= int(fmpz(2 * degree).euler_phi())
        elif tower.generators[position] in needed:
            parts = tower.split(relation, [position])
            lower = {degree - i: _size(part, sizes) for (i,), part in parts.items() if i < degree}
            # Fujiwara's bound on the zeros of a monic polynomial.
            height = 2 * max((h.root(gap).upper() for gap, (_, h) in lower.items()), default=arb(0))
            sizes[position] = lcm(*(d for d, _ in lower.values())), height
            field_degree *= degree
    denominator, height = _size(polynomial, sizes)
    gap = (1 + denominator * height) ** (1 - field_degree) / denominator
    return gap.lower() if gap > arb(2) ** -limits.PRECISION.maximum else None


def _size(polynomial: fmpq_mpoly, sizes: dict[int, tuple[int, arb]]) -> tuple[int, arb]:
    """Return an integer that makes the value integral, and a bound on all its conjugates."""
    denominator = lcm(*(int(c.q) for c in polynomial.coeffs()))
    for position, degree in enumerate(polynomial.degrees()):
        if degree > 0:
            denominator *= sizes[position][0] ** int(degree)
    height = arb(0)
    for monomial, c in polynomial.terms():
        height += prod(
            (sizes[i][1] ** int(e) for i, e in enumerate(monomial) if e), start=arb(abs(c))
        )
    return denominator, height.upper()
