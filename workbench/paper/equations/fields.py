"""Section XVI: Gauss–Markov random fields."""

from __future__ import annotations

from fractions import Fraction
from functools import partial
from math import prod

import sympy
from sympy import Interval

from workbench.exact import ExactMatrix, Polynomial, X, cos_pi, matrix, number, sqrt, x
from workbench.graphs import gmrf
from workbench.paper.equations.alternative import ring_pattern
from workbench.paper.equations.real import is_x_shaped
from workbench.paper.patterns import (
    HALF,
    dense,
    is_diagonal,
    named,
    neighbours,
    replaced,
    sparse,
    transform,
)
from workbench.paper.settling import Register, agree, condition, misprint, refute, remark
from workbench.proof import Proof, Words, check, combine

register = Register()

Rows = list[list[object]]

_SIZES = range(3, 7)
_DEFINITE: list[Rows] = [
    [[0, "1/2"], ["1/2", 0]],
    [["1/4", "1/3", 0], ["1/3", 0, "1/5"], [0, "1/5", -1]],
]
_INDEFINITE: list[Rows] = [[[0, 2], [2, 0]], [[1, 1, 0], [1, 0, 3], [0, 3, 2]]]
_UNSYMMETRIC: list[Rows] = [[[0, 0], [1, 0]], [[0, 4], [1, 0]], [[0, 1, 2], [0, 3, 0], [1, 1, 0]]]

_a = sympy.Symbol("a")
_VARIANCE = number("sigma") ** 2


def _system(A: object) -> ExactMatrix:
    rows = matrix(A)
    return ExactMatrix.identity(rows.shape[0]) - rows


def _covariance(A: object, noise: ExactMatrix | None = None) -> ExactMatrix:
    """Return the covariance of s = (I - A)⁻¹·ν, for the given or for white noise."""
    inverse = _system(A).inv()
    return (inverse if noise is None else inverse @ noise) @ inverse.T * _VARIANCE


def _cycle(n: int, a: object = _a) -> ExactMatrix:
    return sparse(n, (((l + 1) % n, l, a) for l in range(n)))


def _with_zeros(values: list[Fraction]) -> Polynomial:
    return prod((X - (1 - 2 * number(_a) * cos_pi(angle)) for angle in values), start=X**0)


@register.equation(136, "XVI-A", "The covariances in case 1")
def _case_1() -> Proof:
    def holds(A: Rows) -> bool:
        system, field = _system(A), gmrf(A, variance=_VARIANCE)
        # The noise is (I - A)·s, so the cross covariance is Σ·(I - A)ᵀ.
        crossed = field.covariance @ system.T
        return (
            field.case == 1
            and _covariance(A, system) == system.inv() * _VARIANCE == field.covariance
            and crossed == ExactMatrix.identity(field.n) * _VARIANCE
        )

    claim = (
        "Noise with the covariance σ²(I − A) gives the field the covariance σ²(I − A)⁻¹, and the "
        "two have the cross covariance σ²·I"
    )
    return check(claim, holds, A=_DEFINITE)


@register.equation(137, "XVI-A", "The MMSE representation in case 2")
def _representation() -> Proof:
    def holds(A: Rows) -> bool:
        system, covariance = _system(A), gmrf(A, variance=_VARIANCE).covariance
        is_orthogonal = covariance @ (system**2).T == ExactMatrix.identity(len(A)) * _VARIANCE
        return is_orthogonal and system.T @ system == system**2

    claim = "For a symmetric A, (I − A)²·s = (I − A)·ν, and this noise is orthogonal to the field"
    return check(claim, holds, A=_INDEFINITE)


@register.equation(138, "XVI-A", "The covariance in case 2")
def _case_2() -> Proof:
    def holds(A: Rows) -> bool:
        field, printed = gmrf(A, variance=_VARIANCE), _system(A) ** -2 * _VARIANCE
        return field.case == 2 and _covariance(A) == printed == field.covariance

    return check(
        "For a symmetric A, white noise gives the covariance σ²(I − A)⁻²", holds, A=_INDEFINITE
    )


@register.equation(140, "XVI-A", "The covariance in case 3")
def _case_3() -> Proof:
    def sides(A: Rows) -> tuple[ExactMatrix, ExactMatrix]:
        printed = _system(A).inv() @ _system(matrix(A).T).inv() * _VARIANCE
        return printed, gmrf(A, variance=_VARIANCE).covariance

    return agree("White noise gives the covariance σ²(I − A)⁻¹(I − Aᵀ)⁻¹", sides, A=_UNSYMMETRIC)


@misprint(
    "Equation (141)",
    r"For a unitary KLT $F$, the matrix $F \Sigma F^T = F \Sigma F^{-1}$ is diagonal",
    r"$F \Sigma F^H = F \Sigma F^{-1}$: a complex $F$, such as the DFT, needs the conjugate "
    "transpose",
    page=57,
    about="statement",
)
def _transpose(printed: Words, correction: Words) -> Proof:
    def sides(conjugates: bool, F: str, n: int) -> tuple[ExactMatrix, ExactMatrix]:
        Q, covariance = transform(F, n, "orthogonal"), gmrf(ring_pattern(n) / 4).covariance
        return Q @ covariance @ (Q.H if conjugates else Q.T), Q @ covariance @ Q.inv()

    fixed = agree(correction, partial(sides, True), F=["DFT"], n=(3, 4))
    return agree(printed, partial(sides, False), F=["DFT"], n=(3, 4)).corrected(fixed)


register.noted("eq141", "XVI-A", "The Karhunen–Loève transform", _transpose)


def _path(n: int, a: object = _a) -> ExactMatrix:
    return replaced(neighbours(n), {(0, 0): 1, (n - 1, n - 1): 1}) * a


@remark(
    "Section XVI-B, after (143)",
    "In case 1 the KLT is unique up to a unitary diagonal matrix",
    r"This holds for $a \ne 0$",
    page=58,
)
def _unique(printed: Words, correction: Words) -> Proof:
    def is_another() -> bool:
        identity = ExactMatrix.identity(2)
        return gmrf(_path(2, 0)).is_klt(identity) and not is_diagonal(transform("DCT-2", 2))

    def has_simple_variances(n: int) -> bool:
        p = _system(_path(n)).characteristic_polynomial()
        return p.gcd(p.derivative()).degree == 0 and p == _with_zeros(
            [Fraction(k, n) for k in range(n)]
        )

    reason = "The field is white, so the identity is a KLT too."
    fixed = check(correction, has_simple_variances, n=(2, 3))
    return refute(printed, is_another, reason, n=2, a=0).corrected(fixed)


@register.equation(143, "XVI-B", "The field of the DCT-2", _unique)
def _space_field() -> Proof:
    def filters(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        return _system(_path(n)), named("DCT-2", n).filter_matrix(1 - 2 * _a * x)

    def spectra(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        F, values = (
            transform("DCT-2", n),
            [1 - 2 * number(_a) * cos_pi(Fraction(k, n)) for k in range(n)],
        )
        return F @ _system(_path(n)), F.scaled(values)

    return combine(
        "With s[−1] = s[0] and s[n] = s[n − 1], I − A is φ(1 − 2ax) in the model of the DCT-2, and "
        "has the eigenvalues 1 − 2a·cos(kπ/n)",
        [
            agree("The matrix", filters, n=range(2, 7)),
            agree("The eigenvalues", spectra, n=range(2, 6)),
        ],
    )


def _has_range(A: ExactMatrix, n: int) -> bool:
    """Return whether I - A is positive definite exactly for -1/(2cos(π/n)) < a < 1/2."""
    found = gmrf(A).definite_range
    is_open = isinstance(found, Interval) and found.left_open and found.right_open
    if not (is_open and found.end == sympy.S.Half):
        return False
    if n == 2:
        return found.start is -sympy.oo
    return number(found.start) * 2 * cos_pi(Fraction(1, n)) == -1


def _too_narrow(A: ExactMatrix, a: Fraction) -> Proof:
    claim = r"Even at one fixed size, $I - A$ is positive definite only for $a \ge -1/2$"
    reason = "Every eigenvalue of $I - A$ is positive there, although $a < -1/2$."
    return refute(claim, lambda: a < -HALF and gmrf(A * a).case == 1, reason, n=A.shape[0], a=a)


@remark(
    "Section XVI-B, the range after (143)",
    r"$I - A$ is positive definite exactly for $-1/2 \le a < 1/2$",
    r"For the field of the DCT-2, $-1/2 \le a < 1/2$ is exactly the range that serves every $n$. "
    r"At one size, $I - A$ is positive definite on the wider range $-1/(2\cos(\pi/n)) < a < 1/2$, "
    "with no lower bound at $n = 2$",
    page=58,
    about="statement",
)
def _path_range(printed: Words, correction: Words) -> Proof:
    fixed = check(correction, lambda n: _has_range(_path(n), n), n=range(2, 8))
    return _too_narrow(_path(2, 1), Fraction(-1)).corrected(fixed)


register.noted("definite-path", "XVI-B", "When the field of the DCT-2 is in case 1", _path_range)


def _ring(n: int) -> tuple[ExactMatrix, ExactMatrix]:
    return _system(ring_pattern(n) * _a), named("DFT", n).filter_matrix(1 - _a * (1 / x + x))


@register.equation(144, "XVI-B", "The periodic field")
def _periodic_field() -> Proof:
    def spectra(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        F, values = (
            transform("DFT", n),
            [1 - 2 * number(_a) * cos_pi(Fraction(2 * k, n)) for k in range(n)],
        )
        return F @ _ring(n)[0], F.scaled(values)

    return combine(
        "With periodic conditions, I − A is φ(1 − a·(1/x + x)) in the model of the DFT, and has "
        "the eigenvalues 1 − 2a·cos(2kπ/n)",
        [agree("The matrix", _ring, n=range(2, 7)), agree("The eigenvalues", spectra, n=_SIZES)],
    )


@remark(
    "Section XVI-B, the range after (144)",
    r"For odd $n$, $I - A$ is positive definite exactly for $-1/2 \le a < 1/2$",
    r"For the periodic field, $-1/2 \le a < 1/2$ is exactly the range that serves every odd $n$. "
    "At one odd size, $I - A$ is positive definite on the wider range "
    r"$-1/(2\cos(\pi/n)) < a < 1/2$. At each even size the range is $-1/2 < a < 1/2$, as printed",
    page=58,
    about="statement",
)
def _ring_range(printed: Words, correction: Words) -> Proof:
    def even(n: int) -> tuple[sympy.Set, sympy.Set]:
        return gmrf(ring_pattern(n) * _a).definite_range, Interval.open(-HALF, HALF)

    parts = [
        check("Odd n", lambda n: _has_range(ring_pattern(n) * _a, n), n=(3, 5, 7)),
        agree("Even n", even, n=(4, 6)),
    ]
    return _too_narrow(ring_pattern(3), Fraction(-3, 4)).corrected(combine(correction, parts))


register.noted("definite-ring", "XVI-B", "When the periodic field is in case 1", _ring_range)


@misprint(
    "Section XVI-B, before Theorem 34",
    r"$A = \phi(1 - a_1(x^{-1} + x^1) - \dots - a_m(x^{-m} + x^m))$",
    r"$I - A = \phi(1 - a_1(x^{-1} + x^1) - \dots - a_m(x^{-m} + x^m))$",
    page=58,
    about="statement",
    quoted=True,
)
def _higher_order(printed: Words, correction: Words) -> Proof:
    def sides(is_system: bool, n: int, m: int) -> tuple[ExactMatrix, ExactMatrix]:
        weights = list(enumerate(sympy.symbols(f"a1:{m + 1}"), start=1))
        A = sparse(n, ((k, (k + d) % n, a) for k in range(n) for i, a in weights for d in (i, -i)))
        phi = named("DFT", n).filter_matrix(1 - sum(a * (x**-i + x**i) for i, a in weights))
        return _system(A) if is_system else A, phi

    cases = [{"n": n, "m": m} for n in range(2, 6) for m in range(1, n // 2 + 1)]
    return agree(printed, partial(sides, False), cases).corrected(
        agree(correction, partial(sides, True), cases)
    )


register.noted("periodic-order", "XVI-B", "The periodic field of higher order", _higher_order)


@condition(
    "Section XVI-B, the KLTs before Theorem 34",
    "The KLTs of the periodic field are the orthogonal RDFT times any unitary $X$ of shape (70) "
    "on the left",
    "Up to the order of their rows these are all the KLTs, if the variances at the frequencies "
    r"$0 \le k \le n/2$ are distinct",
    page=58,
    about="statement",
)
def _all_klts(printed: Words, correction: Words) -> Proof:
    def is_another() -> bool:
        A, root = dense(4, lambda k, l: Fraction(abs(k - l) == 2, 4)), sqrt(number(HALF))
        F = matrix([[1, 0, 1, 0], [0, 1, 0, 1], [1, 0, -1, 0], [0, 1, 0, -1]]) * root
        mixed = (F @ transform("RDFT", 4, "orthogonal").T).rows()
        return gmrf(A).is_klt(F) and any(row.get(0) and row.get(2) for row in mixed)

    def has_these_eigenspaces(n: int) -> bool:
        A, Q = ring_pattern(n) / 4, transform("RDFT", n, "orthogonal")
        values = [(Q @ A @ Q.T).entry(k, k) for k in range(n)]
        are_equal = dense(n, lambda k, l: int(values[k] == values[l]))
        return gmrf(A).is_klt(Q) and is_x_shaped(are_equal)

    reason = "The frequencies $0$ and $2$ get the same variance, so a KLT may mix them."
    refutation = refute(printed, is_another, reason, n=4, a_1=0, a_2=Fraction(1, 8))
    return refutation.corrected(check(correction, has_these_eigenspaces, n=_SIZES))


register.noted("periodic-klts", "XVI-B", "All KLTs of the periodic field", _all_klts)


@misprint(
    "Section XVI-B, after (145)",
    "The periodic condition $s_{-1} = s_n$ gives the matrix (146)",
    "The condition is $s_{-1} = s_{n-1}$",
    page=59,
)
def _periodic_condition(printed: Words, correction: Words) -> Proof:
    def sides(last: int, n: int) -> tuple[ExactMatrix, ExactMatrix]:
        # Row 0 of A holds a at the sample that s[-1] is set equal to.
        (place,) = named("DFT", n).exact_extension(n + last)
        return sparse(n, [(0, place, _a), *((l + 1, l, _a) for l in range(n - 1))]), _cycle(n)

    says = "the condition gives {} and (146) has {}"
    fixed = agree(correction, partial(sides, -1), n=range(2, 7))
    return agree(printed, partial(sides, 0), says=says, n=range(2, 7)).corrected(fixed)


@remark(
    "Section XVI-B, before (147)",
    "The matrix $A$ of (146) is orthogonal",
    "It is so up to the factor $a$: $AA^T = a^2 I$, which is what (147) uses",
    page=59,
)
def _orthogonal_cycle(printed: Words, correction: Words) -> Proof:
    def sides(n: int, a: object, scale: object = 1) -> tuple[ExactMatrix, ExactMatrix]:
        return _cycle(n, a) @ _cycle(n, a).T, ExactMatrix.identity(n) * scale

    fixed = agree(correction, partial(sides, a=_a, scale=_a**2), n=range(2, 7))
    return agree(printed, sides, says="$AA^T$ has {} and not {}", n=[2], a=[HALF]).corrected(fixed)


@register.equation(146, "XVI-B", "The periodic process", _periodic_condition)
def _process() -> Proof:
    claim = "The process s[k] = a·s[k − 1] + ν[k] on a ring has A = a·φ(x) in the model of the DFT"
    return agree(claim, lambda n: (_cycle(n), named("DFT", n).shift_matrix * _a), n=range(2, 7))


@register.equation(147, "XVI-B", "The potential of the periodic process", _orthogonal_cycle)
def _potential() -> Proof:
    def potential(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        printed = ExactMatrix.identity(n) * (1 + _a**2) - ring_pattern(n) * _a
        return _system(_cycle(n)) @ _system(_cycle(n).T), printed

    def polynomial(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        return ring_pattern(n) * _a, _cycle(n) + _cycle(n) ** (n - 1) / _a ** (n - 2)

    return combine(
        "(I − A)(I − Aᵀ) = (1 + a²)·I − A′, where A′ is (144) and, for a ≠ 0, equals A + Aⁿ⁻¹/aⁿ⁻²",
        [
            agree("The potential", potential, n=_SIZES),
            agree("The polynomial", polynomial, n=_SIZES),
        ],
    )


@misprint(
    "Section XVI-C, before Lemma 36",
    "The potential matrix of a field in case 3 is $(I - A)(I - A^T)$",
    "It is $(I - A^T)(I - A)$, the inverse of (140), as Section XVI-B has it. The two agree for "
    "a normal $A$",
    page=60,
    about="statement",
)
def _order_of_factors(printed: Words, correction: Words) -> Proof:
    def sides(is_swapped: bool, A: Rows) -> tuple[ExactMatrix, ExactMatrix]:
        B = _system(A).T if is_swapped else _system(A)
        return B @ B.T, _covariance(A).inv() * _VARIANCE

    says = "the product has {} and the inverse of the covariance {}"
    fixed = agree(correction, partial(sides, True), A=_UNSYMMETRIC)
    return agree(printed, partial(sides, False), says=says, A=_UNSYMMETRIC).corrected(fixed)


register.noted("potential", "XVI-C", "The potential in case 3", _order_of_factors)


@remark(
    "Section XVI-C, after Theorem 37",
    "For the periodic process, $A^T = q(A)$ with $q(x) = x^{n-1}$",
    r"For the periodic process with $a = 1$, $A^T = A^{n-1}$. For any $a \ne 0$ it is "
    "$A^{n-1}/a^{n-2}$, as in the line after (147)",
    page=60,
    about="statement",
)
def _transposing_polynomial(printed: Words, correction: Words) -> Proof:
    def sides(n: int, a: object, divides: bool = False) -> tuple[ExactMatrix, ExactMatrix]:
        A = _cycle(n, a)
        return A.T, A ** (n - 1) / number(a) ** (n - 2 if divides else 0)

    fixed = agree(correction, partial(sides, a=_a, divides=True), n=range(2, 7))
    return agree(printed, sides, n=range(2, 7), a=[HALF]).corrected(fixed)


register.noted("cycle-transpose", "XVI-C", "The transpose of the cycle", _transposing_polynomial)
