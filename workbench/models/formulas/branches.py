"""What a solved problem consists of: p, the basis, and a spectrum in branches."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import sympy

from workbench import stored
from workbench.display import Displayable, Equation, Formula, Pen, Typeset, Words, words
from workbench.display.pen import stack
from workbench.errors import Undecided
from workbench.exact import Number, x
from workbench.exact.zeros import PolynomialZero
from workbench.models.core.shift import POSITION as k
from workbench.models.formulas.problem import Problem

_BELOW = Formula("0 ≤ k <", r"0 \le k <")
_TIMES = {1: "once", 2: "twice"}


@dataclass(frozen=True, repr=False)
class Branch(Displayable):
    """Eigenvalues of a general model that share one formula.

    In closed form, the formulas are in k, for 0 ≤ k < ``count``. Otherwise they are in ``theta``,
    which runs over the angles at which ``equation`` is zero. Some of those may be complex.

    Attributes
    ----------
    eigenvalue : sympy.Expr
        The formula.
    count : sympy.Expr
        How many eigenvalues these are.
    row : sympy.Expr or None
        The entry in column l of the row of the transform, or None if no formula is known.
    equation : sympy.Expr or None
        What is zero at the ``count`` angles, or None in closed form.

    See Also
    --------
    GeneralModel.spectrum : lists the branches.

    Examples
    --------
    >>> (branch,) = wb.model("DCT-2", "n").spectrum
    >>> branch.eigenvalue, branch.count, branch.row
    (cos(pi*k/n), n, cos(pi*k*(l + 1/2)/n))
    """

    eigenvalue: sympy.Expr
    count: sympy.Expr
    row: sympy.Expr | None
    equation: sympy.Expr | None = None
    angle: sympy.Expr | None = None
    """The θ of the wave that the row is, if it is one."""
    origin: Any = field(default=None, compare=False)
    """How the formulas were found, which is what the proof follows."""

    def __reduce__(self) -> stored.Call:
        parts = self.eigenvalue, self.count, self.row, self.equation, self.angle
        return stored.call("Branch", *parts)

    @property
    def is_isolated(self) -> bool:
        """Whether this is one value, which is the same for every k."""
        return self.equation is None and not self.eigenvalue.has(k)

    @property
    def brief_row(self) -> sympy.Expr | None:
        """The row, with x in the place of an eigenvalue that is a root."""
        radicals = (
            p
            for p in self.eigenvalue.atoms(sympy.Pow)
            if p.exp == sympy.S.Half and p.has(sympy.cos, sympy.exp)
        )
        root = next(radicals, None) or next(iter(self.eigenvalue.atoms(PolynomialZero)), None)
        if self.row is None or root is None or self.is_isolated:
            return self.row
        rest, multiple = self.eigenvalue.as_independent(root, as_Add=True)
        return self.row.xreplace({root: (x - rest) * root / multiple})

    def sentence(self) -> Words:
        """Return the eigenvalues and how many they are."""
        if self.equation is not None:
            solved = Equation((self.equation, 0))
            return self.eigenvalue, " at ", self.count, " angles with ", solved
        if not self.is_isolated:
            return self.eigenvalue, " for ", _BELOW, " ", self.count
        often = _TIMES.get(self.count) or (self.count, " times")
        return self.eigenvalue, ", ", often

    def to_text(self) -> str:
        return words.text(self.sentence())

    def to_latex(self) -> str:
        return words.math(self.sentence())

    def to_dict(self) -> dict[str, str | None]:
        """Return the formulas as text."""
        parts = {name: getattr(self, name) for name in ("eigenvalue", "count", "row", "equation")}
        return {name: None if part is None else words.text(part) for name, part in parts.items()}

    def __repr__(self) -> str:
        return f"<Branch: {self.to_text()}>"


class Spectrum(Typeset, tuple[Branch, ...]):
    """The branches, whose counts add up to n."""

    def __reduce__(self) -> stored.Call:
        return stored.call("Spectrum", tuple(self))

    def _lay_out(self, pen: Pen) -> Formula:
        return stack(pen.each(self))

    def __repr__(self) -> str:
        return "; ".join(branch.to_text() for branch in self)


@dataclass(frozen=True, repr=False)
class Outlier(Displayable):
    """A point outside the band that eigenvalues approach as n grows.

    Their rows decay away from an end.

    Attributes
    ----------
    eigenvalue : sympy.Expr
        The point.
    condition : SymPy condition
        The values of the parameters for which they do so.
    count : int
        How many eigenvalues approach it.

    See Also
    --------
    GeneralModel.outliers, InfiniteModel.isolated_eigenvalues : list them.

    Examples
    --------
    >>> (outlier,) = wb.derive("space", "n", left="s[-1] = a*s[0]").outliers
    >>> outlier.eigenvalue, outlier.condition
    ((a**2 + 1)/(2*a), Abs(a) > 1)
    """

    eigenvalue: sympy.Expr
    condition: sympy.Basic
    count: int = 1

    def __reduce__(self) -> stored.Call:
        return stored.call("Outlier", self.eigenvalue, self.condition, self.count)

    def sentence(self) -> Words:
        """Return the point, and when it is one."""
        often = "" if self.count == 1 else f" ({_TIMES.get(self.count, f'{self.count} times')})"
        return (
            self.eigenvalue,
            often,
            "" if self.condition is sympy.true else (" if ", self.condition),
        )

    def to_text(self) -> str:
        return words.text(self.sentence())

    def to_latex(self) -> str:
        return words.math(self.sentence())

    def __repr__(self) -> str:
        return f"<Outlier: {self.to_text()}>"


@dataclass(frozen=True, eq=False)
class Formulas(ABC):
    """A problem, solved. Each property is worked out when it is first asked for."""

    problem: Problem

    @property
    @abstractmethod
    def polynomial(self) -> sympy.Expr:
        """p, at the scale that the model of one size gives it."""

    @property
    @abstractmethod
    def spectrum(self) -> Spectrum:
        """The zeros of p, with their rows."""

    @property
    def has_spectrum(self) -> bool:
        """Whether the zeros of p have a formula."""
        try:
            return bool(self.spectrum)
        except Undecided:
            return False

    @property
    def definitions(self) -> list[Words]:
        """What the letters mean that ``brief`` formulas have."""
        return []

    def brief(self, formula: sympy.Expr) -> sympy.Expr:
        """Return a formula with a letter in the place of a long part."""
        return formula

    @property
    def product(self) -> sympy.Expr | None:
        """p as a product, if that says more."""
        return None

    @property
    def basis(self) -> sympy.Expr | None:
        """The polynomial that t_l stands for, if the left end makes it one of degree l."""
        return None

    @property
    def outliers(self) -> tuple[Outlier, ...]:
        """Where the secular equation has zeros outside the band, for large n."""
        _ = self.spectrum  # Without one, nothing is known.
        return ()

    @property
    def crossings(self) -> tuple[tuple[sympy.Expr, sympy.Expr], ...]:
        """Each edge of the band, with what is zero when an eigenvalue lies exactly on it."""
        return ()

    @property
    def divisors(self) -> list[Number]:
        """What must not be zero, for these formulas to hold."""
        return self.problem.divisors

    @property
    def provisos(self) -> list[sympy.Expr]:
        """Further expressions that must not be zero, which may hold the size or a product."""
        return []

    @property
    def least(self) -> int:
        """The least size at which the marks that the formulas name all lie inside."""
        return self.problem.least

    @property
    def positive(self) -> list[sympy.Expr]:
        """What must be above zero, which bounds the size from below."""
        return []

    @cached_property
    def remarks(self) -> tuple[str, ...]:
        """What a reader of the rows has to know."""
        return ()
