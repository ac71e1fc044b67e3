"""The signal model as the user holds it: a representation with a name, filters and a display.

``Representation`` has the mathematics of the shift matrices. This class adds what makes those a
model of signals, and what lets one be shown, compared and stored.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any, ClassVar, NamedTuple, SupportsIndex

import sympy

from workbench import display, limits, stored
from workbench.display import Fact, FactSheet, Formula, Listing
from workbench.display.containers import extension_at
from workbench.display.legend import UNSOLVED
from workbench.display.sheet import ROWS_SHOWN
from workbench.errors import InputError, unknown
from workbench.exact import ONE, ExactMatrix, Number, Vector, matrix, number, x
from workbench.exact.tables import check_sample_order
from workbench.models.core import facts
from workbench.models.core.reading import is_list, read_integer
from workbench.models.core.representation import Representation
from workbench.models.core.spectrum import Response
from workbench.polynomials import as_expression, evaluate
from workbench.progress import TICKER

FORMS = ("polynomial", "unscaled", "orthogonal")


class Entry(NamedTuple):
    """The row of the catalogue that gave a model its name, and what that row was given."""

    title: str
    size: int
    values: Mapping[str, sympy.Expr]


@dataclass(frozen=True, eq=False, repr=False)
class SignalModel(Representation, FactSheet):
    """A finite signal model: n marks, and the shift that acts on them.

    Build one with ``derive``, ``model`` or one of the functions below. It is immutable, pickles and
    hashes, and computes each attribute on first use.

    Two models are equal when their shift matrices are, except that a model with a transform of its
    own, such as the DFT-2 or the DHT, equals only its kind. Equal models may scale their rows
    differently: the DCT-3 equals the DCT-4 at n = 1. A positive multiple of the time or the space
    shift has the same transforms, and so the same names.

    Attributes
    ----------
    name : str or None
        The name in the catalogue.
    n : int
        The dimension, which is the number of marks.
    labels : sequence
        The names of the marks, in the order of the columns.
    shift_matrix : ExactMatrix
        φ(q), whose column l holds the shifted mark l.
    shift_matrices : tuple of ExactMatrix
        One for each shift.
    variables : tuple of sympy.Symbol
        The symbols that stand for the shifts in a filter.
    polynomial : sympy.Expr
        p(x), scaled as in the paper.
    minimal_polynomial : sympy.Expr
        The monic minimal polynomial of the shift.
    basis : tuple of sympy.Expr, or None
        The polynomials that the marks stand for, or None if the model is not regular.
    zeros, eigenvalues : tuple of sympy.Expr
        The zeros of p; the shift's eigenvalue at each row of ``fourier()``. With several shifts
        each of them is a tuple. ``.evalf(digits)`` of a value gives any number of digits.
    components : tuple of Component
        One for each Jordan block.
    is_regular : bool
        Whether the module of signals is the algebra of filters itself.
    is_symmetric : bool
        Whether all filter matrices are symmetric.
    is_shift_invariant : bool
        Whether the shifts commute.
    is_monomial : bool or None
        Whether each mark outside is a multiple of one inside; None without boundaries. It may raise
        ``Undecided``.
    period : int or None
        The least period of the extension, if it has one. It may raise ``Undecided``.
    free_symbols : frozenset of sympy.Symbol
        The parameters that have no value.

    Methods
    -------
    fourier(form="unscaled")
        The Fourier transform.
    extension(k)
        The mark at any position, in terms of those inside.
    filter_matrix(h)
        The matrix of a filter.
    frequency_response(h)
        A filter at each eigenvalue.
    convolve(h, signal)
        A filtered signal.
    to_python()
        The expression that rebuilds the model.
    to_dict()
        Plain data for JSON.

    See Also
    --------
    from_polynomial, from_matrix, from_graph, from_group, tensor : other ways to a model.
    LineModel, PlaneModel, TensorModel : kinds of model that have more attributes.

    Examples
    --------
    >>> m = wb.model("DCT-2", 4)
    >>> m.zeros, m.period
    ((1, sqrt(2)/2, 0, -sqrt(2)/2), 8)
    >>> F = m.fourier()
    >>> (F @ m.shift_matrix @ F.inv()).to_sympy().is_diagonal()
    True
    """

    # A subclass gives `shift_matrices` and `to_python`, and overrides what it knows in closed form.
    # Tab offers only the names in `public`; the others serve the workbench and may change.

    node_names: tuple[Hashable, ...] | None = field(default=None, kw_only=True)
    entry: Entry | None = field(default=None, kw_only=True)

    # What the model is.

    @abstractmethod
    def to_python(self) -> str:
        """Return the expression that rebuilds the model."""

    @property
    def family(self) -> str | None:
        """The name without the values of its parameters."""
        return self.entry.title if self.entry else None

    @property
    def parameters(self) -> dict[str, sympy.Expr]:
        """The values that pick this model out of its family."""
        return dict(self.entry.values) if self.entry else {}

    @property
    def name(self) -> str | None:
        """The name in the catalogue, or None."""
        values = ", ".join(map(display.text, self.parameters.values()))
        return f"{self.family}({values})" if self.family and values else self.family

    @property
    def variant(self) -> str:
        """What tells this model from others with the same shift matrices."""
        return ""

    @cached_property
    def labels(self) -> Sequence[Hashable]:
        """The names of the marks, in the order of the columns."""
        return range(self.n) if self.node_names is None else Listing(self.node_names)

    @property
    def positions(self) -> tuple[tuple[float, float], ...] | None:
        """The place of each mark in the plane, for a model that has a natural one."""
        return None

    @property
    def factors(self) -> tuple[SignalModel, ...]:
        """The factors of a separable model. Any other model is its own only factor."""
        return Listing([self])

    def laws(self) -> Iterable[tuple[str, Callable[[], bool]]]:
        """Yield what ``verify`` should check for this kind of model, beyond the general laws."""
        return ()

    @TICKER.during("Deriving the transform")
    def fourier(self, form: str = "unscaled") -> ExactMatrix:
        """Return the Fourier transform F, with F·φ(q) = diag(eigenvalues)·F.

        Inside a repeated eigenvalue the rows are a choice. A real or rational model has blocks in
        the place of that diagonal.

        Parameters
        ----------
        form : {"unscaled", "polynomial", "orthogonal"}, default "unscaled"
            The polynomial form holds the basis polynomials at the zeros. The unscaled form is the
            one in the literature, or the polynomial one for a model with no name. The orthogonal
            form rescales rows and columns.

        Returns
        -------
        ExactMatrix
            F, with a row for each eigenvalue and a column for each mark.

        Raises
        ------
        NoFourierTransform
            If the shift matrix has a Jordan block, or the shifts do not commute.
        InputError
            If the orthogonal form is asked for, and none exists.

        See Also
        --------
        transform : applies F to data in floating point, without building it.

        Examples
        --------
        >>> wb.model("DCT-5", 2).fourier()
        [1     1]
        [1  -1/2]
        >>> wb.model("DCT-2", 2).fourier("orthogonal")
        [sqrt(2)/2   sqrt(2)/2]
        [sqrt(2)/2  -sqrt(2)/2]
        """
        if form not in FORMS:
            raise unknown("form", form, FORMS)
        limits.DENSE_SIZE.check(self.n, "For data of this size use wb.transform.")
        transform: ExactMatrix = getattr(self, f"{form}_transform")
        return transform.as_transform_of(self, form) if self._has_recipe else transform

    # Filters.

    def k_fold_shift(self, k: int) -> sympy.Expr:
        """Return the k-th member of the natural basis of the filters."""
        return x**k

    def filter_expression(self, h: object) -> sympy.Expr:
        """Return a filter, given as a polynomial or by its taps, in the model's variables."""
        if is_list(h):
            limits.INDEX.check(len(h))
            return sympy.Add(
                *(number(c).to_sympy() * self.k_fold_shift(k) for k, c in enumerate(h))
            )
        return as_expression(h, "h")

    @TICKER.during("Building the filter")
    def filter_matrix(self, h: object) -> ExactMatrix:
        """Return φ(h), the matrix of a filter.

        Parameters
        ----------
        h : str, sympy.Expr or list
            A polynomial in the model's ``variables``, which may divide by an invertible shift. Or a
            list of coefficients of the k-fold shifts, which are T_k for the space shift, and
            otherwise xᵏ.

        Returns
        -------
        ExactMatrix
            h, with the shift matrix in the place of x.

        See Also
        --------
        apply_filter : applies it to data in floating point, without building it.

        Examples
        --------
        >>> wb.model("DFT", 3).filter_matrix("2 + 1/x")
        [2  1  0]
        [0  2  1]
        [1  0  2]
        """
        shifts = dict(zip(self.variables, self.shift_matrices, strict=True))
        return evaluate(self.filter_expression(h), shifts, ExactMatrix.identity(self.n))

    def exact_response(self, h: object) -> list[Number]:
        expression = self.filter_expression(h)
        return [
            evaluate(expression, dict(zip(self.variables, values, strict=True)), ONE).simplified()
            for values in zip(*self.exact_spectra, strict=True)
        ]

    @TICKER.during("Finding the response")
    def frequency_response(self, h: object) -> tuple[sympy.Expr, ...]:
        """Return a filter's value at each eigenvalue, so that F·φ(h) = diag(response)·F.

        Parameters
        ----------
        h : str, sympy.Expr or list
            The filter, as ``filter_matrix`` takes it.

        Returns
        -------
        tuple of sympy.Expr
            One value for each row of ``fourier()``.

        Examples
        --------
        >>> wb.model("DCT-2", 3).frequency_response("1 + 2x")
        (3, 2, 0)
        """
        values = [value.to_sympy() for value in self.exact_response(h)]
        zeros = self.eigenvalues if any(value.has(*UNSOLVED) for value in values) else ()
        return Response(values, self.eigenvalue_letter, zeros=zeros)

    def convolve(self, h: object, signal: object) -> tuple[sympy.Expr, ...]:
        """Return the filtered signal φ(h)·s, exactly.

        Parameters
        ----------
        h : str, sympy.Expr or list
            The filter, as ``filter_matrix`` takes it.
        signal : list
            The n samples, as numbers or text.

        Returns
        -------
        tuple of sympy.Expr
            The n filtered samples.

        See Also
        --------
        apply_filter : the same in floating point.

        Examples
        --------
        >>> wb.model("DFT", 4).convolve("1 + x", [1, 2, 3, "a"])
        (a + 1, 3, 5, a + 3)
        """
        if (column := matrix(signal)).shape != (self.n, 1):
            raise InputError(f"The signal must be a list of {self.n} numbers.")
        if hasattr(signal, "iloc"):
            check_sample_order(signal, 0, self.labels)
        return Listing((value for (value,) in self.filter_matrix(h) @ column), "(hs)")

    # The extension, which only a model with boundaries has.

    def exact_extension(self, k: int) -> Vector:
        if not 0 <= k < self.n:
            raise InputError(f"The model has no boundary conditions, so it has no s[{k}].")
        return {k: ONE}

    def extension(self, k: int) -> dict[int, sympy.Expr]:
        """Return s[k] in terms of s[0], ..., s[n-1].

        Parameters
        ----------
        k : int
            Any position. It can be outside only if the model has boundary conditions.

        Returns
        -------
        dict
            The non-zero coefficients, by index.

        See Also
        --------
        pad : continues an array of samples in this way.

        Examples
        --------
        >>> wb.model("DCT-4", 4).extension(5)
        {2: -1}
        """
        mark = self.exact_extension(k := read_integer(k, "The position k"))
        return extension_at(k, {i: value.to_sympy() for i, value in sorted(mark.items())})

    @property
    def is_monomial(self) -> bool | None:
        """Whether each mark outside is a multiple of one inside; None without boundaries."""
        return None

    @property
    def period(self) -> int | None:
        """The least P with s[k + P] = s[k] for every k, or None if there is none."""
        return None

    # Comparing and pickling.

    def has_same_shifts(self, other: SignalModel) -> bool:
        """Decide whether the shift matrices of two models of one size are equal."""
        return self.shift_matrices == other.shift_matrices

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SignalModel):
            return NotImplemented
        is_alike = (self.n, self.variant) == (other.n, other.variant)
        return self is other or (is_alike and self.has_same_shifts(other))

    def __hash__(self) -> int:
        return hash((self.n, self.variant))

    def recipe(self) -> stored.Call:
        """Return the call of a public constructor that makes the model, for a pickle.

        A subclass may hold more than that call gives, so one that defines no recipe of its own is
        pickled field by field.
        """
        return stored.call("model", self.family, self.n, **self.parameters)

    @property
    def _has_recipe(self) -> bool:
        return self.entry is not None or "recipe" in vars(type(self))

    def __reduce_ex__(self, protocol: SupportsIndex) -> Any:
        if not self._has_recipe:
            return super().__reduce_ex__(protocol)
        if self.entry is None:
            recipe = self.recipe()
        else:
            recipe = stored.call("model", self.entry.title, self.entry.size, **self.entry.values)
        return recipe if self.node_names is None else (*recipe, {"node_names": self.node_names})

    def __getstate__(self) -> dict[str, object]:
        return {each.name: getattr(self, each.name) for each in fields(self)}

    # Display.

    _gap: ClassVar[str] = "\n\n"

    def public(self) -> list[str]:
        """Return the attributes that the docstrings of this model's classes list."""
        return [
            "basis", "components", "convolve", "eigenvalues", "extension", "filter_matrix",
            "fourier", "free_symbols", "frequency_response", "is_monomial", "is_regular",
            "is_shift_invariant", "is_symmetric", "labels", "minimal_polynomial", "n", "name",
            "period", "polynomial", "shift_matrices", "shift_matrix", "to_dict", "to_latex",
            "to_python", "to_text", "variables", "zeros",
        ]  # fmt: skip

    def __dir__(self) -> list[str]:
        return display.completions(self, self.public())

    def definition(self) -> list[Fact]:
        """Return the lines of a display that say how the model was made."""
        return []

    def facts(self) -> list[Fact]:
        """Return the lines of a display that say what was derived."""
        if self.n > facts.LARGEST_DERIVED:
            return facts.of_diagonalisation(self)
        if len(self.variables) > 1:
            return [("eigenvalues", display.briefly(self.eigenvalues))]
        algebra = facts.of_algebra(self, is_defined=bool(self.definition()))
        extension = facts.of_extension(lambda: self.is_monomial, lambda: self.period)
        return [*algebra, *facts.of_spectrum(self), *facts.of_diagonalisation(self), *extension]

    def _heading(self) -> Formula:
        return facts.title(self.name or "Signal model", self.n)

    @TICKER.during("Deriving the model")
    def _facts(self) -> list[Fact]:
        lines = self.definition() + self.facts()
        if self.node_names is not None and self.node_names != tuple(range(self.n)):
            lines.insert(0, ("marks", facts.some_of(self.labels)))
        return lines

    def _exhibits(self, as_latex: bool) -> list[tuple[str, str]]:
        if self.n > facts.LARGEST_DERIVED:
            return []
        return facts.exhibited(facts.shift_matrices(self), as_latex, ROWS_SHOWN)

    @TICKER.during("Deriving the model")
    def to_dict(self) -> dict[str, object]:
        """Return the model as plain data for JSON, with formulas as text.

        What is not settled is "undecided".
        """
        limits.DENSE_SIZE.check(self.n)
        plain, has_one_shift = facts.plain, len(self.variables) == 1
        parts = "shift", "left", "right"
        return {
            "name": self.name,
            "n": self.n,
            **{part: plain(getattr(self, part, None)) or None for part in parts},
            "labels": [label if isinstance(label, int) else str(label) for label in self.labels],
            "polynomial": plain(self.polynomial) if has_one_shift else None,
            "basis": plain(self.basis) if has_one_shift and self.is_basis_in_reach else None,
            "zeros": plain(self.zeros) if self.is_shift_invariant else None,
            "eigenvalues": plain(self.eigenvalues) if self.is_shift_invariant else None,
            "is_regular": self.is_regular,
            "is_symmetric": self.is_symmetric,
            "is_monomial": facts.settled(lambda: self.is_monomial),
            "period": facts.settled(lambda: self.period),
            "shift_matrices": plain(self.shift_matrices),
        }

    def __repr__(self) -> str:
        return f"<SignalModel {self.name or 'without a name'}, n = {self.n}>"

    def python_by_name(self) -> str:
        """Return the call of ``wb.model`` that rebuilds a model of the catalogue."""
        size = self.entry.size if self.entry else self.n
        values = (f', {name}="{display.text(value)}"' for name, value in self.parameters.items())
        return f'wb.model("{self.family}", {size}{"".join(values)})'


def matrix_as_python(phi: ExactMatrix) -> str:
    """Return the expression that builds the model of a shift matrix."""
    limits.DENSE_SIZE.check(phi.shape[0])
    rows = [
        [int(v) if v.is_Integer and abs(v) < 10**100 else display.text(v) for v in row]
        for row in phi
    ]
    return f"wb.from_matrix({rows})"
