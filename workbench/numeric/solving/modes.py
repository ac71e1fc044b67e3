"""The eigenvectors of φᵀ along one axis, where a mild rescaling makes them orthonormal.

Then φᵀ = S·U·diag(eigenvalues)·Uᴴ·S⁻¹, with U unitary and S diagonal. For a DTT, Uᴴ is the
orthogonal transform, and S is 1 except for √2 at a sample that lies on a mirror. Unlike a
transform, a solution does not depend on the order or the signs of the modes, so none is sorted.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

import numpy as np
from flint import acb, arb, fmpq
from scipy import linalg, sparse

from workbench import limits
from workbench.exact import ONE, sqrt
from workbench.models import LineModel, SignalModel
from workbench.models.blocks import BlockModel
from workbench.models.core.diagonalisation import Diagonalisation
from workbench.models.line import named_model
from workbench.numeric.conditioning import EPSILON
from workbench.numeric.dense.balancing import balancing
from workbench.numeric.fast.plans import fast_plan
from workbench.numeric.memory import remembered
from workbench.numeric.operators import floats, shift_matrices, times
from workbench.numeric.phases import Array, wave_at
from workbench.numeric.plan import Kernel
from workbench.numeric.toeplitz.ends import normal_form
from workbench.numeric.toeplitz.plans import diagonalised, toeplitz_plan
from workbench.trigonometric import DFT, DTT, Ratios

# Errors grow by the ratio of the largest entry of S to the smallest.
WIDEST_SPREAD = 1e3
_LARGEST_DENSE = 2048


@dataclass(frozen=True, eq=False)
class Spectrum:
    """Eigenvalues in floating point, and a way to get more of their digits."""

    values: Array
    error: float
    """A bound on the error of each."""
    enclosures: Callable[[Array], list[acb]]
    """Those at some places, as narrowly as they are known at the working precision."""


@dataclass(frozen=True, eq=False)
class Modes:
    """The factors of φᵀ. The kernels act along the last axis."""

    analysis: Kernel
    """Uᴴ."""
    synthesis: Kernel
    """U."""
    scales: Array
    """The diagonal of S."""
    spectrum: Spectrum
    is_real: bool
    """Whether φ is."""


def spread(scales: Array) -> float:
    """Return the condition number of a diagonal matrix. It may be infinite, or not a number."""
    with np.errstate(all="ignore"):
        return float(abs(scales).max() / abs(scales).min())


@remembered(8)
def fast_modes(model: SignalModel) -> Modes | None:
    """Return the modes of a model with one shift, if an FFT applies them."""
    if len(model.variables) > 1:
        return None
    model = model.complex_model if isinstance(model, BlockModel) else model
    found = _on_named_transform(model)
    return _of_chain(model) if found is None or found.kind.is_skew else _of_waves(model, found)


def _on_named_transform(model: SignalModel) -> Diagonalisation | None:
    if model.n == 1:
        return Diagonalisation(DFT(Fraction(0)), 1, model.shift_matrix.rows()[0], ONE)
    if isinstance(model, LineModel) and model.dtt is not None:
        return Diagonalisation(model.dtt, model.n, model.shift.at(0, model.n), ONE)
    if isinstance(model, LineModel) and model.wrap is not None:
        return Diagonalisation(DFT(Fraction(0)), model.n, model.shift.at(0, model.n), model.wrap)
    return model.diagonalisation


def _of_waves(model: SignalModel, found: Diagonalisation) -> Modes | None:
    """Return the modes of a filter on a DTT or on a ring, whose marks may be rescaled by ρˡ."""
    kind, n = found.kind, found.n
    root = n if found.is_ring else 1  # ρ is this root of the growth.

    def power(j: int) -> acb:
        return (found.growth.ball().log() * j / root).exp() if found.growth != 1 else acb(1)

    growth = complex(found.growth)
    logarithm = np.log(growth if growth.imag or growth.real < 0 else growth.real) / root
    with np.errstate(all="ignore"):
        scales = np.exp(logarithm * np.arange(n)) * (floats(found.gauge) if found.gauge else 1)
    if isinstance(kind, DTT):
        scales[list(kind.halved_columns(n))] *= math.sqrt(2)
    if not spread(scales) <= WIDEST_SPREAD:
        return None

    # U holds the conjugates of the transform's rows, which negates the angles of a ring.
    angles = -kind.angle(Ratios.counting(n), n)
    weights = floats(found.stencil.values())
    taps = weights * np.exp(logarithm * np.array([*found.stencil]))
    eigenvalues = np.zeros(n) + sum(
        tap * wave_at(found.wave, angles * j) for j, tap in zip(found.stencil, taps, strict=True)
    )

    def enclosures(places: Array) -> list[acb]:
        terms = [(j, c.ball() * power(j)) for j, c in found.stencil.items()]

        def wave(numerator: int) -> acb | arb:
            sine, cosine = arb.sin_cos_pi_fmpq(fmpq(numerator, angles.denominator))
            return acb(cosine, sine) if found.is_ring else cosine

        numerators = angles.numerators[places].tolist()
        return [sum((tap * wave(j * at) for j, tap in terms), acb(0)) for at in numerators]

    forward, inverse = (fast_plan(named_model(kind, n), "orthogonal", i) for i in (False, True))
    assert forward and inverse
    is_plainly_real = np.isrealobj(weights) and not growth.imag and not found.gauge
    is_real = is_plainly_real or np.isrealobj(shift_matrices(model)[0])
    spectrum = Spectrum(eigenvalues, 4 * EPSILON * float(abs(taps).sum()), enclosures)
    return Modes(forward.kernel, inverse.kernel, scales, spectrum, is_real)


def _of_chain(model: SignalModel) -> Modes | None:
    """Return the modes of a three-term shift with ends of its own: b + √(ac)·J, rescaled."""
    if model.n > limits.NONUNIFORM_SIZE.maximum or (normal := normal_form(model)) is None:
        return None
    with np.errstate(all="ignore"):
        scales = 1 / normal.scales()
    if not spread(scales) <= WIDEST_SPREAD or (found := diagonalised(model)) is None:
        return None
    (_, Q), m, unit = found, model.n - 1, sqrt(normal.a * normal.c)
    of_chain = np.empty(model.n)
    of_chain[Q.in_band] = 2 * np.cos((np.pi * Q.half_turns - Q.lag) / m)
    of_chain[Q.apart] = list(map(float, Q.outlying_eigenvalues))
    outlying = dict(zip(Q.apart.tolist(), Q.outlying_eigenvalues, strict=True))

    def in_band(k: int) -> arb:
        # Only the lag is rounded, so the angle is m times as accurate as a float.
        lag = arb(float(Q.lag[k]), 32 * EPSILON)
        return 2 * ((arb.pi() * int(Q.half_turns[k]) - lag) / m).cos()

    def enclosures(places: Array) -> list[acb]:
        centre, step, first = normal.b.ball(), unit.ball(), Q.in_band.start
        values = (outlying[k] if k in outlying else in_band(k - first) for k in places.tolist())
        return [centre + step * value for value in values]

    forward, inverse = (toeplitz_plan(model, "orthogonal", i) for i in (False, True))
    assert forward and inverse
    eigenvalues = float(normal.b) + float(unit) * of_chain
    spectrum = Spectrum(eigenvalues, 16 * EPSILON * float(abs(eigenvalues).max()), enclosures)
    return Modes(forward.kernel, inverse.kernel, scales, spectrum, True)


@remembered(4)
def dense_modes(model: SignalModel) -> Modes | None:
    """Return the modes of a shift that a mild rescaling makes Hermitian, from its matrix."""
    if len(model.variables) > 1 or model.n > _LARGEST_DENSE:
        return None
    (phi,) = shift_matrices(model)
    with np.errstate(all="ignore"):
        scales = np.exp(balancing(abs(phi.T)))
    if not spread(scales) <= WIDEST_SPREAD:
        return None
    balanced = (sparse.diags_array(1 / scales) @ phi.T @ sparse.diags_array(scales)).toarray()
    error = 8 * EPSILON * math.sqrt(model.n) * float(abs(balanced).sum(axis=0).max())
    if abs(balanced - balanced.conj().T).max() > error:
        return None
    eigenvalues, U = linalg.eigh((balanced + balanced.conj().T) / 2)

    def enclosures(places: Array) -> list[acb]:
        return [acb(arb(value, error)) for value in eigenvalues[places].tolist()]

    spectrum = Spectrum(eigenvalues, error, enclosures)
    return Modes(partial(times, U.conj().T), partial(times, U), scales, spectrum, np.isrealobj(phi))
