"""Coefficients that depend on the position: the basis by its own recurrence, or a diagonal."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import sympy

from workbench.display import Words
from workbench.display.words import listed
from workbench.exact import x
from workbench.general.methods.determinant import polynomial_in_words
from workbench.general.methods.line import P_OF_X, Line, OnLine, factors, required
from workbench.general.methods.rows import spectrum_in_words
from workbench.models.core.shift import POSITION as k
from workbench.models.formulas import Branch
from workbench.notation import Recurrent
from workbench.proof import Proof
from workbench.proof.logic.wording import own_sequences


def coefficient(line: Line, offset: int, at: sympy.Expr | int, least: int = 1) -> sympy.Expr:
    """Return a coefficient of the stencil, at a position that is a number, or ``least`` or more."""
    place = line.whole(sympy.Mod(at, len(line.stencils))) if line.stencils[1:] else 0
    given = dict(line.stencils[place]).get(offset, sympy.S.Zero)
    if sympy.S(at).is_Integer:
        return given.subs(k, at)
    beyond = sympy.Dummy(integer=True, nonnegative=True)
    return line.whole(given.subs(k, least + beyond).subs(beyond, at - least))


def is_nonzero_between(
    line: Line, value: sympy.Expr, first: int, last: sympy.Expr
) -> Iterator[Proof]:
    """Prove that a function of k is not zero from one position to another."""
    for part in factors(sympy.factor(value)):
        if not part.has(k):
            yield from line.is_nonzero(part)
        elif all(sympy.Product(p, (k, first, last)) not in line.nonzero for p in (part, -part)):
            yield from line.is_nonzero(part, [(k, first), (last, k)])


@dataclass(frozen=True)
class Defined(OnLine):
    """The basis as the sequence that the recurrence defines, and p as what the last mark leaves."""

    basis: sympy.Expr
    polynomial: sympy.Expr

    def claim(self) -> Words:
        basis = "the basis ", self.basis, ", where ", own_sequences(self.basis) or "as defined"
        return "has ", basis, "; and ", polynomial_in_words(self.polynomial)

    def premises(self) -> Iterator[Proof]:
        line, basis = self.line, self.basis
        is_member = isinstance(basis, Recurrent) and basis == basis.definition.member(line.l)
        start = dict(line.conditions).get(-1, ())
        is_narrow = len(line.stencils) == 1 and 1 in line.offsets <= {-1, 0, 1}
        has_shape = is_member and is_narrow and {at for at, _ in start} <= {0, 1}
        yield from required(has_shape, "The basis is defined by a recurrence of three terms.")
        if not has_shape:
            return
        yield from line.is_determined()
        definition, n, P = basis.definition, line.size, basis.definition.member
        is_plain = (definition.start, definition.order, definition.forcing) == (0, 2, 0)
        yield from required(is_plain, "The basis starts at 0.")
        for j, own in zip((-1, 0, 1), definition.coefficients, strict=False):
            given = coefficient(line, j, k + 1) - x * int(j == 0)
            own = line.whole(own.xreplace({definition.position: k}))
            if sympy.cancel(own - given) != 0:
                yield from line.holds("The basis obeys the recurrence", own, given, given=[(k, 0)])
            below = sympy.denom(sympy.factor(coefficient(line, j, k)))
            yield from is_nonzero_between(line, below, 1, n - 1)
        yield from is_nonzero_between(
            line, sympy.numer(sympy.factor(coefficient(line, 1, k))), 1, n - 2
        )

        first = dict(enumerate(definition.initial))
        first[-1] = sympy.Add(*(c * first[at] for at, c in start))
        moved = sympy.Add(*(coefficient(line, j, 0) * y for j, y in first.items() if y != 0))
        yield from line.holds("The basis begins with 1", first[0], 1)
        yield from line.holds("The shift of the first mark", x, moved)

        # The recurrence gives P_n too, unless the last mark does not move on.
        a, b, c = (sympy.factor(coefficient(line, j, n - 1)) for j in (-1, 0, 1))
        miss = (x - b) * P(n - 1) - a * P(n - 2)
        if c != 0:
            yield from line.is_nonzero(c)
            miss = P(n) - sympy.Add(*(factor * P(at) for at, factor in line.conditions[-1][1]))
        yield from line.holds(("The shift of the last mark leaves ", P_OF_X), miss, self.polynomial)
        if n.xreplace({line.letter: line.least}) == 1:
            yield from self._with_one_mark()

    def _with_one_mark(self) -> Iterator[Proof]:
        line, at_size = self.line, {self.line.letter: sympy.Integer(self.line.least)}
        system = line.system(line.least)
        if system is not None and system[0].det() != 0:
            outside = zip(line.conditions, system[0].inv() * system[1], strict=True)
            marks = {0: 1} | {int(mark.xreplace(at_size)): y for (mark, _), y in outside}
            moved = (
                coefficient(line, j, 0).xreplace(at_size) * y for j, y in marks.items() if y != 0
            )
            p = self.polynomial.xreplace(at_size).doit()
            slope = sympy.cancel(p.diff(x))
            yield from line.holds("With one mark", p, slope * (x - sympy.Add(*moved)))
            yield from required(not slope.has(x), "With one mark, p has the degree 1.")
            yield from line.is_nonzero(slope)


@dataclass(frozen=True)
class Diagonal(OnLine):
    """The spectrum of a triangular shift matrix."""

    polynomial: sympy.Expr
    branch: Branch

    def claim(self) -> Words:
        parts = polynomial_in_words(self.polynomial), spectrum_in_words(self.line, (self.branch,))
        return "has ", listed(parts, "; ")

    def premises(self) -> Iterator[Proof]:
        line, branch, n = self.line, self.branch, self.line.size
        is_cut_off = not any(terms for _, terms in line.conditions)
        is_triangular = len(line.stencils) == 1 and max(line.offsets, default=0) <= 0 and is_cut_off
        yield from required(is_triangular, "No mark moves to a later one.")
        value = branch.eigenvalue
        whole = sympy.Product(x - value, (k, 0, n - 1)) if value.has(k) else (x - value) ** n
        is_listed = (branch.count, branch.equation, self.polynomial) == (n, None, whole)
        yield from required(is_listed, "p is the product over the diagonal.")
        rows = [None, *([] if line.offsets - {0} else [sympy.KroneckerDelta(k, line.l)])]
        yield from required(branch.row in rows, "The rows are those of the identity.")
        diagonal = coefficient(line, 0, k, 0)
        if sympy.cancel(value - diagonal) != 0:
            yield from line.holds("The diagonal", value, diagonal, given=[(k, 0)])
        for offset in line.offsets:
            below = sympy.denom(sympy.factor(coefficient(line, offset, k, 0)))
            yield from is_nonzero_between(line, below, 0, n - 1)
