"""Expressions in Coq's syntax, term by term as they were read: nothing is simplified here.

No text of the user's reaches the file except through ``Printer.names`` and ``comment``.
"""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable

import sympy
from sympy.core.alphabets import greeks

from workbench.notation import C, Chebyshev
from workbench.proof.coq.fragment import is_sign, linear_terms
from workbench.terminal import printable

# Neither Coq nor our library uses these names, nor any that ends in a prime.
_FREE_NAME = re.compile(rf"(?![CRTUVWZ]$)([A-Za-z]|{'|'.join(greeks)})(_?[0-9]+|_[A-Za-z0-9]+)?")


def comment(text: str, indent: str = "") -> str:
    """Return a comment that no text can end early, or leave open.

    >>> print(comment('θ *) Axiom "'))
    (* theta * ) Axiom ' *)
    """
    plain = re.sub(r"[^ -~]", " ", printable(text, "ascii")).replace('"', "'")
    plain = plain.replace("(*", "( *").replace("*)", "* )")
    lines = textwrap.wrap(plain, 92, break_long_words=False, break_on_hyphens=False)
    return f"{indent}(* " + f"\n{indent}   ".join(lines) + " *)"


class Printer:
    """Writes the expressions of one theorem, and notes what they divide by.

    >>> from workbench.notation import parse_side
    >>> side = parse_side("T[n-k]/2 - (-1)^n*U[2n](-y)^2")
    >>> printer = Printer(side.free_symbols)
    >>> printer.sum(side), printer.divisors
    ('-sign n * U (2 * n) (-y) ^ 2 + T (n - k) x / 2', ['2'])
    """

    def __init__(self, symbols: Iterable[sympy.Symbol]) -> None:
        self.names: dict[sympy.Symbol, str] = {}
        self.divisors: list[str] = []
        for symbol in sorted(symbols, key=str):
            name = re.sub(r"\W+", "_", printable(symbol.name, "ascii")).strip("_")
            if not _FREE_NAME.fullmatch(name):
                name = f"{name}'" if name[:1].isalpha() else f"p{name}'"
            while name in self.names.values():
                name += "'"
            self.names[symbol] = name

    def sum(self, expression: sympy.Expr) -> str:
        """Return an element of the ring."""
        return _joined(map(self._product, expression.as_ordered_terms()))

    def atom(self, expression: sympy.Expr) -> str:
        """Return an element of the ring, as the argument of a function."""
        return _enclosed(self.sum(expression))

    def integer(self, expression: sympy.Expr) -> str:
        """Return a linear expression in the integer letters."""
        terms = []
        # Letters come before the constant, and n - k is not turned into -k + n.
        for c, letter in sorted(linear_terms(expression), key=lambda t: (t[1] == 1, t[0] < 0)):
            factors = [str(abs(c))] if abs(c) != 1 or letter == 1 else []
            factors += [self.names[letter]] if letter != 1 else []
            terms.append("-" * (c < 0) + " * ".join(factors))
        return _joined(terms)

    def _product(self, term: sympy.Expr) -> str:
        coefficient, rest = term.as_coeff_Mul()
        above = [str(abs(coefficient.p))] if abs(coefficient.p) != 1 else []
        below = [str(coefficient.q)] if coefficient.q != 1 else []
        for factor in [] if rest == 1 else rest.as_ordered_factors():
            if factor.is_Pow and factor.exp.is_Integer:
                power = f" ^ {abs(factor.exp)}" if abs(factor.exp) != 1 else ""
                (above if factor.exp > 0 else below).append(self._factor(factor.base) + power)
            else:
                above.append(self._factor(factor))
        self.divisors += [each for each in below if each not in self.divisors]
        return "-" * bool(coefficient < 0) + " / ".join([" * ".join(above) or "1", *below])

    def _factor(self, factor: sympy.Expr) -> str:
        if factor.is_Symbol:
            return self.names[factor]
        if is_sign(factor):
            return f"sign {self._index(factor.exp)}"
        if isinstance(factor, Chebyshev):
            parameters = map(self.atom, factor.first) if isinstance(factor, C) else ()
            place = self._index(factor.index), self.atom(factor.argument)
            return " ".join([factor.kind, *parameters, *place])
        if isinstance(factor, sympy.Sum):
            ((counter, lower, upper),) = factor.limits
            term = f"(fun {self.names[counter]} => {self.sum(factor.function)})"
            return f"sum {term} {self._index(lower)} {self._index(upper)}"
        return f"({self.sum(factor)})"

    def _index(self, expression: sympy.Expr) -> str:
        return _enclosed(self.integer(expression))


def _joined(terms: Iterable[str]) -> str:
    first, *others = terms
    return first + "".join(f" - {t[1:]}" if t.startswith("-") else f" + {t}" for t in others)


def _enclosed(text: str) -> str:
    return text if re.fullmatch(r"[\w']+", text) else f"({text})"
