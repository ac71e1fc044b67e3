"""Statements: relations between terms, joined by "and", "or", "not", "if", "for all" and "some".

The smallest statement is an ``Equation``, whose sign may also be !=, <, <=, > or >=, or a
``Notion`` such as "A is invertible". A letter that no ``ForAll`` or ``Exists`` binds is arbitrary.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import sympy

from workbench.display.words import Equation, Words
from workbench.proof.logic import terms
from workbench.proof.logic.terms import Letter, Values, letter_of
from workbench.stored import Storable


@dataclass(frozen=True)
class Notion(Storable):
    """Words about terms. They abbreviate ``meaning``, or else only the textbook speaks of them."""

    wording: tuple[Words, ...]
    meaning: Statement | None = None


@dataclass(frozen=True)
class Not(Storable):
    """The statement is false."""

    statement: Statement


@dataclass(frozen=True)
class AllOf(Storable):
    """Each part is true."""

    parts: tuple[Statement, ...]


@dataclass(frozen=True)
class AnyOf(Storable):
    """At least one part is true."""

    parts: tuple[Statement, ...]


@dataclass(frozen=True)
class Iff(Storable):
    """Each side implies the other."""

    left: Statement
    right: Statement


@dataclass(frozen=True)
class ForAll(Storable):
    """The hypotheses imply the conclusion, for all values of the letters, if there are any."""

    letters: tuple[sympy.Expr, ...]
    hypotheses: tuple[Statement, ...]
    conclusion: Statement


@dataclass(frozen=True)
class Exists(Storable):
    """Some values of the letters make the body true."""

    letters: tuple[sympy.Expr, ...]
    body: Statement


@dataclass(frozen=True)
class Table(Storable):
    """One statement for each row, made by writing its cells in place of the column heads."""

    template: Statement
    columns: tuple[sympy.Expr, ...]
    rows: tuple[tuple[Words, tuple[sympy.Expr, ...]], ...]
    """The name of each row, and its cells."""

    def instances(self) -> tuple[Statement, ...]:
        """Return the statement of each row. A cell may hold letters that the template binds."""
        fillings = (dict(zip(self.columns, sympy.Tuple(*row), strict=True)) for _, row in self.rows)
        return tuple(_filled(self.template, values) for values in fillings)


Statement: TypeAlias = Equation | Notion | Not | AllOf | AnyOf | Iff | ForAll | Exists | Table


def relation(left: Any, sign: str, right: Any, modulo: Any = None) -> Equation:
    """Return a relation between two terms or numbers."""
    return Equation((sympy.S.One * left, sympy.S.One * right), sign, modulo)


def equal(left: Any, right: Any, modulo: Any = None) -> Equation:
    """Return left = right, perhaps modulo a polynomial."""
    return relation(left, "=", right, modulo)


def unequal(left: Any, right: Any = 0) -> Equation:
    """Return left ≠ right."""
    return relation(left, "!=", right)


def at_least(left: Any, right: Any = 0) -> Equation:
    """Return left ≥ right."""
    return relation(left, ">=", right)


def index(place: Any, size: Any = terms.SIZE, first: Any = 0) -> AllOf:
    """Return first ≤ place < size."""
    return all_of(relation(first, "<=", place), relation(place, "<", size))


def all_of(*parts: Statement) -> AllOf:
    """Return the conjunction."""
    return AllOf(parts)


def any_of(*parts: Statement) -> AnyOf:
    """Return the disjunction."""
    return AnyOf(parts)


def for_all(letters: Any, *statements: Statement) -> ForAll:
    """Return that the last statement follows from the others, for all values of the letters."""
    *hypotheses, conclusion = statements
    return ForAll(_several(letters), tuple(hypotheses), conclusion)


def implies(*statements: Statement) -> ForAll:
    """Return that the last statement follows from the others."""
    return for_all((), *statements)


def exists(letters: Any, *parts: Statement) -> Exists:
    """Return that some values of the letters make all the parts true."""
    return Exists(_several(letters), AllOf(parts) if parts[1:] else parts[0])


def _several(letters: Any) -> tuple[sympy.Expr, ...]:
    return tuple(letters) if isinstance(letters, tuple | list) else (letters,)


def mapped(
    statement: Statement, term: Callable[[Any], Any], part: Callable[[Statement], Statement]
) -> Statement:
    """Return the statement with a function applied to each of its own terms and parts."""
    match statement:
        case Equation(sides, sign, modulus):
            return Equation(
                tuple(map(term, sides)), sign, None if modulus is None else term(modulus)
            )
        case Notion(wording, meaning):
            shown = tuple(term(w) if isinstance(w, sympy.Basic) else w for w in wording)
            return Notion(shown, None if meaning is None else part(meaning))
        case Not(inner):
            return Not(part(inner))
        case AllOf(parts) | AnyOf(parts):
            return replace(statement, parts=tuple(map(part, parts)))
        case Iff(left, right):
            return Iff(part(left), part(right))
        case ForAll(letters, hypotheses, conclusion):
            return ForAll(letters, tuple(map(part, hypotheses)), part(conclusion))
        case Exists(letters, body):
            return Exists(letters, part(body))
        case Table():
            return AllOf(tuple(map(part, statement.instances())))


def contents(statement: Statement) -> tuple[list[sympy.Expr], list[Statement]]:
    """Return the statement's own terms, and its parts."""
    own: list[Any] = []
    parts: list[Any] = []
    mapped(statement, own.append, parts.append)  # type: ignore[arg-type]
    return own, parts


def bound_by(statement: Statement) -> set[Letter]:
    """Return the letters that this very statement binds."""
    return {*map(letter_of, statement.letters)} if isinstance(statement, ForAll | Exists) else set()


def free_letters(statement: Statement) -> set[Letter]:
    """Return the symbols and heads on which the statement depends."""
    if isinstance(statement, Notion) and statement.meaning is not None:
        return free_letters(statement.meaning)
    own, parts = contents(statement)
    found: set[Letter] = set().union(*map(terms.letters_of, own), *map(free_letters, parts))
    return found - bound_by(statement)


def terms_of(statement: Statement) -> Iterator[sympy.Expr]:
    """Yield each term, at any depth."""
    own, parts = contents(statement)
    yield from own
    for part in parts:
        yield from terms_of(part)


def substituted(
    statement: Statement, values: Values, cancelled: list[sympy.Expr] | None = None
) -> Statement:
    """Return the statement with these values for its free letters, and note what has cancelled."""
    if bound := bound_by(statement):
        values = {p: value for p, value in values.items() if letter_of(p) not in bound}
        terms.require_no_capture(bound, free_letters(statement), values)
    return mapped(
        statement,
        lambda term: terms.substituted(term, values, cancelled),
        lambda part: substituted(part, values, cancelled),
    )


def renamed(statement: Statement, names: Values) -> Statement:
    """Return the statement with other symbols, also where it binds them."""
    result = mapped(statement, lambda t: t.xreplace(names), lambda s: renamed(s, names))
    if isinstance(result, ForAll | Exists):
        return replace(result, letters=tuple(each.xreplace(names) for each in result.letters))
    return result


def _filled(template: Statement, values: Values) -> Statement:
    return mapped(template, lambda t: terms.substituted(t, values), lambda s: _filled(s, values))
