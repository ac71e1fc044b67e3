"""Ways to come by a ``Proof`` outside the kernel. The most that they give is "checked"."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any

import sympy

from workbench.display.words import Words
from workbench.errors import Undecided
from workbench.proof.record import Proof
from workbench.proof.rules.joining import as_consequence, joined


def check(
    claim: Words,
    test: Callable[..., bool],
    cases: Iterable[Mapping[str, Any]] | None = None,
    /,
    **ranges: Iterable[Any],
) -> Proof:
    """Run the exact ``test`` on each case, or on the product of ``ranges``, smallest first.

    >>> print(check("n² < 2ⁿ", lambda n: n**2 < 2**n, n=range(5, 12)))
    Checked: n² < 2ⁿ
    Checked at n = 5, ..., 11.
    >>> check("n² < 2ⁿ", lambda n: n**2 < 2**n, n=range(12)).counterexample
    {'n': 2}
    """
    if cases is not None and ranges:
        raise TypeError("Give either cases or ranges: one of them would not be checked.")
    if cases is None:
        cases = (dict(zip(ranges, row, strict=True)) for row in itertools.product(*ranges.values()))
    passed, reason = [], ""
    for case in cases:
        try:
            if not _verdict(test(**case)):
                return Proof(claim, "refuted", counterexample=dict(case))
            passed.append(dict(case))
        except Undecided as error:
            reason = reason or str(error)
    if reason or not passed:
        return undecided(claim, reason or "There was no case to check.")
    return Proof(claim, "checked", cases=tuple(passed))


def cited(claim: Words, source: str) -> Proof:
    """Record a claim that no computation settles, and what it rests on."""
    return Proof(claim, "cited", reason=f"Not computed here. {source}")


def undecided(claim: Words, reason: Words) -> Proof:
    """Record that the claim is out of reach, and why."""
    return Proof(claim, "undecided", reason=reason)


def combine(
    claim: Words, parts: Iterable[Proof], reason: Words = "", *, valid: Words = ""
) -> Proof:
    """Return the proof of a claim that says all of ``parts``. It has the weakest of their statuses.

    Only words join the claim to its parts, so it is at most checked.

    >>> sizes = check("n < 2ⁿ", lambda n: n < 2**n, n=range(9))
    >>> combine("Both.", [sizes, cited("The series converges.", "By Weierstrass.")]).status
    'cited'
    """
    proof = joined(claim, parts, reason, valid)
    return replace(proof, status="checked") if proof.status == "proved" else proof


def deduce(claim: Words, premises: Iterable[Proof], reason: Words, *, valid: Words = "") -> Proof:
    """Return the proof of a claim that follows from ``premises``, as ``reason`` explains.

    A false premise breaks the argument but does not refute the claim, which is then undecided.
    """
    return as_consequence(combine(claim, premises, reason, valid=valid))


def illustrated(proof: Proof, instances: Proof) -> Proof:
    """Return a general ``proof`` with exact ``instances`` as its last step.

    The instances add nothing to the status, but one that fails takes it away.
    """
    if instances.status not in ("proved", "checked"):
        return deduce(proof.claim, [*proof.steps, instances], proof.reason)
    return replace(proof, steps=(*proof.steps, instances))


def _verdict(outcome: object) -> bool:
    """Refuse what merely looks true, such as a non-empty list or an unevaluated relation."""
    if isinstance(outcome, Proof) or outcome is sympy.true or outcome is sympy.false:
        return bool(outcome)
    if type(outcome).__name__ != "bool":  # NumPy's has this name too
        raise TypeError(f"A test must return True or False, not {type(outcome).__name__}.")
    return bool(outcome)
