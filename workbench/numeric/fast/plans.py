"""Choosing the kernel for a model whose transform takes O(n log n), by what the model is."""

from __future__ import annotations

import math
from functools import partial

import numpy as np

from workbench.errors import InputError
from workbench.models import LineModel, SignalModel
from workbench.models.core.diagonalisation import Diagonalisation
from workbench.models.lattice import QuincunxModel
from workbench.models.line import named_model
from workbench.models.real import RealModel
from workbench.numeric.fast import periodic
from workbench.numeric.fast.filters import filter_plan
from workbench.numeric.fast.quincunx import quincunx
from workbench.numeric.fast.ring import ring_plan
from workbench.numeric.fast.trigonometric import dtt, sinusoids, skew_dtt
from workbench.numeric.kinds import has_unknown_transform
from workbench.numeric.operators import shift_matrices
from workbench.numeric.plan import (
    LARGEST_TABLE,
    NO_ORTHOGONAL_FORM,
    Builder,
    Kernel,
    OnDemand,
    Plan,
    real_on_demand,
    tabulated,
)
from workbench.trigonometric import DFT, DTT


def fast_plan(model: SignalModel, form: str, inverse: bool) -> Plan | None:
    """Return the plan for a model whose rows are waves, and None for any other."""
    if has_unknown_transform(model):
        return None
    if isinstance(model, QuincunxModel):
        return Plan(real_on_demand(partial(quincunx, model, form, inverse)))
    if not model.free_symbols and (found := model.inherited):
        return _inherited_plan(model, found, form, inverse)
    line = model.complex_model if isinstance(model, RealModel) else model
    if not isinstance(line, LineModel):
        return None
    if line.dtt is not None:
        return _dtt_plan(line.dtt, model.n, form, inverse)
    if line.dft is None or line.dft.is_skew:
        return None
    # Types 2 and 4 only scale the rows of types 1 and 3.
    kind = DFT(line.dft.r) if form == "polynomial" else line.dft
    if not isinstance(model, RealModel):
        return Plan(OnDemand(partial(periodic.dft, kind, model.n, form, inverse)))
    real = periodic.dht if model.is_hartley else periodic.rdft
    return Plan(_in_several_steps(partial(real, kind, model.n, form, inverse), model.n))


def _inherited_plan(
    model: SignalModel, found: Diagonalisation, form: str, inverse: bool
) -> Plan | None:
    if found.is_ring and not found.is_rescaled:
        return ring_plan(shift_matrices(model)[0], form, inverse)
    named, own = named_model(found.kind, found.n), form if form == "orthogonal" else "polynomial"
    forward, wanted = (fast_plan(named, own, each) for each in (False, inverse))
    return forward and wanted and filter_plan(found, forward, wanted, form, inverse)


def _dtt_plan(kind: DTT, n: int, form: str, inverse: bool) -> Plan | None:
    if not kind.is_skew:
        matrix = sinusoids(kind, n)
        build, is_scipys = partial(dtt, matrix, form, inverse), matrix.period % 2 == 0
        kernel = real_on_demand(build) if is_scipys else _in_several_steps(build, n)
    elif form != "orthogonal":
        kernel = _in_several_steps(partial(skew_dtt, kind, n, form, inverse), n)
    elif n > 2:
        raise InputError(NO_ORTHOGONAL_FORM)
    else:
        return None
    return Plan(kernel, _condition(kind, n, form, kernel))


def _in_several_steps(build: Builder, n: int) -> Kernel:
    """Return the kernel of a real transform that is more than one call of SciPy's."""
    if n > LARGEST_TABLE:
        return real_on_demand(build)
    return real_on_demand(partial(tabulated, build(np.dtype(float)), n))


def _condition(kind: DTT, n: int, form: str, kernel: Kernel) -> float:
    """Return the condition number, to within a small factor."""
    skew = 1 / math.tan(math.pi / 2 * min(kind.r, 1 - kind.r))  # That of X(r) in Lemma 26.
    if skew > 100 and n <= 4:  # Too few columns for X(r) to pair them.
        return float(np.linalg.cond(kernel(np.eye(n))))
    if form != "polynomial" or not kind.left.lag:
        return skew
    # The rows are divided by the scaling function, which is about 1/n at one end.
    return skew * n / kind.left.lag
