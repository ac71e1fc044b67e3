"""Diagonals D and E for which √D·P·√E is orthogonal, where P has the rows that begin with 1.

If E makes a tridiagonal shift matrix symmetric, then by Christoffel–Darboux the row at a zero α of
p has the norm E_(n-1)·c_(n-1)·P_(n-1)(α)·p'(α), and D is its reciprocal. On a ring, the rows are
the powers of the n-th roots of unity, times the powers of one constant.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

import sympy
from sympy import I, exp, pi

from workbench.display import Equation, Words, prose
from workbench.display.words import listed
from workbench.exact import x
from workbench.general.methods.by_position import Defined, coefficient
from workbench.general.methods.determinant import Basis, Determinant
from workbench.general.methods.line import Line, OnLine, required
from workbench.general.methods.related import Filter, Reversed
from workbench.general.methods.rows import Rows, in_angle
from workbench.general.methods.zeros import Zeros, at_level
from workbench.models.core.shift import POSITION as k
from workbench.models.formulas import Branch
from workbench.proof import Proof
from workbench.proof.arguing import decide
from workbench.proof.logic import equal, index
from workbench.proof.textbook import methods
from workbench.stored import Storable

_ORTHOGONAL = prose(
    r"has an orthogonal $\sqrt{D} \cdot P \cdot \sqrt{E}$, where $P$ holds the rows that "
    "begin with $1$, with "
)
_IF_POSITIVE = ", provided that the coefficients are real and these weights finite and positive"


@dataclass(frozen=True)
class ClosedNorm(Storable):
    """The norm of a row in the band, as a rational function whose variable x stands for z."""

    top: sympy.Expr
    below: sympy.Expr
    quotient: sympy.Expr
    """(1 - z²)·(below·(1 - z²)·norm - top), over the bands' factor of p."""


@dataclass(frozen=True)
class Weighted(OnLine):
    """The weights of a tridiagonal shift matrix."""

    fact: ClassVar[str] = methods.ORTHOGONALITY

    known: Rows | Determinant | Defined
    columns: sympy.Expr
    rows: tuple[tuple[Branch, sympy.Expr], ...]
    """D at the eigenvalues of each branch."""
    closed: ClosedNorm | None

    def claim(self) -> Words:
        line = self.line
        D, E = (sympy.IndexedBase(line.fresh(letter)) for letter in "DE")
        rows = (
            (Equation((D[k], w)), " wherever ", b.eigenvalue, " is an eigenvalue")
            for b, w in self.rows
        )
        is_secular = self.closed and any(branch.equation is not None for branch, _ in self.rows)
        off_edge = (", and that ", sympy.sin(line.theta), " is not zero") if is_secular else ""
        weights = listed([Equation((E[line.l], self.columns)), *rows], "; ")
        return _ORTHOGONAL, weights, _IF_POSITIVE, off_edge

    def premises(self) -> Iterator[Proof]:
        line, known, n = self.line, self.known, self.line.size
        source = known.zeros.determinant if isinstance(known, Rows) else known
        start = source if isinstance(source, Defined) else source.start
        is_tridiagonal = (
            known.line == line
            and isinstance(start, Basis | Defined)
            and getattr(source, "constant", 1) == 1
            and len(line.conditions) == 2
            and dict(line.conditions[1][1]).keys() <= {n - 1, n - 2}
        )
        yield from required(is_tridiagonal, "The shift matrix is tridiagonal, and has a basis.")
        if not is_tridiagonal or not isinstance(start, Basis | Defined):
            return
        yield line.is_natural(n - 2)
        yield from known.premises()
        yield from self._symmetry()
        norm = norm_of(line, start.basis, source.polynomial, self.columns)
        for branch, weight in self.rows:
            if self.closed and isinstance(known, Rows) and branch.angle is not None:
                yield from self._in_band(known.zeros, branch, weight, norm)
            elif weight != 1 / (value := norm.xreplace({x: branch.eigenvalue})):
                is_row = isinstance(known, Rows) and branch in known.zeros.isolated
                yield from (
                    self._by_sum(branch, weight) if is_row else _is_reciprocal(line, weight, value)
                )

    def _by_sum(self, branch: Branch, weight: sympy.Expr) -> Iterator[Proof]:
        """Prove the weight of an isolated row by adding up its squares."""
        assert branch.row is not None
        line, n, first = self.line, self.line.size, self.line.at(branch.row, 0)

        def term(at: sympy.Expr | int, is_first: bool = False, is_last: bool = False) -> sympy.Expr:
            return _column(line, self.columns, at, is_first, is_last) * line.at(branch.row, at) ** 2

        inside = sympy.Sum(term(line.l), (line.l, 1, n - 2))
        yield from line.is_nonzero(first)
        total = term(0, is_first=True) + inside + term(n - 1, is_last=True)
        yield from _is_reciprocal(line, weight, total / first**2)

    def _symmetry(self) -> Iterator[Proof]:
        """Prove that the edge from each mark to the next weighs as much as the edge back."""
        line, n = self.line, self.line.size
        left, right = (dict(terms) for _, terms in line.conditions)

        def sides(at: sympy.Expr | int, is_first: bool, is_last: bool) -> sympy.Tuple:
            on, back = coefficient(line, 1, at), coefficient(line, -1, at + 1)
            if is_first and 1 in left:
                on += coefficient(line, -1, 0) * left[1]
            if is_last and n - 2 in right:
                back += coefficient(line, 1, at + 1) * right[n - 2]
            here = _column(line, self.columns, at, is_first, False)
            there = _column(line, self.columns, at + 1, False, is_last)
            return _with_one_product(sympy.Tuple(on * here, back * there))

        label = "The weights make the matrix symmetric, "
        for at in line.places:
            yield line.formula(*sides(at, False, False), label=label + "inside")
        yield line.formula(*sides(0, True, False), label=label + "at the left end")
        yield line.formula(*sides(n - 2, False, True), label=label + "at the right end")
        if n.xreplace(at_size := {line.letter: sympy.Integer(line.least)}) == 2:
            both = _with_one_product(sides(0, True, True).xreplace(at_size))
            yield line.formula(*both, label=label + "if it has two marks")

    def _in_band(
        self, zeros: Zeros, branch: Branch, weight: sympy.Expr, norm: sympy.Expr
    ) -> Iterator[Proof]:
        assert self.closed is not None and branch.angle is not None
        line, closed, z = self.line, self.closed, zeros.z
        is_plain = [(band.branches, band.radius, band.remainder) for band in zeros.bands] == [
            ((branch,), None, None)
        ]
        yield from required(is_plain and not branch.count.has(sympy.floor), "There is one band.")
        yield from required(x not in z.diff(x).free_symbols, "The coefficients are constant.")
        yield from line.is_polynomial(closed.quotient)
        level = sympy.Dummy()
        point = (level - z.xreplace({x: sympy.S.Zero})) / z.diff(x)
        in_z = at_level(norm, z, level).xreplace({x: point}).xreplace({level: x})
        miss = (1 - x**2) * (closed.below * (1 - x**2) * in_z - closed.top)
        label: Words = "The norm has a closed form at each zero"
        if z != x:
            label = label, ", with ", x, " in the place of ", z
        yield line.formula(miss, closed.quotient * zeros.moving, label=label)
        # The angles rise with k, so only the first can be 0 and only the last π.
        ends = {sympy.S.Zero: 0, branch.count - 1: pi} if branch.equation is None else {}
        edges = {
            row: at for row, at in ends.items() if sympy.cancel(branch.angle.subs(k, row) - at) == 0
        }
        for row, at in edges.items():
            value = _in_case(weight, {k - each: each == row for each in edges}).xreplace({k: row})
            edge = in_angle(line, branch.eigenvalue, branch).xreplace({line.theta: sympy.S(at)})
            yield from _is_reciprocal(line, value, norm.xreplace({x: edge}))
        inside = in_angle(line, _in_case(weight, {k - row: False for row in edges}), branch)
        value = (closed.top / closed.below / (1 - x**2)).xreplace({x: sympy.cos(line.theta)})
        yield from _is_reciprocal(line, inside, value)


@dataclass(frozen=True)
class OnRing(OnLine):
    """The weights of a model whose rows are powers."""

    fact: ClassVar[str] = methods.ORTHOGONALITY

    known: Rows | Filter | Reversed
    columns: sympy.Expr
    weight: sympy.Expr

    def claim(self) -> Words:
        D, E = (sympy.IndexedBase(self.line.fresh(letter)) for letter in "DE")
        weights = Equation((E[self.line.l], self.columns)), " and ", Equation((D[k], self.weight))
        phases = sympy.Tuple(self.line.conditions).atoms(exp)
        has_phase = any(phase.free_symbols for phase in phases)
        return _ORTHOGONAL, weights, ", provided that the parameters are real" * has_phase

    def premises(self) -> Iterator[Proof]:
        line, n, l, (branch, *others) = self.line, self.line.size, self.line.l, self.known.branches
        is_one = self.known.line == line and not others and branch.count == n
        yield from required(is_one and branch.row is not None, "One formula gives all the rows.")
        yield from self.known.premises()
        if branch.row is None:
            return
        first = line.at(branch.row, 0)
        yield from required(not (first.is_Add or first.has(sympy.Piecewise)), "A row is a power.")
        ratio = sympy.powsimp(sympy.expand(line.at(branch.row, 1) / first))
        start = ratio.xreplace({k: sympy.S.Zero})
        turn = exp(2 * pi * I * k * l / n)
        is_forward = sympy.expand(ratio.diff(k) / ratio * n - 2 * pi * I) == 0
        powers = sympy.Mul(*(_power(part, l) for part in sympy.Mul.make_args(start)))
        wave = turn if is_forward else 1 / turn
        yield from line.holds("A row is a power", branch.row, first * powers * wave)
        squares = (_power(_modulus(part), 2 * l) for part in sympy.Mul.make_args(start))
        yield line.formula(
            self.columns * sympy.Mul(*squares), 1, label="The weights undo its growth"
        )
        m, j, size = sympy.symbols("m j n")
        total = sympy.Sum(exp(2 * pi * I * (k - m) * j / size), (j, 0, size - 1))
        law = equal(total, size * sympy.KroneckerDelta(k, m))
        yield decide(index(k), index(m), law, label="The roots of unity add up to zero")
        yield from _is_reciprocal(line, self.weight, n)


def norm_of(line: Line, basis: sympy.Expr, p: sympy.Expr, columns: sympy.Expr) -> sympy.Expr:
    """Return the norm of the row at a zero x of p. A last c that is zero is left out."""
    last = line.size - 1
    c = sympy.factor(coefficient(line, 1, last)) or sympy.S.One
    return _column(line, columns, last, False, True) * c * line.at(basis, last) * p.diff(x)


def _is_reciprocal(line: Line, weight: sympy.Expr, norm: sympy.Expr) -> Iterator[Proof]:
    if weight != 1 / norm:
        yield line.formula(1 / weight, norm, label="The weight is the reciprocal of the norm")


def _in_case(formula: sympy.Expr, zero: dict[sympy.Expr, bool]) -> sympy.Expr:
    """Return a formula in cases, where it is known of some expressions whether they are zero."""
    known = zero | {-gap: is_zero for gap, is_zero in zero.items()}
    conditions = (each for each in formula.atoms(sympy.Eq) if each.lhs - each.rhs in known)
    return formula.xreplace({each: sympy.S(known[each.lhs - each.rhs]) for each in conditions})


def _column(
    line: Line, columns: sympy.Expr, at: sympy.Expr | int, is_first: bool, is_last: bool
) -> sympy.Expr:
    return line.at(_in_case(columns, {line.l: is_first, line.l - line.size + 1: is_last}), at)


def _with_one_product(sides: sympy.Tuple) -> sympy.Tuple:
    """Write out the products of a known length, and split the last factor off the longer of two."""
    for whole in sides.atoms(sympy.Product):
        j, first, top = whole.limits[0]
        if top.is_Integer:
            sides = sides.xreplace({whole: whole.doit()})
        elif sides.has(shorter := sympy.Product(whole.function, (j, first, top - 1))):
            sides = sides.xreplace({whole: shorter * whole.function.subs(j, top)})
    return sides


def _power(part: sympy.Expr, whole: sympy.Expr) -> sympy.Expr:
    base, exponent = part.as_base_exp()
    return base ** (exponent * whole)


def _modulus(part: sympy.Expr) -> sympy.Expr:
    """Return the absolute value of a power, where the letters in its exponent are real."""
    base, exponent = part.as_base_exp()
    real = {letter: sympy.Dummy(positive=True) for letter in exponent.free_symbols}
    if base is sympy.E and sympy.re(exponent.xreplace(real)) == 0:
        return sympy.S.One
    return sympy.Abs(base) ** exponent if exponent.xreplace(real).is_real else sympy.Abs(part)
