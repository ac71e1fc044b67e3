"""Sections VI-A to VI-F: the finite time model and the DFTs.

The zeros and entries in these proofs come from ``trigonometric``, and are set against the printed
ones. The constant of the boundary condition is a = ρⁿ·exp(jν).
"""

from __future__ import annotations

from fractions import Fraction
from typing import Any

import sympy
from sympy import I, KroneckerDelta, exp, pi

from workbench.display import prose
from workbench.exact import ExactMatrix, exp_pi, number, sqrt, x
from workbench.models import SignalModel, derive, from_polynomial
from workbench.paper.patterns import HALF, at_size, column, dense, diagonal, pointwise, transform
from workbench.paper.proofs.neighbours import short_sum
from workbench.paper.proofs.polynomials import congruent
from workbench.paper.settling import Register, agree, illustrated
from workbench.proof import Proof, check, combine
from workbench.proof.arguing import (
    Given,
    Premises,
    at,
    cited,
    decide,
    decide_all,
    each_row,
    every,
    proving,
)
from workbench.proof.logic import (
    Table,
    all_of,
    at_least,
    equal,
    for_all,
    function,
    implies,
    index,
    relation,
    unequal,
)
from workbench.proof.textbook.numbers import total
from workbench.trigonometric import DFT, DFTS

register = Register()

SIZES = (1, 2, 3, 4, 5, 8)
OFFSETS: dict[int, tuple[Fraction | int, ...]] = {
    1: (0, 0),
    2: (0, HALF),
    3: (HALF, 0),
    4: (HALF, HALF),
}
"""The c and d of each type of DFT."""

_a, _j, _k, _l, _m, _n, _nu, _rho = sympy.symbols("a j k l m n nu rho")


def generalised_dft(kind: int, n: int) -> ExactMatrix:
    """Return the matrix with the entries ω**((k + c)·(l + d))."""
    c, d = OFFSETS[kind]
    return dense(n, lambda k, l: exp_pi(Fraction(-2 * (k + c) * (l + d), n)))


def _omega(power: sympy.Expr) -> sympy.Expr:
    return exp(-2 * pi * I * power / _n)


def _ring(n: int, a: object = "a") -> SignalModel:
    return derive("time", n, right=f"s[n] = ({a})*s[0]")


def _polynomial_transform(n: int, rho: int, nu: Fraction) -> ExactMatrix:
    """Return the right side of (59), for a = ρⁿ·exp(jνπ)."""
    return generalised_dft(1, n).scaled(columns=[exp_pi(nu * l / n) * rho**l for l in range(n)])


def _generic(letter: str, n: int) -> list[sympy.Symbol]:
    return list(sympy.symbols(f"{letter}:{n}"))


def _zero(k: sympy.Expr) -> sympy.Expr:
    """Return the zero k of xⁿ − a. ``DFT`` has those with ρ = 1 and ν = −rπ."""
    r: Any = -_nu / pi
    return _rho * exp(I * sympy.factor(pi * DFT(r).angle(k, _n)))


def _entry(kind: int) -> sympy.Expr:
    """Return the entry (k, l) with which the workbench computes a type of DFT."""
    (dft,) = (each for each in DFTS.values() if each.number == kind)
    return exp(I * pi * dft.angle(_k, _n) * (_l + dft.basis.offset))


def _power_entry(row: sympy.Expr, place: sympy.Expr, power: sympy.Expr | int) -> sympy.Expr:
    """Return an entry of φ(x**power), for a power below n."""
    return KroneckerDelta(row, place + power) + _a * KroneckerDelta(row, place + power - _n)


def _is_column(power: sympy.Expr | int) -> Any:
    """Return that column l of φ(x**power) holds the coordinates of the mark l, so shifted."""
    return equal(x**power * x**_l, total(_power_entry(_k, _l, power) * x**_k), x**_n - _a)


@register.remark("inverse-shift", "VI-A, after (57)", "The left boundary condition")
def _inverse_shift() -> Proof:
    beta, q = sympy.Symbol("beta_0"), function("q", of_x=True)
    inverse, p = -(q(x) - x ** (_n - 1)) / beta, x**_n - beta - x * q(x)
    statement = for_all((q(x), beta, _n), at_least(_n, 1), unequal(beta), equal(x * inverse, 1, p))
    reason = prose(r"Here $q = \beta_1 + \beta_2 x + \dots + \beta_{n-1} x^{n-2}$.")

    @proving(statement, reason)
    def general(given: Given) -> Premises:
        power = decide(at_least(_n, 1), equal(x * x ** (_n - 1), x**_n))
        return congruent(given, (x * inverse, 1), p, 1 / beta, power)

    def sides(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        first, *rest = range(2, n + 2)
        terms = " + ".join(f"{c}*s[{k}]" for k, c in enumerate([first, *rest]))
        model = derive("time", n, right=f"s[n] = {terms}")
        values = {q(x): sum(c * x**k for k, c in enumerate(rest)), beta: first, _n: n}
        return model.filter_matrix(inverse.subs(values)), model.shift_matrix.inv()

    return illustrated(general, agree("It inverts the shift matrix", sides, n=SIZES))


@register.equation(58, "VI-B", "The zeros of $x^n - a$")
def _zeros() -> Proof:
    turn = exp(I * _nu / _n)
    printed = equal(_zero(_k), _rho * turn * _omega(_k))
    zeros = for_all(_k, index(_k), all_of(equal(_zero(_k) ** _n, _rho**_n * exp(I * _nu)), printed))
    in_order = index(_k, _l), relation(_l, "<", _n)
    distinct = for_all((_k, _l), *in_order, unequal(_zero(_k), _zero(_l)))
    reason = prose(r"So these are the $n$ zeros, for $a = \rho^n e^{\mathrm{j}\nu}$.")

    @proving(for_all((_n, _rho, _nu), unequal(_rho), all_of(zeros, distinct)), reason)
    def general(given: Given) -> Premises:
        formulas = [decide(index(_k), each) for each in zeros.conclusion.parts]  # type: ignore[union-attr]
        unturned = decide(index(_k), equal(_zero(_k) / turn, _rho * _omega(_k)))
        apart = decide(*in_order, unequal(_omega(_k), _omega(_l)))

        @given.proving(distinct)
        def different(given: Given) -> Premises:
            return [given.using(each) for each in (at(unturned), at(unturned, _l), at(apart))]

        return given.so(zeros, formulas), different

    def sides(n: int, nu: sympy.Expr) -> tuple[ExactMatrix, ExactMatrix]:
        values = (_zero(sympy.S(k)).subs({_n: n, _rho: 1, _nu: nu}) for k in range(n))
        return column(values), column(_ring(n, exp(I * nu)).exact_eigenvalues)

    return illustrated(
        general, agree("The models have them", sides, n=SIZES, nu=(sympy.S.Zero, -pi))
    )


@register.equation(59, "VI-B", "The polynomial transform of $x^n - a$")
def _polynomial_dft() -> Proof:
    printed = _omega(_k * _l) * _rho**_l * exp(I * _nu * _l / _n)
    entries = equal(_zero(_k) ** _l, printed)
    general = decide_all(
        for_all((_n, _k, _l, _rho, _nu), index(_k), index(_l), unequal(_rho), entries),
        prose(r"This is the mark $l$ at the zero $k$, for $a = \rho^n e^{\mathrm{j}\nu}$."),
    )
    third = agree(
        r"For $a = -1$ and $\nu = -\pi$ it is the DFT-3",
        lambda n: (at_size(printed.subs({_rho: 1, _nu: -pi}), n), transform("DFT-3", n)),
        n=SIZES,
    )
    return illustrated(general, third)


@register.equation(60, "VI-B", "All Fourier transforms of $x^n - a$")
def _scaled_dft() -> Proof:
    def sides(n: int, rho: int, sign: int) -> tuple[ExactMatrix, ExactMatrix]:
        P = _polynomial_transform(n, rho, Fraction(sign < 0))
        F, phi = diagonal(range(1, n + 1)) @ P, _ring(n, sign * rho**n).shift_matrix
        return F @ phi, F.scaled([P.entry(k, 1) for k in range(n)])

    claim = (
        r"$D \cdot \mathcal{P}$ diagonalises the shift of $\mathbb{C}[x]/(x^n - a)$, here for "
        r"$a = \pm\rho^n$ and $D = \operatorname{diag}(1, \dots, n)$"
    )
    return agree(claim, sides, n=range(2, 6), rho=(1, 2), sign=(1, -1))


def _type(kind: int, reason: str, *forms: Any) -> Proof:
    """Prove that a type of DFT has the entries of the paper's definition, and these other forms."""
    c, d = map(sympy.Rational, OFFSETS[kind])
    printed = _omega((_k + c) * (_l + d))
    equations = all_of(equal(_entry(kind), printed), *forms)
    general = decide_all(for_all((_n, _k, _l), index(_k), index(_l), equations), prose(reason))
    derived = agree(
        f"These are the entries of the DFT-{kind}",
        lambda n: (at_size(printed, n), transform(f"DFT-{kind}", n)),
        n=SIZES,
    )
    return illustrated(general, derived)


@register.equation(61, "VI-B", "The DFT of type 2")
def _dft_2() -> Proof:
    reason = r"So DFT-2 is the DFT with row $k$ multiplied by $\omega_n^{k/2}$."
    return _type(2, reason, equal(_entry(2), _omega(_k / 2) * _entry(1)))


@register.equation(62, "VI-B", "The DFT of type 3")
def _dft_3() -> Proof:
    zero = _omega(_k + HALF)
    return _type(
        3,
        r"So DFT-3 is the DFT with column $l$ multiplied by $\omega_n^{l/2}$, and is the "
        r"polynomial transform of $\mathbb{C}[x]/(x^n + 1)$.",
        equal(_entry(3), _entry(1) * _omega(_l / 2)),
        equal(_entry(3), zero**_l),
        equal(zero**_n, -1),
    )


@register.equation(63, "VI-B", "The DFT of type 4")
def _dft_4() -> Proof:
    reason = r"So DFT-4 is DFT-3 with row $k$ multiplied by $\omega_n^{(k + 1/2)/2}$."
    return _type(4, reason, equal(_entry(4), _omega((_k + HALF) / 2) * _entry(3)))


@register.remark("jordan-block", "VI-B, after (63)", "The zero and the constant extension")
def _degenerate() -> Proof:
    def block(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        return derive("time", n).shift_matrix, dense(n, lambda k, l: int(k == l + 1))

    def sizes(n: int) -> tuple[list[int], list[int]]:
        components = from_polynomial(x**n - x ** (n - 1)).components
        return sorted(each.dimension for each in components), [1, n - 1]

    return combine(
        prose(
            "With $x^n = 0$ the shift is one Jordan block; with $x^n = x^{n-1}$ two, of sizes $1$ "
            "and $n - 1$"
        ),
        [
            agree("For $x^n = 0$", block, n=SIZES),
            agree("For $x^n = x^{n-1}$", sizes, n=range(2, 7)),
        ],
    )


@register.equation(64, "VI-C", "The shift matrix of $x^n - a$")
def _shift_matrix() -> Proof:
    reason = prose(r"So $\phi(x)$ has ones below the diagonal, and $a$ in the upper right corner.")
    general = decide_all(for_all((_n, _l, _a), index(_l), _is_column(1)), reason)
    instances = agree(
        "The models have this matrix",
        lambda n: (at_size(_power_entry(_k, _l, 1), n), _ring(n).shift_matrix),
        n=SIZES,
    )
    return illustrated(general, instances)


def _filter(n: int, a: object = "a") -> ExactMatrix:
    return _ring(n, a).filter_matrix(sum(h * x**l for l, h in enumerate(_generic("h", n))))


@register.equation(65, "VI-D", "A filter as a sum of shifts")
def _linearity() -> Proof:
    def sides(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        taps = enumerate(_generic("h", n))
        return _filter(n), at_size(sum(h * _power_entry(_k, _l, m) for m, h in taps), n)

    claim = (
        r"$\phi(h) = \sum h_m \phi(x^m)$, where the entry $(k, l)$ of $\phi(x^m)$ is $1$ if "
        "$k - l = m$, and $a$ if $k - l = m - n$"
    )
    return agree(claim, sides, n=range(1, 5))


@register.equation(66, "VI-D", "Filters are $a$-circulant")
def _circulant() -> Proof:
    h = function("h", 1)
    term, offset = h(_k) * _power_entry(_j, _l, _k), _j - _l
    below, above = h(offset), _a * h(_n + offset)
    cases = (
        implies(at_least(_j, _l), equal(total(term), below)),
        implies(relation(_j, "<", _l), equal(total(term), above)),
    )

    @proving(for_all((h(_k), _a, _n, _j, _l), index(_j), index(_l), all_of(*cases)))
    def entries(given: Given) -> Premises:
        def by_the_tap(case: Any, tap: sympy.Expr) -> Proof:
            one_term = at(cited(short_sum(), "A sum with few terms"), term, tap, _n)
            return given.proving(case)(lambda inner: inner.using(one_term))

        return map(by_the_tap, cases, (offset, _n + offset))

    def sides(n: int) -> tuple[ExactMatrix, ExactMatrix]:
        taps = {h(k): tap for k, tap in enumerate(_generic("h", n))}

        def entry(j: int, l: int) -> sympy.Expr:
            return (below if j >= l else above).subs({_j: j, _l: l, _n: n}).xreplace(taps)

        return dense(n, entry), _filter(n)

    powers = decide_all(for_all((_n, _l, _m, _a), index(_l), index(_m), _is_column(_m)))
    reason = prose(
        r"The first line gives the entries of $\phi(x^m)$. So by (65), the sum in the second is "
        r"the entry $(j, l)$ of $\phi(h)$."
    )
    instances = agree("The models have this matrix, for free $h$ and $a$", sides, n=SIZES)
    return illustrated(every(powers, entries, reason=reason), instances)


@register.remark("circulant-spectrum", "VI-D, after (66)", "The DFTs diagonalise $a$-circulants")
def _circulant_spectrum() -> Proof:
    def sides(n: int, rho: int, sign: int) -> tuple[ExactMatrix, ExactMatrix]:
        P = _polynomial_transform(n, rho, Fraction(sign < 0))
        F, values = diagonal(range(1, n + 1)) @ P, P @ column(_generic("h", n))
        return F @ _filter(n, sign * rho**n), F.scaled([values.entry(k, 0) for k in range(n)])

    claim = (
        r"$\mathcal{F} \phi(h) \mathcal{F}^{-1} = \operatorname{diag}(h(\alpha_k))$ for the "
        r"$\mathcal{F}$ of (60), here for a free $h$ and $a = \pm\rho^n$"
    )
    return agree(claim, sides, n=range(2, 5), rho=[2], sign=(1, -1))


@register.remark("dft-convolution", "VI-E", "The convolution theorem of the DFTs")
def _convolution() -> Proof:
    def holds(n: int, a: int) -> bool:
        D, P = diagonal(range(1, n + 1)), _polynomial_transform(n, 1, Fraction(a < 0))
        F, phi, units = D @ P, _ring(n, a).shift_matrix, ExactMatrix.identity(n).rows()
        basis = [column(unit.get(i, 0) for i in range(n)) for unit in units]
        back = (D @ F).inv()
        return all(
            phi**l @ s == back @ pointwise(F @ h, F @ s) for l, h in enumerate(basis) for s in basis
        )

    claim = prose(
        r"For $\mathcal{F} = D \mathcal{P}$, the vector $\phi(h) s$ is $(D \mathcal{F})^{-1}$ "
        r"times the pointwise product of $\mathcal{F} h$ and $\mathcal{F} s$"
    )
    return check(claim, holds, n=range(1, 5), a=(1, -1))


@register.equation(67, "VI-F", "The unitary DFTs")
def _unitary() -> Proof:
    F, conjugate = function("F", 2), function("G", 2)
    rows = sympy.Sum(F(_k, _l) * conjugate(_m, _l), (_l, 0, _n - 1))
    orthonormal = equal(rows / _n, KroneckerDelta(_k, _m))
    table = Table(
        for_all((_n, _k, _m), index(_k), index(_m), orthonormal),
        (F(_k, _l), conjugate(_k, _l)),
        tuple((f"DFT-{kind}", (_entry(kind), _entry(kind).subs(I, -I))) for kind in OFFSETS),
    )
    reason = prose(r"$G$ is the complex conjugate of $F$, so $F/\sqrt{n}$ is unitary.")
    general = each_row(table, lambda _, row: decide_all(row), reason)

    def sides(kind: int, n: int) -> tuple[ExactMatrix, ExactMatrix]:
        scaled = at_size(_entry(kind), n) / sqrt(number(n))
        return scaled, transform(f"DFT-{kind}", n, "orthogonal")

    return illustrated(
        general, agree("It is the derived form", sides, kind=OFFSETS, n=(1, 2, 3, 8))
    )
