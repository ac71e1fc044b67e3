"""All the eigenvalues, from p as a product.

The premises say that p is a constant, times Π (x - α) over the isolated eigenvalues, times g(z),
where z is a polynomial in x. The other eigenvalues come in bands, each of which lists all the x at
which z has some values. It remains to see that these values are the zeros of g. Put z = cos θ, or
z = exp(-jθ) if the shift only moves on. Up to a constant, the polynomial with a band's N zeros is

=========================================== ====================================================
θ_k = (k + s)·π/L, where L = N - 1 + s + e, wave(Lθ) · sin(θ/2)**(1 - 2s) · cos(θ/2)**(1 - 2e);
and s and e are 0, 1/2 or 1                 the wave is cos if s = 1/2, and otherwise sin
w_k = r·exp(-jθ_k) in steps of 2π/N, and    cos Nθ - (w**N + w**-N)/2
z = (w + 1/w)/2
the same with z = w                         z**N - w**N
a secular equation                          that equation, over sin(θ/2) if it is odd about 0,
                                            and over cos(θ/2) if it is odd about π
=========================================== ====================================================

So g has to be the product of these. The counts add up to n, which gives a secular equation its own.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import sympy
from sympy import I, cos, exp, pi, sin

from workbench.display import Words
from workbench.display.words import listed
from workbench.exact import x
from workbench.general.methods.determinant import Determinant
from workbench.general.methods.letters import UNSOLVED, polynomial_of
from workbench.general.methods.line import P_OF_X, OnLine, required
from workbench.models.core.shift import POSITION as k
from workbench.models.formulas import Branch
from workbench.notation import Chebyshev
from workbench.proof import Proof
from workbench.stored import Storable

_HALF = sympy.S.Half


@dataclass(frozen=True)
class Band(Storable):
    """Branches with the same angles: one for each x at which z has its value there."""

    branches: tuple[Branch, ...]
    radius: sympy.Expr | None = None
    """The r of points on a circle."""
    remainder: tuple[sympy.Expr, sympy.Expr] | None = None
    """E₀ and E₁, if the angles tell the two x apart: g·sin θ is E₀ + x·E₁ where z = cos θ."""


@dataclass(frozen=True)
class Zeros(OnLine):
    """That the branches list each zero of p as often as it is one."""

    determinant: Determinant
    isolated: tuple[Branch, ...]
    bands: tuple[Band, ...]
    z: sympy.Expr
    moving: sympy.Expr
    """g, with x for its variable. Under a ``remainder``, it is g(z) itself."""
    constants: tuple[sympy.Expr, sympy.Expr]
    """p over its factors, and g over its own."""

    @property
    def branches(self) -> tuple[Branch, ...]:
        """The spectrum."""
        return (*self.isolated, *(branch for band in self.bands for branch in band.branches))

    @property
    def rest(self) -> sympy.Expr:
        """The factor of p whose zeros are the bands."""
        is_in_x = any(band.remainder for band in self.bands)
        return self.moving if is_in_x else self.moving.xreplace({x: self.z})

    def claim(self) -> Words:
        return "has the eigenvalues ", listed((b.sentence() for b in self.branches), "; ")

    def premises(self) -> Iterator[Proof]:
        line, theta = self.line, self.line.theta
        yield from required(self._has_shape(), "The branches have the form of a spectrum.")
        yield from self.determinant.premises()
        for polynomial in (self.z, self.moving):
            yield from line.is_polynomial(polynomial)
        fixed = product((branch.eigenvalue, branch.count) for branch in self.isolated)
        whole = self.constants[0] * fixed * self.rest
        yield from line.holds(("The factors of ", P_OF_X), self.determinant.polynomial, whole)
        total = sympy.Add(*(branch.count for branch in self.branches))
        yield from line.holds("The counts add up", total, line.size)
        for band in self.bands:
            yield from self._two_bands(band) if band.remainder else self._points(band)
        for case in self._by_parity():
            yield from (case.line.is_natural(branch.count) for branch in case.branches)
            if not any(band.remainder for band in self.bands):
                waves = [case._wave(band) for band in case.bands]
                yield from (premise for _, premises in waves for premise in premises)
                factors = sympy.Mul(case.constants[1], *(wave for wave, _ in waves))
                halves = (sin(theta / 2), cos(theta / 2))
                below = sympy.denom(factors).as_independent(*halves, as_Add=False)[1]
                moving = case.moving.xreplace({x: self._level(theta)})
                label = "The angles are the zeros of the factor that moves"
                yield from case.line.holds(label, below * moving, below * factors)

    def _has_shape(self) -> bool:
        theta, l = self.line.theta, self.line.l
        fixed = [(b.eigenvalue, b.count) for b in self.isolated]
        open_ones = [band for band in self.bands if band.branches[0].equation is not None]
        return (
            self.determinant.line == self.line
            and all(b.equation is None for b in self.isolated)
            and sympy.Tuple(*fixed, self.constants).free_symbols.isdisjoint({x, k, l, theta})
            and not sympy.Tuple(self.z, self.moving).has(k, l, theta)
            and all(
                len({(b.count, b.equation, b.angle) for b in e.branches}) == 1 for e in self.bands
            )
            and len(open_ones) <= 1
            and all(band.branches[0].angle == theta for band in open_ones)
            and all(
                band in open_ones and not self.bands[1:] for band in self.bands if band.remainder
            )
        )

    def _by_parity(self) -> Iterator[Zeros]:
        """Yield the formulas for an even and an odd letter, if a count depends on that."""
        line, letter = self.line, self.line.letter
        if not any(branch.count.has(sympy.floor) for branch in self.branches):
            yield self
            return
        for parity in (0, 1):

            def placed(formula: sympy.Expr | None, parity: int = parity) -> sympy.Expr:
                return formula and line.whole(
                    formula.xreplace({letter: 2 * sympy.S(letter) + parity})
                )

            def moved(b: Branch) -> Branch:
                return replace(
                    b, count=placed(b.count), equation=placed(b.equation), angle=placed(b.angle)
                )

            nonzero, least = tuple(map(placed, line.nonzero)), (line.least - parity + 1) // 2
            yield replace(
                self,
                line=replace(line, least=least, nonzero=nonzero),
                isolated=tuple(map(moved, self.isolated)),
                bands=tuple(replace(b, branches=tuple(map(moved, b.branches))) for b in self.bands),
                moving=placed(self.moving),
                constants=(placed(self.constants[0]), placed(self.constants[1])),
            )

    def _level(
        self, angle: sympy.Expr, radius: sympy.Expr | None = None, power: sympy.Expr = sympy.S.One
    ) -> sympy.Expr:
        """Return z at an angle, or the same function of a power of w."""
        turned = sympy.expand(sympy.cancel(power * angle)) if power != 1 else angle
        w = sympy.Mul(*(part**power for part in sympy.Mul.make_args(radius or 1))) * exp(
            -I * turned
        )
        if -1 not in self.line.offsets:
            return w
        return cos(turned) if radius in (None, 1) else (w + 1 / w) / 2

    def _points(self, band: Band) -> Iterator[Proof]:
        """Prove that the eigenvalues at one angle are all the x at which z has its value."""
        line, first = self.line, band.branches[0]
        points = product((branch.eigenvalue, sympy.S.One) for branch in band.branches)
        leading = sympy.Poly(self.z, x).LC()
        yield from line.is_nonzero(leading)
        sides = leading * points, self.z - self._level(first.angle, band.radius)
        yield from line.holds("The eigenvalues at one angle", *sides)

    def _wave(self, band: Band) -> tuple[sympy.Expr, list[Proof]]:
        """Return the polynomial with a band's zeros as a function of θ, and why it is that."""
        line, theta, first = self.line, self.line.theta, band.branches[0]
        angle, count, is_cosine = first.angle, first.count, -1 in line.offsets
        assert angle is not None
        if first.equation is not None:
            wave, premises = (
                first.equation,
                [
                    *required(
                        _is_sum_of_waves(first.equation, theta), "The equation is a sum of waves."
                    )
                ],
            )
            for edge, half in ((0, sin), (pi, cos)) if is_cosine else ():
                mirrored = first.equation.xreplace({theta: 2 * edge - theta})
                if line.whole(sympy.expand(mirrored + first.equation)).expand() == 0:
                    premises += line.holds("", first.equation.xreplace({theta: sympy.S(edge)}), 0)
                    wave /= half(theta / 2)
            return wave, premises
        start, step = angle.xreplace({k: 0}), sympy.cancel(angle.diff(k))
        if band.radius is not None:
            premises = [
                line.is_natural(count - 1),
                *required(not band.radius.has(k, x, theta), "The radius is a constant."),
                *line.holds("The angles go once round", angle, start + 2 * pi * k / count),
            ]
            level = line.whole(self._level(start, band.radius, count))
            return self._level(theta, None, count) - level, premises
        s = sympy.cancel(start / step)
        e = sympy.cancel(pi / step - count + 1 - s)
        span = count - 1 + s + e
        premises = [
            *required(is_cosine and {s, e} <= {0, _HALF, 1}, "The angles miss none from 0 to π.")
        ]
        if not premises:
            premises += [line.is_natural(2 * span - 1), *line.holds("", angle, (k + s) * pi / span)]
        wave = (cos if s == _HALF else sin)(span * theta)
        return wave * sin(theta / 2) ** (1 - 2 * s) * cos(theta / 2) ** (1 - 2 * e), premises

    def _two_bands(self, band: Band) -> Iterator[Proof]:
        """Prove that the equation is the product of E₀ + x·E₁ over both x with z = cos θ."""
        assert band.remainder is not None
        line, theta, (constant, slope) = self.line, self.line.theta, band.remainder
        quadratic, (branch, *others) = sympy.Poly(self.z, x), band.branches
        is_pair = quadratic.degree() == 2 and not others and -1 in line.offsets
        yield from required(
            is_pair and not sympy.Tuple(constant, slope).has(x), "There are two bands."
        )
        if is_pair:
            moving = sin(theta) * at_level(self.moving, self.z, cos(theta))
            label = "Where ", self.z, " = ", cos(theta)
            yield from line.holds(label, moving, constant + x * slope, modulo=self.z - cos(theta))
            yield from line.holds(
                "That is zero at the eigenvalue", slope * branch.eigenvalue, -constant
            )
            a, b, c = quadratic.all_coeffs()
            resultant = constant**2 - b / a * constant * slope + (c - cos(theta)) / a * slope**2
            yield from line.holds("The equation is its resultant", branch.equation, resultant)


def at_level(formula: sympy.Expr, z: sympy.Expr, level: sympy.Expr) -> sympy.Expr:
    """Return a formula with the value of z in each Chebyshev polynomial of z."""
    nodes = (node for node in formula.atoms(Chebyshev) if node.argument == z)
    return formula.xreplace({node: node.func(node.index, level, node.order) for node in nodes})


def product(zeros: Iterable[tuple[sympy.Expr, sympy.Expr]]) -> sympy.Expr:
    """Return Π (x - value)**count, with a polynomial in the place of all its zeros.

    >>> product((sympy.CRootOf(x**3 - x - 1, at), 1) for at in range(3))
    x**3 - x - 1
    """
    letter, factors = sympy.Dummy(), []
    conjugates = defaultdict[tuple[sympy.Expr, ...], list[sympy.Expr]](list)
    for value, count in zeros:
        if len(unsolved := value.atoms(*UNSOLVED)) == 1:
            (zero,) = unsolved
            conjugates[polynomial_of(zero), value.xreplace({zero: letter}), count].append(zero)
        else:
            factors.append((x - value) ** count)
    for (polynomial, value, count), found in conjugates.items():
        defining = sympy.Poly(polynomial.xreplace({x: letter}), letter)
        line = value.as_poly(letter)
        if len(set(found)) == len(found) == defining.degree() and line and line.degree() == 1:
            slope, constant = line.all_coeffs()
            moved = polynomial.xreplace({x: (x - constant) / slope}) * slope ** len(found)
            factors.append((moved / defining.LC()) ** count)
        else:
            factors += [(x - value.xreplace({letter: zero})) ** count for zero in found]
    return sympy.Mul(*factors)


def _is_sum_of_waves(formula: sympy.Expr, theta: sympy.Symbol) -> bool:
    """Whether θ stands only in sines, cosines and exponentials, none of them in a denominator."""
    waves = {f: sympy.Dummy() for f in formula.atoms(sin, cos, exp) if f.has(theta)}
    plain = formula.xreplace(waves)
    return not plain.has(theta, k, x) and bool(plain.is_polynomial(*waves.values()))
