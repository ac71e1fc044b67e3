"""The 16 DTTs for symbolic n: their general models, beside the formulas of ``trigonometric``.

``reflections`` solves for the conditions with a monomial extension. Each pair of them is a general
model like any other, and the basis, p, the frequencies, the entries and the period are read off it.
``spectrum`` and ``weights`` prove that ``trigonometric``, which computes with the DTTs, has the
same.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, cached_property
from typing import cast

import sympy

from workbench import display
from workbench.display import Equation, Fact
from workbench.errors import InputError
from workbench.general import faces
from workbench.general.model import GeneralModel
from workbench.general.reflections import left_reflections, right_reflections
from workbench.models import LineModel, SignalModel, derive, model
from workbench.models.formulas import Branch
from workbench.notation import Chebyshev
from workbench.polynomials import Mirror
from workbench.trigonometric import DTT

n, k, l = sympy.symbols("n k l")
theta = sympy.Symbol("theta")

# At this size the two boundaries are apart, so a model has its general name.
_GENERIC_SIZE = 4


@dataclass(frozen=True, repr=False)
class SymbolicDTT(display.FactSheet):
    """The space model between two mirrors, with its transform, as expressions in n, k and l.

    >>> dct = symbolic_dtt("DCT-2")
    >>> dct.polynomial, dct.period, dct.angle
    (2*(x - 1)*U[n - 1], 2*n, pi*k/n)
    """

    formulas: DTT

    @property
    def name(self) -> str:
        """The name in the literature."""
        return self.formulas.name

    @property
    def left(self) -> Mirror:
        """The left condition."""
        return self.formulas.left

    @property
    def right(self) -> Mirror:
        """The right condition."""
        return self.formulas.right

    @cached_property
    def general(self) -> GeneralModel:
        """The model for every n."""
        model: GeneralModel = faces.derive("space", n, self.left.name, self.right.name)
        return model

    @property
    def branch(self) -> Branch:
        """The one branch of its spectrum."""
        (branch,) = self.general.spectrum
        return branch

    def model(self, size: int) -> SignalModel:
        """Return the signal model at one size."""
        return derive("space", size, self.left.name, self.right.name)

    # The module

    @property
    def basis(self) -> type[Chebyshev]:
        """The Chebyshev polynomials that the left condition selects."""
        return cast("type[Chebyshev]", type(self.general.basis))

    @property
    def kind(self) -> str:
        """The letter of the basis."""
        return self.basis.__name__

    @property
    def boundary_polynomial(self) -> sympy.Expr:
        """The polynomial p, as the right condition gives it."""
        return self.general.polynomial

    @cached_property
    def polynomial(self) -> sympy.Expr:
        """The polynomial p in product form (Table VII)."""
        return self.general.formulas.product or self.boundary_polynomial

    @property
    def group(self) -> str:
        """The letter of the Chebyshev polynomial in p."""
        return self.formulas.group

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

    @cached_property
    def span(self) -> sympy.Expr:
        """The distance N between the mirrors."""
        return self.formulas.span(n)

    def size_for(self, span: sympy.Expr) -> sympy.Expr:
        """Return the size at which the mirrors are ``span`` apart."""
        return self.formulas.size_for(span)

    @property
    def smallest(self) -> int:
        """The least size at which the mirrors are apart."""
        return self.formulas.smallest

    @property
    def period(self) -> sympy.Expr:
        """The period of the extension (Table VI)."""
        return self.general.period

    # The transform

    @property
    def angle(self) -> sympy.Expr:
        """The frequency θ of row k."""
        return self.branch.angle

    @property
    def frequency(self) -> sympy.Expr:
        """The same, by the formula that the transform is computed with."""
        return sympy.pi * self.formulas.angle(k, n)

    @property
    def phase(self) -> sympy.Rational:
        """The a in θ = (k + a)·π/N."""
        return sympy.Rational(self.formulas.phase)

    @property
    def zero(self) -> sympy.Expr:
        """The zero of p that belongs to row k."""
        return self.branch.eigenvalue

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
        return self.branch.row

    # The orthogonal transform

    @property
    def scale_squared(self) -> sympy.Expr:
        """The square of the overall factor of the orthogonal transform (Table XII)."""
        return sympy.factor(self.formulas.scale_squared(n))

    @property
    def halved_rows(self) -> tuple[sympy.Expr, ...]:
        """The rows that the orthogonal transform also multiplies by 1/√2."""
        return tuple(sympy.Tuple(*self.formulas.halved_rows(n)))

    @property
    def halved_columns(self) -> tuple[sympy.Expr, ...]:
        """The columns that the orthogonal transform also multiplies by 1/√2."""
        return tuple(sympy.Tuple(*self.formulas.halved_columns(n)))

    @property
    def row_weight(self) -> sympy.Expr:
        """The square of what the orthogonal transform multiplies row k by."""
        return self.scale_squared * _halved(k, self.halved_rows)

    @property
    def column_weight(self) -> sympy.Expr:
        """The square of what the orthogonal transform multiplies column l by."""
        return _halved(l, self.halved_columns)

    # Relatives

    @property
    def dual(self) -> SymbolicDTT:
        """The DTT with the two mirrors exchanged."""
        return symbolic(self.formulas.dual)

    @property
    def transpose(self) -> SymbolicDTT:
        """The DTT whose entries are these with k and l exchanged."""
        return symbolic(self.formulas.transpose)

    def _heading(self) -> str:
        return f"{self.name} of size n"

    def _facts(self) -> list[Fact]:
        forms = dict.fromkeys((self.boundary_polynomial, self.polynomial))
        return [
            ("boundaries", f"{self.left.name}, {self.right.name}"),
            ("basis", self.basis(l)),
            ("p", Equation(tuple(forms))),
            ("period", self.period),
            ("zeros", self.zero),
            ("scaling", self.scaling),
            ("entries", self.entry),
            ("dual", self.dual.name),
        ]


symbolic = cache(SymbolicDTT)


def _halved(index: sympy.Symbol, places: tuple[sympy.Expr, ...]) -> sympy.Expr:
    return 1 - sympy.Add(*(sympy.KroneckerDelta(index, place) / 2 for place in places))


def _end_column(mirror: Mirror) -> tuple[int, int]:
    """Return the end mark's and its neighbour's share of 2x times the end mark."""
    depth, factor = mirror.condition
    return factor * (depth == 0), 1 + factor * (depth == 1)


@cache
def symbolic_dtts() -> tuple[SymbolicDTT, ...]:
    """Return the space models with a monomial extension, row by row as in Table IX."""
    pairs = ((left, right) for left in left_reflections() for right in right_reflections(left))
    return tuple(symbolic(DTT(left, right)) for left, right in pairs)


def symbolic_form(of: SignalModel) -> SymbolicDTT | None:
    """Return the DTT that a model is one size of, if it is one."""
    if not isinstance(of, LineModel) or of.dtt is None or of.dtt.is_skew:
        return None
    return symbolic(of.dtt)


def symbolic_dtt(name: str) -> SymbolicDTT:
    """Return a DTT by any spelling of its name."""
    if (dtt := symbolic_form(model(name, _GENERIC_SIZE))) is None:
        raise InputError(f'"{name}" is not one of the 16 DCTs and DSTs. Name one, as in "DCT-2".')
    return dtt
