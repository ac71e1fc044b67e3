"""Models on a line: a shift, a size and two boundary conditions.

The conditions are solved for the marks beyond the ends, which gives the shift matrix column by
column. If the model turns out to be a DTT or a DFT, ``trigonometric`` has its spectrum and its
transform in closed form, and p is never factored. Nor is it for a constant shift that is a filter
on one of those. Any other model takes the general route.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import sympy

from workbench import limits, stored
from workbench.display import Fact, Formula, Listing
from workbench.errors import InputError
from workbench.exact import (
    ONE,
    ZERO,
    ExactMatrix,
    Number,
    Polynomial,
    Root,
    Vector,
    X,
    angle_of_unit,
    combination,
    x,
)
from workbench.models.core import names, recognition
from workbench.models.core.base import Entry, SignalModel, matrix_as_python
from workbench.models.core.boundary import Boundary, Condition
from workbench.models.core.closed_forms import ClosedForms
from workbench.models.core.diagonalisation import Diagonalisation
from workbench.models.core.extension import Extension, power
from workbench.models.core.marks import at_size, check_against_extension, solve_outside
from workbench.models.core.reading import read_size, read_values, with_values
from workbench.models.core.shift import Shift
from workbench.models.repeating import Repeating
from workbench.notation import T
from workbench.polynomials import FAMILIES
from workbench.trigonometric import DFT, DTT, KINDS, SKEW_DTTS, Powers, Transform, moves


@dataclass(frozen=True, eq=False, repr=False)
class LineModel(SignalModel):
    """A signal model on a line: n marks under one shift, closed by a condition at each end.

    It has all that a ``SignalModel`` has, which ``help(wb.SignalModel)`` lists, and the following.

    Attributes
    ----------
    shift, left, right
        The shift and the two conditions. Each prints, and ``derive`` takes it.
    x_matrix : ExactMatrix
        Only for a DCT or DST of type 3 or 4, skew or not: the x-shaped X with DTT(r) = DTT·X.

    Methods
    -------
    subs(values)
        The model with values for its parameters.
    inverse_skew_transform()
        Only for a DCT or DST of type 3 or 4, skew or not: iDTT(r).

    See Also
    --------
    derive : returns one for a whole number n.

    Examples
    --------
    >>> m = wb.model("DCT-4", 4)
    >>> print(m.right)
    s[n] = -s[n-1]
    >>> wb.derive(m.shift, 8, m.left, m.right)
    <SignalModel DCT-4, n = 8>
    """

    shift: Shift
    left: Boundary
    right: Boundary

    @cached_property
    def outside(self) -> dict[int, Vector]:
        """The marks beyond the ends that the shift reaches, in terms of those inside."""
        return solve_outside(self.shift, self.n, self.left, self.right)

    def column(self, l: int) -> Vector:
        """Return q·t_l."""
        terms = self.shift.at(l, self.n)
        if self.outside.keys().isdisjoint(l + j for j in terms):
            return {l + j: c for j, c in terms.items()}
        return combination((c, self.outside.get(l + j, {l + j: ONE})) for j, c in terms.items())

    @cached_property
    def shift_matrices(self) -> tuple[ExactMatrix, ...]:
        limits.SPARSE_SIZE.check(self.n, "For data of this size use wb.apply_filter.")
        entries = {(i, l): c for l in range(self.n) for i, c in self.column(l).items()}
        return Listing([ExactMatrix.from_entries((self.n, self.n), entries)])

    @property
    def free_symbols(self) -> frozenset[sympy.Symbol]:
        return self.shift.free_symbols | self.left.free_symbols | self.right.free_symbols

    def subs(self, values: Mapping[Any, object]) -> Self:
        """Return the model with values for its free parameters.

        Parameters
        ----------
        values : dict
            Numbers or expressions, by the parameter's name or symbol.

        Returns
        -------
        LineModel
            The new model. Where a coefficient of the shift vanishes, the condition that served it
            falls away.

        Examples
        --------
        >>> wb.derive("space", 4, left="s[-1] = a*s[0]").subs({"a": 1}).name
        'DCT-8'
        """
        exact = read_values(values, self.free_symbols)
        shift = self.shift.substituted(exact)
        # Where a coefficient vanishes, the condition that served it has nothing left to say.
        left, right = (
            (end if shift.reach(d) == self.shift.reach(d) else end.within(shift.reach(d)))
            for end, d in ((self.left.substituted(exact), -1), (self.right.substituted(exact), 1))
        )
        model = replace(self, shift=shift, left=left, right=right, entry=None).checked()
        if self.entry is None or model.name:
            return model
        # The name stays if its parameters are all that has changed.
        title, size, given = self.entry
        if not exact.keys() <= sympy.Tuple(*given.values()).free_symbols:
            return model
        given = {name: with_values(value, exact) for name, value in given.items()}
        return replace(model, entry=Entry(title, size, given))

    def checked(self) -> Self:
        """Return the model, once its conditions are known to determine it and to agree."""
        if self.gain is not None and (dtt := self._dtt_as_typed) and self.n < dtt.smallest:
            raise InputError(
                f"{dtt.name} needs n >= 2, got {self.n}: its frequencies are k·π/(n-1)."
            )
        self.shift.at(0, self.n), self.shift.at(self.n - 1, self.n)
        for boundary in (self.left, self.right):
            for equation in (at_size(each, self.n) for each in boundary.equations):
                if any(not 0 <= i < self.n and i not in self.outside for i in equation):
                    check_against_extension(boundary, equation, self.n, self.exact_extension)
        _ = self.outside
        return self

    # Recognising the models of the literature. A positive multiple of the time shift or of the
    # space shift has the same transforms, and so the same names.

    @cached_property
    def gain(self) -> Number | None:
        """The shift as a positive multiple of the time or the space shift, if it is one."""
        if not self.shift.is_constant or self.shift.free_symbols:
            return None
        terms = self.shift.at(0, self.n)
        if terms.keys() != self.shift.coefficients.keys():
            return None
        if terms.keys() != {1} and (terms.keys() != {-1, 1} or terms[-1] != terms[1]):
            return None
        return terms[1] * len(terms) if terms[1].is_real and terms[1].sign() > 0 else None

    @property
    def _dtt_as_typed(self) -> DTT | None:
        return names.dtt_as_typed(self.left, self.right) if self.shift.reach(-1) else None

    @cached_property
    def dtt(self) -> DTT | None:
        """The DTT or skew DTT that this is, if any."""
        if self.gain is None or not self.shift.reach(-1):
            return None
        if self.left.wrap:
            return None  # A ring of one or two marks is a ring still.
        return self._dtt_as_typed or names.dtt_as_solved(self.n, self.outside)

    @cached_property
    def wrap(self) -> Number | None:
        """The a ≠ 0 of a time model with s[n] = a·s[0]."""
        if self.gain is None or self.shift.reach(-1) or self.outside[self.n].keys() != {0}:
            return None
        return self.outside[self.n][0]

    @cached_property
    def dft(self) -> DFT | None:
        """The DFT that this is, if ``wrap`` is a root of unity."""
        if self.wrap is None or (angle := angle_of_unit(self.wrap)) is None:
            return None
        return DFT(-angle % 2)

    @property
    def family(self) -> str | None:
        if self.dtt is not None:
            return self.dtt.name
        return self.dft.name if self.dft and not self.dft.is_skew else super().family

    @property
    def parameters(self) -> dict[str, sympy.Expr]:
        is_skew = self.dtt is not None and self.dtt.is_skew
        return {"r": sympy.Rational(self.dtt.r)} if self.dtt and is_skew else super().parameters

    @cached_property
    def waves(self) -> Transform | None:
        """The unscaled transform in closed form, if it is a matrix of waves."""
        kind = self.dtt or self.dft
        return None if kind is None else Transform(kind, self.n)

    @cached_property
    def diagonalisation(self) -> Diagonalisation | None:
        is_named = self.waves is not None and not (self.waves.is_time and self.waves.is_skew)
        if is_named or self.n == 1 or not (self.shift.is_constant and self.is_diagonalising):
            return None
        left, right = self.left.mirror, self.right.mirror
        likely = DTT(left, right) if left and right else None
        found = recognition.of_stencil(self.n, self.shift.at(0, self.n), self.column, likely)
        # Where the stencil is as wide as the line, the matrix may be that of another stencil.
        is_crowded = self.n <= self.shift.reach(-1) + self.shift.reach(1)
        if is_crowded and not (found and found.is_simple):
            return recognition.of_matrix(self.shift_matrix) or found
        return found

    @cached_property
    def closed_forms(self) -> ClosedForms:
        return Repeating(self.shift_matrix)

    # What a line knows better than a bare matrix does.

    @property
    def last_coefficient(self) -> Number:
        # This makes p the paper's P_n - Σ β_k·P_k.
        terms = self.shift.at(self.n - 1, self.n)
        coefficient = terms.get(1, ZERO) if self.shift.reach(1) == 1 else ONE
        if self.n == 1 and self.shift.reach(-1) == 1:
            # The left condition has a share in P_1.
            equation = at_size(self.left.equations[0], 1)
            if -1 in equation:
                coefficient -= terms.get(-1, ZERO) * equation.get(1, ZERO) / equation[-1]
        return coefficient or ONE

    @cached_property
    def exact_polynomial(self) -> Polynomial:
        # p = P_n - Σ β_k·P_k needs only a few members of a basis that is known in closed form.
        if self.gain is None or self.n < 3 or (self.dtt is None and self.wrap is None):
            return super().exact_polynomial
        limits.INDEX.check(self.n)
        member = FAMILIES[KINDS[self.dtt.left]].__getitem__ if self.dtt else X.__pow__
        rest = sum((member(k) * c for k, c in self.outside[self.n].items()), Polynomial())
        p = member(self.n) - rest
        if self.gain == 1:
            return p
        scale = self.gain.inverse()
        return Polynomial(c * scale**i for i, c in enumerate(p.coefficients))

    @cached_property
    def is_regular(self) -> bool:
        return self.dtt is not None or self.wrap is not None or super().is_regular

    @cached_property
    def exact_spectra(self) -> tuple[tuple[Number, ...], ...]:
        limits.SPARSE_SIZE.check(self.n)
        if self.waves is None or self.gain is None:
            return super().exact_spectra
        return (tuple(self.gain * zero for zero in self.waves.zeros()),)

    @cached_property
    def exact_roots(self) -> list[Root]:
        if self.waves is None:
            return super().exact_roots
        p = self.exact_polynomial.monic()
        return [Root(zero, 1, p) for zero in self.exact_eigenvalues]

    @cached_property
    def eigenspaces(self) -> list[list[int]]:
        return [[k] for k in range(self.n)] if self.waves else super().eigenspaces

    @cached_property
    def unscaled_transform(self) -> ExactMatrix:
        return self.polynomial_transform if self.waves is None else self.waves.matrix()

    @cached_property
    def polynomial_transform(self) -> ExactMatrix:
        if self.waves is not None:
            return replace(self.waves, is_scaled=False).matrix()
        return super().polynomial_transform

    @cached_property
    def x_matrix(self) -> ExactMatrix:
        """For a skew DTT, the x-shaped X(r) with DTT(r) = DTT·X(r) (Lemma 26).

        >>> wb.model("DCT-4", 2, r="1/3").x_matrix
        [   cos(pi/24)  cos(3*pi/8)]
        [cos(11*pi/24)    cos(pi/8)]
        """
        limits.SPARSE_SIZE.check(self.n)
        return ExactMatrix.from_sparse(moves.x_matrix(self._skew_form(), self.n))

    def inverse_skew_transform(self) -> ExactMatrix:
        """Return iDTT(r): the inverse, scaled to be the transpose at r = 1/2 (Definition 27)."""
        limits.DENSE_SIZE.check(self.n)
        return self.x_matrix.inv() @ Transform(self._skew_form().plain, self.n).matrix().T  # (120)

    def _skew_form(self) -> DTT:
        if self.dtt is None or self.dtt.group != "T":
            raise InputError(f"Only these models have a skew form: {', '.join(SKEW_DTTS)}.")
        return self.dtt

    def k_fold_shift(self, k: int) -> sympy.Expr:
        return T(k) if self.shift.is_space else x**k

    @cached_property
    def marks(self) -> Extension:
        """The marks at all positions."""
        return Extension(self.shift, self.n, self.outside, self.column)

    def exact_extension(self, k: int) -> Vector:
        if self.wrap is None:
            return self.marks[k]
        turns, index = divmod(k, self.n)  # Lemma 8
        return {index: power(self.wrap, turns)}

    @cached_property
    def is_monomial(self) -> bool | None:
        limits.SPARSE_SIZE.check(self.n)
        return self.wrap is not None or self.marks.is_monomial()

    @cached_property
    def period(self) -> int | None:
        limits.SPARSE_SIZE.check(self.n)
        return self.marks.period(lambda: self.exact_polynomial)

    def has_same_shifts(self, other: SignalModel) -> bool:
        if not isinstance(other, LineModel):
            return super().has_same_shifts(other)
        ends = {*range(min(self.shift.reach(-1) + 1, self.n))}
        ends |= {*range(max(self.n - self.shift.reach(1), 0), self.n)}
        if any(self.column(l) != other.column(l) for l in ends):
            return False
        return other.shift == self.shift or super().has_same_shifts(other)

    def to_python(self) -> str:
        if self.entry or (self.family and self.gain == 1):
            return self.python_by_name()
        if any(c.has(sympy.Piecewise) for c in self.shift.coefficients.values()):
            return matrix_as_python(self.shift_matrix)  # The notation has no cases.
        shift = "time" if self.shift.is_time else "space" if self.shift.is_space else self.shift
        ends = "".join(f', {b.side}="{b}"' for b in (self.left, self.right) if b.equations)
        return f'wb.derive("{shift}", {self.n}{ends})'

    def recipe(self) -> stored.Call:
        return stored.call("derive", self.shift, self.n, self.left, self.right)

    def public(self) -> list[str]:
        has_skew_form = self.dtt is not None and self.dtt.group == "T"
        skew = ["inverse_skew_transform", "x_matrix"] if has_skew_form else []
        return [*super().public(), "left", "right", "shift", "subs", *skew]

    def definition(self) -> list[Fact]:
        facts: list[Fact] = [("shift", self.shift.action())]
        for end in (self.left, self.right):
            condition = Formula(end.to_text(), end.to_latex())
            if end.name not in (None, "zero"):
                condition += Formula("  ", r" \quad ") + Formula.plain(f"({end.name})")
            if end.equations:
                facts.append((end.side, condition))
        return facts


@dataclass(frozen=True, eq=False, repr=False)
class HalfSampleModel(LineModel):
    """The DFT of type 2 or 4: the model of type 1 or 3, with its rows taken at l + 1/2."""

    @property
    def variant(self) -> str:
        return "half sample"

    @cached_property
    def dft(self) -> DFT | None:
        whole_sample = super().dft
        return whole_sample and replace(whole_sample, basis=Powers(1))

    recipe = SignalModel.recipe


def named_model(kind: DTT | DFT, n: int) -> LineModel:
    """Return the model of a DTT, a skew DTT, the DFT or the DFT-3."""
    if isinstance(kind, DFT):
        ring = Boundary.read("antiperiodic" if kind.r else "periodic", "right", 1)
        return LineModel(n, names.TIME, Boundary("left", ()), ring)
    return LineModel(n, names.SPACE, *names.boundaries(kind))


def derive(
    shift: str | Shift, n: int, left: Condition = None, right: Condition = None
) -> LineModel:
    """Return the model of one size that a shift and two boundary conditions determine.

    >>> derive("time", 4, right="periodic").eigenvalues
    (1, -I, -1, I)
    """
    shift, n = Shift.read(shift), read_size(n)
    ends = (
        Boundary.read(left, "left", shift.reach(-1)),
        Boundary.read(right, "right", shift.reach(1)),
    )
    return LineModel(n, shift, *ends).checked()
