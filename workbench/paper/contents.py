"""The items of the paper, and the ways in which people name them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from typing import Literal, NamedTuple, TypeAlias

from workbench.display import Words, prose, words
from workbench.display.containers import Items
from workbench.errors import InputError
from workbench.paper.assertion import Assertion, Erratum
from workbench.paper.definitions import (
    DEFINING_EQUATIONS,
    DEFINITIONS,
    EQUATIONS_WITHIN,
    Definition,
)
from workbench.paper.equations import EQUATIONS
from workbench.paper.figures import FIGURES
from workbench.paper.statements import STATEMENTS
from workbench.paper.tables import TABLES, derive_table
from workbench.paper.topics import reading_order

Kind: TypeAlias = Literal["table", "figure", "statement", "equation"]

_NUMBERED = re.compile(
    r"(?:(?P<table>table|tab)|(?P<figure>figure|fig)|(?P<equation>equation|eqn|eq)"
    r"|(?P<statement>theorem|thm|lemma|lem|statement|definition|def))?"
    r"[\s._-]*\(?(?P<number>[0-9]{1,6}|[ivxl]{1,8})\)?"
)


class Item(NamedTuple):
    """Something that can be reproduced."""

    kind: Kind
    key: str
    """Its name on the command line."""
    place: str
    title: str
    call: str
    """The Python that gives it."""

    @property
    def subject(self) -> Words:
        """The title, with its formulas."""
        return prose(self.title)


def items() -> list[Item]:
    """Return every table, figure, statement and equation, each kind in the paper's order."""
    return [
        *map(_table, TABLES),
        *map(_figure, FIGURES),
        *map(_statement, STATEMENTS),
        *map(_equation, EQUATIONS),
    ]


def without_proof() -> list[tuple[str, Words, str]]:
    """Return the place, subject and call of each number that has no proof of its own."""
    places = {item.key: item.place for item in items()}
    equations: dict[int, tuple[Words, str]] = {
        number: (f"See {places[key]}", f'wb.paper.statement("eq{number}")')
        for number, key in EQUATIONS_WITHIN.items()
    }
    equations |= {number: (prose(d.title), d.call) for number, d in DEFINING_EQUATIONS.items()}
    return [
        *((f"Definition {number}", prose(d.title), d.call) for number, d in DEFINITIONS.items()),
        *((f"Equation ({number})", *equations[number]) for number in sorted(equations)),
    ]


def select(names: Iterable[str]) -> list[Item]:
    """Return the named items, each once and in the paper's order. No name means all of them.

    >>> [item.place for item in select(["thm20", "Table IX", "fig. 17", "table9"])]
    ['Table IX', 'Figure 17', 'Theorem 20']
    """
    chosen = {item for name in _rejoined(names) for item in _named(name)}
    return [item for item in items() if item in chosen or not chosen]


def table_numeral(name: object) -> str:
    """Return the Roman numeral of the table that ``name`` stands for."""
    kind, number = _split(name)
    by_number = {str(position): numeral for position, numeral in enumerate(TABLES, start=1)}
    numeral = by_number.get(number, number.upper())
    if kind not in (None, "table") or numeral not in TABLES:
        raise InputError(f"There is no table {name!r:.40}: the tables are numbered I to XVI.")
    return numeral


def figure_number(name: object) -> int:
    """Return the number of the figure that ``name`` stands for."""
    kind, number = _split(name)
    if kind not in (None, "figure") or not number.isdigit() or int(number) not in FIGURES:
        raise InputError(f"There is no figure {name!r:.40}: they are numbered 1 to {len(FIGURES)}.")
    return int(number)


def assertion(name: object) -> Assertion:
    """Return the theorem, lemma or equation that ``name`` stands for."""
    kind, number = _split(name)
    if kind in (None, "statement") and number.isdigit():
        return STATEMENTS[_statement_number(int(number))]
    if kind == "equation" and number.isdigit() and int(number) in EQUATIONS_WITHIN:
        return _holding(EQUATIONS_WITHIN[int(number)])
    if kind == "equation" and number.isdigit() and int(number) in DEFINING_EQUATIONS:
        opening = f"Equation ({int(number)}) is a definition or a diagram"
        raise _nothing_to_prove(opening, DEFINING_EQUATIONS[int(number)])
    key = f"eq{number.lstrip('0')}" if kind == "equation" else str(name).strip().casefold()
    for equation in EQUATIONS:
        if equation.key == key:
            return equation
    if kind == "equation":
        last = max(*DEFINING_EQUATIONS, *EQUATIONS_WITHIN)
        raise InputError(f"There is no equation ({number}): they are numbered 1 to {last}.")
    advice = 'Give a number such as 20, or a name such as "thm20" or "eq71".'
    raise InputError(f"There is no statement {name!r:.40}. {advice}")


def errata_of(item: Item) -> tuple[Erratum, ...]:
    """Return the known faults of the item."""
    if item.kind == "table":
        return tuple(each.erratum for each in TABLES[table_numeral(item.key)].misprints)
    return () if item.kind == "figure" else assertion(item.key).errata


def section_of(item: Item) -> str:
    """Return the section that holds a table, statement or equation."""
    if item.kind == "table":
        return TABLES[table_numeral(item.key)].section
    return assertion(item.key).section


def errata() -> list[Erratum]:
    """Return every erratum, by page."""
    faulty = sorted(filter(errata_of, items()), key=lambda item: reading_order(section_of(item)))
    listed = (erratum for item in faulty for erratum in errata_of(item))
    return Items(sorted(listed, key=lambda erratum: erratum.page))


def _rejoined(names: Iterable[str]) -> Iterator[str]:
    """Put "Table" and "IX" together again, where the shell has parted them."""
    given = iter(names)
    for word in given:
        lacks_number = _split(f"{word} 1")[0] is not None and not _split(word)[1]
        yield f"{word} {next(given, '')}".strip() if lacks_number else word


def _named(name: str) -> list[Item]:
    everything = items()
    if name.strip().casefold() == "errata":
        return list(filter(errata_of, everything))
    groups = {
        f"{kind}s": [item for item in everything if item.kind == kind]
        for kind in ("table", "figure", "statement", "equation")
    }
    groups |= {item.key: [item] for item in everything}
    if (found := groups.get(name.strip().casefold())) is not None:
        return found
    kind, number = _split(name)
    if kind == "table" or (kind is None and number.isalpha()):
        return [_table(table_numeral(name))]
    if kind == "figure":
        return [_figure(figure_number(name))]
    if kind is not None:
        return groups[assertion(name).key]
    if number:
        raise InputError(f'"{name}" could be several things. Say table, fig, thm or eq before it.')
    if _split(f"{name} 1")[0]:
        raise InputError(f'"{name}" needs a number, as in fig17 or "Table IX".')
    nearest = get_close_matches(name.casefold(), ["errata", *groups], n=1)
    advice = f'Did you mean "{nearest[0]}"?' if nearest else 'Name one like fig17 or "Table IX".'
    raise InputError(f'Unknown item "{name[:40]}". {advice}')


def _split(name: object) -> tuple[str | None, str]:
    """Return the kind of item, if the name tells, and its number, which is "" if there is none."""
    match = _NUMBERED.fullmatch(str(name).strip().casefold())
    if match is None or str(name).startswith("-"):
        return None, ""
    kind = next((kind for kind, word in match.groupdict().items() if word), "number")
    if kind == "number":
        return "equation" if match[0].startswith("(") else None, match["number"]
    return kind, match["number"]


def _holding(key: str) -> Assertion:
    """Return the item that an equation is a part of. A table asserts what its derivation proves."""
    if _split(key)[0] != "table":
        return assertion(key)
    recipe = TABLES[table_numeral(key)]
    place = f"Table {recipe.numeral}"
    return Assertion(key, place, recipe.section, recipe.title, lambda: derive_table(recipe).proof)


def _nothing_to_prove(opening: str, definition: Definition) -> InputError:
    return InputError(
        f"{opening} ({words.text(prose(definition.title))}), so there is nothing to prove. "
        f"For an example, run {definition.call}."
    )


def _statement_number(number: int) -> int:
    if number in DEFINITIONS:
        raise _nothing_to_prove(f"Number {number} is a definition", DEFINITIONS[number])
    if number not in STATEMENTS:
        span = f"{min(STATEMENTS)} to {max(STATEMENTS)}"
        raise InputError(f"There is no statement {number}: theorems and lemmas run from {span}.")
    return number


def _table(numeral: str) -> Item:
    key, call = f"table{list(TABLES).index(numeral) + 1}", f'wb.paper.table("{numeral}")'
    return Item("table", key, f"Table {numeral}", TABLES[numeral].title, call)


def _figure(number: int) -> Item:
    call = f"wb.paper.figure({number})"
    return Item("figure", f"fig{number}", f"Figure {number}", FIGURES[number].title, call)


def _statement(number: int) -> Item:
    entry = STATEMENTS[number]
    return Item("statement", entry.key, entry.place, entry.title, f"wb.paper.statement({number})")


def _equation(entry: Assertion) -> Item:
    call = f'wb.paper.statement("{entry.key}")'
    return Item("equation", entry.key, entry.place, entry.title, call)
