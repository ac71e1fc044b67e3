"""The periods of the 16 monomial extensions (Table VI).

A period is one congruence for each model. That none is shorter is argued once: a period j of the
marks makes cos jθ = 1 at each zero cos θ of p, and the lowest frequency θ allows no smaller j.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Any

import sympy
from sympy import cos, pi

from workbench.display import prose
from workbench.exact import x
from workbench.general.dtts import SymbolicDTT
from workbench.notation import T
from workbench.paper.proofs.polynomials import cofactor_of
from workbench.proof import Proof
from workbench.proof.arguing import (
    NOTHING,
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
    Not,
    Table,
    at_least,
    equal,
    for_all,
    function,
    implies,
    index,
    unequal,
)
from workbench.proof.textbook.polynomials import EVALUATION

j, l, m, n = sympy.symbols("j l m n")
_smallest = sympy.Symbol("n_0", integer=True)
C, p, u, v = function("C", 1, of_x=True), *(function(name, of_x=True) for name in "puv")

_LOWEST = cos(2 * pi / m)
_REPEATS = for_all(l, equal(C(l + j, x), C(l, x), p(x)))


@cache
def no_shorter_period() -> Proof:
    """Prove that no period is below m, if cos(2π/m) is a zero of p."""
    folded = equal(C(j, x) + C(-j, x), 2 * T(j))
    hypotheses = index(j, m, 1), equal(C(0, x), 1), folded, equal(p(_LOWEST), 0)

    @proving(for_all((C(l, x), p(x), j, m), *hypotheses, Not(_REPEATS)))
    def shorter(given: Given) -> Premises:
        returns = equal(T(j, _LOWEST), 1)

        @given.proving(implies(_REPEATS, returns))
        def at_the_zero(given: Given) -> Premises:
            onward = cofactor_of(given, at(given[0], 0), u(x))
            back = cofactor_of(given, at(given[0], -j), v(x))
            sides = 2 * T(j) - 2, (u(x) - v(x)) * p(x)
            multiple = given.so(equal(*sides), onward, back, reason="Add the two.")
            value = at(EVALUATION, *sides, _LOWEST)
            return given.so(returns, multiple, value, reason=prose("Evaluate at the zero of $p$."))

        return at_the_zero, decide(index(j, m, 1), unequal(*returns.sides))

    return shorter


def periods(dtts: Sequence[SymbolicDTT]) -> Proof:
    """Prove that each extension has its period, and for n ≥ 2 no shorter one."""
    cells = [(dtt.basis(l), dtt.boundary_polynomial, dtt.period) for dtt in dtts]
    columns = C(l, x), p(x), m
    repeats = for_all((n, l), at_least(n, _smallest), equal(C(l + m, x), C(l, x), p(x)))
    rows = [(d.name, (*row, sympy.S(d.smallest))) for d, row in zip(dtts, cells, strict=True)]
    least = Table(
        for_all((n, j), at_least(n, 2), index(j, m, 1), Not(_REPEATS)),
        columns,
        tuple((name, row[:-1]) for name, row in rows),
    )
    lemma = no_shorter_period()

    def is_least(place: int, row: Any) -> Proof:
        marks, modulus, period = cells[place]
        kind, lowest = dtts[place].basis, _LOWEST.subs(m, period)
        return NOTHING.so(
            row,
            at(cited(lemma, "The general case"), marks, modulus, j, period),
            decide(equal(kind(0), 1)),
            decide(equal(kind(j) + kind(-j), 2 * T(j))),
            decide(at_least(n, 2), equal(modulus.subs(x, lowest), 0)),
        )

    return every(
        each_row(Table(repeats, (*columns, _smallest), tuple(rows)), lambda _, r: decide_all(r)),
        each_row(least, is_least, prose(r"In each row $\cos(2\pi/m)$ is a zero of $p$.")),
        reason=prose(r"So $m$ is a period, and for $n \ge 2$ the least one."),
    )
