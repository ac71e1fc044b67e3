"""Solving for the free parameters that give a model a property, at one size or at every size.

Values that give the property at every size give it at any one. So the solutions at one size hold
them all, and each further size only takes some away. That goes on until the general model shows
that what is left has the property for good.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, islice, repeat

import sympy

from workbench import limits
from workbench.discovery.properties import SEARCHES, classified, degenerate, non_negative
from workbench.display import Formula, Pen, Typeset
from workbench.display.pen import table
from workbench.errors import InputError, Undecided, unknown
from workbench.general import extension, faces, special
from workbench.general.model import GeneralModel
from workbench.models.core.boundary import Condition
from workbench.models.core.reading import split_sizes
from workbench.models.core.shift import POSITION, SIZE, Shift
from workbench.models.formulas.problem import CutLine
from workbench.notation.cycles import Periodic
from workbench.polynomials.solutions import Family, Solution, families, merged
from workbench.precision import sympy_evaluation
from workbench.progress import TICKER

_TRIGONOMETRIC = "trigonometric"
_SPARE_SIZES = 4  # at which a family may still lose members


class Classification(Typeset, list[Solution]):
    """The solutions that give a model the property ``where``."""

    def __init__(self, solutions: Iterable[Solution] = (), where: str = "so") -> None:
        super().__init__(solutions)
        self.where = where

    def _lay_out(self, pen: Pen) -> Formula:
        if not self:
            return pen.words(f"{self.where} for no values of the parameters")
        leads = chain([f"{self.where} for"], repeat("or"))
        return table(list(zip(map(pen.words, leads), pen.each(self), strict=False)))


@TICKER.during("Classifying")
def classify(
    shift: str | Shift,
    n: int | str | sympy.Expr,
    left: Condition = None,
    right: Condition = None,
    where: str = "monomial",
) -> list[Solution]:
    """Return all values of the free parameters for which a model has a property.

    Parameters
    ----------
    shift : str
        The shift on a line, as for ``derive``.
    n : int, str or sympy.Expr
        The size. With a letter, the property has to hold at every size at which the two ends are
        apart.
    left, right : str or list of str, optional
        The conditions, as for ``derive``. They or the shift hold the parameters.
    where : str, default "monomial"
        The property. ``"monomial"``: each mark outside is a multiple of one inside. ``"symmetric"``
        or ``"stochastic"``: the shift matrix is so. ``"degenerate"``: p has a repeated zero. With a
        letter for n, also ``"trigonometric"``: the whole spectrum has a closed form.

    Returns
    -------
    list of Solution
        Dicts from the name of a parameter to its value, which may be complex. In a family, a free
        parameter is its own value, subject to the dict's ``conditions``.

    Raises
    ------
    Undecided
        If a coefficient is not rational in the parameters, or no reason is found that covers every
        size.

    See Also
    --------
    sweep : tries a list of cases, for any other question.

    Examples
    --------
    >>> wb.classify("space", 6, left="s[-1] = a*s[0] + b*s[1]", right="zero")
    [{'a': -1, 'b': 0}, {'a': 0, 'b': 0}, {'a': 0, 'b': 1}, {'a': 1, 'b': 0}]
    >>> wb.classify("a*t[k-1] + b*t[k+1]", 4, "HS", "HS", where="stochastic")
    [{'a': 1 - b, 'b': b} where 0 <= b and b <= 1]
    >>> wb.classify("space", "n", "s[-1] = a*s[0]", "s[n] = 3*s[n-1]", where="trigonometric")
    [{'a': 1/3}]
    """
    if not isinstance(where, str) or where not in (*SEARCHES, _TRIGONOMETRIC):
        raise unknown("property", where, (*SEARCHES, _TRIGONOMETRIC))
    if isinstance(split_sizes(n), tuple | list):
        raise InputError("classify takes a shift on a line. Try each of model.structure.lines.")
    model = faces.derive(shift, n, left, right)
    limits.CLASSIFY_PARAMETERS.check(len(model.free_symbols))
    with sympy_evaluation():
        if not isinstance(model, GeneralModel):
            if where == _TRIGONOMETRIC:
                raise InputError('A closed form is a formula in the size, so give the size as "n".')
            limits.CLASSIFY_SIZE.check(model.n)
            found = merged(classified(model, SEARCHES[where]))
        elif where == _TRIGONOMETRIC:
            found = merged(closed_forms(model))
        else:
            sizes = _sizes(model, where)
            found = merged(_for_good(model, where, sizes, len(sizes) - _SPARE_SIZES))
        if where != "stochastic":
            return Classification((family.solution() for family in found), where)
        line = model.sample if isinstance(model, GeneralModel) else model
        return Classification((each for f in found for each in non_negative(line, f)), where)


def _at(model: GeneralModel, family: Family) -> GeneralModel | None:
    """Return the model with these values put in, or None if they leave no model."""
    try:
        return model.subs({v: family.point[v].to_sympy() for v in model.free_symbols})
    except InputError:
        return None


def closed_forms(model: GeneralModel) -> Iterator[Family]:
    """Yield the values at which no branch needs a secular equation."""
    unknowns = sorted(model.free_symbols, key=str)
    places = [part for part in model.nonzero if part.free_symbols <= model.free_symbols]
    if model.formulas.has_spectrum and all(branch.equation is None for branch in model.spectrum):
        found = families([], unknowns)
    else:
        found = special.trigonometric(extension.narrow(model.formulas))
    yield from filter(
        None, (Family.of(family.point, [*family.nonzero, *places]) for family in found)
    )
    # Where the derivation has divided by zero, it is done afresh.
    for place in places:
        for family in families([place], unknowns):
            try:
                narrowed = _at(model, family)
            except CutLine:
                if any(
                    len({end for end, _ in terms}) > 1 for terms in model.problem.equations.values()
                ):
                    raise
                yield family  # The pieces of the line have the same few eigenvalues at every size.
                continue
            if narrowed is not None:
                yield from filter(None, map(family.at, closed_forms(narrowed)))


def _sizes(model: GeneralModel, where: str) -> list[int]:
    """Return the sizes that settle the entries of the shift matrix, and some to spare."""
    if where == "degenerate":  # A discriminant is long, so the first sizes are small.
        return list(islice(model.sizes.from_on(max(model.least, 3)), 1 + _SPARE_SIZES))
    equations = (*model.left.equations, *model.right.equations)
    given = [*model.shift.coefficients.values(), *(c for each in equations for c in each.values())]
    varying = [
        c
        for c in given
        if c.replace(Periodic, lambda _, *values: sympy.Add(*values)).has(POSITION, SIZE)
    ]
    if where == "monomial" or not varying:
        return list(islice(model.sizes.from_on(model.sample.n), 1 + _SPARE_SIZES))
    if where == "stochastic" or not all(c.is_rational_function(POSITION, SIZE) for c in varying):
        raise Undecided(
            f"Whether this is {where} depends on k or n in a way that only a fixed n settles."
        )
    # An equation between the entries is a polynomial in k and n, of at most this degree.
    parts = (part for c in varying for part in sympy.fraction(sympy.together(c)))
    degree = 2 * sum(sympy.total_degree(part, POSITION, SIZE) for part in parts)
    return list(islice(model.sizes.from_on(model.sample.n + degree), 1 + degree + _SPARE_SIZES))


def _for_good(model: GeneralModel, where: str, sizes: list[int], needed: int) -> Iterator[Family]:
    """Yield the solutions at the first ``needed`` sizes that have the property at all sizes."""
    if not sizes:
        raise Undecided(
            f"Some values make the model {where} at every size tried, but no reason is seen for "
            "every n. A fixed n lists them."
        )
    # One size leaves a curve of repeated zeros, which the next two cut down to what can be solved.
    search = partial(degenerate, also_at=sizes[1:3]) if where == "degenerate" else SEARCHES[where]
    for family in merged(classified(model.at(sizes[0]), search)):
        if (narrowed := _at(model, family)) is None:
            continue
        if needed <= 1 and _stays(narrowed, where):
            yield family
        else:
            yield from filter(
                None, map(family.at, _for_good(narrowed, where, sizes[1:], needed - 1))
            )


def _stays(model: GeneralModel, where: str) -> bool:
    """Whether a property that the model has at one size is seen to hold at the larger ones."""
    if where == "monomial":
        return extension.monomial_because(model.formulas) is not None
    if where == "degenerate":
        return special.has_repeated_zero(model.formulas)
    return True  # A larger shift matrix only has more of the inner columns.
