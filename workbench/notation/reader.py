"""What the parts of the grammar share: a place in the tokens, and what was found so far.

``parser`` reads operators and letters. It hands a polynomial to ``sequences``, a function to
``functions``, and a sum or a derivative to ``calculus``. Those call back through the abstract
methods here.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property

import sympy

from workbench import limits
from workbench.errors import InputError, LimitExceeded
from workbench.notation import arithmetic, damage, layout
from workbench.notation.nodes import Mark
from workbench.notation.poles import Pole, poles_of_power
from workbench.notation.recurrent import Definition
from workbench.notation.source import Source
from workbench.notation.tokens import CLOSING, IMAGINARY_UNIT, Gap, Kind, Token

IMAGINARY = {"i": sympy.I, "j": sympy.I}
POWER_OR_DERIVATIVE = "this could be a power or a derivative. Drop a bracket, or write diff(...)."
COUNTS = frozenset("jklmnMN")
"""The letters that a reader takes for integers on sight."""

_CONSTANTS = {"pi": sympy.pi, "I": sympy.I, IMAGINARY_UNIT: sympy.I, "e": sympy.E}


@dataclass(frozen=True)
class Dialect:
    """What the letters mean in one kind of text."""

    letters: Mapping[str, sympy.Expr] = field(default_factory=lambda: IMAGINARY)
    marks: str = ""
    """The letters that take an index and enter linearly."""
    axes: int = 1
    """How many indices a mark has."""
    kinds: str = ""
    """The letters that stand for Chebyshev polynomials."""
    calculus: bool = False
    """Whether sums and derivatives are allowed."""
    definitions: tuple[Definition, ...] = ()
    """The sequences that a recurrence defines: the classical families, and the user's own."""

    @cached_property
    def families(self) -> dict[str, Definition]:
        """The classical families, by name."""
        return {each.name: each for each in self.definitions if each.name}

    @cached_property
    def own(self) -> dict[str, Definition]:
        """The user's sequences, by letter."""
        return {each.letter: each for each in self.definitions if not each.name}

    @property
    def sequences(self) -> tuple[str, ...]:
        """All letters and names that always take an index."""
        return (*self.marks, *self.kinds, *self.own, *self.families)


class Reader(ABC):
    """Reads one text from left to right."""

    def __init__(self, source: Source, dialect: Dialect) -> None:
        self.source = source
        self.dialect = dialect
        unlabelled = None if dialect.calculus else dialect.kinds
        self.tokens = layout.formula_tokens(source, dialect.families, unlabelled)
        variables = None if dialect.calculus else "x" * bool(dialect.kinds)
        is_value = not (dialect.calculus or dialect.marks)
        damage.require_undamaged(source, self.tokens, variables=variables, is_value=is_value)
        self.at = 0
        self.depth = 0
        self.places: dict[sympy.Expr, tuple[int, int]] = {}
        """Where each letter, mark and Chebyshev polynomial first occurs."""
        self.poles: list[Pole] = []
        """Everything that was divided by, since SymPy forgets that n/n needs n != 0."""
        self.with_argument = 0
        self.without_argument = 0
        """How many Chebyshev polynomials were written in each way."""
        self.if_arguments: InputError | None = None
        """A refusal that is due if the text turns out to write arguments."""
        self.if_no_arguments: InputError | None = None
        """One that is due unless every polynomial has its argument, and one of them plainly."""
        self.with_plain_argument = 0
        self.open_sums: list[sympy.Symbol] = []
        """The counters of the Σ in the present bracket, which have no closing bracket."""

    @cached_property
    def counts(self) -> frozenset[str]:
        """The letters that look like integers: the usual ones, and any in an index of this text."""
        names = set(COUNTS)
        letters = (each.letter for each in self.dialect.definitions)
        indexed = {*self.dialect.kinds, *letters, "sum", "prod"}
        for at, token in enumerate(self.tokens[:-1]):
            if token.text in indexed and self.tokens[at + 1].text in ("_", "["):
                start = at + 1 + (self.tokens[at + 1].text == "_")
                index = self.tokens[start : start + layout.width(self.tokens, start)]
                names.update(each.text for each in index if each.kind is Kind.NAME)
        return frozenset(names)

    # The grammar

    @abstractmethod
    def sum(self) -> sympy.Expr:
        """Read an expression."""

    @abstractmethod
    def factors(self) -> list[sympy.Expr]:
        """Read one term, and return its factors."""

    @abstractmethod
    def signed(self) -> sympy.Expr:
        """Read a power, with any signs before it."""

    @abstractmethod
    def atom(self) -> sympy.Expr:
        """Read a number, a letter, a sequence, a function, a fraction or a bracket."""

    @abstractmethod
    def starts_factor(self) -> bool:
        """Return whether another factor follows, with no sign before it."""

    def bracketed(self) -> sympy.Expr:
        """Read an expression in brackets of any kind."""
        opening = self.take()
        with self.nested():
            value = self.sum()
        if self.token.kind is Kind.END:
            raise self.source.error("this bracket is never closed.", opening.start, opening.end)
        self.expect(CLOSING[opening.text])
        return value

    def arguments(self) -> list[sympy.Expr]:
        """Read expressions in brackets of any kind, with commas between them."""
        if self.token.text not in CLOSING:
            raise self.unexpected("a bracket")
        opening = self.take()
        with self.nested():
            values = [self.sum()]
            while self.accept(","):
                values.append(self.sum())
        self.expect(CLOSING[opening.text])
        return values

    def operand(self) -> sympy.Expr:
        """Read what a LaTeX command takes: a group or one letter, and nothing that follows it."""
        if self.token.text in CLOSING:
            return self.bracketed()
        return self.letter(self.take().text) if self.token.kind is Kind.NAME else self.atom()

    def signs(self) -> int:
        """Read any number of signs, and return their product."""
        sign = 1
        while self.token.text in ("+", "-"):
            sign *= -1 if self.take().text == "-" else 1
        return sign

    def letter(self, name: str) -> sympy.Expr:
        """Return what a name means here."""
        return self.dialect.letters.get(name, _CONSTANTS.get(name, sympy.Symbol(name)))

    def variable(self) -> sympy.Symbol:
        """Read a letter that is no constant."""
        if self.token.kind is not Kind.NAME or not self.letter(self.token.text).is_Symbol:
            raise self.unexpected("a letter")
        return self.letter(self.take().text)

    # Building, with the place added to each refusal

    def multiply(self, factors: list[sympy.Expr], first: Token) -> sympy.Expr:
        """Return the product of what was read since ``first``."""
        if sum(map(self.has_marks, factors)) > 1:
            raise self.not_linear(first)
        with self.building(first):
            return arithmetic.multiply(factors)

    def power(self, base: sympy.Expr, exponent: sympy.Expr, first: Token) -> sympy.Expr:
        """Return the power, and note its pole."""
        if self.has_marks(base, exponent) and exponent != 1:
            raise self.not_linear(first)
        self.poles += poles_of_power(base, exponent)
        with self.building(first):
            return arithmetic.power(base, exponent)

    def has_marks(self, *expressions: sympy.Expr) -> bool:
        """Return whether any of the expressions holds a mark."""
        return bool(self.dialect.marks) and any(each.has(Mark) for each in expressions)

    @contextmanager
    def building(self, first: Token) -> Iterator[None]:
        """Add the place to whatever the arithmetic refuses."""
        try:
            yield
        except (InputError, LimitExceeded) as error:
            raise type(error)(self.source.point(str(error), *self.span(first))) from None

    @contextmanager
    def nested(self) -> Iterator[None]:
        """Go one level deeper, within the limit."""
        self.depth += 1
        with self.building(self.token):
            limits.NESTING.check(self.depth)
        yield
        self.depth -= 1

    # Moving through the tokens

    @property
    def token(self) -> Token:
        """The next token."""
        return self.tokens[self.at]

    def peek(self, ahead: int) -> Token:
        """Return the token that is ``ahead`` places after the next one."""
        return self.tokens[min(self.at + ahead, len(self.tokens) - 1)]

    def group(self, ahead: int = 0) -> list[Token]:
        """Return the bracket that opens ``ahead`` places on, with its ends; or that one token."""
        start = min(self.at + ahead, len(self.tokens) - 1)
        return self.tokens[start : start + layout.width(self.tokens, start)]

    def take(self) -> Token:
        """Pass over the next token and return it."""
        token = self.token
        self.at += token.kind is not Kind.END
        return token

    def accept(self, *texts: str) -> bool:
        """Pass over the next token if it is one of ``texts``."""
        return self.token.text in texts and bool(self.take())

    def expect(self, text: str) -> None:
        """Pass over ``text``, which must come next."""
        if not self.accept(text):
            raise self.unexpected(f'"{text}"')

    def finish(self) -> None:
        """Require the end of the text."""
        if self.token.kind is not Kind.END:
            raise self.unexpected("the end of the text")
        if self.if_arguments and self.with_argument:
            raise self.if_arguments
        if self.if_no_arguments and (self.without_argument or not self.with_plain_argument):
            raise self.if_no_arguments

    def is_before_label(self) -> bool:
        """Return whether the equation ends with the next bracket, which could be its number."""
        is_apart = self.token.spaced or self.token.text == "["  # a footnote
        return is_apart and self.is_before_last() and layout.is_label(self.group())

    def is_before_last(self) -> bool:
        """Return whether the equation ends with the next token or bracket."""
        after = self.peek(len(self.group()))
        is_end = after.text in ("", ",", ".", "for", "and", "mod") or after.gap is Gap.WIDE
        return is_end and not self.depth

    def is_after_break(self) -> bool:
        """Return whether more text follows after a new line or a wide space."""
        return self.token.gap >= Gap.LINE

    def is_before_modulus(self) -> bool:
        """Return whether "(mod" comes next."""
        return self.token.text == "(" and self.peek(1).text == "mod"

    # Refusals

    def span(self, first: Token) -> tuple[int, int]:
        """Return the place of everything read since ``first``."""
        return first.start, max(first.end, self.tokens[max(self.at - 1, 0)].end)

    def error(self, message: str, first: Token) -> InputError:
        """Return the error that points at everything read since ``first``."""
        return self.source.error(message, *self.span(first))

    def error_ahead(self, message: str, first: Token) -> InputError:
        """Return the error that points from ``first`` to the end of the next token or bracket."""
        return self.source.error(message, first.start, self.group()[-1].end)

    def unexpected(self, wanted: str) -> InputError:
        """Return the error for finding the next token in place of ``wanted``."""
        token = self.token
        typed = self.source.text[token.start : token.end][:20]
        found = f'found "{typed}"' if typed else "the text ends"
        return self.source.error(f"expected {wanted}, but {found}.", token.start, token.end)

    def not_linear(self, first: Token) -> InputError:
        """Return the error for a mark that is not merely scaled."""
        mark = self.dialect.marks[0]
        message = f"this is not linear: {mark}[...] may only be multiplied by a coefficient."
        return self.error(message, first)

    def label_or_not(self) -> InputError:
        """Return the error for a bracket that may or may not belong to the formula."""
        message = (
            "this could be the number of the equation or a part of it. Delete the number, or "
            "write a * before a factor and no space before an argument."
        )
        return self.error_ahead(message, self.token)
