"""Section XII: the generic nearest-neighbour model."""

from __future__ import annotations

from fractions import Fraction
from functools import partial

import sympy

from workbench.display import prose
from workbench.exact import ExactMatrix, Polynomial, X, x
from workbench.general.darboux import orthogonal_scaling
from workbench.models import derive, from_matrix
from workbench.notation import T
from workbench.paper.patterns import HALF, at_size, dense, named, transform
from workbench.paper.proofs import neighbours
from workbench.paper.settling import (
    Register,
    agree,
    condition,
    illustrated,
    misprint,
    refute,
    remark,
)
from workbench.polynomials import FAMILIES
from workbench.proof import Proof, Words, arguing, check, cited, combine, identity
from workbench.proof.logic.terms import substituted

register = Register()

_FAMILIES = ("Legendre", "Hermite", "Laguerre")
_FREE = "(a + k)*t[k-1] + (b + k^2)*t[k] + (c - k)*t[k+1]"

_a, _b, _c, _k, _l = sympy.symbols("a b c k l")
_COEFFICIENTS = {
    neighbours.a(_k): _a + _k,
    neighbours.b(_k): _b + _k**2,
    neighbours.c(_k): _c - _k,
}
"""Those of ``_FREE``."""


def _has_k_fold_shift(phi: ExactMatrix, k: int) -> bool:
    """Return whether a polynomial of degree k takes the middle of 2k + 1 marks to the two ends."""
    inner = [{d: (phi**d).entry(i, k) for d in range(k + 1)} for i in range(1, 2 * k)]
    return ExactMatrix.from_rows(inner, k + 1).rank() <= k


@register.remark("k-fold-gnn", "XII-A, after (124)", "No $k$-fold shift in general")
def _no_k_fold_shift() -> Proof:
    special = check(
        "Special coefficients, such as those of the space shift, do have one",
        lambda k: _has_k_fold_shift(derive("space", 2 * k + 1).shift_matrix, k),
        k=[3],
    )
    return illustrated(neighbours.no_k_fold_shift(), special)


@register.equation(125, "XII-A", "The recurrence of the marks")
def _recurrence() -> Proof:
    def sides(k: int) -> tuple[sympy.Expr, int]:
        marks = {neighbours.P(place, x): mark for place, mark in enumerate(basis)}
        following = substituted(neighbours.FOLLOWING, {**_COEFFICIENTS, _k: sympy.S(k)})
        return sympy.expand(following.xreplace(marks).subs(values) - basis[k + 1]), 0

    values = {_a: 1, _b: 2, _c: 11}
    basis = derive(_FREE, 9).subs(values).basis or ()
    instances = agree("The marks of a model obey it", sides, k=range(1, 8))
    return illustrated(neighbours.realisation(), instances)


@condition(
    "Section XII-A, the signal model",
    r"For $s \in \ell^1(\mathbb{N})$, the series $\sum_k s_k P_k$ defines a function on the "
    "interval of orthogonality",
    "The series converges wherever the $P_k$ are bounded, uniformly in $k$",
    page=50,
    about="statement",
)
def _convergence(printed: Words, correction: Words) -> Proof:
    def diverges() -> bool:
        return bool(identity(2 ** (-2 * _k) * 2 ** (2 * _k) * T(2 * _k, 0), (-1) ** _k))

    reason = r"The terms of even index are $1, -1, 1, \dots$, and do not tend to $0$."
    refutation = refute(printed, diverges, reason, P=2**_k * T(_k), s=2**-_k, x=0)
    return refutation.corrected(cited(correction, "It is the comparison test for series."))


register.noted("gnn-convergence", "XII-A", "Convergence of the $P$-transform", _convergence)


@remark(
    "Section XII-A, the conjecture",
    "The authors conjecture that only $T$, $U$, $V$ and $W$ admit a monomial left boundary "
    "condition",
    "For the space shift, Lemma 10 settles this. If the coefficients at negative positions may "
    "be chosen freely, there are more: mirroring those at positive positions, with $a_0 = c_0$, "
    "gives $P_{-k} = P_k$ for any family",
    page=50,
    about="statement",
)
def _conjecture(printed: Words, correction: Words) -> Proof:
    def run(step: int) -> list[Polynomial]:
        """Run the mirrored Legendre recurrence from P_0 and P_1, to the right or to the left."""
        marks = {0: X**0, 1: X}
        for k in range(1, 7) if step > 0 else range(0, -7, -1):
            outer = Fraction(abs(k) + 1, 2 * abs(k) + 1) if k else HALF
            marks[k + step] = (X * marks[k] - marks[k - step] * (1 - outer)) / outer
        return [marks[step * k] for k in range(8)]

    fixed = neighbours.mirrored_extension()

    def is_counterexample() -> bool:
        is_new = all(run(1)[2] != family[2] for family in FAMILIES.values())
        return bool(fixed) and run(1) == run(-1) and is_new

    reason = "The Legendre polynomials, with mirrored coefficients, have $P_{-k} = P_k$."
    refutation = refute(printed, is_counterexample, reason, P="Legendre", a_0=HALF, c_0=HALF)
    return refutation.corrected(fixed)


register.noted("gnn-conjecture", "XII-A", "Monomial extensions beyond Chebyshev", _conjecture)


@condition(
    "Section XII-B",
    "$P_n$ is separable, as orthogonal polynomials are in general",
    "This holds if the $b_k$ are real and $a_{k+1} c_k > 0$, which makes the moment functional "
    r"positive. Section XII-A asks only for $a_k, c_k \ne 0$. The orthogonal form in Section "
    "XII-E rests on the same condition",
    page=50,
)
def _positivity(printed: Words, correction: Words) -> Proof:
    def is_separable(model: str, n: int) -> bool:
        phi, p = named(model, n).shift_matrix, named(model, n).exact_polynomial
        is_positive = all(phi[k, k + 1] * phi[k + 1, k] > 0 for k in range(n - 1))
        return is_positive and p.gcd(p.derivative()).degree == 0

    rows = [[1, -1], [1, -1]]
    reason = "With these coefficients $P_2 = x^2$, so the model has no Fourier transform."
    refutation = refute(
        printed, lambda: from_matrix(rows).exact_polynomial == X**2, reason, n=2, phi=rows
    )
    return refutation.corrected(check(correction, is_separable, model=_FAMILIES, n=range(2, 9)))


@misprint(
    "Equation (127)",
    r"$\mathcal{P}_{b,\alpha} = [P_\ell(\alpha_l)]_{0 \le k, \ell < n}$",
    r"$\mathcal{P}_{b,\alpha} = [P_\ell(\alpha_k)]_{0 \le k, \ell < n}$",
    page=50,
    about="statement",
    quoted=True,
)
def _index(printed: Words, correction: Words) -> Proof:
    def sides(by_row: bool, model: str, n: int) -> tuple[ExactMatrix, ExactMatrix]:
        of = named(model, n)
        basis, zeros = of.exact_basis or (), of.exact_eigenvalues
        return dense(n, lambda k, l: basis[l](zeros[k if by_row else l])), of.fourier("polynomial")

    fixed = agree(correction, partial(sides, True), model=_FAMILIES, n=(2, 3))
    return agree(printed, partial(sides, False), model=_FAMILIES, n=(2, 3)).corrected(fixed)


register.noted("eq127", "XII-C", "The polynomial transform of a GNN model", _index)


@register.equation(128, "XII-D", "The shift matrix of a GNN model")
def _shift_matrix() -> Proof:
    def diagonalised(model: str, n: int) -> tuple[ExactMatrix, ExactMatrix]:
        of, F = named(model, n), transform(model, n, "polynomial")
        return F @ of.shift_matrix, F.scaled(of.exact_eigenvalues)

    entry = substituted(neighbours.shift_entry(_k, _l), _COEFFICIENTS)
    instances = combine(
        "The models have this matrix, and their transforms diagonalise it",
        [
            agree(
                "The matrix, with $a_k = a + k$, $b_k = b + k^2$ and $c_k = c - k$",
                lambda n: (at_size(entry, n), derive(_FREE, n).shift_matrix),
                n=(1, 2, 3, 8),
            ),
            agree("Its diagonalisation", diagonalised, model=_FAMILIES, n=range(2, 5)),
        ],
    )
    return illustrated(neighbours.diagonalisation(), instances)


@register.remark("gnn-orthogonal", "XII-E", "The orthogonal GNN transform", _positivity)
def _orthogonal() -> Proof:
    def is_symmetrised(model: str, n: int) -> bool:
        of = named(model, n)
        assert of.recurrence is not None
        phi = of.shift_matrix.scaled(of.recurrence.norms())
        return phi == phi.T

    claim = prose(r"The matrix $\operatorname{diag}(\mu) \cdot \phi(x)$ is symmetric")
    instances = check(claim, is_symmetrised, model=_FAMILIES, n=(2, 3, 8))
    both = arguing.every(
        arguing.cited(orthogonal_scaling(), "Theorem 16"), neighbours.symmetric_marks()
    )
    return illustrated(both, instances)
