"""Transforms, their modules and their factorisations, written in the paper's notation."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby
from typing import Any

import sympy

from workbench import display
from workbench.algorithms.rewriting import Part
from workbench.display import Formula, words
from workbench.exact import ZERO, Number, Sparse, cos_pi, exp_pi, x
from workbench.exact.cyclotomic import Cyclotomic
from workbench.notation import KINDS, T
from workbench.trigonometric import DFT, Transform

_SUMMANDS_SHOWN = 6
_MOST_ROOTS_IN_AN_ENTRY = 6


EQUALS, TIMES = Formula(" = ", " = "), Formula("·", r"\, ")
PLUS, KRONECKER = Formula(" ⊕ ", r" \oplus "), Formula(" ⊗ ", r" \otimes ")
ARROW, TRANSPOSED = Formula(" → ", r" \to "), Formula("ᵀ", r"^{\mathsf{T}}")
DOTS = Formula("…", r"\cdots")


def letter(name: str) -> Formula:
    return Formula(name, name)


def upright(name: str) -> Formula:
    """Return a name such as DCT-2, which stays text whatever it holds."""
    return Formula(name, words.math(name))


def expression(value: sympy.Expr) -> Formula:
    return Formula(words.text(value), words.math(value))


def stacked(lines: Iterable[str], gap: str = "1ex") -> str:
    """Return lines of LaTeX one under another, far enough apart for matrices not to touch."""
    return display.latex_array([[rf" \\[{gap}] ".join(lines)]], "l")


def in_full(matrix: Sparse) -> Formula | None:
    """Return a matrix that is small enough to stand in an equation."""
    rows, n = matrix.rows, matrix.width
    is_diagonal = all(row.keys() == {i} for i, row in enumerate(rows))
    if n != len(rows) or n > (4 if is_diagonal else 2):
        return None
    if not all(map(_is_short, matrix.entries.values())):
        return None
    cells = [[expression(row.get(j, ZERO).to_sympy()) for j in range(n)] for row in rows]
    if is_diagonal:
        return upright("diag") + letter(", ").join(cells[i][i] for i in range(n)).bracketed()
    text = "; ".join(", ".join(cell.text for cell in row) for row in cells)
    return Formula(f"[{text}]", display.latex_matrix([[c.latex for c in row] for row in cells]))


def _is_short(value: Number) -> bool:
    if not isinstance(value, Cyclotomic) or value.reciprocal is not None:
        return True
    return len(value.terms) <= _MOST_ROOTS_IN_AN_ENTRY


def name_of(whole: Transform) -> Formula:
    """Return the name. A polynomial transform has a bar, or in plain text a leading p."""
    if whole.size == 1:
        value = expression(whole.entry(0, 0).to_sympy())
        return Formula(f"[{value.text}]", rf"\left[{value.latex}\right]")
    name = upright(whole.kind.name)
    if not whole.is_unscaled_form:
        name = Formula(f"p{name.text}", rf"\overline{{{name.latex}}}")
    return name.indexed(whole.size) + letter(f"({whole.r})" * whole.is_skew)


def module_of(whole: Transform) -> Formula:
    """Return C[x]/p, with p as a product of Chebyshev polynomials and linear factors."""
    n = whole.degree
    if isinstance(whole.kind, DFT):
        factors = [x**n - exp_pi(-whole.r).to_sympy()]
    elif whole.is_skew:
        factors = [(T(n) if n > 1 else x) - cos_pi(whole.r).to_sympy()]
    else:
        ends = [end for end, turn in ((1, 0), (-1, whole.unit)) if turn in whole.turns]
        kind = KINDS[whole.kind.group]
        factors = [x - end for end in ends]
        factors += [kind(whole.size - len(ends))] * (whole.size > len(ends))
    written = [
        expression(factor).bracketed() if factor.is_Add else expression(factor)
        for factor in factors
    ]
    p = TIMES.join(written)
    return Formula("C[x]/", r"\mathbb{C}[x]/") + (p.bracketed() if len(written) > 1 else p)


def elided_sum(parts: Sequence[Transform], write: Callable[[Transform], Formula]) -> Formula:
    shown = display.elided(len(parts), _SUMMANDS_SHOWN)
    return PLUS.join(DOTS if at is None else write(parts[at]) for at in shown)


def direct_sum_of(parts: Sequence[Part], name: Callable[[Any], Formula] = name_of) -> Formula:
    """Return the direct sum as a factor, with a run of equal parts as a Kronecker product."""
    runs = [
        (part, len(list(run)))
        for part, run in groupby(parts, lambda part: None if part.is_identity else part)
    ]

    def written(part: Part | None, count: int) -> Formula:
        copies = letter("I").indexed(count)
        if part is None:
            return copies
        if count == 1:
            return name(part)
        product = copies + KRONECKER + name(part)
        return product.bracketed() if len(runs) > 1 else product

    shown = display.elided(len(runs), _SUMMANDS_SHOWN)
    formula = PLUS.join(DOTS if at is None else written(*runs[at]) for at in shown)
    return formula.bracketed() if len(parts) > 1 else formula
