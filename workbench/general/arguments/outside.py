"""The methods for the extension and for the dual, filled in. Nothing here is trusted."""

from __future__ import annotations

from contextlib import suppress

import sympy

from workbench.general.arguments.filled import Shown, determinant_of, line_of
from workbench.general.extension import mirror_lag, narrow, whole_ring
from workbench.general.methods.determinant import Basis
from workbench.general.methods.extension import (
    Combination,
    Mirror,
    MirrorImage,
    Monomial,
    Repeating,
)
from workbench.models import LineModel
from workbench.models.core.extension import NoExtension
from workbench.models.formulas import Formulas, Problem, written
from workbench.models.formulas.one_way import OneWay
from workbench.models.formulas.three_term import ThreeTerm
from workbench.models.formulas.transfer import cross

_SEARCHED = 64  # marks past each end


def monomial(formulas: Formulas, shown: Shown) -> Monomial:
    """Return the method for an extension that is monomial at every size."""
    inner, mirrors = narrow(formulas), []
    if isinstance(inner, ThreeTerm) and not whole_ring(inner):
        mirrors = [_mirror(end, shown) for end in (inner, ThreeTerm(inner.problem.mirrored()))]
    return Monomial(line_of(inner.problem, shown), tuple(mirrors))


def _mirror(formulas: ThreeTerm, shown: Shown) -> Mirror:
    transfer, lag, l = formulas.transfer, mirror_lag(formulas), formulas.problem.letters.l
    assert lag is not None
    condition, period, rho = (
        transfer.form(formulas.conditions[0].near),
        transfer.period,
        transfer.rho,
    )

    def ratio(place: int) -> sympy.Expr:
        """Return the factor at a place, from a cell in which the marks are not zero."""
        depth = 2 * period + place
        outside, inside = (cross(condition, transfer.mark(at)) for at in (-depth, depth - lag))
        return written.tidy(outside.leading / inside.leading * rho**4)

    cell = sympy.floor(l / period) if period > 1 else l
    factor = written.by_residue(l, [*map(ratio, range(period))]) * written.tidy(rho) ** (-2 * cell)
    return Mirror(Basis(line_of(formulas.problem, shown), formulas.basis), lag, factor)


def combination(sample: LineModel) -> Combination | None:
    """Return the method for a mark outside that is a sum of several, at some values."""
    primes = (sympy.Rational(prime, 7) for prime in sympy.primerange(11, 1000))
    values = dict(zip(sorted(sample.free_symbols, key=str), primes, strict=False))
    model = sample.subs(values) if values else sample
    problem = Problem(model.shift, model.left, model.right, sympy.Integer(model.n))
    line = line_of(problem, Shown(0, ()), repeats=False)
    for distance in range(1, _SEARCHED):
        for side, position in ((1, model.n - 1 + distance), (-1, -distance)):
            if model.shift.reach(side):
                with suppress(NoExtension):
                    if len(model.exact_extension(position)) > 1:
                        return Combination(line, position)
    return None


def repeating(formulas: Formulas, shown: Shown, period: sympy.Expr) -> Repeating:
    """Return the method for the period."""
    inner = narrow(formulas)
    assert isinstance(inner, ThreeTerm | OneWay)
    determinant = determinant_of(inner, shown.of(inner))
    return Repeating(determinant.line, period, determinant)


def mirror_image(dual: Problem, problem: Problem, shown: Shown) -> MirrorImage:
    """Return the method for the dual."""
    repeats = problem.period is not None and dual.period is not None
    return MirrorImage(*(line_of(each, shown, repeats=repeats) for each in (dual, problem)))
