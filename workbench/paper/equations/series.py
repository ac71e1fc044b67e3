"""Sections II-B, II-C, V and VI-A: series in the time shift, and why finitely many marks fail.

An infinite series is beyond the kernel, so (24) and (29) are checked on finitely many terms.
"""

from __future__ import annotations

import sympy
from sympy import I, exp

from workbench.display import prose
from workbench.exact import x
from workbench.models.infinite import infinite
from workbench.paper.settling import Register, agree, illustrated
from workbench.proof import Proof, check, combine
from workbench.proof.arguing import NOTHING, Given, Premises, at, decide, proving
from workbench.proof.logic import (
    Iff,
    Not,
    all_of,
    at_least,
    equal,
    for_all,
    function,
    implies,
    relation,
    unequal,
)
from workbench.proof.textbook import polynomials as law
from workbench.proof.textbook.polynomials import begins

register = Register()

_k, _n, _q, _omega = sympy.symbols("k n q omega")
_TAPS = dict(zip(range(-2, 3), sympy.symbols("a b c d f"), strict=True))


@register.equation(24, "II-B", "The eigenvectors of the filters in infinite time")
def _eigenvectors() -> Proof:
    model = infinite("time")
    wave = {n: exp(I * _omega * n) for n in range(-4, 5)}

    def holds(n: int) -> bool:
        response = model.frequency_response(_TAPS).subs(model.omega, _omega)
        filtered = model.convolve(_TAPS, wave)[n]
        return bool(sympy.expand((filtered - response * wave[n]).rewrite(exp)) == 0)

    one_tap = equal(exp(I * _omega * (_n - _k)), exp(-I * _omega * _k) * exp(I * _omega * _n))
    return combine(
        prose(r"$H(z) E_\omega(z) = H(e^{\mathrm{j}\omega}) E_\omega(z)$"),
        [
            decide(one_tap, label=prose("The coefficient $n$, for the filter $z^{-k}$")),
            check(prose("The coefficient $n$, for five free taps"), holds, n=range(-2, 3)),
        ],
        "Any other filter is an absolutely convergent sum of such taps.",
    )


@register.equation(29, "II-C", "The product of two series is a convolution")
def _convolution() -> Proof:
    model, samples = infinite("time"), dict(enumerate(sympy.symbols("s:4"), start=-1))

    def holds(n: int) -> bool:
        printed = sum(h * samples.get(n - i, 0) for i, h in _TAPS.items())
        product = sympy.expand(model.transform(_TAPS) * model.transform(samples))
        found = product.coeff(x, n), model.convolve(_TAPS, samples).get(n, 0)
        return all(sympy.expand(each - printed) == 0 for each in found)

    claim = prose(
        r"The coefficient $n$ of $H(z) S(z)$ is $\sum_i h_i s_{n-i}$, here for five free taps and "
        "four free samples"
    )
    return check(claim, holds, n=range(-4, 6))


@register.equation(53, "V-A", "The time marks are the powers of the shift")
def _powers() -> Proof:
    t = function("t", 1)
    recurrence, power = for_all(_n, equal(t(_n + 1), _q * t(_n))), equal(t(_n), _q**_n)
    solution = for_all(_n, power)
    onward = decide(unequal(_q), equal(_q ** (_n + 1), _q * _q**_n))
    started = all_of(recurrence, equal(t(0), 1))

    @proving(for_all((t(_n), _q), unequal(_q), Iff(started, solution)), prose("Here $q = x$."))
    def general(given: Given) -> Premises:
        @given.proving(implies(*started.parts, solution))
        def unique(given: Given) -> Premises:
            ranges = (for_all(_n, relation(_n, sign, 0), power) for sign in (">=", "<="))
            steps = [at(given[0]), onward], [at(given[0], _n - 1), at(onward, n=_n - 1)]
            halves = [
                at(given.by_induction(half, 1, None)(lambda _, step=step: step))  # type: ignore[misc]
                for half, step in zip(ranges, steps, strict=True)
            ]
            return given.so(solution, halves)

        @given.proving(implies(solution, started))
        def solves(given: Given) -> Premises:
            return given.so(recurrence, at(given[0]), at(given[0], _n + 1), onward), at(given[0], 0)

        return unique, solves

    marks = agree(
        "The model has these marks", lambda n: (infinite("time").mark(n), x**n), n=range(-8, 9)
    )
    return illustrated(general, marks)


@register.equation(54, "VI-A", "The shift leads out of the polynomials of degree below $n$")
def _too_high() -> Proof:
    monic = for_all(_n, at_least(_n), begins(x**_n, 1, _n))
    shifted = x * x ** (_n - 1)
    conclusion = all_of(equal(shifted, x**_n), Not(begins(x**_n, 0, _n)))
    reason = prose("Each polynomial of a lower degree has the coefficient $0$ there.")

    @proving(for_all(_n, at_least(_n, 1), conclusion), reason)
    def degree(given: Given) -> Premises:
        first = at(law.CONSTANT_TERM, 1)

        @NOTHING.by_induction(monic, 1, first)
        def powers(_: Given) -> Premises:
            power = decide(at_least(_n), equal(x * x**_n, x ** (_n + 1)))
            return first, power, at(law.LEADING_PRODUCT, x, x**_n, 1, 1, 1, _n)

        return (
            decide(at_least(_n, 1), equal(shifted, x**_n)),
            at(powers),
            at(law.ONE_COEFFICIENT, x**_n, 1, 0, _n),
        )

    return degree


@register.equation(55, "VI-A", "The inverse shift leads out of the polynomials")
def _no_inverse() -> Proof:
    r = function("r", of_x=True)
    reason = prose("At $x = 0$ the left side is $0$.")
    statement = for_all(r(x), Not(equal(x * r(x), 1)))
    return proving(statement, reason)(lambda _: at(law.EVALUATION, x * r(x), 1, 0))
