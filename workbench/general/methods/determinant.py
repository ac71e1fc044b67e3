"""The solutions of a recurrence whose coefficients repeat, and p from them.

A solution is fixed by y_0, and by y_(-1) too if the shift moves marks back. So each condition is a
linear form in these. Eliminating the marks inside shows that the determinant of the forms is a
constant multiple of the characteristic polynomial, and that the constant is not zero.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import sympy

from workbench.display import Equation, Words
from workbench.display.words import listed
from workbench.exact import x
from workbench.general.methods.line import P_OF_X, Line, OnLine, Terms, required
from workbench.models.core.shift import POSITION as k
from workbench.proof import Proof
from workbench.proof.logic import Head

_P = Head("p(#1)", "p(#1)", ("point",), is_fixed=True)


def is_narrow(line: Line) -> Iterator[Proof]:
    """Prove that the recurrence gives each next mark, and each earlier one if it moves back."""
    coefficients = sympy.Tuple(line.stencils, line.conditions)
    yield from required(
        1 in line.offsets <= {-1, 0, 1}
        and coefficients.free_symbols.isdisjoint({k, x, line.l, line.theta}),
        "The shift reaches the next mark and no further, with coefficients that repeat.",
    )
    for stencil in line.stencils:
        for offset in line.offsets - {0}:
            yield from line.is_nonzero(dict(stencil).get(offset, sympy.S.Zero))


@dataclass(frozen=True)
class Basis(OnLine):
    """The solution that the left end leaves, with y_0 = 1."""

    basis: sympy.Expr

    @property
    def sequences(self) -> tuple[sympy.Expr, ...]:
        """The solutions that the remaining conditions are put to."""
        return (self.basis,)

    def premises(self) -> Iterator[Proof]:
        line, name = self.line, "The basis"
        yield from is_narrow(line)
        yield from line.solves(self.basis, name)
        if -1 in line.offsets:
            mark, terms = line.conditions[0]
            is_start = mark == -1 and {at for at, _ in terms} <= {0, 1}
            yield from required(is_start, "The left condition names the first two marks only.")
            yield from line.obeys(self.basis, name, 0)
        yield from line.holds((name, " begins with 1"), line.at(self.basis, 0), 1)

    def part(self) -> Words:
        """Return the basis in words."""
        P = sympy.IndexedBase(self.line.fresh("P"))
        return "the basis ", Equation((P[self.line.l], self.basis))

    def claim(self) -> Words:
        return "has ", self.part()


@dataclass(frozen=True)
class Solutions(OnLine):
    """The two solutions that begin with (y_(-1), y_0) = (1, 0) and (0, 1)."""

    sequences: tuple[sympy.Expr, sympy.Expr]

    def premises(self) -> Iterator[Proof]:
        line, names = self.line, ("The first solution", "The second solution")
        yield from is_narrow(line)
        yield from required(-1 in line.offsets, "The shift moves marks both ways.")
        for name, start, sequence in zip(names, (-1, 0), self.sequences, strict=True):
            yield from line.solves(sequence, name)
            for l in (-1, 0):
                yield from line.holds(
                    (name, " at ", sympy.S(l)), line.at(sequence, l), int(l == start)
                )

    def claim(self) -> Words:
        y, (first, second) = sympy.IndexedBase(self.line.fresh("y")), self.sequences
        general = Equation((y[self.line.l], y[-1] * first + y[0] * second))
        return "has a recurrence with the general solution ", general


@dataclass(frozen=True)
class Relation(OnLine):
    """A combination of marks that is zero at every position, in each solution."""

    solutions: Solutions
    terms: Terms

    def premises(self) -> Iterator[Proof]:
        line = self.line
        yield from required(self.solutions.line == line, "The solutions are those of this model.")
        yield from self.solutions.premises()
        for sequence in self.solutions.sequences:
            for position in line.places:
                combined = line.combined(sequence, self.terms, position)
                yield from line.holds("It holds in one solution", combined, 0)

    def claim(self) -> Words:
        y, l = sympy.IndexedBase(self.line.fresh("y")), self.line.l
        combined = sympy.Add(*(c * y[l + j] for j, c in self.terms))
        return "has a recurrence that implies ", Equation((combined, 0))


@dataclass(frozen=True)
class Determinant(OnLine):
    """That p is a constant multiple of the characteristic polynomial."""

    start: Basis | Solutions
    forms: tuple[sympy.Expr, ...]
    """The ways in which p is shown."""
    constant: sympy.Expr
    """The determinant over p."""

    @property
    def polynomial(self) -> sympy.Expr:
        """p."""
        return self.forms[0]

    def premises(self) -> Iterator[Proof]:
        line, sequences = self.line, self.start.sequences
        yield from required(self.start.line == line, "The solutions are those of this model.")
        yield from required(not self.constant.has(x), "The factor is a constant.")
        yield from self.start.premises()
        yield from line.is_determined()
        misses = [[line.miss(y, end) for y in sequences] for end in line.conditions]
        if isinstance(self.start, Basis):
            label, determinant = "The right condition gives ", misses[-1][0]
        else:
            (a, b), (c, d) = misses
            label, determinant = "The determinant of the conditions gives ", a * d - b * c
        yield from line.holds((label, P_OF_X), determinant, self.constant * self.polynomial)
        for form in self.forms[1:]:
            yield from line.holds("As a product", self.polynomial, form)

    def parts(self) -> list[Words]:
        """Return the basis, if there is one, and p."""
        basis = [self.start.part()] if isinstance(self.start, Basis) else []
        return [*basis, polynomial_in_words(*self.forms)]

    def claim(self) -> Words:
        return "has ", listed(self.parts(), " and ")


def polynomial_in_words(*forms: sympy.Expr) -> Words:
    """Return that this is p."""
    return "the characteristic polynomial ", Equation((_P(x), *forms)), ", up to a constant factor"
