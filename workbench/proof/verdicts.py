"""The prover's verdict on a whole claim, with the statement that it has decided."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import sympy

from workbench.display.words import Equation
from workbench.notation import Claim
from workbench.proof.algebra import clock
from workbench.proof.algebra.ring import OutOfReach
from workbench.proof.deciding import decide
from workbench.proof.logic import ForAll, relation, unequal
from workbench.proof.logic.wording import own_sequences
from workbench.proof.posing import integer_letters, posed, range_as_given, range_of
from workbench.proof.problem import Problem
from workbench.proof.record import Proof
from workbench.proof.rules.joining import joined
from workbench.proof.rules.nonvanishing import decide_unequal


def verdict(claim: Claim) -> Proof:
    """Decide the claim. The statement of the result has the whole range, as ``valid`` has."""
    proof = _verdict(claim)
    if not (own := own_sequences(claim.whole)):
        return proof
    return replace(proof, valid=(proof.valid, ", " if proof.valid else "", "given ", own))


def _verdict(claim: Claim) -> Proof:
    equation = Equation(claim.sides, claim.relation, claim.modulus)
    is_unequal = claim.relation == "!=" and claim.modulus is None and not claim.sides[2:]
    try:
        if claim.relation != "=" and not is_unequal:
            raise OutOfReach("The prover decides equations and congruences, not inequalities.")
        problems = posed(claim)
    except OutOfReach as error:
        wider = _without_bounds_on_variables(claim)
        if wider != claim and (proof := _verdict(wider)).status == "proved":
            return proof
        given = (*(relation(*each) for each in claim.inequalities), *map(unequal, claim.divisors))
        as_given = ForAll((), given, equation)
        return Proof(
            equation, "undecided", (), str(error), range_as_given(claim), statement=as_given
        )
    proofs = [_in_time(decide_unequal if is_unequal else decide, problem) for problem in problems]
    proof = joined(equation, proofs, valid=range_of(problems)) if proofs[1:] else proofs[0]
    whole = replace(problems[0], left=sympy.Tuple(*claim.sides))
    return replace(proof, statement=whole.statement(equation))


def _in_time(method: Callable[[Problem], Proof], problem: Problem) -> Proof:
    """Return the method's verdict. An earlier link of a chain may have used up the time."""
    try:
        return method(problem)
    except clock.OutOfTime as error:
        return Proof(problem.equation, "undecided", reason=error.reason, valid=problem.valid)


def _without_bounds_on_variables(claim: Claim) -> Claim:
    """Return the stronger claim that drops a bound such as x >= 1."""
    letters = integer_letters(claim)
    kept = (each for each in claim.inequalities if (each[0] - each[2]).free_symbols <= letters)
    return replace(claim, inequalities=tuple(kept))
