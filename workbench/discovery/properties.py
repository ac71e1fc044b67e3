"""Solving for the free parameters that give a model of one size a property.

The property becomes polynomial equations in the parameters. Those hold wherever the derivation
did not divide by zero; each place where it did is derived afresh, and classified in turn.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

import sympy

from workbench.errors import InputError, Undecided
from workbench.exact import ExactMatrix, Number, number, x
from workbench.graphs.shifts import column_sums
from workbench.models import LineModel
from workbench.models.core.extension import NoExtension
from workbench.models.core.marks import at_size
from workbench.models.core.shift import SIZE
from workbench.polynomials.solutions import Family, Solution, families, numerator
from workbench.polynomials.solving import Point, discriminant, factors, solve

Search = Callable[[LineModel, list[sympy.Expr]], Iterator[Family]]


def _unknowns(model: LineModel) -> list[sympy.Symbol]:
    return sorted(model.free_symbols, key=str)


def _at(model: LineModel, point: Point) -> LineModel | None:
    """Return the model with these values put in, or None if they leave no model."""
    try:
        special = model.subs({v: point[v].to_sympy() for v in model.free_symbols})
        _ = special.shift_matrix
    except InputError:
        return None
    return special


def classified(model: LineModel, search: Search) -> Iterator[Family]:
    """Yield families that hold every solution, also where the derivation has divided by zero."""
    divisors = _divisors_of_definition(model)
    found = list(search(model, divisors))
    places = list(dict.fromkeys(part for divisor in divisors for part in factors(divisor)))
    for family in found:
        if generic := Family.of(family.point, [*family.nonzero, *places]):
            yield generic
    for place in places:
        for family in families([place], _unknowns(model)):
            if special := _at(model, family.point):
                yield from filter(None, map(family.at, classified(special, search)))


def _divisors_of_definition(model: LineModel) -> list[sympy.Expr]:
    """Return what has to be non-zero for the shift matrix to be what it is in general."""
    columns = [model.shift.at(l, model.n) for l in range(model.n)]
    values = [c for vector in (*columns, *model.outside.values()) for c in vector.values()]
    divisors = []
    # Where the shift stops reaching a mark, the condition for that mark falls away.
    for offset in {-model.shift.reach(-1), model.shift.reach(1)} & {*model.shift.coefficients}:
        divisors += [numerator(terms[offset]) for terms in columns if offset in terms][:1]
    system = []
    for equation in (*model.left.equations, *model.right.equations):
        values += [number(c, {SIZE: number(model.n)}) for c in equation.values()]
        terms = at_size(equation, model.n)
        divisors += [numerator(c) for i, c in terms.items() if not 0 <= i < model.n]
        if all(i in model.outside or 0 <= i < model.n for i in terms):
            system.append({at: terms[i] for at, i in enumerate(model.outside) if i in terms})
    # The determinant may cancel in the solution, and yet leave a mark open where it vanishes.
    if len(system) == len(model.outside) > 1:
        p = ExactMatrix.from_rows(system, len(system)).characteristic_polynomial()
        divisors.append(numerator(p[0]))
    return divisors + _denominators(values)


def _denominators(values: Iterable[Number]) -> list[sympy.Expr]:
    return [numerator(value.inverse()) for value in values if value.parameters]


def _solutions(model: LineModel, zeros: Iterable[Number]) -> Iterator[Family]:
    return families(map(numerator, zeros), _unknowns(model))


def _symmetric(model: LineModel, divisors: list[sympy.Expr]) -> Iterator[Family]:
    phi = model.shift_matrix
    return _solutions(model, (phi - phi.T).entries().values())


def _unit_columns(model: LineModel, divisors: list[sympy.Expr]) -> Iterator[Family]:
    return _solutions(model, (value - 1 for value in column_sums(model.shift_matrix)))


def degenerate(
    model: LineModel, divisors: list[sympy.Expr], also_at: Sequence[int] = ()
) -> Iterator[Family]:
    """Yield the values at which p has a repeated zero, at this size and at any others given."""

    def equation(sized: LineModel) -> sympy.Expr:
        p = sized.exact_polynomial.monic()
        if not p.parameters:
            return sympy.Integer(p.gcd(p.derivative()).degree == 0)
        return discriminant(sympy.fraction(sympy.together(p.to_sympy()))[0], x)

    models = [model, *(replace(model, n=n, entry=None) for n in also_at)]
    return families(map(equation, models), _unknowns(model))


def _monomial(model: LineModel, divisors: list[sympy.Expr]) -> Iterator[Family]:
    """Require one mark after another to be monomial, until what is left is so for good.

    Whatever the extension divides by on the way is added to ``divisors``.
    """

    def products(k: int) -> list[sympy.Expr]:
        direction = 1 if k > 0 else -1
        reach = model.shift.reach(direction)
        try:
            mark = model.exact_extension(k)
        except NoExtension:
            return []
        if reach and (
            lead := model.shift.at(k - direction * reach, model.n).get(direction * reach)
        ):
            divisors.append(numerator(lead))
        divisors.extend(_denominators(mark.values()))
        return [u * v for u, v in itertools.combinations(map(numerator, mark.values()), 2)]

    def search(equations: Sequence[sympy.Expr], depth: int) -> Iterator[Family]:
        if depth > 8 * model.n + 64:
            raise Undecided("The extension of a family could not be settled. Fix a parameter.")
        equations = [*equations, *products(-depth), *products(model.n - 1 + depth)]
        for branch in solve(equations, _unknowns(model)):
            is_open = False
            for point in branch.points:
                family = Family.of(point, [*branch.nonzero, *divisors])
                if family is None or (special := _at(model, point)) is None:
                    continue
                if special.is_monomial:
                    yield family
                else:  # Some members of a family may be monomial though most are not.
                    is_open |= bool(family.free)
            if is_open:
                yield from search(branch.equations, depth + 1)

    return search([], 1)


def non_negative(model: LineModel, family: Family) -> list[Solution]:
    """Return the part of a family in which every weight is real and at least 0."""
    if (special := _at(model, family.point)) is None:
        return []
    values = special.shift_matrix.entries().values()
    if any(not v.parameters and (not v.is_real or v.sign() < 0) for v in values):
        return []
    weights = list(dict.fromkeys(v.to_sympy() for v in values if v.parameters))
    symbols = sympy.Tuple(*weights).free_symbols
    conditions = [sympy.Ge(weight, 0, evaluate=False) for weight in weights]
    # A parameter that is a weight, up to a rational affine map, has to be real.
    linear = [w for w in weights if (p := w.as_poly(*symbols)) and p.is_linear and p.domain.is_Exact
              and all(c.is_Rational for c in p.coeffs())]  # fmt: skip
    if (
        len(symbols) == 1
        and linear
        and all(w.is_rational_function() and not w.has(sympy.I) for w in weights)
    ):
        return _on_a_line(family, conditions, *symbols)
    return [family.solution(conditions)] if _is_feasible(linear) else []


def _on_a_line(
    family: Family, conditions: Sequence[sympy.Basic], v: sympy.Symbol
) -> list[Solution]:
    allowed = sympy.Intersection(*(sympy.solveset(c, v, sympy.S.Reals) for c in conditions))
    solutions = []
    for part in allowed.args if isinstance(allowed, sympy.Union) else [allowed]:
        if isinstance(part, sympy.Interval):
            bounds = sympy.And.make_args(part.as_relational(v))
            finite = [bound for bound in bounds if not bound.has(sympy.oo, -sympy.oo)]
            solutions.append(family.solution(sorted(finite, key=lambda bound: bound.lhs == v)))
        elif isinstance(part, sympy.FiniteSet):
            members = (family.at(Family({v: number(value)})) for value in part)
            solutions += [member.solution() for member in members if member]
        elif part is not sympy.S.EmptySet:
            return [family.solution(conditions)]
    return solutions


def _is_feasible(linear: Sequence[sympy.Expr]) -> bool:
    from sympy.solvers.simplex import InfeasibleLPError, lpmin

    try:
        return not linear or bool(lpmin(sympy.Add(*linear), [weight >= 0 for weight in linear]))
    except InfeasibleLPError:
        return False


SEARCHES: dict[str, Search] = {
    "monomial": _monomial,
    "symmetric": _symmetric,
    "stochastic": _unit_columns,
    "degenerate": degenerate,
}
