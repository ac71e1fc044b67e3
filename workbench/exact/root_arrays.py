"""Matrices of sums of roots of unity, held as flat arrays of terms.

A term c·z**k, with z = exp(jπ/order), is a cell, an exponent and an integer coefficient; one
denominator serves the whole matrix. Multiplying is adding exponents and counting, which NumPy does
for millions of terms at a time. Rational and sparse matrices are the case order = 1.

Coefficients are machine integers while a bound shows that no sum can overflow, and Python's own
integers otherwise.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from math import gcd, lcm
from typing import Any

import numpy as np
from flint import fmpq, fmpz_mat
from numpy.typing import NDArray

from workbench import limits
from workbench.exact.cyclotomic import Cyclotomic, common_order, odd_prime_powers, root_sum
from workbench.exact.numbers import Number, Rational

Integers = NDArray[Any]
Shape = tuple[int, int]

# numpy.bincount adds in doubles, which hold every integer below 2**53 exactly. The margin leaves
# room for the reduction to a basis, which can double a coefficient once for each prime.
_EXACT_IN_DOUBLES = 2**45
_TERMS_AT_A_TIME = 2**20
_COUNTERS_AT_A_TIME = 2**13
_LARGEST_DENOMINATOR_BITS = 8192


@dataclass(frozen=True, eq=False)
class RootArray:
    """Terms sorted by cell and exponent, no two alike. Build one with :func:`collect`."""

    shape: Shape
    order: int
    cells: Integers
    exponents: Integers
    coefficients: Integers
    denominator: int

    @staticmethod
    def from_entries(shape: Shape, entries: Mapping[Shape, Number]) -> RootArray | None:
        """Return the array of these entries, or None if they do not fit one."""
        if not all(isinstance(value, Rational | Cyclotomic) for value in entries.values()):
            return None
        order = lcm(*{value.order for value in entries.values() if isinstance(value, Cyclotomic)})
        if order > limits.ROOT_ORDER.maximum:
            return None
        terms = [
            (i * shape[1] + j, k, c)
            for (i, j), value in entries.items()
            for k, c in (value.terms_at(order) if isinstance(value, Cyclotomic) else _term(value))
        ]
        denominator = 1
        for divisor in {int(c.q) for _, _, c in terms}:
            denominator = lcm(denominator, divisor)
            if denominator.bit_length() > _LARGEST_DENOMINATOR_BITS:
                return None
        cells, exponents = (np.array([t[i] for t in terms], dtype=np.int64) for i in (0, 1))
        coefficients = np.array([int((c * denominator).p) for _, _, c in terms], dtype=object)
        return collect(shape, order, cells, exponents, coefficients, denominator)

    @cached_property
    def height(self) -> int:
        """The largest modulus of a coefficient."""
        return int(np.abs(self.coefficients).max(initial=0))

    @cached_property
    def occupied(self) -> Integers:
        """The cells that have terms."""
        return self.cells[_starts(self.cells)]

    @cached_property
    def is_diagonal(self) -> bool:
        """Whether the matrix is square with no term off the diagonal."""
        return self.shape[0] == self.shape[1] and not (self.cells % (self.shape[1] + 1)).any()

    def entry(self, i: int, j: int) -> Number:
        """Return one entry."""
        return self._sum(*self._bounds(i, j))

    def terms(self, i: int, j: int) -> tuple[int, ...]:
        """Return the exponents and then the coefficients of one entry."""
        part = slice(*self._bounds(i, j))
        return *self.exponents[part].tolist(), *self.coefficients[part].tolist()

    def _bounds(self, i: int, j: int) -> list[int]:
        cell = i * self.shape[1] + j
        return list(self.cells.searchsorted((cell, cell + 1)).tolist())

    def entries(self) -> Iterator[tuple[Shape, Number]]:
        """Yield the entries that have terms, in reading order."""
        bounds = [*_starts(self.cells).tolist(), len(self.cells)]
        for start, stop in pairwise(bounds):
            yield divmod(int(self.cells[start]), self.shape[1]), self._sum(start, stop)

    def _sum(self, start: int, stop: int) -> Number:
        coefficients = (fmpq(c, self.denominator) for c in self.coefficients[start:stop].tolist())
        exponents = self.exponents[start:stop].tolist()
        return root_sum(self.order, zip(exponents, coefficients, strict=True)).simplified()

    def rearranged(self, shape: Shape, cells: Integers) -> RootArray:
        """Return the array with each term moved to a new cell."""
        return collect(
            shape, self.order, cells, self.exponents, self.coefficients, self.denominator
        )

    def transposed(self) -> RootArray:
        """Return the transpose."""
        rows, columns = np.divmod(self.cells, self.shape[1])
        return self.rearranged(self.shape[::-1], columns * self.shape[0] + rows)

    def conjugated(self) -> RootArray:
        """Return the array of conjugates."""
        return collect(
            self.shape, self.order, self.cells, -self.exponents, self.coefficients, self.denominator
        )

    def kronecker(self, other: RootArray) -> RootArray:
        """Return the Kronecker product."""
        (n, m), (p, q) = self.shape, other.shape
        order = common_order(self.order, other.order)
        (i, j), (k, l) = np.divmod(self.cells, m), np.divmod(other.cells, q)
        bound = (1 + self.height) * (1 + other.height) * order
        return collect(
            (n * p, m * q),
            order,
            np.add.outer((i * p * m + j) * q, k * m * q + l).ravel(),
            np.add.outer(*(a.exponents * (order // a.order) for a in (self, other))).ravel(),
            np.multiply.outer(*(_holding(a.coefficients, bound) for a in (self, other))).ravel(),
            self.denominator * other.denominator,
        )

    def plus(self, other: RootArray, sign: int = 1) -> RootArray:
        """Return self + sign·other."""
        order = common_order(self.order, other.order)
        denominator = lcm(self.denominator, other.denominator)
        factors = denominator // self.denominator, sign * denominator // other.denominator
        bound = (1 + self.height) * factors[0] + (1 + other.height) * abs(factors[1])
        parts = list(zip((self, other), factors, strict=True))
        return collect(
            self.shape,
            order,
            np.concatenate([self.cells, other.cells]),
            np.concatenate([part.exponents * (order // part.order) for part, _ in parts]),
            np.concatenate([_holding(part.coefficients, bound) * factor for part, factor in parts]),
            denominator,
        )

    def is_zero(self) -> bool:
        """Decide whether every entry is zero."""
        if not odd_prime_powers(self.order):
            return not len(self.cells)
        bounds = [*_starts(self.cells).tolist(), len(self.cells)]
        step = max(1, _TERMS_AT_A_TIME // self.order)
        for first in range(0, len(bounds) - 1, step):
            chunk = bounds[first : first + step + 1]
            terms = slice(chunk[0], chunk[-1])
            table = np.zeros((len(chunk) - 1, self.order), dtype=self.coefficients.dtype)
            rows = np.repeat(np.arange(len(table)), np.diff(chunk))
            table[rows, self.exponents[terms]] = self.coefficients[terms]
            if _in_basis(table).any():
                return False
        return True

    def to_floats(self) -> NDArray[np.complex128]:
        """Return the entries in floating point, each right to nearly the last digit."""
        size = self.shape[0] * self.shape[1]
        values = np.zeros(size, dtype=complex)
        doubtful = self.occupied
        if self.coefficients.dtype != object and self.denominator < 2**1000:
            weights = self.coefficients / float(self.denominator)
            terms = (
                weights * np.exp(1j * np.pi * np.arange(self.order) / self.order)[self.exponents]
            )
            values = np.bincount(self.cells, terms.real, size) + 0j
            values += 1j * np.bincount(self.cells, terms.imag, size)
            spread = np.bincount(self.cells, np.abs(weights), size)
            doubtful = np.flatnonzero(np.abs(values) < 1e-3 * spread)
        for cell in doubtful.tolist():
            values[cell] = complex(self.entry(*divmod(cell, self.shape[1])))
        return values.reshape(self.shape)

    def __matmul__(self, other: RootArray) -> RootArray:
        return _Product(self, other).result()


def _term(value: Number) -> list[tuple[int, fmpq]]:
    assert isinstance(value, Rational)
    return [(0, value.value)]


def collect(
    shape: Shape,
    order: int,
    cells: Integers,
    exponents: Integers,
    coefficients: Integers,
    denominator: int,
) -> RootArray:
    """Return the array with these terms, which may come in any order and with any exponents."""
    turns, exponents = np.divmod(exponents, order)
    keys = cells * order + exponents
    by_key = np.argsort(keys, kind="stable")
    keys, coefficients = keys[by_key], np.where(turns & 1, -coefficients, coefficients)[by_key]
    if len(starts := _starts(keys)) < len(keys):
        keys, coefficients = keys[starts], np.add.reduceat(coefficients, starts)
    return _normalised(shape, order, keys, coefficients, denominator)


def _normalised(
    shape: Shape, order: int, keys: Integers, coefficients: Integers, denominator: int
) -> RootArray:
    """Drop zero terms, and make the order, the denominator and the integer type smallest."""
    if not (present := coefficients != 0).all():
        keys, coefficients = keys[present], coefficients[present]
    cells = keys // order
    exponents = keys - cells * order
    step, common = _gcd(order, exponents), _gcd(denominator, coefficients)
    if common > 1 and len(cells):
        coefficients = coefficients // common
    coefficients = _holding(coefficients, int(np.abs(coefficients).max(initial=0)))
    return RootArray(
        shape,
        order // step,
        cells,
        exponents // step if step > 1 else exponents,
        coefficients,
        denominator // common,
    )


def _gcd(first: int, values: Integers) -> int:
    """Return the gcd of a positive integer and an array. A sample nearly always settles it."""
    common = gcd(first, *values[:: len(values) // 61 + 1].tolist())
    while 1 < common < 2**62 and len(rest := values[values // common * common != values]):
        common = gcd(common, *rest[:61].tolist())
    return common if common < 2**62 else gcd(common, *values.tolist())


def _holding(coefficients: Integers, bound: int) -> Integers:
    """Return the coefficients in a type that is exact up to ``bound``."""
    return coefficients.astype(np.int64 if bound < _EXACT_IN_DOUBLES else object, copy=False)


def _starts(sorted_values: Integers) -> Integers:
    """Return the positions at which a new value begins."""
    return np.flatnonzero(np.diff(sorted_values, prepend=-1))


@lru_cache(maxsize=32)
def _relations(order: int) -> list[tuple[int, Integers, Integers]]:
    """For each odd prime: the exponent removed from each relation, and the signs relative to it."""
    relations = []
    for p, power in odd_prime_powers(order):
        exponents = np.arange(order).reshape(p, -1)
        place = np.argmax(exponents % power >= power - power // p, axis=0)
        signs = 1 - 2 * ((np.arange(p)[:, None] - place) & 1)
        relations.append((p, exponents[place, np.arange(order // p)], signs))
    return relations


def _in_basis(table: Integers) -> Integers:
    """Reduce, in place, rows of coefficients to the basis of ``cyclotomic``."""
    for p, removed, signs in _relations(table.shape[1]):
        table.reshape(len(table), p, -1)[...] -= table[:, None, removed] * signs
    return table


class _Product:
    """One matrix product, by whichever of three methods suits its density."""

    def __init__(self, left: RootArray, right: RootArray) -> None:
        self.left, self.right = left, right
        self.shape = left.shape[0], right.shape[1]
        self.order = common_order(left.order, right.order)
        self.denominator = left.denominator * right.denominator
        self.rows, self.inner = np.divmod(left.cells, left.shape[1])
        self.right_rows, self.columns = np.divmod(right.cells, right.shape[1])
        self.left_exponents = left.exponents * (self.order // left.order)
        self.right_exponents = right.exponents * (self.order // right.order)
        # The terms of the right factor's row k are those from first[k] to first[k + 1].
        self.first = np.searchsorted(self.right_rows, np.arange(right.shape[0] + 1))
        self.partners = np.diff(self.first)[self.inner]
        self.bound = left.height * right.height * int(np.bincount(self.rows).max(initial=0))

    def result(self) -> RootArray:
        pairs, cells = int(self.partners.sum()), self.shape[0] * self.shape[1]
        if self.order == 1 and 4 * pairs > cells * self.left.shape[1]:
            return self._by_flint()
        if self.bound < _EXACT_IN_DOUBLES and 8 * pairs > cells * self.order:
            return self._by_counting()
        return self._by_sorting()

    def _by_flint(self) -> RootArray:
        factors = []
        for array in (self.left, self.right):
            dense = np.zeros(array.shape[0] * array.shape[1], dtype=array.coefficients.dtype)
            dense[array.cells] = array.coefficients
            factors.append(fmpz_mat(*array.shape, dense.tolist()))
        product = np.array([int(c) for c in (factors[0] * factors[1]).entries()], dtype=object)
        return _normalised(self.shape, 1, np.arange(len(product)), product, self.denominator)

    def _by_sorting(self) -> RootArray:
        """List all products of two terms, some rows at a time, and merge the like ones."""
        left = _holding(self.left.coefficients, max(self.bound, self.left.height))
        right = _holding(self.right.coefficients, max(self.bound, self.right.height))
        starts = _starts(self.rows)
        done = np.cumsum(self.partners) - self.partners
        cuts = [*starts[_starts(done[starts] // _TERMS_AT_A_TIME)].tolist(), len(left)]
        keys, coefficients = [self.rows[:0]], [left[:0]]
        for start, stop in pairwise(cuts):
            a = np.repeat(np.arange(start, stop), self.partners[start:stop])
            b = self.first[self.inner[a]] + np.arange(len(a)) - (done[a] - done[start])
            cells = self.rows[a] * self.shape[1] + self.columns[b]
            exponents = self.left_exponents[a] + self.right_exponents[b]
            part = collect(self.shape, self.order, cells, exponents, left[a] * right[b], 1)
            keys.append(part.cells * self.order + part.exponents * (self.order // part.order))
            coefficients.append(part.coefficients)
        merged = np.concatenate(keys), np.concatenate(coefficients)
        return _normalised(self.shape, self.order, *merged, self.denominator)

    def _by_counting(self) -> RootArray:
        """Count, row by row, how often each power of z occurs in each entry."""
        left, right, order = self.left_exponents, self.right_exponents, self.order
        # Sines are j times real sums. Where the two j's meet, the product needs half the order.
        step = _gcd(_gcd(gcd(order, int(left[0] + right[0])), left - left[0]), right - right[0])
        offset = left[0] % step
        left, right, order = (left - offset) // step, (right + offset) // step, order // step

        # A few columns at a time, so that the counters stay in the processor's cache.
        width = min(max(1, _COUNTERS_AT_A_TIME // order), self.shape[1])
        blocks = [
            self._block(right, order, first, width) for first in range(0, self.shape[1], width)
        ]
        scales = self.left.coefficients.astype(float)
        keys, coefficients = [], []
        for start, stop in pairwise([*_starts(self.rows).tolist(), len(left)]):
            inner, key = self.inner[start:stop], self.rows[start] * self.shape[1] * order
            for bins, weights in blocks:
                targets, amounts = bins.take(inner, axis=0), weights.take(inner, axis=0)
                targets += left[start:stop, None]
                amounts *= scales[start:stop, None]
                counts = np.bincount(targets.ravel(), amounts.ravel(), 2 * width * order)
                halves = counts.reshape(-1, 2, order)
                sums = _in_basis(halves[:, 0] - halves[:, 1]).ravel()
                (present,) = (sums != 0).nonzero()
                keys.append(present + key)
                coefficients.append(sums[present].astype(np.int64))
                key += width * order
        merged = np.concatenate(keys), np.concatenate(coefficients)
        return _normalised(self.shape, order, *merged, self.denominator)

    def _block(
        self, exponents: Integers, order: int, first: int, width: int
    ) -> tuple[Integers, Integers]:
        """Return the counter and the weight of each term in some columns of the right factor."""
        chosen = (first <= self.columns) & (self.columns < first + width)
        rows = self.right_rows[chosen]
        place = np.arange(len(rows)) - np.searchsorted(rows, rows)
        bins = np.zeros((self.right.shape[0], int(place.max(initial=0)) + 1), dtype=np.int64)
        weights = np.zeros(bins.shape)
        bins[rows, place] = (self.columns[chosen] - first) * 2 * order + exponents[chosen]
        weights[rows, place] = self.right.coefficients[chosen]
        return bins, weights
