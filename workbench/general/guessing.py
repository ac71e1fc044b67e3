"""Eigenvalues as a formula in k and n, guessed from a few sizes and checked at more.

Two patterns are tried. The eigenvalues may be a polynomial of degree two in k and in n, as those of
the Kac, Krawtchouk and Hahn matrices are. Or they may be those of a constant shift between two
mirrors, as they are when only the marks have been rescaled. Neither is proved for every n.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import islice, permutations, product
from math import prod
from typing import NamedTuple

import sympy

from workbench.errors import InputError, Undecided
from workbench.exact import Number, Polynomial, X, factor, number, roots_of
from workbench.models import LineModel
from workbench.models.core.shift import POSITION as k
from workbench.models.core.shift import SIZE
from workbench.models.formulas import Problem, written
from workbench.trigonometric import DTT, KINDS

_FITTED = 3  # sizes, which determine a polynomial of degree two in n
_FURTHER = 4  # sizes, at which a guess can fail
_FARTHEST_EXCEPTION = 16
_FEWEST_ZEROS = 4  # so that a parabola through them is no accident


class Pattern(NamedTuple):
    """Eigenvalue k, and the sizes at which the formula has been compared with p."""

    eigenvalue: sympy.Expr
    polynomials: dict[int, Polynomial]
    in_size: sympy.Expr
    """The same formula in the size itself."""

    def is_right_at(self, n: int) -> bool:
        """Decide whether the formula gives all the zeros of p at one of the sizes."""
        zeros = (
            self.in_size.xreplace({SIZE: sympy.Integer(n), k: sympy.Integer(at)}) for at in range(n)
        )
        return prod((X - number(zero) for zero in zeros), start=X**0) == self.polynomials[n]


def pattern_of(problem: Problem, at: Callable[[int], LineModel], sizes: Iterator[int]) -> Pattern:
    """Return the eigenvalues of the models ``at`` these sizes, if they follow a pattern."""
    polynomials: dict[int, Polynomial] = {}

    def derived(n: int) -> Polynomial:
        try:
            return polynomials.setdefault(n, at(n).exact_polynomial.monic())
        except InputError as error:
            raise Undecided(
                f"No pattern of the eigenvalues was sought. At n = {n}: {error}"
            ) from None

    large = (n for n in sizes if derived(n).degree >= _FEWEST_ZEROS)
    fitted = {n: polynomials[n] for n in islice(large, _FITTED)}
    beyond = _beyond_every_exception(problem)
    further = list(islice(sizes, _FURTHER + max(0, beyond - max(fitted))))
    for guess in (*_parabolas(fitted, _scale(problem)), *_cosines(problem)):
        pattern = Pattern(guess.xreplace({SIZE: problem.size}), polynomials, guess)
        if all(map(pattern.is_right_at, fitted)):
            polynomials |= {n: derived(n) for n in further}
            if all(map(pattern.is_right_at, polynomials)):
                return pattern
    raise Undecided(
        "The eigenvalues follow no pattern that is known here. They are the zeros of `polynomial`."
    )


def _beyond_every_exception(problem: Problem) -> int:
    """Return a size that holds each position which a coefficient singles out, or is zero at."""
    coefficients = sympy.Tuple(*problem.shift.coefficients.values())
    cases = coefficients.atoms(sympy.KroneckerDelta, sympy.Eq)
    positions = [abs(int(each)) for case in cases for each in case.atoms(sympy.Integer)]
    degrees = [sympy.degree(c, k) for c in map(sympy.numer, coefficients) if c.is_polynomial(k)]
    beyond = int(max([0, *positions, *degrees]))
    if beyond > _FARTHEST_EXCEPTION:
        raise Undecided(
            f"The shift changes at position {beyond}, which is past the sizes that are compared."
        )
    return beyond


def _scale(problem: Problem) -> sympy.Expr:
    """Return the denominator in n alone that the coefficients have."""
    below = (sympy.denom(sympy.factor(c)) for c in problem.shift.coefficients.values())
    parts = [
        part for each in below for part in sympy.Mul.make_args(each) if part.free_symbols == {SIZE}
    ]
    return sympy.lcm([1, *parts])


def _parabolas(polynomials: dict[int, Polynomial], scale: sympy.Expr) -> list[sympy.Expr]:
    """Return the polynomials in k and n that give the zeros times the scale, the shortest first."""
    guesses = []
    for fits in product(*map(_parabolas_in_k, polynomials.values())):
        powers = zip(*fits, strict=True)
        points = (
            [
                (n, written.tidy(value) * scale.subs(SIZE, n))
                for n, value in zip(polynomials, c, strict=True)
            ]
            for c in powers
        )
        terms = (sympy.interpolate(each, SIZE) * k**j for j, each in enumerate(points))
        guesses.append(sympy.factor(sympy.Add(*terms).expand()))

    def preference(guess: sympy.Expr) -> tuple[int, bool]:
        falls = guess.expand().coeff(k).could_extract_minus_sign()
        return len(sympy.Add.make_args(guess.expand())), not falls

    return [guess / scale for guess in sorted(guesses, key=preference)]


def _parabolas_in_k(p: Polynomial) -> list[tuple[Number, Number, Number]]:
    """Return the coefficients of each parabola whose values at k = 0, 1, … are the zeros of p."""
    if any(part.degree > 2 for part, _, _ in factor(p)):
        return []
    zeros = [root.value for root in roots_of(p) for _ in range(root.multiplicity)]
    found = []
    for first, second, third in permutations(zeros, 3):
        curve = (third - 2 * second + first) / 2
        fit = first, second - first - curve, curve
        values = (fit[0] + fit[1] * at + curve * at**2 for at in range(p.degree))
        if fit not in found and _is_rearrangement(values, zeros):
            found.append(fit)
    return found


def _is_rearrangement(values: Iterator[Number], zeros: list[Number]) -> bool:
    left = list(zeros)
    for value in values:
        if value not in left:
            return False
        left.remove(value)
    return True


def _cosines(problem: Problem) -> list[sympy.Expr]:
    """Return the spectra of the DTTs, if far from the ends the shift is a rescaled constant one."""
    far = sympy.Dummy(integer=True, positive=True)
    a, b, c = (problem.shift.coefficients.get(j, sympy.S.Zero) for j in (-1, 0, 1))
    centre, square = (sympy.factor(v.subs(k, far + 2)) for v in (b, a.subs(k, k + 1) * c))
    if square == 0 or sympy.Tuple(centre, square).has(far):
        return []
    angles = dict.fromkeys(DTT(*mirrors).angle(k, SIZE) for mirrors in product(KINDS, repeat=2))
    return [centre + 2 * sympy.sqrt(square) * sympy.cos(sympy.pi * angle) for angle in angles]
