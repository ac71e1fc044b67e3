"""Section III and Appendices A and B: what holds in every polynomial algebra."""

from __future__ import annotations

import itertools
from functools import partial

import sympy

from workbench.exact import ZERO, ExactMatrix, Polynomial, X, x
from workbench.models import from_polynomial
from workbench.paper.patterns import column, dense, diagonal, named
from workbench.paper.settling import agree, condition, illustrated, lemma, misprint, refute, theorem
from workbench.polynomials import read_polynomial
from workbench.proof import Proof, Words, check, cited, deduce
from workbench.theorems import algebra
from workbench.theorems.steps import equation

_f, _g, _h, _q, _r, _s, _u, _v, _alpha = sympy.symbols("f g h q r s u v alpha")


@condition(
    "Lemma 3",
    "Every homomorphism from C[x]/p to C, in the sense of Definition 40, is evaluation at a zero",
    "That needs φ(1) = 1, which excludes the zero map",
)
def _zero_map(printed: Words, correction: Words) -> Proof:
    def is_no_evaluation() -> bool:
        zeros = from_polynomial("x^2 - 1").exact_eigenvalues
        return all((X**0)(zero) != ZERO for zero in zeros)

    reason = (
        "The zero map respects sums, products and multiples, but every evaluation takes 1 to 1."
    )
    refutation = refute(printed, is_no_evaluation, reason, p="x**2 - 1", phi=0)
    return refutation.corrected(algebra.lemma_3())


def characteristic_polynomials(printed: Words, correction: Words) -> Proof:
    """Refute that the characteristic polynomial of the shift is p, whatever its leading term."""

    def sides(is_monic: bool, model: str, n: int) -> tuple[Polynomial, Polynomial]:
        p = named(model, n).exact_polynomial
        return named(
            model, n
        ).shift_matrix.characteristic_polynomial(), p.monic() if is_monic else p

    models = ("DCT-3", "DCT-2", "DST-7", "DFT")
    says = "the characteristic polynomial is {}, and p is {}"
    fixed = agree(correction, partial(sides, True), model=models, n=range(2, 6))
    return agree(printed, partial(sides, False), says=says, model=models, n=[2]).corrected(fixed)


_monic = condition(
    "Section III-H, after Theorem 5",
    "The characteristic polynomial of φ(x) is p",
    "It is p divided by its leading coefficient",
)(characteristic_polynomials)


@misprint(
    "Section III-H, before Theorem 6",
    "The polynomial transform of the coordinates of h is D⁻¹ times the values h(α)",
    "It is the values h(α) themselves, and F′ = D·P gives D times them. Theorem 6 is right",
)
def _filter_spectrum(printed: Words, correction: Words) -> Proof:
    def sides(divides: bool, n: int, D: int) -> tuple[ExactMatrix, ExactMatrix]:
        of, taps = named("DFT", n), sympy.symbols(f"h:{n}")
        values = column(of.exact_response(sum(tap * x**l for l, tap in enumerate(taps))))
        scaling = diagonal([D if divides else 1] * n)
        return of.fourier("polynomial") @ column(taps), scaling.inv() @ values

    fixed = agree(correction, partial(sides, False), n=range(1, 5), D=[2])
    return agree(printed, partial(sides, True), n=[2], D=[2]).corrected(fixed)


def _convolution_theorem() -> Proof:
    linear = x - _alpha
    remainder = (_h + linear * _u) * (_s + linear * _v) - _q * linear * _g
    general = deduce(
        algebra.theorem_6().claim,
        [equation("The remainder of the product, at a zero α of p: ", remainder, _h * _s, linear)],
        "Here h and s are the values at α, and u, v, q and g are any polynomials, with "
        "p = (x − α)·g. So if the rows for α of F′ and F have the factors d and f, they give d·h "
        "and f·s, and D·F takes the filtered signal to their product.",
        valid="for every separable p",
    )
    return illustrated(general, algebra.theorem_6())


def _remainder_theorem() -> Proof:
    def holds(r: str, s: str) -> bool:
        first, second = read_polynomial(r), read_polynomial(s)
        m, n = first.degree, first.degree + second.degree
        images = dense(n, lambda i, l: (X**l % first)[i] if i < m else (X**l % second)[i - m])
        return (images.rank() == n) == (first.gcd(second).degree == 0)

    bezout = _u * _r + _v * _s - 1
    multiple = _r * _s * (_u * _g + _v * _f)
    general = deduce(
        "If p = r·s with coprime r and s, then q ↦ (q mod r, q mod s) is an isomorphism from "
        "C[x]/p to C[x]/r ⊕ C[x]/s",
        [
            equation("It respects products: ", (_f + _u * _r) * (_g + _v * _r), _f * _g, _r),
            equation(
                "It is onto, since this has the remainder f, and likewise g: ",
                _f * _v * _s + _g * _u * _r,
                _f + _r * _u * (_g - _f),
                bezout,
            ),
            equation(
                "It is one to one, since q = r·f = s·g makes the right side 0: ",
                _q - multiple,
                _u * _r * (_q - _s * _g) + _v * _s * (_q - _r * _f),
                bezout,
            ),
        ],
        "Euclid's algorithm gives u and v with u·r + v·s = 1. Each letter is any polynomial.",
    )
    factors = ("x - 1", "x^2 - 1", "x^2 + 1", "x^3", "x^2 + x")
    pairs = [{"r": r, "s": s} for r, s in itertools.combinations(factors, 2)]
    return illustrated(
        general, check("The map is invertible just for the coprime pairs", holds, pairs)
    )


def _sequence_spaces() -> Proof:
    return cited(
        "For 1 ≤ p ≤ ∞, convolving a sequence in ℓᵖ(Z) with one in ℓ¹(Z) gives one in ℓᵖ(Z), "
        "so that ℓᵖ(Z) is a module over ℓ¹(Z)",
        "It is analysis: Appendix B derives it from Hölder's inequality.",
    )


ENTRIES = (
    lemma(3, "III-F", "The representations of dimension 1", algebra.lemma_3, _zero_map),
    theorem(4, "III-G", "The Fourier transforms of a polynomial algebra", algebra.theorem_4),
    theorem(5, "III-H", "What a Fourier transform diagonalises", algebra.theorem_5, _monic),
    theorem(6, "III-H", "The convolution theorem", _convolution_theorem, _filter_spectrum),
    theorem(43, "A", "The Chinese remainder theorem", _remainder_theorem),
    theorem(45, "B", "Filters act on sequence spaces", _sequence_spaces),
)
