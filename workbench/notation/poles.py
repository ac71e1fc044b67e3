"""The places where an expression may divide by zero.

SymPy cancels as it builds, so k/k and 0*tan(x) lose their poles on sight, and so does n*sum(1/k)
once n is 0. The poles are therefore kept beside the expression, from the moment it is read.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import sympy

from workbench.notation.arithmetic import DENOMINATORS
from workbench.notation.nodes import ITERATED, variables_of
from workbench.notation.recurrent import Definition, Recurrent
from workbench.notation.substitution import substitute
from workbench.stored import Storable


@dataclass(frozen=True)
class Pole(Storable):
    """``base**exponent``, which has no value where the base is 0 and the exponent negative."""

    base: sympy.Expr
    exponent: sympy.Expr = sympy.S.NegativeOne
    sums: tuple[sympy.Tuple, ...] = ()
    """The counter and limits of each sum whose counter it holds, the outermost first."""

    @property
    def is_divisor(self) -> bool:
        """Whether this is a plain division, outside any sum."""
        return not self.sums and bool(self.exponent.is_Rational)

    @property
    def symbols(self) -> set[sympy.Symbol]:
        """The free symbols."""
        free = set(self.base.free_symbols | self.exponent.free_symbols)
        for counter, lower, upper in reversed(self.sums):
            free = (free - {counter}) | lower.free_symbols | upper.free_symbols
        return free

    def within(self, counter: sympy.Symbol, lower: sympy.Expr, upper: sympy.Expr) -> Pole:
        """Return the pole of a sum whose term has this one."""
        if counter not in self.symbols:
            return self
        return Pole(self.base, self.exponent, (sympy.Tuple(counter, lower, upper), *self.sums))

    def at(self, values: Mapping[sympy.Symbol, sympy.Expr]) -> Pole:
        """Return the pole with ``values`` for its free letters."""
        free, sums = dict(values), []
        for counter, *ends in self.sums:
            sums.append(sympy.Tuple(counter, *(substitute(end, free) for end in ends)))
            free.pop(counter, None)
        return Pole(substitute(self.base, free), substitute(self.exponent, free), tuple(sums))

    def renamed(self, names: Mapping[sympy.Expr, sympy.Expr]) -> Pole:
        """Return the pole with other symbols, also for its counters."""
        sums = tuple(limit.xreplace(names) for limit in self.sums)
        return Pole(self.base.xreplace(names), self.exponent.xreplace(names), sums)


def is_never_zero(expression: sympy.Expr) -> bool:
    """Return whether ``expression`` is e, I, a fraction other than 0, or a power of one."""
    base = expression if expression.is_Rational else expression.as_base_exp()[0]
    return bool(base in (sympy.E, sympy.I) or (base.is_Rational and base != 0))


def poles_of_power(base: sympy.Expr, exponent: sympy.Expr) -> list[Pole]:
    """Return the pole of ``base**exponent``, unless it plainly has none."""
    if is_never_zero(base) or (exponent.is_Rational and exponent >= 0):
        return []
    return [Pole(base) if exponent.is_Rational else Pole(base, exponent)]


def poles_of_function(name: str, argument: sympy.Expr) -> list[Pole]:
    """Return the pole of a quotient such as the tangent."""
    return [Pole(DENOMINATORS[name](argument))] if name in DENOMINATORS else []


def poles_of(expression: sympy.Basic) -> Iterator[Pole]:
    """Yield the poles that can still be seen in ``expression``, the inner ones first.

    >>> k, n = sympy.symbols("k n")
    >>> [(pole.base, pole.sums) for pole in poles_of(sympy.Sum(1 / (k * n), (k, 1, n)))]
    [(k, ((k, 1, n),)), (n, ())]
    """
    if isinstance(expression, ITERATED):
        poles = list(poles_of(expression.function))
        for limit in expression.limits:
            poles = [*(pole.within(*limit) for pole in poles), *poles_of(limit)]
        yield from poles
        return
    for part in expression.args:
        yield from poles_of(part)
    if isinstance(expression, sympy.Derivative):
        yield from _branch_points(expression)
    elif len(expression.args) == 1:
        yield from poles_of_function(type(expression).__name__, *expression.args)
    elif expression.is_Pow:
        yield from poles_of_power(*expression.args)


def poles_of_definition(sequence: Definition) -> list[Pole]:
    """Return where the recurrence or a first value divides by a parameter, or by x."""
    given = sympy.Tuple(*sequence.initial, *sequence.coefficients, sequence.forcing)
    first, *_, last = sequence.coefficients
    ends = sympy.numer(first * last if sequence.is_two_sided else last)
    poles = dict.fromkeys((*poles_of(given), *map(Pole, sympy.Mul.make_args(ends))))
    return [pole for pole in poles if pole.base.has(*sequence.variables)]


def poles_of_member(member: Recurrent, counter: sympy.Symbol) -> list[Pole]:
    """Return the poles of the steps that lead to ``member``, which the ``counter`` numbers."""
    sequence = member.definition
    start, place = sympy.Integer(sequence.start), member.index - sequence.start
    values = member.values | {sequence.position: counter}
    if place.is_Integer and 0 <= place < sequence.order:
        return [pole.at(values) for pole in poles_of(sequence.initial[place])]
    walks = [(start, member.index - sequence.order)]
    if sequence.is_two_sided:
        walks.append((member.index, start - 1))
    poles = (pole.at(values) for pole in poles_of_definition(sequence))
    return [pole.within(counter, *walk) for pole in poles for walk in walks]


def _branch_points(derivative: sympy.Derivative) -> Iterator[Pole]:
    """Yield the places where a root or an inverse function has no derivative."""
    nodes = derivative.atoms(sympy.Pow, sympy.acos, sympy.asin, sympy.acosh, sympy.asinh)
    for node in sorted(nodes, key=sympy.default_sort_key):
        inner = node.args[0]
        if not inner.has(*variables_of(derivative)):
            continue
        if not node.is_Pow:
            yield Pole(inner**2 + 1 if isinstance(node, sympy.asinh) else inner**2 - 1)
        elif sympy.denom(sympy.together(node.exp)) != 1:
            yield Pole(inner)
