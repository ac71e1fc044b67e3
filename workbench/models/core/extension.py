"""The signal extension: the shift's own recurrence, run past the ends.

A *window* of as many successive marks as the recurrence has terms determines all later ones. With
constant coefficients, a window that returns as a multiple of itself therefore settles everything.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import count, islice
from math import lcm, prod

from flint import fmpq_poly, fmpz_poly

from workbench import limits
from workbench.errors import InputError, Undecided
from workbench.exact import (
    ONE,
    ZERO,
    ExactMatrix,
    Number,
    Polynomial,
    Vector,
    X,
    angle_of_unit,
    combination,
    rational_multiple,
)
from workbench.models.core.shift import POSITION, Shift

Window = tuple[Vector, ...]

_STEPS_REMEMBERED = 4096
_GROWTH = "With a free parameter, each step counts 40 times."


class NoExtension(InputError):
    """The recurrence cannot be solved for the next mark."""


@dataclass(frozen=True, eq=False)
class _Cycle:
    """From step ``start`` on, the marks return after ``length`` steps, times ``factor``."""

    start: int
    length: int
    factor: Number


@dataclass(frozen=True, eq=False)
class Extension:
    """The marks t_k for all k, given those inside and those that the conditions define."""

    shift: Shift
    n: int
    outside: dict[int, Vector]
    column: Callable[[int], Vector]

    def __getitem__(self, k: int) -> Vector:
        if 0 <= k < self.n or k in self.outside:
            return self._known(k)
        direction = 1 if k > 0 else -1
        steps = direction * (k - self._edge(direction))
        limits.EXTENSION_STEPS.check(search := min(steps, 8 * self.n + 64))
        if steps > 8 * self.n and (found := self._cycle(direction, search)):
            turns, rest = divmod(steps - found.start - 1, found.length)
            factor = power(found.factor, turns)
            return combination([(factor, self._after(found.start + rest + 1, direction))])
        if steps > 8 * self.n:
            values = (c for mark in self.outside.values() for c in mark.values())
            cost = 40 if self.shift.free_symbols or any(c.parameters for c in values) else 1
            limits.GROWING_EXTENSION.check(steps * cost, _GROWTH)
        return self._after(steps, direction)

    def beyond(self, direction: int) -> Iterator[Vector]:
        """Yield the marks past the right (+1) or the left (-1) end, nearest first."""
        first = self.n if direction > 0 else -1
        yield from map(self._known, range(first, self._edge(direction) + direction, direction))
        yield from (window[-1] for window in islice(self._windows(direction), 1, None))

    def is_monomial(self) -> bool:
        """Decide whether every mark that exists is a multiple of one mark inside."""
        if self.n == 1:
            return True
        # A product of two coordinates obeys a linear recurrence of this order.
        order = self.n * self._width
        enough = order * (order + 1) // 2 + self._width
        steps = min(enough, 8 * self.n + 1024)
        is_settled = True
        for direction in (1, -1):
            try:
                found = self._cycle(direction, steps, while_monomial=True)
                if found is None:
                    if any(len(mark) > 1 for mark in islice(self.beyond(direction), steps)):
                        return False
                    is_settled &= self.shift.is_constant and steps == enough
            except NoExtension:
                continue
        if not is_settled:
            raise Undecided(
                f"The extension is monomial for {steps} marks on each side, but no argument at "
                "hand shows that it stays so."
            )
        return True

    def period(self, polynomial: Callable[[], Polynomial]) -> int | None:
        """Return the least P with t_(k+P) = t_k for all k, given a way to get p(x)."""
        if not self.shift.is_constant:
            self._require_aperiodic()
            return None
        try:
            for direction in (1, -1):
                self._after(1, direction)
        except NoExtension:
            return None
        if found := self._cycle(1, 8 * self.n + 64, while_monomial=True):
            order = order_of_unit(found.factor)
            return None if order is None else found.length * order
        return self._period_from_frequencies(polynomial())

    @property
    def _width(self) -> int:
        return max(1, self.shift.reach(1) + self.shift.reach(-1))

    def _edge(self, direction: int) -> int:
        """Return the last position whose mark is known without the recurrence."""
        return self.n - 1 + self.shift.reach(1) if direction > 0 else -self.shift.reach(-1)

    def _known(self, k: int) -> Vector:
        return {k: ONE} if 0 <= k < self.n else self.outside[k]

    def _after(self, steps: int, direction: int) -> Vector:
        limits.EXTENSION_STEPS.check(steps)
        return next(islice(self._windows(direction), steps, None))[-1]

    @cached_property
    def _remembered(self) -> dict[int, dict[int, Window]]:
        return {
            d: {0: tuple(self._known(self._edge(d) - d * i) for i in range(self._width))[::-1]}
            for d in (1, -1)
        }

    def _windows(self, direction: int) -> Iterator[Window]:
        """Yield the last known window, and then each next one, with the outermost mark last."""
        remembered, edge = self._remembered[direction], self._edge(direction)
        window, inverses = remembered[0], dict[str, list[Vector]]()
        for step in count(1):
            yield window
            if step in remembered:
                window = remembered[step]
            else:
                window = (*window[1:], self._next(window, edge + direction * step, inverses))
                if step <= _STEPS_REMEMBERED:
                    remembered[step] = window

    def _next(self, window: Window, position: int, inverses: dict[str, list[Vector]]) -> Vector:
        """Solve the recurrence for the mark at ``position``, which comes after the window."""
        direction = 1 if position > 0 else -1
        reach = self.shift.reach(direction)
        try:
            terms = self.shift.at(position - direction * reach, self.n)
        except InputError as error:
            raise NoExtension(f"The extension stops before s[{position}]: {error}") from None
        lead = terms.get(direction * reach, ZERO)
        behind = [
            (c, window[direction * j - reach]) for j, c in terms.items() if direction * j < reach
        ]
        if not reach:
            if (key := repr(lead)) not in inverses:
                inverses.clear()
                inverses[key] = self._inverse_columns(lead, position)
            return combination((c, inverses[key][l]) for l, c in combination(behind).items())
        if not lead:
            raise NoExtension(
                f"The extension stops before s[{position}]: the coefficient with which the shift "
                "reaches that mark is zero."
            )
        moved = [(-c, self.column(l)) for l, c in window[-reach].items()]
        return combination((c / -lead, vector) for c, vector in moved + behind)

    def _inverse_columns(self, diagonal: Number, position: int) -> list[Vector]:
        """Return the columns of (φ - diagonal)⁻¹, which leads against the shift's direction."""
        limits.SPARSE_SIZE.check(self.n)
        terms = ([(ONE, self.column(l)), (-diagonal, {l: ONE})] for l in range(self.n))
        try:
            return ExactMatrix.from_rows(list(map(combination, terms)), self.n).inv().rows()
        except InputError:
            operator = (X - diagonal).to_sympy()
            raise NoExtension(
                f"There is no s[{position}]: the shift does not lead that way, and {operator} "
                "is not invertible in this model."
            ) from None

    def _cycle(self, direction: int, steps: int, while_monomial: bool = False) -> _Cycle | None:
        """Look for a window that is a multiple of the first one, or of a later checkpoint."""
        if not self.shift.is_constant:
            return None
        checkpoints: dict[int, Window] = {}
        for step, window in enumerate(islice(self._windows(direction), steps + 1)):
            if while_monomial and any(len(mark) > 1 for mark in window):
                return None
            for start, earlier in checkpoints.items():
                if (factor := _ratio(window, earlier)) is not None:
                    return _Cycle(start, step - start, factor)
            if not step & (step - 1):
                checkpoints = {0: checkpoints.get(0, window), step: window}
        return None

    def _period_from_frequencies(self, p: Polynomial) -> int | None:
        """Return the period from the u in t_k = Σ u**k·v, which make Σ c_j·u**j a zero of p."""
        low, terms = self.shift.reach(-1), self.shift.at(0, self.n)
        symbol = Polynomial(terms.get(i - low, ZERO) for i in range(self._width + 1))
        frequencies = Polynomial()
        for i, c in enumerate(reversed(p.coefficients)):
            frequencies = frequencies * symbol + X ** (low * i) * c
        factors = {d: Polynomial(fmpq_poly(fmpz_poly.cyclotomic(d))) for d in _orders(frequencies)}
        whole = prod(factors.values(), start=X**0)
        marks = list(islice(self.beyond(1), whole.degree + self._width))

        def annihilates(f: Polynomial) -> bool:
            sums = (zip(f.coefficients, marks[k:], strict=False) for k in range(self._width))
            return not any(combination(term for term in terms if term[0]) for terms in sums)

        if not annihilates(whole):
            return None
        return lcm(*(d for d, factor in factors.items() if not annihilates(whole // factor)))

    def _require_aperiodic(self) -> None:
        # Were there a period P, independent marks would force c(k + m·P) = c(k) for all m.
        squares = [(c**2).cancel() for c in self.shift.coefficients.values()]
        is_aperiodic = any(c.is_rational_function(POSITION) and c.has(POSITION) for c in squares)
        if not (is_aperiodic and self.n > self._width):
            raise Undecided("The shift varies with the position, and no period could be settled.")


def power(factor: Number, turns: int) -> Number:
    """Return factor**turns; for a root of unity there may be any number of turns."""
    if abs(turns) > 64 and (order := order_of_unit(factor)):
        return factor ** (turns % order)
    if factor.parameters:
        limits.EXPONENT.check(abs(turns))
    elif factor:
        limits.EXTENSION_STEPS.check(abs(turns))
    return factor**turns


def _ratio(window: Window, earlier: Window) -> Number | None:
    if any(a.keys() != b.keys() for a, b in zip(window, earlier, strict=True)):
        return None
    pairs = [(a[i], b[i]) for a, b in zip(window, earlier, strict=True) for i in a]
    factor = (pairs[0][0] / pairs[0][1]).simplified() if pairs else ONE
    return factor if all(a == factor * b for a, b in pairs) else None


def _orders(polynomial: Polynomial) -> list[int]:
    """Return a list that holds the order of each root of unity among the zeros."""
    multiple = rational_multiple(polynomial)
    if not multiple:
        raise Undecided("Cannot decide whether the extension is periodic.")
    return [int(d) for factor, _ in multiple.numer().factor()[1] if (d := factor.is_cyclotomic())]


def order_of_unit(value: Number) -> int | None:
    """Return the order of a root of unity, and None for any other number."""
    if (angle := angle_of_unit(value)) is not None:
        return (angle / 2).denominator
    return next((d for d in sorted(_orders(X - value)) if value**d == 1), None)
