"""Rational models: Q[x]/p split by the irreducible factors of p (Sections VI-H and VIII-I).

The block of a factor f of degree d holds the coordinates of each basis polynomial modulo f, in
terms of the first d of them. For the time model those are the powers of x, and the transform is
the QDFT. Blocks come by increasing degree, and then in the order of their first zeros.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import ClassVar

import sympy
from flint import acb_poly

from workbench import limits, stored
from workbench.display import Listing
from workbench.errors import InputError
from workbench.exact import ExactMatrix, Number, Polynomial, Vector, factor
from workbench.exact.elimination import echelon_form
from workbench.exact.numbers import precisions
from workbench.models.blocks import BlockModel
from workbench.models.line import LineModel
from workbench.precision import working_precision


@dataclass(frozen=True, eq=False, repr=False)
class RationalModel(BlockModel):
    """A regular model with rational shift matrix and simple zeros, taken over Q."""

    field: ClassVar[str] = "Q"

    @property
    def family(self) -> str | None:
        name = self.complex_model.family
        return "QDFT" if name == "DFT" else f"rational {name}"

    @property
    def parameters(self) -> dict[str, sympy.Expr]:
        return self.complex_model.parameters

    @property
    def variant(self) -> str:
        return "rational"

    @cached_property
    def _factors(self) -> list[tuple[Polynomial, list[int]]]:
        """Each irreducible factor, with the rows of the complex transform that hold its zeros."""
        limits.DENSE_SIZE.check(self.n)
        factors = [f for f, _, _ in factor(self.exact_polynomial)]
        rows: list[list[int]] = [[] for _ in factors]
        for k, zero in enumerate(self.complex_model.exact_eigenvalues):
            rows[_vanishing(factors, zero)].append(k)
        return sorted(zip(factors, rows, strict=True), key=lambda part: (part[0].degree, part[1]))

    @cached_property
    def blocks(self) -> tuple[tuple[int, ...], ...]:
        ends = accumulate((f.degree for f in self.block_polynomials), initial=0)
        return Listing(tuple(range(*pair)) for pair in pairwise(ends))

    @property
    def block_polynomials(self) -> list[Polynomial]:
        return [f for f, _ in self._factors]

    @cached_property
    def exact_spectra(self) -> tuple[tuple[Number, ...], ...]:
        zeros = self.complex_model.exact_eigenvalues
        return (tuple(zeros[k] for _, rows in self._factors for k in rows),)

    @cached_property
    def polynomial_transform(self) -> ExactMatrix:
        rows: list[Vector] = []
        for f in self.block_polynomials:
            remainders = (enumerate((p % f).coefficients) for p in self.exact_basis or ())
            entries = {(i, l): c for l, terms in enumerate(remainders) for i, c in terms if c}
            rows += echelon_form((f.degree, self.n), entries).values()
        return ExactMatrix.from_rows(rows, self.n)

    def is_in_field(self, matrix: ExactMatrix) -> bool:
        return all(value.as_fraction() is not None for value in matrix.entries().values())

    def laws(self) -> Iterable[tuple[str, Callable[[], bool]]]:
        yield from super().laws()
        yield (
            "No component splits over Q.",
            lambda: all([m for _, m, _ in factor(f)] == [1] for f in self.block_polynomials),
        )

    def recipe(self) -> stored.Call:
        return stored.call("model", self.complex_model.family, self.n, field="Q", **self.parameters)

    def to_python(self) -> str:
        return self.complex_model.to_python().removesuffix(")") + ', field="Q")'


def _vanishing(factors: list[Polynomial], zero: Number) -> int:
    """Return the place of the factor with this zero, by showing that no other has it."""
    places = list(range(len(factors)))
    for bits in precisions():
        with working_precision(bits):
            ball = zero.ball()
            places = [i for i in places if 0 in acb_poly(factors[i].rational)(ball)]
        if len(places) == 1:
            break
    return places[0]


def rational_model(model: LineModel) -> RationalModel:
    """Return a model of the catalogue over Q."""
    if model.free_symbols or not all(
        c.as_fraction() is not None for l in (0, model.n - 1) for c in model.column(l).values()
    ):
        raise InputError(f"{model.name} is not defined over Q: its shift matrix is not rational.")
    return RationalModel(model.n, model.shift, model.left, model.right, model)
