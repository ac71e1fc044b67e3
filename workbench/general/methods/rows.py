"""The rows of the transform, and with them the whole spectrum.

A row is a solution of the recurrence at an eigenvalue that obeys both conditions. That is proved of
the shown row itself, or else of a solution in x of which the row is a multiple at the eigenvalue:
each condition takes that solution to a multiple of a factor of p, which is zero there. If the shift
only moves on, all solutions are multiples of one, so at a zero of p each obeys the condition.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import sympy

from workbench.display import Equation, Words
from workbench.display.words import listed
from workbench.exact import x
from workbench.general.methods.line import Line, OnLine, required
from workbench.general.methods.zeros import Zeros, at_level
from workbench.models.core.shift import POSITION as k
from workbench.models.formulas import Branch
from workbench.proof import Proof
from workbench.stored import Storable


@dataclass(frozen=True)
class Multiple(Storable):
    """That a row is ``scale`` times a solution in x, at its eigenvalue."""

    solution: sympy.Expr
    quotients: tuple[sympy.Expr, ...]
    """What each condition gives, over the bands' factor of p; at an isolated zero, over p."""
    scale: sympy.Expr
    level: sympy.Expr
    """The value of z at the eigenvalue."""


@dataclass(frozen=True)
class Rows(OnLine):
    """The basis, p, the eigenvalues and their rows."""

    zeros: Zeros
    multiples: tuple[Multiple | None, ...]
    """One for each branch, or None where the row is proved as it stands."""

    @property
    def branches(self) -> tuple[Branch, ...]:
        """The spectrum."""
        return self.zeros.branches

    def claim(self) -> Words:
        parts = [*self.zeros.determinant.parts(), spectrum_in_words(self.line, self.branches)]
        return "has ", listed(parts, "; ")

    def premises(self) -> Iterator[Proof]:
        yield from required(self.zeros.line == self.line, "The zeros are those of this model.")
        yield from self.zeros.premises()
        for branch, multiple in zip(self.branches, self.multiples, strict=True):
            if branch.row is not None:
                yield from required(x not in branch.row.free_symbols, "A row holds numbers.")
                yield from (
                    self._as_multiple(branch, multiple) if multiple else self._as_shown(branch)
                )

    def _as_shown(self, branch: Branch) -> Iterator[Proof]:
        line, rows, name = self.line, [branch.row], "A row"
        assert branch.row is not None
        if branch.angle is None and branch.row.has(k) and branch.count.is_Integer:
            rows = [branch.row.xreplace({k: sympy.Integer(at)}) for at in range(branch.count)]
        for row in rows:
            yield from line.solves(row, name, branch.eigenvalue)
            for end in (0, -1) if -1 in line.offsets else ():
                yield from line.obeys(row, name, end)

    def _as_multiple(self, branch: Branch, multiple: Multiple) -> Iterator[Proof]:
        line, zeros, solution = self.line, self.zeros, multiple.solution
        assert branch.row is not None
        is_isolated = branch in zeros.isolated
        factor = zeros.determinant.polynomial if is_isolated else zeros.rest
        is_basis = solution == getattr(zeros.determinant.start, "basis", None)
        name = "The basis" if is_basis else "A solution"
        yield from required(not multiple.scale.has(line.l), "The scale is that of the whole row.")
        yield from line.solves(solution, name)
        for side, condition, quotient in zip(
            ("left", "right"), line.conditions, multiple.quotients, strict=True
        ):
            yield from line.is_polynomial(quotient)
            label = f"{name} obeys the {side} condition" + " at each zero" * (quotient != 0)
            mark, terms = condition
            sides = line.at(solution, mark), line.combined(solution, terms) + quotient * factor
            yield from line.holds(label, *sides)
        point = {x: branch.eigenvalue}
        if is_isolated:
            yield from line.holds("At the eigenvalue", zeros.z.xreplace(point), multiple.level)
        else:
            (band,) = (band for band in zeros.bands if branch in band.branches)
            is_cosine = multiple.level == sympy.cos(branch.angle) and band.radius in (None, 1)
            yield from required(is_cosine, "At the eigenvalue, z is the cosine of the angle.")
        value = multiple.scale * at_level(solution, zeros.z, multiple.level).xreplace(point)
        for position in line.places:
            row, made = (in_angle(line, line.at(f, position), branch) for f in (branch.row, value))
            what: Words = f"A row is a multiple of {name.lower()}"
            if branch.angle not in (None, line.theta):
                what = what, ", at ", Equation((line.theta, branch.angle))
            yield from line.holds(what, row, made)


def in_angle(line: Line, formula: sympy.Expr, branch: Branch) -> sympy.Expr:
    """Return a formula in k as one in the angle θ of row k."""
    angle = branch.angle
    if angle is None or not angle.has(k):
        return formula
    row = (line.theta - angle.xreplace({k: 0})) / angle.diff(k)
    waves = (wave for wave in formula.atoms(sympy.sin, sympy.cos) if wave.has(k))
    turned = {w: w.func(sympy.factor(w.args[0].xreplace({k: row}))) for w in waves}
    return formula.xreplace(turned)


def spectrum_in_words(line: Line, branches: tuple[Branch, ...], *, is_last: bool = True) -> Words:
    """Return the eigenvalues, each with its rows."""
    F = sympy.IndexedBase(line.fresh("F"))[k, line.l]
    each = (
        (b.sentence(), "" if b.row is None else (", with ", Equation((F, b.row)))) for b in branches
    )
    rows = ", where each row that is not zero is a left eigenvector"
    has_rows = any(branch.row is not None for branch in branches)
    return "and " * is_last + "the eigenvalues ", listed(each, "; "), rows * has_rows
