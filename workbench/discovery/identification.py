"""The inverse problem: from a transform to the model that it is a Fourier transform of."""

from __future__ import annotations

import numbers
import sys
from collections.abc import Sequence
from functools import cached_property

import numpy as np
import sympy

from workbench import display, limits, models, stored
from workbench.discovery import recovery
from workbench.discovery.candidates import (
    catalogue_matches,
    family_matches,
    fourier_floats,
    lattice_matches,
    skew_matches,
)
from workbench.discovery.matching import ROUNDING, Match, Subject, floats, holds_exactly, match
from workbench.discovery.recognition import simplest_near
from workbench.display import FactSheet, Listing
from workbench.display.containers import Tabulated
from workbench.errors import InputError, Undecided
from workbench.exact import ONE, ExactMatrix
from workbench.exact.cyclotomic import Cyclotomic
from workbench.models.core.diagonalisation import Diagonalisation
from workbench.models.core.facts import LARGEST_DERIVED
from workbench.models.line import named_model
from workbench.models.plane import PlaneModel, Product
from workbench.models.product import tensor
from workbench.progress import TICKER

# The smaller a matrix, the likelier it is to lie near a named transform by chance.
_TOLERANCES = {1: ROUNDING, 2: 2e-5, 3: 0.01}
_TOLERANCE = 0.1
_TUNED_STEPS = 2  # Codecs move an entry by a unit or so from its rounded value.


class Identification(FactSheet):
    """The model that was found for a matrix F, and how well it fits.

    With G for ``model.fourier()``, F[k] = row_scaling[k]·G[order[k]]·diag(column_scaling).

    Attributes
    ----------
    model : SignalModel or None
        The model, if one was found.
    name : str or None
        Its name, if it has one.
    is_exact : bool
        Whether the match was confirmed in exact arithmetic.
    error : float
        The relative error. Without a model, it is that of the ``nearest`` name.
    deviation : float
        The largest error of an entry, in the units of F.
    order : tuple of int, or None
        For each row of F, the row of the model's transform.
    row_scaling, column_scaling : tuple of sympy.Expr, or None
        The factor of each row, and of each column.
    nearest : str or None
        The nearest name, even if it is too far off.
    alternatives : tuple of str
        Other names that fit as well.
    recurrence : tuple of triples, or None
        (a_k, b_k, c_k) in x·P_k = a_k·P_(k-1) + b_k·P_k + c_k·P_(k+1), for k < n − 1.

    Methods
    -------
    to_dict()
        Plain data for JSON.

    See Also
    --------
    identify : returns one.

    Examples
    --------
    >>> found = wb.identify([[1, -2, 1], [5, 5, 5], [1, 0, -1]])
    >>> found.name, found.is_exact, found.order, found.row_scaling
    ('DCT-2', True, (2, 0, 1), (2, 5, 2*sqrt(3)/3))
    """

    def __init__(
        self, subject: Subject, found: Match | None, is_exact: bool, named: Sequence[Match]
    ) -> None:
        self._subject, self._found, self.is_exact = subject, found, is_exact
        self.model = None if found is None else found.model
        self.name = None if self.model is None else self.model.name
        self.nearest = named[0].model.name if named else None
        measured = found or named[0]
        # Floating point never shows an equality, so its error is never reported as 0.
        self.error = 0 if is_exact else max(measured.error, sys.float_info.epsilon)
        self.deviation = 0 if is_exact else measured.deviation
        self.order = None if found is None else Listing(found.order.tolist())
        self.column_scaling = (
            None if found is None else Listing(c.to_sympy() for c in found.columns)
        )
        equals = [m.model.name for m in named if m.error <= measured.error * 1.001 + ROUNDING]
        self.alternatives = Listing(
            n for n in dict.fromkeys(equals) if self.name and n != self.name
        )

    @cached_property
    def row_scaling(self) -> tuple[sympy.Expr, ...] | None:
        """The factor of each row: exact for an exact match, and otherwise a float."""
        found, F = self._found, self._subject.exact
        if found is None:
            return None
        if F is None or not self.is_exact:
            values = np.real_if_close(found.scales, 1e4).tolist()
            return Listing(
                sympy.Float(v.real, 8) + sympy.I * sympy.Float(v.imag, 8) for v in values
            )
        G, factors = found.model.fourier(), []
        for k, row in enumerate(F.rows()):
            i, j = int(found.order[k]), min(row)
            factor = row[j] / (G.entry(i, j) * found.columns[j])
            written = F[k, j] / (G[i, j] * found.columns[j].to_sympy())
            guess = simplest_near(found.scales[k], 1e-12 * abs(found.scales[k]))
            shortest = guess if factor == guess else factor.simplified()
            factors.append(min(shortest.to_sympy(), written, key=sympy.count_ops))
        return Listing(factors)

    @property
    def recurrence(self) -> tuple[tuple[sympy.Expr, ...], ...] | None:
        """(a_k, b_k, c_k) in x·P_k = a_k·P_(k-1) + b_k·P_k + c_k·P_(k+1), for k < n - 1."""
        if self.model is None or len(self.model.shift_matrices) > 1:
            return None
        phi, n = self.model.shift_matrix, self.model.n
        cells, pattern = phi.entries(), recovery.recurrence_pattern(n)
        if not all(pattern[c] for c in cells) or any((k + 1, k) not in cells for k in range(n - 1)):
            return None
        zero = sympy.S.Zero
        rows = ((phi[k - 1, k] if k else zero, phi[k, k], phi[k + 1, k]) for k in range(n - 1))
        return Tabulated(rows, map(display.formula, ["k", "a_k", "b_k", "c_k"]))

    @property
    def _size(self) -> int:
        return self._subject.n

    def _heading(self) -> str:
        n = self._size
        if self.model is None:
            return f"No model with a sparse shift was found for this {n} × {n} matrix"
        kind = "a three-term recurrence" if self.recurrence else "the sparsest shift found"
        what = f"the {self.name} of size {n}" if self.name else f"an unnamed model with {kind}"
        return f"{'Exactly' if self.is_exact else 'Approximately'} {what}"

    def _facts(self) -> list[tuple[str, object]]:
        if self.model is None:
            nearest = f"{self.nearest}, too far off with error {self.error:.2g}"
            return [("nearest name", nearest), *self._hints()]
        assert self.order is not None and self.column_scaling and self.row_scaling
        facts: list[tuple[str, object]] = []
        if not self.is_exact:
            facts.append(("error", f"{self.error:.2g} (largest in an entry: {self.deviation:.2g})"))
        if self.alternatives:
            facts.append(("equally", self.alternatives))
        rows = self.row_scaling if self.is_exact else tuple(v.evalf(5) for v in self.row_scaling)
        columns = self.column_scaling
        facts += [
            ("row order", "unchanged" if list(self.order) == sorted(self.order) else self.order),
            ("row scaling", "none" if all(v == 1 for v in rows) else display.briefly(rows)),
            ("column scaling", "none" if all(v == 1 for v in columns) else columns),
        ]
        if self.name:
            return facts
        shift = self.model.shift_matrix
        return [
            *facts,
            ("shift matrix", shift if self.is_exact else _rounded(shift)),
            *self._hints(),
        ]

    def _hints(self) -> list[tuple[str, object]]:
        """Point out eigenvectors given as columns, which is how NumPy returns them."""
        if self._subject.n < 4 or self.recurrence or self._subject.has_parameters:
            return []
        try:
            transposed = Subject(self._subject.values.T)
        except InputError:
            return []
        if recovery.recurrence(transposed) is None:
            return []
        return [("hint", "the transpose has a three-term recurrence; rows are frequencies here")]

    def to_dict(self) -> dict[str, object]:
        """Return the result as plain data for JSON, with exact numbers as text."""

        def texts(values: Sequence[sympy.Expr] | None) -> list[str] | None:
            return None if values is None else list(map(display.text, values))

        model = self.model
        return {
            "name": self.name,
            "n": self._size,
            "is_exact": self.is_exact,
            "error": self.error,
            "deviation": self.deviation,
            "nearest": self.nearest,
            "alternatives": list(self.alternatives),
            "order": self.order,
            "row_scaling": texts(self.row_scaling),
            "column_scaling": texts(self.column_scaling),
            "shift_matrix": None
            if model is None or self.name
            else list(map(texts, model.shift_matrix)),
        }


class _OfAModel(Identification):
    """The named transform that diagonalises a model's shift. F is ``source.fourier()``."""

    model: models.SignalModel

    def __init__(self, source: models.SignalModel, known: Diagonalisation | None) -> None:
        self._source, self._known = source, known
        self.model = named_model(known.kind, source.n) if known else source
        self.name = self.nearest = self.model.name
        self.is_exact, self.error, self.deviation, self.alternatives = True, 0, 0, Listing()

    def __reduce__(self) -> stored.Call:
        return stored.call("identify", self._source)

    @property
    def _size(self) -> int:
        return self._source.n

    def _ones(self) -> tuple[sympy.Expr, ...]:
        limits.SPARSE_SIZE.check(self._size)
        return Listing([sympy.S.One] * self._size)

    @cached_property
    def order(self) -> tuple[int, ...]:  # type: ignore[override]
        """The row of the named transform that belongs to each eigenvalue."""
        limits.SPARSE_SIZE.check(self._size)
        return Listing(self._known.order if self._known else range(self._size))

    @cached_property
    def row_scaling(self) -> tuple[sympy.Expr, ...]:
        if self._known is None:
            return self._ones()
        order, waves = self.order, self._known.waves
        firsts = [
            first.to_sympy(waves.basis.wave == "sin")
            if isinstance(first, Cyclotomic)
            else first.to_sympy()
            for first in waves.scaling()
        ]
        return Listing(1 / firsts[k] for k in order)

    @cached_property
    def column_scaling(self) -> tuple[sympy.Expr, ...]:  # type: ignore[override]
        """The factor of each column."""
        if self._known is None or not self._known.is_rescaled:
            return self._ones()
        limits.SPARSE_SIZE.check(self._size)
        return Listing(c.to_sympy() for c in self._known.columns)

    def _heading(self) -> str:
        return f"The {self.name} of size {self._size} diagonalises the shift"

    def _facts(self) -> list[tuple[str, object]]:
        return super()._facts() if self._size <= LARGEST_DERIVED else []

    def _remark(self) -> str:
        if self._known is None or self._size > LARGEST_DERIVED or self._known.is_simple:
            return ""
        return "Inside a repeated eigenvalue, fourier() has combinations of these rows."


def _of_a_model(model: models.SignalModel, tolerance: float | None) -> Identification:
    if isinstance(model, PlaneModel) and isinstance(model.factored_rows, Product):
        model = tensor(*model.factored_rows.lines)  # It has the very same transform.
    if model.inherited or model.name:
        return _OfAModel(model, model.inherited)
    limits.IDENTIFY_SIZE.check(model.n)
    return identify(model.fourier(), tolerance=tolerance)


def _rounded(shift: ExactMatrix) -> display.Formula:
    """Return a fitted matrix, with digits in place of the entries that are no simple numbers."""

    def cell(i: int | None, j: int | None) -> sympy.Expr:
        if i is None or j is None:
            return sympy.Symbol("...")
        return shift[i, j] if len(str(shift[i, j])) <= 12 else shift[i, j].evalf(6)

    shown = display.elided(shift.shape[0], 12)
    text, latex = (
        [[write(cell(i, j)) for j in shown] for i in shown]
        for write in (display.text, display.latex)
    )
    return display.Formula(display.text_matrix(text), display.latex_matrix(latex))


@TICKER.during("Identifying")
def identify(F: object, *, tolerance: float | None = None) -> Identification:
    """Return the model of which a matrix is a Fourier transform.

    The order and the scale of its rows do not matter. The answer is a named transform if one fits,
    else a three-term recurrence, else the sparsest shift found. See ``docs/discovery.md``.

    Parameters
    ----------
    F : matrix or SignalModel
        A square matrix, exact or in floating point, with a row for each frequency. For a model, the
        answer is the named transform that diagonalises it. If it has a name, or its shift is a
        filter on a DTT or a DFT, that is found at any size and with free parameters.
    tolerance : float, optional
        The largest relative error at which a name is given. The default is 0.1 from n = 4 on, and
        less below that.

    Returns
    -------
    Identification
        The model and its name, the error, and the order and the scalings. Only a match that was
        confirmed in exact arithmetic has the error 0.

    See Also
    --------
    verify : tests a matrix against one model exactly.

    Examples
    --------
    The 4-point integer transform of HEVC:

    >>> rows = [[64, 64, 64, 64], [83, 36, -36, -83], [64, -64, -64, 64], [36, -83, 83, -36]]
    >>> found = wb.identify(rows)
    >>> found.name, round(found.error, 3)
    ('DCT-2', 0.012)

    An exact matrix, and a model:

    >>> wb.identify(wb.model("DST-4", 5, r="1/3").fourier()).name
    'DST-4(1/3)'
    >>> found = wb.identify(wb.derive("-t[k-1] + 2t[k] - t[k+1]", 4, "HS", "HS"))
    >>> found.name, found.order
    ('DCT-2', (3, 2, 1, 0))
    """
    if tolerance is not None and not (isinstance(tolerance, numbers.Real) and 0 <= tolerance < 1):
        raise InputError(f"The tolerance is a relative error from 0 to below 1; got {tolerance!r}.")
    if isinstance(F, models.SignalModel):
        return _of_a_model(F, tolerance)
    subject = Subject(F)
    if tolerance is None:
        tolerance = _TOLERANCES.get(subject.n, _TOLERANCE)
    named = _ranked(list(catalogue_matches(subject)))
    if named[0].error > ROUNDING:
        others = [
            *skew_matches(subject),
            *(lattice_matches(subject) if named[0].error > tolerance else ()),
        ]
        named = _ranked(named + [m for m in others if m.error < named[0].error / 2])
    if result := _if_sharp(subject, named):
        return result
    shift = recovery.recurrence(subject)
    if shift is not None and not shift.shift.parameters:
        accuracy = ROUNDING if shift.is_exact else recovery.resolution(subject)
        families = family_matches(subject, floats(shift.shift), accuracy)
        bound = min(named[0].error / 2, 10 * accuracy)
        named = _ranked(named + [m for m in families if m.error < bound])
        if result := _if_sharp(subject, named):
            return result
    best = named[0]
    is_near = best.error <= tolerance and not (subject.has_parameters and best.error > ROUNDING)
    if is_near and _rounding_explains(subject, best):
        return Identification(subject, best, False, named)
    if shift is None and not is_near:
        shift = recovery.sparsest(subject)
    if shift is not None and recovery.is_credible(subject, shift):
        found = _match_recovered(subject, shift)
        if not is_near or shift.is_exact or found.error < best.error / 10:
            return Identification(subject, found, shift.is_exact, named)
    return Identification(subject, best if is_near else None, False, named)


def _ranked(matches: list[Match]) -> list[Match]:
    """Return the best match first. Among equals it is the one that needs the fewest changes."""
    least = min(m.error for m in matches) * 1.001 + ROUNDING
    return sorted(matches, key=lambda m: (max(m.error, least), m.changes))


def _if_sharp(subject: Subject, named: list[Match]) -> Identification | None:
    """Return the best match if it is as good as the data: exact, or off only by rounding."""
    for found in named:
        if found.error > ROUNDING:
            break
        if subject.exact is None or holds_exactly(subject.exact, found):
            return Identification(subject, found, subject.exact is not None, named)
    return None


def _rounding_explains(subject: Subject, found: Match) -> bool:
    """Return whether the subject looks like the named transform in fixed point.

    That comes before an unnamed model, since the symmetries of a rounded 4 × 4 DCT are enough to
    give it an exact recurrence of its own.
    """
    if subject.exact is None and subject.n <= 4 and found.error < 0.02:
        return True
    return found.deviation <= _TUNED_STEPS * subject.step


def _match_recovered(subject: Subject, recovered: recovery.Recovered) -> Match:
    if subject.has_parameters and not recovered.is_exact:
        raise Undecided("The shift depends on the free parameters. Give them values.")
    model = models.from_matrix(recovered.shift)
    fourier = floats(model.fourier()) if model.free_symbols else fourier_floats(model)
    return match(subject, model, fourier, [ONE] * subject.n)
