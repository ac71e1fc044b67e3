"""Signal models: from a shift and its boundary conditions to a spectrum and a transform."""

from workbench.models.base import FORMS, SignalModel
from workbench.models.boundary import Boundary
from workbench.models.catalogue import CATALOGUE, model
from workbench.models.line import LineModel, derive
from workbench.models.matrix import MatrixModel, from_matrix, from_polynomial
from workbench.models.names import DTT_CONDITIONS, DTT_NAMES, SKEW_NAMES
from workbench.models.shift import Shift
from workbench.models.spectrum import Component
from workbench.models.transforms import Waves

__all__ = [
    "CATALOGUE", "DTT_CONDITIONS", "DTT_NAMES", "FORMS", "SKEW_NAMES", "Boundary", "Component",
    "LineModel", "MatrixModel", "Shift", "SignalModel", "Waves", "derive", "from_matrix",
    "from_polynomial", "model",
]  # fmt: skip
