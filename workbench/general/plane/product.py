"""The method for a stencil that is a filter h on two lines, and how it is filled in.

If the conditions of each axis hold of its line's extension, then the shift matrix is h of two
Kronecker factors. So its eigenvalues are h at each pair of the lines' eigenvalues, and the product
of two rows is a row. The method is trusted as those of ``general.methods`` are.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

import sympy

from workbench.display import Equation, Words
from workbench.display.words import listed
from workbench.exact import x
from workbench.general.arguments.filled import line_of, method_of, narrow_start
from workbench.general.methods.determinant import Basis, Solutions
from workbench.general.methods.line import Line, OnLine, Terms, in_range, notion, required
from workbench.general.methods.related import Filter, Reversed, are_implied, symbol
from workbench.general.methods.rows import Rows
from workbench.general.plane.solved import SolvedPlane
from workbench.general.plane.spectrum import PlaneBranch
from workbench.general.sizes import Sizes
from workbench.models.core.boundary import Boundary
from workbench.models.core.shift import Shift
from workbench.models.formulas import Branch
from workbench.models.formulas.one_way import OneWay
from workbench.models.formulas.three_term import ThreeTerm
from workbench.models.plane.stencil import POSITIONS, oriented
from workbench.polynomials import FAMILIES
from workbench.proof import Proof
from workbench.proof.logic import Statement
from workbench.stored import Storable

_Y = sympy.Symbol("y")


@dataclass(frozen=True)
class Along(Storable):
    """One axis: its line, and the conditions of the plane, which may reach further."""

    known: Rows | Filter | Reversed
    conditions: tuple[tuple[sympy.Expr, Terms], ...]
    solutions: Basis | Solutions | None = None
    quotients: tuple[tuple[sympy.Expr, ...], ...] = ()
    """Each condition as a combination of the line's own, unless they are the same."""


@dataclass(frozen=True)
class OnLines(OnLine):
    """The spectrum of a constant stencil on a rectangle. ``line`` is that of the first axis."""

    stencil: Terms
    axes: tuple[Along, Along]
    response: sympy.Expr
    """h(x, y)."""
    branches: tuple[PlaneBranch, ...]

    def claim(self) -> Words:
        v, (k, l) = sympy.IndexedBase(self.line.fresh("v")), POSITIONS
        stencil = sympy.Add(*(c * v[k + i, l + j] for (i, j), c in self.stencil))

        def mark(axis: int, at: sympy.Expr) -> sympy.Expr:
            return v[oriented(axis, at, POSITIONS[1 - axis])]

        conditions = (
            Equation((mark(axis, outside), sympy.Add(*(c * mark(axis, at) for at, c in terms))))
            for axis, along in enumerate(self.axes)
            for outside, terms in along.conditions
        )
        rows = (
            (b.sentence(), "" if b.row is None else (", with the row ", b.row))
            for b in self.branches
        )
        first, second = (axis.known.line.size for axis in self.axes)
        return (
            ("The stencil ", stencil, " with ", listed(conditions), " on ", first, " by ", second),
            (" marks has the eigenvalues ", listed(rows, "; ")),
            ", where each row that is not zero is a left eigenvector",
        )

    def conclusion(self) -> Statement:
        first, second = (axis.known.line for axis in self.axes)
        return in_range(
            notion(self.claim()), first, second, others=sympy.Tuple(self.stencil).free_symbols
        )

    def premises(self) -> Iterator[Proof]:
        line, lines = self.line, [axis.known.line for axis in self.axes]
        pairs = list(product(*(axis.known.branches for axis in self.axes)))
        is_constant = all(len(each.stencils) == 1 for each in lines)
        has_shape = line == lines[0] and is_constant and len(pairs) == len(self.branches)
        yield from required(has_shape, "There is a branch for each pair of the lines' branches.")
        if not has_shape:
            return
        for at, (axis, variable) in enumerate(zip(self.axes, (x, _Y), strict=True)):
            yield from axis.known.premises()
            reach = tuple((offset[at], sympy.S.One) for offset, _ in self.stencil)
            wide = replace(lines[at], stencils=(reach,), conditions=axis.conditions)
            yield from wide.is_determined()
            response = self.response.xreplace(
                {_Y if variable == x else x: sympy.Dummy(), variable: x}
            )
            if axis.solutions is not None:
                yield from are_implied(wide, lines[at], axis.solutions, axis.quotients, response)
            else:
                yield from required(
                    axis.conditions == lines[at].conditions, "The ends are the line's."
                )
                yield from line.is_polynomial(response)
        u, w = (line.fresh(letter) for letter in ("u_0", "w_0"))
        stencil = sympy.Add(*(c * u**i * w**j for (i, j), c in self.stencil))
        shifts = (
            symbol(each.stencils[0]).xreplace({x: s}) for each, s in zip(lines, (u, w), strict=True)
        )
        label = "The stencil is a polynomial in the shifts of the two lines"
        yield line.formula(stencil, self._at(*shifts), label=label)
        for branch, pair in zip(self.branches, pairs, strict=True):
            yield from self._is_pair(branch, pair, lines)

    def _at(self, first: sympy.Expr, second: sympy.Expr) -> sympy.Expr:
        return self.response.xreplace({x: first, _Y: second})

    def _is_pair(
        self, branch: PlaneBranch, pair: tuple[Branch, ...], lines: list[Line]
    ) -> Iterator[Proof]:
        """Prove that a branch is made of one branch of each line, in the letters of its axis."""
        values, rows, equations = [], [], []
        for part, line, index, position in zip(pair, lines, branch.indices, POSITIONS, strict=True):
            own = POSITIONS[0] if part.equation is None else line.theta
            names = {own: index, line.l: position}
            values.append(part.eigenvalue.xreplace(names))
            rows.append(part.row and part.row.xreplace(names))
            equations.append(part.equation and part.equation.xreplace(names))
        taken = sympy.Tuple(self.stencil, *POSITIONS).free_symbols
        are_new = len({*branch.indices} - taken) == 2
        counts = tuple(part.count for part in pair)
        is_alike = are_new and (branch.counts, branch.equations) == (counts, tuple(equations))
        yield from required(is_alike, "A branch has the counts and the equations of the lines.")
        label = "That polynomial maps the eigenvalues"
        yield self.line.formula(branch.eigenvalue, self._at(*values), label=label)
        if branch.row is not None:
            yield from required(None not in rows, "Both lines have rows.")
            made = sympy.Mul(*filter(None, rows))
            yield self.line.formula(branch.row, made, label="A row is the product of two rows")


def on_lines(model: SolvedPlane) -> OnLines | None:
    """Return the method, unless a seam is askew, a size is fixed or the stencil varies."""
    has_letters = all(isinstance(size, Sizes) for size in model.sizes)
    if model.glued_axis is not None or not has_letters or not model.shift.is_constant:
        return None
    axes = _along(model, 0), _along(model, 1)

    def k_fold(axis: int, k: int) -> sympy.Expr:
        member = FAMILIES["T"][k].to_sympy() if model.axes[axis].shift.is_space else x**k
        return member.xreplace({x: (x, _Y)[axis]})

    taps = model.taps.items()
    h = sympy.Add(*(c.to_sympy() * k_fold(0, a) * k_fold(1, b) for (a, b), c in taps))
    stencil = tuple((sympy.Tuple(*at), c.to_sympy()) for at, c in model.terms.items())
    return OnLines(axes[0].known.line, stencil, axes, h, tuple(model.spectrum))


def _along(model: SolvedPlane, axis: int) -> Along:
    own, reach = model.lines[axis], {at[axis]: sympy.S.One for at in model.terms}
    known, formulas = method_of(own.formulas, own.shown), own.formulas
    assert isinstance(known, Rows | Filter | Reversed)
    if (seam := model.seams[axis]) is None:
        left, right = (edge.straight for edge in model.edges[2 * axis : 2 * axis + 2])
        assert left is not None and right is not None
    else:
        depths, one = range(max(map(abs, reach))), sympy.S.One
        left = Boundary(
            "left", tuple({(0, -1 - j): one, (1, -1 - j): -1 / seam.factor} for j in depths)
        )
        right = Boundary("right", tuple({(1, j): one, (0, j): -seam.factor} for j in depths))
    wide = replace(own.problem, shift=Shift(reach), left=left, right=right)
    conditions = line_of(wide, own.shown, repeats=False).conditions
    if conditions == known.line.conditions or not isinstance(formulas, OneWay | ThreeTerm):
        return Along(known, conditions)
    quotients = tuple(formulas.quotients(wide.relation(mark)) or () for mark in wide.outside)
    return Along(known, conditions, narrow_start(formulas, own.shown), quotients)
