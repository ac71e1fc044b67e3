"""The printed form of a statement, which is made from the statement and from nothing else.

A statement is read as a paper would set it: the letters, then the hypotheses, then the numbered
conclusions. A part that holds "and", "or" or "if" inside another is put in brackets. The notions
that it abbreviates and its tables are listed after it.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

import sympy

from workbench.display import words
from workbench.display.words import Equation, Formula, Words, listed
from workbench.notation import Recurrent
from workbench.proof.logic.statements import (
    AllOf,
    AnyOf,
    Exists,
    ForAll,
    Iff,
    Not,
    Notion,
    Statement,
    Table,
    contents,
    free_letters,
    substituted,
    terms_of,
)
from workbench.proof.logic.terms import INTEGER_NAMES, Applied, Unjustified, is_integer_letter

_NUMERALS = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_LONGEST_HYPOTHESES = 90  # characters, past which they are listed one below another
_LETTERS = tuple("abcdefgh")
_PLURALS = {"basis": "bases", "matrix": "matrices", "family": "families"}
_RISING = {"<": "<", "<=": r"\le"}


def claim_and_range(statement: Statement) -> tuple[Words, Words]:
    """Return the sentence, and apart from it the range, if that is all there is to the hypotheses.

    >>> from workbench.proof.logic import equal, for_all, index
    >>> k, n = sympy.symbols("k n")
    >>> [words.text(part) for part in claim_and_range(for_all(k, index(k), equal(k, n)))]
    ['k = n', 'for 0 ≤ k < n']
    """
    if isinstance(statement, ForAll) and _is_range(statement) and _is_simple(statement.conclusion):
        return listed(paragraphs(statement.conclusion), " "), _range(statement)
    lines = paragraphs(statement)
    return (listed(lines, " ") if lines[1:] else lines[0]), ""


class Line(NamedTuple):
    """A line of a statement, or the place where one of its tables stands."""

    content: Words | Table
    depth: int = 0
    mark: str = ""
    """The number of a hypothesis or a conclusion, such as "(i)"."""


def paragraphs(statement: Statement) -> list[Words]:
    """Return the statement as lines: the setting, and then each conclusion."""
    return [
        (mark, " ", content) if mark else content
        for content, _, mark in _lines(statement, _NUMERALS, math.inf)
        if not isinstance(content, Table)
    ]


def itemised(statement: Statement) -> list[Line]:
    """Return the same for a page, where long hypotheses get a line each."""
    return _lines(statement, _NUMERALS, _LONGEST_HYPOTHESES)


def _lines(statement: Statement, numbers: Sequence[str], longest: float) -> list[Line]:
    if isinstance(statement, Table):
        inner = _lines(statement.template, numbers, longest)
        return [Line("For each row of the table:"), *inner, Line(statement)]
    if isinstance(statement, AllOf) and not all(map(_is_simple, statement.parts)):
        lines: list[Line] = []
        for at, part in enumerate(statement.parts):
            first, *rest = _lines(part, _LETTERS if numbers is _NUMERALS else (), longest)
            number = numbers[at] if len(statement.parts) <= len(numbers) else at + 1
            opening = first.content if rest else (first.content, ".")
            lines.append(Line(opening, 1, f"({number}) {first.mark}".strip()))
            lines += (line._replace(depth=line.depth + 1) for line in rest)
        return lines
    if not isinstance(statement, ForAll) or _is_range(statement):
        return [Line(_capitalised(phrase(statement)))]
    setting: list[Words] = []
    supposed: list[Line] = []
    if statement.letters:
        setting.append(("Let ", _introduced(statement.letters), "."))
    hypotheses = _conditions(statement.hypotheses, phrase)
    if hypotheses[1:] and longest < math.inf and len(words.text(listed(hypotheses))) > longest:
        supposed = [Line(listed([*setting, "Suppose that:"], " "))]
        supposed += (Line((h, "."), 1, f"(H{at})") for at, h in enumerate(hypotheses, start=1))
        setting = []
    elif hypotheses:
        setting.append(("Suppose that ", _joined(_conditions(statement.hypotheses), "and"), "."))
    lines = _lines(statement.conclusion, numbers, longest)
    if lines[1:]:
        return [*supposed, Line(listed([*setting, "Then:"], " ")), *lines]
    return [*supposed, Line(listed([*setting, ("Then ", phrase(statement.conclusion))], " "))]


def phrase(statement: Statement) -> Words:
    """Return the statement as a part of a sentence."""
    match statement:
        case Equation():
            return statement
        case Notion(wording):
            return wording
        case Not(inner):
            return "it is false that ", _enclosed(inner)
        case AllOf(parts):
            return _joined(_conditions(parts), "and")
        case AnyOf(parts):
            return listed(map(_enclosed, parts), " or ")
        case Iff(left, right):
            return _enclosed(left), " exactly when ", _enclosed(right)
        case Exists(letters, body):
            verb = "there are " if letters[1:] else "there is "
            return verb, _declared(letters), " such that ", _enclosed(body, AllOf)
        case Table(template):
            return "for each row of the table, ", phrase(template)
        case ForAll(letters, hypotheses, conclusion):
            if _is_range(statement):
                return _enclosed(conclusion, AllOf), " ", _inner_range(statement)
            scope = ("for ", _declared(letters, "all")) if letters else ""
            if not hypotheses:
                return _enclosed(conclusion, AllOf), " ", scope
            condition = "if ", _joined(_conditions(hypotheses), "and"), ", then "
            return scope, ", " if letters else "", condition, _enclosed(conclusion, AllOf)


def definitions(statement: Statement) -> list[Words]:
    """Return what each notion in the statement abbreviates."""
    found: list[Notion] = []
    for part in _shown_parts(statement):
        if isinstance(part, Notion) and not any(_is_case_of(part, each) for each in found):
            found.append(part)
    return [("“", e.wording, "” means: ", phrase(e.meaning), ".") for e in found if e.meaning]


def _is_case_of(notion: Notion, defined: Notion) -> bool:
    """Return whether this is the notion that was defined, with other terms in its wording."""
    values = dict(zip(contents(defined)[0], contents(notion)[0], strict=False))
    try:
        return (
            substituted(defined, {p: value for p, value in values.items() if p != value}) == notion
        )
    except Unjustified:
        return False


def tables(statement: Statement) -> list[list[list[Words]]]:
    """Return the rows of each table in the statement, beginning with its head."""
    found = (part for part in _shown_parts(statement) if isinstance(part, Table))
    return [[["", *t.columns], *([name, *cells] for name, cells in t.rows)] for t in found]


def formula(statement: Statement) -> str | None:
    """Return the statement as text that ``prove`` reads, if it is an equation with a range."""
    whole = statement if isinstance(statement, ForAll) else ForAll((), (), statement)
    claim, known = whole.conclusion, sympy.Tuple(*terms_of(whole))
    if not isinstance(claim, Equation) or claim.relation not in ("=", "!=") or known.has(Applied):
        return None
    # The prover finds out by itself where a power such as a**n has no value.
    stated = [each for each in flattened(whole.hypotheses) if not isinstance(each, AnyOf | ForAll)]
    if not all(map(is_bound, stated)):
        return None
    text = words.text((claim, (" for ", listed(map(phrase, stated))) if stated else ""))
    own = own_sequences(known)
    return f"{text} given {words.text(own)}" if own else text


def own_sequences(expression: sympy.Basic) -> Words:
    """Return the recurrences and first values of the sequences that the user has defined."""
    own = {node.definition for node in expression.atoms(Recurrent) if not node.definition.name}
    equations = []
    for each in sorted(own, key=lambda each: each.letter):
        n = each.position
        *earlier, last = (c * each.member(n + j) for j, c in enumerate(each.coefficients))
        members = (each.member(sympy.Integer(each.start + j)) for j in range(each.order))
        equations.append(Equation((last, each.forcing - sympy.Add(*earlier))))
        equations += map(Equation, zip(members, each.initial, strict=True))
    return listed(equations)


def is_bound(statement: Statement) -> bool:
    """Return whether this is an inequality, such as a range is made of."""
    return isinstance(statement, Equation) and statement.relation != "=" and not statement.modulus


def _shown_parts(statement: Statement) -> Iterator[Statement]:
    yield statement
    for part in [statement.template] if isinstance(statement, Table) else contents(statement)[1]:
        yield from _shown_parts(part)


def flattened(statements: Iterable[Statement]) -> Iterator[Statement]:
    """Yield the statements, with the parts of a conjunction in its place."""
    for each in statements:
        yield from flattened(each.parts) if isinstance(each, AllOf) else [each]


def _is_simple(statement: Statement) -> bool:
    return all(isinstance(each, Equation | Notion) for each in flattened([statement]))


def _is_range(statement: ForAll) -> bool:
    """Return whether only numbers are bound, and only by inequalities."""
    has_numbers = bool(statement.letters) and all(each.is_Symbol for each in statement.letters)
    is_short = isinstance(statement.conclusion, Exists) or _is_simple(statement.conclusion)
    return has_numbers and is_short and all(map(is_bound, flattened(statement.hypotheses)))


def _range(statement: ForAll) -> Words:
    bounded = free_letters(AllOf(statement.hypotheses))
    others = [each for each in statement.letters if each not in bounded]
    scope = [("all ", listed(others))] if others else []
    return "for ", _joined([*_conditions(statement.hypotheses), *scope], "and"), _whole(statement)


def _inner_range(statement: ForAll) -> Words:
    """Return the range, and name its letters unless each is the first in a condition of its own.

    Inside a sentence, "for 0 ≤ k < n" leaves n as it was.
    """
    firsts = (
        next((side for link in chain for side in contents(link)[0] if side.free_symbols), None)
        for chain in _chains(statement.hypotheses)
    )
    if free_letters(AllOf(statement.hypotheses)).intersection(statement.letters) <= {*firsts}:
        return _range(statement)
    conditions = _joined(_conditions(statement.hypotheses), "and")
    return "for all ", listed(statement.letters), " with ", conditions, _whole(statement)


def _whole(statement: ForAll) -> Words:
    """Say which letters are integers, if their names do not."""
    declared = [e for e in statement.letters if e.is_integer and e.name not in INTEGER_NAMES]
    return (" (integer ", listed(declared), ")") if declared else ""


def _conditions(
    statements: Iterable[Statement], show: Callable[[Statement], Words] | None = None
) -> list[Words]:
    """Return the parts of a conjunction, with 0 ≤ k and k < n written as one."""
    chains = _chains(statements)
    return [_chain(c) if _continues(c[0]) else (show or _enclosed)(c[0]) for c in chains]  # type: ignore[arg-type]


def _chains(statements: Iterable[Statement]) -> list[list[Statement]]:
    chains: list[list[Statement]] = []
    for each in flattened(statements):
        if chains and _continues(chains[-1][-1], each):
            chains[-1].append(each)
        else:
            chains.append([each])
    return chains


def _continues(first: Statement, second: Statement | None = None) -> bool:
    if not isinstance(first, Equation) or first.relation not in _RISING:
        return False
    return second is None or (_continues(second) and first.sides[-1] == second.sides[0])  # type: ignore[union-attr]


def _chain(links: Sequence[Equation]) -> Formula:
    text, latex = words.text(links[0].sides[0]), words.math(links[0].sides[0])
    for link in links:
        for side in link.sides[1:]:
            text += f" {link.relation.replace('<=', '≤')} {words.text(side)}"
            latex += f" {_RISING[link.relation]} {words.math(side)}"
    return Formula(text, latex)


def _enclosed(statement: Statement, bare: type = Equation) -> Words:
    if isinstance(statement, (Equation, Notion, bare)):
        return phrase(statement)
    return "(", phrase(statement), ")"


def _joined(parts: Sequence[Words], word: str) -> Words:
    return (listed(parts[:-1]), f" {word} ", parts[-1]) if parts[1:] else parts[0] if parts else ""


def _capitalised(sentence: Words) -> Words:
    if isinstance(sentence, tuple):
        shown = [part for part in sentence if part != ""]
        return (_capitalised(shown[0]), *shown[1:]) if shown else ""
    return sentence[:1].upper() + sentence[1:] if isinstance(sentence, str) else sentence


def _noun(pattern: sympy.Expr) -> str:
    if not isinstance(pattern, Applied):
        return "integer" if is_integer_letter(pattern) else "number"
    takes = pattern.head.takes
    if not takes:
        return pattern.head.gives
    if pattern.head.gives == "matrix":
        return "sequence of matrices"
    if pattern.head.gives != "number":
        return f"family of {_counted(pattern.head.gives, is_plural=True)}"
    if takes[-1] == "point":
        return "sequence of polynomials" if takes[1:] else "polynomial"
    return "map" if "polynomial" in takes else "sequence"


def _by_noun(letters: Sequence[sympy.Expr]) -> dict[str, list[sympy.Expr]]:
    return {noun: [e for e in letters if _noun(e) == noun] for noun in map(_noun, letters)}


def _counted(noun: str, is_plural: bool) -> str:
    """Return "a matrix" or "matrices"."""
    first, *rest = noun.split(" ")
    if is_plural:
        return " ".join([_PLURALS.get(first, f"{first}s"), *rest])
    return f"an {noun}" if noun[0] in "aeiou" else f"a {noun}"


def _declared(letters: Sequence[sympy.Expr], quantity: str = "") -> Words:
    """Return "matrices A, B and a vector u", or with a quantity, "all vectors u"."""
    groups = (
        (_counted(noun, bool(names[1:] or quantity)), " ", listed(names))
        for noun, names in _by_noun(letters).items()
    )
    return f"{quantity} " if quantity else "", _joined(list(groups), "and")


def _introduced(letters: Sequence[sympy.Expr]) -> Words:
    """Return "A, B be matrices and u a vector"."""
    groups = (
        (listed(names), " " if at else " be ", _counted(noun, bool(names[1:])))
        for at, (noun, names) in enumerate(_by_noun(letters).items())
    )
    return _joined(list(groups), "and")
