"""What the parts of the translation into the ring share.

``powers`` translates arithmetic and functions. It hands a polynomial to ``chebyshev``, a member of
another sequence to ``sequences``, a factorial to ``factorials``, and a sum or a product to
``sums``. Those call back through ``value``.

A form may have a denominator that the expression itself lacks. Where that vanishes only for special
values of a free variable or of an exponent of u, both sides are continuous and the identity
extends. Any other denominator is shown not to be zero on the range, or noted in ``conditions``.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple, TypeVar

import sympy

from workbench import limits
from workbench.display import words
from workbench.display.words import Words
from workbench.proof.algebra import clock, vanishing
from workbench.proof.algebra.exponents import monomials
from workbench.proof.algebra.piecewise import settled
from workbench.proof.algebra.ratio import Ratio
from workbench.proof.algebra.region import Region, Split
from workbench.proof.algebra.ring import Outgrown, OutOfReach, Phase, Ring, is_product_of

Result = TypeVar("Result")

_REACH = 64  # the most steps from an anchor


class Condition(NamedTuple):
    """A denominator that may vanish for some values of the letters."""

    value: Ratio
    shown: sympy.Expr
    doubt: OutOfReach
    """What to raise: the split that would settle it, if there is one."""


class Translation(Ring, ABC):
    """A ring, the range of its letters, and what the translation has had to assume."""

    def __init__(self, region: Region, variables: list[sympy.Symbol], names: list[str]) -> None:
        self.region = region
        self.variables = variables
        """The symbols that are written as (u + 1/u)/2."""
        self.names = names
        """Names for the u of each argument, which none of the expressions uses."""
        self._anchors: dict[Hashable, int] = {}
        super().__init__(region.letters)

    def clear(self) -> None:
        super().clear()
        self.roots = {z: sympy.Symbol(u) for z, u in zip(self.variables, self.names, strict=False)}
        self.conditions: list[Condition] = []
        self.facts: dict[sympy.Expr, list[Words]] = {}
        """The denominators that the range keeps from 0, each with its reasons."""
        self._values: dict[sympy.Expr, Ratio] = {}
        self._counters: list[tuple[sympy.Symbol, sympy.Expr, sympy.Expr]] = []

    def run(self, work: Callable[[], Result]) -> Result:
        """Return ``work()``, starting it again whenever the ring had to grow."""
        while True:
            try:
                return work()
            except Outgrown:
                self.clear()
            except ZeroDivisionError:
                if not self.conditions:
                    raise
                # The divisor was shown to be 0 only where the power form holds.
                raise self.conditions[0].doubt from None

    def value(self, expression: sympy.Expr) -> Ratio:
        """Return the form of ``expression`` in the generators."""
        if expression not in self._values:
            clock.check()
            self._values[expression] = self.translate(expression)
        return self._values[expression]

    def is_known(self, expression: sympy.Expr) -> bool:
        """Return whether ``expression`` has been translated."""
        return expression in self._values

    @abstractmethod
    def translate(self, expression: sympy.Expr) -> Ratio:
        """Work out what ``value`` returns."""

    def reciprocal(self, value: Ratio) -> Ratio:
        """Return 1/value."""
        if self.is_zero(value):
            raise ZeroDivisionError("division by zero")
        return value.inverse()

    # Powers

    def power(self, phase: Phase, times: sympy.Expr = sympy.S.One) -> Ratio:
        """Return ``phase`` to the integer power ``times``."""
        result = self.constant(1)
        for base, exponent in phase.items():
            for monomial, coefficient in monomials(exponent * times):
                result *= self._power(base, coefficient, monomial)
        return result

    def _power(self, base: sympy.Expr, coefficient: sympy.Rational, monomial: sympy.Expr) -> Ratio:
        if base is sympy.E:
            return self.exponential(coefficient, monomial)
        if not base.is_Symbol and monomial == 1:
            limits.EXPONENT.check(abs(int(coefficient)))
        unit = self.value(base) if monomial == 1 else self.variable(self.place(base, monomial))
        return unit ** int(coefficient)

    def whole(self, expression: sympy.Expr) -> sympy.Expr:
        """Return ``expression``, once it is seen to be an integer for all values of the letters."""
        expression = settled(expression, self.region_of)
        for monomial, coefficient in monomials(expression):
            factors = sympy.Mul.make_args(monomial)
            if not (coefficient.is_Integer and all(map(self._is_integer, factors))):
                raise OutOfReach(f"{expression} is not a polynomial with integer coefficients.")
        return expression

    def _is_integer(self, factor: sympy.Expr) -> bool:
        if factor.is_Pow and factor.base.is_Integer:  # as in T[2**k]
            exponent = self.whole(factor.exp)
            return self.region_of(exponent).implies(exponent)
        return is_product_of(self.letters, factor)

    # The range

    def region_of(self, expression: sympy.Basic) -> Region:
        """Return the range, with the limits of those counters on which ``expression`` depends.

        The limits of any other counter would wrongly imply that its sum is not empty.
        """
        symbols, region = set(expression.free_symbols), self.region
        for counter, lower, upper in reversed(self._counters):
            if counter in symbols:
                region = region.within(counter - lower, upper - counter)
                symbols |= lower.free_symbols | upper.free_symbols
        return region

    @contextmanager
    def counting(
        self, counter: sympy.Symbol, lower: sympy.Expr, upper: sympy.Expr
    ) -> Iterator[None]:
        """Translate the term of a sum. Its forms hold only between these limits."""
        outside = self._values
        self._values = {known: form for known, form in outside.items() if not known.has(counter)}
        self._counters.append((counter, lower, upper))
        try:
            yield
        finally:
            self._counters.pop()
            self._values = outside

    def require_nonzero(self, value: Ratio) -> list[Words]:
        """Return why ``value`` is not zero anywhere in the range. Otherwise give up, or split."""
        return vanishing.require_nonzero(self, value.cancelled().top, self.region_of)

    def note_divisor(self, value: Ratio, shown: sympy.Expr) -> None:
        """Show that the range keeps a new denominator from 0, or else make that a condition."""
        try:
            if reasons := self.require_nonzero(value):
                self.facts.setdefault(shown, reasons)
        except OutOfReach as failure:
            doubt = OutOfReach(f"The argument holds only where {words.text(shown)} is not 0.")
            doubt = failure if isinstance(failure, Split) else doubt
            if any(shown.has(counter) for counter, _, _ in self._counters):
                raise doubt from None
            self.conditions.append(Condition(value, shown, doubt))

    def note_ratio(self, value: Ratio, phase: Phase, shown: Callable[[], sympy.Expr]) -> None:
        """Note the divisor ``value``, a power of ``phase`` less one, unless it is harmless."""
        if self.is_nonzero(value):
            return
        free = {self.roots[variable] for variable in self.variables}
        are_plain = all(
            base in free or base is sympy.E or (base.is_Rational and exponent.is_Integer)
            for base, exponent in phase.items()
        )
        generators = [self.generators[place] for place in self.power(phase).cancelled().places()]
        moves = any(
            each.base in free or each.monomial.free_symbols - self.letters for each in generators
        )
        if not (are_plain and moves):
            self.note_divisor(value, shown())

    # Sequences

    def anchor(self, sequence: Hashable, index: sympy.Expr) -> tuple[sympy.Expr, int]:
        """Return the lowest index of this sequence that differs by a number, and that number.

        The members from the anchor on are generators, until the recurrence gives the next. So it
        only ever runs forwards.
        """
        constant, rest = sympy.expand(index).as_coeff_Add()
        offset = int(sympy.floor(constant))
        key = sequence, rest + constant - offset
        lowest = self._anchors.setdefault(key, offset)
        if offset < lowest:
            self._anchors[key] = offset
            raise Outgrown
        if offset - lowest > _REACH:
            raise OutOfReach(f"The index {words.text(index)} is too far from the others.")
        return rest + constant - offset + lowest, offset - lowest


def product(ring: Ring, factors: Iterable[Ratio]) -> Ratio:
    """Return the product of ``factors``, which may be none."""
    result = ring.constant(1)
    for factor in factors:
        result *= factor
    return result
