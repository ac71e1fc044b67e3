"""Terms: SymPy expressions that may hold a letter for a sequence, a polynomial or a matrix.

Every term has a sort. The symbols j, k, l, m, n and those declared so are integers, and any other
symbol is a complex number. The symbol x is the indeterminate, and is never given a value. A
``Head`` is a function symbol. It is either a letter, such as the h of h(x), or it is fixed, and
then only the textbook says what it means.

Matrices and vectors do not commute. All matrices are n × n, and all vectors have n entries.
For n ≤ 0 they are empty. Every term has a value: 1/0 counts as 0.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import astuple, dataclass
from functools import cached_property
from typing import Any, Literal, TypeAlias

import sympy
from sympy.printing.precedence import PRECEDENCE, precedence

from workbench import stored
from workbench.notation import C, Chebyshev
from workbench.notation.nodes import ITERATED, a, b, outermost, variables_of, x

Sort: TypeAlias = Literal["integer", "number", "point", "polynomial", "basis", "vector", "matrix"]
"""A point is a number or a polynomial in x. An argument of the sort "polynomial" binds its x."""
Letter: TypeAlias = "sympy.Symbol | Head"
Values: TypeAlias = Mapping[sympy.Expr, sympy.Expr]
"""A value for each symbol, and for each pattern such as a[k] or h(x), in terms of its k or x."""

INTEGER_NAMES = tuple("jklmn")
SIZE = sympy.Symbol("n")
EACH = sympy.Symbol("i", integer=True, nonnegative=True)
"""The index by which a notion speaks of a whole sequence. It may stand nowhere else."""


class Unjustified(Exception):
    """A rule of the kernel does not apply."""


@dataclass(frozen=True)
class Head:
    """A function symbol. In its spellings #1 is the first argument, and @1 the same in brackets."""

    text: str
    latex: str
    takes: tuple[Sort, ...] = ()
    gives: Sort = "number"
    is_fixed: bool = False

    @cached_property
    def key(self) -> str:
        """All its fields as one string, which SymPy can compare and sort."""
        return repr(self)

    def __call__(self, *arguments: Any) -> Any:
        kind = _NotCommuting if self.gives in ("vector", "matrix") else Applied
        term = sympy.Expr.__new__(kind, *(sympy.S.One * each for each in arguments))
        term.head = self
        return term

    def __reduce__(self) -> stored.Call:
        return stored.call("Head", *astuple(self))


class Applied(sympy.Expr):  # type: ignore[misc]
    """A head with its arguments."""

    __slots__ = ("head",)
    head: Head
    is_commutative = True
    is_number = False

    @property
    def func(self) -> Head:
        """What SymPy rebuilds the term with."""
        return self.head

    @property
    def precedence(self) -> int:
        """How tightly it binds in print. A term with a superscript needs brackets for another."""
        return int(PRECEDENCE["Pow" if "^" in self.head.latex else "Atom"])

    def __reduce_ex__(self, protocol: Any) -> stored.Call:
        return self.head, self.args

    def _hashable_content(self) -> tuple[Any, ...]:
        return (self.head.key, *self.args)

    def sort_key(self, order: Any = None) -> Any:
        """Sort after the plain symbols, by name and then by argument."""
        keys = tuple(each.sort_key(order) for each in self.args)
        return (4, 0, self.head.text), (len(keys), keys), sympy.S.One.sort_key(), sympy.S.One

    def _sympystr(self, printer: Any) -> str:
        return self._spelled(self.head.text, printer._print, "({})")

    def _latex(self, printer: Any) -> str:
        return self._spelled(self.head.latex, printer._print, r"\left({}\right)")

    def _spelled(self, template: str, show: Callable[[Any], str], brackets: str) -> str:
        def argument(match: re.Match[str]) -> str:
            place = int(match[2]) - 1
            value, is_whole = self.args[place], self.head.takes[place] == "polynomial"
            if is_whole and isinstance(value, Applied) and value.args == (x,):
                return show(value).removesuffix("(x)")
            is_compound = precedence(value) < PRECEDENCE["Atom"] or (
                isinstance(value, Applied) and is_whole
            )
            return brackets.format(show(value)) if match[1] == "@" and is_compound else show(value)

        return re.sub(r"([#@])(\d)", argument, template)


class _NotCommuting(Applied):
    __slots__ = ()
    is_commutative = False


IDENTITY = Head("I", "I", (), "matrix", is_fixed=True)()
RECIPROCAL = Head("1/@1", "1/@1", ("point",), is_fixed=True)


def _spellings(name: str) -> tuple[str, str]:
    return name, str(sympy.latex(sympy.Symbol(name.rstrip("'")))) + "'" * name.count("'")


def letter(name: str, sort: Sort) -> Any:
    """Return a letter for a matrix, a vector or a basis."""
    return Head(*_spellings(name), (), sort)()


def function(name: str, indices: int = 0, *, of_x: bool = False) -> Head:
    """Return a letter for a polynomial h(x), a sequence a[k], or both, as in P[k](x).

    >>> n, y = sympy.symbols("n y")
    >>> function("P", 1, of_x=True)(n + 1, y) * function("mu", 1)(n)
    P[n + 1](y)*mu[n]
    """
    text, latex = _spellings(name)
    if places := ",".join(f"#{place + 1}" for place in range(indices)):
        text, latex = f"{text}[{places}]", f"{latex}_{{{places}}}"
    argument = f"(#{indices + 1})" * of_x
    takes: tuple[Sort, ...] = tuple("integer" for _ in range(indices))
    return Head(text + argument, latex + argument, (*takes, "point") if of_x else takes)


def is_integer_letter(symbol: sympy.Expr) -> bool:
    """Return whether this is a symbol that stands for an integer."""
    return bool(symbol.is_Symbol and (symbol.is_integer or symbol.name in INTEGER_NAMES))


def letter_of(pattern: sympy.Expr) -> Letter:
    """Return what a pattern such as k, A or h(x) stands for."""
    return pattern.head if isinstance(pattern, Applied) else pattern


def letters_of(term: sympy.Basic) -> set[Letter]:
    """Return the free symbols and heads. A matrix depends on n, and the sequence C on a and b."""
    if isinstance(term, ITERATED):
        summand, counter, *ends = outermost(term)
        return (letters_of(summand) - {counter}).union(*map(letters_of, ends))
    found: set[Letter] = {term} if term.is_Symbol else {a, b} if isinstance(term, C) else set()
    if not isinstance(term, Applied):
        return found.union(*map(letters_of, term.args))
    for sort, argument in zip(term.head.takes, term.args, strict=True):
        found |= letters_of(argument) - ({x} if sort == "polynomial" else set())
    found |= set() if term.head.is_fixed else {term.head}
    return found | ({SIZE} if term.head.gives in ("basis", "vector", "matrix") else set())


def sort_of(term: sympy.Expr) -> Sort:
    """Return the narrowest sort that the term is seen to have."""
    if isinstance(term, Applied) and term.head.gives != "number":
        return term.head.gives
    if not term.is_commutative:
        return "vector" if "vector" in map(sort_of, term.args) else "matrix"
    if term.is_Integer or is_integer_letter(term):
        return "integer"
    if (term.is_Add or term.is_Mul) and {*map(sort_of, term.args)} == {"integer"}:
        return "integer"
    return "point" if x in letters_of(term) else "number"


def exponents_of(polynomial: sympy.Expr) -> Iterator[sympy.Expr]:
    """Yield the exponents that must not be negative, for this to be a polynomial in x."""
    if polynomial == x or x not in letters_of(polynomial):
        return
    if polynomial.is_Pow and sort_of(polynomial.exp) == "integer":
        yield polynomial.exp
    elif not _keeps_polynomials(polynomial):
        raise Unjustified(f"{polynomial} is no polynomial in x.")
    parts = polynomial.args[:1] if isinstance(polynomial, ITERATED) else polynomial.args
    for part in parts:
        yield from exponents_of(part)


def _keeps_polynomials(node: sympy.Expr) -> bool:
    """Return whether this is a polynomial in x, provided that its parts are."""
    if isinstance(node, Applied):
        pairs = zip(node.head.takes, map(sort_of, node.args), strict=True)
        return all(taken in ("point", "polynomial", sort) for taken, sort in pairs)
    if isinstance(node, ITERATED):
        return not sympy.Tuple(*node.limits).has(x)
    if isinstance(node, Chebyshev):
        return sort_of(node.index) == "integer"
    return bool(node.is_Add or node.is_Mul)


def require_no_capture(bound: Iterable[Letter], inside: set[Letter], values: Values) -> None:
    """Refuse values that hold a letter which is bound in the place where they would go."""
    for pattern, value in values.items():
        brought = letters_of(value) - letters_of(sympy.Tuple(*pattern.args))
        if letter_of(pattern) in inside and (caught := brought.intersection(bound)):
            raise Unjustified(f"The value of {pattern} holds the bound letter {caught.pop()}.")


def substituted(term: Any, values: Values, cancelled: list[sympy.Expr] | None = None) -> Any:
    """Return the term with these values for its free letters.

    SymPy turns a/b into 1 once a is b, which is wrong if that is 0. Such divisors are added to
    ``cancelled``.

    >>> k, y = sympy.symbols("k y")
    >>> h = function("h", of_x=True)
    >>> substituted(h(y + k), {h(x): x**2, k: sympy.S.One})
    (y + 1)**2
    """
    if term.is_Symbol or not values:
        return values.get(term, term)
    if isinstance(term, ITERATED):
        summand, counter, *ends = outermost(term)
        others = {pattern: value for pattern, value in values.items() if pattern != counter}
        require_no_capture([counter], letters_of(summand), others)
        limits = counter, *(substituted(end, values, cancelled) for end in ends)
        return term.func(substituted(summand, others, cancelled), limits)
    if isinstance(term, C) and not values.keys().isdisjoint({a, b}):
        raise Unjustified("The a and b of the sequence C take no values.")
    if isinstance(term, sympy.Derivative):
        if not values.keys().isdisjoint(variables_of(term)):
            raise Unjustified("The variable of a derivative takes no value.")
        require_no_capture(variables_of(term), letters_of(term), values)
    parts = [substituted(part, values, cancelled) for part in term.args]
    if isinstance(term, Applied):
        # The x of an argument that is a whole polynomial is not the x outside.
        outer = {pattern: value for pattern, value in values.items() if pattern != x}
        for place, sort in enumerate(term.head.takes):
            if sort == "polynomial" and x in values:
                parts[place] = substituted(term.args[place], outer, cancelled)
        for pattern, value in values.items():
            if letter_of(pattern) == term.head:
                return substituted(value, dict(zip(pattern.args, parts, strict=True)), cancelled)
    if tuple(parts) == term.args:
        return term
    result = term.func(*parts)
    if cancelled is not None and result.has(sympy.zoo, sympy.nan):
        raise Unjustified(f"{term} has no value here.")
    if cancelled is not None and term.is_Mul and (divisors := [*_divisors(sympy.Tuple(*parts))]):
        is_same = sympy.Mul(*map(_shielded, parts)) == _shielded(result)
        cancelled += [] if is_same else divisors
    return result


def _is_reciprocal(term: sympy.Basic) -> bool:
    return bool(term.is_Pow and not term.base.is_Rational and term.exp.could_extract_minus_sign())


def _divisors(term: sympy.Basic) -> Iterator[sympy.Expr]:
    """Yield what a product divides by, also under a root."""
    if _is_reciprocal(term):
        yield term.base
    elif term.is_Mul or term.is_Pow or isinstance(term, sympy.Tuple):
        yield from (each for part in term.args for each in _divisors(part))


def _shielded(term: sympy.Expr) -> sympy.Expr:
    """Return a product with a head for each of those reciprocals, so that nothing cancels."""
    if _is_reciprocal(term):
        return RECIPROCAL(term.base) ** -term.exp
    return term.func(*map(_shielded, term.args)) if term.is_Mul or term.is_Pow else term
