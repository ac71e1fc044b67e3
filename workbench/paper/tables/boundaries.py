"""Tables VI, VII, IX and XI, which are laid out by the left and right boundary condition."""

from __future__ import annotations

from itertools import groupby

import sympy
from sympy import cos, sin

from workbench.exact import x
from workbench.general.dtts import SymbolicDTT, n, symbolic_dtts, theta
from workbench.general.spectrum import COLUMNS, RIGHT_CONDITION
from workbench.notation import C, T, U, V, W
from workbench.paper.proofs.trigonometric.dtts import corners, sixteen, theorem_12
from workbench.paper.proofs.trigonometric.periods import periods
from workbench.paper.settling import agree, illustrated
from workbench.paper.tables.recipe import Derivation, Recipe
from workbench.proof import Equation, Words
from workbench.proof.logic import for_all

s = sympy.IndexedBase("s")


def _grid() -> list[list[SymbolicDTT]]:
    """Return the DTTs with a row for each left condition and a column for each right one."""
    return [list(row) for _, row in groupby(symbolic_dtts(), key=lambda dtt: dtt.left)]


def _left_condition(dtt: SymbolicDTT) -> Equation:
    depth, factor = dtt.left.condition
    return Equation((s[-1], factor * s[depth]))


def _right_condition(dtt: SymbolicDTT) -> Equation:
    depth, factor = dtt.right.condition
    return Equation((s[n], factor * s[n - 1 - depth]))


def _periods() -> Derivation:
    def sides(model: str, n: int) -> tuple[int | None, sympy.Expr]:
        dtt = dtts[model]
        return dtt.model(n).period, dtt.period.subs("n", n)

    dtts = {dtt.name: dtt for dtt in symbolic_dtts()}
    rows = [(row[0].kind, *(dtt.period for dtt in row)) for row in _grid()]
    instances = agree("The models have these periods", sides, model=dtts, n=(2, 8))
    return Derivation(rows, illustrated(periods(symbolic_dtts()), instances))


def _identities() -> Derivation:
    rows = [(row[0].kind, *(dtt.polynomial for dtt in row)) for row in _grid()]
    return Derivation(rows, COLUMNS.prove_all(for_all(n, RIGHT_CONDITION), sixteen()))


def _modules() -> Derivation:
    rows: list[tuple[Words, ...]] = []
    for row in _grid():
        first = row[0]
        rows.append((_left_condition(first), *(dtt.name for dtt in row), first.scaling, first.kind))
        rows.append(("", *(dtt.polynomial for dtt in row), "", ""))
    return Derivation(rows, theorem_12())


def _corners() -> Derivation:
    grid = _grid()
    rows = [
        (_left_condition(left), *left.betas[:2], _right_condition(right), *right.betas[2:])
        for left, right in zip((row[0] for row in grid), grid[0], strict=True)
    ]
    numbers = [[sympy.S(cell) if isinstance(cell, int) else cell for cell in row] for row in rows]
    return Derivation(numbers, corners())


_LEFT = [Equation((s[-1], value)) for value in (s[1], sympy.S.Zero, s[0], -s[0])]
_RIGHT = [Equation((s[n], value)) for value in (s[n - 2], sympy.S.Zero, s[n - 1], -s[n - 1])]
_beta = sympy.symbols("beta1:5")

PERIODS = Recipe(
    "VI",
    "VIII-A",
    "The periods of the 16 monomial extensions",
    "The basis selects the row, and the right boundary condition the column.",
    ("Basis", *(Equation((C(n), value)) for value in (C(n - 2), 0, C(n - 1), -C(n - 1)))),
    [
        ("T", 2 * n - 2, 4 * n, 2 * n - 1, 4 * n - 2),
        ("U", 4 * n, 2 * n + 2, 4 * n + 2, 2 * n + 1),
        ("V", 2 * n - 1, 4 * n + 2, 2 * n, 4 * n),
        ("W", 4 * n - 2, 2 * n + 1, 4 * n, 2 * n),
    ],
    _periods,
)

IDENTITIES = Recipe(
    "VII",
    "VIII-B",
    "Identities among the Chebyshev polynomials",
    "Each entry is its heading in product form, with $C$ replaced by the letter of the row.",
    ("Basis", C(n) - C(n - 2), C(n), C(n) - C(n - 1), C(n) + C(n - 1)),
    [
        ("T", 2 * U(n - 2) * (x**2 - 1), T(n), (x - 1) * W(n - 1), (x + 1) * V(n - 1)),
        ("U", 2 * T(n), U(n), V(n), W(n)),
        ("V", 2 * W(n - 1) * (x - 1), V(n), 2 * U(n - 1) * (x - 1), 2 * T(n)),
        ("W", 2 * V(n - 1) * (x + 1), W(n), 2 * T(n), 2 * U(n - 1) * (x + 1)),
    ],
    _identities,
)

MODULES = Recipe(
    "IX",
    "VIII-B",
    "The 16 DTTs and their modules",
    (
        "The left boundary condition selects a row, and with it the basis and the scaling "
        "function, in which ",
        Equation((x, cos(theta))),
        ". The right one selects the transform, with its polynomial $p$ below it.",
    ),
    ("Left", *_RIGHT, "Scaling", "Basis"),
    [
        (_LEFT[0], "DCT-1", "DCT-3", "DCT-5", "DCT-7", 1, "T"),
        ("", 2 * U(n - 2) * (x**2 - 1), T(n), (x - 1) * W(n - 1), (x + 1) * V(n - 1), "", ""),
        (_LEFT[1], "DST-3", "DST-1", "DST-7", "DST-5", sin(theta), "U"),
        ("", 2 * T(n), U(n), V(n), W(n), "", ""),
        (_LEFT[2], "DCT-6", "DCT-8", "DCT-2", "DCT-4", cos(theta / 2), "V"),
        ("", 2 * W(n - 1) * (x - 1), V(n), 2 * U(n - 1) * (x - 1), 2 * T(n), "", ""),
        (_LEFT[3], "DST-8", "DST-6", "DST-4", "DST-2", sin(theta / 2), "W"),
        ("", 2 * V(n - 1) * (x + 1), W(n), 2 * T(n), 2 * U(n - 1) * (x + 1), "", ""),
    ],
    _modules,
)

CORNERS = Recipe(
    "XI",
    "VIII-D",
    "The corners of the shift matrix",
    "Twice the shift matrix has ones beside its diagonal, except at the ends. The left condition "
    "gives the top of its first column, and the right one the foot of its last.",
    ("Left", *_beta[:2], "Right", *_beta[2:]),
    [
        (_LEFT[0], 0, 2, _RIGHT[0], 2, 0),
        (_LEFT[1], 0, 1, _RIGHT[1], 1, 0),
        (_LEFT[2], 1, 1, _RIGHT[2], 1, 1),
        (_LEFT[3], -1, 1, _RIGHT[3], 1, -1),
    ],
    _corners,
)
