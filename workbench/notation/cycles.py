"""Values that repeat with the position: ``cycle(v, w)`` is v at an even k, and w at an odd one."""

from __future__ import annotations

from typing import Any

import sympy

from workbench import limits, stored
from workbench.notation.reader import Reader

k = sympy.Symbol("k")


class Periodic(sympy.Function):  # type: ignore[misc]
    """The value at ``position`` modulo the number of values. Letters in a position are integers.

    SymPy's printers go by the name of a class, and take one named Cycle for a permutation.

    >>> v, w, n = sympy.symbols("v w n")
    >>> Periodic(k + 1, v, w), Periodic(n - k, v, w), Periodic(k, v, w).subs(k, 7)
    (cycle(w, v), cycle(v, w at k + n), w)
    """

    is_commutative = True

    @classmethod
    def eval(cls, position: sympy.Expr, *values: sympy.Expr) -> sympy.Expr | None:
        """Move the constant of the position into the values, and drop whole turns."""
        length = len(values)
        if len(set(values)) == 1:
            return values[0]
        terms = dict(sympy.expand(position).as_coefficients_dict())
        if not all(c.is_Integer for c in terms.values()):
            return None
        start = int(terms.pop(sympy.S.One, 0))
        direction = -1 if terms.get(k, 0) < 0 else 1
        rest = sympy.Add(*(term * (direction * c % length) for term, c in terms.items()))
        turned = tuple(values[(start + direction * i) % length] for i in range(length))
        if rest == 0:
            return turned[0]
        return None if (rest, turned) == (position, values) else cls(rest, *turned)

    def __reduce__(self) -> stored.Call:
        return stored.call("Periodic", *self.args)

    @property
    def position(self) -> sympy.Expr:
        """What selects the value."""
        return self.args[0]

    @property
    def values(self) -> tuple[sympy.Expr, ...]:
        """The values at the positions 0, 1, …"""
        return tuple(self.args[1:])

    def _eval_rewrite_as_Piecewise(self, *arguments: sympy.Expr, **options: Any) -> sympy.Expr:
        *first, last = self.values
        place = sympy.Mod(self.position, len(self.values))
        return sympy.Piecewise(
            *((v, sympy.Eq(place, at)) for at, v in enumerate(first)), (last, True)
        )

    def _pythoncode(self, printer: Any) -> str:
        return str(printer._print(self.rewrite(sympy.Piecewise)))

    _numpycode = _mpmathcode = _lambdacode = _pythoncode

    def _eval_derivative(self, symbol: sympy.Symbol) -> sympy.Expr | None:
        if self.position.has(symbol):
            return None
        return Periodic(self.position, *(value.diff(symbol) for value in self.values))

    def _sympystr(self, printer: Any) -> str:
        at = "" if self.position == k else f" at {printer._print(self.position)}"
        return f"cycle({', '.join(map(printer._print, self.values))}{at})"

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        listed = r",\, ".join(map(printer._print, self.values))
        name = rf"\operatorname{{cycle}}\left({listed}\right)"
        if self.position != k:
            name += f"_{{{printer._print(self.position)}}}"
        return name if exp is None else f"{{{name}}}^{{{exp}}}"


def cycle(reader: Reader) -> sympy.Expr:
    """Read cycle(v, w, …). Only a shift has a position for it to follow."""
    first = reader.take()
    if "t" not in reader.dialect.marks:
        raise reader.error("cycle follows the position k, so it is allowed only in a shift.", first)
    reader.expect("(")
    values = [reader.sum()]
    while reader.accept(","):
        values.append(reader.sum())
    reader.expect(")")
    if reader.has_marks(*values):
        raise reader.not_linear(first)
    with reader.building(first):
        limits.CYCLE_LENGTH.check(len(values))
    return Periodic(k, *values)
