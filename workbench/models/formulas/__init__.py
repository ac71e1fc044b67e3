"""The algebra of a shift whose coefficients repeat, at a size that may be a symbol.

A row of the Fourier transform is a solution of the recurrence x·y_l = Σ c_j·y_(l+j) that obeys both
boundary conditions. Where the coefficients repeat, every solution is a combination of powers, and
only the few marks that the conditions name have to be computed. So nothing here grows with n.

=============== ========================================================================
``problem``     reads the period, and solves each condition for the marks outside
``transfer``    runs a three-term recurrence, and crosses many periods by Chebyshev's U
``three_term``  the determinant of the two conditions, which is p, and the spectrum
``waves``       sums of Chebyshev polynomials, which are sums of sines or of cosines
``angles``      the zeros of such a sum: grids of angles, or else the secular equation
``rows``        the solution at each zero
``one_way``     the same for the time shift, whose solutions are single powers
``filters``     wider stencils, as polynomials in one of those two
=============== ========================================================================

The finite, the infinite and the general models all take their closed forms from here. ``general``
adds the proofs.
"""

from __future__ import annotations

from workbench.errors import Undecided
from workbench.models.formulas.branches import Branch, Formulas, Outlier, Spectrum
from workbench.models.formulas.filters import filtered
from workbench.models.formulas.one_way import Mirrored, OneWay
from workbench.models.formulas.problem import Problem
from workbench.models.formulas.three_term import ThreeTerm

__all__ = ["Branch", "Formulas", "Outlier", "Problem", "Spectrum", "solve"]


def solve(problem: Problem) -> Formulas:
    """Return the formulas of a shift whose coefficients repeat, or say why there are none."""
    reach = problem.reach
    if reach[0] and not reach[1]:
        return Mirrored(problem, solve(problem.mirrored()))
    if max(reach) > 1:
        return filtered(problem)
    formulas = ThreeTerm(problem) if reach[0] else OneWay(problem)
    if not all(formulas.implies(relation) for relation in problem.spare_relations):
        raise Undecided(
            "There are more conditions than the shift needs, and the others do not imply them "
            "for every n."
        )
    return formulas
