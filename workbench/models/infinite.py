"""Infinite models, on finitely supported signals (Sections V, VII, X and XII-A).

Without a left boundary the marks are the powers of x: the z-transform, and under the space shift
the alternative space model. With one, the shift is x and the marks are polynomials: the C- and
P-transforms. In a filter, x always stands for the shift.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, count
from typing import ClassVar

import sympy

from workbench import display, limits, stored
from workbench.display import FactSheet, Formula, Listing, briefly
from workbench.display.containers import LinearCombination, extension_at, indexed
from workbench.errors import InputError, LimitExceeded, Undecided
from workbench.exact import ONE, Polynomial, Vector, X, combination, number, x
from workbench.models import families
from workbench.models.core import frequency
from workbench.models.core.boundary import Boundary, Condition
from workbench.models.core.k_fold import k_fold_shift
from workbench.models.core.reading import is_list, read_integer, spelling
from workbench.models.core.shift import SIZE, Shift
from workbench.models.formulas import Outlier, bound_states
from workbench.models.line import LineModel, derive
from workbench.polynomials import FAMILIES, as_expression, read_polynomial
from workbench.trigonometric import KINDS

NAMED = {
    "z-transform": ("time", None),
    "alternative": ("space", None),
    **{f"{kind}-transform": ("space", mirror.name) for mirror, kind in KINDS.items()},
}
_SHOWN = 4


@dataclass(frozen=True, repr=False)
class InfiniteModel(FactSheet):
    """A shift on the marks t_k, for all integers k or, with a left condition, for k ≥ 0.

    A signal has finitely many samples: a list that starts at position 0, or a dict by position. A
    filter is a polynomial in x, or its taps in the same way: those of T_k for the space shift, and
    of xᵏ for any other.

    Attributes
    ----------
    name : str or None
        What the paper calls the model's transform, or the family of its polynomials.
    shift, left
        The shift, and the left condition or None.
    is_two_sided : bool
        Whether there is a mark at every integer.
    omega : sympy.Symbol
        The frequency, under another letter if the model has a parameter of that name.
    frequencies : sympy.Interval
        The range of ``omega``.
    eigenvalue : sympy.Expr
        The shift's own frequency response.
    isolated_eigenvalues : tuple of Outlier
        The eigenvalues outside the band, whose rows decay away from the left end.

    Methods
    -------
    mark(k)
        What a mark stands for.
    shifted(k)
        A mark after the shift.
    extension(k)
        A mark before the left end.
    k_fold_shift(k)
        The filter that moves each mark by k places.
    transform(signal)
        The z-, C- or P-transform.
    convolve(h, signal)
        A filtered signal.
    fourier(signal)
        The Fourier transform.
    frequency_response(h)
        A filter as a function of the frequency.
    to_dict()
        Plain data for JSON.

    See Also
    --------
    infinite : returns one.
    verify, draw : each takes an infinite model.

    Examples
    --------
    >>> m = wb.infinite("space", left="HS")
    >>> m.name, m.eigenvalue, m.frequencies
    ('V-transform', cos(omega), Interval(0, pi))
    """

    shift: Shift
    left: Boundary | None
    title: str | None = None

    _gap: ClassVar[str] = "\n\n"

    @property
    def is_two_sided(self) -> bool:
        """Whether there is a mark at every integer."""
        return self.left is None

    @property
    def name(self) -> str | None:
        """What the paper calls the model's transform, or the family of its polynomials."""
        if self.title or self.left is None:
            by_shift = {"z-transform": self.shift.is_time, "alternative": self.shift.is_space}
            return self.title or next((name for name, fits in by_shift.items() if fits), None)
        if self.shift.is_space:
            kinds = (
                kind for kind, sequence in FAMILIES.items() if sequence[1] == self._marks(2)[1]
            )
            return f"{next(kinds, 'C')}-transform"
        return "P-transform" if (self.shift.reach(-1), self.shift.reach(1)) == (1, 1) else None

    # The marks.

    @cached_property
    def _line(self) -> LineModel:
        """A finite model whose right end no signal within the limits reaches."""
        return derive(self.shift, limits.MODEL_SIZE.maximum, self.left)

    def _column(self, k: int) -> Vector:
        if self.left is None:
            return {k + j: c for j, c in self.shift.at(k, 0).items()}
        return self._line.column(k)

    def _mark(self, position: object) -> Vector:
        limits.INDEX.check(abs(k := read_integer(position, "A position")))
        if k >= 0 or self.left is None:
            return {k: ONE}
        if not self.shift.reach(-1):
            raise InputError(f"There is no s[{k}]: the shift does not lead to the left.")
        if k < -limits.DENSE_EXTENSION.maximum and len(self._mark(-2 * _SHOWN)) > 1:
            limits.DENSE_EXTENSION.check(-k)
        return self._line.exact_extension(k)

    def _moved(self, signal: Vector) -> Vector:
        return combination((c, self._column(k)) for k, c in signal.items())

    def _marks(self, length: int) -> list[Polynomial]:
        """Return P_0, P_1, ... of a one-sided model, by solving x·P_k = q·t_k for the next."""
        limits.BASIS_SIZE.check(length)
        marks = [X**0]
        for k in range(length - 1):
            if max(column := self._column(k), default=k) != k + 1:
                raise InputError(
                    f"The marks are not polynomials in the shift: q·t[{k}] must reach t[{k + 1}] "
                    "and nothing beyond. Filtering still works."
                )
            known = sum((marks[i] * c for i, c in column.items() if i <= k), Polynomial())
            marks.append((X * marks[k] - known) / column[k + 1])
        return marks

    def extension(self, k: int) -> dict[int, sympy.Expr]:
        """Return s[k] in terms of the marks that the model has.

        Parameters
        ----------
        k : int
            Any position.

        Returns
        -------
        dict
            The non-zero coefficients, by position.

        Examples
        --------
        >>> wb.infinite("space", "HA").extension(-3)
        {2: -1}
        """
        return extension_at(k, _public(self._mark(k)))

    def shifted(self, k: int) -> dict[int, sympy.Expr]:
        """Return q·t_k, the mark after the shift.

        Parameters
        ----------
        k : int
            The position.

        Returns
        -------
        dict
            The non-zero coefficients, by position.

        Examples
        --------
        >>> wb.infinite("space", "HS").shifted(0)
        {0: 1/2, 1: 1/2}
        """
        terms = _public(self._moved(self._mark(k)))
        return LinearCombination(terms, "t", Formula("q ", r"q \diamond ") + indexed("t", k))

    def mark(self, k: int) -> sympy.Expr:
        """Return what the mark t_k stands for.

        Parameters
        ----------
        k : int
            The position.

        Returns
        -------
        sympy.Expr
            xᵏ, or the k-th polynomial of the basis.

        Examples
        --------
        >>> wb.infinite("space", "HS").mark(2)
        4*x**2 - 2*x - 1
        """
        return self.transform({k: 1})

    def k_fold_shift(self, k: int) -> sympy.Expr:
        """Return the polynomial in the shift that moves each mark by exactly k places.

        Parameters
        ----------
        k : int
            The distance.

        Returns
        -------
        sympy.Expr
            A polynomial in x, or for the time shift any power of x.

        Raises
        ------
        InputError
            If the shift has no such polynomial.

        Examples
        --------
        >>> wb.infinite("space").k_fold_shift(3)
        4*x**3 - 3*x
        """
        limits.INDEX.check(abs(k := read_integer(k, "k")))
        if self.shift.is_time and (k >= 0 or self.left is None):
            return x**k
        if k < 0 and not self.shift.is_space:
            raise InputError(f"This shift has no inverse, so k must not be negative; got {k}.")
        return (FAMILIES["T"][k] if self.shift.is_space else k_fold_shift(self.shift, k)).to_sympy()

    # Signals and filters.

    def _signal(self, given: object) -> Vector:
        return combination((number(c), self._mark(k)) for k, c in _by_position(given, "signal"))

    def _filter(self, h: object) -> tuple[Polynomial, int]:
        """Return H and the delay d with h = H(x)/x**d."""
        if is_list(h) or isinstance(h, Mapping):
            taps = [(read_integer(k, "A tap"), number(c)) for k, c in _by_position(h, "filter")]
            limits.INDEX.check(max((abs(k) for k, _ in taps), default=0))
            if self.shift.is_space:
                return sum((FAMILIES["T"][k] * c for k, c in taps), Polynomial()), 0
            below = X ** -min([0, *(k for k, _ in taps)])
            above = sum((X ** (k + below.degree) * c for k, c in taps), Polynomial())
        else:
            above, below = (read_polynomial(p, "h") for p in as_expression(h, "h").as_numer_denom())
        common = above.gcd(below)
        above, below = above // common, below // common
        if below != X**below.degree * below.leading:
            raise InputError(
                f"A filter has finitely many taps here, so it cannot divide by {below}."
            )
        if below.degree and not (self.shift.is_time and self.left is None):
            raise InputError(
                "In a filter x stands for the shift, and only the two-sided time shift has an "
                "inverse. Write the k-fold space shift (x**k + x**-k)/2 as T_k."
            )
        return above / below.leading, below.degree

    def transform(self, signal: object) -> sympy.Expr:
        """Return Σ s_k·t_k: the z-, C- or P-transform of a signal.

        Parameters
        ----------
        signal : list or dict
            The samples from position 0 on, or by position.

        Returns
        -------
        sympy.Expr
            An expression in x.

        Examples
        --------
        >>> wb.infinite("time").transform({-1: 2, 1: 3})
        3*x + 2/x
        >>> wb.infinite("space", "HS").transform([1, 1])
        2*x
        """
        s = self._signal(signal)
        if self.left is None:
            return sympy.Add(*(c.to_sympy() * x**k for k, c in s.items()))
        return self._series(s).to_sympy()

    def _series(self, s: Vector) -> Polynomial:
        marks = self._marks(max(s, default=0) + 1)
        return sum((marks[k] * c for k, c in s.items()), Polynomial())

    def convolve(self, h: object, signal: object) -> dict[int, sympy.Expr]:
        """Return the filtered signal h·s.

        Parameters
        ----------
        h : str, sympy.Expr, list or dict
            A polynomial in x, or the taps.
        signal : list or dict
            The samples from position 0 on, or by position.

        Returns
        -------
        dict
            The non-zero samples, by position.

        Examples
        --------
        >>> wb.infinite("space", "WS").convolve("T_2", [0, 1])
        {1: 1/2, 3: 1/2}
        """
        (H, delay), s, result = self._filter(h), self._signal(signal), Vector()
        for c in reversed(H.coefficients):
            result = combination([(ONE, self._moved(result)), (c, s)])
        samples = _public({k - delay: c for k, c in result.items()})
        return LinearCombination(samples, "t", Formula("h·s", r"h \cdot s"))

    # The spectrum.

    @cached_property
    def omega(self) -> sympy.Symbol:
        """The frequency, under another letter if the model has a parameter of that name."""
        taken = set(map(str, self.shift.free_symbols | (self.left or self.shift).free_symbols))
        letters = chain(["omega", "Omega", "nu"], (f"omega_{i}" for i in count()))
        return sympy.Symbol(next(name for name in letters if name not in taken), real=True)

    def _in_omega(self, function: sympy.Expr) -> sympy.Expr:
        if self.omega.name in map(str, function.free_symbols - {frequency.omega}):
            raise InputError(f"{self.omega} is the frequency. Give the parameter another letter.")
        return function.xreplace({frequency.omega: self.omega})

    @cached_property
    def _band(self) -> frequency.Band:
        return frequency.band(self.shift, self.is_two_sided or self.shift.is_time)

    @property
    def frequencies(self) -> sympy.Interval:
        """The range of ``omega``."""
        return self._band.frequencies

    @property
    def eigenvalue(self) -> sympy.Expr:
        """The shift's own frequency response."""
        return self._in_omega(self._band.evaluate(X))

    @cached_property
    def isolated_eigenvalues(self) -> tuple[Outlier, ...]:
        """The eigenvalues outside the band, whose rows decay away from the left end.

        >>> wb.infinite("space", "s[-1] = 3*s[0]").isolated_eigenvalues
        (<Outlier: 5/3>,)
        """
        if self.left is None or (self.shift.is_constant and not self.shift.reach(-1)):
            return Listing()
        return Listing(bound_states(self.shift, self.left))

    def frequency_response(self, h: object) -> sympy.Expr:
        """Return a filter's value at the shift's eigenvalue.

        Parameters
        ----------
        h : str, sympy.Expr, list or dict
            A polynomial in x, or the taps.

        Returns
        -------
        sympy.Expr
            A function of ``omega``.

        Examples
        --------
        >>> wb.infinite("space").frequency_response([1, 2, 3])
        2*cos(omega) + 3*cos(2*omega) + 1
        """
        return self._in_omega(self._band.evaluate(*self._filter(h)))

    def fourier(self, signal: object) -> sympy.Expr:
        """Return the DTFT or the DSFT of a signal.

        Parameters
        ----------
        signal : list or dict
            The samples from position 0 on, or by position.

        Returns
        -------
        sympy.Expr
            A function of ``omega``.

        Examples
        --------
        >>> wb.infinite("time").fourier([1, 2])
        1 + 2*exp(-I*omega)
        """
        s = self._signal(signal)
        if self.left is None:
            return self._in_omega(frequency.exponentials(s))
        return self._in_omega(self._band.evaluate(self._series(s)))

    def laws(self) -> Iterable[tuple[str, Callable[[], bool]]]:
        """Yield what ``verify`` checks, on the marks near 0."""
        near = range(-_SHOWN * self.is_two_sided, _SHOWN + 1)
        filters = "x", "2 + x^3", "T_2"

        def composes() -> bool:
            return all(
                self.convolve("(1 + x) T_2", {k: 1})
                == self.convolve("1 + x", self.convolve("T_2", {k: 1}))
                for k in near
            )

        def multiplies(h: str, k: int) -> bool:
            filtered = self.fourier(self.convolve(h, {k: 1}))
            rest = filtered - self.frequency_response(h) * self.fourier({k: 1})
            return frequency.is_zero(rest.xreplace({self.omega: frequency.omega}))

        yield "Filtering by a product is filtering by each factor, near position 0.", composes
        if self.left is None or self.shift.reach(1) == 1 >= self.shift.reach(-1):
            yield (
                "Filtering multiplies the Fourier transform by the response, near position 0.",
                lambda: all(multiplies(h, k) for h in filters for k in near),
            )

    # Display.

    def _facts(self) -> list[tuple[str, Formula]]:
        facts = [("shift", self.shift.action())]
        if self.left is None:
            facts.append(("left", Formula.plain("none: there is a mark at every integer")))
        elif self.left.equations:
            facts.append(("left", Formula(self.left.to_text(), self.left.to_latex())))
        try:
            facts.append(("first marks", briefly([self.mark(k) for k in range(_SHOWN)])))
            facts.append(("eigenvalue", briefly([self.eigenvalue])))
            facts.append(("frequencies", self._range()))
        except InputError as error:
            facts.append(("note", Formula.plain(error.args[0])))
        if isolated := self._known_isolated():
            facts.append(
                (
                    "isolated",
                    Formula("; ", r";\ ").join(
                        Formula(o.to_text(), o.to_latex()) for o in isolated
                    ),
                )
            )
        return facts

    def _known_isolated(self) -> tuple[Outlier, ...] | None:
        try:
            return self.isolated_eigenvalues
        except (Undecided, LimitExceeded):
            return None

    def _range(self) -> Formula:
        band = self.frequencies
        opening, closing = "(" if band.left_open else "[", ")" if band.right_open else "]"
        return Formula(
            f"{self.omega} in {opening}{band.inf}, {band.sup}{closing}",
            rf"{display.latex(self.omega)} \in {display.latex(band)}",
        )

    def _heading(self) -> Formula:
        title = f"{self.name or 'Signal model'}, infinite and {'one' if self.left else 'two'}-sided"
        return Formula(title, rf"\textbf{{{display.escape_latex(title)}}}")

    def to_dict(self) -> dict[str, object]:
        """Return the model as plain data for JSON, with formulas as text."""
        facts = {label: fact.text for label, fact in self._facts()}
        marks = (
            [display.text(self.mark(k)) for k in range(_SHOWN)] if "first marks" in facts else None
        )
        isolated = self._known_isolated()
        return {
            "name": self.name,
            "n": "inf",
            "is_two_sided": self.is_two_sided,
            "shift": str(self.shift),
            "left": str(self.left or "") or None,
            "first_marks": marks,
            "eigenvalue": facts.get("eigenvalue"),
            "frequencies": facts.get("frequencies"),
        } | ({"isolated_eigenvalues": [each.to_text() for each in isolated]} if isolated else {})

    def __reduce__(self) -> stored.Call:
        return stored.call("InfiniteModel", self.shift, self.left, self.title)

    def __repr__(self) -> str:
        return f"<InfiniteModel {self.name or 'without a name'}>"


def _public(vector: Vector) -> dict[int, sympy.Expr]:
    return {k: c.to_sympy() for k, c in sorted(vector.items())}


def _by_position(given: object, what: str) -> Iterable[tuple[object, object]]:
    if isinstance(given, Mapping):
        return given.items()
    if is_list(given):
        return enumerate(given)
    raise InputError(f"A {what} is a list or a dict by position, not {type(given).__name__}.")


def infinite(shift: str | Shift, left: Condition = None, **parameters: object) -> InfiniteModel:
    """Return the infinite model of a shift.

    Parameters
    ----------
    shift : str
        A shift, as ``derive`` takes it, or a name such as ``"V-transform"`` or ``"Legendre"``.
    left : str or list of str, optional
        The condition before the mark 0. Without it, a constant shift gives a two-sided model. A
        shift that depends on the position has no such model, and there a missing condition is zero.
    **parameters
        Those of a named family, such as ``alpha`` and ``beta`` of ``"Jacobi"``.

    Returns
    -------
    InfiniteModel
        The model. It is not a ``SignalModel``, but ``verify`` and ``draw`` take it.

    See Also
    --------
    derive : a finite model, at one size or for every n.

    Examples
    --------
    >>> wb.infinite("time"), wb.infinite("space"), wb.infinite("space", "HS")
    (<InfiniteModel z-transform>, <InfiniteModel alternative>, <InfiniteModel V-transform>)
    """
    word, title = spelling(shift) if isinstance(shift, str) and "[" not in shift else "", None
    if family := next((f for f in families.FAMILIES.values() if spelling(f.name) == word), None):
        values = family.values(parameters)
        shift = family.shift(values)
        title = family.name + (f"({', '.join(map(str, values.values()))})" if values else "")
    elif parameters:
        raise InputError(
            f"Only a family such as Jacobi has parameters; got {', '.join(parameters)}."
        )
    elif named := next((both for name, both in NAMED.items() if spelling(name) == word), None):
        if left is not None:
            raise InputError(f'"{shift}" already says what the left condition is.')
        shift, left = named
    shift = Shift.read(shift)
    if any(c.has(SIZE) for c in shift.coefficients.values()):
        raise InputError("The shift depends on the size n, which an infinite model does not have.")
    if left is None and shift.is_constant and not title:
        return InfiniteModel(shift, None)
    boundary = Boundary.read(left, "left", shift.reach(-1))
    if any(a or c.has(SIZE) for equation in boundary.equations for (a, _), c in equation.items()):
        raise boundary.error("an infinite model has no right end to refer to.")
    if not shift.reach(-1):
        if boundary.equations and boundary.name != "zero":
            raise boundary.error(
                'the shift does not lead to the left. For k >= 0 only, say "zero".'
            )
        boundary = Boundary("left", ())
    model = InfiniteModel(shift, boundary, title if left is None else None)
    model.shifted(0)
    return model
