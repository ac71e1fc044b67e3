"""The grammar, by recursive descent.

sum      = product {("+" | "-") product}
product  = signed {("*" | "/" | nothing) signed}
signed   = {"+" | "-"} power
power    = atom ["^" signed]
atom     = number | letter | sequence | function | fraction | bracketed sum
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

import sympy

from workbench import limits
from workbench.errors import InputError, LimitExceeded
from workbench.notation import arithmetic
from workbench.notation.nodes import KINDS, Chebyshev, Mark, x
from workbench.notation.source import Source
from workbench.notation.tokens import FUNCTIONS, Kind, Token, tokenize

_CLOSING = {"(": ")", "[": "]", "{": "}"}
_OPENING_WORDS = FUNCTIONS | {"frac", "sum", "diff"}
_INTEGERS = frozenset("jklmn")
_CONSTANTS = {"pi": sympy.pi, "I": sympy.I, "e": sympy.E}
IMAGINARY = {"i": sympy.I, "j": sympy.I}


@dataclass(frozen=True)
class Dialect:
    """What the letters mean in one kind of text."""

    letters: Mapping[str, sympy.Expr] = field(default_factory=lambda: IMAGINARY)
    marks: str = ""
    """The letters that take an index and enter linearly."""
    kinds: str = ""
    """The letters that stand for Chebyshev polynomials."""
    calculus: bool = False
    """Whether sums and derivatives are allowed."""


class Parser:
    """Reads one text from left to right."""

    def __init__(self, source: Source, dialect: Dialect) -> None:
        self.source = source
        self.dialect = dialect
        self.tokens = tokenize(source)
        self.places: dict[sympy.Expr, tuple[int, int]] = {}
        """Where each letter, mark and Chebyshev polynomial first occurs."""
        self.divisors: list[sympy.Expr] = []
        """Everything that was divided by, since SymPy forgets that n/n needs n != 0."""
        self._at = 0
        self._depth = 0

    # Moving through the tokens

    @property
    def token(self) -> Token:
        """The next token."""
        return self.tokens[self._at]

    def peek(self, ahead: int) -> Token:
        """Return the token that is ``ahead`` places after the next one."""
        return self.tokens[min(self._at + ahead, len(self.tokens) - 1)]

    def take(self) -> Token:
        """Pass over the next token and return it."""
        token = self.token
        self._at += token.kind is not Kind.END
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
        self.accept(",")
        if self.token.kind is not Kind.END:
            raise self.unexpected("the end of the text")

    def unexpected(self, wanted: str) -> InputError:
        """Return the error for finding the next token in place of ``wanted``."""
        token = self.token
        typed = self.source.text[token.start : token.end][:20]
        found = f'found "{typed}"' if typed else "the text ends"
        return self.source.error(f"expected {wanted}, but {found}.", token.start, token.end)

    def error(self, message: str, first: Token) -> InputError:
        """Return the error that points at everything read since ``first``."""
        return self.source.error(message, *self._span(first))

    def _span(self, first: Token) -> tuple[int, int]:
        return first.start, max(first.end, self.tokens[max(self._at - 1, 0)].end)

    @contextmanager
    def _building(self, first: Token) -> Iterator[None]:
        """Add the place to whatever the arithmetic refuses."""
        try:
            yield
        except (InputError, LimitExceeded) as error:
            raise type(error)(self.source.point(str(error), *self._span(first))) from None

    @contextmanager
    def _nested(self) -> Iterator[None]:
        self._depth += 1
        with self._building(self.token):
            limits.NESTING.check(self._depth)
        yield
        self._depth -= 1

    # Operators

    def sum(self) -> sympy.Expr:
        """Read an expression."""
        first = self.token
        terms: list[sympy.Expr] = []
        spans = []
        while not terms or self.token.text in ("+", "-"):
            start = self.token
            terms.append(self._product())
            spans.append(self._span(start))
        if self._has_marks(*terms):
            for term, span in zip(terms, spans, strict=True):
                self.require_marks(term, *span)
        with self._building(first):
            return arithmetic.add(terms)

    def require_marks(self, term: sympy.Expr, start: int, end: int) -> None:
        """Refuse a term that would make a linear combination of marks inhomogeneous."""
        if term != 0 and not term.has(Mark):
            mark = self.dialect.marks[0]
            message = (
                f"every term must be a multiple of some {mark}[...], and this one is not. "
                f"If it belongs to an index, bracket the index, as in {mark}_{{n-1}}."
            )
            raise self.source.error(message, start, end)

    def _product(self) -> sympy.Expr:
        first = self.token
        factors = [sympy.S.NegativeOne] if self._signs() < 0 else []
        factors.append(self._power())
        slash = None
        while True:
            token = self.token
            if self.accept("*"):
                factors.append(self._signed())
                slash = None
            elif self.accept("/"):
                factors.append(self._raise(self._signed(), sympy.S.NegativeOne, token))
                slash = token
            elif self._starts_factor():
                divisor = factors[-1]
                factors.append(self._power())
                # In 1/2 x and 1/2T[n] the meaning is plain; pi/2n and 1/2x are read both ways.
                is_first = not any(factor.has(Chebyshev) for factor in factors[:-1])
                is_sequence = factors[-1].has(Mark) or (is_first and factors[-1].has(Chebyshev))
                plain = is_sequence or (token.spaced and divisor.is_number)
                if slash and not plain:
                    message = "a/bc could mean (a/b)*c or a/(b*c). Add brackets or a *."
                    raise self.error(message, slash)
                slash = None
            else:
                break
        if sum(map(self._has_marks, factors)) > 1:
            raise self._not_linear(first)
        with self._building(first):
            return arithmetic.multiply(factors)

    def _starts_factor(self) -> bool:
        token = self.token
        if token.kind is Kind.NUMBER:
            before = self.peek(-1)
            is_script = self._at > 1 and self.peek(-2).text in ("^", "_")
            is_letter = before.kind is Kind.NAME and before.text not in ("i", "j", "pi")
            if before.kind is Kind.NUMBER or (is_letter and not is_script):
                raise self.unexpected("an operator")
            return True
        if token.text == "(" and self.peek(1).text == "mod":
            return False
        return token.kind is Kind.NAME or token.text in _CLOSING or token.text in _OPENING_WORDS

    def _signs(self) -> int:
        sign = 1
        while self.token.text in ("+", "-"):
            sign *= -1 if self.take().text == "-" else 1
        return sign

    def _signed(self) -> sympy.Expr:
        return self._signs() * self._power()

    def _power(self) -> sympy.Expr:
        first = self.token
        base = self._atom()
        return self._raise(base, self._exponent(), first) if self.accept("^") else base

    def _exponent(self) -> sympy.Expr:
        first = self.token
        with self._nested():
            exponent = self._signed()
        is_bare = self.peek(-1).kind in (Kind.NAME, Kind.NUMBER)
        if self.dialect.calculus and is_bare and self._is_glued_letter():
            self.take()
            raise self.error("it is not clear where this exponent ends. Put it in brackets.", first)
        return exponent

    def _is_glued_letter(self) -> bool:
        return not self.token.spaced and self.token.text in _INTEGERS

    def _raise(self, base: sympy.Expr, exponent: sympy.Expr, first: Token) -> sympy.Expr:
        if self._has_marks(base, exponent) and exponent != 1:
            raise self._not_linear(first)
        if exponent.is_Rational and exponent < 0 and not base.is_Rational:
            self.divisors.append(base)
        with self._building(first):
            return arithmetic.power(base, exponent)

    def _has_marks(self, *expressions: sympy.Expr) -> bool:
        return bool(self.dialect.marks) and any(each.has(Mark) for each in expressions)

    def _not_linear(self, first: Token) -> InputError:
        mark = self.dialect.marks[0]
        message = f"this is not linear: {mark}[...] may only be multiplied by a coefficient."
        return self.error(message, first)

    # Atoms

    def _atom(self) -> sympy.Expr:
        token = self.token
        if token.kind is Kind.NUMBER:
            with self._building(self.take()):
                return arithmetic.number(token.text)
        if token.kind is Kind.NAME:
            value = self._named()
            self.places.setdefault(value, self._span(token))
            return value
        if token.text in _CLOSING:
            return self._bracketed()
        if token.text not in _OPENING_WORDS:
            raise self.unexpected("a number, a letter or a bracket")
        with self._nested():
            if token.text in FUNCTIONS:
                return self._function()
            if token.text == "frac":
                return self._fraction()
            if not self.dialect.calculus:
                raise self.error(f"{token.text} is allowed only in a claim.", token)
            return self._summation() if token.text == "sum" else self._derivative()

    def _bracketed(self) -> sympy.Expr:
        opening = self.take()
        with self._nested():
            value = self.sum()
        if self.token.kind is Kind.END:
            raise self.source.error("this bracket is never closed.", opening.start, opening.end)
        self.expect(_CLOSING[opening.text])
        return value

    def _named(self) -> sympy.Expr:
        first = self.take()
        name = first.text
        if len(name) == 1 and name in self.dialect.marks:
            if self._has_index() or self.token.text == "(":
                return Mark(self._index(first))
            if name == self.dialect.marks[0]:
                raise self.error(f"{name} needs an index, as in {name}[0].", first)
        if len(name) == 1 and name in self.dialect.kinds:
            return self._chebyshev(first)
        if self._has_index() and not (self.token.kind is Kind.NUMBER and name in ("i", "j", "pi")):
            return self._subscripted(first)
        value = self._letter(name)
        is_call = self.token.text == "(" and self.peek(2).text in (")", ",")
        if is_call and value.is_Symbol and self.peek(-2).text != "^":
            message = f"{name} is not a known function. For a product, write {name}*(...)."
            raise self.error(message, first)
        return value

    def _letter(self, name: str) -> sympy.Expr:
        return self.dialect.letters.get(name, _CONSTANTS.get(name, sympy.Symbol(name)))

    def _has_index(self) -> bool:
        token = self.token
        glued = token.kind is Kind.NUMBER and not token.spaced
        return glued or token.text in ("_", "[")

    def _subscripted(self, first: Token) -> sympy.Symbol:
        """Read a parameter such as a1 or a_1."""
        joint = "" if self.token.kind is Kind.NUMBER else "_"
        is_bracket = self.token.text == "["
        index = self._index(first)
        if is_bracket or not index.is_Integer or index < 0:
            sequences = self.dialect.marks[:1] + self.dialect.kinds
            known = f"Only {', '.join(sequences)} may take an index here. " if sequences else ""
            message = f"{known}A parameter may have a number as its subscript, as in a_1."
            raise self.error(f"{first.text} is not a known sequence. {message}", first)
        return sympy.Symbol(f"{first.text}{joint}{index}")

    def _index(self, first: Token) -> sympy.Expr:
        """Read [n-1], _{n-1}, _n, _-1 or a number that is glued to its letter."""
        self.accept("_")
        if self.token.text in _CLOSING:
            return self._bracketed()
        sign = self._signs()
        if self.token.kind not in (Kind.NAME, Kind.NUMBER):
            raise self.unexpected("an index")
        index = self._letter(self.take().text) if self.token.kind is Kind.NAME else self._atom()
        after = self.token
        # Text copied from a PDF loses the braces of T_{n-1}.
        is_offset = after.text in ("+", "-") and self.peek(1).kind is Kind.NUMBER
        is_offset &= self.dialect.calculus and index.is_Symbol and not self.peek(1).spaced
        if self._is_glued_letter() or (
            not after.spaced and (after.kind is Kind.NUMBER or is_offset)
        ):
            self.take()
            raise self.error("it is not clear where this index ends. Put it in brackets.", first)
        return sign * index

    def _chebyshev(self, first: Token) -> sympy.Expr:
        order = self._primes()
        if not self._has_index():
            raise self.error(f"{first.text} needs an index, as in {first.text}[3].", first)
        index = self._index(first)
        order += self._primes()
        exponent, argument = sympy.S.One, x
        # T_n^2(y) is the square of T_n(y), while T[n]**2 (x + 1) is a product.
        if [self.peek(ahead).text for ahead in range(3)] == ["^", "{", "("]:
            message = "this could be a power or a derivative. Drop a bracket, or write diff(...)."
            raise self.error(message, first)
        if self.token.text == "^" and self._is_applied_after_exponent():
            self.take()
            exponent = self._atom()
            if self.peek(2).text != ")":
                self._bracketed()
                message = "this could be a value or a product. Put the power last, or write a *."
                raise self.error(message, first)
        if self.token.text == "(" and self.peek(1).text != "mod":
            if self.token.spaced and self.peek(2).text != ")":
                self._bracketed()
                message = "this could be a value or a product. Remove the space, or write a *."
                raise self.error(message, first)
            argument = self._bracketed()
        with self._building(first):
            limits.NESTING.check(order)
            node = arithmetic.chebyshev(KINDS[first.text](index, argument, order))
        self.places.setdefault(node, self._span(first))
        return self._raise(node, exponent, first)

    def _is_applied_after_exponent(self) -> bool:
        width = 3 if self.peek(1).text == "{" else 1
        opening, closing = self.peek(width + 1), self.peek(width + 3)
        is_close = closing.text == ")" or not opening.spaced
        return self.peek(1).text != "(" and opening.text == "(" and is_close

    def _primes(self) -> int:
        count = 0
        while self.accept("'"):
            count += 1
        return count

    def _function(self) -> sympy.Expr:
        first = self.take()
        if first.text == "sqrt":
            degree = self._bracketed() if self.token.text == "[" else sympy.Integer(2)
            exponent = self._raise(degree, sympy.S.NegativeOne, first)
            return self._raise(self._atom(), exponent, first)
        exponent = self._atom() if self.accept("^") else sympy.S.One
        if exponent == -1:
            raise self.error("this could be an inverse or a reciprocal. Write 1/(...).", first)
        argument = self._angle(first)
        if self._has_marks(argument):
            raise self._not_linear(first)
        with self._building(first):
            value = arithmetic.function(first.text, argument)
        return self._raise(value, exponent, first)

    def _angle(self, first: Token) -> sympy.Expr:
        """Read the argument of a function, which papers often leave without brackets."""
        unclear = f"it is not clear where the argument ends. Write {first.text}(...) around it all."
        if self.token.text in _CLOSING:
            angle = self._bracketed()
            after, names = self.token, {symbol.name for symbol in angle.free_symbols}
            is_count = bool(names) and names <= _INTEGERS and not angle.has(sympy.pi)
            is_letter = after.kind is Kind.NAME and after.text not in self._sequences()
            is_unit = after.text in ("pi", "theta") and not angle.has(self._letter(after.text))
            if is_unit or (is_count and is_letter):
                self.take()
                raise self.error(unclear, first)
            return angle
        factors = [self._signed()]
        while self.token.kind is Kind.NAME and self.token.text not in self._sequences():
            is_complete = any(f.has(sympy.pi, sympy.Symbol("theta")) for f in factors)
            factors.append(self._power())
            if is_complete and factors[-1].has(x):
                raise self.error(unclear, first)
        if self.token.text == "/" and self.peek(1).text not in FUNCTIONS:
            slash = self.take()
            factors.append(self._raise(self._power(), sympy.S.NegativeOne, slash))
            runs_on = self.token.kind is Kind.NAME and self.token.text not in self._sequences()
            if runs_on or not any(factor.has(sympy.pi) for factor in factors):
                raise self.error(unclear, first)
        with self._building(first):
            return arithmetic.multiply(factors)

    def _sequences(self) -> tuple[str, ...]:
        return tuple(self.dialect.marks + self.dialect.kinds)

    def _fraction(self) -> sympy.Expr:
        first = self.take()
        numerator = self._latex_argument()
        reciprocal = self._raise(self._latex_argument(), sympy.S.NegativeOne, first)
        with self._building(first):
            return arithmetic.multiply([numerator, reciprocal])

    def _latex_argument(self) -> sympy.Expr:
        r"""Read a group or one character, so that \frac12 is a half."""
        token = self.token
        if token.text.isdigit() and len(token.text) > 1:
            self.tokens[self._at] = replace(token, text=token.text[1:], start=token.start + 1)
            return sympy.Integer(int(token.text[0]))
        return self._letter(self.take().text) if token.kind is Kind.NAME else self._atom()

    def _summation(self) -> sympy.Expr:
        first = self.take()
        if self.accept("_"):
            self.expect("{")
            letter = self._variable()
            self.expect("=")
            lower = self.sum()
            self.expect("}")
            self.expect("^")
            upper = self._latex_argument() if self.token.kind is Kind.NAME else self._atom()
            term = self._product()
        else:
            self.expect("(")
            term = self.sum()
            self.expect(",")
            as_tuple = self.accept("(")
            letter = self._variable()
            self.expect(",")
            lower = self.sum()
            self.expect(",")
            upper = self.sum()
            for _ in range(1 + as_tuple):
                self.expect(")")
        if letter == x or lower.has(letter) or upper.has(letter):
            raise self.error(f"the sum cannot run over {letter}. Use another letter.", first)
        if any(end.is_number and not end.is_Integer for end in (lower, upper)):
            raise self.error("the limits of a sum must be integers.", first)
        with self._building(first):
            for constant in lower.atoms(sympy.Rational) | upper.atoms(sympy.Rational):
                limits.INDEX.check(abs(constant.p))
        return sympy.Sum(term, (letter, lower, upper))

    def _derivative(self) -> sympy.Expr:
        first = self.take()
        self.expect("(")
        value = self.sum()
        variables: list[sympy.Symbol] = []
        while self.accept(","):
            if variables and self.token.text.isdigit():
                count = int(self._atom())
                with self._building(first):
                    limits.NESTING.check(len(variables) + count)
                variables[-1:] = variables[-1:] * count
                if not variables:
                    self.expect(")")
                    return value
            else:
                variables.append(self._variable())
        self.expect(")")
        return sympy.Derivative(value, *(variables or [x]), evaluate=False)

    def _variable(self) -> sympy.Symbol:
        if self.token.kind is not Kind.NAME or not self._letter(self.token.text).is_Symbol:
            raise self.unexpected("a letter")
        return self._letter(self.take().text)
