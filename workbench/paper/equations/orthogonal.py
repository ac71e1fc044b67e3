"""Section VIII-F and Appendix D: the orthogonal DTTs."""

from __future__ import annotations

from fractions import Fraction
from functools import partial

import sympy

from workbench.display import prose
from workbench.exact import ExactMatrix, Number, number, sqrt, x
from workbench.general.dtts import symbolic_dtt
from workbench.general.spectrum import COLUMNS, CORNERS
from workbench.general.weights import orthogonal_form
from workbench.notation import T
from workbench.paper.patterns import diagonal, named, neighbours, replaced, transform
from workbench.paper.settling import Register, agree, illustrated, misprint
from workbench.polynomials import FAMILIES
from workbench.proof import Proof, Words, combine, identity

register = Register()

_SIZES = 2, 3, 4, 8
_ROOT_2 = sqrt(number(2))

_n, _y = sympy.symbols("n y")


def _first_scaled(n: int) -> ExactMatrix:
    return diagonal([_ROOT_2, *[1] * (n - 1)])


@register.equation(103, "VIII-F", "The shift matrix of the DCT-3")
def _dct_3_shift() -> Proof:
    def sides(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        return replaced(neighbours(n), {(1, 0): 2}) / 2, named("DCT-3", n).shift_matrix

    reason = prose(r"These are the first, an inner and the last column of $2\phi(x)$.")
    columns = COLUMNS.prove_all(CORNERS, [symbolic_dtt("DCT-3")], reason=reason)
    claim = r"$2\phi(x)$ has ones beside the diagonal, but a $2$ in its first column"
    return illustrated(columns, agree(claim, sides, n=_SIZES))


@register.remark("symmetric-dct-3", "VIII-F, after (103)", "The symmetric model of the DCT-3")
def _symmetric_shift() -> Proof:
    def shifts(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        E, printed = _first_scaled(n), replaced(neighbours(n), {(1, 0): _ROOT_2, (0, 1): _ROOT_2})
        return E @ named("DCT-3", n).shift_matrix @ E.inv(), printed / 2

    def transforms(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        basis = [FAMILIES["T"][l] / (_ROOT_2 if l == 0 else 1) for l in range(n)]
        rows = [
            dict(enumerate(p(zero) for p in basis)) for zero in named("DCT-3", n).exact_eigenvalues
        ]
        return transform("DCT-3", n), ExactMatrix.from_rows(rows, n) @ _first_scaled(n)

    return combine(
        prose(
            r"With $E = \operatorname{diag}(\sqrt{2}, 1, \dots, 1)$, the matrix "
            r"$E \phi(x) E^{-1}$ of the DCT-3 is symmetric, and the DCT-3 is $P' E$, where $P'$ is "
            r"the polynomial transform for the basis $T_0/\sqrt{2}, T_1, \dots$"
        ),
        [agree("The shift", shifts, n=_SIZES), agree("The transform", transforms, n=_SIZES)],
    )


@register.equation(104, "VIII-F", "The orthogonal DCT-3")
def _orthogonal_dct_3() -> Proof:
    def sides(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        M = transform("DCT-3", n) @ _first_scaled(n).inv() * sqrt(number(Fraction(2, n)))
        return M @ M.T, ExactMatrix.identity(n)

    instances = agree(
        r"$\sqrt{2/n} \cdot \text{DCT-3} \cdot E^{-1}$ is orthogonal, for "
        r"$E = \operatorname{diag}(\sqrt{2}, 1, \dots, 1)$",
        sides,
        n=_SIZES,
    )
    return illustrated(orthogonal_form(symbolic_dtt("DCT-3")), instances)


@register.remark("adjusted-darboux", "D", "Christoffel–Darboux for the DCT-1")
def _adjustment() -> Proof:
    def crossed(upper: sympy.Expr) -> sympy.Expr:
        return (T(_n - 1, _y) * upper - T(_n - 1) * upper.subs(x, _y)) / (x - _y)

    return identity(crossed(T(_n)), crossed(T(_n) - T(_n - 2)) / 2 + T(_n - 1) * T(_n - 1, _y))


@misprint(
    "Appendix D, last display",
    r"$E = \operatorname{diag}(\mu_k^{-1}) = \operatorname{diag}(1, 2, \dots, 2, 1)$",
    r"$E = \operatorname{diag}(1, 2, \dots, 2, 1)$ is right, and makes "
    r"$\sqrt{D} \cdot \text{DCT-1} \cdot \sqrt{E}$ orthogonal. Its last entry is "
    r"$\mu_{n-1}^{-1} - c_n$",
    page=66,
    about="statement",
    quoted=True,
)
def _last_weight(printed: Words, correction: Words) -> Proof:
    def sides(c: int, n: int) -> tuple[ExactMatrix, ExactMatrix]:
        E: list[Number] = [number(1), *[number(2)] * (n - 1)]
        E[-1] -= c
        D = diagonal(Fraction(1, (n - 1) * (2 if k in (0, n - 1) else 1)) for k in range(n))
        P = transform("DCT-1", n)
        return D @ P.scaled(columns=E) @ P.T, ExactMatrix.identity(n)

    general = orthogonal_form(symbolic_dtt("DCT-1"))
    fixed = illustrated(
        general,
        agree(
            r"$D \cdot \text{DCT-1} \cdot E \cdot \text{DCT-1}^T = I$", partial(sides, 1), n=_SIZES
        ),
    )
    says = r"the weights $\mu_k^{-1}$ give the matrix times its transpose the entry {} and not {}"
    return agree(printed, partial(sides, 0), says=says, n=_SIZES).corrected(fixed)


register.noted("dct-1-weights", "D", "The weights of the DCT-1", _last_weight)
