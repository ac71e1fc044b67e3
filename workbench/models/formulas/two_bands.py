"""The secular equation of a shift of period two, whose conditions tell the two bands apart.

Each angle θ belongs to two values of x, the zeros of the quadratic z(x) - cos θ. Modulo that
quadratic, p·sin θ is E₀(θ) + x·E₁(θ). So an eigenvalue is x = -E₀/E₁, and the secular equation says
that this x is a zero of the quadratic.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import sympy

from workbench.exact import Polynomial
from workbench.models.formulas import written
from workbench.models.formulas.transfer import Transfer
from workbench.models.formulas.waves import Waves


@dataclass(frozen=True)
class TwoBands:
    """The ``count`` angles at which ``factor`` is zero, each with the eigenvalue -constant/slope."""

    factor: sympy.Expr
    count: sympy.Expr
    constant: sympy.Expr
    slope: sympy.Expr


def two_bands(parts: Sequence[Polynomial], transfer: Transfer, count: sympy.Expr) -> TwoBands:
    """Return the secular equation of A·U_m + B·U_(m-1) + C."""
    cells, theta = transfer.problem.cells, transfer.problem.letters.theta
    digits = [written.digits(part, transfer.z) for part in parts]

    def coefficient(power: int) -> sympy.Expr:
        A, B, C = (Polynomial(digit[power] for digit in each) for each in digits)
        return Waves.of(A, B, C, "U").wave(cells, theta)

    E0, E1, quadratic = coefficient(0), coefficient(1), transfer.z.monic()
    level = written.tidy(quadratic[0]) - written.times(2 * transfer.sigma, sympy.cos(theta))
    return TwoBands(E0**2 - written.times(quadratic[1], E0 * E1) + level * E1**2, count, E0, E1)
