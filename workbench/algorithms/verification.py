"""The exact check that a list of factors multiplies to a transform.

A small algorithm is multiplied out. In a large one the partial products would be long sums of
roots of unity, so it is checked by induction: the equation of each step is multiplied out, with
the smaller transforms standing as whole matrices. That leaves only the substitution of one
equation into another. As a guard against a slip there, the finished factors are also applied to
one vector, modulo a prime.
"""

from __future__ import annotations

import random
from collections import deque
from collections.abc import Callable, Sequence
from functools import cache
from itertools import count
from math import lcm

import numpy as np
from numpy.typing import NDArray
from sympy import isprime, primitive_root

from workbench.algorithms.hankel import Hankel
from workbench.algorithms.rewriting import Factor, Part
from workbench.algorithms.tree import Node
from workbench.exact import ExactMatrix
from workbench.exact.root_arrays import RootArray, collect
from workbench.exact.scaled import Scaled
from workbench.polynomials import Mirror

LARGEST_MULTIPLIED_OUT = 32
_LARGEST_PART_MULTIPLIED_OUT = 8


def is_factorisation(
    factors: Sequence[ExactMatrix], expected: ExactMatrix, steps_hold: Callable[[], bool]
) -> bool:
    """Decide whether the factors multiply to the matrix; ``steps_hold`` checks their derivation."""
    if expected.shape[0] <= LARGEST_MULTIPLIED_OUT or not all(map(_is_plain, [*factors, expected])):
        return multiplies_to(factors, expected)
    return steps_hold() and _agree_on_a_vector([*map(_roots, factors)], _roots(expected))


def multiplies_to(factors: Sequence[ExactMatrix], expected: ExactMatrix) -> bool:
    """Decide whether the product of the factors is the expected matrix.

    Partial products from one end are smaller transforms, with short entries; from the other end
    they are long sums of roots of unity. Which end is which depends on the rules, so the product
    grows from both, each time at the end whose entries are shorter.
    """
    if len(factors) == 1:
        return factors[0] == expected
    left, *middle, right = factors
    waiting = deque(middle)
    while waiting:
        if _terms_per_entry(left) <= _terms_per_entry(right):
            left = left @ waiting.popleft()
        else:
            right = waiting.pop() @ right
    return left @ right == expected


def _terms_per_entry(matrix: ExactMatrix) -> float:
    if not isinstance(stored := matrix.stored, Scaled):
        return 1
    cells = stored.core.cells
    return len(cells) / (1 + np.count_nonzero(np.diff(cells)))


def tree_holds(root: Node) -> bool:
    """Decide whether every equation of a derivation is true."""
    matrix = cache(matrix_of)

    @cache
    def holds(node: Node) -> bool:
        if node.whole.size > _LARGEST_PART_MULTIPLIED_OUT:
            return all(map(holds, node.children.values())) and _step_holds(node, matrix)
        factors = [node.deferred] * node.defers + node.factors
        return multiplies_to([*map(ExactMatrix.from_sparse, factors)], matrix(node.whole))

    return holds(root)


def _step_holds(node: Node, matrix: Callable[[Part], ExactMatrix]) -> bool:
    layers = node.rewriting.layers
    expected = matrix(node.whole).T if node.rewriting.is_transposed else matrix(node.whole)
    factors = [
        ExactMatrix.from_sparse(layer.matrix)
        if isinstance(layer, Factor)
        else direct_sum([*map(matrix, layer)])
        for layer in layers
    ]
    if not isinstance(layers[0], Factor) or layers[0].quotients is None:
        return multiplies_to(factors, expected)
    # A secant is a long sum, so both sides are multiplied by the denominators.
    tops, bottoms = zip(*layers[0].quotients(), strict=True)
    above, below = ExactMatrix.diagonal(tops), ExactMatrix.diagonal(bottoms)
    is_quotient = all(bottoms) and below @ factors[0] == above
    return is_quotient and multiplies_to([above, *factors[1:]], below @ expected)


def matrix_of(part: Part) -> ExactMatrix:
    """Return the matrix that a part stands for, with no diagonal held apart."""
    if isinstance(part, Hankel) or part.is_unscaled_form:
        return part.matrix()
    # One wave over another is a geometric sum, in which only the angle depends on the row.
    n, lag, order = part.size, part.basis.lag, part.unit
    if isinstance(part.basis, Mirror):
        runs = [(l, enumerate(range(l, -l - 1, -lag))) for l in range(n)]
        terms = [(l, power, (-part.basis.sign) ** i) for l, run in runs for i, power in run]
    else:
        terms = [(l, l, 1) for l in range(n)]
    columns, powers, signs = np.array(terms).T
    cells = np.add.outer(n * np.arange(n), columns).ravel()
    exponents = np.multiply.outer(part.turns, powers).ravel()
    return ExactMatrix(Scaled.of(collect((n, n), order, cells, exponents, np.tile(signs, n), 1)))


def direct_sum(blocks: Sequence[ExactMatrix]) -> ExactMatrix:
    """Return the block-diagonal matrix of square matrices of sums of roots of unity."""
    arrays = [*map(_roots, blocks)]
    *corners, n = np.cumsum([0, *(array.shape[0] for array in arrays)]).tolist()
    order = lcm(*(array.order for array in arrays))
    denominator = lcm(*(array.denominator for array in arrays))
    terms = []
    for corner, array in zip(corners, arrays, strict=True):
        i, j = np.divmod(array.cells, array.shape[1])
        multiple = denominator // array.denominator
        exact = object if array.height * multiple >= 2**40 else np.int64
        coefficients = array.coefficients.astype(exact) * multiple
        exponents = array.exponents * (order // array.order)
        terms.append(((corner + i) * n + corner + j, exponents, coefficients))
    cells, exponents, coefficients = map(np.concatenate, zip(*terms, strict=True))
    return ExactMatrix(
        Scaled.of(collect((n, n), order, cells, exponents, coefficients, denominator))
    )


def _is_plain(matrix: ExactMatrix) -> bool:
    return isinstance(matrix.stored, Scaled) and matrix.stored.is_plain


def _roots(matrix: ExactMatrix) -> RootArray:
    assert isinstance(matrix.stored, Scaled) and matrix.stored.is_plain
    return matrix.stored.core


def _agree_on_a_vector(factors: Sequence[RootArray], expected: RootArray) -> bool:
    """Compare both sides modulo a prime that has the roots of unity. This can only refute."""
    arrays = [*factors, expected]
    turn = 2 * lcm(*(array.order for array in arrays))
    candidates = count(turn * (2**30 // turn) + 1, turn)
    p = next(p for p in candidates if isprime(p) and all(a.denominator % p for a in arrays))
    generator = int(primitive_root(p))

    def applied(array: RootArray, vector: NDArray[np.int64]) -> NDArray[np.int64]:
        z = pow(generator, (p - 1) // (2 * array.order), p)
        exponents, places = np.unique(array.exponents, return_inverse=True)
        powers = np.array([pow(z, k, p) for k in exponents.tolist()])[places]
        i, j = np.divmod(array.cells, array.shape[1])
        sums = np.zeros(array.shape[0], dtype=np.int64)
        np.add.at(sums, i, (array.coefficients % p).astype(np.int64) * powers % p * vector[j] % p)
        return sums % p * pow(array.denominator, -1, p) % p

    start = result = np.array(random.Random(0).choices(range(1, p), k=expected.shape[1]))
    for factor in reversed(factors):
        result = applied(factor, result)
    return np.array_equal(result, applied(expected, start))
