"""Plans for the models that have no fast kernel.

The cheapest route that fits is taken: a closed form for a group, a lattice or a rational model; an
FFT for a shift that commutes with a ring's rotation; a symmetric tridiagonal solver where rescaling
the marks allows it; and otherwise general eigenvectors, put in the order of the exact transform.
"""

from __future__ import annotations

from functools import partial

import numpy as np
from scipy import sparse

from workbench import limits
from workbench.exact import number
from workbench.models import SignalModel
from workbench.models.group import GroupModel
from workbench.models.lattice import HexagonalModel
from workbench.models.matrix import BasisModel
from workbench.models.rational import RationalModel
from workbench.numeric.conditioning import close_eigenvalues, condition_number
from workbench.numeric.dense import closed_forms
from workbench.numeric.dense.eigenvectors import Eigenvectors, is_hessenberg
from workbench.numeric.dense.tridiagonal import Tridiagonal
from workbench.numeric.fast.plans import fast_plan
from workbench.numeric.fast.ring import ring_plan
from workbench.numeric.kinds import has_unknown_transform
from workbench.numeric.operators import shift_matrices, times
from workbench.numeric.phases import Array
from workbench.numeric.plan import Plan, by_parts, overflow

# Rounding splits a Jordan block into eigenvectors that are nearly dependent, by more than this.
_SUSPECT = 1e6
_LARGEST_EXACT_CHECK = 256
_IN_CLOSED_FORM = GroupModel, HexagonalModel, RationalModel
_WHAT_GOES_FURTHER = (
    "The DTTs, the DFTs and their kin go further. So does a real shift a*t[k-1] + b*t[k] + "
    "c*t[k+1] with a*c > 0, if each condition is real, uses only the two nearest marks, and does "
    "not cancel or reverse the step from the end to its neighbour."
)


def dense_plan(model: SignalModel, form: str, inverse: bool) -> Plan:
    """Return the plan for a model that has no fast kernel and is no tensor product."""
    if has_unknown_transform(model) or isinstance(model, _IN_CLOSED_FORM):
        _check_size(model)
        forward, doubt = _closed_form(model, form), None
        backward = forward.conj().T if form == "orthogonal" else np.linalg.inv(forward)
    else:
        (phi,) = shift_matrices(model)
        is_free = not is_hessenberg(phi) and not model.has_chosen_basis
        if is_free and (plan := ring_plan(phi, form, inverse)):
            return plan
        _check_size(model)
        with np.errstate(all="ignore"):
            rows, doubt = _decomposed(model, phi)
            if form == "orthogonal":
                backward = (forward := rows.orthogonal()).conj().T
            else:
                forward, backward = rows.polynomial()
    if not (np.isfinite(forward).all() and np.isfinite(backward).all()):
        raise overflow(model.n, form)
    condition = 1 if form == "orthogonal" else condition_number(forward, backward)
    kernel = partial(times, backward if inverse else forward)
    return Plan(kernel if np.iscomplexobj(forward) else partial(by_parts, kernel), condition, doubt)


def _check_size(model: SignalModel) -> None:
    limits.FLOAT_MATRIX_SIZE.check(model.n, _WHAT_GOES_FURTHER)


def _closed_form(model: SignalModel, form: str) -> Array:
    if has_unknown_transform(model) or not isinstance(model, _IN_CLOSED_FORM):
        return np.asarray(model.fourier(form))
    if isinstance(model, GroupModel):
        return closed_forms.group_matrix(model, form)
    if isinstance(model, HexagonalModel):
        return closed_forms.hexagonal_matrix(model, form)

    def complex_form(form: str) -> Array:
        whole = model.complex_model
        plan = fast_plan(whole, form, False) or dense_plan(whole, form, False)
        return plan.kernel(np.eye(model.n)).T

    return closed_forms.rational_matrix(model, form, complex_form)


def _decomposed(
    model: SignalModel, phi: sparse.csr_array
) -> tuple[Tridiagonal | Eigenvectors, str | None]:
    a, b, c = (phi.diagonal(offset) for offset in (1, 0, -1))
    is_tridiagonal = phi.count_nonzero() == 2 * len(a) + np.count_nonzero(b)
    is_symmetrisable = np.isrealobj(b) and (np.sign(a) * np.sign(c) > 0).all()
    if is_tridiagonal and is_symmetrisable and not isinstance(model, BasisModel):
        tridiagonal = Tridiagonal(a, b, c)
        zeros = tridiagonal.eigenvalues
        gap = np.min(-np.diff(zeros) / abs(zeros).max(), initial=1)
        return tridiagonal, close_eigenvalues(gap)
    rows = Eigenvectors(phi)
    if not rows.skewness < _SUSPECT and model.n <= _LARGEST_EXACT_CHECK:
        _refuse_jordan_blocks(model)
    if isinstance(model, BasisModel):
        members = model.members
        rows.scale(lambda l, zero: complex(members[l](number(zero))))
    else:
        rows.scale()
    return rows, rows.doubt


def _refuse_jordan_blocks(model: SignalModel) -> None:
    """Ask exact arithmetic, since floating point cannot tell a repeated zero from two near ones."""
    p = model.exact_polynomial
    if p.gcd(p.derivative()).degree and any(sizes[0] > 1 for sizes in model.block_sizes):
        model.fourier()
