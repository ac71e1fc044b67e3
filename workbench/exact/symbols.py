"""SymPy expressions for zeros that have no closed form, and short names for them in displays."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property, lru_cache
from typing import Any

import sympy
from flint import fmpq_poly

from workbench import display
from workbench.exact.numbers import Number, centre
from workbench.exact.polynomial import x


def rounded(value: Number, bits: int) -> sympy.Expr:
    """Return a number without parameters in SymPy's floating point, whose range has no limit."""
    ball = value.enclosure(bits + 8)
    unit = sympy.Float(1, precision=bits)
    real, imaginary = (unit * sympy.Rational(centre(part)) for part in (ball.real, ball.imag))
    return real + sympy.I * imaginary


def _evaluate(zero: sympy.Expr, bits: int) -> sympy.Expr:
    # Reading an expression needs the whole layer, which in turn prints through this module.
    from workbench.exact.reading import number

    return rounded(number(zero), bits)


class RealZero(sympy.CRootOf):  # type: ignore[misc]
    """SymPy's ``CRootOf`` for a real zero, with FLINT supplying the digits."""

    is_real = True
    is_imaginary = False

    @classmethod
    def of(cls, polynomial: fmpq_poly, smaller: int) -> RealZero:
        """Return the real zero of an irreducible polynomial that has ``smaller`` below it."""
        zero: RealZero = sympy.Expr.__new__(cls)
        zero.poly = _pure_polynomial(tuple(map(int, polynomial.numer().coeffs())))
        zero.index = smaller
        return zero

    # SymPy holds expressions of different classes to be different, but these are one number.

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, sympy.CRootOf):
            return False
        return bool(self.index == other.index and self.poly == other.poly)

    def __hash__(self) -> int:
        return self._plain_hash

    @cached_property
    def _plain_hash(self) -> int:
        plain = sympy.Expr.__new__(sympy.CRootOf)
        plain.poly, plain.index = self.poly, self.index
        return hash(plain)

    def _eval_evalf(self, prec: int, **options: object) -> sympy.Expr:
        return _evaluate(self, prec)


@lru_cache(maxsize=256)
def _pure_polynomial(coefficients: tuple[int, ...]) -> sympy.PurePoly:
    return sympy.PurePoly(list(reversed(coefficients)), x)


class Zero(sympy.Expr):  # type: ignore[misc]
    """The zero at place ``index`` of the polynomial with these coefficients, highest first.

    Places follow the order of zeros, counting multiplicity. Substituting for a parameter gives the
    zero at the same place of the new polynomial, and ``sympy.N`` evaluates it.
    """

    is_commutative = True

    def __new__(cls, coefficients: Iterable[sympy.Expr], index: int) -> Any:
        return super().__new__(cls, sympy.Tuple(*coefficients), sympy.Integer(index))

    @property
    def expr(self) -> sympy.Expr:
        """The polynomial, in x."""
        return sympy.Add(*(c * x**i for i, c in enumerate(reversed(self.args[0]))))

    @property
    def is_number(self) -> bool:
        """Whether there is no free parameter."""
        return not self.free_symbols

    def _eval_evalf(self, prec: int) -> sympy.Expr | None:
        return _evaluate(self, prec) if self.is_number else None

    def _sympystr(self, printer: Any) -> str:
        return f"Zero({printer.doprint(self.expr)}, {self.args[1]})"

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        name = rf"\operatorname{{Zero}}_{{{self.args[1]}}}\left({printer._print(self.expr)}\right)"
        return name if exp is None else f"{name}^{{{exp}}}"


class Legend:
    """Gives the zeros in a display the names α0, α1, ..., and explains them underneath."""

    def __init__(self) -> None:
        self._names: dict[sympy.Expr, sympy.Symbol] = {}

    def __bool__(self) -> bool:
        return bool(self._names)

    def shorten(self, expression: sympy.Expr) -> sympy.Expr:
        """Return the expression with each zero replaced by its name."""
        for zero in sorted(expression.atoms(sympy.CRootOf, Zero) - self._names.keys(), key=str):
            self._names[zero] = sympy.Symbol(f"alpha{len(self._names)}")
        return expression.xreplace(self._names) if self._names else expression

    def _groups(self) -> dict[sympy.Expr, list[tuple[sympy.Symbol, sympy.Expr | None]]]:
        groups: dict[sympy.Expr, list[tuple[sympy.Symbol, sympy.Expr | None]]] = {}
        for zero, name in self._names.items():
            value = zero.evalf(8) if zero.is_number else None
            groups.setdefault(zero.expr, []).append((name, value))
        return groups

    def text_lines(self) -> list[str]:
        """Return one line of text for each polynomial."""
        return [
            ", ".join(f"{name}" if value is None else f"{name} ≈ {value}" for name, value in zeros)
            + f": zeros of {display.text(polynomial)}"
            for polynomial, zeros in self._groups().items()
        ]

    def latex_lines(self) -> list[str]:
        """Return LaTeX lines, short enough for a page."""
        lines = []
        for polynomial, zeros in self._groups().items():
            names = [
                display.latex(name) + ("" if value is None else rf"\approx {display.latex(value)}")
                for name, value in zeros
            ]
            lines += [r",\ ".join(names[i : i + 4]) for i in range(0, len(names), 4)]
            lines.append(rf"\text{{are zeros of }} {display.latex(polynomial)}")
        return lines
