"""A formula as the prover reads it: with a letter in the place of whatever it cannot take.

The identity then has to hold for every value of that letter, which is more than was asked. The
one exception is a zero that has no formula. It becomes x, and the identity a congruence modulo its
polynomial.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import count
from typing import Any

import sympy

from workbench.display import Equation, Words
from workbench.errors import InputError
from workbench.exact import x
from workbench.exact.zeros import PolynomialZero
from workbench.notation import Recurrent, parse_side
from workbench.notation.cycles import Periodic
from workbench.proof.logic.terms import is_integer_letter

UNSOLVED = PolynomialZero, sympy.CRootOf
_WITHOUT_POWER_FORM = sympy.acos, sympy.log, sympy.Abs, sympy.Product, Periodic, Recurrent


def as_integers(formula: Any, letters: Iterable[sympy.Symbol]) -> Any:
    """Return the formula as SymPy writes it once it knows that these letters are integers.

    >>> m = sympy.Symbol("m")
    >>> as_integers(sympy.floor(m + sympy.S.Half) + sympy.Mod(2 * m, 2), [m])
    m
    """
    whole = {letter: _integer(letter) for letter in letters}
    # The root of n² would become abs(n), so a root of a polynomial is set aside meanwhile.
    roots = (p for p in formula.atoms(sympy.Pow) if p.exp.is_Rational and not p.exp.is_Integer)
    whole |= {p: sympy.Dummy() for p in roots if p.base.has(*whole) and p.base.is_polynomial()}
    return formula.xreplace(whole).xreplace({new: old for old, new in whole.items()})


@cache
def _integer(letter: sympy.Symbol) -> sympy.Symbol:
    return sympy.Dummy(letter.name, integer=True)


def polynomial_of(zero: sympy.Expr) -> sympy.Expr:
    """Return the polynomial in x that defines a zero without a formula."""
    return zero.expr if isinstance(zero, PolynomialZero) else zero.poly.as_expr(x)


class Lettered:
    """Some formulas in the prover's letters, and what those stand for."""

    def __init__(self, parts: sympy.Tuple, integers: Mapping[sympy.Symbol, sympy.Symbol]) -> None:
        self.modulus: sympy.Expr | None = None
        self.meanings: dict[sympy.Symbol, sympy.Expr] = {}
        self._taken = {str(each) for each in parts.free_symbols}
        zeros = parts.atoms(*UNSOLVED)
        if len(zeros) == 1 and x not in parts.free_symbols:
            (self.meanings[x],) = zeros
            parts = sympy.Tuple(*parts.xreplace({self.meanings[x]: x}), polynomial_of(*zeros))
        parts = self._without_roots(parts, set(integers))
        parts = self._without_size_in_bases(parts, set(integers))
        constants = parts.atoms(*UNSOLVED, *_WITHOUT_POWER_FORM) | {
            power for power in parts.atoms(sympy.Pow) if power.exp.free_symbols - integers.keys()
        }
        ordered = sorted(constants, key=sympy.default_sort_key)
        parts = parts.xreplace({each: self._letter("w", each) for each in ordered})
        others = sorted(parts.free_symbols - integers.keys() - {x}, key=str)
        names = {each: self._name(each) for each in others} | dict(integers)
        self.meanings |= {new: old for old, new in integers.items() if _is_renamed(old, new, parts)}
        self.parts = tuple(parts.xreplace(names))
        if x in self.meanings:
            self.parts, self.modulus = self.parts[:-1], self.parts[-1]
        self.originals = {new: old for old, new in names.items()} | self.meanings

    def legend(self) -> Iterator[Words]:
        """Yield what each new letter stands for."""
        shown = sympy.Tuple(*self.parts).free_symbols
        return ((new, " stands for ", old) for new, old in self.meanings.items() if new in shown)

    def equation(self, count: int, relation: str) -> Equation:
        """Return the relation between the first few parts."""
        return Equation(self.parts[:count], relation, self.modulus)

    def _letter(self, stem: str, meaning: sympy.Expr) -> sympy.Symbol:
        known = (letter for letter, old in self.meanings.items() if old == meaning)
        names = (f"{stem}_{number}" if number else stem for number in count())
        letter = next(known, None) or sympy.Symbol(next(n for n in names if n not in self._taken))
        self._taken.add(letter.name)
        self.meanings[letter] = meaning
        return letter

    def _name(self, parameter: sympy.Symbol) -> sympy.Symbol:
        plain = sympy.Symbol(parameter.name)
        return plain if _is_read_as_number(plain) else self._letter("g", parameter)

    def _without_roots(self, parts: sympy.Tuple, integers: set[sympy.Symbol]) -> sympy.Tuple:
        """Name each n-th root, and take the whole multiples of n out of its exponent."""
        named = {}
        for power in sorted(parts.atoms(sympy.Pow), key=sympy.default_sort_key):
            top, below = sympy.together(power.exp).as_numer_denom()
            if letters := below.free_symbols & integers:
                multiple, order = below.primitive()
                whole, rest = sympy.div(top / multiple, order, *letters)
                root = self._letter("r", power.base ** (1 / order))
                named[power] = power.base**whole * root**rest
        return parts.xreplace(named)

    def _without_size_in_bases(
        self, parts: sympy.Tuple, integers: set[sympy.Symbol]
    ) -> sympy.Tuple:
        """Write n**(l + 1) as n·h**l. Beside a geometric sum, h stands for n in every base."""
        powers = [power for power in parts.atoms(sympy.Pow) if power.exp.free_symbols]
        powers = [power for power in powers if power.base.free_symbols & integers]
        sizes = sympy.Tuple(*(power.base for power in powers)).free_symbols & integers
        apart = {size: self._letter("h", size) for size in sorted(sizes, key=str)}

        def outside_exponents(term: sympy.Basic) -> sympy.Basic:
            if isinstance(term, sympy.Sum):
                return sympy.Sum(outside_exponents(term.function), *term.limits)
            if term.is_Pow:
                return outside_exponents(term.base) ** term.exp
            return (
                term.func(*map(outside_exponents, term.args))
                if term.args
                else apart.get(term, term)
            )

        if apart and parts.has(sympy.Sum):
            # A bound on n holds no power, and stays as it is.
            return sympy.Tuple(*(outside_exponents(p) if p.has(sympy.Pow) else p for p in parts))
        splits = ((power, *sympy.expand(power.exp).as_coeff_Add()) for power in powers)
        return parts.xreplace(
            {p: p.base**fixed * p.base.xreplace(apart) ** rest for p, fixed, rest in splits}
        )


def _is_renamed(old: sympy.Symbol, new: sympy.Symbol, parts: sympy.Tuple) -> bool:
    return old.name != new.name and not old.is_Dummy and parts.has(old)


@cache
def _is_read_as_number(letter: sympy.Symbol) -> bool:
    try:
        return not is_integer_letter(letter) and parse_side(letter.name, "a name") == letter
    except InputError:
        return False
