"""Eigenvalues that approach a point outside the band, by Hurwitz's theorem.

Let A·U_m(z) + B·U_(m-1)(z) + C divide p, where A, B, C and z are polynomials in x free of m.
Off the band, z = (u + 1/u)/2 with abs(u) > 1, and the quotient of that factor by u**m tends to a
multiple of A·u + B. So a zero of A·u + B attracts as many zeros of p as its multiplicity.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

import sympy

from workbench.display import Words
from workbench.exact import number, x
from workbench.general.methods.determinant import Determinant
from workbench.general.methods.line import P_OF_X, OnLine, required
from workbench.models.formulas import Outlier
from workbench.models.formulas.band import is_outside
from workbench.notation import U
from workbench.proof import Proof
from workbench.proof.textbook import methods


@dataclass(frozen=True)
class Approached(OnLine):
    """That at least ``count`` eigenvalues approach an outlier, where its condition holds."""

    fact: ClassVar[str] = methods.HURWITZ

    determinant: Determinant
    outlier: Outlier
    z: sympy.Expr
    parts: tuple[sympy.Expr, sympy.Expr, sympy.Expr]
    """A, B and C."""
    cells: sympy.Expr
    cofactor: sympy.Expr

    def claim(self) -> Words:
        return "has, as its size grows, eigenvalues that approach ", self.outlier.sentence()

    def premises(self) -> Iterator[Proof]:
        line, (A, B, C), m, z = self.line, self.parts, self.cells, self.z
        fixed = sympy.Tuple(A, B, C, z, self.outlier.eigenvalue)
        grows = line.letter is not None and m.diff(line.letter).is_positive
        is_right = self.determinant.line == line and grows and not fixed.has(line.letter)
        yield from required(bool(is_right), "Only the index changes with the size.")
        yield from self.determinant.premises()
        for polynomial in (A, B, C, z, self.cofactor):
            yield from line.is_polynomial(polynomial)
        whole = self.cofactor * (A * U(m, z) + B * U(m - 1, z) + C)
        yield from line.holds(("A factor of ", P_OF_X), self.determinant.polynomial, whole)

        # A zero of A·u + B at general values of the parameters is one wherever the point and
        # its u have a value, by continuity.
        point, orders = {x: self.outlier.eigenvalue}, range(self.outlier.count)
        a, b, level = (each.xreplace(point) for each in (A, B, z))
        if number(a):
            # A·u + B is one factor of this norm. The other, A/u + B, is not zero at the point.
            vanishing, ratios = [A**2 + 2 * z * A * B + B**2], [b / a]
        else:
            vanishing, ratios = (
                [A, B],
                [level + sign * sympy.sqrt(level**2 - 1) for sign in (1, -1)],
            )
            ratios.append(level)  # If abs(z) > 1, then z is off the band.
        for each in (f.diff(x, order).xreplace(point) for f in vanishing for order in orders):
            yield line.formula(each, 0, label="The part that grows is zero there")
        yield from self._is_outside(ratios)

    def _is_outside(self, ratios: list[sympy.Expr]) -> Iterator[Proof]:
        """Prove that the condition makes one of these exceed 1 in absolute value."""
        condition, label = self.outlier.condition, "The condition is about the ratio of that part"
        if condition is sympy.true:
            is_off = any(is_outside(number(u)) is sympy.true for u in ratios)
            yield from required(is_off, "The point lies off the band.")
        elif isinstance(condition, sympy.Gt) and isinstance(condition.lhs, sympy.Abs):
            yield from required(condition.rhs == 1, "The bound is 1.")
            gaps = (condition.lhs.args[0] ** 2 - u**2 for u in ratios)
            yield self.line.formula(sympy.Mul(*gaps), 0, label=label)
        else:
            yield from required(False, "The condition bounds an absolute value.")
