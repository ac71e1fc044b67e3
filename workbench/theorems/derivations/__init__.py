"""The story of a model, from its shift to its dual, with every line checked."""

from __future__ import annotations

from collections.abc import Iterable

from workbench.display import Listing
from workbench.errors import InputError
from workbench.general.arguments import Step
from workbench.general.model import GeneralModel
from workbench.general.plane import GeneralPlane
from workbench.models import SignalModel
from workbench.models.plane import PlaneModel
from workbench.precision import sympy_evaluation
from workbench.progress import TICKER
from workbench.theorems.derivations.every_size import general_steps
from workbench.theorems.derivations.one_size import finite_steps
from workbench.theorems.derivations.page import Derivation
from workbench.theorems.derivations.plane import plane_steps

__all__ = ["Derivation", "derivation"]


@TICKER.during("Deriving")
def derivation(model: SignalModel | GeneralModel | GeneralPlane) -> Derivation:
    """Return the worked steps from a model's shift to its transform.

    Parameters
    ----------
    model : SignalModel, GeneralModel or GeneralPlane
        A finite model with one shift, or a model for every size.

    Returns
    -------
    Derivation
        The steps, each with its reason. A notebook typesets them, and ``to_latex(standalone=True)``
        is a whole document.

    See Also
    --------
    verify : checks the model's laws, without the story.

    Examples
    --------
    >>> story = wb.derivation(wb.model("DCT-2", "n"))
    >>> story.status, [step.to_text() for step in story.steps if step.topic == "basis"]
    ('proved', ['P[l] = V[l]'])
    """
    if not isinstance(model, SignalModel | GeneralModel | GeneralPlane):
        raise InputError(
            "derivation needs a finite or a general model, as wb.derive and wb.model give; got "
            f"{type(model).__name__}."
        )
    with sympy_evaluation():
        return Derivation(model, Listing(_steps(model)))


def _steps(model: SignalModel | GeneralModel | GeneralPlane) -> Iterable[Step]:
    if isinstance(model, GeneralPlane):
        return model.steps
    if isinstance(model, GeneralModel):
        return general_steps(model)
    return plane_steps(model) if isinstance(model, PlaneModel) else finite_steps(model)
