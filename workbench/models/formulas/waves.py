"""Sums of Chebyshev polynomials of one kind, whose indices are i plus a constant, or constants.

At z = cos θ, each member of a kind is a wave over one function f(θ): U_i is sin (i+1)θ / sin θ. So
such a sum is a sum of waves over f. It has fewest terms in the kind that suits its symmetry: the sum
U_i - U_(i-1) is V_i. One term alone has its zeros in closed form.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction

import sympy

from workbench.exact import ONE, Number, Polynomial, Rational, Vector, combination
from workbench.models.formulas import written
from workbench.notation import KINDS
from workbench.polynomials import FAMILIES, Mirror

_HALF = Rational(1, 2)


@dataclass(frozen=True, eq=False)
class Waves:
    """Σ moving[j]·K_(i+j) + fixed(z), where K is the ``kind``."""

    kind: str
    moving: Vector
    fixed: Polynomial = field(default_factory=Polynomial)

    @staticmethod
    def of(first: Polynomial, second: Polynomial, fixed: Polynomial, kinds: str = "TVWU") -> Waves:
        """Return first·U_i + second·U_(i-1) + fixed, in the first of the kinds that can write it."""
        terms = combination([(ONE, _times_member(first, 0)), (ONE, _times_member(second, -1))])
        found = ((kind, _in_kind(terms, kind)) for kind in kinds)
        return next(Waves(kind, moving, fixed) for kind, moving in found if moving is not None)

    @property
    def mirror(self) -> Mirror:
        """The symmetry of the kind, which says what its wave is."""
        mirror = FAMILIES[self.kind].mirror
        assert mirror is not None
        return mirror

    @property
    def top(self) -> int:
        """The highest index, less i."""
        return max(self.moving)

    @property
    def is_single(self) -> bool:
        """Whether this is a multiple of one polynomial K_(i+j)."""
        return len(self.moving) == 1 and not self.fixed

    @property
    def fixed_terms(self) -> Vector:
        """The fixed part as a sum of K_j."""
        rest, terms = self.fixed, {}
        while rest:
            member = FAMILIES[self.kind][rest.degree]
            terms[rest.degree] = c = rest.leading / member.leading
            rest -= member * c
        return terms

    def coefficient(self, lag: int) -> Polynomial:
        """Return the factor of U_i (lag 0) or of U_(i-1) (lag 1): K_(i+j) is K_j·U_i - K_(j-1)·U_(i-1)."""
        members = (FAMILIES[self.kind][j - lag] * c for j, c in self.moving.items())
        return sum(members, Polynomial()) * (-1) ** lag

    def scaled(self, factor: Number) -> Waves:
        """Return a multiple."""
        return Waves(self.kind, combination([(factor, self.moving)]), self.fixed * factor)

    def primitive(self) -> Waves:
        """Return the multiple whose highest term has the least that clears every denominator."""
        monic, multiple = self.scaled(self.moving[self.top].inverse()), ONE
        for c in (*monic.moving.values(), *monic.fixed.coefficients):
            multiple *= written.denominator(c * multiple)
        return monic.scaled(multiple)

    def polynomial(self, i: sympy.Expr, z: sympy.Expr) -> sympy.Expr:
        """Return the sum in Chebyshev form."""
        K = KINDS[self.kind]
        terms = [(c, K(i + j, z)) for j, c in self.moving.items()]
        terms += [(c, K(j, z) if j else sympy.S.One) for j, c in self.fixed_terms.items()]
        return written.combination(terms)

    def scaling(self, theta: sympy.Expr) -> sympy.Expr:
        """Return f(θ)."""
        return wave(self.mirror.sign, self.mirror.offset, theta)

    def wave(self, i: sympy.Expr, theta: sympy.Expr) -> sympy.Expr:
        """Return f(θ) times the sum at z = cos θ."""
        indices = [(c, i + j) for j, c in self.moving.items()]
        indices += [(c, sympy.Integer(j)) for j, c in self.fixed_terms.items()]
        sign, offset = self.mirror.sign, self.mirror.offset
        return written.combination((c, wave(sign, at + offset, theta)) for c, at in indices)

    def at_edge(self, i: sympy.Expr, edge: int) -> sympy.Expr:
        """Return the sum at z = ±1, where K_i is (±1)**i times a linear function of i."""
        slope = FAMILIES[self.kind][1](edge) * edge - 1
        signed = {j: c * edge ** (j % 2) for j, c in self.moving.items()}
        constant = sum((c * (slope * j + 1) for j, c in signed.items()), Rational(0))
        linear = written.times(slope * sum(signed.values()), i) + written.tidy(constant)
        return sympy.Integer(edge) ** i * linear + written.tidy(self.fixed(edge))


def wave(sign: int, frequency: sympy.Expr | Fraction, theta: sympy.Expr) -> sympy.Expr:
    """Return the cosine (+1) or the sine (-1) of a multiple of θ."""
    return (sympy.cos if sign > 0 else sympy.sin)(frequency * theta)


def _times_member(polynomial: Polynomial, index: int) -> Vector:
    """Return polynomial(z)·U_index as a sum of U's, by z·U_j = (U_(j-1) + U_(j+1))/2."""
    terms: Vector = {}
    for c in reversed(polynomial.coefficients):
        neighbours = [(_HALF, {j + step: v for j, v in terms.items()}) for step in (-1, 1)]
        terms = combination([*neighbours, (c, {index: ONE})])
    return terms


def _in_kind(terms: Vector, kind: str) -> Vector | None:
    """Return a sum of U's as a finite sum of another kind, if it is one, by long division."""
    first = FAMILIES[kind][1]
    # K_j = K_1·U_(j-1) - U_(j-2)
    member = combination([(ONE, _times_member(first, -1)), (-ONE, {-2: ONE})])
    quotient, lowest = {}, min(terms, default=0) - min(member)
    while terms and (j := max(terms)) >= lowest:
        quotient[j] = c = (terms[j] / member[0]).simplified()
        terms = combination([(ONE, terms), (-c, {j + at: v for at, v in member.items()})])
    return None if terms else quotient
