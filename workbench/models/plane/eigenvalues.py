"""The eigenvalues of a large factored model, as a sequence that works each out when it is read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import sympy

from workbench import display, limits
from workbench.display import Formula, Listing, Pen, Typeset
from workbench.display.containers import numbered, symbols_shown, with_stem
from workbench.display.legend import ITEMS_SHOWN
from workbench.models.plane.stencil import Point
from workbench.models.plane.structure import Structure


@dataclass(frozen=True, eq=False)
class Eigenvalues(Typeset, Sequence[Any]):
    """The eigenvalue of each row (p, q), in row-major order."""

    structure: Structure
    shape: Point

    def __len__(self) -> int:
        return self.shape[0] * self.shape[1]

    def __getitem__(self, place: Any) -> Any:
        places = range(len(self))[place]
        if isinstance(places, range):
            limits.SPARSE_SIZE.check(len(places), "Take fewer, or the formula in the display.")
            return Listing(map(self.__getitem__, places))
        return self.structure.response(divmod(places, self.shape[1])).to_sympy()

    def _taken(self, most: int | None) -> set[sympy.Symbol]:
        if most is None:
            limits.SPARSE_SIZE.check(len(self), "Take fewer, or the formula in the display.")
        return with_stem(symbols_shown(self, most), "alpha")

    def _lay_out(self, pen: Pen) -> Formula:
        return numbered(self, pen, "alpha")

    def __repr__(self) -> str:
        shown = display.elided(len(self), ITEMS_SHOWN)
        return f"({', '.join('...' if at is None else display.text(self[at]) for at in shown)})"
