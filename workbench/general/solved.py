"""The formulas of a signal model on a line for every size at once, and where they hold.

They come from ``models.formulas``, or from ``varying`` if the coefficients do not repeat. Their
proof needs room for the marks that the conditions name, so it starts at some least size. Below
that, each size is derived by itself, and either joins ``valid`` or is listed in ``small_sizes``.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, takewhile
from typing import NamedTuple, Self

import sympy

from workbench import limits, models
from workbench.display import Formula, Listing, Lookup, Pen, Typeset
from workbench.errors import InputError, Undecided, WorkbenchError
from workbench.general import extension, special
from workbench.general.arguments.filled import Shown, line_of
from workbench.general.sizes import Sizes
from workbench.general.varying import by_position
from workbench.models import LineModel
from workbench.models.core.boundary import Boundary
from workbench.models.core.shift import Shift
from workbench.models.formulas import Formulas, Outlier, Problem, Spectrum, solve
from workbench.models.formulas.one_way import OneWay
from workbench.polynomials import read_polynomial
from workbench.polynomials.solutions import Family, Solution, merged, vanishing_parts
from workbench.precision import sympy_evaluation


class Named(NamedTuple):
    """The row of the catalogue that a model comes from, with the values of its parameters."""

    title: str
    values: tuple[tuple[str, sympy.Expr], ...]


class _ValuesAndMeaning(NamedTuple):
    values: Solution
    meaning: str


class SpecialValue(Typeset, _ValuesAndMeaning):
    """Values of the parameters at which a general model is of a special kind.

    Attributes
    ----------
    values : Solution
        The values, by the parameter's name.
    meaning : str
        What the model is there.

    See Also
    --------
    GeneralModel.special_values : lists them.

    Examples
    --------
    >>> special = wb.derive("space", "n", left="s[-1] = a*s[0]").special_values[0]
    >>> special.values, special.meaning
    ({'a': -1}, 'DST-6')
    """

    def _lay_out(self, pen: Pen) -> Formula:
        return pen.line((self.values, f": {self.meaning}"))


@dataclass(frozen=True, repr=False)
class SolvedModel:
    """What is derived of a general model. ``GeneralModel`` adds its proof and its display."""

    shift: Shift
    sizes: Sizes
    left: Boundary
    right: Boundary
    named: Named | None = None

    def checked(self) -> Self:
        """Return the model, once it is known to exist and to be within reach."""
        if self.sizes.letter.name in map(str, self.free_symbols):
            raise InputError(f"{self.sizes.letter} is a parameter. Give the size another letter.")
        _ = self.sample, self.formulas
        return self

    @property
    def n(self) -> sympy.Expr:
        """The size."""
        return self.sizes.expression

    @property
    def free_symbols(self) -> frozenset[sympy.Symbol]:
        """The parameters that have no value."""
        return self.shift.free_symbols | self.left.free_symbols | self.right.free_symbols

    # Single sizes, and single values

    def at(self, size: int) -> LineModel:
        """Return the signal model of one size.

        Parameters
        ----------
        size : int
            The number of marks. It must fit the form of ``n``: for ``"2m+1"`` it is odd, and is not
            m.

        Returns
        -------
        LineModel
            The model. Its rows may differ from those of ``spectrum`` in their order and scale.

        Examples
        --------
        >>> wb.derive("space", "n", "HS", "HS").at(8)
        <SignalModel DCT-2, n = 8>
        >>> wb.model("DST-1", "2m+1").at(5).n
        5
        """
        self.sizes.values(size)
        if self.named is None:
            return models.derive(self.shift, size, self.left, self.right)
        model = models.model(self.named.title, size, **dict(self.named.values))
        assert isinstance(model, LineModel)
        return model

    @cached_property
    def sample(self) -> LineModel:
        """The model at a size where the ends are well apart. Bad conditions are refused here."""
        room = 2 * self.problem.least + 2 * max(self.problem.reach) + 1
        first, second = islice(self.sizes.from_on(room), 2)
        try:
            return self.at(first)
        except InputError:  # A coefficient may have a pole at that one size.
            with suppress(InputError):
                return self.at(second)
            raise

    @cached_property
    def name(self) -> str | None:
        """What the model is called in the literature, if it has a name at every size."""
        larger = self.at(self.sample.n + self.sizes.step).name if self.sample.name else None
        return larger if larger == self.sample.name else None

    # The formulas

    @cached_property
    def problem(self) -> Problem:
        return Problem(self.shift, self.left, self.right, self.n)

    @cached_property
    def formulas(self) -> Formulas:
        """The solved problem."""
        problem = self.problem
        with pointing_to_one_size():
            is_regular = problem.period is not None and any(problem.reach)
            return solve(problem) if is_regular else by_position(problem, self.at, self.sizes)

    @cached_property
    def polynomial(self) -> sympy.Expr:
        """p: as the right condition gives it in the basis, and monic if there is no basis."""
        with pointing_to_one_size():
            return self.formulas.polynomial

    @cached_property
    def basis(self) -> sympy.Expr | None:
        """The polynomial that t_l stands for; None unless the left end gives it the degree l."""
        return self.formulas.basis

    @cached_property
    def spectrum(self) -> Spectrum:
        """The eigenvalues in branches, each with its rows of the transform."""
        with pointing_to_one_size():
            spectrum = self.formulas.spectrum
        dft = self.sample.dft
        if dft is None or not dft.basis.lag:
            return spectrum
        # The DFTs of types 2 and 4 take their rows at l + 1/2.
        l = self.problem.letters.l
        (branch,) = spectrum
        assert branch.row is not None
        return Spectrum([replace(branch, row=branch.row.subs(l, l + dft.basis.offset))])

    @property
    def outliers(self) -> tuple[Outlier, ...]:
        """The points outside the band that zeros of the secular equation approach as n grows."""
        with pointing_to_one_size():
            return Listing(self.formulas.outliers)

    @cached_property
    def is_monomial(self) -> bool:
        """Whether at every size, each mark outside is a multiple of one inside."""
        with pointing_to_one_size():
            return extension.is_monomial(self.formulas, self.sample)

    @cached_property
    def period(self) -> sympy.Expr | None:
        """The period of the extension, which is the least one from n = 2 on; or None."""
        with pointing_to_one_size():
            return extension.period(self.formulas, self.sample)

    # Where they hold

    def _has_room(self, size: int, needs: Iterable[sympy.Expr]) -> bool:
        return all(need.xreplace(self.sizes.values(size)) > 0 for need in needs)

    def agrees_at(self, size: int) -> bool:
        """Decide whether the formulas of p and the basis give those of the model at one size."""
        at, model, l = self.sizes.values(size), self.at(size), self.problem.letters.l
        p = read_polynomial(self.polynomial.xreplace(at).doit())
        if self.basis is None:
            return p == model.exact_polynomial.monic()
        if p != model.exact_polynomial:
            return False
        marks = (self.basis.xreplace(at).subs(l, index).doit() for index in range(size))
        return tuple(map(read_polynomial, marks)) == model.exact_basis

    @cached_property
    def least_argued(self) -> int:
        """The least size that the argument covers."""
        sizes = self.sizes.from_on(self.formulas.least)
        return next(size for size in sizes if self._has_room(size, self.formulas.positive))

    @cached_property
    def least(self) -> int:
        """The least size of ``valid``. With a basis, p and the basis settle a smaller one."""
        least = self.least_argued
        with suppress(WorkbenchError):
            while (size := least - self.sizes.step) > 0 and self.basis is not None:
                has_room = self._has_room(size, self.formulas.positive)
                if not (has_room and self.agrees_at(size) and self._is_determined_at(size)):
                    break
                least = size
        return least

    def _is_determined_at(self, size: int) -> bool:
        """Whether the conditions fix the marks outside, for all values of the parameters."""
        ((_, value),) = self.sizes.values(size).items()
        line = line_of(self.problem, Shown(int(value), self.nonzero), repeats=False)
        return all(premise.status == "proved" for premise in line.is_determined_at(int(value)))

    @cached_property
    def nonzero(self) -> tuple[sympy.Expr, ...]:
        """What must not be zero."""
        with sympy_evaluation():
            values = (value for value in self.formulas.divisors if value.parameters)
            parts = dict.fromkeys(part for value in values for part in vanishing_parts(value))
        # A power of the letter is zero at no size.
        return (*(part for part in parts if part != self.n), *self.formulas.provisos)

    @property
    def valid(self) -> sympy.Basic:
        """The sizes and the values of the parameters that the formulas cover, as a condition."""
        ((letter, least),) = self.sizes.values(self.least).items()
        return sympy.And(sympy.Ge(letter, least), *(sympy.Ne(part, 0) for part in self.nonzero))

    @cached_property
    def small_sizes(self) -> dict[int, sympy.Expr | None]:
        """For each size below ``valid``, its own p; None where there is no model."""

        def polynomial(size: int) -> sympy.Expr | None:
            try:
                return self.at(size).polynomial
            except InputError:
                return None

        sizes = takewhile(lambda size: size < self.least, self.sizes.from_on(1))
        return Lookup({size: polynomial(size) for size in sizes}, ["n", "p"])

    @cached_property
    def special_values(self) -> tuple[SpecialValue, ...]:
        """Where a secular equation has a closed form, or an eigenvalue lies on an edge."""
        if not self.free_symbols or self.formulas.problem.period is None:
            return Listing()
        limits.CLASSIFY_PARAMETERS.check(len(self.free_symbols))
        formulas = extension.narrow(self.formulas)
        divisors = [part for part in self.nonzero if part not in self.formulas.provisos]
        is_closed = all(branch.equation is None for branch in self.spectrum)
        with sympy_evaluation():
            solved = special.at_edges(formulas) if is_closed else special.trigonometric(formulas)
            found = merged(
                filter(None, (Family.of(f.point, [*f.nonzero, *divisors]) for f in solved))
            )
        edge = (
            "the circle shrinks to a point"
            if isinstance(formulas, OneWay)
            else "an eigenvalue on an edge of the band"
        )
        meaning = edge if is_closed else "a closed form"
        return Listing(SpecialValue(f.solution(), self._name_at(f) or meaning) for f in found)

    def _name_at(self, family: Family) -> str | None:
        values = {symbol: value.to_sympy() for symbol, value in family.point.items()}
        return self.sample.subs(values).name


@contextmanager
def pointing_to_one_size() -> Iterator[None]:
    """Add to a refusal that one size can still be derived."""
    try:
        yield
    except Undecided as error:
        advice = "At a fixed n, such as 8 or 9, everything can still be derived."
        raise type(error)(f"{error.args[0].removesuffix(advice).strip()} {advice}") from None
