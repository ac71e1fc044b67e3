"""Sequences that are defined by a linear recurrence, as SymPy expressions.

A ``Definition`` is the recurrence with its first values. It makes a class of nodes, such as F[n] or
laguerre(n, a, x), which stay as they are written, as the Chebyshev nodes do. The letters of the
definition are arguments of each node, so that ``subs`` and ``diff`` reach them.
"""

from __future__ import annotations

import operator
import zlib
from collections.abc import Mapping
from dataclasses import astuple, dataclass
from functools import cache
from typing import Any, ClassVar

import sympy
from mpmath.libmp import prec_to_dps
from sympy.printing.pretty.stringpict import prettyForm

from workbench import limits, stored
from workbench.display.printers import Member
from workbench.errors import InputError
from workbench.notation.nodes import x


@dataclass(frozen=True)
class Definition:
    """Σ_j coefficients[j]·S[position + j] = forcing, for every position from ``start`` on."""

    letter: str
    position: sympy.Symbol
    coefficients: tuple[sympy.Expr, ...]
    forcing: sympy.Expr
    start: int
    initial: tuple[sympy.Expr, ...]
    """The members from index ``start`` on, one for each step of the recurrence."""
    variables: tuple[sympy.Symbol, ...]
    """The parameters, and last of all x, if the sequence depends on it."""
    is_two_sided: bool = False
    """Whether the recurrence also runs backwards, and so defines every index."""
    name: str = ""
    """What a classical family is called, as in ``legendre(n, x)``."""

    @property
    def order(self) -> int:
        """How many members determine the next."""
        return len(self.initial)

    @property
    def node(self) -> type[Recurrent]:
        """The class of the members."""
        return _class_of(self)

    def member(self, index: sympy.Expr) -> Recurrent:
        """Return the member in the definition's own letters."""
        member: Recurrent = self.node(index, 0, *self.variables)
        return member

    def written_out(
        self, index: int, values: Mapping[sympy.Symbol, sympy.Expr] | None = None
    ) -> sympy.Expr:
        """Return a member as an expression in the variables, by running the recurrence.

        Parameters that have ``values`` get them at each step, which is far quicker than at the end.
        """
        values = values or {}
        limits.INDEX.check(abs(index))
        if index < self.start and not self.is_two_sided:
            raise InputError(f"{self.letter} begins at {self.start}, so it has no member {index}.")
        known = {n: first.xreplace(values) for n, first in enumerate(self.initial, self.start)}
        upward = ((n, self.order) for n in range(self.start, index - self.order + 1))
        downward = ((n, 0) for n in range(self.start - 1, index - 1, -1))
        for n, new in (*upward, *downward):
            *factors, forcing = (
                each.subs(self.position, n).xreplace(values)
                for each in (*self.coefficients, self.forcing)
            )
            parts = sympy.Tuple(*factors, forcing, *known.values())
            if values and (factors[new] == 0 or parts.has(sympy.nan, sympy.zoo)):
                return self.written_out(index)  # The pole may cancel.
            rest = sympy.Add(*(c * known[n + j] for j, c in enumerate(factors) if j != new))
            known[n + new] = sympy.cancel((forcing - rest) / factors[new])
        return known[index]


class Recurrent(Member):
    """A member of a sequence: its index, the order of a derivative in x, and its variables.

    >>> from workbench.polynomials import CLASSICAL
    >>> legendre = CLASSICAL["legendre"].definition.member(sympy.Symbol("n"))
    >>> legendre.diff(x), legendre.subs("n", 2).doit()
    (P[n]', 3*x**2/2 - 1/2)
    """

    is_commutative = True
    is_number = False
    definition: ClassVar[Definition]

    def __new__(cls, *arguments: Any, **options: Any) -> Any:
        parts = (
            part if isinstance(part, sympy.Basic) else sympy.Integer(operator.index(part))
            for part in arguments
        )
        return sympy.Expr.__new__(cls, *parts)

    def __reduce__(self) -> stored.Call:
        return stored.call("Recurrent", astuple(self.definition), *self.args)

    @property
    def kind(self) -> str:
        """The letter."""
        return self.definition.letter

    @property
    def index(self) -> sympy.Expr:
        """The index."""
        return self.args[0]

    @property
    def order(self) -> int:
        """How many times the member is differentiated in x before it is evaluated."""
        return int(self.args[1])

    @property
    def values(self) -> dict[sympy.Symbol, sympy.Expr]:
        """What stands for each variable of the definition."""
        return dict(zip(self.definition.variables, self.args[2:], strict=True))

    @property
    def argument(self) -> sympy.Expr:
        """The point at which the member is taken."""
        return self.values.get(x, x)

    def at_index(self, index: sympy.Expr | int, order: int) -> Recurrent:
        """Return another member or derivative, at the same values."""
        member: Recurrent = type(self)(index, order, *self.args[2:])
        return member

    def doit(self, **hints: Any) -> sympy.Expr:
        """Return the member written out, if the index is a whole number."""
        parts = [part.doit(**hints) for part in self.args] if hints.get("deep", True) else self.args
        node = self.func(*parts)
        value = node._exact_value()
        if value is None:
            return node
        return value.evalf() if value.is_number and node.has(sympy.Float) else value

    def _exact_value(self) -> sympy.Expr | None:
        exact = self.xreplace({each: sympy.Rational(each) for each in self.atoms(sympy.Float)})
        if not exact.index.is_Integer:
            return None
        given = exact.values.items()
        numbers = {symbol: value for symbol, value in given if symbol != x and value.is_Rational}
        general = self.definition.written_out(int(exact.index), numbers)
        return general.diff((x, exact.order)).xreplace(exact.values)

    def _eval_evalf(self, precision: int) -> sympy.Expr | None:
        value = None if self.free_symbols else self._exact_value()
        if value is None:
            return None
        digits = prec_to_dps(precision) + 2
        return value.evalf(digits, maxn=2 * (digits + abs(int(self.index))) + 100)

    @classmethod
    def _imp_(cls, *arguments: Any) -> Any:
        """Refuse ``lambdify``, which looks here for the values."""
        raise InputError(f"{cls.definition.letter} is a sequence. Call doit() before lambdify.")

    def _eval_derivative(self, variable: sympy.Symbol) -> sympy.Expr | None:
        parameters = [value for symbol, value in self.values.items() if symbol != x]
        if x not in self.values or sympy.Tuple(self.index, *parameters).has(variable):
            return None
        return self.at_index(self.index, self.order + 1) * self.argument.diff(variable)

    def _shown(self, printer: Any) -> tuple[list[sympy.Expr], list[sympy.Expr]]:
        """Return the parameters and the argument, each unless it goes without saying."""
        parameters = {symbol: value for symbol, value in self.values.items() if symbol != x}
        if self.definition.name:
            is_plain = self.kind == "L" and not any(parameters.values())
        else:
            is_plain = all(symbol == value for symbol, value in parameters.items())
        shows_x = x in self.values and (self.argument != x or getattr(printer, "shows_x", False))
        return [] if is_plain else list(parameters.values()), [self.argument] if shows_x else []

    def _sympystr(self, printer: Any) -> str:
        parameters, argument = self._shown(printer)
        primes = "'" * self.order
        if parameters and self.definition.name:
            listed = printer.stringify([self.index, *parameters, self.argument], ", ")
            return f"{self.definition.name}{primes}({listed})"
        at = f"({printer.stringify(argument + parameters, ', ')})" if argument or parameters else ""
        return f"{self.kind}[{printer._print(self.index)}]{primes}{at}"

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        parameters, argument = self._shown(printer)
        name = f"{printer._print(sympy.Symbol(self.kind))}_{{{printer._print(self.index)}}}"
        if parameters:
            name += f"^{{({', '.join(map(printer._print, parameters))})}}"
        if self.order:
            name = f"{{{name}}}" + "'" * self.order
        if argument:
            name += rf"\!\left({printer._print(*argument)}\right)"
        return name if exp is None else f"{{{name}}}^{{{exp}}}"

    def _pretty(self, printer: Any) -> prettyForm:
        return prettyForm(str(self))

    def _refuse_code(self, printer: Any) -> str:
        raise InputError(f"That language has no {self}. Call doit().")

    # These printers would write our class name as if it were a function of their language.
    _mcode = _maple = _refuse_code


@cache
def _class_of(definition: Definition) -> type[Recurrent]:
    # SymPy sorts and prints by the name of a class, so two definitions must not share one.
    mark = zlib.crc32(str(astuple(definition)).encode())
    return type(
        f"Sequence_{definition.letter}_{mark:08x}", (Recurrent,), {"definition": definition}
    )


def restored(fields: tuple[Any, ...], *arguments: sympy.Expr) -> Recurrent:
    """Return the member that a pickle describes."""
    member: Recurrent = Definition(*fields).node(*arguments)
    return member
