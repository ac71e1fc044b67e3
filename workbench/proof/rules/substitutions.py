"""Two ways to a stronger claim, which the algebra can hold: name an angle, or clear a denominator.

With θ = acos(x) on its principal branch, x = cos θ and √(1 - x²) = sin θ for every complex x. So a
claim that holds for every θ holds for that one. The converse is false, so nothing is refuted here.
"""

from __future__ import annotations

from dataclasses import replace

import sympy

from workbench.display.words import Equation, Words
from workbench.errors import InputError
from workbench.notation import Recurrent, substitute
from workbench.notation.nodes import ITERATED
from workbench.notation.poles import poles_of
from workbench.proof.algebra.preparing import prepared
from workbench.proof.problem import Excluded, Problem, Undefined
from workbench.proof.record import Proof
from workbench.proof.rules.cases import Decide

# Each inverse with its function, and with the c and g of √(1 + c·z²) = g(θ). For acosh there is none.
_INVERSES = {
    sympy.acos: (sympy.cos, -1, sympy.sin),
    sympy.asin: (sympy.sin, -1, sympy.cos),
    sympy.asinh: (sympy.sinh, 1, sympy.cosh),
    sympy.acosh: (sympy.cosh, 0, None),
}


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
    return _through(problem, stronger, reason, decide)


def by_clearing(problem: Problem, decide: Decide) -> Proof | None:
    """Return the proof that multiplies by the members and sums that the claim divides by."""
    opaque = [each for each in problem.divisors if each.has(Recurrent, *ITERATED)]
    if not opaque:
        return None
    (p, q), (r, s) = problem.left.as_numer_denom(), problem.right.as_numer_denom()
    left, right = p * s, r * q
    if any(pole.is_divisor for pole in poles_of(sympy.Tuple(left, right))):
        return None
    stronger = replace(problem, left=left, right=right, divisors=())
    return _through(problem, stronger, "Multiply by the denominators.", decide)


def _is_linear(argument: sympy.Expr, problem: Problem) -> bool:
    variables = argument.free_symbols
    if len(variables) != 1 or variables & problem.integers:
        return False
    return bool((slope := argument.diff(*variables)).is_Rational and slope != 0 and argument.is_polynomial())


def _through(problem: Problem, stronger: Problem, reason: Words, decide: Decide) -> Proof | None:
    try:
        step = decide(stronger)
    except (Excluded, Undefined):
        return None
    if step.status != "proved":
        return None
    return Proof(problem.equation, "proved", (replace(step, valid=""),), reason)
