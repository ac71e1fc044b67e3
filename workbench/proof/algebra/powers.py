"""The translation of an expression into the ring: arithmetic, powers, roots and waves.

Circular and hyperbolic functions are written with exponentials. A square root is a generator w with
the one relation w² = z. So whatever is shown of it holds on both of its branches.
"""

from __future__ import annotations

from collections.abc import Iterable

import sympy
from flint import fmpq
from sympy.functions.elementary.hyperbolic import HyperbolicFunction
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from workbench import limits
from workbench.display import words
from workbench.notation import Chebyshev, Recurrent
from workbench.notation.arithmetic import FACTORIAL_NODES, PIECEWISE_NODES
from workbench.notation.nodes import ITERATED
from workbench.proof.algebra import chebyshev, factorials, sequences, sums
from workbench.proof.algebra.exponents import monomials
from workbench.proof.algebra.piecewise import settled
from workbench.proof.algebra.ratio import Ratio
from workbench.proof.algebra.region import Region
from workbench.proof.algebra.ring import HALF_TURN, OutOfReach, Phase, Role
from workbench.proof.algebra.translation import Translation, product

# Each function as a quotient of the cosine, the sine and 1. The hyperbolic ones end in h.
_WAVES = {"cos": "c1", "sin": "s1", "tan": "sc", "cot": "cs", "sec": "1c", "csc": "1s"}
_WAVE_NODES = (TrigonometricFunction, HyperbolicFunction)


class PowerForms(Translation):
    """A ring together with the translation of these expressions into it."""

    def __init__(self, region: Region, expressions: Iterable[sympy.Expr]) -> None:
        whole = sympy.Tuple(*expressions)
        taken = {symbol.name for symbol in whole.atoms(sympy.Symbol)}
        names = [*"uvw", *(f"u{i}" for i in range(limits.PROOF_VARIABLES.maximum + len(taken)))]
        variables = sorted(
            _variables(whole) - region.letters, key=lambda s: (s.name != "x", s.name)
        )
        self._has_pieces = whole.has(*PIECEWISE_NODES)
        super().__init__(region, variables, [name for name in names if name not in taken])

    def translate(self, expression: sympy.Expr) -> Ratio:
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
            return product(self, map(self.value, expression.args))
        if self._has_pieces and (piece := settled(expression, self.region_of)) != expression:
            return self.value(piece)
        return self._function(expression)

    def _function(self, expression: sympy.Expr) -> Ratio:
        if isinstance(expression, Chebyshev):
            return chebyshev.value(self, expression)
        if isinstance(expression, Recurrent):
            return sequences.value(self, expression)
        if isinstance(expression, ITERATED):
            return sums.value(self, expression)
        if isinstance(expression, FACTORIAL_NODES):
            return factorials.value(self, expression)
        if expression is sympy.I:
            return self.exponential(sympy.S.Half, HALF_TURN)
        if isinstance(expression, _WAVE_NODES) and expression.func.__name__[:3] in _WAVES:
            return self._wave(expression)
        base, exponent = expression.as_base_exp()
        if base is sympy.E:
            return self.power({base: exponent})
        if expression.is_Pow and exponent.is_Integer:
            value = self.value(base)
            return (value if exponent > 0 else self.reciprocal(value)) ** abs(int(exponent))
        if expression.is_Pow and exponent.free_symbols:
            return self._symbolic_power(base, exponent)
        if chebyshev.is_algebraic(expression):
            return self.variable(self.place(expression))
        if expression.is_Pow and exponent.is_Rational:
            root = self._root(base, exponent.q)
            return (root if exponent > 0 else self.reciprocal(root)) ** abs(int(exponent.p))
        raise OutOfReach(f"{words.text(expression)} has no power form.")

    def _wave(self, node: sympy.Expr) -> Ratio:
        name = node.func.__name__
        if name[3:] not in ("", "h"):
            raise OutOfReach(f"{words.text(node)} has no power form.")
        unit = sympy.S.One if name.endswith("h") else sympy.I
        w = self.power({sympy.E: unit * node.args[0]})

        def part(letter: str) -> Ratio:
            if letter == "s":
                return (w - w.inverse()) * self.value(1 / unit) / 2
            return (w + w.inverse()) / 2 if letter == "c" else self.constant(1)

        top, bottom = tuple(_WAVES[name[:3]])
        return part(top) if bottom == "1" else part(top) * self.reciprocal(part(bottom))

    def _root(self, radicand: sympy.Expr, degree: int) -> Ratio:
        """Return the principal root. Factors that the range makes positive get their own."""
        if radicand.free_symbols and radicand.free_symbols <= self.letters:
            powers = [each.as_base_exp() for each in sympy.Mul.make_args(sympy.factor(radicand))]
            are_positive = all(n.is_Integer and self.region_of(z).implies(z) for z, n in powers)
            if are_positive and powers != [(radicand, 1)]:
                roots = ((self.value(z ** sympy.Rational(1, degree)), int(n)) for z, n in powers)
                return product(self, (root**n for root, n in roots))
        content, rest = radicand.primitive()
        if content != 1 and rest.is_Add:  # which is positive
            return self.value(content ** sympy.Rational(1, degree)) * self._root(rest, degree)
        z = self.value(radicand).cancelled()
        written = sympy.Pow(radicand, sympy.Rational(1, degree), evaluate=False)
        place = self.place(written, role=Role.ROOT, name=(sympy.expand(radicand), degree))
        self.relations.setdefault(place, z.bottom * self.context.gen(place) ** degree - z.top)
        return self.variable(place)

    def _symbolic_power(self, base: sympy.Expr, exponent: sympy.Expr) -> Ratio:
        coefficients = [coefficient for _, coefficient in monomials(exponent)]
        if all((2 * c).is_Integer for c in coefficients) and any(c.q == 2 for c in coefficients):
            # With the principal root, z**(n + 1/2) is z**n·√z and z**(n/2) is (√z)**n.
            halves = sympy.Add(*(m for m, c in monomials(exponent) if c.q == 2))
            root = sympy.sqrt(base)
            odd = (
                self.value(root)
                if halves == 1
                else self.power(self._phase_of(root), self.whole(halves))
            )
            return odd * self.value(base ** sympy.expand(exponent - halves / 2))
        return self.power(self._phase_of(base), self.whole(exponent))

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
            for prime, count in _primes(root):
                phase[prime] = phase.get(prime, 0) + times * count
        return phase


def _primes(root: sympy.Expr) -> list[tuple[sympy.Expr, int]]:
    """Return a small fraction as powers of primes, so that 4**n is the square of 2**n."""
    if not root.is_Rational or max(root.p, root.q) > 10**6:
        return [(root, 1)]
    return [(sympy.Integer(prime), count) for prime, count in sympy.factorrat(root).items()]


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
    for node in whole.atoms(sympy.exp, *_WAVE_NODES):
        found -= node.free_symbols
    return found
