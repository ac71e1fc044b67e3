"""The truth of a statement at concrete values, by NumPy and with none of the kernel's reasoning.

A world gives each letter a value: a number, a NumPy polynomial, an array, a ``Basis`` or a Python
function. Where the textbook leaves a term open, such as an entry outside a vector, it gets an odd
value here, so that no law can lean on it.
"""

import cmath
import itertools
import math
import operator
from functools import cache, reduce
from typing import NamedTuple

import numpy as np
import sympy
from numpy.polynomial import Polynomial

from workbench.proof import logic
from workbench.proof.logic.terms import Applied

X = Polynomial([0, 1 + 0j])
ODD = 7.25 - 3j
INTEGERS = range(-3, 6)
NUMBERS = [0, 1, -1, 2, 0.5, -1.5, 0.25, 1j, 1 - 2j, 0.75]
DEGREES = range(8)  # at which a family is seen to be orthogonal
_NODES, _GAUSS = np.polynomial.legendre.leggauss(12)
NODES = 2 * _NODES
WEIGHTS = [_GAUSS, _GAUSS * (2 + NODES), _GAUSS * np.exp(-NODES)]


class Basis(NamedTuple):
    modulus: Polynomial
    members: list[Polynomial]


def polynomial(value):
    """Return a number or a polynomial as a polynomial, without zeros at the top."""
    return (value if isinstance(value, Polynomial) else Polynomial([value + 0j])).trim(1e-9)


def is_zero(value):
    return bool(np.all(np.abs(value.coef if isinstance(value, Polynomial) else value) < 1e-7))


def padded(f, length):
    coefficients = polynomial(f).coef
    return np.concatenate([coefficients, np.zeros(length)])[:length]


def columns(vectors, length):
    return np.array(vectors, complex).reshape(len(vectors), length).T


def multiples(p, count, length):
    """Return the coefficients of p, x·p and so on, as columns."""
    return columns([padded(p * X**power, length) for power in range(count)], length)


def divides(p, f):
    count = len(polynomial(f))
    length = count + len(polynomial(p))
    system, target = multiples(p, count, length), padded(f, length)
    return is_zero(system @ np.linalg.lstsq(system, target)[0] - target)


def is_regular(matrix):
    return not is_zero(np.linalg.det(matrix))


def _remainders(polynomials, modulus):
    size = modulus.degree()
    return columns([padded(polynomial(f) % modulus, size) for f in polynomials], size)


def _in_basis(polynomials, basis):
    members = _remainders(basis.members, basis.modulus)
    return np.linalg.solve(members, _remainders(polynomials, basis.modulus))


def _of_matrix(f, matrix):
    return sum(c * np.linalg.matrix_power(matrix, at) for at, c in enumerate(polynomial(f).coef))


def _entry(array, *place):
    return array[place] if all(0 <= at < len(array) for at in place) else ODD + place[0]


HEADS = {
    "@1[#2]": _entry,
    "@1[#2,#3]": _entry,
    "diag(#1)": np.diag,
    "@1⁻¹": lambda A: np.linalg.inv(A) if is_regular(A) else A + ODD,
    "@1ᴴ": lambda A: A.conj().T,
    "@1ᵀ": np.transpose,
    "(@1 ⊙ @2)": operator.mul,
    "@1(#2)": lambda f, array: _of_matrix(f, array) if array.ndim == 2 else polynomial(f)(array),
    "@1'(#2)": lambda f, point: polynomial(f).deriv()(point),
    "[#1]_@2": lambda f, basis: _in_basis([f], basis)[:, 0],
    "φ_@2(#1)": lambda f, basis: _in_basis([f * each for each in basis.members], basis),
    "P[#1,#2]": lambda basis, zeros: columns([f(zeros) for f in basis.members], len(zeros)),
    "C[x]/@1": polynomial,
    # The rule of Gauss and Chebyshev, which is exact for these degrees.
    "∫ @1/√(1 − x²) dx over (−1, 1)": lambda f: np.dot(polynomial(f)(_COSINES[0]), _COSINES[1]),
}
_COSINES = np.polynomial.chebyshev.chebgauss(8)
_FUNCTIONS = {
    sympy.cos: cmath.cos,
    sympy.sin: cmath.sin,
    sympy.conjugate: np.conj,
    sympy.KroneckerDelta: lambda i, j: int(i == j),
}


def _begins(f, top, degree):
    given = enumerate(polynomial(f).coef)
    higher = {at: c for at, c in given if at >= degree}
    return is_zero(higher.pop(degree, 0) - top) and is_zero([*higher.values()])


def _are_coprime(f, g):
    f, g = sorted(map(polynomial, (f, g)), key=is_zero)
    return not is_zero(f) and all(abs(g(zero)) > 1e-4 for zero in f.roots())


def _is_basis(basis, modulus):
    is_same = is_zero(basis.modulus - modulus) and modulus.degree() == len(basis.members)
    return is_same and is_regular(_remainders(basis.members, modulus))


def _has_simple_zeros(p, zeros):
    p = polynomial(p)
    are_apart = not any(is_zero(a - b) for a, b in itertools.combinations(zeros, 2))
    return are_apart and not is_zero(p) and p.degree() == len(zeros) and is_zero(p(zeros))


@cache
def _are_orthogonal(family, norm, leading):
    values = np.array([family(k, NODES) for k in DEGREES])
    grams = (values * weight @ values.T - np.diag([*map(norm, DEGREES)]) for weight in WEIGHTS)
    have_degrees = all(_begins(family(k, X), leading(k), k) for k in DEGREES)
    return have_degrees and is_zero(values.imag) and any(map(is_zero, grams))


NOTIONS = {
    " is diagonal": lambda A: is_zero(A - np.diag(np.diag(A))),
    " is real": lambda A: is_zero(A.imag),
    " is an eigenvalue of ": lambda c, A: not is_regular(A - c * np.eye(len(A))),
    " has the top coefficient  at degree ": _begins,
    " and  are coprime": _are_coprime,
    " is a basis of ": _is_basis,
    " is separable with the  zeros ": _has_simple_zeros,
}
_ORTHOGONAL = (
    "the  are orthogonal polynomials with the squared norms  and the leading coefficients "
)


def name_of(pattern):
    """Return the key of a letter in a world: "a" for a number, "f(x)", "a[k]", "A" and so on."""
    return str(pattern.head.text if isinstance(pattern, Applied) else pattern).translate(_PLAIN)


_PLAIN = str.maketrans("", "", "#@123456789")


def value(term, world):
    if term.is_Symbol:
        return X if term.name == "x" else world[term.name]
    if term.is_Atom:
        return int(term) if term.is_Integer else complex(term)
    if isinstance(term, sympy.Sum | sympy.Product):
        ((counter, *ends),) = term.limits
        low, high = (value(end, world) for end in ends)
        terms = [value(term.function, world | {counter.name: at}) for at in range(low, high + 1)]
        return ODD if high < low - 1 else (sum if isinstance(term, sympy.Sum) else math.prod)(terms)
    parts = [value(part, world) for part in term.args]
    if isinstance(term, Applied) and term.head.is_fixed:
        return HEADS[term.head.text](*parts) if parts else np.eye(max(world["n"], 0))
    if isinstance(term, Applied):
        return world[name_of(term)](*parts) if parts else world[name_of(term)]
    if term.is_Add:
        return sum(parts)
    if term.is_Mul:
        return reduce(_product, parts)
    if term.is_Pow and not term.is_commutative:
        return np.linalg.matrix_power(*parts)
    if term.is_Pow:
        return 0 if is_zero(parts[0]) and parts[1] != 0 else (parts[0] + 0j) ** parts[1]
    return _FUNCTIONS[term.func](*parts)


def _product(left, right):
    are_arrays = isinstance(left, np.ndarray) and isinstance(right, np.ndarray)
    return left @ right if are_arrays else left * right


def _compares(difference, sign):
    """Return whether the difference is 0, or is not, or is a real number with this sign."""
    if sign in ("=", "!="):
        return is_zero(difference) == (sign == "=")
    if is_zero(difference):
        return "=" in sign
    return is_zero(difference.imag) and (difference.real > 0) == (">" in sign)


def _assignments(letters, world):
    """Yield the worlds that stand for all values of letters inside a law."""

    def values(letter):
        if isinstance(letter, Applied):
            assert letter.head.gives == "vector"
            return np.eye(max(world["n"], 0))
        return INTEGERS if letter.name in "jklmn" else world.get("points", NUMBERS)

    for each in itertools.product(*map(values, letters)):
        yield world | dict(zip(map(name_of, letters), each, strict=True))


def holds(statement, world, witness=None):
    """Return whether it is true. ``witness`` gives the values for "there is", from the world."""

    def true(part, world=world):
        return holds(part, world, witness)

    match statement:
        case logic.Not(inner):
            return not true(inner)
        case logic.AllOf(parts):
            return all(map(true, parts))
        case logic.Iff(left, right):
            return true(left) == true(right)
        case logic.ForAll(letters, hypotheses, conclusion):
            met = (w for w in _assignments(letters, world) if all(true(h, w) for h in hypotheses))
            return all(true(conclusion, each) for each in met)
        case logic.Exists(letters, body):
            found = dict(zip(map(name_of, letters), witness(world), strict=True))
            assert all(isinstance(found[name], int) for name in found.keys() & {*"jklmn"})
            return true(body, world | found)
        case logic.Notion(wording, None):
            name = "".join(each for each in wording if isinstance(each, str))
            terms = [each for each in wording if isinstance(each, sympy.Expr)]
            if name == _ORTHOGONAL:
                return _are_orthogonal(*(world[name_of(each)] for each in terms))
            return NOTIONS[name](*(value(each, world) for each in terms))
        case logic.Notion(_, meaning):
            return true(meaning)
    left, right = (value(side, world) for side in statement.sides)
    if statement.modulus is None:
        return _compares(left - right, statement.relation)
    return divides(value(statement.modulus, world), left - right) == (statement.relation == "=")
