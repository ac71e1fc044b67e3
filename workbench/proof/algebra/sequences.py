"""Members of a sequence that a recurrence defines.

The recurrence reduces P[n + j] to P[n] and P[n + 1], which are generators. Differentiated, it does
the same for P'[n + j], so a family needs no rule for its derivative. A member before the first is a
generator about which nothing is known, since books differ on what P[-1] is.
"""

from __future__ import annotations

import math
from functools import lru_cache

import sympy

from workbench.display import words
from workbench.notation import Definition, Recurrent, substitute
from workbench.notation.nodes import x
from workbench.proof.algebra.ratio import Ratio
from workbench.proof.algebra.ring import OutOfReach
from workbench.proof.algebra.translation import Translation

_FIRST_VALUES = 8  # among which a run of positive ones is sought


def value(ring: Translation, node: Recurrent) -> Ratio:
    """Return a member in terms of those at its anchor, or of the first values."""
    rule, index = node.definition, sympy.expand(ring.whole(node.index))
    if index.is_Integer:
        return _numbered(ring, node.at_index(index, node.order))
    anchor, steps = ring.anchor((rule, node.args[2:]), index)
    is_defined = rule.is_two_sided or ring.region_of(index).is_natural(anchor - rule.start)
    if steps < rule.order or not is_defined:
        return ring.unknown(node.at_index(index, node.order))
    return _solved(ring, node, index - rule.order, rule.order)


def _numbered(ring: Translation, node: Recurrent) -> Ratio:
    rule, steps = node.definition, int(node.index) - node.definition.start
    if 0 <= steps < rule.order:
        return _instance(ring, node, rule.initial[steps], node.order, node.index)
    if steps < 0 and not rule.is_two_sided:
        return ring.unknown(node)
    if not ring.is_known(node.at_index(node.index - sympy.sign(steps), node.order)):
        # From the first values outwards, so that no member waits for a long chain of others.
        for index in range(rule.start, int(node.index), 1 if steps > 0 else -1):
            ring.value(node.at_index(index, node.order))
    if steps < 0:
        return _solved(ring, node, node.index, 0)
    return _solved(ring, node, node.index - rule.order, rule.order)


def _solved(ring: Translation, node: Recurrent, position: sympy.Expr, wanted: int) -> Ratio:
    """Solve the recurrence at ``position``, differentiated by Leibniz' rule, for one member."""
    rule, order = node.definition, node.order
    rest = _instance(ring, node, rule.forcing, order, position)
    for j, coefficient in enumerate(rule.coefficients):
        for times in range(j == wanted, order + 1):
            factor = _instance(ring, node, coefficient, times, position) * math.comb(order, times)
            if not factor.top.is_zero():
                rest -= factor * ring.value(node.at_index(position + j, order - times))
    lead = _at(node, rule.coefficients[wanted], position)
    if ring.is_zero(ring.value(lead)):
        raise OutOfReach(f"The recurrence does not determine {words.text(node)}.")
    ring.note_divisor(ring.value(lead), lead)
    return (rest / ring.value(lead)).cancelled()


def _instance(
    ring: Translation, node: Recurrent, part: sympy.Expr, order: int, position: sympy.Expr
) -> Ratio:
    """Return a derivative of a part of the definition, at the values of ``node``."""
    expression = _at(node, _derivative(part, order), position)
    if (divisor := sympy.denom(expression)).free_symbols:
        ring.note_divisor(ring.value(divisor), divisor)
    return ring.value(expression)


def _at(node: Recurrent, part: sympy.Expr, position: sympy.Expr) -> sympy.Expr:
    return substitute(part, node.values | {node.definition.position: position})


@lru_cache(maxsize=1024)
def _derivative(part: sympy.Expr, order: int) -> sympy.Expr:
    return sympy.together(part.diff((x, order)))


def is_nonzero(ring: Translation, node: Recurrent) -> bool:
    """Return whether a member is seen not to be zero: it is positive, or of positive degree."""
    rule, region = node.definition, ring.region_of(node.index)
    if node.order or rule.forcing != 0:
        return False
    if not rule.variables:
        first = _first_positive(rule)
        return first is not None and region.implies(node.index - first)
    is_plain = node.argument.is_Symbol and node.argument not in ring.letters
    are_generic = all(each.is_Symbol and each not in ring.letters for each in node.args[2:])
    if len(set(node.args[2:])) < len(node.args[2:]) or not (is_plain and are_generic):
        return False
    return _gains_a_degree(rule) and region.implies(node.index - rule.start)


def _first_positive(rule: Definition) -> int | None:
    """Return an index from which on each member is a positive combination of positive ones."""
    weights = [-each / rule.coefficients[-1] for each in rule.coefficients[:-1]]
    if not all(weight.is_Rational and weight >= 0 for weight in weights):
        return None
    for first in range(rule.start, rule.start + _FIRST_VALUES):
        run = (rule.written_out(first + j) for j in range(rule.order))
        if all(member.is_Rational and member > 0 for member in run):
            return first
    return None


def _gains_a_degree(rule: Definition) -> bool:
    """Return whether this is a three-term recurrence whose members have the degrees 0, 1, 2, ..."""
    parts = (*rule.coefficients, *rule.initial)
    if rule.order != 2 or not all(each.is_polynomial(x) for each in parts):
        return False
    if [sympy.degree(each, x) for each in parts] != [0, 1, 0, 0, 1]:
        return False
    # The coefficient of x is nowhere 0 if it is a polynomial whose terms have one sign.
    slope = sympy.expand(
        rule.coefficients[1].diff(x).subs(rule.position, rule.position + rule.start)
    )
    signs = {bool(c > 0) for c in slope.as_coefficients_dict().values()}
    is_polynomial = slope.is_polynomial() and not slope.has(sympy.I, sympy.Function)
    return is_polynomial and len(signs) == 1 and slope.subs(rule.position, 0) != 0
