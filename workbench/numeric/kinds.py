"""Telling the kinds of model that have a floating-point route from those that were added later."""

from __future__ import annotations

from workbench.models import LineModel, SignalModel
from workbench.models.alternative import AlternativeModel
from workbench.models.blocks import BlockModel
from workbench.models.core.representation import Representation
from workbench.models.group import GroupModel
from workbench.models.lattice import HexagonalModel, QuincunxModel
from workbench.models.matrix import BasisModel, MatrixModel
from workbench.models.plane import PlaneModel
from workbench.models.rational import RationalModel
from workbench.models.real import RealModel

_KNOWN = (
    Representation, SignalModel, LineModel, AlternativeModel, BasisModel, BlockModel, GroupModel,
    HexagonalModel, MatrixModel, PlaneModel, QuincunxModel, RationalModel, RealModel,
)  # fmt: skip
_STEPS_TO_THE_TRANSFORM = {
    "exact_basis", "exact_column_weights", "exact_roots", "exact_spectra", "fourier",
    "orthogonal_transform", "polynomial_transform", "unscaled_transform",
}  # fmt: skip


def has_unknown_transform(model: SignalModel) -> bool:
    """Return whether the model's class chooses its own rows, in a way that only it knows.

    Such a model goes through its exact transform, since eigenvectors in floating point could come
    in another order or at another scale.
    """
    added = (kind for kind in type(model).__mro__ if kind not in _KNOWN)
    return any(not _STEPS_TO_THE_TRANSFORM.isdisjoint(vars(kind)) for kind in added)
