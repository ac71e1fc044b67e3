"""Sequences that the user defines: ``F[n+1] = F[n] + F[n-1], F[0] = 0, F[1] = 1``.

Each has one linear recurrence, and as many consecutive first values as that has steps. It holds
from those values on. With constant coefficients, of which the first is a number, it also runs
backwards, and defines every index.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import sympy

from workbench import limits
from workbench.display import words
from workbench.display.printers import Member
from workbench.errors import InputError
from workbench.notation import layout
from workbench.notation.arithmetic import is_nonzero_number
from workbench.notation.claims.ranges import Inequality, read_range, slack
from workbench.notation.claims.reading import CLAIM, counting
from workbench.notation.nodes import x
from workbench.notation.parser import Parser
from workbench.notation.poles import is_never_zero
from workbench.notation.recurrent import Definition, Recurrent
from workbench.notation.source import Source
from workbench.notation.tokens import Kind

_EXAMPLE = '"F[n+1] = F[n] + F[n-1], F[0] = 0, F[1] = 1"'


@dataclass(frozen=True)
class _Statement:
    """One equation, with what it divides by and the range that follows it."""

    left: sympy.Expr
    right: sympy.Expr
    divisors: list[sympy.Expr]
    inequalities: list[Inequality]

    @property
    def members(self) -> set[Recurrent]:
        return set(sympy.Tuple(self.left, self.right).atoms(Recurrent))


def parse_definitions(text: str, what: str = "given") -> list[Definition]:
    """Return the sequences that ``text`` defines.

    >>> (pell,) = parse_definitions("p[n+1] = 2p[n] + p[n-1], p[0] = 0, p[1] = 1")
    >>> [pell.written_out(n) for n in range(-2, 6)]
    [-2, 1, 0, 1, 2, 5, 12, 29]
    """
    source = Source(text, what)
    letters = _letters(source)
    if not letters:
        raise source.error(f"no sequence has a first value. Write it as in {_EXAMPLE}.")
    # While it is being read, a sequence is only a letter with an index.
    blanks = tuple(Definition(letter, x, (), sympy.S.Zero, 0, (), ()) for letter in letters)
    statements = list(_statements(Parser(source, replace(CLAIM, definitions=blanks))))
    if any(len({node.kind for node in each.members}) != 1 for each in statements):
        raise source.error("each equation must hold exactly one of the sequences being defined.")
    try:
        return [
            _definition(letter, [s for s in statements if letter in {n.kind for n in s.members}])
            for letter in letters
        ]
    except InputError as error:
        raise source.error(str(error)) from None


def _letters(source: Source) -> list[str]:
    """Return each letter that has an index right before an equals sign, and starts an equation."""
    tokens = layout.formula_tokens(source)
    found = []
    for at, token in enumerate(tokens[:-2]):
        is_first = at == 0 or tokens[at - 1].text in (",", "and", "=") or token.spaced
        index = at + 1 + (tokens[at + 1].text == "_")
        has_index = tokens[at + 1].text in ("_", "[")
        end = min(index + layout.width(tokens, index), len(tokens) - 1)
        is_numbered = all(each.kind is not Kind.NAME for each in tokens[index:end])
        if token.kind is Kind.NAME and is_first and has_index and is_numbered:
            found += [token.text] if tokens[end].text == "=" else []
    return list(dict.fromkeys(found))


def _statements(parser: Parser) -> Iterator[_Statement]:
    while parser.token.kind is not Kind.END:
        known = len(parser.poles)
        sides = [parser.sum()]
        parser.expect("=")
        sides.append(parser.sum())
        while parser.accept("="):
            sides.append(parser.sum())
        divisors = [pole.base for pole in parser.poles[known:]]
        inequalities = read_range(parser, set(), once=True) if parser.token.text == "for" else []
        yield from (_Statement(side, sides[-1], divisors, inequalities) for side in sides[:-1])
        if not parser.accept(",", "and") and not parser.is_after_break():
            parser.finish()
        parser.accept("and")


def _definition(letter: str, statements: list[_Statement]) -> Definition:
    recurrences = [s for s in statements if any(node.index.free_symbols for node in s.members)]
    if len(recurrences) != 1:
        raise InputError(f"{letter} needs one recurrence, as in {_EXAMPLE}.")
    (recurrence,) = recurrences
    n, lowest, coefficients, forcing = _linear_form(letter, recurrence)
    firsts = [each for each in statements if each is not recurrence]
    start, initial = _first_values(letter, firsts, len(coefficients) - 1)
    whole = sympy.Tuple(*coefficients, forcing, *initial)
    if whole.has(Member, sympy.Sum, sympy.Product, sympy.Derivative):
        raise InputError(
            f"the coefficients and first values of {letter} cannot hold a sequence, a sum, a "
            "product or a derivative."
        )
    if sympy.Tuple(*initial).has(n):
        raise InputError(f"the first values of {letter} cannot depend on {n}.")
    if unclear := (counting(whole) | whole.free_symbols & set(sympy.symbols("i j"))) - {n}:
        raise InputError(
            f"{min(unclear, key=str)} cannot be a parameter of {letter}: only {n} may count "
            "here, and the imaginary unit is I."
        )
    divisors = [each.subs(n, n - lowest) for s in statements for each in s.divisors]
    for divisor in (*divisors, coefficients[-1]):
        _require_no_zero(letter, divisor, n, start, lowest)
    bounds = [slack(each).subs(n, n - lowest) for each in recurrence.inequalities]
    if bounds not in ([], [n - start]) or any(each.inequalities for each in firsts):
        raise InputError(
            f"by its first values, the recurrence of {letter} holds for {n} >= {start - lowest}."
        )
    is_constant = not sympy.Tuple(*coefficients, *divisors).has(n)
    is_two_sided = is_constant and is_nonzero_number(coefficients[0]) and not bounds
    variables = tuple(sorted(whole.free_symbols - {n}, key=lambda s: (s == x, s.name)))
    return Definition(letter, n, coefficients, forcing, start, initial, variables, is_two_sided)


def _linear_form(
    letter: str, recurrence: _Statement
) -> tuple[sympy.Symbol, int, tuple[sympy.Expr, ...], sympy.Expr]:
    """Return the position n, the lowest offset from it, and the recurrence counted from there."""
    difference = recurrence.left - recurrence.right
    members = difference.atoms(Recurrent)
    positions = {node.index.as_coeff_Add()[1] for node in members}
    is_shifted = all(node.index.as_coeff_Add()[0].is_Integer for node in members)
    if len(members) < 2 or len(positions) != 1 or not is_shifted or positions == {x}:
        raise InputError(f"the recurrence must relate members such as {letter}[n+1], {letter}[n].")
    (n,) = positions
    if not n.is_Symbol:
        raise InputError(f"each index of {letter} must be one letter plus a whole number.")
    offsets = {int(node.index - n): sympy.Dummy() for node in members}
    lowest = min(offsets)
    limits.SHIFT_WIDTH.check(max(offsets) - lowest)
    linear = difference.xreplace({node: offsets[int(node.index - n)] for node in members})
    factors = [
        linear.diff(offsets[j]) if j in offsets else sympy.S.Zero
        for j in range(lowest, max(offsets) + 1)
    ]
    is_piecewise = any(each.has(*offsets.values()) for each in linear.atoms(sympy.Function))
    if is_piecewise or sympy.Tuple(*factors).has(*offsets.values()):
        raise InputError(f"the recurrence must be linear in {letter}.")
    forcing = -linear.xreplace(dict.fromkeys(offsets.values(), sympy.S.Zero))
    *coefficients, forcing = (each.subs(n, n - lowest) for each in (*factors, forcing))
    return n, lowest, tuple(coefficients), forcing


def _first_values(
    letter: str, statements: Sequence[_Statement], order: int
) -> tuple[int, tuple[sympy.Expr, ...]]:
    """Return the first index, and the values from there on."""
    for each in statements:
        if not isinstance(each.left, Recurrent):
            raise InputError(f"write a first value as in {letter}[0] = 1.")
    values = sorted(((int(s.left.index), s.right) for s in statements), key=lambda pair: pair[0])
    are_consecutive = all(after[0] == before[0] + 1 for before, after in pairwise(values))
    if len(values) != order or not are_consecutive:
        wanted = "one first value" if order == 1 else f"{order} consecutive first values"
        raise InputError(f"the recurrence of {letter} needs {wanted}.")
    return values[0][0], tuple(value for _, value in values)


def _require_no_zero(
    letter: str, divisor: sympy.Expr, n: sympy.Symbol, start: int, lowest: int
) -> None:
    """Refuse a recurrence that stops at some n, whatever its parameters are."""
    top = divisor.as_numer_denom()[0]
    for factor in sympy.Mul.make_args(top):
        if is_never_zero(factor) or is_nonzero_number(factor):
            continue
        symbols = sorted(factor.free_symbols - {n}, key=str)
        integers = {each for each in symbols if each.name in tuple("klmn")}
        polynomial = None if integers else factor.as_poly(n, *symbols)
        if polynomial is None or polynomial.is_zero or not polynomial.domain.is_Numerical:
            raise InputError(f"{letter} divides by {words.text(factor)}, which may be 0.")
        for part, _ in polynomial.factor_list()[1]:
            if part.free_symbols == {n} and part.degree(n) == 1:
                zero = -part.coeff_monomial(1) / part.coeff_monomial(n)
                if zero.is_Integer and zero >= start:
                    raise InputError(
                        f"the recurrence does not determine the next member of {letter} at "
                        f"{n} = {zero - lowest}. Give first values beyond that."
                    )
