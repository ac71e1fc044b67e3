"""Gaussian elimination and what rests on it. Rational matrices go to FLINT."""

from __future__ import annotations

from collections.abc import Iterable

from flint import fmpq_mat

from workbench import limits
from workbench.exact.cyclotomic import Cyclotomic
from workbench.exact.elements import TowerElement
from workbench.exact.numbers import ONE, ZERO, Number, Rational, total
from workbench.exact.polynomial import Polynomial, X
from workbench.exact.root_arrays import Shape

Vector = dict[int, Number]
Entries = dict[Shape, Number]


def combination(terms: Iterable[tuple[Number, Vector]]) -> Vector:
    """Return the sum of multiples of sparse vectors, without its zeros."""
    result: Vector = {}
    for factor, vector in terms:
        for i, value in vector.items():
            result[i] = result.get(i, ZERO) + factor * value
    return {i: simple for i, value in sorted(result.items()) if (simple := value.simplified())}


class Echelon:
    """A growing space of vectors, kept in reduced row echelon form."""

    def __init__(self, vectors: Iterable[Vector] = ()) -> None:
        self.rows: dict[int, Vector] = {}
        for vector in vectors:
            self.add(vector)

    def remainder(self, vector: Vector) -> Vector:
        """Return what is left of ``vector`` when every pivot has been cleared from it."""
        known = [(-value, self.rows[i]) for i, value in vector.items() if i in self.rows]
        return combination([(ONE, vector), *known])

    def add(self, vector: Vector) -> bool:
        """Add a vector, and return whether the space grew."""
        if not (rest := self.remainder(vector)):
            return False
        pivot = min(rest)
        rest = combination([(rest[pivot].inverse(), rest)]) | {pivot: ONE}
        for i, row in self.rows.items():
            if pivot in row:
                self.rows[i] = combination([(ONE, row), (-row[pivot], rest)])
        self.rows[pivot] = rest
        return True


def as_flint(shape: Shape, entries: Entries) -> fmpq_mat | None:
    """Return the matrix as FLINT's, if it is rational."""
    matrix = fmpq_mat(*shape)
    for cell, value in entries.items():
        if not isinstance(value, Rational):
            return None
        matrix[cell] = value.value
    return matrix


def _from_flint(matrix: fmpq_mat) -> list[Vector]:
    return [{j: Rational(value) for j, value in enumerate(row) if value} for row in matrix.tolist()]


def row_vectors(shape: Shape, entries: Entries) -> list[Vector]:
    """Return the rows as sparse vectors."""
    rows: list[Vector] = [{} for _ in range(shape[0])]
    for (i, j), value in entries.items():
        rows[i][j] = value
    return rows


def echelon_form(shape: Shape, entries: Entries) -> dict[int, Vector]:
    """Return the non-zero rows of the reduced row echelon form, by pivot."""
    if (rational := as_flint(shape, entries)) is not None:
        return {min(row): row for row in _from_flint(rational.rref()[0]) if row}
    return Echelon(sorted(row_vectors(shape, entries), key=_complexity)).rows


def _complexity(vector: Vector) -> int:
    return sum(len(v.terms) if isinstance(v, Cyclotomic) else 1 for v in vector.values())


def inverse(n: int, entries: Entries) -> Entries | None:
    """Return the entries of the inverse, or None if the matrix is singular."""
    if len(entries) == n == len({i for i, _ in entries}) == len({j for _, j in entries}):
        return {(j, i): value.inverse() for (i, j), value in entries.items()}
    limits.DENSE_SIZE.check(n)
    rows = echelon_form((n, 2 * n), entries | {(i, n + i): ONE for i in range(n)})
    if max(rows) >= n:
        return None
    return {(i, j - n): value for i, row in rows.items() for j, value in row.items() if j >= n}


def kernel(shape: Shape, entries: Entries) -> list[Vector]:
    """Return a basis of the vectors that the matrix sends to zero."""
    rows = echelon_form(shape, entries)
    return [
        {i: -row[free] for i, row in rows.items() if free in row} | {free: ONE}
        for free in range(shape[1])
        if free not in rows
    ]


def without_square_roots(n: int, entries: Entries) -> Entries:
    """Return S⁻¹·A·S if a diagonal S of square roots makes that rational, and otherwise A.

    It has the eigenvalues and the Jordan blocks of A. This takes a normalized Laplacian back to
    the random walk. S is fixed along a spanning tree, and must then suit the other entries too.
    """
    surds = [value for value in entries.values() if not isinstance(value, Rational)]
    if not surds or not all(isinstance((v * v).simplified(), Rational) for v in surds):
        return entries
    near: list[Vector] = [{} for _ in range(n)]
    for (i, j), value in entries.items():
        near[i][j] = near[j][i] = value
    S: Vector = {}
    for start in range(n):
        waiting = [] if start in S else [start]
        S.setdefault(start, ONE)
        while waiting:
            i = waiting.pop()
            for j in near[i].keys() - S.keys():
                # A rational factor makes no difference, and would only lengthen the numbers.
                product = (S[i] * near[i][j]).simplified()
                factor, _ = product.to_sympy().as_coeff_Mul(rational=True)
                S[j] = product * factor.q / factor.p
                waiting.append(j)
    similar = {(i, j): (value * S[j] / S[i]).simplified() for (i, j), value in entries.items()}
    return similar if all(isinstance(v, Rational) for v in similar.values()) else entries


def characteristic_polynomial(n: int, entries: Entries) -> Polynomial:
    """Return det(x·I - A), as the product of the polynomials of a chain of cyclic subspaces."""
    limits.DENSE_SIZE.check(n)
    if (rational := as_flint((n, n), without_square_roots(n, entries))) is not None:
        return Polynomial(rational.charpoly())
    rows, result = row_vectors((n, n), entries), X**0
    values = entries.values()
    if any(v.parameters for v in values) and any(
        TowerElement.lift(v).tower.relations for v in values
    ):
        return _without_division(rows)
    found = Echelon()
    for start in range(n):
        # The places from n on record which powers of A make up a vector.
        space, vector, degree = Echelon(), found.remainder({start: ONE}), 0
        chain = []
        while min(rest := space.remainder(vector | {n + degree: ONE})) < n:
            space.add(rest)
            chain.append(vector)
            vector = found.remainder(combination((v, rows[i]) for i, v in vector.items()))
            degree += 1
        result *= Polynomial(rest.get(n + i, ZERO) for i in range(degree + 1))
        for vector in chain:
            found.add(vector)
    return result


def _without_division(rows: list[Vector]) -> Polynomial:
    """Return det(x·I - A) by Faddeev and LeVerrier, who divide by integers only.

    Where parameters meet algebraic numbers, a common factor of a quotient may go unseen.
    """
    coefficients, power = [ONE], [Vector() for _ in rows]
    for k in range(1, len(rows) + 1):
        step = [row | {i: row.get(i, ZERO) + coefficients[-1]} for i, row in enumerate(power)]
        power = [combination((c, step[j]) for j, c in row.items()) for row in rows]
        coefficients.append(total(row.get(i, ZERO) for i, row in enumerate(power)) / -k)
    return Polynomial(reversed(coefficients))
