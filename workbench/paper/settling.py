"""Ways to settle what the paper asserts, and to enter the outcome in a register."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, partial
from typing import Any, TypeAlias

import sympy

from workbench.display import prose
from workbench.exact import ExactMatrix, Number, Polynomial
from workbench.paper.assertion import About, Assertion, Erratum, Kind
from workbench.proof import Proof, Words, check
from workbench.proof.evidence import illustrated as illustrated

Argument: TypeAlias = Callable[[], Proof]
Refutation: TypeAlias = Callable[[Words, Words], Proof]
"""Takes the printed and the corrected wording, and returns the refutation with its correction."""


def agree(
    claim: Words,
    sides: Callable[..., tuple[Any, Any]],
    cases: Iterable[Mapping[str, Any]] | None = None,
    /,
    *,
    says: str = "the two sides are {} and {}",
    **ranges: Iterable[Any],
) -> Proof:
    """Check that the two ``sides`` are equal in each case. A refutation shows how they differ.

    >>> print(agree("$n^2 = 2n$", lambda n: (n * n, 2 * n), n=range(2, 5)))
    Refuted: n² = 2n
    There the two sides are 9 and 6.
    Counterexample: n = 3.
    """

    def are_equal(**case: Any) -> bool:
        left, right = sides(**case)
        return bool(left == right)

    proof = check(prose(claim), are_equal, cases, **ranges)
    if proof.counterexample is None:
        return proof
    left, right = sides(**proof.counterexample)
    opening = "There"
    if isinstance(left, ExactMatrix) and left.shape == right.shape:
        i, j = min(place for place, value in (left - right).entries().items() if value)
        opening, left, right = f"In row ${i}$ and column ${j}$", left[i, j], right[i, j]
    before, between, after = says.split("{}")
    reason = prose(f"{opening} {before}", _formula(left), between, _formula(right), f"{after}.")
    return replace(proof, reason=reason)


def _formula(value: Any) -> Words:
    if isinstance(value, Number | Polynomial):
        return value.to_sympy()
    if isinstance(value, int | Fraction):
        return sympy.Rational(value)
    return value if isinstance(value, sympy.Basic) else (str(value),)


def refute(claim: Words, is_counterexample: Callable[[], bool], reason: str, **case: Any) -> Proof:
    """Refute ``claim`` by one case, which ``is_counterexample`` tests and ``reason`` explains."""
    proof = check(prose(claim), lambda **_: not is_counterexample(), [case])
    return replace(proof, reason=prose(reason)) if proof.status == "refuted" else proof


def shown(prove: Argument, instances: Argument) -> Argument:
    """Return the argument that is a proof followed by its instances. It runs once."""
    return cache(lambda: illustrated(prove(), instances()))


def _erratum(
    kind: Kind,
    place: str,
    printed: str,
    correction: str,
    *,
    page: int,
    about: About = "text",
    quoted: bool = False,
) -> Callable[[Refutation], Erratum]:
    """Turn a refutation into an entry of the errata. Its wording has LaTeX between dollar signs."""
    wording = prose(printed), prose(correction)

    def enter(refutation: Refutation) -> Erratum:
        run = partial(refutation, *wording)
        return Erratum(place, kind, *wording, run, page=page, about=about, paraphrased=not quoted)

    return enter


misprint = partial(_erratum, "misprint")
condition = partial(_erratum, "condition")
remark = partial(_erratum, "remark")


@dataclass
class Register:
    """The equations and remarks of some sections, in the order in which they are entered."""

    entries: list[Assertion] = field(default_factory=list)

    def equation(
        self, number: int, section: str, title: str, *errata: Erratum
    ) -> Callable[[Argument], Argument]:
        """Enter a numbered equation."""
        return self._entering(f"eq{number}", f"Equation ({number})", section, title, errata)

    def remark(
        self, key: str, place: str, title: str, *errata: Erratum
    ) -> Callable[[Argument], Argument]:
        """Enter an unnumbered display or remark, at a place such as "VI-G, after (70)"."""
        return self._entering(key, f"Section {place}", place.split(",")[0], title, errata)

    def noted(self, key: str, section: str, title: str, first: Erratum, *others: Erratum) -> None:
        """Enter a passage whose true form is the correction in the ``first`` of its errata."""

        def true_form() -> Proof:
            correction = first.proof.correction
            return first.proof if correction is None else correction

        self._entering(key, first.place, section, title, (first, *others))(true_form)

    def _entering(
        self, key: str, place: str, section: str, title: str, errata: tuple[Erratum, ...]
    ) -> Callable[[Argument], Argument]:
        def enter(argue: Argument) -> Argument:
            self.entries.append(Assertion(key, place, section, title, once := cache(argue), errata))
            return once

        return enter


def theorem(number: int, section: str, title: str, argue: Argument, *errata: Erratum) -> Assertion:
    """Return the entry for a theorem."""
    return Assertion(f"thm{number}", f"Theorem {number}", section, title, argue, errata)


def lemma(number: int, section: str, title: str, argue: Argument, *errata: Erratum) -> Assertion:
    """Return the entry for a lemma."""
    return Assertion(f"lem{number}", f"Lemma {number}", section, title, argue, errata)
