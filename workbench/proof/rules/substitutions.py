"""Ways to a stronger claim that the algebra can hold. None of them refutes.

They name an angle, clear a denominator, square two sides that are not negative, or write a sequence
with constant coefficients in terms of U.

With θ = acos(x) on its principal branch, x = cos θ and √(1 - x²) = sin θ for every complex x. So a
claim that holds for every θ holds for that one.
"""

from __future__ import annotations

from dataclasses import replace

import sympy

from workbench.display.words import Equation, Words, listed
from workbench.errors import InputError
from workbench.notation import Recurrent, U, substitute
from workbench.notation.arithmetic import is_nonzero_number
from workbench.notation.nodes import ITERATED, outermost
from workbench.notation.poles import poles_of
from workbench.proof.algebra.preparing import prepared
from workbench.proof.algebra.region import Region
from workbench.proof.domain import require_terms_defined
from workbench.proof.problem import Excluded, Problem, Undefined
from workbench.proof.record import Proof
from workbench.proof.rules.cases import Decide

# Each inverse with its function, and with the c and g of √(1 + c·z²) = g(θ), which acosh lacks.
_INVERSES = {
    sympy.acos: (sympy.cos, -1, sympy.sin),
    sympy.asin: (sympy.sin, -1, sympy.cos),
    sympy.asinh: (sympy.sinh, 1, sympy.cosh),
    sympy.acosh: (sympy.cosh, 0, None),
}
_HALF = sympy.S.Half
# The multiples of π between which each is not negative.
_POSITIVE_ANGLES = {
    sympy.sin: (0, 1), sympy.csc: (0, 1), sympy.cos: (-_HALF, _HALF), sympy.sec: (-_HALF, _HALF),
    sympy.tan: (0, _HALF), sympy.cot: (0, _HALF),
}  # fmt: skip


def by_angle(problem: Problem, decide: Decide) -> Proof | None:
    """Return the proof in which an inverse function of a variable is the new variable."""
    nodes = sorted(problem.whole.atoms(*_INVERSES), key=sympy.default_sort_key)
    node = next((each for each in nodes if _is_linear(each.args[0], problem)), None)
    if node is None:
        return None
    (z,), (function, sign, cofunction) = node.args, _INVERSES[node.func]
    (variable,) = z.free_symbols
    taken = {each.name for each in problem.reserved | problem.whole.atoms(sympy.Symbol)}
    names = ("theta", "phi", *(f"theta{i}" for i in range(len(taken))))
    angle = sympy.Symbol(next(name for name in names if name not in taken))
    value = (function(angle) - z.subs(variable, 0)) / z.diff(variable)

    def is_cofunction(part: sympy.Basic) -> bool:
        is_root = part.is_Pow and part.exp.is_Rational and part.exp.q == 2
        return bool(sign and is_root and sympy.expand(part.base - 1 - sign * z**2) == 0)

    def renamed(expression: sympy.Expr) -> sympy.Expr:
        plain = expression.replace(lambda part: isinstance(part, sympy.Derivative), prepared)
        plain = plain.xreplace({node: angle})
        plain = plain.replace(is_cofunction, lambda root: cofunction(angle) ** root.exp.p)  # type: ignore[misc]
        return substitute(plain, {variable: value})

    try:
        left, right, *divisors = map(renamed, (problem.left, problem.right, *problem.divisors))
        poles = tuple(replace(pole, base=renamed(pole.base)) for pole in problem.poles)
    except InputError:
        return None
    if variable in sympy.Tuple(left, right).free_symbols:  # as the a in C is
        return None
    stronger = replace(problem, left=left, right=right, divisors=tuple(divisors), poles=poles)
    reason = "Put ", Equation((angle, node)), ", so that ", Equation((variable, value)), "."
    return through(problem, stronger, reason, decide)


def by_clearing(problem: Problem, decide: Decide) -> Proof | None:
    """Return the proof that multiplies by the members and sums that the claim divides by."""
    if not any(each.has(Recurrent, *ITERATED) for each in problem.divisors):
        return None
    (p, q), (r, s) = problem.left.as_numer_denom(), problem.right.as_numer_denom()
    left, right = p * s, r * q
    if any(pole.is_divisor for pole in poles_of(sympy.Tuple(left, right))):
        return None
    stronger = replace(problem, left=left, right=right, divisors=())
    return through(problem, stronger, "Multiply by the denominators.", decide)


def by_squaring(problem: Problem, decide: Decide) -> Proof | None:
    """Return the proof that a product and its value are not negative, and have the same square."""
    sides = problem.left, problem.right
    nodes = sympy.Tuple(*sides).atoms(sympy.Product)
    if not nodes or all(_is_square(node.function) for node in nodes):
        return None
    if not all(_is_not_negative(side, problem.region) for side in sides):
        return None
    left, right = (sympy.Mul(*map(_square, sympy.Mul.make_args(side))) for side in sides)
    reason = "No factor is negative on this range, so it is enough to compare the squares."
    return through(problem, replace(problem, left=left, right=right), reason, decide)


def _is_square(term: sympy.Expr) -> bool:
    return all(
        each.is_number or each.as_base_exp()[1].is_even for each in sympy.Mul.make_args(term)
    )


def _square(factor: sympy.Expr) -> sympy.Expr:
    if isinstance(factor, sympy.Product):
        return sympy.Product(factor.function**2, *factor.limits)
    return factor**2


def _is_not_negative(expression: sympy.Expr, region: Region) -> bool:
    """Return whether each factor is seen to be real and at least 0, wherever it has a value."""
    if isinstance(expression, sympy.Product):
        term, counter, lower, upper = outermost(expression)
        k = sympy.Dummy()
        inside = Region(region.letters | {k}, (*region.bounds, k - lower, upper - k))
        return _is_not_negative(substitute(term, {counter: k}), inside)
    if expression.is_Mul:
        return all(_is_not_negative(factor, region) for factor in expression.args)
    if expression.is_Pow:
        is_real = region.whole_multiple(expression.exp) is not None
        return is_real and _is_not_negative(expression.base, region)
    if expression.func in _POSITIVE_ANGLES:
        top, bottom = sympy.fraction(sympy.cancel(expression.args[0] / sympy.pi))
        low, high = _POSITIVE_ANGLES[expression.func]
        return all(map(region.implies, (bottom, top - low * bottom, high * bottom - top)))
    return region.implies(expression)


def by_closed_form(problem: Problem, decide: Decide) -> Proof | None:
    """Return the proof that writes each sequence with constant coefficients in terms of U."""
    members = sorted(sympy.Tuple(problem.left, problem.right).atoms(Recurrent), key=str)
    if not members or not all(map(_is_like_chebyshev, members)):
        return None

    def rewritten(expression: sympy.Expr) -> sympy.Expr:
        return expression.replace(lambda part: isinstance(part, Recurrent), _in_second_kind)

    require_terms_defined(problem)
    if any(pole.base.has(Recurrent) and not pole.sums for pole in problem.poles):
        return None
    left, right, *divisors = map(rewritten, (problem.left, problem.right, *problem.divisors))
    poles = tuple(pole for pole in problem.poles if not pole.base.has(Recurrent))
    stronger = replace(problem, left=left, right=right, divisors=tuple(divisors), poles=poles)
    rules = dict.fromkeys(node.definition for node in members)
    general = (rule.member(rule.position) for rule in rules)
    forms = listed((Equation((node, _in_second_kind(node))) for node in general), " and ")
    return through(
        problem,
        stronger,
        ("Both sides of ", forms, " have the same recurrence and first values."),
        decide,
    )


def _is_like_chebyshev(node: Recurrent) -> bool:
    """Return whether the recurrence is S[n+2] = p·S[n+1] - q·S[n], for a number q that is not 0."""
    rule = node.definition
    is_plain = rule.is_two_sided and rule.order == 2 and rule.forcing == 0 and not node.order
    return is_plain and is_nonzero_number(rule.coefficients[2])


def _in_second_kind(node: Recurrent) -> sympy.Expr:
    """Return the member by S[n] = s**(n - 1)·(S[1]·U[n-1](z) - s·S[0]·U[n-2](z)), with s² = q."""
    rule = node.definition
    parts = (*rule.coefficients, *rule.initial)
    low, middle, high, first, second = (substitute(each, node.values) for each in parts)
    s, n = sympy.sqrt(low / high), node.index - rule.start
    z = -middle / (2 * high * s)
    return s ** (n - 1) * (second * U(n - 1, z) - s * first * U(n - 2, z))


def _is_linear(argument: sympy.Expr, problem: Problem) -> bool:
    variables = argument.free_symbols
    if len(variables) != 1 or variables & problem.integers:
        return False
    return bool(
        (slope := argument.diff(*variables)).is_Rational and slope != 0 and argument.is_polynomial()
    )


def through(problem: Problem, stronger: Problem, reason: Words, decide: Decide) -> Proof | None:
    """Return the proof of a claim by way of a stronger one, if that is proved."""
    try:
        step = decide(stronger)
    except (Excluded, Undefined):
        return None
    if step.status != "proved":
        return None
    return Proof(problem.equation, "proved", (replace(step, valid=""),), reason)
