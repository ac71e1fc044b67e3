"""The hexagonal and the quincunx lattice of Figure 5: two commuting shifts, and not separable."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import permutations, product
from math import sqrt
from typing import Any, ClassVar

import numpy as np
import sympy

from workbench import limits, stored
from workbench.display import Fact, Formula, Listing, briefly
from workbench.errors import InputError
from workbench.exact import ONE, ExactMatrix, Number, Rational, Vector, combination, x
from workbench.exact.waves import mean_of_roots
from workbench.models.core.multivariate import MultivariateModel
from workbench.models.core.names import SPACE, boundaries
from workbench.models.line import derive
from workbench.models.product import TensorModel
from workbench.notation import T
from workbench.trigonometric import DTT, DTTS

Point = tuple[int, int]
y, u, v = sympy.symbols("y u v")
_RING, *_GENERATORS = sympy.ring([x, y], sympy.QQ)


@dataclass(frozen=True, eq=False, repr=False)
class LatticeModel(MultivariateModel):
    """A model on part of a square of ``side`` × ``side`` indices. Its n counts the marks."""

    side: int

    def to_python(self) -> str:
        return f'wb.model("{self.family}", {self.side})'

    def recipe(self) -> stored.Call:
        return stored.call("model", self.family, self.side)

    def public(self) -> list[str]:
        return [*super().public(), "positions", "side"]

    def has_same_shifts(self, other: Any) -> bool:
        return type(other) is type(self) or super().has_same_shifts(other)

    @property
    def free_symbols(self) -> frozenset[sympy.Symbol]:
        return frozenset()

    def _square(self) -> Iterable[Point]:
        limits.SPARSE_SIZE.check(self.n)
        return product(range(self.side), range(self.side))


@dataclass(frozen=True, eq=False, repr=False)
class HexagonalModel(LatticeModel):
    """C[x, y]/⟨T_(n,0), T_(0,n)⟩ with the Chebyshev polynomials in two variables as its basis.

    With z₁z₂z₃ = 1, T_(k,l) is the mean of ``z_i**k/z_j**l`` over i ≠ j; x = T_(1,0) and y =
    T_(0,1). One product rule gives the shifts, the polynomials and the boundary conditions.

    It has all that a ``SignalModel`` has, and the following.

    Attributes
    ----------
    side : int
        The side of the lattice, which has side² marks.
    positions : tuple of pairs
        The place of each mark in the plane.

    Methods
    -------
    extension(k)
        The mark at a point of the lattice.

    See Also
    --------
    model : returns one for the name ``"hexagonal"``.

    Examples
    --------
    >>> m = wb.model("hexagonal", 3)
    >>> m.n, m.polynomial
    (9, (9*x**3 - 9*x*y + 1, -9*x*y + 9*y**3 + 1))
    """

    @property
    def family(self) -> str | None:
        return "hexagonal"

    recipe = LatticeModel.recipe

    @property
    def variables(self) -> tuple[sympy.Symbol, ...]:
        return Listing([x, y])

    @cached_property
    def labels(self) -> Sequence[Hashable]:
        return Listing(self._square())

    @property
    def positions(self) -> tuple[tuple[float, float], ...] | None:
        return Listing((k + l / 2, l * sqrt(3) / 2) for k, l in self._square())

    def _reduced(self, point: Point) -> Vector:
        """Return T at a point with k, l >= 0, using that T_(n,0) and T_(0,n) are zero."""
        side = self.side
        if max(point) < side:
            return {point[0] * side + point[1]: ONE}
        _, _, count, others = _step_towards(point, side)
        return combination((Rational(-1, count), self._reduced(other)) for other in others)

    @cached_property
    def shift_matrices(self) -> tuple[ExactMatrix, ...]:
        third = Rational(1, 3)
        return Listing(
            ExactMatrix.from_rows(
                [
                    combination((third, self._reduced(end)) for end in _neighbours(point, step))
                    for point in self._square()
                ],
                self.n,
            ).T
            for step in ((1, 0), (0, 1))
        )

    def extension(self, k: Any) -> dict[Any, sympy.Expr]:
        """Return the mark at any point of the lattice, in terms of those inside.

        Parameters
        ----------
        k : pair of int
            The point (k, l).

        Returns
        -------
        dict
            The non-zero coefficients, by label.

        Examples
        --------
        >>> wb.model("hexagonal", 3).extension((3, 1))
        {(2, 0): -1/2}
        """
        first, second = self.read_position(k, 2)
        period = 3 * self.side  # at each zero, the z_i are roots of unity of this order
        return self.labelled(
            (first, second), self._reduced(_folded((first % period, second % period)))
        )

    def filter_member(self, label: Any) -> sympy.Expr:
        k, l = self.read_position(label, 2)
        limits.LATTICE_DEGREE.check(abs(k) + abs(l))
        return _polynomial(_folded((k, l))).as_expr()

    @cached_property
    def polynomial(self) -> Any:
        return Listing(map(self.filter_member, [(self.side, 0), (0, self.side)]))

    @cached_property
    def basis(self) -> tuple[sympy.Expr, ...] | None:
        limits.LATTICE_DEGREE.check(2 * self.side - 2)
        return Listing(map(self.filter_member, self.labels), "P")

    def _values(self, points: Iterable[Point]) -> ExactMatrix:
        """Return T at these points, with a row for each zero (z₁, z₂) = (w**3i, w**(1+3j))."""
        i, j = np.array(list(self._square())).T
        k, l = np.array(list(points)).T
        z = 3 * i, 1 + 3 * j, -3 * (i + j) - 1
        exponents = np.stack([np.outer(a, k) - np.outer(b, l) for a, b in permutations(z, 2)], -1)
        return mean_of_roots(-2 * exponents, 3 * self.side)

    @cached_property
    def exact_spectra(self) -> tuple[tuple[Number, ...], ...]:
        values = self._values([(1, 0), (0, 1)])
        return tuple(tuple(values.entry(k, shift) for k in range(self.n)) for shift in (0, 1))

    @cached_property
    def polynomial_transform(self) -> ExactMatrix:
        return self._values(self._square())

    @cached_property
    def exact_column_weights(self) -> list[Number]:
        # The eigenvalues of y are the conjugates of those of x, so y would be the adjoint of x.
        first, second = self.shift_matrices
        if first.entries().keys() != second.T.entries().keys():
            raise InputError(
                "No orthogonal form: the boundary gives the shift x edges that y does not reverse, "
                'so no scaling of the marks makes them adjoint. Use the form "unscaled".'
            )
        return super().exact_column_weights

    def laws(self) -> Iterable[tuple[str, Callable[[], bool]]]:
        yield (
            "T_(n,0) and T_(0,n) vanish at every zero.",
            lambda: self._values([(self.side, 0), (0, self.side)]).is_zero(),
        )

    def definition(self) -> list[Fact]:
        facts: list[Fact] = []
        for name, step in (("x", (1, 0)), ("y", (0, 1))):
            ends = [f"{_offset('k', a)},{_offset('l', b)}" for a, b in _orbit(step)]
            text = " + ".join(f"t[{end}]" for end in ends)
            latex = " + ".join(f"t_{{{end}}}" for end in ends)
            sides = f"{name} t[k,l] = ({text})/3", rf"{name} \diamond t_{{k,l}} = ({latex})/3"
            facts.append((f"shift {name}", Formula(*sides)))
        return facts


def _offset(letter: str, by: int) -> str:
    return f"{letter}{by:+}" if by else letter


def _folded(point: Point) -> Point:
    """Return the point with k, l >= 0 at which T is the same: permuting the z_i changes nothing."""
    k, l = point
    low, middle, high = sorted((k, 0, -l))
    return high - middle, middle - low


def _orbit(step: Point) -> list[Point]:
    """Return a step along an axis, and its turns by a third and two thirds of the circle."""
    a, b = step
    return [(a, b), (b, -a - b), (-a - b, a)]


def _neighbours(point: Point, step: Point) -> list[Point]:
    """Return the three points of which T_step·T_point is the mean."""
    return [_folded((point[0] + a, point[1] + b)) for a, b in _orbit(step)]


def _step_towards(point: Point, length: int) -> tuple[Point, Point, int, list[Point]]:
    """Return step, start, count and others with 3·T_step·T_start = count·T_point + Σ T_other."""
    step = (length, 0) if point[0] >= length else (0, length)
    start = point[0] - step[0], point[1] - step[1]
    ends = Counter(_neighbours(start, step))
    return step, start, ends.pop(point), list(ends.elements())


@lru_cache(maxsize=8192)
def _polynomial(point: Point) -> Any:
    if point == (0, 0):
        return _RING.one
    step, start, count, others = _step_towards(point, 1)
    return (3 * _GENERATORS[step[1]] * _polynomial(start) - sum(map(_polynomial, others))) / count


@dataclass(frozen=True, eq=False, repr=False)
class QuincunxModel(LatticeModel):
    """The span of T_i(x)·T_j(y) with i + j even, inside C[x, y]/⟨T_n(x), T_n(y)⟩.

    Its shifts are u = T_2(x) and v = xy. A filter is a polynomial in u and v, or an even one in x
    and y. The zeros are points (x, y), of which (x, y) and (-x, -y) count as one.

    It has all that a ``SignalModel`` has, and the following.

    Attributes
    ----------
    side : int
        The side of the lattice, which is even. There are side²/2 marks.
    positions : tuple of pairs
        The place of each mark in the plane.

    Methods
    -------
    extension(k)
        The mark at a point of the lattice.

    See Also
    --------
    model : returns one for the name ``"quincunx"``.

    Examples
    --------
    >>> m = wb.model("quincunx", 4)
    >>> m.n, m.variables
    (8, (u, v))
    """

    along_an_axis: ClassVar[DTT] = DTTS["DCT-3"]
    """The transform of C[x]/T_n with the T-basis."""

    @property
    def family(self) -> str | None:
        return "quincunx"

    recipe = LatticeModel.recipe

    eigenvalue_letter: ClassVar[str] = "lambda"

    @property
    def variables(self) -> tuple[sympy.Symbol, ...]:
        return Listing([u, v])

    @cached_property
    def plane(self) -> TensorModel:
        """The model of all the T_i(x)·T_j(y), of which this is the even half."""
        line = derive(SPACE, self.side, *boundaries(self.along_an_axis))
        return TensorModel(self.side**2, (line, line))

    @cached_property
    def _columns(self) -> list[int]:
        return [at for at, point in enumerate(self._square()) if not sum(point) % 2]

    @cached_property
    def labels(self) -> Sequence[Hashable]:
        return Listing(divmod(at, self.side) for at in self._columns)

    @property
    def positions(self) -> tuple[tuple[float, float], ...] | None:
        return Listing((float(i), float(j)) for i, j in self._square() if not (i + j) % 2)

    def in_plane(self, h: object) -> sympy.Expr:
        """Return a filter in the shifts x and y of the ``plane``."""
        return self.plane.filter_expression(self.filter_expression(h).xreplace({u: T(2), v: x * y}))

    def filter_matrix(self, h: object) -> ExactMatrix:
        whole = self.plane.filter_matrix(self.in_plane(h))
        if any(sum((*divmod(i, self.side), *divmod(j, self.side))) % 2 for i, j in whole.entries()):
            raise InputError(
                "This filter leaves the quincunx lattice. Use a polynomial in u = T_2(x) and "
                "v = xy, or one whose terms in x and y have even degree."
            )
        return whole.take(self._columns, self._columns)

    def exact_response(self, h: object) -> list[Number]:
        self.filter_matrix(h)
        return self.plane.exact_response(self.in_plane(h))[: self.n]

    def filter_member(self, label: Any) -> sympy.Expr:
        return self.plane.filter_member(label)

    @cached_property
    def shift_matrices(self) -> tuple[ExactMatrix, ...]:
        return Listing(map(self.filter_matrix, self.variables))

    def extension(self, k: Any) -> dict[Any, sympy.Expr]:
        """Return the mark at any point of the lattice, in terms of those inside.

        Parameters
        ----------
        k : pair of int
            The point (i, j), with i + j even.

        Returns
        -------
        dict
            The non-zero coefficients, by label.

        Examples
        --------
        >>> wb.model("quincunx", 4).extension((5, 1))
        {(3, 1): -1}
        """
        if sum(point := self.read_position(k, 2)) % 2:
            raise InputError(f"{point} is not on the quincunx lattice: i + j must be even.")
        return self.plane.extension(point)

    @property
    def is_monomial(self) -> bool | None:
        return self.plane.is_monomial

    @property
    def period(self) -> Any:
        return self.plane.period

    @cached_property
    def polynomial(self) -> Any:
        return self.plane.polynomial

    @cached_property
    def basis(self) -> tuple[sympy.Expr, ...] | None:
        basis = self.plane.basis or ()
        return Listing((basis[at] for at in self._columns), "P")

    @property
    def zeros(self) -> tuple[Any, ...]:
        return Listing(self.plane.zeros[: self.n], "alpha")

    @cached_property
    def exact_spectra(self) -> tuple[tuple[Number, ...], ...]:
        return tuple(tuple(self.exact_response(shift)) for shift in self.variables)

    @cached_property
    def polynomial_transform(self) -> ExactMatrix:
        line = self.plane.factors[0].fourier()
        upper, whole = range(self.side // 2), range(self.side)
        return line.take(upper, whole).kron(line).take(range(self.n), self._columns)

    def facts(self) -> list[Fact]:
        facts = super().facts()
        return [facts[0], ("zeros", briefly(self.zeros)), *facts[1:]] if facts else []

    def definition(self) -> list[Fact]:
        diagonal = "(t[i-1,j-1] + t[i-1,j+1] + t[i+1,j-1] + t[i+1,j+1])/4"
        lines = {"u": ("T_2(x)", "(t[i-2,j] + t[i+2,j])/2"), "v": ("xy", diagonal)}
        braces = str.maketrans({"[": "_{", "]": "}"})
        return [
            (f"shift {name}", Formula(text, text.translate(braces)))
            for name, (shift, image) in lines.items()
            for text in [f"{shift} t[i,j] = {image}"]
        ]


def hexagonal_model(side: int) -> HexagonalModel:
    """Return the hexagonal model with side² marks."""
    limits.MODEL_SIZE.check(side**2)
    return HexagonalModel(side**2, side)


def quincunx_model(side: int) -> QuincunxModel:
    """Return the quincunx model with side²/2 marks."""
    if side % 2:
        raise InputError(
            f"The quincunx lattice needs an even n, got {side}: for odd n, T_n has the zero 0, "
            "where the two shifts no longer tell the frequencies apart."
        )
    limits.MODEL_SIZE.check(side**2 // 2)
    return QuincunxModel(side**2 // 2, side)
