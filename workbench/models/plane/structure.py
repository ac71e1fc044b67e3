"""The factored structure of a model on the plane, which gives its spectrum and its transform.

A row of the transform is a function on the marks that obeys the conditions, and that the stencil
multiplies by its eigenvalue.

- If the stencil is a filter h(x, y) on a product of two lines (Section XIV), the rows are products
  of their rows, and the eigenvalues are h at their zeros.
- If two sides are glued with a flip that the stencil does not notice, each row may be taken even or
  odd under it. For an even row the flip is a plain gluing, and for an odd row a change of sign.
  Half of the rectangle determines either, between a mirror and a side. So there are two products.
- On a torus with a twist the rows are still plane waves. A wave round the one ring turns the twist
  into a phase, which shifts the frequencies round the other.

The rows are indexed like the marks, by (p, q) in row-major order, so a spectrum has their shape.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from itertools import product
from typing import TypeAlias

import sympy
from flint import fmpz_mpoly_ctx

from workbench.errors import InputError, Undecided
from workbench.exact import (
    ONE,
    ExactMatrix,
    Number,
    Polynomial,
    Rational,
    Vector,
    angle_of_unit,
    exp_pi,
    number,
    sqrt,
    total,
    x,
)
from workbench.models.core.multivariate import shift_variables
from workbench.models.line import LineModel
from workbench.models.plane.axes import Axis, Taps, is_symmetric, ring, space, taps_of, written
from workbench.models.plane.edges import Gluing
from workbench.models.plane.stencil import Point, oriented
from workbench.polynomials import evaluate
from workbench.trigonometric import MIRRORS


@dataclass(frozen=True, eq=False)
class Product:
    """The filter h(x, y) on the product of two ``lines``, of n and of m marks."""

    lines: tuple[LineModel, LineModel]
    taps: Taps
    """h = Σ taps[a, b]·lines[0].k_fold_shift(a)·lines[1].k_fold_shift(b); a ring has a < 0 too."""

    @property
    def parts(self) -> tuple[Product, ...]:
        """The products that the structure is made of."""
        return (self,)

    @cached_property
    def variables(self) -> tuple[sympy.Symbol, ...]:
        """The shifts of the two lines in ``filter``."""
        taken = [c.parameters for c in self.taps.values()] + [f.free_symbols for f in self.lines]
        return shift_variables(2, frozenset().union(*taken))

    @cached_property
    def filter(self) -> sympy.Expr:
        """h(x, y)."""

        def member(axis: int, k: int) -> sympy.Expr:
            variable = self.variables[axis]
            return (
                self.lines[axis].k_fold_shift(k).xreplace({x: variable}) if k > 1 else variable**k
            )

        terms = self.taps.items()
        return sympy.Add(*(written(c) * member(0, a) * member(1, b) for (a, b), c in terms))

    def response(self, row: Point) -> Number:
        """Return the eigenvalue of a row (p, q): h at zero p of one line and q of the other."""
        first, second = self._k_fold_shifts(0, row[0]), self._k_fold_shifts(1, row[1])
        return total(c * first[a] * second[b] for (a, b), c in self.taps.items()).simplified()

    @cached_property
    def _k_fold_shifts(self) -> Callable[[int, int], Vector]:
        """The k-fold shifts of the line along an axis, at one of its zeros."""

        @cache
        def values(axis: int, place: int) -> Vector:
            line = self.lines[axis]
            zero, steps = {x: line.exact_eigenvalues[place]}, {at[axis] for at in self.taps}
            return {k: evaluate(line.k_fold_shift(k), zero, ONE) for k in steps}

        return values

    def polynomial(self) -> Polynomial | None:
        """Return the characteristic polynomial, unless a coefficient is irrational.

        It is the product of t - h over both sets of zeros, which is a resultant in each variable.
        """
        t = sympy.Dummy()
        moduli = [
            line.polynomial.xreplace({x: v})
            for line, v in zip(self.lines, self.variables, strict=True)
        ]
        parts = [sympy.numer(sympy.together(e)) for e in (t - self.filter.doit(), *moduli)]
        letters = [t, *sorted({*self.variables, *sympy.Tuple(*parts).free_symbols} - {t}, key=str)]
        polynomials = [part.as_poly(*letters) for part in parts]
        if not all(p is not None and p.domain.is_ZZ for p in polynomials):
            return None
        ring = fmpz_mpoly_ctx.get(("v", len(letters)))
        result, *divisors = (
            ring.from_dict({powers: int(c) for powers, c in p.terms()}) for p in polynomials
        )
        for divisor, variable in zip(divisors, self.variables, strict=True):
            result = result.resultant(divisor, letters.index(variable))
        terms = {tuple(map(int, powers)): int(c) for powers, c in result.to_dict().items()}
        coefficients = sympy.Poly.from_dict(terms, *letters).eject(*letters[1:]).all_coeffs()
        return Polynomial(map(number, reversed(coefficients))).monic()

    def transform(self, form: str) -> ExactMatrix:
        """Return the Kronecker product of the lines' transforms."""
        first, second = (line.fourier(form) for line in self.lines)
        return first.kron(second).with_inverse(lambda: first.inv().kron(second.inv()))

    def column_roots(self) -> list[Number]:
        """Return the √E of the orthogonal form."""
        return _outer(*(line.exact_column_roots for line in self.lines))


@dataclass(frozen=True, eq=False)
class Part(Product):
    """The rows that are even, or odd, under a flip: a product on half of the rectangle."""

    sign: int
    unfolding: ExactMatrix
    """Row i holds 1 at the i-th mark of the half, and ±1 at its mirror image."""
    places: Sequence[int]
    """Where the rows of the half line stand in the spectrum."""

    @cached_property
    def norms(self) -> list[Number]:
        """The length of each row of ``unfolding``."""
        return [sqrt(Rational(len(row))) for row in self.unfolding.rows()]


@dataclass(frozen=True, eq=False)
class Flip:
    """The sides that bound ``axis`` are glued with a flip, which reverses the other axis.

    ``parts`` holds the even product and, unless the strip is too narrow for it, the odd one.
    """

    axis: int
    parts: tuple[Part, ...]

    def response(self, row: Point) -> Number:
        """Return the eigenvalue of a row (p, q), from the part that holds it."""
        across, along = oriented(self.axis, *row)
        part, place = self._homes[along]
        return part.response(oriented(self.axis, across, place))

    @cached_property
    def _homes(self) -> dict[int, tuple[Part, int]]:
        return {q: (part, own) for part in self.parts for own, q in enumerate(part.places)}

    def transform(self, form: str) -> ExactMatrix:
        """Return the transforms of the parts, unfolded."""
        forward, backward = [], []
        for part in self.parts:
            around, half = oriented(self.axis, *(line.fourier(form) for line in part.lines))
            scales = [norm.inverse() for norm in part.norms]
            fold = part.unfolding.scaled(rows=scales) if form == "orthogonal" else part.unfolding
            unfold = fold if form == "orthogonal" else fold.scaled(rows=[s * s for s in scales])
            chosen = ExactMatrix.from_rows([{q: ONE} for q in part.places], fold.shape[1])
            forward.append(ExactMatrix.kron(*oriented(self.axis, around, chosen.T @ half @ fold)))
            backward.append((around, unfold.T, half, chosen))

        def inverse() -> ExactMatrix:
            first, *rest = (
                ExactMatrix.kron(*oriented(self.axis, around.inv(), unfold @ half.inv() @ chosen))
                for around, unfold, half, chosen in backward
            )
            return sum(rest, first)

        return sum(forward[1:], forward[0]).with_inverse(inverse)

    def column_roots(self) -> list[Number]:
        """Return the √E of the orthogonal form. The even part reaches every mark that matters."""
        whole: dict[int, Number] = {}
        for part in self.parts:
            around, half = oriented(self.axis, *(line.exact_column_roots for line in part.lines))
            rows = zip(part.unfolding.rows(), half, part.norms, strict=True)
            own = {l: root / norm for row, root, norm in rows for l in row}
            scale = next((whole[l] / own[l] for l in own if l in whole), ONE)
            if any(whole.setdefault(l, root * scale) != root * scale for l, root in own.items()):
                raise Undecided(
                    "The even and the odd part need different weights to be orthogonal."
                )
        along = [(whole[l] / whole[0]).simplified() for l in range(len(whole))]
        return _outer(*oriented(self.axis, around, along))


@dataclass(frozen=True, eq=False)
class Twist:
    """A torus whose sides that bound ``axis`` are glued ``twist`` marks apart.

    ``untwisted`` is the product of two rings that it would be otherwise.
    """

    axis: int
    twist: int
    untwisted: Product

    @property
    def parts(self) -> tuple[Product, ...]:
        """The products that the structure is made of."""
        return (self.untwisted,)

    def angles(self, row: tuple[object, object]) -> tuple[Fraction, Fraction]:
        """Return the frequencies of a row along k and l, in multiples of π."""
        own = [
            line.dft.angle(at, line.n)
            for line, at in zip(self.untwisted.lines, row, strict=True)
            if line.dft
        ]
        across, along = oriented(self.axis, *own)
        return oriented(self.axis, across + along * self._slope, along)

    @property
    def _slope(self) -> Fraction:
        return Fraction(self.twist, self.untwisted.lines[self.axis].n)

    def response(self, row: Point) -> Number:
        """Return the stencil's response to the plane wave of a row."""
        (theta, phi), taps = self.angles(row), self.untwisted.taps.items()
        return total(c * exp_pi(a * theta + b * phi) for (a, b), c in taps).simplified()

    def transform(self, form: str) -> ExactMatrix:
        """Return a DFT along the seam, a phase for each mark and frequency, and a DFT across."""
        lines = self.untwisted.lines
        across, along = oriented(self.axis, *lines)
        assert along.waves is not None
        places = product(*(range(line.n) for line in lines))
        phases = [
            exp_pi(k * self._slope * along.waves.angles[q])
            for k, q in (oriented(self.axis, *place) for place in places)
        ]
        steps = (
            (across.fourier(form), ExactMatrix.identity(along.n)),
            (ExactMatrix.identity(across.n), along.fourier(form)),
        )
        last, first = (ExactMatrix.kron(*oriented(self.axis, *step)) for step in steps)
        fourier = last @ ExactMatrix.diagonal(phases) @ first
        norm = 1 if form == "orthogonal" else len(phases)
        return fourier.with_inverse(lambda: fourier.H / norm)

    def column_roots(self) -> list[Number]:
        """Return the √E of the orthogonal form."""
        return self.untwisted.column_roots()


Structure: TypeAlias = Product | Flip | Twist


def structure_of(
    terms: Taps, shape: Point, axes: Sequence[Axis | None], seams: Sequence[Gluing | None]
) -> Structure | None:
    """Return the structure of a constant stencil, given what each axis has on its own."""
    with suppress(InputError):  # A line may be too short for its conditions.
        first, second = axes
        if first and second:
            lines = first.line(shape[0]), second.line(shape[1])
            return Product(lines, taps_of(terms, first, second))
        for axis, seam in enumerate(seams):
            if seam and (other := axes[1 - axis]):
                glued = _flip if seam.sign < 0 else _twist
                return glued(terms, shape, axis, seam, other, seams[1 - axis])
    return None


def _twist(
    terms: Taps, shape: Point, axis: int, seam: Gluing, other: Axis, crossing: Gluing | None
) -> Twist | None:
    if crossing is None:
        return None
    if any(angle_of_unit(number(gluing.factor)) is None for gluing in (seam, crossing)):
        return None
    first, second = oriented(axis, ring(terms, axis, seam.factor), other)
    lines = first.line(shape[0]), second.line(shape[1])
    return Twist(axis, int(seam.offset), Product(lines, taps_of(terms, first, second)))


def _flip(
    terms: Taps, shape: Point, axis: int, seam: Gluing, other: Axis, crossing: Gluing | None
) -> Flip | None:
    size, width = oriented(axis, *shape)
    centre, wrap = int(seam.offset), crossing.factor if crossing else None
    if not can_be_folded(terms, 1 - axis, other, wrap) or not (wrap or centre == width - 1):
        return None
    folded = []
    for sign in (1, -1):
        half, places = half_of(terms, 1 - axis, other, wrap, sign, centre, width)
        if places:
            first, second = oriented(axis, ring(terms, axis, sign * seam.factor), half)
            n, m = oriented(axis, size, len(places))
            rows = [_with_image(l, centre, sign, width, int(wrap or 1)) for l in places]
            lines, taps = (first.line(n), second.line(m)), taps_of(terms, first, second)
            folded.append((lines, taps, sign, ExactMatrix.from_rows(rows, width)))
    # Even and odd rows take turns, as they do in the transform of the whole line.
    turns = sorted((q, at) for at, each in enumerate(folded) for q in range(each[3].shape[0]))
    parts = (
        Part(*each, [place for place, (_, owner) in enumerate(turns) if owner == at])
        for at, each in enumerate(folded)
    )
    return Flip(axis, tuple(parts))


def can_be_folded(terms: Taps, axis: int, whole: Axis, wrap: sympy.Expr | None) -> bool:
    """Whether the stencil and the sides of this axis look the same from its other end."""
    if not is_symmetric(terms, axis):
        return False
    if wrap is not None:
        return wrap in (1, -1)
    is_local = not any(a for equation in whole.left.equations for a, _ in equation)
    return is_local and whole.left.mirrored() == whole.right


def half_of(
    terms: Taps, axis: int, whole: Axis, wrap: sympy.Expr | None, sign: int, centre: int, width: int
) -> tuple[Axis, range]:
    """Return the line that ends at the mirror l → centre - l, and the positions of its marks.

    On a ring it begins at the second mirror, which lies opposite.
    """

    def mirror(sign: int, twice: int) -> tuple[str, int]:
        """Return the mirror at twice/2, and how many half steps lie between it and a mark."""
        lag = 1 if twice % 2 else 0 if sign > 0 else 2
        return next(name for name, m in MIRRORS.items() if (m.sign, m.lag) == (sign, lag)), lag

    right, lag = mirror(sign, centre)
    stop = (centre - lag) // 2 + 1
    if wrap is None:
        return whole.between(whole.left, right), range(stop)
    left, lag = mirror(sign * int(wrap), centre - width)
    return space(terms, axis, left, right), range((centre - width + lag) // 2, stop)


def _with_image(l: int, centre: int, sign: int, width: int, wrap: int) -> Vector:
    """Return the function that is 1 at l, and even or odd. On a mirror, l is its own image."""
    pairs = ((centre - l, sign), (l, 1))
    return {at % width: Rational(c * wrap ** (at // width % 2)) for at, c in pairs}


def _outer(first: Sequence[Number], second: Sequence[Number]) -> list[Number]:
    return [(a * b).simplified() for a, b in product(first, second)]
