"""The ways in to the prover: a typed claim, or one that other parts build from SymPy objects."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import sympy

from workbench.display.words import Equation, Words, listed
from workbench.notation import C, Claim, Definition, Recurrent, substitute
from workbench.notation.poles import Pole
from workbench.proof.algebra import clock
from workbench.proof.algebra.preparing import prepared
from workbench.proof.algebra.ring import OutOfReach
from workbench.proof.deciding import decide
from workbench.proof.evidence import combine, undecided
from workbench.proof.posing import integer_letters, posed, range_as_given, range_of
from workbench.proof.reading import definitions_of, expression_of, read_claim
from workbench.proof.record import Proof

_SECONDS = 5.0  # of processor time, for one typed claim


def prove(
    claim: str | sympy.Eq, modulo: str | sympy.Expr | None = None, given: str | None = None
) -> Proof:
    """Decide an identity, or a congruence ``modulo`` a polynomial, for all integer letters.

    Parameters
    ----------
    claim
        An equation as text, LaTeX or ``sympy.Eq``. Text may end with a range: ``for 0 < k < n``.
    modulo
        A polynomial that must divide the difference of the sides.
    given
        Sequences of your own, each by a linear recurrence and its first values.

    Returns
    -------
    Proof
        Proved, refuted with a counterexample, or after about five seconds at most undecided.

    Examples
    --------
    >>> wb.prove("T[m](T[n]) = T[m*n]").status
    'proved'
    >>> wb.prove("V[n+j] = V[n-1-j]", modulo="V[n] - V[n-1]").cofactor
    W[j]
    >>> wb.prove("U[n](1) = n**2 + 1").counterexample
    {'n': 2}
    >>> fibonacci = "F[n+1] = F[n] + F[n-1], F[0] = 0, F[1] = 1"
    >>> wb.prove("F[2n+1] = F[n+1]^2 + F[n]^2", given=fibonacci).status
    'proved'
    """
    read, declared = read_claim(claim, modulo, definitions_of(given))
    with clock.allowing(_SECONDS):
        proof = declared.restored(_settle(read))
    own = {node.definition for node in read.whole.atoms(Recurrent) if not node.definition.name}
    defined = [_in_words(each) for each in sorted(own, key=lambda each: each.letter)]
    if not defined:
        return proof
    return replace(
        proof, valid=(proof.valid, ", " if proof.valid else "", "given ", listed(defined))
    )


def _in_words(definition: Definition) -> Words:
    n, start, order = definition.position, definition.start, definition.order
    *earlier, last = (c * definition.member(n + j) for j, c in enumerate(definition.coefficients))
    recurrence = Equation((last, definition.forcing - sympy.Add(*earlier)))
    members = (definition.member(sympy.Integer(start + j)) for j in range(order))
    return listed([recurrence, *map(Equation, zip(members, definition.initial, strict=True))])


def identity(
    *sides: Any,
    modulo: Any = None,
    where: Mapping[sympy.Symbol, Any] | None = None,
    given: Iterable[sympy.Rel] = (),
    nonzero: Iterable[Any] = (),
) -> Proof:
    """Decide ``sides[0] = sides[1] = ...`` for SymPy expressions.

    ``where`` gives symbols their meaning, ``given`` restricts the integer letters, and ``nonzero``
    lists what the argument may divide by. All three appear in the range of the result.

    >>> k, n, theta = sympy.symbols("k n theta")
    >>> grid = {theta: k * sympy.pi / n}
    >>> identity(sympy.cos(theta * (n + 1)), (-1) ** k * sympy.cos(theta), where=grid).status
    'proved'
    """
    shown = Claim(
        tuple(map(expression_of, sides)),
        None if modulo is None else expression_of(modulo),
        tuple((each.lhs, each.rel_op, each.rhs) for each in given),
        tuple(Pole(expression_of(each)) for each in nonzero),
    )
    if not where:
        return _settle(shown)
    values = {symbol: expression_of(value) for symbol, value in where.items()}

    def meant(expression: sympy.Expr) -> sympy.Expr:
        # Derivatives and the a, b inside C are made explicit before their symbols change.
        explicit = expression.replace(lambda e: isinstance(e, sympy.Derivative), prepared)
        if any(symbol.name in ("a", "b") for symbol in values):
            explicit = explicit.replace(lambda e: isinstance(e, C), prepared)
        return substitute(explicit, values)

    modulus = None if shown.modulus is None else meant(shown.modulus)
    poles = tuple(Pole(meant(each)) for each in shown.divisors)
    proof = _settle(Claim(tuple(map(meant, shown.sides)), modulus, shown.inequalities, poles))
    meanings = tuple(part for pair in values.items() for part in (", ", Equation(pair)))
    equation = Equation(shown.sides, modulus=shown.modulus)
    return replace(proof, claim=(equation, " at ", meanings[1:]))


def _without_bounds_on_variables(claim: Claim) -> Claim:
    """Return the stronger claim that drops a bound such as x >= 1."""
    letters = integer_letters(claim)
    kept = (each for each in claim.inequalities if (each[0] - each[2]).free_symbols <= letters)
    return replace(claim, inequalities=tuple(kept))


def _settle(claim: Claim) -> Proof:
    equation = Equation(claim.sides, claim.relation, claim.modulus)
    try:
        if claim.relation != "=":
            raise OutOfReach("The prover decides equations and congruences, not inequalities.")
        problems = posed(claim)
    except OutOfReach as error:
        wider = _without_bounds_on_variables(claim)
        if wider != claim and (proof := _settle(wider)).status == "proved":
            return proof
        return replace(undecided(equation, str(error)), valid=range_as_given(claim))
    proofs = [decide(problem) for problem in problems]
    return proofs[0] if len(proofs) == 1 else combine(equation, proofs, valid=range_of(problems))
