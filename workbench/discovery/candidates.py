"""The named transforms to compare a matrix with. Parameters are estimated from the matrix."""

from __future__ import annotations

import math
from collections.abc import Iterator
from fractions import Fraction

import numpy as np
import sympy

from workbench import models, numeric
from workbench.discovery.matching import ROUNDING, Array, Match, Subject, match
from workbench.errors import WorkbenchError
from workbench.exact import ONE, Number, Rational, sqrt
from workbench.graphs.classes import detailed_balance

_PERIODIC = [f"{stem}{kind}" for stem in ("DFT", "RDFT", "DHT") for kind in ("", "-2", "-3", "-4")]
# The special cases come first. Each family has its parameters, with a value to start a search from.
_FAMILIES: dict[str, dict[str, float]] = {
    "Legendre": {},
    "Hermite": {},
    "discrete Chebyshev": {},
    "Laguerre": {"alpha": 0.5},
    "Gegenbauer": {"alpha": 0.7},
    "Krawtchouk": {"p": 0.4},
    "Jacobi": {"alpha": 0.6, "beta": 0.3},
    "Hahn": {"alpha": 0.6, "beta": 0.3},
}
_LARGEST_LATTICE = 150
_LARGEST_DENOMINATOR = 10_000


def fourier_floats(model: models.SignalModel) -> Array:
    """Return ``model.fourier()`` in floating point."""
    return numeric.transform(model, np.eye(model.n), axis=0)


def catalogue_matches(subject: Subject) -> Iterator[Match]:
    """Yield a match with each trigonometric transform of the subject's size."""
    n = subject.n
    sizes = dict.fromkeys([*_PERIODIC[:1], *models.DTT_NAMES, *_PERIODIC[1:], "QDFT"], n)
    if 4 <= n <= _LARGEST_LATTICE:
        sizes |= {"hexagonal": math.isqrt(n), "quincunx": math.isqrt(2 * n)}
    for name, size in sizes.items():
        try:
            if (model := models.model(name, size)).n != n:
                continue
            fourier = fourier_floats(model)
        except WorkbenchError:  # There is no transform of this name and size.
            continue
        for columns in _end_scalings(model):
            yield match(subject, model, fourier, columns)


def _end_scalings(model: models.SignalModel) -> list[list[Number]]:
    """Return the usual scalings of the samples that a whole-sample mirror counts only once.

    They have the factor 1/√2 in an orthogonal form, and 1/2 in FFTW and in inverses.
    """
    ends = []
    if isinstance(model, models.LineModel) and model.n > 1:
        ends = [l for l, end in ((0, model.left), (model.n - 1, model.right)) if end.name == "WS"]
    factors = [ONE, sqrt(Rational(1, 2)), Rational(1, 2)] if ends else [ONE]
    return [[factor if l in ends else ONE for l in range(model.n)] for factor in factors]


def skew_matches(subject: Subject) -> Iterator[Match]:
    """Yield matches with skew transforms. Their zeros are cos θ with cos nθ = cos rπ."""
    n = subject.n
    for name in models.SKEW_NAMES if n > 1 else ():
        plain = models.model(name, n)
        phi = np.asarray(plain.shift_matrix)[:, :-1]  # Only the last column depends on r.
        for columns in _end_scalings(plain):
            if columns[-1] != 1:
                columns = [*columns[:-1], ONE]
            F = subject.values / np.array([float(value) for value in columns])
            F = F / abs(F).max(axis=1, keepdims=True)
            energies = (abs(F[:, :-1]) ** 2).sum(axis=1)
            zeros = ((F @ phi) * F[:, :-1].conj()).sum(axis=1).real / np.maximum(energies, 1e-300)
            turns = np.arccos(zeros.clip(-1, 1)) * n / np.pi
            low, high = np.quantile(1 - abs(turns % 2 - 1), [0.2, 0.8])
            r = simplest_between(low - ROUNDING, high + ROUNDING)
            if 0 < r < 1 and r != Fraction(1, 2) and high - low < 0.2:
                try:
                    model = models.model(name, n, r=r)
                    yield match(subject, model, fourier_floats(model), columns)
                except WorkbenchError:  # r is too fine a fraction to hold
                    continue


def family_matches(subject: Subject, shift: Array, tolerance: float) -> Iterator[Match]:
    """Yield matches with the classical polynomials whose recurrence is that of ``shift``."""
    n = subject.n
    if n < 3:
        return
    wanted = _invariants(np.diag(shift), np.diag(shift, 1) * np.diag(shift, -1))
    for name, start in _FAMILIES.items():
        try:
            if (parameters := _fitted(name, n, start, wanted, tolerance)) is None:
                continue
            model = models.model(name, n, **parameters)
            fourier = fourier_floats(model)
            mass = detailed_balance(model.shift_matrix.T.rows(), range(n)) or {}
        except WorkbenchError:  # The parameters are outside the family's range.
            continue
        yield match(subject, model, fourier, [ONE] * n)
        if mass and all(m.sign() > 0 for m in mass.values()):
            yield match(subject, model, fourier, [sqrt(mass[l]) for l in range(n)])


def _invariants(diagonal: Array, products: Array) -> Array:
    """Return what a tridiagonal matrix keeps under a diagonal similarity and x → αx + β."""
    with np.errstate(all="ignore"):
        steps = (diagonal[1:] - diagonal[0]) / np.sqrt(abs(products[0]))
        return np.concatenate([steps, products[1:] / products[0]])


def _fitted(
    name: str, n: int, start: dict[str, float], wanted: Array, tolerance: float
) -> dict[str, Fraction] | None:
    from scipy.optimize import least_squares

    symbols = {key: sympy.Symbol(key) for key in start}
    general = models.model(name, n, **symbols).shift_matrix
    m = min(n, 6)  # The first few coefficients fix the parameters; the match checks the rest.
    band = [general[l, l] for l in range(m)]
    band += [general[l, l + 1] * general[l + 1, l] for l in range(m - 1)]
    evaluate = sympy.lambdify(list(symbols.values()), band, "numpy")
    steps, ratios = wanted[: m - 1].real, wanted[n - 1 : n + m - 3].real
    for sign in (1, -1):
        target = np.concatenate([sign * steps, ratios])

        def misfit(values: Array, target: Array = target) -> Array:
            with np.errstate(all="ignore"):
                entries = np.array(evaluate(*values), dtype=float)
                relative = (_invariants(entries[:m], entries[m:]) - target) / (1 + abs(target))
            return np.asarray(np.nan_to_num(relative, nan=1e3).clip(-1e3, 1e3))

        values = np.array(list(start.values()))
        if start:
            values = least_squares(
                misfit, values, xtol=1e-14, ftol=1e-14, gtol=1e-14, max_nfev=60
            ).x
        for width in (100 * tolerance, 10 * tolerance, tolerance):
            simple = [simplest_between(v - width, v + width) for v in values]
            fits = abs(misfit(np.array(simple, dtype=float))).max() < 10 * tolerance
            if fits and all(v.denominator <= _LARGEST_DENOMINATOR for v in simple):
                return dict(zip(start, simple, strict=True))
    return None


def simplest_between(low: float | Fraction, high: float | Fraction) -> Fraction:
    """Return the fraction with the smallest denominator from ``low`` to ``high``.

    >>> simplest_between(0.3332, 0.3334)
    Fraction(1, 3)
    """
    low, high = Fraction(low), Fraction(high)
    if high < 0:
        return -simplest_between(-high, -low)
    if (whole := max(math.ceil(low), 0)) <= high:
        return Fraction(whole)
    return whole - 1 + 1 / simplest_between(1 / (high - whole + 1), 1 / (low - whole + 1))
