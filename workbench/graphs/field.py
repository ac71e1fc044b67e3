"""Gauss–Markov random fields s = A·s + ν and their Karhunen–Loève transforms (Section XVI)."""

from __future__ import annotations

import itertools
import numbers
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import sympy
from numpy.typing import NDArray

from workbench import limits, models
from workbench.display import FactSheet, Formula, Listing, Pen, Typeset
from workbench.display.pen import table
from workbench.errors import InputError, Undecided, WorkbenchError
from workbench.exact import ONE, ExactMatrix, Number, matrix, number
from workbench.exact.tables import plain_array
from workbench.graphs.integers import is_definite
from workbench.graphs.neighbourhood import Neighbourhood, similar
from workbench.graphs.network import labelled_matrix

_CASES = {
    1: "A is symmetric and I - A is positive definite",
    2: "A is symmetric and I - A has a negative eigenvalue",
    3: "A is not symmetric",
}


class _Gains(NamedTuple):
    transform: float
    klt: float
    loss: float


class CodingGain(Typeset, _Gains):
    """Coding gains in decibels, as a named tuple.

    Attributes
    ----------
    transform : float
        The gain of the transform.
    klt : float
        The gain of the KLT, which no transform beats.
    loss : float
        Their difference.

    See Also
    --------
    RandomField.coding_gain : returns one.

    Examples
    --------
    >>> round(wb.gmrf(wb.model("DCT-2", 8), "0.45").coding_gain("DFT").loss, 2)
    0.64
    """

    def _lay_out(self, pen: Pen) -> Formula:
        labels = "coding gain", "that of the KLT", "loss"
        gains = (pen.line((pen.write(gain), " dB")) for gain in self)
        return table(list(zip(map(pen.words, labels), gains, strict=True)))


class RandomField(FactSheet):
    """A zero-mean Gauss–Markov random field s = A·s + ν, whose noise has the variance σ².

    Attributes
    ----------
    n : int
        The number of samples.
    matrix : ExactMatrix
        A.
    scaling : tuple of sympy.Expr
        The diagonal that made a model's A symmetric.
    case : int
        1 or 2 for a symmetric A, as I − A is positive definite or not; 3 for any other.
    covariance : ExactMatrix
        Σ, which is σ²(I − A)⁻¹ in case 1, and otherwise σ²(I − A)⁻¹(I − Aᵀ)⁻¹.
    potential : ExactMatrix
        Σ⁻¹, which is sparse where A is.
    definite_range : sympy.Set
        The values of the weight, or of the one free parameter, for which I − A is positive
        definite.
    variances : tuple of sympy.Expr
        The diagonal of F·Σ·Fᴴ, where F is ``klt()``.
    every_klt_is_fourier : bool
        Whether every KLT diagonalises A, and so is a Fourier transform. This is decided exactly.

    Methods
    -------
    klt()
        A Karhunen–Loève transform.
    is_klt(transform)
        Whether a transform is one.
    sample(count=None, *, seed=None)
        Random signals.
    coding_gain(transform)
        How well a transform compacts the energy.

    See Also
    --------
    gmrf : returns one.

    Examples
    --------
    >>> field = wb.gmrf([[0, "1/2"], ["1/2", 0]])
    >>> field.covariance
    [4/3  2/3]
    [2/3  4/3]
    >>> field.variances
    (2, 2/3)
    """

    def __init__(
        self,
        near: Neighbourhood,
        scale: Sequence[Number] | None,
        variance: Number,
        case: int | None,
    ) -> None:
        self._near, self._variance, self._assumed = near, variance, case
        self.matrix = near.matrix if scale is None else similar(near.matrix, scale)
        self.n = self.matrix.shape[0]
        self.scaling = Listing(value.to_sympy() for value in scale or [ONE] * self.n)
        self._system = ExactMatrix.identity(self.n) - self.matrix
        self._is_symmetric = self.matrix == self.matrix.T
        self._is_definite = None
        if self._is_symmetric and isinstance(near.model, models.MatrixModel):
            # The exact eigenvalues of a general matrix cost far more than their signs.
            self._is_definite = is_definite(self._system)
        if self._is_definite is not None:
            is_singular = False
        elif self._is_symmetric:
            is_singular = any(value == 1 for value in near.eigenvalues)
        else:
            is_singular = self._system.rank() < self.n
        if is_singular:
            raise InputError(
                "I - A is singular: A has the eigenvalue 1, so the field has no covariance. "
                'Scale A; gmrf(…, "a").definite_range gives the scales of case 1.'
            )

    def arguments(
        self,
    ) -> tuple[models.SignalModel | ExactMatrix, list[sympy.Expr], dict[str, Any]]:
        """Return the source, weights and keywords from which `gmrf` builds this. Not public."""
        source, options = self._near.source, dict[str, Any]()
        if self._variance != 1:
            options["variance"] = str(self._variance.to_sympy())
        is_scalable = isinstance(source, models.SignalModel) and not self._is_symmetric
        if is_scalable and self._near.symmetrizer() is not None:
            options["symmetrize"] = False
        return source, [weight.to_sympy() for weight in self._near.weights], options

    @cached_property
    def case(self) -> int:
        """1 or 2 for a symmetric A, as I - A is positive definite or not; 3 for any other."""
        if not self._is_symmetric:
            return 3
        if self._is_definite is not None:
            return 1 if self._is_definite else 2
        if not self.matrix.parameters:
            return 1 if all((1 - value).sign() > 0 for value in self._near.eigenvalues) else 2
        if self._assumed not in (1, 2):
            raise Undecided(
                "The case depends on the free parameters: see definite_range. Give them values, "
                "or say case=1 or case=2."
            )
        return self._assumed

    @property
    def definite_range(self) -> sympy.Set:
        """The values of a, or of the one free parameter, for which I - A is positive definite."""
        if not self._is_symmetric:
            raise InputError("A is not symmetric, so the field is in case 3 for every a but 0.")
        return self._near.definite_range()

    @cached_property
    def potential(self) -> ExactMatrix:
        """The inverse of the covariance, which is sparse where A is."""
        system = self._system
        return (system if self.case == 1 else system.T @ system) / self._variance

    @cached_property
    def covariance(self) -> ExactMatrix:
        """σ²(I - A)⁻¹ in case 1, and σ²(I - A)⁻¹(I - Aᵀ)⁻¹ otherwise."""
        inverse = self._system.inv()
        return (inverse if self.case == 1 else inverse @ inverse.T) * self._variance

    def klt(self) -> ExactMatrix:
        """Return a unitary F for which F·Σ·Fᴴ is diagonal.

        For the field of a model this is its orthogonal Fourier transform, in its row order,
        whenever that is a KLT. Otherwise F is real. Where variances repeat, the basis is a choice.

        >>> wb.gmrf(wb.model("DCT-1", 4), "a").klt() == wb.model("DCT-1", 4).fourier("orthogonal")
        True
        """
        return self._klt

    @cached_property
    def _klt(self) -> ExactMatrix:
        near = self._near
        shifts = [similar(shift, list(map(number, self.scaling))) for shift in near.shifts]
        is_own = isinstance(near.source, models.SignalModel) or shifts[0] == shifts[0].T
        if is_own and all(s @ s.T == s.T @ s for s in shifts):
            try:
                F = near.model.fourier("orthogonal")
                if near.model.is_diagonalising or self.is_klt(F):
                    return F
            except WorkbenchError:  # The model has no orthogonal transform, but the field has.
                pass
        shift = self.matrix if self._is_symmetric else self.potential
        return models.from_matrix(shift).fourier("orthogonal")

    @property
    def variances(self) -> tuple[sympy.Expr, ...]:
        """The variances of the coefficients of ``klt()``, in its row order."""
        F = self.klt()
        inverses = (F @ self.potential).row_products(F.H.T)
        return Listing((1 / value.to_sympy() for value in inverses), "sigma", "{}^2")

    def is_klt(self, transform: object) -> bool:
        """Decide exactly whether a transform is unitary and decorrelates the field.

        Parameters
        ----------
        transform : matrix, SignalModel or str
            An exact matrix. A model, or its name, stands for its orthogonal transform.

        Returns
        -------
        bool
            Whether it is a KLT.

        Raises
        ------
        Undecided
            If the matrix is unitary only up to rounding, or the answer depends on an open ``case``.

        Examples
        --------
        >>> field = wb.gmrf(wb.model("DCT-2", 4), "1/4")
        >>> field.is_klt("DCT-2"), field.is_klt("DFT")
        (True, False)
        """
        F = matrix(self._transform(transform))
        self._require_size(F.shape)
        if _is_rounded_unitary(F):
            raise Undecided(
                "The transform is unitary only up to rounding, so no exact test applies. Give it "
                "exactly, or see coding_gain: a KLT has no loss."
            )
        if not (self._is_symmetric and self.matrix.parameters and self._assumed is None):
            return _diagonalises_unitarily(F, self.potential)
        if _diagonalises_unitarily(F, self._system):
            return True
        if _diagonalises_unitarily(F, self._system @ self._system):
            raise Undecided("This is a KLT in case 2 but not in case 1. Say which with case=.")
        return False

    @cached_property
    def every_klt_is_fourier(self) -> bool:
        """Whether every KLT diagonalises A, and so is a Fourier transform (Theorems 35 and 37).

        It fails where the covariance merges eigenvalues: in case 2 those that sum to 2, and in
        case 3 the conjugate ones. If A is not normal, no unitary matrix diagonalises it at all.
        """
        if self.case != 2:
            return self.case == 1
        values = [1 - value for value in self._near.eigenvalues]
        return all(values[k] == values[l] for k, l in _equal_pairs([v * v for v in values]))

    def sample(self, count: int | None = None, *, seed: Any = None) -> NDArray[np.float64]:
        """Return random signals of the field, in floating point.

        Parameters
        ----------
        count : int, optional
            How many. The default is a single one.
        seed : int or numpy.random.Generator, optional
            The source of the noise, as ``numpy.random.default_rng`` takes it.

        Returns
        -------
        numpy.ndarray
            One signal of length n, or ``count`` of them as rows.

        Examples
        --------
        >>> wb.gmrf(wb.model("DCT-2", 4), "1/4").sample(100, seed=1).shape
        (100, 4)
        """
        if count is not None and (not isinstance(count, numbers.Integral) or count < 0):
            raise InputError(f"The number of samples must be 0, 1, 2, …; got {count!r}.")
        limits.ARRAY_SIZE.check(self.n * (count or 1))
        try:
            generator = np.random.default_rng(seed)
        except (TypeError, ValueError):
            raise InputError("A seed is an integer from 0 on, or a NumPy generator.") from None
        noise = generator.standard_normal(self.n if count is None else (int(count), self.n))
        return np.asarray(noise @ self._colouring.T)

    def coding_gain(self, transform: object) -> CodingGain:
        """Return the coding gain of a transform on this field, against that of the KLT.

        The gain is the mean variance of the samples over the geometric mean of the variances of the
        coefficients, each weighted by the energy of its synthesis vector. So the scaling of the
        rows does not matter, and the transform need not be orthogonal.

        Parameters
        ----------
        transform : matrix, SignalModel or str
            An invertible matrix, a model, or a model's name.

        Returns
        -------
        CodingGain
            The two gains and their difference, in decibels.

        Examples
        --------
        >>> gain = wb.gmrf(wb.model("DCT-2", 8), "0.45").coding_gain("DFT")
        >>> round(gain.transform, 2), round(gain.klt, 2)
        (1.73, 2.37)
        """
        given = self._transform(transform, any_scaling=True)
        is_plain = isinstance(given, np.ndarray) and given.dtype.kind in "biufc"
        F = np.asarray(given if is_plain else matrix(given), dtype=complex)
        self._require_size(F.shape)
        lengths = np.linalg.norm(F, axis=1, keepdims=True)
        if not np.isfinite(F).all() or not lengths.all() or np.linalg.cond(F := F / lengths) > 1e12:
            raise InputError("The transform is singular or not finite, so it has no coding gain.")
        C = self._colouring
        weighted = np.linalg.norm(F @ C, axis=1) * np.linalg.norm(np.linalg.inv(F), axis=0)
        power = 10 * np.log10((C**2).sum() / self.n)
        best = float(power - 20 * np.linalg.slogdet(C)[1] / np.log(10) / self.n)
        # By Hadamard's inequality no transform beats the KLT; only rounding could say so.
        gain = min(float(power - 20 * np.log10(weighted).mean()), best)
        return CodingGain(gain, best, best - gain)

    @cached_property
    def _colouring(self) -> NDArray[np.float64]:
        """A matrix C with C·Cᵀ = Σ."""
        system = np.asarray(self._system).real
        if np.linalg.cond(system) > 1e12:
            raise InputError("I - A is too nearly singular for floating point. Use covariance.")
        root = np.linalg.cholesky(system).T if self.case == 1 else system
        return np.asarray(np.linalg.inv(root) * np.sqrt(float(self._variance)))

    def _transform(self, given: object, any_scaling: bool = False) -> object:
        if isinstance(given, str):
            given = models.model(given, self.n)
        if not isinstance(given, models.SignalModel):
            return plain_array(given) if hasattr(given, "mask") else given
        self._require_size((given.n, given.n))
        try:
            return given.fourier("orthogonal")
        except WorkbenchError:
            if any_scaling:
                return given.fourier()
            raise

    def _require_size(self, shape: tuple[int, ...]) -> None:
        if shape != (self.n, self.n):
            size = " × ".join(map(str, shape))
            raise InputError(f"The field has {self.n} samples, but the transform is {size}.")

    def _heading(self) -> str:
        return f"Gauss–Markov random field of {self.n} sample{'s' * (self.n > 1)}"

    def _facts(self) -> list[tuple[str, object]]:
        facts: list[tuple[str, object]] = [("A", self.matrix)]
        if any(value != 1 for value in self.scaling):
            facts.append(("symmetrised by", self.scaling))
        try:
            case = f"{self.case}: {_CASES[self.case]}"
        except Undecided:
            return [("case", "1 or 2, depending on the parameters"), *facts]
        return [("case", case), *facts, ("potential", self.potential)]


def gmrf(
    A: object,
    a: object = None,
    *,
    variance: object = 1,
    symmetrize: bool = True,
    case: int | None = None,
) -> RandomField:
    """Return the Gauss–Markov random field s = A·s + ν of a matrix, a graph or a model.

    On a space model the field is s_k = Σ a_i·(s_(k-i) + s_(k+i)) + ν_k, with the model's extension.
    On anything else, A is Σ a_i·φⁱ. See ``docs/graphs.md``.

    Parameters
    ----------
    A : matrix, networkx graph or SignalModel
        The real matrix A itself, or the shift φ of which it is made.
    a : number, str or list, optional
        The weight of the neighbours, or one for each distance 1, …, m. A letter leaves it free. A
        model needs it.
    variance : number or str, default 1
        σ², the variance of the noise ν.
    symmetrize : bool, default True
        Whether to make a model's A symmetric by a diagonal scaling, if it can be. That is what
        makes every DTT a KLT (Theorem 33).
    case : {1, 2, 3}, optional
        The ``RandomField.case``, where a free parameter leaves it open.

    Returns
    -------
    RandomField
        The field, with its covariance and its KLT.

    Raises
    ------
    InputError
        If A is not real, the variance is not positive, or ``case`` does not hold.

    See Also
    --------
    markov_chain : the Markov chain of a model.

    Examples
    --------
    >>> field = wb.gmrf(wb.model("DCT-2", 4), "1/4")
    >>> field.case, field.definite_range
    (1, Interval.open(-sqrt(2)/2, 1/2))
    """
    if case not in (None, *_CASES):
        raise InputError(f"The case is 1, 2 or 3; got {case!r}.")
    source = A if isinstance(A, models.SignalModel) else labelled_matrix(A)[1]
    if a is None and isinstance(source, models.SignalModel):
        raise InputError(
            'A field on a model needs the weight of the neighbours: gmrf(model, "1/4"), a list '
            'for a higher order, or "a" to leave it free.'
        )
    weights = _weights(1 if a is None else a)
    if isinstance(source, ExactMatrix) and len(weights) == len(source.parameters) == 1:
        # Taking the parameter out of a·B leaves the eigenvectors free of it.
        factor = number(next(iter(source.parameters)))
        if not (rest := source / factor).parameters:
            source, weights = rest, [weights[0] * factor]
    near = Neighbourhood(source, weights)
    limits.DENSE_SIZE.check(source.shape[0] if isinstance(source, ExactMatrix) else source.n)
    for shift in (*near.shifts, near.matrix):
        if not all(map(_is_real, shift.entries().values())):
            raise InputError("A has an entry that is not real, but a random field is real.")
    noise = number(variance)
    if not noise.parameters and not (noise.is_real and noise.sign() > 0):
        raise InputError(f"The variance of the noise must be positive; got {noise}.")
    scale = near.symmetrizer() if symmetrize and isinstance(source, models.SignalModel) else None
    field = RandomField(near, scale, noise, case)
    if case is not None and case != field.case:
        raise InputError(f"case={case} does not hold here: {_CASES[field.case]}.")
    return field


def _weights(a: Any) -> list[Number]:
    given = list(a) if isinstance(a, list | tuple) or np.ndim(a) else [a]
    if not given:
        raise InputError("The list of weights is empty. Give one for each distance.")
    limits.SHIFT_WIDTH.check(len(given))
    return list(map(number, given))


def _is_real(value: Number) -> bool:
    """Return whether the value is real, taking free parameters to be."""
    if not value.parameters:
        return value.is_real
    return not value.to_sympy().has(sympy.I)


def _is_rounded_unitary(F: ExactMatrix) -> bool:
    if not _is_decimal(F):
        return False
    values, n = np.asarray(F), F.shape[0]
    is_near = np.allclose(values @ values.conj().T, np.eye(n), rtol=0, atol=1e-5)
    return is_near and F @ F.H != ExactMatrix.identity(n)


def _is_decimal(F: ExactMatrix) -> bool:
    """Return whether the real parts are all rational, as those of floats are."""
    entries = F.entries().values()
    return not F.parameters and all((v + v.conjugate()).as_fraction() is not None for v in entries)


def _diagonalises_unitarily(F: ExactMatrix, P: ExactMatrix) -> bool:
    """Decide it for a real symmetric P, row by row, so that different zeros seldom meet.

    Eigenvectors for different eigenvalues are orthogonal in any case.
    """
    conjugate, image = F.H.T, F @ P
    if any(norm != 1 for norm in F.row_products(conjugate)):
        return False
    values = image.row_products(conjugate)
    if image != ExactMatrix.diagonal(values) @ F:
        return False
    return all((F[k, :] @ F[l, :].H).is_zero() for k, l in _equal_pairs(values))


def _equal_pairs(values: Sequence[Number]) -> Iterator[tuple[int, int]]:
    """Yield the places of equal values. Disjoint enclosures spare most exact comparisons."""
    balls = [value.enclosure(40) for value in values]
    for k, l in itertools.combinations(range(len(values)), 2):
        if balls[k].overlaps(balls[l]) and values[k] == values[l]:
            yield k, l
