"""The angles at which a sum of waves is zero, as grids wherever it has a factor of two terms.

There are three ways in which the zeros are regular for every n:

* One wave alone, such as sin (n+1)θ, has equally spaced zeros.
* cos Nθ - γ has the zeros (arccos γ + 2πk)/N. This is the ring, and the skew DTTs.
* Where the two ends are coupled, sin(Nθ/2) or cos(Nθ/2) may divide the sum. It does if the sum
  vanishes when Nθ is put to 0 or to π. How many zeros it has then depends on the parity of N.

What remains is the secular equation.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

import sympy
from sympy import pi

from workbench.exact import Number, Polynomial, angle_of_cosine
from workbench.models.core.shift import POSITION as k
from workbench.models.formulas import written
from workbench.models.formulas.waves import Waves, wave
from workbench.polynomials import FAMILIES


@dataclass(frozen=True)
class Grid:
    """The angles (step·k + phase)·π/span for 0 ≤ k < count, at which ``factor`` is zero."""

    factor: sympy.Expr
    count: sympy.Expr
    span: sympy.Expr
    phase: sympy.Expr
    step: int = 1
    is_interior: bool = True
    """False if an angle may be a multiple of π, where every sine vanishes."""

    @property
    def angle(self) -> sympy.Expr:
        """The angle of row k."""
        if not self.phase.is_Rational:
            return (self.step * pi * k + pi * self.phase) / self.span
        if self.phase % self.step == 0:
            return self.step * pi * (k + self.phase / self.step) / self.span
        return pi * (self.step * k + self.phase) / self.span

    def with_edge(self, edge: int) -> Grid | None:
        """Return the grid with θ = 0 (z = 1) or θ = π (z = -1), if that continues it."""
        if edge > 0:
            fits, phase = self.phase == self.step, sympy.S.Zero
        else:
            fits, phase = sympy.expand(self.step * self.count + self.phase - self.span) == 0, self.phase
        return replace(self, count=self.count + 1, phase=phase) if fits else None


@dataclass(frozen=True)
class Secular:
    """The ``count`` angles at which ``factor`` is zero, apart from its zeros at 0 and π."""

    factor: sympy.Expr
    count: sympy.Expr


class Factors(NamedTuple):
    """A sum of waves, as ``constant`` times the factors of its ``parts``."""

    wave: sympy.Expr
    constant: sympy.Expr
    parts: list[Grid | Secular]


def zeros(waves: Waves, i: sympy.Expr, theta: sympy.Symbol) -> Factors:
    """Return all zeros z = cos θ of a primitive sum whose coefficients have no common factor."""
    whole, degree, lead = waves.wave(i, theta), i + waves.top, waves.moving[waves.top]
    sign, offset = waves.mirror.sign, waves.mirror.offset
    if waves.is_single:
        phase = sympy.S.Half if sign > 0 else sympy.S.One
        return Factors(whole, sympy.S.One, [Grid(whole, degree, degree + offset, phase)])
    if waves.kind == "T" and len(waves.moving) == 1 and waves.fixed.degree == 0:
        level_set = _level_set(degree, -waves.fixed[0] / lead, theta)
        return Factors(whole, written.tidy(lead), [level_set])
    if (half_wave := _half_wave(waves)) is None:
        return Factors(whole, sympy.S.One, [Secular(whole, degree)])

    # The sum is Σ c·(wave(X) - turn·wave(X - Nθ)), and each bracket is a product of two waves.
    lag, turn = half_wave
    span, other_sign = i + lag, -sign * turn
    constant = sympy.Integer(-2 if turn > 0 and sign > 0 else 2)
    frequencies = {j: i + j + offset - span / 2 for j in waves.moving}
    if len(waves.moving) > 1:
        grid = _half_grid(-turn, span, theta)
        terms = ((c, wave(other_sign, frequencies[j], theta)) for j, c in waves.moving.items())
        rest = Secular(written.combination(terms), degree - grid.count)
        return Factors(whole, constant, [grid, rest])
    # If both factors vanish at an edge, z = ±1 is a simple zero. If one does, f(θ) cancels it.
    has_start = turn > 0 and other_sign < 0
    has_end = waves.scaling(pi) != 0
    grid = _half_grid(-turn, span, theta, has_start=has_start, has_end=has_end)
    other = _half_grid(other_sign, 2 * frequencies[waves.top], theta)
    return Factors(whole, constant * written.tidy(lead), [grid, other])


def _level_set(degree: sympy.Expr, level: Number, theta: sympy.Symbol) -> Grid:
    """Return the solutions of cos Nθ = level."""
    cosine = written.tidy(level)
    r: Fraction | sympy.Expr | None = angle_of_cosine(level)
    if r is None:
        r = (cosine.args[0] if isinstance(cosine, sympy.cos) else sympy.acos(cosine)) / pi
    factor = sympy.cos(degree * theta) - cosine
    return Grid(factor, degree, degree, sympy.S.One * r, 2, is_interior=r not in (0, 1))


def _half_wave(waves: Waves) -> tuple[int, int] | None:
    """Return d and ±1, if the sum is zero wherever cos (i + d)θ = ±1."""
    if not waves.fixed:
        return None
    K, width = FAMILIES[waves.kind], waves.fixed.degree + 2
    for lag in range(min(waves.moving) - width, waves.top + width + 1):
        folded = sum((K[j - lag] * c for j, c in waves.moving.items()), Polynomial())
        for turn in (1, -1):
            if not folded * turn + waves.fixed:
                return lag, turn
    return None


def _half_grid(
    sign: int,
    span: sympy.Expr,
    theta: sympy.Symbol,
    *,
    has_start: bool = False,
    has_end: bool = False,
) -> Grid:
    """Return the zeros of cos(span·θ/2) or sin(span·θ/2) between 0 and π."""
    span = sympy.expand(span)
    phase = 1 if sign > 0 else 0 if has_start else 2
    last = span if has_end else span - 1
    count = written.half(last - phase) + 1
    is_interior = not (has_start or has_end)
    return Grid(wave(sign, span / 2, theta), count, span, sympy.Integer(phase), 2, is_interior)
