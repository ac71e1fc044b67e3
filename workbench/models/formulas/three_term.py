"""A three-term shift: p is the determinant of the two conditions, and its factors are the spectrum.

Both conditions are linear forms in y_(-1) and y_0. A solution other than zero exists where their
determinant vanishes, and with m whole periods that is

    ρ**m · (A·U_m(z) + B·U_(m-1)(z) + C).

A and B pair the near marks of one condition with the far marks of the other. C pairs near with near
and far with far, so it is zero unless a condition couples the ends. The zeros of gcd(A, B, C) do
not move with n, and are the isolated eigenvalues. The rest is a sum of waves, for ``angles``.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import prod
from typing import NamedTuple

import sympy

from workbench.display import Equation, Words
from workbench.errors import Undecided
from workbench.exact import ONE, Number, Polynomial, Root, Vector, number, x
from workbench.models.core.shift import POSITION as k
from workbench.models.formulas import angles, written
from workbench.models.formulas.angles import Factors, Grid, Secular
from workbench.models.formulas.band import decaying, edge_equations, outliers_of
from workbench.models.formulas.branches import Branch, Formulas, Outlier, Spectrum
from workbench.models.formulas.circle import on_circle, polar_roots
from workbench.models.formulas.problem import Relation
from workbench.models.formulas.rows import Cell, Solution
from workbench.models.formulas.transfer import Pair, Transfer, common_factor, cross, solutions
from workbench.models.formulas.two_bands import TwoBands, two_bands
from workbench.models.formulas.waves import Waves
from workbench.notation import Chebyshev, U

Angles = Grid | Secular | TwoBands

NO_BASIS = "A repeated eigenvalue has only one row, so the shift has no Fourier transform."
_BOTH_BANDS = (
    "Where the formula of an eigenvalue is 0/0, both x with z = cos θ are eigenvalues, and its "
    "limit is none."
)
_MAY_VANISH = (
    "Both conditions couple the ends, so at special sizes or values a row may come out as zero. "
    "The model at that size has the right one."
)


class Isolated(NamedTuple):
    """The origin of a branch at a zero of the common factor: its independent rows."""

    root: Root
    cells: list[Cell]
    solution: Solution | None = None
    """What the row is at this zero, unless it has a simpler form."""


class InBand(NamedTuple):
    """The origin of a branch of waves: its angles, and the solution that its rows are."""

    angles: Angles
    solution: Solution | None


class Ring(NamedTuple):
    """Conditions that both say y_(l + P·count) = twist·y_l."""

    count: sympy.Expr
    twist: Number


@dataclass(frozen=True, eq=False)
class ThreeTerm(Formulas):
    """The formulas of a shift that reaches one mark to either side."""

    def __post_init__(self) -> None:
        _ = self.transfer  # A cut line is refused at once.

    @cached_property
    def transfer(self) -> Transfer:
        """The recurrence."""
        return Transfer(self.problem)

    @cached_property
    def conditions(self) -> tuple[Relation, Relation]:
        """The conditions for s[-1] and for s[n]."""
        return self.problem.relation((0, -1)), self.problem.relation((1, 0))

    @cached_property
    def R(self) -> Number:
        """ρ**cells."""
        rho, cells = self.transfer.rho, self.problem.cells
        if rho == 1:
            return ONE
        return rho ** int(cells) if cells.is_Integer else number(self.problem.letters.R)

    @cached_property
    def growth(self) -> sympy.Expr:
        """ρ**cells, written out."""
        return written.tidy(self.transfer.rho) ** self.problem.cells

    def shown(self, formula: sympy.Expr) -> sympy.Expr:
        """Return a formula with z and R written out."""
        letters = self.problem.letters
        decay = written.tidy(self.transfer.rho.inverse()) ** self.problem.cells
        meanings = {
            letters.R: self.growth,
            1 / letters.R: decay,
            letters.z: self.transfer.z_written,
        }
        return formula.xreplace(meanings)

    @property
    def definitions(self) -> list[Words]:
        z = self.transfer.z_written
        return [] if z == x else [Equation((self.problem.letters.z, z))]

    def brief(self, formula: sympy.Expr) -> sympy.Expr:
        z, letter = self.transfer.z_written, self.problem.letters.z
        nodes = (node for node in formula.atoms(Chebyshev) if node.argument == z != x)
        return formula.xreplace({node: node.func(node.index, letter, node.order) for node in nodes})

    def implies(self, relation: Relation) -> bool:
        """Whether a further condition is a combination of the two, with polynomials for factors."""
        return self.quotients(relation) is not None

    def quotients(self, relation: Relation) -> tuple[sympy.Expr, ...] | None:
        """Return those factors, if there are such."""
        rows = [
            (*self.transfer.form(each.near), *self.transfer.form(each.far))
            for each in (*self.conditions, relation)
        ]
        for i, j in ((0, 2), (0, 3), (1, 2), (1, 3), (0, 1), (2, 3)):
            left, right, other = ((row[i], row[j]) for row in rows)
            if minor := cross(left, right):
                f, g = cross(other, right) // minor, cross(left, other) // minor
                is_right = all(f * u + g * v == w for u, v, w in zip(*rows, strict=True))
                return (written.factored(f), written.factored(g)) if is_right else None
        return None

    # The determinant

    @cached_property
    def determinant(self) -> tuple[Polynomial, Polynomial, Polynomial]:
        """A, B and C."""
        (left, right), transfer, form = self.conditions, self.transfer, self.transfer.form
        pair = transfer.sequence(left.near, right.far).plus(
            transfer.sequence(right.near, left.far), -ONE
        )
        near, far = cross(form(left.near), form(right.near)), cross(form(left.far), form(right.far))
        return *pair, near / self.R + far * self.R

    @cached_property
    def solutions(self) -> tuple[Solution, Solution]:
        """The solutions that obey the left condition, and the right one."""
        left, right = (
            Solution.obeying(self.transfer, condition, self.R, is_left)
            for condition, is_left in zip(self.conditions, (True, False), strict=True)
        )
        return left, right

    @cached_property
    def has_basis(self) -> bool:
        """Whether the left condition leaves t_0 = 1, and gives t_l the degree l."""
        left = self.conditions[0]
        return not left.far and max(left.near) <= 1 and bool(self.solutions[0].near[0].first)

    @cached_property
    def scale(self) -> Number:
        """p over the determinant. Without a basis, p is monic, and has the factor σ**cells too."""
        if self.has_basis:
            return self.solutions[0].content[0].inverse()
        return prod(self.transfer.c[: self.problem.rest], start=ONE)

    @property
    def power(self) -> sympy.Expr:
        """The factor of p that grows with n."""
        base = self.transfer.rho if self.has_basis else self.transfer.sigma
        return written.tidy(base) ** self.problem.cells

    def _as_waves(self, parts: tuple[Polynomial, ...], kinds: str) -> Waves | None:
        first, second, fixed = (written.in_powers_of(part, self.transfer.z) for part in parts)
        if first is None or second is None or fixed is None:
            return None
        return Waves.of(first, second, fixed, kinds)

    @cached_property
    def bracket(self) -> sympy.Expr:
        """p without ``power``, in the letter z. Its kind is that of the basis."""
        m, z = self.problem.cells, self.problem.letters.z
        parts = tuple(part * self.scale for part in self.determinant)
        basis = self.solutions[0].primitive().waves if self.has_basis else None
        if (waves := self._as_waves(parts, basis.kind if basis else "TVWU")) is not None:
            moving, fixed = waves.polynomial(m, z).as_independent(
                self.problem.letters.R, as_Add=True
            )
            return moving + sympy.expand(fixed)
        A, B, C = map(written.factored, parts)
        return A * U(m, z) + B * U(m - 1, z) + C

    @property
    def polynomial(self) -> sympy.Expr:
        return self.power * self.shown(self.bracket)

    def assembled(self, cell: Cell) -> sympy.Expr:
        """Return the entry in column l, from the formulas for the places in cell i."""
        l, i = self.problem.letters.l, self.problem.letters.i
        number = sympy.floor(l / len(cell)) if len(cell) > 1 else l
        entry = written.by_residue(l, [written.times_power(self.transfer.rho, i, y) for y in cell])
        return self.shown(entry.xreplace({i: number}))

    @property
    def basis(self) -> sympy.Expr | None:
        if not self.has_basis:
            return None
        letters = self.problem.letters
        return self.assembled(self.solutions[0].primitive().polynomials(letters.i, letters.z))

    # Its factors

    @cached_property
    def common(self) -> Polynomial:
        """The monic factor of p that does not depend on n."""
        return common_factor(self.determinant)

    @cached_property
    def reduced(self) -> tuple[Polynomial, ...]:
        """A, B and C without their common factor."""
        parts = [part // self.common for part in self.determinant]
        lead = next(part for part in parts if part).leading
        return tuple(part / lead for part in parts)

    @cached_property
    def waves(self) -> Waves | None:
        """The other factor of p, if it is a function of z."""
        waves = self._as_waves(self.reduced, "TVWU")
        return waves and waves.primitive()

    @cached_property
    def cofactor(self) -> Polynomial:
        """p without ``power``, over ``waves``."""
        waves, (A, B, _) = self._required_waves(), self.determinant
        value, part = (waves.coefficient(0), A) if A else (waves.coefficient(1), B)
        return part * self.scale // value.compose(self.transfer.z)

    def _required_waves(self) -> Waves:
        if self.waves is None:
            raise Undecided(
                "The conditions tell the bands apart, so the zeros of p are no function of one "
                "angle. They are the zeros of `polynomial`."
            )
        return self.waves

    @cached_property
    def factors(self) -> sympy.Expr | None:
        """``bracket`` as a product, in the letter z, if that says more."""
        if self.waves is None or (self.common.degree == 0 and len(self.waves.moving) > 1):
            return None
        rest = self.waves.polynomial(self.problem.cells, self.problem.letters.z)
        fixed = written.factored(self.cofactor)
        if not self.cofactor.parameters and not fixed.has(sympy.Pow):
            fixed = sympy.factor_terms(fixed.expand())  # x² - 1 reads better than its two factors.
        product = fixed * rest
        return None if product == self.bracket or product.expand() == self.bracket else product

    @property
    def product(self) -> sympy.Expr | None:
        return None if self.factors is None else self.power * self.shown(self.factors)

    # The spectrum

    @cached_property
    def ring(self) -> Ring | None:
        """What both conditions say, if they join the ends without a seam."""
        said = []
        for near, far in self.conditions:
            if len(near) != 1 or len(far) != 1:
                return None
            ((start, u),), ((end, v),) = near.items(), far.items()
            said.append((divmod(end - start, self.transfer.period), -u / v))
        (lag, misfit), twist = said[0]
        return Ring(self.problem.cells + lag, twist) if said[0] == said[1] and not misfit else None

    @cached_property
    def wave_factors(self) -> Factors:
        """The sum of waves, as a product."""
        return angles.zeros(self._required_waves(), self.problem.cells, self.problem.letters.theta)

    @cached_property
    def parts(self) -> tuple[list[Root], Sequence[Angles]]:
        """The isolated eigenvalues and the angles."""
        roots = written.zeros_of(self.common)
        if self.ring:
            return roots, []
        if self.waves is None and self.transfer.period == 2:
            count = self.problem.size - self.common.degree
            return roots, [two_bands(self.reduced, self.transfer, count)]
        found = self.wave_factors.parts
        basis = self.solutions[0].primitive().waves if self.has_basis else None
        if basis and basis.is_single and isinstance(grid := found[0], Grid) and grid.step == 1:
            # In a DTT, an isolated eigenvalue on an edge of the band is one more point of the grid.
            for edge, angle in ((1, sympy.S.Zero), (-1, sympy.pi)):
                on_edge = [root for root in roots if self.transfer.z(root.value) == edge]
                is_simple = [root.multiplicity for root in on_edge] == [1]
                if is_simple and basis.scaling(angle) != 0 and (longer := grid.with_edge(edge)):
                    roots.remove(on_edge[0])
                    grid = longer
            return roots, [grid]
        return roots, found

    @cached_property
    def joined_edges(self) -> list[int]:
        """Each z = ±1 at which a zero of the fixed factor has joined a grid."""
        apart = [root.value for root in self.parts[0]]
        joined = (root.value for root in written.zeros_of(self.common) if root.value not in apart)
        return [1 if self.transfer.z(value) == 1 else -1 for value in joined]

    @cached_property
    def spectrum(self) -> Spectrum:
        roots, found = self.parts
        in_band = [branch for part in found for branch in self._in_band(part)]
        if self.ring:
            in_band = list(self._around(self.ring))
        return Spectrum([*map(self._isolated, roots), *in_band])

    def _isolated(self, root: Root) -> Branch:
        i, point = self.problem.letters.i, root.value
        solutions = [each for each in self.solutions if not each.vanishes_at(point)]
        if not solutions:
            # Here neither condition says anything, so every solution is a row.
            free = (
                Solution.obeying(self.transfer, Relation({l: ONE}, {}), ONE, True) for l in (-1, 0)
            )
            origin = Isolated(root, [solution.primitive().at(i, point) for solution in free])
        elif root.factor.degree <= (1 if point.parameters else 2):
            cells = [solution.at(i, point) for solution in solutions]
            origin = Isolated(
                root, [max(cells, key=lambda cell: any(y.expand() != 0 for y in cell))]
            )
        else:
            z, value = written.tidy(self.transfer.z(point)), written.tidy(point)
            origin = Isolated(root, [solutions[0].polynomials(i, z, value)], solutions[0])
        row = written.by_residue(k, [self.assembled(cell) for cell in origin.cells])
        count = sympy.Integer(root.multiplicity)
        return Branch(self.shown(written.tidy(point)), count, row, origin=origin)

    def _in_band(self, part: Angles) -> Iterator[Branch]:
        i, theta = self.problem.letters.i, self.problem.letters.theta
        solution = self._solution_for(part)
        angle = part.angle if isinstance(part, Grid) else theta
        equation = None if isinstance(part, Grid) else self.shown(part.factor)
        points = self.transfer.points(sympy.cos(angle))
        for point in [-part.constant / part.slope] if isinstance(part, TwoBands) else points:
            if solution is None:
                row = None
            elif not isinstance(part, Grid):
                row = self.assembled(solution.trigonometric(i, angle, point)) / solution.scaling(
                    angle
                )
            elif part.is_interior or solution.scaling(theta) == 1:
                row = self.assembled(solution.trigonometric(i, angle, point))
            else:
                row = self.assembled(solution.polynomials(i, sympy.cos(angle), point))
            origin = InBand(part, solution)
            yield Branch(self.shown(point), part.count, row, equation, self.shown(angle), origin)

    def _solution_for(self, part: Angles) -> Solution | None:
        """Return a solution that is not zero at these angles."""
        pairs = list(zip(self.conditions, self.solutions, strict=True))
        for condition, solution in pairs:
            if not (condition.near and condition.far):
                return solution.primitive()
        # A coupled condition is void only where its two parts have equal invariants.
        for condition, solution in pairs:
            near, far = (self.transfer.sequence(terms, terms).second for terms in condition)
            if near != far * (self.R * self.R):
                return solution
        both = self.solutions[0].plus(self.solutions[1])
        if not isinstance(part, Grid):
            return both
        voids = [{t for t in (1, -1) if self._is_void(c, part, t)} for c in self.conditions]
        if all(voids):  # Where they are void in turn, one of the two solutions is always left.
            return None if voids[0] & voids[1] else both
        return self.solutions[voids.index(set())]

    def _is_void(self, condition: Relation, grid: Grid, turn: int) -> bool:
        """Whether every solution obeys the condition, at angles with cos(span·θ) = turn."""
        lag = grid.span - self.problem.cells
        if not (lag.is_Integer and grid.phase.is_Integer):
            return False
        if grid.step == 2 and turn != (-1) ** grid.phase:
            return False
        far = self.transfer.form(condition.far, -int(lag) * self.transfer.period)
        scale = self.R * self.transfer.rho ** int(lag) * turn
        return not any(
            u + v * scale for u, v in zip(self.transfer.form(condition.near), far, strict=True)
        )

    def floquet(self, ratio: sympy.Expr, point: sympy.Expr) -> Cell:
        """Return the first cell of the solution that each period multiplies by ``ratio``."""
        transfer, mark = self.transfer, self.transfer.mark
        if transfer.period == 1:
            return [sympy.S.One]
        ends = mark(transfer.period - 1), mark(-1)
        cell = (
            [written.factored(cross(end, mark(l))) for end in ends] for l in range(transfer.period)
        )
        return [(ratio * start - end).xreplace({x: point}) for end, start in cell]

    def _around(self, ring: Ring) -> Iterator[Branch]:
        """Yield the Bloch waves: 2ρz = λ + ρ²/λ, where λ**count is the twist."""
        transfer, l = self.transfer, self.problem.letters.l
        radius, angle = polar_roots(ring.twist, ring.count)
        ratio = radius * sympy.exp(-sympy.I * angle)
        taps: Vector = {1: prod(transfer.c, start=ONE), -1: prod(transfer.a, start=ONE)}
        turns = sympy.floor(l / transfer.period) if transfer.period > 1 else l
        for point in solutions(transfer.z.monic(), on_circle(taps, radius, angle)):
            wave = radius**turns * sympy.exp(-sympy.I * angle * turns)
            row = wave * written.by_residue(l, self.floquet(ratio, point))
            yield Branch(point, ring.count, row, None, angle, ring)

    # Where the answer changes

    @property
    def _has_secular_band(self) -> bool:
        is_secular = self.waves is not None and any(isinstance(p, Secular) for p in self.parts[1])
        return is_secular and (self.R == 1 or not self.determinant[2])

    @cached_property
    def outliers(self) -> tuple[Outlier, ...]:
        if self.has_spectrum and all(branch.equation is None for branch in self.spectrum):
            return ()
        if any(part.parameters & self.problem.size.free_symbols for part in self.reduced):
            raise Undecided(
                "The conditions change with n, so no point outside the band is singled out."
            )
        if self.R != 1 and self.determinant[2]:
            raise Undecided("Coupled ends and an unsymmetric shift bend the band into a curve.")
        if self.waves is None:
            return decaying(Pair(*self.reduced[:2]), self.transfer)
        return outliers_of(self.waves, self.transfer)

    @cached_property
    def crossings(self) -> tuple[tuple[sympy.Expr, sympy.Expr], ...]:
        return (
            edge_equations(self._required_waves(), self.transfer) if self._has_secular_band else ()
        )

    @property
    def divisors(self) -> list[Number]:
        return [*self.problem.divisors, self.scale.inverse()]

    @property
    def provisos(self) -> list[sympy.Expr]:
        # Where cos Nθ = ±1, zeros meet in pairs. Only a ring has two rows for each pair.
        grids = (
            [part for part in self.parts[1] if isinstance(part, Grid)] if self.has_spectrum else []
        )
        levels = (
            grid.factor.as_independent(self.problem.letters.theta, as_Add=True)[0] for grid in grids
        )
        gaps = (sympy.numer(sympy.together(level + edge)) for level in levels for edge in (1, -1))
        return [
            self.shown(-gap if gap.could_extract_minus_sign() else gap)
            for gap in gaps
            if gap.free_symbols
        ]

    @property
    def positive(self) -> list[sympy.Expr]:
        parts = self.parts[1] if self.has_spectrum else []
        spans = [part.span for part in parts if isinstance(part, Grid)]
        counts = [part.count + 1 for part in parts] + ([self.ring.count] if self.ring else [])
        return [*spans, *counts]

    @cached_property
    def remarks(self) -> tuple[str, ...]:
        if not self.has_spectrum:
            return ()
        isolated = [b.origin for b in self.spectrum if isinstance(b.origin, Isolated)]
        is_defective = any(len(each.cells) < each.root.multiplicity for each in isolated)
        is_coupled = all(near and far for near, far in self.conditions)
        is_plain_ring = self.ring is not None and self.transfer.period == 1
        notes = {
            NO_BASIS: is_defective,
            _MAY_VANISH: is_coupled and not is_plain_ring,
            _BOTH_BANDS: any(isinstance(part, TwoBands) for part in self.parts[1]),
        }
        return tuple(note for note, applies in notes.items() if applies)
