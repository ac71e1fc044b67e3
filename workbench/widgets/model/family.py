"""A model in which one parameter moves: its special values, and its spectrum on the way.

Special values come from two places. The general model knows where its secular equation has a closed
form. And a named transform can only turn up where a coefficient of a condition is 0 or ±1, or where
the shift loses a term or becomes symmetric; those values are solved for, and the model is asked for
its name at each. All of it is kept, so moving the parameter itself derives nothing again.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import ceil

import numpy as np
import sympy

from workbench import models
from workbench.display import prose
from workbench.drawing.parameter import Present, parameter_scene
from workbench.errors import InputError, WorkbenchError
from workbench.exact import ZERO, Number, number
from workbench.general.model import GeneralModel
from workbench.models import Boundary, LineModel, Shift
from workbench.models.core.shift import SIZE
from workbench.numeric.loci import Loci
from workbench.polynomials.solutions import families, numerator
from workbench.precision import sympy_evaluation
from workbench.widgets.controls import SPAN
from workbench.widgets.model.sizes import for_every_size, sizes_like
from workbench.widgets.panel import Line, Panel
from workbench.widgets.slider import Detent, span_for
from workbench.widgets.topic import FIRST_SIZE

_MOST_FREE = 2  # Solving for more parameters at once would hold up the typing.
_POSITIONS_TRIED = 3  # of a shift whose coefficients vary
_WIDEST_SPAN = 10**6
_SHORT = {
    "a closed form": "closed form",
    "an eigenvalue on an edge of the band": "band edge",
    "the circle shrinks to a point": "one point",
}


@dataclass(frozen=True)
class Family:
    """The models of one size that differ in ``parameter``. Others may be free too."""

    shift: Shift
    n: int
    left: Boundary
    right: Boundary
    parameter: sympy.Symbol

    @staticmethod
    def of(model: LineModel, parameter: sympy.Symbol) -> Family:
        """Return the family, with all that has been worked out for it before."""
        return _kept(Family(model.shift, model.n, model.left, model.right, parameter))

    @cached_property
    def model(self) -> LineModel:
        """The model with the parameter free."""
        return models.derive(self.shift, self.n, self.left, self.right)

    # Special values

    @cached_property
    def detents(self) -> list[Detent]:
        """The real special values, from the least to the greatest."""
        found: list[Detent] = []
        for value, meaning in [*self._general_values(), *self._plain_values()]:
            if value.parameters or not value.is_real or any(value == d.value for d in found):
                continue
            with suppress(WorkbenchError):  # There may be no model at this value.
                if detent := self._detent(value.simplified(), meaning):
                    found.append(detent)
        return sorted(found, key=lambda detent: complex(detent.value).real)

    def _general_values(self) -> Iterator[tuple[Number, str]]:
        if len(self.model.free_symbols) > _MOST_FREE:
            return
        with suppress(WorkbenchError):
            general: GeneralModel = for_every_size(self.model, sizes_like(self.model))
            for values, meaning in general.special_values:
                others = {name: v for name, v in values.items() if name != self.parameter.name}
                if all(name == str(value) for name, value in others.items()):
                    yield number(values[self.parameter.name]), meaning

    def _plain_values(self) -> Iterator[tuple[Number, str]]:
        if len(self.model.free_symbols) > 1:
            return
        zeros: list[Number] = []
        for k in range(min(self.n, _POSITIONS_TRIED)):
            taps = self.shift.at(k, self.n)
            zeros += [*taps.values(), *(c - taps.get(-j, ZERO) for j, c in taps.items())]
        for mark in self.model.outside.values():
            zeros += [c - plain for c in mark.values() for plain in (-1, 0, 1)]
        for equation in {numerator(zero) for zero in zeros if zero.parameters}:
            with suppress(WorkbenchError):
                with sympy_evaluation():
                    solved = list(families([equation], [self.parameter]))
                yield from ((each.point[self.parameter], "") for each in solved)

    @cached_property
    def _model_for_names(self) -> LineModel:
        """On a very short line, different conditions give one matrix, and names are accidents."""
        equations = [*self.left.equations, *self.right.equations]
        in_conditions = (c for equation in equations for c in equation.values())
        if any(c.has(SIZE) for c in (*self.shift.coefficients.values(), *in_conditions)):
            return self.model  # At another size, the same value would give other coefficients.
        return models.derive(self.shift, max(self.n, FIRST_SIZE), self.left, self.right)

    def _detent(self, value: Number, meaning: str) -> Detent | None:
        model = self._model_for_names.subs({self.parameter: value})
        if model.name:
            return Detent(value, model.name, f"the {model.name}")
        found = model.diagonalisation
        if found and not found.is_rescaled and any(found.stencil):  # Any basis suits a constant.
            return Detent(value, f"by {found.name}", f"diagonalised by the {found.name}")
        return Detent(value, _SHORT.get(meaning, meaning), meaning) if meaning else None

    # The plot

    def plot(self, value: Number | None) -> Panel:
        """Return the spectrum against the parameter, with its present value marked."""
        if others := sorted(map(str, self.model.free_symbols - {self.parameter})):
            raise InputError(f"This plot has one free parameter. Give a value to {others[0]}.")
        lines, present = [], None
        span = span_for(self.detents, SPAN)
        if value is None:
            loci = _loci(self, span)
        elif value.is_real and (value * value - _WIDEST_SPAN**2).sign() <= 0:
            at = complex(value).real
            loci = _loci(self, max(span, ceil(abs(at))))
            present = Present(value.to_sympy(), at, loci.spectra(np.array([at]))[0])
        else:
            loci = _loci(self, span)
            lines.append(Line(("The present value of ", self.parameter, " is not on this axis.")))
        is_known = np.isfinite(loci.eigenvalues).all(axis=1)
        if not is_known.any():
            raise InputError("Floating point cannot place these eigenvalues. Try a smaller size.")
        if not is_known.all():
            gaps = "The curves have gaps where floating point cannot place them. Try a smaller $n$."
            lines.append(Line(prose(gaps)))
        special = [(complex(detent.value).real, detent.label) for detent in self.detents]
        return Panel(lines, parameter_scene(loci, special, present))


@lru_cache(maxsize=128)
def _kept(family: Family) -> Family:
    return family


@lru_cache(maxsize=8)
def _loci(family: Family, span: int) -> Loci:
    return Loci(family.model, span)
