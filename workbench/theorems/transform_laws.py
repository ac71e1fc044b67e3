"""The laws of a model's Fourier transform, in each of its forms."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, partial

import sympy

from workbench.errors import InputError, Undecided
from workbench.exact import ONE, ExactMatrix, Number, Rational
from workbench.general.convolution import filter_transform, response_matrix
from workbench.general.dtts import SymbolicDTT, symbolic_dtts, symbolic_form
from workbench.general.spectrum import entries_at
from workbench.models import LineModel, SignalModel
from workbench.theorems import spectral
from workbench.theorems.base_changes import LARGEST_MULTIPLIED_OUT, base_change, multiplies_out
from workbench.theorems.duality import dual
from workbench.theorems.laws import Law
from workbench.trigonometric import moves

# Each row of the orthogonal form holds a square root over the field of its zero. Beyond this size
# only a trigonometric one is built; for the others, the weights D and E are checked.
_LARGEST_WITH_RADICALS = 16


def fourier_laws(model: SignalModel, F: ExactMatrix) -> Iterator[Law]:
    """Yield the laws that make F a Fourier transform of the model."""
    if not model.is_diagonalising:
        yield (
            "F is invertible, and F·φ·F⁻¹ has one block for each component, with its eigenvalues",
            partial(_is_split, model, F),
        )
        return
    residual = cache(partial(diagonalisation, model, F))
    yield "F·φ = diag(α)·F for each shift (Theorem 5)", residual
    # The test is one for eigenvectors. A rank could need the splitting field of p.
    if residual() is True:
        yield (
            "F is invertible",
            lambda: spectral.has_independent_rows(F, spectral.equal_eigenvalues(model)),
        )


def transform_laws(model: SignalModel, F: ExactMatrix) -> Iterator[Law]:
    """Yield the laws of the model's own transform F, and of its other forms."""
    yield from fourier_laws(model, F)
    if model.is_diagonalising:
        yield (
            "Filtering multiplies the spectrum by the frequency response (Theorem 6)",
            partial(_convolution, model, F),
        )
        if len(model.variables) == 1 and model.is_regular and model.is_basis_in_reach:
            yield "The polynomial form holds the basis at the zeros", partial(_is_polynomial, model)
            yield (
                "F is the polynomial form with its rows scaled (Theorem 4)",
                partial(_scaling, model, F),
            )
        elif (P := model.fourier("polynomial")) is not F:
            yield (
                "The polynomial form diagonalises the shifts too",
                partial(diagonalisation, model, P),
            )
    elif (P := model.fourier("polynomial")) is not F:
        yield "The polynomial form has those blocks too", partial(_is_split, model, P)
    yield from _orthogonality_laws(model, F)
    if (dtt := symbolic_form(model)) is not None:
        yield from _dtt_laws(model, dtt, F)


def diagonalisation(model: SignalModel, F: ExactMatrix) -> bool | ExactMatrix:
    """Return the first residual F·φ - diag(α)·F that is not zero, or True."""
    return next((rest for rest in spectral.residuals(model, F) if not rest.is_zero()), True)


def _is_split(model: SignalModel, F: ExactMatrix) -> bool:
    block = {k: at for at, rows in enumerate(model.eigenspaces) for k in rows}
    try:
        inverse = F.inv()
    except InputError:
        return False
    for phi, values in zip(model.shift_matrices, model.exact_spectra, strict=True):
        response = F @ phi @ inverse
        if any(block[i] != block[j] for i, j in response.entries()):
            return False
        for rows in model.eigenspaces:
            p = response.take(rows, rows).characteristic_polynomial()
            if any(p(values[k]) for k in rows):
                return False
    return True


def _signal(n: int) -> ExactMatrix:
    return ExactMatrix.from_rows([{0: Rational(l * l % 7 + 1)} for l in range(n)], 1)


def _convolution(model: SignalModel, F: ExactMatrix) -> ExactMatrix:
    h = 2 + sympy.Add(*(q - (i + 3) * q**2 for i, q in enumerate(model.variables)))
    signal = _signal(model.n)
    response = ExactMatrix.diagonal(model.exact_response(h))
    return F @ (model.filter_matrix(h) @ signal) - response @ (F @ signal)


def _is_polynomial(model: SignalModel) -> bool | ExactMatrix:
    """A row is an eigenvector of a simple eigenvalue, so one entry that is not 0 fixes the rest."""
    P, basis = model.fourier("polynomial"), model.exact_basis or ()
    for k, zero in enumerate(model.exact_eigenvalues):
        l, value = next((l, value) for l, member in enumerate(basis) if (value := member(zero)))
        if P.entry(k, l) != value:
            return False
    return diagonalisation(model, P)


def _scaling(model: SignalModel, F: ExactMatrix) -> ExactMatrix | bool:
    P = model.fourier("polynomial")
    if isinstance(model, LineModel) and model.waves is not None:
        return F - P.scaled(rows=model.waves.scaling())
    if F is P:
        return True
    # Row k of P has an entry that is not 0, and there the two rows show their ratio.
    pivots = [min(row) for row in P.rows()]
    scales = [(F.entry(k, l), P.entry(k, l)) for k, l in enumerate(pivots)]
    return F.scaled(rows=[p for _, p in scales]) - P.scaled(rows=[f for f, _ in scales])


def _orthogonality_laws(model: SignalModel, F: ExactMatrix) -> Iterator[Law]:
    try:
        weights = model.exact_column_weights
    except (InputError, Undecided):
        return
    if spectral.darboux_kernel(model, weights) is not None:
        yield spectral.DARBOUX + " (Theorem 16)", partial(spectral.darboux_holds, model, weights)
    if F.is_trigonometric or model.n <= _LARGEST_WITH_RADICALS:
        yield (
            "The orthogonal form is orthogonal, and is a Fourier transform of the rescaled model",
            partial(_is_orthonormal, model, weights),
        )
    elif not model.free_symbols:
        yield (
            "The rescaled shifts are normal, so different eigenvalues have orthogonal rows",
            partial(spectral.is_normal, model, weights),
        )


def _is_orthonormal(model: SignalModel, weights: list[Number]) -> bool:
    Q = model.fourier("orthogonal")
    G = Q.scaled(columns=[root.inverse() for root in model.exact_column_roots])
    return (
        (model.is_diagonalising or _is_split(model, G))
        and spectral.has_orthogonal_rows(model, G, weights)
        and all(norm == 1 for norm in spectral.norms(Q, [ONE] * model.n))
    )


def _dtt_laws(model: SignalModel, dtt: SymbolicDTT, F: ExactMatrix) -> Iterator[Law]:
    n = model.n
    yield f"F has the entries of {dtt.name} (Theorem 12)", lambda: F - entries_at(dtt, n)

    def duality() -> ExactMatrix:
        signs, reversal = map(ExactMatrix.from_sparse, moves.duality_factors(n))
        return signs @ F - dual(model).fourier() @ reversal

    yield f"F is dual to {dtt.dual.name} (Theorem 20)", duality

    def response() -> ExactMatrix:
        taps = [3, 1, 4, 1, 5][:n]
        column = ExactMatrix.from_entries((n, 1), {(l, 0): Rational(c) for l, c in enumerate(taps)})
        values = response_matrix(dtt, n) @ column
        diagonal = ExactMatrix.diagonal(values.entry(k, 0) for k in range(n))
        return F @ (dtt.model(n).filter_matrix(taps) @ _signal(n)) - diagonal @ (F @ _signal(n))

    yield f"The frequency response is the {filter_transform(dtt)[0].name} of the taps", response
    for other in symbolic_dtts() if n <= LARGEST_MULTIPLIED_OUT else ():
        fits = other.size_for(dtt.formulas.span(n)) >= other.smallest
        if other != dtt and fits and other.group == dtt.group:
            test = partial(multiplies_out, base_change(model, other.name))
            yield f"A sparse base change gives {other.name} (Theorem 21)", test
