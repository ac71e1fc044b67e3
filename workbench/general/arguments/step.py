"""One line of a derivation, and how the prover is asked about it.

The prover has no power form for the root of a parameter, and takes some letters for integers. So
before it sees a line, each parameter gets a neutral name, and each such root becomes a new letter.
Where the radicand is linear in a parameter, that parameter is written in the new letter, so that
nothing is lost. Otherwise the line has to hold for every value of the letter.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import sympy

from workbench import stored
from workbench.display import Displayable, Equation, Words, words
from workbench.exact import x
from workbench.exact.zeros import PolynomialZero
from workbench.models.core.shift import POSITION, SIZE
from workbench.models.formulas import Problem
from workbench.proof import Proof, deduce, identity

_INDEX = sympy.Symbol("l")


@dataclass(frozen=True, repr=False)
class Step(Displayable):
    """A statement with its reason. ``proof`` is None for what is given, or is a definition."""

    topic: str
    statement: Words
    reason: Words
    proof: Proof | None = None

    @staticmethod
    def shown_by(topic: str, statement: Words, reason: Words, premises: Iterable[Proof]) -> Step:
        """Return the step that follows from these premises."""
        return Step(topic, statement, reason, deduce(statement, premises, reason))

    def __reduce__(self) -> stored.Call:
        return stored.call("Step", **vars(self))

    @property
    def status(self) -> str:
        """That of the proof, or "given"."""
        return "given" if self.proof is None else self.proof.status

    def to_text(self) -> str:
        return words.text(self.statement)

    def to_latex(self) -> str:
        return words.math(self.statement)

    def __repr__(self) -> str:
        return f"<Step, {self.status}: {self.to_text()}>"


def holds(
    problem: Problem,
    left: sympy.Expr,
    right: sympy.Expr | int = 0,
    *,
    where: Mapping[sympy.Symbol, sympy.Expr] | None = None,
    modulo: sympy.Expr | None = None,
) -> Proof:
    """Prove an equation for every size, every index and every value of the parameters."""
    shown = Equation((left, sympy.S.One * right), modulus=modulo)
    parts = sympy.Tuple(*shown.sides, modulo or 0).xreplace(dict(where or {}))
    one, other, modulus = _neutral(_without_radicals(parts), problem)
    proof = identity(one, other, modulo=None if modulo is None else modulus)
    meanings = [(" at ", Equation(pair)) for pair in (where or {}).items()]
    reason = "" if proof.status == "proved" else proof.reason
    return replace(
        proof, claim=(shown, *meanings), steps=(), reason=reason, valid="", cofactor=None
    )


def with_roots_named(*parts: sympy.Expr) -> sympy.Tuple:
    """Return the formulas with a letter for each n-th root, and for each zero without a formula."""
    whole, letters = sympy.Tuple(*parts), defaultdict[object, sympy.Dummy](sympy.Dummy)
    named = {zero: letters[zero] for zero in whole.atoms(PolynomialZero, sympy.CRootOf)}
    for power in whole.atoms(sympy.Pow):
        if sympy.denom(power.exp).free_symbols:
            multiple, unit = power.exp.as_coeff_Mul()
            named[power] = letters[power.base, unit] ** multiple
    return whole.xreplace(named)


def _without_radicals(parts: sympy.Tuple) -> sympy.Tuple:
    for arc in sorted(parts.atoms(sympy.acos), key=str):
        angle = sympy.Dummy()
        parts = parts.xreplace({arc: angle}).xreplace({arc.args[0]: sympy.cos(angle)})
    while radicands := {power.base for power in parts.atoms(sympy.Pow) if _is_radical(power)}:
        radicand, letter = min(radicands, key=sympy.default_sort_key), sympy.Dummy()
        powers = (p for p in parts.atoms(sympy.Pow) if _is_radical(p) and p.base == radicand)
        parts = parts.xreplace({power: letter ** (2 * power.exp) for power in powers})
        relation = sympy.numer(sympy.together(radicand - letter**2))
        # A letter in an exponent, an index or an angle has to stay a letter.
        exponents = (power.exp for power in parts.atoms(sympy.Pow))
        arguments = (node.args[0] for node in parts.atoms(sympy.Function))
        kept = sympy.Tuple(x, *exponents, *arguments).free_symbols
        for parameter in sorted(radicand.free_symbols - kept, key=str):
            if (line := relation.as_poly(parameter)) is not None and line.degree() == 1:
                parts = parts.xreplace({parameter: -line.TC() / line.LC()})
                break
    return parts


def _is_radical(power: sympy.Pow) -> bool:
    factors = [term.as_coeff_Mul()[0] for term in sympy.Add.make_args(power.exp)]
    return bool(power.base.free_symbols) and max(factor.q for factor in factors) == 2


def _neutral(parts: sympy.Tuple, problem: Problem) -> sympy.Tuple:
    """Give the integers the letters that the prover knows as such, and everything else a number."""
    letters = problem.letters
    names = {x: x, POSITION: POSITION, letters.i: _INDEX, letters.l: _INDEX}
    names |= dict.fromkeys(problem.size.free_symbols, SIZE)
    others = sorted(parts.atoms(sympy.Symbol) - names.keys(), key=sympy.default_sort_key)
    return parts.xreplace(names | {s: sympy.Symbol(f"p_{at}") for at, s in enumerate(others)})
