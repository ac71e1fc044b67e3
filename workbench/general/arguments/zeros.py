"""From p to its zeros and the rows of the transform, for a three-term shift."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import sympy
from sympy import cos, sin

from workbench.display import Equation, Formula, Words
from workbench.display.words import listed
from workbench.errors import Undecided
from workbench.exact import x
from workbench.general.arguments.filled import Shown, approached, by_angles, narrow_method
from workbench.general.arguments.opening import alpha
from workbench.general.arguments.step import Step
from workbench.general.methods.rows import Multiple, Rows
from workbench.general.methods.zeros import Zeros, at_level
from workbench.models.core.shift import POSITION as k
from workbench.models.formulas import Branch, Problem, written
from workbench.models.formulas.angles import Grid
from workbench.models.formulas.three_term import InBand, Isolated, Ring, ThreeTerm
from workbench.models.formulas.two_bands import TwoBands
from workbench.notation import Chebyshev

_BY_HURWITZ = (
    "there the part of p that grows with n is zero; by Hurwitz's theorem, a zero approaches it"
)


def eigenvalues(branches: tuple[Branch, ...], problem: Problem) -> Words:
    """Return the sentence that gives the eigenvalues of branches with the same count."""
    *others, last = branches
    return (
        alpha(problem),
        " = ",
        *((branch.eigenvalue, " and ") for branch in others),
        last.sentence(),
    )


def entry(branch: Branch, problem: Problem) -> Words:
    """Return the equation for the entries of a branch's rows."""
    F = sympy.IndexedBase(problem.fresh("F"))[k, problem.letters.l]
    return Equation((F, branch.brief_row))


def to_transform(formulas: ThreeTerm, shown: Shown) -> Iterator[Step]:
    """Yield the zeros, and then the rows."""
    problem, rows = formulas.problem, narrow_method(formulas, shown)
    assert isinstance(rows, Rows)
    zeros, groups = rows.zeros, by_angles(rows.branches)
    if not formulas.ring:
        yield _in_waves(formulas, zeros)
    for group in groups:
        reason = _why_zeros(formulas, group[0].origin)
        yield Step("zeros", eigenvalues(group, problem), reason, zeros.proof())
    yield counted(zeros)
    with suppress(Undecided):
        for outlier in formulas.outliers:
            statement = "for large n, an eigenvalue lies near ", outlier.sentence()
            proof = approached(formulas, zeros.determinant, outlier).proof()
            yield Step("zeros", statement, _BY_HURWITZ, proof)
    for branch, *others in groups:
        if branch.row is not None:
            at: Words = (" at ", Equation((x, alpha(problem)))) if others else ""
            if branch.angle is None:
                at = " at ", Equation((alpha(problem), branch.eigenvalue))
            reason = _why_rows(formulas, branch, rows.multiples[rows.branches.index(branch)])
            yield Step("transform", (entry(branch, problem), at), reason, rows.proof())


def _in_waves(formulas: ThreeTerm, zeros: Zeros) -> Step:
    """Return the step that writes the moving factor of p in θ."""
    line, letters, z = zeros.line, formulas.problem.letters, formulas.transfer.z_written
    theta, reason, modulus = line.theta, "the factor of p that moves with n", None
    if formulas.waves is None:
        (band,) = zeros.bands
        assert band.remainder is not None
        first, others = sin(theta) * zeros.moving, [band.remainder[0] + x * band.remainder[1]]
        modulus = z - cos(theta)
    else:
        rest = formulas.waves.polynomial(formulas.problem.cells, letters.z)
        wave, constant, parts = formulas.wave_factors
        products = [constant * sympy.Mul(*(part.factor for part in parts))] if parts[1:] else []
        first = formulas.shown(formulas.waves.scaling(theta) * rest)
        others = [formulas.shown(each) for each in (wave, *products)]
        reason = reason if formulas.common.degree else "p, as a sum of waves"
    proof = line.formula(at_level(first, z, cos(theta)), *others, modulo=modulus)
    sides = Equation(tuple(dict.fromkeys(map(formulas.brief, (first, *others)))))
    at_angle = Equation((x if z == x else letters.z, cos(theta)))
    return Step("zeros", (sides, " at ", at_angle), reason, proof)


def _why_zeros(formulas: ThreeTerm, origin: Isolated | Ring | InBand) -> Words:
    if isinstance(origin, Isolated):
        return "a zero that does not move with n"
    if isinstance(origin, Ring):
        return _ring_reason(origin)
    if isinstance(part := origin.angles, TwoBands):
        return "solve that for x, and put it into the equation for z; at 0/0, both x count"
    if not isinstance(part, Grid):
        return "the secular equation; an angle outside the band is complex"
    has_edge = part.is_interior and bool(part.edges())
    at_edge = "; at the edge of the band, the other factor is zero" * has_edge
    return "where ", Equation((formulas.shown(part.factor), 0)), at_edge


def counted(zeros: Zeros) -> Step:
    """Return the step that the branches have n eigenvalues in all."""
    counts, size = [branch.count for branch in zeros.branches], zeros.line.size
    parts = listed((("(", c, ")") if c.is_Add and counts[1:] else c for c in counts), " + ")
    statement = (parts, " = ", size) if counts[1:] else ("p has the degree ", size)
    return Step("zeros", statement, "so these are all the zeros", zeros.proof())


def _ring_reason(ring: Ring) -> Words:
    ratio = Formula("λ", r"\lambda")
    power = Equation((sympy.Symbol("lambda") ** ring.count, written.tidy(ring.twist)))
    return "each period multiplies a row by ", ratio, ", and both conditions say ", power


def _why_rows(formulas: ThreeTerm, branch: Branch, multiple: Multiple | None) -> Words:
    if isinstance(branch.origin, Ring):
        return "a Bloch wave"
    if multiple is None:
        return "it obeys the recurrence and both conditions"
    what = "the basis" if formulas.has_basis else "the solution of one condition"
    if multiple.scale == 1 or branch.row is None or branch.row.has(Chebyshev):
        return f"{what} at the zero"
    scaling = branch.origin.solution.scaling(formulas.problem.letters.theta)
    return f"{what} at the zero, times ", scaling
