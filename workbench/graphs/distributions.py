"""A distribution on the states of a chain, as the user sees it."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Self

import sympy

from workbench.display import Formula, Listing, Pen
from workbench.display.pen import equation, in_columns


class Distribution(Listing):
    """The probabilities in the order of the ``states``, each of which is shown with its state."""

    states: Sequence[Hashable]

    def __new__(cls, masses: Iterable[sympy.Expr] = (), states: Sequence[Hashable] = ()) -> Self:
        distribution = super().__new__(cls, masses)
        distribution.states = states
        return distribution

    def _lay_out(self, pen: Pen) -> Formula:
        if not self.states:  # dataclasses.asdict makes one from the masses alone.
            return super()._lay_out(pen)

        def probability(at: int) -> Formula:
            event = Formula("Pr", r"\Pr") + pen.write(self.states[at]).bracketed()
            return equation(event, pen.write(self[at]))

        return in_columns(pen.each(range(len(self)), probability))
