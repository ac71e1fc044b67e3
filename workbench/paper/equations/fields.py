"""Sections XVI-B and XVI-C: the random fields on a path and on a ring."""

from __future__ import annotations

from fractions import Fraction
from functools import partial
from math import prod

import sympy
from sympy import Interval
from sympy import KroneckerDelta as delta

from workbench.display import prose
from workbench.exact import ExactMatrix, Polynomial, X, cos_pi, matrix, number, sqrt, x
from workbench.general.dtts import symbolic_dtt
from workbench.graphs import gmrf
from workbench.paper.equations.alternative import ring_pattern
from workbench.paper.equations.covariances import system_matrix
from workbench.paper.equations.real import is_x_shaped
from workbench.paper.patterns import (
    HALF,
    at_size,
    dense,
    is_diagonal,
    named,
    sparse,
    transform,
)
from workbench.paper.settling import (
    Register,
    agree,
    condition,
    illustrated,
    misprint,
    refute,
    remark,
)
from workbench.proof import Equation, Proof, Words, check, combine
from workbench.proof.arguing import decide_all
from workbench.proof.logic import all_of, at_least, equal, for_all, index
from workbench.proof.textbook.numbers import total
from workbench.trigonometric import DFTS

register = Register()

_SIZES = range(3, 7)
_SAMPLED = (2, 3, 4, 8)

_a, _k, _l, _m, _n = sympy.symbols("a k l m n")

# The entries (k, l) of the matrices (143), (146) and (144), as printed.
_ENDS = delta(_k, 0) * delta(_l, 0) + delta(_k, _n - 1) * delta(_l, _n - 1)
_PATH = _a * (delta(_k, _l - 1) + delta(_k, _l + 1) + _ENDS)
_CYCLE = _a * (delta(_k, _l + 1) + delta(_k, _l + 1 - _n))
_RING = _CYCLE + _CYCLE.xreplace({_k: _l, _l: _k})


def _at(entry: sympy.Expr, row: sympy.Expr, column: sympy.Expr) -> sympy.Expr:
    return entry.xreplace({_k: row, _l: column})


def _product(left: sympy.Expr, right: sympy.Expr) -> sympy.Expr:
    """Return the entry (k, l) of the product of two matrices, from theirs."""
    return sympy.Sum(_at(left, _k, _m) * _at(right, _m, _l), (_m, 0, _n - 1))


def _is_filter(entry: sympy.Expr, h: sympy.Expr, mark: sympy.Expr, p: sympy.Expr) -> Equation:
    """Return that these are the entries of φ(h): column l has the coordinates of h times mark l."""
    return equal(h * mark, total(entry * mark.subs(_l, _k)), p)


def _for_every_size(reason: str, *equations: Equation) -> Proof:
    bounds = at_least(_n, 2), index(_k), index(_l)
    return decide_all(for_all((_n, _k, _l, _a), *bounds, all_of(*equations)), prose(reason))


def _in_the_model(name: str, system: sympy.Expr, h: sympy.Expr, entry: sympy.Expr) -> Proof:
    def holds(n: int) -> bool:
        is_filter = at_size(system, n) == named(name, n).filter_matrix(h)
        return is_filter and at_size(entry, n) == transform(name, n)

    return check("The model has this filter matrix and this transform", holds, n=_SAMPLED)


def _cycle(n: int, a: object = _a) -> ExactMatrix:
    return at_size(_CYCLE.subs(_a, 1), n) * a


def _with_zeros(values: list[Fraction]) -> Polynomial:
    return prod((X - (1 - 2 * number(_a) * cos_pi(angle)) for angle in values), start=X**0)


def _path(n: int, a: object = _a) -> ExactMatrix:
    return at_size(_PATH.subs(_a, 1), n) * a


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
        p = system_matrix(_path(n)).characteristic_polynomial()
        return p.gcd(p.derivative()).degree == 0 and p == _with_zeros(
            [Fraction(k, n) for k in range(n)]
        )

    reason = "The field is white, so the identity is a KLT too."
    fixed = check(correction, has_simple_variances, n=(2, 3))
    return refute(printed, is_another, reason, n=2, a=0).corrected(fixed)


@register.equation(143, "XVI-B", "The field of the DCT-2", _unique)
def _space_field() -> Proof:
    dtt, system = symbolic_dtt("DCT-2"), delta(_k, _l) - _PATH
    h, variance = 1 - 2 * _a * x, 1 - 2 * _a * sympy.cos(_k * sympy.pi / _n)
    general = _for_every_size(
        r"So $I - A$ is $\phi(1 - 2ax)$ in the model of the DCT-2, whose rows are its "
        "eigenvectors.",
        _is_filter(system, h, dtt.basis(_l), dtt.boundary_polynomial),
        equal(_product(dtt.entry, system), variance * dtt.entry),
    )
    return illustrated(general, _in_the_model("DCT-2", system, h, dtt.entry))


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


@register.equation(144, "XVI-B", "The periodic field")
def _periodic_field() -> Proof:
    system, entry = (
        delta(_k, _l) - _RING,
        sympy.exp(sympy.I * sympy.pi * DFTS["DFT"].angle(_k, _n) * _l),
    )
    variance = 1 - 2 * _a * sympy.cos(2 * _k * sympy.pi / _n)
    general = _for_every_size(
        r"So $I - A$ is $\phi(1 - a(x^{-1} + x))$ in the model of the DFT, where "
        "$x^{-1} = x^{n-1}$, and the rows of the DFT are its eigenvectors.",
        _is_filter(system, 1 - _a * (x ** (_n - 1) + x), x**_l, x**_n - 1),
        equal(_product(entry, system), variance * entry),
    )
    return illustrated(general, _in_the_model("DFT", system, 1 - _a * (1 / x + x), entry))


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
        check(prose("Odd $n$"), lambda n: _has_range(ring_pattern(n) * _a, n), n=(3, 5, 7)),
        agree("Even $n$", even, n=(4, 6)),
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
        return system_matrix(A) if is_system else A, phi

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
    general = _for_every_size(
        r"So the process $s_k = a s_{k-1} + \nu_k$ on a ring has $A = \phi(ax)$ in the model of "
        "the DFT.",
        _is_filter(_CYCLE, _a * x, x**_l, x**_n - 1),
    )
    instances = agree(
        "The model has this matrix",
        lambda n: (_cycle(n), named("DFT", n).shift_matrix * _a),
        n=_SAMPLED,
    )
    return illustrated(general, instances)


@register.equation(147, "XVI-B", "The potential of the periodic process", _orthogonal_cycle)
def _potential() -> Proof:
    system, printed = delta(_k, _l) - _CYCLE, (1 + _a**2) * delta(_k, _l) - _RING
    general = _for_every_size(
        r"So $(I - A)(I - A^T) = (1 + a^2) I - A'$. Since $A = \phi(ax)$, the second line says "
        r"that $A' = A + A^{n-1}/a^{n-2}$, if $a \ne 0$.",
        equal(_product(system, _at(system, _l, _k)), printed),
        _is_filter(_RING, _a * x + _a * x ** (_n - 1), x**_l, x**_n - 1),
    )
    instances = agree(
        "The field has this potential",
        lambda n: (at_size(printed, n), gmrf(_cycle(n)).potential),
        n=(3, 4, 8),
    )
    return illustrated(general, instances)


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
