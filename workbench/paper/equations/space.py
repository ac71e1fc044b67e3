"""Sections VII and VIII-A to VIII-E: the space models, their shifts and their filters."""

from __future__ import annotations

from fractions import Fraction

import sympy
from sympy import cos, pi

from workbench.exact import ExactMatrix, cos_pi, x
from workbench.general.convolution import convolution
from workbench.general.dtts import symbolic_dtt, symbolic_dtts
from workbench.general.moves import transposition
from workbench.models import DTT_NAMES
from workbench.notation import C, T, V
from workbench.paper.arguments.dtts import diagonalisations, theorem_12
from workbench.paper.patterns import (
    column,
    dense,
    diagonal,
    direct_sum,
    has_pattern,
    named,
    neighbours,
    pointwise,
    replaced,
    transform,
)
from workbench.paper.settling import Register, agree, illustrated, misprint
from workbench.proof import Proof, Words, check, combine, deduce, identity
from workbench.proof.steps import equation, fact, summarised

register = Register()

_a, _b, _k, _l, _n, _omega = sympy.symbols("a b k l n omega")


def shift_pattern(name: str, n: int) -> ExactMatrix:
    """Return twice the matrix (97), with the β of Table XI written over the ones."""
    first, second, before, last = symbolic_dtt(name).betas
    corners = {(0, 0): first, (1, 0): second, (n - 2, n - 1): before, (n - 1, n - 1): last}
    return replaced(neighbours(n), dict(corners))


def _unit(n: int, at: int) -> ExactMatrix:
    return column(int(i == at) for i in range(n))


@register.equation(82, "VII-A", "The space shift on polynomials")
def _space_shift() -> Proof:
    return identity(x * C(_n), (C(_n + 1) + C(_n - 1)) / 2)


@register.equation(83, "VII-A", "The k-fold space shift on polynomials")
def _k_fold_shift() -> Proof:
    return identity(T(_k) * C(_n), (C(_n + _k) + C(_n - _k)) / 2)


@register.equation(84, "VII-A", "The general left boundary condition")
def _left_condition() -> Proof:
    return identity(C(-1), 2 * x - (_a * x + _b), (2 - _a) / _a * C(1) - 2 * _b / _a * C(0))


@misprint(
    "Equation (86)",
    r"$E_\omega(x) = s_0/2 + \sum_{n \ge 1} \cos n\omega \, T_n(x)$",
    r"$E_\omega(x) = 1/2 + \sum_{n \ge 1} \cos n\omega \, T_n(x)$ is the eigenvector of the shift "
    r"for the eigenvalue $\cos\omega$",
    page=32,
    about="statement",
    quoted=True,
)
def _eigenvector(printed: Words, correction: Words) -> Proof:
    def constant_terms(s_0: int, omega: int) -> tuple[sympy.Expr, sympy.Expr]:
        # Only x·T_1 = (T_0 + T_2)/2 reaches T_0.
        return cos(omega) / 2, cos(omega) * sympy.Rational(s_0, 2)

    steps = [
        equation("At T[1]: ", sympy.S.Half + cos(2 * _omega) / 2, cos(_omega) ** 2),
        equation(
            "At T[n], for n ≥ 2: ",
            (cos((_n - 1) * _omega) + cos((_n + 1) * _omega)) / 2,
            cos(_omega) * cos(_n * _omega),
        ),
    ]
    reason = "Compare the coefficients of x·E and cos ω·E. At T[0] both are cos(ω)/2."
    says = r"$x E_\omega$ and $\cos\omega \cdot E_\omega$ have the constant terms {} and {}"
    refutation = agree(printed, constant_terms, says=says, s_0=[0], omega=[0])
    return refutation.corrected(deduce(correction, steps, reason))


register.noted("eq86", "VII-B", "The eigenvectors of the space shift", _eigenvector)


@register.equation(87, "VII-B", "The frequency response in space")
def _response() -> Proof:
    neighbours = (cos((_n - _k) * _omega) + cos((_n + _k) * _omega)) / 2
    return deduce(
        "A filter H multiplies the eigenvector for ω by H(cos ω)",
        [equation("", neighbours, T(_k, cos(_omega)) * cos(_n * _omega))],
        "This is the coefficient at n for the filter T[k], and filters are sums of those.",
    )


@register.remark("transposes", "VIII-B, Table VIII", "The transposes of the DTTs")
def _transposes() -> Proof:
    partners = dict(zip("12345678", "13245768", strict=True))
    are_these = all(d.transpose.name == d.name[:-1] + partners[d.name[-1]] for d in symbolic_dtts())
    return combine(
        "Types 1, 4, 5 and 8 are symmetric; types 2 and 3, and types 6 and 7, are transposes",
        [*map(transposition, symbolic_dtts()), fact("These are the pairs named", are_these)],
    )


@register.equation(93, "VIII-B", "DCT-2 as a scaled polynomial transform")
def _dct_2() -> Proof:
    angle = _k * pi / _n
    scaled = identity(
        cos(angle / 2) * V(_l, cos(angle)),
        cos(angle * (_l + sympy.S.Half)),
        nonzero=[sympy.sin(angle)],
    )
    steps = [summarised(scaled), equation("In row 0: ", V(_l, 1), 1)]
    claim = "DCT-2 is diag(cos kπ/(2n)) times the matrix of the V[l] at cos kπ/n"

    def sides(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        D = diagonal(cos_pi(Fraction(k, 2 * n)) for k in range(n))
        return transform("DCT-2", n), D @ transform("DCT-2", n, "polynomial")

    general = combine(claim, steps, valid="for n ≥ 1")
    return illustrated(general, agree("As matrices", sides, n=range(1, 6)))


@register.equation(94, "VIII-B", "Every DTT as a scaled polynomial transform")
def _scaled() -> Proof:
    return summarised(theorem_12(), "This is Theorem 12.")


@register.equation(95, "VIII-D", "The DTTs diagonalise their filters")
def _diagonalisation() -> Proof:
    claim = "DTT·φ(h)·DTT⁻¹ = diag(h(α)) for each of the 16 DTTs and every filter h"
    return deduce(claim, diagonalisations().steps, "φ(h) is the polynomial h in φ(x).")


def _pattern_and_shift(model: str, n: int) -> tuple[ExactMatrix, ExactMatrix]:
    return shift_pattern(model, n) / 2, named(model, n).shift_matrix


@register.equation(97, "VIII-D", "The shift matrix of a DTT")
def _shift_matrix() -> Proof:
    def ends(name: str) -> Proof:
        dtt = symbolic_dtt(name)
        basis, (first, second, before, last) = dtt.basis, dtt.betas
        left = equation("", 2 * x * basis(0), first * basis(0) + second * basis(1))
        right = before * basis(_n - 2) + last * basis(_n - 1)
        columns = [left, equation("", 2 * x * basis(_n - 1), right, dtt.boundary_polynomial)]
        return summarised(combine(f"The end columns of {name}", columns))

    general = combine(
        "2·φ(x) is tridiagonal, with β₁, β₂ in its first column, β₃, β₄ in its last, and 1, 0, 1 "
        "in the others",
        [summarised(_space_shift()), *(ends(dtt.name) for dtt in symbolic_dtts())],
        valid="for n ≥ 2",
    )
    return illustrated(
        general, agree("As matrices", _pattern_and_shift, model=DTT_NAMES, n=(2, 3, 4))
    )


@register.equation(98, "VIII-D", "The k-fold shift of a DTT")
def _rhombus() -> Proof:
    def sides(n: int, k: int) -> tuple[ExactMatrix, ExactMatrix]:
        def ones(i: int, j: int) -> int:
            return (abs(i - j) == k) + (i + j in (k - 1, 2 * n - 1 - k))

        return dense(n, ones) / 2, named("DCT-2", n).filter_matrix(T(k))

    def is_sparse(model: str, k: int) -> bool:
        phi = named(model, 5).filter_matrix(T(k))
        return all(len(line) <= 2 for line in (*phi.rows(), *phi.T.rows()))

    cases = [{"n": n, "k": k} for n in range(2, 7) for k in range(1, n)]
    return combine(
        "T[k]·C[l] = (C[l + k] + C[l − k])/2, so φ(T[k]) has at most two entries in each row and "
        "column; for DCT-2 they form a rhombus",
        [
            summarised(_k_fold_shift()),
            check("Two entries, at n = 5", is_sparse, model=DTT_NAMES, k=(2, 3)),
            agree("The rhombus", sides, cases),
        ],
    )


def _convolves(name: str, response: ExactMatrix, n: int) -> bool:
    F, model = transform(name, n), named(name, n)
    return all(
        F @ model.filter_matrix(T(k)) @ _unit(n, l)
        == pointwise(response @ _unit(n, k), F @ _unit(n, l))
        for k in range(n)
        for l in range(n)
    )


@register.equation(99, "VIII-E", "The convolution theorem of the DCT-4")
def _dct_4_convolution() -> Proof:
    instances = check(
        "For all taps and signals",
        lambda n: _convolves("DCT-4", transform("DCT-3", n), n),
        n=range(1, 5),
    )
    return illustrated(convolution(symbolic_dtt("DCT-4")), instances)


@register.remark("dct-2-convolution", "VIII-E, after (99)", "The convolution theorem of the DCT-2")
def _dct_2_convolution() -> Proof:
    def holds(n: int) -> bool:
        larger = transform("DCT-1", n + 1)
        taps = dense(n, lambda k, l: cos_pi(Fraction(k * l, n)))
        B = direct_sum(taps, ExactMatrix.identity(1)).inv() @ larger
        is_bordered = has_pattern(B - ExactMatrix.identity(n + 1), lambda i, j: n in (i, j))
        return is_bordered and _convolves("DCT-2", larger.take(range(n), range(n)), n)

    claim = "DCT-1 of size n + 1 is (F′ ⊕ 1)·B, with B the identity but for its last row and column"
    return illustrated(convolution(symbolic_dtt("DCT-2")), check(claim, holds, n=range(1, 5)))
