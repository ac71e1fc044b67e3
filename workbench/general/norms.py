"""The weights that make the transform of a general model orthogonal (Theorem 16), for every n.

The weights E of the columns make the shift matrix symmetric: c_l·E_l = a_(l+1)·E_(l+1), with the
conditions folded into the first c and the last a. By Christoffel–Darboux, the row at a zero α of p
then has the norm E_(n-1)·c_(n-1)·P_(n-1)(α)·p'(α), and D holds the reciprocals.

For constant coefficients that norm has a closed form. Write a condition as a polynomial Λ in
u = exp(jθ), which shifts the phase of a row by arg Λ. The total phase Φ(θ) of both conditions and
of the n + 1 steps between them is a multiple of π at each zero, and the norm is |Λ|²·Φ'/(2·sin²θ).
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import product

import sympy

from workbench.errors import Undecided
from workbench.exact import ONE, ZERO, Polynomial, Vector, X, number, x
from workbench.general.extension import narrow, whole_ring
from workbench.general.methods.weights import ClosedNorm
from workbench.general.varying import Varying, coefficient
from workbench.models.core.shift import POSITION as k
from workbench.models.formulas import Branch, Formulas, Problem, written
from workbench.models.formulas.angles import Grid
from workbench.models.formulas.circle import polar_roots
from workbench.models.formulas.one_way import Mirrored
from workbench.models.formulas.three_term import InBand, Ring, ThreeTerm
from workbench.models.formulas.waves import Waves
from workbench.notation import U
from workbench.polynomials import FAMILIES


@dataclass(frozen=True)
class Weights:
    """E in column l, D for each branch, and what their proof and their derivation need."""

    columns: sympy.Expr
    rows: tuple[sympy.Expr, ...]
    reasons: tuple[str, ...]
    """How each D came about, unless it is the formula of Christoffel–Darboux as it stands."""
    branches: tuple[Branch, ...] = ()
    """Those of the tridiagonal shift. A ring has none."""
    last_factor: sympy.Expr = sympy.S.One
    closed: ClosedNorm | None = None


def weights(formulas: Formulas) -> Weights:
    """Return the weights of the polynomial transform, or of the rows of a ring."""
    inner = narrow(formulas)
    if (ring := whole_ring(inner)) and inner.problem.period == 1:
        return _on_ring(formulas.problem, ring, is_mirrored=isinstance(formulas, Mirrored))
    if (
        isinstance(inner, ThreeTerm | Varying)
        and inner.basis is not None
        and inner.problem.reach == (1, 1)
    ):
        right = inner.problem.equations[1, 0]
        if all(a == 1 and b >= -2 for a, b in right):
            _require_real(inner.problem)
            return (_Constant if inner.problem.period == 1 else _Tridiagonal)(inner).weights()
    raise Undecided(
        "Weights for every n are known for a ring with constant coefficients, and for a "
        "tridiagonal shift matrix whose marks are polynomials in x."
    )


def _require_real(problem: Problem) -> None:
    conditions = (
        c for end in (problem.left, problem.right) for e in end.equations for c in e.values()
    )
    for c in (*problem.shift.coefficients.values(), *conditions):
        if any(part.is_number and not part.is_real for part in sympy.preorder_traversal(c)):
            raise Undecided(
                f"Christoffel–Darboux gives weights for real coefficients, and {c} is not real."
            )


def _on_ring(problem: Problem, ring: Ring, *, is_mirrored: bool) -> Weights:
    l, n = problem.letters.l, problem.size
    radius, _ = polar_roots(ring.twist, ring.count)
    columns = (sympy.Abs(written.tidy(ring.twist)) ** (-2 * l / n)) if radius != 1 else sympy.S.One
    if is_mirrored:
        columns = 1 / columns
    reason = "the n-th roots of unity add up to zero"
    if written.tidy(ring.twist).free_symbols and radius == 1:
        reason += "; the phase of the twist is taken to be real"
    return Weights(columns, (1 / n,), (reason,))


class _Tridiagonal:
    """The weights by the Christoffel–Darboux formula as it stands."""

    def __init__(self, formulas: ThreeTerm | Varying) -> None:
        self.formulas, self.problem = formulas, formulas.problem
        self.l, self.n = self.problem.letters.l, self.problem.size

    def coefficient(self, offset: int, at: sympy.Expr | int) -> sympy.Expr:
        """Return a or c at a position."""
        return coefficient(self.problem, offset, at, 1)

    def _folded(self, end: int) -> sympy.Expr:
        """Return the first c or the last a, with the share of the condition."""
        at, inwards = (self.n - 1, -1) if end else (0, 1)
        share = self.problem.equations[end, end - 1].get((end, -2 if end else 1), ZERO)
        outer = self.coefficient(-inwards, at) * written.tidy(share) if share else 0
        return sympy.factor(self.coefficient(inwards, at) - outer)

    def ratio(self, at: sympy.Expr | int) -> sympy.Expr:
        """Return E_(at+1)/E_at, as it is away from the ends."""
        return sympy.factor(self.coefficient(1, at) / self.coefficient(-1, at + 1))

    def inner(self, l: sympy.Expr) -> sympy.Expr:
        """Return E_l for 0 < l < n - 1."""
        first, period = self._folded(0) / self.coefficient(-1, 1), self.problem.period
        if period is None:
            j = self.problem.fresh("j")
            whole = sympy.Product(self.ratio(j), (j, 1, l - 1))
            closed = whole.doit()
            if not closed.has(sympy.I):  # SymPy cannot simplify a complex rising factorial.
                closed = sympy.combsimp(closed)
            is_simple = closed.is_rational_function() and not closed.has(sympy.Product, sympy.I)
            return sympy.factor(first) * (closed if is_simple else whole)
        ratios = [self.ratio(at) for at in range(period)]
        starts = [sympy.factor(first / ratios[0] * sympy.Mul(*ratios[:at])) for at in range(period)]
        if period == 1:
            return starts[0] * ratios[0] ** l
        return sympy.Mul(*ratios) ** sympy.floor(l / period) * written.by_residue(l, starts)

    def at_last(self, formula: sympy.Expr) -> sympy.Expr:
        """Return a formula in l at the last mark."""
        letters = {sympy.Dummy(integer=True): letter for letter in self.n.free_symbols}
        last = (self.n - 1).xreplace({letter: whole for whole, letter in letters.items()})
        return formula.subs(self.l, last).xreplace(letters)

    @cached_property
    def excess(self) -> sympy.Expr:
        """The factor that the right condition gives the last weight."""
        if self._folded(1) == 0:
            raise Undecided(
                "The last mark does not lead back, so no weights make the shift symmetric."
            )
        return sympy.factor(self.coefficient(-1, self.n - 1) / self._folded(1))

    @cached_property
    def last(self) -> sympy.Expr:
        """E_(n-1)."""
        return self.excess * self.at_last(self.inner(self.l))

    @cached_property
    def columns(self) -> sympy.Expr:
        """E_l."""
        inner, l = self.inner(self.l), self.l
        cases = [(1, sympy.Eq(l, 0))] if inner.subs(l, 0) != 1 or inner.has(sympy.Product) else []
        cases += [(self.last, sympy.Eq(l, self.n - 1))] if self.excess != 1 else []
        return sympy.Piecewise(*cases, (inner, True))

    @property
    def last_factor(self) -> sympy.Expr:
        """c_(n-1), which p has been divided by unless it is zero."""
        return self.coefficient(1, self.n - 1) or sympy.S.One

    @cached_property
    def kernel(self) -> sympy.Expr:
        """The norm of the row at a zero x of p."""
        basis = self.formulas.basis
        assert basis is not None
        return self.last * self.last_factor * self.at_last(basis) * self.formulas.polynomial.diff(x)

    @property
    def closed_norm(self) -> ClosedNorm | None:
        """The norm in the band, if it has a closed form."""
        return None

    def row(self, branch: Branch) -> tuple[sympy.Expr, str]:
        """Return D on one branch, with the reason."""
        return 1 / self.kernel.xreplace({x: branch.eigenvalue}), ""

    def weights(self) -> Weights:
        """Return E and D."""
        formulas, any_zero = self.formulas, Branch(self.problem.fresh("alpha"), self.n, None)
        branches = tuple(formulas.spectrum) if formulas.has_spectrum else (any_zero,)
        rows, reasons = zip(*map(self.row, branches), strict=True)
        return Weights(self.columns, rows, reasons, branches, self.last_factor, self.closed_norm)


class _Constant(_Tridiagonal):
    """The same in closed form, where the coefficients are constant. Here x stands for z."""

    formulas: ThreeTerm

    def _phase(self, terms: Vector) -> tuple[Polynomial, Polynomial]:
        """Return |Λ|² and |Λ|²·(arg Λ)' in z, for Λ = Σ terms[j]·u**j."""
        pairs = [
            (i, FAMILIES["T"][i - j] * (u * v))
            for (i, u), (j, v) in product(terms.items(), repeat=2)
        ]
        return sum((T for _, T in pairs), Polynomial()), sum(
            (T * i for i, T in pairs), Polynomial()
        )

    @cached_property
    def _phases(self) -> tuple[tuple[Polynomial, Polynomial], tuple[Polynomial, Polynomial]]:
        rho, (left, right) = self.formulas.transfer.rho, self.formulas.conditions
        start = {-1 - l: c * rho ** (l + 1) for l, c in left.near.items()}
        end = {l: c * rho**l for l, c in right.far.items()}
        return self._phase(start), self._phase(end)

    @cached_property
    def closed(self) -> sympy.Expr:
        """The norm, as a rational function of z."""
        (size, turn), (other_size, other_turn) = self._phases
        shift = _quotient(turn * other_size + other_turn * size, size * other_size)
        if shift.has(x):
            shift = _quotient(turn, size) + _quotient(other_turn, other_size)
        amplitude = _quotient(size, (ONE - X**2) * 2) / self.inner(sympy.S.Zero)
        return amplitude * (self.n + 1 + shift)

    @property
    def closed_norm(self) -> ClosedNorm | None:
        """The same, with the quotient that shows it to be the kernel at each zero in the band.

        The factor of p that moves is A·U_n + B·U_(n-1). The kernel is a quadratic form in U_n and
        U_(n-1), and by Cassini's identity so is 1. Their difference has that factor.
        """
        formulas, n, e = self.formulas, number(self.n), number(self.inner(sympy.S.Zero))
        moving, basis = formulas.waves, formulas.solutions[0].primitive().waves
        if moving is None or basis is None or not formulas.has_spectrum:
            return None
        (size, turn), (other_size, other_turn) = self._phases
        common = (turns := other_turn * size).gcd(other_size)
        below = other_size // common
        top = ((size * (n + 1) + turn) * below + turns // common) / (e * 2)

        square, (A, B) = ONE - X**2, (moving.coefficient(lag) for lag in (0, 1))
        last = Waves(basis.kind, {j - 1: c for j, c in basis.moving.items()})
        fixed = written.in_powers_of(formulas.cofactor, formulas.transfer.z)
        assert fixed is not None
        # These are the factors of U_n and U_(n-1), in (1 - z²)·p' and in the rest of the kernel.
        slopes = (
            square * (fixed * A).derivative() - fixed * (X * A + B) * n,
            square * (fixed * B).derivative() + fixed * (A + X * B) * (n + 1),
        )
        scale = below * (e * number(self.excess) / 2)
        u, v = (last.coefficient(lag) * scale for lag in (0, 1))
        first, second = u * slopes[0] - top, v * slopes[1] - top
        mixed = u * slopes[1] + v * slopes[0] + X * top * 2
        of_first = first // A if A else mixed // B
        of_second = second // B if B else mixed // A
        for edge in formulas.joined_edges:
            square //= X - edge
        factors = (written.by_powers(each * square) for each in (of_first, of_second))
        quotient = next(factors) * U(self.n) + next(factors) * U(self.n - 1)
        return ClosedNorm(written.by_powers(top), written.by_powers(below), quotient)

    def _at_edge(self, edge: int) -> sympy.Expr:
        """Return the norm at z = ±1, where the row is linear in l but for its signs."""
        waves = self.formulas.solutions[0].primitive().waves
        assert waves is not None
        first, second = (waves.at_edge(sympy.Integer(l), edge) * edge**l for l in (0, 1))
        square, e = (first + (second - first) * self.l) ** 2, self.inner(sympy.S.Zero)
        total = sympy.summation(sympy.expand(square), (self.l, 1, self.n - 2))
        return sympy.factor(1 + e * total + e * self.excess * square.subs(self.l, self.n - 1))

    def row(self, branch: Branch) -> tuple[sympy.Expr, str]:
        if not isinstance(branch.origin, InBand) or self.formulas.waves is None:
            return self._isolated(branch)
        grid = branch.origin.angles
        edges = grid.edges() if isinstance(grid, Grid) else []
        cases = [(1 / self._at_edge(edge), sympy.Eq(k, row)) for edge, row in edges]
        reason = "the same in closed form" + "; at θ = 0 or π, the sum itself" * bool(cases)
        return sympy.Piecewise(*cases, (_in_angle(1 / self.closed, branch.angle), True)), reason

    def _isolated(self, branch: Branch) -> tuple[sympy.Expr, str]:
        """Return the weight at a zero that does not move: a sum of squares, or of powers."""
        z = self.formulas.transfer.z(branch.origin.root.value).simplified()
        if z * z == 1:
            return 1 / self._at_edge(1 if z == 1 else -1), "the sum itself"
        waves = self.formulas.solutions[0].primitive().waves
        assert waves is not None
        ratio = sympy.factor(waves.polynomial(sympy.S.One, written.tidy(z)).doit())
        miss = sympy.together(ratio**2 - 2 * written.tidy(z) * ratio + 1)
        if sympy.expand(sympy.numer(miss)) != 0:
            return super().row(branch)
        e, r, n = self.inner(sympy.S.Zero), sympy.Dummy(), self.n
        total = (
            1 - e + e * (r ** (2 * n) - 1) / (r**2 - 1) + e * (self.excess - 1) * r ** (2 * n - 2)
        )
        return 1 / total.xreplace({r: ratio}), "this row is a power, and its norm a geometric sum"


def _quotient(top: Polynomial, below: Polynomial) -> sympy.Expr:
    common = top.gcd(below)
    return written.factored(top // common) / written.factored(below // common)


def _in_angle(function: sympy.Expr, angle: sympy.Expr) -> sympy.Expr:
    """Return a function of z at z = cos(angle), with 1 ± z as squares of waves."""
    cosine, sine = sympy.Dummy(), sympy.Dummy()
    factors = []
    for part in sympy.Mul.make_args(function):
        base, power = part.as_base_exp()
        sign = (
            -1
            if base.is_Add
            and base.has(x)
            and base.is_polynomial(x)
            and base.subs(x, 0).could_extract_minus_sign()
            else 1
        )
        base = sympy.expand(-base) if sign < 0 else base
        factors += [
            sympy.Integer(sign) ** power,
            {1 + x: 2 * cosine**2, 1 - x: 2 * sine**2}.get(base, base) ** power,
        ]
    product = sympy.Mul(*factors).subs(cosine**2 * sine**2, sympy.sin(angle) ** 2 / 4)
    return product.xreplace(
        {cosine: sympy.cos(angle / 2), sine: sympy.sin(angle / 2), x: sympy.cos(angle)}
    )
