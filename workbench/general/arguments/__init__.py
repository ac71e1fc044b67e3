"""The argument for a model's formulas, as lines that a reader follows and the prover checks.

The lines serve twice. Together they are the model's ``proof``, and with their reasons they are the
first part of its derivation.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import singledispatch

from workbench.general.arguments import by_position, others, polynomial, zeros
from workbench.general.arguments.opening import given
from workbench.general.arguments.step import Step
from workbench.general.varying import Triangular, Varying
from workbench.models.formulas import Formulas
from workbench.models.formulas.filters import Filtered
from workbench.models.formulas.one_way import Mirrored, OneWay
from workbench.models.formulas.three_term import ThreeTerm

__all__ = ["Step", "argument", "steps_of"]


def argument(formulas: Formulas) -> tuple[Step, ...]:
    """Return the steps from the shift to the transform, or to p if its zeros have no formula."""
    return (*given(formulas.problem), *steps_of(formulas))


@singledispatch
def steps_of(formulas: Formulas) -> Iterator[Step]:
    """Yield the steps that follow the shift. Each kind of formulas registers its own."""
    raise TypeError(f"There is no argument for {type(formulas).__name__}.")


@steps_of.register
def _three_term(formulas: ThreeTerm) -> Iterator[Step]:
    lines = polynomial.Lines(formulas)
    yield from polynomial.to_polynomial(lines)
    if formulas.has_spectrum:
        yield from zeros.to_transform(lines)


@steps_of.register
def _one_way(formulas: OneWay) -> Iterator[Step]:
    yield from others.one_way(formulas)
    if formulas.has_spectrum:
        yield from others.one_way_zeros(formulas)


@steps_of.register
def _mirrored(formulas: Mirrored) -> Iterator[Step]:
    reason = "seen from the other end; the lines up to the transform count the marks from there"
    yield Step("shift", formulas.image.problem.shift.action(), reason)
    yield from steps_of(formulas.image)
    yield from others.turned_back(formulas)


@steps_of.register
def _filtered(formulas: Filtered) -> Iterator[Step]:
    yield others.as_filter(formulas)
    yield from steps_of(formulas.base)
    yield from others.responses(formulas)


steps_of.register(Triangular, by_position.triangular)
steps_of.register(Varying, by_position.varying)
