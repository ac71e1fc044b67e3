"""Each method, filled in with the formulas that are shown and with what makes its argument short.

Nothing here is trusted: a mistake leaves a premise unproved.
"""

from __future__ import annotations

from contextlib import suppress
from functools import singledispatch
from itertools import groupby
from typing import NamedTuple

import sympy

from workbench.errors import Undecided
from workbench.exact import ONE, Polynomial, x
from workbench.general.methods.by_position import Defined, Diagonal
from workbench.general.methods.determinant import Basis, Determinant, Solutions
from workbench.general.methods.line import Line, OnLine, Terms
from workbench.general.methods.outliers import Approached
from workbench.general.methods.related import Filter, Reversed
from workbench.general.methods.rows import Multiple, Rows
from workbench.general.methods.zeros import Band, Zeros
from workbench.general.varying import Triangular, Varying
from workbench.models.core.shift import SIZE
from workbench.models.formulas import Branch, Formulas, Outlier, Problem, written
from workbench.models.formulas.angles import Grid
from workbench.models.formulas.circle import polar_roots
from workbench.models.formulas.filters import Filtered
from workbench.models.formulas.one_way import Mirrored, OneWay
from workbench.models.formulas.problem import Relation
from workbench.models.formulas.rows import Solution
from workbench.models.formulas.three_term import InBand, Isolated, Ring, ThreeTerm
from workbench.models.formulas.two_bands import TwoBands
from workbench.notation import U


class Shown(NamedTuple):
    """What is to be proved, and for which values of the size's letter and of the parameters."""

    least: int
    nonzero: tuple[sympy.Expr, ...]
    basis: sympy.Expr | None = None
    polynomial: sympy.Expr | None = None
    spectrum: tuple[Branch, ...] = ()

    def of(self, formulas: Formulas) -> Shown:
        """Return these formulas, as far as they are known, in the same range."""
        polynomial = None
        with suppress(Undecided):
            polynomial = formulas.polynomial
        spectrum = tuple(formulas.spectrum) if formulas.has_spectrum else ()
        return self._replace(basis=formulas.basis, polynomial=polynomial, spectrum=spectrum)


def line_of(problem: Problem, shown: Shown, *, repeats: bool = True) -> Line:
    """Return the recurrence and the conditions of a problem."""
    n = problem.size
    if repeats:
        stencils = [{j: written.tidy(c) for j, c in each.items()} for each in problem.stencils]
    else:
        stencils = [{j: c.xreplace({SIZE: n}) for j, c in problem.shift.coefficients.items()}]

    def equals(mark: tuple[int, int]) -> Terms:
        terms = sorted(problem.equations.get(mark, {}).items())
        return tuple((a * n + b, written.tidy(-c)) for (a, b), c in terms if (a, b) != mark)

    return Line(
        n,
        tuple(tuple((sympy.S(j), c) for j, c in sorted(each.items())) for each in stencils),
        tuple((a * n + b, equals((a, b))) for a, b in problem.outside),
        shown.least,
        shown.nonzero,
        problem.letters.l,
        problem.letters.theta,
    )


@singledispatch
def method_of(formulas: Formulas, shown: Shown) -> OnLine:
    """Return the method that proves all that is shown. Each kind of formulas registers its own."""
    raise TypeError(f"There is no argument for {type(formulas).__name__}.")


@method_of.register(ThreeTerm)
@method_of.register(OneWay)
def narrow_method(formulas: ThreeTerm | OneWay, shown: Shown) -> Determinant | Rows:
    """Return the method for a shift that reaches one mark."""
    determinant = determinant_of(formulas, shown)
    if not shown.spectrum:
        return determinant
    if isinstance(formulas, OneWay):
        zeros = _one_way_zeros(formulas, determinant, shown.spectrum)
        return Rows(zeros.line, zeros, (None,) * len(shown.spectrum))
    zeros = _three_term_zeros(formulas, determinant, shown.spectrum)
    return Rows(zeros.line, zeros, tuple(_multiple(formulas, b) for b in zeros.branches))


def solutions_of(formulas: ThreeTerm, line: Line) -> Solutions:
    """Return the solutions that begin with (y_(-1), y_0) = (1, 0) and (0, 1)."""
    starts = Relation({0: -ONE}, {}), Relation({-1: ONE}, {})
    first, second = (Solution.obeying(formulas.transfer, start, ONE, True) for start in starts)
    return Solutions(line, (_in_x(formulas, first), _in_x(formulas, second)))


def narrow_start(formulas: ThreeTerm | OneWay, shown: Shown) -> Basis | Solutions:
    """Return solutions of which every other is a combination."""
    line = line_of(formulas.problem, shown)
    if isinstance(formulas, ThreeTerm):
        return solutions_of(formulas, line)
    return Basis(line, formulas.basis)


def determinant_of(formulas: ThreeTerm | OneWay, shown: Shown) -> Determinant:
    """Return the method for p."""
    line = line_of(formulas.problem, shown)
    forms = (shown.polynomial, *([] if formulas.product is None else [formulas.product]))
    if shown.basis is not None:
        return Determinant(line, Basis(line, shown.basis), forms, sympy.S.One)
    assert isinstance(formulas, ThreeTerm)
    constant = formulas.growth / formulas.power / written.tidy(formulas.scale)
    return Determinant(line, solutions_of(formulas, line), forms, constant)


def _in_x(formulas: ThreeTerm, solution: Solution) -> sympy.Expr:
    letters = formulas.problem.letters
    return formulas.assembled(solution.polynomials(letters.i, letters.z))


def by_angles(spectrum: tuple[Branch, ...]) -> list[tuple[Branch, ...]]:
    """Return the branches in groups: each isolated one alone, and the others by their angles."""

    def angles(branch: Branch) -> object:
        return id(branch) if branch.angle is None else (branch.angle, branch.equation)

    return [tuple(group) for _, group in groupby(spectrum, angles)]


def _cofactor(formulas: ThreeTerm) -> Polynomial:
    """Return p over ``power`` and the bands' factor."""
    if formulas.waves is None:
        pairs = zip(formulas.determinant, formulas.reduced, strict=True)
        return next(f // g for f, g in pairs if g) * formulas.scale
    cofactor = formulas.cofactor
    for edge in formulas.joined_edges:
        cofactor //= formulas.transfer.z - edge
    return cofactor


def _three_term_zeros(
    formulas: ThreeTerm, determinant: Determinant, spectrum: tuple[Branch, ...]
) -> Zeros:
    m, z, waves = formulas.problem.cells, formulas.transfer.z_written, formulas.waves
    if waves is None:
        A, B, C = map(written.factored, formulas.reduced)
        moving, constant = A * U(m, z) + B * U(m - 1, z) + C, sympy.S.One
    elif formulas.ring:
        moving, constant = waves.polynomial(m, x), written.tidy(waves.moving[waves.top])
    else:
        edges = formulas.joined_edges
        moving = waves.polynomial(m, x) * sympy.Mul(*(x - edge for edge in edges))
        # Each z ∓ 1 is twice the square of a half-angle wave, and sin θ twice the product of both.
        constant = formulas.wave_factors.constant * sympy.Mul(*(-2 * edge for edge in edges))
        constant /= 2 if waves.kind == "U" else 1
    leading = formulas.power * written.tidy(_cofactor(formulas).leading)
    return Zeros(
        determinant.line,
        determinant,
        tuple(branch for branch in spectrum if branch.angle is None),
        tuple(
            _band(formulas, group) for group in by_angles(spectrum) if group[0].angle is not None
        ),
        z,
        formulas.shown(moving),
        (formulas.shown(leading), formulas.shown(constant)),
    )


def _band(formulas: ThreeTerm, branches: tuple[Branch, ...]) -> Band:
    origin = branches[0].origin
    if isinstance(origin, Ring):
        radius = polar_roots(origin.twist, origin.count)[0]
        return Band(branches, radius / written.tidy(formulas.transfer.rho))
    if isinstance(part := origin.angles, TwoBands):
        return Band(branches, None, (formulas.shown(part.constant), formulas.shown(part.slope)))
    return Band(branches, sympy.S.One if isinstance(part, Grid) and part.factor.is_Add else None)


def _multiple(formulas: ThreeTerm, branch: Branch) -> Multiple | None:
    origin, theta = branch.origin, formulas.problem.letters.theta
    if not isinstance(origin, InBand | Isolated) or (solution := origin.solution) is None:
        return None
    scale = sympy.S.One
    if isinstance(origin, Isolated):
        level, factor = written.tidy(formulas.transfer.z(origin.root.value)), 1 / formulas.power
    else:
        level, factor = (
            sympy.cos(branch.angle),
            written.factored(_cofactor(formulas) // solution.divisor),
        )
        if isinstance(origin.angles, Grid) and origin.angles.is_interior:
            scale = solution.scaling(theta).xreplace({theta: branch.angle})
    misses = (written.tidy(miss * formulas.R / formulas.scale) for miss in solution.misses)
    quotients = tuple(formulas.shown(miss * factor) for miss in misses)
    return Multiple(_in_x(formulas, solution), quotients, scale, formulas.shown(level))


def _one_way_zeros(
    formulas: OneWay, determinant: Determinant, spectrum: tuple[Branch, ...]
) -> Zeros:
    (whole, near), z, N = formulas.determinant, formulas.z, formulas.exponent
    moving_ones = tuple(branch for branch in spectrum if branch.angle is not None)
    radius, moving, degree = None, sympy.S.One, N
    if near:
        A, C = formulas.in_z
        moving, degree = written.by_powers(A) * x**N + written.by_powers(C), -A.degree
        radius = polar_roots(formulas.ring.twist, formulas.ring.count)[0] if formulas.ring else None
    return Zeros(
        determinant.line,
        determinant,
        tuple(branch for branch in spectrum if branch.angle is None),
        (Band(moving_ones, radius),) if moving_ones else (),
        written.factored(z),
        moving,
        (written.tidy(whole.leading) * written.tidy(z.leading) ** degree, sympy.S.One),
    )


def approached(formulas: ThreeTerm, determinant: Determinant, outlier: Outlier) -> Approached:
    """Return the method for an outlier."""
    A, B, C = (written.factored(part // formulas.common) for part in formulas.determinant)
    cofactor = written.factored(formulas.common * formulas.scale)
    z, m = formulas.transfer.z_written, formulas.problem.cells
    return Approached(
        determinant.line, determinant, outlier, z, (A, B, C), m, formulas.power * cofactor
    )


@method_of.register
def filter_method(formulas: Filtered, shown: Shown) -> Filter:
    """Return the method for a wide stencil."""
    problem, base = formulas.problem, formulas.base
    line, narrow = line_of(problem, shown), narrow_method(base, shown.of(base))
    if not isinstance(narrow, Rows):
        raise Undecided("The narrow shift has no spectrum, so nothing is known of this one.")
    start = narrow_start(base, shown.of(base))
    quotients = tuple(base.quotients(problem.relation(mark)) or () for mark in problem.outside)
    response = formulas.response(x)
    return Filter(line, shown.polynomial, shown.spectrum, narrow, response, start, quotients)


@method_of.register
def _mirrored(formulas: Mirrored, shown: Shown) -> Reversed:
    image, constant = formulas.image, sympy.S.One
    if isinstance(image, OneWay):
        cells, rest = image.problem.cells, image.problem.rest
        constant = written.tidy(image.z.leading) ** cells * written.tidy(image.mark(rest).leading)
    method = method_of(image, shown.of(image))
    assert isinstance(method, Determinant | Rows | Filter)
    line = line_of(formulas.problem, shown)
    return Reversed(line, shown.polynomial, shown.spectrum, method, constant)


@method_of.register
def _varying(formulas: Varying, shown: Shown) -> Defined:
    return Defined(line_of(formulas.problem, shown, repeats=False), shown.basis, shown.polynomial)


@method_of.register
def _triangular(formulas: Triangular, shown: Shown) -> Diagonal:
    (branch,) = shown.spectrum
    return Diagonal(line_of(formulas.problem, shown, repeats=False), shown.polynomial, branch)
