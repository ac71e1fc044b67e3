"""The algebra C[x]/p for a p of degree n: coordinates, and the Chinese remainder theorem.

A basis belongs to one algebra. In it s has the coordinates [s], and φ(h) multiplies by h.
"""

from __future__ import annotations

import sympy

from workbench.display.words import Formula
from workbench.notation.nodes import x
from workbench.proof.logic import Head, Iff, Notion, equal, exists, for_all, function, index, letter
from workbench.proof.textbook.matrices import S, entry, invertible, k, l, of_entries, u, v

b, alpha = letter("b", "basis"), letter("alpha", "vector")
f, g, p, r = (function(name, of_x=True) for name in "fgpr")

coordinates = Head("[#1]_@2", r"[#1]_{#2}", ("polynomial", "basis"), "vector", True)
filter_matrix = Head("φ_@2(#1)", r"\phi_{#2}(#1)", ("polynomial", "basis"), "matrix", True)
polynomial_transform = Head("P[#1,#2]", r"\mathcal{P}_{#1,#2}", ("basis", "vector"), "matrix", True)
_algebra = Head("C[x]/@1", r"\mathbf{C}[x]/@1", ("polynomial",), is_fixed=True)


def basis_of(basis: sympy.Expr, modulus: sympy.Expr) -> Notion:
    """Return that this is a basis of C[x]/p."""
    return Notion((basis, " is a basis of ", _algebra(modulus)))


def simple_zeros(modulus: sympy.Expr, zeros: sympy.Expr) -> Notion:
    """Return that p is separable of degree n, and that the vector lists its zeros."""
    return Notion((modulus, " is separable with the ", Formula("n", "n"), " zeros ", zeros))


_BASIS, _ZEROS = basis_of(b, p(x)), simple_zeros(p(x), alpha)

EVERY_VECTOR = for_all((p(x), b, v), _BASIS, exists(r(x), equal(v, coordinates(r(x), b))))
FILTERING = for_all(
    (p(x), b, f(x), g(x)),
    _BASIS,
    equal(filter_matrix(f(x), b) * coordinates(g(x), b), coordinates(f(x) * g(x), b)),
)
TRANSFORMING = for_all(
    (p(x), alpha, b, f(x)),
    _ZEROS,
    _BASIS,
    equal(polynomial_transform(b, alpha) * coordinates(f(x), b), of_entries(f(x), alpha)),
)
DISTINCT_ZEROS = for_all(
    (p(x), alpha, k, l),
    _ZEROS,
    index(k),
    index(l),
    equal(entry(alpha, k), entry(alpha, l)),
    equal(k, l),
)
SOME_ALGEBRA = exists((p(x), alpha), _ZEROS)

INVERTIBLE = for_all((p(x), alpha, b), _ZEROS, _BASIS, invertible(polynomial_transform(b, alpha)))
SAME_VALUES = for_all(
    (p(x), alpha, f(x), g(x)),
    _ZEROS,
    Iff(equal(f(x), g(x), p(x)), equal(of_entries(f(x), alpha), of_entries(g(x), alpha))),
)
INTERPOLATION = for_all(
    (u, v),
    for_all(
        (k, l), index(k), index(l), equal(entry(u, k), entry(u, l)), equal(entry(v, k), entry(v, l))
    ),
    exists(r(x), equal(of_entries(r(x), u), v)),
)
# The same for each column of S.
INTERPOLATING_BASIS = for_all(
    (p(x), alpha, S),
    _ZEROS,
    invertible(S),
    exists(b, _BASIS, equal(polynomial_transform(b, alpha), S)),
)

FACTS = {
    "coordinates in a polynomial algebra": (
        EVERY_VECTOR,
        FILTERING,
        TRANSFORMING,
        DISTINCT_ZEROS,
        SOME_ALGEBRA,
    ),
    "the Chinese remainder theorem": (INVERTIBLE, SAME_VALUES, INTERPOLATION, INTERPOLATING_BASIS),
}
