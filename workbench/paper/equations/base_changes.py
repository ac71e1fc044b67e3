"""Sections VIII-G and VIII-H: duality, and base changes inside a group."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import partial

import sympy
from sympy import cos, pi, sin

from workbench.exact import ExactMatrix, cos_pi
from workbench.general.dtts import symbolic_dtt
from workbench.general.moves import duality
from workbench.general.weights import orthogonal_form
from workbench.notation import T, U, V
from workbench.paper.patterns import HALF, dense, diagonal, direct_sum, replaced, sparse, transform
from workbench.paper.settling import Register, agree, illustrated, misprint
from workbench.proof import Proof, Words, combine, deduce, identity
from workbench.proof.steps import equation, summarised

register = Register()

_SIZES = range(1, 7)

_k, _l, _n, _theta = sympy.symbols("k l n theta")
_h = sympy.S.Half

Sides = Callable[[int], tuple[ExactMatrix, ExactMatrix]]


def sums(n: int) -> ExactMatrix:
    """Return the S of (112), which adds neighbours."""
    return dense(n, lambda i, j: int(j - i in (0, 1)))


def half_sums(n: int) -> ExactMatrix:
    """Return the S′ of (107), which takes the T-basis to the V-basis."""
    return replaced(sums(n), {(0, 0): 2}) / 2


def _scaling(n: int, phase: Fraction = HALF) -> ExactMatrix:
    return diagonal(cos_pi((k + phase) / (2 * n)) for k in range(n))


def _for_all_sizes(claim: str, steps: list[Proof], reason: str, sides: Sides) -> Proof:
    general = deduce(claim, steps, reason, valid="for n ≥ 1")
    return illustrated(general, agree("As matrices", sides, n=_SIZES))


def _halving() -> Proof:
    both = cos((_l + _h) * _theta) + cos((_l - _h) * _theta)
    return equation("In column l of the row for θ: ", cos(_theta / 2) * cos(_l * _theta), both / 2)


@register.remark("dual-basis", "VIII-G, before (105)", "The reversed U-basis")
def _dual_basis() -> Proof:
    angle = (_k + _h) * pi / _n
    value = identity(U(_n - 1, cos(angle)) * sin(angle), (-1) ** _k, nonzero=[sin(angle)])
    return combine(
        "Modulo T[n], the reversed U-basis is U[n − 1] times the T-basis; at the zeros of T[n] "
        "that factor is (−1)ᵏ/sin θ",
        [summarised(identity(U(_n - 1) * T(_l), U(_n - 1 - _l), modulo=T(_n))), summarised(value)],
    )


@register.equation(105, "VIII-G", "DCT-3 and DST-3 are dual")
def _dual_pair() -> Proof:
    def sides(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        J = dense(n, lambda i, j: int(i + j == n - 1))
        return diagonal((-1) ** k for k in range(n)) @ transform("DCT-3", n), transform(
            "DST-3", n
        ) @ J

    claim = "diag((−1)ᵏ)·DCT-3 = DST-3·J"
    return _for_all_sizes(claim, [duality(symbolic_dtt("DCT-3"))], "Entry by entry.", sides)


@register.equation(106, "VIII-H", "T in terms of V")
def _t_by_v() -> Proof:
    return identity(T(_l), (V(_l) + V(_l - 1)) / 2)


@register.equation(108, "VIII-H", "DCT-3 from the polynomial DCT-4")
def _polynomial_change() -> Proof:
    return _for_all_sizes(
        "DCT-3 is the polynomial DCT-4 times the S′ of (107)",
        [summarised(_t_by_v()), equation("", V(-1), V(0))],
        "These are the columns of S′.",
        lambda n: (transform("DCT-3", n), transform("DCT-4", n, "polynomial") @ half_sums(n)),
    )


@register.equation(109, "VIII-H", "DCT-3 from the DCT-4")
def _scaled_change() -> Proof:
    return _for_all_sizes(
        "D·DCT-3 = DCT-4·S′, with D = diag(cos (2k + 1)π/(4n))",
        [_halving()],
        "For l = 0 the two cosines on the right are equal.",
        lambda n: (_scaling(n) @ transform("DCT-3", n), transform("DCT-4", n) @ half_sums(n)),
    )


@register.equation(110, "VIII-H", "DCT-4 from the DCT-3")
def _inverted_change() -> Proof:
    return _for_all_sizes(
        "D·DCT-3·S′⁻¹ = DCT-4",
        [summarised(_scaled_change())],
        "S′ is triangular, with no zero on its diagonal.",
        lambda n: (_scaling(n) @ transform("DCT-3", n) @ half_sums(n).inv(), transform("DCT-4", n)),
    )


@misprint(
    "Section VIII-H, after (110)",
    r"$\text{DCT-3}_n^{-1} = 2/n \cdot \operatorname{diag}(2, 1, \dots, 1) \cdot \text{DCT-2}_n$",
    r"$\text{DCT-3}_n^{-1} = 2/n \cdot \operatorname{diag}(1/2, 1, \dots, 1) \cdot \text{DCT-2}_n$,"
    " as Section IX-E has it",
    page=42,
    about="statement",
    quoted=True,
)
def _dct_3_inverse(printed: Words, correction: Words) -> Proof:
    def sides(first: Fraction | int, n: int) -> tuple[ExactMatrix, ExactMatrix]:
        scaled = diagonal([first, *[1] * (n - 1)]) @ transform("DCT-2", n)
        return transform("DCT-3", n).inv(), scaled * Fraction(2, n)

    steps = [summarised(orthogonal_form(symbolic_dtt("DCT-3")))]
    general = deduce(correction, steps, "DCT-2 is the transpose of DCT-3.", valid="for n ≥ 1")
    fixed = illustrated(general, agree("As matrices", partial(sides, HALF), n=_SIZES))
    return agree(printed, partial(sides, 2), n=_SIZES).corrected(fixed)


register.noted("dct-3-inverse", "VIII-H", "The inverse of the DCT-3", _dct_3_inverse)


def _adding() -> list[Proof]:
    added = cos(_l * _theta) + cos((_l + 1) * _theta)
    return [
        equation("", added, 2 * cos(_theta / 2) * cos((_l + _h) * _theta)),
        equation("", cos(_n * _theta), 0, where={_theta: (_k + _h) * pi / _n}),
    ]


@register.equation(111, "VIII-H", "DCT-4 from the DCT-2")
def _from_dct_2() -> Proof:
    return _for_all_sizes(
        "S·DCT-2·D⁻¹/2 = DCT-4, with the S of (112)",
        _adding(),
        "S adds rows l and l + 1 of DCT-2, and the row n that the last sum lacks is zero.",
        lambda n: (sums(n) @ transform("DCT-2", n) @ _scaling(n).inv() / 2, transform("DCT-4", n)),
    )


@register.equation(113, "VIII-H", "DCT-4 from the DCT-3, without recursion")
def _transposed_change() -> Proof:
    return _for_all_sizes(
        "D⁻¹·DCT-3·Sᵀ/2 = DCT-4",
        _adding(),
        "Sᵀ adds columns l and l + 1 of DCT-3, and the column n that the last sum lacks is zero.",
        lambda n: (
            _scaling(n).inv() @ transform("DCT-3", n) @ sums(n).T / 2,
            transform("DCT-4", n),
        ),
    )


def _bordered(n: int) -> ExactMatrix:
    """Return the B of (114): S′ with one more column and one more row."""
    top = [(*place, value) for place, value in half_sums(n).entries().items()]
    return sparse(n + 1, [*top, (n - 1, n, 1), *((n, l, (-1) ** l) for l in range(n + 1))])


@register.remark("polynomial-dct-1", "VIII-H, before (114)", "DCT-1 from the polynomial DCT-2")
def _from_polynomial() -> Proof:
    def sides(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        padded = direct_sum(transform("DCT-2", n, "polynomial"), ExactMatrix.identity(1))
        return transform("DCT-1", n + 1), padded @ _bordered(n)

    return _for_all_sizes(
        "DCT-1 of size n + 1 is (P ⊕ 1)·B, where P is the polynomial DCT-2",
        [
            summarised(_t_by_v()),
            equation("In the first column: ", V(-1), V(0)),
            equation("In the last column: ", T(_n), V(_n - 1), V(_n) - V(_n - 1)),
            equation("In the last row: ", T(_l, -1), (-1) ** _l),
        ],
        "These are the columns of B.",
        sides,
    )


@register.equation(114, "VIII-H", "DCT-1 from the DCT-2")
def _from_smaller() -> Proof:
    def sides(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        one, D = ExactMatrix.identity(1), _scaling(n, Fraction(0))
        padded = direct_sum(transform("DCT-2", n), one)
        return direct_sum(D, one) @ transform("DCT-1", n + 1), padded @ _bordered(n)

    grid = {_theta: _k * pi / _n}
    return _for_all_sizes(
        "(D ⊕ 1)·DCT-1 = (DCT-2 ⊕ 1)·B, for the DCT-1 of size n + 1 and D = diag(cos kπ/(2n))",
        [
            _halving(),
            equation(
                "In the last column: ", cos((_n + _h) * _theta), cos((_n - _h) * _theta), where=grid
            ),
            equation("In the last row: ", T(_l, -1), (-1) ** _l),
        ],
        "B is S′ with one more column and one more row.",
        sides,
    )
