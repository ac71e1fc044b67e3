"""Build expressions without letting a short text start a long computation.

Each operation first bounds what its result would come to when expanded, and refuses it past a
limit. The messages here say what is wrong; the parser adds where.
"""

from __future__ import annotations

import math
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

import sympy
from flint import acb, fmpq

from workbench import limits
from workbench.display.printers import Member
from workbench.errors import InputError
from workbench.notation.nodes import Chebyshev
from workbench.notation.tokens import FUNCTIONS
from workbench.precision import working_precision

# Enough to tell from zero any difference of numbers within the limit on digits.
_BITS = 8 * limits.DIGITS.maximum

DENOMINATORS = {
    "tan": sympy.cos, "sec": sympy.cos, "cot": sympy.sin, "csc": sympy.sin,
    "tanh": sympy.cosh, "coth": sympy.sinh,
}  # fmt: skip
"""What each function that is a quotient divides by."""
INVERSES = ("acos", "asin", "acosh", "asinh")
PIECEWISE_NODES = (
    sympy.Abs,
    sympy.Min,
    sympy.Max,
    sympy.floor,
    sympy.ceiling,
    sympy.KroneckerDelta,
)
FACTORIAL_NODES = (sympy.factorial, sympy.binomial, sympy.RisingFactorial)
DISCRETE_NODES = PIECEWISE_NODES + FACTORIAL_NODES


def number(text: str) -> sympy.Rational:
    """Return the decimal ``text`` exactly."""
    mantissa, _, exponent = text.lower().partition("e")
    limits.DIGITS.check(max(len(mantissa), len(exponent)))
    limits.DIGITS.check(len(mantissa) + abs(int(exponent or 0)))
    return sympy.Rational(*Fraction(text).as_integer_ratio())


def add(terms: Sequence[sympy.Expr]) -> sympy.Expr:
    """Return the sum of ``terms``."""
    return _checked(sympy.Add, terms)


def multiply(factors: Sequence[sympy.Expr]) -> sympy.Expr:
    """Return the product of ``factors``."""
    return _checked(sympy.Mul, factors)


def power(base: sympy.Expr, exponent: sympy.Expr) -> sympy.Expr:
    """Return ``base ** exponent``."""
    if base is sympy.E:
        return function("exp", exponent)
    if exponent.is_Rational:
        limits.EXPONENT.check(max(abs(exponent.p), exponent.q))
    else:
        _check_magnitude(exponent)
    if exponent.could_extract_minus_sign() and _is_zero(base):
        raise InputError("this divides by zero.")
    if not exponent.is_Integer:  # SymPy looks for square factors, which takes long
        limits.RADICAND_DIGITS.check(_size(base).digits)
    check_size(sympy.Pow(base, exponent, evaluate=False))
    result = sympy.Pow(base, exponent)
    if result.has(sympy.nan, sympy.zoo, sympy.oo):
        raise InputError("this power has no finite value.")
    return result


def function(name: str, argument: sympy.Expr) -> sympy.Expr:
    """Return one of the ``FUNCTIONS`` at ``argument``; cos(pi/8) stays as it is written."""
    if name == "sqrt":
        return power(argument, sympy.S.Half)
    if argument.has(sympy.pi):
        for multiple in argument.atoms(sympy.Rational):
            limits.check_angle(Fraction(multiple.p, multiple.q))
    _check_magnitude(argument, "real" if name == "exp" or name.endswith("h") else "imag")
    if name in DENOMINATORS and _is_zero(DENOMINATORS[name](argument, evaluate=False)):
        raise InputError(f"{'the tangent' if name == 'tan' else name} is infinite here.")
    return getattr(sympy, name)(argument, evaluate=argument is sympy.S.Zero)


def discrete(name: str, arguments: Sequence[sympy.Expr]) -> sympy.Expr:
    """Return a function of integers, such as Min or binomial, by its name in SymPy."""
    wanted = 1 if name in ("Abs", "floor", "ceiling", "factorial") else 2
    if len(arguments) != wanted:
        raise InputError(f"{name} takes {('one argument', 'two arguments')[wanted - 1]}.")
    kind, last = getattr(sympy, name), arguments[-1]
    if kind in PIECEWISE_NODES:
        if name != "Abs" and any(each.has(sympy.I) for each in arguments):
            raise InputError(f"{name} takes real numbers.")
        # Of anything else SymPy would compare floating-point values, or take real parts.
        terms = (term for each in arguments for term in each.as_coefficients_dict())
        is_plain = all(term.is_Symbol or term == 1 for term in terms)
        return kind(*arguments, evaluate=is_plain)
    if last.is_number:
        if not last.is_Integer or (last < 0 and name != "binomial"):
            raise InputError(f"{name} needs a natural number here, not {last}.")
        if name == "factorial" or arguments[0].is_number:
            check_size(sympy.Pow(arguments[0] + last + 1, last, evaluate=False))
        else:
            limits.SUMMAND_DEGREE.check(int(last))
    return kind(*arguments, evaluate=bool(last.is_Integer and arguments[0].is_Rational))


def derivative(
    expression: sympy.Expr, counts: Sequence[tuple[sympy.Symbol, sympy.Expr]]
) -> sympy.Expr:
    """Return the derivative of these orders in these variables, without taking it."""
    orders = [count for _, count in counts if count.is_number]
    if not all(count.is_Integer and count >= 0 for count in orders):
        raise InputError("the order of a derivative must be a natural number.")
    limits.NESTING.check(int(sum(orders)))
    taken = [(variable, count) for variable, count in counts if count != 0]
    return sympy.Derivative(expression, *taken, evaluate=False) if taken else expression


def differentiated(expression: sympy.Expr, variables: Sequence[sympy.Symbol]) -> sympy.Expr:
    """Return the derivative in each of these variables in turn, as far as SymPy can take it."""
    for variable in variables:
        expression = expression.diff(variable)
        limits.DERIVATIVE_SIZE.check(sum(1 for _ in sympy.preorder_traversal(expression)))
    return expression


def member(node: Member) -> Member:
    """Return ``node``, once its index is known to be acceptable."""
    if node.index.is_number and not node.index.is_Integer:
        raise InputError(f"the index of {node.kind} must be an integer.")
    for constant in node.index.atoms(sympy.Rational):
        limits.INDEX.check(abs(constant.p))
    check_size(node)
    return node


def check_size(expression: sympy.Expr) -> None:
    """Refuse ``expression`` if expanding it would pass a limit."""
    _size(expression)


def is_nonzero_number(expression: sympy.Expr) -> bool:
    """Return whether ``expression`` has no letter, and lies in a ball that leaves out 0."""
    if expression.free_symbols:
        return False
    with working_precision(64):
        value = _enclosure(expression)
    return bool(value.is_finite() and not value.contains(0))


def _checked(operation: type[sympy.Expr], parts: Sequence[sympy.Expr]) -> sympy.Expr:
    if len(parts) == 1:
        return parts[0]
    check_size(operation(*parts, evaluate=False))
    return operation(*parts)


@dataclass(frozen=True)
class _Size:
    """Bounds on an expression once it is expanded as a polynomial in its atoms."""

    degree: int
    terms: int
    numerator: float
    """The digits of the sum of the coefficients, over their common denominator."""
    denominator: int
    atoms: frozenset[sympy.Expr]

    @property
    def digits(self) -> float:
        return max(self.numerator, math.log10(self.denominator))


@lru_cache(maxsize=4096)
def _size(expression: sympy.Expr) -> _Size:
    size = _bound(expression)
    limits.DIGITS.check(size.digits)
    count = len(size.atoms)
    monomials = math.comb(size.degree + count, count) if min(size.degree, count) < 64 else math.inf
    terms = int(min(size.terms, monomials))
    limits.TERMS.check(terms)
    limits.INDEX.check(size.degree)
    return _Size(size.degree, terms, size.numerator, size.denominator, size.atoms)


def _bound(expression: sympy.Expr) -> _Size:
    if expression.is_Rational:
        return _Size(0, 1, math.log10(abs(expression.p) or 1), expression.q, frozenset())
    if expression.is_Add or expression.is_Mul:
        return _combined([_size(part) for part in expression.args], is_sum=expression.is_Add)
    if expression.is_Pow:
        constant = expression.exp.as_coeff_Add()[0]
        if constant.is_Rational and (times := abs(constant.p) // constant.q):
            base = _size(expression.base)
            limits.EXPONENT.check(times)
            return _repeated(base, times, base.terms, base.numerator)
    if isinstance(expression, Chebyshev) and expression.index.is_Integer:
        at = _size(expression.argument)
        growth = at.digits + math.log10(1 + math.sqrt(2))
        return _repeated(at, abs(int(expression.index)), at.terms + 1, growth)
    return _Size(1, 1, 0, 1, frozenset([expression]))


def _combined(parts: list[_Size], *, is_sum: bool) -> _Size:
    atoms = frozenset().union(*(part.atoms for part in parts))
    denominator = 1
    for part in parts:
        common = math.gcd(denominator, part.denominator) if is_sum else 1
        denominator *= part.denominator // common
        limits.DIGITS.check(math.log10(denominator))
    degrees, terms = [part.degree for part in parts], [part.terms for part in parts]
    if not is_sum:
        digits = sum(part.numerator for part in parts)
        return _Size(sum(degrees), math.prod(terms), digits, denominator, atoms)
    scaled = [part.numerator + math.log10(denominator // part.denominator) for part in parts]
    largest = max(scaled)
    digits = largest + math.log10(sum(10 ** (each - largest) for each in scaled))
    return _Size(max(degrees), sum(terms), digits, denominator, atoms)


def _repeated(base: _Size, times: int, choices: int, digits: float) -> _Size:
    """Bound a product of ``times`` equal factors, each a sum of ``choices`` terms."""
    limits.DIGITS.check(times * math.log10(base.denominator))
    terms = math.comb(times + choices - 1, times)
    return _Size(base.degree * times, terms, digits * times, base.denominator**times, base.atoms)


def _check_magnitude(exponent: sympy.Expr, part: str = "real") -> None:
    with working_precision(64):
        value = abs(getattr(_enclosure(exponent), part))
    if value.is_finite():
        limits.EXPONENT.check(float(value.lower()))


def is_negative_number(expression: sympy.Expr) -> bool:
    """Return whether ``expression`` seems to be a negative number. This only ever refuses input."""
    with working_precision(64):
        value = _enclosure(expression)
        return not expression.free_symbols and value.real < 0 and 0 in value.imag


def _is_zero(expression: sympy.Expr) -> bool:
    """Return whether ``expression`` cannot be told from zero. This only ever refuses input."""
    for bits in (64, _BITS):
        with working_precision(bits):
            value = _enclosure(expression)
            if not value.is_finite() or not value.contains(0):
                return False
    return True


def _enclosure(expression: sympy.Expr) -> acb:
    """Return a ball around the value, with each letter at an arbitrary point in (1, 2)."""
    if expression.is_Rational:
        return acb(fmpq(expression.p, expression.q))
    if expression.is_Symbol:
        return 1 + acb(fmpq(zlib.crc32(expression.name.encode()), 2**32 + 15))
    if expression.is_Atom:
        constants = {sympy.I: acb(0, 1), sympy.pi: acb.pi(), sympy.E: acb(1).exp()}
        return constants.get(expression, acb("nan"))
    name = type(expression).__name__
    if name not in ("Add", "Mul", "Pow", *FUNCTIONS):
        return acb("nan")
    parts = [_enclosure(part) for part in expression.args]
    if name == "Pow":
        return parts[0] ** parts[1]
    if name in ("Add", "Mul"):
        return sum(parts, acb(0)) if name == "Add" else math.prod(parts, start=acb(1))
    value: acb = getattr(parts[0], name)()
    return value
