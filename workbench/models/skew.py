"""What leads from a DTT of type 3 or 4 to its skew form, and back (Section IX)."""

from __future__ import annotations

from workbench import limits
from workbench.errors import InputError
from workbench.exact import ZERO, ExactMatrix, cos_pi, sin_pi
from workbench.models.boundary import MIRRORS
from workbench.models.names import DTT, DTT_CONDITIONS, HALF, SKEW_NAMES


def require_skew(dtt: DTT | None) -> DTT:
    """Return the transform if it has a skew form."""
    if dtt is None or dtt.family not in SKEW_NAMES:
        raise InputError(f"Only these models have a skew form: {', '.join(SKEW_NAMES)}.")
    return dtt


def x_matrix(dtt: DTT, n: int) -> ExactMatrix:
    """Return X(r) with DTT(r) = DTT·X(r).

    Skewing moves the k-th angle by -(-1)**k·δ, with δ = (1/2 - r)·π/n. At distance m from the left
    mirror, the addition theorem leaves cos(δm) times the plain column at m, and ±sin(δm) times the
    one at n - m. Where n - m is outside the signal, that term is zero.
    """
    limits.SPARSE_SIZE.check(n)
    mirror, delta = MIRRORS[DTT_CONDITIONS[dtt.family][0]], (HALF - dtt.r) / n
    entries = {(l, l): cos_pi(delta * (l + mirror.offset)) for l in range(n)}
    for l in range(n):
        if 0 <= (image := n - l - mirror.lag) < n:
            crossing = mirror.sign * sin_pi(delta * (l + mirror.offset))
            entries[image, l] = entries.get((image, l), ZERO) + crossing
    return ExactMatrix.from_entries((n, n), entries)


def inverse_transform(dtt: DTT, n: int) -> ExactMatrix:
    """Return iDTT(r) = X(r)⁻¹·DTTᵀ, which is (120)."""
    limits.DENSE_SIZE.check(n)
    return x_matrix(dtt, n).inv() @ DTT(dtt.family).waves(n).matrix().T
