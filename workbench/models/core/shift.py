"""A shift: what q does to the mark at position k."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import sympy
from numpy.typing import NDArray

from workbench import display, limits, stored
from workbench.errors import InputError
from workbench.exact import ONE, Number, Rational, Vector, number
from workbench.models.core.reading import with_values
from workbench.notation import parse_shift
from workbench.notation.cycles import Periodic

POSITION, SIZE = sympy.symbols("k n")

_ELEMENTWISE = {sympy.cos: np.cos, sympy.sin: np.sin, sympy.exp: np.exp, sympy.Abs: np.abs}


@dataclass(frozen=True)
class Shift(display.Displayable):
    """q·t_k = Σ coefficients[j]·t_(k+j), with coefficients in the position k and the size n.

    >>> print(Shift.read("space"))
    1/2*t[k-1] + 1/2*t[k+1]
    """

    coefficients: Mapping[int, sympy.Expr]

    @staticmethod
    def read(given: str | Shift) -> Shift:
        """Return the shift that the text describes."""
        return given if isinstance(given, Shift) else Shift(parse_shift(given))

    def __reduce__(self) -> stored.Call:
        return stored.call("Shift", dict(self.coefficients))

    def __hash__(self) -> int:
        return hash(frozenset(self.coefficients.items()))

    def reach(self, direction: int) -> int:
        """Return how far the shift moves a mark to the right (+1) or to the left (-1)."""
        return max(0, *(direction * offset for offset in self.coefficients))

    @cached_property
    def is_constant(self) -> bool:
        """Whether the coefficients are the same at every position."""
        return not any(c.has(POSITION) for c in self.coefficients.values())

    @cached_property
    def _values(self) -> Vector | None:
        if any(c.has(POSITION, SIZE) for c in self.coefficients.values()):
            return None
        return _without_zeros({j: number(c) for j, c in self.coefficients.items()})

    @property
    def is_time(self) -> bool:
        """Whether this is t_k → t_(k+1)."""
        return self._values == {1: ONE}

    @property
    def is_space(self) -> bool:
        """Whether this is t_k → (t_(k-1) + t_(k+1))/2."""
        return self._values == {-1: Rational(1, 2), 1: Rational(1, 2)}

    @property
    def free_symbols(self) -> frozenset[sympy.Symbol]:
        """The free parameters."""
        symbols = sympy.Tuple(*self.coefficients.values()).free_symbols
        return frozenset(symbols - {POSITION, SIZE})

    def at(self, k: int, n: int) -> Vector:
        """Return the coefficients that are not zero at position k, by offset."""
        if self._values is not None:
            return self._values
        place: dict[sympy.Symbol, Number] = {POSITION: Rational(k), SIZE: Rational(n)}
        return _without_zeros({j: number(c, place) for j, c in self.coefficients.items()})

    def floats(self, n: int) -> dict[int, NDArray[Any]]:
        """Return each coefficient at the positions 0, ..., n - 1, in floating point."""
        limits.ARRAY_SIZE.check(n)
        positions, arrays = np.arange(n, dtype=float), {}
        for offset, coefficient in self.coefficients.items():
            with np.errstate(all="ignore"):
                values = elementwise(coefficient, positions, n) + np.zeros(n)
            if not np.isfinite(values).all():
                values = values.astype(complex)
                for k in np.flatnonzero(~np.isfinite(values)).tolist():
                    values[k] = complex(self.at(k, n).get(offset, 0))
            arrays[offset] = values if values.imag.any() else values.real
        return arrays

    def mirrored(self, size: sympy.Expr | int = SIZE) -> Shift:
        """Return the shift as seen from the other end, where position k is n - 1 - k.

        A cycle then begins at another of its values, which the size tells.
        """

        def flipped(c: sympy.Expr) -> sympy.Expr:
            c = c.xreplace({POSITION: SIZE - 1 - POSITION})
            return c.replace(Periodic, lambda at, *values: Periodic(at.subs(SIZE, size), *values))

        return Shift({-j: flipped(c) for j, c in reversed([*self.coefficients.items()])})

    def substituted(self, values: Mapping[sympy.Symbol, sympy.Expr]) -> Shift:
        """Return the shift with values for free parameters."""
        terms = {j: with_values(c, values) for j, c in self.coefficients.items()}
        if all(c == 0 for c in terms.values()):
            raise InputError("With these values every coefficient of the shift is zero.")
        return Shift({j: c for j, c in terms.items() if c != 0})

    def action(self) -> display.Formula:
        """Return the equation that defines the shift."""
        return display.Formula(f"q t[k] = {self.to_text()}", rf"q \diamond t_k = {self.to_latex()}")

    def to_text(self) -> str:
        terms = [(c, f"t[{_index(j)}]") for j, c in self.coefficients.items()]
        return display.linear_combination(terms)

    def to_latex(self) -> str:
        terms = [(c, f"t_{{{_index(j)}}}") for j, c in self.coefficients.items()]
        return display.linear_combination(terms, as_latex=True)


def _index(offset: int) -> str:
    return f"k{offset:+}" if offset else "k"


def _without_zeros(values: Vector) -> Vector:
    return {j: simple for j, value in values.items() if (simple := value.simplified())}


def elementwise(expression: sympy.Expr, k: NDArray[Any], n: int) -> Any:
    """Evaluate at all positions. A result that is not finite is for the exact route to settle."""
    if expression == POSITION:
        return k
    if not expression.has(POSITION):
        value = complex(number(expression, {SIZE: Rational(n)}))
        return value if value.imag else value.real
    if isinstance(expression, sympy.Piecewise):
        *exceptions, (usual, _) = expression.args
        at_each = (elementwise(case.lhs - case.rhs, k, n) == 0 for _, case in exceptions)
        return np.where(np.any([*at_each], axis=0), np.nan, elementwise(usual, k, n))
    parts = [elementwise(argument, k, n) for argument in expression.args]
    if expression.is_Add or expression.is_Mul:
        return (np.add if expression.is_Add else np.multiply).reduce(np.broadcast_arrays(*parts))
    if isinstance(expression, Periodic):
        position, *values = parts
        return sum((position % len(values) == at) * value for at, value in enumerate(values))
    if isinstance(expression, sympy.KroneckerDelta):
        return np.equal(*parts).astype(float)
    if expression.is_Pow:
        return np.power(*parts)
    function = _ELEMENTWISE.get(type(expression))
    return function(*parts) if function else np.full_like(k, np.nan)
