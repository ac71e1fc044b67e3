"""The nodes that typed text adds to SymPy's. They hold their arguments and compute nothing."""

from __future__ import annotations

import operator
from typing import Any, ClassVar

import sympy

x = sympy.Symbol("x")


class Chebyshev(sympy.Function):  # type: ignore[misc]
    """A Chebyshev polynomial, or a derivative of one, at any index and argument.

    >>> n, y = sympy.symbols("n y")
    >>> T(n + 1) + U(2, y), T(n).diff(x)
    (T[n + 1] + U[2](y), T[n]')
    """

    is_commutative = True
    is_number = False

    def __new__(cls, index: Any, argument: Any = x, order: Any = 0, **options: Any) -> Any:
        parts = (
            part if isinstance(part, sympy.Basic) else sympy.Integer(operator.index(part))
            for part in (index, argument, order)
        )
        return sympy.Expr.__new__(cls, *parts)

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

    def _eval_derivative(self, variable: sympy.Symbol) -> sympy.Expr | None:
        if self.index.has(variable):
            return None
        return self.func(self.index, self.argument, self.order + 1) * self.argument.diff(variable)

    def _eval_evalf(self, precision: int) -> None:
        return None

    def _sympystr(self, printer: Any) -> str:
        at = "" if self.argument == x else f"({printer._print(self.argument)})"
        return f"{self.kind}[{printer._print(self.index)}]" + "'" * self.order + at

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        name = self.kind + "'" * self.order + f"_{{{printer._print(self.index)}}}"
        if self.argument != x:
            name += rf"\!\left({printer._print(self.argument)}\right)"
        return name if exp is None else f"{{{name}}}^{{{exp}}}"


class T(Chebyshev):
    """The first kind: T_1 = x."""


class U(Chebyshev):
    """The second kind: U_1 = 2x."""


class V(Chebyshev):
    """The third kind: V_1 = 2x - 1."""


class W(Chebyshev):
    """The fourth kind: W_1 = 2x + 1."""


class C(Chebyshev):
    """The general sequence: C_0 = 1 and C_1 = ax + b, in the free parameters a and b."""


KINDS: dict[str, type[Chebyshev]] = {kind.__name__: kind for kind in (T, U, V, W, C)}


class Mark(sympy.Function):  # type: ignore[misc]
    """A mark ``t[k]`` of a shift, or a sample ``s[k]`` of a boundary condition."""

    nargs: ClassVar[int] = 1
    is_commutative = True
    is_number = False
