"""What models with several shifts have in common (Section II-D)."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import sympy

from workbench import display
from workbench.display import Fact, Formula, Listing
from workbench.display.containers import extension_at
from workbench.errors import InputError
from workbench.exact import ExactMatrix, Vector, number, x
from workbench.models.core.base import SignalModel
from workbench.models.core.diagonalisation import Diagonalisation
from workbench.models.core.facts import LARGEST_DERIVED
from workbench.models.core.reading import is_list, read_integer
from workbench.models.core.representation import Representation
from workbench.models.core.spectrum import Component, Components
from workbench.polynomials import as_expression


def shift_variables(count: int, taken: Iterable[sympy.Symbol] = ()) -> tuple[sympy.Symbol, ...]:
    """Return x, y and z; or x1, x2, ... if those do not suffice or one is a parameter."""
    letters = sympy.symbols("x y z")[:count]
    names = set(map(str, taken))
    if len(letters) == count and names.isdisjoint(map(str, letters)):
        return Listing(letters)
    return Listing(sympy.symbols(f"{display.fresh_stem('xq', names)}1:{count + 1}"))


@dataclass(frozen=True, repr=False)
class JointComponent(Component):
    """A component in several variables: ``polynomial`` and ``eigenvalue`` are tuples."""

    variables: tuple[sympy.Symbol, ...] = ()

    def written(self, write: Callable[[Any], Formula]) -> Formula:
        names, ideal = (
            Formula(", ", ", ").join(map(write, part)) for part in (self.variables, self.polynomial)
        )
        return Formula(
            f"{self.field}[{names.text}]/({ideal.text})",
            rf"\mathbf{{{self.field}}}[{names.latex}]/\left\langle {ideal.latex} \right\rangle",
        )


@dataclass(frozen=True, eq=False, repr=False)
class _OneShift(Representation):
    phi: ExactMatrix

    @property
    def shift_matrices(self) -> tuple[ExactMatrix, ...]:
        return (self.phi,)


@dataclass(frozen=True, eq=False, repr=False)
class MultivariateModel(SignalModel):
    """C[x, y, ...] modulo an ideal. ``polynomial`` is the tuple of the ideal's generators."""

    @abstractmethod
    def filter_member(self, label: Any) -> sympy.Expr:
        """Return the member of the natural basis of the filters that has this label."""

    @cached_property
    def diagonalisation(self) -> Diagonalisation | None:
        return None

    @cached_property
    def is_regular(self) -> bool:
        return True

    @cached_property
    def minimal_polynomial(self) -> Any:
        """For each shift, the monic polynomial of least degree that it satisfies."""
        shifts = (_OneShift(self.n, phi) for phi in self.shift_matrices)
        pairs = zip(shifts, self.variables, strict=True)
        return Listing(shift.minimal_polynomial.xreplace({x: v}) for shift, v in pairs)

    @cached_property
    def eigenspaces(self) -> list[list[int]]:
        return [[k] for k in range(self.n)]

    @cached_property
    def components(self) -> tuple[Component, ...]:
        names = self.variables
        return Components(
            JointComponent(tuple(v - c for v, c in zip(names, at, strict=True)), 1, at, "C", names)
            for at in self.eigenvalues
        )

    def filter_expression(self, h: object) -> sympy.Expr:
        """Return a filter given as a polynomial, or by its taps: an array, or a dict by label."""
        if is_list(h):
            h = dict(np.ndenumerate(np.array(h, dtype=object)))
        if not isinstance(h, Mapping):
            return as_expression(h, "h", (x, *self.variables))
        return sympy.Add(*(number(c).to_sympy() * self.filter_member(at) for at, c in h.items()))

    def read_position(self, position: object, axes: int) -> tuple[int, ...]:
        """Return a position that has one integer for each axis."""
        if not isinstance(position, tuple | list) or len(position) != axes:
            raise InputError(
                f"A position here is a tuple of {axes} integers, got {repr(position)[:60]}."
            )
        return tuple(read_integer(k, "A position") for k in position)

    def labelled(self, position: Hashable, mark: Vector) -> dict[Any, sympy.Expr]:
        """Return the extension at a position, from the combination of marks that is there."""
        terms = {self.labels[l]: c.to_sympy() for l, c in sorted(mark.items())}
        return extension_at(position, terms)

    def facts(self) -> list[Fact]:
        if self.n > LARGEST_DERIVED:
            return []
        return [("modulo", display.briefly(self.polynomial)), *super().facts()]
