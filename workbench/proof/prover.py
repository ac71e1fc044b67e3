"""The ways in to the prover: a typed claim, or one that other parts build from SymPy objects."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import Any

import sympy

from workbench.errors import InputError
from workbench.notation import C, Claim, Definition, substitute
from workbench.notation.poles import Pole
from workbench.proof.algebra import clock
from workbench.proof.algebra.preparing import prepared
from workbench.proof.kernel.rules import prover
from workbench.proof.reading import definitions_of, expression_of, read_claim
from workbench.proof.record import Proof

_GIVEN = re.compile(r",? given ")
_SECONDS = 5.0  # of processor time, for one typed claim


def prove(
    claim: str | sympy.Eq, modulo: str | sympy.Expr | None = None, given: str | None = None
) -> Proof:
    """Decide an identity or a congruence, for all integer values of its letters.

    It handles orthogonal polynomials, linear recurrences, powers, trigonometric functions and their
    sums. It does not prove inequalities. See ``docs/proofs.md``.

    Parameters
    ----------
    claim : str or sympy.Eq
        An equation, as text or LaTeX. Text may end with a range, such as ``for 0 < k < n``.
    modulo : str or sympy.Expr, optional
        A polynomial that must divide the difference of the two sides.
    given : str, optional
        Sequences of your own, each defined by a linear recurrence and its first values.

    Returns
    -------
    Proof
        Proved, or refuted with a counterexample, or undecided after about five seconds.

    Raises
    ------
    InputError
        If the claim cannot be read.

    See Also
    --------
    rewrite : finds the other side of an identity.
    verify : checks the laws of a model.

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
    read, declared = read_claim(*_without_given(claim, modulo, given))
    with clock.allowing(_SECONDS):
        return declared.restored(prover(read))


def _without_given(claim: Any, modulo: Any, given: Any) -> tuple[Any, Any, list[Definition]]:
    """Take the definitions off the end of a claim, where a proof's ``formula`` has them."""
    if isinstance(claim, str) and len(parts := _GIVEN.split(claim, maxsplit=1)) == 2:
        if given is not None:
            raise InputError("The claim defines its sequences already. Give them once.")
        claim, given = parts
    return claim, modulo, definitions_of(given)


def identity(
    *sides: Any,
    modulo: Any = None,
    where: Mapping[sympy.Symbol, Any] | None = None,
    given: Iterable[sympy.Rel] = (),
    nonzero: Iterable[Any] = (),
) -> Proof:
    """Decide ``sides[0] = sides[1] = ...`` for SymPy expressions.

    ``where`` has values to put in first, ``given`` restricts the integer letters, and ``nonzero``
    lists what the argument may divide by.

    >>> k, n, theta = sympy.symbols("k n theta")
    >>> grid = {theta: k * sympy.pi / n}
    >>> identity(sympy.cos(theta * (n + 1)), (-1) ** k * sympy.cos(theta), where=grid).status
    'proved'
    """
    values = {symbol: expression_of(value) for symbol, value in (where or {}).items()}

    def meant(value: Any) -> sympy.Expr:
        expression = expression_of(value)
        if not values:
            return expression
        # Derivatives and the a, b inside C are made explicit before their symbols change.
        explicit = expression.replace(lambda e: isinstance(e, sympy.Derivative), prepared)
        if any(symbol.name in ("a", "b") for symbol in values):
            explicit = explicit.replace(lambda e: isinstance(e, C), prepared)
        return substitute(explicit, values)

    modulus = None if modulo is None else meant(modulo)
    bounds = tuple((each.lhs, each.rel_op, each.rhs) for each in given)
    poles = tuple(Pole(meant(each)) for each in nonzero)
    return prover(Claim(tuple(map(meant, sides)), modulus, bounds, poles))
