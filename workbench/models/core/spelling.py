"""Showing a transform as what it is: the basis polynomials at the zeros.

Multiplied out, an entry is a polynomial in its zero with huge coefficients, and the orthogonal form
has another under a square root. So where a zero has no closed form, or its row is long, the entry
in row k and column l is written c_k·P_l(α_k), and the legend says what each name stands for. This
changes how a matrix is shown. Its entries, as numbers, stay what they are.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Literal

import sympy

from workbench import display
from workbench.display import Formula, Legend, brief
from workbench.display.legend import UNSOLVED, Spelling, as_formula
from workbench.exact import ExactMatrix, Number, Polynomial, Root
from workbench.exact.elements import TowerElement
from workbench.exact.numbers import rounded
from workbench.models.core.author import (
    LARGEST_WRITTEN_OUT,
    Author,
    Written,
    chebyshev_kind,
    fresh_letter,
)
from workbench.models.core.closed_forms import ClosedForms
from workbench.notation import KINDS

Purpose = Literal["orthogonal", "inverse"]

_MOST_TERMS_SHOWN = 16
_LONGEST_ENTRY_SHOWN = 90
_BITS_SHOWN = 30  # eight digits


class BasisAtZeros:
    """The polynomial transform ``fourier``, which holds basis[l] at roots[k]."""

    def __init__(
        self,
        fourier: ExactMatrix,
        basis: Sequence[Polynomial],
        roots: Sequence[Root],
        p: Polynomial,
        forms: ClosedForms,
    ) -> None:
        self.fourier, self.basis, self.roots, self.p, self.forms = fourier, basis, roots, p, forms

    @cached_property
    def parameters(self) -> frozenset[sympy.Symbol]:
        """The user's symbols."""
        return self.p.parameters.union(*(member.parameters for member in self.basis))

    @cached_property
    def zeros(self) -> list[sympy.Expr]:
        """The zero of each row."""
        return [root.value.to_sympy() for root in self.roots]

    def member(self, l: int, stem: str, point: sympy.Expr) -> sympy.Expr:
        """Return P_l at a named point. A constant or a line is as short written out."""
        if self.basis[l].degree < 2:
            return self.basis[l].to_sympy(point)
        return sympy.Function(f"{stem}{l}")(point)

    def value(self, k: int, l: int, legend: Legend, in_full: bool) -> sympy.Expr:
        """Return P_l(α_k), and have the legend explain it."""
        is_whole = self.roots[k].factor.degree == self.p.degree and self.zeros[k].has(*UNSOLVED)
        point = legend.name(self.zeros[k], k, self._written_p if is_whole else None)
        stem = legend.stem(self, "PQR")
        value = self.member(l, stem, point)
        if self.basis[l].degree > 1 and self._kind:
            value = KINDS[self._kind](l, point)
        elif self.basis[l].degree > 1:
            legend.define(self._definition(l, stem, in_full), rank=1)
        for definition in self._author.definitions:
            legend.define(definition, rank=2)
        return value

    @cached_property
    def _kind(self) -> str | None:
        return chebyshev_kind(self.basis)

    @cached_property
    def _author(self) -> Author:
        return Author(self.forms, self.parameters)

    @cached_property
    def _written_p(self) -> Formula:
        return as_formula(self._author.polynomial(self.p))

    @cached_property
    def _formula(self) -> Formula | None:
        return self._author.basis(self.basis, fresh_letter("l", self.parameters))

    @cached_property
    def _members(self) -> dict[int, Written]:
        return self._author.members(self.basis, range(len(self.basis)))

    @cached_property
    def _lines(self) -> dict[tuple[int, bool], Formula]:
        return {}

    def _definition(self, l: int, stem: str, in_full: bool) -> Formula:
        if self._formula is not None:
            letter = fresh_letter("l", self.parameters)
            return Formula(f"{stem}_{letter}(x) = ", f"{stem}_{{{letter}}}(x) = ") + self._formula
        if (l, in_full) not in self._lines:
            self._lines[l, in_full] = (as_formula if in_full else brief)(self._members[l])
        return Formula(f"{stem}{l}(x) = ", f"{stem}_{{{l}}}(x) = ") + self._lines[l, in_full]


@dataclass(frozen=True, eq=False)
class Named(Spelling):
    """The ``matrix`` with c_k·P_l(α_k)·columns[l] in row k and column l, or its transpose.

    That is the orthogonal form, or the transpose of the inverse. The polynomial transform has no
    ``columns`` and no c_k.
    """

    plain: BasisAtZeros
    matrix: ExactMatrix
    columns: Sequence[Number] = ()
    purpose: Purpose = "orthogonal"
    is_transposed: bool = False

    def transposed(self) -> Named:
        return replace(self, is_transposed=not self.is_transposed)

    def entry(self, i: int, j: int, legend: Legend, in_full: bool) -> sympy.Expr | None:
        k, l = (j, i) if self.is_transposed else (i, j)
        if not self._needs_names(k):
            return None
        value = self.plain.value(k, l, legend, in_full)
        if not self.columns:
            return value
        name = sympy.Symbol(f"{legend.stem(self, 'cdg')}{k}")
        if self.plain.zeros[k].has(*UNSOLVED):
            legend.describe(name, self._factor(k), self._meaning)
        else:
            legend.equate(name, self._factor(k))
        return name * self.columns[l].to_sympy() * value

    @cached_property
    def _needs_names(self) -> Callable[[int], bool]:
        def needs_names(k: int) -> bool:
            n = len(self.plain.basis)
            if n <= LARGEST_WRITTEN_OUT and not self.columns:
                return False
            row = (self.matrix.entry(k, l) for l in range(n))
            return self.plain.zeros[k].has(*UNSOLVED) or any(map(_is_long, row))

        return cache(needs_names)

    @cached_property
    def _factor(self) -> Callable[[int], sympy.Expr | None]:
        """c_k. Where the zero has no closed form it is only rounded, if it is a number at all."""

        def factor(k: int) -> sympy.Expr | None:
            fourier, is_solved = self.plain.fourier, not self.plain.zeros[k].has(*UNSOLVED)
            if self.plain.parameters and not is_solved:
                return None
            l = next(l for l in range(len(self.columns)) if fourier.entry(k, l))
            value = self.matrix.entry(k, l) / (fourier.entry(k, l) * self.columns[l])
            return value.simplified().to_sympy() if is_solved else rounded(value, _BITS_SHOWN)

        return cache(factor)

    @cached_property
    def _meaning(self) -> str:
        line, other = ("column", "row") if self.is_transposed else ("row", "column")
        if self.purpose == "inverse":
            own = "transform" if self.is_transposed else "transposed transform"
            return f"the factors that give each {line} the product 1 with its {other} of the {own}"
        if self.plain.fourier.parameters:
            return f"the principal square roots that make the squares in each {line} add up to 1"
        return f"the positive factors that give each {line} the length 1"


def rescaled(
    scaled: ExactMatrix, fourier: ExactMatrix, columns: Sequence[Number], purpose: Purpose
) -> ExactMatrix:
    """Return diag(c)·fourier·diag(columns), which is given, spelled as ``fourier`` is."""
    if not isinstance(spelling := fourier.spelling, Named):
        return scaled
    return scaled.spelled(lambda: Named(spelling.plain, scaled, columns, purpose))


def _is_long(value: Number) -> bool:
    """Whether radicals or roots of unity make an entry long. Sums of cosines alone never do."""
    if not isinstance(value, TowerElement) or not value.tower.relations:
        return False
    has_many_terms = len(value.numerator) + len(value.denominator) > _MOST_TERMS_SHOWN
    return has_many_terms or len(display.text(value.to_sympy())) > _LONGEST_ENTRY_SHOWN
