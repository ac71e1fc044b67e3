"""The nodes that typed text adds to SymPy's.

A Chebyshev node stays as it is written, so that U[7] can be shown as U[7]. It computes only when
asked to: ``doit`` gives the polynomial, and ``evalf`` and ``lambdify`` give its values. Those come
from exact arithmetic or from the recurrence, since the coefficients of T[60] are near 10²² and
would cancel every digit of a floating-point value.
"""

from __future__ import annotations

import operator
from typing import Any, ClassVar

import sympy
from mpmath.libmp import prec_to_dps
from sympy.printing.pretty.stringpict import prettyForm

from workbench import limits, stored
from workbench.display.printers import Member
from workbench.errors import InputError

x, a, b = sympy.symbols("x a b")
ITERATED = (sympy.Sum, sympy.Product)
"""The nodes that have a counter."""


class Chebyshev(Member):
    """A Chebyshev polynomial, or a derivative of one, at any index and argument.

    >>> n, y = sympy.symbols("n y")
    >>> T(n + 1) + U(2, y), T(n).diff(x)
    (T[n + 1] + U[2](y), T[n]')
    >>> U(n).subs(n, 3).doit()
    8*x**3 - 4*x
    """

    is_commutative = True
    is_number = False
    first: ClassVar[tuple[Any, Any]]
    """The a and b in C_1 = ax + b."""

    def __new__(cls, index: Any, argument: Any = x, order: Any = 0, **options: Any) -> Any:
        parts = (
            part if isinstance(part, sympy.Basic) else sympy.Integer(operator.index(part))
            for part in (index, argument, order)
        )
        return sympy.Expr.__new__(cls, *parts)

    def __reduce__(self) -> stored.Call:
        return stored.call(self.kind, *self.args)

    @property
    def kind(self) -> str:
        """The letter: T, U, V, W, or C for the sequence with C_1 = ax + b."""
        return type(self).__name__

    @property
    def index(self) -> sympy.Expr:
        """The index, which is the degree when it is not negative."""
        return self.args[0]

    @property
    def argument(self) -> sympy.Expr:
        """The point at which the polynomial is taken."""
        return self.args[1]

    @property
    def order(self) -> int:
        """How many times the polynomial is differentiated before it is evaluated."""
        return int(self.args[2])

    def in_second_kind(self) -> sympy.Expr:
        """Return C_n as (ax + b)·U_(n-1) - U_(n-2), differentiated by Leibniz' rule."""
        n, z, order = self.args
        slope, constant = self.first
        lower = order * slope * U(n - 1, z, order - 1) if order else 0
        return (slope * z + constant) * U(n - 1, z, order) + lower - U(n - 2, z, order)

    def doit(self, **hints: Any) -> sympy.Expr:
        """Return the polynomial at the argument, if the index is a whole number."""
        index, argument = self.index, self.argument
        if hints.get("deep", True):
            index, argument = index.doit(**hints), argument.doit(**hints)
        node = self.func(index, argument, self.order)
        value = node._exact_value()
        if value is None:
            return node
        is_rounded = argument.is_number and argument.has(sympy.Float)
        return value.evalf() if is_rounded else value

    def _exact_value(self) -> sympy.Expr | None:
        index = sympy.Rational(self.index) if self.index.is_Float else self.index
        if not index.is_Integer:
            return None
        limits.INDEX.check(abs(int(index)))
        z = sympy.Dummy()
        slope, constant = self.first
        last, before = (sympy.Poly(sympy.chebyshevu(index - lag, z), z) for lag in (1, 2))
        polynomial = sympy.Poly(slope * z + constant, z) * last - before
        for _ in range(self.order):
            polynomial = polynomial.diff(z)
        floats = self.argument.atoms(sympy.Float)
        point = self.argument.xreplace({each: sympy.Rational(each) for each in floats})
        return polynomial.as_expr().xreplace({z: point})

    def _eval_evalf(self, precision: int) -> sympy.Expr | None:
        node = self.func(self.index, self.argument.doit(), self.order)
        value = node._exact_value() if node.argument.is_number else None
        if value is None:
            return None
        # The terms may cancel as many digits as they have, which is fewer than the index.
        digits = prec_to_dps(precision) + 2
        return value.evalf(digits, maxn=2 * (digits + abs(int(self.index))) + 100)

    @classmethod
    def _imp_(cls, index: Any, point: Any, order: int) -> Any:
        """Return the value for ``lambdify``, which looks here before it looks up our name."""
        if cls is C:
            raise InputError("C depends on a and b. Call doit() before lambdify.")
        n, (slope, constant) = operator.index(index), cls.first
        limits.INDEX.check(abs(n))
        point = point * 1.0 if hasattr(point, "dtype") else point  # NumPy's integers overflow
        zeros = [0 * point] * (order + 1)
        # Each list holds a polynomial and its derivatives. The recurrence reads the same in both
        # directions, so only the neighbour behind C_0 depends on the way we go.
        if n > 0:
            slope, constant = 2 - slope, -constant  # of C_(-1)
        current = [zeros[0] + 1, *zeros]
        behind = [slope * point + constant, zeros[0] + slope, *zeros]
        for _ in range(abs(n)):
            following = [
                2 * point * current[r] + 2 * r * current[r - 1] - behind[r]
                for r in range(order + 1)
            ]
            behind, current = current, following
        return current[order]

    def _eval_derivative(self, variable: sympy.Symbol) -> sympy.Expr | None:
        if self.index.has(variable):
            return None
        if variable in self.first:
            return self.in_second_kind().diff(variable)
        return self.func(self.index, self.argument, self.order + 1) * self.argument.diff(variable)

    def _shows_argument(self, printer: Any) -> bool:
        return bool(self.argument != x or getattr(printer, "shows_x", False))

    def _sympystr(self, printer: Any) -> str:
        at = f"({printer._print(self.argument)})" if self._shows_argument(printer) else ""
        return f"{self.kind}[{printer._print(self.index)}]" + "'" * self.order + at

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        name = self.kind + "'" * self.order + f"_{{{printer._print(self.index)}}}"
        if self._shows_argument(printer):
            name += rf"\!\left({printer._print(self.argument)}\right)"
        return name if exp is None else f"{{{name}}}^{{{exp}}}"

    def _pretty(self, printer: Any) -> prettyForm:
        index = prettyForm(*printer._print(self.index).parens("[", "]"))
        argument = prettyForm(*printer._print(self.argument).parens())
        return prettyForm(*prettyForm(self.kind).right(index, "'" * self.order, argument))

    def _refuse_code(self, printer: Any) -> str:
        raise InputError(f"That language has no {self}, or means another thing by it. Call doit().")

    # These printers would write our class name as if it were a function of their language.
    _mcode = _maple = _refuse_code


class T(Chebyshev):
    """The first kind: T_1 = x."""

    first = (1, 0)


class U(Chebyshev):
    """The second kind: U_1 = 2x."""

    first = (2, 0)


class V(Chebyshev):
    """The third kind: V_1 = 2x - 1."""

    first = (2, -1)


class W(Chebyshev):
    """The fourth kind: W_1 = 2x + 1."""

    first = (2, 1)


class C(Chebyshev):
    """The general sequence: C_0 = 1 and C_1 = ax + b, in the free parameters a and b."""

    first = (a, b)

    @property
    def free_symbols(self) -> set[sympy.Symbol]:
        """The symbols of the index and the argument, and a and b."""
        return {a, b, *self.index.free_symbols, *self.argument.free_symbols}

    def _eval_subs(self, old: sympy.Expr, new: sympy.Expr) -> sympy.Expr | None:
        return self.in_second_kind().subs(old, new) if old in self.first else None


KINDS: dict[str, type[Chebyshev]] = {kind.__name__: kind for kind in (T, U, V, W, C)}


def outermost(node: sympy.Expr) -> tuple[sympy.Expr, sympy.Symbol, sympy.Expr, sympy.Expr]:
    """Return the term, the counter and the limits of a sum or product, which SymPy may nest."""
    *inner, (counter, lower, upper) = node.limits
    return node.func(node.function, *inner) if inner else node.function, counter, lower, upper


def variables_of(derivative: sympy.Derivative) -> list[sympy.Symbol]:
    """Return the variables of a derivative, whose order may be a letter."""
    return [variable for variable, _ in derivative.variable_count]


def with_our_nodes(expression: sympy.Expr) -> sympy.Expr:
    """Return the expression with SymPy's Chebyshev polynomials as ours.

    >>> with_our_nodes(sympy.chebyshevu(sympy.Symbol("n"), x))
    U[n]
    """
    if not expression.has(sympy.chebyshevt, sympy.chebyshevu):
        return expression
    return expression.replace(sympy.chebyshevt, T).replace(sympy.chebyshevu, U)


class Mark(sympy.Function):  # type: ignore[misc]
    """A mark ``t[k]`` of a shift, or a sample ``s[k]`` of a boundary condition.

    On the plane it has two indices.
    """

    nargs: ClassVar[tuple[int, int]] = (1, 2)
    is_commutative = True
    is_number = False
