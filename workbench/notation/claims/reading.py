"""Claims: equations between expressions in sequences and sums, for the prover.

A letter has one meaning in the whole claim, with its modulus and its range. So all of these are
read before it is settled whether i is the imaginary unit.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import sympy

from workbench.display.printers import Member
from workbench.errors import InputError
from workbench.notation.arithmetic import FACTORIAL_NODES
from workbench.notation.claims.ranges import Inequality, read_range, slack
from workbench.notation.nodes import ITERATED, variables_of
from workbench.notation.parser import Parser
from workbench.notation.poles import Pole
from workbench.notation.reader import Dialect
from workbench.notation.recurrent import Definition
from workbench.notation.source import Source
from workbench.notation.tokens import INEQUALITIES
from workbench.stored import Storable

CLAIM = Dialect(letters={}, kinds="TUVWC", calculus=True)
_i, _j, _E = sympy.symbols("i j E")


@dataclass(frozen=True)
class Claim(Storable):
    """``sides[0] = sides[1] = ...``, perhaps modulo a polynomial and for a range of its letters."""

    sides: tuple[sympy.Expr, ...]
    modulus: sympy.Expr | None = None
    inequalities: tuple[Inequality, ...] = ()
    """The range, as it was given."""
    poles: tuple[Pole, ...] = ()
    """Where the claim may divide by zero, including what has cancelled since."""
    relation: str = "="
    integers: frozenset[sympy.Symbol] = frozenset()
    """Letters that are integers, although that may no longer be seen from the sides."""

    @property
    def bounds(self) -> tuple[sympy.Expr, ...]:
        """The claim is made where each of these is at least 0 ..."""
        return tuple(map(slack, self.inequalities))

    @property
    def divisors(self) -> tuple[sympy.Expr, ...]:
        """... and none of these is 0."""
        return tuple(pole.base for pole in self.poles if pole.is_divisor)

    @property
    def whole(self) -> sympy.Tuple:
        """The sides, the modulus and the range."""
        ends = (end for left, _, right in self.inequalities for end in (left, right))
        return sympy.Tuple(*self.sides, self.modulus or 0, *ends)

    def renamed(self, names: Mapping[sympy.Expr, sympy.Expr]) -> Claim:
        """Return the claim with each of these symbols replaced throughout."""
        return Claim(
            tuple(side.xreplace(names) for side in self.sides),
            None if self.modulus is None else self.modulus.xreplace(names),
            tuple((p.xreplace(names), sign, q.xreplace(names)) for p, sign, q in self.inequalities),
            tuple(pole.renamed(names) for pole in self.poles),
            self.relation,
            frozenset(names.get(letter, letter) for letter in self.integers),
        )


def parse_claim(
    text: str,
    what: str = "claim",
    modulo: str | None = None,
    definitions: Iterable[Definition] = (),
) -> Claim:
    """Return the claim. In it j is an index; the imaginary unit is I, or i if no index holds it.

    >>> claim = parse_claim("T_{n+1} ≡ -T_{n-1} (mod T_n) for n ≥ 1")
    >>> claim.sides, claim.modulus, claim.bounds
    ((T[n + 1], -T[n - 1]), T[n], (n - 1,))
    """
    dialect = replace(CLAIM, definitions=tuple(definitions))
    parser = Parser(Source(text, what), dialect)
    sides, relation = _sympy_equation(parser) if parser.accept("Eq") else _chain(parser)
    modulus = _modulus(parser)
    parsers = [parser]
    if modulo is not None:
        require_no_modulus(modulus)
        parsers.append(Parser(Source(modulo, "modulo"), dialect))
        modulus = parsers[-1].sum()
        parsers[-1].finish()
    inequalities = read_range(parser, counting(sympy.Tuple(*sides, modulus or 0)))
    parser.finish()
    return _settled(Claim(tuple(sides), modulus, tuple(inequalities), (), relation), parsers)


def require_no_modulus(modulus: sympy.Expr | None) -> None:
    """Refuse a second modulus."""
    if modulus is not None:
        raise InputError("The claim names a modulus already. Give it once, not in modulo too.")


def parse_side(text: str, what: str = "expression") -> sympy.Expr:
    """Return an expression of the kind that stands on one side of a claim.

    >>> parse_side("sum(U[2k], k, 0, n)")
    Sum(U[2*k], (k, 0, n))
    """
    return side_with_poles(text, what).sides[0]


def side_with_poles(
    text: str, what: str, letters: Iterable[str] = (), definitions: Iterable[Definition] = ()
) -> Claim:
    """Return an expression as a claim with one side. Each of ``letters`` is read as a symbol."""
    taken = {name: sympy.Symbol(name) for name in letters}
    parser = Parser(
        Source(text, what), replace(CLAIM, letters=taken, definitions=tuple(definitions))
    )
    value = parser.sum()
    parser.finish()
    return _settled(Claim((value,)), [parser])


def counting(expression: sympy.Basic) -> set[sympy.Symbol]:
    """Return the symbols in indices, exponents, limits, and wherever else only integers stand."""
    places = [node.index for node in expression.atoms(Member)]
    places += [node.args[-1] for node in expression.atoms(*FACTORIAL_NODES)]
    places += [end for node in expression.atoms(sympy.KroneckerDelta) for end in node.args]
    places += [node.derivative_count for node in expression.atoms(sympy.Derivative)]
    places += [node.exp for node in expression.atoms(sympy.Pow)]
    places += [limit for node in expression.atoms(*ITERATED) for limit in node.limits]
    return set(sympy.Tuple(*places).atoms(sympy.Symbol))


def _chain(parser: Parser) -> tuple[list[sympy.Expr], str]:
    sides = [parser.sum()]
    relation = parser.token.text
    if relation not in ("=", "!=", *INEQUALITIES):
        raise parser.unexpected('an equation such as "T[2*n] = 2*T[n]**2 - 1"')
    while parser.accept(relation):
        sides.append(parser.sum())
    return sides, relation


def _sympy_equation(parser: Parser) -> tuple[list[sympy.Expr], str]:
    parser.expect("(")
    left = parser.sum()
    parser.expect(",")
    right = parser.sum()
    parser.expect(")")
    return [left, right], "="


def _modulus(parser: Parser) -> sympy.Expr | None:
    is_bracketed = parser.is_before_modulus() and parser.accept("(")
    if not parser.accept("mod"):
        return None
    modulus = parser.sum()
    if is_bracketed:
        parser.expect(")")
    return modulus


def _is_before_a_sine(claim: Claim, integers: set[sympy.Symbol]) -> bool:
    """Return whether j counts nothing and multiplies a sine, as in cos θ + j sin θ."""
    arguments = sympy.Tuple(*claim.whole.atoms(sympy.Function), *claim.bounds)
    terms = (term.args for term in claim.whole.atoms(sympy.Mul) if _j in term.args)
    has_sine = any(isinstance(factor, sympy.sin) for factors in terms for factor in factors)
    return has_sine and _j not in integers and not arguments.has(_j)


def _settled(claim: Claim, parsers: list[Parser]) -> Claim:
    """Return the claim with what its texts showed, and with one meaning for each of i, j and E."""
    poles = tuple(pole for parser in parsers for pole in parser.poles)
    poles += tuple(Pole(p - q) for p, sign, q in claim.inequalities if sign == "!=")
    written = sympy.Tuple(claim.whole, *(each for parser in parsers for each in parser.places))
    integers = counting(written) | {s for pole in poles for s in pole.exponent.free_symbols}
    if any((left - right).has(_i) for left, _, right in claim.inequalities):
        integers.add(_i)
    bounds = tuple(each for each in claim.inequalities if each[1] != "!=")
    claim = replace(claim, inequalities=bounds, poles=poles, integers=frozenset(integers))
    is_variable = any(_i in variables_of(node) for node in written.atoms(sympy.Derivative))
    is_letter = _i in integers or is_variable or "i" in parsers[0].dialect.letters
    if not is_letter:
        claim = claim.renamed({_i: sympy.I})

    def refuse(letter: sympy.Symbol, message: str) -> None:
        for parser in parsers:
            if letter in parser.places and letter.name not in parser.dialect.letters:
                raise parser.source.error(message, *parser.places[letter])

    exponentials = claim.whole.atoms(sympy.exp)
    real = [node for node in exponentials if not node.has(sympy.I)]
    is_python = any(re.search(r"(?<![\w.])(1|\d*\.\d*)j\b", each.source.text) for each in parsers)
    if is_python or any(node.has(_j) for node in real) or _is_before_a_sine(claim, integers):
        refuse(_j, "in a claim j is an integer. Write I for the imaginary unit, or k for j.")
    if any(node.has(_i) and node.has(sympy.pi, sympy.Symbol("theta")) for node in real):
        refuse(_i, "i counts something here. Write I for the imaginary unit, or k for i.")
    if exponentials or written.has(sympy.E):
        refuse(_E, "E could be Euler's number or a parameter. Write e, or another letter.")
    return claim
