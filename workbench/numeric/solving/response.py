"""The frequency response at every mode, accurate also where it is nearly zero.

The least eigenvalue of the second difference is 2 − 2·cos(π/(n + 1)). At n = 2²⁰ floating point
gets five of its digits, and none of the fourth difference's, so no threshold could tell it from
zero. Therefore each value is computed with a bound on its error. The few that have lost digits are
computed again in ball arithmetic, until they are accurate, or too small for any float.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
import sympy
from flint import acb, acb_poly
from numpy.polynomial.chebyshev import chebder, chebval

from workbench import limits
from workbench.errors import InputError
from workbench.exact import ONE, Number, Polynomial, x
from workbench.notation import Chebyshev
from workbench.numeric.conditioning import EPSILON
from workbench.numeric.operators import floats
from workbench.numeric.phases import Array
from workbench.numeric.series import in_chebyshev_basis
from workbench.numeric.solving.modes import Spectrum
from workbench.polynomials import FAMILIES, evaluate, read_polynomial
from workbench.precision import working_precision

# For each variable, the axis along which it varies and the values that it takes there.
Variables = Mapping[sympy.Symbol, tuple[int, Spectrum]]

_ACCURATE = 1e-12
_PRECISIONS = (192, 1280)  # The last reaches below the least float.
_MOST_OPERATIONS = 2**20


@dataclass(frozen=True, eq=False)
class Rounded:
    """Floats, each with a bound on its error, to first order."""

    value: Array
    error: Array

    def __add__(self, other: Rounded) -> Rounded:
        return _after_rounding(self.value + other.value, self.error + other.error)

    def __mul__(self, other: Rounded) -> Rounded:
        error = abs(self.value) * other.error + (abs(other.value) + other.error) * self.error
        return _after_rounding(self.value * other.value, error)

    def __pow__(self, k: int) -> Rounded:
        worst = np.maximum(abs(self.value) + np.sign(k) * self.error, 0)
        return _after_rounding(self.value**k, abs(k) * worst ** (k - 1) * self.error)


def _after_rounding(value: Array, error: Array | float = 0) -> Rounded:
    return Rounded(value, error + EPSILON * abs(value))


def response_of(h: sympy.Expr, variables: Variables) -> Rounded:
    """Return h at every mode. A value is 0 if it cannot be told from 0."""
    rank = 1 + max(axis for axis, _ in variables.values())
    at = {
        variable: Rounded(
            spectrum.values.reshape(-1, *[1] * (rank - 1 - axis)), np.array(spectrum.error)
        )
        for variable, (axis, spectrum) in variables.items()
    }
    with np.errstate(all="ignore"):
        rough = _value_of(h, at, _rounded_constant, _rounded_polynomial)
        values = np.array(rough.value, ndmin=rank)
        errors = rough.error + np.zeros(values.shape)
        doubtful = np.flatnonzero(~(errors <= _ACCURATE * abs(values)) | np.isinf(values))
        worst_first = np.argsort(np.nan_to_num(abs(values.flat[doubtful]) / errors.flat[doubtful]))
    operations = sum(1 for _ in sympy.preorder_traversal(h))
    places = doubtful[worst_first][: max(_MOST_OPERATIONS // (operations + 16), 256)]
    for bits in _PRECISIONS:
        if not len(places):
            break
        with working_precision(bits):
            balls = _enclosed(h, variables, np.unravel_index(places, values.shape))
            middles = np.array([0 if ball.contains(0) else complex(ball.mid()) for ball in balls])
            radii = np.array([float(ball.rad()) for ball in balls])
        values.flat[places] = middles if np.iscomplexobj(values) else middles.real
        errors.flat[places] = np.where(middles == 0, 0, radii)
        values.flat[places[~np.isfinite(radii)]] = np.nan
        places = places[~(radii < EPSILON * abs(middles))]
    if not np.isfinite(values).all():
        raise InputError(
            f"The filter {str(h)[:80]} is not finite at an eigenvalue of this model: "
            "it divides by zero there, or overflows floating point."
        )
    values[abs(values) <= errors] = 0
    return Rounded(values, errors)


def has_real_coefficients(h: sympy.Expr, variables: Iterable[sympy.Symbol]) -> bool:
    """Return whether every number in h is real."""
    at = dict.fromkeys(variables, _after_rounding(np.ones(1)))
    with np.errstate(all="ignore"):
        return np.isrealobj(_value_of(h, at, _rounded_constant, _rounded_polynomial).value)


def _value_of(
    h: sympy.Expr,
    at: Mapping[sympy.Symbol, Any],
    constant: Callable[[Number], Any],
    polynomial: Callable[[Polynomial, Any], Any],
) -> Any:
    """Evaluate h in an arithmetic that has its own constants, and its way with a T_k or U_k."""

    def value_of(node: sympy.Expr) -> Any:
        if node.free_symbols.isdisjoint(at):
            return constant(evaluate(node, {}, ONE))
        if node in at:
            return at[node]
        if node.is_Add or node.is_Mul:
            return reduce(operator.add if node.is_Add else operator.mul, map(value_of, node.args))
        if node.is_Pow and node.exp.is_Integer:
            limits.EXPONENT.check(abs(node.exp))
            return value_of(node.base) ** int(node.exp)
        if isinstance(node, Chebyshev) and node.kind in FAMILIES and node.index.is_Integer:
            member = read_polynomial(node.func(node.index, x, node.order))
            return polynomial(member, value_of(node.argument))
        names = " and ".join(map(str, at))
        raise InputError(f"{str(node)[:80]} is not a polynomial in {names}.")

    return value_of(h)


def _rounded_constant(c: Number) -> Rounded:
    return _after_rounding(floats([c]))


def _rounded_polynomial(p: Polynomial, z: Rounded) -> Rounded:
    coefficients = np.r_[in_chebyshev_basis(p), 0]
    # T_k(z) is about as large as the k-th power of this, which is 1 between −1 and 1.
    rate = np.exp(abs(np.arccos(z.value + 0j).imag))
    rounding = EPSILON * len(coefficients) * abs(coefficients).sum() * rate**p.degree
    slope = abs(chebval(z.value, chebder(coefficients)))
    return Rounded(chebval(z.value, coefficients), slope * z.error + rounding)


def _enclosed(h: sympy.Expr, variables: Variables, places: Sequence[Array]) -> list[acb]:
    """Return h at some modes, which are given by their place along each axis."""
    at = {}
    for variable, (axis, spectrum) in variables.items():
        distinct, repeats = np.unique(places[axis], return_inverse=True)
        at[variable] = np.array(spectrum.enclosures(distinct), object)[repeats]

    def polynomial(p: Polynomial, points: Array) -> Array:
        # By powers, T_k would widen a ball by 2ᵏ. About its centre, it widens it by the slope.
        exact = acb_poly([c.ball() for c in p.coefficients])
        slope = exact.derivative()

        def at_ball(z: acb) -> acb:
            return exact(z.mid()) + 2 * slope(z.mid()) * (z - z.mid())

        return np.array(list(map(at_ball, points)), object)

    balls = _value_of(h, at, lambda c: np.array([c.ball()], object), polynomial)
    return list(np.broadcast_to(balls, places[0].shape))
