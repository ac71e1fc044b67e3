"""The classical orthogonal polynomials as nearest-neighbour models (Section XII).

A family supplies only the a_k, b_k and c_k of x·P_k = a_k·P_(k-1) + b_k·P_k + c_k·P_(k+1), in the
standard normalisation. Both boundary conditions are zero, and the rest is derived.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from math import prod
from typing import NamedTuple, Self

import sympy
from flint import arb, ctx
from mpmath import libmp
from sympy import S

from workbench import limits, stored
from workbench.display import Formula, Listing, Pen, Typeset
from workbench.display.containers import free_stem, name_by_place, symbols_shown, with_stem
from workbench.display.legend import UNSOLVED
from workbench.display.pen import equation, rounded, table
from workbench.errors import InputError
from workbench.exact import Number, Polynomial, number
from workbench.exact.numbers import precisions
from workbench.models.core.base import SignalModel
from workbench.models.core.reading import read_integer, read_parameter, read_values, with_values
from workbench.models.core.shift import POSITION as k
from workbench.models.core.shift import SIZE as n
from workbench.models.core.shift import Shift
from workbench.models.line import LineModel, derive
from workbench.polynomials import CLASSICAL, quadrature
from workbench.precision import working_precision
from workbench.progress import TICKER

Values = Mapping[str, sympy.Expr]
alpha, beta, p = sympy.symbols("alpha beta p")


class Range(NamedTuple):
    """A parameter's default, and the open interval in which the weight is positive."""

    default: sympy.Expr
    above: sympy.Expr
    below: sympy.Expr | None = None


@dataclass(frozen=True)
class Family:
    """A recurrence, the total mass of its weight, and its parameters."""

    name: str
    recurrence: tuple[sympy.Expr, sympy.Expr, sympy.Expr]
    mass: sympy.Expr
    ranges: Mapping[str, Range]

    def values(self, given: Mapping[str, object]) -> dict[str, sympy.Expr]:
        """Return the value of each parameter, once it is seen to be in range."""
        if extra := given.keys() - self.ranges.keys():
            takes = f"the parameters: {', '.join(self.ranges)}" if self.ranges else "no parameters"
            raise InputError(f"{self.name} takes {takes}; got {', '.join(sorted(extra))}.")
        values = {}
        for name, (default, above, below) in self.ranges.items():
            values[name] = value = read_parameter(given.get(name, default), name)
            gaps = [number(value - above), *([] if below is None else [number(below - value)])]
            if not all(gap.parameters or (gap.is_real and gap.sign() > 0) for gap in gaps):
                wanted = f"{name} > {above}" if below is None else f"{above} < {name} < {below}"
                raise InputError(f"{self.name} needs {wanted} for a positive weight, got {value}.")
        return values

    def shift(self, values: Values) -> Shift:
        """Return the shift at these values.

        Where a formula is 0/0 at k = 0, as Jacobi's is for α + β = 0 or -1, putting k = 0 before
        the values differs from putting it after them, and only the first is right.
        """
        at = {sympy.Symbol(name): value for name, value in values.items()}
        coefficients = {}
        for offset, formula in zip((-1, 0, 1), self.recurrence, strict=True):
            usual = sympy.factor(formula.xreplace(at))
            first = sympy.factor(formula.subs(k, 0)).xreplace(at) if offset >= 0 else S.Zero
            if first.has(S.ComplexInfinity):
                shown = ", ".join(f"{name} = {value}" for name, value in values.items())
                raise InputError(f"{self.name} with {shown} has P_1 = 0, so it gives no basis.")
            start = usual.subs(k, 0)
            # a_0 multiplies P_(-1) = 0, so any finite value will do.
            if start.has(S.NaN, S.ComplexInfinity) or (offset >= 0 and number(start - first)):
                usual = sympy.Piecewise((first, sympy.Eq(k, 0)), (usual, True))
            if usual != 0:
                coefficients[offset] = usual
        return Shift(coefficients)


def _birth_and_death(down: sympy.Expr, up: sympy.Expr) -> tuple[sympy.Expr, sympy.Expr, sympy.Expr]:
    """Return the recurrence of a family on 0, ..., n - 1 that is normalised by P_k(0) = 1."""
    return -down, down + up, -up


_m = 2 * k + alpha + beta
_ABOVE_MINUS_ONE = Range(S.Zero, S.NegativeOne)
_BOTH = {"alpha": _ABOVE_MINUS_ONE, "beta": _ABOVE_MINUS_ONE}
_FAMILIES = (
    Family("Legendre", CLASSICAL["legendre"].recurrence, S(2), {}),
    Family("Hermite", CLASSICAL["hermite"].recurrence, sympy.sqrt(sympy.pi), {}),
    Family(
        "Laguerre",
        CLASSICAL["laguerre"].recurrence,
        sympy.gamma(alpha + 1),
        {"alpha": _ABOVE_MINUS_ONE},
    ),
    Family(
        "Gegenbauer",
        CLASSICAL["gegenbauer"].recurrence,
        sympy.sqrt(sympy.pi) * sympy.gamma(alpha + S.Half) / sympy.gamma(alpha + 1),
        {"alpha": Range(S.Half, -S.Half)},
    ),
    Family(
        "Jacobi",
        CLASSICAL["jacobi"].recurrence,
        2 ** (alpha + beta + 1) * sympy.beta(alpha + 1, beta + 1).rewrite(sympy.gamma),
        _BOTH,
    ),
    Family(
        "Krawtchouk",
        _birth_and_death(k * (1 - p), p * (n - 1 - k)),
        S.One,
        {"p": Range(S.Half, S.Zero, S.One)},
    ),
    Family(
        "Hahn",
        _birth_and_death(
            k * (k + alpha + beta + n) * (k + beta) / (_m * (_m + 1)),
            (k + alpha + beta + 1) * (k + alpha + 1) * (n - 1 - k) / ((_m + 1) * (_m + 2)),
        ),
        sympy.binomial(n + alpha + beta, n - 1),
        _BOTH,
    ),
    Family(
        "discrete Chebyshev",
        (k * (n**2 - k**2) / (4 * k + 2), (n - 1) / 2, (k + 1) / (4 * k + 2)),
        n,
        {},
    ),
)
FAMILIES = {family.name: family for family in _FAMILIES}


class _NodesAndWeights(NamedTuple):
    nodes: tuple[sympy.Expr, ...]
    weights: tuple[sympy.Expr, ...]


class GaussRule(Typeset, _NodesAndWeights):
    """Nodes and weights that integrate every polynomial of degree below 2n exactly."""

    def __reduce__(self) -> stored.Call:
        return stored.call("GaussRule", *self)

    def _taken(self, most: int | None) -> set[sympy.Symbol]:
        return with_stem(symbols_shown(self, most), "alpha")

    def _lay_out(self, pen: Pen) -> Formula:
        """Return a table. A node with no closed form has its name there, and a line below."""
        stem = free_stem("alpha", symbols_shown(self, pen.most))
        name_by_place(((k, self.nodes[k]) for k in pen.kept(len(self.nodes))), pen, stem)

        def weight(value: sympy.Expr) -> Formula:
            exact = pen.write(value)
            needs_digits = value.is_number and value.has(*UNSOLVED) and exact.text[0] != "≈"
            return equation(exact, rounded(value)) if needs_digits else exact

        numbers, nodes = pen.each(range(len(self.nodes))), pen.each(self.nodes)
        rows = list(zip(numbers, nodes, pen.each(self.weights, weight), strict=True))
        node = pen.line(("node ", sympy.Symbol(f"{stem}_k")))
        return table(rows, [pen.name("k"), node, pen.line(("weight ", sympy.Symbol("w_k")))])


@dataclass(frozen=True, eq=False, repr=False)
class FamilyModel(LineModel):
    """C[x]/P_n, with the basis P_0, ..., P_(n-1) of a classical family of polynomials.

    It has all that a ``LineModel`` has, and the following.

    Methods
    -------
    gauss_rule(digits=None)
        The nodes and the weights of Gauss quadrature.

    See Also
    --------
    model : returns one for a name such as ``"Legendre"``, ``"Hermite"`` or ``"Jacobi"``.

    Examples
    --------
    >>> wb.model("Hermite", 3).basis
    (1, 2*x, 4*x**2 - 2)
    """

    title: str
    values: tuple[tuple[str, sympy.Expr], ...]

    @property
    def family(self) -> str | None:
        return self.title

    @property
    def parameters(self) -> dict[str, sympy.Expr]:
        return dict(self.values)

    # Gegenbauer(1) has the shift of the DST-1, but its transform stays the polynomial one.

    @cached_property
    def gain(self) -> Number | None:
        return None

    @property
    def variant(self) -> str:
        return "polynomial" if self.shift.is_space else ""

    def subs(self, values: Mapping[str | sympy.Symbol, object]) -> Self:
        at = read_values(values, self.free_symbols)
        given = {name: with_values(value, at) for name, value in self.values}
        return family_model(self.title, self.n, **given)  # type: ignore[return-value]

    @TICKER.during("Finding the Gauss rule")
    def gauss_rule(self, digits: int | None = None) -> GaussRule:
        """Return the Gauss rule of the family's weight.

        The nodes are the zeros, and the weights are the D of the Gauss–Jacobi transform times the
        mass of the weight.

        Parameters
        ----------
        digits : int, optional
            So many significant digits, certified by ball arithmetic. The default is exact.

        Returns
        -------
        named tuple
            The ``nodes`` and the ``weights``.

        Examples
        --------
        >>> wb.model("Legendre", 3).gauss_rule()
        GaussRule(nodes=(sqrt(15)/5, 0, -sqrt(15)/5), weights=(5/9, 8/9, 5/9))
        >>> wb.model("Legendre", 7).gauss_rule(digits=30).nodes[0]
        0.949107912342758524526189684048
        """
        if digits is not None:
            return self._rounded_rule(read_integer(digits, "digits"))
        assert self.recurrence is not None
        pairs = zip(self.recurrence.polynomials(), self.recurrence.norms(), strict=False)
        kernel = sum((P * P / norm for P, norm in pairs), Polynomial())
        mass = FAMILIES[self.title].mass.xreplace(self._letters)
        weights = (mass / kernel(zero).to_sympy() for zero in self.exact_eigenvalues)
        return GaussRule(self.eigenvalues, Listing(weights, "w"))

    @property
    def _letters(self) -> dict[sympy.Symbol, sympy.Expr]:
        return {n: S(self.n)} | {sympy.Symbol(name): value for name, value in self.values}

    def _rounded_rule(self, digits: int) -> GaussRule:
        if digits < 1:
            raise InputError(f"digits must be positive, got {digits}.")
        limits.DIGITS.check(digits)
        limits.BASIS_SIZE.check(self.n)
        if self.free_symbols:
            raise InputError("Digits need a value for each parameter. Use model.subs.")
        assert self.recurrence is not None
        bits = 4 * digits + 24
        nodes, shares = zip(*quadrature.gauss_rule(self.recurrence, bits), strict=True)
        for working in precisions(2 * bits):
            with working_precision(working):
                mass = _enclosed(FAMILIES[self.title].mass, self._letters)
                weights = [mass * share for share in shares]
            if mass.rel_accuracy_bits() >= bits:
                break
        return GaussRule(
            Listing((_float(node, digits) for node in nodes), "alpha"),
            Listing((_float(weight, digits) for weight in weights), "w"),
        )

    def to_python(self) -> str:
        return self.python_by_name()

    recipe = SignalModel.recipe

    def public(self) -> list[str]:
        return [*super().public(), "gauss_rule"]


def _enclosed(mass: sympy.Expr, letters: Mapping[sympy.Symbol, sympy.Expr]) -> arb:
    """Return the value of a family's mass, at FLINT's working precision."""
    if mass.is_Atom or mass.is_Add:
        # Sums are exact, since α + 1 may be far smaller than α.
        return number(mass.xreplace(letters)).enclosure(ctx.prec).real
    parts = [_enclosed(part, letters) for part in mass.args]
    if isinstance(mass, sympy.gamma):
        return parts[0].gamma()
    if isinstance(mass, sympy.binomial):
        top, bottom = parts
        return (top + 1).gamma() / ((bottom + 1).gamma() * (top - bottom + 1).gamma())
    return parts[0] ** parts[1] if mass.is_Pow else prod(parts, start=arb(1))


def _float(ball: arb, digits: int) -> sympy.Expr:
    """Return the middle of the ball, rounded. Its exponent may be too large to write out."""
    if ball.is_zero():
        return S.Zero
    mantissa, exponent = map(int, ball.mid().man_exp())
    rounded = libmp.from_man_exp(mantissa, exponent, libmp.dps_to_prec(digits), "n")
    return sympy.Float(rounded, digits)


def family_model(title: str, size: int, /, **given: object) -> FamilyModel:
    """Return the model of a classical family."""
    values = FAMILIES[title].values(given)
    plain = derive(FAMILIES[title].shift(values), size)
    return FamilyModel(size, plain.shift, plain.left, plain.right, title, tuple(values.items()))
