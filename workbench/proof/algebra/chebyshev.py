"""The power form (Table XVI): with x = (u + 1/u)/2, T[n] is (u**n + u**-n)/2."""

from __future__ import annotations

from functools import lru_cache

import sympy
from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz

from workbench.errors import InputError
from workbench.exact import angle_of_cosine, number
from workbench.notation import Chebyshev
from workbench.polynomials import FAMILIES
from workbench.polynomials.chebyshev import second_kind
from workbench.proof.algebra.ratio import Ratio
from workbench.proof.algebra.ring import HALF_TURN, Phase, Role
from workbench.proof.algebra.translation import Translation

_SHORT_INDEX = 64  # up to which a polynomial is simply written out


def power_form(kind: str, u: Ratio, un: Ratio) -> Ratio:
    """Return the polynomial of index n from u and ``un``, which is u**n."""
    mirror = FAMILIES[kind].mirror
    assert mirror is not None
    top, bottom = mirror.power_quotient(u, un)
    return top / bottom


def value(ring: Translation, node: Chebyshev) -> Ratio:
    """Return the form of a Chebyshev polynomial, or of a derivative of one."""
    index, z, order = ring.whole(node.index), ring.value(node.argument), node.order
    is_short = index.is_Integer and (z.bottom.is_one() or abs(index) <= _SHORT_INDEX)
    if not order and (not is_short or node.argument in ring.variables):
        phase = _root(ring, node.argument)
        if node.kind == "T" or not _is_end(ring, node.argument, phase, node.kind):
            return power_form(node.kind, ring.power(phase), ring.power(phase, index))
    # C_n = (ax + b)·U_(n-1) - U_(n-2), differentiated by Leibniz' rule.
    a, b = node.first
    result: Ratio = (z * a + b) * _second_kind(ring, index - 1, node.argument, order)
    if order:
        result += _second_kind(ring, index - 1, node.argument, order - 1) * (a * order)
    return result - _second_kind(ring, index - 2, node.argument, order)


def _second_kind(ring: Translation, index: sympy.Expr, argument: sympy.Expr, order: int) -> Ratio:
    """Return a derivative of U, by its differential equation."""
    z = ring.value(argument)
    if index.is_Integer:
        return z.substituted_into(_homogeneous(int(index), order))
    phase, n = _root(ring, argument), ring.value(index)
    u, un = ring.power(phase), ring.power(phase, index)
    if _is_end(ring, argument, phase, "U"):
        result = un * (n + 1)
        for r in range(order):
            result *= z * (n * (n + 2) - r * (r + 2)) / (2 * r + 3)
        return result
    result, gap = power_form("U", u, un), z * z - 1
    following = ((n + 1) * power_form("T", u, un * u) - z * result) / gap
    for r in range(order):
        ahead = ((n * (n + 2) - r * (r + 2)) * result - z * following * (2 * r + 3)) / gap
        result, following = following, ahead.cancelled()
    return result


def _is_end(ring: Translation, argument: sympy.Expr, phase: Phase, kind: str) -> bool:
    """Return whether the argument is ±1. If not, note what the form of this kind divides by."""
    if argument in ring.variables:
        return False
    u = ring.power(phase)
    if ring.is_zero(u * u - 1):
        return True
    divisor = {"U": u * u - 1, "V": u + 1, "W": u - 1}[kind]

    def shown() -> sympy.Expr:
        if not isinstance(argument, sympy.cos):
            return {"U": argument**2 - 1, "V": argument + 1, "W": argument - 1}[kind]
        (angle,) = argument.args
        return {"U": sympy.sin(angle), "V": sympy.cos(angle / 2), "W": sympy.sin(angle / 2)}[kind]

    ring.note_ratio(divisor, phase, shown)
    return False


def _root(ring: Translation, argument: sympy.Expr) -> Phase:
    """Return a u with ``argument`` = (u + 1/u)/2."""
    if argument not in ring.roots:
        if argument.is_number and is_algebraic(argument):
            angle = angle_of_cosine(number(argument))
            if angle is not None:
                return {sympy.E: HALF_TURN * sympy.Rational(angle)}
        z = ring.value(argument).cancelled()
        if (phase := _half_sum(ring, z)) is not None:
            return phase
        ring.roots[argument] = sympy.Symbol(ring.names[len(ring.roots)])
        place = ring.place(ring.roots[argument], depends_on=argument)
        u = ring.context.gen(place)
        ring.relations[place] = z.bottom * (u * u + 1) - 2 * z.top * u
    return {ring.roots[argument]: sympy.S.One}


def _half_sum(ring: Translation, z: Ratio) -> Phase | None:
    """Return u if z is (u + 1/u)/2 for a product u of generators, up to sign."""
    if z.top.is_constant() and z.bottom.is_one() and (z.top * z.top).is_one():
        return {sympy.E: HALF_TURN * int(not z.top.is_one())}
    if len(z.bottom) != 1 or z.top.coeffs() not in ([fmpq(1, 2)] * 2, [fmpq(-1, 2)] * 2):
        return None
    (high, low), middle = z.top.monoms(), z.bottom.monomial(0)
    if any(p + q != 2 * r for p, q, r in zip(high, low, middle, strict=True)):
        return None
    phase = ring.phase({place: int(high[place] - middle[place]) for place in z.places()})
    if phase.keys() & ring.letters or any(place in ring.relations for place in z.places()):
        return None
    if any(ring.generators[place].role is not Role.POWER for place in z.places()):
        return None
    if z.top.coefficient(0) < 0:
        phase[sympy.E] = phase.get(sympy.E, 0) + HALF_TURN
    return phase


def is_algebraic(expression: sympy.Expr) -> bool:
    """Return whether ``expression`` is a number that the exact fields hold."""
    try:
        return not expression.free_symbols and not number(expression).parameters
    except InputError:
        return False


@lru_cache(maxsize=64)
def _homogeneous(index: int, order: int) -> fmpq_mpoly:
    """Return a derivative of U at any integer index, as a form in the two parts of a quotient."""
    polynomial = second_kind(index)
    for _ in range(order):
        polynomial = polynomial.derivative()
    degree = polynomial.degree()
    coefficients = enumerate(polynomial.coeffs())
    terms: dict[tuple[int, ...], fmpz] = {(i, degree - i): c for i, c in coefficients if c}
    return fmpq_mpoly_ctx.get(("p", "q"), "lex").from_dict(terms)
