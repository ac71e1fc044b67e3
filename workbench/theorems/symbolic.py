"""The 16 DTTs for symbolic n, each derived from its two mirrors.

The mirrors stand N = n - 1 + c + c' apart, where c and c' are their offsets. A wave that is even
or odd about the left one is cos or sin of θ·(l + c), and the right one then allows only the
frequencies θ = (k + a)·π/N. Everything here follows from that; the other modules prove it.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property

import sympy

from workbench import display
from workbench.errors import InputError, Undecided
from workbench.models import SignalModel, derive, model
from workbench.notation import Chebyshev
from workbench.polynomials import Mirror
from workbench.proof import Equation, rewrite, words
from workbench.theorems.reflections import left_reflections, right_reflections

n, k, l = sympy.symbols("n k l")
theta = sympy.Symbol("theta")

# At this size the two boundaries are apart, so a model has its general name.
_GENERIC_SIZE = 4


@dataclass(frozen=True, repr=False)
class SymbolicDTT(display.Displayable):
    """The space model between two mirrors, with its transform, as expressions in n, k and l.

    >>> dct = symbolic_dtt("DCT-2")
    >>> dct.polynomial, dct.period, dct.angle
    (2*(x - 1)*U[n - 1], 2*n, pi*k/n)
    """

    left: Mirror
    right: Mirror

    @cached_property
    def name(self) -> str:
        """The name that the catalogue has for these boundary conditions."""
        return str(self.model(_GENERIC_SIZE).name)

    def model(self, size: int) -> SignalModel:
        """Return the signal model at one size."""
        return derive("space", size, self.left.name, self.right.name)

    # The module

    @property
    def basis(self) -> type[Chebyshev]:
        """The Chebyshev polynomials that the left condition selects."""
        return left_reflections()[self.left]

    @property
    def kind(self) -> str:
        """The letter of the basis."""
        return self.basis.__name__

    @property
    def boundary_polynomial(self) -> sympy.Expr:
        """The polynomial p, as the right condition gives it."""
        depth, factor = self.right.condition
        return self.basis(n) - factor * self.basis(n - 1 - depth)

    @cached_property
    def polynomial(self) -> sympy.Expr:
        """The polynomial p in product form (Table VII)."""
        return rewrite(self.boundary_polynomial).expression

    @cached_property
    def group(self) -> str:
        """The letter of the Chebyshev polynomial in p."""
        (factor,) = self.polynomial.atoms(Chebyshev)
        return str(factor.kind)

    @property
    def betas(self) -> tuple[int, int, int, int]:
        """The corners β₁, …, β₄ of twice the shift matrix, for n ≥ 2 (Table XI)."""
        (first, second), (last, before) = _end_column(self.left), _end_column(self.right)
        return first, second, before, last

    # The extension

    @property
    def centres(self) -> tuple[sympy.Expr, sympy.Expr]:
        """The positions of the two mirrors."""
        return -sympy.Rational(self.left.offset), n - 1 + self.right.offset

    @property
    def span(self) -> sympy.Expr:
        """The distance N between the mirrors."""
        return self.centres[1] - self.centres[0]

    def span_at(self, size: int) -> sympy.Rational:
        """Return the distance between the mirrors at one size."""
        return self.span.subs(n, size)

    def size_for(self, span: sympy.Expr) -> sympy.Expr:
        """Return the size at which the mirrors are ``span`` apart."""
        return span - (self.span - n)

    @property
    def smallest(self) -> int:
        """The least size at which the mirrors are apart."""
        return max(1, int(sympy.floor(self.size_for(sympy.S.Zero))) + 1)

    @property
    def period(self) -> sympy.Expr:
        """The period of the extension (Table VI): two reflections move by 2N, and may negate."""
        return self.span * (2 if self.left.sign == self.right.sign else 4)

    # The transform

    @property
    def phase(self) -> sympy.Rational:
        """The a in θ = (k + a)·π/N: a quarter wave for each antisymmetric mirror."""
        return sympy.Rational(2 - self.left.sign - self.right.sign, 4)

    @property
    def angle(self) -> sympy.Expr:
        """The frequency θ of row k."""
        return (k + self.phase) * sympy.pi / self.span

    def angles(self, size: int) -> list[Fraction]:
        """Return θ/π for each row, at one size."""
        phase, span = Fraction(self.phase), Fraction(self.span_at(size))
        return [(row + phase) / span for row in range(size)]

    @property
    def zero(self) -> sympy.Expr:
        """The zero of p that belongs to row k."""
        return sympy.cos(self.angle)

    def wave(self, index: sympy.Expr | int, angle: sympy.Expr = theta) -> sympy.Expr:
        """Return f·C_index at x = cos(angle)."""
        return self.left.wave_of((index + self.left.offset) * angle)

    @property
    def scaling(self) -> sympy.Expr:
        """The scaling function f(θ) (Table IX)."""
        return self.wave(0)

    @property
    def entry(self) -> sympy.Expr:
        """The entry of the unscaled transform in row k and column l (Table VIII)."""
        return self.wave(l, self.angle)

    @property
    def boundary_wave(self) -> sympy.Expr:
        """The function f·p of θ."""
        return self.boundary_polynomial.replace(self.basis, lambda index, *_: self.wave(index))

    @cached_property
    def end_rows(self) -> dict[sympy.Expr, sympy.Expr]:
        """The rows whose frequency is 0 or π, by that frequency."""
        ends = ((sympy.S.Zero, sympy.S.Zero), (sympy.pi, n - 1))
        return {at: row for at, row in ends if sympy.cancel(self.angle.subs(k, row) - at) == 0}

    # The orthogonal transform

    @property
    def end_weights(self) -> dict[sympy.Expr, sympy.Rational]:
        """The first and last entry of E, whose others are 1: they make φ·E symmetric."""
        _, second, before, _ = self.betas
        return {sympy.S.Zero: sympy.Rational(1, second), n - 1: sympy.Rational(1, before)}

    def confluent_sum(self, end: sympy.Expr | None = None) -> sympy.Expr:
        """Return f²·p'·C_(n-1)·E_(n-1)/2 at a zero of p, as a function of θ or at θ = ``end``.

        By Christoffel–Darboux this is the weighted norm of a row. At a zero, f·p' is the slope of
        f·p over that of cos θ. Both slopes vanish at 0 and π, where the curvatures take over.
        """
        order = 1 if end is None else 2
        slope = self.boundary_wave.diff(theta, order) / sympy.cos(theta).diff(theta, order)
        value = self.end_weights[n - 1] / 2 * slope * self.wave(n - 1)
        return value if end is None else value.subs(theta, end)

    @cached_property
    def row_norms(self) -> dict[sympy.Expr, sympy.Expr]:
        """The diagonal of F·E·Fᵀ: under the key k, and for each row that differs from that."""
        norms = {k: self._at_zeros(self.confluent_sum())}
        for end, row in self.end_rows.items():
            norms[row] = _for_whole_n(self.confluent_sum(end))
        return norms

    def _at_zeros(self, expression: sympy.Expr) -> sympy.Expr:
        """Return the value at θ = θ_k of a function that does not depend on k there."""
        u = sympy.Dummy()

        def exponential(argument: sympy.Expr, parity: int) -> sympy.Expr:
            # u = exp(jθ/2), and θ·N = (k + a)·π.
            multiple = sympy.expand(argument / theta)
            spans = multiple.coeff(n)
            turn = sympy.I ** (2 * spans * (parity + self.phase))
            return turn * u ** (2 * (multiple - spans * self.span))

        def value(parity: int) -> sympy.Expr:
            forms = {}
            for node in expression.atoms(sympy.cos, sympy.sin):
                z = exponential(node.args[0], parity)
                is_cosine = isinstance(node, sympy.cos)
                forms[node] = (z + 1 / z) / 2 if is_cosine else (z - 1 / z) / (2 * sympy.I)
            return sympy.cancel(sympy.expand(expression.xreplace(forms)))

        return _only({value(0), value(1)})

    @property
    def scale_squared(self) -> sympy.Expr:
        """The square of the overall factor of the orthogonal transform (Table XII)."""
        return sympy.factor(1 / self.row_norms[k])

    @property
    def halved_rows(self) -> tuple[sympy.Expr, ...]:
        """The rows that the orthogonal transform also multiplies by 1/√2."""
        norms = self.row_norms
        return tuple(row for row in norms if sympy.cancel(norms[row] / norms[k]) == 2)

    @property
    def halved_columns(self) -> tuple[sympy.Expr, ...]:
        """The columns that the orthogonal transform also multiplies by 1/√2."""
        return tuple(column for column, weight in self.end_weights.items() if 2 * weight == 1)

    # Relatives

    @property
    def dual(self) -> SymbolicDTT:
        """The DTT with the two mirrors exchanged."""
        return _between()[self.right, self.left]

    @cached_property
    def transpose(self) -> SymbolicDTT:
        """The DTT of the same wave and span, with the offsets of k and l exchanged."""
        wanted = self.left.sign, self.span, self.left.lag, 2 * self.phase
        (found,) = (
            other
            for other in symbolic_dtts()
            if (other.left.sign, other.span, 2 * other.phase, other.left.lag) == wanted
        )
        return found

    def _facts(self) -> list[tuple[str, words.Words]]:
        return [
            ("boundaries", f"{self.left.name}, {self.right.name}"),
            ("basis", self.basis(l)),
            ("p", Equation(tuple(dict.fromkeys((self.boundary_polynomial, self.polynomial))))),
            ("period", self.period),
            ("zeros", self.zero),
            ("scaling", self.scaling),
            ("entries", self.entry),
            ("dual", self.dual.name),
        ]

    def to_text(self) -> str:
        """Return the main facts, one on a line."""
        rows = [(label, words.text(value)) for label, value in self._facts()]
        return f"{self.name} of size n\n{display.align(rows)}"

    def to_latex(self) -> str:
        """Return the main facts as an array."""
        rows = [(self.name, "of size n"), *self._facts()]
        return display.latex_array([list(map(words.math, row)) for row in rows], "ll")

    def __repr__(self) -> str:
        return f"<{self.name} of size n>"


@cache
def has_no_zero_inside(wave: sympy.Expr) -> bool:
    """Decide whether a function of θ is nowhere 0 for 0 < θ < π."""
    return sympy.solveset(wave, theta, sympy.Interval.open(0, sympy.pi)).is_empty is True


def _end_column(mirror: Mirror) -> tuple[int, int]:
    """Return the end mark's and its neighbour's share of 2x times the end mark."""
    depth, factor = mirror.condition
    return factor * (depth == 0), 1 + factor * (depth == 1)


def _for_whole_n(expression: sympy.Expr) -> sympy.Expr:
    """Return the value of an expression in cos(nπ) and the like, if the parity of n drops out."""
    half = sympy.Dummy(integer=True)
    cases = ((r, sympy.expand(expression.subs(n, 2 * half + r))) for r in (0, 1))
    return _only({sympy.expand(value.subs(half, (n - r) / 2)) for r, value in cases})


def _only(values: set[sympy.Expr]) -> sympy.Expr:
    if len(values) > 1 or not sympy.Tuple(*values).free_symbols <= {n}:
        raise Undecided(f"Expected one value that depends on n alone, got {values}.")
    return values.pop()


@cache
def _between() -> dict[tuple[Mirror, Mirror], SymbolicDTT]:
    pairs = ((left, right) for left in left_reflections() for right in right_reflections(left))
    return {pair: SymbolicDTT(*pair) for pair in pairs}


def symbolic_dtts() -> tuple[SymbolicDTT, ...]:
    """Return the space models with a monomial extension, row by row as in Table IX."""
    return tuple(_between().values())


def symbolic_form(of: SignalModel) -> SymbolicDTT | None:
    """Return the DTT that a model is one size of, if it is one."""
    if not of.name or of.name[:3] not in ("DCT", "DST"):
        return None
    return next((dtt for dtt in symbolic_dtts() if dtt.name == of.name), None)


def symbolic_dtt(name: str) -> SymbolicDTT:
    """Return a DTT by any spelling of its name."""
    if (dtt := symbolic_form(model(name, _GENERIC_SIZE))) is None:
        raise InputError(f'"{name}" is not one of the 16 DCTs and DSTs. Name one, as in "DCT-2".')
    return dtt
