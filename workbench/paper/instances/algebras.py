"""Instances of what holds in every polynomial algebra, and some that break a hypothesis."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from itertools import combinations, product
from math import prod

import sympy

from workbench.display import prose
from workbench.exact import ONE, ExactMatrix, Polynomial, Rational, X
from workbench.models import SignalModel, derive, from_polynomial, model
from workbench.paper.patterns import dense
from workbench.polynomials import read_polynomial
from workbench.proof import Proof, check, combine

_MODELS: dict[str, Callable[[], SignalModel]] = {
    "DFT": lambda: model("DFT", 4),
    "DCT-2": lambda: model("DCT-2", 4),
    "DCT-5": lambda: model("DCT-5", 2),
    "DST-7": lambda: model("DST-7", 3),
    "a cubic": lambda: from_polynomial("x^3 - 2x"),
    "a cubic with another basis": lambda: from_polynomial("x^3 - x", ["x^2", "1 + x", "3"]),
}
_REPEATED = ("x^2", "x^3 - x^2")


def _on_models(claim: str, test: Callable[[SignalModel], bool]) -> Proof:
    return check(prose(claim), lambda model: test(_MODELS[model]()), model=_MODELS)


def _unit(n: int, k: int) -> ExactMatrix:
    return ExactMatrix.from_entries((n, n), {(k, k): ONE})


def _representations(p: str, is_unital: bool = True) -> set[tuple[sympy.Expr, ...]]:
    """Return the images of 1, x, x², ... under each linear and multiplicative map to C."""
    algebra = from_polynomial(p)
    images = sympy.symbols(f"v:{algebra.n}")
    system = [images[0] - 1] if is_unital else []
    for i, j in product(range(algebra.n), repeat=2):
        reduced = algebra.extension(i + j)
        system.append(images[i] * images[j] - sum(c * images[l] for l, c in reduced.items()))
    return {tuple(row[v] for v in images) for row in sympy.solve(system, images, dict=True)}


@cache
def lemma_3() -> Proof:
    """Check that the one-dimensional representations are the evaluations at the zeros."""

    def evaluations(p: str) -> set[tuple[sympy.Expr, ...]]:
        algebra = from_polynomial(p)
        return {tuple(zero**l for l in range(algebra.n)) for zero in algebra.zeros}

    def count(p: str) -> int:
        return from_polynomial(p).n

    separable = ("x^2 - 1", "x^3 - 2x", "x^4 - 1")
    return combine(
        "Exact instances",
        [
            check(
                "Solving for all multiplicative maps gives just the evaluations",
                lambda p: _representations(p) == evaluations(p) and len(evaluations(p)) == count(p),
                p=separable,
            ),
            check(
                prose(r"Without $\phi(1) = 1$ there is one more, the zero map"),
                lambda p: _representations(p, False) == evaluations(p) | {(0,) * count(p)},
                p=separable[:2],
            ),
            check(
                "With a repeated zero there are fewer",
                lambda p: len(_representations(p)) < count(p),
                p=_REPEATED,
            ),
        ],
    )


def _eigenvectors(of: SignalModel) -> list[ExactMatrix]:
    """Return, for each row k, a basis of all solutions of row·φ = α_k·row, by elimination."""
    identity = ExactMatrix.identity(of.n)
    kernels = ((of.shift_matrix - identity * zero).T.kernel() for zero in of.exact_eigenvalues)
    return [ExactMatrix.from_rows(kernel, of.n) for kernel in kernels]


def _rank(*matrices: ExactMatrix) -> int:
    rows = [row for each in matrices for row in each.rows()]
    return ExactMatrix.from_rows(rows, matrices[0].shape[1]).rank()


def _values(of: SignalModel, basis: tuple[Polynomial, ...] | None) -> ExactMatrix:
    rows = [{l: p(zero) for l, p in enumerate(basis or ())} for zero in of.exact_eigenvalues]
    return ExactMatrix.from_rows(rows, of.n)


@cache
def theorem_4() -> Proof:
    """Check that the Fourier transforms are the polynomial transform with its rows scaled."""

    def holds(of: SignalModel) -> bool:
        P = _values(of, of.exact_basis)
        spaces = enumerate(_eigenvectors(of))
        return P.rank() == of.n and all(
            space.shape[0] == _rank(space, P.take([k], range(of.n))) == 1 for k, space in spaces
        )

    def has_none(p: str) -> bool:
        of = from_polynomial(p)
        return _rank(*_eigenvectors(of)) < of.n

    return combine(
        "Exact instances",
        [
            _on_models(r"The rows of $\mathcal{P}$ are the only left eigenvectors", holds),
            check("With a repeated zero no transform is invertible", has_none, p=_REPEATED),
        ],
    )


@cache
def theorem_5() -> Proof:
    """Check that a Fourier transform diagonalises the filter matrices and no others."""

    def filters_are_diagonalised(of: SignalModel) -> bool:
        F, zeros = of.fourier(), of.exact_eigenvalues
        return all(
            F @ of.shift_matrix**j @ F.inv() == ExactMatrix.diagonal(zero**j for zero in zeros)
            for j in range(of.n)
        )

    def only_filters(of: SignalModel) -> bool:
        def flat(matrix: ExactMatrix) -> ExactMatrix:
            entries = {(0, i * of.n + j): c for (i, j), c in matrix.entries().items()}
            return ExactMatrix.from_entries((1, of.n**2), entries)

        F, filters = of.fourier(), [flat(of.shift_matrix**j) for j in range(of.n)]
        diagonalised = [flat(F.inv() @ _unit(of.n, k) @ F) for k in range(of.n)]
        return _rank(*filters, *diagonalised) == _rank(*filters)

    return combine(
        "Exact instances",
        [
            _on_models("$F$ diagonalises a basis of the filters", filters_are_diagonalised),
            _on_models("A basis of the matrices that $F$ diagonalises are filters", only_filters),
            check(
                "On a ring under the space shift, which is not regular, more is diagonalised",
                lambda n: not only_filters(derive("space", n, "periodic", "periodic")),
                n=(3, 4),
            ),
        ],
    )


@cache
def theorem_6() -> Proof:
    """Check the convolution theorem. It is bilinear, so a basis of each side covers a model."""

    def holds(of: SignalModel, is_compensated: bool = True) -> bool:
        basis = tuple((X + 1) ** j for j in range(of.n))
        D = ExactMatrix.diagonal(Rational(k + 2) for k in range(of.n))
        F, other = of.fourier(), D @ _values(of, basis)
        back = (D @ F if is_compensated else F).inv()
        return all(
            of.shift_matrix.substituted_into(h)
            == back @ ExactMatrix.diagonal(other.entry(k, j) for k in range(of.n)) @ F
            for j, h in enumerate(basis)
        )

    return combine(
        "Exact instances",
        [
            _on_models("For all filters and signals, with filters in the powers of $x + 1$", holds),
            _on_models("It fails if the scaling is left out", lambda of: not holds(of, False)),
        ],
    )


@cache
def lemma_14() -> Proof:
    """Check that the signs of the frequency response decide whether φ(h) is definite."""
    filters = ("2 - 2x", "3 + x^2", "x", "x^2")

    def has_spectrum(name: str, h: str) -> bool:
        of = model(name, 4)
        expected = prod((X - value for value in of.exact_response(h)), start=X**0)
        return of.filter_matrix(h).characteristic_polynomial() == expected

    def is_decided(name: str, h: str) -> bool:
        of = model(name, 3)
        form, least = of.filter_matrix(h).to_sympy(), min(v.sign() for v in of.exact_response(h))
        return (form.is_positive_definite, form.is_positive_semidefinite) == (least > 0, least >= 0)

    def is_indefinite(name: str, n: int, h: str) -> bool:
        of = model(name, n)
        form = of.filter_matrix(h).to_sympy()
        is_nonnegative = all(value.sign() >= 0 for value in of.exact_response(h))
        return is_nonnegative and not (form + form.T).is_positive_semidefinite

    return combine(
        "Exact instances",
        [
            check(
                "The eigenvalues, with four samples",
                has_spectrum,
                name=("DCT-1", "DCT-5", "DFT"),
                h=filters,
            ),
            check(
                "Symmetric models, with three samples",
                is_decided,
                name=("DCT-2", "DST-1", "DCT-8"),
                h=filters,
            ),
            check(
                "Without symmetry the quadratic form can be negative",
                is_indefinite,
                [{"name": "DCT-5", "n": 2, "h": "2 - 2x"}],
            ),
        ],
    )


def theorem_43() -> Proof:
    """Check that the pair of remainders determines a polynomial just for coprime factors."""

    def holds(r: str, s: str) -> bool:
        first, second = read_polynomial(r), read_polynomial(s)
        m, n = first.degree, first.degree + second.degree
        images = dense(n, lambda i, l: (X**l % first)[i] if i < m else (X**l % second)[i - m])
        return (images.rank() == n) == (first.gcd(second).degree == 0)

    factors = ("x - 1", "x^2 - 1", "x^2 + 1", "x^3", "x^2 + x")
    return check("Exact instances", holds, [{"r": r, "s": s} for r, s in combinations(factors, 2)])
