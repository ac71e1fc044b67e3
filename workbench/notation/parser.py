"""The grammar, by recursive descent.

sum      = product {("+" | "-") product}
product  = signed {("*" | "/" | nothing) signed}
signed   = {"+" | "-"} power
power    = atom ["^" signed]
atom     = number | letter | sequence | function | fraction | Σ | derivative | bracketed sum

``products`` says when two things side by side are a product.
"""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from itertools import pairwise

import sympy

from workbench.notation import (
    arithmetic,
    calculus,
    discrete,
    functions,
    layout,
    products,
    sequences,
)
from workbench.notation.cycles import cycle
from workbench.notation.nodes import KINDS, Mark
from workbench.notation.reader import COUNTS, POWER_OR_DERIVATIVE, Reader
from workbench.notation.tokens import (
    CALCULUS,
    CLOSING,
    DIFFERENTIAL,
    DISCRETE,
    ELEMENTARY,
    FUNCTIONS,
    IMAGINARY_UNIT,
    INEQUALITIES,
    SYMPY_KINDS,
    Gap,
    Kind,
)

_OPENING_WORDS = FUNCTIONS | {*SYMPY_KINDS, "cycle", "frac", "sum", "diff", DIFFERENTIAL}
_UNITS = ("i", "j", "pi", IMAGINARY_UNIT)  # a number after one of these is a factor: j2π
_OPENING_WORDS |= DISCRETE | CALCULUS
_FAMILIES = ("H", "J", "L", "P")
_FUNCTION_LETTERS = frozenset([*"fghDFGHJLOP", "gamma", "delta", "zeta", "phi", "psi"])


class Parser(Reader):
    """The operators, numbers, letters and fractions."""

    # Operators

    def sum(self) -> sympy.Expr:
        first, outer_sums = self.token, self.open_sums
        self.open_sums = []
        terms: list[sympy.Expr] = []
        spans = []
        while not terms or self.token.text in ("+", "-"):
            start, counters = self.token, set(self.open_sums)
            if terms and start.gap >= Gap.LINE and self._is_between_equals():
                message = (
                    "this could begin a second equation. Put a comma before it, or less space."
                )
                raise self.error_ahead(message, start)
            terms.append(self.multiply(self.factors(), start))
            spans.append(self.span(start))
            if counters and counters & terms[-1].free_symbols:
                message = "this term holds the counter of the sum before it. Bracket the summand."
                raise self.error(message, start)
        self.open_sums = outer_sums
        if self.has_marks(*terms):
            for term, span in zip(terms, spans, strict=True):
                self.require_marks(term, *span)
        with self.building(first):
            return arithmetic.add(terms)

    def require_marks(self, term: sympy.Expr, start: int, end: int) -> None:
        """Refuse a term that would make a linear combination of marks inhomogeneous."""
        if term != 0 and not term.has(Mark):
            mark = self.dialect.marks[0]
            message = (
                f"every term must be a multiple of some {mark}[...], and this one is not. "
                "So a constant other than 0 cannot stand here. "
                f"If it belongs to an index, bracket the index, as in {mark}_{{n-1}}."
            )
            raise self.source.error(message, start, end)

    def factors(self) -> list[sympy.Expr]:
        factors = [sympy.S.NegativeOne] if self.signs() < 0 else []
        start, bare_before = self.at, self.without_argument
        factors.append(self._power())
        slash, is_tight = None, True
        while not calculus.is_before_denominator(self):
            token, previous = self.token, self.tokens[start : self.at]
            is_function = self.without_argument > bare_before
            start, bare_before = self.at + (token.text in ("*", "/")), self.without_argument
            if self.accept("*"):
                factors.append(self.signed())
            elif self.accept("/"):
                is_tight = not self.token.spaced
                factors.append(self.power(self.signed(), sympy.S.NegativeOne, token))
            elif self.starts_factor():
                products.require_product(self, previous, is_function=is_function)
                factors.append(self._power())
                if slash and not products.ends_divisor(factors, token, is_tight=is_tight):
                    message = "a/bc could mean (a/b)*c or a/(b*c). Add brackets or a *."
                    raise self.error(message, slash)
            else:
                break
            slash = token if token.text == "/" else None
        return factors

    def starts_factor(self) -> bool:
        token = self.token
        if token.gap is Gap.WIDE or self.is_before_modulus() or self._starts_equation():
            return False
        if token.kind is Kind.NUMBER:
            before = self.peek(-1)
            is_script = self.at > 1 and self.peek(-2).text in ("^", "_")
            is_letter = before.kind is Kind.NAME and before.text not in _UNITS
            if before.kind is Kind.NUMBER or (is_letter and not is_script):
                raise self.unexpected("an operator")
            return True
        return token.kind is Kind.NAME or token.text in CLOSING or token.text in _OPENING_WORDS

    def _starts_equation(self) -> bool:
        """Return whether a new line begins here, with a relation both before and after it."""
        if self.token.gap is not Gap.LINE or self.depth:
            return False
        places = self._relations
        return bool(places) and places[0] < self.token.start < places[-1]

    def _is_between_equals(self) -> bool:
        places = [token.start for token in self.tokens if token.text == "="]
        return not self.depth and bool(places) and places[0] < self.token.start < places[-1]

    @cached_property
    def _relations(self) -> list[int]:
        return [token.start for token in self.tokens if token.text in ("=", *INEQUALITIES)]

    def signed(self) -> sympy.Expr:
        return self.signs() * self._power()

    def _power(self) -> sympy.Expr:
        first = self.token
        base = self.atom()
        if self.dialect.calculus:
            base = discrete.with_postfix(self, base, first)
        return self.power(base, self._exponent(base), first) if self.accept("^") else base

    def _exponent(self, base: sympy.Expr) -> sympy.Expr:
        first, is_caret = self.token, self.source.text[self.peek(-1).start] == "^"
        unclear = "it is not clear where this exponent ends. Put it in brackets."
        after = self.peek(1)
        is_numbered = first.text in COUNTS and after.kind is Kind.NUMBER and not after.spaced
        if is_caret and first.kind is Kind.NAME and (after.text == "_" or is_numbered):
            raise self.source.error(unclear, first.start, after.end)
        if functions.could_be_order(self, base):
            raise self.error_ahead(POWER_OR_DERIVATIVE, first)
        with self.nested():
            exponent = self.signed()
        if is_caret and self.dialect.calculus and exponent.is_Rational:
            functions.require_one_root(self, base, exponent, first)
        is_bare = self.peek(-1).kind in (Kind.NAME, Kind.NUMBER)
        if is_bare and self.token.kind is Kind.NAME and not self.token.spaced:
            # As in x^2n and e^ix.
            is_count = self.dialect.calculus and self.token.text in COUNTS
            is_rate = base is sympy.E and (exponent.is_number or self.peek(-1).text in _UNITS)
            if is_count or is_rate:
                raise self.error_ahead(unclear, first)
        return exponent

    # Atoms

    def atom(self) -> sympy.Expr:
        sequences.open_braces(self)
        token = self.token
        if token.kind is Kind.NUMBER:
            with self.building(self.take()):
                return arithmetic.number(token.text)
        if token.kind is Kind.NAME:
            value = self._named()
            self.places.setdefault(value, self.span(token))
            return value
        if (derivative := calculus.leibniz(self)) is not None:
            return derivative
        if token.text in CLOSING:
            return self._bracket()
        if token.text not in _OPENING_WORDS:
            raise self.unexpected("a number, a letter or a bracket")
        with self.nested():
            if token.text in (FUNCTIONS if self.dialect.calculus else ELEMENTARY):
                return functions.function(self)
            if token.text in SYMPY_KINDS:
                return sequences.sympy_chebyshev(self)
            if token.text == "frac":
                return self._fraction()
            if token.text == "cycle":
                return cycle(self)
            if not self.dialect.calculus:
                raise self.error(f"{token.text} is allowed only in a claim.", token)
            return discrete.call(self) if token.text in DISCRETE else calculus.operation(self)

    def _bracket(self) -> sympy.Expr:
        first = self.token
        is_one_term = first.text == "[" and not layout.is_sum(self.group())
        value = self.bracketed()
        if is_one_term and self.dialect.calculus and _is_fraction_of_counts(value):
            raise self.error("this could be the integer part. For a bracket, use (...).", first)
        return value

    def _named(self) -> sympy.Expr:
        is_exponent = self.at > 0 and self.peek(-1).text == "^"
        first = self.take()
        name = first.text
        if name in tuple(self.dialect.marks):
            if sequences.has_index(self) or self.token.text == "(":
                mark = Mark(*sequences.mark_indices(self, first))
                bracket = self.group()
                is_letter = len(bracket) == 3 and bracket[1].kind is Kind.NAME
                is_letter = is_letter and bracket[1].text != "x"
                if name.isupper() and bracket[0].text == "(" and is_letter:
                    message = "this could be an argument or a factor. Leave it out, or write a *."
                    raise self.error_ahead(message, first)
                return mark
            if name == self.dialect.marks[0]:
                raise self.error(f"{name} needs an index, as in {name}[0].", first)
        if (member := sequences.recurrent(self, first)) is not None:
            return member
        is_delta = name == "delta" and (self.dialect.calculus or "t" in self.dialect.marks)
        if is_delta and (delta := discrete.kronecker(self, first)) is not None:
            return delta
        if name in tuple(self.dialect.kinds):
            return sequences.chebyshev(self, first)
        if sequences.has_index(self) and not (self.token.kind is Kind.NUMBER and name in _UNITS):
            value = sequences.numbered_parameter(self, first)
        else:
            value = self.letter(name)
        if value is sympy.E and not self.dialect.calculus and not self._is_raised_to_letters():
            message = (
                "e is Euler's number, as in e^(I*pi/4). Give a parameter another letter, or "
                "write exp(...)."
            )
            raise self.error(message, first)
        if value.is_Symbol and not is_exponent and self._is_called(name, value):
            message = f"{value} is not a known function. For a product, write {value}*(...)."
            raise self.error(message, first)
        return value

    def _is_raised_to_letters(self) -> bool:
        """Return whether an exponent follows that no one would give to a parameter."""
        exponent = self.group(1 + (self.peek(1).text == "-"))
        is_spelled = exponent[0].kind is Kind.WORD or any(t.kind is Kind.NAME for t in exponent)
        return self.token.text == "^" and is_spelled

    def _is_called(self, name: str, value: sympy.Symbol) -> bool:
        """Return whether the letter just read is written as a function, like f(x) or P_2(2x)."""
        is_polynomial = name in KINDS and value.name != name  # T_2, where T is not a sequence
        is_usual = is_polynomial or name in _FUNCTION_LETTERS
        ahead = 1 + len(self.group(1)) if is_usual and self.token.text == "^" else 0
        is_attached = not self.peek(ahead).spaced
        ahead += self.peek(ahead).text == "{"  # SymPy writes f{\left(x\right)}
        group = self.group(ahead)
        if group[0].text != "(" or len(group) < 3 or group[0].gap is Gap.WIDE:
            return False
        if len(group) == 3 or group[2].text == ",":
            return True
        if name == "x" and self.dialect.kinds and not self.dialect.calculus:
            return is_attached and group[1].text in ("k", "n")  # the samples x(n - 1) of a filter
        is_polynomial |= name in _FAMILIES and value.name != name
        is_factor = layout.is_sum(group) and not (self.dialect.calculus or is_polynomial)
        is_factor |= name in self._plain_letters and value.name == name
        has_mark = any(token.text in tuple(self.dialect.marks) for token in group)
        is_raised = self.peek(ahead + len(group)).text == "^"
        is_product = is_factor or has_mark or is_raised or group[1].text == "mod"
        return is_usual and is_attached and not is_product

    @cached_property
    def _plain_letters(self) -> set[str]:
        """The letters that somewhere stand for a number, as L does in L(L + 1)/2."""
        pairs = pairwise(self.tokens)
        return {token.text for token, after in pairs if after.text in ("", *"+-*/=)}],")}

    def _fraction(self) -> sympy.Expr:
        first = self.take()
        above, below = self.group(), self.group(len(self.group()))
        letters = {token.text for token in (*above[1:2], *below[1:2])}
        is_over_letter = len(below) > 3 and below[2].kind is Kind.NAME and not layout.is_sum(below)
        if letters in ({"delta"}, {"D"}) and is_over_letter:
            message = "this could be a derivative or a quotient. Write d/dx, or a * in the divisor."
            raise self.source.error(message, first.start, below[-1].end)
        numerator = self._half_of_fraction()
        reciprocal = self.power(self._half_of_fraction(), sympy.S.NegativeOne, first)
        return self.multiply([numerator, reciprocal], first)

    def _half_of_fraction(self) -> sympy.Expr:
        r"""Read a group or one character, so that \frac12 is a half."""
        token = self.token
        if token.text.isdigit() and len(token.text) > 1:
            self.tokens[self.at] = replace(token, text=token.text[1:], start=token.start + 1)
            return sympy.Integer(int(token.text[0]))
        return self.operand()


def _is_fraction_of_counts(value: sympy.Expr) -> bool:
    names = {symbol.name for symbol in value.free_symbols}
    has_denominator = value.as_numer_denom()[1] != 1
    return bool(names and names <= COUNTS and has_denominator and not value.has(sympy.pi))
