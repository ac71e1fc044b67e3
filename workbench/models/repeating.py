"""Closed forms for a shift matrix whose columns repeat.

Away from the ends, such a matrix is a stencil whose coefficients have a short period. What the
columns at the ends have instead says what the marks outside are. That is a shift with two boundary
conditions, which ``formulas`` solves as it would for every n. Only the matrix is consulted, so a
model has the same forms whether it came from ``derive``, from ``subs`` or from ``from_matrix``.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property

import sympy

from workbench import limits
from workbench.exact import ONE, ZERO, ExactMatrix, Number, Rational, Vector, combination, number
from workbench.exact.zeros import PolynomialZero
from workbench.models.core.boundary import Boundary, Equation, Side
from workbench.models.core.closed_forms import OUT_OF_REACH, ClosedForms
from workbench.models.core.shift import POSITION, SIZE, Shift
from workbench.models.formulas import Formulas, Problem, solve
from workbench.notation import Chebyshev
from workbench.notation.cycles import Periodic

# With a longer period, the eigenvalues at one angle are the zeros of a cubic or worse.
_LONGEST_PERIOD_SOLVED = 2
_MOST_PARAMETERS_UNREPEATED = 4

# In a shift k and n are the position and the size, but in a matrix they are parameters.
_DISGUISED = {letter: sympy.Dummy(str(letter)) for letter in (POSITION, SIZE)}
_REVEALED = {disguise: letter for letter, disguise in _DISGUISED.items()}


class Repeating(ClosedForms):
    """What ``formulas`` suggests for a shift matrix."""

    def __init__(self, phi: ExactMatrix) -> None:
        self.phi = phi

    @cached_property
    def _formulas(self) -> Formulas | None:
        with suppress(*OUT_OF_REACH):
            problem = problem_of(self.phi)
            return None if problem is None else solve(problem)
        return None

    def eigenvalues(self) -> Sequence[Number]:
        return self._eigenvalues

    @cached_property
    def _eigenvalues(self) -> list[Number]:
        formulas, values = self._formulas, list[Number]()
        if formulas is None or len(formulas.problem.stencils) > _LONGEST_PERIOD_SOLVED:
            return values
        at = {disguise: number(letter) for disguise, letter in _REVEALED.items()}
        with suppress(*OUT_OF_REACH):
            for branch in formulas.spectrum:
                if branch.equation is None and not branch.eigenvalue.has(PolynomialZero):
                    places = ({POSITION: Rational(k)} for k in range(branch.count))
                    values += [number(branch.eigenvalue, at | place) for place in places]
        return values

    def suggested_polynomial(self) -> sympy.Expr | None:
        # A wider stencil has p only as the product over its zeros.
        if self._formulas is None or max(self._formulas.problem.reach) > 1:
            return None
        with suppress(*OUT_OF_REACH):
            product = self._formulas.product
            return _revealed(self._formulas.polynomial if product is None else product)
        return None

    @cached_property
    def _basis(self) -> sympy.Expr | None:
        with suppress(*OUT_OF_REACH):
            return self._formulas and self._formulas.basis
        return None

    def suggested_member(self, l: sympy.Expr) -> sympy.Expr | None:
        if self._formulas is None or self._basis is None:
            return None
        return _revealed(self._basis.subs(self._formulas.problem.letters.l, l))


def _revealed(form: sympy.Expr) -> sympy.Expr:
    """Return a form in the user's letters, with U[0] and U[-1] as the 1 and the 0 that they are."""
    nodes = (node for node in form.atoms(Chebyshev) if node.index in (0, -1, -2))
    return form.xreplace({node: node.doit() for node in nodes}).xreplace(_REVEALED)


def problem_of(phi: ExactMatrix) -> Problem | None:
    """Return a shift that repeats and two conditions which have this matrix, if some are seen."""
    n, columns = phi.shape[0], phi.T.rows()
    middle = range((n - 1) // 2, n // 2 + 1)
    offsets = [0, *(i - l for l in middle for i in columns[l])]
    low, high = -min(offsets), max(offsets)
    if not 0 < max(low, high) <= limits.GENERAL_DEPTH.maximum:
        return None
    inner = {l: {i - l: c for i, c in columns[l].items()} for l in range(low, n - high)}
    if (stencils := _one_period(inner)) is None:
        return None
    # Any tiny matrix fits, and one with a letter in each entry would be solved in vain.
    if len(stencils) == len(inner) and len(phi.parameters) > _MOST_PARAMETERS_UNREPEATED:
        return None
    if any({min(0, *stencil), max(0, *stencil)} != {-low, high} for stencil in stencils):
        return None

    coefficients = {
        j: Periodic(POSITION, *(_disguised(stencil.get(j, ZERO)) for stencil in stencils))
        for j in sorted(set().union(*stencils))
    }
    ends: dict[Side, dict[int, Vector]] = {
        "left": _marks_outside(columns, stencils, range(low - 1, -1, -1), -low),
        "right": _marks_outside(columns, stencils, range(n - high, n), high),
    }
    left, right = (Boundary(side, tuple(_equations(marks, n))) for side, marks in ends.items())
    return Problem(Shift(coefficients), left, right, sympy.Integer(n))


def _disguised(value: Number) -> sympy.Expr:
    return value.to_sympy().xreplace(_DISGUISED)


def _one_period(inner: dict[int, Vector]) -> list[Vector] | None:
    """Return the stencils at the positions 0, 1, … of the shortest period that fits."""
    longest = min(max(len(inner) // 2, _LONGEST_PERIOD_SOLVED), len(inner))
    for period in range(1, min(longest, limits.GENERAL_PERIOD.maximum) + 1):
        if all(
            stencil and stencil == inner.get(l + period, stencil) for l, stencil in inner.items()
        ):
            by_place = {l % period: stencil for l, stencil in inner.items()}
            return [by_place[place] for place in range(period)]
    return None


def _marks_outside(
    columns: Sequence[Vector], stencils: Sequence[Vector], outwards: range, reach: int
) -> dict[int, Vector]:
    """Solve each column at one end for the farthest mark that its stencil reaches."""
    marks: dict[int, Vector] = {}
    for l in outwards:
        stencil = stencils[l % len(stencils)]
        known = [(-c, marks.get(l + j, {l + j: ONE})) for j, c in stencil.items() if j != reach]
        rest = combination([(ONE, columns[l]), *known])
        marks[l + reach] = combination([(stencil[reach].inverse(), rest)])
    return marks


def _equations(marks: dict[int, Vector], n: int) -> Iterator[Equation]:
    """Yield the equation of each mark outside, with every index counted from the nearer end."""
    for mark, value in marks.items():
        # The middle mark belongs to the end whose condition names it.
        first_far = n // 2 if mark >= n else (n + 1) // 2
        terms = {mark: ONE} | {i: -c for i, c in value.items()}
        yield {(1, i - n) if i >= first_far else (0, i): _disguised(c) for i, c in terms.items()}
