"""The solutions of λ**N = γ, and polynomials at them."""

from __future__ import annotations

import sympy
from sympy import I, pi

from workbench.exact import ZERO, Number, Vector, angle_of_unit
from workbench.models.core.shift import POSITION as k
from workbench.models.formulas import written


def polar_roots(value: Number, count: sympy.Expr) -> tuple[sympy.Expr, sympy.Expr]:
    """Return r and θ, for which r·exp(-jθ) runs through all the roots, clockwise with k."""
    if (angle := angle_of_unit(value)) is not None:
        return sympy.S.One, pi * (2 * k + -angle % 2) / count
    base, exponent = written.tidy(value).as_base_exp()
    if base is sympy.E and exponent.has(I):
        return sympy.S.One, (2 * pi * k + I * exponent) / count
    return sympy.Pow(written.tidy(value), 1 / count), 2 * pi * k / count


def on_circle(taps: Vector, radius: sympy.Expr, theta: sympy.Expr) -> sympy.Expr:
    """Return Σ taps[j]·λ**j at λ = radius·exp(-jθ), with cosines and sines where two terms pair."""
    terms = []
    for j, c in taps.items():
        partner = taps.get(-j, ZERO)
        if j and radius == 1 and partner == c:
            terms.append((c, sympy.cos(abs(j) * theta)))
        elif j and radius == 1 and partner == -c:
            terms.append((c, -I * sympy.sin(j * theta)))
        else:
            terms.append((c, radius**j * sympy.exp(-I * j * theta)))
    return sympy.Add(*(written.tidy(c) * term for c, term in terms))
