"""Matrices written down entry by entry, as the paper displays them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import lru_cache

import sympy

from workbench.exact import ZERO, ExactMatrix, Number, number
from workbench.models import SignalModel, model

HALF = Fraction(1, 2)


def dense(n: int, entry: Callable[[int, int], object]) -> ExactMatrix:
    """Return the square matrix with ``entry(k, l)`` in row k and column l."""
    return sparse(n, ((k, l, entry(k, l)) for k in range(n) for l in range(n)))


def at_size(entry: sympy.Expr, n: int) -> ExactMatrix:
    """Return the matrix whose entries are a formula in k, l and n, at one size."""
    k, l, size = sympy.symbols("k l n")
    whole = sympy.Integer
    return dense(n, lambda i, j: entry.xreplace({k: whole(i), l: whole(j), size: whole(n)}))


def sparse(n: int, entries: Iterable[tuple[int, int, object]]) -> ExactMatrix:
    """Return the square matrix with these (row, column, value). Values in one place are added."""
    totals: dict[tuple[int, int], Number] = {}
    for i, j, value in entries:
        totals[i, j] = totals.get((i, j), ZERO) + number(value)
    return ExactMatrix.from_entries((n, n), {place: c for place, c in totals.items() if c})


def diagonal(values: Iterable[object]) -> ExactMatrix:
    """Return the diagonal matrix."""
    return ExactMatrix.diagonal(map(number, values))


def column(values: Iterable[object]) -> ExactMatrix:
    """Return the values as a matrix with one column."""
    return ExactMatrix.from_rows([{0: number(value)} for value in values], 1)


def replaced(matrix: ExactMatrix, entries: dict[tuple[int, int], object]) -> ExactMatrix:
    """Return the square matrix with some of its entries overwritten."""
    return sparse(matrix.shape[0], ((*at, c) for at, c in {**matrix.entries(), **entries}.items()))


def neighbours(n: int) -> ExactMatrix:
    """Return the matrix with ones next to the diagonal."""
    return dense(n, lambda k, l: int(abs(k - l) == 1))


def direct_sum(first: ExactMatrix, second: ExactMatrix) -> ExactMatrix:
    """Return first ⊕ second."""
    m = first.shape[0]
    moved = {(m + i, m + j): value for (i, j), value in second.entries().items()}
    return ExactMatrix.from_entries((m + second.shape[0],) * 2, {**first.entries(), **moved})


def pointwise(u: ExactMatrix, v: ExactMatrix) -> ExactMatrix:
    """Return the pointwise product of two columns."""
    return v.scaled([u.entry(k, 0) for k in range(u.shape[0])])


def has_pattern(matrix: ExactMatrix, is_allowed: Callable[[int, int], bool]) -> bool:
    """Return whether every entry that is not zero stands in an allowed place."""
    return all(is_allowed(i, j) or not value for (i, j), value in matrix.entries().items())


def is_diagonal(matrix: ExactMatrix) -> bool:
    """Return whether every entry off the diagonal is zero."""
    return has_pattern(matrix, lambda i, j: i == j)


@lru_cache(maxsize=512)
def named(name: str, n: int, **parameters: object) -> SignalModel:
    """Return a model of the catalogue. Each is derived once, however many equations use it."""
    return model(name, n, **parameters)


def transform(name: str, n: int, form: str = "unscaled", **parameters: object) -> ExactMatrix:
    """Return the transform that the workbench derives for a model of the catalogue."""
    return named(name, n, **parameters).fourier(form)
