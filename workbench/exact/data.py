"""Exact matrices as plain data, which is how they are pickled (format 2).

The data describe mathematics, and name no class of the workbench. A number is one of

    Fraction                                   a rational
    ("roots", order, {k: c})                   the sum of c·exp(jπk/order)
    ("reciprocal", number)                     one over that number
    ("quotient", values, above, below)         a quotient of two polynomials in SymPy numbers,
                                               each as {exponents: coefficient}

and a matrix is one of

    ("sparse", rows, width)                    each row as {column: number}
    ("scaled", core, rows, columns, sines)     diag(rows)·core·diag(columns)

A core is (shape, order, cells, exponents, coefficients, denominator), where each term adds
coefficient·exp(jπ·exponent/order)/denominator to a cell, counted row by row. SymPy entries would be
simpler, but a large transform would take minutes to open, and would lose its fast products.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

import sympy
from flint import fmpq

from workbench.exact.cyclotomic import Cyclotomic, root_sum
from workbench.exact.elements import TowerElement, polynomial_at
from workbench.exact.numbers import ONE, Number, Rational
from workbench.exact.reading import number
from workbench.exact.root_arrays import collect
from workbench.exact.scaled import Scaled, Storage, store
from workbench.exact.sparse import Sparse


def to_data(matrix: Storage) -> tuple[Any, ...]:
    """Return the matrix as plain data."""
    write = _once_each(_number_to_data)
    if isinstance(matrix, Sparse):
        rows = [{j: write(value) for j, value in row.items()} for row in matrix.rows]
        return "sparse", rows, matrix.width
    core = matrix.core
    terms = core.shape, core.order, core.cells, core.exponents, core.coefficients, core.denominator
    scales = ([write(value) for value in scale] for scale in (matrix.rows, matrix.columns))
    return "scaled", terms, *scales, matrix.sines


def from_data(data: tuple[Any, ...]) -> Storage:
    """Return the matrix that :func:`to_data` described."""
    read, (kind, *parts) = _once_each(_number_from_data), data
    if kind == "sparse":
        rows, width = parts
        entries = {(i, j): read(value) for i, row in enumerate(rows) for j, value in row.items()}
        return store((len(rows), width), entries)
    terms, rows, columns, sines = parts
    return Scaled(collect(*terms), tuple(map(read, rows)), tuple(map(read, columns)), sines=sines)


def _once_each(convert: Callable[[Any], Any]) -> Callable[[Any], Any]:
    """Convert an object that stands in many places once, so that it stays one object."""
    known: dict[int, Any] = {}

    def converted(value: Any) -> Any:
        if id(value) not in known:
            known[id(value)] = convert(value)
        return known[id(value)]

    return converted


def _number_to_data(value: Number) -> Any:
    if isinstance(value, TowerElement):
        values = [generator.to_sympy() for generator in value.tower.generators]
        above, below = (
            _fractions({tuple(map(int, powers)): c for powers, c in part.terms()})
            for part in (value.numerator, value.denominator)
        )
        return "quotient", values, above, below
    if isinstance(value, Cyclotomic):
        if value.reciprocal is not None:
            return "reciprocal", _number_to_data(value.reciprocal)
        return "roots", value.order, _fractions(value.terms)
    return value.as_fraction()


def _number_from_data(data: Any) -> Number:
    if isinstance(data, Fraction):
        return ONE if data == 1 else Rational(data)
    kind, *parts = data
    if kind == "reciprocal":
        return _number_from_data(*parts).inverse()
    if kind == "roots":
        return root_sum(parts[0], _rationals(parts[1]).items())
    return _quotient(*parts)


# Every entry of a row names the same zero.
_generator = lru_cache(maxsize=256)(number)


def _quotient(values: Sequence[sympy.Expr], *polynomials: Mapping[Any, Fraction]) -> Number:
    point = list(map(_generator, values))
    above, below = (polynomial_at(_rationals(terms), point) for terms in polynomials)
    return above / below


def _fractions(terms: Mapping[Any, fmpq]) -> dict[Any, Fraction]:
    return {key: Fraction(int(c.p), int(c.q)) for key, c in terms.items()}


def _rationals(terms: Mapping[Any, Fraction]) -> dict[Any, fmpq]:
    return {key: fmpq(c.numerator, c.denominator) for key, c in terms.items()}
