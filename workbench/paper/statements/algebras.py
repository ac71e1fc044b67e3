"""Section III and Appendices A and B: what holds in every polynomial algebra."""

from __future__ import annotations

import itertools
from functools import partial

import sympy

from workbench.exact import ZERO, ExactMatrix, X, x
from workbench.models import from_polynomial
from workbench.paper.patterns import column, dense, diagonal, named
from workbench.paper.settling import agree, illustrated, lemma, misprint, refute, remark, theorem
from workbench.paper.statements import evaluation
from workbench.polynomials import read_polynomial
from workbench.proof import Proof, Words, check, cited, deduce
from workbench.proof.steps import equation

_a, _b, _f, _g, _q, _r, _s, _u, _v = sympy.symbols("a b f g q r s u v")


@remark(
    "Lemma 3",
    r"Every homomorphism of algebras from $\mathbb{C}[x]/p(x)$ to $\mathbb{C}$ is evaluation at a "
    "zero of $p$",
    r"As usual, $\phi(1) = 1$ is understood. Definition 40 does not ask for it, and so admits the "
    "zero map too",
    page=19,
    about="statement",
)
def _zero_map(printed: Words, correction: Words) -> Proof:
    def is_no_evaluation() -> bool:
        zeros = from_polynomial("x^2 - 1").exact_eigenvalues
        return all((X**0)(zero) != ZERO for zero in zeros)

    reason = "The zero map respects sums, products and multiples; an evaluation takes $1$ to $1$."
    refutation = refute(printed, is_no_evaluation, reason, p="x**2 - 1", phi=0)
    return refutation.corrected(evaluation.lemma_3())


@misprint(
    "Section III-H, before Theorem 6",
    r"$\mathcal{P}_{b',\alpha} \cdot \mathbf{h} = D^{-1} \cdot "
    r"(h(\alpha_0), \dots, h(\alpha_{n-1}))^T$",
    r"$\mathcal{P}_{b',\alpha} \cdot \mathbf{h} = (h(\alpha_0), \dots, h(\alpha_{n-1}))^T$, "
    "with no factor $D^{-1}$. Theorem 6 is right as printed",
    page=21,
    quoted=True,
)
def _filter_spectrum(printed: Words, correction: Words) -> Proof:
    def sides(divides: bool, n: int, D: int) -> tuple[ExactMatrix, ExactMatrix]:
        of, taps = named("DFT", n), sympy.symbols(f"h:{n}")
        values = column(of.exact_response(sum(tap * x**l for l, tap in enumerate(taps))))
        scaling = diagonal([D if divides else 1] * n)
        return of.fourier("polynomial") @ column(taps), scaling.inv() @ values

    fixed = agree(correction, partial(sides, False), n=range(1, 5), D=[2])
    return agree(printed, partial(sides, True), n=[2], D=[2]).corrected(fixed)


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
            equation(
                "A step of Euclid's algorithm takes two combinations of r and s to a third: ",
                (_u * _r + _v * _s) - _q * (_a * _r + _b * _s),
                (_u - _q * _a) * _r + (_v - _q * _b) * _s,
            ),
            equation("The map respects products: ", (_f + _u * _r) * (_g + _v * _r), _f * _g, _r),
            *(
                equation(
                    ("It is onto, since this has the remainder ", first, ": "),
                    _f * _v * _s + _g * _u * _r,
                    first + part * (second - first),
                    bezout,
                )
                for first, second, part in ((_f, _g, _u * _r), (_g, _f, _v * _s))
            ),
            equation(
                "It is one to one, since q = r·f = s·g makes the right side 0: ",
                _q - multiple,
                _u * _r * (_q - _s * _g) + _v * _s * (_q - _r * _f),
                bezout,
            ),
        ],
        "Euclid's algorithm ends in u·r + v·s = 1. An identity in free letters holds in every "
        "commutative ring, so each letter may be any polynomial.",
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
    lemma(3, "III-F", "The representations of dimension 1", evaluation.lemma_3, _zero_map),
    theorem(4, "III-G", "The Fourier transforms of a polynomial algebra", evaluation.theorem_4),
    theorem(5, "III-H", "What a Fourier transform diagonalises", evaluation.theorem_5),
    theorem(6, "III-H", "The convolution theorem", evaluation.theorem_6, _filter_spectrum),
    theorem(43, "A", "The Chinese remainder theorem", _remainder_theorem),
    theorem(45, "B", "Filters act on sequence spaces", _sequence_spaces),
)
