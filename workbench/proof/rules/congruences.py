"""Congruences: the difference of the sides is the modulus times a polynomial, the cofactor."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import sympy
from flint import fmpq_mpoly

from workbench.display import words
from workbench.display.words import Equation
from workbench.notation import Chebyshev, Recurrent
from workbench.notation.nodes import x
from workbench.proof.algebra.forms import product_form
from workbench.proof.algebra.powers import PowerForms
from workbench.proof.algebra.preparing import prepared
from workbench.proof.algebra.ratio import Ratio, places, pseudo_remainder
from workbench.proof.algebra.ring import OutOfReach, Role
from workbench.proof.algebra.sums import divisors_of
from workbench.proof.problem import Problem
from workbench.proof.record import Proof
from workbench.proof.rules.identities import by_power_form, uncovered


def require_polynomials(problem: Problem) -> None:
    """Give up unless both sides and the modulus are polynomials throughout the range."""
    for part in (problem.left, problem.right, problem.modulus):
        if not _is_polynomial(part, problem):
            raise OutOfReach(
                f"A congruence is between polynomials, and {words.text(part)} may not be one."
            )


def by_cofactor(
    problem: Problem, ring: PowerForms, decide: Callable[[Problem], Proof]
) -> Proof | None:
    """Return the proof that shows the cofactor, if the quotient of the power forms gives one."""
    assert problem.modulus is not None
    cofactor = quotient(problem, ring)
    if cofactor is None:
        return None
    top, bottom = sympy.fraction(cofactor, exact=True)
    if not (_is_polynomial(top, problem) and _is_polynomial(bottom, problem)):
        return None
    inner = divisors_of(sympy.Tuple(top, bottom))  # as in x/n + I/n
    if not all(_is_unit(problem, ring, ring.value(prepared(each)).top) for each in inner):
        return None
    is_whole = _is_unit(problem, ring, ring.value(prepared(bottom)).cancelled().top)
    if not is_whole and (
        _has_letters(bottom, problem) or not _has_letters(problem.modulus, problem)
    ):
        return None
    difference, multiple = problem.left - problem.right, cofactor * problem.modulus
    product = by_power_form(replace(problem, left=difference, right=multiple, modulus=None), ring)
    if product is None:
        return None
    steps = [replace(product, valid="")]
    if not is_whole:
        steps.append(decide(replace(problem, left=top, right=sympy.S.Zero, modulus=bottom)))
        if steps[-1].status != "proved":
            return None
    reason = "The difference of the sides is the modulus times a polynomial."
    return Proof(problem.equation, "proved", tuple(steps), reason, problem.valid, cofactor=cofactor)


def quotient(problem: Problem, ring: PowerForms) -> sympy.Expr | None:
    """Return the difference of the sides over the modulus, in Chebyshev polynomials."""
    difference, modulus = _values(problem, ring)
    if ring.is_zero(difference) or ring.is_zero(modulus):
        return sympy.S.Zero if ring.is_zero(difference) else None
    # A modulus that stands as a factor in the text needs no search.
    written = sympy.factor_terms(problem.left - problem.right) / sympy.factor_terms(problem.modulus)
    form = written if _is_whole(written, problem) else product_form(ring, difference / modulus)
    if form is None:
        return None
    try:
        return form if ring.is_zero(ring.value(prepared(form)) * modulus - difference) else None
    except ZeroDivisionError:  # in the form, which must not pass for one in the claim
        return None


def _is_whole(expression: sympy.Expr, problem: Problem) -> bool:
    return _is_polynomial(expression, problem) and sympy.denom(expression).is_Rational


def by_division(problem: Problem, ring: PowerForms) -> Proof:
    """Decide a congruence that has no letter left, by dividing."""
    difference, modulus = _values(problem, ring)
    shown = problem.left - problem.right
    if ring.is_zero(difference):
        return Proof(
            problem.equation, "proved", reason="The sides are equal.", cofactor=sympy.S.Zero
        )
    if ring.is_zero(modulus) and ring.is_nonzero(difference):
        return Proof(problem.equation, "refuted", reason="The modulus is 0, and the sides differ.")
    verdict = None if ring.is_zero(modulus) else _divides(problem, ring, modulus, difference)
    if verdict is None:
        raise OutOfReach("The coefficients are too involved to divide by the modulus exactly.")
    if verdict:
        short = quotient(problem, ring)
        cofactor = shown / problem.modulus if short is None else short
        return Proof(
            problem.equation, "proved", (), "By division.", problem.valid, cofactor=cofactor
        )
    steps = []
    remainder = difference.top % modulus.top
    if difference.bottom.is_one() and modulus.bottom.is_one() and len(remainder) <= 24:
        claim = Equation((shown, ring.to_sympy(remainder)), modulus=problem.modulus)
        steps.append(Proof(claim, "proved"))
    return Proof(problem.equation, "refuted", tuple(steps), "The division leaves a remainder.")


def _values(problem: Problem, ring: PowerForms) -> tuple[Ratio, Ratio]:
    left, right, modulus = map(prepared, (problem.left, problem.right, problem.modulus))
    return (ring.value(left) - ring.value(right)).cancelled(), ring.value(modulus).cancelled()


def _divides(problem: Problem, ring: PowerForms, modulus: Ratio, multiple: Ratio) -> bool | None:
    ratio = (multiple / modulus).cancelled()
    if not ring.is_nonzero(modulus):
        return None
    if _is_unit(problem, ring, ratio.bottom):
        return True
    generators = [ring.generators[place] for place in (*multiple.places(), *modulus.places())]
    if not ring.relations and not any(each.is_algebraic for each in generators):
        return False if ring.is_nonzero(multiple) else None
    # FLINT does not know how the algebraic numbers are related, so divide in x alone.
    if x in ring.variables or ring.relations:
        return None
    place = ring.place(x)
    lead = modulus.top // ring.context.gen(place) ** modulus.top.degrees()[place]
    if lead == modulus.top or not ring.is_nonzero(Ratio(lead)):
        return None
    remainder = Ratio(pseudo_remainder(multiple.top, modulus.top, place))
    if ring.is_nonzero(remainder):
        return False
    return True if ring.is_zero(remainder) and _is_unit(problem, ring, lead) else None


def _is_unit(problem: Problem, ring: PowerForms, polynomial: fmpq_mpoly) -> bool:
    """Return whether a cofactor may have ``polynomial`` in its denominator."""
    # A division by x that has cancelled in the claim does not make 1/x a polynomial.
    factors = (factor for each in problem.divisors for factor in sympy.Mul.make_args(each))
    scalars = tuple(each for each in factors if not each.free_symbols & problem.variables)
    rest = uncovered(replace(problem, divisors=scalars), ring, polynomial)
    if rest.is_zero():
        return False
    monomial = [ring.generators[place] for place in places(rest.term_content())]
    if any(each.base.free_symbols and each.base not in ring.roots.values() for each in monomial):
        return False
    if any(each.role is not Role.POWER for each in monomial):
        return False
    rest /= rest.term_content()
    is_number = not any(ring.generators[place].expression.free_symbols for place in places(rest))
    return is_number and ring.is_nonzero(Ratio(rest))


def _has_letters(expression: sympy.Expr, problem: Problem) -> bool:
    return bool(expression.free_symbols & problem.integers)


def _is_polynomial(expression: sympy.Expr, problem: Problem) -> bool:
    """Return whether ``expression`` is a polynomial in the variables of the modulus."""
    if expression.is_Atom:
        return True
    if isinstance(expression, sympy.Sum):
        *inner, (counter, lower, upper) = expression.limits
        term = sympy.Sum(expression.function, *inner) if inner else expression.function
        step = sympy.Dummy()
        inside = replace(
            problem, bounds=(*problem.bounds, step), integers=problem.integers | {step}
        )
        ends = (lower + step, upper - step)
        return any(_is_polynomial(term.xreplace({counter: end}), inside) for end in ends)
    if isinstance(expression, Chebyshev | sympy.Derivative):
        return _is_polynomial(expression.args[isinstance(expression, Chebyshev)], problem)
    if isinstance(expression, Recurrent) and expression.definition.name:
        is_member = problem.is_natural(expression.index)
        return is_member and all(_is_polynomial(part, problem) for part in expression.args[2:])
    if expression.is_Add or expression.is_Mul:
        return all(_is_polynomial(part, problem) for part in expression.args)
    if expression.is_Pow and expression.base.free_symbols and not expression.exp.is_negative:
        is_natural = expression.exp.is_Integer or problem.is_natural(expression.exp)
        is_whole = expression.exp.is_Integer or not expression.exp.is_number
        return is_natural and is_whole and _is_polynomial(expression.base, problem)
    return not expression.free_symbols & problem.variables
