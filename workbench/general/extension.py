"""Whether the extension is monomial, and its period, for every n.

A yes has a reason that does not depend on n: the ends form a ring, or each is a mirror. A no needs
only one size at which it fails, with the ends well apart.
"""

from __future__ import annotations

from math import lcm

import sympy

from workbench.errors import Undecided
from workbench.exact import ONE, angle_of_unit
from workbench.models import LineModel
from workbench.models.formulas import Formulas
from workbench.models.formulas.angles import Grid
from workbench.models.formulas.filters import Filtered
from workbench.models.formulas.one_way import Mirrored, OneWay
from workbench.models.formulas.three_term import Ring, ThreeTerm
from workbench.models.formulas.transfer import cross


def narrow(formulas: Formulas) -> Formulas:
    """Return the formulas of the narrow shift that has the same extension, or its mirror image."""
    if isinstance(formulas, Mirrored):
        return narrow(formulas.image)
    return formulas.base if isinstance(formulas, Filtered) else formulas


def whole_ring(formulas: Formulas) -> Ring | None:
    """Return the ring, if the conditions say s[l + n] = twist·s[l]."""
    if isinstance(formulas, OneWay):
        near, far = formulas.condition
        return Ring(formulas.problem.cells, -near[0]) if near.keys() == {0} == far.keys() else None
    if isinstance(formulas, ThreeTerm) and formulas.ring is not None:
        return (
            formulas.ring
            if formulas.ring.count * formulas.transfer.period == formulas.problem.size
            else None
        )
    return None


def mirror_lag(formulas: ThreeTerm) -> int | None:
    """Return the lag for which y_(-j) is a multiple of y_(j-lag) for every j, if there is one.

    If it is for two periods, the coefficients are symmetric about the mirror, and so it goes on.
    """
    left, transfer = formulas.conditions[0], formulas.transfer
    if not formulas.has_basis:
        return None
    condition, depths = transfer.form(left.near), range(1, 2 * transfer.period + 3)

    def shape(l: int) -> object:
        y = cross(condition, transfer.mark(l))
        return y.monic() if y else y

    lags = (lag for lag in range(3) if all(shape(-j) == shape(j - lag) for j in depths))
    return next(lags, None)


def monomial_because(formulas: Formulas) -> str | None:
    """Return why every mark outside is a multiple of one inside, if a reason is seen."""
    formulas = narrow(formulas)
    if whole_ring(formulas):
        return "the two ends are joined in a ring"
    if isinstance(formulas, OneWay):
        is_single = formulas.period == 1 and sum(map(len, formulas.condition)) <= 2
        return "the shift takes a single mark to the next" if is_single else None
    if isinstance(formulas, ThreeTerm):
        ends = formulas, ThreeTerm(formulas.problem.mirrored())
        return (
            "each end is a mirror, at every distance" if None not in map(mirror_lag, ends) else None
        )
    return None


def is_monomial(formulas: Formulas, sample: LineModel) -> bool:
    """Decide whether the extension is monomial at every size."""
    if monomial_because(formulas):
        return True
    if not sample.is_monomial:
        return False
    raise Undecided(
        f"The extension is monomial at n = {sample.n}, but no reason is seen for every n."
    )


def period(formulas: Formulas, sample: LineModel) -> sympy.Expr | None:
    """Return the period, or None if the extension does not have one at every size."""
    formulas = narrow(formulas)
    if (ring := whole_ring(formulas)) and (angle := angle_of_unit(ring.twist)) is not None:
        return (angle / 2).denominator * formulas.problem.size
    if (grid := _only_grid(formulas)) is not None:
        # The period takes every angle to a multiple of 2π.
        turns = lcm(*((sympy.S.Half * part).q for part in (grid.step, grid.phase)))
        return sympy.expand(turns * grid.span)
    if sample.period is None:
        return None
    raise Undecided(
        f"The extension is periodic at n = {sample.n}, but no formula is seen for every n."
    )


def _only_grid(formulas: Formulas) -> Grid | None:
    """Return the angles, if the marks are waves whose frequencies are one grid of fractions."""
    if not isinstance(formulas, ThreeTerm) or not formulas.has_basis:
        return None
    if formulas.transfer.period > 1 or formulas.transfer.rho != ONE:
        return None
    roots, (grid, *others) = formulas.parts
    if roots or others or not isinstance(grid, Grid):
        return None
    return grid if grid.is_interior and grid.phase.is_Rational else None
