"""Running every law that applies to a model."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from workbench import limits
from workbench.errors import InputError, NoFourierTransform
from workbench.exact import ExactMatrix, matrix
from workbench.general.model import GeneralModel
from workbench.general.plane import GeneralPlane
from workbench.models import SignalModel
from workbench.models.blocks import BlockModel
from workbench.models.infinite import InfiniteModel
from workbench.models.plane import PlaneModel
from workbench.progress import TICKER
from workbench.proof import Proof, check, combine
from workbench.theorems import laws, transform_laws
from workbench.theorems.laws import Law
from workbench.theorems.plane_laws import plane_laws

# Up to this size a factored model is also checked as a whole.
_LARGEST_PRODUCT = 64
_COMPARED = 3  # sizes of a general model
_ROUNDED = (
    "Each float was taken as an exact number, so rounding alone may refute this. Give exact "
    "entries, or let wb.identify match the matrix to a tolerance."
)


@TICKER.during("Verifying")
def verify(
    model: SignalModel | GeneralModel | GeneralPlane | InfiniteModel, transform: object = None
) -> Proof:
    """Check, exactly, every law that applies to a model, or test a transform of your own.

    A finite model is checked at its size; ``docs/theorems.md`` lists the laws. The formulas of a
    general model are proved for every n. Those of a line are also compared with the models that are
    derived at some sizes by another route.

    Parameters
    ----------
    model : SignalModel, GeneralModel, GeneralPlane or InfiniteModel
        The model.
    transform : matrix, optional
        For a finite model, check instead that this matrix is a Fourier transform of it. The rows
        follow ``model.eigenvalues``, and may have any scale in the model's field.

    Returns
    -------
    Proof
        It has a step for each law that applies, or the counterexample.

    See Also
    --------
    identify : matches a matrix whose entries are rounded, or whose rows are in another order.
    derivation : the same model, explained step by step.

    Examples
    --------
    >>> wb.verify(wb.model("DCT-2", 4)).status
    'checked'
    >>> wb.verify(wb.model("DCT-2", 2), transform=[[1, 1], [1, 0]]).counterexample
    {'row': 1, 'column': 0}
    """
    if isinstance(model, GeneralModel) and transform is None:
        return _of_general(model)
    if isinstance(model, GeneralPlane) and transform is None:
        return model.proof
    if isinstance(model, InfiniteModel) and transform is None:
        title = f"{model.name or 'The infinite model'} obeys the laws that apply to it"
        return combine(title, map(_run, model.laws()))
    if not isinstance(model, SignalModel):
        raise InputError(
            "verify needs a signal model, as wb.model and wb.derive give, and a finite one to test "
            f"a transform; got {type(model).__name__}."
        )
    title = f"{model.name or 'The model'} of size {model.n}"
    if transform is not None:
        return _at_size(_of_transform(title, model, transform), model)
    steps = list(map(verify, {id(factor): factor for factor in _factors(model)}.values()))
    steps += map(_run, laws_of(model))
    return _at_size(combine(f"{title} obeys the laws that apply to it", steps), model)


def _factors(model: SignalModel) -> list[SignalModel]:
    """Return the smaller models that this one is made of."""
    if isinstance(model, PlaneModel) and model.structure is not None:
        lines = (line for part in model.structure.parts for line in part.lines)
        return list({line.to_python(): line for line in lines}.values())
    return [factor for factor in model.factors if factor is not model]


def _of_general(model: GeneralModel) -> Proof:
    """Return the proof, unless the model of one size contradicts it."""
    sizes = list(islice(model.sizes.from_on(model.least), _COMPARED))
    proof = model.proof
    if model.shown.polynomial is None:
        return proof
    claim = "At some sizes, p and the basis are also what the shift matrix gives"
    compared = check(claim, lambda n: model.agrees_at(n), n=sizes)
    if proof.status == "proved" and compared.status == "checked":
        return replace(proof, steps=(*proof.steps, compared))
    title = f"{model.name or 'The model'} has these formulas at every size"
    return combine(title, [proof, compared], valid=proof.valid)


def _of_transform(title: str, model: SignalModel, given: object) -> Proof:
    F = _square(given, model.n)
    steps = list(map(_run, transform_laws.fourier_laws(model, F)))
    if isinstance(model, BlockModel):
        steps.append(_run((f"The entries of F lie in {model.field}", lambda: model.is_in_field(F))))
    proof = combine(f"{title} has this Fourier transform", steps)
    has_floats = (
        isinstance(given, list | tuple | np.ndarray) and np.asarray(given).dtype.kind in "fc"
    )
    return replace(proof, reason=_ROUNDED) if has_floats and proof.status == "refuted" else proof


def laws_of(model: SignalModel) -> Iterator[Law]:
    """Yield each law of a model with the test of it."""
    if not _factors(model) or model.n <= _LARGEST_PRODUCT:
        limits.DENSE_SIZE.check(model.n, "wb.prove covers identities for every n.")
        if model.is_shift_invariant:
            yield from laws.module_laws(model)
            try:
                fourier = model.fourier()
            except NoFourierTransform:
                yield from laws.defect_laws(model)
            else:
                yield from transform_laws.transform_laws(model, fourier)
    if isinstance(model, PlaneModel):
        yield from plane_laws(model)
    yield from model.laws()


def _run(law: Law) -> Proof:
    claim, test = law
    outcomes: list[bool | ExactMatrix] = []

    def holds() -> bool:
        outcomes.append(outcome := test())
        return outcome.is_zero() if isinstance(outcome, ExactMatrix) else outcome

    proof = check(claim.removesuffix("."), holds, [{}])
    if proof.status == "refuted" and isinstance(outcomes[0], ExactMatrix):
        row, column = min(outcomes[0].entries())
        return replace(proof, counterexample={"row": row, "column": column})
    return proof


def _at_size(proof: Proof, model: SignalModel) -> Proof:
    size = {"n": model.n}
    if proof.status == "refuted":
        return replace(proof, counterexample=proof.counterexample or size)
    return replace(proof, cases=(size,)) if proof.status == "checked" else proof


def _square(given: object, n: int) -> ExactMatrix:
    F = matrix(given)
    if F.shape != (n, n):
        raise InputError(f"The transform must be {n} × {n}; got {F.shape[0]} × {F.shape[1]}.")
    return F
