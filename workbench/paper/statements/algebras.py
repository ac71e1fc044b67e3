"""Section III and Appendices A and B: what holds in every polynomial algebra."""

from __future__ import annotations

from functools import partial

import sympy

from workbench.display import prose
from workbench.exact import ZERO, ExactMatrix, X, x
from workbench.models import from_polynomial
from workbench.paper.instances import algebras as instances
from workbench.paper.patterns import column, diagonal, named
from workbench.paper.proofs import polynomials, transforms
from workbench.paper.settling import (
    agree,
    lemma,
    misprint,
    refute,
    remark,
    shown,
    theorem,
)
from workbench.proof import Proof, Words, cited

_lemma_3 = shown(polynomials.lemma_3, instances.lemma_3)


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
    return refutation.corrected(_lemma_3())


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


def _sequence_spaces() -> Proof:
    claim = prose(
        r"For $1 \le p \le \infty$, convolving a sequence in $\ell^p(\mathbb{Z})$ with one in "
        r"$\ell^1(\mathbb{Z})$ gives one in $\ell^p(\mathbb{Z})$, which is therefore a module"
    )
    return cited(claim, "It is analysis: Appendix B derives it from Hölder's inequality.")


ENTRIES = (
    lemma(3, "III-F", "The representations of dimension 1", _lemma_3, _zero_map),
    theorem(
        4,
        "III-G",
        "The Fourier transforms of a polynomial algebra",
        shown(transforms.theorem_4, instances.theorem_4),
    ),
    theorem(
        5,
        "III-H",
        "What a Fourier transform diagonalises",
        shown(transforms.theorem_5, instances.theorem_5),
    ),
    theorem(
        6,
        "III-H",
        "The convolution theorem",
        shown(transforms.theorem_6, instances.theorem_6),
        _filter_spectrum,
    ),
    theorem(
        43,
        "A",
        "The Chinese remainder theorem",
        shown(polynomials.theorem_43, instances.theorem_43),
    ),
    theorem(45, "B", "Filters act on sequence spaces", _sequence_spaces),
)
