"""The spectrum and the transform of a shift that is a filter on a DTT or on a DFT.

A row v of the transform obeys λ·v_l = Σ c_j·v_(l+j), and the boundary conditions. Put
v_l = ρ**l·w_l, which rescales the marks. Then w obeys the same with the *taps* c_j·ρ**j. If the
taps are symmetric and the conditions have become mirrors, the w are the rows of a DTT. If the
conditions have become those of a ring, they are the rows of a DFT, whatever the taps. Either way
the eigenvalue is the taps' frequency response, so no polynomial is solved.

``recognition`` finds this structure. Here it gives the very rows that the general route would:
sorted by eigenvalue, and with first entry 1.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import prod

import sympy
from flint import acb

from workbench import limits
from workbench.exact import (
    ONE,
    ExactMatrix,
    J,
    Number,
    Polynomial,
    Root,
    Vector,
    Wave,
    X,
    number,
    roots_of,
    sqrt,
    total,
    wave_at,
)
from workbench.exact.closed_forms import simplest_root
from workbench.exact.exponentials import exp
from workbench.exact.isolation import in_order
from workbench.models.core.orthogonal import orthogonal_form
from workbench.polynomials import FAMILIES
from workbench.trigonometric import DFT, DTT, Transform

_WIDEST_MONOTONE = 8
_MOST_SOLVED_AGAIN = 16


@dataclass(frozen=True, eq=False)
class Diagonalisation:
    """The shift Σ stencil[j]·t_(k+j), which is a filter on ``kind`` once its marks are rescaled."""

    kind: DTT | DFT
    n: int
    stencil: Vector
    growth: Number
    """ρ between mirrors, and ρ**n on a ring, where the root is costly and any one will do."""
    gauge: tuple[Number, ...] = ()
    """A further factor for each mark, if a matrix has constant diagonals only with those."""

    @property
    def is_ring(self) -> bool:
        """Whether the transform is a DFT."""
        return isinstance(self.kind, DFT)

    @property
    def wave(self) -> Wave:
        """The response of a single tap. Between mirrors the taps come in pairs."""
        return "exp" if self.is_ring else "cos"

    @cached_property
    def is_rescaled(self) -> bool:
        """Whether the columns of the named transform need factors."""
        return self.growth != 1 or bool(self.gauge)

    @property
    def name(self) -> str:
        """The named transform, as the catalogue calls it."""
        return self.kind.name + (f"({self.kind.r})" if self.kind.is_skew else "")

    @cached_property
    def waves(self) -> Transform:
        """The named transform in its polynomial form."""
        return Transform(self.kind, self.n, is_scaled=False)

    # Rescaling the marks.

    @cached_property
    def ratio(self) -> Number:
        """ρ."""
        is_root = self.is_ring and self.is_rescaled
        return simplest_root(self.growth, self.n) if is_root else self.growth

    @cached_property
    def columns(self) -> list[Number]:
        """The factor of each column of the named transform."""
        powers = [ONE]
        for _ in range(self.n - 1):
            powers.append((powers[-1] * self.ratio).simplified())
        return [g * p for g, p in zip(self.gauge, powers, strict=True)] if self.gauge else powers

    @cached_property
    def taps(self) -> Vector:
        """The filter, by offset."""
        return {j: (c * self.ratio**j).simplified() for j, c in self.stencil.items()}

    # The spectrum.

    @cached_property
    def responses(self) -> list[Number]:
        """The eigenvalue at each row of the named transform."""
        limits.SPARSE_SIZE.check(self.n)
        return [
            total(c * wave_at(self.wave, j * angle) for j, c in self.taps.items()).simplified()
            for angle in self.waves.angles
        ]

    def response(self, k: sympy.Symbol) -> sympy.Expr:
        """Return the same as one formula in k, for a transform that is not skew."""
        theta = sympy.Dummy()
        turn = exp(J * number(theta))
        formula = total(c * turn**j for j, c in self.taps.items()).to_sympy()
        # A ring's angles are negative, and SymPy moves the sign out of each cosine and sine.
        sign = -1 if self.is_ring else 1
        formula = formula.xreplace({theta: sign * theta})
        angle = {theta: sign * sympy.pi * self.kind.angle(k, self.n)}
        return formula.xreplace(
            {
                wave: wave.func(sympy.factor(wave.args[0].xreplace(angle)), evaluate=False)
                for wave in formula.atoms(sympy.cos, sympy.sin, sympy.exp)
                if wave.has(theta)
            }
        )

    @cached_property
    def direction(self) -> int | None:
        """1 if the responses of a DTT are seen to fall with the frequency, and -1 if they rise."""
        if self.is_ring or max(self.stencil) > _WIDEST_MONOTONE:
            return None
        if any(c.parameters or not c.is_real for c in self.taps.values()):
            return None
        response = sum((FAMILIES["T"][j] * c for j, c in self.taps.items()), Polynomial())
        slope = response.derivative()
        turns = [r.value for r in roots_of(slope) if r.multiplicity % 2] if slope.degree else []
        if any(turn.is_real and (1 - turn * turn).sign() > 0 for turn in turns):
            return None
        return (response(1) - response(-1)).sign()

    @cached_property
    def eigenspaces(self) -> list[list[int]]:
        """The rows of the named transform that share an eigenvalue, in the order of zeros."""
        limits.SPARSE_SIZE.check(self.n)
        if self.direction is not None:
            return [[k] for k in range(self.n)[:: self.direction]]
        return eigenspaces_in_order(self.responses)

    @property
    def is_simple(self) -> bool:
        """Whether no eigenvalue is repeated."""
        return len(self.eigenspaces) == self.n

    @property
    def order(self) -> list[int]:
        """The row of the named transform that belongs to each eigenvalue of the model."""
        return [k for rows in self.eigenspaces for k in rows]

    @cached_property
    def roots(self) -> list[Root]:
        """The distinct eigenvalues."""
        values = [self.responses[rows[0]] for rows in self.eigenspaces]
        if len(values) <= _MOST_SOLVED_AGAIN and len(self.stencil) > 3:
            values = _with_square_roots(values)
        pairs = zip(values, self.eigenspaces, strict=True)
        return [Root(value, len(rows), X - value) for value, rows in pairs]

    # The transform.

    @cached_property
    def mixing(self) -> ExactMatrix:
        """The sparse M for which the model's transform is M·waves·diag(columns)."""
        is_circulant = self.is_ring and not self.is_rescaled
        mix = self._cosines_and_sines if is_circulant else self._echelon
        blocks = (mix(rows) if len(rows) > 1 else [{rows[0]: ONE}] for rows in self.eigenspaces)
        return ExactMatrix.from_rows([row for block in blocks for row in block], self.n)

    def _cosines_and_sines(self, rows: Sequence[int]) -> list[Vector]:
        """Where two conjugate rows share an eigenvalue, their cosine and sine take their places."""
        angles, mixed = self.waves.angles, list[Vector]()
        partners = {-angles[k] % 2: k for k in rows}
        for k in rows:
            if (m := partners.get(angles[k] % 2, k)) == k:
                mixed.append({k: ONE})
            elif k < m:
                mixed += [{k: ONE / 2, m: ONE / 2}, {k: J / 2, m: -J / 2}]
        return mixed

    def _echelon(self, rows: Sequence[int]) -> list[Vector]:
        """Return the combinations of these rows that are in reduced echelon form.

        Column l holds a polynomial of degree l at distinct points, so the first columns are the
        pivots.
        """
        first = range(len(rows))
        square = [{l: self.waves.entry(k, l) * self.columns[l] for l in first} for k in rows]
        inverse = ExactMatrix.from_rows(square, len(rows)).inv()
        return [{rows[i]: c for i, c in row.items()} for row in inverse.rows()]

    @cached_property
    def transform(self) -> ExactMatrix:
        """The model's polynomial transform."""
        waves = self.waves.matrix()
        rows = waves.take(self.order, range(self.n)) if self.is_simple else self.mixing @ waves
        return rows.scaled(columns=self.columns) if self.is_rescaled else rows

    # The orthogonal form.

    @cached_property
    def moduli(self) -> list[Number] | None:
        """The moduli of ``columns``, if dividing by them leaves an orthogonal transform.

        With free parameters there is no modulus, and a column that is positive for positive
        parameters stands for its own.
        """
        if self.kind.is_skew:
            return None
        if not any(c.parameters for c in (*self.stencil.values(), *self.columns)):
            return [c * c.sign() if c.is_real else sqrt(c * c.conjugate()) for c in self.columns]
        samples = (c.enclosure(64) for c in self.columns)
        are_positive = all(ball.real > 0 and 0 in ball.imag for ball in samples)
        return self.columns if are_positive and not self.is_ring else None

    @cached_property
    def _named_weights(self) -> list[Number]:
        halved = self.kind.halved_columns(self.n) if isinstance(self.kind, DTT) else ()
        weights = [ONE / 2 if l in halved else ONE for l in range(self.n)]
        return [weight / weights[0] for weight in weights]

    def column_weights(self, moduli: Sequence[Number]) -> list[Number]:
        """Return the E of the orthogonal form √D·F·√E."""
        pairs = zip(self._named_weights, moduli, strict=True)
        return [(weight / (size * size)).simplified() for weight, size in pairs]

    def column_roots(self, moduli: Sequence[Number]) -> list[Number]:
        """Return √E. With free parameters these need not be the principal roots."""
        pairs = zip(self._named_weights, moduli, strict=True)
        return [sqrt(weight) / size for weight, size in pairs]

    def orthogonal_transform(self, moduli: Sequence[Number]) -> ExactMatrix:
        """Return the named orthogonal transform, in the order of a simple spectrum."""
        waves = replace(self.waves, is_scaled=True).matrix().take(self.order, range(self.n))
        signs = [(c / size).simplified() for c, size in zip(self.columns, moduli, strict=True)]
        return orthogonal_form(waves, self._named_weights, ()).scaled(columns=signs)


def eigenspaces_in_order(values: Sequence[Number]) -> list[list[int]]:
    """Return the places of each distinct value, in the order of zeros."""
    groups = _equal_places(values)
    return [groups[i] for i in in_order([values[group[0]] for group in groups])]


def _equal_places(values: Sequence[Number]) -> list[list[int]]:
    """Return the places of each distinct value. Enclosures say which are worth comparing."""
    # A slanting line tells apart both real values and imaginary ones.
    shadows = [(value.enclosure(64) * acb(3, 2)).real for value in values]
    groups: list[list[int]] = []
    near: list[list[int]] = []
    for k in sorted(range(len(values)), key=lambda k: shadows[k].lower()):
        near = [group for group in near if shadows[group[0]].overlaps(shadows[k])]
        if (same := next((g for g in near if values[g[0]] == values[k]), None)) is None:
            near.append([k])
            groups.append(near[-1])
        else:
            same.append(k)
    return [sorted(group) for group in groups]


def _with_square_roots(values: list[Number]) -> list[Number]:
    """Write the quadratic ones among distinct values in order as such, and not as Gauss sums."""
    if any(value.parameters for value in values):
        return values
    if (p := prod((X - value for value in values), start=X**0)).rational is None:
        return values
    pairs = zip(values, roots_of(p), strict=True)
    return [root.value if root.factor.degree == 2 else value for value, root in pairs]
