"""Wide stencils that are a polynomial h in a narrow shift.

The narrow shift takes the conditions for s[-1] and s[n]. If its extension obeys all the other
conditions too, then the shift matrix is h of the narrow one. The two have the same rows, and h maps
the eigenvalues. On a ring the time shift has an inverse, so there every stencil is such a filter.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import sympy

from workbench.errors import Undecided
from workbench.exact import ONE, ZERO, Number, Polynomial, Rational, Vector, X, combination, root, x
from workbench.models.core.boundary import Boundary
from workbench.models.core.shift import POSITION as k
from workbench.models.core.shift import Shift
from workbench.models.formulas import written
from workbench.models.formulas.branches import Branch, Formulas, Outlier, Spectrum
from workbench.models.formulas.circle import on_circle, polar_roots
from workbench.models.formulas.one_way import OneWay
from workbench.models.formulas.problem import Problem
from workbench.models.formulas.three_term import Ring, ThreeTerm

_HALF = Rational(1, 2)


@dataclass(frozen=True, eq=False)
class Filtered(Formulas):
    """The formulas of Σ taps[j]·y**j, where y is the shift of ``base``."""

    base: OneWay | ThreeTerm
    taps: Vector

    def response(self, y: sympy.Expr) -> sympy.Expr:
        """Return h(y)."""
        return written.combination((c, y**j) for j, c in self.taps.items())

    def _eigenvalue(self, branch: Branch) -> sympy.Expr:
        (stencil,) = self.problem.stencils
        if isinstance(self.base, OneWay) and isinstance(branch.origin, Ring):
            return on_circle(stencil, *polar_roots(branch.origin.twist, branch.count))
        if branch.angle is None or branch.eigenvalue != sympy.cos(branch.angle):
            return self.response(branch.eigenvalue)
        # A power of the second difference, or of its opposite, is a power of one half-angle wave.
        h = Polynomial(self.taps.get(j, ZERO) for j in range(max(self.taps) + 1))
        for edge, wave in ((1, sympy.sin), (-1, sympy.cos)):
            if h.monic() == (X - edge) ** h.degree:
                return written.times(h(-edge), wave(branch.angle / 2) ** (2 * h.degree))
        return on_circle(stencil, sympy.S.One, branch.angle)

    @cached_property
    def spectrum(self) -> Spectrum:
        return Spectrum(replace(b, eigenvalue=self._eigenvalue(b)) for b in self.base.spectrum)

    @property
    def polynomial(self) -> sympy.Expr:
        if any(branch.equation is not None for branch in self.spectrum):
            raise Undecided(
                "p is the product of x - h(α) over the zeros α of a secular equation, and has no "
                "shorter form. `spectrum` gives those factors."
            )
        return sympy.Mul(
            *(
                (x - branch.eigenvalue) ** branch.count
                if branch.is_isolated
                else sympy.Product(x - branch.eigenvalue, (k, 0, branch.count - 1))
                for branch in self.spectrum
            )
        )

    @property
    def outliers(self) -> tuple[Outlier, ...]:
        return tuple(replace(o, eigenvalue=self.response(o.eigenvalue)) for o in self.base.outliers)

    @property
    def divisors(self) -> list[Number]:
        return [*self.problem.divisors, *self.base.divisors]

    @property
    def positive(self) -> list[sympy.Expr]:
        return [*super().positive, *self.base.positive]

    @cached_property
    def remarks(self) -> tuple[str, ...]:
        # h may take a Jordan block to a multiple of the identity, so nothing more is claimed.
        return ("Some rows of the narrow shift repeat or vanish.",) if self.base.remarks else ()


def filtered(problem: Problem) -> Filtered:
    """Return the formulas of a wide stencil."""
    if problem.period == 1:
        for base, taps in _candidates(problem):
            if all(base.implies(problem.relation(mark)) for mark in problem.equations):
                return Filtered(problem, base, taps)
    raise Undecided(
        "Under these conditions the stencil is not seen to be a polynomial in a constant shift of "
        "two or three terms. It is one between mirrors if it is symmetric, and always on a ring."
    )


def _candidates(problem: Problem) -> Iterator[tuple[OneWay | ThreeTerm, Vector]]:
    (stencil,) = problem.stencils
    right = problem.condition((1, 0))

    def narrow(terms: Vector, left: Boundary) -> Problem:
        shift = Shift({j: c.to_sympy() for j, c in terms.items()})
        return Problem(shift, left, right, problem.size, problem.taken)

    yield OneWay(narrow({1: ONE}, Boundary("left", ()))), stencil
    if problem.reach[0] == problem.reach[1]:
        # The powers of r·t[k-1] + t[k+1] have r**j times as much at -j as at j.
        j = min(j for j in stencil if j > 0)
        ratio = root(stencil.get(-j, ZERO) / stencil[j], j)
        terms = {-1: ratio * _HALF, 1: _HALF}
        if ratio and (taps := _in_powers(stencil, terms)) is not None:
            yield ThreeTerm(narrow(terms, problem.condition((0, -1)))), taps


def _in_powers(stencil: Vector, narrow: Vector) -> Vector | None:
    """Return h, if the stencil is h of the narrow one."""
    powers: list[Vector] = [{0: ONE}]
    for _ in range(max(stencil)):
        moved = ((c, {i + j: v for i, v in powers[-1].items()}) for j, c in narrow.items())
        powers.append(combination(moved))
    taps = {}
    for degree, power in reversed(list(enumerate(powers))):
        if degree in stencil:
            taps[degree] = c = (stencil[degree] / power[degree]).simplified()
            stencil = combination([(ONE, stencil), (-c, power)])
    return None if stencil else taps
