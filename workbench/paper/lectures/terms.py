"""Formulas that are printed in the order in which they were written.

SymPy sorts and expands as it builds, so ½(C[n+k] + C[n−k]) comes back as two halves in another
order. Each operation on a ``Term`` builds both its value, which the kernel gets, and its LaTeX,
which the reader gets. A line is written once, and the two cannot drift apart.

>>> n, k = letters("n k")
>>> mean = HALF * (C(n + k) + C(n - k))
>>> mean.shown, mean.value
((1/2)(C_(n+k) + C_(n−k)), C[-k + n]/2 + C[k + n]/2)
"""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from fractions import Fraction
from itertools import pairwise
from typing import Any, TypeAlias

import sympy

from workbench import notation
from workbench.display import Formula, Words, formula, words
from workbench.proof import logic
from workbench.proof.logic import Statement


class Binding(IntEnum):
    """How tightly a term holds together. Inside a tighter operation it needs brackets."""

    SUM = 0
    """Also a term that begins with a minus."""
    OPEN = 1
    """A term with Σ or a slash, which would take in a factor on its right."""
    PRODUCT = 2
    ATOM = 3


@dataclass(frozen=True)
class Term:
    """A value, and how it is written."""

    value: sympy.Expr
    latex: str
    binding: Binding = Binding.ATOM

    @property
    def shown(self) -> Formula:
        """The term for a sentence or a table."""
        return formula(self.latex)

    def within(self, binding: Binding) -> Term:
        """Return the term, in brackets if it is looser than this."""
        return self if self.binding >= binding else Term(self.value, _bracketed(self.latex))

    def __add__(self, other: Operand) -> Term:
        right = term(other).within(Binding.OPEN)
        return Term(self.value + right.value, f"{self.latex} + {right.latex}", Binding.SUM)

    def __sub__(self, other: Operand) -> Term:
        right = term(other).within(Binding.OPEN)
        return Term(self.value - right.value, f"{self.latex} - {right.latex}", Binding.SUM)

    def __neg__(self) -> Term:
        return Term(-self.value, f"-{self.within(Binding.OPEN).latex}", Binding.SUM)

    def __mul__(self, other: Operand) -> Term:
        left, right = self.within(Binding.PRODUCT), term(other).within(Binding.OPEN)
        # Two numbers side by side would read as one.
        gap = r" \cdot " if re.match(r"\d|\\t?frac\{\d+\}", right.latex) else " "
        binding = min(right.binding, Binding.PRODUCT)
        return Term(left.value * right.value, left.latex + gap + right.latex, binding)

    def __truediv__(self, other: Operand) -> Term:
        below = term(other)
        latex = rf"\frac{{{self.latex}}}{{{below.latex}}}"
        return Term(self.value / below.value, latex, Binding.PRODUCT)

    def __pow__(self, other: Operand) -> Term:
        base, power = self.within(Binding.ATOM), term(other)
        # The power of a wave stands at its name.
        cut = len(r"\cos") if base.latex.startswith((r"\cos", r"\sin")) else len(base.latex)
        latex = f"{base.latex[:cut]}^{{{power.latex}}}{base.latex[cut:]}"
        return Term(base.value**power.value, latex, Binding.PRODUCT)

    def over(self, other: Operand) -> Term:
        """Return the quotient with a slash, which keeps a line low."""
        above, below = self.within(Binding.PRODUCT), term(other).within(Binding.ATOM)
        return Term(above.value / below.value, f"{above.latex}/{below.latex}", Binding.OPEN)

    def __radd__(self, other: Operand) -> Term:
        return term(other) + self

    def __rsub__(self, other: Operand) -> Term:
        return term(other) - self

    def __rmul__(self, other: Operand) -> Term:
        return term(other) * self


Operand: TypeAlias = "Term | int | Fraction | sympy.Expr"
Function: TypeAlias = Callable[..., Term]


def term(operand: Operand) -> Term:
    """Return a number or a SymPy expression as a term, in the usual order."""
    if isinstance(operand, Term):
        return operand
    value = sympy.S.One * operand
    latex = words.math(value)
    if value.is_Rational:
        latex = latex.replace(r"\frac", r"\tfrac")
    if value.is_Add or latex.startswith("-"):
        return Term(value, latex, Binding.SUM)
    is_atom = value.is_Atom and (value.is_Integer or not value.is_Rational)
    return Term(value, latex, Binding.ATOM if is_atom else Binding.PRODUCT)


def letters(names: str, **assumptions: bool) -> list[Term]:
    """Return a term for each of these letters."""
    return [term(each) for each in sympy.symbols(names, seq=True, **assumptions)]


def _bracketed(latex: str) -> str:
    is_tall = re.search(r"\\frac|\\sum", latex)
    return rf"\left({latex}\right)" if is_tall else f"({latex})"


def plus(start: Term, number: int | Fraction) -> Term:
    """Return start + number as one would write it: with no + 0, and no + (−1)."""
    if number == 0:
        return start
    return start + number if number > 0 else start - -number


def signed(sign: int, value: Term) -> Term:
    """Return a term times 1, −1 or 0."""
    return {1: value, -1: -value, 0: term(0)}[sign]


def sequence(letter: str, member: Callable[[sympy.Expr, sympy.Expr], sympy.Expr]) -> Function:
    """Return the function that writes a polynomial of a sequence, perhaps at a point."""

    def written(index: Operand, point: Operand | None = None) -> Term:
        place, at = term(index), term(x if point is None else point)
        argument = "" if point is None else _bracketed(at.latex)
        return Term(member(place.value, at.value), f"{letter}_{{{place.latex}}}{argument}")

    return written


def slope(polynomial: Callable[[Term], Term], point: Term) -> Term:
    """Return the derivative at a point, of a polynomial whose name is one letter."""
    name = polynomial(point).latex
    value = polynomial(x).value.diff(x.value).subs(x.value, point.value)
    return Term(value, f"{name[0]}'{name[1:]}")


def wave(name: str, angle: Term) -> Term:
    """Return the "cos" or the "sin" of an angle."""
    return Term(getattr(sympy, name)(angle.value), f"\\{name}{_bracketed(angle.latex)}")


def cos(angle: Term) -> Term:
    """Return the cosine."""
    return wave("cos", angle)


def sin(angle: Term) -> Term:
    """Return the sine."""
    return wave("sin", angle)


def series(summand: Term, counter: Term, first: Operand, last: Operand) -> Term:
    """Return the sum from the first value of the counter to the last."""
    start, end, body = term(first), term(last), summand.within(Binding.PRODUCT)
    value = sympy.Sum(body.value, (counter.value, start.value, end.value))
    latex = rf"\sum_{{{counter.latex} = {start.latex}}}^{{{end.latex}}} {body.latex}"
    return Term(value, latex, Binding.OPEN)


x, pi, HALF, MINUS_ONE = map(term, (notation.nodes.x, sympy.pi, Fraction(1, 2), -1))
C = sequence("C", notation.C)
"""The Chebyshev sequence that begins with 1 and ax + b, for any a and b."""
KINDS = {letter: sequence(letter, notation.KINDS[letter]) for letter in "TUVW"}


# Claims


@dataclass(frozen=True)
class Claim:
    """A statement for the kernel, and how it is written."""

    statement: Statement
    shown: Words


def chain(first: Operand, *rest: Any, modulo: Term | None = None) -> Claim:
    """Return terms with a sign between each two, as in ``chain(0, "<=", k, "<", n)``."""
    signs, sides = rest[::2], [term(each) for each in (first, *rest[1::2])]
    spelled = {"!=": r"\ne", "<=": r"\le", ">=": r"\ge", "=": r"\equiv" if modulo else "="}
    latex, links = sides[0].latex, []
    for sign, (left, right) in zip(signs, pairwise(sides), strict=True):
        latex += f" {spelled.get(sign, sign)} {right.latex}"
        links.append(logic.relation(left.value, sign, right.value, modulo and modulo.value))
    latex += rf" \pmod{{{modulo.latex}}}" if modulo else ""
    return Claim(logic.all_of(*links) if links[1:] else links[0], formula(latex))


def equal(first: Operand, *others: Operand, modulo: Term | None = None) -> Claim:
    """Return that all these terms are equal, perhaps modulo a polynomial."""
    return chain(first, *(part for each in others for part in ("=", each)), modulo=modulo)


def both(*claims: Claim) -> Claim:
    """Return that all the claims hold."""
    *others, last = (each.shown for each in claims)
    statement = logic.all_of(*(each.statement for each in claims))
    return Claim(statement, (words.listed(others), " and ", last))


def either(*claims: Claim) -> Claim:
    """Return that one of the claims holds. The comma makes "and" bind more tightly."""
    statement = logic.any_of(*(each.statement for each in claims))
    return Claim(statement, words.listed((each.shown for each in claims), ", or "))


def when(condition: Claim, claim: Claim) -> Claim:
    """Return that the condition implies the claim."""
    statement = logic.implies(condition.statement, claim.statement)
    return Claim(statement, ("If ", condition.shown, ", then ", claim.shown))
