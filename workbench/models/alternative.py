"""The alternative space model: the shift q = (x + 1/x)/2 on C[x]/(x**n - a) (Section XI).

Here the module and the algebra part company, and each is a model of its own. As everywhere, the x
of this model's polynomial and filters is its shift.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import sympy

from workbench import display, limits
from workbench.display import Fact, Formula, Listing
from workbench.errors import InputError
from workbench.exact import ExactMatrix, matrix, number, x
from workbench.models.core.base import SignalModel
from workbench.models.core.boundary import Boundary
from workbench.models.core.facts import LARGEST_DERIVED
from workbench.models.core.names import SPACE, TIME
from workbench.models.core.reading import read_parameter, read_values, with_values
from workbench.models.line import LineModel, derive
from workbench.models.matrix import from_polynomial


@dataclass(frozen=True, eq=False, repr=False)
class AlternativeModel(LineModel):
    """The space shift on a ring, closed with the weight a one way and 1/a the other.

    It has all that a ``LineModel`` has, and the following.

    Attributes
    ----------
    module : LineModel
        The time model C[x]/(xⁿ − a), on which the shift acts.
    algebra : SignalModel
        The algebra that the shift generates (Lemma 28).
    frequencies : tuple of tuples
        The rows of ``module.fourier()``, with those that have collapsed in one tuple.

    Methods
    -------
    generic_fourier()
        All its Fourier transforms, as one matrix with free parameters.
    is_fourier_transform(F)
        Whether a matrix is one of them.

    See Also
    --------
    model : returns one for the name ``"alternative"``.

    Examples
    --------
    >>> m = wb.model("alternative", 4)
    >>> m.algebra, m.frequencies
    (<SignalModel DCT-1, n = 3>, ((0,), (1, 3), (2,)))
    """

    a: sympy.Expr

    @property
    def family(self) -> str | None:
        return "alternative"

    @property
    def parameters(self) -> dict[str, sympy.Expr]:
        return {"a": self.a}

    def subs(self, values: Mapping[str | sympy.Symbol, object]) -> Self:
        a = with_values(self.a, read_values(values, self.free_symbols))
        return alternative_model(self.n, a)  # type: ignore[return-value]

    @cached_property
    def module(self) -> LineModel:
        """The time model C[x]/(x**n - a), on which q acts."""
        return derive(TIME, self.n, right=self.right)

    @cached_property
    def algebra(self) -> SignalModel:
        """The algebra that q generates, with the k-fold shifts as its basis (Lemma 28).

        >>> wb.model("alternative", 8).algebra, wb.model("alternative", 8, a=-1).algebra
        (<SignalModel DCT-1, n = 5>, <SignalModel DCT-3, n = 4>)
        """
        return from_polynomial(self.exact_minimal_polynomial, "T")

    @cached_property
    def frequencies(self) -> tuple[tuple[int, ...], ...]:
        """The rows of ``module.fourier()``, with those that have collapsed in one tuple.

        >>> wb.model("alternative", 4).frequencies
        ((0,), (1, 3), (2,))
        """
        limits.SPARSE_SIZE.check(self.n)
        if not self._is_collapsing:
            return Listing((k,) for k in range(self.n))
        # z + 1/z = w + 1/w only for w = z and w = 1/z.
        assert self.module.waves is not None
        groups: dict[object, list[int]] = {}
        for k, angle in enumerate(self.module.waves.angles):
            groups.setdefault(min(angle % 2, -angle % 2), []).append(k)
        return Listing(map(tuple, groups.values()))

    @property
    def _is_collapsing(self) -> bool:
        return number(self.a) ** 2 == 1

    def generic_fourier(self) -> ExactMatrix:
        """Return X·DFT with a free parameter at each place that X may fill, as in (122).

        Each choice that makes X invertible is a Fourier transform, and up to the order of its rows
        there is no other.
        """
        limits.DENSE_SIZE.check(self.n)
        cells = ((i, j) for group in self.frequencies for i in group for j in group)
        letter = display.fresh_stem("XYZ", self.free_symbols)
        free = {(i, j): number(sympy.Symbol(f"{letter}_{i}_{j}")) for i, j in cells}
        return ExactMatrix.from_entries((self.n, self.n), free) @ self.module.fourier()

    def is_fourier_transform(self, F: object) -> bool:
        """Decide whether a matrix is invertible and diagonalises the shift.

        Parameters
        ----------
        F : matrix
            An n × n matrix, as ``matrix`` reads it. Its rows may be in any order.

        Returns
        -------
        bool
            The exact answer.

        Examples
        --------
        >>> wb.model("alternative", 6).is_fourier_transform(wb.model("DHT", 6).fourier())
        True
        """
        if (candidate := matrix(F)).shape != (self.n, self.n):
            raise InputError(f"A transform of this model is a {self.n} × {self.n} matrix.")
        mixing = candidate @ self.module.fourier().inv()
        home = {k: group for group in self.frequencies for k in group}
        is_pure = all(len({home[k] for k in row}) == 1 for row in mixing.rows())
        return is_pure and mixing.rank() == self.n

    def filter_expression(self, h: object) -> sympy.Expr:
        expression = super().filter_expression(h)
        if any(power.base == x and power.exp.is_negative for power in expression.atoms(sympy.Pow)):
            raise InputError("In a filter x stands for the shift. Write (x**k + x**-k)/2 as T_k.")
        return expression

    def laws(self) -> Iterable[tuple[str, Callable[[], bool]]]:
        yield (
            "The shift is (x + 1/x)/2 in C[x]/(xⁿ - a).",
            lambda: self.shift_matrix == self.module.filter_matrix("(x + 1/x)/2"),
        )
        yield (
            "The algebra has one dimension for each frequency that is left.",
            lambda: self.algebra.n == len(self.frequencies),
        )

    def facts(self) -> list[Fact]:
        facts = super().facts()
        if self.n > LARGEST_DERIVED:
            return facts
        algebra, modulus = self.algebra, self.module.polynomial
        size = f"dimension {algebra.n}" + (f", that of the {algebra.name}" if algebra.name else "")
        spectrum = ((label, fact) for label, fact in facts if label not in ("algebra", "basis"))
        module = f"C[x]/({display.text(modulus)})", rf"\mathbf{{C}}[x]/({display.latex(modulus)})"
        return [("module", Formula(*module)), ("algebra", size), *spectrum]

    def to_python(self) -> str:
        return self.python_by_name()

    recipe = SignalModel.recipe

    def public(self) -> list[str]:
        own = "algebra", "frequencies", "generic_fourier", "is_fourier_transform", "module"
        return [*super().public(), *own]


def alternative_model(n: int, a: object = 1) -> AlternativeModel:
    """Return the alternative space model on C[x]/(x**n - a)."""
    weight, one = read_parameter(a, "a"), sympy.S.One
    if weight == 0:
        raise InputError("The alternative model needs a ≠ 0, or x would have no inverse.")
    name = {1: "periodic", -1: "antiperiodic"}.get(weight)
    left = Boundary("left", ({(0, -1): one, (1, -1): -1 / weight},), name)
    right = Boundary("right", ({(1, 0): one, (0, 0): -weight},), name)
    return AlternativeModel(n, SPACE, left, right, weight).checked()
