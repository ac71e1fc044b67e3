"""The argument for a model's formulas: the method that proves them, and the lines that tell it.

``filled`` puts the formulas into a method of ``general.methods``, which proves the model.
The other modules write the first part of its derivation, where each line has the proof of the
method, or of the part of it, that concludes that line.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import singledispatch

from workbench.general.arguments import by_position, others, polynomial, zeros
from workbench.general.arguments.filled import Shown, method_of
from workbench.general.arguments.opening import given
from workbench.general.arguments.step import Step
from workbench.general.varying import Triangular, Varying
from workbench.models.formulas import Formulas
from workbench.models.formulas.filters import Filtered
from workbench.models.formulas.one_way import Mirrored, OneWay
from workbench.models.formulas.three_term import ThreeTerm

__all__ = ["Shown", "Step", "argument", "method_of", "steps_of"]


def argument(formulas: Formulas, shown: Shown) -> tuple[Step, ...]:
    """Return the steps from the shift to the transform, or to p if its zeros have no formula."""
    return (*given(formulas.problem), *steps_of(formulas, shown))


@singledispatch
def steps_of(formulas: Formulas, shown: Shown) -> Iterator[Step]:
    """Yield the steps that follow the shift. Each kind of formulas registers its own."""
    raise TypeError(f"There is no argument for {type(formulas).__name__}.")


@steps_of.register
def _three_term(formulas: ThreeTerm, shown: Shown) -> Iterator[Step]:
    yield from polynomial.to_polynomial(formulas, shown)
    if shown.spectrum:
        yield from zeros.to_transform(formulas, shown)


@steps_of.register
def _one_way(formulas: OneWay, shown: Shown) -> Iterator[Step]:
    yield from others.one_way(formulas, shown)
    if shown.spectrum:
        yield from others.one_way_zeros(formulas, shown)


@steps_of.register
def _mirrored(formulas: Mirrored, shown: Shown) -> Iterator[Step]:
    reason = "seen from the other end; the lines up to the transform count the marks from there"
    yield Step("shift", formulas.image.problem.shift.action(), reason)
    yield from steps_of(formulas.image, shown.of(formulas.image))
    yield from others.turned_back(formulas, shown)


@steps_of.register
def _filtered(formulas: Filtered, shown: Shown) -> Iterator[Step]:
    yield others.as_filter(formulas, shown)
    yield from steps_of(formulas.base, shown.of(formulas.base))
    yield from others.responses(formulas, shown)


steps_of.register(Triangular, by_position.triangular)
steps_of.register(Varying, by_position.varying)
