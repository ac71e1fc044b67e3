"""A shift that only moves on, such as the time shift.

Here x·y_l = b_l·y_l + c_l·y_(l+1) has one solution, which each period multiplies by the same
polynomial z. The right condition makes p = A·z**N + C, with A from its far marks and C from its
near ones. The zeros of gcd(A, C) are isolated. If two terms remain, the other zeros lie on a
circle.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from math import prod

import sympy

from workbench.errors import Undecided
from workbench.exact import ONE, ZERO, Number, Polynomial, Vector, X, x
from workbench.models.formulas import written
from workbench.models.formulas.band import is_outside
from workbench.models.formulas.branches import Branch, Formulas, Outlier, Spectrum
from workbench.models.formulas.circle import polar_roots
from workbench.models.formulas.problem import CutLine, Relation
from workbench.models.formulas.three_term import NO_BASIS, Ring
from workbench.models.formulas.transfer import common_factor, solutions


@dataclass(frozen=True, eq=False)
class OneWay(Formulas):
    """The formulas of a shift that reaches one mark to the right, and none to the left."""

    def __post_init__(self) -> None:
        if not all(1 in stencil for stencil in self.problem.stencils):
            raise CutLine("Some coefficient of t[k+1] is zero, which cuts the line.")

    @property
    def period(self) -> int:
        """The number of marks in a cell."""
        return len(self.problem.stencils)

    def mark(self, l: int) -> Polynomial:
        """Return y_l, for l ≥ 0."""
        stencils = (self.problem.stencils[at % self.period] for at in range(l))
        return prod(((X - s.get(0, ZERO)) / s[1] for s in stencils), start=X**0)

    @cached_property
    def z(self) -> Polynomial:
        """What one period multiplies the solution by."""
        return self.mark(self.period)

    @cached_property
    def condition(self) -> Relation:
        """The condition for s[n]."""
        return self.problem.relation((1, 0))

    def _form(self, terms: Vector, cells: int) -> Polynomial:
        moved = (self.mark(l + cells * self.period) * c for l, c in terms.items())
        return sum(moved, Polynomial())

    def implies(self, relation: Relation) -> bool:
        """Whether a further condition is a multiple of the one for s[n]."""
        return self.quotients(relation) is not None

    def quotients(self, relation: Relation) -> tuple[sympy.Expr, ...] | None:
        """Return the factor that makes it so, if there is one."""
        lowest = min(l for part in (*relation, *self.condition) for l in part)
        if min(relation.near, default=0) < 0 and self._may_vanish():
            return None
        cells = max(0, -(lowest // self.period))
        near, far = (self._form(terms, cells) for terms in self.condition)
        other_near, other_far = (self._form(terms, 2 * cells) for terms in relation)
        factor = other_far // far
        is_polynomial = (
            self.z**cells == common_factor([factor, self.z**cells]) * self.z.leading**cells
        )
        is_multiple = factor * far == other_far and factor * near == other_near
        if not is_multiple or (not is_polynomial and self._may_vanish()):
            return None
        return (written.factored(factor) / written.factored(self.z) ** cells,)

    def _may_vanish(self) -> bool:
        """Whether z is zero at an eigenvalue, so that nothing may be divided by it."""
        near = self._form(self.condition.near, 0)
        return not near or common_factor([near, self.z]).degree > 0

    @cached_property
    def _lag(self) -> int:
        """How many cells A takes from z**cells: enough to hold every power of z that C has."""
        near, far = self.condition
        return -((min(far) - max(near, default=0)) // self.period)

    @cached_property
    def determinant(self) -> tuple[Polynomial, Polynomial]:
        """A and C, where N is cells - lag."""
        return self._form(self.condition.far, self._lag), self._form(self.condition.near, 0)

    def marks(self, i: sympy.Expr, l: int, point: sympy.Expr = x) -> sympy.Expr:
        """Return y_(l + i·P) as a power of z."""
        cells, place = divmod(l, self.period)
        z, start = (written.factored(f).xreplace({x: point}) for f in (self.z, self.mark(place)))
        return start * z ** (i + cells)

    def _entry(self, point: sympy.Expr, power: sympy.Expr) -> sympy.Expr:
        """Return y_l at x = point, given z**i."""
        l, i = self.problem.letters.l, self.problem.letters.i
        cell = [self.marks(sympy.S.Zero, place, point) for place in range(self.period)]
        number = sympy.floor(l / self.period) if self.period > 1 else l
        return power.xreplace({i: number}) * written.by_residue(l, cell)

    @property
    def polynomial(self) -> sympy.Expr:
        starts = sympy.S.Zero, self.problem.cells
        parts = zip(starts, self.condition, strict=True)
        return written.combination(
            (c, self.marks(i, l)) for i, terms in parts for l, c in terms.items()
        )

    @property
    def basis(self) -> sympy.Expr:
        return self._entry(x, self.marks(self.problem.letters.i, 0))

    @cached_property
    def common(self) -> Polynomial:
        """The monic factor of p that does not depend on n."""
        return common_factor(self.determinant)

    @cached_property
    def in_z(self) -> tuple[Polynomial, Polynomial]:
        """A and C without their common factor, as polynomials in z, of which A is monic."""
        lead = self.determinant[0].leading
        parts = (part // self.common / lead for part in self.determinant)
        A, C = (written.in_powers_of(part, self.z) for part in parts)
        if A is None or C is None:
            raise Undecided(
                "The zeros of p are no function of one angle. They are the zeros of `polynomial`."
            )
        return A / A.leading, C / A.leading

    @property
    def exponent(self) -> sympy.Expr:
        """N."""
        return self.problem.cells - self._lag

    @cached_property
    def ring(self) -> Ring | None:
        """The N and the γ, if the zeros that move with n solve z**N = γ ≠ 0."""
        A, C = self.in_z
        if C.degree != 0 or X**A.degree != A:
            return None
        return Ring(self.exponent + A.degree, -C[0])

    @cached_property
    def spectrum(self) -> Spectrum:
        fixed = [
            (root.value, sympy.Integer(root.multiplicity)) for root in written.zeros_of(self.common)
        ]
        if self.determinant[1]:
            return Spectrum([*(self._isolated(*each) for each in fixed), *self._moving()])
        # Without near marks, the zeros of z take all that is left.
        for root in written.zeros_of(self.z):
            count = root.multiplicity * self.exponent
            count += sum(often for value, often in fixed if value == root.value)
            fixed = [*(each for each in fixed if each[0] != root.value), (root.value, count)]
        return Spectrum(self._isolated(*each) for each in fixed)

    def _isolated(self, value: Number, count: sympy.Expr) -> Branch:
        i, z = self.problem.letters.i, self.z(value)
        power = written.tidy(z) ** i if z else sympy.KroneckerDelta(i, 0)
        return Branch(
            written.tidy(value), count, self._entry(written.tidy(value), power), origin=value
        )

    def _moving(self) -> Iterator[Branch]:
        i, theta = self.problem.letters.i, self.problem.letters.theta
        (A, C), equation = self.in_z, None
        count = self.exponent + A.degree
        if self.ring is not None:
            radius, angle = polar_roots(self.ring.twist, count)
        else:
            radius, angle = sympy.S.One, theta
            terms = [(c, self.exponent + j) for j, c in enumerate(A.coefficients)]
            terms += [(c, sympy.Integer(j)) for j, c in enumerate(C.coefficients)]
            equation = written.combination((c, sympy.exp(-sympy.I * j * theta)) for c, j in terms)
        z = radius * sympy.exp(-sympy.I * angle)
        for point in solutions(self.z.monic(), written.times(self.z.leading.inverse(), z)):
            row = self._entry(point, radius**i * sympy.exp(-sympy.I * angle * i))
            yield Branch(point, count, row, equation, angle, self.ring)

    @cached_property
    def outliers(self) -> tuple[Outlier, ...]:
        # Outside the circle z**N outgrows C, and inside it dies away.
        if self.has_spectrum and all(branch.equation is None for branch in self.spectrum):
            return ()
        if any(part.parameters & self.problem.size.free_symbols for part in self.determinant):
            raise Undecided(
                "The condition changes with n, so no point off the circle is singled out."
            )
        found = []
        for part, power in zip(self.determinant, (1, -1), strict=True):
            for root in written.zeros_of(part // self.common):
                z = self.z(root.value)
                condition = is_outside(z**power) if z else sympy.S(power < 0)
                if condition is not sympy.false:
                    found.append(Outlier(written.tidy(root.value), condition, root.multiplicity))
        return tuple(found)

    @property
    def positive(self) -> list[sympy.Expr]:
        # A zero of z is a zero of A·z**N only if N is not negative.
        return [self.exponent + 1, *(b.count for b in self.spectrum)] if self.has_spectrum else []

    @cached_property
    def remarks(self) -> tuple[str, ...]:
        is_defective = (
            not self.determinant[1] or self.common.gcd(self.common.derivative()).degree > 0
        )
        return (NO_BASIS,) if is_defective else ()


@dataclass(frozen=True, eq=False)
class Mirrored(Formulas):
    """A shift that only moves back, solved from the other end."""

    image: Formulas

    @property
    def polynomial(self) -> sympy.Expr:
        if not isinstance(self.image, OneWay):
            return self.image.polynomial
        # The marks are no polynomials in x now, and such a model has a monic p.
        mark, problem = self.image.mark, self.image.problem
        leading = written.tidy(self.image.z.leading.inverse()) ** problem.cells
        return leading * written.times(ONE / mark(problem.rest).leading, self.image.polynomial)

    @cached_property
    def spectrum(self) -> Spectrum:
        l = self.problem.letters.l
        turned = {l: self.problem.size - 1 - l}
        return Spectrum(
            replace(branch, row=None if branch.row is None else branch.row.xreplace(turned))
            for branch in self.image.spectrum
        )

    @property
    def outliers(self) -> tuple[Outlier, ...]:
        return self.image.outliers

    @property
    def positive(self) -> list[sympy.Expr]:
        return self.image.positive

    @cached_property
    def remarks(self) -> tuple[str, ...]:
        return self.image.remarks
