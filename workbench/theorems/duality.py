"""Mirroring a model end for end (Definition 19 and Theorem 20)."""

from __future__ import annotations

from typing import overload

from workbench.errors import InputError
from workbench.general.model import GeneralModel
from workbench.general.plane import GeneralPlane
from workbench.models import LineModel, SignalModel, derive
from workbench.models.plane import PlaneModel
from workbench.models.product import tensor


@overload
def dual(model: SignalModel) -> SignalModel: ...
@overload
def dual(model: GeneralModel) -> GeneralModel: ...
@overload
def dual(model: GeneralPlane) -> GeneralPlane: ...
def dual(
    model: SignalModel | GeneralModel | GeneralPlane,
) -> SignalModel | GeneralModel | GeneralPlane:
    """Return the model with its shift and its boundary conditions mirrored.

    Its shift matrix is J·φ·J, where J reverses the samples. For a DTT the transforms satisfy
    ``diag((-1)**k) @ F == F_dual @ J`` (Theorem 20).

    Parameters
    ----------
    model : SignalModel, GeneralModel or GeneralPlane
        A model with boundaries. A tensor model, or one on the plane, is mirrored along each axis.

    Returns
    -------
    SignalModel, GeneralModel or GeneralPlane
        The dual, of the same size.

    Raises
    ------
    InputError
        If the model has no boundary conditions, as that of a graph has none.

    See Also
    --------
    base_change : relates DTTs that are not dual.

    Examples
    --------
    >>> wb.dual(wb.model("DCT-3", 8)).name
    'DST-3'
    >>> print(wb.dual(wb.derive("space", 8, left="s[-1] = 3*s[0]")).right)
    s[n] = 3*s[n-1]
    """
    if isinstance(model, GeneralModel):
        return model.mirrored().checked()
    if isinstance(model, PlaneModel | GeneralPlane):
        return model.mirrored()
    if isinstance(model, LineModel):
        shift = model.shift.mirrored(model.n)
        return derive(shift, model.n, model.right.mirrored(), model.left.mirrored())
    if isinstance(model, SignalModel) and len(model.factors) > 1:
        return tensor(*map(dual, model.factors))
    raise InputError(
        f"Only a model with two boundaries has a dual, and this {type(model).__name__} has none. "
        "Build the model with derive(shift, n, left, right) or model(name, n)."
    )
