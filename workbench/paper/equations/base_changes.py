"""Sections VIII-G and VIII-H: duality, and base changes inside a group.

Each equation between matrices is proved as a formula in their entries, in row k and column l. The
matrices that the models compute are then compared at some sizes.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import partial

import sympy
from sympy import KroneckerDelta, cos, pi, sin

from workbench.display import prose
from workbench.exact import ExactMatrix, cos_pi
from workbench.general.dtts import symbolic_dtt
from workbench.general.weights import over_samples
from workbench.notation import T, U, V
from workbench.paper.patterns import HALF, dense, diagonal, direct_sum, replaced, sparse, transform
from workbench.paper.settling import Register, agree, illustrated, misprint
from workbench.proof import Proof, Words, identity
from workbench.proof.arguing import decide, every
from workbench.proof.logic import at_least, equal, index

register = Register()

_SIZES = 1, 2, 3, 8

_j, _k, _l, _n = sympy.symbols("j k l n")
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


def _entry(
    name: str, row: sympy.Expr = _k, column: sympy.Expr = _l, size: sympy.Expr = _n
) -> sympy.Expr:
    return symbolic_dtt(name).entry.xreplace({_k: row, _l: column, _n: size})


def _marks(name: str) -> sympy.Expr:
    """Return the entry of a polynomial transform in row k and column j."""
    dtt = symbolic_dtt(name)
    return dtt.basis(_j, dtt.zero)


def _sum_entry(row: sympy.Expr, column: sympy.Expr) -> sympy.Expr:
    return KroneckerDelta(row, column) + KroneckerDelta(row + 1, column)


def _half_sum_entry(row: sympy.Expr, column: sympy.Expr) -> sympy.Expr:
    return (_sum_entry(row, column) + KroneckerDelta(row, 0) * KroneckerDelta(column, 0)) / 2


def _scale(row: sympy.Expr, phase: sympy.Expr | int = _h) -> sympy.Expr:
    return cos((row + phase) * pi / (2 * _n))


def _entrywise(left: sympy.Expr, right: sympy.Expr, reason: Words = "") -> Proof:
    return decide(index(_k), index(_l), equal(left, right), reason=reason)


def _in_entries(matrices: str) -> Words:
    return prose("In row $k$ and column $l$, this is ", matrices, ".")


def _shown(proof: Proof, sides: Sides) -> Proof:
    return illustrated(proof, agree("As matrices", sides, n=_SIZES))


@register.remark("dual-basis", "VIII-G, before (105)", "The reversed $U$-basis")
def _dual_basis() -> Proof:
    angle = (_k + _h) * pi / _n
    return every(
        decide(equal(U(_n - 1) * T(_l), U(_n - 1 - _l), T(_n))),
        decide(index(_k), equal(U(_n - 1, cos(angle)), (-1) ** _k / sin(angle))),
        reason=prose(
            "The reversed $U$-basis is $U_{n-1}$ times the $T$-basis, and (ii) gives that factor "
            "at the zeros of $T_n$."
        ),
    )


@register.equation(105, "VIII-G", "DCT-3 and DST-3 are dual")
def _dual_pair() -> Proof:
    def sides(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        J = dense(n, lambda i, j: int(i + j == n - 1))
        return diagonal((-1) ** k for k in range(n)) @ transform("DCT-3", n), transform(
            "DST-3", n
        ) @ J

    reason = _in_entries(r"$\operatorname{diag}((-1)^k) \cdot \text{DCT-3} = \text{DST-3} \cdot J$")
    mirrored = _entry("DST-3", column=_n - 1 - _l)
    return _shown(_entrywise((-1) ** _k * _entry("DCT-3"), mirrored, reason), sides)


@register.equation(106, "VIII-H", "$T$ in terms of $V$")
def _t_by_v() -> Proof:
    return identity(T(_l), (V(_l) + V(_l - 1)) / 2)


@register.equation(108, "VIII-H", "DCT-3 from the polynomial DCT-4")
def _polynomial_change() -> Proof:
    product = over_samples(_marks("DCT-4") * _half_sum_entry(_j, _l))
    reason = _in_entries(
        r"$\text{DCT-3} = \overline{\text{DCT-4}} \cdot S'$, with the $S'$ of (107)"
    )
    return _shown(
        _entrywise(_entry("DCT-3"), product, reason),
        lambda n: (transform("DCT-3", n), transform("DCT-4", n, "polynomial") @ half_sums(n)),
    )


@register.equation(109, "VIII-H", "DCT-3 from the DCT-4")
def _scaled_change() -> Proof:
    product = over_samples(_entry("DCT-4", column=_j) * _half_sum_entry(_j, _l))
    reason = _in_entries(r"$D \cdot \text{DCT-3} = \text{DCT-4} \cdot S'$")
    return _shown(
        _entrywise(_scale(_k) * _entry("DCT-3"), product, reason),
        lambda n: (_scaling(n) @ transform("DCT-3", n), transform("DCT-4", n) @ half_sums(n)),
    )


@register.equation(110, "VIII-H", "DCT-4 from the DCT-3")
def _inverted_change() -> Proof:
    def times_inverse(term: sympy.Expr) -> sympy.Expr:
        return sympy.Sum(term * (-1) ** (_l - _j) * (2 - KroneckerDelta(_j, 0)), (_j, 0, _l))

    inverse = prose(
        r"So column $l$ of the inverse of $S'$ holds $(-1)^{l-j} (2 - \delta_{j,0})$ in the rows "
        r"$j \le l$."
    )
    reason = _in_entries(r"$D \cdot \text{DCT-3} \cdot (S')^{-1} = \text{DCT-4}$")
    return _shown(
        every(
            _entrywise(times_inverse(_half_sum_entry(_k, _j)), KroneckerDelta(_k, _l), inverse),
            _entrywise(
                _scale(_k) * times_inverse(_entry("DCT-3", column=_j)), _entry("DCT-4"), reason
            ),
        ),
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

    inverse = 2 / _n * (1 - KroneckerDelta(_j, 0) / 2) * _entry("DCT-2", row=_j)
    product = over_samples(_entry("DCT-3", column=_j) * inverse)
    general = _entrywise(product, KroneckerDelta(_k, _l), ("So ", correction, "."))
    fixed = _shown(general, partial(sides, HALF))
    return agree(printed, partial(sides, 2), n=_SIZES).corrected(fixed)


register.noted("dct-3-inverse", "VIII-H", "The inverse of the DCT-3", _dct_3_inverse)


@register.equation(111, "VIII-H", "DCT-4 from the DCT-2")
def _from_dct_2() -> Proof:
    product = over_samples(_sum_entry(_k, _j) * _entry("DCT-2", row=_j))
    reason = _in_entries(
        r"$S \cdot \text{DCT-2} \cdot D^{-1}/2 = \text{DCT-4}$, with the $S$ of (112)"
    )
    return _shown(
        _entrywise(product / (2 * _scale(_l)), _entry("DCT-4"), reason),
        lambda n: (sums(n) @ transform("DCT-2", n) @ _scaling(n).inv() / 2, transform("DCT-4", n)),
    )


@register.equation(113, "VIII-H", "DCT-4 from the DCT-3, without recursion")
def _transposed_change() -> Proof:
    product = over_samples(_entry("DCT-3", column=_j) * _sum_entry(_l, _j))
    reason = _in_entries(r"$D^{-1} \cdot \text{DCT-3} \cdot S^T/2 = \text{DCT-4}$")
    return _shown(
        _entrywise(product / (2 * _scale(_k)), _entry("DCT-4"), reason),
        lambda n: (
            _scaling(n).inv() @ transform("DCT-3", n) @ sums(n).T / 2,
            transform("DCT-4", n),
        ),
    )


def _bordered(n: int) -> ExactMatrix:
    """Return the B of (114): S′ with one more column and one more row."""
    top = [(*place, value) for place, value in half_sums(n).entries().items()]
    return sparse(n + 1, [*top, (n - 1, n, 1), *((n, l, (-1) ** l) for l in range(n + 1))])


def _dct_1_from(smaller: sympy.Expr, scale: sympy.Expr | int, matrices: str) -> Proof:
    """Prove that DCT-1, with its first n rows scaled, is (F ⊕ 1)·B, for F in row k and column j."""
    corner = KroneckerDelta(_j, _n - 1) * KroneckerDelta(_l, _n) / 2
    product = over_samples(smaller * (_half_sum_entry(_j, _l) + corner))
    columns, larger = index(_l, _n + 1), partial(_entry, "DCT-1", size=_n + 1)
    return every(
        decide(index(_k), columns, equal(scale * larger(), product)),
        decide(at_least(_n, 1), columns, equal(larger(row=_n), (-1) ** _l)),
        reason=prose("These are the first $n$ rows and the last row of ", matrices, "."),
    )


@register.remark("polynomial-dct-1", "VIII-H, before (114)", "DCT-1 from the polynomial DCT-2")
def _from_polynomial() -> Proof:
    def sides(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        padded = direct_sum(transform("DCT-2", n, "polynomial"), ExactMatrix.identity(1))
        return transform("DCT-1", n + 1), padded @ _bordered(n)

    matrices = r"$\text{DCT-1}_{n+1} = (\overline{\text{DCT-2}}_n \oplus 1) \cdot B$"
    return _shown(_dct_1_from(_marks("DCT-2"), 1, matrices), sides)


@register.equation(114, "VIII-H", "DCT-1 from the DCT-2")
def _from_smaller() -> Proof:
    def sides(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        one, D = ExactMatrix.identity(1), _scaling(n, Fraction(0))
        padded = direct_sum(transform("DCT-2", n), one)
        return direct_sum(D, one) @ transform("DCT-1", n + 1), padded @ _bordered(n)

    matrices = r"$(D \oplus 1) \cdot \text{DCT-1}_{n+1} = (\text{DCT-2}_n \oplus 1) \cdot B$"
    return _shown(_dct_1_from(_entry("DCT-2", column=_j), _scale(_k, 0), matrices), sides)
