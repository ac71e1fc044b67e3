"""The power form of an expression (Table XVI): with x = (u + 1/u)/2, T[n] is (u**n + u**-n)/2.

The forms of U, V, W and of a geometric sum have denominators that the expression itself lacks.
Where one vanishes only for special values of a free variable or of an exponent of u, both sides are
continuous and the identity extends. Any other denominator is noted in ``conditions``.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import TypeVar

import sympy
from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz

from workbench import limits
from workbench.display import words
from workbench.errors import InputError
from workbench.exact import angle_of_cosine, number
from workbench.notation import Chebyshev
from workbench.notation.poles import poles_of
from workbench.polynomials import FAMILIES
from workbench.polynomials.chebyshev import second_kind
from workbench.proof.algebra.exponents import monomials
from workbench.proof.algebra.ratio import Ratio, collect, places
from workbench.proof.algebra.ring import HALF_TURN, Outgrown, OutOfReach, Phase, Ring, is_product_of

Result = TypeVar("Result")

_SHORT_INDEX = 64  # up to which a polynomial is simply written out


def power_form(kind: str, u: Ratio, un: Ratio) -> Ratio:
    """Return the polynomial of index n from u and ``un``, which is u**n."""
    mirror = FAMILIES[kind].mirror
    assert mirror is not None
    top, bottom = mirror.power_quotient(u, un)
    return top / bottom


class PowerForms(Ring):
    """A ring together with the translation of expressions into it."""

    def __init__(self, letters: frozenset[sympy.Symbol], expressions: Iterable[sympy.Expr]) -> None:
        whole = sympy.Tuple(*expressions)
        taken = {symbol.name for symbol in whole.atoms(sympy.Symbol)}
        names = [*"uvw", *(f"u{i}" for i in range(limits.PROOF_VARIABLES.maximum + len(taken)))]
        self.names = [name for name in names if name not in taken]
        """Names for the u of each argument, which none of the expressions uses."""
        self.variables = sorted(_variables(whole) - letters, key=lambda s: (s.name != "x", s.name))
        super().__init__(letters)

    def clear(self) -> None:
        super().clear()
        self.roots = {z: sympy.Symbol(u) for z, u in zip(self.variables, self.names, strict=False)}
        """The u of each argument (u + 1/u)/2."""
        self.conditions: list[tuple[Ratio, sympy.Expr]] = []
        """Denominators that may vanish for some values of the letters."""
        self._values: dict[sympy.Expr, Ratio] = {}

    def run(self, work: Callable[[], Result]) -> Result:
        """Return ``work()``, starting it again whenever the ring had to grow."""
        while True:
            try:
                return work()
            except Outgrown:
                self.clear()
            except ZeroDivisionError:
                if not self.conditions:
                    raise
                # The divisor was shown to be 0 only where the power form holds.
                shown = words.text(self.conditions[0][1])
                raise OutOfReach(f"The power form holds only where {shown} is not 0.") from None

    def value(self, expression: sympy.Expr) -> Ratio:
        """Return the power form of ``expression``."""
        if expression not in self._values:
            self._values[expression] = self._translate(expression)
        return self._values[expression]

    def power(self, phase: Phase, times: sympy.Expr = sympy.S.One) -> Ratio:
        """Return ``phase`` to the integer power ``times``."""
        result = self.constant(1)
        for base, exponent in phase.items():
            for monomial, coefficient in monomials(exponent * times):
                result *= self._power(base, coefficient, monomial)
        return result

    def whole(self, expression: sympy.Expr) -> sympy.Expr:
        """Return ``expression``, once it is seen to be an integer for all values of the letters."""
        for monomial, coefficient in monomials(expression):
            if not (coefficient.is_Integer and is_product_of(self.letters, monomial)):
                raise OutOfReach(f"{expression} is not a polynomial with integer coefficients.")
        return expression

    def _translate(self, expression: sympy.Expr) -> Ratio:
        if expression.is_Rational:
            return self.constant(fmpq(expression.p, expression.q))
        if expression in self.variables:
            u = self.value(self.roots[expression])
            return (u + u.inverse()) / 2
        if expression.is_Symbol or expression is sympy.pi:
            return self.variable(self.place(expression))
        if expression.is_Add:
            return sum(map(self.value, expression.args), self.constant(0))
        if expression.is_Mul:
            return math.prod(map(self.value, expression.args), start=self.constant(1))
        if isinstance(expression, Chebyshev):
            return self._chebyshev(expression)
        if isinstance(expression, sympy.Sum):
            return self._sum(expression)
        if expression is sympy.I:
            return self.exponential(sympy.S.Half, HALF_TURN)
        if isinstance(expression, sympy.cos | sympy.sin | sympy.tan):
            w = self.power({sympy.E: sympy.I * expression.args[0]})
            cosine = (w + w.inverse()) / 2
            if isinstance(expression, sympy.cos):
                return cosine
            sine = (w.inverse() - w) * self.value(sympy.I) / 2
            return sine if isinstance(expression, sympy.sin) else sine * self._inverse(cosine)
        base, exponent = expression.as_base_exp()
        if base is sympy.E:
            return self.power({base: exponent})
        if expression.is_Pow and exponent.is_Integer:
            value = self.value(base)
            return (value if exponent > 0 else self._inverse(value)) ** abs(int(exponent))
        if expression.is_Pow and exponent.free_symbols:
            return self.power(self._phase_of(base), self.whole(exponent))
        if _is_algebraic(expression):
            return self.variable(self.place(expression))
        raise OutOfReach(f"{words.text(expression)} has no power form.")

    def _inverse(self, value: Ratio) -> Ratio:
        if self.is_zero(value):
            raise ZeroDivisionError("division by zero")
        return value.inverse()

    def _power(self, base: sympy.Expr, coefficient: sympy.Rational, monomial: sympy.Expr) -> Ratio:
        if base is sympy.E:
            return self.exponential(coefficient, monomial)
        if not base.is_Symbol and monomial == 1:
            limits.EXPONENT.check(abs(int(coefficient)))
        unit = self.value(base) if monomial == 1 else self.variable(self.place(base, monomial))
        return unit ** int(coefficient)

    def _phase_of(self, base: sympy.Expr) -> Phase:
        """Return ``base`` as a product of factors that are raised to a power one by one."""
        phase: Phase = {}
        for factor in sympy.Mul.make_args(base):
            root, times = factor.as_base_exp()
            if factor.is_Rational or factor is sympy.I:
                turn = sympy.S.Half if factor is sympy.I else int(bool(factor < 0))
                phase[sympy.E] = phase.get(sympy.E, 0) + turn * HALF_TURN
                root, times = abs(factor), sympy.S.One
            elif root is not sympy.E and not times.is_Integer:
                root, times = factor, sympy.S.One
            if root.free_symbols & self.letters:
                raise OutOfReach(f"A power of {words.text(root)} has letters in base and exponent.")
            if root is not sympy.E and not self.is_nonzero(self.value(root)):
                raise OutOfReach(f"The base {words.text(root)} of a power may be zero.")
            if root != 1:
                phase[root] = phase.get(root, 0) + times
        return phase

    def _require_nonzero(self, value: Ratio, phase: Phase, shown: Callable[[], sympy.Expr]) -> None:
        """Note ``value``, which is a power of ``phase`` less one, unless it is harmless."""
        if self.is_nonzero(value):
            return
        free = {self.roots[variable] for variable in self.variables}
        are_plain = all(
            base in free or base is sympy.E or (base.is_Rational and exponent.is_Integer)
            for base, exponent in phase.items()
        )
        generators = [self.generators[place] for place in self.power(phase).cancelled().places()]
        moves = any(
            each.base in free or each.monomial.free_symbols - self.letters for each in generators
        )
        if not (are_plain and moves):
            self.conditions.append((value, shown()))

    # Chebyshev polynomials

    def _chebyshev(self, node: Chebyshev) -> Ratio:
        index, z, order = self.whole(node.index), self.value(node.argument), node.order
        is_short = index.is_Integer and (z.bottom.is_one() or abs(index) <= _SHORT_INDEX)
        if not order and (not is_short or node.argument in self.variables):
            phase = self._root(node.argument)
            if node.kind == "T" or not self._is_end(node.argument, phase):
                return power_form(node.kind, self.power(phase), self.power(phase, index))
        # C_n = (ax + b)·U_(n-1) - U_(n-2), differentiated by Leibniz' rule.
        a, b = node.first
        result: Ratio = (z * a + b) * self._second_kind(index - 1, node.argument, order)
        if order:
            result += self._second_kind(index - 1, node.argument, order - 1) * (a * order)
        return result - self._second_kind(index - 2, node.argument, order)

    def _second_kind(self, index: sympy.Expr, argument: sympy.Expr, order: int) -> Ratio:
        """Return a derivative of U, by its differential equation."""
        z = self.value(argument)
        if index.is_Integer:
            return z.substituted_into(_homogeneous(int(index), order))
        phase, n = self._root(argument), self.value(index)
        u, un = self.power(phase), self.power(phase, index)
        if self._is_end(argument, phase):
            result = un * (n + 1)
            for r in range(order):
                result *= z * (n * (n + 2) - r * (r + 2)) / (2 * r + 3)
            return result
        result, gap = power_form("U", u, un), z * z - 1
        following = ((n + 1) * power_form("T", u, un * u) - z * result) / gap
        for r in range(order):
            ahead = ((n * (n + 2) - r * (r + 2)) * result - z * following * (2 * r + 3)) / gap
            result, following = following, ahead.cancelled()
        return result

    def _is_end(self, argument: sympy.Expr, phase: Phase) -> bool:
        """Return whether the argument is ±1, where the power form of U has a zero denominator."""
        if argument in self.variables:
            return False
        u = self.power(phase)
        if self.is_zero(u * u - 1):
            return True
        is_cosine = isinstance(argument, sympy.cos)
        self._require_nonzero(
            u * u - 1, phase, lambda: sympy.sin(*argument.args) if is_cosine else argument**2 - 1
        )
        return False

    def _root(self, argument: sympy.Expr) -> Phase:
        """Return a u with ``argument`` = (u + 1/u)/2."""
        if argument not in self.roots:
            if argument.is_number and _is_algebraic(argument):
                angle = angle_of_cosine(number(argument))
                if angle is not None:
                    return {sympy.E: HALF_TURN * sympy.Rational(angle)}
            z = self.value(argument).cancelled()
            if (phase := self._half_sum(z)) is not None:
                return phase
            self.roots[argument] = sympy.Symbol(self.names[len(self.roots)])
            self.relations[self.place(self.roots[argument], depends_on=argument)] = z
        return {self.roots[argument]: sympy.S.One}

    def _half_sum(self, z: Ratio) -> Phase | None:
        """Return u if z is (u + 1/u)/2 for a product u of generators, up to sign."""
        if z.top.is_constant() and z.bottom.is_one() and (z.top * z.top).is_one():
            return {sympy.E: HALF_TURN * int(not z.top.is_one())}
        if len(z.bottom) != 1 or z.top.coeffs() not in ([fmpq(1, 2)] * 2, [fmpq(-1, 2)] * 2):
            return None
        (high, low), middle = z.top.monoms(), z.bottom.monomial(0)
        if any(p + q != 2 * r for p, q, r in zip(high, low, middle, strict=True)):
            return None
        phase = self.phase({place: int(high[place] - middle[place]) for place in z.places()})
        if phase.keys() & self.letters or any(place in self.relations for place in z.places()):
            return None
        if z.top.coefficient(0) < 0:
            phase[sympy.E] = phase.get(sympy.E, 0) + HALF_TURN
        return phase

    # Sums

    def _sum(self, node: sympy.Sum) -> Ratio:
        *inner, (counter, lower, upper) = node.limits
        term = sympy.Sum(node.function, *inner) if inner else node.function
        first, stop = self.whole(lower), self.whole(upper) + 1
        value, position = self.value(term).cancelled(), self.place(counter)
        if any(shown.has(counter) for _, shown in self.conditions):
            raise OutOfReach(f"The power form of {words.text(term)} fails for some {counter}.")
        moving = [p for p in value.places() if counter in self.generators[p].letters]
        moving = [place for place in moving if place != position]
        (below, bottom), *others = collect(value.bottom, moving).items()
        are_geometric = all(self.generators[place].is_geometric(counter) for place in moving)
        if others or position in places(bottom) or not are_geometric:
            raise OutOfReach(f"The sum of {words.text(term)} is not a geometric sum.")
        for divisor in divisors_of(term):
            if divisor.has(counter):  # it has cancelled, but a term may still be 0/0
                raise OutOfReach(f"The sum divides by {words.text(divisor)}, which may be 0.")
        result = self.constant(0)
        for above, part in collect(value.top, moving).items():
            growth = self.phase({p: i - j for p, i, j in zip(moving, above, below, strict=True)})
            ratio = {base: sympy.expand_mul(times / counter) for base, times in growth.items()}
            weights = collect(part, [position])
            moments = self._moments(ratio, max(weights)[0], first, stop)
            for (degree,), weight in weights.items():
                result += moments[degree] * Ratio(weight)
        return result / Ratio(bottom)

    def _moments(
        self, phase: Phase, degree: int, first: sympy.Expr, stop: sympy.Expr
    ) -> list[Ratio]:
        """Return the sums of k**d * r**k for d up to ``degree``: telescope k**d * r**k."""
        limits.SUMMAND_DEGREE.check(degree)
        r, start, end = self.power(phase), self.value(first), self.value(stop)
        moments: list[Ratio] = []
        if self.is_zero(r - 1):
            for d in range(1, degree + 2):
                lower = sum(moment * math.comb(d, i) for i, moment in enumerate(moments))
                moments.append((end**d - start**d - lower) / d)
            return moments
        self._require_nonzero(r - 1, phase, lambda: sympy.Mul(*map(pow, phase, phase.values())) - 1)
        at_start, at_end = self.power(phase, first), self.power(phase, stop)
        for d in range(degree + 1):
            lower = sum(moment * math.comb(d, i) for i, moment in enumerate(moments))
            moments.append((end**d * at_end - start**d * at_start - r * lower) / (r - 1))
        return moments


def divisors_of(expression: sympy.Basic) -> list[sympy.Expr]:
    """Return what ``expression`` divides by, also inside its sums."""
    return [pole.base for pole in poles_of(expression) if pole.exponent.is_Rational]


def _variables(whole: sympy.Tuple) -> set[sympy.Symbol]:
    """Return the symbols to be written as (u + 1/u)/2."""
    found = set()
    for node in whole.atoms(Chebyshev):
        argument = node.argument.as_coeff_Mul()[1]
        while isinstance(argument, Chebyshev):
            argument = argument.argument
        if not node.index.is_Integer and len(argument.free_symbols) == 1:
            (symbol,) = argument.free_symbols
            if argument == symbol or (symbol.name == "x" and argument.is_polynomial(symbol)):
                found.add(symbol)
    # Inside an exponential the symbol has to stay as it is.
    for node in whole.atoms(sympy.exp, sympy.cos, sympy.sin, sympy.tan):
        found -= node.free_symbols
    return found


def _is_algebraic(expression: sympy.Expr) -> bool:
    try:
        return not expression.free_symbols and not number(expression).parameters
    except InputError:
        return False


@lru_cache(maxsize=64)
def _homogeneous(index: int, order: int) -> fmpq_mpoly:
    """Return a derivative of U at any integer index, as a form in the two parts of a quotient."""
    polynomial = second_kind(index)
    for _ in range(order):
        polynomial = polynomial.derivative()
    degree = polynomial.degree()
    coefficients = enumerate(polynomial.coeffs())
    terms: dict[tuple[int, ...], fmpz] = {(i, degree - i): c for i, c in coefficients if c}
    return fmpq_mpoly_ctx.get(("p", "q"), "lex").from_dict(terms)
