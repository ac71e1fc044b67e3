"""Sections X and XI: the alternative space model."""

from __future__ import annotations

from fractions import Fraction

import sympy
from sympy import I, cos, exp, pi

from workbench.exact import ExactMatrix, Number, cos_pi, number, x
from workbench.notation import T
from workbench.paper.equations.real import have_the_entries
from workbench.paper.equations.time import generalised_dft
from workbench.paper.patterns import at_size, named, neighbours, sparse
from workbench.paper.proofs import alternative
from workbench.paper.proofs.trigonometric import x_shapes
from workbench.paper.settling import Register, agree, illustrated, misprint, refute
from workbench.proof import Proof, Words, check, combine, identity

register = Register()

_k = sympy.Symbol("k")
_q = alternative.shift(x)


def ring_pattern(n: int, a: object = 1) -> ExactMatrix:
    """Return twice the matrix (123). At n = 2 the corners are added to the ones."""
    return neighbours(n) + sparse(n, [(0, n - 1, a), (n - 1, 0, 1 / number(a))])


@register.equation(121, "X-A", "The $k$-fold shift of the alternative model")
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

    instances = [agree("With free entries in $X$", sides, n=range(2, 5)), _has_the_shift(1)]
    return illustrated(x_shapes.fourier_freedom(), combine("In the model", instances))


def _has_the_shift(a: object) -> Proof:
    def sides(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        entry = alternative.ring_entry(number(a).to_sympy())
        return at_size(entry, n), named("alternative", n, a=a).shift_matrix

    return agree("The formula above is the model's shift matrix", sides, n=(2, 3, 8))


def _cosines(n: int) -> list[Number]:
    return [cos_pi(Fraction(2 * k, n)) for k in range(n)]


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
    return refutation.corrected(_shift_matrix())


@register.equation(123, "XI-D", "The shift matrix of the alternative model", _module)
def _shift_matrix() -> Proof:
    def is_symmetric(n: int, a: object) -> bool:
        return named("alternative", n, a=a).is_symmetric == (a in (1, -1))

    instances = [
        _has_the_shift("a"),
        agree("So is the printed matrix", _shift, n=range(2, 7), a=["a"]),
        check("Its symmetry", is_symmetric, n=(3, 4), a=(1, -1, 2)),
    ]
    return illustrated(alternative.shift_matrix(), combine("In the model", instances))


@register.remark("ring-spectrum", "XI-D, after (123)", "DFT, RDFT and DHT diagonalise the ring")
def _spectrum() -> Proof:
    instances = [have_the_entries(x_shapes.of_type_1()), _has_the_shift(1)]
    return illustrated(x_shapes.ring_spectrum(), combine("In the models", instances))
