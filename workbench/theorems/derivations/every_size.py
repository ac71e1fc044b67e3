"""The derivation of a general model: its argument, and then what follows from it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import sympy

from workbench.display import Equation, Formula, Words
from workbench.display.words import listed
from workbench.errors import Undecided, WorkbenchError
from workbench.general import extension
from workbench.general.arguments import Step, outside
from workbench.general.model import GeneralModel
from workbench.models import LineModel
from workbench.models.core.shift import POSITION
from workbench.proof import check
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
        yield from model.orthogonality.steps()
    yield mirrored(model)


def _monomial(model: GeneralModel) -> Step:
    if model.is_monomial:
        reason = extension.monomial_because(model.formulas) or ""
        proof = outside.monomial(model.formulas, model.shown).proof()
        return Step("extension", "each mark outside is a multiple of one inside", reason, proof)
    size = model.sample.n
    reason = f"at n = {size}, a mark outside is a sum of several"
    with suppress(WorkbenchError):
        method = outside.combination(model.sample)
        if method is not None and method.proof().status == "proved":
            return Step("extension", "not monomial", reason, method.proof())
    proof = check("It is not monomial", lambda n: not model.at(n).is_monomial, n=[size])
    return Step("extension", "not monomial", reason, proof)


def _period(model: GeneralModel) -> Step:
    t, method = sympy.IndexedBase("t"), outside.repeating(model.formulas, model.shown, model.period)
    statement = Equation((t[POSITION + method.period], t[POSITION]))
    return Step("extension", statement, "every row has that period", method.proof())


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
        proof = check(statement, lambda: is_image, [{}])
    else:
        assert isinstance(model, GeneralModel) and isinstance(other, GeneralModel)
        proof = outside.mirror_image(other.problem, model.problem, model.shown).proof()
    reason = "the model from its other end: the same eigenvalues, with each row reversed"
    return Step("dual", statement, reason, proof)
