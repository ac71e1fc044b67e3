"""The derivation of a general model: its argument, and then what follows from it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import product

import sympy

from workbench.display import Equation, Formula, Words
from workbench.display.words import listed
from workbench.errors import Undecided
from workbench.general import extension
from workbench.general.arguments import Step
from workbench.general.arguments.letters import with_roots_named
from workbench.general.arguments.step import holds
from workbench.general.model import GeneralModel
from workbench.models import LineModel
from workbench.models.core.shift import POSITION, SIZE
from workbench.proof import exhaust
from workbench.proof.steps import fact
from workbench.theorems.duality import dual


def general_steps(model: GeneralModel) -> Iterator[Step]:
    """Yield every line. A part that is out of reach is left out."""
    yield from model.steps
    with suppress(Undecided):
        yield _monomial(model)
    with suppress(Undecided):
        if model.period is not None:
            yield _period(model)
    with suppress(Undecided):
        yield from model.weights.steps
    yield mirrored(model)


def _monomial(model: GeneralModel) -> Step:
    if model.is_monomial:
        reason = extension.monomial_because(model.formulas) or ""
        premise = fact("It is so at the sample too", model.sample.is_monomial)
        return Step.shown_by(
            "extension", "each mark outside is a multiple of one inside", reason, [premise]
        )
    sample = model.sample
    premise = exhaust(
        "It is not monomial at one size", lambda n: not model.at(n).is_monomial, n=[sample.n]
    )
    return Step.shown_by(
        "extension",
        "not monomial",
        f"at n = {sample.n}, a mark outside is a sum of several",
        [premise],
    )


def _period(model: GeneralModel) -> Step:
    t, period = sympy.IndexedBase("t"), model.period
    statement = Equation((t[POSITION + period], t[POSITION]))
    # The rows determine the marks, since the transform is invertible.
    l, branches = model.problem.letters.l, extension.narrow(model.formulas).spectrum
    rows = [branch.row for branch in branches if branch.row is not None]
    cell, letter, step = (
        sympy.Dummy(integer=True),
        sympy.Dummy(integer=True),
        model.problem.period or 1,
    )
    whole, letters = {model.sizes.letter: letter}, {cell: l, letter: model.sizes.letter}
    premises = []
    for row, place in product(rows, range(step)):
        columns = (step * cell + place + lag for lag in (0, sympy.S(period).xreplace(whole)))
        here, later = (row.xreplace(whole).subs(l, column).xreplace(letters) for column in columns)
        premises.append(holds(model.problem, *with_roots_named(later, here)))
    return Step.shown_by("extension", statement, "every row has that period", premises)


def mirrored(model: GeneralModel | LineModel) -> Step:
    """Return the step that names the dual."""
    other = dual(model) if isinstance(model, LineModel) else model.mirrored()
    assert isinstance(other, LineModel | GeneralModel)
    ends = [
        Formula(end.to_text(), end.to_latex()) for end in (other.left, other.right) if end.equations
    ]
    parts: list[Words] = [other.shift.action()] if other.shift != model.shift else []
    statement = listed([*parts, *ends]), f", which is the {other.name}" if other.name else ""
    if isinstance(model, LineModel) and isinstance(other, LineModel):
        backwards = range(model.n - 1, -1, -1)
        is_image = other.shift_matrix == model.shift_matrix.take(backwards, backwards)
    else:
        assert isinstance(model, GeneralModel) and isinstance(other, GeneralModel)
        problems = other.mirrored().problem, model.problem
        terms = [
            {j: c.subs(SIZE, model.n).expand() for j, c in p.shift.coefficients.items()}
            for p in problems
        ]
        is_image = terms[0] == terms[1] and problems[0].equations == problems[1].equations
    reason = "the model from its other end: the same eigenvalues, with each row reversed"
    return Step.shown_by("dual", statement, reason, [fact("It is the mirror image", is_image)])
