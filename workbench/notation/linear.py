"""Shifts and boundary conditions: linear combinations of marks."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import TypeVar

import sympy

from workbench import limits
from workbench.errors import unknown
from workbench.notation.nodes import Mark, x
from workbench.notation.parser import Parser
from workbench.notation.reader import IMAGINARY, Dialect
from workbench.notation.source import Source
from workbench.notation.tokens import Kind

k, l, m, n, q = sympy.symbols("k l m n q")
Key = TypeVar("Key")

_NAMED_SHIFTS = {"time": "t[k+1]", "space": "(t[k-1] + t[k+1])/2"}
_SHIFT = Dialect(marks="tTCP")
_CONDITION = Dialect(letters=IMAGINARY | {"N": n}, marks="s")
_SIZES = {"N": n, "M": m}
_PLANE_POSITIONS = tuple("ijklmnxy")


def parse_shift(text: str, what: str = "shift") -> dict[int, sympy.Expr]:
    """Return the coefficient of each mark t[k + offset], in the position k and the size n.

    >>> parse_shift("q ⋄ t_n = ½(t_{n−1} + n t_{n+1})")
    {-1: 1/2, 1: k/2}
    """
    source = Source(text, what)
    name = text.strip().casefold()
    if name.isalpha() and len(name) > 2:
        if name not in _NAMED_SHIFTS:
            raise unknown(what, text, [*_NAMED_SHIFTS])
        source = Source(_NAMED_SHIFTS[name], what)
    parser = Parser(source, _SHIFT)
    position = _position(parser)
    size = {"k": sympy.Dummy(), "N": n} if position != "k" else {"N": n}
    parser.dialect = replace(_SHIFT, letters=IMAGINARY | size | {position: k})
    image = parser.sum()
    if parser.accept("="):
        image = _image(parser, image, parser.sum())
    parser.finish()
    if image.has(sympy.Dummy):
        message = f"the position is called {position} here, so k has no meaning."
        raise source.error(message, *parser.places.get(size["k"], (0, None)))
    if not image.has(Mark):
        raise source.error('a shift is a combination of marks, such as "(t[k-1] + t[k+1])/2".')
    shift = {}
    for mark, coefficient in _coefficients(parser, image).items():
        offset = mark.args[0] - k
        if not offset.is_Integer:
            message = f"the index of a mark must be {position} plus an integer."
            raise source.error(message, *parser.places[mark])
        limits.SHIFT_WIDTH.check(abs(int(offset)))
        shift[int(offset)] = coefficient
    return dict(sorted(shift.items()))


def parse_condition(text: str, what: str = "left") -> list[dict[tuple[int, int], sympy.Expr]]:
    """Return each equation as the coefficients of s[a*n + b], by (a, b), in left - right = 0.

    >>> parse_condition("s_n = a s_{n-1}, s[-1] = 0")
    [{(1, -1): -a, (1, 0): 1}, {(0, -1): 1}]
    """
    parser = Parser(Source(text, what), _CONDITION)
    return [dict(sorted(equation.items())) for equation in _equations(parser, _key)]


def parse_stencil(text: str, what: str = "shift") -> dict[tuple[int, int], sympy.Expr]:
    """Return the coefficient of each mark t[k + i, l + j], in k, l and the sizes n and m.

    >>> parse_stencil("t[i-1,j] + j*t_{i,j+1}")
    {(-1, 0): 1, (0, 1): l}
    """
    source = Source(text, what)
    example = 'a shift on the plane is a combination of marks, such as "t[k-1,l] + t[k,l+1]".'
    if text.strip().casefold() in _NAMED_SHIFTS:
        raise source.error(example)
    parser = Parser(source, replace(_SHIFT, axes=2))
    first = next(_letters_of_marks(parser), [])
    is_named = len(set(first)) == len(first) == 2 and set(first) <= set(_PLANE_POSITIONS)
    positions = first if is_named and set(first) != {"k", "l"} else ["k", "l"]
    unused = {letter: sympy.Dummy(letter) for letter in "kl" if letter not in positions}
    letters = IMAGINARY | _SIZES | unused | dict(zip(positions, (k, l), strict=True))
    parser.dialect = replace(parser.dialect, letters=letters)
    image = parser.sum()
    if parser.accept("="):
        image = _image(parser, image, parser.sum(), (k, l))
    parser.finish()
    for stray in image.atoms(sympy.Dummy):
        message = f"the position is ({', '.join(positions)}) here, so {stray.name} has no meaning."
        raise source.error(message, *parser.places.get(stray, (0, None)))
    stencil = {}
    for mark, coefficient in _coefficients(parser, image).items():
        i, j = mark.args[0] - k, mark.args[1] - l
        if not (i.is_Integer and j.is_Integer):
            message = "the indices of a mark must be {} plus an integer, and {} plus an integer."
            raise source.error(message.format(*positions), *parser.places[mark])
        limits.SHIFT_WIDTH.check(max(abs(int(i)), abs(int(j))))
        stencil[int(i), int(j)] = coefficient
    if not stencil:
        raise source.error(example)
    return dict(sorted(stencil.items()))


def parse_side_condition(
    text: str, what: str, along: sympy.Symbol
) -> list[dict[tuple[sympy.Expr, sympy.Expr], sympy.Expr]]:
    """Return each equation on a side of a rectangle, as the coefficients of s[·, ·] by its indices.

    ``along`` is the position that runs along the side. The text may have another letter for it.

    >>> parse_side_condition("s[n,j] = a*s[0,m-1-j]", "right", l)
    [{(0, -l + m - 1): -a, (n, l): 1}]
    """
    parser = Parser(Source(text, what), replace(_CONDITION, axes=2))
    used = {letter for letters in _letters_of_marks(parser) for letter in letters}
    others = used & set("ijxy")
    renamed = dict.fromkeys(others, along) if len(others) == 1 and used.isdisjoint("kl") else {}
    parser.dialect = replace(parser.dialect, letters=IMAGINARY | _SIZES | renamed)
    example = "s[-1,l]" if along == l else "s[k,-1]"

    def indices(parser: Parser, sample: Mark) -> tuple[sympy.Expr, sympy.Expr]:
        first, second = (sympy.expand(index) for index in sample.args)
        terms = [term for each in (first, second) for term in each.as_coefficients_dict().items()]
        if not all(c.is_Integer and letter in (1, along, n, m) for letter, c in terms):
            message = (
                f"{along} runs along the {what} side, as in {example}. An index is a sum of whole "
                f"multiples of {along}, n, m and 1."
            )
            raise parser.source.error(message, *parser.places[sample])
        limits.MODEL_SIZE.check(max(abs(int(c)) for _, c in terms))
        return first, second

    return _equations(parser, indices)


def _letters_of_marks(parser: Parser) -> Iterator[list[str]]:
    """Yield the letters in the indices of each mark."""
    for at, token in enumerate(parser.tokens):
        if token.kind is Kind.NAME and token.text in tuple(parser.dialect.marks):
            ahead = at + 1 + (parser.peek(at + 1).text == "_")
            group = parser.group(ahead)
            if parser.peek(ahead + len(group)).text == "[":
                group += parser.group(ahead + len(group))
            if len(group) > 1:
                yield [each.text for each in group if each.kind is Kind.NAME]


def _equations(parser: Parser, key: Callable[[Parser, Mark], Key]) -> list[dict[Key, sympy.Expr]]:
    """Read equations to the end of the text, and return their coefficients by the key of a mark."""
    equations = _chain(parser, key)
    while parser.accept(",", "and") or parser.is_after_break():
        parser.accept("and")
        equations += _chain(parser, key)
    parser.finish()
    return equations


def _position(parser: Parser) -> str:
    """Return the letter that the first mark uses for its position."""
    tokens = parser.tokens
    for at, token in enumerate(tokens):
        if token.kind is Kind.NAME and token.text in tuple(_SHIFT.marks):
            letters = (each.text for each in tokens[at + 1 : at + 7] if each.kind is Kind.NAME)
            letter = next(letters, "k")
            return letter if letter in tuple("ijlmn") else "k"
    return "k"


def _image(
    parser: Parser, left: sympy.Expr, right: sympy.Expr, at: tuple[sympy.Symbol, ...] = (k,)
) -> sympy.Expr:
    """Return what the equation says that q·t[k] is, on whichever side that stands."""
    for side, other in ((left, right), (right, left)):
        for operator in (x, q):
            scale = side / (operator * Mark(*at))
            if scale != 0 and not scale.has(Mark, operator):
                return other / scale
    mark = f"t[{','.join(map(str, at))}]"
    raise parser.source.error(f'one side of the equation must be "q {mark}" or "x {mark}".')


def _chain(parser: Parser, key: Callable[[Parser, Mark], Key]) -> list[dict[Key, sympy.Expr]]:
    """Read a = b = ..., and return its equations."""
    first = parser.token
    sides: list[sympy.Expr] = []
    while not sides or parser.accept("="):
        start = parser.token.start
        sides.append(parser.sum())
        if len(sides) == 1 and parser.token.text != "=":
            example = "s[-1] = s[0]" if parser.dialect.axes == 1 else "s[-1,l] = s[0,l]"
            raise parser.unexpected(f'an equation such as "{example}"')
        parser.require_marks(sides[-1], start, parser.peek(-1).end)
    equations = []
    for left, right in pairwise(sides):
        coefficients = _coefficients(parser, left - right)
        if not coefficients:
            raise parser.error("this equation holds for every signal, so it says nothing.", first)
        equations.append({key(parser, s): c for s, c in coefficients.items()})
    return equations


def _key(parser: Parser, sample: Mark) -> tuple[int, int]:
    b, multiple = sample.args[0].as_coeff_Add()
    a = multiple / n
    if not (a.is_Integer and b.is_Integer):
        message = "an index must be an integer, or a multiple of the size n plus an integer."
        raise parser.source.error(message, *parser.places[sample])
    limits.INDEX.check(max(abs(int(a)), abs(int(b))))
    return int(a), int(b)


def _coefficients(parser: Parser, combination: sympy.Expr) -> dict[Mark, sympy.Expr]:
    if combination.has(x):
        message = "x is the variable of the algebra, so it cannot be a coefficient."
        raise parser.source.error(message, *parser.places.get(x, (0, None)))
    terms = defaultdict(list)
    for mark, coefficient in _terms(combination):
        terms[mark].append(coefficient)
    totals = {mark: sympy.Add(*coefficients) for mark, coefficients in terms.items()}
    return {mark: total for mark, total in totals.items() if total != 0}


def _terms(combination: sympy.Expr) -> Iterator[tuple[Mark, sympy.Expr]]:
    """Yield each mark with a coefficient. The parser has made sure that this is linear."""
    if isinstance(combination, Mark):
        yield combination, sympy.S.One
    elif combination.is_Add:
        for term in combination.args:
            yield from _terms(term)
    elif combination.is_Mul:
        scale, rest = combination.as_independent(Mark)
        for mark, coefficient in _terms(rest):
            yield mark, scale * coefficient
