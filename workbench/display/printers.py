"""The one printer of formulas, as text and as LaTeX.

It is SymPy's, with the paper's j for the imaginary unit, and with integers of any length: Python
refuses to write one of more than 4,300 digits, and FLINT does not.

A value is written in SymPy's order, so that it reads as it does when the user prints it. A formula
in a sentence is written as in a paper: a sum runs by falling index and begins with a positive term,
and its text is what ``prove`` reads.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import sympy
from flint import fmpz
from sympy.printing.latex import LatexPrinter
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.str import StrPrinter

from workbench.display.characters import for_math_mode


class Member(sympy.Function):  # type: ignore[misc]
    """A member of a sequence of polynomials, with an ``index`` and an ``argument``.

    It leaves out the argument x, unless its printer ``shows_x``.
    """


def has_other_argument(*formulas: object) -> bool:
    """Return whether a polynomial is taken at something other than x. Then all show theirs."""
    return any(_has_other_argument(each) for each in formulas if isinstance(each, sympy.Basic))


@lru_cache(maxsize=16384)
def _has_other_argument(formula: sympy.Basic) -> bool:
    return any(node.argument != sympy.Symbol("x") for node in formula.atoms(Member))


def _digits(integer: int) -> str:
    return str(fmpz(int(integer)))


class _Text(StrPrinter):  # type: ignore[misc]
    shows_x = False

    _print_int = staticmethod(_digits)

    def _print_Integer(self, number: Any) -> str:
        return _digits(number.p)

    def _print_Rational(self, number: Any) -> str:
        return f"{_digits(number.p)}/{_digits(number.q)}"

    def _print_Exp1(self, number: Any) -> str:
        return "exp(1)"


class _Latex(LatexPrinter):  # type: ignore[misc]
    shows_x = False

    _print_int = staticmethod(_digits)

    def _print_Symbol(self, symbol: Any, style: str = "plain") -> str:
        return for_math_mode(super()._print_Symbol(symbol, style))

    def _print_Rational(self, number: Any) -> str:
        if number.q == 1:
            return _digits(number.p)
        sign = "- " if number.p < 0 else ""
        return rf"{sign}\frac{{{_digits(abs(number.p))}}}{{{_digits(number.q)}}}"


@lru_cache(maxsize=4096)
def _as_in_papers(total: sympy.Expr) -> tuple[sympy.Expr, ...]:
    """Return the terms of a sum by falling index, beginning with a positive one."""
    terms = sorted(total.as_ordered_terms(), key=_falling_index)
    first = next((term for term in terms if not term.could_extract_minus_sign()), terms[0])
    terms.remove(first)
    return (first, *terms)


def _falling_index(term: sympy.Expr) -> tuple[int, ...]:
    indices = [node.index.as_coeff_Add() for node in term.atoms(Member)]
    return min(((not rest, -int(constant)) for constant, rest in indices), default=(2,))


class _TextInSentence(_Text):
    def _print_Add(self, total: Any, order: str | None = None) -> str:
        return str(super()._print_Add(sympy.Add(*_as_in_papers(total), evaluate=False), "none"))

    def _print_Dummy(self, symbol: Any) -> str:
        return str(symbol.name)

    def _print_Relational(self, relation: Any) -> str:
        sign = relation.rel_op.replace("==", "=")
        return f"{self._print(relation.lhs)} {sign} {self._print(relation.rhs)}"

    def _print_Or(self, node: Any) -> str:
        return str(self.stringify(node.args, " or ", PRECEDENCE["Or"]))

    def _print_Piecewise(self, node: Any) -> str:
        cases = (
            self._print(value) + ("" if when is sympy.true else f" if {self._print(when)}")
            for value, when in node.args
        )
        return f"({', else '.join(cases)})"

    def _print_Sum(self, node: Any, name: str = "sum") -> str:
        shown = self._print(node.function)
        for limit in node.limits:
            shown = f"{name}({shown}, {', '.join(map(self._print, limit))})"
        return str(shown)

    def _print_Product(self, node: Any) -> str:
        return self._print_Sum(node, "prod")

    def _print_KroneckerDelta(self, node: Any) -> str:
        return f"delta({self.stringify(node.args, ', ')})"

    def _print_Abs(self, node: Any) -> str:
        return f"abs({self._print(*node.args)})"

    def _print_Derivative(self, node: Any) -> str:
        parts = [node.expr]
        for variable, count in node.variable_count:
            parts += [variable] if count == 1 else [variable, count]
        return f"diff({', '.join(map(self._print, parts))})"


class _LatexInSentence(_Latex):
    def _print_Add(self, total: Any, order: str | None = None) -> str:
        """Put each Σ last, where no other term can be taken for a part of it."""
        terms = sorted(_as_in_papers(total), key=lambda term: term.has(sympy.Sum))
        return str(super()._print_Add(sympy.Add(*terms, evaluate=False), "none"))


def text(formula: object, *, in_sentence: bool = False, shows_x: bool = False) -> str:
    """Return a SymPy expression as plain text."""
    printer = _TextInSentence() if in_sentence else _Text()
    printer.shows_x = shows_x
    return str(printer.doprint(formula))


def latex(formula: object, *, in_sentence: bool = False, shows_x: bool = False) -> str:
    """Return a SymPy expression as LaTeX for math mode."""
    printer = (_LatexInSentence if in_sentence else _Latex)({"imaginary_unit": "rj"})
    printer.shows_x = shows_x
    return str(printer.doprint(formula))


def linear_combination(terms: Sequence[tuple[Any, str]], as_latex: bool = False) -> str:
    """Return the sum of SymPy coefficients times names, in the order given.

    >>> linear_combination([(sympy.Rational(1, 2), "s[0]"), (sympy.Integer(-1), "s[1]")])
    '1/2*s[0] - s[1]'
    """
    parts = []
    for coefficient, name in terms:
        is_negative = coefficient.could_extract_minus_sign()
        size = -coefficient if is_negative else coefficient
        written = latex(size) if as_latex else text(size)
        if size.is_Add:
            written = rf"\left({written}\right)" if as_latex else f"({written})"
        product = name if size == 1 else written + (r"\," if as_latex else "*") + name
        parts.append(("- " if is_negative else "+ ") + product)
    joined = " ".join(parts) or "+ 0"
    return joined[2:] if joined.startswith("+") else "-" + joined[2:]
