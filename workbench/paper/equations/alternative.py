"""Sections X and XI: the alternative space model."""

from __future__ import annotations

from fractions import Fraction

import sympy
from sympy import I, cos, exp, pi

from workbench.exact import ExactMatrix, Number, cos_pi, number, x
from workbench.notation import T
from workbench.paper.arguments import alternative
from workbench.paper.equations.real import dht, rdft
from workbench.paper.equations.time import generalised_dft
from workbench.paper.patterns import diagonal, named, neighbours, sparse
from workbench.paper.settling import Register, agree, illustrated, misprint, refute
from workbench.proof import Proof, Words, check, combine, deduce, identity
from workbench.proof.steps import equation

register = Register()

_k, _l, _n = sympy.symbols("k l n")
_q = (x + 1 / x) / 2


def ring_pattern(n: int, a: object = 1) -> ExactMatrix:
    """Return twice the matrix (123). At n = 2 the corners are added to the ones."""
    return neighbours(n) + sparse(n, [(0, n - 1, a), (n - 1, 0, 1 / number(a))])


@register.equation(121, "X-A", "The k-fold shift of the alternative model")
def _k_fold_shift() -> Proof:
    return identity(T(_k, _q), (x**_k + x**-_k) / 2)


@misprint(
    "Section X-B",
    r"$\phi_\omega \colon H((x^{-1} + x)/2) \mapsto H(\cos j\omega)$",
    r"$\phi_\omega \colon H((x^{-1} + x)/2) \mapsto H(\cos\omega)$",
    page=47,
    about="statement",
    quoted=True,
)
def _response(printed: Words, correction: Words) -> Proof:
    def differs() -> bool:
        return bool(_q.subs(x, exp(I * pi)).is_negative and cos(I * pi).is_positive)

    reason = r"The shift has the response $-1$ there, while $\cos j\pi = \cosh\pi$ is positive."
    return refute(printed, differs, reason, H="q", omega=pi).corrected(
        alternative.collapsing_frequencies()
    )


register.noted("alternative-response", "X-B", "The response of a symmetric filter", _response)


@register.equation(122, "XI-B", "The Fourier transforms of the alternative model")
def _freedom() -> Proof:
    def sides(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        X = sparse(
            n, ((k, l, f"a{k}" if k == l else f"b{k}") for k in range(n) for l in {k, -k % n})
        )
        F = X @ generalised_dft(1, n)
        return F @ named("alternative", n).shift_matrix, F.scaled(_cosines(n))

    general = deduce(
        "X·DFT diagonalises the shift, for any invertible X of shape (70)",
        _eigenvector(),
        "Row k of the DFT is an eigenvector, and X mixes it only with row n − k.",
        valid="for n ≥ 1",
    )
    return illustrated(general, agree("With free entries in X", sides, n=range(2, 5)))


def _cosines(n: int) -> list[Number]:
    return [cos_pi(Fraction(2 * k, n)) for k in range(n)]


def _eigenvector() -> list[Proof]:
    def entry(l: sympy.Expr) -> sympy.Expr:
        return exp(-2 * pi * I * _k * l / _n)

    return [
        equation("", (entry(_l - 1) + entry(_l + 1)) / 2, cos(2 * pi * _k / _n) * entry(_l)),
        equation("", entry(_l + _n), entry(_l)),
        equation("", cos(2 * pi * (_n - _k) / _n), cos(2 * pi * _k / _n)),
    ]


def _shift(n: int, a: object) -> tuple[ExactMatrix, ExactMatrix]:
    return ring_pattern(n, a) / 2, named("alternative", n, a=a).shift_matrix


@misprint(
    "Section XI-D, before (123)",
    r"The matrix (123), with $a$ and $1/a$ in its corners, is $\phi(q)$ in the module "
    r"$\mathbb{C}[x]/(x^n - 1)$",
    r"The module is $\mathbb{C}[x]/(x^n - a)$",
    page=49,
)
def _module(printed: Words, correction: Words) -> Proof:
    def sides(n: int, a: int) -> tuple[ExactMatrix, ExactMatrix]:
        return _shift(n, a)[0], _shift(n, 1)[1]

    refutation = agree(printed, sides, says="(123) has {} and that module {}", n=[3], a=[-1])
    return refutation.corrected(agree(correction, _shift, n=range(3, 7), a=["a"]))


@register.equation(123, "XI-D", "The shift matrix of the alternative model", _module)
def _shift_matrix() -> Proof:
    def is_symmetric(n: int, a: object) -> bool:
        return named("alternative", n, a=a).is_symmetric == (a in (1, -1))

    return combine(
        "2·φ(q) has ones beside the diagonal, a in the upper right corner and 1/a in the lower "
        "left; it is symmetric exactly for a = ±1",
        [
            agree("The matrix, for a free a", _shift, n=range(2, 7), a=["a"]),
            check("Its symmetry", is_symmetric, n=(3, 4), a=(1, -1, 2, "I")),
        ],
    )


@register.remark("ring-spectrum", "XI-D, after (123)", "DFT, RDFT and DHT diagonalise the ring")
def _spectrum() -> Proof:
    builders = {"DFT": generalised_dft, "RDFT": rdft, "DHT": dht}

    def sides(transform: str, n: int) -> tuple[ExactMatrix, ExactMatrix]:
        F = builders[transform](1, n)
        return F @ ring_pattern(n) / 2, diagonal(_cosines(n)) @ F

    general = deduce(
        "For a = 1 and F the DFT, RDFT or DHT, F·φ(q)·F⁻¹ = diag(cos 2kπ/n)",
        _eigenvector(),
        "Row k of each is a combination of rows k and n − k of the DFT.",
        valid="for n ≥ 2",
    )
    return illustrated(general, agree("As matrices", sides, transform=builders, n=range(2, 7)))
