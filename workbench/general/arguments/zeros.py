"""From p to its zeros and the rows of the transform, for a three-term shift."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby

import sympy
from sympy import cos, sin

from workbench.display import Equation, Formula, Words
from workbench.display.words import listed
from workbench.errors import Undecided
from workbench.exact import Polynomial, number, x
from workbench.exact.zeros import PolynomialZero
from workbench.general.arguments.letters import with_roots_named
from workbench.general.arguments.opening import alpha
from workbench.general.arguments.polynomial import Lines
from workbench.general.arguments.step import Step, holds
from workbench.models.core.shift import POSITION as k
from workbench.models.formulas import Branch, Outlier, Problem, written
from workbench.models.formulas.angles import Grid
from workbench.models.formulas.circle import polar_roots
from workbench.models.formulas.rows import Solution
from workbench.models.formulas.three_term import InBand, Isolated, Ring
from workbench.models.formulas.two_bands import TwoBands
from workbench.notation import Chebyshev, U
from workbench.proof import Proof
from workbench.proof.steps import fact


def eigenvalues(branches: list[Branch], problem: Problem) -> Words:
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


def to_transform(lines: Lines) -> Iterator[Step]:
    """Yield the zeros, and then the rows."""
    formulas = lines.formulas
    groups = [list(g) for _, g in groupby(formulas.spectrum, lambda b: id(_source(b)))]
    if not formulas.ring:
        yield _in_waves(lines)
    yield from (_zeros(lines, branches) for branches in groups)
    yield counted(lines.problem, formulas.spectrum)
    with suppress(Undecided):
        yield from (_outlier(lines, outlier) for outlier in formulas.outliers)
    for branch, *others in groups:
        if branch.row is not None:
            yield _rows(lines, branch, others)


def _source(branch: Branch) -> object:
    return branch.origin.angles if isinstance(branch.origin, InBand) else branch.origin


def _in_waves(lines: Lines) -> Step:
    """Return the step that writes the moving factor of p in θ."""
    formulas, problem = lines.formulas, lines.problem
    m, theta, z = problem.cells, problem.letters.theta, problem.letters.z
    at_angle = " at ", Equation((lines.z, cos(theta)))
    if formulas.waves is None:
        (part,) = formulas.parts[1]
        assert isinstance(part, TwoBands)
        A, B, C = map(written.factored, formulas.reduced)
        rest = A * U(m, z) + B * U(m - 1, z) + C
        cofactor = next(
            f // g for f, g in zip(formulas.determinant, formulas.reduced, strict=True) if g
        )
        wave, quadratic = part.constant + x * part.slope, lines.transfer.z_written - cos(theta)
        premises = [
            lines.holds(formulas.bracket, written.factored(cofactor * formulas.scale) * rest),
            holds(problem, sin(theta) * rest.subs(z, cos(theta)), wave, modulo=quadratic),
        ]
        statement = Equation((lines.written(sin(theta) * rest), lines.written(wave))), at_angle
        return Step.shown_by("zeros", statement, "the factor of p that moves with n", premises)
    rest, (wave, constant, parts) = formulas.waves.polynomial(m, z), formulas.wave_factors
    scaled, product = (
        formulas.waves.scaling(theta) * rest,
        constant * sympy.Mul(*(p.factor for p in parts)),
    )
    premises = [
        lines.holds(formulas.bracket, written.factored(formulas.cofactor) * rest),
        holds(problem, scaled.subs(z, cos(theta)), wave),
        holds(problem, wave, product),
    ]
    sides = dict.fromkeys(map(lines.written, (scaled, wave, *([product] if parts[1:] else []))))
    reason = (
        "the factor of p that moves with n" if formulas.common.degree else "p, as a sum of waves"
    )
    return Step.shown_by("zeros", (Equation(tuple(sides)), at_angle), reason, premises)


def _zeros(lines: Lines, branches: list[Branch]) -> Step:
    formulas, problem, origin = lines.formulas, lines.problem, branches[0].origin
    theta, statement = problem.letters.theta, eigenvalues(branches, problem)
    if isinstance(origin, Isolated):
        derivative, orders = formulas.common, []
        for _ in range(origin.root.multiplicity):
            orders.append(derivative(origin.root.value))
            derivative = derivative.derivative()
        factor = "It is a zero of ", written.factored(formulas.common), ", which divides p"
        premises = [fact(factor, not any(orders) and not formulas.common.degree < len(orders))]
        if formulas.waves is not None:
            premises.append(
                fact("That is the cofactor", formulas.cofactor.monic() == formulas.common)
            )
        return Step.shown_by("zeros", statement, "a zero that does not move with n", premises)
    if isinstance(origin, Ring):
        return Step.shown_by("zeros", statement, _ring_reason(origin), _on_ring(lines, branches))
    part, monic = origin.angles, lines.transfer.z.monic()
    if isinstance(part, TwoBands):
        quadratic = written.by_powers(monic) - written.times(2 * lines.transfer.sigma, cos(theta))
        E0, E1 = sympy.symbols("E_0 E_1", cls=sympy.Dummy)
        cleared = sympy.expand(quadratic.subs(x, -E0 / E1) * E1**2).xreplace(
            {E0: part.constant, E1: part.slope}
        )
        why = "solve that for x, and put it into the equation for z; at 0/0, both x count"
        return Step.shown_by("zeros", statement, why, [holds(problem, part.factor, cleared)])
    angle = part.angle if isinstance(part, Grid) else theta
    level = written.times(2 * lines.transfer.sigma, cos(angle))
    premises = [
        takes_value(problem, monic, branch.eigenvalue, lines.formulas.shown(level))
        for branch in branches
    ]
    if not isinstance(part, Grid):
        why = "the secular equation; an angle outside the band is complex"
        return Step.shown_by("zeros", statement, why, premises)
    premises += [*_vanishes(problem, part), _all_of_them(part)]
    reason: Words = "where ", Equation((lines.written(part.factor), 0))
    if edges := [edge for edge, _ in part.edges() if part.is_interior]:
        # These ends of the grid are no zeros of the moving factor, but of the fixed one.
        points = ((edge - lines.transfer.z[0]) / lines.transfer.z[1] for edge in edges)
        premises.append(
            fact("The fixed factor is zero there", not any(map(formulas.common, points)))
        )
        reason = reason, "; at the edge of the band, the other factor is zero"
    return Step.shown_by("zeros", statement, reason, premises)


def _outlier(lines: Lines, outlier: Outlier) -> Step:
    """Return the step that A·U_m + B·U_(m-1) is a pure power at this point, which decays."""
    (A, B, _), z, point = lines.formulas.reduced, lines.transfer.z, number(outlier.eigenvalue)
    premise = fact(
        "The growing part of p vanishes there", not (A * A + z * A * B * 2 + B * B)(point)
    )
    statement = "for large n, an eigenvalue lies near ", outlier.sentence()
    reason = (
        "there the part of p that grows with n is zero; by Hurwitz's theorem, a zero approaches it"
    )
    return Step.shown_by("zeros", statement, reason, [premise])


def takes_value(problem: Problem, monic: Polynomial, point: sympy.Expr, value: sympy.Expr) -> Proof:
    """Prove that a polynomial has a value at a point."""
    if isinstance(point, PolynomialZero):
        return holds(problem, *with_roots_named(point.expr, written.by_powers(monic) - value))
    point, value = with_roots_named(point, value)
    return holds(problem, sympy.expand(written.by_powers(monic, point)), value)


def _vanishes(problem: Problem, grid: Grid) -> Iterator[Proof]:
    """Prove that the factor of a grid is zero at its angles."""
    theta, arcs = problem.letters.theta, grid.angle.atoms(sympy.acos)
    if not arcs:
        yield holds(problem, grid.factor, where={theta: grid.angle})
        return
    (arc,), (level, wave) = arcs, grid.factor.as_independent(theta, as_Add=True)
    yield holds(problem, wave, cos(arc, evaluate=False), where={theta: grid.angle})
    yield fact("That cosine is the level", sympy.expand(cos(arc) + level) == 0)


def _all_of_them(grid: Grid) -> Proof:
    """Prove that the angles of a grid give different zeros, which are all that its factor has."""
    if grid.factor.is_Add:
        claim = "A level set of cos Nθ has N angles in a full turn, counted with multiplicity"
        return fact(claim, grid.count == grid.span and grid.step == 2)
    # In multiples of π/span, the angle after the last one must not lie before π.
    beyond = grid.step * grid.count + grid.phase - grid.span
    gaps = by_parity(beyond)
    is_right = all(gap.is_Rational and 0 <= gap <= grid.step for gap in gaps)
    return fact(
        "The angles rise from 0 to π, and miss none",
        is_right and bool(0 <= grid.phase <= grid.step),
    )


def by_parity(count: sympy.Expr) -> list[sympy.Expr]:
    """Return a count with an even value for its letter, and with an odd one."""
    half = sympy.Dummy(integer=True)
    values = (dict.fromkeys(count.free_symbols, 2 * half + parity) for parity in (0, 1))
    return [sympy.expand(count.xreplace(value)) for value in values]


def counted(problem: Problem, branches: tuple[Branch, ...]) -> Step:
    """Return the step that the branches have n eigenvalues in all."""
    counts = [branch.count for branch in branches]
    premise = fact("For either parity", not any(by_parity(sympy.Add(*counts) - problem.size)))
    parts = listed((("(", c, ")") if c.is_Add and counts[1:] else c for c in counts), " + ")
    statement = (parts, " = ", problem.size) if counts[1:] else ("p has the degree ", problem.size)
    return Step.shown_by("zeros", statement, "so these are all the zeros", [premise])


def _ring_reason(ring: Ring) -> Words:
    ratio = Formula("λ", r"\lambda")
    power = Equation((sympy.Symbol("lambda") ** ring.count, written.tidy(ring.twist)))
    return "each period multiplies a row by ", ratio, ", and both conditions say ", power


def roots_of_twist(problem: Problem, ring: Ring) -> Proof:
    """Prove that the shown points on a circle solve λ**N = twist."""
    radius, angle = polar_roots(ring.twist, ring.count)
    # An N-th root of the twist has that power by definition.
    turn = written.tidy(ring.twist) if radius == 1 else 1
    return holds(problem, sympy.exp(sympy.expand(-sympy.I * angle * ring.count)), turn)


def _on_ring(lines: Lines, branches: list[Branch]) -> Iterator[Proof]:
    transfer, problem, ring = lines.transfer, lines.problem, branches[0].origin
    yield roots_of_twist(problem, ring)
    for near, far in lines.formulas.conditions:
        ((start, u),), ((end, v),) = near.items(), far.items()
        distance = sympy.expand(transfer.period * (problem.cells - ring.count) + end - start)
        yield fact(
            "A condition says that this power of λ is the twist",
            distance == 0 and not u + v * ring.twist,
        )
    radius, angle = polar_roots(ring.twist, ring.count)
    ratio, sigma, rho = radius * sympy.exp(-sympy.I * angle), transfer.sigma, transfer.rho
    level = written.times(sigma / rho, ratio) + written.times(sigma * rho, 1 / ratio)
    for branch in branches:
        yield takes_value(problem, transfer.z.monic(), branch.eigenvalue, level)


def _obeys_both(lines: Lines, solution: Solution) -> Iterator[Proof]:
    """Prove that each condition gives a multiple of p, over a factor of its fixed part."""
    cell = solution.polynomials(lines.i, lines.problem.letters.z)
    yield from lines.recurrence(cell)
    for relation, miss in zip(lines.formulas.conditions, solution.misses, strict=True):
        left = written.factored(solution.divisor) * lines.condition(cell, relation)
        yield lines.holds(left, written.times(miss, lines.determinant))
    yield fact("The divisor divides the fixed factor", not lines.formulas.common % solution.divisor)


def _rows(lines: Lines, branch: Branch, others: list[Branch]) -> Step:
    problem, origin, i = lines.problem, branch.origin, lines.problem.letters.i
    statement: Words = entry(branch, problem)
    if isinstance(origin, Isolated):
        statement = statement, " at ", alpha(problem), " = ", branch.eigenvalue
    elif others:
        statement = statement, " at ", Equation((x, alpha(problem)))
    if isinstance(origin, Ring):
        return Step.shown_by("transform", statement, "a Bloch wave", _bloch(lines))
    if isinstance(origin, Isolated) and origin.solution is None:
        premises: list[Proof] = []
        for cell in ([y.xreplace({i: lines.i}) for y in cell] for cell in origin.cells):
            premises += lines.recurrence(cell, written.tidy(origin.root.value))
            premises += [lines.holds(lines.condition(cell, e)) for e in lines.formulas.conditions]
        return Step.shown_by(
            "transform", statement, "it obeys the recurrence and both conditions", premises
        )
    solution, theta = origin.solution, problem.letters.theta
    premises = list(_obeys_both(lines, solution))
    if isinstance(origin, InBand):
        pairs = solution.polynomials(i, cos(theta)), solution.trigonometric(i, theta)
        premises += [
            holds(problem, solution.scaling(theta) * y, w) for y, w in zip(*pairs, strict=True)
        ]
    what = "the basis" if lines.formulas.has_basis else "the solution of one condition"
    reason: Words = f"{what} at the zero"
    is_wave = branch.row is not None and not branch.row.has(Chebyshev)
    if isinstance(origin, InBand) and isinstance(origin.angles, Grid) and is_wave:
        scaling = solution.scaling(theta)
        reason = reason if scaling == 1 else (reason, ", times ", scaling)
    return Step.shown_by("transform", statement, reason, premises)


def _bloch(lines: Lines) -> Iterator[Proof]:
    transfer, ratio = lines.transfer, sympy.Dummy()
    cell, square = lines.formulas.floquet(ratio, x), written.tidy(transfer.rho * transfer.rho)
    modulus = written.by_powers(transfer.z * (2 * transfer.rho)) * ratio - ratio**2 - square

    def value(offset: int) -> sympy.Expr:
        return ratio ** (offset // transfer.period) * cell[offset % transfer.period]

    for place, stencil in enumerate(lines.problem.stencils):
        moved = written.combination((c, value(place + j)) for j, c in stencil.items())
        yield holds(lines.problem, x * cell[place], moved, modulo=sympy.expand(modulus))
