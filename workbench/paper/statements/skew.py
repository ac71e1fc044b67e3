"""Sections IX and XI: the skew DTTs and the alternative space model."""

from __future__ import annotations

from fractions import Fraction
from functools import cache, partial

import sympy

from workbench.display import prose
from workbench.exact import ExactMatrix, Polynomial, X, cos_pi, number, x
from workbench.paper.arguments import alternative, skew
from workbench.paper.equations.skew import NAMES, THIRD, scaling, sign_slip, x_matrix
from workbench.paper.patterns import HALF, named, transform
from workbench.paper.settling import agree, condition, illustrated, lemma, misprint, refute, remark
from workbench.polynomials import FAMILIES
from workbench.proof import Proof, Words, combine, deduce
from workbench.proof.steps import equation

_a, _k, _n = sympy.symbols("a k n")
_CASES = [{"model": model, "n": n, "r": THIRD} for model in NAMES for n in range(2, 5)]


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
    return refute(printed, repeats, reason, n=2, r=1).corrected(skew.lemma_24())


def _translated(
    form: str, rescales: bool, model: str, n: int, r: Fraction
) -> tuple[ExactMatrix, ExactMatrix]:
    translated = transform(model, n, form) @ x_matrix(model, n, r)
    if rescales:
        translated = scaling(model, n, r).inv() @ scaling(model, n, HALF) @ translated
    return transform(model, n, form, r=r), translated


@cache
def _translations() -> Proof:
    instances = [
        agree("Unscaled, with the printed $X(r)$", partial(_translated, "unscaled", False), _CASES),
        agree("In polynomial form", partial(_translated, "polynomial", True), _CASES),
    ]
    general = deduce(
        prose(
            "Each unscaled skew DTT is its plain DTT times an x-shaped $X(r)$. In polynomial form "
            "the factor $D(r)^{-1} D(1/2)$ comes in on the left, where the diagonal $D(r)$ holds "
            "the scaling function at the zeros"
        ),
        [skew.lemma_26()],
        prose("An unscaled transform is $D(r)$ times the polynomial one."),
        valid=skew.lemma_26().valid,
    )
    return illustrated(general, combine("As matrices", instances))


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
    refutation = agree(printed, partial(_translated, "polynomial", False), _CASES, says=says)
    return refutation.corrected(_translations())


def _generated(n: int, a: int) -> Polynomial:
    """Return the m with ⟨q⟩ ≅ C[x]/m."""
    return named("alternative", n, a=a).exact_minimal_polynomial


@cache
def _corrected_algebras() -> Proof:
    def sides(n: int, a: int) -> tuple[Polynomial, Polynomial]:
        T, m = FAMILIES["T"], (n + 1) // 2 + (n % 2 == 0 and a == 1)
        p = T[m] - T[m - 1] * a if n % 2 else T[m] - T[m - 2] * int(a == 1)
        return _generated(n, a), p.monic()

    claim = (
        r"The algebra is $\mathbb{C}[x]/p(x)$, where $p = T_{n/2+1} - T_{n/2-1}$ for even $n$ and "
        "$a = 1$, $p = T_{n/2}$ for even $n$ and $a = -1$, and $p = T_{(n+1)/2} - aT_{(n-1)/2}$ "
        "for odd $n$"
    )
    return illustrated(alternative.lemma_28(), agree(claim, sides, n=range(3, 9), a=(1, -1)))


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

    left, right = x ** (_n - _k) / _a + x**_k, x ** (_n - _k) + x**_k / _a
    step = equation("", _a**2 * left - _a * right, (_a**2 - 1) * x**_k)
    reason = prose(r"For $2k \ne n$ the terms in $x^{n-k}$ force $\alpha = 1/a$, and this is left.")
    refutation = refute(printed, is_solved, "The two sides are the same.", n=4, k=1, a=2, alpha=1)
    return refutation.corrected(deduce(correction, [step], reason))


ENTRIES = (
    lemma(23, "IX-A", "Skew extensions are 2-monomial", skew.lemma_23, _v_condition),
    lemma(24, "IX-B", "The zeros of a skew model", skew.lemma_24, _open_range),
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
