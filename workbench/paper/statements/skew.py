"""Sections IX and XI: the skew DTTs and the alternative space model."""

from __future__ import annotations

from fractions import Fraction
from functools import cache, partial

import sympy

from workbench.display import prose
from workbench.exact import ExactMatrix, Polynomial, X, cos_pi, number
from workbench.general.dtts import k, l
from workbench.general.skew import SKEW, m, skewed, tau
from workbench.general.skew import X as x_entry
from workbench.paper.equations.skew import CASES, by_formula, scaling, sign_slip, x_matrix
from workbench.paper.patterns import HALF, diagonal, named, transform
from workbench.paper.proofs import alternative
from workbench.paper.proofs.trigonometric import skew, skew_matrices
from workbench.paper.settling import agree, condition, illustrated, lemma, misprint, refute, remark
from workbench.paper.tables.skew import in_the_models
from workbench.polynomials import FAMILIES, read_polynomial
from workbench.proof import Proof, Words, check, combine


@cache
def _extensions() -> Proof:
    return illustrated(skew.lemma_23(), in_the_models())


@cache
def _zeros() -> Proof:
    def sides(model: str, n: int, r: Fraction) -> tuple[ExactMatrix, ExactMatrix]:
        zeros = sympy.cos(skewed(k)) * sympy.KroneckerDelta(k, l)
        return by_formula(zeros, model, n, r), diagonal(named(model, n, r=r).exact_eigenvalues)

    return illustrated(skew.lemma_24(), agree("The models list these zeros", sides, CASES))


@misprint(
    "Proof of Lemma 23",
    r"$V_n = -V_{n-1} - 2\cos r\pi$",
    r"$V_n = -V_{n-1} + 2\cos r\pi$, as in (115) and as the computation goes on to use it",
    page=44,
    about="proof",
    quoted=True,
)
def _v_condition(printed: Words, correction: Words) -> Proof:
    return sign_slip(printed, "V", -1)


@condition(
    "Definition 25",
    r"For $0 \le r \le 1$, the zeros of $T_n - \cos r\pi$ give a polynomial transform",
    "This needs $0 < r < 1$. At $r = 0$ and $r = 1$ the factorisation (116) and the list in "
    "Lemma 24 still hold, but neighbours in the list coincide, so the matrix is singular",
    page=45,
)
def _open_range(printed: Words, correction: Words) -> Proof:
    def repeats() -> bool:
        return FAMILIES["T"][2] - cos_pi(Fraction(1)) == X**2 * 2

    reason = r"There $T_2 - \cos r\pi = 2x^2$."
    return refute(printed, repeats, reason, n=2, r=1).corrected(_zeros())


def _translated(
    form: str, rescales: bool, model: str, n: int, r: Fraction
) -> tuple[ExactMatrix, ExactMatrix]:
    translated = transform(model, n, form) @ x_matrix(model, n, r)
    if rescales:
        translated = scaling(model, n, r).inv() @ scaling(model, n, HALF) @ translated
    return transform(model, n, form, r=r), translated


@cache
def _translations() -> Proof:
    def has_the_entries(model: str, n: int, r: Fraction) -> bool:
        of = named(model, n, r=r)
        matrices = (by_formula(entry, model, n, r) for entry in (SKEW, x_entry(k, l, tau)))
        return tuple(matrices) == (of.fourier(), of.x_matrix)  # type: ignore[attr-defined]

    instances = [
        check(prose("The models have these transforms and this $X(r)$"), has_the_entries, CASES),
        agree("Unscaled, with the printed $X(r)$", partial(_translated, "unscaled", False), CASES),
        agree("In polynomial form", partial(_translated, "polynomial", True), CASES),
    ]
    return illustrated(skew_matrices.lemma_26(), combine("As matrices", instances))


@misprint(
    "Lemma 26",
    "Each skew DTT is its plain DTT times an x-shaped $X(r)$, both unscaled and in polynomial form",
    "The first equation, for the unscaled DTTs, is right. The second needs the factor "
    "$D(r)^{-1} D(1/2)$ on the left, where the diagonal $D(r)$ holds the scaling function at the "
    "zeros. For the DCT-3 that factor is $I$",
    page=45,
    about="statement",
)
def _polynomial_translation(printed: Words, correction: Words) -> Proof:
    says = "the polynomial skew DTT has {} and the product {}"
    refutation = agree(printed, partial(_translated, "polynomial", False), CASES, says=says)
    return refutation.corrected(_translations())


def _generated(n: int, a: int) -> Polynomial:
    """Return the m with ⟨q⟩ ≅ C[x]/m."""
    return named("alternative", n, a=a).exact_minimal_polynomial


@cache
def _corrected_algebras() -> Proof:
    def sides(n: int, a: int) -> tuple[Polynomial, Polynomial]:
        sizes = ((case, size) for case in alternative.collapses() for size in range(1, n))
        ((case, size),) = (
            (case, size) for case, size in sizes if (case.sign, case.size.subs(m, size)) == (a, n)
        )
        p = read_polynomial(case.dtt.boundary_polynomial.subs("n", size), "p")
        return _generated(n, a), p.monic()

    def dimensions(n: int, a: int) -> tuple[int, int]:
        return _generated(n, a).degree, n

    instances = [
        agree("These are the four algebras", sides, n=range(3, 10), a=(1, -1)),
        agree("Otherwise the dimension is $n$", dimensions, n=(3, 4, 8), a=[2]),
    ]
    return illustrated(alternative.lemma_28(), combine("In the models", instances))


@misprint(
    "Lemma 28, the second case",
    r"For even $n$ and $a = -1$, the algebra is $\mathbb{C}[x]/T_m$ with $m = n/2 + 1$",
    "In this case $m = n/2$. The same goes for the dimension at the start of Section XI-B",
    page=48,
    about="statement",
)
def _dimension(printed: Words, correction: Words) -> Proof:
    def sides(n: int, a: int) -> tuple[int, int]:
        return _generated(n, a).degree, n // 2 + 1

    refutation = agree(printed, sides, says="the dimension is {} and not {}", n=(4, 6), a=[-1])
    return refutation.corrected(_corrected_algebras())


@remark(
    "Lemma 28",
    r"The space shift generates all of $\mathbb{C}[x]/(x^n - a)$ exactly when $a \ne \pm 1$",
    r"This holds for $n \ge 3$",
    page=48,
    about="statement",
)
def _small_rings(printed: Words, correction: Words) -> Proof:
    reason = "There the shift is $x$ itself, which generates the algebra."
    refutation = refute(printed, lambda: _generated(2, 1).degree == 2, reason, n=2, a=1)
    return refutation.corrected(_corrected_algebras())


@misprint(
    "Proof of Lemma 28",
    r"$\frac{1}{a} x^{n-k} + x^k = \alpha (x^k + \frac{1}{a} x^{n-k}) \Leftrightarrow a = \pm 1$",
    r"With $\alpha (x^{n-k} + \frac{1}{a} x^k)$ on the right side, there is a solution $\alpha$ "
    r"just for $a = \pm 1$",
    page=48,
    about="proof",
    quoted=True,
)
def _same_sides(printed: Words, correction: Words) -> Proof:
    def is_solved() -> bool:
        left, right = X**3 / number(2) + X, X + X**3 / number(2)
        return left == right

    reason = "The two sides are the same."
    refutation = refute(printed, is_solved, reason, n=4, k=1, a=2, alpha=1)
    return refutation.corrected(alternative.proportional_shifts())


ENTRIES = (
    lemma(23, "IX-A", "Skew extensions are 2-monomial", _extensions, _v_condition),
    lemma(24, "IX-B", "The zeros of a skew model", _zeros, _open_range),
    lemma(26, "IX-D", "From a DTT to its skew form", _translations, _polynomial_translation),
    lemma(
        28,
        "XI-A",
        "The algebras of the alternative model",
        _corrected_algebras,
        _dimension,
        _small_rings,
        _same_sides,
    ),
)
