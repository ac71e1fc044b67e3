"""Proofs that a DTT is a scaled polynomial transform of its finite space model, for every n.

A statement about the DTTs is a template in the letters below, and ``COLUMNS`` reads their values
off one DTT. The entries and p come from its general model, and the frequencies and the weights from
``trigonometric``, so a proof also shows that those two agree.
"""

from __future__ import annotations

from fractions import Fraction
from functools import cache

import sympy

from workbench.display import prose
from workbench.exact import ExactMatrix, wave_matrix, x
from workbench.general.dtts import SymbolicDTT, k, l, n, theta
from workbench.polynomials import Mirror
from workbench.proof import Proof
from workbench.proof.logic import (
    ForAll,
    Head,
    Statement,
    all_of,
    at_least,
    equal,
    for_all,
    function,
    implies,
    index,
    unequal,
)
from workbench.proof.tabulating import Columns

j, n_0 = sympy.symbols("j"), sympy.Symbol("n_0", integer=True)
BETAS = sympy.symbols("beta1:5")
C = function("C", 1, of_x=True)
p, L, R = (function(name, of_x=True) for name in "pLR")
f = Head("f(#1)", r"f\left(#1\right)", ("number",))
angle, D, E = (function(name, 1) for name in ("theta", "D", "E"))
w = function("w", 2)
sigma, tau = sympy.symbols("sigma tau")
c, d = sympy.symbols("c d", integer=True)


def _beyond(dtt: SymbolicDTT, mirror: Mirror, end: sympy.Expr | int, inward: int) -> sympy.Expr:
    """Return what a boundary condition makes of the first mark beyond an end."""
    depth, factor = mirror.condition
    return factor * dtt.basis(end + inward * depth)


COLUMNS = Columns(
    {
        n_0: lambda dtt: dtt.smallest,
        C(l, x): lambda dtt: dtt.basis(l),
        L(x): lambda dtt: _beyond(dtt, dtt.left, 0, 1),
        R(x): lambda dtt: _beyond(dtt, dtt.right, n - 1, -1),
        p(x): lambda dtt: dtt.polynomial,
        f(theta): lambda dtt: dtt.scaling,
        angle(k): lambda dtt: dtt.frequency,
        w(k, l): lambda dtt: dtt.entry,
        D(k): lambda dtt: dtt.row_weight,
        E(l): lambda dtt: dtt.column_weight,
        sigma: lambda dtt: dtt.left.sign,
        c: lambda dtt: 2 * dtt.centres[0],
        tau: lambda dtt: dtt.right.sign,
        d: lambda dtt: 2 * dtt.centres[1],
        **{beta: lambda dtt, at=at: dtt.betas[at] for at, beta in enumerate(BETAS)},
    },
    name=lambda dtt: dtt.name,
)

zero = sympy.cos(angle(k))


def at_every_size(*parts: Statement) -> ForAll:
    """Return that the statements hold at each size at which the DTT exists."""
    return implies(at_least(n, n_0), all_of(*parts) if parts[1:] else parts[0])


def mirrored(signal: sympy.Expr) -> tuple[Statement, Statement]:
    """Return that a formula in j has the symmetries of the two mirrors, at c/2 and d/2."""
    return (
        equal(signal.xreplace({j: c - j}), sigma * signal),
        equal(signal.xreplace({j: d - j}), tau * signal),
    )


LEFT_CONDITION = equal(C(-1, x), L(x))
RIGHT_CONDITION = equal(C(n, x) - R(x), p(x))
ZEROS = for_all(k, index(k), equal(p(zero), 0))
DISTINCT = for_all((k, l), index(k), index(l), unequal(k, l), unequal(zero, sympy.cos(angle(l))))
REGULAR = for_all(k, index(k), unequal(f(angle(k))))
SCALED = for_all((k, l), index(k), index(l), equal(w(k, l), f(angle(k)) * C(l, zero)))
EXTENDED = tuple(for_all((k, j), index(k), each) for each in mirrored(w(k, j)))

REASONS = {
    LEFT_CONDITION: "The basis meets the left boundary condition.",
    RIGHT_CONDITION: prose("The right boundary condition is $p = 0$."),
    ZEROS: prose("Each frequency gives a zero of $p$."),
    DISTINCT: prose(r"The frequencies are different, and lie in $[0, \pi]$."),
    REGULAR: "The scaling of a row is not zero.",
    SCALED: "An entry is a mark at a zero, times the scaling of its row.",
    EXTENDED[0]: "Each row has the symmetry of the left mirror.",
    EXTENDED[1]: "Each row has the symmetry of the right mirror.",
}
POLYNOMIAL_TRANSFORM = LEFT_CONDITION, RIGHT_CONDITION, ZEROS, DISTINCT, REGULAR, SCALED


CORNERS = implies(
    at_least(n, 2),
    all_of(
        equal(2 * x * C(0, x), BETAS[0] * C(0, x) + BETAS[1] * C(1, x)),
        for_all(l, index(l, n - 1, 1), equal(2 * x * C(l, x), C(l - 1, x) + C(l + 1, x))),
        equal(2 * x * C(n - 1, x), BETAS[2] * C(n - 2, x) + BETAS[3] * C(n - 1, x), p(x)),
    ),
)
"""The columns of twice the shift matrix, as in equation (97)."""


def entries_at(dtt: SymbolicDTT, size: int) -> ExactMatrix:
    """Return the matrix that the symbolic frequencies and waves give at one size."""
    turn = (dtt.angle / sympy.pi).subs(n, size)
    angles = [Fraction(turn.xreplace({k: sympy.Integer(row)})) for row in range(size)]
    return wave_matrix(dtt.left.wave, angles, [place + dtt.left.offset for place in range(size)])


@cache
def transform(dtt: SymbolicDTT) -> Proof:
    """Prove the boundary conditions, the zeros, the scaling function and the entries of one DTT."""
    return COLUMNS.prove(at_every_size(*POLYNOMIAL_TRANSFORM), dtt, reasons=REASONS)
