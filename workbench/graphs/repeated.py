"""The repeated eigenvalues of a large graph and their Jordan blocks, mostly without p(x).

Modulo one prime, p costs a single elimination, and its repeated factors suggest those over Q.
Exact ranks then confirm each with its whole multiplicity. The other zeros are distinct modulo the
prime, so they are distinct.
"""

from __future__ import annotations

from flint import fmpq_poly, fmpz_mat, fmpz_poly, nmod_mat

from workbench import limits
from workbench.errors import InputError, Undecided
from workbench.exact import ExactMatrix, Number, Polynomial, roots_of
from workbench.exact.elimination import without_square_roots
from workbench.exact.isolation import in_order
from workbench.graphs.integers import without_denominators
from workbench.models import SignalModel

_PRIME = 2**61 - 1


def repeated_eigenvalues(model: SignalModel) -> list[tuple[Number, list[int]]]:
    """Return each repeated eigenvalue of a rational shift, with the sizes of its Jordan blocks.

    >>> repeated_eigenvalues(wb.from_matrix([["2/3", 1, 0], [0, "2/3", 0], [0, 0, 5]]))
    [(2/3, [2])]
    """
    phi = model.shift_matrix
    similar = ExactMatrix.from_entries(phi.shape, without_square_roots(model.n, phi.entries()))
    if (whole := without_denominators(similar)) is None:
        raise InputError("A graph of this size needs rational weights. Round them to decimals.")
    A, scale = whole
    factors, is_exact = _suggested_factors(A), False
    if factors is None:  # Rings and grids repeat most of their eigenvalues.
        p = model.exact_polynomial.rational
        assert p is not None
        p = p(fmpq_poly([0, 1], scale))
        factors, is_exact = [(f, m) for f, m in p.numer().factor()[1] if m > 1], True
    found = []
    for f, multiplicity in factors:
        is_known = is_exact and model.is_symmetric  # by the spectral theorem
        sizes = [1] * multiplicity if is_known else _blocks(A, f, multiplicity)
        roots = roots_of(Polynomial(fmpq_poly(f)(fmpq_poly([0, scale]))))
        found += [(root.value, sizes) for root in roots]
    return [found[i] for i in in_order([value for value, _ in found])]


def _suggested_factors(A: fmpz_mat) -> list[tuple[fmpz_poly, int]] | None:
    """Return the repeated factors modulo the prime, unless they are too large for it to hold."""
    factors = []
    for part, multiplicity in nmod_mat(A, _PRIME).charpoly().factor_squarefree()[1]:
        if multiplicity > 1:
            lifted = [(int(c) + _PRIME // 2) % _PRIME - _PRIME // 2 for c in part.coeffs()]
            if max(map(abs, lifted)) > _PRIME >> 10:
                return None
            factors += [(f, multiplicity) for f, _ in fmpz_poly(lifted).factor()[1]]
    is_small = all(f.degree() <= limits.GRAPH_REPEATED_DEGREE.maximum for f, _ in factors)
    return factors if is_small else None


def _blocks(A: fmpz_mat, f: fmpz_poly, multiplicity: int) -> list[int]:
    """Return the block sizes at each zero of f, from the ranks of the powers of f(A)."""
    n, degree = A.nrows(), f.degree()
    limits.GRAPH_REPEATED_DEGREE.check(degree, "Take the connected components one by one.")
    step = fmpz_mat(A)
    for power in reversed(range(degree)):  # Horner's rule; f is monic
        step = step * A if power < degree - 1 else step
        for i in range(n):
            step[i, i] += f[power]
    at_least, image = list[int](), step
    while blocks := (n - image.rank()) // degree - sum(at_least):
        at_least.append(blocks)
        if sum(at_least) == multiplicity:
            return [sum(count > i for count in at_least) for i in range(at_least[0])]
        limits.GRAPH_JORDAN_BLOCK.check(len(at_least) + (multiplicity - sum(at_least)) // blocks)
        image = image * step
    raise Undecided(
        "The repeated eigenvalues of this graph could not be confirmed. Scale its weights to "
        "small whole numbers, or take its connected components one by one."
    )
