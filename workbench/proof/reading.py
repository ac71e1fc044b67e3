"""From text or SymPy objects to a claim, in which one name is one symbol.

To SymPy, n and a positive integer n are two symbols that print alike. The prover works with plain
symbols, and what was declared of them becomes part of the range. Results get the user's own
symbols back.
"""

from __future__ import annotations

import itertools
import numbers
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import sympy

from workbench.errors import InputError
from workbench.notation import Claim, Definition, parse_claim, parse_side
from workbench.notation.claims.definitions import parse_definitions
from workbench.notation.claims.ranges import Inequality
from workbench.notation.claims.reading import require_no_modulus, side_with_poles
from workbench.notation.nodes import ITERATED, with_our_nodes
from workbench.notation.poles import Pole, poles_of
from workbench.polynomials import CLASSICAL
from workbench.polynomials.classical import with_classical_nodes
from workbench.proof.evidence import undecided
from workbench.proof.posing import integer_letters
from workbench.proof.record import Proof


@dataclass(frozen=True)
class Declarations:
    """The user's own symbol for each plain one that stands in for it."""

    symbols: Mapping[sympy.Symbol, sympy.Symbol]
    integers: frozenset[sympy.Symbol]

    def restored(self, proof: Proof) -> Proof:
        """Return the verdict in the user's symbols, unless it rests on a value they cannot take."""
        values = proof.counterexample or {}
        for plain, own in self.symbols.items():
            if plain.name not in values or _can_be(own, values[plain.name]):
                continue
            if plain not in self.integers:  # the sides differ at nearly every other point too
                return replace(proof, counterexample={})
            reason = (
                f"It fails at {plain} = {values[plain.name]}, which {plain} was declared not to "
                f"be. Of such declarations the prover uses only the sign; for an even {plain}, "
                f"write 2*{plain}."
            )
            return replace(undecided(proof.claim, reason), valid=proof.valid)
        if proof.cofactor is None:
            return proof
        return replace(proof, cofactor=proof.cofactor.xreplace(self.symbols))


def definitions_of(given: Any) -> list[Definition]:
    """Return the classical families, and the sequences that ``given`` defines."""
    classical = [family.definition for family in CLASSICAL.values()]
    return classical if given is None else [*classical, *parse_definitions(given)]


def read_claim(
    claim: Any, modulo: Any, definitions: Sequence[Definition] | None = None
) -> tuple[Claim, Declarations]:
    """Return the claim that text or a SymPy equation makes, with its modulus."""
    known = definitions_of(None) if definitions is None else definitions
    if isinstance(claim, sympy.Eq):
        read = _claim_of(expression_of(claim.lhs), expression_of(claim.rhs))
    elif isinstance(modulo, str):
        return _declared(parse_claim(claim, modulo=modulo, definitions=known))
    else:
        read = parse_claim(claim, definitions=known)
    if modulo is not None:
        require_no_modulus(read.modulus)
        names = [symbol.name for symbol in read.whole.free_symbols]
        modulus = _side(modulo, "modulo", names, known)
        poles, integers = read.poles + modulus.poles, read.integers | modulus.integers
        read = replace(read, modulus=modulus.sides[0], poles=poles, integers=integers)
    return _declared(read)


def read_expression(expression: Any) -> tuple[Claim, Declarations]:
    """Return text or a SymPy expression as a claim with one side."""
    return _declared(_side(expression, "expression", [], ()))


def expression_of(value: Any, what: str = "expression") -> sympy.Expr:
    """Return text, a number or a SymPy expression as an expression with exact decimals."""
    if isinstance(value, str):
        return parse_side(value, what)
    # Even a strict sympify runs the text inside a tuple or a dict, so it sees only numbers.
    is_number = isinstance(value, numbers.Number)
    expression = sympy.sympify(value, strict=True) if is_number else value
    if not isinstance(expression, sympy.Expr) or expression.has(sympy.Lambda):
        raise InputError(f"{what} must be text or a SymPy expression, not {type(value).__name__}.")
    decimals = {each: sympy.Rational(str(each)) for each in expression.atoms(sympy.Float)}
    return with_classical_nodes(with_our_nodes(expression.xreplace(decimals)))


def _side(value: Any, what: str, names: list[str], definitions: Sequence[Definition]) -> Claim:
    if isinstance(value, str):
        return side_with_poles(value, what, names, definitions)
    return _claim_of(expression_of(value, what))


def _claim_of(*sides: sympy.Expr) -> Claim:
    for side in sides:
        if side.is_commutative is False:
            raise InputError(f"{side} does not commute. The prover's letters stand for numbers.")
    return Claim(sides, poles=tuple(poles_of(sympy.Tuple(*sides))))


def _declared(claim: Claim) -> tuple[Claim, Declarations]:
    """Return the claim in plain symbols, with the range that SymPy's assumptions give them."""
    own = _own_symbols(claim.whole)
    claim = replace(claim, integers=integer_letters(claim))
    claim = claim.renamed({symbol: plain for plain, symbol in own.items()})
    letters = sorted(own.keys() & claim.integers & claim.whole.free_symbols, key=str)
    for letter in letters:
        if own[letter].is_integer is False:
            raise InputError(
                f"{letter} was declared not to be an integer, but j, k, l, m, n and every letter "
                "in an index or an exponent are integers to the prover."
            )
    signs = (bound for letter in letters for bound in _signs(letter, own[letter]))
    unsigned = [n for n in letters if not (own[n].is_positive or own[n].is_negative)]
    nonzero = (Pole(letter) for letter in unsigned if own[letter].is_zero is False)
    claim = replace(
        claim, inequalities=(*claim.inequalities, *signs), poles=(*claim.poles, *nonzero)
    )
    return claim, Declarations(own, claim.integers)


def _own_symbols(whole: sympy.Tuple) -> dict[sympy.Symbol, sympy.Symbol]:
    """Return the symbols that are not plain, by the plain symbol that takes the place of each."""
    counters = {k for node in whole.atoms(*ITERATED) for k in node.variables}
    symbols = {each for each in whole.free_symbols | counters if isinstance(each, sympy.Symbol)}
    taken = {each.name for each in symbols if not each.is_Dummy}
    own: dict[sympy.Symbol, sympy.Symbol] = {}
    for symbol in sorted(symbols, key=sympy.default_sort_key):
        name = symbol.name
        if symbol.is_Dummy:  # which differs from every other symbol on purpose
            numbered = (f"{name}{count or ''}" for count in itertools.count())
            name = next(each for each in numbered if each not in taken)
            taken.add(name)
        plain = sympy.Symbol(name)
        if plain != symbol and own.setdefault(plain, symbol) != symbol:
            raise InputError(
                f"Two symbols are called {name}, and were declared with different assumptions. "
                "Use the same symbol throughout, or give them different names."
            )
    return own


def _signs(letter: sympy.Symbol, declared: sympy.Symbol) -> Iterator[Inequality]:
    if declared.is_nonnegative:
        yield letter, ">" if declared.is_positive else ">=", sympy.S.Zero
    if declared.is_nonpositive:
        yield letter, "<" if declared.is_negative else "<=", sympy.S.Zero


def _can_be(symbol: sympy.Symbol, value: int) -> bool:
    facts = symbol.assumptions0.items()
    return all(getattr(sympy.Integer(value), f"is_{fact}", holds) == holds for fact, holds in facts)
