"""A signal model on a line, for every size at once.

The formulas come from ``models.formulas``, and ``arguments`` proves them. The proof needs room for
the marks that the conditions name, so it starts at some least size. Below that, each size is derived
by itself, and either joins ``valid`` or is listed in ``small_sizes``.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, takewhile
from typing import Any, ClassVar, NamedTuple, Self

import sympy

from workbench import display, limits, models, stored
from workbench.display import Fact, FactSheet, Formula, words
from workbench.errors import InputError, LimitExceeded, Undecided, WorkbenchError
from workbench.general import extension, facts, special
from workbench.general.arguments import Step, argument
from workbench.general.sizes import Sizes
from workbench.general.varying import Varying
from workbench.models import LineModel
from workbench.models.core.boundary import Boundary
from workbench.models.core.reading import read_values, with_values
from workbench.models.core.shift import Shift
from workbench.models.formulas import Formulas, Outlier, Problem, Spectrum, solve
from workbench.polynomials import read_polynomial
from workbench.polynomials.solutions import Family, Solution, merged, vanishing_parts
from workbench.precision import sympy_evaluation
from workbench.proof import Proof, deduce, exhaust

_PUBLIC = (
    "at", "basis", "is_monomial", "left", "n", "name", "outliers", "period", "polynomial", "proof",
    "right", "shift", "small_sizes", "special_values", "spectrum", "subs", "to_dict", "to_latex",
    "to_text", "valid",
)  # fmt: skip


class Named(NamedTuple):
    """The row of the catalogue that a model comes from, with the values of its parameters."""

    title: str
    values: tuple[tuple[str, sympy.Expr], ...]


class SpecialValue(NamedTuple):
    """Values of the parameters, and what the model is there."""

    values: Solution
    meaning: str


@dataclass(frozen=True, repr=False)
class GeneralModel(FactSheet):
    """A shift between two conditions, with its spectrum and its transform as formulas in n.

    >>> m = wb.derive("space", "n", left="s[-1] = a*s[0]", right="s[n] = b*s[n-1]")
    >>> m.basis
    -a*U[l - 1] + U[l]
    >>> m.subs({"b": "1/a"}).spectrum
    (a**2 + 1)/(2*a), once; cos(pi*(k + 1)/n) for 0 ≤ k < n - 1
    """

    shift: Shift
    sizes: Sizes
    left: Boundary
    right: Boundary
    named: Named | None = None

    _gap: ClassVar[str] = "\n\n"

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

        >>> wb.derive("space", "n", "HS", "HS").at(8)
        <SignalModel DCT-2, n = 8>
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
        room = 2 * self._problem.least + 2 * max(self._problem.reach) + 1
        first, second = islice(self.sizes.from_on(room), 2)
        try:
            return self.at(first)
        except InputError:  # A coefficient may have a pole at that one size.
            with suppress(InputError):
                return self.at(second)
            raise

    def subs(self, values: Mapping[Any, object]) -> GeneralModel:
        """Return the model with values for its free parameters, derived afresh."""
        if isinstance(values, Mapping) and self.sizes.letter.name in map(str, values):
            raise InputError(f"{self.sizes.letter} is in the size. For one size, use at(8).")
        exact, line = read_values(values, self.free_symbols), self.sample.subs(values)
        named = self.named and self.named._replace(
            values=tuple((name, with_values(value, exact)) for name, value in self.named.values)
        )
        return GeneralModel(line.shift, self.sizes, line.left, line.right, named).checked()

    @cached_property
    def name(self) -> str | None:
        """What the model is called in the literature, if it has a name at every size."""
        larger = self.at(self.sample.n + self.sizes.step).name if self.sample.name else None
        return larger if larger == self.sample.name else None

    # The formulas

    @cached_property
    def _problem(self) -> Problem:
        return Problem(self.shift, self.left, self.right, self.n)

    @cached_property
    def formulas(self) -> Formulas:
        """The solved problem."""
        problem = self._problem
        with pointing_to_one_size():
            is_regular = problem.period is not None and any(problem.reach)
            return solve(problem) if is_regular else Varying(problem, self.at, self.sizes)

    @cached_property
    def polynomial(self) -> sympy.Expr:
        """p, at the scale that ``at(n).polynomial`` has."""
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
        l = self._problem.letters.l
        return Spectrum(replace(b, row=b.row.subs(l, l + dft.basis.offset)) for b in spectrum)

    @property
    def outliers(self) -> tuple[Outlier, ...]:
        """The points outside the band that zeros of the secular equation approach as n grows."""
        return self.formulas.outliers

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
        at, model, l = self.sizes.values(size), self.at(size), self._problem.letters.l
        if read_polynomial(self.polynomial.xreplace(at).doit()) != model.exact_polynomial:
            return False
        if self.basis is None:
            return True
        marks = (self.basis.xreplace(at).subs(l, index).doit() for index in range(size))
        return tuple(map(read_polynomial, marks)) == model.exact_basis

    @cached_property
    def least_argued(self) -> int:
        """The least size that the argument covers."""
        sizes = self.sizes.from_on(self._problem.least)
        return next(size for size in sizes if self._has_room(size, self.formulas.positive))

    @cached_property
    def least(self) -> int:
        """The least size of ``valid``. With a basis, p and the basis settle a smaller one."""
        least = self.least_argued
        with suppress(WorkbenchError):
            while (size := least - self.sizes.step) > 0 and self.basis is not None:
                if not (self._has_room(size, self.formulas.positive) and self.agrees_at(size)):
                    break
                least = size
        return least

    @cached_property
    def nonzero(self) -> tuple[sympy.Expr, ...]:
        """What must not be zero."""
        with sympy_evaluation():
            values = (value for value in self.formulas.divisors if value.parameters)
            parts = dict.fromkeys(part for value in values for part in vanishing_parts(value))
        # A power of the letter is zero at no size.
        return tuple(part for part in parts if part != self.n)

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
        return {size: polynomial(size) for size in sizes}

    @cached_property
    def special_values(self) -> tuple[SpecialValue, ...]:
        """Where a secular equation has a closed form, or an eigenvalue sits on an edge of the band."""
        if not self.free_symbols:
            return ()
        limits.CLASSIFY_PARAMETERS.check(len(self.free_symbols))
        formulas = extension.narrow(self.formulas)
        is_closed = all(branch.equation is None for branch in self.spectrum)
        with sympy_evaluation():
            found = special.at_edges(formulas) if is_closed else special.trigonometric(formulas)
            found = merged(filter(None, (Family.of(f.point, [*f.nonzero, *self.nonzero]) for f in found)))
        meaning = "an eigenvalue on an edge of the band" if is_closed else "a closed form"
        return tuple(SpecialValue(f.solution(), self._name_at(f) or meaning) for f in found)

    def _name_at(self, family: Family) -> str | None:
        values = {symbol: value.to_sympy() for symbol, value in family.point.items()}
        return self.sample.subs(values).name

    # The proof

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """The argument, line by line."""
        with sympy_evaluation():
            return argument(self.formulas)

    @cached_property
    def proof(self) -> Proof:
        """That p, the basis, the spectrum and the rows are those of the model, in all of ``valid``."""
        premises = [step.proof for step in self.steps if step.proof is not None]
        if self.least < self.least_argued:
            sizes = range(self.least, self.least_argued, self.sizes.step)
            claim = "Where the two ends meet, p and the basis are those of the model"
            premises.append(exhaust(claim, lambda n: self.agrees_at(n), n=sizes))
        reason = (
            "A row of the transform is a solution of the recurrence that obeys both conditions. "
            "Eliminating the marks inside shows that p is the characteristic polynomial."
        )
        return deduce(facts.claim(self), premises, reason, valid=("for ", facts.validity(self)))

    # Showing and storing

    def _heading(self) -> Formula:
        title = self.name or "Signal model"
        size = "for every n" if str(self.n) == "n" else ("for every size ", self.n)
        bold = Formula(title, rf"\textbf{{{display.escape_latex(title)}}}")
        return facts.line((bold, ", ", size))

    def _facts(self) -> list[Fact]:
        return list(facts.lines(self))

    def _remark(self) -> str:
        return " ".join(self.formulas.remarks)

    def to_dict(self) -> dict[str, object]:
        """Return the model as plain data for JSON. What is not settled is "undecided"."""
        return facts.plain(self)

    def __repr__(self) -> str:
        return f"<GeneralModel {self.name or 'without a name'}, size {self.n}>"

    def __dir__(self) -> list[str]:
        return display.completions(self, _PUBLIC)

    def __reduce__(self) -> stored.Call:
        if self.named is not None:
            return stored.call("model", self.named.title, self.n, **dict(self.named.values))
        return stored.call("derive", self.shift, self.n, self.left, self.right)


@contextmanager
def pointing_to_one_size() -> Iterator[None]:
    """Add to a refusal that one size can still be derived."""
    try:
        yield
    except Undecided as error:
        advice = "At a fixed n, such as 8 or 9, everything can still be derived."
        raise Undecided(f"{error.args[0].removesuffix(advice).strip()} {advice}") from None
