"""Section XIV: separable models.

A signal in two dimensions is an n × n array S. In the order (132), A ⊗ B takes it to A·S·Bᵀ, so the
kernel can argue about Kronecker products with matrices of one size.
"""

from __future__ import annotations

from functools import reduce
from itertools import product

import sympy

from workbench.display import prose
from workbench.exact import ExactMatrix, X, x
from workbench.models.product import tensor
from workbench.paper.patterns import column, dense, named
from workbench.paper.proofs.transforms import MODEL, P, alpha, b, diagonalisation, p, phi, response
from workbench.paper.settling import Register, illustrated, misprint, refute
from workbench.proof import Proof, Words, check
from workbench.proof.arguing import Given, Premises, at, cited, proving
from workbench.proof.logic import all_of, equal, for_all, letter
from workbench.proof.textbook import matrices as law
from workbench.proof.textbook.matrices import diag, transpose

register = Register()

_MODELS = ("DFT", "DCT-2", "DST-1")
_y = sympy.Symbol("y")


@register.equation(130, "XIV", "A separable transform works on one axis at a time")
def _axis_by_axis() -> Proof:
    def holds(model: str, n: int, m: int) -> bool:
        F, unit = named(model, n).fourier(), ExactMatrix.identity
        passes = [unit(n**axis).kron(F).kron(unit(n ** (m - 1 - axis))) for axis in range(m)]
        whole = tensor(*[named(model, n)] * m).fourier()
        return whole == reduce(ExactMatrix.kron, [F] * m) == reduce(ExactMatrix.__matmul__, passes)

    claim = prose(
        r"The transform in $m$ dimensions is $\mathcal{F} \otimes \dots \otimes \mathcal{F}$, "
        r"which is the product of the $I_{n^i} \otimes \mathcal{F} \otimes I_{n^{m-1-i}}$ for "
        r"$0 \le i < m$"
    )
    return check(claim, holds, model=_MODELS, n=(2, 3), m=(2, 3))


@register.equation(132, "XIV", "The basis and the shifts of a separable model")
def _basis() -> Proof:
    def holds(model: str, n: int) -> bool:
        line, unit = named(model, n), ExactMatrix.identity(n)
        plane, marks = tensor(line, line), line.basis or ()
        basis = [first * second.subs(x, _y) for first, second in product(marks, marks)]
        shifts = line.shift_matrix.kron(unit), unit.kron(line.shift_matrix)
        ideal = line.polynomial, line.polynomial.subs(x, _y)
        # Each column, read in this basis, must be the shifted mark modulo p(x) and p(y).
        gaps = [
            variable * mark - sum(c * each for c, each in zip(shares, basis, strict=True))
            for variable, shift in zip((x, _y), shifts, strict=True)
            for mark, shares in zip(basis, shift.T, strict=True)
        ]
        are_images = all(sympy.reduced(gap, ideal, x, _y)[1] == 0 for gap in gaps)
        return are_images and (list(plane.basis or ()), plane.shift_matrices) == (basis, shifts)

    claim = prose(
        r"In the basis of the $n^2$ products $p_k(x) p_l(y)$, the shifts are $\phi(x) \otimes I_n$ "
        r"and $I_n \otimes \phi(y)$"
    )
    return check(claim, holds, model=_MODELS, n=(2, 3))


@register.equation(133, "XIV", "The Fourier transform of a separable model")
def _transform() -> Proof:
    S, zeros = letter("S", "matrix"), diag(response(x))

    def spectrum(array: sympy.Expr) -> sympy.Expr:
        return P * array * transpose(P)

    both = all_of(
        equal(spectrum(phi(x) * S), zeros * spectrum(S)),
        equal(spectrum(S * transpose(phi(x))), spectrum(S) * zeros),
    )
    reason = prose(
        r"On an array $S$, the product $A \otimes B$ gives $A S B^T$. So $\mathcal{P} \otimes "
        r"\mathcal{P}$ diagonalises both shifts, and the component $(k, l)$ has the eigenvalues "
        r"$\alpha_k$ and $\alpha_l$."
    )

    @proving(for_all((p(x), alpha, b, S), *MODEL, both), reason)
    def general(given: Given) -> Premises:
        line = at(cited(diagonalisation(), "As shown for Theorem 4"), p(x), alpha, b, x)
        return line, given.so(
            equal(transpose(phi(x)) * transpose(P), transpose(P) * zeros),
            line,
            [at(law.TRANSPOSITION, *pair, response(x)) for pair in ((P, phi(x)), (zeros, P))],
            reason="Transpose it.",
        )

    def holds(model: str, n: int) -> bool:
        line = named(model, n)
        plane, F = tensor(line, line), line.fourier("polynomial")
        G, points = plane.fourier("polynomial"), product(line.exact_eigenvalues, repeat=2)
        array = dense(n, lambda k, l: (k + 1) * l**2 - k)
        values = [value for row in F @ array @ F.T for value in row]
        spectra = zip(plane.shift_matrices, zip(*points, strict=True), strict=True)
        return G @ column(value for row in array for value in row) == column(values) and all(
            G @ shift == G.scaled(eigenvalues) for shift, eigenvalues in spectra
        )

    claim = "The separable models have this transform and these eigenvalues"
    return illustrated(general, check(claim, holds, model=_MODELS, n=(2, 3, 4)))


@misprint(
    "Section XIV, after (133)",
    r"$s(x,y) \equiv s(\alpha_k, \alpha_\ell) \bmod \langle x - \alpha_k, x - \alpha_\ell \rangle$",
    r"$s(x,y) \equiv s(\alpha_k, \alpha_\ell) \bmod \langle x - \alpha_k, y - \alpha_\ell \rangle$",
    page=53,
    about="statement",
    quoted=True,
)
def _second_variable(printed: Words, correction: Words) -> Proof:
    first, second = sympy.symbols("alpha beta")

    def holds(k: int, l: int) -> bool:
        _, remainder = sympy.reduced(x**k * _y**l, [x - first, _y - second], x, _y)
        return bool(remainder == first**k * second**l)

    reason = "The two polynomials differ by a constant, so every remainder is $0$."
    refutation = refute(printed, lambda: (X - 1).gcd(X + 1).degree == 0, reason, alpha=(1, -1))
    return refutation.corrected(check(correction, holds, k=range(4), l=range(4)))


register.noted("separable-spectrum", "XIV", "The spectrum in two dimensions", _second_variable)
