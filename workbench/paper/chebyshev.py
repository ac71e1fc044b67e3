"""The four kinds of Chebyshev polynomials, as formulas in n (Appendix C)."""

from __future__ import annotations

from dataclasses import dataclass

import sympy

from workbench.exact import x
from workbench.general.dtts import (
    SymbolicDTT,
    n,
    symbolic_dtts,
)
from workbench.general.reflections import left_reflections
from workbench.notation import Chebyshev
from workbench.polynomials import FAMILIES, Mirror, chebyshev


@dataclass(frozen=True)
class SymbolicKind:
    """One row of Table XVI, from the mirror that the polynomials have on the left.

    >>> symbolic_kinds()["U"].closed_form
    sin(theta*(n + 1))/sin(theta)
    """

    mirror: Mirror

    @property
    def node(self) -> type[Chebyshev]:
        """The polynomials."""
        return left_reflections()[self.mirror]

    @property
    def name(self) -> str:
        """T, U, V or W."""
        return self.node.__name__

    @property
    def dtt(self) -> SymbolicDTT:
        """The DTT whose p is C_n itself."""
        return next(dtt for dtt in symbolic_dtts() if dtt.boundary_polynomial == self.node(n))

    @property
    def initial(self) -> tuple[sympy.Expr, sympy.Expr]:
        """C_0 and C_1."""
        return chebyshev(self.name, 0), chebyshev(self.name, 1)

    @property
    def closed_form(self) -> sympy.Expr:
        """C_n at x = cos θ."""
        return FAMILIES[self.name].closed_form(n)

    @property
    def power_form(self) -> sympy.Expr:
        """C_n at x = (u + 1/u)/2."""
        return FAMILIES[self.name].power_form(n)

    @property
    def symmetry(self) -> sympy.Expr:
        """C_(-n), as a polynomial on the other side of the mirror."""
        return self.mirror.sign * self.node(n - self.mirror.lag)

    @property
    def zero(self) -> sympy.Expr:
        """The k-th zero of C_n."""
        return self.dtt.zero

    @property
    def weight(self) -> sympy.Expr:
        """The weight for which the polynomials are orthogonal on (-1, 1)."""
        return FAMILIES[self.name].weight

    @property
    def leading(self) -> sympy.Expr:
        """The leading coefficient of C_n, for n ≥ 1."""
        return sympy.powsimp(self.initial[1].coeff(x) * 2 ** (n - 1))

    def at_end(self, end: int) -> sympy.Expr:
        """Return C_n(±1). There the recurrence has the double characteristic root ±1."""
        return sympy.S(end) ** n * (1 + n * (end * self.initial[1].subs(x, end) - 1))


def symbolic_kinds() -> dict[str, SymbolicKind]:
    """Return the four kinds by letter."""
    return {kind.name: kind for kind in map(SymbolicKind, left_reflections())}
