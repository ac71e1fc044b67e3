"""Complex n × n matrices, and vectors with n entries, which count from 0."""

from __future__ import annotations

import sympy

from workbench.notation.nodes import x
from workbench.proof.logic import (
    ForAll,
    Head,
    Iff,
    Notion,
    all_of,
    at_least,
    equal,
    exists,
    for_all,
    function,
    index,
    letter,
    unequal,
)
from workbench.proof.logic.terms import IDENTITY, SIZE, sort_of

c, j, k, l = sympy.symbols("c j k l")
A, B, G, S, U = (letter(name, "matrix") for name in "ABGSU")
u, v, w = (letter(name, "vector") for name in "uvw")
f, g = function("f", of_x=True), function("g", of_x=True)

entry = Head("@1[#2]", "@1_{#2}", ("vector", "integer"), is_fixed=True)
cell = Head("@1[#2,#3]", "@1_{#2,#3}", ("matrix", "integer", "integer"), is_fixed=True)
diag = Head("diag(#1)", r"\operatorname{diag}(#1)", ("vector",), "matrix", True)
inverse = Head("@1⁻¹", "@1^{-1}", ("matrix",), "matrix", True)
adjoint = Head("@1ᴴ", r"@1^{\mathsf H}", ("matrix",), "matrix", True)
transpose = Head("@1ᵀ", r"@1^{\mathsf T}", ("matrix",), "matrix", True)
pointwise = Head("(@1 ⊙ @2)", r"\left(@1 \odot @2\right)", ("vector", "vector"), "vector", True)
of_matrix = Head("@1(#2)", "@1(#2)", ("polynomial", "matrix"), "matrix", True)
of_entries = Head("@1(#2)", "@1(#2)", ("polynomial", "vector"), "vector", True)


def invertible(matrix: sympy.Expr) -> Notion:
    """Return that the matrix has an inverse."""
    products = matrix * inverse(matrix), inverse(matrix) * matrix
    return Notion((matrix, " is invertible"), all_of(*(equal(p, IDENTITY) for p in products)))


def unitary(matrix: sympy.Expr) -> Notion:
    """Return that the conjugate transpose is the inverse."""
    products = matrix * adjoint(matrix), adjoint(matrix) * matrix
    return Notion((matrix, " is unitary"), all_of(*(equal(p, IDENTITY) for p in products)))


def normal(matrix: sympy.Expr) -> Notion:
    """Return that the matrix commutes with its conjugate transpose."""
    meaning = equal(matrix * adjoint(matrix), adjoint(matrix) * matrix)
    return Notion((matrix, " is normal"), meaning)


def diagonal(matrix: sympy.Expr) -> Notion:
    """Return that the matrix is 0 off its diagonal."""
    return Notion((matrix, " is diagonal"))


def real(matrix: sympy.Expr) -> Notion:
    """Return that all entries are real."""
    return Notion((matrix, " is real"))


def eigenvalue(value: sympy.Expr, matrix: sympy.Expr) -> Notion:
    """Return that the matrix has this eigenvalue."""
    return Notion((value, " is an eigenvalue of ", matrix))


def has_entries(array: sympy.Expr, formula: sympy.Expr) -> ForAll:
    """Return that a formula in k gives a vector's entries, or one in k and l those of a matrix."""
    if sort_of(array) == "vector":
        return for_all(k, index(k), equal(entry(array, k), formula))
    return for_all((k, l), index(k), index(l), equal(cell(array, k, l), formula))


SAME_ENTRIES = for_all((u, v), for_all(k, index(k), equal(entry(u, k), entry(v, k))), equal(u, v))
SAME_ACTION = for_all((A, B), for_all(w, equal(A * w, B * w)), equal(A, B))
ONE_SIDED_INVERSE = for_all((A, B), equal(A * B, IDENTITY), invertible(A))
ADJOINT_OF_PRODUCT = for_all((A, B), equal(adjoint(A * B), adjoint(B) * adjoint(A)))
DOUBLE_ADJOINT = for_all(A, equal(adjoint(adjoint(A)), A))

# Matrices by their entries
_a, _b, _d = function("a", 2), function("b", 2), function("d", 1)
SOME_VECTOR = for_all(_d(k), exists(w, has_entries(w, _d(k))))
SOME_MATRIX = for_all(_a(k, l), exists(G, has_entries(G, _a(k, l))))
SAME_CELLS = for_all((A, B), has_entries(A, cell(B, k, l)), equal(A, B))
CELLS_OF_IDENTITY = has_entries(IDENTITY, sympy.KroneckerDelta(k, l))
CELLS_OF_PRODUCT = for_all(
    (A, B, _a(k, l), _b(k, l)),
    has_entries(A, _a(k, l)),
    has_entries(B, _b(k, l)),
    has_entries(A * B, sympy.Sum(_a(k, j) * _b(j, l), (j, 0, SIZE - 1))),
)
SCALED_ROWS = for_all((u, A), has_entries(diag(u) * A, entry(u, k) * cell(A, k, l)))
SCALED_COLUMNS = for_all((A, u), has_entries(A * diag(u), cell(A, k, l) * entry(u, l)))
CELLS_OF_TRANSPOSE = for_all(A, has_entries(transpose(A), cell(A, l, k)))
CELLS_OF_ADJOINT = for_all(
    (A, _a(k, l)), has_entries(A, _a(k, l)), has_entries(adjoint(A), sympy.conjugate(_a(l, k)))
)
REAL_ROOTS = for_all(
    c, at_least(c), all_of(*(equal(sympy.conjugate(z), z) for z in (c, sympy.sqrt(c))))
)
TRANSPOSITION = for_all(
    (A, B, u),
    all_of(
        equal(transpose(A * B), transpose(B) * transpose(A)),
        equal(transpose(transpose(A)), A),
        equal(transpose(diag(u)), diag(u)),
    ),
)
REAL_PRODUCT = for_all((A, B), real(A), real(B), real(A * B))
REAL_INVERSE = for_all(A, real(A), invertible(A), real(inverse(A)))

# Diagonal matrices
IS_DIAGONAL = for_all(u, diagonal(diag(u)))
DIAGONAL_OF = for_all(A, diagonal(A), exists(w, equal(A, diag(w))))
OFF_DIAGONAL = for_all(
    A, for_all((k, l), index(k), index(l), unequal(k, l), equal(cell(A, k, l), 0)), diagonal(A)
)
SCALING = for_all((u, v, k), index(k), equal(entry(diag(u) * v, k), entry(u, k) * entry(v, k)))
DIAGONALS_COMMUTE = for_all(
    (u, v),
    all_of(
        equal(diag(u) * diag(v), diag(v) * diag(u)), equal(diag(diag(u) * v), diag(u) * diag(v))
    ),
)
POINTWISE = for_all((u, v), equal(pointwise(u, v), diag(u) * v))
SAME_DIAGONAL = for_all((u, v), equal(diag(u), diag(v)), equal(u, v))
DIAGONAL_INVERSE = for_all((A, B), equal(A * B, IDENTITY), Iff(diagonal(A), diagonal(B)))
BETWEEN_DIAGONALS = for_all(
    (A, u, v, k, l),
    equal(A * diag(u), diag(v) * A),
    index(k),
    index(l),
    equal(cell(A, k, l) * entry(u, l), entry(v, k) * cell(A, k, l)),
)
ADJOINT_OF_DIAGONAL = for_all(
    u,
    exists(
        w,
        equal(adjoint(diag(u)), diag(w)),
        for_all(
            (k, l),
            index(k),
            index(l),
            equal(entry(u, k), entry(u, l)),
            equal(entry(w, k), entry(w, l)),
        ),
    ),
)
EIGENVALUES = for_all(
    (A, S, u, c),
    invertible(S),
    equal(S * A, diag(u) * S),
    Iff(eigenvalue(c, A), exists(k, index(k), equal(c, entry(u, k)))),
)
# A rotation by 45° in the plane of the coordinates k and l.
ROTATION = for_all(
    (u, k, l),
    index(k),
    index(l),
    equal(entry(u, k), entry(u, l)),
    exists(
        G,
        real(G),
        unitary(G),
        equal(G * diag(u), diag(u) * G),
        unequal(cell(G, k, k)),
        unequal(cell(G, k, l)),
    ),
)

# A polynomial of a matrix, and of each entry of a vector
LINEAR_OF_MATRIX = for_all(
    (c, A), all_of(equal(of_matrix(c, A), c * IDENTITY), equal(of_matrix(x, A), A))
)
SUM_OF_MATRIX = for_all(
    (f(x), g(x), A), equal(of_matrix(f(x) + g(x), A), of_matrix(f(x), A) + of_matrix(g(x), A))
)
PRODUCT_OF_MATRIX = for_all(
    (f(x), g(x), A), equal(of_matrix(f(x) * g(x), A), of_matrix(f(x), A) * of_matrix(g(x), A))
)
INTERTWINING = for_all(
    (f(x), S, A, B), equal(S * A, B * S), equal(S * of_matrix(f(x), A), of_matrix(f(x), B) * S)
)
OF_DIAGONAL = for_all((f(x), u), equal(of_matrix(f(x), diag(u)), diag(of_entries(f(x), u))))
OF_ENTRIES = for_all((f(x), u, k), index(k), equal(entry(of_entries(f(x), u), k), f(entry(u, k))))

SPECTRAL_THEOREM = for_all(
    A, normal(A), exists((U, w), unitary(U), equal(U * A * adjoint(U), diag(w)))
)
REAL_SPECTRAL_THEOREM = for_all(
    A,
    real(A),
    equal(adjoint(A), A),
    exists((U, w), real(U), unitary(U), equal(U * A * adjoint(U), diag(w))),
)

FACTS = {
    "matrix arithmetic": (
        SAME_ENTRIES,
        SAME_ACTION,
        ONE_SIDED_INVERSE,
        ADJOINT_OF_PRODUCT,
        DOUBLE_ADJOINT,
        REAL_PRODUCT,
        REAL_INVERSE,
        SOME_VECTOR,
        SOME_MATRIX,
        SAME_CELLS,
        CELLS_OF_IDENTITY,
        CELLS_OF_PRODUCT,
        SCALED_ROWS,
        SCALED_COLUMNS,
        CELLS_OF_TRANSPOSE,
        CELLS_OF_ADJOINT,
        REAL_ROOTS,
        TRANSPOSITION,
        IS_DIAGONAL,
        DIAGONAL_OF,
        OFF_DIAGONAL,
        SCALING,
        DIAGONALS_COMMUTE,
        POINTWISE,
        SAME_DIAGONAL,
        DIAGONAL_INVERSE,
        BETWEEN_DIAGONALS,
        ADJOINT_OF_DIAGONAL,
        EIGENVALUES,
        ROTATION,
    ),
    "polynomials of a matrix": (
        LINEAR_OF_MATRIX,
        SUM_OF_MATRIX,
        PRODUCT_OF_MATRIX,
        INTERTWINING,
        OF_DIAGONAL,
        OF_ENTRIES,
    ),
    "the spectral theorem": (SPECTRAL_THEOREM, REAL_SPECTRAL_THEOREM),
}
