"""Sections VII and VIII-A to VIII-E: the space models, their shifts and their filters."""

from __future__ import annotations

from fractions import Fraction

import sympy
from sympy import cos, pi

from workbench.display import prose
from workbench.exact import ExactMatrix, cos_pi, x
from workbench.general.dtts import SymbolicDTT, symbolic_dtt
from workbench.models import DTT_NAMES
from workbench.notation import C, T, V
from workbench.paper.patterns import (
    column,
    dense,
    diagonal,
    direct_sum,
    has_pattern,
    named,
    pointwise,
    transform,
)
from workbench.paper.proofs.trigonometric import dtts, relations
from workbench.paper.proofs.trigonometric.dtt_filters import convolution, diagonalisations
from workbench.paper.settling import Register, agree, illustrated, misprint
from workbench.proof import Proof, Words, arguing, check, combine, identity
from workbench.proof.arguing import decide
from workbench.proof.logic import at_least, equal, index

register = Register()

_a, _b, _k, _l, _n, _omega = sympy.symbols("a b k l n omega")


def shift_pattern(name: str, n: int) -> ExactMatrix:
    """Return twice the matrix (97), with the β of Table XI written over the ones."""
    return dtts.shift_pattern(symbolic_dtt(name), n)


def _unit(n: int, at: int) -> ExactMatrix:
    return column(int(i == at) for i in range(n))


@register.equation(82, "VII-A", "The space shift on polynomials")
def _space_shift() -> Proof:
    return identity(x * C(_n), (C(_n + 1) + C(_n - 1)) / 2)


@register.equation(83, "VII-A", "The $k$-fold space shift on polynomials")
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

    partial_sum = sympy.S.Half + sympy.Sum(cos(_k * _omega) * T(_k), (_k, 1, _n))
    rest = (cos(_n * _omega) * T(_n + 1) - cos((_n + 1) * _omega) * T(_n)) / 2
    reason = prose(
        r"Cut $E_\omega$ off after $T_n$. Then $x E_\omega$ and $\cos\omega \cdot E_\omega$ "
        r"differ only from $T_n$ on, so the two series agree term by term."
    )
    fixed = decide(at_least(_n, 1), equal((x - cos(_omega)) * partial_sum, rest), reason=reason)
    says = r"$x E_\omega$ and $\cos\omega \cdot E_\omega$ have the constant terms {} and {}"
    refutation = agree(printed, constant_terms, says=says, s_0=[0], omega=[0])
    return refutation.corrected(fixed)


register.noted("eq86", "VII-B", "The eigenvectors of the space shift", _eigenvector)


@register.equation(87, "VII-B", "The frequency response in space")
def _response() -> Proof:
    neighbours = (cos((_n - _k) * _omega) + cos((_n + _k) * _omega)) / 2
    reason = prose(
        r"On the left is the coefficient of $T_n$ in $T_k E_\omega$. Filters are sums of the "
        r"$T_k$, so $H$ multiplies $E_\omega$ by $H(\cos\omega)$."
    )
    return decide(equal(neighbours, T(_k, cos(_omega)) * cos(_n * _omega)), reason=reason)


@register.remark("transposes", "VIII-B, Table VIII", "The transposes of the DTTs")
def _transposes() -> Proof:
    partners = dict(zip("12345678", "13245768", strict=True))

    def partner(dtt: SymbolicDTT) -> SymbolicDTT:
        return symbolic_dtt(dtt.name[:-1] + partners[dtt.name[-1]])

    return relations.transposes(partner)


@register.equation(93, "VIII-B", "DCT-2 as a scaled polynomial transform")
def _dct_2() -> Proof:
    angle = _k * pi / _n
    scaled = equal(symbolic_dtt("DCT-2").entry, cos(angle / 2) * V(_l, cos(angle)))
    reason = prose("On the left is the entry of the DCT-2 in row $k$ and column $l$.")

    def sides(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        D = diagonal(cos_pi(Fraction(k, 2 * n)) for k in range(n))
        return transform("DCT-2", n), D @ transform("DCT-2", n, "polynomial")

    general = decide(index(_k), index(_l), scaled, reason=reason)
    return illustrated(general, agree("As matrices", sides, n=(1, 2, 3, 8)))


register.equation(95, "VIII-D", "The DTTs diagonalise their filters")(diagonalisations)
register.equation(97, "VIII-D", "The shift matrix of a DTT")(dtts.corners)


@register.equation(98, "VIII-D", "The $k$-fold shift of a DTT")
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
        prose(
            r"$T_k C_l = (C_{l+k} + C_{l-k})/2$, so $\phi(T_k)$ has at most two entries in each "
            "row and column; for DCT-2 they form a rhombus"
        ),
        [
            arguing.cited(_k_fold_shift()),
            check(prose("Two entries, at $n = 5$"), is_sparse, model=DTT_NAMES, k=(2, 3)),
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

    claim = prose(
        r"DCT-1 of size $n + 1$ is $(F' \oplus 1) \cdot B$, where $F'$ is its first $n$ rows and "
        "columns, and $B$ the identity but for its last row and column"
    )
    return illustrated(convolution(symbolic_dtt("DCT-2")), check(claim, holds, n=range(1, 5)))
