"""Factorials, binomial coefficients and rising factorials, as quotients of the gamma function.

Γ(z + j) is reduced to the generator Γ(z) by Γ(z + 1) = z·Γ(z). It is used only away from its poles:
z is at least 1, or is no integer for nearly all values of a free variable. Elsewhere the range is
split. A binomial coefficient is z(z - 1)···(z - k + 1)/k! for every z, and 0 for k < 0.
"""

from __future__ import annotations

import math

import sympy
from flint import fmpq

from workbench import limits
from workbench.display import words
from workbench.proof.algebra.ratio import Ratio
from workbench.proof.algebra.ring import OutOfReach, Role
from workbench.proof.algebra.translation import Translation, product


def value(ring: Translation, node: sympy.Expr) -> Ratio:
    """Return the form of a factorial, a binomial coefficient or a rising factorial."""
    z, count = node.args[0], sympy.expand(ring.whole(node.args[-1]))
    if not ring.region_of(count).is_natural(count):
        if isinstance(node, sympy.binomial):
            return ring.constant(0)
        raise OutOfReach(f"{words.text(node)} has no value where {words.text(count)} < 0.")
    if isinstance(node, sympy.factorial):
        return _gamma(ring, count + 1)
    if isinstance(node, sympy.RisingFactorial):
        return _rising(ring, sympy.expand(z), count)
    return _rising(ring, sympy.expand(z - count + 1), count) / _gamma(ring, count + 1)


def _rising(ring: Translation, z: sympy.Expr, count: sympy.Expr) -> Ratio:
    """Return z(z + 1)···(z + count - 1)."""
    if count.is_Integer:
        limits.SUMMAND_DEGREE.check(int(count))
        return product(ring, (ring.value(z) + i for i in range(count)))
    if _is_no_integer(ring, z):
        return _gamma(ring, z + count) / _gamma(ring, z)
    if ring.region_of(z).is_natural(ring.whole(z) - 1):
        return _gamma(ring, z + count) / _gamma(ring, z)
    last = z + count - 1
    if ring.region_of(last).is_natural(last):  # 0 is among the factors
        return ring.constant(0)
    return ring.value(sympy.S.NegativeOne**count) * _gamma(ring, 1 - z) / _gamma(ring, -last)


def _is_no_integer(ring: Translation, z: sympy.Expr) -> bool:
    """Return whether z is an integer plus a fraction, or plus a polynomial in free variables."""
    rest, counted = z.as_independent(*ring.letters, as_Add=True)
    if ring.region.whole_multiple(counted) != counted:
        raise ring.region.residues(z) or OutOfReach(f"{words.text(z)} may be a negative integer.")
    if rest.is_Rational:
        return not rest.is_Integer
    if rest.free_symbols and rest.is_polynomial() and not rest.atoms(sympy.Function):
        return True
    raise OutOfReach(f"{words.text(z)} may be a negative integer.")


def _gamma(ring: Translation, z: sympy.Expr) -> Ratio:
    z = sympy.expand(z)
    if z.is_Integer:
        limits.INDEX.check(int(z))
        # Only an empty range takes a pole of Γ for a positive number.
        return ring.constant(fmpq(math.factorial(max(int(z) - 1, 0))))
    anchor, steps = ring.anchor(Role.GAMMA, z)
    if not _is_no_integer(ring, z) and not ring.region_of(z).is_natural(anchor - 1):
        anchor, steps = z, 0
    factors = (ring.value(anchor) + i for i in range(steps))
    generator = ring.place(sympy.gamma(anchor, evaluate=False), role=Role.GAMMA)
    return ring.variable(generator) * product(ring, factors)
