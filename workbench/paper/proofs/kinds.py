"""The forms, symmetry, zeros and weight of the four kinds of Chebyshev polynomials (Table XVI)."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import sympy
from sympy import Symbol, cos

from workbench.display import prose
from workbench.exact import x
from workbench.notation import T
from workbench.paper.chebyshev import SymbolicKind
from workbench.proof import Proof
from workbench.proof.arguing import NOTHING, at, decide, decide_all, each_row, every
from workbench.proof.logic import (
    Statement,
    Table,
    all_of,
    equal,
    for_all,
    function,
    index,
    relation,
    unequal,
)
from workbench.proof.textbook.integrals import COSINE, LINEARITY, weighted

j, k, l, m, n, u, theta = sympy.symbols("j k l m n u theta")
C, g = function("C", 1, of_x=True), function("g", of_x=True)
_zero = function("alpha", 1)
_above, _below, _mirrored = sympy.symbols("A B R")


def _density(kind: SymbolicKind) -> sympy.Expr:
    """Return the polynomial g for which the weight is g/√(1 − x²)."""
    powers = kind.weight.as_powers_dict()
    return sympy.Mul(*(end ** (powers[end] + sympy.S.Half) for end in (1 - x, 1 + x)))


def _orthogonal(kind: SymbolicKind, row: Statement) -> Proof:
    """Write g·C_l·C_m as a sum of two cosines, whose frequencies are whole and positive."""
    frequencies = m - l, m + l + kind.mirror.lag
    half = _density(kind).subs(x, 0) / kind.dtt.scaling.subs(theta, sympy.pi / 2) ** 2 / 2
    shares = half, half * kind.mirror.sign
    first, second = map(T, frequencies)
    product = _density(kind) * kind.node(l) * kind.node(m)
    cosine = decide(equal(T(j, cos(theta)), cos(j * theta)))
    integrals = [
        NOTHING.so(
            for_all((), index(l, m), equal(weighted(T(each)), 0)),
            at(COSINE, T(each), each),
            NOTHING.so(
                for_all(theta, equal(T(each, cos(theta)), cos(each * theta))), at(cosine, each)
            ),
        )
        for each in frequencies
    ]
    return NOTHING.so(
        row,
        decide(equal(product, shares[0] * first + shares[1] * second)),
        at(LINEARITY, first, second, *shares),
        integrals,
    )


def four_kinds(kinds: Sequence[SymbolicKind]) -> Proof:
    """Prove each column of Table XVI."""

    def column(
        name: str,
        template: Statement,
        cells: dict[sympy.Expr, Callable[[SymbolicKind], sympy.Expr]],
        prove: Callable[[int, Any], Proof] = lambda _, row: decide_all(row),
    ) -> Proof:
        rows = [
            (Symbol(kind.name), (kind.node(n), *(c(kind) for c in cells.values())))
            for kind in kinds
        ]
        return replace(each_row(Table(template, (C(n, x), *cells), tuple(rows)), prove), label=name)

    def quotient(form: str) -> dict[sympy.Expr, Callable[[SymbolicKind], sympy.Expr]]:
        return {
            _above: lambda kind: sympy.fraction(getattr(kind, form))[0],
            _below: lambda kind: sympy.fraction(getattr(kind, form))[1],
        }

    on_circle = equal(_below * C(n, (u + 1 / u) / 2), _above)
    zeros = all_of(
        for_all((n, k), index(k), equal(C(n, _zero(k)), 0)),
        for_all((n, k, l), index(k, l), relation(l, "<", n), unequal(_zero(k), _zero(l))),
    )
    return every(
        column(
            "First two",
            all_of(equal(C(0, x), _above), equal(C(1, x), _below)),
            {_above: lambda kind: kind.initial[0], _below: lambda kind: kind.initial[1]},
        ),
        column(
            "Closed form",
            for_all((n, theta), equal(_below * C(n, cos(theta)), _above)),
            quotient("closed_form"),
        ),
        column("Power form", for_all((n, u), unequal(u), on_circle), quotient("power_form")),
        column(
            "Symmetry",
            for_all(n, equal(C(-n, x), _mirrored)),
            {_mirrored: lambda kind: kind.symmetry},
        ),
        column("Zeros", zeros, {_zero(k): lambda kind: kind.zero}),
        column(
            "Weight",
            for_all((l, m), index(l, m), equal(weighted(g(x) * C(l, x) * C(m, x)), 0)),
            {g(x): _density},
            lambda place, row: _orthogonal(kinds[place], row),
        ),
        reason=prose(r"The two forms are $A/B$, and the weight is $g/\sqrt{1 - x^2}$."),
    )
