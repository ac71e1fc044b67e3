"""The marks outside, and the model from its other end.

The marks obey the recurrence at every position, with the shift for x. So with a basis, each is its
polynomial in the shift, applied to the first mark. And conditions that say y_(l+n) = γ·y_l for as
many successive l as fix a solution say it for all l, if the period of the coefficients divides n.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import sympy

from workbench.display import Equation, Words
from workbench.exact import x
from workbench.general.methods.by_position import coefficient
from workbench.general.methods.determinant import Basis, Determinant, is_narrow
from workbench.general.methods.line import Line, OnLine, required
from workbench.general.methods.related import is_mirror_image
from workbench.proof import Proof
from workbench.stored import Storable


def twist_of(line: Line) -> sympy.Expr | None:
    """Return the γ of y_n = γ·y_0, if the conditions have the form of a ring."""
    ends = [(line.size - 1,), (0,)][-len(line.conditions) :]
    named = [tuple(at for at, _ in terms) for _, terms in line.conditions]
    is_ring = named == ends and line.whole(sympy.Mod(line.size, len(line.stencils))) == 0
    return line.conditions[-1][1][0][1] if is_ring else None


def _is_ring(line: Line) -> Iterator[Proof]:
    yield from is_narrow(line)
    yield from line.is_determined()
    if line.conditions[1:]:
        factors = (terms[0][1] for _, terms in line.conditions)
        yield from line.holds("Both ends have the same twist", sympy.Mul(*factors), 1)


@dataclass(frozen=True)
class Mirror(Storable):
    """That the basis at -l is ``factor`` times the basis at l - ``lag``."""

    basis: Basis
    lag: int
    factor: sympy.Expr

    def premises(self, side: str) -> Iterator[Proof]:
        """Prove that this end is a mirror at every distance."""
        line, basis = self.basis.line, self.basis.basis
        yield from self.basis.premises()
        yield from required(self.lag in (0, 1, 2) and not self.factor.has(x), "It is a mirror.")
        if self.lag == 2:
            yield from line.holds("The mirror stands on a zero", line.at(basis, -1), 0)
        for l in line.places:
            sides = line.at(basis, -l), line.at(self.factor, l) * line.at(basis, l - self.lag)
            yield from line.holds(f"The {side} end is a mirror", *sides)


@dataclass(frozen=True)
class Monomial(OnLine):
    """That each mark outside is a multiple of one inside."""

    mirrors: tuple[Mirror, ...]
    """That of the model and that of its mirror image, unless one mark leads round to another."""

    def claim(self) -> Words:
        return "has an extension in which each mark outside is a multiple of one inside"

    def premises(self) -> Iterator[Proof]:
        line = self.line
        if self.mirrors:
            left, right = self.mirrors
            image = right.basis.line
            is_own = left.basis.line == line and (image.least, image.nonzero) == (
                line.least,
                line.nonzero,
            )
            yield from required(is_own, "The mirrors are those of this model.")
            yield from line.is_determined()
            yield from is_mirror_image(line, image)
            yield from (*left.premises("left"), *right.premises("right"))
        else:
            is_single = (
                len(line.stencils) == len(line.conditions) == 1 >= len(line.conditions[0][1])
            )
            yield from required(
                is_single or twist_of(line) is not None, "One mark leads to another."
            )
            yield from _is_ring(line)


@dataclass(frozen=True)
class Repeating(OnLine):
    """That the marks have a period."""

    period: sympy.Expr
    determinant: Determinant

    def claim(self) -> Words:
        y, l = sympy.IndexedBase(self.line.fresh("y")), self.line.l
        return "has an extension with ", Equation((y[l + self.period], y[l]))

    def premises(self) -> Iterator[Proof]:
        line, start = self.line, self.determinant.start
        turns, twist = sympy.cancel(self.period / line.size), twist_of(line)
        if twist is not None and turns.is_Integer:
            yield from _is_ring(line)
            yield from line.holds("The twist is a root of unity", twist**turns, 1)
        elif isinstance(start, Basis) and self.determinant.line == line:
            yield from self.determinant.premises()
            for l in line.places:
                sides = line.at(start.basis, l + self.period), line.at(start.basis, l)
                yield from line.holds(
                    "The basis repeats", *sides, modulo=self.determinant.polynomial
                )
        else:
            yield from required(False, "The model is a ring, or has a basis.")


@dataclass(frozen=True)
class Combination(OnLine):
    """That at one size and one choice of values, a mark outside is a sum of several inside."""

    position: int

    def claim(self) -> Words:
        y = sympy.IndexedBase(self.line.fresh("y"))
        combination = sympy.Add(*(c * y[l] for l, c in enumerate(self.mark)))
        return "is not monomial, since ", Equation((y[self.position], combination))

    @cached_property
    def mark(self) -> sympy.Matrix:
        """The mark in terms of those inside, by running the recurrence past the end."""
        line, n, side = self.line, int(self.line.size), 1 if self.position > 0 else -1
        system = line.system(0)
        assert system is not None
        outside = system[0].inv() * system[1]
        marks = {l: sympy.eye(n)[l, :] for l in range(n)}
        marks |= {int(at): outside[row, :] for row, (at, _) in enumerate(line.conditions)}

        def moved(at: int, offsets: set[int]) -> sympy.Matrix:
            terms = (coefficient(line, j, at) * marks[at + j] for j in offsets)
            return sum(terms, sympy.zeros(1, n))

        shift = sympy.Matrix.vstack(*(moved(l, line.offsets) for l in range(n)))
        reach = side * max(side * j for j in line.offsets)
        while self.position not in marks:
            at = side * max(side * l for l in marks) + side - reach
            rest = marks[at] * shift - moved(at, line.offsets - {reach})
            marks[at + reach] = (rest / coefficient(line, reach, at)).expand()
        return marks[self.position]

    def premises(self) -> Iterator[Proof]:
        terms = [c for c in self.mark if c != 0]
        is_sum = len(terms) > 1 and all(c.is_finite for c in self.mark)
        yield from required(is_sum, "The mark has two terms.")
        yield from self.line.is_determined()
        for c in terms[:2]:
            yield self.line.formula(c, 0, sign="!=")


@dataclass(frozen=True)
class MirrorImage(OnLine):
    """That the model is another one, seen from the other end."""

    image: Line

    def claim(self) -> Words:
        return "is the mirror image of the model ", self.image.described()

    def premises(self) -> Iterator[Proof]:
        return is_mirror_image(self.line, self.image)
