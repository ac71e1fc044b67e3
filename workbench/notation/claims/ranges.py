"""The range of a claim: ``for n >= 1, 0 <= k < n``, or ``for all m, n``.

A comma does two jobs there. It parts one condition from the next, and it lists letters that share
their bounds, as in ``m, n >= 1`` and ``0 <= k, l < n``. We first read every comma in the first
way, and then join the pieces that make a list:

* A lone letter joins the letter next to it.
* ``0 <= k`` and ``l < n`` join, since their signs point the same way and each is only half a range.
* ``j < k`` and ``l < n`` could be either, and are refused.

A condition ``k != m`` stands by itself. So do ``k = 0, ..., n - 1`` and ``m, n ∈ Z``.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise, product
from typing import TypeAlias

import sympy

from workbench import limits
from workbench.errors import InputError
from workbench.notation.reader import Reader
from workbench.notation.tokens import INEQUALITIES, Token

Inequality: TypeAlias = tuple[sympy.Expr, str, sympy.Expr]

# In "for all x, n >= 1" the bound is on n alone.
_VARIABLES = frozenset(sympy.symbols("x y z theta"))
_TOO_MANY = "It also limits the conditions of a range."


@dataclass
class _Chain:
    """Lists of expressions with a sign between each list and the next."""

    lists: list[list[sympy.Expr]]
    signs: list[str]
    joint: str
    """The word or comma before it."""
    first: Token
    is_closed: bool = False
    """Whether no other condition can share its letters."""

    def starts_with_letter(self) -> bool:
        return bool(self.lists[0][0].is_Symbol)

    def ends_with_letter(self) -> bool:
        return bool(self.lists[-1][-1].is_Symbol)

    def symbols(self) -> set[sympy.Symbol]:
        return {s for part in self.lists for each in part for s in each.free_symbols}

    def extend(self, other: _Chain) -> None:
        """Join the last list of this chain and the first of ``other``."""
        self.lists[-1:] = [self.lists[-1] + other.lists[0], *other.lists[1:]]
        self.signs += other.signs


def read_range(
    reader: Reader, integers: set[sympy.Symbol], *, once: bool = False
) -> list[Inequality]:
    """Read the rest of the text as a range, or one condition, and return each inequality by itself.

    ``integers`` are the letters that count something in the claim.
    """
    variables = _VARIABLES - integers
    pieces = [_chain(reader, reader.take().text)] if once else _chains(reader, integers)
    limits.PROOF_VARIABLES.check(len(pieces), _TOO_MANY)
    chains = _joined(reader, pieces)
    inequalities = []
    for chain in chains:
        if not (chain.signs or chain.is_closed) and chain is chains[0] and chain.joint != "for":
            message = 'a letter alone is no range. Write a bound such as "n >= 1", or "for all".'
            raise reader.error(message, chain.first)
        lists = [[each for each in part if each not in variables] or part for part in chain.lists]
        for (lefts, rights), sign in zip(pairwise(lists), chain.signs, strict=True):
            limits.PROOF_VARIABLES.check(len(lefts) * len(rights), _TOO_MANY)
            for left, right in product(lefts, rights):
                if not sign.endswith("=") and not _is_rational(left - right):
                    message = "a strict bound must be rational. Use <= or >=."
                    raise reader.error(message, chain.first)
                inequalities.append((left, sign, right))
    return inequalities


def slack(inequality: Inequality) -> sympy.Expr:
    """Return what is at least 0 exactly where integer letters meet the inequality.

    >>> slack((sympy.Symbol("n"), ">", sympy.S.Half))
    2*n - 2
    """
    left, sign, right = inequality
    gap = left - right if sign.startswith(">") else right - left
    return gap if sign.endswith("=") else gap.as_numer_denom()[0] - 1


def _chains(reader: Reader, integers: set[sympy.Symbol]) -> list[_Chain]:
    """Read the conditions, with every comma taken to end one."""
    chains: list[_Chain] = []
    while reader.token.text in (",", "for", "and") or reader.is_after_break():
        words = []
        while reader.token.text in (",", "for", "and", "all"):
            words.append(reader.take().text)
        joint = "for" if {"for", "all"}.intersection(words) else (words or [";"])[-1]
        is_enclosed = reader.token.text == "(" and any(
            token.text in (*INEQUALITIES, "!=") for token in reader.group()
        )
        if is_enclosed:
            reader.take()
        chains.append(_chain(reader, joint))
        if reader.token.text in ("=", "∈") and not chains[-1].signs:
            chains.append(_listed(reader, _last_letters(chains), integers))
        if is_enclosed:
            while reader.accept(",", "and"):
                chains.append(_chain(reader, reader.peek(-1).text))
            reader.expect(")")
    return chains


def _chain(reader: Reader, joint: str) -> _Chain:
    first = reader.token
    if reader.source.text[reader.peek(-1).start] == ";":
        joint = ";"
    chain = _Chain([[reader.sum()]], [], joint, first)
    while reader.token.text in (*INEQUALITIES, "!="):
        chain.signs.append(reader.take().text)
        chain.lists.append([reader.sum()])
    if "!=" in chain.signs and chain.signs[1:]:
        raise reader.error('write "!=" as a condition of its own, as in "k != m".', first)
    if not chain.signs and not chain.starts_with_letter():
        raise reader.unexpected('a range such as "n >= 1"')
    return chain


def _last_letters(chains: list[_Chain]) -> _Chain:
    """Take the lone letters off the end, as one list."""
    letters = chains.pop()
    while chains and letters.joint == "," and not (chains[-1].signs or chains[-1].is_closed):
        chains[-1].extend(letters)
        letters = chains.pop()
    return replace(letters, is_closed=True)


def _listed(reader: Reader, letters: _Chain, integers: set[sympy.Symbol]) -> _Chain:
    """Read the values that the letters take: ``= 0, 1, ..., n - 1``, or a set of numbers."""
    (names,) = letters.lists
    are_integers = [each in integers or each.name in tuple("jklmn") for each in names]
    is_set = reader.take().text == "∈"
    numbers = reader.take().text if is_set else "Z"
    if any(each != (numbers in "NZ") for each in are_integers):
        message = (
            "j, k, l, m, n and the letters in an index or an exponent are integers, and no others "
            "are. Rename this letter."
        )
        raise reader.error(message, letters.first)
    if numbers == "N":
        if not (reader.accept("_") and reader.operand() == 0):
            raise reader.error(
                'N may start at 0 or at 1. Write a bound such as "n >= 1".', letters.first
            )
        return replace(letters, lists=[[sympy.S.Zero], names], signs=["<="])
    if is_set:
        return letters
    first, *last = _progression(reader, letters.first)
    return replace(
        letters, lists=[[first], names, *([last] if last else [])], signs=["<="] * (1 + len(last))
    )


def _progression(reader: Reader, first: Token) -> list[sympy.Expr]:
    """Read ``2, 3, ...`` or ``0, ..., n - 1``, and return its first value, and its last if any."""
    values = [reader.sum()]
    while reader.accept(",") and reader.token.text != ".":
        values.append(reader.sum())
    has_dots = all(reader.accept(".") for _ in range(3))
    if not has_dots or any(after - before != 1 for before, after in pairwise(values)):
        raise reader.error('write values in steps of 1, as in "k = 0, 1, ..., n - 1".', first)
    reader.accept(".")  # the end of the sentence
    start = reader.at
    if reader.accept(",") and reader.token.text not in ("for", "and"):
        last = reader.sum()
        if reader.token.text not in (*INEQUALITIES, "!=", "=", "∈"):
            return [values[0], last]
    reader.at = start
    return values[:1]


def _joined(reader: Reader, chains: list[_Chain]) -> list[_Chain]:
    """Join lone letters to the condition after them, and then conditions to one another."""
    lists: list[_Chain] = []
    for chain in chains:
        if lists and not lists[-1].signs and _leads_into(reader, lists[-2:], chain):
            lists[-1].extend(chain)
        else:
            lists.append(chain)
    joined: list[_Chain] = []
    for chain in lists:
        if joined and _share(reader, joined[-1], chain):
            joined[-1].extend(chain)
        else:
            joined.append(chain)
    return joined


def _could_be_list(before: _Chain, after: _Chain) -> bool:
    """Return whether letters stand on both sides of the joint, and none would bound itself."""
    if before.is_closed or after.is_closed:
        return False
    if "!=" in before.signs + after.signs and before.signs and after.signs:
        return False
    last, first = before.lists[-1][-1].free_symbols, sympy.Tuple(*after.lists[0]).free_symbols
    are_new = last.isdisjoint(after.symbols()) and first.isdisjoint(before.symbols())
    return after.joint in (",", "and") and bool(last and first and are_new)


def _leads_into(reader: Reader, earlier: list[_Chain], after: _Chain) -> bool:
    """Return whether the lone letters that end ``earlier`` belong to the condition after them."""
    letters = earlier[-1]
    is_listed = len(earlier) > 1 and letters.joint == "," and earlier[0].ends_with_letter()
    if not _could_be_list(letters, after) or (is_listed and after.joint == "and"):
        return False
    if not after.starts_with_letter() and len(after.signs) == 1:
        raise _unclear(reader, letters, after)
    return after.starts_with_letter()


def _share(reader: Reader, before: _Chain, after: _Chain) -> bool:
    """Return whether the letters on both sides of the joint are one list."""
    if not before.signs or not _could_be_list(before, after):
        return False
    are_letters = before.ends_with_letter() and after.starts_with_letter()
    if not after.signs or after.joint == "and":
        return are_letters and not after.signs
    is_one_way = len({sign[0] for sign in before.signs + after.signs}) == 1
    is_half_range = len(before.signs) == 1 and not before.starts_with_letter()
    if are_letters and is_one_way and is_half_range:
        return True
    is_between = is_half_range and len(after.lists[0]) > 1  # the l of 0 <= k, l, m >= 1
    if is_between or (is_one_way and (are_letters or is_half_range)):
        raise _unclear(reader, before, after)
    return False


def _unclear(reader: Reader, before: _Chain, after: _Chain) -> InputError:
    message = (
        f"it is not clear whether {before.lists[-1][-1]} and {after.lists[0][0]} share their "
        'bounds. Give each letter its own, with "and" between the conditions.'
    )
    return reader.error(message, before.first)


def _is_rational(gap: sympy.Expr) -> bool:
    """Return whether ``gap`` is a fraction with a fixed denominator, for integer letters."""
    top, bottom = gap.as_numer_denom()
    return bool(bottom.is_Integer and _is_whole(top))


def _is_whole(expression: sympy.Expr) -> bool:
    if expression.is_Pow:
        return bool(expression.exp.is_Integer and expression.exp > 0 and _is_whole(expression.base))
    if expression.is_Add or expression.is_Mul:
        return all(map(_is_whole, expression.args))
    return bool(expression.is_Integer or expression.is_Symbol)
