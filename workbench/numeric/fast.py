"""The families of models whose transforms take O(n log n), and the kernel for each."""

from __future__ import annotations

import math
from fractions import Fraction
from functools import partial

import numpy as np

from workbench.models import DTT_CONDITIONS, SignalModel
from workbench.models.lattice import QuincunxModel
from workbench.models.names import HALF
from workbench.numeric import periodic
from workbench.numeric.plan import Kernel, Plan, by_parts
from workbench.numeric.quincunx import quincunx
from workbench.numeric.trigonometric import Sinusoids, dtt, skew_dtt

_PERIODIC = {"DFT": periodic.dft, "DHT": periodic.dht, "RDFT": periodic.rdft}


def fast_plan(model: SignalModel, form: str, inverse: bool) -> Plan | None:
    """Return the plan for a model of a fast family, and None for any other."""
    family = model.family or ""
    stem, _, kind = family.partition("-")
    if stem in _PERIODIC:
        number = int(kind or 1)
        if form == "polynomial":  # Types 2 and 4 only scale the rows of types 1 and 3.
            number -= 1 - number % 2
        kernel = partial(_PERIODIC[stem], number, form=form, inverse=inverse)
        return Plan(kernel if stem == "DFT" else partial(by_parts, kernel))
    if isinstance(model, QuincunxModel):
        return Plan(partial(by_parts, partial(quincunx, model.side, form=form, inverse=inverse)))
    if family not in DTT_CONDITIONS:
        return None
    matrix = Sinusoids.between(*DTT_CONDITIONS[family], model.n)
    r = Fraction(model.parameters.get("r", HALF))
    if r == HALF:
        kernel = partial(dtt, matrix, form=form, inverse=inverse)
    elif form == "orthogonal":
        return None  # There is one only at n ≤ 2.
    else:
        kernel = partial(skew_dtt, matrix, r, form=form, inverse=inverse)
    return Plan(partial(by_parts, kernel), _condition(matrix, r, form, kernel))


def _condition(matrix: Sinusoids, r: Fraction, form: str, kernel: Kernel) -> float:
    """Return the condition number, to within a small factor."""
    skew = 1 / math.tan(math.pi / 2 * min(r, 1 - r))  # That of X(r) in Lemma 26.
    if skew > 100 and matrix.n <= 4:  # Too few columns for X(r) to pair them.
        return float(np.linalg.cond(kernel(np.eye(matrix.n))))
    if form != "polynomial" or not matrix.b:
        return skew
    # The rows are divided by the scaling function, which is about 1/n at one end.
    return skew * matrix.n / matrix.b
